"""A small slice of the exhaustive sweep."""

from collections import Counter

import pytest

from tests.campaigns import sweep


@pytest.mark.slow
@pytest.mark.parametrize(
    ("family", "largest", "count"),
    [
        ("small_values", 3, 3 + 18 + 108),
        ("unit_values", 7, 25),
        ("unit_paths", 4, 30),
        ("listed_small_values", 2, 3 + 27),
        ("listed_unit_values", 4, 5),
    ],
)
def test_all_methods_agree_on_every_small_instance(family, largest, count):
    trees, sites = sweep.FAMILIES[family]
    counts = sum((sweep.check_tree(sites, tree) for tree in trees(largest=largest)), Counter())
    assert counts["trees"] == count
    assert counts["instances"] == counts["oracle"] == counts["fast"] > 0
    assert 2 * counts["linear"] == (0 if "listed" in family else counts["instances"])
