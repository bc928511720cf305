"""The table of who serves whom, as CSV that a spreadsheet can open safely."""

import csv
import io
import re
from collections.abc import Iterable, Mapping
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import cache

from kcenter_exact.core.rationals import fraction_text
from kcenter_exact.core.tree import EdgePoint, Point, Tree, Vertex
from kcenter_exact.solving import Assignment

_EXACTLY = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN)
# Where a cell could start, whichever delimiter a spreadsheet expects, and then a formula.
_FORMULA = re.compile(
    r"""(?:\A|(?<=[;\t\r\n]))(?='|(?:"|[^\S\t\r\n])*+[=+\-@＝＋－＠])|\A(?=[\t\r])"""
)


def assignment_table(tree: Tree, assigned: Mapping[Vertex, Assignment]) -> bytes:
    """Return a row for each vertex, in the order of the tree, in UTF-8."""
    center_cell = cache(_point)
    rows = [["vertex", "center", "distance", "cost"]]
    for vertex in tree.vertices:
        if vertex in assigned:
            center, distance, cost = assigned[vertex]
            rows.append([_point(vertex), center_cell(center), _number(distance), _number(cost)])
        else:  # there is no center, since no vertex has weight
            rows.append([_point(vertex), "", "", "0"])
    return _csv(rows).encode(errors="backslashreplace")


def _point(point: Point) -> str:
    """Write a point as --existing takes it. An apostrophe keeps a formula from being run."""
    if isinstance(point, EdgePoint):
        text = _csv([[str(point.u), str(point.v), _number(point.offset)]]).rstrip()
    else:
        text = str(point)
    return _FORMULA.sub("'", text)


def _number(number: Fraction) -> str:
    """Write a decimal if there is an exact one: a spreadsheet would take 1/2 for a date."""
    twos = (number.denominator & -number.denominator).bit_length() - 1
    places = max(twos, (number.denominator >> twos).bit_length() // 2)  # no fewer than its fives
    digits, remainder = divmod(number.numerator * 10**places, number.denominator)
    if remainder:
        return fraction_text(number)
    return f"{Decimal(digits).scaleb(-places, _EXACTLY).normalize(_EXACTLY):f}"


def _csv(rows: Iterable[Iterable[str]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()
