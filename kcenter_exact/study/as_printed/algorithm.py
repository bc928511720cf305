"""The paper's four algorithms as printed, with one function for each step."""

from collections import deque
from collections.abc import Callable, Collection, Container, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from statistics import median_high
from typing import NamedTuple, get_args

from kcenter_exact.core.model import Instance
from kcenter_exact.core.rationals import Rational
from kcenter_exact.core.tree import Point, Tree, Vertex
from kcenter_exact.errors import InputError, quote
from kcenter_exact.solvers import fast
from kcenter_exact.solvers.feasibility import is_feasible
from kcenter_exact.solvers.linear import normalize, prune, subproblem
from kcenter_exact.solvers.problem import Place, Problem
from kcenter_exact.study.as_printed.centers import carry_over, costs, covering_radius, solve_exactly
from kcenter_exact.study.as_printed.records import (
    Choices,
    Pairing,
    PrintedPair,
    PrintedRound,
    PrintedRun,
    PrintedTrial,
    Solver,
    Step6,
    Stuck,
    Subproblems,
    WhichCenters,
)


def run_as_printed(
    instance: Instance,
    *,
    root: Vertex | None = None,
    n0: int | None = None,
    pairing: Pairing = list,
    centers: WhichCenters = "fewest-far",
    step6: Step6 = "instruction",
    subproblems: Subproblems = "exact",
    count_exit: bool = True,
) -> PrintedRun:
    """Run the paper's algorithm to the letter, and return its answer beside the true radius.

    The keyword arguments are choices that the text leaves to its reader. Where it has two
    readings, the default is the one that is kinder to it.

    Args:
        instance: The tree, the existing centers and, as its `k`, the number p of new centers.
            Vertices of weight 0 count as pruned.
        root: Where Algorithm 1 roots the tree. The default is the tree's own root.
        n0: Rounds are played while this many vertices remain. The default, 8k + 1, is the least
            that always leaves Step 5 a pair.
        pairing: Reorders V_rest, which it is given from the leaves up. Neighbours in the new order
            are paired.
        centers: The optimal X to use. "fewest-far" has a V_far from which no vertex can be spared,
            and "greedy" is what the feasibility test leaves.
        step6: Follow that step's "instruction", or the "reason" it gives, which is the reverse.
        subproblems: "exact" solves them correctly, so that each round is judged by itself.
            "printed" uses the paper's recursion, whose time is exponential in k.
        count_exit: Whether the exit vertex counts towards the size of a candidate.

    Raises:
        InputError: For a bad choice, or if centers may not stand anywhere.

    >>> edges = [(v, v + 1, 1) for v in range(16)]
    >>> path = Tree.from_edges(edges, {15: 20, 16: 4}, default_weight=1)
    >>> run = run_as_printed(Instance(path, k=2))
    >>> print(run)
    the printed algorithm returns 100/21; the true radius is 24/5
    >>> run.rounds[0].component, run.rounds[0].far, run.rounds[0].pruned
    ((12, 13, 14, 15, 16), (0,), (16,))
    """
    choices = Choices(n0, pairing, centers, step6, subproblems, count_exit)
    _check(instance, choices)
    tree = instance.tree if root is None else _rooted(instance.tree, root)
    whole = Problem.of(Instance(tree, instance.k, instance.existing))
    true_radius = fast.solve(whole).radius
    rounds: list[PrintedRound] = []
    try:
        last = prune_until_small(_with_old_centers_as_vertices(whole), choices, rounds)
    except Stuck as stop:
        return PrintedRun(None, true_radius, str(stop), (), None, tuple(rounds))
    radius, places = solve_small(last, whole, lambda name: Place(*tree.locate(name)), choices)
    points = tuple(tree.point(*place) for place in sorted(places))
    achieved = covering_radius(whole, places)
    return PrintedRun(radius, true_radius, None, points, achieved, tuple(rounds))


def _check(instance: Instance, choices: Choices) -> None:
    if not isinstance(instance, Instance):
        raise InputError(f"expected an Instance, as in Instance(tree, k), not {quote(instance)}")
    if instance.sites != "anywhere":
        raise InputError(
            "the paper does not cover centers restricted to vertices or to listed sites"
        )
    if choices.n0 is not None and (type(choices.n0) is not int or choices.n0 < 1):
        raise InputError(f"n0 must be a whole number, 1 or more, not {quote(choices.n0)}")
    if not callable(choices.pairing):
        raise InputError(f"pairing must be a function, not {quote(choices.pairing)}")
    for name, kind in ("centers", WhichCenters), ("step6", Step6), ("subproblems", Subproblems):
        if (value := getattr(choices, name)) not in (allowed := get_args(kind)):
            raise InputError(
                f"{name} must be {' or '.join(map(repr, allowed))}, not {quote(value)}"
            )


def _rooted(tree: Tree, root: Vertex) -> Tree:
    """Return the same tree, named so that `root` comes first."""
    tree.index(root)
    edges = [(v, u, length) if v == root else (u, v, length) for u, v, length in tree.edges()]
    edges.sort(key=lambda edge: edge[0] != root)
    return Tree.from_edges(edges, dict(zip(tree.vertices, tree.weights, strict=True)))


def _with_old_centers_as_vertices(problem: Problem) -> Problem:
    """Add a weightless vertex for each old center inside an edge, and keep all other weights."""
    weight = dict(zip(problem.name, problem.weight, strict=True))
    normal = normalize(problem)
    return replace(normal, weight=[weight.get(name, 0) for name in normal.name])


# Algorithm 1: the candidate sequence


class PrintedCandidate(NamedTuple):
    """A candidate subtree C, in preorder. It begins with its exit v(C), which stays in the tree."""

    vertices: tuple[int, ...]

    @property
    def exit(self) -> int:
        return self.vertices[0]


def candidate_sequence(problem: Problem, count_exit: bool) -> list[PrintedCandidate]:
    """Steps 1 and 2: visit each vertex after its children. Pruned ones count towards no size."""
    least = Fraction(len(problem.demands), 2 * problem.k)
    if least <= 1:
        raise Stuck("Algorithm 1, Step 2b: with n ≤ 2k a leaf is reported for ever")
    children: list[deque[int]] = [deque() for _ in range(len(problem))]  # as they are in T'
    size = [int(weight > 0) for weight in problem.weight]  # of each subtree of T'
    candidates = []
    for vertex in reversed(range(len(problem))):
        own = int(count_exit and problem.weight[vertex] > 0)
        while size[vertex] >= least:
            taken = take_children(children[vertex], size, least - own)
            size[vertex] -= sum(size[child] for child in taken)
            for below in taken:  # the list grows as it is read
                taken.extend(children[below])
            candidates.append(PrintedCandidate((vertex, *sorted(taken))))
        if vertex:
            children[problem.parent[vertex]].append(vertex)
            size[problem.parent[vertex]] += size[vertex]
    return candidates


def take_children(children: deque[int], size: list[int], wanted: Fraction) -> list[int]:
    """Step 2b: remove the first q children, for the least q that gives enough vertices."""
    taken = []
    while wanted > 0:
        if not children:
            raise Stuck("Algorithm 1, Step 2b: no q gives the children's subtrees n/2k vertices")
        taken.append(children.popleft())
        wanted -= size[taken[-1]]
    return taken


# Algorithm 2: the big-component


def big_component(
    problem: Problem, candidates: Sequence[PrintedCandidate], solve: Solver, log: PrintedRound
) -> PrintedCandidate:
    """Step 1: try the first k − 1 candidates. Step 4: failing those, return C_k untried."""
    for j, candidate in enumerate(candidates[: problem.k - 1]):
        members = connected_candidates(candidate, candidates[:j])
        closure = {vertex for member in members for vertex in member.vertices}
        p_j = sum(not old_centers_in(problem, set(member.vertices)) for member in members)
        if p_j < problem.p:
            trial = try_inside(problem, closure, p_j, solve)
            is_big = not trial.feasible
        else:
            trial = try_outside(problem, closure, candidate.exit)
            is_big = trial.feasible
        log.trials.append(trial)
        if is_big:
            return candidate
    return candidates[problem.k - 1]


def connected_candidates(
    candidate: PrintedCandidate, earlier: Sequence[PrintedCandidate]
) -> list[PrintedCandidate]:
    """Step 2: the candidates that make up Ĉ_j. An earlier one is joined to it only by its exit."""
    members, reached = [candidate], set(candidate.vertices)
    for other in reversed(earlier):
        if other.exit in reached:
            members.append(other)
            reached.update(other.vertices)
    return members


def try_inside(problem: Problem, closure: Collection[int], p_j: int, solve: Solver) -> PrintedTrial:
    """Step 3a: test the radius of the (p_j, Ŝ_j)-center on Ĉ_j."""
    radius, _ = solve(subproblem(problem, closure, p_j))
    return PrintedTrial("3a", radius, is_feasible(problem, radius))


def try_outside(problem: Problem, closure: Collection[int], exit_vertex: int) -> PrintedTrial:
    """Step 3b: test the radius of the (0, S ∖ Ŝ_j)-center on (T ∖ Ĉ_j) ∪ {v(C_j)}."""
    old = tuple(place for place in problem.old if place.vertex not in closure)
    if not old:  # the text is silent; with no center, no radius is large enough
        return PrintedTrial("3b", None, feasible=True)
    weight = [
        w if vertex not in closure or vertex == exit_vertex else 0
        for vertex, w in enumerate(problem.weight)
    ]
    radius = covering_radius(replace(problem, weight=weight, old=old), [])
    return PrintedTrial("3b", radius, is_feasible(problem, radius))


def old_centers_in(problem: Problem, vertices: Container[int]) -> list[Place]:
    """Return S_B. In a tree that `run_as_printed` has prepared, each old center has a vertex."""
    return [place for place in problem.old if place.vertex in vertices]


# Algorithm 3: the vertices to prune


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


def pair_up(
    problem: Problem, rest: Sequence[Vertex], hub: int, pairing: Pairing
) -> list[PrintedPair]:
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
        pairs.append(PrintedPair(a, b, t, None if t < 0 else weight[a] * (length[a] + t)))
    return pairs


def losers(
    pairs: Sequence[PrintedPair], median: Rational, feasible: bool, reading: Step6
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


# Algorithm 4: repeat until the tree is small


def default_n0(problem: Problem) -> int:
    return 8 * problem.k + 1


def prune_until_small(problem: Problem, choices: Choices, rounds: list[PrintedRound]) -> Problem:
    """Steps 1 and 2: while p > 0 and |T'| ≥ n₀, play a round and add it to `rounds`."""
    n0 = choices.n0 or default_n0(problem)
    while problem.p and len(problem.demands) >= n0:
        radius = rounds[-1].radius_after if rounds else fast.solve(problem).radius
        rounds.append(log := PrintedRound(problem, radius, radius))
        problem = play_round(problem, choices, log)
        log.radius_after = fast.solve(problem).radius
    return problem


def play_round(problem: Problem, choices: Choices, log: PrintedRound) -> Problem:
    """Step 2: find a big-component by Algorithm 2, and prune it by Algorithm 3."""
    solve = partial(_solve_subproblem, choices)
    candidates = candidate_sequence(problem, choices.count_exit)
    log.candidates = [log.names(candidate.vertices) for candidate in candidates]
    component = big_component(problem, candidates, solve, log).vertices
    log.component = log.names(component)
    log.pruned = vertices_to_prune(problem, component, solve, choices, log)
    if not log.pruned:
        raise Stuck("Algorithm 4, Step 2: the round prunes nothing, so it would repeat for ever")
    pruned = set(log.pruned)
    return prune(problem, {vertex for vertex in problem.demands if problem.name[vertex] in pruned})


def solve_small(
    last: Problem, whole: Problem, locate: Callable[[Point], Place], choices: Choices
) -> tuple[Fraction, list[Place]]:
    """Step 3: solve the last tree T', and offer its centers as those of the whole tree."""
    radius, places = solve_exactly(last, choices.centers)
    return radius, [carry_over(place, last, whole, locate) for place in places]


def _solve_subproblem(choices: Choices, problem: Problem) -> tuple[Fraction, list[Place]]:
    if choices.subproblems == "exact":
        return solve_exactly(problem, choices.centers)
    try:
        last = prune_until_small(problem, choices, [])
    except Stuck as stop:
        raise Stuck(f"{stop}, in a call with p = {problem.p}") from None
    return solve_small(last, problem, lambda name: Place(problem.name.index(name)), choices)
