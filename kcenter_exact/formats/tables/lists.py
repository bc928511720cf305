"""A list of sites or of existing centers: one on each line, or a column of a table."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeAlias

from kcenter_exact.core.rationals import fraction_text
from kcenter_exact.core.tree import EdgePoint
from kcenter_exact.core.vocabulary import named
from kcenter_exact.errors import InputError, Message, message_of
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.amounts import has_units, unit_column
from kcenter_exact.formats.shared.names import PADDING, Names
from kcenter_exact.formats.shared.records import Records
from kcenter_exact.formats.tables import body
from kcenter_exact.formats.tables.headers import EDGES, EXISTING, Request, is_key_title
from kcenter_exact.formats.tables.shape import TableShape, find_shape, has_header
from kcenter_exact.formats.tables.splitting import Sheet, Table, sample
from kcenter_exact.formats.tables.totals import totals_among

_Point: TypeAlias = str | EdgePoint[str]

_ON_EDGES = Request(EDGES, number_name="offset")
_QUOTED = re.compile(r'"((?:[^"]|"")*+)"')
_UNTIDY = re.compile(r'^[#%/"]|[,;]$')
_POINT = re.compile(r"[^,]++,[^,]++,\s*+[0-9./]++")


def read_list(
    table: Table, request: Request, names: Names, options: ReadOptions, report: ReadReport
) -> tuple[list[_Point], str]:
    """Return the points of a list, each once, and the columns they are from, if it has any."""
    is_chosen = bool(request.names or request.positions)
    takes_points = request.kind == EXISTING
    parse = names.point if takes_points else names.vertex
    if isinstance(table, str) and (
        lines := _plain_lines(table, request, names.vertex if is_chosen else parse)
    ):
        records, shape = lines, TableShape("\n", None, 1, [0], None)
    else:
        on_edges = takes_points and not is_chosen and has_header(table, _ON_EDGES)
        records, shape = _columns(table, _ON_EDGES if on_edges else request, names, options, report)
    entries = _entries(records, shape, options, report)
    points: list[_Point] = []
    faults: dict[int, Message] = {}
    for row, entry in enumerate(entries):
        try:
            points.append(parse(entry))
        except InputError as error:
            faults[row] = message_of(error) if entry else Message("no vertex is named")
    strangers = [row for row in faults if not names.similar(entries[row])]
    totals = totals_among(strangers, records, shape, options, report, False) if points else []
    for row in sorted(faults.keys() - totals):
        advice = Message("; if the line is a header, give its title with ", request.kind.option)
        is_first = row == 0 and shape.header is None and row in strangers
        is_first &= not (takes_points and _POINT.fullmatch(entries[row]))
        raise InputError(f"line {records.places[row]}: ", faults[row], advice if is_first else "")
    if not points:
        raise InputError("the list is empty")
    used = [*shape.keys, *([] if shape.number is None else [shape.number])]
    columns = ", ".join(map(records.called, used)) if shape.header or shape.width > 1 else ""
    units = None if shape.number is None else unit_column(records, shape.number, "length")
    if shape.header and (others := body.unused_columns(records, [*used, units])):
        report.note(f"every row of {columns} is read; not used: {others[0]}")
    return list(dict.fromkeys(points)), columns


def may_be_list(sheet: Sheet, names: Names) -> bool:
    """Say whether a sheet names a vertex, and is no table of edges."""
    if has_header(sheet, Request(EDGES)):
        return False
    return any(names.get(cell) for row in sample(sheet, "") for cell in filter(None, row.cells))


def _plain_lines(text: str, request: Request, parse: Callable[[str], _Point]) -> Records | None:
    """Return the lines, if the first, below a title or not, is an entry from end to end."""

    def is_entry(line: str) -> bool:
        try:
            parse(line)
        except InputError:
            return False
        return True

    def tidied(line: str) -> str:
        if not _UNTIDY.search(line := line.strip(PADDING)) or is_entry(line):
            return line
        if line.startswith(("#", "%", "//")):
            return ""
        quoted = _QUOTED.fullmatch(line := line.rstrip(",;"))
        return quoted[1].replace('""', '"') if quoted else line

    numbered = enumerate(map(tidied, text.split("\n")), start=1)
    lines = {number: line for number, line in numbered if line}
    if not lines or request.positions not in ((), [0]):
        return None
    first = next(iter(lines.values()))
    if (
        named([first], request.names[0])
        if request.names
        else is_key_title(first) and not is_entry(first)
    ):
        lines = {number: line for number, line in lines.items() if line != first}
    elif request.names:
        return None
    entries = list(lines.values())
    is_mistyped = len(entries) > 1 and is_entry(entries[1]) and not {*entries[0]} & {*",;|\t"}
    takes_points = request == Request(EXISTING)
    is_plain = entries and (
        is_mistyped or is_entry(entries[0]) or (takes_points and _POINT.fullmatch(entries[0]))
    )
    return Records([], {0: entries}, list(lines)) if is_plain else None


def _columns(
    table: Table, request: Request, names: Names, options: ReadOptions, report: ReadReport
) -> tuple[Records, TableShape]:
    table = body.undecorated(table, names)
    known = None if request == _ON_EDGES else names
    shape, first_rows = find_shape(table, request, options, report, known)
    body.check_row_count(table, shape, None)
    records = body.collect(table, shape, first_rows, (), report, names.get)
    return body.with_plain_cells(records, shape, shape.keys), shape


def _entries(
    records: Records, shape: TableShape, options: ReadOptions, report: ReadReport
) -> Sequence[str]:
    """Return each row as `--existing` takes it. An offset with a unit gets that of the tree."""
    if shape.number is None:
        return records.columns[shape.keys[0]]
    given = records.keep(cells := records.columns[shape.number])
    unit = report.units.get("length") if has_units(given, shape.number, "length") else None
    numbers = body.amounts(given, shape, shape.number, replace(options, unit=unit), report)
    texts = (fraction_text(numbers.at(row)) for row in range(len(numbers)))
    offsets = [next(texts) if cell else "" for cell in cells]
    rows = zip(*(records.columns[key] for key in shape.keys), offsets, strict=True)
    return [
        ",".join('"' + cell.replace('"', '""') + '"' for cell in row) if any(row[1:]) else row[0]
        for row in rows
    ]
