"""The printed algorithm: each step does what the text says, and the choices take effect."""

import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kcenter_exact import EdgePoint, InputError, Instance, Tree, solve
from kcenter_exact.solvers.problem import Place, Problem
from kcenter_exact.study.as_printed import run_as_printed
from kcenter_exact.study.as_printed.algorithm import (
    branches,
    candidate_sequence,
    centroid,
    connected_candidates,
)
from kcenter_exact.study.as_printed.centers import costs, solve_exactly
from kcenter_exact.study.errata import lopsided_path, questions


def path(n, p, weights=None, old=()):
    edges = [(v, v + 1, 1) for v in range(n - 1)]
    return Instance(Tree.from_edges(edges, weights, default_weight=1), p, old)


PATH17 = path(17, 2, {15: 20, 16: 4})


@st.composite
def instances(draw, centers=(1, 3), old=2, least=1, distinct=False):
    """Trees with n > 2k, and old centers on vertices and inside edges. `least` = 0 allows zeros."""
    random = draw(st.randoms(use_true_random=True))
    p, old_count = draw(st.integers(*centers)), draw(st.integers(0, old))
    n = random.randint(2 * (p + old_count) + 1, 30)
    edges = [
        (random.choice([v - 1, v - 1, random.randrange(v)]), v, random.randint(least, 4))
        for v in range(1, n)
    ]
    weights = random.sample(range(1, 99), n) if distinct else random.choices(range(least, 4), k=n)
    existing = [
        EdgePoint(u, v, Fraction(length * random.randint(0, 2), 2))
        for u, v, length in random.sample(edges, old_count)
    ]
    return Instance(Tree.from_edges(edges, dict(enumerate(weights))), p, existing)


def first_round(instance, **choices):
    return run_as_printed(instance, n0=len(instance.tree), **choices).rounds[0]


def test_the_17_vertex_path_step_by_step():
    run = run_as_printed(PATH17)
    (played,) = run.rounds
    assert played.demands == tuple(range(17))
    assert played.candidates == [tuple(range(top, top + 5)) for top in (12, 8, 4, 0)]
    assert played.trials == [("3a", Fraction(10, 3), False)]
    assert (played.centroid, played.far_radius, played.far) == (14, 14, (0,))
    assert played.pairs == [(15, 16, Fraction(-3, 4), None)]
    assert played.pruned == (16,)
    assert (played.radius_before, played.radius_after) == (Fraction(24, 5), Fraction(100, 21))
    assert (run.radius, run.true_radius) == (Fraction(100, 21), Fraction(24, 5))
    assert (run.first_wrong_round, run.stopped) == (1, None)


@pytest.mark.slow
@given(instances(old=0))
def test_candidates_meet_definition_2_and_there_are_at_least_k(instance):
    problem = Problem.of(instance)
    n, k, left = len(problem), problem.k, set(range(len(problem)))
    candidates = candidate_sequence(problem, count_exit=True)
    for candidate in candidates:
        inner = set(candidate.vertices[1:])
        assert Fraction(n, 2 * k) <= len(candidate.vertices) < Fraction(n, k)
        assert left.issuperset(candidate.vertices)
        assert all(problem.parent[v] in candidate.vertices for v in inner)
        left -= inner
        assert not any(problem.parent[v] in inner for v in left)
    assert 2 * k * len(left) < n
    assert k <= len(candidates)
    assert len(candidates) <= 2 * k or n <= 4 * k * k


@pytest.mark.slow
@given(instances(old=0))
def test_the_closure_is_all_that_is_connected_to_the_candidate(instance):
    candidates = candidate_sequence(Problem.of(instance), count_exit=True)
    for j, candidate in enumerate(candidates):
        expected = {candidate}
        for _ in range(j):
            reached = {v for member in expected for v in member.vertices}
            expected |= {other for other in candidates[:j] if reached & set(other.vertices)}
        assert set(connected_candidates(candidate, candidates[:j])) == expected


@pytest.mark.slow
@given(instances(old=0))
def test_the_centroid_leaves_at_most_half_in_each_branch(instance):
    problem = Problem.of(instance)
    for candidate in candidate_sequence(problem, count_exit=True):
        branch = branches(problem, centroid(problem, candidate.vertices))
        labels = [branch[v] for v in candidate.vertices]
        assert 2 * max(map(labels.count, labels)) <= len(labels)


@pytest.mark.slow
@given(instances(centers=(2, 2), old=1))
def test_no_vertex_can_be_spared_from_the_default_far_set(instance):
    """Checked by making the vertices outside V_far, and one more, very slightly heavier."""
    problem = Problem.of(instance)
    radius, centers = solve_exactly(problem, "fewest-far")
    cost = costs(problem, centers)
    assert len(centers) <= problem.p
    assert max(cost.values()) == radius
    for spared in (v for v in cost if cost[v] == radius):
        weight = [
            w * (1 + Fraction(cost[v] < radius or v == spared, 10**9))
            for v, w in enumerate(problem.weight)
        ]
        assert solve_exactly(replace(problem, weight=weight), "greedy")[0] > radius


@pytest.mark.slow
@given(instances(old=1))
def test_with_fewest_far_vertices_two_branches_mean_the_optimum(instance):
    """The lemma under erratum 11, with every vertex in the role of v_c."""
    problem = Problem.of(instance)
    optimum = solve_exactly(problem, "greedy")[0]
    for hub in range(len(problem)):
        pinned = replace(problem, p=problem.p - 1, old=(*problem.old, Place(hub)))
        radius, centers = solve_exactly(pinned, "fewest-far")
        branch = branches(problem, hub)
        far = {branch[v] for v, cost in costs(pinned, centers).items() if cost == radius}
        assert len(far) == 1 or radius == optimum


@pytest.mark.slow
@given(instances(centers=(1, 1), old=0, distinct=True))
def test_steps_5_and_6_are_sound_for_one_center(instance):
    """Here the text is Megiddo's algorithm, so only Step 3 may change the radius."""
    for played in run_as_printed(instance, n0=3).rounds:
        assert not (played.pairs and played.changes_radius)
        distance = played.problem.distances([Place(played.problem.name.index(played.centroid))])
        for pair in played.pairs:
            a, b = map(played.problem.name.index, (pair.a, pair.b))
            at_t = [played.problem.weight[v] * (distance[v] + pair.t) for v in (a, b)]
            assert at_t[0] == at_t[1]
            assert pair.radius == (at_t[0] if pair.t >= 0 else None)


@pytest.mark.slow
@given(
    st.one_of(instances(least=0), instances(distinct=True)),
    st.sampled_from(["exact", "printed"]),
    st.sampled_from([None, 1, 13]),
    st.integers(0, 2),
)
def test_the_record_tells_the_truth(instance, subproblems, n0, root):
    run = run_as_printed(instance, subproblems=subproblems, n0=n0, root=root)
    pruned = set()
    assert run.true_radius == questions.radius(instance, (), "search")
    for played in run.rounds:
        assert played.radius_before == questions.radius(instance, pruned, "fast")
        assert pruned.isdisjoint(played.demands)
        assert set(played.pruned) <= set(played.demands)
        pruned.update(played.pruned)
        assert played.radius_after == questions.radius(instance, pruned, "fast")
    if run.stopped:
        assert (run.radius, run.achieved, run.rounds[-1].pruned) == (None, None, ())
        return
    assert run.radius == questions.radius(instance, pruned, "fast")
    assert (run.first_wrong_round is None) == (run.radius == run.true_radius)
    placed = Instance(instance.tree, 0, [*instance.existing, *run.centers])
    assert len(run.centers) <= instance.k
    assert questions.radius(placed, pruned, "fast") == run.radius
    assert questions.radius(placed, (), "fast") == run.achieved


def test_the_root_is_a_choice():
    assert first_round(PATH17, root=16).candidates[0] == (4, 3, 2, 1, 0)


def test_the_pairing_is_a_choice():
    instance = lopsided_path(33)
    assert first_round(instance).rest == (32, 31, 30, 29)
    played = first_round(instance, pairing=lambda rest: [*rest[::2], *rest[1::2]])
    assert [(pair.a, pair.b) for pair in played.pairs] == [(32, 30), (31, 29)]
    assert not played.changes_radius


def test_n0_is_a_choice():
    run = run_as_printed(PATH17, n0=18)
    assert (run.radius, run.rounds) == (Fraction(24, 5), ())


def test_x_is_a_choice():
    assert first_round(PATH17, centers="greedy").far == (0, 15)


def test_a_stop_inside_the_printed_recursion_is_reported():
    run = run_as_printed(PATH17, subproblems="printed")
    assert run.radius is None
    assert "divides by zero" in run.stopped
    assert str(run).endswith("in a call with p = 1); the true radius is 24/5")


def test_step_3b_reads_no_center_as_an_infinite_radius():
    """Both old centers lie in C_1, so none is left for the rest of the tree."""
    played = first_round(path(13, 1, {12: 50}, old=[11, EdgePoint(10, 11, "1/2")]))
    assert played.trials[1] == ("3b", None, True)


def test_too_small_a_tree_stops_algorithm_1():
    assert "n ≤ 2k" in run_as_printed(path(4, 2), n0=1).stopped


def test_rounding_can_leave_fewer_than_lemma_7_promises():
    played = first_round(path(17, 1, {0: 2, 13: 9, 14: 8, 15: 7, 16: 6}), root=0)
    assert len({pair.radius for pair in played.pairs}) == len(played.pairs)
    assert 0 < len(played.pruned) < Fraction(17, 16)


@pytest.mark.parametrize(
    "instance",
    [
        path(20, 0, old=[3]),
        path(3, 5),
        Instance(Tree.from_edges([], {"only": 2}), 1),
        Instance(Tree.from_edges([(0, 1, 1)], default_weight=0), 0),
    ],
)
def test_instances_that_need_no_round(instance):
    run = run_as_printed(instance, root=instance.tree.vertices[-1])
    assert run.rounds == ()
    assert run.radius == run.achieved == solve(instance.tree, instance.k, instance.existing).radius


@pytest.mark.parametrize(
    ("instance", "choices", "message"),
    [
        (PATH17.tree, {}, "expected an Instance"),
        (Instance(PATH17.tree), {}, "is not given"),
        (Instance(PATH17.tree, 2, sites="vertices"), {}, "restricted to vertices"),
        (PATH17, {"root": 99}, "unknown vertex 99"),
        (PATH17, {"n0": 0}, "n0 must be"),
        (PATH17, {"n0": 2.5}, "n0 must be"),
        (PATH17, {"centers": "best"}, "centers must be 'fewest-far' or 'greedy'"),
        (PATH17, {"step6": "other"}, "step6 must be"),
        (PATH17, {"subproblems": True}, "subproblems must be"),
        (PATH17, {"pairing": "random"}, "pairing must be a function"),
        (PATH17, {"pairing": lambda rest: rest[1:]}, "each of them once"),
    ],
)
def test_bad_input_is_refused(instance, choices, message):
    with pytest.raises(InputError, match=message):
        run_as_printed(instance, **choices)


@pytest.mark.slow
def test_solve_cannot_reach_the_printed_algorithm():
    script = """
import sys
from kcenter_exact import Tree, solve, solving
for method in solving.METHODS:
    solve(Tree.from_edges([(v, v + 1, 1) for v in range(16)]), 2, method=method)
print([name for name in sys.modules if name.startswith("kcenter_exact.study")])
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"
