"""The rows below a table's header: collect their columns, read their numbers, and drop totals."""

import re
from array import array
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from kcenter_exact.core.columns import Column
from kcenter_exact.core.display import listing
from kcenter_exact.core.files import check_vertices
from kcenter_exact.core.vocabulary import Role, gives_status, gives_units
from kcenter_exact.errors import InputError, quote
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.amounts import in_one_unit, read_amounts
from kcenter_exact.formats.shared.records import (
    Records,
    rows_with,
)
from kcenter_exact.formats.tables.decimals import with_decimal_points
from kcenter_exact.formats.tables.shape import TableShape
from kcenter_exact.formats.tables.splitting import Row, regular_columns, rows

TOTAL = re.compile(r"(?i)\b((sub-?)?totals?|sum|summe|gesamt|totale|totaal|somme|suma)\b|^all$|Σ")

_RULE = re.compile(r"^(?=[ |:+]*+-)[-+|: ]++$|^\(\d++ rows?\)$", re.MULTILINE)  # as of psql
_BLOCK = 2**16  # characters; an irregular row slows down only its own block


def undecorated(text: str) -> str:
    """Drop the rules of a drawn table, MATLAB's semicolons and networkx's empty dictionaries."""
    if '"' not in text and "|" in text[:10_000] and _RULE.search(text[:10_000]):
        return _RULE.sub("", text)
    if '"' not in text and text[-100:].rstrip().endswith("{}"):
        return re.sub(r"\{\}$", "", text, flags=re.MULTILINE)
    if '"' not in text and text[-100:].rstrip().endswith(";"):
        bare = re.sub(r";[ \t]*+$", "", text, flags=re.MULTILINE)
        return text if ";" in bare else bare
    return text


def titles_of(shape: TableShape) -> list[str]:
    return [shape.title(column) for column in range(shape.width)]


def collect(
    text: str, shape: TableShape, sample: Sequence[Row], asked: Iterable[int], report: ReadReport
) -> Records:
    """Return the keys, the numbers, the `asked` columns, and those with a status or a unit."""
    titles = titles_of(shape)
    wanted = {*shape.keys, *asked, *([] if shape.number is None else [shape.number])}
    for column, title in enumerate(titles):
        values = {row.cells[column] for row in sample if column < len(row.cells)}
        if gives_status(title, values) or gives_units(title, values):
            wanted.add(column)
    columns: dict[int, list[str]] = {column: [] for column in sorted(wanted)}
    lines, start = array("i"), shape.header.end if shape.header else 0
    line = text.count("\n", 0, start) + 1
    while start < len(text):
        report.show_progress(f"Reading {len(lines):,} rows")
        end = text.find("\n", start + _BLOCK) + 1 or len(text)
        if block := _regular(text[start:end], shape, wanted):
            lines.extend(range(line, line + len(block[shape.keys[0]])))
        else:
            found, end = _row_by_row(text, start, end, line, shape)
            block = {i: [r.cells[i] if i < len(r.cells) else "" for r in found] for i in wanted}
            lines.extend(row.line for row in found)
        for column, cells in block.items():
            columns[column] += cells
        check_vertices(len(lines) // 2)  # each edge may be listed in both directions
        start, line = end, line + text.count("\n", start, end)
    return _without_units_row(Records(titles, columns, lines), shape, report)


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
    text: str, start: int, end: int, line: int, shape: TableShape
) -> tuple[list[Row], int]:
    """Return the rows of data up to the first that reaches `end`, and where that one ends."""
    found = []
    for row in rows(text, shape.delimiter, start, line):
        if shape.header and row.cells == shape.header.cells:
            pass
        elif not row.comment:
            _check_width(row, shape)
            found.append(row)
        elif not row.comment[-1].isspace() and shape.looks_like_data(row):
            mark = row.comment[0]
            raise InputError(
                f"line {row.line} could be a comment or data: put a space after the {mark} of a "
                f"comment, or double quotes around a name that starts with {mark}"
            )
        if row.end >= end:
            return found, row.end
    return found, len(text)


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
        cells = with_decimal_points(cells, options.decimal, shape.delimiter == ";", describe)
        return read_amounts(cells, options, report, describe)

    for row in rows_with(records.columns[number], ""):
        raise InputError(f"{describe(row)}: the number in column {number + 1} is missing")
    return in_one_unit(records, number, role, options, report, read, describe)


def totals_among(
    suspects: Collection[int],
    records: Records,
    shape: TableShape,
    options: ReadOptions,
    report: ReadReport,
) -> list[int]:
    """Of some rows that name no vertex, return those that are called a total, or hold the sum."""
    last = len(records.places) - 1
    totals = [
        row
        for row in sorted(suspects)
        if any(TOTAL.search(records.columns[key][row]) for key in shape.keys)
        or (row == last > 1 and ends_with_sum(records, shape, options))
    ]
    if totals:
        lines = listing([records.places[row] for row in totals], str)
        report.note(f"skipped as a total: line {lines}")
    return totals


def ends_with_sum(records: Records, shape: TableShape, options: ReadOptions) -> bool:
    if shape.number is not None and records.columns[shape.number][-1]:
        with suppress(InputError):
            given = records.keep(records.columns[shape.number])
            *parts, total = amounts(given, shape, shape.number, options, ReadReport()).values
            rounding = Fraction(total, 10**9)  # the sum may have been taken in doubles
            return total > 0 and total - rounding <= sum(parts) <= total + rounding
    return False


def unused_columns(records: Records, others: Sequence[int]) -> list[str]:
    return [listing(others, records.called, 200)] if others else []
