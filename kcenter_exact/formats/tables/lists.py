"""A list of sites or of existing centers: one on each line, or a column of a table."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeAlias

from kcenter_exact.core.display import listing
from kcenter_exact.core.tree import Point
from kcenter_exact.core.vocabulary import looks_numeric, plain
from kcenter_exact.errors import InputError, message_of, quote
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.names import PADDING
from kcenter_exact.formats.tables.body import TOTAL
from kcenter_exact.formats.tables.headers import EDGES, WEIGHTS, Request
from kcenter_exact.formats.tables.splitting import DELIMITERS, Row, rows, sample

_Parse: TypeAlias = Callable[[str], Point]

_TITLE = re.compile(
    r"(candidate|existing)?(site|cent(er|re)|location|place|candidate|existing)s?(id)?"
)


def read_list(text: str, parse: _Parse, report: ReadReport) -> list[Point]:
    """Return the points that `parse` makes of the entries, each once. Raises `InputError`."""
    points = []
    for line, entry in _entries(text, parse, report):
        try:
            points.append(parse(entry))
        except InputError as error:
            if not (points and TOTAL.fullmatch(entry.rstrip(":"))):
                raise InputError(
                    f"line {line}: ", message_of(error) if entry else "no vertex is named"
                ) from None
            report.note(f"skipped as a total: line {line}")
    if not points:
        raise InputError("the list is empty")
    return list(dict.fromkeys(points))


def _entries(text: str, parse: _Parse, report: ReadReport) -> Iterable[tuple[int, str]]:
    numbered = enumerate((line.strip(PADDING) for line in text.split("\n")), start=1)
    lines = [
        (n, line) for n, line in numbered if line and not (line[0] == "#" and _fault(parse, line))
    ]
    if not lines or not (fault := _fault(parse, lines[0][1])):
        return lines
    samples = {mark: [row for row in sample(text, mark) if not row.comment] for mark in DELIMITERS}
    for delimiter, found in samples.items():
        for index, header in enumerate(found[:100]):
            if not _fault(parse, header.cells[0]):
                break
            if columns := _columns(header, found[index + 1 :], parse):
                if others := [t for i, t in enumerate(header.cells) if t and i not in columns]:
                    used = listing([header.cells[column] for column in columns], quote)
                    report.note(f"every row of {used} is read; not used: {listing(others, quote)}")
                return _cells(text, delimiter, header.line, columns)
    for delimiter, found in samples.items():
        is_ragged = delimiter == " " and len({len(row.cells) for row in found}) > 1
        if found and not is_ragged and not _fault(parse, found[0].cells[0]):
            rest = found[0].cells[1:]
            are_weights = len(found) > 1 and all(map(looks_numeric, rest))
            points = [cell for cell in rest if not _fault(parse, cell)]
            if len(points) > are_weights:
                advice = "if these are several vertices, put each vertex on a line of its own"
                raise InputError(f"line {found[0].line}: {fault}; {advice}")
            if rest:
                first = quote(found[0].cells[0])
                report.note(f"it has no header, so its first column is read, from {first} on")
            return _cells(text, delimiter, 0, [0])
    return lines


def _fault(parse: _Parse, entry: str) -> str:
    """Say why an entry is no point, if it is none."""
    try:
        parse(entry)
    except InputError as error:
        return str(error)
    return ""


def _columns(header: Row, below: Sequence[Row], parse: _Parse) -> Sequence[int]:
    """Return the column of ids, or the three of U,V,OFFSET, or none if this is no header."""
    titles = list(map(plain, header.cells))
    if "offset" in titles and (ends := Request(EDGES).key_columns(header.cells)):
        return [*ends[0], titles.index("offset")]
    usual = [keys[0] for keys in Request(WEIGHTS).key_columns(header.cells)]
    found = list(dict.fromkeys([*usual, *(i for i, t in enumerate(titles) if _TITLE.fullmatch(t))]))

    def holds_points(column: int) -> bool:
        return not any(_fault(parse, cell) for row in below for cell in row.cells[column:][:1])

    if len(found) > 1:
        found = list(filter(holds_points, found)) or usual or found
    if len(found) > 1:
        rivals = listing([header.cells[column] for column in found], quote)
        raise InputError(
            f"line {header.line}: several columns could hold the ids: keep one of {rivals}"
        )
    return found


def _cells(
    text: str, delimiter: str, start: int, columns: Sequence[int]
) -> Iterator[tuple[int, str]]:
    """Yield the entries below a line. Several cells are joined as `--existing` takes them."""
    for row in rows(text, delimiter):
        if row.line > start and not row.comment:
            cells = ["".join(row.cells[column : column + 1]) for column in columns]
            quoted = ('"' + cell.replace('"', '""') + '"' for cell in cells)
            yield row.line, ",".join(quoted) if any(cells[1:]) else cells[0]
