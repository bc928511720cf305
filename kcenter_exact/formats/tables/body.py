"""The rows below a table's header: collect their columns, and read their numbers."""

import re
from array import array
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from kcenter_exact.core import files
from kcenter_exact.core.columns import Column
from kcenter_exact.core.display import listing
from kcenter_exact.core.vocabulary import Role, gives_status, may_give_units
from kcenter_exact.errors import InputError, quote
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.amounts import in_one_unit, read_amounts
from kcenter_exact.formats.shared.decimals import with_decimal_points
from kcenter_exact.formats.shared.names import Names
from kcenter_exact.formats.shared.records import Records, rows_with
from kcenter_exact.formats.tables.shape import TableShape
from kcenter_exact.formats.tables.splitting import (
    FormattedCell,
    NumberCell,
    Row,
    Sheet,
    Table,
    UnusableCell,
    line_count,
    regular_columns,
    text_rows,
)

_RULE = re.compile(r"^(?=[ |:+]*+-)[-+|: ]++$|^\(\d++ rows?\)$", re.MULTILINE)  # as of psql
_BLOCK = 2**16  # characters; an irregular row slows down only its own block


class _Batch(NamedTuple):
    """Some rows of data, and the comments among them that could be rows too."""

    lines: Sequence[int]
    columns: dict[int, list[str]]
    comments: Sequence[Row] = ()


def undecorated(table: Table, names: Names | None = None) -> Table:
    """Drop what is not part of the table. The tree's `names` tell a vertex from a remark."""
    if isinstance(table, str):
        return _undecorated_text(table)
    return table._replace(rows=[row for row in table.rows if not _is_remark(row[1], names)])


def _is_remark(cells: Mapping[int, str], names: Names | None) -> bool:
    """A sheet has no comments, except for a remark that is alone in its row."""
    is_marked = len(cells) == 1 and cells.get(0, "").startswith(("#", "% ", "// "))
    return is_marked and not (names and names.get(cells[0]))


def _undecorated_text(text: str) -> str:
    """Drop the rules of a drawn table, MATLAB's semicolons and networkx's empty dictionaries."""
    if '"' in text:
        return text
    if "|" in text[:10_000] and _RULE.search(text[:10_000]):
        return _RULE.sub("", text)
    if text[-100:].rstrip().endswith("{}"):
        return re.sub(r"\{\}$", "", text, flags=re.MULTILINE)
    if text[-100:].rstrip().endswith(";"):
        bare = re.sub(r";[ \t]*+$", "", text, flags=re.MULTILINE)
        return text if ";" in bare else bare
    return text


def titles_of(shape: TableShape) -> list[str]:
    return [shape.title(column) for column in range(shape.width)]


def collect(
    table: Table,
    shape: TableShape,
    sample: Sequence[Row],
    asked: Iterable[int],
    report: ReadReport,
    is_vertex: Callable[[str], object] | None = None,
) -> Records:
    """Return the keys, the numbers, the `asked` columns, and those with a status or a unit.

    `is_vertex` knows the tree, if this table is not the tree's own.
    """
    titles = titles_of(shape)
    wanted = {*shape.keys, *asked, *([] if shape.number is None else [shape.number])}
    for column, title in enumerate(titles):
        values = {row.cells[column] for row in sample if column < len(row.cells)}
        if gives_status(title, values) or may_give_units(title, values):
            wanted.add(column)
    columns: dict[int, list[str]] = {column: [] for column in sorted(wanted)}
    lines, comments = array("i"), list[Row]()
    for block in _blocks(table, shape, wanted):
        lines.extend(block.lines)
        comments += block.comments
        for column, cells in block.columns.items():
            columns[column] += cells
        report.show_progress(f"Reading {len(lines):,} rows")
    if comments:
        known = is_vertex or {name for key in shape.keys for name in columns[key]}.__contains__
        _mind_comments(comments, shape, known, report)
    records = Records(titles, columns, lines)
    if is_vertex and len(shape.keys) == 2 and not any(columns[shape.number or 0][:1]):
        return records  # among points, a row with no offset may name a vertex elsewhere
    return _without_units_row(records, shape, report)


def check_row_count(table: Table, shape: TableShape, spare: int | None) -> None:
    """Refuse a table with too many rows before they are held in memory.

    It may have `spare` rows more than the largest tree has edges, and twice as many rows if they
    are edges in both directions. If `spare` is None, only the number of lines is limited.
    """
    lines, limit = line_count(table), files.MAX_VERTICES
    if lines > 2 * limit + 1000:
        raise InputError(
            f"it has more than {2 * limit:,} lines, and so passes the limit of {limit:,} vertices"
        )
    if lines < limit or spare is None:
        return
    count, reverse, directions = 0, None, 1
    for block in _blocks(table, shape, shape.keys):
        us, vs = block.columns[shape.keys[0]], block.columns[shape.keys[-1]]
        if reverse is None and us:
            reverse = vs[0], us[0]
        if directions == 1 and reverse and reverse[0] != reverse[1]:
            directions += reverse in zip(us, vs, strict=True)
        if directions == 2 and lines < 2 * limit:
            return
        count += len(us) - max(us.count(""), vs.count(""))
    if count - spare > directions * (limit - 1):
        raise InputError(f"it has more rows than a tree within the limit of {limit:,} vertices")


def _blocks(table: Table, shape: TableShape, wanted: Collection[int]) -> Iterator[_Batch]:
    start = shape.header.end if shape.header else 0
    if isinstance(table, Sheet):
        header = {i: title for i, title in enumerate(titles_of(shape)) if title}
        data = [(line, cells) for line, cells in table.rows if line > start and cells != header]
        columns = {i: [cells.get(i, "") for _, cells in data] for i in wanted}
        yield _Batch([line for line, _ in data], columns)
        return
    line = table.count("\n", 0, start) + 1
    while start < len(table):
        end = table.find("\n", start + _BLOCK) + 1 or len(table)
        if regular := _regular(table[start:end], shape, wanted):
            yield _Batch(range(line, line + len(regular[shape.keys[0]])), regular)
            start, line = end, line + len(regular[shape.keys[0]])
        else:
            block, end = _row_by_row(table, start, end, line, shape, wanted)
            yield block
            start, line = end, line + table.count("\n", start, end)


def _mind_comments(
    comments: Sequence[Row],
    shape: TableShape,
    is_vertex: Callable[[str], object],
    report: ReadReport,
) -> None:
    """A comment in the form of a row is a row that was taken out, unless its mark is in a name."""
    for row in comments:
        if not row.comment[-1].isspace() or (
            0 in shape.keys and is_vertex(row.comment + row.cells[0])
        ):
            mark = row.comment[0]
            raise InputError(
                f"line {row.line} could be a comment or data: put a space after the {mark} of a "
                f"comment, or double quotes around a name that starts with {mark}"
            )
    if lines := [row.line for row in comments if any(is_vertex(row.cells[i]) for i in shape.keys)]:
        report.note(f"skipped as a comment, though it names a vertex: line {listing(lines, str)}")


def _without_units_row(records: Records, shape: TableShape, report: ReadReport) -> Records:
    """A row right below the header, with no vertex and no digit, gives the columns' units."""
    if not (shape.number is not None and shape.title(shape.number) and records.places):
        return records
    unit = records.columns[shape.number][0]
    if re.search("[0-9]", unit) or any(records.columns[key][0].strip("-[]") for key in shape.keys):
        return records
    report.note(f"line {records.places[0]} is read as a row of units")
    titles = list(records.titles)
    titles[shape.number] += f" {unit}" if unit.strip("-:") else ""
    return replace(records, titles=titles).drop([0])


def _regular(block: str, shape: TableShape, wanted: Collection[int]) -> dict[int, list[str]] | None:
    """Split a block in one go, unless it may hold an empty row or the header again."""
    columns = regular_columns(block, shape.delimiter, shape.width, wanted)
    key = shape.keys[0]
    return None if not columns or {"", shape.title(key)}.intersection(columns[key]) else columns


def _row_by_row(
    text: str, start: int, end: int, line: int, shape: TableShape, wanted: Collection[int]
) -> tuple[_Batch, int]:
    """Return the rows up to the first that reaches `end`, and where that one ends."""
    found, comments, stop = [], [], len(text)
    for row in text_rows(text, shape.delimiter, start, line):
        if shape.header and row.cells == shape.header.cells:
            pass
        elif not row.comment:
            _check_width(row, shape)
            found.append(row)
        elif shape.looks_like_data(row):
            comments.append(row)
        if row.end >= end:
            stop = row.end
            break
    columns = {i: [row.cells[i] if i < len(row.cells) else "" for row in found] for i in wanted}
    return _Batch([row.line for row in found], columns, comments), stop


def _check_width(row: Row, shape: TableShape) -> None:
    """Refuse a row that is too long: a comma in a name or a number has shifted its cells."""
    if row.width <= shape.width:
        return
    start = shape.number or 0
    pair = shape.delimiter.join(row.cells[start : start + 2])
    padded = shape.header is not None and row.width <= shape.header.width
    if len(row.cells) > shape.width or (not padded and re.fullmatch(r"\d+,\d{3}(\.\d+)?", pair)):
        raise InputError(
            f"line {row.line}: it has {row.width} cells, but the table has {shape.width} columns: "
            f"put double quotes around a name or a number that holds {quote(shape.delimiter)}"
        )


def with_plain_cells(records: Records, shape: TableShape, columns: Iterable[int | None]) -> Records:
    """Make plain text of these columns of a sheet, and refuse a cell whose value is not known."""
    if not shape.is_sheet:
        return records
    plain = dict(records.columns)
    for column in (column for column in columns if column is not None):
        _check_usable(plain[column])
        plain[column] = list(map(str, plain[column]))
    return replace(records, columns=plain)


def _check_usable(cells: Iterable[str]) -> None:
    for cell in cells:
        if isinstance(cell, UnusableCell):
            raise InputError(cell.cause)


def given_numbers(records: Records, shape: TableShape, number: int) -> Records:
    """Leave out the rows whose number is not given, so that a default can stand in."""
    if shape.is_sheet:
        _check_usable(records.columns[number])
    return records.keep(records.columns[number])


def check_vertices_are_given(records: Records, columns: Iterable[int]) -> None:
    for column in columns:
        for row in rows_with(records.columns[column], ""):
            line = records.places[row]
            raise InputError(f"line {line}: the vertex in column {column + 1} is missing")


def amounts(
    records: Records, shape: TableShape, number: int, options: ReadOptions, report: ReadReport
) -> Column:
    """Read the lengths of an edge table, or the weights of a weights table."""
    role: Role = "length" if len(shape.keys) == 2 else "weight"
    owner = "the edge" if role == "length" else "vertex"

    def describe(row: int) -> str:
        names = " - ".join(quote(records.columns[key][row]) for key in shape.keys)
        return f"line {records.places[row]}: {role} of {owner} {names}"

    def read(cells: Sequence[str]) -> Column:
        if not shape.is_sheet:
            cells = with_decimal_points(cells, options.decimal, shape.delimiter == ";", describe)
            return read_amounts(cells, options, report, describe)
        texts = ["0" if isinstance(cell, NumberCell) else cell for cell in cells]
        pairs = zip(
            cells, with_decimal_points(texts, options.decimal, False, describe), strict=True
        )
        cells = [cell if isinstance(cell, NumberCell) else text for cell, text in pairs]
        return read_amounts(cells, options, report, describe)

    if shape.is_sheet:
        _check_usable(records.columns[number])
        for column, cells in records.columns.items():
            if may_give_units(records.title(column)):
                _check_usable(filter(None, cells))  # a unit may be merged over all its rows
        _check_shown_units(records.columns[number], role)
    for row in rows_with(records.columns[number], ""):
        raise InputError(f"{describe(row)}: the number in column {number + 1} is missing")
    return in_one_unit(records, number, role, options, report, read, describe)


def _check_shown_units(cells: Iterable[str], role: Role) -> None:
    """Refuse numbers that are in different units, going by their formats."""
    units = sorted({cell.unit for cell in cells if isinstance(cell, FormattedCell)})
    if len(units) > 1:
        raise InputError(
            f"the formats of the cells show the {role}s in different units "
            f"({listing(units, quote)}): put the units in a column called 'unit' and clear the "
            "formats, or convert the numbers"
        )


def unused_columns(records: Records, used: Collection[int | None]) -> list[str]:
    """List, briefly, the columns that are not `used`. Under a header, only those with a title."""
    has_titles = any(records.titles)
    others = [
        i for i, title in enumerate(records.titles) if i not in used and (title or not has_titles)
    ]
    return [listing(others, records.called, 40)] if others else []
