"""The checker accepts exactly the certificates that the definition accepts, and says why not."""

import pickle
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kcenter_exact import (
    CertificateError,
    Cover,
    EdgePoint,
    InputError,
    Instance,
    Solution,
    Tree,
    checker,
    cover,
    solve,
    verify,
    verify_cover,
)
from kcenter_exact.core.columns import Column
from tests.reference import distance_between, solved
from tests.strategies import PALETTES, any_sites, points

LINE = Tree.from_edges([("a", "b", 2), ("b", "c", 2), ("c", "d", 2)], {"d": 0}, default_weight=1)
GOOD = {"radius": 2, "centers": ["b"], "witness": ["a", "c"]}
UNRELATED = [Fraction(2**1200, 2**1200 + odd) for odd in (1, 3, 5)]


def first_fault(instance, answer):
    """The definition of a certificate, pair by pair; the order of the rules is the checker's."""
    tree, radius, is_cover = instance.tree, answer.radius, isinstance(answer, Cover)
    weight, distance = dict(zip(tree.vertices, tree.weights, strict=True)), distance_between(tree)
    sites = tree.vertices if isinstance(instance.sites, str) else instance.sites

    def cost(vertex, point):
        return weight[vertex] * distance(vertex, point)

    def shared_cost(u, v):
        if instance.sites == "anywhere":
            return Fraction(weight[u] * cost(v, u), weight[u] + weight[v])
        return min(max(cost(u, site), cost(v, site)) for site in sites)

    def too_close(value):
        return value <= radius if is_cover else value < radius

    centers, witness = [*instance.existing, *answer.centers], answer.witness
    size = len(answer.centers) if is_cover else instance.k + 1 if radius else 0
    if radius and not is_cover and len(witness) == 1:
        size = size if any(too_close(cost(*witness, site)) for site in sites) else 1
    for center in answer.centers if instance.sites != "anywhere" else ():
        ends = (center.u, center.v) if isinstance(center, EdgePoint) else (center,)
        if not (on := [end for end in ends if not distance(end, center)]):
            return "not-a-vertex"
        if not set(on) & set(sites):
            return "not-a-site"
    if any(weight[v] and all(cost(v, c) > radius for c in centers) for v in tree.vertices):
        return "uncovered-vertex"
    if len(witness) != size:
        return "witness-size"
    if not all(weight[v] for v in witness):
        return "weightless-witness"
    if any(too_close(cost(v, old)) for v in witness for old in instance.existing):
        return "witness-served"
    if any(too_close(shared_cost(u, v)) for u, v in combinations(witness, 2)):
        return "witness-overlap"
    return None


@settings(max_examples=6 * settings().max_examples)
@given(any_sites(max_size=9, palettes=[*PALETTES[:5], UNRELATED]), st.booleans(), st.data())
def test_tampered_certificates_get_the_verdict_of_the_definition(instance, is_cover, data):
    tree, k, existing, sites = instance.tree, instance.k, instance.existing, instance.sites
    answer = solve(tree, k, existing, sites)
    answer = cover(tree, answer.radius, existing, sites) if is_cover else answer
    hair = Fraction(1, 10**70)
    radius = answer.radius * data.draw(st.sampled_from([1, 1, 1, 1 + hair, 1 - hair, 2]))
    centers, witness = list(answer.centers), list(answer.witness)
    if centers and data.draw(st.integers(0, 3)) == 3:
        centers[data.draw(st.integers(0, len(centers) - 1))] = data.draw(points(tree))
    if data.draw(st.booleans()):
        sizes = st.sampled_from([len(witness), len(witness), k + 1, 1])
        witness = data.draw(st.permutations(tree.vertices))[: data.draw(sizes)]
    answer = type(answer)(radius, centers, witness)
    try:
        if is_cover:
            verify_cover(tree, answer, existing, sites)
        else:
            verify(tree, k, answer, existing, sites)
        reason = None
    except CertificateError as error:
        reason = error.reason
    assert reason == first_fault(instance, answer)


@pytest.mark.parametrize(
    ("change", "message", "vertices"),
    [
        ({"radius": "-1/2"}, "negative-radius: the radius is below 0", ""),
        ({"centers": ["a", "c"]}, "too-many-centers: 2 centers, but k is 1", ""),
        ({"centers": ["x"]}, "unknown-vertex: the tree has no vertex 'x'", "x"),
        ({"witness": ["a", "x"]}, "unknown-vertex: the tree has no vertex 'x'", "x"),
        ({"centers": [EdgePoint("a", "c", 1)]}, "unknown-edge: no edge joins 'a' and 'c'", "ac"),
        ({"centers": [EdgePoint("a", "a", 0)]}, "unknown-edge: no edge joins 'a' and 'a'", "aa"),
        (
            {"centers": [EdgePoint("b", "a", "7/3")]},
            "off-the-edge: a center is not between 'b' and 'a'",
            "ba",
        ),
        (
            {"centers": [EdgePoint("b", "c", 1)], "sites": "vertices"},
            "not-a-vertex: a center lies between 'b' and 'c'",
            "bc",
        ),
        ({"sites": ["a", "c"]}, "not-a-site: 'b' is not a listed site", "b"),
        (
            {"centers": [EdgePoint("a", "b", 2)], "sites": ["a"]},
            "not-a-site: 'b' is not a listed site",
            "b",
        ),
        ({"centers": ["a"]}, "uncovered-vertex: no center serves 'c' within the radius", "c"),
        ({"centers": []}, "uncovered-vertex: no center serves 'a' within the radius", "a"),
        ({"witness": ["a"]}, "witness-size: the witness has 1 vertices, and must have 2", ""),
        ({"witness": "abc"}, "witness-size: the witness has 3 vertices, and must have 2", ""),
        ({"witness": ["a", "a"]}, "repeated-witness: 'a' is in the witness twice", "a"),
        ({"witness": ["a", "d"]}, "weightless-witness: witness 'd' has weight 0", "d"),
        (
            {"existing": [EdgePoint("d", "c", "1/2")]},
            "witness-served: an existing center is too close to witness 'c'",
            "c",
        ),
        ({"witness": "cb"}, "witness-overlap: one center could serve both 'b' and 'c'", "bc"),
    ],
)
def test_each_rejection_names_its_reason_and_its_vertices(change, message, vertices):
    claim = {key: change.get(key, value) for key, value in GOOD.items()}
    question = {key: value for key, value in change.items() if key not in GOOD}
    with pytest.raises(CertificateError) as caught:
        verify(LINE, 1, Solution(**claim), **question)
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert (str(error), error.vertices) == (message, tuple(vertices))
        assert error.reason == message.partition(":")[0]
        assert error.args == (error.reason, error.detail, *vertices)


@pytest.mark.parametrize("center", ["b", EdgePoint("a", "b", 2), EdgePoint("b", "c", 0)])
def test_the_end_of_an_edge_counts_as_a_vertex(center):
    solution = Solution(2, [center], ["a", "c"])
    assert first_fault(Instance(LINE, 1, (), "vertices"), solution) is None
    verify(LINE, 1, solution, sites="vertices")


@pytest.mark.parametrize("ends", ["ab", "ba"])
def test_balls_that_overlap_only_inside_an_edge_are_caught(ends):
    tree = Tree.from_edges([(*ends, 10)], {"a": 2, "b": 3})
    verify(tree, 1, Solution(12, [EdgePoint("a", "b", 6)], "ab"))
    with pytest.raises(CertificateError, match="witness-overlap"):
        verify(tree, 1, Solution("12.001", [EdgePoint("a", "b", 6)], "ab"))


@pytest.mark.parametrize(
    ("denominators", "factor"),
    [
        ([1], 1),
        ([3, 5], 15),
        ([2**9999, 3], 3 * 2**9999),
        ([3**1300, 2**2048], 3**1300 * 2**2048),
        ([3**1300, 2**2049], 1),
        ([2**65535] + [1] * (2**15 - 1), 2**65535),
        ([2**65535] + [1] * 2**15, 1),
    ],
    ids=lambda value: "case",
)
def test_lengths_become_integers_only_while_those_stay_short(denominators, factor):
    lengths = [Fraction(d > 1, d) for d in denominators]
    found, scaled = checker._made_whole(lengths)
    assert (found, scaled[:2]) == (factor, [length * factor for length in lengths[:2]])
    assert (type(scaled[0]) is int) == (factor % denominators[0] == 0)


@given(any_sites(max_size=9), st.sampled_from([1, 6]), st.sampled_from([1, 10]))
def test_columns_in_any_unit_get_the_same_solution_and_verdicts(instance, unit, other):
    tree, units = instance.tree, (unit, other)
    columns = [
        Column(tuple(number * unit for number in numbers), unit)
        for numbers, unit in zip((tree.lengths, tree.weights), units, strict=True)
    ]
    same = replace(instance, tree=Tree(tree.vertices, tree.parents, *columns))
    solution = solved(same)
    assert solution == solved(instance)
    for radius in {solution.radius * Fraction(99, 100), solution.radius + 1} - {0}:
        with pytest.raises(CertificateError):
            verify(same.tree, same.k, replace(solution, radius=radius), same.existing, same.sites)


def test_a_witness_at_radius_zero_is_refused():
    with pytest.raises(CertificateError, match="must have 0"):
        verify(LINE, 3, Solution(0, "abc", "a"))


@pytest.mark.parametrize("answer", [None, Solution(2, None, ()), Solution(2, [["b"]], "ac")])
def test_what_is_no_solution_is_bad_input(answer):
    with pytest.raises(InputError):
        verify(LINE, 1, answer)
