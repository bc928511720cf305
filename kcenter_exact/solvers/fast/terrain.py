"""A problem's tree as bare columns, with its lengths scaled to integers where that is cheap."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import chain
from math import ceil, lcm
from typing import TypeGuard

from kcenter_exact.rationals import Rational
from kcenter_exact.solvers.problem import Place, Problem

MAX_UNIT_BITS = 256
"""Lengths whose common denominator is longer than this stay fractions."""


@dataclass
class Terrain:
    """The columns of a `Problem`, with all distances multiplied by `unit`.

    `whole` says that the distances are all integers. Weights are never scaled. In a sample's
    tree an edge stands for a path; for vertex sites, `last_site(v, height)` gives the highest
    vertex of the path above v that is within that height.
    """

    parent: Sequence[int]
    length: Sequence[Rational]
    weight: Sequence[Rational]
    old_distance: Sequence[Rational]
    on_vertices: bool
    whole: bool
    unit: int = 1
    last_site: Callable[[int, Rational], Rational] | None = None
    _magnified: tuple[int, Sequence[Rational], Sequence[Rational]] = field(init=False)

    def __post_init__(self) -> None:
        self._magnified = 1, self.length, self.old_distance

    @classmethod
    def of(cls, problem: Problem) -> "Terrain":
        length, old = problem.length, problem.old
        unit, whole = 1, _all_whole(length) and _all_whole([height for _, height in old])
        if not whole and (common := _common_denominator(length, [h for _, h in old])):
            unit, whole = common, True
            length = [x.numerator * (unit // x.denominator) for x in length]
            old = tuple(Place(vertex, int(height * unit)) for vertex, height in old)
        distance = Problem(problem.name, problem.parent, length, (), 0, old).old_distance
        return cls(
            problem.parent, length, problem.weight, distance, problem.on_vertices, whole, unit
        )

    def __len__(self) -> int:
        return len(self.parent)

    @cached_property
    def vertices(self) -> list[int]:
        """0, 1, 2, …; copying a list is quicker than counting."""
        return list(range(len(self)))

    @cached_property
    def ratios(self) -> tuple[Sequence[int], Sequence[int]]:
        """The weights' numerators, and their denominators unless those are all 1."""
        if _all_whole(self.weight):
            return self.weight, ()
        return [w.numerator for w in self.weight], [w.denominator for w in self.weight]

    @cached_property
    def largest_numerator(self) -> int:
        return max(self.ratios[0]) or 1

    @cached_property
    def largest_denominator(self) -> int:
        return max(self.ratios[1], default=1)

    @cached_property
    def longest(self) -> Rational:
        return max(self.length)

    @cached_property
    def span(self) -> int:
        """More than any distance, to a vertex or to an old center."""
        return ceil(len(self) * self.longest + max(self.old_distance[:1], default=0)) + 1

    def typical_radius(self) -> Fraction:
        """Return a positive radius of about one edge's worth, judged from a few vertices."""
        stride = 1 + len(self) // 64
        weight = max(self.weight[::stride]) or max(self.weight) or 1
        return Fraction(weight * (max(self.length[::stride]) or self.longest or 1), 2)

    def magnified(self, least: int) -> tuple[int, Sequence[Rational], Sequence[Rational]]:
        """Return a factor of at least `least`, and the lengths and old distances times it."""
        if self._magnified[0] < least:
            factor = least << 8  # room to spare, so that later radii can use the same columns
            self._magnified = (
                factor,
                [length * factor for length in self.length],
                [distance * factor for distance in self.old_distance],
            )
        return self._magnified


def _all_whole(numbers: Sequence[Rational]) -> TypeGuard[Sequence[int]]:
    return set(map(type, numbers)) <= {int}


def _common_denominator(*columns: Sequence[Rational]) -> int | None:
    common = 1
    for denominator in {number.denominator for number in chain(*columns)}:
        common = lcm(common, denominator)
        if common.bit_length() > MAX_UNIT_BITS:
            return None
    return common
