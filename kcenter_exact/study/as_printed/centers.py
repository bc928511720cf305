"""Choose an optimal X. The text speaks of "the" (p, S)-center, but V_far depends on the choice."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from math import lcm

from kcenter_exact.core.rationals import Rational
from kcenter_exact.core.tree import Point
from kcenter_exact.solvers import fast
from kcenter_exact.solvers.feasibility import greedy, is_feasible
from kcenter_exact.solvers.problem import Place, Problem
from kcenter_exact.study.as_printed.records import WhichCenters


def solve_exactly(problem: Problem, which: WhichCenters) -> tuple[Fraction, list[Place]]:
    """Return the true optimal radius, and centers that achieve it."""
    radius, centers, _ = fast.solve(problem)
    if which == "fewest-far" and radius and problem.p:
        centers = _balanced(problem, _with_fewest_far(problem, radius, centers))
    return radius, centers


def costs(problem: Problem, centers: Sequence[Place]) -> dict[int, Rational]:
    """Return d(X ∪ S, v) for each unpruned vertex v."""
    distance = problem.distances([*centers, *problem.old]) if problem.demands else []
    return {vertex: problem.weight[vertex] * distance[vertex] for vertex in problem.demands}


def covering_radius(problem: Problem, centers: Sequence[Place]) -> Fraction:
    """Return d(X ∪ S, V(T))."""
    return Fraction(max(costs(problem, centers).values(), default=0))


def carry_over(
    place: Place, pruned: Problem, whole: Problem, locate: Callable[[Point], Place]
) -> Place:
    """Find a point of a pruned tree in the whole tree, where its edge is a path.

    `locate` says where in `whole` a vertex of `pruned` lies, given its name.
    """
    start, end = (locate(pruned.name[v]) for v in (place.vertex, pruned.parent[place.vertex]))
    length, depth = pruned.length[place.vertex], whole.distances([Place(0)])
    drop = (depth[start.vertex] - start.height) - (depth[end.vertex] - end.height)
    if 2 * place.height <= length + drop:  # the point comes before the top of the path
        vertex, height = start.vertex, start.height + place.height
    else:
        vertex, height = end.vertex, end.height + length - place.height
    while height and height >= whole.length[vertex]:
        vertex, height = whole.parent[vertex], height - whole.length[vertex]
    return Place(vertex, height)


def _with_fewest_far(problem: Problem, radius: Fraction, centers: list[Place]) -> list[Place]:
    """Return an optimal X from whose V_far no vertex can be spared.

    A vertex is kept out of V_far by shrinking its ball. All overlaps are multiples of 1/grain, so
    shrinking by a third of that separates only the balls that just touched.
    """
    reach = {vertex: radius / problem.weight[vertex] for vertex in problem.demands}
    grain = lcm(*(number.denominator for number in (*reach.values(), *problem.length)))

    def shrink(current: Problem, vertices: Sequence[int]) -> Problem:
        weight = list(current.weight)
        for vertex in vertices:
            weight[vertex] = radius / (reach[vertex] - Fraction(1, 3 * grain))
        return replace(current, weight=weight)

    cost = costs(problem, centers)
    tight = shrink(problem, [vertex for vertex in cost if cost[vertex] < radius])
    for vertex in cost:
        if cost[vertex] == radius and is_feasible(tighter := shrink(tight, [vertex]), radius):
            tight = tighter
    return greedy(tight, radius).centers


def _balanced(problem: Problem, centers: list[Place]) -> list[Place]:
    """Move each center to the 1-center of the vertices nearest to it, which adds none to V_far."""
    nearest = problem.distances([*centers, *problem.old])
    moved = []
    for center in centers:
        distance = problem.distances([center])
        weight = [w if distance[v] == nearest[v] else 0 for v, w in enumerate(problem.weight)]
        moved += fast.solve(replace(problem, weight=weight, p=1, old=())).centers
    return moved
