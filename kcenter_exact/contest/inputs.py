"""Write an input in a layout, and read one. Both work on whole columns, which is quick."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import chain
from typing import NamedTuple

from kcenter_exact.contest.case import Case, numerals, plain_integers, shifted
from kcenter_exact.contest.layout import (
    ALL,
    COUNTED_BY,
    MATRIX,
    MAX_MATRIX_VERTICES,
    PROTOCOL,
    SCALARS,
    Layout,
    Line,
    quoted_text,
    repeats,
)
from kcenter_exact.core.files import check_vertices
from kcenter_exact.core.rationals import Rational, exact
from kcenter_exact.errors import InputError, Message, Option, message_of, quote

_END = "\0"  # stands among the words for the end of a line
_INTEGER = re.compile(r"[+-]?[0-9]+")
_LISTS = {
    "w...": "the weights",
    "e...": "the existing centers",
    "site...": "the sites",
    "parent...": "the parents",
    "length...": "the lengths",
    MATRIX: "a row of the distance matrix",
}
_AMOUNTS = ("w", "length", "distance")


class Conventions(NamedTuple):
    """What a layout does not say. `amount` reads a weight or a length that has a sign."""

    first_vertex: int = 1
    existing_count: int | None = None
    amount: Callable[[str], Rational] = exact


def write_input(layout: Layout, cases: Sequence[Case], first_vertex: int = 1) -> str:
    """Write cases that the layout can hold. A list of nothing, alone on its line, leaves it empty.

    >>> from kcenter_exact.contest.layout import parse_layout
    >>> path = Case(weights=(5, 6, 7), us=(1, 2), vs=(2, 3), lengths=(1, 1), k=2)
    >>> write_input(parse_layout("t; n k; w...; parent"), [path])
    '1\\n3 2\\n5 6 7\\n1\\n2\\n'
    """
    head = [str(len(cases))] if layout.several else []
    lines = chain(head, *(_lines(layout, case, first_vertex) for case in cases))
    return "\n".join(lines) + "\n"


def _lines(layout: Layout, case: Case, first_vertex: int) -> Iterator[str]:
    counts = {"n": case.size, "m": case.size - 1, "s": len(case.existing), "c": len(case.listed)}
    scalars = {**counts, "k": case.k, "r": case.radius or 0}
    amounts = {"w": case.weights, "length": case.lengths}
    vertices = {"u": case.us, "v": case.vs, "parent": case.us, "child": case.vs}
    vertices |= {"e": case.existing, "site": case.listed}

    def column(word: str, rows: int = 1) -> list[str]:
        if word in vertices:
            return numerals(shifted(vertices[word], first_vertex - 1))
        if word in amounts:
            return numerals(amounts[word])
        return numerals([scalars[word]]) if word in scalars else [word.strip('"')] * rows

    for line in layout.lines:
        if line == (MATRIX,):
            yield from (" ".join(numerals(row)) for row in case.distances())
        elif count := repeats(line):
            rows = zip(*(column(word, counts[count]) for word in line), strict=True)
            yield from ["\n".join(map(" ".join, rows))] if counts[count] else []
        else:
            yield " ".join(chain.from_iterable(column(word.removesuffix(ALL)) for word in line))


def read_input(layout: Layout, text: str, conventions: Conventions) -> list[Case]:
    """Return the cases. Raises `InputError`, which names the line.

    A contest's file may break its lines elsewhere than its layout does, since programs seldom
    mind. The protocol may not, because only its lines tell it from a table. If the input gives
    neither k nor r, the cases have k = 0 and no radius.
    """
    try:
        return read_by_lines(layout, text, conventions)
    except InputError:
        if layout != PROTOCOL:
            with suppress(InputError):
                return _InputReader(layout, text, conventions, by_lines=False).cases()
        raise


def read_by_lines(layout: Layout, text: str, conventions: Conventions) -> list[Case]:
    """Like `read_input`, but each line must be as the layout has it. Empty ones do not count."""
    return _InputReader(layout, text, conventions, by_lines=True).cases()


class _InputReader:
    """Splits the words once, and slices them into columns. `next` is the first unread word."""

    def __init__(self, layout: Layout, text: str, conventions: Conventions, by_lines: bool) -> None:
        if _END in text:
            raise InputError("it is not text: it holds a zero byte")
        self.layout, self.text = layout, text
        self.conventions, self.by_lines = conventions, by_lines
        if by_lines:
            text = f" {_END} ".join([*filter(str.strip, text.splitlines()), ""])
        self.words, self.next = text.split(), 0
        self.scalars: dict[str, int] = {}
        self.columns: dict[str, tuple[int, ...]] = {}

    def cases(self) -> list[Case]:
        if self.layout.several:
            self.single(("t",))
        count = self.scalars.get("t", 1)
        cases = [self.case() for _ in range(count)]
        if self.next < len(self.words):
            known = {"t": count} if self.layout.several else self.scalars
            sizes = " and ".join(f"{w} is {known[w]}" for w in ("t", "n", "s") if w in known)
            raise self.refusal(self.next, f"the instance has ended, since {sizes}")
        return cases

    def case(self) -> Case:
        self.scalars, self.columns = {}, {}
        scalars, columns = self.scalars, self.columns
        if "s" not in self.layout and self.conventions.existing_count is not None:
            scalars["s"] = self.conventions.existing_count
        for line in map(_with_text_split, self.layout.lines):
            if line == (MATRIX,):
                self.matrix()
            elif count := repeats(line):
                if not self.layout.has_size:
                    self.count_edges(line)
                self.repeated(line, self.size(count))
            else:
                self.single(line)
        n, sites = scalars["n"], "vertices" if self.layout.is_matrix else "anywhere"
        case = Case(
            columns.get("w") or (1,) * n,
            columns["parent" if "parent" in columns else "u"],
            columns.get("v") or columns.get("child") or tuple(range(2, n + 1)),
            columns.get("length") or (1,) * (n - 1),
            scalars.get("k", 0),
            columns.get("e", ()),
            tuple(sorted(set(columns["site"]))) if "site" in columns else sites,
            scalars.get("r"),
        )
        if "child" in columns and not case.is_directed():
            root = self.conventions.first_vertex
            raise InputError(
                f"the edges do not all lead away from vertex {root}, as 'parent child' says: "
                "write 'u v' for edges without a direction"
            )
        return case

    def size(self, count: str) -> int:
        if count not in self.scalars:
            advice = Message(" or give ", Option("existing_count")) if count == "s" else ""
            raise InputError(
                f"the layout does not say how many numbers follow: add {count!r}", advice
            )
        return self.scalars[count]

    def count_edges(self, line: Line) -> None:
        """Take all that is left of the input for edges."""
        left = len(self.words) - self.next
        self.note("m", self.words[self.next :].count(_END) if self.by_lines else left // len(line))

    def matrix(self) -> None:
        n, rows = self.scalars["n"], []
        if n > MAX_MATRIX_VERTICES:
            raise InputError(f"a distance matrix has at most {MAX_MATRIX_VERTICES:,} vertices")
        for _ in range(n):
            self.single((MATRIX,))
            rows.append(list(self.columns["distance"]))
        tree = _tree_of_matrix(rows, self.conventions.first_vertex)
        self.columns.update(u=tree.us, v=tree.vs, length=tree.lengths)

    def single(self, line: Line) -> None:
        """Read a line that stands once. A list that nothing counts takes what the line has left."""
        start, counts = self.next, list(map(_counted_by, line))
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
        if (text := quoted_text(word)) is not None:
            self.expect(quote(text), [cell == text for cell in cells], places)
            return
        numbers = plain_integers(cells) or [self.integer(word, place) for place in places]
        if word in _AMOUNTS:
            self.columns[word] = tuple(numbers)
        elif word in COUNTED_BY:
            self.columns[word] = self.vertices(numbers, places)
        elif word in SCALARS or word == "t":
            try:
                self.note(word, numbers[0])
            except InputError as error:
                raise self.refusal(places[0], message_of(error)) from None
        else:
            self.expect(word, [number == int(word) for number in numbers], places)

    def expect(self, what: str, matches: list[bool], places: range) -> None:
        if not all(matches):
            place = places[matches.index(False)]
            raise self.refusal(place, f"expected {what}, not {quote(self.words[place])}")

    def integer(self, word: str, place: int) -> int:
        cell = self.words[place]
        try:
            if not _INTEGER.fullmatch(cell):
                raise InputError(f"{quote(cell)} is not an integer")
            if cell == word:  # the only number that may be negative
                return int(cell)
            return int(self.conventions.amount(cell) if word in _AMOUNTS else exact(cell))
        except InputError as error:
            raise self.refusal(place, message_of(error)) from None

    def vertices(self, numbers: list[int], places: range) -> tuple[int, ...]:
        first = self.conventions.first_vertex
        last = first + self.scalars["n"] - 1
        if numbers and not first <= min(numbers) <= max(numbers) <= last:
            place = next(p for p, v in zip(places, numbers, strict=True) if not first <= v <= last)
            advice = Message(" (", Option("first_vertex", 0), " numbers them from 0)")
            raise self.refusal(
                place,
                f"unknown vertex {quote(self.words[place])}: "
                f"they are numbered from {first} to {last}",
                advice if first and 0 in numbers else "",
            )
        return shifted(numbers, 1 - first)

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
        words = " ".join(line).replace('" "', " ")
        what = _LISTS.get(words, quote(words))
        if start >= len(self.words) or not self.by_lines:
            return InputError(f"the text ends before {what}")
        lists = [count for word in line if word.endswith(ALL) and (count := _counted_by(word))]
        wanted = len(line) - len(lists) + sum(self.scalars.get(count, 0) for count in lists)
        found = self.end_of_line(start) - start
        return self.refusal(start, f"expected {what} ({wanted:,} in all), found {found:,}")

    def refusal(self, position: int, *parts: str | Message) -> InputError:
        """Return an error that names the line of the word at this position."""
        for number, line in enumerate(self.text.splitlines(), 1):
            if width := len(line.split()):
                position -= width + self.by_lines
            if position < 0:
                return InputError(f"line {number}: ", *parts)
        return InputError("the end: ", *parts)


def _counted_by(word: str) -> str | None:
    return "n" if word == MATRIX else COUNTED_BY.get(word.removesuffix(ALL))


def _with_text_split(line: Line) -> Line:
    """Give each word of a quoted text its own quotes, since an input is read word by word."""
    words = []
    for word in line:
        text = quoted_text(word)
        words += [word] if text is None else [f'"{part}"' for part in text.split()]
    return tuple(words)


def _tree_of_matrix(rows: list[list[int]], first_vertex: int) -> Case:
    """Return a tree with these distances. If there is one, Prim's minimum spanning tree is one."""
    edges, gaps = [], {vertex: (rows[0][vertex], 0) for vertex in range(1, len(rows))}
    while gaps:
        new = min(gaps, key=gaps.__getitem__)
        length, parent = gaps.pop(new)
        edges.append((parent + 1, new + 1, length))
        gaps = {vertex: min(gap, (rows[new][vertex], new)) for vertex, gap in gaps.items()}
    tree = Case.from_edges([1] * len(rows), edges)
    for u, (given, right) in enumerate(zip(rows, tree.distances(), strict=True)):
        if given != right:
            v = next(v for v in range(len(rows)) if given[v] != right[v])
            raise InputError(
                f"the matrix is not that of a tree on its vertices: from {u + first_vertex} to "
                f"{v + first_vertex} it has {quote(given[v])}, but the tree of its shortest "
                f"distances has {quote(right[v])}"
            )
    return tree
