"""A problem's tree as bare columns, with its numbers scaled to integers where that is cheap."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from math import ceil, lcm
from typing import TypeGuard

from kcenter_exact.rationals import Rational
from kcenter_exact.solvers.problem import Place, Problem

MAX_UNIT_BITS = 256
"""Lengths whose common denominator is longer than this stay fractions."""

MAX_WEIGHT_UNIT_BITS = 32
"""Likewise for weights, which gain less from being whole."""


@dataclass
class Terrain:
    """The columns of a `Problem`, with distances times `unit` and radii times `radius_unit`.

    `whole` says that the distances are all integers. In a sample's tree an edge stands for a path;
    for vertex sites, `last_site(v, height)` gives the highest vertex of the path above v that is
    within that height.
    """

    parent: Sequence[int]
    length: Sequence[Rational]
    weight: Sequence[Rational]
    old_distance: Sequence[Rational]
    on_vertices: bool
    whole: bool
    unit: int = 1
    radius_unit: int = 1
    last_site: Callable[[int, Rational], Rational] | None = None
    _magnified: tuple[int, Sequence[Rational], Sequence[Rational]] = field(init=False)

    def __post_init__(self) -> None:
        self._magnified = 1, self.length, self.old_distance

    @classmethod
    def of(cls, problem: Problem) -> "Terrain":
        heights = [height for _, height in problem.old]
        unit, length = _scaled([*problem.length, *heights], MAX_UNIT_BITS)
        weight_unit, weight = _scaled(problem.weight, MAX_WEIGHT_UNIT_BITS)
        old = tuple(
            Place(v, h) for (v, _), h in zip(problem.old, length[len(problem) :], strict=True)
        )
        length = length[: len(problem)]
        distance = Problem(problem.name, problem.parent, length, (), 0, old).old_distance
        columns = problem.parent, length, weight, distance
        whole, unit = unit is not None, unit or 1
        return cls(*columns, problem.on_vertices, whole, unit, unit * (weight_unit or 1))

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


def _scaled(numbers: Sequence[Rational], bits: int) -> tuple[int | None, Sequence[Rational]]:
    """Return the common denominator and the numbers times it; if it is too long, None and them."""
    if _all_whole(numbers):
        return 1, numbers
    common = 1
    for denominator in {number.denominator for number in numbers}:
        common = lcm(common, denominator)
        if common.bit_length() > bits:
            return None, numbers
    return common, [number.numerator * (common // number.denominator) for number in numbers]
