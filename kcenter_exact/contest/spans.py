"""Whole numbers, and ranges of them."""

import re
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from kcenter_exact.core.rationals import exact, fraction_text
from kcenter_exact.errors import InputError, quote

Range: TypeAlias = str | int | tuple[int, int]


class Span(NamedTuple):
    """The integers from `low` to `high`, both included."""

    low: int
    high: int

    @property
    def is_single(self) -> bool:
        return self.low == self.high

    def holds(self, *values: int) -> bool:
        return not values or self.low <= min(values) <= max(values) <= self.high

    def clamp(self, value: int) -> int:
        return max(self.low, min(self.high, value))

    def clamp_all(self, values: Sequence[int]) -> Sequence[int]:
        return values if self.holds(*values) else list(map(self.clamp, values))

    def part(self, low: int, high: int) -> "Span":
        """Return the overlap with `low..high`, or the value nearest to `low` if there is none."""
        return Span(self.clamp(low), self.clamp(max(low, high)))

    def __str__(self) -> str:
        return f"{fraction_text(self.low)}..{fraction_text(self.high)}"


def whole(value: object) -> int:
    """Read a whole number, 0 or more, or raise `InputError`."""
    number = exact(value)
    if not isinstance(number, int):
        raise InputError(f"{quote(value)} is not a whole number")
    return number


def parse_span(name: str, value: object) -> Span:
    """Read `(low, high)`, "LO..HI" or one number, or raise `InputError`."""
    ends = re.split(r"\.{2,}", value) if isinstance(value, str) else value
    try:
        bounds = [whole(end) for end in (ends if isinstance(ends, list | tuple) else [ends])]
    except InputError:
        bounds = []
    if len(bounds) not in (1, 2) or bounds[0] > bounds[-1]:
        raise InputError(
            f"{name.replace('_', ' ')}: expected LO..HI, whole numbers with 0 ≤ LO ≤ HI, "
            f"not {quote(value)}"
        )
    return Span(bounds[0], bounds[-1])
