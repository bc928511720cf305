"""Decimal commas and thousands separators, without guessing what 1,234 means."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property

from kcenter_exact.errors import InputError, Option, message_of, quote

_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_SIMPLE = re.compile(r"[0-9]*+\.?[0-9]*+")
_TWO_POINTS = re.compile(r"\.[0-9]*+\.")
_SPELLINGS = {  # by their decimal mark
    mark: re.compile(
        rf"(?P<whole>[+-]?(?:[1-9][0-9]{{0,2}}(?P<group>[{other}'’\s])[0-9]{{3}}"
        rf"(?:(?P=group)[0-9]{{3}})*|[0-9]*+))(?P<rest>(?:[{mark}][0-9]*+)?(?:[eE][+-]?[0-9]++)?)"
    )
    for mark, other in (".,", ",.")
}


def with_decimal_points(
    cells: Sequence[str], choice: str | None, commas_are_usual: bool, describe: Callable[[int], str]
) -> Sequence[str]:
    """Respell a column with a decimal point and no separators. `choice` is that of `--decimal`."""
    text = "|".join(cells)
    is_plain = text.isascii() and not any(mark in text for mark in ",' \t\n")
    points_are_decimal = choice == "point" or (choice is None and not commas_are_usual)
    if is_plain and ("." not in text or (points_are_decimal and not _TWO_POINTS.search(text))):
        return cells
    respelt = dict.fromkeys(cells, "")
    decimals = _Decimals(choice, commas_are_usual, [cell.strip() for cell in respelt])
    for cell in respelt:
        try:
            respelt[cell] = decimals.respell(cell.strip())
        except InputError as error:
            raise InputError(f"{describe(cells.index(cell))}: ", message_of(error)) from None
    return list(map(respelt.__getitem__, cells))


class _Decimals:
    """Respells the cells of one column, by the evidence of them all."""

    def __init__(self, choice: str | None, commas_are_usual: bool, column: Sequence[str]) -> None:
        self.mark = {None: None, "point": ".", "comma": ","}[choice]
        self.commas_are_usual, self.column = commas_are_usual, column

    def respell(self, cell: str) -> str:
        if self.mark is None and _EITHER.fullmatch(cell):
            return self._settle(cell)
        if self.mark != "," and _SIMPLE.fullmatch(cell):
            return cell
        for mark in self.mark or ".,":
            if (respelt := _respelt(cell, mark)) is not None:
                return respelt
        if self.mark == "," and "." in cell:
            raise InputError(f"{quote(cell)} is not written with a decimal comma")
        return cell

    def _settle(self, cell: str) -> str:
        """Go by the rest of the column: the mark is used either for decimals or for thousands."""
        mark, other = (".", ",") if "." in cell else (",", ".")
        decimal, grouping = self._evidence
        if decimal == {mark} or (mark == "." and not decimal and not self.commas_are_usual):
            return cell.replace(mark, ".")
        if decimal == {other} and mark in grouping:
            return cell.replace(mark, "")
        raise InputError(
            f"{quote(cell)} could be {cell.replace(mark, '')} or a number with three decimals: "
            "name the decimal mark with ",
            Option("decimal", "point"),
            " or ",
            Option("decimal", "comma"),
        )

    @cached_property
    def _evidence(self) -> tuple[set[str], set[str]]:
        """Return the marks that the unambiguous cells have for decimals, and for thousands."""
        decimal: set[str] = set()
        grouping: set[str] = set()
        for cell in self.column:
            marks = [mark for mark in ".," if _SPELLINGS[mark].fullmatch(cell)]
            if len(marks) == 1:
                decimal.add(marks[0])
                grouping.update(mark for mark in ".," if mark != marks[0] and mark in cell)
        return decimal, grouping


def _respelt(cell: str, mark: str) -> str | None:
    match = _SPELLINGS[mark].fullmatch(cell)
    if match is None:
        return None
    whole = match["whole"].replace(match["group"], "") if match["group"] else match["whole"]
    return whole + match["rest"].replace(mark, ".")
