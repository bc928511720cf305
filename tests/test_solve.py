"""The public entry points, held to the oracle and to known answers."""

import re
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kcenter_exact import (
    CertificateError,
    EdgePoint,
    InputError,
    Instance,
    Tree,
    assign,
    cover,
    solve,
    verify,
    verify_cover,
)
from kcenter_exact.solvers import linear
from tests.reference import solved
from tests.strategies import any_sites, instances

METHODS = ["auto", "fast", "linear", "search", "oracle"]


def path(size, weights=(), lengths=()):
    edges = [(v, v + 1, dict(lengths).get(v, 1)) for v in range(size - 1)]
    return Tree.from_edges(edges, dict(weights), default_weight=1)


@given(any_sites())
def test_every_method_gives_the_oracles_solution(instance):
    methods = ["fast", "search", "linear"] if instance.sites == "anywhere" else ["fast", "search"]
    expected = solved(instance, "oracle")
    for method in methods:
        assert solved(instance, method) == expected


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("instance", "radius"),
    [
        (Instance(path(17, {15: 20, 16: 4}), 2), Fraction(24, 5)),
        (Instance(path(9, {8: 3}), 1), 6),
        (Instance(path(9, lengths={0: 20}), 1, [1]), 7),
        (Instance(path(9), 1, [5]), 3),
        (Instance(path(9, lengths={7: 10}), 1, [3]), 4),
        (Instance(path(12), 2), Fraction(5, 2)),
        (Instance(Tree.from_edges([], {"only": 5}), 1), 0),
        (Instance(Tree.from_edges([], {"only": 5}), 0, ["only"]), 0),
        (Instance(Tree.from_edges([(0, 1, 1)], default_weight=0), 0), 0),
        (Instance(path(2, lengths={0: 0}), 1), 0),
        (Instance(path(3), 3), 0),
        (Instance(path(3), 7), 0),
        (Instance(path(3, {2: 3}), 0, [EdgePoint(1, 0, "1/3")]), 4),
        (Instance(path(2, lengths={0: 9}), 0, [EdgePoint(0, 1, 1), EdgePoint(0, 1, 7)]), 2),
    ],
)
def test_known_radii(instance, radius, method):
    solution = solved(instance, method)
    assert solution.radius == radius
    assert type(solution.radius) is Fraction


@pytest.mark.parametrize("method", METHODS)
def test_any_k_from_the_number_of_demands_up_gives_radius_zero(method):
    assert solved(Instance(path(3), 10**30), method).centers == (0, 1, 2)


@pytest.mark.slow
@pytest.mark.parametrize("method", ["fast", "linear"])
def test_a_path_of_100_000_vertices_is_ordinary(method):
    tree = Tree.from_edges(
        [(v, v + 1, 1) for v in range(99_999)],
        dict.fromkeys(range(0, 100_000, 41), 1),
        default_weight=0,
    )
    assert solved(Instance(tree, 1), method).radius == Fraction(99_999, 2)


@given(any_sites(max_size=20), st.sampled_from([1, Fraction(1, 2), Fraction(99, 100), 0, 3]))
def test_cover_needs_exactly_the_centers_that_the_oracle_needs(instance, share):
    tree, existing, sites = instance.tree, instance.existing, instance.sites
    radius = max(solved(instance).radius * share, solve(tree, len(tree), existing, sites).radius)
    found = cover(tree, radius, existing, sites)
    verify_cover(tree, found, existing, sites)
    count = len(found.centers)
    assert solve(tree, count, existing, sites, "oracle").radius <= radius
    if count > 1 or (count and existing):
        assert solve(tree, count - 1, existing, sites, "oracle").radius > radius


@given(instances())
def test_centers_can_be_passed_back_as_existing_ones(instance):
    solution = solved(instance)
    fixed = Instance(instance.tree, 0, [*instance.existing, *solution.centers])
    assert solved(fixed).radius == solution.radius


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"k": -1}, "k must be a whole number"),
        ({"k": 1.0}, "k must be a whole number"),
        ({"k": True}, "k must be a whole number"),
        ({"k": None}, "is not given"),
        ({"k": 0}, "no existing center"),
        ({"tree": [(0, 1, 1)]}, "Tree.from_edges"),
        ({"existing": [(0, 1, 1)]}, "EdgePoint(u, v, offset)"),
        ({"sites": "edges"}, "sites must be"),
        ({"method": "best"}, "method must be one of"),
        ({"existing": "0"}, "must be a list"),
        ({"existing": [99]}, "existing center: unknown vertex 99"),
        ({"existing": [EdgePoint(0, 2, 1)]}, "no edge between 0 and 2"),
        ({"existing": [EdgePoint(0, 1, 2)]}, "greater than the length"),
        ({"method": "linear", "sites": "vertices"}, "the paper, and so method 'linear', does not"),
        ({"method": "linear", "k": linear.MAX_CENTERS, "existing": [0]}, "use method 'fast'"),
        ({"method": "oracle", "tree": path(500)}, "use method 'fast'"),
        ({"method": "search", "tree": path(6000)}, "use method 'fast'"),
    ],
)
def test_bad_questions_are_refused_with_their_cause(options, message):
    with pytest.raises(InputError, match=re.escape(message)):
        solve(**{"tree": path(60), "k": 1, **options})


def test_the_papers_steps_ask_for_an_instance():
    with pytest.raises(InputError, match=re.escape("expected an Instance(tree, k)")):
        linear.Problem.of(path(3))


def test_cover_refuses_a_negative_radius():
    with pytest.raises(InputError, match="radius: -1 is negative"):
        cover(path(3), -1)


def test_an_instance_brings_its_question_and_an_argument_replaces_its_own():
    tree = Tree.from_edges([(v, v + 1, 1) for v in range(7)])
    instance = Instance(tree, 1, [0], [2, 3])
    assert solve(instance) == solve(tree, 1, [0], [2, 3])
    assert solve(instance, 0) == solve(tree, 0, [0])
    assert solve(instance, existing=()) == solve(tree, 1, sites=[2, 3])
    assert solve(instance, sites="anywhere") == solve(tree, 1, [0]) != solve(instance)
    assert cover(instance, 4) == cover(tree, 4, [0], [2, 3])
    assert cover(instance, 1, (), "anywhere") == cover(tree, 1)
    assert assign(instance, solve(instance))[0].center == 0
    assert assign(instance, solve(instance), ())[0].center == 3
    verify(instance, solve(instance))
    verify(instance, 0, solve(instance, 0))
    verify_cover(instance, cover(instance, 4))
    with pytest.raises(CertificateError, match="not-a-site"):
        verify(instance, solve(instance, sites="anywhere"))
    with pytest.raises(CertificateError, match="not-a-site"):
        verify_cover(instance, cover(instance, 4, sites=[7]))
    with pytest.raises(InputError, match="is not given: use k="):
        solve(Instance(tree))
    with pytest.raises(InputError, match="go by name"):
        verify(instance, solve(instance), [0])
