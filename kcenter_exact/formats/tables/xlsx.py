"""Excel workbooks, through openpyxl. Cells keep their types, and a formula needs a saved value."""

import html
import io
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, TypeAlias

from kcenter_exact.core.display import listing
from kcenter_exact.core.files import check_size
from kcenter_exact.core.vocabulary import looks_numeric, unit_called
from kcenter_exact.errors import InputError, Option, quote
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.names import PADDING
from kcenter_exact.formats.tables.splitting import FormattedCell, NumberCell, Sheet, UnusableCell

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

_Cells: TypeAlias = dict[int, dict[int, str]]  # by row from 1, and by column from 0

_MOST_ROWS = 2**20  # of a sheet in Excel
_STRICT = b"http://purl.oclc.org/ooxml/spreadsheetml/main"
_NOT_CALCULATED = re.compile(
    rb"""\bfullCalcOnLoad\s*=\s*["'](1|true)|\b(calcOnSave|calcCompleted)\s*=\s*["'](0|false)"""
)
_ERRORS = {"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#SPILL!", "#CALC!"}
_RECALCULATE = "open the workbook in a spreadsheet, recalculate it (Ctrl+Shift+F9), and save it"
_FORMAT = re.compile(rb"""formatCode=(["'])([^<>]*?)\1""")
_SUFFIX = re.compile(r"[#0?,.]*[#0?]([^#0?,;][^#0?;]*+)(;.*)?")  # a comma would scale the number
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})([0-9]{1,7}):[A-Z]+(?!\2["'])[0-9]""")
_NOTHING = (None,) * 256


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data


def read_sheets(data: bytes) -> list[Sheet]:
    """Return all the sheets of a workbook, in order. Raises `InputError`."""
    from zipfile import ZipFile

    try:
        from openpyxl import load_workbook
    except ImportError:
        advice = 'save it as CSV, or run pip install ".[xlsx]" in a clone of kcenter-exact'
        raise InputError(f"it is a workbook, which needs openpyxl: {advice}") from None

    def worksheets(data_only: bool) -> Sequence["Worksheet"]:
        book = load_workbook(io.BytesIO(data), True, data_only=data_only, keep_links=False)
        for sheet in book.worksheets:
            if reset := getattr(sheet, "reset_dimensions", None):
                reset()  # some programs state them wrongly, and rows would be lost
        return book.worksheets

    try:
        archive = ZipFile(io.BytesIO(data))
        check_size(sum(part.file_size for part in archive.infolist()))
        if _STRICT in (settings := archive.read("xl/workbook.xml")):
            raise InputError("it is a Strict Open XML workbook: save it as a plain .xlsx, or CSV")
        with warnings.catch_warnings(action="ignore"):  # about styles and the like
            sheets = worksheets(False)
            found = [(sheet.title, *_cells(sheet)) for sheet in sheets]
            if any(formulas for _, _, formulas in found):
                is_calculated = not _NOT_CALCULATED.search(settings)
                for sheet, (_, cells, formulas) in zip(worksheets(True), found, strict=True):
                    _put_results(sheet, cells, formulas, is_calculated)
            has_styles = "xl/styles.xml" in archive.namelist()
            units = _units_of_formats(archive.read("xl/styles.xml")) if has_styles else {}
            for sheet, (_, cells, _) in zip(sheets, found, strict=True):
                if len(set(units.values())) > 1:
                    _put_units(sheet, cells, units)
                _mark_merged(archive.read(vars(sheet)["_worksheet_path"]), cells)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise InputError(f"it is a damaged workbook: {quote(error)}") from None
    return [Sheet(name, [row for row in cells.items() if row[1]]) for name, cells, _ in found]


def choose_sheet(
    sheets: Sequence[Sheet],
    wanted: str | int | None,
    option: Option,
    fits: Callable[[Sheet], bool],
    report: ReadReport,
) -> Sheet:
    """Return the sheet that the `option` gives by name or number, or the only one that `fits`."""
    numbered = list(enumerate(sheets, start=1))
    shown = listing(numbered, lambda pair: f"{pair[0]} {quote(pair[1].name)}", 200)
    if wanted is not None:
        named = [sheet for sheet in sheets if sheet.name.casefold() == str(wanted).casefold()]
        counted = [sheet for number, sheet in numbered if str(number) == str(wanted)]
        if not (found := (named if isinstance(wanted, str) else []) or counted):
            raise InputError(option, f": no sheet is {quote(wanted)}; it has the sheets {shown}")
    elif len(found := [sheet for sheet in sheets if sheet.rows]) > 1:
        if len(found := list(filter(fits, found))) != 1:
            raise InputError(f"it has the sheets {shown}: choose one with ", option)
        report.note(f"the sheet {quote(found[0].name)} is read; ", option, " chooses another")
    if not (found and found[0].rows):
        raise InputError(f"the sheet {quote(found[0].name)} is empty" if found else "it is empty")
    return found[0]


def _cells(sheet: "Worksheet") -> tuple[_Cells, _Cells]:
    """Return the cells of a sheet that has its formulas in place of their results, and those."""
    from openpyxl.utils import range_boundaries

    cells: _Cells = {}
    formulas: _Cells = {}
    spans: list[tuple[range, range]] = []  # an array formula is written only in its first cell
    for line, values in enumerate(sheet.iter_rows(values_only=True), start=1):
        if line > _MOST_ROWS:
            raise InputError(f"it is a damaged workbook: a sheet has over {_MOST_ROWS:,} rows")
        spans = [(lines, columns) for lines, columns in spans if line in lines]
        for column, value in _filled(values):
            if span := getattr(value, "ref", None):
                left, top, right, bottom = (end or 1 for end in range_boundaries(span))
                spans.append((range(top, bottom + 1), range(left - 1, right)))
            row = cells.setdefault(line, {})
            if cell := _cell(value, line, column):
                row[column] = cell
            if cell.startswith("=") or (spans and any(column in some for _, some in spans)):
                formulas.setdefault(line, {})[column] = cell
    return cells, formulas


def _put_results(sheet: "Worksheet", cells: _Cells, formulas: _Cells, is_calculated: bool) -> None:
    """Replace each formula by its saved result. A program that cannot calculate saves 0 or none."""
    if not formulas:
        return
    for line, row in enumerate(sheet.iter_rows(max_row=max(formulas)), start=1):
        for column, formula in formulas.get(line, {}).items():
            value = row[column].value
            is_saved = value is not None or row[column].data_type == "str"  # the result may be ""
            if value != formula and not (is_saved and is_calculated):  # text may start with "="
                cause = f"{_address(line, column)} holds a formula whose result was not calculated"
                cells[line][column] = UnusableCell(f"{cause}: {_RECALCULATE}")
            elif cell := _cell(value, line, column):
                cells[line][column] = cell
            else:
                cells[line].pop(column, None)


def _units_of_formats(styles: bytes) -> dict[str, str]:
    """Return the number formats that show a unit, such as 0.0 "km", each with its symbol."""
    codes = (html.unescape(code.decode(errors="replace")) for _, code in _FORMAT.findall(styles))
    texts = {code: match[1] for code in codes if (match := _SUFFIX.fullmatch(code))}
    units = {code: unit_called(re.sub(r'_.|["\\]', "", text)) for code, text in texts.items()}
    return {code: unit.symbol for code, unit in units.items() if unit}


def _put_units(sheet: "Worksheet", cells: _Cells, units: dict[str, str]) -> None:
    for line, row in enumerate(sheet.iter_rows(max_row=max(cells, default=1)), start=1):
        for column, cell in cells.get(line, {}).items():
            is_number = row[column].data_type != "s" and not isinstance(cell, UnusableCell)
            if is_number and looks_numeric(cell) and row[column].number_format in units:
                cells[line][column] = formatted = FormattedCell(cell)
                formatted.unit = units[row[column].number_format]


def _mark_merged(xml: bytes, cells: _Cells) -> None:
    """A value that is merged over rows is kept in the first. The next one is not simply empty."""
    from openpyxl.utils import column_index_from_string

    for letters, top in _MERGED.findall(xml):
        line, column = int(top) + 1, column_index_from_string(letters.decode()) - 1
        if column in cells.get(line - 1, {}) and cells.get(line):
            cause = f"{_address(line, column)} is merged with the one above: give each row its own"
            cells[line].setdefault(column, UnusableCell(cause, ""))


def _filled(values: Sequence[object]) -> Iterator[tuple[int, object]]:
    """Yield the cells that hold something, and pass quickly over long stretches of empty ones."""
    for start in range(0, len(values), len(_NOTHING)):
        if (some := values[start : start + len(_NOTHING)]) != _NOTHING:
            yield from (pair for pair in enumerate(some, start) if pair[1] is not None)


def _cell(value: object, line: int, column: int) -> str:
    """A workbook keeps its numbers as doubles, and each means its shortest decimal."""
    if isinstance(value, float):
        return NumberCell(repr(value).removesuffix(".0"))
    if (text := "" if value is None else str(value).strip(PADDING)) in _ERRORS:
        return UnusableCell(f"{_address(line, column)} shows the error {text}")
    return text


def _address(line: int, column: int) -> str:
    from openpyxl.utils import get_column_letter

    return f"cell {get_column_letter(column + 1)}{line}"
