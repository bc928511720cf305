"""Numbers, names and lists made short enough for a sentence or a picture."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from kcenter_exact.core.rationals import Rational, decimal_text, fraction_text
from kcenter_exact.core.tree import EdgePoint, Point
from kcenter_exact.errors import printable

_Item = TypeVar("_Item")
_LONGEST_NAME = 40


def number(value: Rational, digits: int = 8) -> str:
    """Write a number exactly if it is short, and otherwise rounded.

    >>> from fractions import Fraction
    >>> number(Fraction(24, 5)), number(Fraction(10**20, 3))
    ('24/5', 'about 3.3333333e+19')
    """
    if max(abs(value.numerator), value.denominator) < 10**digits:
        return fraction_text(value)
    return f"about {decimal_text(value, digits)}"


def name(point: Point) -> str:
    """Name a vertex or a point on an edge, with control characters escaped."""
    if isinstance(point, EdgePoint):
        offset = number(point.offset, 6)
        return f"the point {offset} from {name(point.u)} towards {name(point.v)}"
    text = printable(point)
    return text if len(text) <= _LONGEST_NAME else f"{text[:22]}...{text[-15:]}"


def listing(items: Sequence[_Item], show: Callable[[_Item], str], room: int = 60) -> str:
    """List as many items as fit in about so many characters, and count the others.

    >>> listing(range(1000), str, room=12)
    '0, 1, 2, 3 and 996 more'
    """
    shown: list[str] = []
    for item in items:
        room -= len(text := show(item)) + 2
        if room < 0 and shown and len(items) > len(shown) + 1:
            return f"{', '.join(shown)} and {len(items) - len(shown):,} more"
        shown.append(text)
    return ", ".join(shown) or "none"


def counted(count: int, singular: str, plural: str = "") -> str:
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"
