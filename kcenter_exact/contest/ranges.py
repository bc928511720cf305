"""How a statement bounds its numbers: ranges such as `1..30`, and requirements such as `k < n`.

Requirements are parsed, and never run as code.
"""

import operator
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from kcenter_exact.core.rationals import exact, fraction_text
from kcenter_exact.errors import InputError, at, quote

Range: TypeAlias = str | int | tuple[int, int]

QUANTITIES = ("n", "k", "r", "demands", "leaves")

_SIGNS: dict[str, Callable[[int, int], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    "==": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
_SPELLINGS = {"=": "==", "≤": "<=", "≥": ">=", "≠": "!="}
_MIRRORED = {"<": ">", "<=": ">=", ">=": "<=", ">": "<"}
_ROUNDS = 12  # more than the longest chain of quantities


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


class Requirement(NamedTuple):
    left: str | int
    sign: str
    right: str | int

    def holds(self, values: Mapping[str, int]) -> bool:
        left, right = (values[s] if isinstance(s, str) else s for s in (self.left, self.right))
        return _SIGNS[self.sign](left, right)

    def __str__(self) -> str:
        return " ".join(part if isinstance(part, str) else fraction_text(part) for part in self)


def parse_requirements(given: object) -> tuple[Requirement, ...]:
    """Read one text or several. Commas separate comparisons, which may be chained.

    >>> [str(requirement) for requirement in parse_requirements("1 ≤ k < n, leaves != 2")]
    ['1 <= k', 'k < n', 'leaves != 2']
    """
    texts = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    parts = (part for text in texts for part in str(text).split(","))
    return tuple(dict.fromkeys(found for part in parts for found in _chain(part.strip())))


def _chain(text: str) -> Iterator[Requirement]:
    with at(f"require {quote(text)}"):
        parts = re.split(r"([<>=!]=|[<>=≤≥≠])", text)
        if len(parts) < 3:
            raise InputError("expected a comparison, such as 'k < n'")
        sides = [_side(part.strip()) for part in parts[::2]]
    for left, sign, right in zip(sides, parts[1::2], sides[1:], strict=False):
        yield Requirement(left, _SPELLINGS.get(sign, sign), right)


def _side(text: str) -> str | int:
    if text.lower() in QUANTITIES:
        return text.lower()
    try:
        return whole(text)
    except InputError:
        known = ", ".join(QUANTITIES)
        raise InputError(f"{quote(text)} is not one of {known}, or a whole number") from None


def narrowed(
    spans: Mapping[str, Span], requirements: Iterable[Requirement]
) -> dict[str, Span] | None:
    """Cut from each span values that cannot meet the requirements. None if nothing is left."""
    left = dict(spans)
    stated = list(requirements)
    both_ways = stated + [Requirement(b, _MIRRORED.get(sign, sign), a) for a, sign, b in stated]
    for _ in range(_ROUNDS):
        before = dict(left)
        for one, sign, other in both_ways:
            own, bound = (left[s] if isinstance(s, str) else Span(s, s) for s in (one, other))
            cut = _cut(own, sign, bound)
            if cut.low > cut.high or (one == other and not _SIGNS[sign](0, 0)):
                return None
            if isinstance(one, str):
                left[one] = cut
        if left == before:
            break
    return left


def _cut(span: Span, sign: str, other: Span) -> Span:
    low, high = span
    if sign == "!=":
        return Span(low + (other == (low, low)), high - (other == (high, high)))
    if sign in ("<", "<=", "=="):
        high = min(high, other.high - (sign == "<"))
    if sign in (">", ">=", "=="):
        low = max(low, other.low + (sign == ">"))
    return Span(low, high)
