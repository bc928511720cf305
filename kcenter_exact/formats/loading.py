"""Load a file, and of the files beside the tree's own, the table or the list that it holds."""

import os
import re
from collections.abc import Callable, Collection
from functools import partial
from typing import Literal

from kcenter_exact.core.display import counted
from kcenter_exact.core.files import FilePath, file_name, read_bytes
from kcenter_exact.core.tree import EdgePoint
from kcenter_exact.errors import InputError, Option
from kcenter_exact.formats import foreign
from kcenter_exact.formats.compression import unpacked
from kcenter_exact.formats.decoding import decode
from kcenter_exact.formats.documents import claim_from_document
from kcenter_exact.formats.json_values import parse_json
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.names import Names
from kcenter_exact.formats.tables.headers import EXISTING, SITES, WEIGHTS, Request
from kcenter_exact.formats.tables.lists import may_be_list, read_list
from kcenter_exact.formats.tables.shape import has_header
from kcenter_exact.formats.tables.splitting import Sheet, Table
from kcenter_exact.formats.tables.xlsx import choose_sheet, is_workbook, read_sheets
from kcenter_exact.verifying import named_point


def load(path: FilePath) -> bytes:
    """Return the unpacked content of a text file or a workbook."""
    data = unpacked(read_bytes(path), str(path))
    if not is_workbook(data):
        foreign.refuse_binary(data)
    return data


def load_table(
    path: FilePath,
    sheet_option: str,
    fits: Callable[[Sheet], bool],
    options: ReadOptions,
    report: ReadReport,
) -> Table:
    """Return the text of a table of vertices, or the sheet that the user chose or that `fits`."""
    data, wanted, file = load(path), getattr(options, sheet_option), os.path.realpath(path)
    if not is_workbook(data):
        if wanted is not None:
            raise InputError("it is no workbook, so ", Option(sheet_option), " does not apply")
        return decode(data, report.notes)
    sheets = read_sheets(data)
    used = {name for source, name in report.sheets if source == file}
    if used and sheet_option != "weights_sheet":
        fits = partial(_is_spare, used, fits)
    sheet = choose_sheet(sheets, wanted, Option(sheet_option), fits, report)
    if sheet_option == "weights_sheet":
        report.sheets.add((file, sheet.name))
    return sheet


def _is_spare(used: Collection[str], fits: Callable[[Sheet], bool], sheet: Sheet) -> bool:
    """In a workbook that also holds the tree or its weights, a list has a sheet of its own."""
    return sheet.name not in used and not has_header(sheet, Request(WEIGHTS)) and fits(sheet)


def load_list(
    path: FilePath,
    what: Literal["sites", "existing"],
    names: Names,
    options: ReadOptions,
    report: ReadReport,
) -> list[str | EdgePoint[str]]:
    """Return the sites, or the existing centers, that a file lists."""
    column = options.sites_column if what == "sites" else options.existing_column
    request = Request.of(
        SITES if what == "sites" else EXISTING, None if column is None else [column]
    )
    table = load_table(path, f"{what}_sheet", partial(may_be_list, names=names), options, report)
    if isinstance(table, str) and re.match(r'\s*+\{\s*+"', table):
        points, columns = _centers(parse_json(table), what, names), "the centers"
    else:
        points, columns = read_list(table, request, names, options, report)
    nouns = "site" if what == "sites" else "existing center"
    source = f"{columns} of {file_name(path)}" if columns else file_name(path)
    report.lists.append(f"{counted(len(points), nouns)} from {source}")
    return points


def _centers(document: object, what: str, names: Names) -> list[str | EdgePoint[str]]:
    """Return the centers of a solution or a cover that was saved."""
    if not (what == "existing" and isinstance(document, dict) and "centers" in document):
        raise InputError(
            "it is JSON, and no list; of JSON, only one solution or cover is taken, by ",
            Option("existing_file"),
        )
    centers = claim_from_document(document).centers
    return [named_point(center, lambda name: names.vertex(str(name))) for center in centers]
