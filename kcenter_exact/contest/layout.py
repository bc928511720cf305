"""The description of an input, such as `n k; w...; u v length`."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cached_property
from typing import TypeAlias

from kcenter_exact.errors import InputError, at, quote

Line: TypeAlias = tuple[str, ...]

ALL = "..."
MATRIX = "distance..."
SCALARS = ("n", "m", "k", "r", "s", "c")
COUNTED_BY = {
    **dict.fromkeys(["u", "v", "length", "parent", "child"], "m"),
    **{"w": "n", "e": "s", "site": "c"},
}
"""The words that stand for many numbers, each with the word that says how many."""

MAX_MATRIX_VERTICES = 2000

_WORDS = ("t", *SCALARS, *COUNTED_BY, *(word + ALL for word in COUNTED_BY), MATRIX)
_ARGUMENTS: dict[Line, str] = {("{k}",): "k", ("{r}",): "r"}
_NUMBER = re.compile(r"-?[0-9]{1,40}")
_TEXT = re.compile(r'("[^"\r\n]*")')
_EXCLUSIVE = (
    ("k", {"r"}),
    ("parent", {"u", "v"}),
    ("distance", {"u", "v", "parent", "child", "length"}),
)


@dataclass(frozen=True)
class Layout:
    """The lines of one case. An input of `several` cases starts with their number.

    `argument` is "k" or "r" if the program gets that number on its command line, and not in its
    input. A word that is quoted text keeps its quotes.
    """

    lines: tuple[Line, ...]
    several: bool = False
    argument: str | None = None

    @cached_property
    def words(self) -> tuple[str, ...]:
        """The words of the lines in order, without their dots."""
        return tuple(word.removesuffix(ALL) for line in self.lines for word in line)

    @property
    def is_matrix(self) -> bool:
        return "distance" in self

    @property
    def has_lengths(self) -> bool:
        return "length" in self or self.is_matrix

    @property
    def has_size(self) -> bool:
        """Does a number say how large the tree is? If not, the edges run to the end."""
        return "n" in self or "m" in self

    @property
    def lists_parents(self) -> bool:
        """Is each edge given by a parent alone, whose child follows from its position?"""
        return "parent" in self and "child" not in self

    def with_argument(self, word: str) -> "Layout":
        """Let the command line give "k" or "r", unless the layout has one of them already."""
        return self if "k" in self or "r" in self else parse_layout(f"{self}; {{{word}}}")

    def asking(self, word: str) -> "Layout":
        """Put "k" or "r" in the place of whichever of them the layout has."""
        lines = tuple(tuple(word if w in ("k", "r") else w for w in line) for line in self.lines)
        return replace(self, lines=lines, argument=self.argument and word)

    def __contains__(self, word: str) -> bool:
        return word in self.words or word == self.argument

    def __str__(self) -> str:
        argument = [f"{{{self.argument}}}"] if self.argument else []
        return "; ".join(["t"] * self.several + list(map(" ".join, self.lines)) + argument)


def repeats(line: Line) -> str | None:
    """Return the word that says how often a line stands, or None if it stands once."""
    if MATRIX in line:
        return "n"
    return next((COUNTED_BY[word] for word in line if word in COUNTED_BY), None)


def quoted_text(word: str) -> str | None:
    """Return the text that a word stands for, if it is in quotes."""
    return word[1:-1] if word.startswith('"') else None


def split_lines(text: object) -> tuple[Line, ...]:
    """Split the description of an input or an output into lines of words."""
    if not isinstance(text, str):
        raise InputError("expected text")
    lines: list[list[str]] = [[]]
    for index, part in enumerate(_TEXT.split(text)):
        if index % 2:
            lines[-1].append(part)
        elif '"' in part:
            raise InputError("a quotation mark is not closed on its line")
        else:
            plain = re.sub(r"[ \t]?(\.\.\.|…)", f"{ALL} ", part.lower())
            first, *others = (line.split() for line in re.split(r"[;\r\n]", plain))
            lines[-1:] = [lines[-1] + first, *others]
    if not any(lines):
        raise InputError("it is empty")
    return tuple(map(tuple, filter(None, lines)))


def placed(lines: Sequence[Line]) -> Iterator[tuple[str, Line, str]]:
    """Yield each word as (its place, for a message; its line; the word)."""
    for row, line in enumerate(lines, 1):
        for column, word in enumerate(line, 1):
            yield f"line {row}, word {column}", line, word


def unknown_word(word: str, known: Collection[str]) -> InputError:
    stems = {other.removesuffix(ALL): other for other in sorted(known, reverse=True)}
    close = [stems[stem] for stem in get_close_matches(word.removesuffix(ALL), stems, 1, 0.7)]
    advice = f" (is it {quote(close[0])}?)" if close else f": the words are {' '.join(known)}"
    return InputError(f"unknown word {quote(word)}{advice}")


def parse_layout(text: object) -> Layout:
    """Raises `InputError`, which points at the word that is wrong.

    >>> print(parse_layout("T\\nN K; u v length"))
    t; n k; u v length
    """
    with at(f"layout {quote(text)}"):
        lines = split_lines(text)
        several, argument = lines[0] == ("t",), _ARGUMENTS.get(lines[-1])
        lines = lines[:-1] if argument else lines
        layout = Layout(lines[several:], several, argument)
        seen = {"t"} if several else set()
        for place, line, word in list(placed(lines))[several:]:
            with at(place):
                _check_word(word, line, seen, layout)
            seen.add(word.removesuffix(ALL))
        _check_whole(layout)
    return layout


def _check_word(word: str, line: Line, seen: set[str], layout: Layout) -> None:
    if (text := quoted_text(word)) is not None and not text.replace("\t", "").isprintable():
        raise InputError(f"the text {quote(text)} has a character that cannot be printed")
    if text is not None or _NUMBER.fullmatch(word):
        return
    if (word,) in _ARGUMENTS:
        raise InputError(f"{quote(word)} must stand alone on the last line")
    if word not in _WORDS:
        raise unknown_word(word, _WORDS)
    name, shown = word.removesuffix(ALL), quote(word)
    if word == "t":
        raise InputError("'t' must stand alone on the first line")
    if name in seen:
        raise InputError(f"{shown} is there twice")
    if MATRIX in line and len(line) > 1:
        raise InputError(f"{MATRIX!r} must stand alone on its line")
    if word != MATRIX and repeats(line) not in (None, COUNTED_BY.get(word)):
        other = next(other for other in line if other in COUNTED_BY)
        hint = "; an edge's weight is its 'length'" if word == "w" and repeats(line) == "m" else ""
        raise InputError(f"{shown} cannot stand beside {other!r}, for which the line repeats{hint}")
    for one, others in _EXCLUSIVE:
        if one in {name, *seen} and (clash := others & {name, *seen}):
            raise InputError(f"{shown}: a layout has {one!r} or {min(clash)!r}, but not both")
    count = "n" if word == MATRIX else COUNTED_BY.get(name)
    runs_to_the_end = not layout.has_size and repeats(line) == "m" and line == layout.lines[-1]
    if count and not seen & {"n", "m"} and not runs_to_the_end:
        aside = ", or must repeat on the last line" if count == "m" and not layout.has_size else ""
        raise InputError(f"{shown} needs 'n' before it{aside}")
    if count in ("s", "c") and count not in seen and (count in layout or word == "site"):
        raise InputError(f"{shown} needs {count!r} before it")


def _check_whole(layout: Layout) -> None:
    for word, partner in (("u", "v"), ("v", "u"), ("child", "parent"), ("c", "site")):
        if word in layout and partner not in layout:
            raise InputError(f"{word!r} needs {partner!r}")
    if "u" not in layout and "parent" not in layout and not layout.is_matrix:
        raise InputError("it has no edges: add a line 'u v' or 'parent'")
    if layout.several and not layout.has_size:
        raise InputError("with 't', it needs 'n' or 'm' to say where each case ends")
    if layout.argument and {"k", "r"}.intersection(layout.words):
        raise InputError("it has k or r both in the input and on the command line")
    if layout.argument and layout.several:
        raise InputError(f"with 't', each case needs a {layout.argument!r} of its own in the input")


PROTOCOL = parse_layout("n k s; w...; u v length; e...")
