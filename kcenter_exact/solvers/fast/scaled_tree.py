"""A problem's tree as bare columns, with its numbers scaled to integers where that is cheap."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, cached_property
from math import ceil, lcm
from operator import add
from typing import NamedTuple

from kcenter_exact.core.columns import Column, all_whole
from kcenter_exact.core.rationals import Rational
from kcenter_exact.errors import InputError
from kcenter_exact.solvers.listed import Listed, survey
from kcenter_exact.solvers.problem import Place, Problem

MAX_UNIT_BITS = 2048
"""Lengths stay fractions if their common denominator is so much longer than their longest one."""

MAX_WEIGHT_UNIT_BITS = 32
"""Weights gain less from being whole, and stay fractions if theirs is longer than this."""

LONG = 1000
"""A number is long if its numerator or its denominator has more digits."""

MAX_VERTICES_TIMES_DIGITS = 30_000_000
MAX_WEIGHT_DIGITS = 300_000


class Site(NamedTuple):
    """A site that is `distance` from some vertex, and `lift` nearer to its parent than it is."""

    vertex: int
    distance: Rational
    lift: Rational


class Distances(NamedTuple):
    """Columns times `factor`. `toll[v]` is how far v is from a site by way of its parent."""

    factor: int
    length: Sequence[Rational]
    toll: Sequence[Rational]
    old_distance: Sequence[Rational]


@dataclass
class ScaledTree:
    """The columns of a `Problem`, with distances times `unit` and radii times `radius_unit`.

    `whole` says that the distances are all integers. In a sample's tree an edge stands for a path;
    where centers stand on vertices, `last_site(v, slack)` gives the site that is best for the rest
    of the tree among those that are within that slack of v.
    """

    parent: Sequence[int]
    length: Sequence[Rational]
    weight: Sequence[Rational]
    old_distance: Sequence[Rational]
    on_vertices: bool
    whole: bool
    unit: int = 1
    radius_unit: int = 1
    listed: Listed | None = None
    last_site: Callable[[int, Rational], Site] | None = None
    _magnified: Distances | None = None

    @classmethod
    def of(cls, problem: Problem) -> "ScaledTree":
        lengths, weights = Column.of(problem.length), Column.of(problem.weight)
        heights = [height * lengths.unit for _, height in problem.old]
        denominators = _denominators(lengths.values) | _denominators(heights)
        common = _common(denominators, MAX_UNIT_BITS + max(denominators).bit_length())
        weight_common = _common(_denominators(weights.values), MAX_WEIGHT_UNIT_BITS)
        length, weight = _times(lengths.values, common), _times(weights.values, weight_common)
        old = map(Place, (vertex for vertex, _ in problem.old), _times(heights, common))
        scaled = replace(problem, length=length, weight=weight, old=tuple(old))
        columns = problem.parent, length, weight, scaled.old_distance
        unit = lengths.unit * (common or 1)
        units = unit, unit * weights.unit * (weight_common or 1)
        return cls(*columns, problem.on_vertices, common is not None, *units, survey(scaled))

    def __len__(self) -> int:
        return len(self.parent)

    @cached_property
    def vertices(self) -> list[int]:
        """0, 1, 2, …; copying a list is quicker than counting."""
        return list(range(len(self)))

    @cached_property
    def ratios(self) -> tuple[Sequence[int], Sequence[int]]:
        """The weights' numerators, and their denominators unless those are all 1."""
        if all_whole(self.weight):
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
        """More than any distance, to a vertex, a site or an old center."""
        beyond = max([0, *self.old_distance[:1], *(self.listed.gap[:1] if self.listed else ())])
        return ceil(len(self) * self.longest + beyond) + 1

    @property
    def floor(self) -> Fraction:
        return Fraction(self.listed.floor if self.listed else 0)

    @cached_property
    def distances(self) -> Distances:
        toll = self.length
        if self.listed:
            toll = list(map(add, toll, map(self.listed.gap.__getitem__, self.parent)))
        return Distances(1, self.length, toll, self.old_distance)

    def own_site(self, vertex: int) -> Site:
        """Return the site that is nearest to a vertex."""
        if not self.listed:
            return Site(vertex, 0, 0)
        gap = self.listed.gap[vertex]
        return Site(self.listed.site[vertex], gap, -gap)

    def typical_radius(self) -> Fraction:
        """Return a positive radius of about one edge's worth, judged from a few vertices."""
        stride = 1 + len(self) // 64
        weight = max(self.weight[::stride]) or max(self.weight) or 1
        return Fraction(weight * (max(self.length[::stride]) or self.longest or 1), 2)

    def magnified(self, least: int) -> Distances:
        """Return the distances times a factor of at least `least`."""
        if self._magnified is None or self._magnified.factor < least:
            factor = least << 8  # room to spare, so that later radii can use the same columns
            length = [length * factor for length in self.length]
            toll = [toll * factor for toll in self.distances.toll] if self.listed else length
            old_distance = [distance * factor for distance in self.old_distance]
            self._magnified = Distances(factor, length, toll, old_distance)
        return self._magnified


def _denominators(numbers: Sequence[Rational]) -> set[int]:
    return {1} if all_whole(numbers) else {number.denominator for number in numbers}


def _common(denominators: set[int], bits: int) -> int | None:
    """Return the common denominator, unless it is longer than so many bits."""
    common = max(denominators)
    for denominator in denominators:
        common = lcm(common, denominator)
        if common.bit_length() > bits:
            return None
    return common


def _times(numbers: Sequence[Rational], common: int | None) -> Sequence[Rational]:
    """Multiply numbers by their common denominator, if they have one."""
    if common is None or (common == 1 and all_whole(numbers)):
        return numbers
    share = cache(common.__floordiv__)
    return [number.numerator * share(number.denominator) for number in numbers]


def refuse_long_numbers(problem: Problem) -> None:
    """Raise `InputError` at once for the numbers on which `fast` would run for many minutes.

    Every distance can be as long as the longest number, and dividing by a long weight takes
    quadratic time. No float comes near these limits: written out, it has at most 325 digits.
    """
    weights = _long(problem.weight)
    longest = max([0, *weights, *_long(problem.length), *_long([h for _, h in problem.old])])
    if len(problem) * longest > MAX_VERTICES_TIMES_DIGITS:
        raise InputError(
            f"a number has about {longest:,} digits when it is written out in full, and with such "
            f"numbers the limit is {MAX_VERTICES_TIMES_DIGITS // longest:,} vertices: round it, or "
            "change the unit"
        )
    if sum(weights) > MAX_WEIGHT_DIGITS:
        raise InputError(
            f"written out in full, the weights of more than {LONG:,} digits have more than the "
            f"limit of {MAX_WEIGHT_DIGITS:,} digits together: round them, or change the unit"
        )


def _long(numbers: Sequence[Rational]) -> list[int]:
    """Return about how many digits each long number has."""
    values, least = Column.of(numbers).values, 10**LONG
    parts = values if all_whole(values) else [max(x.as_integer_ratio()) for x in values]
    if max(parts, default=0) < least:
        return []
    return [part.bit_length() * 30_103 // 100_000 for part in parts if part >= least]
