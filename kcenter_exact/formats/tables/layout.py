"""Work out from a table's first rows how it is split, and which row is its header."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from kcenter_exact.core.display import listing
from kcenter_exact.core.files import MAX_COLUMNS, check_columns
from kcenter_exact.errors import InputError, quote
from kcenter_exact.formats import foreign
from kcenter_exact.formats.shared.names import Names
from kcenter_exact.formats.shared.settings import Settings
from kcenter_exact.formats.shared.titles import looks_numeric
from kcenter_exact.formats.shared.units import looks_measured
from kcenter_exact.formats.tables.columns import (
    Layout,
    is_index,
    recurs,
    with_header,
    without_header,
)
from kcenter_exact.formats.tables.headers import EDGES, Request
from kcenter_exact.formats.tables.splitting import DELIMITERS, Row, rows, sample

_HEADER_ROWS = 100  # a header is among so many rows that are not comments


def find_layout(
    text: str, request: Request, settings: Settings, tree: Names | None = None
) -> tuple[Layout, list[Row]]:
    """Return the layout, and the first rows of data. The `tree` helps to find a column of ids.

    Raises `InputError`, naming the option that settles it, where the table is ambiguous.
    """
    delimiter, header, data = _split_sample(text, request)
    if request.kind == EDGES and settings.columns is None:
        foreign.refuse_rows([row.cells for row in data], header is not None)
    keys = request.key_columns(header.cells) if header else []
    if header is None and tree and not request.positions:
        header, keys = _header_by_vertices(data, request, tree)
    if header and not _is_an_edge(header, data, text, delimiter, request):
        layout = _below_header(delimiter, header, keys, data, request, settings)
    elif not any(len(row.cells) > 1 for row in data):
        all(rows(text, delimiter))  # raises if the quotes are to blame
        raise InputError("it holds no rows of two or more columns (--format names another format)")
    elif request.names or request.number_name:
        wanted = listing(request.names or [request.number_name], quote)
        widest = max(data, key=lambda row: len(row.cells))
        found = f"line {widest.line} has {listing(widest.cells, quote, 200)}"
        if not request.names and request.number_columns(widest.cells):
            raise InputError(f"{found}: say which are the two ends, with {EDGES.option}")
        raise InputError(f"no header names the columns {wanted}: {found}")
    else:
        layout = without_header(text, delimiter, data, request, settings)
    return layout, [row for row in data if not layout.header or row.line > layout.header.line]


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
    settings: Settings,
) -> Layout:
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
        return with_header(delimiter, header, keys, data, request, settings)
    if not (are_quoted and are_counts):
        settings.notes.append(
            "the header is a cell short, so the first column is read as R's row names"
        )
    shifted = [row._replace(cells=row.cells[1:]) if row.line > header.line else row for row in data]
    layout = with_header(delimiter, header, keys, shifted, request, settings)
    return layout._replace(
        header=header._replace(cells=["", *header.cells]),
        width=layout.width + 1,
        keys=[key + 1 for key in layout.keys],
        number=None if layout.number is None else layout.number + 1,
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
        f"line {row.line} could be the header or an edge: say --columns "
        f"{quote(','.join(row.cells))} if it is the header, and --columns 1,2 if not"
    )
