"""The description of an output."""

from dataclasses import dataclass
from functools import cached_property

from kcenter_exact.contest.layout import Line, placed, split_lines, unknown_word
from kcenter_exact.errors import InputError, at, quote

CENTERS = "center..."
_WORDS = ("radius", "diameter", "count", CENTERS)


@dataclass(frozen=True)
class Answer:
    """The lines of one case's output. Their breaks matter only in writing.

    `with_points` is the protocol's own form: one number, and then, if the program likes, a line
    `v` or `u v offset` for each center.
    """

    lines: tuple[Line, ...]
    with_points: bool = False

    @cached_property
    def words(self) -> Line:
        return tuple(word for line in self.lines for word in line)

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
        if is_cover and "count" not in answer:
            raise InputError("the question is how many centers a radius needs: add 'count'")
        if not is_cover and "count" in answer and CENTERS not in answer:
            raise InputError(
                "'count' without 'center...' answers how many centers a radius needs, which is "
                "asked by a layout with 'r' in place of 'k'"
            )
    return answer


def _check_word(word: str, seen: set[str], is_cover: bool) -> None:
    if word not in _WORDS:
        raise unknown_word(word, _WORDS)
    if word in seen:
        raise InputError(f"{word!r} is there twice")
    if word in ("radius", "diameter") and is_cover:
        raise InputError(f"{word!r} is no answer, since the question gives the radius")
    if {word, *seen} >= {"radius", "diameter"}:
        raise InputError(f"{word!r}: an answer has 'radius' or 'diameter', but not both")
    if word == "count" and CENTERS in seen:
        raise InputError(f"'count' must come before {CENTERS!r}")
