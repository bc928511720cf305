"""Read an input: split its words once, and slice them into columns."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from kcenter_exact.contest.fields import Fields, plain_integers, shifted
from kcenter_exact.contest.layout import ALL, COUNTED_BY, PROTOCOL, SCALARS, Layout, Line, repeats
from kcenter_exact.core.files import check_vertices
from kcenter_exact.core.rationals import Rational, exact
from kcenter_exact.errors import InputError, at, quote

_END = "\0"  # stands among the words for the end of a line
_INTEGER = re.compile(r"[+-]?[0-9]+")
_LISTS = {
    "w...": "the weights",
    "e...": "the existing centers",
    "site...": "the sites",
    "parent...": "the parents",
    "length...": "the lengths",
}


class Conventions(NamedTuple):
    """What a layout does not say. `amount` reads a weight or a length that has a sign."""

    first_vertex: int = 1
    existing_count: int | None = None
    amount: Callable[[str], Rational] = exact


def read_input(layout: Layout, text: str, conventions: Conventions) -> list[Fields]:
    """Return the cases. Raises `InputError`, which names the line.

    Contest files may break their lines elsewhere, since programs seldom mind. The protocol may
    not: its lines tell it from a table.
    """
    try:
        return read_by_lines(layout, text, conventions)
    except InputError:
        if layout != PROTOCOL:
            with suppress(InputError):
                return _Reader(layout, text, conventions, by_lines=False).cases()
        raise


def read_by_lines(layout: Layout, text: str, conventions: Conventions) -> list[Fields]:
    """Like `read_input`, but each line must be as the layout has it. Empty ones do not count."""
    return _Reader(layout, text, conventions, by_lines=True).cases()


class _Reader:
    def __init__(self, layout: Layout, text: str, conventions: Conventions, by_lines: bool) -> None:
        if _END in text:
            raise InputError("it is not text: it holds a zero byte")
        self.layout, self.text, self.conventions, self.by_lines = (
            layout,
            text,
            conventions,
            by_lines,
        )
        if by_lines:
            text = f" {_END} ".join([*filter(str.strip, text.splitlines()), ""])
        self.words, self.next = text.split(), 0
        self.scalars: dict[str, int] = {}
        self.columns: dict[str, list[int]] = {}

    def cases(self) -> list[Fields]:
        if self.layout.several:
            self.single(("t",))
        count = self.scalars.get("t", 1)
        cases = [self.case() for _ in range(count)]
        if self.next < len(self.words):
            known = {"t": count} if self.layout.several else self.scalars
            sizes = " and ".join(f"{w} is {known[w]}" for w in ("t", "n", "s") if w in known)
            raise InputError(f"{self.place(self.next)}: the instance has ended, since {sizes}")
        return cases

    def case(self) -> Fields:
        self.scalars, self.columns = {}, {}
        scalars, columns = self.scalars, self.columns
        if "s" not in self.layout and self.conventions.existing_count is not None:
            scalars["s"] = self.conventions.existing_count
        for line in self.layout.lines:
            if count := repeats(line):
                self.repeated(line, self.size(count))
            else:
                self.single(line)
        n = scalars["n"]
        return Fields(
            columns.get("w") or [1] * n,
            columns["parent" if "parent" in columns else "u"],
            columns.get("v") or range(1, n),
            columns.get("length") or [1] * (n - 1),
            scalars.get("k"),
            scalars.get("r"),
            columns.get("e", ()),
            columns.get("site"),
        )

    def size(self, count: str) -> int:
        if count not in self.scalars:
            advice = " or give --existing-count" if count == "s" else ""
            raise InputError(
                f"the layout does not say how many numbers follow: add {count!r}{advice}"
            )
        return self.scalars[count]

    def single(self, line: Line) -> None:
        """Read a line that stands once. A list that nothing counts takes what the line has left."""
        start, counts = self.next, [COUNTED_BY.get(word.removesuffix(ALL)) for word in line]
        is_empty = all(count and self.scalars.get(count) == 0 for count in counts)
        stop = start if is_empty else self.end_of_line(start)
        for index, (word, count) in enumerate(zip(line, counts, strict=True)):
            if count and count not in self.scalars and self.by_lines:
                rest = sum(self.size(other) if other else 1 for other in counts[index + 1 :])
                self.scalars[count] = max(0, stop - self.next - rest)
            size = self.size(count) if count else 1
            if self.next + size > stop:
                raise self.mismatch(line, start)
            self.take(word.removesuffix(ALL), range(self.next, self.next + size))
            self.next += size
        if self.by_lines and stop > start:
            if self.next < stop:
                raise self.mismatch(line, start)
            self.next += 1

    def repeated(self, line: Line, rows: int) -> None:
        start, stride = self.next, len(line) + self.by_lines
        stop, ends = start + rows * stride, rows * self.by_lines
        in_place = self.words[start + stride - 1 : stop : stride].count(_END)
        if stop > len(self.words) or not ends == in_place == self.words[start:stop].count(_END):
            while self.end_of_line(start) == start + len(line):
                start += stride
            raise self.mismatch(line, start)
        for offset, word in enumerate(line):
            self.take(word, range(start + offset, stop, stride))
        self.next = stop

    def take(self, word: str, places: range) -> None:
        """Read the numbers at these places as what a word of the layout stands for."""
        cells = self.words[places.start : places.stop : places.step]
        numbers = plain_integers(cells) or [self.integer(word, place) for place in places]
        if word in ("w", "length"):
            self.columns[word] = numbers
        elif word in COUNTED_BY:
            self.columns[word] = self.vertices(numbers, places)
        elif word in SCALARS or word == "t":
            try:
                self.note(word, numbers[0])
            except InputError as error:
                raise InputError(f"{self.place(places[0])}: {error}") from None
        elif set(numbers) - {int(word)}:
            place = next(p for p, n in zip(places, numbers, strict=True) if n != int(word))
            raise InputError(
                f"{self.place(place)}: expected {word}, not {quote(self.words[place])}"
            )

    def integer(self, word: str, place: int) -> int:
        cell = self.words[place]
        try:
            if not _INTEGER.fullmatch(cell):
                raise InputError(f"{quote(cell)} is not an integer")
            if cell == word:  # the only number that may be negative
                return int(cell)
            return int(self.conventions.amount(cell) if word in ("w", "length") else exact(cell))
        except InputError as error:
            raise InputError(f"{self.place(place)}: {error}") from None

    def vertices(self, numbers: list[int], places: range) -> list[int]:
        first = self.conventions.first_vertex
        last = first + self.scalars["n"] - 1
        if numbers and not first <= min(numbers) <= max(numbers) <= last:
            place = next(p for p, v in zip(places, numbers, strict=True) if not first <= v <= last)
            advice = " (--first-vertex 0 numbers them from 0)" if first and 0 in numbers else ""
            with at(self.place(place)):
                known = f"they are numbered from {first} to {last}{advice}"
                raise InputError(f"unknown vertex {quote(self.words[place])}: {known}")
        return shifted(numbers, -first) if first else numbers

    def note(self, word: str, number: int) -> None:
        if word not in ("k", "r"):
            check_vertices(number)
        if word in ("n", "t") and not number:
            raise InputError(f"{word} must be at least 1")
        if word == "s" and number and "e" not in self.layout:
            raise InputError(f"s is {number}, but the layout has no 'e'")
        self.scalars[word] = number
        n = self.scalars.get("n", number + 1)
        if word in ("n", "m") and self.scalars.setdefault("m", n - 1) + 1 != n:
            raise InputError(
                f"a tree of {n:,} vertices has {n - 1:,} edges, not {self.scalars['m']:,}"
            )
        if word == "m":
            self.scalars["n"] = n

    def end_of_line(self, start: int) -> int:
        if self.by_lines and start < len(self.words):
            return self.words.index(_END, start)
        return len(self.words)

    def mismatch(self, line: Line, start: int) -> InputError:
        words = " ".join(line)
        what = _LISTS.get(words, quote(words))
        if start >= len(self.words) or not self.by_lines:
            return InputError(f"the text ends before {what}")
        lists = [COUNTED_BY[word.removesuffix(ALL)] for word in line if word.endswith(ALL)]
        wanted = len(line) - len(lists) + sum(self.scalars.get(count, 0) for count in lists)
        found = self.end_of_line(start) - start
        return InputError(
            f"{self.place(start)}: expected {what} ({wanted:,} in all), found {found:,}"
        )

    def place(self, position: int) -> str:
        for number, line in enumerate(self.text.splitlines(), 1):
            if width := len(line.split()):
                position -= width + self.by_lines
            if position < 0:
                return f"line {number}"
        return "the end"
