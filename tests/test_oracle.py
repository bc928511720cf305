"""The oracle against values worked out on paper, and against a search of a fine grid."""

from fractions import Fraction
from itertools import combinations, pairwise, product

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

import oracle
from oracle import TooLargeError, optimal_radius

PATH = [("a", "b", 2), ("b", "c", 4)], {"a": 1, "b": 1, "c": 3}
STAR = [("o", "x", 1), ("y", "o", 2), ("o", "z", 5)], {"o": 0, "x": 4, "y": 1, "z": 2}
SWITCH = [(None, 1, 0), (1, (), 3), ((), "d", 0)], {None: 2, 1: 1, (): 0, "d": 1}
SINGLE = [], {"a": 7}


def unit_path(vertex_count, length=1):
    edges = [(v - 1, v, length) for v in range(1, vertex_count)]
    return edges, dict.fromkeys(range(vertex_count), 1)


@pytest.mark.parametrize(
    ("tree", "k", "existing", "anywhere", "vertices"),
    [
        (PATH, 1, [], Fraction(9, 2), 6),  # a and c balance at 1·3·6/4; on c, a pays 6
        (PATH, 2, [], 1, 2),  # a and b share a center
        (PATH, 3, [], 0, 0),
        (PATH, 10**30, [], 0, 0),
        (PATH, 0, [("b", "b", 0)], 12, 12),  # c pays 3·4
        (PATH, 0, [("b", "c", 3)], 5, 5),  # a pays 2 + 3
        (PATH, 0, [("c", "b", 3)], 9, 9),  # c pays 3·3
        (PATH, 0, [("a", "a", 0), ("b", "c", 4)], 2, 2),  # b goes to a
        (PATH, 1, [("a", "b", Fraction(1, 2))], Fraction(3, 2), Fraction(3, 2)),  # new center on c
        (STAR, 1, [], 8, 10),  # x and z balance at 4·2·6/6; on o, z pays 2·5
        (STAR, 2, [], Fraction(12, 5), 3),  # x and y balance at 4·1·3/5; on o, x pays 4
        (STAR, 3, [], 0, 0),  # o weighs nothing
        (SWITCH, 1, [], 2, 3),
        (SWITCH, 2, [], 0, 0),
        (SINGLE, 1, [], 0, 0),
        (SINGLE, 0, [("a", "a", 0)], 0, 0),
        (([("a", "b", 5)], {"a": 0, "b": 0}), 0, [], 0, 0),
        (unit_path(30), 3, [], Fraction(9, 2), 5),  # three runs of ten vertices
    ],
)
def test_known_values(tree, k, existing, anywhere, vertices):
    edges, weights = tree
    for sites, expected in ("anywhere", anywhere), ("vertices", vertices):
        radius = optimal_radius(iter(edges), weights, k, iter(existing), sites)
        assert radius == expected
        assert type(radius) is Fraction


def test_numbers_too_long_to_print():
    huge = 10**5000
    radius = optimal_radius([(0, 1, Fraction(1, huge + 3))], {0: huge, 1: 1}, 1)
    assert radius == Fraction(huge, (huge + 1) * (huge + 3))


def test_refuses_no_center_at_all():
    with pytest.raises(ValueError, match="no existing center"):
        optimal_radius(*SINGLE, 0)


def test_refuses_unknown_sites():
    with pytest.raises(ValueError, match="not 'edges'"):
        optimal_radius(*PATH, 1, sites="edges")


def test_vertex_limit():
    assert optimal_radius(*unit_path(80), 1, sites="vertices") == 40
    for vertex_count in 81, 100_000:
        with pytest.raises(TooLargeError, match="at most 80 vertices"):
            optimal_radius(*unit_path(vertex_count), 1)


def test_long_numbers_lower_the_vertex_limit():
    with pytest.raises(TooLargeError, match="bits the oracle takes at most 13 vertices"):
        optimal_radius(*unit_path(14, length=10**5000), 1)


def test_step_limit(monkeypatch):
    monkeypatch.setattr(oracle, "MAX_STEPS", 2)
    with pytest.raises(TooLargeError, match="at most 2 search steps"):
        optimal_radius(*unit_path(12), 4)


# Whole lengths and weights in 0..3 put every balance point on a multiple of 1/60.
GRID = 60


def grid_radius(edges, weights, k, existing, sites):
    """Cut the edges into steps of 1/GRID, and try every k of the cut points."""
    neighbours = {v: [] for v in weights}
    nodes = {(v, v, 0): v for v in weights}
    for u, v, length in edges:
        chain = [u, *((u, v, step) for step in range(1, length * GRID)), v]
        nodes |= {(u, v, Fraction(step, GRID)): node for step, node in enumerate(chain)}
        for a, b in pairwise(chain):
            neighbours.setdefault(a, []).append((b, min(length, 1)))
            neighbours.setdefault(b, []).append((a, min(length, 1)))

    costs = dict.fromkeys(neighbours, ())
    for vertex, weight in weights.items():
        stack = [(vertex, None, 0)]
        while stack:
            node, previous, steps = stack.pop()
            costs[node] += (weight * steps,)
            stack += [(to, node, steps + gap) for to, gap in neighbours[node] if to != previous]

    allowed = {costs[node] for node in (weights if sites == "vertices" else neighbours)}
    fixed = [costs[nodes[point]] for point in existing]
    best = min(
        max(map(min, zip(*chosen, *fixed, strict=True)))
        for chosen in combinations(allowed, min(k, len(allowed)))
    )
    return Fraction(best, GRID)


@st.composite
def instances(draw):
    sites = draw(st.sampled_from(["anywhere", "vertices"]))
    k = draw(st.sampled_from([1, 2, 0] if sites == "anywhere" else [1, 2, 3, 0]))
    small = sites == "anywhere" and k == 2  # the pairs of grid points are many
    labels = draw(st.permutations(range(draw(st.integers(3, 4 if small else 7)))))
    lengths = st.sampled_from([1, 1, 0] if small else [1, 2, 3, 0])
    edges = [
        (*draw(st.permutations([v, draw(st.sampled_from(labels[:position]))])), draw(lengths))
        for position, v in enumerate(labels[1:], start=1)
    ]
    weights = {v: draw(st.sampled_from([1, 2, 3, 0])) for v in sorted(labels)}
    points = [(v, v, 0) for v in weights]
    points += [(u, v, Fraction(i * length, 3)) for (u, v, length), i in product(edges, range(4))]
    existing = draw(st.lists(st.sampled_from(points), min_size=int(k == 0), max_size=2))
    return edges, weights, k, existing, sites


@seed(1)
@settings(max_examples=120, deadline=None, database=None)
@given(instances())
def test_agrees_with_grid_search(instance):
    assert optimal_radius(*instance) == grid_radius(*instance)
