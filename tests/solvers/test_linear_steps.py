"""Each step of the paper's solver, against the oracle or against its definition."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from statistics import median_low

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from kcenter_exact import EdgePoint, Instance, Tree
from kcenter_exact.solvers import fast, linear
from kcenter_exact.solvers.linear import Kind
from kcenter_exact.solvers.linear.median import median
from kcenter_exact.solvers.linear.meter import metered
from kcenter_exact.solvers.problem import Place, Problem
from tests.benchmarks.shapes import make_tree
from tests.reference import all_rounds, oracle_radius, recorded
from tests.strategies import instances, prunable


def normal(instance):
    return linear.normalize(Problem.of(instance))


def rounds(max_size=30):
    """Lists of (r*, round), from any depth of a run."""
    runs = st.builds(recorded, prunable(max_size), st.booleans())
    return runs.map(lambda run: [(inner.radius, played) for inner, played in all_rounds(run)])


def way(problem, start, goal):
    """The neighbour of `start` on the path to `goal`."""
    while goal > start:
        if problem.parent[goal] == start:
            return goal
        goal = problem.parent[goal]
    return problem.parent[start]


@given(prunable(max_size=200, max_centers=6).map(normal))
def test_candidates_have_the_right_sizes_and_number(problem):
    least = len(problem.demands) // (2 * problem.k)
    assume(least)
    candidates = linear.candidate_sequence(problem)
    assert problem.k <= len(candidates) <= len(problem.demands) // least
    owned = set()
    for candidate in candidates:
        assert least <= len(candidate.demands) < 2 * least
        assert set(candidate.demands) == set(candidate.vertices) & set(problem.demands)
        assert set(candidate.vertices) == set(candidate.closure) - owned
        owned.update(candidate.vertices)
        assert candidate.exit not in owned
        assert {problem.parent[v] for v in candidate.vertices} - set(candidate.vertices) == {
            candidate.exit
        }
        hanging = {v for v in range(1, len(problem)) if problem.parent[v] in candidate.closure}
        assert hanging <= set(candidate.closure)
        assert candidate.has_old_center == any(v in candidate.vertices for v, _ in problem.old)
    assert len(set(problem.demands) - owned) <= least


@given(rounds())
def test_rejected_candidates_tie_up_their_centers(played_rounds):
    for optimum, played in played_rounds:
        rejected = played.component.rejected if played.component else ()
        for candidate in rejected:
            inside = [other for other in rejected if set(other.vertices) <= set(candidate.closure)]
            allotted = sum(not other.has_old_center for other in inside)
            old = tuple(place for place in played.problem.old if place.vertex in candidate.closure)
            problem = replace(played.problem, old=old)
            assert oracle_radius(problem, allotted, candidate.closure) > optimum


@pytest.mark.slow
@given(rounds())
def test_the_component_is_of_its_type(played_rounds):
    for optimum, played in played_rounds:
        if component := played.component:
            assert len(component.rejected) < played.problem.k
            assert component.candidate.has_old_center == (component.kind is Kind.TYPE_A)
            new_centers = 0 if component.kind is Kind.TYPE_A else 1
            radius = oracle_radius(played.problem, new_centers, component.candidate.demands)
            assert radius <= optimum if component.kind is Kind.LAST else radius < optimum


@pytest.mark.slow
@given(rounds(max_size=60))
def test_type_a_keeps_only_the_farthest_vertex(played_rounds):
    for _, played in played_rounds:
        if played.component and played.component.kind is Kind.TYPE_A:
            demands = played.component.candidate.demands
            [kept] = set(demands) - set(played.pruned)
            problem = played.problem
            assert oracle_radius(problem, 0, [kept]) == oracle_radius(problem, 0, demands)


@given(prunable(max_size=100).map(normal))
def test_the_centroid_halves_a_candidate(problem):
    assume(len(problem.demands) >= 2 * problem.k)
    for candidate in linear.candidate_sequence(problem):
        hub = linear.centroid(problem, candidate)
        assert hub in (candidate.exit, *candidate.vertices)
        sizes = Counter(way(problem, hub, v) for v in candidate.demands if v != hub)
        assert 2 * max(sizes.values(), default=0) <= len(candidate.demands)


@pytest.mark.slow
@given(rounds())
def test_the_direction_leaves_out_the_one_branch_that_is_worse(played_rounds):
    for optimum, played in played_rounds:
        if direction := played.direction:
            problem, hub, component = played.problem, direction.centroid, played.component
            branch = {v for v in range(len(problem)) if v != hub}
            branch = {v for v in branch if way(problem, hub, v) == direction.toward}
            for candidate in component.rejected:
                if candidate.exit == hub and direction.toward in candidate.closure:
                    branch = set(candidate.closure)
            tied_up = sum(
                c.vertices[0] in branch for c in component.rejected if not c.has_old_center
            )
            with_hub = replace(problem, old=(*problem.old, Place(hub)))
            others = set(problem.demands) - branch
            assert oracle_radius(with_hub, tied_up, branch) > optimum
            assert oracle_radius(with_hub, problem.p - 1 - tied_up, others) < optimum
            assert set(direction.rest) == set(component.candidate.demands) - branch


@pytest.mark.slow
@given(rounds(max_size=120))
def test_five_eighths_of_the_pairs_lose_the_vertex_with_more_slack(played_rounds):
    for optimum, played in played_rounds:
        if not played.pairs:
            continue
        problem, candidate, direction = played.problem, played.component.candidate, played.direction
        rest = direction.rest if direction else candidate.demands
        distance = problem.distances([Place(direction.centroid if direction else candidate.exit)])
        paired = {vertex for pair in played.pairs for vertex in (pair.a, pair.b)}
        assert paired <= set(rest)
        assert len(paired) == 2 * len(played.pairs) >= len(rest) - 1
        assert 8 * len(played.pruned) >= 5 * len(played.pairs)
        check_losers(problem, played.pairs, distance, optimum)


@pytest.mark.parametrize("shape", ["deep", "random"])
def test_pairs_are_settled_only_when_their_order_is_certain(shape):
    problem = normal(Instance(make_tree(shape, 200), 8, [20, 90, 150]))
    optimum, gate = fast.solve(problem).radius, len(problem) // 2
    referee = linear.Referee(problem, recurse=None)
    pairs = linear.settle_pairs(problem, problem.demands, gate, referee)
    check_losers(problem, pairs, problem.distances([Place(gate)]), optimum)
    assert [(c.purpose, c.subject) for c in referee.comparisons] == [
        ("median", i) for i in range(3)
    ]
    is_open = [any(map(referee.bracket.holds, pair.turning_radii)) for pair in pairs]
    assert [pair.loser is None for pair in pairs] == is_open
    assert 0 < 8 * sum(is_open) <= 3 * len(pairs)


def check_losers(problem, pairs, distance, optimum):
    """A loser is served by an old center, or else its partner is not, and has no more slack."""
    for a, b, _, loser in pairs:
        if loser is not None and all(cap >= optimum for cap in problem.caps(loser)):
            slack = {v: optimum / problem.weight[v] - distance[v] for v in (a, b)}
            assert slack[loser] == max(slack.values())
            assert all(cap >= optimum for cap in problem.caps(a + b - loser))


@given(instances(), st.data())
def test_pruning_keeps_distances_and_leaves_no_idle_vertex(instance, data):
    before = normal(instance)
    pruned = data.draw(st.sets(st.sampled_from(range(len(before)))))
    after = linear.prune(before, pruned)
    origin = [before.name.index(name) for name in after.name]
    assert [origin[v] for v in after.demands] == [v for v in before.demands if v not in pruned]
    assert [origin[v] for v, _ in after.old] == [v for v, _ in before.old]
    assert (after.parent[0], after.length[0]) == (0, 0)
    degree = Counter([*range(1, len(after)), *after.parent[1:]])
    for vertex in range(len(after)):
        distance = before.distances([Place(origin[vertex])])
        assert after.distances([Place(vertex)]) == [distance[v] for v in origin]
        is_needed = after.weight[vertex] or Place(vertex) in after.old
        assert is_needed or degree[vertex] >= 3 or len(after) == 1
        below = range(vertex + 1, after.subtree_stop[vertex])
        assert all(vertex <= after.parent[v] < v for v in below)


@given(instances(max_size=16))
def test_normalizing_keeps_the_radius_and_puts_old_centers_on_idle_vertices(instance):
    problem = normal(instance)
    assert oracle_radius(problem) == oracle_radius(Problem.of(instance))
    assert all(height == problem.weight[vertex] == 0 for vertex, height in problem.old)


def test_an_old_center_inside_an_edge_is_named_by_its_point():
    tree = Tree.from_edges([("a", "b", 9)])
    problem = normal(Instance(tree, 1, [EdgePoint("b", "a", 2), EdgePoint("a", "b", 1)]))
    assert problem.name == ["a", EdgePoint("a", "b", 1), EdgePoint("a", "b", 7), "b"]


@given(st.lists(st.integers(0, 9) | st.integers(), min_size=1, max_size=300), st.booleans())
def test_median_is_right_within_18_steps_a_value(values, ordered):
    values = [Fraction(value) for value in (sorted(values) if ordered else values)]
    with metered() as meter:
        assert median(values) == median_low(values)
    assert len(values) <= meter.steps <= 18 * len(values)


def test_median_takes_its_pivot_from_every_full_group_of_five():
    with metered() as meter:
        assert median([Fraction(value) for value in range(25)]) == 12
    assert meter.steps == 25 + 5


def test_normalizing_counts_two_passes():
    with metered() as meter:
        normal(Instance(make_tree("path", 10), 1))
    assert meter.steps == 20
