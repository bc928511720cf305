"""The tree of a graph whose nodes and edges carry named attributes."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain
from typing import TypeAlias

from kcenter_exact.core.columns import Column
from kcenter_exact.core.display import listing
from kcenter_exact.core.files import check_vertices
from kcenter_exact.core.rationals import fraction_text, signed
from kcenter_exact.core.tree import Tree, Vertex
from kcenter_exact.errors import InputError, quote
from kcenter_exact.formats.shared import joining, selecting, units
from kcenter_exact.formats.shared.numbers import read_amounts
from kcenter_exact.formats.shared.selecting import Records
from kcenter_exact.formats.shared.settings import Settings
from kcenter_exact.formats.shared.titles import LENGTH, WEIGHT, plain

Attributes: TypeAlias = Mapping[str, object]

NO_LENGTHS = "it has no lengths, so every edge has length 1"

_SAMPLE = 100  # so many values of an attribute show what it holds


@dataclass
class Graph:
    """A graph as a file or networkx holds it."""

    nodes: dict[Vertex, Attributes] = field(default_factory=dict)
    edges: list[tuple[Vertex, Vertex, Attributes]] = field(default_factory=list)

    def add_node(self, node: Vertex, attributes: Attributes) -> None:
        if node in self.nodes:
            raise InputError(f"the node {quote(node)} is listed twice")
        self.nodes[node] = attributes


class _Owners:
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
            found = listing(self.titles, quote, 200)
            raise InputError(f"no {self.kind} has the attribute {quote(name)}; found: {found}")
        tiers = (
            [column for column, title in enumerate(self.titles) if pattern.fullmatch(plain(title))]
            for pattern in usual
        )
        columns = next(filter(None, tiers), []) if name is None else [self.keys.index(name)]
        if len(columns) > 1:
            names = listing([self.titles[column] for column in columns], quote, 200)
            raise InputError(f"the {role} could be any of {names}: choose with {_option(role)}")
        self.used.update(columns)
        return columns[0] if columns else None

    def offer(self, role: str) -> str:
        """Say which other attributes could play a role that has gone to the number 1."""
        numeric = [
            title
            for column, title in enumerate(self.titles)
            if column not in self.used and any(map(units.looks_measured, self.samples[column]))
        ]
        advice = f"to use one of {listing(numeric, quote, 200)}, name it with {_option(role)}"
        return f"every {self.kind} has {role} 1; {advice}" if numeric else ""

    def unused(self) -> list[str]:
        titles = [title for column, title in enumerate(self.titles) if column not in self.used]
        return [f"the {self.kind}s' {listing(titles, quote, 200)}"] if titles else []


def graph_tree(graph: Graph, settings: Settings) -> Tree:
    """Return the tree that a graph is, with the attributes that the settings choose."""
    if not graph.nodes and not graph.edges:
        raise InputError("the graph has no vertices")
    check_vertices(len(graph.nodes))
    nodes = _Owners("node", graph.nodes.values())
    edges = _Owners("edge", [attributes for _, _, attributes in graph.edges])
    graph = _renamed(graph, nodes, settings)
    tree = _weighed(_joined(graph, edges, settings), list(graph.nodes), nodes, settings)
    settings.account.unused += edges.unused() + nodes.unused()
    return tree


def _renamed(graph: Graph, nodes: _Owners, settings: Settings) -> Graph:
    if (column := nodes.choose(settings.name, "name", [])) is None:
        usual = (title for title in nodes.titles if title.casefold() in ("name", "label"))
        settings.account.other_names = next(usual, "")
        return graph
    renamed, names = Graph(), dict(zip(graph.nodes, nodes.cells(column), strict=True))
    for node in chain(names, *(edge[:2] for edge in graph.edges)):
        if not names.get(node):
            raise InputError(f"--name: the node {quote(node)} has no {quote(settings.name)}")
    for node, name in names.items():
        if name in renamed.nodes:
            raise InputError(f"--name: two nodes have the {quote(settings.name)} {quote(name)}")
        renamed.nodes[name] = graph.nodes[node]
    renamed.edges = [(names[u], names[v], attributes) for u, v, attributes in graph.edges]
    return renamed


def _joined(graph: Graph, edges: _Owners, settings: Settings) -> Tree:
    length = edges.choose(settings.length, "length", [LENGTH, WEIGHT]) if graph.edges else None
    edges.used.update(selecting.asked_columns(edges.titles, settings))
    held = {
        column: edges.cells(column)
        for column, (title, sample) in enumerate(zip(edges.titles, edges.samples, strict=True))
        if column in edges.used
        or selecting.gives_status(title, sample)
        or units.gives_units(title, ())
    }
    records = selecting.select(Records(edges.titles, held, range(len(graph.edges))), settings)
    us, vs = ([graph.edges[edge][end] for edge in records.places] for end in (0, 1))
    lengths = _lengths(records, length, us, vs, edges, settings)
    advice = selecting.mind_status(records, edges.used, settings)
    nodes = list(graph.nodes)
    if settings.conditions:
        cut_off = {end for edge in graph.edges for end in edge[:2]}.difference(us, vs)
        nodes = [node for node in nodes if node not in cut_off]
    tree = joining.join(joining.Edges.of(us, vs, lengths, nodes), nodes, settings, advice)
    ends = (end for edge in graph.edges for end in edge[:2])
    joining.note_left_out(chain(graph.nodes, ends), tree, settings)
    return tree


def _lengths(
    records: Records,
    column: int | None,
    us: Sequence[Vertex],
    vs: Sequence[Vertex],
    edges: _Owners,
    settings: Settings,
) -> Column:
    def describe(row: int) -> str:
        return f"length of the edge {quote(us[row])} - {quote(vs[row])}"

    if column is None:
        settings.account.lengths = "all lengths 1"
        settings.notes += [edges.offer("length") or NO_LENGTHS] if us else []
        return Column((1,) * len(us))
    for row in selecting.rows_with(records.columns[column], ""):
        raise InputError(f"{describe(row)}: it has no {records.called(column)}, though others do")
    lengths = units.in_one_unit(
        records, column, "length", settings, lambda c: read_amounts(c, settings, describe), describe
    )
    edges.used.add(units.unit_column(records, column, "length"))
    settings.account.lengths = units.source_of(records, column, "length", settings)
    is_guess = settings.length is None and WEIGHT.fullmatch(plain(records.title(column)))
    if is_guess and set(lengths.values) == {lengths.unit} and (offer := edges.offer("length")):
        settings.notes.append(f"going by {records.called(column)}, {offer}")
    return lengths


def _weighed(tree: Tree, names: Sequence[Vertex], nodes: _Owners, settings: Settings) -> Tree:
    if settings.weights is not None:
        return tree
    if (column := nodes.choose(settings.weight, "weight", [WEIGHT])) is None:
        if settings.default_weight is None and (offer := nodes.offer("weight")):
            settings.notes.append(offer)
        return joining.with_equal_weights(tree, settings)
    pairs = zip(names, nodes.cells(column), strict=True)
    given = {name: cell for name, cell in pairs if cell}
    weights = read_amounts(
        list(given.values()), settings, lambda row: f"weight of vertex {quote(list(given)[row])}"
    )
    settings.account.weights = f"weights from the nodes' {quote(nodes.titles[column])}"
    return joining.with_weights(tree, joining.rows_of(tree, given), weights, settings)


def _text(value: object) -> str:
    """Write a value as a table's cell would hold it."""
    if isinstance(value, str | float) or value is None:
        return "" if value is None else str(value)
    with suppress(InputError):
        return fraction_text(signed(value))
    return quote(value)


def _option(role: str) -> str:
    return f"--{role}, or {role}= in Python"
