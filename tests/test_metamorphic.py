"""Changes to an instance whose effect on the radius is known, on trees beyond the oracle."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kcenter_exact import EdgePoint, Instance, Tree
from tests.reference import solved
from tests.strategies import any_sites, instances, points

LARGE = {"min_size": 90, "max_size": 300}
CASES = {"fast": any_sites(max_k=60, **LARGE), "linear": instances(**LARGE)}
FACTORS = st.sampled_from([Fraction(1, 3), Fraction(22, 7), 10**30, Fraction(1, 2**300)])

pytestmark = pytest.mark.parametrize("method", CASES)
fewer = settings(max_examples=settings().max_examples // 5)


def weights_of(tree):
    return dict(zip(tree.vertices, tree.weights, strict=True))


def changed(instance, edges, weights, move=lambda point: point):
    existing = [move(point) for point in instance.existing]
    sites = instance.sites if isinstance(instance.sites, str) else map(move, instance.sites)
    return Instance(Tree.from_edges(edges, weights), instance.k, existing, sites)


@fewer
@given(st.data(), FACTORS, FACTORS)
def test_scaling_weights_and_lengths_scales_the_radius(method, data, heavier, longer):
    def stretch(point):
        inside = isinstance(point, EdgePoint)
        return EdgePoint(point.u, point.v, point.offset * longer) if inside else point

    instance = data.draw(CASES[method])
    edges = [(u, v, length * longer) for u, v, length in instance.tree.edges()]
    weights = {v: weight * heavier for v, weight in weights_of(instance.tree).items()}
    scaled = solved(changed(instance, edges, weights, stretch), method)
    assert scaled.radius == solved(instance, method).radius * heavier * longer


@fewer
@given(st.data(), st.randoms(use_true_random=True))
def test_renaming_reordering_and_rerooting_change_nothing(method, data, random):
    def rename(point):
        inside = isinstance(point, EdgePoint)
        return EdgePoint(f"v{point.u}", f"v{point.v}", point.offset) if inside else f"v{point}"

    instance = data.draw(CASES[method])
    edges = [(*random.sample([f"v{u}", f"v{v}"], 2), gap) for u, v, gap in instance.tree.edges()]
    random.shuffle(edges)  # the first vertex named is the root
    weights = {f"v{v}": weight for v, weight in weights_of(instance.tree).items()}
    shuffled = changed(instance, edges, weights, rename)
    assert solved(shuffled, method).radius == solved(instance, method).radius


@fewer
@given(instances(**LARGE), st.fractions(0, 1, max_denominator=9))
def test_subdividing_edges_with_weightless_vertices_changes_nothing(method, instance, share):
    occupied = [{point.u, point.v} for point in instance.existing if isinstance(point, EdgePoint)]
    edges, weights = [], weights_of(instance.tree)
    for u, v, length in instance.tree.edges():
        if {u, v} in occupied:
            edges.append((u, v, length))
        else:
            edges += [(u, (u, v), length * share), ((u, v), v, length * (1 - share))]
            weights[u, v] = 0
    assert solved(changed(instance, edges, weights), method).radius == solved(instance).radius


@pytest.mark.slow
@fewer
@given(st.data())
def test_one_more_center_never_hurts(method, data):
    instance = data.draw(CASES[method])
    tree, k, existing, sites = instance.tree, instance.k, instance.existing, instance.sites
    allowed = st.sampled_from(tree.vertices if isinstance(sites, str) else sites)
    extra = data.draw(points(tree) if sites == "anywhere" else allowed)
    free = solved(Instance(tree, k + 1, existing, sites), method).radius
    fixed = solved(Instance(tree, k, [*existing, extra], sites), method).radius
    assert free <= fixed <= solved(instance, method).radius
