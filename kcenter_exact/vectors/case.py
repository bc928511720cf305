"""An instance exactly as a tested program sees it."""

from array import array
from collections.abc import Sequence
from typing import NamedTuple

from kcenter_exact.contest.fields import Fields, shifted
from kcenter_exact.contest.layout import PROTOCOL
from kcenter_exact.contest.spans import whole
from kcenter_exact.contest.writing import write_input
from kcenter_exact.core.model import Instance


class Case(NamedTuple):
    """Integers only, and vertices 1 to n. With a `radius` the question is `cover`'s, and k is 0.

    `sites` is "anywhere", "vertices" or the listed vertices in rising order. An `Instance` forgets
    how its edges were listed. A case does not, since a fault may depend on it.
    """

    weights: tuple[int, ...]
    edges: tuple[tuple[int, int, int], ...]
    k: int
    existing: tuple[int, ...]
    sites: str | tuple[int, ...]
    radius: int | None = None

    @classmethod
    def of(cls, instance: Instance, radius: int | None = None) -> "Case":
        """Number an instance in preorder. Its existing centers must be vertices."""
        tree, sites = instance.tree, instance.sites
        fields = Fields(
            list(map(whole, tree.weights)),
            tree.parents[1:],
            range(1, len(tree)),
            list(map(whole, tree.lengths[1:])),
            instance.required_k() if radius is None else None,
            radius,
            list(map(tree.index, instance.existing)),
            None if isinstance(sites, str) else list(map(tree.index, sites)),
        )
        return cls.from_fields(fields, sites if isinstance(sites, str) else "")

    @classmethod
    def from_fields(cls, fields: Fields, sites: str) -> "Case":
        """`sites` holds unless the fields list some."""
        edges = zip(shifted(fields.us, 1), shifted(fields.vs, 1), fields.lengths, strict=True)
        listed = sites if fields.sites is None else tuple(sorted(set(shifted(fields.sites, 1))))
        existing = tuple(shifted(fields.existing, 1))
        return cls(
            tuple(fields.weights), tuple(edges), fields.k or 0, existing, listed, fields.radius
        )

    @property
    def size(self) -> int:
        return len(self.weights)

    @property
    def lengths(self) -> list[int]:
        return [length for _, _, length in self.edges]

    @property
    def listed(self) -> tuple[int, ...]:
        return () if isinstance(self.sites, str) else self.sites

    def fields(self) -> Fields:
        return Fields(
            self.weights,
            [u - 1 for u, _, _ in self.edges],
            [v - 1 for _, v, _ in self.edges],
            self.lengths,
            self.k if self.radius is None else None,
            self.radius,
            shifted(self.existing, -1),
            None if isinstance(self.sites, str) else shifted(self.sites, -1),
        )

    def instance(self) -> Instance:
        sites = self.sites if isinstance(self.sites, str) else ""
        return self.fields().instance(range(1, self.size + 1), sites)

    def text(self) -> str:
        """Write the case in the text protocol."""
        return write_input(PROTOCOL, [self.fields()])

    def with_weights(self, weights: Sequence[int]) -> "Case":
        return self._replace(weights=tuple(weights))

    def with_lengths(self, lengths: Sequence[int]) -> "Case":
        edges = ((u, v, length) for (u, v, _), length in zip(self.edges, lengths, strict=True))
        return self._replace(edges=tuple(edges))

    def renumbered(self, order: Sequence[int]) -> "Case":
        """Keep the vertices in `order`, and number them in that order."""
        number, weights = array("i", [0]) * (self.size + 1), (0, *self.weights)
        for position, vertex in enumerate(order, 1):
            number[vertex] = position
        return self._replace(
            weights=tuple(map(weights.__getitem__, order)),
            edges=tuple([(number[u], number[v], length) for u, v, length in self.edges]),
            existing=tuple(number[vertex] for vertex in self.existing),
            sites=tuple(sorted(number[site] for site in self.listed)) or self.sites,
        )
