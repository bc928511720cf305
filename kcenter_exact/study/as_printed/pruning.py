"""Algorithm 3 as printed: one function for each step."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from statistics import median_high

from kcenter_exact.core.rationals import Rational
from kcenter_exact.core.tree import Vertex
from kcenter_exact.errors import InputError, quote
from kcenter_exact.solvers.feasibility import is_feasible
from kcenter_exact.solvers.problem import Place, Problem
from kcenter_exact.study.as_printed.centers import costs
from kcenter_exact.study.as_printed.components import old_centers_in
from kcenter_exact.study.as_printed.record import (
    Choices,
    Pair,
    Pairing,
    PrintedRound,
    Solver,
    Step6,
    Stuck,
)


def vertices_to_prune(
    problem: Problem, component: Sequence[int], solve: Solver, choices: Choices, log: PrintedRound
) -> tuple[Vertex, ...]:
    """Take Steps 1 to 6 on the big-component B, whose vertices are given in preorder."""
    if old := old_centers_in(problem, set(component)):
        return log.names(all_but_farthest(problem, component, old))

    hub = centroid(problem, component)
    log.centroid = problem.name[hub]
    log.far_radius, far = far_vertices(problem, hub, solve)
    log.far = log.names(far)

    branch = branches(problem, hub)
    if len({branch[vertex] for vertex in far}) > 1:  # Step 3: r_far is taken for r*
        return log.far[1:]

    rest = [v for v in reversed(component) if branch[v] not in (hub, branch[far[0]])]  # Step 4
    log.rest = log.names(rest)

    log.pairs = pair_up(problem, log.rest, hub, choices.pairing)
    dominated = tuple(pair.b for pair in log.pairs if pair.t < 0)
    radii = [pair.radius for pair in log.pairs if pair.radius is not None]
    if not radii:
        return dominated
    log.median = median_high(radii)
    log.median_is_feasible = is_feasible(problem, log.median)
    return dominated + losers(log.pairs, log.median, log.median_is_feasible, choices.step6)


def all_but_farthest(problem: Problem, component: Sequence[int], old: list[Place]) -> list[int]:
    """Step 1: a B that holds old centers keeps only v_far, the vertex farthest from S_B."""
    distance = problem.distances(old)
    demands = [vertex for vertex in component if problem.weight[vertex]]
    farthest = max(reversed(demands), key=lambda vertex: problem.weight[vertex] * distance[vertex])
    return [vertex for vertex in demands if vertex != farthest]


def centroid(problem: Problem, component: Sequence[int]) -> int:
    """Step 2: a vertex v_c that leaves at most half of B in each branch; of two, the upper."""
    below = {vertex: int(problem.weight[vertex] > 0) for vertex in component}
    size = sum(below.values())
    for vertex in reversed(component[1:]):
        if 2 * below[vertex] > size:
            return vertex
        below[problem.parent[vertex]] += below[vertex]
    return component[0]


def far_vertices(problem: Problem, hub: int, solve: Solver) -> tuple[Fraction, list[int]]:
    """Step 2: r_far and V_far, from the (p − 1, S ∪ {v_c})-center of the whole tree."""
    pinned = replace(problem, p=problem.p - 1, old=(*problem.old, Place(hub)))
    _, centers = solve(pinned)
    cost = costs(pinned, centers)
    radius = max(cost.values())
    return Fraction(radius), [vertex for vertex in cost if cost[vertex] == radius]


def branches(problem: Problem, hub: int) -> list[int]:
    """Steps 3 and 4: for each vertex, the neighbour v_i of v_c whose subtree holds it."""
    branch = [problem.parent[hub]] * len(problem)
    for vertex in range(hub + 1, problem.subtree_stop[hub]):
        parent = problem.parent[vertex]
        branch[vertex] = vertex if parent == hub else branch[parent]
    branch[hub] = hub
    return branch


def pair_up(problem: Problem, rest: Sequence[Vertex], hub: int, pairing: Pairing) -> list[Pair]:
    """Step 5: pair V_rest, and compute each t_i and r_i."""
    order = list(pairing(rest))
    if len(order) != len(rest) or set(order) != set(rest):
        raise InputError("pairing must return the vertices that it is given, each of them once")
    weight = dict(zip(problem.name, problem.weight, strict=True))
    length = dict(zip(problem.name, problem.distances([Place(hub)]), strict=True))
    pairs = []
    for two in zip(order[::2], order[1::2], strict=False):
        b, a = sorted(two, key=lambda vertex: weight[vertex])
        if weight[a] == weight[b]:
            raise Stuck(
                f"Algorithm 3, Step 5: t_i divides by zero, as {quote(a)} and {quote(b)} "
                "have the same weight"
            )
        t = Fraction(weight[b] * length[b] - weight[a] * length[a], weight[a] - weight[b])
        pairs.append(Pair(a, b, t, None if t < 0 else weight[a] * (length[a] + t)))
    return pairs


def losers(
    pairs: Sequence[Pair], median: Rational, feasible: bool, reading: Step6
) -> tuple[Vertex, ...]:
    """Step 6: prune a where r_i ≥ r_m if r_m is feasible, else b where r_j < r_m.

    That is the instruction. Its stated reason is that a dominates b in the first case, and a
    reader who follows the reason prunes the other vertex of each pair.
    """
    settled = [
        pair for pair in pairs if pair.radius is not None and (pair.radius >= median) == feasible
    ]
    prune_a = feasible if reading == "instruction" else not feasible
    return tuple(pair.a if prune_a else pair.b for pair in settled)
