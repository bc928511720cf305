"""The paper's solver as a whole."""

import builtins
from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample

from kcenter_exact import InputError, Instance, Tree, solve
from kcenter_exact.solvers import linear, search
from kcenter_exact.solvers.problem import Problem
from tests.benchmarks.shapes import make_tree
from tests.reference import all_rounds, all_runs, branches_taken, oracle_radius, recorded, solved
from tests.strategies import instances, prunable


@given(prunable() | instances())
def test_linear_agrees_with_the_oracle(instance):
    problem = Problem.of(instance)
    expected = oracle_radius(problem)
    assert linear.run(problem).radius == expected
    assert linear.run(problem, use_bracket=False).radius == expected


@pytest.mark.slow
@settings(max_examples=settings().max_examples // 2)
@given(prunable(max_size=200, max_centers=5))
def test_linear_agrees_with_search_on_larger_trees(instance):
    problem = Problem.of(instance)
    expected = search.optimal_radius(problem)
    assert linear.run(problem).radius == expected
    assert linear.run(problem, use_bracket=False).radius == expected


@pytest.mark.slow
@given(prunable(), st.booleans())
def test_every_single_round_keeps_the_optimal_radius(instance, use_bracket):
    for run in all_runs(recorded(instance, use_bracket)):
        for problem in [played.problem for played in run.rounds] or [run.problem]:
            assert oracle_radius(problem) == run.radius
        if run.rounds:
            assert oracle_radius(run.remainder) == run.radius


@pytest.mark.slow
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


@pytest.mark.slow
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


@pytest.mark.parametrize("use_bracket", [True, False])
def test_nothing_that_grows_with_n_is_sorted_or_handed_on(monkeypatch, use_bracket):
    problem, sorts, handed = Problem.of(Instance(make_tree("random", 600), 1, [7])), [], []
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
    instance = Instance(make_tree("random", 100), 3, [7])
    plain = linear.run(Problem.of(instance))
    with_bracket, without = recorded(instance, True), recorded(instance, False)
    assert plain.radius == without.radius == solved(instance).radius
    assert (plain.rounds, plain.steps) == ([], with_bracket.steps)
    assert with_bracket.steps < without.steps
    assert plain.depth == 0 < without.depth


@pytest.mark.parametrize(
    ("shape", "size", "k", "existing", "use_bracket", "counts"),
    [
        ("path", 40, 2, [], False, (28, 80, 286, 10864, 13298)),
        ("path", 60, 3, [50], True, (15, 14, 59, 7710, 7770)),
        ("deep", 70, 3, [], False, (7, 17, 54, 1157, 1227)),
        ("deep", 90, 2, [60, 80], True, (3, 2, 0, 970, 1060)),
        ("star", 50, 3, [], True, (23, 11, 65, 4654, 12686)),
        ("star", 40, 2, [9], False, (15, 81, 549, 9618, 17666)),
        ("random", 60, 1, [], True, (14, 4, 262, 2436, 2816)),
        ("caterpillar", 50, 2, [45], False, (14, 64, 203, 21755, 29891)),
        ("all-equal", 80, 3, [], True, (20, 12, 66, 3899, 3979)),
    ],
)
def test_runs_count_the_same_work_as_ever(shape, size, k, existing, use_bracket, counts):
    """Pins the choices that any answer would survive, so that none changes by accident."""
    instance = Instance(make_tree(shape, size), k, existing)
    run = recorded(instance, use_bracket)
    rounds = [played for _, played in all_rounds(run)]
    calls = [call for played in run.rounds for call in played.calls]
    comparisons = [comparison for played in rounds for comparison in played.comparisons]
    assert run.radius == solved(instance).radius
    assert {comparison.purpose for comparison in comparisons} <= {"candidate", "branch", "median"}
    assert run.depth == (1 + max(call.depth for call in calls) if calls else 0)
    assert counts == (
        len(rounds),
        sum(comparison.tested for comparison in comparisons),
        sum(comparison.subject for comparison in comparisons),
        sum(played.steps for played in run.rounds),
        run.steps,
    )


@pytest.mark.parametrize(("k", "length", "weight"), [(0, 1, 0), (1, 0, 1)])
def test_radius_zero_needs_no_round(k, length, weight):
    tree = Tree.from_edges([(v, v + 1, length) for v in range(20)], default_weight=weight)
    run = recorded(Instance(tree, k), use_bracket=True)
    assert (run.radius, run.rounds) == (0, [])


@pytest.mark.parametrize("shape", ["random", "deep", "star"])
def test_the_rounds_do_not_depend_on_the_unit_of_length(shape):
    def rounds(unit):
        edges = [(u, v, length * unit) for u, v, length in tree.edges()]
        scaled = Tree.from_edges(edges, dict(zip(tree.vertices, tree.weights, strict=True)))
        return [played.pruned for played in recorded(Instance(scaled, 2), True).rounds]

    tree = make_tree(shape, 60)
    assert rounds(Fraction(1, 10**12)) == rounds(1) != []


def test_a_round_that_prunes_nothing_is_an_error_and_not_a_hang(monkeypatch):
    monkeypatch.setattr(linear.algorithm, "play_round", lambda judge: linear.Round(judge.problem))
    with pytest.raises(AssertionError):
        linear.run(Problem.of(Instance(make_tree("star", 20), 1)))


def test_the_largest_k_is_accepted():
    tree = make_tree("star", 20)
    assert linear.run(Problem.of(Instance(tree, 15, [0]))).radius == solve(tree, 15, [0]).radius
    assert linear.run(Problem.of(Instance(tree, 20))).radius == 0


@pytest.mark.parametrize(
    ("k", "sites", "message"),
    [
        (
            16,
            "anywhere",
            "method 'linear' takes at most 16 centers, new and existing together, because its cost "
            "grows exponentially with their number: use method 'fast'",
        ),
        *(
            (
                1,
                sites,
                "the paper, and so method 'linear', does not cover centers restricted to vertices "
                "or to listed sites: use method 'fast'",
            )
            for sites in ("vertices", [3, 4])
        ),
    ],
)
def test_what_is_beyond_the_paper_is_refused_with_advice(k, sites, message):
    with pytest.raises(InputError) as caught:
        linear.run(Problem.of(Instance(make_tree("star", 20), k, [0], sites)))
    assert str(caught.value) == message
