"""Refuse at once the numbers on which `fast` would run for many minutes.

Every distance can be as long as the longest number, and dividing by a long weight takes quadratic
time. No float comes near these limits: written out in full, it has at most 325 digits.
"""

from collections.abc import Sequence

from kcenter_exact.core.columns import Column, all_whole
from kcenter_exact.core.rationals import Rational
from kcenter_exact.errors import InputError
from kcenter_exact.solvers.problem import Problem

LONG = 1000
"""A number is long if its numerator or its denominator has more digits."""

MAX_VERTICES_TIMES_DIGITS = 30_000_000
MAX_WEIGHT_DIGITS = 300_000


def refuse_long_numbers(problem: Problem) -> None:
    """Raise `InputError` if the tree is too large for its long numbers, or has too many."""
    weights = _long(problem.weight)
    longest = max([0, *weights, *_long(problem.length), *_long([h for _, h in problem.old])])
    if len(problem) * longest > MAX_VERTICES_TIMES_DIGITS:
        raise InputError(
            f"a number has about {longest:,} digits when it is written out in full, and with such "
            f"numbers the limit is {MAX_VERTICES_TIMES_DIGITS // longest:,} vertices: round it, or "
            "change the unit"
        )
    if sum(weights) > MAX_WEIGHT_DIGITS:
        raise InputError(
            f"written out in full, the weights of more than {LONG:,} digits have more than the "
            f"limit of {MAX_WEIGHT_DIGITS:,} digits together: round them, or change the unit"
        )


def _long(numbers: Sequence[Rational]) -> list[int]:
    """Return about how many digits each long number has."""
    values, least = Column.of(numbers).values, 10**LONG
    parts = values if all_whole(values) else [max(x.as_integer_ratio()) for x in values]
    if max(parts, default=0) < least:
        return []
    return [part.bit_length() * 30_103 // 100_000 for part in parts if part >= least]
