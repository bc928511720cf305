"""Tables of edges and of weights, as spreadsheets, scripts and people write them."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain

from kcenter_exact.errors import InputError, quote
from kcenter_exact.formats.limits import limited
from kcenter_exact.formats.questions import find_vertex
from kcenter_exact.formats.settings import Settings, at
from kcenter_exact.formats.tables.headers import EDGES, WEIGHTS, Request
from kcenter_exact.formats.tables.layout import find_layout
from kcenter_exact.formats.tables.records import records
from kcenter_exact.rationals import Rational, exact
from kcenter_exact.tree import Tree, Vertex

# networkx's write_edgelist ends each line with the edge's attributes, as a Python dictionary.
_DICTIONARY = re.compile(r"\{(?:'(?:weight|length)': ([^\s,{}]++))?\}$", re.MULTILINE)


def read_edges(text: str, settings: Settings) -> Tree | None:
    """Return the tree of an edge table, or None if the table has only a header."""
    text = _DICTIONARY.sub(r"\1", text) if text.rstrip().endswith("}") else text
    layout = find_layout(text, Request.of(EDGES, settings.columns, settings.length), settings.notes)
    rows = records(text, layout, settings, "edges")
    if (first := next(rows, None)) is None:
        return None
    edges = limited((u, v, length) for _, (u, v), length in chain([first], rows))
    tree = Tree.from_edges(edges, default_weight=settings.default_weight)
    if layout.question:  # asked only now, because no answer to it would mend a cycle
        raise InputError(layout.question)
    if layout.number is None:
        settings.notes.append("no column gives lengths, so every edge has length 1")
    return tree


def weigh(tree: Tree | None, text: str, settings: Settings, tips_only: bool) -> Tree:
    """Give a tree the weights of a table, which lists a lone vertex if there is no tree.

    With `tips_only`, the inner nodes of a phylogeny weigh 0 unless they are listed.
    """
    if tree is None:
        tree = Tree.from_edges([], {name: 1 for _, name, _ in _read_weights(text, settings)})
    given: dict[Vertex, Rational | None] = dict.fromkeys(tree.vertices)
    for line, name, weight in _read_weights(text, settings):
        if name not in given:
            with at(f"line {line}"):
                name = find_vertex(tree, name)
        if given[name] is not None:
            raise InputError(f"line {line}: the vertex {quote(name)} is listed twice")
        given[name] = weight
    if tips_only:
        for parent in tree.parents[1:]:
            given[tree.vertices[parent]] = given[tree.vertices[parent]] or 0
    return replace(tree, weights=tuple(_completed(given, settings)))


def _read_weights(text: str, settings: Settings) -> Iterator[tuple[int, str, Rational]]:
    layout = find_layout(text, Request.of(WEIGHTS, settings.weight_columns), settings.notes)
    for line, (name,), weight in records(text, layout, settings, "weights"):
        yield line, name, weight


def _completed(given: Mapping[Vertex, Rational | None], settings: Settings) -> Iterator[Rational]:
    default = None if settings.default_weight is None else exact(settings.default_weight)
    for vertex, listed in given.items():
        if (weight := default if listed is None else listed) is None:
            raise InputError(
                f"no weight is given for vertex {quote(vertex)}: list every vertex, or say what "
                "the others weigh with --default-weight"
            )
        yield weight
