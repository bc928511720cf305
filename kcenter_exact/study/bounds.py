"""The recursion bounds, the paper's and the repaired solver's, in SymPy.

A running time that is linear in n is written T(p, n) = A(p)·n, so each recurrence below is one for
the coefficient A. proofs_notes/05-running-time.md derives them.

>>> paper_inequality_holds_from(13), paper_inequality_holds_from(12)
(True, False)
>>> step_bound(p=1, k=1, n=100)
162400
"""

import sympy

__all__ = [
    "PAPER_INEQUALITY",
    "PAPER_RECURRENCE",
    "REPAIRED_RECURRENCE",
    "closed_form",
    "paper_inequality_holds_from",
    "step_bound",
]

k, c = sympy.symbols("k c", positive=True, integer=True)
p = sympy.Symbol("p", nonnegative=True, integer=True)
A = sympy.Function("A")

PAPER_RECURRENCE = sympy.Eq(A(p), (1 - 1 / (16 * k)) * A(p) + k * A(p - 1) + c * k)
"""Section 5: T(p, n) = T(p, n − n/16k) + k·T(p − 1, n) + ckn, divided by n."""

PAPER_INEQUALITY = -1 / (16 * k) + k * 2**-k + k * 2 ** (-p * k)
"""Section 5's induction, for A(p) = c·2^(pk), needs this to be at most 0."""

ROUND_STEPS = 90 * k
"""Steps for each demand in one round of the repaired solver, without its recursive calls."""

END_STEPS = 120 * k**2
"""Steps for each demand before the first round and in the base case."""

REPAIRED_RECURRENCE = sympy.Eq(A(p), 16 * k * (k * A(p - 1) + ROUND_STEPS) + END_STEPS)
"""The sizes of all rounds add up to at most 16kn."""

REPAIRED_START = 4 * k
"""A(0): one pass over at most 2(n + k) vertices."""


def closed_form(recurrence: sympy.Eq, start: sympy.Expr) -> sympy.Expr:
    """Solve a `recurrence` of the form A(p) = a·A(p − 1) + b, where A(0) is `start`."""
    [step] = sympy.solve(recurrence, A(p))
    factor, constant = sympy.Poly(step, A(p - 1)).all_coeffs()
    return factor**p * start + constant * (factor**p - 1) / (factor - 1)


def paper_inequality_holds_from(least: int) -> bool:
    """Prove, by induction on k, that the paper's inequality holds for all k ≥ `least` and p ≥ 1.

    It is hardest at p = 1, where it says that a ratio is at most 1. If that is so at k = least,
    and the ratio never grows from there, it is so for every larger k. Returns False if this proof
    does not go through.
    """
    more = sympy.Symbol("more", nonnegative=True, integer=True)
    eases_with_p = sympy.diff(PAPER_INEQUALITY, p).is_negative
    ratio = sympy.expand(16 * k * PAPER_INEQUALITY.subs(p, 1) + 1)
    growth = sympy.simplify(ratio.subs(k, k + 1) / ratio)
    numerator, denominator = sympy.fraction(sympy.together(1 - growth).subs(k, least + more))
    never_grows = sympy.expand(numerator).is_nonnegative and denominator.is_positive
    return bool(eases_with_p and ratio.subs(k, least) <= 1 and never_grows)


_STEPS_PER_DEMAND = closed_form(REPAIRED_RECURRENCE, REPAIRED_START)


def step_bound(*, p: int, k: int, n: int) -> int:
    """Return the most steps that `linear` may count (Theorem 5.3).

    Args:
        p: The number of new centers.
        k: The number of new and existing centers together.
        n: The number of demands, at least 1.
    """
    values = {"p": p, "k": k}
    symbols = _STEPS_PER_DEMAND.free_symbols
    return n * int(_STEPS_PER_DEMAND.subs({symbol: values[symbol.name] for symbol in symbols}))
