"""The numbers of one case, whatever their layout."""

from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import chain
from typing import NamedTuple

from kcenter_exact.core.model import Instance
from kcenter_exact.core.rationals import fraction_text
from kcenter_exact.core.tree import Vertex, tree_from_numbers


class Fields(NamedTuple):
    """Columns of integers. Vertices count from 0, and edge i joins `us[i]` and `vs[i]`."""

    weights: Sequence[int]
    us: Sequence[int]
    vs: Sequence[int]
    lengths: Sequence[int]
    k: int | None = None
    radius: int | None = None
    existing: Sequence[int] = ()
    sites: Sequence[int] | None = None

    def instance(self, names: Sequence[Vertex], sites: str = "anywhere") -> Instance:
        """Name the vertices. `sites` holds unless some are listed. Raises `InputError`."""
        tree = tree_from_numbers(names, self.us, self.vs, self.lengths, self.weights)
        listed = sites if self.sites is None else [names[site] for site in self.sites]
        return Instance(tree, self.k, [names[vertex] for vertex in self.existing], listed)

    def leaves(self) -> list[bool]:
        """Mark the vertices that have at most one neighbour."""
        degrees = Counter(chain(self.us, self.vs))
        return [degrees[vertex] < 2 for vertex in range(len(self.weights))]

    def with_demands_on_leaves(self) -> "Fields":
        pairs = zip(self.weights, self.leaves(), strict=True)
        return self._replace(weights=[weight if is_leaf else 0 for weight, is_leaf in pairs])


def numerals(numbers: Sequence[int]) -> list[str]:
    """Write a column."""
    try:
        return list(map(str, numbers))
    except ValueError:  # thousands of digits
        return list(map(fraction_text, numbers))


def plain_integers(words: Sequence[str]) -> list[int] | None:
    """Read a column at once if it is nothing but digits, as it nearly always is."""
    text = "".join(words)
    if text.isascii() and text.encode().isdigit():
        with suppress(ValueError):  # thousands of digits, or none
            return list(map(int, words))
    return None


def shifted(vertices: Iterable[int], by: int) -> list[int]:
    return [vertex + by for vertex in vertices]
