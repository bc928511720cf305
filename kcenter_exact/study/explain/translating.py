"""Run the linear solver and put what it did in the user's names, each count beside its bound."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from kcenter_exact.core.model import Instance
from kcenter_exact.core.tree import Point
from kcenter_exact.errors import InputError
from kcenter_exact.solvers import linear
from kcenter_exact.solvers.feasibility import Side
from kcenter_exact.solvers.problem import Problem
from kcenter_exact.solving import solve
from kcenter_exact.study.explain.records import (
    Bound,
    Candidate,
    Comparison,
    Component,
    Direction,
    Ending,
    Explanation,
    Pair,
    Pruned,
    Round,
    Run,
    Stage,
)
from kcenter_exact.verifying import verify


def explain(instance: Instance, use_bracket: bool = True, with_calls: bool = False) -> Explanation:
    """Record a run of the repaired algorithm, and check its radius against a certificate."""
    tree, problem = instance.tree, _explainable_problem(instance)
    run = linear.run(problem, use_bracket=use_bracket, record=True)
    solution = replace(solve(tree, problem.p, instance.existing), radius=run.radius)
    verify(tree, problem.p, solution, instance.existing)
    told = _run(run, linear.Bracket() if use_bracket else None, with_calls)
    demands = set(told.demands)
    return Explanation(
        told.p,
        tuple(tree.point(*place) for place in problem.old),
        told.rounds,
        told.ending,
        told.remainder,
        told.radius,
        instance,
        tuple(vertex for vertex in tree.vertices if vertex not in demands),
        solution,
    )


def _explainable_problem(instance: Instance) -> Problem:
    """Number the instance, or raise `InputError` if the paper's algorithm does not take it."""
    problem = Problem.of(instance)
    if problem.on_vertices:
        raise InputError(
            "the paper's algorithm does not cover centers restricted to vertices or to listed "
            "sites: use --sites anywhere, or kcenter solve"
        )
    if problem.k > linear.MAX_CENTERS and problem.p < len(problem.demands):
        raise InputError(
            f"the paper's algorithm is run for at most {linear.MAX_CENTERS} centers, new and "
            "existing together, because its cost grows exponentially: use kcenter solve"
        )
    return problem


def spanning_edges(parents: Sequence[int], ends: Iterable[int]) -> list[int]:
    """Return the edges on paths between the ends, each by its lower vertex, for a preorder tree."""
    below, marked = [0] * len(parents), set(ends)
    for vertex in reversed(range(1, len(parents))):
        below[vertex] += vertex in marked
        below[parents[vertex]] += below[vertex]
    return [vertex for vertex in range(1, len(parents)) if 0 < below[vertex] < len(marked)]


def _run(run: linear.Run, bracket: linear.Bracket | None, with_calls: bool) -> Run:
    """Follow the bracket through the comparisons: a round or a call begins with it as it stands."""
    problems = [*(played.problem for played in run.rounds), run.remainder]
    rounds = []
    for played, after in zip(run.rounds, problems[1:], strict=True):
        at_start, calls, comparisons = bracket, iter(played.calls), []
        for made in played.comparisons:
            told = _comparison(played.problem, made)
            if with_calls and told.recursive_call:
                told = told._replace(call=_run(next(calls), bracket, with_calls))
            comparisons.append(told)
            if bracket and made.radius is not None:
                bracket = bracket.narrowed(made.radius, made.side is Side.ABOVE)
        rounds.append(_round(played, after, at_start, comparisons))
    existing = _names(run.problem, (place.vertex for place in run.problem.old))
    return Run(run.problem.p, existing, rounds, _ending(run), _stage(run.remainder), run.radius)


def _round(
    played: linear.Round,
    after: Problem,
    bracket: linear.Bracket | None,
    comparisons: list[Comparison],
) -> Round:
    problem, name = played.problem, played.problem.name
    big, way = played.component, played.direction
    last = big if big and big.kind is linear.Kind.LAST else None
    return Round(
        _stage(problem),
        bracket,
        [_candidate(played, candidate) for candidate in played.candidates],
        comparisons,
        Component(len(big.rejected) + 1, big.kind) if big else None,
        name[linear.centroid(problem, last.candidate)] if last else None,
        Direction(name[way.toward], _names(problem, way.rest)) if way else None,
        [
            Pair(name[a], name[b], radii, None if loser is None else name[loser])
            for a, b, radii, loser in played.pairs
        ],
        _fates(problem, played.pruned, after),
        played.radius,
        _bounds(played),
    )


def _candidate(played: linear.Round, cut: linear.Candidate) -> Candidate:
    problem, numbered = played.problem, enumerate(played.candidates, 1)
    return Candidate(
        problem.name[cut.exit],
        _names(problem, cut.vertices),
        _names(problem, cut.demands),
        cut.has_old_center,
        tuple(number for number, other in numbered if other.vertices[0] in cut.closure),
    )


def _comparison(problem: Problem, made: linear.Comparison) -> Comparison:
    centers = made.subproblem.p if made.subproblem is not None else 0
    return Comparison(
        made.purpose,
        problem.name[made.subject] if made.purpose == "branch" else made.subject + 1,
        None if made.purpose == "median" else centers,
        made.radius,
        made.side,
        made.subproblem is not None and made.radius is not None,
        "test" if made.tested else "bracket",
        None,
    )


def _fates(before: Problem, pruned: Sequence[int], after: Problem) -> Pruned:
    """A pruned vertex stays, flagged; or lay between two that stay; or hung off them."""
    survivors = set(after.name)
    kept = {vertex for vertex, name in enumerate(before.name) if name in survivors}
    edges = spanning_edges(before.parent, kept)
    passed = {*edges, *(before.parent[lower] for lower in edges)} - kept
    gone = set(pruned) - kept
    fates = gone - passed, gone & passed, kept.intersection(pruned)
    return Pruned(*(_names(before, sorted(fate)) for fate in fates))


def _bounds(played: linear.Round) -> list[Bound]:
    n, k, p = len(played.problem.demands), played.problem.k, played.problem.p
    sizes, m = [len(candidate.demands) for candidate in played.candidates], n // (2 * k)
    bounds = [
        Bound("demands", n, ">=", "6k", linear.base_size(k)),
        Bound("candidates", len(sizes), ">=", "k", k),
        Bound("smallest candidate", min(sizes), ">=", "m", m),
        Bound("largest candidate", max(sizes), "<=", "2m-1", 2 * m - 1),
        Bound("recursive calls", len(played.calls), "<=", "k+p-2", k + p - 2),
    ]
    if played.radius is None:
        bounds.append(Bound("pruned", len(played.pruned), ">=", "n/16k", Fraction(n, 16 * k)))
    return bounds


def _ending(run: linear.Run) -> Ending:
    if run.rounds and run.rounds[-1].radius is not None:
        return "tie"
    if run.problem.p == 0:
        return "no-new-centers"
    return "base-case" if run.radius else "radius-zero"


def _stage(problem: Problem) -> Stage:
    return Stage(tuple(problem.name), _names(problem, problem.demands))


def _names(problem: Problem, vertices: Iterable[int]) -> tuple[Point, ...]:
    return tuple(problem.name[vertex] for vertex in sorted(vertices))
