"""A program's preconditions, such as `k < n`. They are parsed, and never run as code."""

import operator
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from kcenter_exact.contest.spans import Span, whole
from kcenter_exact.core.rationals import fraction_text
from kcenter_exact.errors import InputError, at, quote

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
