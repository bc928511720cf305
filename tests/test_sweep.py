"""A small slice of the exhaustive sweep."""

from collections import Counter

import pytest

from tests.campaigns import sweep


@pytest.mark.parametrize(
    ("family", "largest", "trees"),
    [("small_values", 3, 3 + 18 + 108), ("unit_values", 7, 25), ("unit_paths", 4, 30)],
)
def test_all_methods_agree_on_every_small_instance(family, largest, trees):
    counts = sum(map(sweep.check_tree, sweep.FAMILIES[family](largest)), Counter())
    assert counts["trees"] == trees
    assert counts["instances"] == counts["oracle"] == 2 * counts["linear"]
