import random
from contextlib import contextmanager
from fractions import Fraction
from unittest.mock import patch

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from kcenter_exact import EdgePoint, InputError, Instance, Tree, cover
from kcenter_exact.solvers import fast
from kcenter_exact.solvers.fast import narrowing, sampling, scaled_tree, selection, sweep
from kcenter_exact.solvers.feasibility import greedy
from kcenter_exact.solvers.problem import Problem
from tests.benchmarks.cliffs import crowded_path, floats, parabola_star
from tests.benchmarks.passes import full_passes
from tests.benchmarks.shapes import PARENT, make_tree
from tests.reference import oracle_radius, possible_radii, solved
from tests.strategies import PALETTES, any_sites

NEAR_TIES = [[10**20, 10**20 + 1, 10**20 - 1], [Fraction(10**9, 10**9 + d) for d in range(3)]]
cases = any_sites(max_size=24, max_k=6, palettes=PALETTES + NEAR_TIES)
arithmetic = st.sampled_from([(256, 32, 2**31), (256, 0, 2**31), (-99, 32, 2**31), (256, 0, 0)])


@contextmanager
def limits(unit_bits, weight_bits, column_bits):
    """Lower the limits beyond which the solver computes in fractions."""
    with (
        patch.object(scaled_tree, "MAX_UNIT_BITS", unit_bits),
        patch.object(scaled_tree, "MAX_WEIGHT_UNIT_BITS", weight_bits),
        patch.object(sweep, "MAX_COLUMN_BITS", column_bits),
    ):
        yield


@given(cases, arithmetic, st.integers(0, 4))
def test_fast_agrees_with_the_oracle_whatever_the_sample(instance, bits, size):
    with limits(*bits), patch.object(sampling, "sample_size", lambda n, p: size):
        assert solved(instance, "fast") == solved(instance, "oracle")


@given(cases.map(Problem.of), arithmetic, st.booleans(), st.data())
def test_the_integer_pass_makes_the_same_picks_as_the_plain_one(problem, bits, open_balls, data):
    radius = data.draw(st.sampled_from(possible_radii(problem)))
    radius += data.draw(st.sampled_from([0, 0, Fraction(1, 10**30)]))
    open_balls = open_balls and radius > possible_radii(problem)[0]
    with limits(*bits):
        scaled = scaled_tree.ScaledTree.of(problem)
        result = sweep.sweep_tree(scaled, radius * scaled.radius_unit, open_balls=open_balls)
    assert result.packing() == greedy(problem, radius, open_balls=open_balls)


@pytest.mark.slow
@given(cases.map(Problem.of), arithmetic, st.integers(0, 6), st.sampled_from([1, 16]))
def test_selection_finds_the_radius_from_any_bracket(problem, bits, probes, draws):
    with (
        limits(*bits),
        patch.object(narrowing, "patience", lambda size: probes),
        patch.object(selection, "DRAWS", draws),
    ):
        assert fast.solve(problem).radius == oracle_radius(problem)


@pytest.mark.parametrize("sites", ["anywhere", "vertices"])
def test_selection_alone_takes_few_passes(sites):
    tree = make_tree("deep", 500)
    with patch.object(narrowing, "patience", lambda size: 0), full_passes(tree) as passes:
        solved(Instance(tree, 50, [7], sites))
    assert len(passes) <= 40


@pytest.mark.slow
@pytest.mark.parametrize("sampled", [True, False])
@pytest.mark.parametrize(
    ("tree", "sites", "radius"),
    [
        (parabola_star(450), "anywhere", 10 - Fraction(1, 2**905 - 2**453)),
        (crowded_path(700), "vertices", 2**701 + 1),
    ],
    ids=["star", "path"],
)
def test_crowded_candidates_cost_no_pass_each(tree, sites, radius, sampled):
    size = sampling.sample_size if sampled else lambda n, p: 0
    with patch.object(sampling, "sample_size", size), full_passes(tree) as passes:
        assert solved(Instance(tree, 1, (), sites)).radius == radius
    assert len(passes) <= 120


def test_a_tiny_length_leaves_the_passes_few_and_in_integers():
    tree = floats("deep", 2000, tiny=True)
    with full_passes(tree) as passes:
        solved(Instance(tree, 200))
    assert len(passes) <= 30
    assert all(sweep.balls_at(scaled, Fraction(1), True).ties_serve for scaled in passes[:1])


@pytest.mark.parametrize(
    ("size", "length", "weight", "offset", "message"),
    [
        (3100, "1e9999", 1, 0, "the limit is 3,000 vertices"),
        (3100, "1e-9999", 1, 0, "the limit is 3,000 vertices"),
        (3100, 1, 1, "1e-9999", "the limit is 3,000 vertices"),
        (31, 1, "1e-9999", 0, "limit of 300,000 digits together"),
    ],
)
def test_too_many_long_numbers_are_refused(size, length, weight, offset, message):
    def ask(size):
        edges = [(v, v + 1, 1 if v else length) for v in range(size - 1)]
        return Tree.from_edges(edges, default_weight=weight), 1, [EdgePoint(0, 1, offset)]

    assert solved(Instance(*ask(4))).radius > 0
    with pytest.raises(InputError, match=message):
        solved(Instance(*ask(size)))
    with pytest.raises(InputError, match=message):
        cover(*ask(size))


@given(any_sites(min_size=20, max_size=150, max_k=40), arithmetic, st.integers(0, 9))
def test_the_guide_never_runs_out_of_patience_on_ordinary_numbers(instance, bits, size):
    with (
        limits(*bits),
        patch.object(sampling, "sample_size", lambda n, p: size),
        patch.object(narrowing, "patience", lambda size: 60),
        patch.object(fast, "select_radius") as guard,
    ):
        solved(instance)
    guard.assert_not_called()


@pytest.mark.slow
@pytest.mark.parametrize("sites", ["anywhere", "vertices", range(0, 200, 3)])
def test_small_samples_take_several_rounds_and_reach_the_radius(sites):
    instance = Instance(make_tree("deep", 200), 2, [50], sites)
    scaled = scaled_tree.ScaledTree.of(Problem.of(instance))
    with patch.object(sampling, "narrow", wraps=narrowing.narrow) as rounds:
        assert sampling.lower_bound(scaled, 2, 4) == solved(instance, "search").radius
    assert rounds.call_count >= 2


@pytest.mark.slow
@pytest.mark.parametrize("shape", PARENT)
def test_passes_are_few_for_any_k(shape):
    tree = make_tree(shape, 3000)
    for sites in ("anywhere", "vertices", range(0, 3000, 2)):
        for k in (1, 10, 300, 2999):
            with full_passes(tree) as passes:
                solved(Instance(tree, k, (), sites))
            assert 1 <= len(passes) <= (2 if k == 1 else 40)


def test_unrelated_denominators_are_never_multiplied_together():
    primes, draw = list(sympy.primerange(1000, 20_000)), random.Random(1)
    edges = [(draw.randrange(v), v, Fraction(999, primes[v])) for v in range(1, len(primes))]
    tree = Tree.from_edges(edges, {v: Fraction(1, prime) for v, prime in enumerate(primes)})
    with full_passes(tree) as passes:
        radius = solved(Instance(tree, 50)).radius
    assert {scaled.radius_unit for scaled in passes} == {1}
    assert radius.denominator.bit_length() < 600


def test_radii_spread_over_a_thousand_scales_take_few_passes():
    tree = Tree.from_edges([(v, v + 1, 4**v) for v in range(1000)])
    for k in (2, 500, 999):
        with full_passes(tree) as passes:
            assert solved(Instance(tree, k)).radius == Fraction(4 ** (1001 - k) - 1, 6)
        assert len(passes) <= 60


@pytest.mark.parametrize(("radius", "fault"), [(0, "small"), ("1/2", "small"), (2, "large")])
def test_a_radius_that_is_not_optimal_gets_no_certificate(radius, fault):
    scaled = scaled_tree.ScaledTree.of(Problem.of(Instance(Tree.from_edges([(0, 1, 2)]), 1)))
    with pytest.raises(AssertionError, match=f"radius that is too {fault}"):
        narrowing.certify(scaled, 1, Fraction(radius))
