"""Rows held as columns, and the choice among them: `--where`, and columns that give a status."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress

from kcenter_exact.core.display import listing
from kcenter_exact.core.vocabulary import gives_status, named, surely_gives_status
from kcenter_exact.errors import InputError, Message, Option, quote
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.names import canonical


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


def asked_columns(titles: Sequence[str], options: ReadOptions) -> dict[int, list[str]]:
    """Return the columns that `--where` names, with the values that it keeps."""
    asked: dict[int, list[str]] = {}
    for name, values in options.conditions.items():
        found = named(titles, name)
        if not found and re.fullmatch("[1-9][0-9]{0,5}", name) and int(name) <= len(titles):
            found = [int(name) - 1]
        if len(found) != 1:
            known = listing([title for title in titles if title], quote, 200)
            count = "several are" if found else "nothing is"
            raise InputError(
                Option("where"), f": {count} called {quote(name)}; the edges have: {known}"
            )
        asked.setdefault(found[0], []).extend(values)
    return asked


def select(records: Records, options: ReadOptions) -> Records:
    """Keep the rows that have, in each column that `--where` names, one of its values."""
    for column, values in asked_columns(records.titles, options).items():
        cells, wanted = records.columns[column], set(map(_loosely, values))
        found = dict.fromkeys(cells)
        matching = {cell for cell in found if _loosely(cell) in wanted}
        if not matching:
            raise InputError(
                Option("where"),
                f" keeps no edge: {records.called(column)} is never "
                f"{' or '.join(map(quote, values))}, but {listing([*found], quote)}",
            )
        records = records.keep(map(matching.__contains__, cells))
    return records


def mind_status(records: Records, used: Collection[int | None], report: ReadReport) -> Message:
    """Note a status that differs among the edges. Return what to say of it if there is a cycle."""
    advice, has_choice = Message(), False
    for column, cells in records.columns.items():
        if column in used or not gives_status(records.title(column), cells):
            continue
        title, values = records.title(column), [*dict.fromkeys(cells)]
        if not any(_loosely(value) != _loosely(values[0]) for value in values):
            if values and surely_gives_status(title, values) and not advice.parts:
                advice = Message(
                    f"; {records.called(column)} is always {quote(values[0])}, so if open "
                    "switches are kept in another table, delete their lines from this one"
                )
            continue
        where = Option("where", f"{title or column + 1}=VALUE")
        choice = Message(f"({listing(values, quote)}): choose the edges in use with ", where)
        matters = surely_gives_status(title, values)
        if matters:
            report.note(f"every edge is used, whatever {records.called(column)} says ", choice)
        if matters or not has_choice:
            advice = Message(f"; {records.called(column)} may give a status ", choice)
            has_choice = True
    return advice


def _loosely(value: str) -> str:
    text = canonical(value).casefold()
    return {"true": "1", "false": "0"}.get(text, text)
