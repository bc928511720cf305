"""The greedy of `feasibility`, in integers. It makes the very same picks (Lemma 6.1)."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from kcenter_exact.core.rationals import Rational
from kcenter_exact.solvers.fast.scaled_tree import Distances, ScaledTree, Site
from kcenter_exact.solvers.feasibility import Packing
from kcenter_exact.solvers.problem import Place

MAX_COLUMN_BITS = 2**31
"""A pass that would add more to the size of a column by magnifying it computes in fractions."""

FIXED = -1
"""Stands for the pick of a center that does not move with the radius."""


@dataclass
class Sweep:
    """What one pass saw, with all distances multiplied by `factor`.

    `reach[v]` is the radius of v's ball. `urgent[v]` is the unserved vertex at or below v with the
    least `slack[v]`; the nearest known center is `nearest[v]` away and belongs to the pick
    `server[v]`. A pick was made at each of the `tops`.
    """

    tree: ScaledTree
    radius: Fraction
    factor: int
    reach: list[Rational]
    slack: list[Rational]
    urgent: list[int]
    nearest: list[Rational]
    server: list[int]
    tops: list[int]
    hidden_sites: dict[int, Site]

    def picks(self) -> list[int]:
        return [self.urgent[top] for top in self.tops]

    def climb(self, top: int) -> Rational:
        """Return the exact distance from a vertex down to its urgent vertex."""
        distance = self.reach[self.urgent[top]] - self.slack[top]
        return distance if self.factor == 1 else distance // self.factor

    def site(self, top: int) -> Site:
        """Return the vertex that serves a top's pick, or would if centers had to be on vertices."""
        return self.hidden_sites.get(top) or self.tree.own_site(top)

    def packing(self) -> Packing:
        """Return the picks and their centers, in the problem's own unit of length."""
        tree, picks, centers = self.tree, self.picks(), []
        numerator, denominator = self.radius.as_integer_ratio()
        for top, pick in zip(self.tops, picks, strict=True):
            if top == 0 or tree.on_vertices:
                centers.append(Place(self.site(top).vertex))
                continue
            weight = tree.weight[pick]
            per = denominator * weight.numerator
            height = numerator * weight.denominator - self.climb(top) * per
            centers.append(Place(top, Fraction(height, per * tree.unit)))
        return Packing(picks, centers)


class Balls(NamedTuple):
    """The radius of each vertex's ball, on the scale of `distances`; `far` for weight 0."""

    distances: Distances
    reach: list[Rational]
    far: int
    ties_serve: bool


def balls_at(tree: ScaledTree, radius: Fraction, open_balls: bool) -> Balls:
    least = 2 * radius.denominator * tree.largest_numerator**2
    far = ceil(radius * tree.largest_denominator) + 2 * tree.span
    if tree.whole and least.bit_length() * len(tree) <= MAX_COLUMN_BITS:
        distances = tree.magnified(least)
        far *= distances.factor
        reach = _rounded_reaches(tree, radius * distances.factor, far, open_balls)
        ties_serve = True  # the rounding has settled the ties
    else:
        distances, ties_serve = tree.distances, not open_balls
        reach = [radius / weight if weight else far for weight in tree.weight]
    reach.append(0)  # reach[FIXED]
    return Balls(distances, reach, far, ties_serve)


def sweep_tree(tree: ScaledTree, radius: Fraction, *, open_balls: bool = False) -> Sweep:
    """Run the greedy once. The radius is at least the floor, and for open balls above it."""
    distances, reach, far, ties_serve = balls_at(tree, radius, open_balls)
    factor, length, tolls, old_distance = distances
    size, movable = len(tree), not tree.on_vertices
    slack, urgent = reach[:size], list(tree.vertices)
    nearest, server = list(old_distance) or [far + 1] * size, [FIXED] * size
    tops, sites, last_site = [], {}, tree.last_site
    gap = tree.listed.gap if tree.listed else ()
    for vertex, parent, edge, toll in zip(
        reversed(tree.vertices),
        reversed(tree.parent),
        reversed(length),
        reversed(tolls),
        strict=True,
    ):
        left, away = slack[vertex], nearest[vertex]
        if away <= left and (ties_serve or away < left):
            away += edge
            if away < nearest[parent]:
                nearest[parent], server[parent] = away, server[vertex]
        elif toll <= left and (ties_serve or toll < left):
            left -= edge
            if left < slack[parent]:
                slack[parent], urgent[parent] = left, urgent[vertex]
        else:
            tops.append(vertex)
            away = edge - left if movable else edge
            if last_site:
                sites[vertex] = last_site(vertex, left // factor if ties_serve else ceil(left) - 1)
                away -= factor * sites[vertex].lift
            elif gap:
                away += factor * gap[vertex]
            if away < nearest[parent]:
                nearest[parent], server[parent] = away, urgent[vertex] if movable else FIXED
    root_is_served = nearest[0] <= slack[0] and (ties_serve or nearest[0] < slack[0])
    if tree.weight[urgent[0]] and not root_is_served:
        tops.append(0)
    return Sweep(tree, radius, factor, reach, slack, urgent, nearest, server, tops, sites)


def _rounded_reaches(
    tree: ScaledTree, radius: Fraction, far: int, open_balls: bool
) -> list[Rational]:
    """Return ⌈radius / w⌉ for each weight w, less 1 for open balls; `far` for weight 0."""
    up = 0 if open_balls else 1
    numerators, denominators = tree.ratios
    if denominators:
        top, bottom = radius.as_integer_ratio()
        pairs = zip(numerators, denominators, strict=True)
        return [(top * b - 1) // (bottom * a) + up if a else far for a, b in pairs]
    below = ceil(radius) - 1
    tabulate = 2 * tree.largest_numerator < len(tree)
    weights: Sequence[int] = range(tree.largest_numerator + 1) if tabulate else numerators
    reaches: list[Rational] = [below // weight + up if weight else far for weight in weights]
    return [reaches[weight] for weight in numerators] if tabulate else reaches
