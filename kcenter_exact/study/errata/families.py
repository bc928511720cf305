"""Instances of any size on which the printed algorithm is wrong, whatever its n₀."""

from fractions import Fraction

from kcenter_exact.core.model import Instance
from kcenter_exact.core.rationals import Rational
from kcenter_exact.core.tree import Tree
from kcenter_exact.errors import InputError, quote


def lopsided_path(n: int) -> Instance:
    """Return a path of n ≥ 17 vertices whose radius the first round lowers from 24/5 to 100/21.

    This is erratum 1. Four vertices matter, at 0, 10, 15 and 16 along the path. The others are too
    light to matter, and are spread so that B begins at 12 and has its centroid at 14.
    """
    _require(n, 17)
    size = -(-n // 4)  # of B
    stretches = [(10, n - size - 2), (2, 2), (2, (size - 1) // 2), (1, size // 2 - 1), (1, 1)]
    lengths = [Fraction(span, edges) for span, edges in stretches for _ in range(edges)]
    weights: dict[int, Rational] = {vertex: Fraction(1, vertex + 4) for vertex in range(1, n)}
    weights |= {0: 1, n - size - 2: 1, n - 2: 20, n - 1: 4}
    edges = [(vertex, vertex + 1, length) for vertex, length in enumerate(lengths)]
    return Instance(Tree.from_edges(edges, weights), k=2)


def unit_star(n: int) -> Instance:
    """Return a star of n ≥ 5 vertices whose radius the first round lowers from 1 to 1/2.

    This is erratum 2, and it depends on neither the root, the pairing nor the choice of X.
    """
    _require(n, 5)
    return Instance(Tree.from_edges([(0, leaf, 1) for leaf in range(1, n)]), k=1)


def _require(n: int, least: int) -> None:
    if not isinstance(n, int) or n < least:
        raise InputError(f"n must be a whole number, {least} or more, not {quote(n)}")
