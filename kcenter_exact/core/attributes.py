"""The attributes of a graph's nodes and edges, for `Tree.from_networkx` and the graph readers."""

import re
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import TypeAlias

from kcenter_exact.core import vocabulary
from kcenter_exact.core.rationals import fraction_text, signed
from kcenter_exact.core.vocabulary import LENGTH, UNIT_TITLE, WEIGHT, plain
from kcenter_exact.errors import InputError, Message, Option, quote

Attributes: TypeAlias = Mapping[str, object]
_Edge: TypeAlias = tuple[Hashable, Hashable, str]

NO_LENGTHS = "it has no lengths, so every edge has length 1"
BOTH_DIRECTIONS = "an edge that is listed in both directions is read as one"

_SAMPLE = 100  # so many values of an attribute show what it holds
_PLACE_OR_ID = re.compile(r"[xyz]|lat(itude)?|lo?ng?|longitude|pos(ition)?|id|index|key")


class AttributeTable:
    """The attributes of all nodes, or of all edges, seen as the columns of a table."""

    def __init__(self, kind: str, owners: Collection[Attributes]) -> None:
        self.kind, self.owners = kind, owners
        samples: dict[str, list[object]] = {}
        for attributes in owners:
            for key, value in attributes.items():
                if value is not None and len(values := samples.setdefault(key, [])) < _SAMPLE:
                    values.append(value)
        self.keys, self.titles = list(samples), list(map(str, samples))
        self.samples = [list(map(_text, values)) for values in samples.values()]
        self.used: set[int | None] = set()

    def cells(self, column: int) -> list[str]:
        key = self.keys[column]
        return [_text(attributes.get(key)) for attributes in self.owners]

    def choose(self, name: str | None, role: str, usual: Iterable[re.Pattern[str]]) -> int | None:
        """Return the column that the user names for a role, or else the usual one, if any."""
        if name is not None and name not in self.keys:
            found = _some(self.titles)
            raise InputError(f"no {self.kind} has the attribute {quote(name)}; found: {found}")
        tiers = (
            [column for column, title in enumerate(self.titles) if pattern.fullmatch(plain(title))]
            for pattern in usual
        )
        columns = next(filter(None, tiers), []) if name is None else [self.keys.index(name)]
        if len(columns) > 1:
            names = _some([self.titles[column] for column in columns])
            raise InputError(f"the {role} could be any of {names}: choose with ", Option(role))
        self.used.update(columns)
        return columns[0] if columns else None

    def offer(self, role: str) -> Message | None:
        """Say which unused attributes hold numbers, where every length or weight is 1."""
        numeric = [
            title
            for column, title in enumerate(self.titles)
            if column not in self.used
            and not _PLACE_OR_ID.fullmatch(plain(title))
            and any(map(vocabulary.looks_measured, self.samples[column]))
        ]
        advice = f"every {self.kind} has {role} 1; to use one of {_some(numeric)}, name it with "
        return Message(advice, Option(role)) if numeric else None

    def unused(self) -> list[str]:
        titles = [title for column, title in enumerate(self.titles) if column not in self.used]
        return [f"the {self.kind}s' {_some(titles, most=3)}"] if titles else []


def edges_of_graph(
    edges: Sequence[tuple[Hashable, Hashable, Attributes]], name: str | None, notes: list[Message]
) -> list[_Edge]:
    """Return a networkx graph's edges with their lengths, and add to the `notes`."""
    table = AttributeTable("edge", [attributes for _, _, attributes in edges])
    column = table.choose(name, "length", [LENGTH, WEIGHT]) if edges else None
    if column is None:
        lengths = ["1"] * len(edges)
        if any(table.owners):
            notes.append(table.offer("length") or Message(NO_LENGTHS))
    else:
        lengths, title = _in_one_unit(table, column, "length"), table.titles[column]
        if "" in lengths:
            u, v, _ = edges[lengths.index("")]
            edge = f"length of the edge {quote(u)} - {quote(v)}"
            raise InputError(f"{edge}: it has no {quote(title)}, though others do")
        is_guess = name is None and WEIGHT.fullmatch(plain(title))
        if is_guess and set(lengths) <= {"1", "1.0"} and (offer := table.offer("length")):
            notes.append(Message(f"going by {quote(title)}, ", offer))
    for other, (title, sample) in enumerate(zip(table.titles, table.samples, strict=True)):
        if vocabulary.surely_gives_status(title, sample) and len(set(table.cells(other))) > 1:
            notes.append(Message(f"every edge is used, whatever {quote(title)} says"))
    triples = [(u, v, length) for (u, v, _), length in zip(edges, lengths, strict=True)]
    return _in_one_direction(triples, notes)


def weights_of_graph(
    nodes: Mapping[Hashable, Attributes], name: str | None, notes: list[Message]
) -> dict[Hashable, str]:
    """Return the weights of those nodes of a networkx graph that have one."""
    table = AttributeTable("node", nodes.values())
    if (column := table.choose(name, "weight", [WEIGHT])) is None:
        notes += filter(None, [table.offer("weight")])
        return {}
    weights = _in_one_unit(table, column, "weight")
    return {node: cell for node, cell in zip(nodes, weights, strict=True) if cell}


def _in_one_unit(table: AttributeTable, column: int, role: str) -> list[str]:
    """Return the lengths or weights without their unit, which must be the same for all."""
    pairs = list(map(vocabulary.split_unit, table.cells(column)))
    names = {unit for number, unit in pairs if number}
    if not vocabulary.unit_in_title(table.titles[column]):
        for other, title in enumerate(table.titles):
            is_next = other == column + 1 and vocabulary.gives_units(title, table.samples[other])
            is_its_own = vocabulary.unit_subject(title) == plain(table.titles[column])
            if (is_next or is_its_own or UNIT_TITLE.fullmatch(plain(title))) and names == {""}:
                stated = {cell for cell in table.cells(other) if not vocabulary.names_no_unit(cell)}
                names = (
                    stated if is_its_own or any(map(vocabulary.looks_like_unit, stated)) else names
                )
    if len({vocabulary.unit_called(name) or name for name in names}) > 1:
        shown = _some(sorted(names))
        raise InputError(f"the {role}s are in different units ({shown}): convert them first")
    return [number for number, _ in pairs]


def _in_one_direction(edges: list[_Edge], notes: list[Message]) -> list[_Edge]:
    kept, waiting = [], dict[tuple[Hashable, Hashable], str]()
    for u, v, length in edges:
        if (back := waiting.pop((v, u), None)) is None:
            waiting[u, v] = length
            kept.append((u, v, length))
        elif signed(back) != signed(length):
            raise InputError(
                f"repeated edge between {quote(v)} and {quote(u)}: its length is {quote(back)} "
                f"one way and {quote(length)} the other"
            )
    if len(kept) < len(edges):
        notes.append(Message(BOTH_DIRECTIONS))
    return kept


def _text(value: object) -> str:
    """Write a value as a table's cell would hold it."""
    if value is None or isinstance(value, str):
        return value or ""
    with suppress(InputError):
        return fraction_text(signed(value))
    return quote(value)


def _some(names: Sequence[str], most: int = 12) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return (", ".join(map(quote, names[:most])) or "none") + more
