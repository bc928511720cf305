"""Split a table into cells: row by row in general, and a block at a time where it is regular."""

import csv
import re
from collections import deque
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain, groupby, repeat
from typing import NamedTuple, TypeAlias

from kcenter_exact.core.files import MAX_COLUMNS
from kcenter_exact.errors import InputError
from kcenter_exact.formats.shared.names import PADDING

DELIMITERS = ("\t", ";", ",", "|", " ")  # in order of preference; " " is any run of white space

_SAMPLE_ROWS, _SAMPLE_CELLS, _COMMENT_ROWS = 1000, 100_000, 10
_COMMENT = re.compile(r"[ \ufeff]*+((?:#++|%++|//|```)[ \t]?)")
_MAYBE_COMMENT = re.compile(r'^[ \ufeff"]*+(?:#|%|//|```)', re.MULTILINE)


def _cell_pattern(delimiter: str) -> re.Pattern[str]:
    """Match a quoted or a bare cell, and then the delimiter if the row goes on."""
    quoted = r'"([^"]*+(?:""[^"]*+)*)"'
    if delimiter == " ":
        return re.compile(rf'[ \t]*+(?:{quoted}|(?!")([^ \t\n]*+))(?:[ \t\r]*+(?:\n|\Z)|([ \t]))')
    padding = "[" + PADDING.replace(delimiter, "").replace("\n", "") + "]*+"
    bare = rf'(?!")([^{delimiter}\n]*+)'
    return re.compile(rf"{padding}(?:{quoted}{padding}|{bare})(?:\n|\Z|([{delimiter}]))")


_CELLS = {delimiter: _cell_pattern(delimiter) for delimiter in DELIMITERS}


class Row(NamedTuple):
    """A row that is not empty. Bare cells are trimmed, and those empty at its end are left off."""

    line: int
    cells: list[str]
    width: int  # counting the empty cells
    comment: str  # the mark that makes it a comment, with a space that follows it, or ""
    is_quoted: bool  # its first cell is
    end: int  # the position in the text, or the row's number in a sheet


class NumberCell(str):
    """A workbook's number, as its shortest decimal. Its point is a decimal point in any case."""

    __slots__ = ()


class FormattedCell(NumberCell):
    """A workbook's number whose format shows a unit after it."""

    unit: str


class UnusableCell(str):
    """A workbook's cell whose value is not known. It passes for the `text` until it is needed."""

    cause: str

    def __new__(cls, cause: str, text: str = "0") -> "UnusableCell":
        cell = super().__new__(cls, text)
        cell.cause = cause
        return cell


class Sheet(NamedTuple):
    """A workbook's sheet: the number of each row that is not empty, and its cells by column."""

    name: str
    rows: Sequence[tuple[int, Mapping[int, str]]]


Table: TypeAlias = str | Sheet


def rows(table: Table, delimiter: str) -> Iterator[Row]:
    """Yield all the rows of a text or a sheet."""
    if isinstance(table, str):
        return text_rows(table, delimiter)
    return (_sheet_row(line, cells) for line, cells in table.rows)


def line_count(table: Table) -> int:
    return table.count("\n") + 1 if isinstance(table, str) else len(table.rows)


def _sheet_row(line: int, cells: Mapping[int, str]) -> Row:
    given = {column: cell for column, cell in cells.items() if cell}
    filled = [""] * (max(given) + 1)
    for column, cell in given.items():
        filled[column] = cell
    return Row(line, filled, len(filled), "", False, line)


def text_rows(text: str, delimiter: str, start: int = 0, line: int = 1) -> Iterator[Row]:
    """Yield the rows from a position, which is at the start of that line."""
    while start < len(text):
        end = text.find("\n", start) + 1 or len(text)
        content, comment = text[start:end], ""
        if mark := _COMMENT.match(content):
            comment, content = mark[1], content[mark.end() :].replace('"', "")
        if '"' in content:
            cells, end = _split_quoted(text, start, delimiter, line)
        else:
            cells = content.split(None if delimiter == " " else delimiter, MAX_COLUMNS)
            cells = [cell.strip(PADDING) for cell in cells]
        width = len(cells)
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            comment = "# " if len(cells) == 1 and cells[0].startswith("#") else comment
            yield Row(line, cells, width, comment, content.startswith('"'), end)
        start, line = end, line + text.count("\n", start, end)


def sample(table: Table, delimiter: str) -> list[Row]:
    """Return the first rows, as far as they can be split, with only the end of a long comment."""
    found: list[Row] = []
    cells = 0
    with suppress(InputError):
        for is_comment, run in groupby(rows(table, delimiter), lambda row: bool(row.comment)):
            for row in deque(run, _COMMENT_ROWS) if is_comment else run:
                found.append(row)
                cells += len(row.cells)
                if len(found) >= _SAMPLE_ROWS or (cells > _SAMPLE_CELLS and len(found) > 4):
                    return found
    return found


def regular_columns(
    block: str, delimiter: str, width: int, wanted: Collection[int]
) -> dict[int, list[str]] | None:
    """Return some columns of a block of lines as `text_rows` would, but far more quickly.

    Returns None unless each line is a row of that width, and is no comment.
    """
    block = block.removesuffix("\n")
    if any(mark in block for mark in ("#", "%", "//", "`")) and _MAYBE_COMMENT.search(block):
        return None
    count, is_quoted = block.count("\n") + 1, '"' in block
    if is_quoted:
        cells = _cells_by_csv(block, delimiter)
    elif delimiter == " ":
        cells = block.replace("\n", " \0 ").split()
    else:
        cells = block.replace("\n", f"{delimiter}\0{delimiter}").split(delimiter)
    stride = width + 1  # a cell with a zero byte stands between the rows
    if len(cells) != count * stride - 1 or cells[width::stride].count("\0") != count - 1:
        return None
    columns = {index: cells[index::stride] if index < width else [""] * count for index in wanted}
    if not is_quoted and not any(mark in block for mark in PADDING if mark not in delimiter + "\n"):
        return columns
    trimmed = {i: list(map(str.strip, column, repeat(PADDING))) for i, column in columns.items()}
    return None if is_quoted and trimmed != columns else trimmed  # a quoted cell keeps its padding


def _cells_by_csv(block: str, delimiter: str) -> list[str]:
    if delimiter != " " or block.replace("\n", "").isprintable():  # no other white space
        reader = csv.reader(
            block.split("\n"), delimiter=delimiter, skipinitialspace=True, strict=True
        )
        with suppress(csv.Error):
            return list(chain.from_iterable(chain.from_iterable(zip(reader, repeat("\0")))))[:-1]
    return []


def _split_quoted(text: str, start: int, delimiter: str, line: int) -> tuple[list[str], int]:
    """Return the cells of a row and its end. A cell in quotes may run on over several lines."""
    cells = []
    while match := _CELLS[delimiter].match(text, start):
        quoted, bare, goes_on = match.groups()
        cells.append(bare.strip(PADDING) if quoted is None else quoted.replace('""', '"'))
        start = match.end()
        if not goes_on:
            return cells, start
        if len(cells) > MAX_COLUMNS:
            return cells, text.find("\n", start) + 1 or len(text)
    raise InputError(f"line {line}: a cell's double quotes do not enclose it")
