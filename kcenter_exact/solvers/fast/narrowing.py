"""The search over the radius (proofs_notes/06-fast.md).

Each probe is an exact pass with open balls, and keeps low ≤ r* < high. The search ends when a pass
with closed balls finds `low` feasible. Where it probes is left to a `Guide`.
"""

from fractions import Fraction
from typing import NamedTuple

from kcenter_exact.solvers.fast.guide import Guide
from kcenter_exact.solvers.fast.scaled_tree import ScaledTree
from kcenter_exact.solvers.fast.sweep import Sweep, sweep_tree


class Optimum(NamedTuple):
    """The closed pass at r*, and the witness."""

    closed: Sweep
    witness: list[int]


class Interval(NamedTuple):
    """What a search knows when it runs out of patience: low ≤ r* < high."""

    low: Fraction
    high: Fraction


def patience(size: int) -> int:
    """How many probes may go by before selection takes over (Theorem 6.3)."""
    return 40 + size.bit_length() ** 2 // 4


def narrow(tree: ScaledTree, p: int, bound: Fraction) -> Optimum | Interval:
    """Find r* for p ≥ 1, or run out of patience.

    `bound` is at least the floor and at most r*. If it is positive, it may well be r*.
    """
    if bound and (optimum := _if_feasible(tree, p, bound)):
        return optimum
    guide = Guide(p, len(tree), bound, tree.typical_radius())
    witness: list[int] | None = None  # the picks at the guide's low radius
    for _ in range(patience(len(tree))):
        result = sweep_tree(tree, guide.next_radius(), open_balls=True)
        if len(result.tops) > p:
            witness = result.picks()[: p + 1]
        guide.learn(result)
        del result
        if guide.suspects_low() and (optimum := _if_feasible(tree, p, guide.low.radius, witness)):
            return optimum
    high = guide.high.radius if guide.high else Fraction(max(tree.weight) * tree.span)
    return Interval(guide.low.radius, high)


def certify(tree: ScaledTree, p: int, radius: Fraction) -> Optimum:
    """Return the certificate of a radius that is known to be r*."""
    optimum = _if_feasible(tree, p, radius)
    if optimum is None:
        raise AssertionError("a solver returned a radius that is too small; please report this")
    return optimum


def _if_feasible(
    tree: ScaledTree, p: int, radius: Fraction, witness: list[int] | None = None
) -> Optimum | None:
    """Given a radius of at most r*, return its certificate if it is r*."""
    closed = sweep_tree(tree, radius)
    if len(closed.tops) > p:
        return None
    if not radius:
        return Optimum(closed, [])
    if tree.listed and radius == tree.floor:
        return Optimum(closed, [tree.listed.loneliest])
    witness = witness or sweep_tree(tree, radius, open_balls=True).picks()[: p + 1]
    if len(witness) <= p:
        raise AssertionError("a solver returned a radius that is too large; please report this")
    return Optimum(closed, witness)
