"""Pick an answer out from among other text, with the pattern of `--find`."""

import re
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from kcenter_exact.contest import Case, most_words
from kcenter_exact.errors import printable, quote

_NUMBER = re.compile(
    r"""
    (?: (?<![\w-]) [-\u2212] )?             # after a word or a dash, this is a hyphen
    (?: \d+ (?: \.\d+ | \.(?=[eE]) )? | (?<![\w.]) \.\d+ )
    (?: [eE][-+]?\d+ | /\d+ )?
    (?<!\.)                                 # a full stop is no part of it
    """,
    re.VERBOSE,
)
_INSIDE = re.compile(r"(?<=[-\u2212+\d./eE])[-+\d./eE]")  # only here can a number be cut
_LOOK_BACK = 100  # characters, for the start of a number
_ONLY_THE_LAST = re.compile(r"(\(\?s\)\.\*|\(\?s:\.\*\))(?![?+])[^|]*")


class Captures(NamedTuple):
    """What a pattern captured, with a line for each match.

    It `repeats` if the group that captured first did so again. `cut` tells of the first number of
    which a group took only a part.
    """

    text: str
    repeats: bool = False
    cut: str | None = None


def captures(pattern: re.Pattern[str], output: str, cases: Sequence[Case]) -> Captures:
    """Take no more matches than the answers to these cases could need."""
    matches = list(islice(_matches(pattern, output), most_words(cases) + 1))
    if not matches:
        return Captures("")
    first = _groups(matches[0])[0]
    cuts = (_cut(match, group) for match in matches for group in _groups(match))
    return Captures(
        "\n".join(" ".join(match.groups("")) for match in matches),
        any(first in _groups(match) for match in matches[1:]),
        next(filter(None, cuts), None),
    )


def nothing_captured(pattern: re.Pattern[str]) -> str:
    return f"the pattern '{printable(pattern.pattern)}' captures nothing in it"


def for_the_last_match(pattern: re.Pattern[str], output: str) -> str | None:
    """Return a pattern that captures only what this one captures last, if one is seen to."""
    [last] = deque(_matches(pattern, output), maxlen=1)
    own = f"(?:{pattern.pattern})" if "|" in pattern.pattern else pattern.pattern
    for start in ("(?s).*", "(?s:.*)", r"(?s:.*)(?<![\w.])"):
        with suppress(re.error):  # its own flags must stand first
            match = re.match(start + own, last.string, re.MULTILINE)
            if match and match.regs[1:] == last.regs[1:]:
                return start + own
    return None


def _matches(pattern: re.Pattern[str], output: str) -> Iterator[re.Match[str]]:
    """Yield the matches that capture something."""
    text = output.replace("\r\n", "\n")
    # Such a pattern matches from the start or not at all, and a search would take quadratic time.
    is_single = _ONLY_THE_LAST.fullmatch(pattern.pattern)
    matches = filter(None, [pattern.match(text)]) if is_single else pattern.finditer(text)
    return filter(_groups, matches)


def _groups(match: re.Match[str]) -> list[int]:
    return [group for group, text in enumerate(match.groups(""), 1) if text.strip()]


def _cut(match: re.Match[str], group: int) -> str | None:
    """Say so if a group starts or ends inside a number. To leave out `.0` changes nothing."""
    text, (start, end) = match.string, match.span(group)
    for place in (start, end):
        if _INSIDE.match(text, place):
            numbers = _NUMBER.finditer(text, max(0, place - _LOOK_BACK))
            number = next((number for number in numbers if number.end() > place), None)
            if number and number.start() < place:
                rest = text[place : number.end()]
                if place == start or not re.fullmatch(r"\.0+", rest):
                    return f"{quote(match[group])} cuts the number {quote(number[0])}"
    return None
