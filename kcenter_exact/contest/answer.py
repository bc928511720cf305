"""The description of an output, such as `count center...`."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from kcenter_exact.contest.layout import Line, placed, quoted_text, split_lines, unknown_word
from kcenter_exact.core.rationals import Rational
from kcenter_exact.errors import InputError, Option, at, quote

CENTERS, ALL_CENTERS = "center...", "all-centers"

_SCALES = {"radius": (1, 0), "diameter": (2, 0), "diameter+1": (2, 1)}
"""The words that tell the radius, each with the factor and the addend that make its number."""

_LISTS = (CENTERS, ALL_CENTERS)
_WORDS = (*_SCALES, "count", *_LISTS)


@dataclass(frozen=True)
class Answer:
    """The lines of one case's output.

    `with_points` is the protocol's own form: one number, and then, if the program likes, a line
    `v` or `u v offset` for each center.
    """

    lines: tuple[Line, ...]
    with_points: bool = False

    @cached_property
    def words(self) -> Line:
        return tuple(word for line in self.lines for word in line)

    @property
    def lists_vertices(self) -> bool:
        return any(word in _LISTS for word in self.words)

    @property
    def measure(self) -> str:
        """The word by which this form tells the radius."""
        return next((word for word in self.words if word in _SCALES), "radius")

    def measured(self, radius: Rational) -> Rational:
        """Return the number that this form has for a radius."""
        factor, addend = _SCALES[self.measure]
        return factor * radius + addend

    def radius_from(self, number: Rational) -> Rational:
        """Undo `measured`."""
        factor, addend = _SCALES[self.measure]
        return number if factor == 1 else Fraction(number - addend, factor)

    def __contains__(self, word: str) -> bool:
        return word in self.words

    def __str__(self) -> str:
        return "; ".join(map(" ".join, self.lines))


RADIUS, COUNT = Answer((("radius",),)), Answer((("count",),))
RADIUS_AND_POINTS, COUNT_AND_POINTS = Answer(RADIUS.lines, True), Answer(COUNT.lines, True)


def parse_answer(text: object, is_cover: bool) -> Answer:
    """Raises `InputError` for a form that is malformed, or does not answer the question."""
    with at(f"answer {quote(text)}"):
        answer, seen = Answer(split_lines(text)), set[str]()
        for place, _, word in placed(answer.lines):
            with at(place):
                _check_word(word, seen, is_cover)
            seen.add(word)
        if not is_cover and "count" in answer and not answer.lists_vertices:
            raise InputError(
                "'count' without 'center...' answers how many centers a radius needs, which is "
                "asked by a layout with 'r' in place of 'k'"
            )
        if ALL_CENTERS in answer and "count" not in answer and answer.words[-1] != ALL_CENTERS:
            raise InputError(f"{ALL_CENTERS!r} must come last, unless 'count' says how many")
    return answer


def _check_word(word: str, seen: set[str], is_cover: bool) -> None:
    if quoted_text(word) is not None:
        raise InputError("an answer has no text: ", Option("find"), " picks it out from among text")
    if word not in _WORDS:
        raise unknown_word(word, _WORDS)
    if word in seen:
        raise InputError(f"{word!r} is there twice")
    if is_cover and (word in _SCALES or word == ALL_CENTERS):
        raise InputError(f"{word!r} is no answer, since the question gives the radius")
    for group in (_SCALES, _LISTS):
        if word in group and (others := seen.intersection(group)):
            raise InputError(f"{word!r}: an answer has {min(others)!r} or {word!r}, but not both")
    if word == "count" and (lists := seen.intersection(_LISTS)):
        raise InputError(f"'count' must come before {min(lists)!r}")
