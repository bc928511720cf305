"""Recognise a table's header, and the columns in it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from kcenter_exact.core.vocabulary import (
    LENGTH,
    WEIGHT,
    Role,
    is_measure,
    looks_numeric,
    named,
    plain,
)
from kcenter_exact.errors import InputError, Option, quote
from kcenter_exact.formats.options import Columns
from kcenter_exact.formats.shared.names import split_commas


class TableKind(NamedTuple):
    """A kind of table: columns that name vertices (its keys), and one of numbers."""

    option: Option
    role: Role | None  # of its numbers. A list has none, but a title of weights shows its header.
    key_count: int
    keys: Sequence[Sequence[Sequence[str]]]  # tiers of alternatives; a better tier comes first
    numbers: Sequence[re.Pattern[str]]  # likewise

    @property
    def least_width(self) -> int:
        return 2 if self.role else 1


_NOUNS = ("", "node", "vertex", "bus", "id", "nodeid", "name")
_ENDS = (
    *("from to", "source target", "source destination", "source dest", "src dst", "src dest"),
    *("src tgt", "start end", "origin destination", "parent child", "tail head", "u v"),
)
_END_NAMES = {
    *((u + noun, v + noun) for u, v in map(str.split, _ENDS) for noun in _NOUNS),
    *((noun + u, noun + v) for u, v in map(str.split, _ENDS) for noun in _NOUNS),
    *((noun + u, noun + v) for u, v in ("12", "ab") for noun in (*_NOUNS[1:], "v")),
    *(("f" + noun, "t" + noun) for noun in ("bus", "node")),
}
_IDS = ("id", "vertex", "vertexid", "node", "nodeid", "bus", "busid", "tip", "taxon", "v")
PARENTS = {name for noun in _NOUNS for name in ("parent" + noun, noun + "parent")}
_PARENT_AND_ID = [(parent, name) for parent in sorted(PARENTS) for name in (*_IDS, "name", "child")]
_FLOW_NODES = [
    (f"{u}node{ending}", f"{v}node{ending}")
    for u, v in map(
        str.split, ["upstream downstream", "up down", "us ds", "inlet outlet", "start stop"]
    )
    for ending in ("", "id")
]
_LAST_REACH = ("upstream", "upstreamid", "upid", "usid")
_NEXT_REACH = ("toid", "nextdown", "nextdownid", "downstream", "downstreamid", "downid", "flowsto")
_DOWNSTREAM = re.compile(
    r"(next|down|dn|ds|receiv|outlet|(flow|drain)s?(in)?to).*|.*(down|downstream)(id)?"
    r"|to(node|link|seg|segment|reach|.*id)?"
)
_UPSTREAM = re.compile("from|up|us|prev|inlet")

EDGES = TableKind(
    Option("columns", "U,V,LENGTH"),
    "length",
    2,
    [sorted(_END_NAMES), _PARENT_AND_ID, _FLOW_NODES],
    [LENGTH, WEIGHT],
)
_NAMES = [["name"], ["label"], ["tiplabel"], ["species"], ["strain"]]
_WEIGHTS = [re.compile("(vertex|node|edge)?weights?"), re.compile("w|demand|load|population")]
_PLACES = [
    kind + noun + ending
    for kind in ("", "candidate", "existing")
    for noun in ("site", "center", "centre", "location", "place", "candidate", "existing")
    for ending in ("", "s", "id")
]
WEIGHTS = TableKind(
    Option("weight_columns", "ID,WEIGHT"),
    "weight",
    1,
    [[[name] for name in _IDS], _NAMES],
    _WEIGHTS,
)
_NAMES_OF = [
    [noun + ending]
    for noun in (*_IDS, *_PLACES, "species", "strain")
    for ending in ("name", "label", "no", "nr", "number", "code")
]
SITES = TableKind(
    Option("sites_column", "COLUMN"),
    None,
    1,
    [[[name] for name in (*_IDS, *_PLACES)], _NAMES, _NAMES_OF],
    _WEIGHTS,
)
EXISTING = SITES._replace(option=Option("existing_column", "COLUMN"))


class Request(NamedTuple):
    """What to look for: the columns that the user chose, or else the usual names."""

    kind: TableKind
    names: Sequence[str] = ()
    positions: Sequence[int] = ()
    number_name: str | None = None

    @classmethod
    def of(
        cls, kind: TableKind, columns: Columns | None, number_name: str | None = None
    ) -> "Request":
        if columns is None:
            return cls(kind, number_name=number_name)
        names = split_commas(columns) if isinstance(columns, str) else list(map(str, columns))
        names += [] if number_name is None else [number_name]
        most = kind.key_count + bool(kind.role)
        if not (kind.least_width <= len(set(names)) == len(names) <= most and all(names)):
            raise InputError("expected ", kind.option, f", not {quote(','.join(names))}")
        if all(re.fullmatch("[1-9][0-9]{0,5}", name) for name in names):
            return cls(kind, positions=[int(name) - 1 for name in names])
        return cls(kind, names=names)

    def key_columns(self, cells: Sequence[str]) -> list[Sequence[int]]:
        """Return each way to find the keys in a header. There is none if this is no header."""
        if self.names:
            found = [named(cells, name) for name in self.names]
            if not all(found):
                return []
            keys = found[: self.kind.key_count]
            return list({tuple(columns[end] for columns in keys) for end in (0, -1)})
        numbers = self.number_columns(cells)
        if not numbers and any(map(looks_numeric, cells)):
            return []
        return (
            self._usual_keys(cells)
            or self._only_keys(cells, numbers)
            or (_reach_keys(cells) if self.kind == EDGES else [])
        )

    def number_columns(self, cells: Sequence[str]) -> list[int]:
        """Return the columns of a header that could hold the lengths or weights."""
        if self.names:
            return [i for name in self.names[self.kind.key_count :] for i in named(cells, name)]
        if self.number_name is not None:
            name = self.number_name
            return named(cells, name) or [i for i, c in enumerate(cells) if is_measure(c, name)]
        names = list(map(plain, cells))
        for pattern in self.kind.numbers:
            if found := [index for index, name in enumerate(names) if pattern.fullmatch(name)]:
                return found
        return []

    def names_all(self, cells: Sequence[str]) -> bool:
        """Say whether a row has a usual name for every column, as a title seldom does."""
        return bool(self._usual_keys(cells) and self.number_columns(cells))

    def _usual_keys(self, cells: Sequence[str]) -> list[Sequence[int]]:
        last = {plain(cell): index for index, cell in enumerate(cells)}
        first = {plain(cell): index for index, cell in reversed(list(enumerate(cells)))}
        for tier in self.kind.keys:
            present = [names for names in tier if names[0] in last and names[-1] in last]
            found = {tuple(at[name] for name in names) for names in present for at in (first, last)}
            if found:
                return list(found)
        return []

    def _only_keys(self, cells: Sequence[str], numbers: Sequence[int]) -> list[Sequence[int]]:
        """Where the numbers' column is known, the keys may have any name if there is no choice."""
        if len(numbers) != 1 or len(cells) != self.kind.key_count + 1:
            return []
        others = [index for index in range(len(cells)) if index not in numbers]
        return [] if any(map(looks_numeric, cells)) else [others]


def is_key_title(title: str) -> bool:
    """Say whether a column is called as one of vertices usually is."""
    return bool(Request(SITES).key_columns([title]))


def are_usual_ends(first: str, second: str) -> bool:
    return bool({(plain(first), plain(second)), (plain(second), plain(first))} & _END_NAMES)


def ends_among(titles: Sequence[str]) -> set[int]:
    """Return the columns whose titles make a usual pair of ends, such as "from" and "to"."""
    names = set(map(plain, titles))
    ends = {name for pair in _END_NAMES if names.issuperset(pair) for name in pair}
    return {column for column, title in enumerate(titles) if plain(title) in ends}


def flows_into(title: str, other: str) -> bool:
    """Say whether a column names the reach downstream of the one in another column."""
    is_downstream = _DOWNSTREAM.fullmatch(plain(title)) and not _UPSTREAM.match(plain(other))
    return bool(is_downstream) and not are_usual_ends(title, other)


def _reach_keys(cells: Sequence[str]) -> list[Sequence[int]]:
    """Find the keys of a river table, such as COMID and toCOMID, or HYRIV_ID and NEXT_DOWN."""
    columns = {plain(cell): index for index, cell in enumerate(cells)}
    pairs: list[Sequence[int]] = [
        (columns[name.removeprefix(prefix)], index)
        for name, index in columns.items()
        for prefix in ("to", "ds", "dn", "down", "next")
        if name.startswith(prefix) and name != prefix and name.removeprefix(prefix) in columns
    ]
    ids = [index for name, index in columns.items() if name.endswith("id")]
    nexts = [columns[name] for name in _NEXT_REACH if name in columns]
    pairs = pairs or [(ids[0], index) for index in nexts if ids and ids[0] != index]
    # Beside "upstream", the id may be a pipe's and the other two its ends.
    lasts = [columns[name] for name in _LAST_REACH if name in columns]
    return list({*pairs, *((last, pair[1]) for last in lasts for pair in pairs)})
