"""Algorithm 2 as printed, with its two-way feasibility test and its Steps 3b and 4."""

from collections.abc import Collection, Container, Sequence
from dataclasses import replace

from kcenter_exact.solvers.feasibility import is_feasible
from kcenter_exact.solvers.linear.pruning import subproblem
from kcenter_exact.solvers.problem import Place, Problem
from kcenter_exact.study.as_printed.candidates import Candidate
from kcenter_exact.study.as_printed.centers import covering_radius
from kcenter_exact.study.as_printed.record import PrintedRound, Solver, Trial


def big_component(
    problem: Problem, candidates: Sequence[Candidate], solve: Solver, log: PrintedRound
) -> Candidate:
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


def connected_candidates(candidate: Candidate, earlier: Sequence[Candidate]) -> list[Candidate]:
    """Step 2: the candidates that make up Ĉ_j. An earlier one can touch only by its exit."""
    members, reached = [candidate], set(candidate.vertices)
    for other in reversed(earlier):
        if other.exit in reached:
            members.append(other)
            reached.update(other.vertices)
    return members


def try_inside(problem: Problem, closure: Collection[int], p_j: int, solve: Solver) -> Trial:
    """Step 3a: test the radius of the (p_j, Ŝ_j)-center on Ĉ_j."""
    radius, _ = solve(subproblem(problem, closure, p_j))
    return Trial("3a", radius, is_feasible(problem, radius))


def try_outside(problem: Problem, closure: Collection[int], exit_vertex: int) -> Trial:
    """Step 3b: test the radius of the (0, S ∖ Ŝ_j)-center on (T ∖ Ĉ_j) ∪ {v(C_j)}."""
    old = tuple(place for place in problem.old if place.vertex not in closure)
    if not old:  # the text is silent; with no center, no radius is large enough
        return Trial("3b", None, feasible=True)
    weight = [
        w if vertex not in closure or vertex == exit_vertex else 0
        for vertex, w in enumerate(problem.weight)
    ]
    radius = covering_radius(replace(problem, weight=weight, old=old), [])
    return Trial("3b", radius, is_feasible(problem, radius))


def old_centers_in(problem: Problem, vertices: Container[int]) -> list[Place]:
    """Return S_B. In a tree that `run_as_printed` has prepared, each old center has a vertex."""
    return [place for place in problem.old if place.vertex in vertices]
