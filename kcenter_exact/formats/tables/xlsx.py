"""Excel workbooks, through openpyxl. A sheet becomes the text of a table, a row to a line."""

import io
import re
import warnings
from collections.abc import Iterable

from kcenter_exact.core.display import listing
from kcenter_exact.core.files import check_size
from kcenter_exact.errors import InputError, Message, Option, quote
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.tables.headers import EDGES, Request
from kcenter_exact.formats.tables.shape import has_header

_MOST_ROWS = 2**20  # of a sheet in Excel
_NEEDS_QUOTES = re.compile(r'["\t\n\r]|\A(#++|%++|//)(?! )')


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data


def sheet_text(data: bytes, request: Request, options: ReadOptions, report: ReadReport) -> str:
    """Return the sheet that `--tree` chooses for the edges, or else the only one that fits."""
    sheets = _sheets(data, "," if options.decimal == "comma" else ".")
    names = [name for name, text in sheets.items() if text.strip()]
    if not names:
        raise InputError("it is empty")
    if request.kind == EDGES and options.tree is not None:
        names = [list(sheets)[options.chosen_tree(len(sheets))]]
    elif len(names) > 1:
        fitting = [name for name in names if has_header(sheets[name], request)]
        if len(fitting) != 1:
            advice = Message("choose one with ", Option("tree"), " and its number, from 1")
            advice = (
                advice if request.kind == EDGES else Message("save the one that is meant by itself")
            )
            raise InputError(f"it has the sheets {listing([*sheets], quote, 200)}: ", advice)
        names = fitting
        report.note(f"of its sheets, only {quote(names[0])} has the header sought")
    if request.kind == EDGES:
        report.format = f"a workbook, sheet {quote(names[0])}"
    return sheets[names[0]]


def _sheets(data: bytes, decimal_mark: str) -> dict[str, str]:
    from zipfile import ZipFile

    try:
        from openpyxl import load_workbook
    except ImportError:
        advice = 'save it as CSV, or run pip install ".[xlsx]" in a clone of kcenter-exact'
        raise InputError(f"it is a workbook, which needs openpyxl: {advice}") from None
    try:
        check_size(sum(part.file_size for part in ZipFile(io.BytesIO(data)).infolist()))
        with warnings.catch_warnings(action="ignore"):  # about styles and the like
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            sheets, size = {}, 0
            for sheet in book.worksheets:
                if reset := getattr(sheet, "reset_dimensions", None):
                    reset()  # some programs state them wrongly, and rows would be lost
                text = _text(sheet.iter_rows(values_only=True), decimal_mark)
                check_size(size := size + len(text))
                sheets[sheet.title] = text
            return sheets
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise InputError(f"it is a damaged workbook: {quote(error)}") from None


def _text(rows: Iterable[Iterable[object]], decimal_mark: str) -> str:
    text = io.StringIO()
    for number, row in enumerate(rows):
        if number == _MOST_ROWS:
            raise InputError(f"it is a damaged workbook: a sheet has over {_MOST_ROWS:,} rows")
        text.write("\t".join(_cell(value, decimal_mark) for value in row) + "\n")
        check_size(text.tell())
    return text.getvalue()


def _cell(value: object, decimal_mark: str) -> str:
    """A workbook keeps its numbers as doubles, and each means its shortest decimal."""
    if isinstance(value, float):
        return repr(value).removesuffix(".0").replace(".", decimal_mark)
    text = "" if value is None else str(value)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
