"""Decide which columns of a table hold its vertices and its numbers, or ask."""

import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from kcenter_exact.core.display import listing
from kcenter_exact.errors import InputError, quote
from kcenter_exact.formats.shared.joining import CHOOSE_COMPONENT
from kcenter_exact.formats.shared.selecting import asked_columns
from kcenter_exact.formats.shared.settings import Settings
from kcenter_exact.formats.shared.titles import WEIGHT, looks_numeric, plain
from kcenter_exact.formats.shared.units import looks_measured
from kcenter_exact.formats.tables.headers import EDGES, Request
from kcenter_exact.formats.tables.splitting import Row, rows

_ROW_NUMBERS = ("", "id", "index", "edgeid", "unnamed:0")


class Layout(NamedTuple):
    """Where a table's data is: below `header`, in the columns `keys` and `number`."""

    delimiter: str
    header: Row | None
    width: int
    keys: Sequence[int]
    number: int | None
    question: str = ""  # what the user must settle before the numbers can be trusted
    may_be_header: bool = False  # the first row is 0,1,2, as pandas calls unnamed columns

    def title(self, column: int) -> str:
        return "".join(self.header.cells[column : column + 1]) if self.header else ""

    def looks_like_data(self, row: Row) -> bool:
        if not max(*self.keys, self.number or 0) < len(row.cells) <= self.width:
            return False
        return self.number is None or looks_numeric(row.cells[self.number])


def is_index(title: str) -> bool:
    return plain(title) in _ROW_NUMBERS


def with_header(
    delimiter: str,
    header: Row,
    keys: Sequence[Sequence[int]],
    data: Sequence[Row],
    request: Request,
    settings: Settings,
) -> Layout:
    """Settle the columns, given each way to find the `keys`. `data` is a sample of the rows."""
    numbers = request.number_columns(header.cells)
    below = [row for row in data if row.line > header.line]
    choose = f"choose with {request.kind.option}"
    if len(keys) > 1 or len(numbers) > 1 or set(keys[0]) & set(numbers):
        rivals = numbers if len(numbers) > 1 else sorted({key for each in keys for key in each})
        raise InputError(f"line {header.line}: {_names(header, rivals)} compete: {choose}")
    number = numbers[0] if numbers else None
    layout = Layout(delimiter, header, len(header.cells), keys[0], number)
    for row in data:
        if row.line < header.line and numbers and layout.looks_like_data(row):
            raise InputError(f"line {row.line} is data, above the header on line {header.line}")
    if request.names or (numbers and request.number_name):
        return layout
    if not numbers and (request.number_name or request.kind != EDGES):
        sought = quote(request.number_name or request.kind.role)
        found = _names(header, range(len(header.cells)))
        raise InputError(f"line {header.line}: none of {found} is called {sought}: {choose}")
    if request.kind != EDGES:
        return layout
    return layout._replace(question=_question(header, below, layout, settings))


def _question(header: Row, data: Iterable[Row], layout: Layout, settings: Settings) -> str:
    """Ask about columns of numbers, unless one is called a length, or is alone and a weight."""
    if layout.number is not None and not WEIGHT.fullmatch(plain(header.cells[layout.number])):
        return ""
    numeric = (_numeric_columns(data) & set(range(layout.width))) - set(layout.keys)
    numeric -= asked_columns(header.cells, settings).keys() - {layout.number}
    rivals = sorted(index for index in numeric if not is_index(header.cells[index]))
    if rivals in ([], [layout.number]):
        return ""
    return (
        f"line {header.line}: are the lengths in {_names(header, rivals)}? Name their column with "
        "--columns U,V,LENGTH, or say --columns U,V for unit lengths"
    )


def without_header(
    text: str, delimiter: str, data: Sequence[Row], request: Request, settings: Settings
) -> Layout:
    """Take the columns that the user numbered, or else the first ones."""
    kind, widest = request.kind, max(data, key=lambda row: len(row.cells))
    first, width = next(row for row in data if len(row.cells) > 1), len(widest.cells)
    indent = min(next(i for i, cell in enumerate(row.cells) if cell) for row in data)
    is_indexed = not indent and not first.cells[0]  # pandas leaves the title of its index empty
    is_counting = first.cells[is_indexed:] == list(map(str, range(width - is_indexed)))
    is_counting &= first is not data[-1] and width - is_indexed >= kind.key_count
    skip = indent or int(is_counting and is_indexed and width > 2)
    columns = request.positions or range(skip, skip + kind.key_count + 1)
    if min(columns) < indent:  # the user has not counted the empty columns
        columns = [column + indent for column in columns]
    if kind == EDGES and not request.positions and columns[-1] >= width:
        columns = columns[:-1]
    keys = columns[: kind.key_count]
    number = columns[kind.key_count] if len(columns) > kind.key_count else None
    may_stand_apart = first is data[-1] or is_counting or settings.component is not None
    oddity = _oddity(first, number, may_stand_apart)
    is_header = bool(oddity) and not recurs(first, text, delimiter, keys)
    if not request.positions:
        choose = f"choose the columns with {kind.option}"
        if kind == EDGES:
            _question_counts(first, text, delimiter, settings.notes)
        if is_header:
            raise InputError(f"line {first.line}: {oddity}; if the line is a header, {choose}")
        if max(_numeric_columns(data), default=0) > skip + kind.key_count:
            raise InputError(f"line {widest.line}: {width} cells, and no header: {choose}, from 1")
    is_header |= is_counting and is_indexed
    skipped = [row for row in data if row.line < first.line + is_header]
    if skipped:
        lines = listing([row.line for row in skipped], str)
        settings.notes.append(f"skipped as a title or header: line {lines}")
    header = skipped[-1] if skipped else None
    return Layout(delimiter, header, width, keys, number, "", is_counting and not is_header)


def _question_counts(first: Row, text: str, delimiter: str, notes: list[str]) -> None:
    """A first line "n m" or "n k" above n - 1 edges looks like one more edge."""
    if len(first.cells) != 2 or not all(cell.isdecimal() and len(cell) < 9 for cell in first.cells):
        return
    n, m = map(int, first.cells)
    below = (row for row in rows(text, delimiter) if row.line > first.line and not row.comment)
    if n < 2 or sum(1 for _ in islice(below, n)) != n - 1:
        return
    if m == n - 1:
        raise InputError(
            f"line {first.line} could be an edge, or count the vertices and edges: delete it if it "
            "counts them, and say --columns 1,2 if not"
        )
    notes.append(f"line {first.line} is read as an edge: delete it if {n} counts the vertices")


def _oddity(first: Row, number: int | None, may_stand_apart: bool) -> str:
    """Say what is wrong with the first row as data, given that no other row names its vertices."""
    if number is None:
        apart = f"not connected: {_names(first, [0, 1])} are a second component"
        return "" if may_stand_apart else f"{apart}: {CHOOSE_COMPONENT}"
    cell = "".join(first.cells[number : number + 1])
    return f"{quote(cell)} is no number" if cell and not looks_measured(cell) else ""


def recurs(row: Row, text: str, delimiter: str, keys: Sequence[int] = (0, 1)) -> bool:
    """Say whether another row names one of the vertices that this row would name."""
    names = {name for key in keys for name in row.cells[key : key + 1]}
    finds = (islice(re.finditer(rf"{re.escape(name)}(?!\w)", text), 1, 2) for name in names)
    if not any('"' in name for name in names) and not any(map(any, finds)):
        return False  # without splitting the whole table
    others = (other for other in rows(text, delimiter) if not other.comment)
    return any(other.cells != row.cells and not names.isdisjoint(other.cells) for other in others)


def _numeric_columns(data: Iterable[Row]) -> set[int]:
    return {index for row in data for index, cell in enumerate(row.cells) if looks_numeric(cell)}


def _names(header: Row, columns: Iterable[int]) -> str:
    return listing([header.cells[index] for index in columns], quote, 200)
