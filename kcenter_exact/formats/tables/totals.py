"""Rows that add up the others. Only a row that can be no edge and no vertex's is asked about."""

import re
from collections.abc import Collection
from contextlib import suppress
from fractions import Fraction

from kcenter_exact.core.display import listing
from kcenter_exact.errors import InputError
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.records import Records
from kcenter_exact.formats.tables.body import amounts
from kcenter_exact.formats.tables.shape import TableShape
from kcenter_exact.formats.tables.splitting import UnusableCell

_SURELY = re.compile(
    r"(?i)((grand|sub|overall)[ -]?)?(totals?|totale|totaal|totalt|summe|gesamt(summe)?|insgesamt"
    r"|yhteensä|razem|celkem|összesen|toplam|итого|всего|合计|合計|总计|합계|Σ|∑)"
    r"( (length|distance|weight|load|demand|population|général|general|geral))?"
    r"( ?[(\[].*[)\]])? ?:?"
)
_PERHAPS = re.compile(  # these words are names too
    r"(?i)\b((sub-?)?totals?|totale|totaal|sum|summe|gesamt|somme|suma|summa|soma)\b|^all$|Σ"
)


def may_be_total(label: str) -> bool:
    return bool(_SURELY.fullmatch(label) or _PERHAPS.search(label))


def totals_among(
    suspects: Collection[int],
    records: Records,
    shape: TableShape,
    options: ReadOptions,
    report: ReadReport,
    may_be_nameless: bool,
) -> list[int]:
    """Return those of the suspect rows that are totals.

    "Total" says so by itself. A label that could be a name, such as "Sum", needs the sum beside it.
    So does a row with no label, and then only if it `may_be_nameless`.
    """
    totals, unsure = [], []
    for row in sorted(suspects):
        labels = [records.columns[key][row] for key in shape.keys]
        if any(map(_SURELY.fullmatch, labels)):
            totals.append(row)
        elif any(map(may_be_total, labels)) or (may_be_nameless and not any(labels)):
            unsure.append(row)
    if unsure:
        totals = sorted({*totals, *sums_among(unsure, suspects, records, shape, options)})
    if totals:
        lines = listing([records.places[row] for row in totals], str)
        report.note(f"skipped as a total: line {lines}")
    return totals


def sums_among(
    rows: Collection[int],
    suspects: Collection[int],
    records: Records,
    shape: TableShape,
    options: ReadOptions,
) -> list[int]:
    """Return the rows that hold the sum of all but the `suspects`, or of those since the last."""
    if shape.number is None:
        return []
    cells, asked, apart = records.columns[shape.number], set(rows), set(suspects)
    found = [row for row in rows if isinstance(cells[row], UnusableCell) and row == len(cells) - 1]
    given = [
        row
        for row, cell in enumerate(cells)
        if cell and not isinstance(cell, UnusableCell) and (row in asked or row not in apart)
    ]
    with suppress(InputError):
        numbers = amounts(
            records.keep(map(set(given).__contains__, range(len(cells)))),
            shape,
            shape.number,
            options,
            ReadReport(),
        )
        values = dict(zip(given, numbers.values, strict=True))
        whole = Fraction(sum(x for row, x in values.items() if row not in apart))
        recent = Fraction(0)
        for row in range(len(cells)):
            value = values.get(row, 0)
            rounding = Fraction(value, 10**9)  # the sum may have been taken in doubles
            if row in asked and value and min(abs(whole - value), abs(recent - value)) <= rounding:
                found.append(row)
            recent = Fraction(0) if row in apart else recent + value
    return found
