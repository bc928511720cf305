"""Work out from a table's first rows how it is split, and which row is its header."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from kcenter_exact.core.display import listing
from kcenter_exact.core.files import MAX_COLUMNS, check_columns
from kcenter_exact.core.vocabulary import WEIGHT, looks_measured, looks_numeric, plain
from kcenter_exact.errors import InputError, Message, Option, quote
from kcenter_exact.formats import foreign
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.joining import CHOOSE_COMPONENT
from kcenter_exact.formats.shared.names import Names
from kcenter_exact.formats.shared.records import asked_columns
from kcenter_exact.formats.tables.headers import EDGES, Request
from kcenter_exact.formats.tables.splitting import DELIMITERS, Row, rows, sample

_ROW_NUMBERS = ("", "id", "index", "edgeid", "unnamed:0")


class TableShape(NamedTuple):
    """Where a table's data is: below `header`, in the columns `keys` and `number`."""

    delimiter: str
    header: Row | None
    width: int
    keys: Sequence[int]
    number: int | None
    question: Message | None = None  # what the user must settle before the numbers can be trusted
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
    options: ReadOptions,
) -> TableShape:
    """Settle the columns, given each way to find the `keys`. `data` is a sample of the rows."""
    numbers = request.number_columns(header.cells)
    below = [row for row in data if row.line > header.line]
    choose = Message("choose with ", request.kind.option)
    if len(keys) > 1 or len(numbers) > 1 or set(keys[0]) & set(numbers):
        rivals = numbers if len(numbers) > 1 else sorted({key for each in keys for key in each})
        raise InputError(f"line {header.line}: {_names(header, rivals)} compete: ", choose)
    number = numbers[0] if numbers else None
    shape = TableShape(delimiter, header, len(header.cells), keys[0], number)
    for row in data:
        if row.line < header.line and numbers and shape.looks_like_data(row):
            raise InputError(f"line {row.line} is data, above the header on line {header.line}")
    if request.names or (numbers and request.number_name):
        return shape
    if not numbers and (request.number_name or request.kind != EDGES):
        sought = quote(request.number_name or request.kind.role)
        found = _names(header, range(len(header.cells)))
        raise InputError(f"line {header.line}: none of {found} is called {sought}: ", choose)
    if request.kind != EDGES:
        return shape
    return shape._replace(question=_question(header, below, shape, options))


def _question(
    header: Row, data: Iterable[Row], shape: TableShape, options: ReadOptions
) -> Message | None:
    """Ask about columns of numbers, unless one is called a length, or is alone and a weight."""
    if shape.number is not None and not WEIGHT.fullmatch(plain(header.cells[shape.number])):
        return None
    numeric = (_numeric_columns(data) & set(range(shape.width))) - set(shape.keys)
    numeric -= asked_columns(header.cells, options).keys() - {shape.number}
    rivals = sorted(index for index in numeric if not is_index(header.cells[index]))
    if rivals in ([], [shape.number]):
        return None
    return Message(
        f"line {header.line}: are the lengths in {_names(header, rivals)}? Name their column with ",
        Option("columns", "U,V,LENGTH"),
        ", or say ",
        Option("columns", "U,V"),
        " for unit lengths",
    )


def without_header(
    text: str,
    delimiter: str,
    data: Sequence[Row],
    request: Request,
    options: ReadOptions,
    report: ReadReport,
) -> TableShape:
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
    may_stand_apart = first is data[-1] or is_counting or options.component is not None
    oddity = _oddity(first, number, may_stand_apart)
    is_header = oddity is not None and not recurs(first, text, delimiter, keys)
    if not request.positions:
        choose = Message("choose the columns with ", kind.option)
        if kind == EDGES:
            _question_counts(first, text, delimiter, report)
        if oddity and is_header:
            raise InputError(f"line {first.line}: ", oddity, "; if the line is a header, ", choose)
        if max(_numeric_columns(data), default=0) > skip + kind.key_count:
            raise InputError(
                f"line {widest.line}: {width} cells, and no header: ", choose, ", from 1"
            )
    is_header |= is_counting and is_indexed
    skipped = [row for row in data if row.line < first.line + is_header]
    if skipped:
        lines = listing([row.line for row in skipped], str)
        report.note(f"skipped as a title or header: line {lines}")
    header = skipped[-1] if skipped else None
    return TableShape(delimiter, header, width, keys, number, None, is_counting and not is_header)


def _question_counts(first: Row, text: str, delimiter: str, report: ReadReport) -> None:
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
            "counts them, and say ",
            Option("columns", "1,2"),
            " if not",
        )
    report.note(f"line {first.line} is read as an edge: delete it if {n} counts the vertices")


def _oddity(first: Row, number: int | None, may_stand_apart: bool) -> Message | None:
    """Say what is wrong with the first row as data, given that no other row names its vertices."""
    if number is None:
        apart = f"not connected: {_names(first, [0, 1])} are a second component"
        return None if may_stand_apart else Message(f"{apart}: ", CHOOSE_COMPONENT)
    cell = "".join(first.cells[number : number + 1])
    return Message(f"{quote(cell)} is no number") if cell and not looks_measured(cell) else None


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


_HEADER_ROWS = 100  # a header is among so many rows that are not comments


def find_shape(
    text: str, request: Request, options: ReadOptions, report: ReadReport, tree: Names | None = None
) -> tuple[TableShape, list[Row]]:
    """Return the shape, and the first rows of data. The `tree` helps to find a column of ids.

    Raises `InputError`, naming the option that settles it, where the table is ambiguous.
    """
    delimiter, header, data = _split_sample(text, request)
    if request.kind == EDGES and options.columns is None:
        foreign.refuse_rows([row.cells for row in data], header is not None)
    keys = request.key_columns(header.cells) if header else []
    if header is None and tree and not request.positions:
        header, keys = _header_by_vertices(data, request, tree)
    if header and not _is_an_edge(header, data, text, delimiter, request):
        shape = _below_header(delimiter, header, keys, data, request, options, report)
    elif not any(len(row.cells) > 1 for row in data):
        all(rows(text, delimiter))  # raises if the quotes are to blame
        raise InputError(
            "it holds no rows of two or more columns (", Option("format"), " names another format)"
        )
    elif request.names or request.number_name:
        wanted = listing(request.names or [request.number_name], quote)
        widest = max(data, key=lambda row: len(row.cells))
        found = f"line {widest.line} has {listing(widest.cells, quote, 200)}"
        if not request.names and request.number_columns(widest.cells):
            raise InputError(f"{found}: say which are the two ends, with ", EDGES.option)
        raise InputError(f"no header names the columns {wanted}: {found}")
    else:
        shape = without_header(text, delimiter, data, request, options, report)
    return shape, [row for row in data if not shape.header or row.line > shape.header.line]


def has_header(text: str, request: Request) -> bool:
    """Say whether a header names all the columns of this kind of table."""
    header = _split_sample(text, request)[1]
    return header is not None and bool(request.names or request.number_columns(header.cells))


def _split_sample(text: str, request: Request) -> tuple[str, Row | None, list[Row]]:
    """Return the delimiter that fits best, the header, and the first rows that are no comments."""
    stated = re.match(r'"?sep=([\t;,|])', text)  # as Excel writes it
    samples = {mark: sample(text, mark) for mark in ([stated[1]] if stated else DELIMITERS)}
    headers = {mark: _find_header(found, request) for mark, found in samples.items()}
    delimiter = max(samples, key=lambda mark: _fit(samples[mark], headers[mark]))
    data = [row for row in samples[delimiter] if not row.comment]
    check_columns(max((row.width for row in data), default=0))
    return delimiter, headers[delimiter], data


def _below_header(
    delimiter: str,
    header: Row,
    keys: Sequence[Sequence[int]],
    data: Sequence[Row],
    request: Request,
    options: ReadOptions,
    report: ReadReport,
) -> TableShape:
    """R's write.table starts each row with its name, for which the header has no title."""
    below = [row for row in data if row.line > header.line]
    names, numbers = [row.cells[0] for row in below], request.number_columns(header.cells)
    are_quoted, are_counts = all(row.is_quoted for row in below), all(map(str.isdecimal, names))
    has_row_names = (
        {len(row.cells) for row in below} == {header.width + 1}
        and len(set(names)) == len(names)
        # Between commas, a further cell may also come from a decimal comma.
        and (are_quoted and are_counts if delimiter == "," else are_quoted or are_counts)
        and all(any(looks_numeric(row.cells[i + 1]) for row in below) for i in numbers)
    )
    if not has_row_names:
        return with_header(delimiter, header, keys, data, request, options)
    if not (are_quoted and are_counts):
        report.note("the header is a cell short, so the first column is read as R's row names")
    shifted = [row._replace(cells=row.cells[1:]) if row.line > header.line else row for row in data]
    shape = with_header(delimiter, header, keys, shifted, request, options)
    return shape._replace(
        header=header._replace(cells=["", *header.cells]),
        width=shape.width + 1,
        keys=[key + 1 for key in shape.keys],
        number=None if shape.number is None else shape.number + 1,
    )


def _header_by_vertices(
    data: Sequence[Row], request: Request, tree: Names
) -> tuple[Row | None, list[Sequence[int]]]:
    """Where a header names the weights but no ids, the ids are in the column that holds vertices.

    An index is the last choice, since it counts up as the vertices may.
    """
    for index, (header, after) in enumerate(pairwise(data[:_HEADER_ROWS])):
        if any(map(looks_numeric, header.cells)) or len(after.cells) > len(header.cells):
            continue
        if not (numbers := request.number_columns(header.cells)):
            continue
        cells = Counter(pair for row in data[index + 1 :] for pair in enumerate(row.cells))
        if any(looks_measured(cell) for i, cell in cells if i in numbers):
            counts = Counter(i for i, cell in cells.elements() if tree.get(cell))
            keys = [i for i in range(len(header.cells)) if counts[i] and i not in numbers]
            keys = [i for i in keys if not is_index(header.cells[i])] or keys
            if most := max((counts[key] for key in keys), default=0):
                return header, [[key] for key in keys if 2 * counts[key] > most]
    return None, []


def _fit(found: Sequence[Row], header: Row | None) -> tuple[bool, int]:
    """Rate a delimiter: does it give a header over rows, and how many rows of one width?"""
    data = [row for row in found if not row.comment]
    widths = Counter(row.width for row in data if len(row.cells) > 1)
    below = [len(row.cells) for row in data if header and row.line > header.line]
    return bool(header) and max(below, default=2) > 1, max(widths.values(), default=0)


def _find_header(found: Sequence[Row], request: Request) -> Row | None:
    """Return the first row that names the columns, or else a comment that does, above the data.

    A title such as "Vertex weights" can pass for a header, so a fuller one or the next one wins.
    """
    data = [row for row in found if not row.comment and 1 < len(row.cells) <= MAX_COLUMNS]
    data = data[:_HEADER_ROWS]
    if request.positions or not data:
        return None
    above = [row for row in found if row.comment and row.line < data[0].line]
    candidates = [row for row, after in pairwise(data) if not request.names_all(after.cells)]
    candidates += [data[-1], *(row for row in above[::-1] if len(row.cells) == len(data[0].cells))]
    headers = (row for row in candidates if request.key_columns(row.cells))
    return max(headers, key=lambda row: request.names_all(row.cells), default=None)


def _is_an_edge(row: Row, data: Sequence[Row], text: str, delimiter: str, request: Request) -> bool:
    """In a table of two columns, "u,v" may be the header or an edge."""
    if request.kind != EDGES or request.names or row.comment or len(row.cells) != 2:
        return False
    if not recurs(row, text, delimiter):
        return False
    if any(len(other.cells) == 2 and other.line < row.line for other in data):
        return True
    raise InputError(
        f"line {row.line} could be the header or an edge: say ",
        Option("columns", ",".join(row.cells)),
        " if it is the header, and ",
        Option("columns", "1,2"),
        " if not",
    )
