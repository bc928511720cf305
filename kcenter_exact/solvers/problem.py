"""The numbered form of an instance, on which the solvers work."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from kcenter_exact.core.model import Instance
from kcenter_exact.core.rationals import Rational
from kcenter_exact.core.tree import columns_of, numbers_of
from kcenter_exact.errors import InputError, quote
from kcenter_exact.solvers.nearest import nearest


class Place(NamedTuple):
    """The point `height` above a vertex, short of its parent."""

    vertex: int
    height: Rational = 0


@dataclass(frozen=True)
class Problem:
    """The paper's (p, S)-center problem: add `p` new centers to the `old` ones.

    Vertices are 0, 1, 2, … in preorder, so a parent comes before its children and a subtree is a
    range. `length[v]` belongs to the edge above `v`; the root is its own parent, at length 0.
    `weight[v]` is its weight, and `name[v]` what the user calls it. New centers stand anywhere, or
    `on_vertices`: on any, or on the `listed` ones if there are some.
    """

    name: Sequence[Hashable]
    parent: Sequence[int]
    length: Sequence[Rational]
    weight: Sequence[Rational]
    p: int
    old: tuple[Place, ...] = ()
    on_vertices: bool = False
    listed: Sequence[int] = ()

    @classmethod
    def of(cls, instance: Instance) -> "Problem":
        """Number an instance. Raises `InputError` if it has demand but no center at all."""
        if not isinstance(instance, Instance):
            raise InputError(f"expected an Instance(tree, k), not {quote(instance)}")
        tree, p = instance.tree, instance.required_k()
        old = tuple(sorted({Place(*tree.locate(point)) for point in instance.existing}))
        if p == 0 and not old and any(tree.weights):
            raise InputError("k is 0 and there is no existing center, so no radius is large enough")
        lengths, weights = (c.values if c.unit == 1 else c for c in columns_of(tree))
        columns, sites = (tree.vertices, tree.parents, lengths, weights), instance.sites
        listed = () if isinstance(sites, str) else numbers_of(tree, sites)
        return cls(*columns, p, old, sites != "anywhere", listed)

    def __len__(self) -> int:
        return len(self.parent)

    @property
    def k(self) -> int:
        """The paper's k: all centers, new and old."""
        return self.p + len(self.old)

    @cached_property
    def demands(self) -> Sequence[int]:
        """The vertices of positive weight. Their number is the paper's n."""
        return [vertex for vertex, weight in enumerate(self.weight) if weight]

    @cached_property
    def subtree_stop(self) -> Sequence[int]:
        """The subtree of `v` is `range(v, subtree_stop[v])`."""
        stop = list(range(1, len(self) + 1))
        for vertex in reversed(range(len(self))):
            parent = self.parent[vertex]
            stop[parent] = max(stop[parent], stop[vertex])
        return stop

    @cached_property
    def old_distance(self) -> Sequence[Rational]:
        """l(v, S) for each vertex; empty if there is no old center."""
        return self.distances(self.old) if self.old else ()

    def caps(self, vertex: int) -> list[Rational]:
        """The paper's d(S, v), the least radius at which S serves a `vertex`; [] if S is empty."""
        return [self.weight[vertex] * self.old_distance[vertex]] if self.old else []

    def distances(self, places: Iterable[Place]) -> list[Rational]:
        """Return the distance from each vertex to the nearest of one or more places, in O(n)."""
        return nearest(self.parent, self.length, list(places)).distance
