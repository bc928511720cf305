"""Algorithm 4 as printed."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import get_args

from kcenter_exact.core.model import Instance
from kcenter_exact.core.tree import Point, Tree, Vertex
from kcenter_exact.errors import InputError, quote
from kcenter_exact.solvers import fast
from kcenter_exact.solvers.linear.pruning import normalize, prune
from kcenter_exact.solvers.problem import Place, Problem
from kcenter_exact.study.as_printed.candidates import candidate_sequence
from kcenter_exact.study.as_printed.centers import carry_over, covering_radius, solve_exactly
from kcenter_exact.study.as_printed.components import big_component
from kcenter_exact.study.as_printed.pruning import vertices_to_prune
from kcenter_exact.study.as_printed.record import (
    Choices,
    Pairing,
    PrintedRound,
    PrintedRun,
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

    The text leaves these choices. Where it has two readings, the default is the kinder one.

    - `root`: where Algorithm 1 roots the tree; by default at the tree's own root.
    - `n0`: rounds are played while n₀ vertices remain. The default, 8k + 1, is the least that
      always leaves Step 5 a pair.
    - `pairing`: reorders V_rest, given from the leaves up; then neighbours in the list are paired.
    - `centers`: the optimal X to use. "fewest-far" has a V_far from which no vertex can be
      spared; "greedy" is what the feasibility test leaves.
    - `step6`: follow that step's "instruction", or the "reason" it gives, which is the reverse.
    - `subproblems`: solve them "exact"ly, so that each round is judged by itself, or by the
      "printed" recursion, whose time is exponential in k.
    - `count_exit`: whether the exit vertex counts towards the size of a candidate.

    Vertices of weight 0 count as pruned. Raises `InputError` for a bad choice, or if centers may
    not stand anywhere.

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


def default_n0(problem: Problem) -> int:
    return 8 * problem.k + 1


def prune_until_small(problem: Problem, choices: Choices, rounds: list[PrintedRound]) -> Problem:
    """Steps 1 and 2: play rounds while |T'| ≥ n₀, and add them to `rounds`. p = 0 needs none."""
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
    """Give an old center inside an edge a weightless vertex. One on a vertex leaves its weight."""
    weight = dict(zip(problem.name, problem.weight, strict=True))
    normal = normalize(problem)
    return replace(normal, weight=[weight.get(name, 0) for name in normal.name])
