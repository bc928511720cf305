"""What the greedy must know of listed sites (proofs_notes/02-duality.md)."""

from collections.abc import Sequence
from operator import mul
from typing import NamedTuple

from kcenter_exact.core.rationals import Rational
from kcenter_exact.solvers.problem import Problem


class Listed(NamedTuple):
    """Each vertex's nearest `site`, which is `gap` away.

    No number of centers brings the radius below `floor`, which is what the `loneliest` vertex pays
    at its nearest site or old center.
    """

    site: Sequence[int]
    gap: Sequence[Rational]
    floor: Rational
    loneliest: int


def survey(problem: Problem) -> Listed | None:
    """Return None if no sites are listed: then each vertex is a site, and the floor is 0."""
    if not problem.listed:
        return None
    parent, length, vertices = problem.parent, problem.length, list(range(len(problem)))
    # This is `nearest`, for places that are vertices and may be very many.
    gap, site = [len(problem) * max(length) + 1] * len(problem), vertices.copy()
    for vertex in problem.listed:
        gap[vertex] = 0
    upwards = zip(reversed(vertices), reversed(parent), reversed(length), strict=True)
    for steps in (upwards, zip(parent, vertices, length, strict=True)):
        for start, stop, edge in steps:
            if edge < gap[stop] and (distance := gap[start] + edge) < gap[stop]:
                gap[stop], site[stop] = distance, site[start]
    served_from = map(min, gap, problem.old_distance) if problem.old else gap
    costs = list(map(mul, problem.weight, served_from))
    floor = max(costs)
    return Listed(site, gap, floor, costs.index(floor))
