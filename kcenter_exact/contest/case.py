"""An instance with its question, exactly as a tested program sees it."""

from array import array
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import chain, compress, count
from operator import lt
from typing import NamedTuple

from kcenter_exact.contest.ranges import whole
from kcenter_exact.core.columns import gather
from kcenter_exact.core.model import Instance
from kcenter_exact.core.rationals import fraction_text
from kcenter_exact.core.rooting import root_edges
from kcenter_exact.core.tree import Tree, tree_from_numbers


class Case(NamedTuple):
    """A tree in columns of integers, on the vertices 1 to n. Edge i joins `us[i]` and `vs[i]`.

    The question is the least radius for `k` new centers. If there is a `radius`, it is instead the
    fewest new centers for that radius, and k is 0. `sites` is "anywhere", "vertices" or the listed
    vertices in rising order.

    An `Instance` forgets how its edges were listed. A case does not, since a program's fault may
    depend on it.
    """

    weights: tuple[int, ...]
    us: tuple[int, ...]
    vs: tuple[int, ...]
    lengths: tuple[int, ...]
    k: int = 0
    existing: tuple[int, ...] = ()
    sites: str | tuple[int, ...] = "anywhere"
    radius: int | None = None

    @classmethod
    def from_edges(
        cls,
        weights: Iterable[int],
        edges: Iterable[tuple[int, int, int]],
        k: int = 0,
        existing: tuple[int, ...] = (),
        sites: str | tuple[int, ...] = "anywhere",
        radius: int | None = None,
    ) -> "Case":
        return cls(tuple(weights), (), (), (), k, existing, sites, radius).with_edges(edges)

    @classmethod
    def of(cls, instance: Instance, radius: int | None = None) -> "Case":
        """Number an instance in preorder. Its existing centers must be vertices."""
        tree, sites = instance.tree, instance.sites
        return cls(
            tuple(map(whole, tree.weights)),
            shifted(tree.parents[1:], 1),
            tuple(range(2, len(tree) + 1)),
            tuple(map(whole, tree.lengths[1:])),
            instance.required_k() if radius is None else 0,
            shifted(map(tree.index, instance.existing), 1),
            sites if isinstance(sites, str) else shifted(map(tree.index, sites), 1),
            radius,
        )

    @property
    def size(self) -> int:
        return len(self.weights)

    @property
    def edges(self) -> tuple[tuple[int, int, int], ...]:
        return tuple(zip(self.us, self.vs, self.lengths, strict=True))

    @property
    def listed(self) -> tuple[int, ...]:
        return () if isinstance(self.sites, str) else self.sites

    def tree(self, first_vertex: int = 1) -> Tree[int]:
        """Build the tree, with its vertices numbered from `first_vertex`. Raises `InputError`."""
        names = range(first_vertex, first_vertex + self.size)
        us, vs = shifted(self.us, -1), shifted(self.vs, -1)
        return tree_from_numbers(names, us, vs, self.lengths, self.weights)

    def instance(self) -> Instance:
        k = self.k if self.radius is None else None
        return Instance(self.tree(), k, self.existing, self.sites)

    def leaves(self) -> list[bool]:
        """Mark the vertices that have at most one neighbour."""
        degrees = [0] * (self.size + 1)
        for vertex in chain(self.us, self.vs):
            degrees[vertex] += 1
        return [degree < 2 for degree in degrees[1:]]

    def distances(self) -> list[list[int]]:
        """Return the distance matrix, with a row for each vertex from 1 to n."""
        order, parents, edges = root_edges(
            range(self.size), shifted(self.us, -1), shifted(self.vs, -1)
        )
        rows = [[0]]  # in preorder, where a vertex is reached from all earlier ones by its parent
        for parent, edge in zip(parents[1:], edges, strict=True):
            new = list(shifted(rows[parent], self.lengths[edge]))
            for row, distance in zip(rows, new, strict=True):
                row.append(distance)
            rows.append([*new, 0])
        positions = sorted(range(self.size), key=order.__getitem__)
        return [list(gather(rows[position], positions)) for position in positions]

    def has_parents_first(self) -> bool:
        """Are the edges listed as (parent, 2), (parent, 3) and so on, with smaller parents?"""
        return all(map(lt, self.us, self.vs)) and self.vs == tuple(range(2, self.size + 1))

    def is_directed(self) -> bool:
        """Does every edge of the tree lead away from vertex 1?"""
        return len({1, *self.vs}) == self.size

    def directed(self) -> "Case":
        """Turn every edge away from vertex 1."""
        # A tree is rooted at the start of its first edge, so lead into vertex 1 from a vertex 0.
        order, _, edges = root_edges(range(self.size + 1), (0, *self.us), (1, *self.vs))
        children = tuple(child for _, child in sorted(zip(edges[1:], order[2:], strict=True)))
        ends = zip(self.us, self.vs, children, strict=True)
        return self._replace(us=tuple(u + v - child for u, v, child in ends), vs=children)

    def with_edges(self, edges: Iterable[tuple[int, int, int]]) -> "Case":
        cells = tuple(chain.from_iterable(edges))
        return self._replace(us=cells[0::3], vs=cells[1::3], lengths=cells[2::3])

    def with_weights(self, weights: Iterable[int]) -> "Case":
        return self._replace(weights=tuple(weights))

    def with_lengths(self, lengths: Iterable[int]) -> "Case":
        return self._replace(lengths=tuple(lengths))

    def with_demands_on_leaves(self) -> "Case":
        pairs = zip(self.weights, self.leaves(), strict=True)
        return self.with_weights(weight if is_leaf else 0 for weight, is_leaf in pairs)

    def with_implied_sites(self, kind: str) -> "Case":
        """List the sites if they are the "leaves" or the "demands", and so follow from the tree."""
        if kind not in ("leaves", "demands"):
            return self
        marks = self.weights if kind == "demands" else self.leaves()
        return self._replace(sites=tuple(compress(count(1), marks)))

    def renumbered(self, order: Sequence[int]) -> "Case":
        """Keep the vertices in `order`, and number them in that order."""
        numbers, weights = array("i", [0]) * (self.size + 1), (0, *self.weights)
        for position, vertex in enumerate(order, 1):
            numbers[vertex] = position
        return self._replace(
            weights=gather(weights, order),
            us=gather(numbers, self.us),
            vs=gather(numbers, self.vs),
            existing=gather(numbers, self.existing),
            sites=tuple(sorted(gather(numbers, self.listed))) or self.sites,
        )


def numerals(numbers: Sequence[int]) -> list[str]:
    """Write a column of integers, none of which is negative."""
    if (largest := max(numbers, default=0)) < len(numbers) // 2:  # then each is written only once
        return list(gather(numerals(range(largest + 1)), numbers))
    try:
        return [f"{number}" for number in numbers]
    except ValueError:  # Python refuses to print thousands of digits
        return list(map(fraction_text, numbers))


def plain_integers(words: Sequence[str]) -> list[int] | None:
    """Read a column at once if it is nothing but digits, as it nearly always is."""
    text = "".join(words)
    if text.isascii() and text.encode().isdigit():
        with suppress(ValueError):  # a word has thousands of digits, or none
            return list(map(int, words))
    return None


def shifted(numbers: Iterable[int], by: int) -> tuple[int, ...]:
    return tuple([number + by for number in numbers] if by else numbers)
