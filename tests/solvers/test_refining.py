"""`refine` against its definition, with the oracle for each cluster's best cost."""

from collections import defaultdict
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracle
from kcenter_exact import EdgePoint, Instance, Tree, assign, solve, verify
from kcenter_exact.solvers.fast import scaled_tree
from tests.reference import distance_between
from tests.strategies import any_sites

PATH = Tree.from_edges([(v, v + 1, 1) for v in range(8)])


def clusters(instance, solution):
    """The weights of the demands that each new center is nearest to."""
    weight = dict(zip(instance.tree.vertices, instance.tree.weights, strict=True))
    found = defaultdict(dict)
    for vertex, served in assign(instance, solution).items():
        if weight[vertex] and served.center in solution.centers:
            found[served.center][vertex] = weight[vertex]
    return list(found.values())


@given(any_sites(max_size=12, max_k=5))
def test_each_cluster_gets_a_best_site_and_the_certificate_holds(instance):
    plain, refined = solve(instance), solve(instance, refine=True)
    verify(instance, refined)
    assert (refined.radius, refined.witness) == (plain.radius, plain.witness)
    tree, distance = instance.tree, distance_between(instance.tree)
    for cluster in clusters(instance, plain):
        weights = {vertex: cluster.get(vertex, 0) for vertex in tree.vertices}
        best = oracle.optimal_radius(list(tree.edges()), weights, 1, [], instance.sites)
        costs = [max(w * distance(v, c) for v, w in cluster.items()) for c in refined.centers]
        assert min(costs) == best


@given(any_sites(max_size=40, max_k=25), st.booleans())
def test_all_centers_are_used_where_sites_and_demands_allow(instance, with_existing):
    if instance.k and not with_existing:
        instance = Instance(instance.tree, instance.k, (), instance.sites)
    tree, refined = instance.tree, solve(instance, refine=True)
    verify(instance, refined)
    old = set(map(tree.locate, instance.existing))
    assert len(set(map(tree.locate, refined.centers)) - old) == len(refined.centers)

    sites = tree.vertices if isinstance(instance.sites, str) else instance.sites
    demands = [v for v, weight in zip(tree.vertices, tree.weights, strict=True) if weight]
    free = [sum(tree.locate(v) not in old for v in vertices) for vertices in (sites, demands)]
    assert len(refined.centers) >= min(instance.k, *free)
    if len(refined.centers) < instance.k:  # then one more would help nobody
        served, distance = assign(instance, refined), distance_between(tree)
        assert all(served[v].distance <= distance(v, site) for v in demands for site in sites)


def test_a_center_moves_from_the_rim_to_the_middle():
    tree = Tree.from_edges([("a", "b", 10), ("b", "c", 100), ("c", "d", 2)])
    assert solve(tree, 2).centers[1] == EdgePoint("b", "c", 97)
    assert solve(tree, 2, refine=True).centers == (EdgePoint("a", "b", 5), EdgePoint("c", "d", 1))


def test_a_spare_center_goes_to_the_costliest_vertex():
    tree = Tree.from_edges([("hub", "a", 5), ("hub", "b", 5), ("hub", "c", 1), ("hub", "d", 3)])
    assert solve(tree, 2, sites="vertices").centers == ("hub",)
    assert solve(tree, 2, sites="vertices", refine=True).centers == ("hub", "a")


def test_spare_centers_spread_over_the_clusters():
    stars = [(hub, f"{hub}{tip}", 5 if hub == "a" else 4) for hub in "ab" for tip in range(6)]
    tree = Tree.from_edges([("a", "b", 100), *stars])
    assert solve(tree, 5, sites="vertices").centers == ("a", "b")
    refined = solve(tree, 5, sites="vertices", refine=True)
    assert set(refined.centers) == {"a", "b", "a0", "a1", "b0"}


def test_a_best_listed_site_may_lie_in_another_cluster():
    edges = [("big", "x", 0), ("x", "near", 1), ("x", "small", 1), ("small", "far", 5)]
    tree = Tree.from_edges(edges, {"big": 100, "small": 1}, default_weight=0)
    assert solve(tree, 2, sites=["near", "far"], refine=True).centers == ("near", "far")


@pytest.mark.parametrize("method", ["linear", "search", "oracle"])
def test_every_method_refines_alike(method):
    assert solve(PATH, 4, method=method, refine=True) == solve(PATH, 4, refine=True)
    assert solve(PATH, 4, refine=True).radius == Fraction(1)


def test_what_is_within_the_limits_can_be_refined(monkeypatch):
    monkeypatch.setattr(scaled_tree, "MAX_VERTICES_TIMES_DIGITS", 5000)
    star = Tree.from_edges([(0, 1, 10**1100), (0, 2, 1), (0, 3, 1)])
    verify(star, 1, solve(star, 1, sites="leaves", refine=True), sites="leaves")
