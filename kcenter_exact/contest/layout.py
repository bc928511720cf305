"""The description of an input."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from typing import TypeAlias

from kcenter_exact.errors import InputError, at, quote

Line: TypeAlias = tuple[str, ...]

ALL = "..."
SCALARS = ("n", "m", "k", "r", "s", "c")
COUNTED_BY = {
    **dict.fromkeys(["u", "v", "length", "parent"], "m"),
    **{"w": "n", "e": "s", "site": "c"},
}
"""The words that stand for many numbers, and the word that says how many."""

_WORDS = ("t", *SCALARS, *COUNTED_BY, *(word + ALL for word in COUNTED_BY))
_NUMBER = re.compile(r"-?[0-9]{1,40}")


@dataclass(frozen=True)
class Layout:
    """The lines of one case. An input of `several` cases starts with their number."""

    lines: tuple[Line, ...]
    several: bool = False

    @cached_property
    def words(self) -> tuple[str, ...]:
        """The words in order, without their dots."""
        return tuple(word.removesuffix(ALL) for line in self.lines for word in line)

    def __contains__(self, word: str) -> bool:
        return word in self.words

    def __str__(self) -> str:
        return "; ".join(["t"] * self.several + [" ".join(line) for line in self.lines])


def repeats(line: Line) -> str | None:
    """Return the word that says how often a line stands, or None if it stands once."""
    return next((COUNTED_BY[word] for word in line if word in COUNTED_BY), None)


def split_lines(text: object) -> tuple[Line, ...]:
    """Split the description of an input or an output into lines of words."""
    if not isinstance(text, str):
        raise InputError("expected text")
    plain = re.sub(r"[ \t]?(\.\.\.|…)", f"{ALL} ", text.lower())
    lines = tuple(filter(None, (tuple(line.split()) for line in re.split(r"[;\r\n]", plain))))
    if not lines:
        raise InputError("it is empty")
    return lines


def placed(lines: Sequence[Line]) -> Iterator[tuple[str, Line, str]]:
    """Yield each word, after its place for a message and its line."""
    for row, line in enumerate(lines, 1):
        for column, word in enumerate(line, 1):
            yield f"line {row}, word {column}", line, word


def unknown_word(word: str, known: Collection[str]) -> InputError:
    close = get_close_matches(word, known, 1, 0.7)
    advice = f" (is it {quote(close[0])}?)" if close else f": the words are {' '.join(known)}"
    return InputError(f"unknown word {quote(word)}{advice}")


def parse_layout(text: object) -> Layout:
    """Raises `InputError`, which points at the word that is wrong.

    >>> print(parse_layout("T\\nN K; u v length"))
    t; n k; u v length
    """
    with at(f"layout {quote(text)}"):
        lines = split_lines(text)
        several = lines[0] == ("t",)
        layout = Layout(lines[several:], several)
        seen = {"t"} if several else set()
        for place, line, word in list(placed(lines))[several:]:
            with at(place):
                _check_word(word, line, seen, layout)
            seen.add(word.removesuffix(ALL))
        _check_whole(layout)
    return layout


def _check_word(word: str, line: Line, seen: set[str], layout: Layout) -> None:
    if _NUMBER.fullmatch(word):
        return
    if word not in _WORDS:
        raise unknown_word(word, _WORDS)
    name, shown = word.removesuffix(ALL), quote(word)
    if word == "t":
        raise InputError("'t' must stand alone on the first line")
    if name in seen:
        raise InputError(f"{shown} is there twice")
    if repeats(line) not in (None, COUNTED_BY.get(word)):
        other = next(other for other in line if other in COUNTED_BY)
        hint = "; an edge's weight is its 'length'" if word == "w" and other in ("u", "v") else ""
        raise InputError(f"{shown} cannot stand beside {other!r}, for which the line repeats{hint}")
    for one, others in (("k", {"r"}), ("parent", {"u", "v"})):
        if one in {name, *seen} and (clash := others & {name, *seen}):
            raise InputError(f"{shown}: a layout has {one!r} or {min(clash)!r}, but not both")
    count = COUNTED_BY.get(name)
    if count and not seen & {"n", "m"}:
        raise InputError(f"{shown} needs 'n' before it")
    if count in ("s", "c") and count not in seen and (count in layout or word == "site"):
        raise InputError(f"{shown} needs {count!r} before it")


def _check_whole(layout: Layout) -> None:
    for word, partner in (("u", "v"), ("v", "u"), ("c", "site")):
        if word in layout and partner not in layout:
            raise InputError(f"{word!r} needs {partner!r}")
    if "u" not in layout and "parent" not in layout:
        raise InputError("it has no edges: add a line 'u v' or 'parent'")


PROTOCOL = parse_layout("n k s; w...; u v length; e...")
