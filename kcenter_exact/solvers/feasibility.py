"""The feasibility test of Section 2.2, made three-way (proofs_notes/02-duality.md).

At radius r, the points that serve a vertex v form its *ball*: all within r / w(v) of it. The
greedy climbs from the leaves. When no site further up is in the ball of an unserved vertex, it
*picks* that vertex and puts a center at the last site of the ball. The picks' balls share no site,
so no fewer centers would do.
"""

import operator
from enum import Enum
from fractions import Fraction
from typing import NamedTuple

from kcenter_exact.core.rationals import Rational
from kcenter_exact.solvers.listed import survey
from kcenter_exact.solvers.problem import Place, Problem


class Packing(NamedTuple):
    """Vertices whose balls share no site, and for each one the center that the greedy gave it."""

    picks: list[int]
    centers: list[Place]


class Certificate(NamedTuple):
    """The optimal radius, centers that achieve it, and the vertices that forbid less."""

    radius: Fraction
    centers: list[Place]
    witness: list[int]


class Side(Enum):
    """Where a radius lies, seen from the optimal one."""

    BELOW = "<"
    AT = "="
    ABOVE = ">"


def greedy(problem: Problem, radius: Fraction, *, open_balls: bool = False) -> Packing:
    """Return the fewest new centers for a radius, in one pass (Lemma 2.2).

    The radius must be at least the floor. With `open_balls` it must be above it, and a center must
    serve at strictly less; one that may stand anywhere is then just below the place returned.
    """
    within = operator.lt if open_balls else operator.le
    packing, listed = Packing([], []), survey(problem)
    # At each vertex: the distance to the nearest center known so far, and the unserved vertex
    # below it that has the least slack, which is how much further its ball reaches.
    nearest: dict[int, Rational] = dict(enumerate(problem.old_distance))
    urgent = {v: (radius / problem.weight[v], v) for v in problem.demands}

    for vertex in reversed(range(len(problem))):
        parent, length = problem.parent[vertex], problem.length[vertex]
        distance = nearest.pop(vertex, None)
        if vertex in urgent:
            slack, pick = urgent.pop(vertex)
            if distance is None or not within(distance, slack):  # it is not served, and
                next_site = length + listed.gap[parent] if listed else length
                if vertex != parent and within(next_site, slack):  # either waits at the parent,
                    slack -= length
                    if parent not in urgent or slack < urgent[parent][0]:
                        urgent[parent] = slack, pick
                    continue
                packing.picks.append(pick)  # or is picked.
                if listed:
                    packing.centers.append(Place(listed.site[vertex]))
                    distance = listed.gap[vertex]
                else:  # Its center, `height` up the edge, is that much nearer the parent.
                    height = 0 if problem.on_vertices or vertex == parent else slack
                    packing.centers.append(Place(vertex, height))
                    distance = -height
        if distance is not None:
            distance += length
            nearest[parent] = min(distance, nearest.get(parent, distance))
    return packing


def is_feasible(problem: Problem, radius: Fraction) -> bool:
    """Is r* ≤ radius?"""
    return radius >= _floor(problem) and len(greedy(problem, radius).picks) <= problem.p


def is_beatable(problem: Problem, radius: Fraction) -> bool:
    """Is r* < radius?"""
    if radius <= _floor(problem):
        return False
    return len(greedy(problem, radius, open_balls=True).picks) <= problem.p


def compare(problem: Problem, radius: Fraction) -> Side:
    """Tell whether a radius is below, at or above the optimal one, in O(n) (Lemma 2.4)."""
    if not is_feasible(problem, radius):
        return Side.BELOW
    return Side.ABOVE if is_beatable(problem, radius) else Side.AT


def certify(problem: Problem, radius: Fraction) -> Certificate:
    """Return the centers and the witness of the optimal radius (Theorem 2.5)."""
    if compare(problem, radius) is not Side.AT:
        raise AssertionError("a solver returned a radius that is not optimal; please report this")
    if not radius:
        witness = []
    elif (listed := survey(problem)) and radius == listed.floor:
        witness = [listed.loneliest]
    else:
        witness = greedy(problem, radius, open_balls=True).picks[: problem.p + 1]
    return Certificate(radius, greedy(problem, radius).centers, witness)


def _floor(problem: Problem) -> Rational:
    listed = survey(problem)
    return listed.floor if listed else 0
