"""The recursion bounds: first as algebra, then as limits on real runs."""

from functools import cache
from unittest.mock import patch

import pytest
import sympy
from hypothesis import given

from kcenter_exact.solvers import linear
from kcenter_exact.solvers.linear import pairing
from kcenter_exact.study import bounds
from kcenter_exact.study.bounds import A, c, k, p
from tests.reference import all_rounds, all_runs, recorded
from tests.strategies import prunable

both_ways = pytest.mark.parametrize("use_bracket", [True, False])
cases = prunable(max_size=120, max_centers=4)
more = sympy.Symbol("more", nonnegative=True, integer=True)


def test_the_papers_inequality_is_its_induction_step():
    guess = c * 2 ** (p * k)
    step = bounds.PAPER_RECURRENCE.rhs.subs({A(p): guess, A(p - 1): guess.subs(p, p - 1)})
    assert sympy.simplify(sympy.expand(step / guess) - 1 - bounds.PAPER_INEQUALITY) == 0


def test_the_papers_inequality_holds_from_13_and_fails_at_12():
    assert bounds.paper_inequality_holds_from(13)
    assert not bounds.paper_inequality_holds_from(12)
    assert bounds.PAPER_INEQUALITY.subs({k: 12, p: 1}) == sympy.Rational(1, 1536)


@pytest.mark.parametrize(
    ("recurrence", "start", "coefficient"),
    [
        (bounds.PAPER_RECURRENCE, c, 31 * c / 15),
        (bounds.REPAIRED_RECURRENCE, bounds.REPAIRED_START, 4 * k + 104),
    ],
)
def test_the_closed_form_solves_the_recurrence_and_grows_as_16_k_squared(
    recurrence, start, coefficient
):
    form = bounds.closed_form(recurrence, start)
    solved = (recurrence.lhs - recurrence.rhs).subs({A(p): form, A(p - 1): form.subs(p, p - 1)})
    assert sympy.simplify(solved) == 0
    assert sympy.simplify(form.subs(p, 0) - start) == 0
    # The form is a·x − b with x = (16k²)^p; it is below coefficient·x if a ≤ coefficient and b ≥ 0.
    x = sympy.Symbol("x")
    a, minus_b = sympy.Poly(
        form.subs(p, sympy.log(x) / sympy.log(16 * k**2)).simplify(), x
    ).all_coeffs()
    assert sympy.factor((coefficient - a).subs(k, 1 + more)).is_nonnegative
    assert sympy.factor(minus_b.subs(k, 1 + more)).is_negative


def test_the_constants_cover_the_passes_that_the_proof_lists():
    size = sympy.Rational(7, 3)  # vertices for each demand, at most
    passes = 1 + 5 * (2 * k - 2) + 7 + 7 + 1
    assert sympy.expand((bounds.ROUND_STEPS - passes * size - 51).subs(k, 1 + more)).is_positive
    ends = 4 * k + 3 * ((6 * k) ** 2 + 2 * k)
    assert sympy.expand((bounds.END_STEPS - ends).subs(k, 1 + more)).is_positive


def test_rounding_never_costs_the_promised_progress():
    def pruned(m):
        return sympy.ceiling(5 * sympy.floor(sympy.ceiling(m / 2) / 2) / 8)

    assert all(8 * pruned(m) >= m + 1 for m in map(sympy.Integer, range(3, 14)))
    assert pruned(sympy.Integer(2)) == 0
    m = 14 + more
    assert sympy.expand(5 * (m - 2) / 32 - (m + 1) / 8).is_nonnegative
    assert linear.base_size(k) / (2 * k) == 3


def test_slacks_cross_once_and_the_heavier_vertex_has_less_above_the_crossing():
    light, extra, step = sympy.symbols("light extra step", positive=True)
    to_a, to_b, radius = sympy.symbols("to_a to_b radius", real=True)
    heavy = light + extra
    with patch.object(pairing, "Fraction", lambda top, bottom: top / bottom):
        crossing = pairing.crossing_radius(heavy, to_a, light, to_b)
    gap = (radius / heavy - to_a) - (radius / light - to_b)
    assert [sympy.simplify(root - crossing) for root in sympy.solve(gap, radius)] == [0]
    assert sympy.factor(gap.subs(radius, crossing + step)).is_negative
    assert sympy.factor(gap.subs(radius, crossing - step)).is_positive
    printed_t = (light * to_b - heavy * to_a) / (heavy - light)
    assert sympy.simplify(heavy * (to_a + printed_t) - crossing) == 0


@pytest.mark.slow
@both_ways
@given(cases)
def test_each_round_keeps_its_bounds(use_bracket, instance):
    for _, played in all_rounds(recorded(instance, use_bracket)):
        problem = played.problem
        n, centers = len(problem.demands), problem.k
        assert len(problem) <= 2 * (n + len(problem.old))
        assert centers <= len(played.candidates) <= 8 * centers // 3
        assert all(n // (2 * centers) <= len(c.demands) < n / centers for c in played.candidates)
        assert played.radius is not None or 16 * centers * len(played.pruned) >= n
        assert len(played.calls) <= centers + problem.p - 2
        assert sum(len(call.problem.demands) for call in played.calls) <= centers * n
        assert all(
            call.problem.p < problem.p and call.problem.k <= centers for call in played.calls
        )
        own_steps = played.steps - sum(call.steps for call in played.calls)
        assert len(problem) <= own_steps <= int(bounds.ROUND_STEPS.subs(k, centers)) * n


@cache
def steps_per_demand(new, centers):
    return bounds.step_bound(p=new, k=centers, n=1)


@pytest.mark.slow
@both_ways
@given(cases)
def test_each_run_keeps_its_bounds(use_bracket, instance):
    """The closed form is far too loose to show that runs are linear: see the bounds of a round."""
    for run in all_runs(recorded(instance, use_bracket)):
        problem = run.problem
        assert run.depth <= problem.p
        assert run.steps <= steps_per_demand(problem.p, problem.k) * max(1, len(problem.demands))
