"""Split a table into rows of cells."""

import csv
import re
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, groupby, islice
from typing import NamedTuple

from kcenter_exact.errors import InputError

DELIMITERS = ("\t", ";", ",", "|", " ")  # in order of preference; " " is any run of white space

_SAMPLE_ROWS = 1000
_COMMENT_ROWS = 10
_PADDING = " \t\n\x0b\x0c\xa0\u2009\u200b\u202f\u3000\ufeff"
_LINE = re.compile(r"[^\n]*+\n|[^\n]++")
_COMMENT = re.compile(r"(?:#++|%++|//)[ \t]?")


class Row(NamedTuple):
    """A row that is not empty, with its cells trimmed and those empty at its end left off."""

    line: int
    cells: list[str]
    width: int  # counting the empty cells
    comment: str  # the mark that makes it a comment, with a space that follows it, or ""


def rows(text: str, delimiter: str) -> Iterator[Row]:
    lines = enumerate((match[0] for match in _LINE.finditer(text)), start=1)
    for number, line in lines:
        comment = ""
        if mark := _COMMENT.match(line.lstrip(" \ufeff")):
            comment, line = mark[0], mark.string[mark.end() :].replace('"', "")
        if '"' in line:
            cells = _split_quoted(number, chain([line], (more for _, more in lines)), delimiter)
        else:
            cells = line.split(None if delimiter == " " else delimiter)
        width, cells = len(cells), [cell.strip(_PADDING) for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            quoted_comment = len(cells) == 1 and cells[0].startswith("#")
            yield Row(number, cells, width, "# " if quoted_comment else comment)


def sample(text: str, delimiter: str) -> list[Row]:
    """Return the first rows, as far as they can be split, with only the end of a long comment."""
    found: list[Row] = []
    with suppress(InputError):
        for is_comment, run in groupby(rows(text, delimiter), lambda row: bool(row.comment)):
            if is_comment:
                found.extend(deque(run, _COMMENT_ROWS))
            else:
                found.extend(islice(run, _SAMPLE_ROWS))
            if len(found) >= _SAMPLE_ROWS:
                break
    return found


def _split_quoted(number: int, lines: Iterator[str], delimiter: str) -> list[str]:
    """Split the row that starts at the first line; a cell in quotes may run on over others."""
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip() + "\n" for line in lines)
    else:
        lines = (re.sub(f'" ++(?=[{delimiter}]|$)', '"', line) for line in lines)
    try:
        return next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        raise InputError(f"line {number}: a cell's double quotes do not enclose it") from None
