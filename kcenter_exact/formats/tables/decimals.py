"""Decimal commas and thousands separators, without guessing what 1,234 means."""

import re
from collections.abc import Callable, Iterable
from functools import cached_property

from kcenter_exact.errors import InputError, quote

_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_SIMPLE = re.compile(r"[0-9]*+\.?[0-9]*+")
_SPELLINGS = {  # by their decimal mark
    mark: re.compile(
        rf"(?P<whole>[+-]?(?:[1-9][0-9]{{0,2}}(?P<group>[{other}'’\s])[0-9]{{3}}"
        rf"(?:(?P=group)[0-9]{{3}})*+|[0-9]*+))(?P<rest>(?:[{mark}][0-9]*+)?(?:[eE][+-]?[0-9]++)?)"
    )
    for mark, other in (".,", ",.")
}


class Decimals:
    """Respells the numbers of one column with a decimal point and no separators."""

    def __init__(
        self, choice: str | None, commas_are_usual: bool, column: Callable[[], Iterable[str]]
    ) -> None:
        """`column` gives all the cells, and is called only if one of them could be either."""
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
            "name the decimal mark with --decimal point or --decimal comma"
        )

    @cached_property
    def _evidence(self) -> tuple[set[str], set[str]]:
        """Return the marks that the unambiguous cells have for decimals, and for thousands."""
        decimal: set[str] = set()
        grouping: set[str] = set()
        for cell in self.column():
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
