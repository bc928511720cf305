"""The solver's rounds are rounds in the sense of proofs_notes/coq/round/Round.v.

The helpers transcribe its definitions, under the same names. None of this needs Coq.
"""

from dataclasses import replace
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kcenter_exact import Instance, Tree
from kcenter_exact.solvers import linear, search
from kcenter_exact.solvers.linear import Kind
from kcenter_exact.solvers.linear.direction import branches
from kcenter_exact.solvers.problem import Place, Problem
from tests.reference import all_rounds, recorded
from tests.strategies import prunable


def edges(problem):
    return [(problem.parent[v], v) for v in range(1, len(problem))]


def assert_candidate_sequence(problem, candidates):
    for candidate in candidates:
        closure = set(candidate.closure)
        assert {candidate.closure.start, *candidate.vertices} <= closure
        for u, v in edges(problem):
            assert (u in closure) == (v in closure) or candidate.exit in (u, v)
    for earlier, later in combinations(candidates, 2):
        assert len({v in later.closure for v in earlier.closure}) == 1
        assert set(earlier.closure).isdisjoint([later.exit, *later.vertices])


def has_old_center(problem, candidate):
    return any(place.vertex in candidate.vertices for place in problem.old)


def tied_up(problem, region, candidates):
    return sum(not has_old_center(problem, c) and c.closure.start in region for c in candidates)


def subproblem_radius(problem, region, candidates, *fixed):
    weight = [w if v in region else 0 for v, w in enumerate(problem.weight)]
    old = (*map(Place, fixed), *(place for place in problem.old if place.vertex in region))
    p = tied_up(problem, region, candidates)
    return search.optimal_radius(replace(problem, weight=weight, old=old, p=p))


def assert_dominated(problem, optimum, rest, gate, pruned):
    to_gate = problem.distances([Place(gate)])
    to_old = [problem.distances([place]) for place in problem.old]

    def active(v):
        return problem.weight[v] and all(problem.weight[v] * far[v] >= optimum for far in to_old)

    def slack(v):
        return optimum / problem.weight[v] - to_gate[v]

    def no_later(a, b):
        return not active(b) or (active(a) and slack(a) <= slack(b))

    for b in pruned:
        assert b in rest
        assert any(no_later(a, b) for a in rest if a not in pruned)


def assert_direction(problem, optimum, rejected, hub, toward):
    """Return the branch that is above r*."""
    label = branches(problem, hub, rejected)
    assert all(hub in (u, v) or label[u] == label[v] for u, v in edges(problem))
    assert all(len({label[v] for v in candidate.closure}) == 1 for candidate in rejected)
    for name in set(label.values()):
        radius = subproblem_radius(problem, {v for v in label if label[v] == name}, rejected, hub)
        assert radius > optimum if name == toward else radius < optimum
    return {v for v in label if label[v] == toward}


def assert_round(optimum, played):
    problem, component = played.problem, played.component
    big, rejected = component.candidate, list(component.rejected)
    assert played.candidates[: len(rejected) + 1] == [*rejected, big]

    def is_last(j):
        before = tied_up(problem, range(len(problem)), played.candidates[:j])
        return not has_old_center(problem, played.candidates[j]) and before + 1 == problem.p

    def closure_radius(j):
        return subproblem_radius(problem, played.candidates[j].closure, played.candidates[: j + 1])

    assert all(not is_last(j) and closure_radius(j) > optimum for j in range(len(rejected)))
    assert is_last(len(rejected)) == (component.kind is Kind.LAST)
    assert has_old_center(problem, big) == (component.kind is Kind.TYPE_A)
    if component.kind is Kind.LAST:
        hub = played.direction.centroid
        assert hub in (big.exit, *big.vertices)
        worse = assert_direction(problem, optimum, rejected, hub, played.direction.toward)
        assert_dominated(problem, optimum, set(big.vertices) - worse, hub, played.pruned)
        return
    assert closure_radius(len(rejected)) < optimum
    if component.kind is Kind.TYPE_A:
        assert set(played.pruned) <= set(big.vertices)
    else:
        assert_dominated(problem, optimum, big.vertices, big.exit, played.pruned)


@pytest.mark.slow
@given(st.builds(recorded, prunable(40), st.booleans()))
def test_every_round_meets_the_hypotheses_of_the_theorem(run):
    for inner, played in all_rounds(run):
        assert_candidate_sequence(played.problem, played.candidates)
        if played.radius is None:
            assert_round(inner.radius, played)


@pytest.mark.parametrize(
    ("heavy", "k", "existing", "kind"),
    [
        ({15: 20, 16: 4}, 2, [], Kind.TYPE_B),
        ({13: 20, 16: 20}, 2, [], Kind.LAST),
        ({15: 20, 16: 4}, 1, [15], Kind.TYPE_A),
    ],
)
def test_so_does_a_round_of_each_kind(heavy, k, existing, kind):
    path = Tree.from_edges([(v, v + 1, 1) for v in range(16)], heavy, default_weight=1)
    run = linear.run(Problem.of(Instance(path, k, existing)), record=True)
    assert run.rounds[0].component.kind is kind
    assert_round(run.radius, run.rounds[0])
