"""The paper's solver as a whole."""

import builtins
import random
from contextlib import suppress

import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample

from kcenter_exact import Instance, Tree
from kcenter_exact.solvers import linear, search
from kcenter_exact.solvers.problem import Problem
from tests.reference import all_rounds, all_runs, branches_taken, oracle_radius, recorded, solved
from tests.strategies import instances, prunable


@given(prunable() | instances())
def test_linear_agrees_with_the_oracle(instance):
    problem = Problem.of(instance)
    expected = oracle_radius(problem)
    assert linear.run(problem).radius == expected
    assert linear.run(problem, use_bracket=False).radius == expected


@settings(max_examples=settings().max_examples // 2)
@given(prunable(max_size=200, max_centers=5))
def test_linear_agrees_with_search_on_larger_trees(instance):
    problem = Problem.of(instance)
    expected = search.optimal_radius(problem)
    assert linear.run(problem).radius == expected
    assert linear.run(problem, use_bracket=False).radius == expected


@given(prunable(), st.booleans())
def test_every_single_round_keeps_the_optimal_radius(instance, use_bracket):
    for run in all_runs(recorded(instance, use_bracket)):
        for problem in [played.problem for played in run.rounds] or [run.problem]:
            assert oracle_radius(problem) == run.radius
        if run.rounds:
            assert oracle_radius(run.remainder) == run.radius


@given(prunable(max_size=80, max_centers=5), st.booleans())
def test_every_comparison_tells_the_truth(instance, use_bracket):
    def side(radius, optimum):
        return "<" if radius < optimum else ">" if radius > optimum else "="

    for run, played in all_rounds(recorded(instance, use_bracket)):
        calls = iter(played.calls)
        for comparison in played.comparisons:
            radius = comparison.radius
            if radius is None:
                radius = linear.run(comparison.subproblem).radius
            elif comparison.subproblem:
                call = next(calls)
                assert (call.problem, call.radius) == (comparison.subproblem, radius)
            assert comparison.side.value == side(radius, run.radius)
            assert comparison.tested or use_bracket
        assert next(calls, None) is None


def test_the_strategies_reach_every_branch():
    missing = {
        *(f"component: {kind}" for kind in ("type-a", "type-b", "last")),
        *(
            f"{purpose}: {answer}"
            for purpose in ("candidate", "branch", "median")
            for answer in ("below r*", "tie", "above r*")
        ),
        "recursion 3 deep",
        "answered by the bracket",
        "centroid: the exit",
        "pair: left open",
        "pruned: flagged",
        "run ends: base case",
    }

    def completes(case):
        missing.difference_update(branches_taken(recorded(*case)))
        return not missing

    cases = st.tuples(prunable() | prunable(max_size=200, max_centers=5), st.booleans())
    with suppress(NoSuchExample):
        find(cases, completes, settings=settings(max_examples=2000, phases=[Phase.generate]))
    assert missing == set()


def random_instance(size, k):
    draw = random.Random(size)
    edges = [(draw.randrange(v), v, draw.randint(1, 999)) for v in range(1, size)]
    return Instance(Tree.from_edges(edges, {v: draw.randint(1, 999) for v in range(size)}), k, [7])


@pytest.mark.parametrize("use_bracket", [True, False])
def test_nothing_that_grows_with_n_is_sorted_or_handed_on(monkeypatch, use_bracket):
    problem, sorts, handed = Problem.of(random_instance(1500, 1)), [], []
    real_sorted, real_search = sorted, search.optimal_radius

    def spy_sorted(values, **options):
        sorts.append(len(result := real_sorted(values, **options)))
        return result

    def spy_search(small):
        handed.append(len(small.demands))
        return real_search(small)

    monkeypatch.setattr(builtins, "sorted", spy_sorted)
    monkeypatch.setattr(search, "optimal_radius", spy_search)
    linear.run(problem, use_bracket=use_bracket)
    assert max(handed, default=0) < linear.base_size(problem.k)
    assert 5 <= max(sorts) <= linear.base_size(problem.k) ** 2


def test_the_bracket_saves_steps_and_recording_changes_nothing():
    instance = random_instance(400, 3)
    plain = linear.run(Problem.of(instance))
    with_bracket, without = recorded(instance, True), recorded(instance, False)
    assert plain.radius == without.radius == solved(instance).radius
    assert (plain.rounds, plain.steps) == ([], with_bracket.steps)
    assert 2 * with_bracket.steps < without.steps


def test_the_largest_k_is_accepted():
    instance = random_instance(8 * linear.MAX_CENTERS, linear.MAX_CENTERS - 1)
    assert solved(instance, "linear") == solved(instance)
