"""Work out from a table's first rows how it is split, and where in it the data is."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from kcenter_exact.attributes import WEIGHT, looks_numeric, plain
from kcenter_exact.errors import InputError, quote
from kcenter_exact.formats.abridged import listing
from kcenter_exact.formats.tables.headers import EDGES, Request
from kcenter_exact.formats.tables.rows import DELIMITERS, Row, rows, sample

_HEADER_ROWS = 100  # a header is among so many rows that are not comments
_ROW_NUMBERS = ("", "id", "index", "edgeid", "unnamed:0")


class Layout(NamedTuple):
    delimiter: str
    header: Row | None
    width: int
    keys: Sequence[int]
    number: int | None
    has_rows: bool = True
    question: str = ""  # what the user must settle before the numbers can be trusted

    def looks_like_data(self, row: Row) -> bool:
        if not max(*self.keys, self.number or 0) < len(row.cells) <= self.width:
            return False
        return self.number is None or looks_numeric(row.cells[self.number])


def find_layout(text: str, request: Request, notes: list[str]) -> Layout:
    """Raises `InputError`, naming the option that settles it, where the table is ambiguous."""
    stated = re.match(r'"?sep=([\t;,|])', text)  # as Excel writes it
    samples = {mark: sample(text, mark) for mark in ([stated[1]] if stated else DELIMITERS)}
    headers = {mark: _find_header(found, request) for mark, found in samples.items()}
    delimiter = max(samples, key=lambda mark: _fit(samples[mark], headers[mark]))
    data, header = [row for row in samples[delimiter] if not row.comment], headers[delimiter]
    if header and not _is_an_edge(header, data, text, delimiter, request):
        return _with_header(delimiter, header, data, request)
    if not any(len(row.cells) > 1 for row in data):
        all(rows(text, delimiter))  # raises if the quotes are to blame
        raise InputError("it holds no rows of two or more columns (--format names another format)")
    if request.names or request.number_name:
        wanted = listing(request.names or [request.number_name], quote)
        widest = max(data, key=lambda row: len(row.cells))
        found = f"line {widest.line} has {listing(widest.cells, quote, 200)}"
        raise InputError(f"no header names the columns {wanted}: {found}")
    return _without_header(text, delimiter, data, request, notes)


def _fit(found: Sequence[Row], header: Row | None) -> tuple[bool, int]:
    """Rate a delimiter: does it give a header over rows, and how many rows of one width?"""
    data = [row for row in found if not row.comment]
    widths = Counter(row.width for row in data if len(row.cells) > 1)
    below = [len(row.cells) for row in data if header and row.line > header.line]
    return bool(header) and max(below, default=2) > 1, max(widths.values(), default=0)


def _find_header(found: Sequence[Row], request: Request) -> Row | None:
    """Return the first row that names the columns, or else a comment that does, above the data."""
    data = [row for row in found if not row.comment and len(row.cells) > 1][:_HEADER_ROWS]
    above = [row for row in found if data and row.comment and row.line < data[0].line]
    candidates = data + [row for row in reversed(above) if len(row.cells) == len(data[0].cells)]
    headers = [
        row for row in candidates if not request.positions and request.key_columns(row.cells)
    ]
    return max(headers, key=lambda row: request.names_all(row.cells), default=None)


def _is_an_edge(row: Row, data: Sequence[Row], text: str, delimiter: str, request: Request) -> bool:
    """In a table of two columns, "u,v" may be the header or an edge."""
    if request.kind != EDGES or request.names or row.comment or len(row.cells) != 2:
        return False
    if not _recurs(row, text, delimiter):
        return False
    if any(len(other.cells) == 2 and other.line < row.line for other in data):
        return True
    raise InputError(
        f"line {row.line} could be the header or an edge: say --columns "
        f"{quote(','.join(row.cells))} if it is the header, and --columns 1,2 if not"
    )


def _recurs(row: Row, text: str, delimiter: str, keys: Sequence[int] = (0, 1)) -> bool:
    """Say whether another row names one of the vertices that this row would name."""
    names = {name for key in keys for name in row.cells[key : key + 1]}
    others = (other for other in rows(text, delimiter) if not other.comment)
    return any(other.cells != row.cells and not names.isdisjoint(other.cells) for other in others)


def _with_header(delimiter: str, header: Row, data: Sequence[Row], request: Request) -> Layout:
    keys, numbers = request.key_columns(header.cells), request.number_columns(header.cells)
    below = [row for row in data if row.line > header.line]
    choose = f"choose with {request.kind.option}"
    if len(keys) > 1 or len(numbers) > 1 or set(keys[0]) & set(numbers):
        rivals = numbers if len(numbers) > 1 else sorted({key for each in keys for key in each})
        raise InputError(f"line {header.line}: {_names(header, rivals)} compete: {choose}")
    number = numbers[0] if numbers else None
    layout = Layout(delimiter, header, len(header.cells), keys[0], number, bool(below))
    for row in data:
        if row.line < header.line and numbers and layout.looks_like_data(row):
            raise InputError(f"line {row.line} is data, above the header on line {header.line}")
    if request.names or (numbers and request.number_name):
        return layout
    if not numbers and (request.number_name or request.kind != EDGES):
        sought = quote(request.number_name or request.kind.role)
        found = _names(header, range(len(header.cells)))
        raise InputError(f"line {header.line}: none of {found} is called {sought}: {choose}")
    return layout._replace(
        question=_question(header, below, layout) if request.kind == EDGES else ""
    )


def _question(header: Row, data: Iterable[Row], layout: Layout) -> str:
    """Ask about columns of numbers, unless one is called a length, or is alone and a weight."""
    if layout.number is not None and not WEIGHT.fullmatch(plain(header.cells[layout.number])):
        return ""
    numeric = _numeric_columns(data) & set(range(layout.width)) - set(layout.keys)
    rivals = sorted(index for index in numeric if plain(header.cells[index]) not in _ROW_NUMBERS)
    if rivals in ([], [layout.number]):
        return ""
    return (
        f"line {header.line}: are the lengths in {_names(header, rivals)}? Name their column with "
        "--columns U,V,LENGTH, or say --columns U,V for unit lengths"
    )


def _without_header(
    text: str, delimiter: str, data: Sequence[Row], request: Request, notes: list[str]
) -> Layout:
    kind, width = request.kind, max(len(row.cells) for row in data)
    first = next(row for row in data if len(row.cells) > 1)
    columns = request.positions or range(min(width, kind.key_count + 1))
    keys, number = columns[: kind.key_count], next(iter(columns[kind.key_count :]), None)
    if number is not None:
        is_header = number < len(first.cells) and not looks_numeric(first.cells[number])
        doubt = is_header and f"{quote(first.cells[number])} is no number"
    else:
        is_header = first is not data[-1] and not _recurs(first, text, delimiter, keys)
        doubt = is_header and "not connected: this edge is a second component"
    if doubt and not request.positions:
        raise InputError(
            f"line {first.line}: {doubt}; if the line is a header, name the columns with "
            f"{kind.option}"
        )
    if not request.positions and max(_numeric_columns(data), default=0) > kind.key_count:
        widest = max(data, key=lambda row: len(row.cells))
        raise InputError(
            f"line {widest.line} has {width} columns, and there is no header: choose by number "
            f"with {kind.option}"
        )
    skipped = [str(row.line) for row in data if row.line < first.line + bool(doubt)]
    if skipped:
        notes.append(f"skipped as title or header: line {listing(skipped, str)}")
    above = Row(first.line - 1, [], 0, "") if skipped else None
    return Layout(delimiter, first if doubt else above, width, keys, number)


def _numeric_columns(data: Iterable[Row]) -> set[int]:
    return {index for row in data for index, cell in enumerate(row.cells) if looks_numeric(cell)}


def _names(header: Row, columns: Iterable[int]) -> str:
    return listing([header.cells[index] for index in columns], quote, 200)
