"""How large a question `coqc` can be given. tests/benchmarks/prove.py measures these limits.

Coq computes bit by bit, so its time for a vertex grows as the square of the numbers' length.
"""

from collections.abc import Iterable
from math import isqrt, lcm

from kcenter_exact import checker
from kcenter_exact.core.model import Instance
from kcenter_exact.core.rationals import Rational
from kcenter_exact.core.tree import EdgePoint, Tree
from kcenter_exact.errors import InputError

MAX_VERTICES = 50_000
MAX_BITS = 10_000
MAX_WORK = 5 * 10**9  # points × bits²

_INSTEAD = "`kcenter verify --second-opinion` runs the same checker without this limit"


def check_size(instance: Instance, k: int, claim: checker.Claim | None = None) -> None:
    """Raise `InputError` if Coq might take more than about two minutes.

    Without a claim, it refuses the instances that are too large whatever their answer is.
    """
    vertices = len(instance.tree)
    centers = len(instance.existing) + (len(claim.centers) if claim else 0)
    for count, what in (vertices, "vertices"), (centers, "centers"):
        if count > MAX_VERTICES:
            raise InputError(f"{count:,} {what} are over the limit of {MAX_VERTICES:,}; {_INSTEAD}")
    allowed = min(MAX_BITS, isqrt(MAX_WORK // max(vertices, centers)))
    if (needed := bits(instance, k, claim)) > allowed:
        raise InputError(
            f"the numbers are too long for Coq: they come to at least {needed:,} bits, and the "
            f"limit for a tree of this size is {allowed:,}; {_INSTEAD}"
        )


def bits(instance: Instance, k: int, claim: checker.Claim | None) -> int:
    """Estimate the length of what the checker compares, in which one number of each kind meets."""
    radii = [claim.radius] if claim else []
    offsets = [point[2] for point in (claim.centers if claim else ()) if len(point) == 3]
    offsets += [point.offset for point in instance.existing if isinstance(point, EdgePoint)]
    of_the_claim = _longest([k]) + _longest(radii) + _longest(offsets)
    return of_the_claim + _longest(instance.tree.weights) + _distance_bits(instance.tree)


def _longest(numbers: Iterable[Rational]) -> int:
    return max((x.numerator.bit_length() + x.denominator.bit_length() for x in numbers), default=0)


def _distance_bits(tree: Tree) -> int:
    """Short lengths can add up to a long distance, whose denominator is a multiple of them all."""
    common = [1] * len(tree)  # on the way from the root
    for vertex, length in enumerate(tree.lengths):
        common[vertex] = lcm(common[tree.parents[vertex]], length.denominator)
        if common[vertex].bit_length() > MAX_BITS:
            break
    return 2 * max(common).bit_length() + int(max(tree.lengths)).bit_length()
