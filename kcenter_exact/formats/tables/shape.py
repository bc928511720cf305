"""Work out from a table's first rows how it is split, and which columns hold what."""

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
from kcenter_exact.formats.tables.headers import EDGES, EXISTING, WEIGHTS, Request, is_key_title
from kcenter_exact.formats.tables.splitting import DELIMITERS, Row, Table, line_count, rows, sample
from kcenter_exact.formats.tables.vertex_columns import VertexColumns, is_index

_HEADER_ROWS = 100  # a header is among so many rows that are not comments
_CELLS = ""  # the delimiter of a sheet


class TableShape(NamedTuple):
    """Where a table's data is: below `header`, in the columns `keys` and `number`."""

    delimiter: str
    header: Row | None
    width: int
    keys: Sequence[int]
    number: int | None
    question: Message | None = None  # what the user must settle before the numbers can be trusted
    may_be_header: bool = False  # the first row is 0,1,2, as pandas calls unnamed columns

    @property
    def is_sheet(self) -> bool:
        return self.delimiter == _CELLS

    def title(self, column: int) -> str:
        return "".join(self.header.cells[column : column + 1]) if self.header else ""

    def looks_like_data(self, row: Row) -> bool:
        if not max(*self.keys, self.number or 0) < len(row.cells) <= self.width:
            return False
        return self.number is None or looks_numeric(row.cells[self.number])


def find_shape(
    table: Table,
    request: Request,
    options: ReadOptions,
    report: ReadReport,
    names: Names | None = None,
) -> tuple[TableShape, list[Row]]:
    """Return the shape, and the first rows of data. The tree's `names` show a column of vertices.

    Raises `InputError`, naming the option that settles it, where the table is ambiguous.
    """
    delimiter, header, data = _split_sample(table, request)
    sampled, kind = _Sample(table, delimiter, data, names), request.kind
    if kind == EDGES and options.columns is None:
        foreign.refuse_rows([row.cells for row in data], header is not None)
    if header and kind.role is None and not request.names:
        above = [row for row in data if row.line <= header.line]
        header = None if any(sampled.is_vertex(row.cells[0]) for row in above) else header
    if header is None and not (request.positions or request.names):
        header = _header_over_vertices(sampled, request)
    if header and not _is_an_edge(header, sampled, request):
        shape = _below_header(header, sampled, request, options, report)
    else:
        _check_without_header(sampled, request)
        if kind.role is None:
            shape = _list_without_header(sampled, request, report)
        else:
            shape = _without_header(sampled, request, options, report)
    return shape, [row for row in data if not shape.header or row.line > shape.header.line]


def has_header(table: Table, request: Request) -> bool:
    """Say whether a header names all the columns of this kind of table."""
    header = _split_sample(table, request)[1]
    return header is not None and bool(request.names or request.number_columns(header.cells))


class _Sample(NamedTuple):
    """The first rows of a table that are no comments."""

    table: Table
    delimiter: str
    data: Sequence[Row]
    names: Names | None

    def below(self, header: Row) -> list[Row]:
        return [row for row in self.data if row.line > header.line]

    def is_vertex(self, cell: str) -> bool:
        return self.names is not None and self.names.get(cell) is not None

    def vertex_columns(self, titles: Sequence[str], data: Sequence[Row]) -> VertexColumns | None:
        return (
            VertexColumns(titles, data, self.names, line_count(self.table)) if self.names else None
        )


# The delimiter and the header


def _split_sample(table: Table, request: Request) -> tuple[str, Row | None, list[Row]]:
    """Return the delimiter that fits best, the header, and the first rows that are no comments."""
    marks: Sequence[str] = [_CELLS]
    if isinstance(table, str):
        stated = re.match(r'"?sep=([\t;,|])', table)  # as Excel writes it
        marks = [stated[1]] if stated else DELIMITERS
    samples = {mark: sample(table, mark) for mark in marks}
    if len(marks) > 1 and _is_even(samples["\t"]) and not _is_even(samples[" "]):
        del samples[" "]  # a word of a title, as in "Depot ID", would pass for a title
    headers = {mark: _find_header(found, request) for mark, found in samples.items()}
    delimiter = max(samples, key=lambda mark: _fit(samples[mark], headers[mark]))
    data = [row for row in samples[delimiter] if not row.comment]
    check_columns(max((row.width for row in data), default=0))
    return delimiter, headers[delimiter], data


def _is_even(found: Sequence[Row]) -> bool:
    """Say whether all rows have the same number of cells, and several."""
    widths = {row.width if len(row.cells) > 1 else 1 for row in found if not row.comment}
    return len(widths) == 1 and widths != {1}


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
    least = request.kind.least_width
    data = [row for row in found if not row.comment and least <= len(row.cells) <= MAX_COLUMNS]
    data = data[:_HEADER_ROWS]
    if request.positions or not data:
        return None
    above = [row for row in found if row.comment and row.line < data[0].line]
    candidates = [row for row, after in pairwise(data) if not request.names_all(after.cells)]
    candidates += [data[-1], *(row for row in above[::-1] if len(row.cells) == len(data[0].cells))]
    headers = (row for row in candidates if request.key_columns(row.cells))
    return max(headers, key=lambda row: request.names_all(row.cells), default=None)


def _header_over_vertices(sampled: _Sample, request: Request) -> Row | None:
    """Find a header that names the weights but no ids, above a column that holds vertices."""
    for header in sampled.data[:_HEADER_ROWS] if sampled.names else ():
        numbers = request.number_columns(header.cells)
        if not numbers or any(map(looks_numeric, header.cells)):
            continue
        shift = _has_row_names(header, sampled, numbers)
        below = [row._replace(cells=row.cells[shift:]) for row in sampled.below(header)]
        weights = (cell for row in below for i in numbers for cell in row.cells[i : i + 1])
        is_whole = below and len(below[0].cells) <= len(header.cells)
        if is_whole and any(map(looks_measured, weights)):
            columns = sampled.vertex_columns(header.cells, below)
            if columns and columns.by_content(numbers):
                return header
    return None


def _is_an_edge(row: Row, sampled: _Sample, request: Request) -> bool:
    """In a table of two columns, "u,v" may be the header or an edge."""
    if request.kind != EDGES or request.names or row.comment or len(row.cells) != 2:
        return False
    if not _recurs(row, sampled):
        return False
    if any(len(other.cells) == 2 and other.line < row.line for other in sampled.data):
        return True
    raise InputError(
        f"line {row.line} could be the header or an edge: say ",
        Option("columns", ",".join(row.cells)),
        " if it is the header, and ",
        Option("columns", "1,2"),
        " if not",
    )


# The columns of a table with a header


def _below_header(
    header: Row, sampled: _Sample, request: Request, options: ReadOptions, report: ReadReport
) -> TableShape:
    """Settle the columns by their titles and, where vertices are known, by what they hold."""
    keys, numbers = request.key_columns(header.cells), request.number_columns(header.cells)
    below, kind = sampled.below(header), request.kind
    if _has_row_names(header, sampled, numbers):
        if not all(row.is_quoted and row.cells[0].isdecimal() for row in below):
            report.note("the header is a cell short, so the first column is read as R's row names")
        header = header._replace(cells=["", *header.cells])
        keys, numbers = [[i + 1 for i in each] for each in keys], [i + 1 for i in numbers]
        taken = [0, *numbers]
    else:
        taken = numbers
    if sampled.delimiter == _CELLS:  # a sheet's cells cannot have shifted, so any may lack a title
        spare = max((row.width for row in below), default=0) - header.width
        header = header._replace(cells=header.cells + [""] * min(spare, 1))
    if not request.names and (columns := sampled.vertex_columns(header.cells, below)):
        called_so, may_repeat = sorted(key for (key,) in keys), options.repeated_weights == "sum"
        found = columns.settle(called_so, taken, may_repeat) if keys else columns.by_content(taken)
        keys = [[key] for key in found]
        if len(found) == 1 and (doubts := columns.doubts(found[0], taken)):
            chosen, others = _names(header, found), _names(header, doubts)
            report.note(f"the vertices are read from {chosen}; to use {others}, say ", kind.option)
    numbers, choose = numbers if kind.role else [], Message("choose with ", kind.option)
    if len(keys) != 1 or len(numbers) > 1 or set(keys[0]) & set(numbers):
        rivals = numbers if len(numbers) > 1 else sorted({key for each in keys for key in each})
        role = kind.role if len(numbers) > 1 else "ends" if kind == EDGES else "vertex"
        titles = _names(header, rivals)
        raise InputError(f"line {header.line}: {titles} compete for the {role}: ", choose)
    number = numbers[0] if numbers else None
    shape = TableShape(sampled.delimiter, header, len(header.cells), keys[0], number)
    for row in sampled.data:
        if row.line >= header.line:
            break
        is_listed = any(map(sampled.is_vertex, row.cells[shape.keys[0] :][:1]))
        if (numbers or is_listed) and shape.looks_like_data(row):
            raise InputError(f"line {row.line} is data, above the header on line {header.line}")
    if request.names or (numbers and request.number_name) or kind.role is None:
        return shape
    if not numbers and (request.number_name or kind != EDGES):
        sought = quote(request.number_name or kind.role)
        titles = _names(header, range(len(header.cells)))
        raise InputError(f"line {header.line}: none of {titles} is called {sought}: ", choose)
    if kind != EDGES:
        return shape
    return shape._replace(question=_question(header, below, shape, options))


def _has_row_names(header: Row, sampled: _Sample, numbers: Sequence[int]) -> bool:
    """R's write.table starts each row with its name, for which the header has no title."""
    below = sampled.below(header)
    names = [row.cells[0] for row in below]
    are_quoted, are_counts = all(row.is_quoted for row in below), all(map(str.isdecimal, names))
    return (
        {row.width for row in below} == {header.width + 1}
        and any(len(row.cells) == row.width for row in below)
        and len(set(names)) == len(names)
        # Between commas, a further cell may also come from a decimal comma.
        and (are_quoted and are_counts if sampled.delimiter == "," else are_quoted or are_counts)
        and all(i + 1 in _numeric_columns(below) for i in numbers)
    )


def _question(
    header: Row, data: Iterable[Row], shape: TableShape, options: ReadOptions
) -> Message | None:
    """Ask about columns of numbers, unless one is called a length, or is alone and a weight."""
    if shape.number is not None and not WEIGHT.fullmatch(plain(header.cells[shape.number])):
        return None
    numeric = (_numeric_columns(data) & set(range(shape.width))) - set(shape.keys)
    numeric -= asked_columns(header.cells, options).keys() - {shape.number}
    indexes = {i for i in numeric if is_index(header.cells[i])}
    rivals = sorted(numeric - {i for i in indexes if header.cells[i] or i < min(shape.keys)})
    if rivals in ([], [shape.number]):
        return None
    return Message(
        f"line {header.line}: are the lengths in {_names(header, rivals)}? Name their column with ",
        Option("columns", "U,V,LENGTH"),
        ", or say ",
        Option("columns", "U,V"),
        " for unit lengths",
    )


# The columns of a table without a header


def _check_without_header(sampled: _Sample, request: Request) -> None:
    """Refuse a table in which no header was found, if it needs one or seems to have one."""
    data, kind = sampled.data, request.kind
    if not any(len(row.cells) >= kind.least_width for row in data):
        all(rows(sampled.table, sampled.delimiter))  # raises if the quotes are to blame
        if kind.role is None:
            raise InputError("the list is empty")
        raise InputError(
            "it holds no rows of two or more columns (", Option("format"), " names another format)"
        )
    widest = max(data, key=lambda row: len(row.cells))
    found = f"line {widest.line} has {listing(widest.cells, quote, 200)}"
    if request.positions:
        first = next(row for row in data if len(row.cells) >= kind.least_width)
        are_titles = not any(looks_numeric(cell) or sampled.is_vertex(cell) for cell in first.cells)
        if are_titles and _has_row_names(first, sampled, ()):
            raise InputError(
                f"line {first.line} is a cell short, as a header above R's row names is, so the "
                "columns could be counted in two ways: give their titles in ",
                Option(kind.option.name),
            )
    elif kind == EDGES and not request.names and _names_numbers(widest, request):
        raise InputError(f"{found}: say which are the two ends, with ", kind.option)
    elif kind == WEIGHTS and not request.names and _names_numbers(widest, request):
        raise InputError(f"{found}: ", _why_no_vertices(sampled.below(widest), sampled.names))
    elif request.names or request.number_name:
        wanted = listing(request.names or [request.number_name], quote)
        raise InputError(f"no header names the columns {wanted}: {found}")


def _why_no_vertices(data: Sequence[Row], names: Names | None) -> Message:
    for cell in (cell for row in data for cell in row.cells if not looks_numeric(cell)):
        if names and names.get(cell) is None and (similar := names.similar(cell)):
            return Message(f"below it, {quote(cell)} is no vertex (is it {quote(similar[0])}?)")
    return Message("say which are the vertex and the weight, with ", WEIGHTS.option)


def _names_numbers(row: Row, request: Request) -> bool:
    """Say whether a row is a header, going by the title of its lengths or weights alone."""
    is_title = request.number_name or (
        len(row.cells) > 2 and not any(map(looks_numeric, row.cells))
    )
    return bool(is_title and request.number_columns(row.cells))


def _list_without_header(sampled: _Sample, request: Request, report: ReadReport) -> TableShape:
    """Take the column that the user numbered, or else the first, if no other could be meant."""
    first, width = sampled.data[0], max(len(row.cells) for row in sampled.data)
    key = min(next(i for i, cell in enumerate(row.cells) if cell) for row in sampled.data)
    if request.positions:
        title = "".join(first.cells[(key := request.positions[0]) :][:1])
        is_header = is_key_title(title) and not sampled.is_vertex(title)
        is_header |= key > 0 and first.cells == ["", *map(str, range(width - 1))]  # from pandas
        return TableShape(sampled.delimiter, first if is_header else None, width, [key], None)
    if _is_one_numbered_column(sampled):
        header = first._replace(cells=["", first.cells[-1]])
        report.note("the first column only numbers the rows, so the second is read")
        return TableShape(sampled.delimiter, header, 2, [1], None)
    if width > key + 1 and any(map(sampled.is_vertex, first.cells[key : key + 1])):
        row = next(row for row in sampled.data if len(row.cells) > key + 1)
        cells, choose = row.cells[key:], request.kind.option
        found = f"line {row.line} has {listing(cells, quote)}"
        if request.kind == EXISTING and len(cells) == 3 and looks_numeric(cells[2]):
            raise InputError(
                f"{found}: put the header u,v,offset above points of edges, or, if the rows are "
                "no such points, number the column of the centers with ",
                choose,
            )
        if _may_hold_more_vertices(sampled, key, width):
            raise InputError(
                f"{found}: put each vertex on a line of its own, or number their column with ",
                choose,
            )
        start = quote(first.cells[key])
        report.note(f"it has no header, so its first column is read, from {start} on")
    return TableShape(sampled.delimiter, None, width, [key], None)


def _is_one_numbered_column(sampled: _Sample) -> bool:
    """R and pandas write a single title, whatever it is, and a number before each row."""
    first, *below = sampled.data
    if not below or not all(len(row.cells) == 2 and row.cells[0].isdecimal() for row in below):
        return False
    *before, title = first.cells
    counts_up = all(row.cells[0] == str(number) for number, row in enumerate(below, start=1))
    is_from_r = not before and (all(row.is_quoted for row in below) or counts_up)
    is_title = first.cells == ["", "0"] or not (sampled.is_vertex(title) or looks_numeric(title))
    holds_vertices = all(sampled.is_vertex(row.cells[1]) for row in below)
    return (before == [""] or is_from_r) and is_title and holds_vertices


def _may_hold_more_vertices(sampled: _Sample, key: int, width: int) -> bool:
    """Say whether the cells after a list's first could be vertices, or the rest of a name."""
    columns = sampled.vertex_columns([""] * width, sampled.data)
    if columns and len(columns.settle([key], (), False)) > 1:
        return True
    texts = [c for row in sampled.data for c in row.cells[key + 1 :] if c and not looks_numeric(c)]
    is_one_line = sampled.delimiter == " " or len(sampled.data) == 1
    return any(is_one_line or (sampled.names and sampled.names.similar(text)) for text in texts)


def _without_header(
    sampled: _Sample, request: Request, options: ReadOptions, report: ReadReport
) -> TableShape:
    """Take the columns that the user numbered, or else the first ones."""
    data = sampled.data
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
    is_header = oddity is not None and not _recurs(first, sampled, keys)
    is_header = is_header and not any(map(sampled.is_vertex, first.cells[keys[0] :][:1]))
    if not request.positions:
        choose = Message("choose the columns with ", kind.option)
        if kind == EDGES:
            _question_counts(first, sampled, report)
        if is_header and number is None and request.number_columns(first.cells):
            found = f"line {first.line} has {listing(first.cells, quote)}"
            raise InputError(f"{found}: an edge needs two ends beside its length")
        if oddity and is_header:
            raise InputError(f"line {first.line}: ", oddity, "; if the line is a header, ", choose)
        if max(_numeric_columns(data), default=0) > skip + kind.key_count:
            raise InputError(
                f"line {widest.line}: {width} cells, and no header: ", choose, ", from 1"
            )
    is_header |= is_counting and is_indexed
    skipped = [row for row in data if row.line < first.line + is_header]
    for row in skipped:
        _check_title(row, sampled, keys, number)
    if skipped:
        lines = listing([row.line for row in skipped], str)
        report.note(f"skipped as a title or header: line {lines}")
    header = skipped[-1] if skipped else None
    return TableShape(
        sampled.delimiter, header, width, keys, number, None, is_counting and not is_header
    )


def _check_title(row: Row, sampled: _Sample, keys: Sequence[int], number: int | None) -> None:
    """Refuse a title that would be a row of data if it had the table's delimiter."""
    cells = re.split(r"[\t;,| ]+", row.cells[0])
    if len(row.cells) > 1 or len(cells) != max(*keys, number or 0) + 1:
        return
    if number is not None and not looks_numeric(cells[number]):
        return
    if sampled.is_vertex(cells[keys[0]]) or _recurs(row._replace(cells=cells), sampled, keys):
        raise InputError(
            f"line {row.line} could be a title or data: delete it, or separate its cells as those "
            "of the other rows are"
        )


def _question_counts(first: Row, sampled: _Sample, report: ReadReport) -> None:
    """A first line "n m" or "n k" above n - 1 edges looks like one more edge."""
    if len(first.cells) != 2 or not all(cell.isdecimal() and len(cell) < 9 for cell in first.cells):
        return
    n, m = map(int, first.cells)
    every = rows(sampled.table, sampled.delimiter)
    below = (row for row in every if row.line > first.line and not row.comment)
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


def _recurs(row: Row, sampled: _Sample, keys: Sequence[int] = (0, 1)) -> bool:
    """Say whether another row names one of the vertices that this row would name."""
    names = {name for key in keys for name in row.cells[key : key + 1]}
    if isinstance(text := sampled.table, str) and not any('"' in name for name in names):
        finds = (islice(re.finditer(rf"{re.escape(name)}(?!\w)", text), 1, 2) for name in names)
        if not any(map(any, finds)):
            return False  # without splitting the whole table
    others = (other for other in rows(sampled.table, sampled.delimiter) if not other.comment)
    return any(other.cells != row.cells and not names.isdisjoint(other.cells) for other in others)


def _numeric_columns(data: Iterable[Row]) -> set[int]:
    return {index for row in data for index, cell in enumerate(row.cells) if looks_numeric(cell)}


def _names(header: Row, columns: Iterable[int]) -> str:
    return listing(
        list(columns),
        lambda i: quote(header.cells[i]) if header.cells[i] else f"column {i + 1}",
        120,
    )
