"""The feasibility test of Section 2.2, made three-way (proofs_notes/02-duality.md).

At radius r, the points that serve a vertex v form its *ball*: all within r / w(v) of it. The
greedy climbs from the leaves. When it is about to leave the ball of an unserved vertex, it *picks*
that vertex and puts a center at the last site of the ball. The picks' balls are disjoint, so no
fewer centers would do.
"""

import operator
from enum import Enum
from fractions import Fraction
from typing import NamedTuple

from kcenter_exact.rationals import Rational
from kcenter_exact.solvers.problem import Place, Problem


class Packing(NamedTuple):
    """Vertices whose balls are disjoint, and for each one the center that the greedy gave it."""

    picks: list[int]
    centers: list[Place]


class Certificate(NamedTuple):
    """The optimal radius, centers that achieve it, and p + 1 vertices that forbid less."""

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

    With `open_balls` a center must serve at strictly less than the radius, which must be positive;
    a center that may stand anywhere is then meant to be just below the place returned.
    """
    within = operator.lt if open_balls else operator.le
    packing = Packing([], [])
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
                if vertex != parent and within(length, slack):  # either waits at the parent,
                    slack -= length
                    if parent not in urgent or slack < urgent[parent][0]:
                        urgent[parent] = slack, pick
                    continue
                # or is picked. Its center, `height` up the edge, is that much nearer the parent.
                height = 0 if problem.on_vertices or vertex == parent else slack
                packing.picks.append(pick)
                packing.centers.append(Place(vertex, height))
                distance = -height
        if distance is not None:
            distance += length
            nearest[parent] = min(distance, nearest.get(parent, distance))
    return packing


def is_feasible(problem: Problem, radius: Fraction) -> bool:
    """Is r* ≤ radius?"""
    return len(greedy(problem, radius).picks) <= problem.p


def is_beatable(problem: Problem, radius: Fraction) -> bool:
    """Is r* < radius?"""
    return radius > 0 and len(greedy(problem, radius, open_balls=True).picks) <= problem.p


def compare(problem: Problem, radius: Fraction) -> Side:
    """Tell whether a radius is below, at or above the optimal one, in O(n) (Lemma 2.4)."""
    if not is_feasible(problem, radius):
        return Side.BELOW
    return Side.ABOVE if is_beatable(problem, radius) else Side.AT


def certify(problem: Problem, radius: Fraction) -> Certificate:
    """Return the centers and the witness of the optimal radius (Theorem 2.5)."""
    centers = greedy(problem, radius).centers
    picks = greedy(problem, radius, open_balls=True).picks if radius else []
    if len(centers) > problem.p or (radius and len(picks) <= problem.p):
        raise AssertionError("a solver returned a radius that is not optimal; please report this")
    return Certificate(radius, centers, picks[: problem.p + 1])
