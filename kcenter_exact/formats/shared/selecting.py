"""Rows held as columns, and the choice among them: `--where`, and columns that give a status."""

import re
import shlex
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress

from kcenter_exact.core.display import listing
from kcenter_exact.errors import InputError, printable, quote
from kcenter_exact.formats.shared.names import canonical
from kcenter_exact.formats.shared.settings import Settings
from kcenter_exact.formats.shared.titles import named, plain

_STATUS_TITLE = re.compile(
    r".*(status|inservice|outofservice)|(is|normally|normal|switch|breaker|line)?"
    r"(state|open|closed|active|enabled|disabled|switch|connected|energi[sz]ed|operational|inuse)"
)
_YES_OR_NO = {"true", "false", "yes", "no", "y", "n"}
_STATUS_VALUE = re.compile(
    r"(normally)?(open|closed)|off|outofservice|inactive|disabled|disconnected|abandoned"
    r"|decommissioned|planned|proposed"
)


@dataclass(frozen=True)
class Records:
    """The rows of a table, or the edges of a graph. Only the columns that may matter are held."""

    titles: Sequence[str]
    columns: Mapping[int, Sequence[str]]
    places: Sequence[int]  # each row's line in a table, or its index in a graph

    def keep(self, flags: Iterable[object]) -> "Records":
        kept = list(flags)
        columns = {key: list(compress(cells, kept)) for key, cells in self.columns.items()}
        return Records(self.titles, columns, list(compress(self.places, kept)))

    def drop(self, rows: Collection[int]) -> "Records":
        gone = set(rows)
        return self.keep(row not in gone for row in range(len(self.places))) if gone else self

    def title(self, column: int) -> str:
        return self.titles[column] if column < len(self.titles) else ""

    def called(self, column: int) -> str:
        return quote(self.title(column)) if self.title(column) else f"column {column + 1}"


def rows_with(cells: Sequence[str], value: str) -> Iterator[int]:
    """Yield the rows that hold a value, with no Python step for the others."""
    row = -1
    for _ in range(cells.count(value)):
        yield (row := cells.index(value, row + 1))


def gives_status(title: str, values: Iterable[str]) -> bool:
    """Say whether a column may tell which edges are in use, if only by saying yes or no."""
    words = set(map(plain, set(values)))
    return _surely_gives_status(title, words) or bool(words and words <= _YES_OR_NO)


def _surely_gives_status(title: str, values: Iterable[str]) -> bool:
    by_value = (_STATUS_VALUE.fullmatch(plain(value)) for value in values)
    return bool(_STATUS_TITLE.fullmatch(plain(title))) or any(by_value)


def asked_columns(titles: Sequence[str], settings: Settings) -> dict[int, list[str]]:
    """Return the columns that `--where` names, with the values that it keeps."""
    asked: dict[int, list[str]] = {}
    for name, values in settings.conditions.items():
        found = named(titles, name)
        if not found and re.fullmatch("[1-9][0-9]{0,5}", name) and int(name) <= len(titles):
            found = [int(name) - 1]
        if len(found) != 1:
            known = listing([title for title in titles if title], quote, 200)
            count = "several are" if found else "nothing is"
            raise InputError(f"--where: {count} called {quote(name)}; the edges have: {known}")
        asked.setdefault(found[0], []).extend(values)
    return asked


def select(records: Records, settings: Settings) -> Records:
    """Keep the rows that have, in each column that `--where` names, one of its values."""
    for column, values in asked_columns(records.titles, settings).items():
        cells, wanted = records.columns[column], set(map(_loosely, values))
        found = dict.fromkeys(cells)
        matching = {cell for cell in found if _loosely(cell) in wanted}
        if not matching:
            raise InputError(
                f"--where keeps no edge: {records.called(column)} is never "
                f"{' or '.join(map(quote, values))}, but {listing([*found], quote)}"
            )
        records = records.keep(map(matching.__contains__, cells))
    return records


def mind_status(records: Records, used: Collection[int | None], settings: Settings) -> str:
    """Note a status that differs among the edges. Return what to say of it if there is a cycle."""
    advice = ""
    for column, cells in records.columns.items():
        if column in used or not gives_status(records.title(column), cells):
            continue
        title, values = records.title(column), [*dict.fromkeys(cells)]
        condition = shlex.quote(f"{printable(title or column + 1)}=VALUE")
        choice = f"({listing(values, quote)}): choose the edges in use with --where {condition}"
        matters = len(values) > 1 and _surely_gives_status(title, values)
        if matters:
            note = f"every edge is used, whatever {records.called(column)} says {choice}"
            settings.notes.append(note)
        if matters or not advice:
            advice = f"; {records.called(column)} may give a status {choice}"
    return advice


def _loosely(value: str) -> str:
    return canonical(value).casefold()
