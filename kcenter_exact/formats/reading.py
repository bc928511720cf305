"""One call that reads any file."""

import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING

from kcenter_exact.core.display import counted
from kcenter_exact.core.files import FilePath, file_name, read_bytes
from kcenter_exact.core.model import Instance, SitesLike
from kcenter_exact.core.rationals import Number
from kcenter_exact.core.tree import Point, Tree
from kcenter_exact.errors import InputError, at
from kcenter_exact.formats import foreign
from kcenter_exact.formats.detecting import format_of, format_of_name
from kcenter_exact.formats.documents import instance_from_document, is_vector
from kcenter_exact.formats.edgelist import read_edgelist
from kcenter_exact.formats.graphml import read_graphml
from kcenter_exact.formats.json_values import as_list, as_object, parse_json
from kcenter_exact.formats.lists import read_list
from kcenter_exact.formats.newick import read_newick
from kcenter_exact.formats.nexus import read_nexus
from kcenter_exact.formats.node_link import read_node_link
from kcenter_exact.formats.protocol import read_protocol
from kcenter_exact.formats.shared.attributes import NO_LENGTHS, Graph, graph_tree
from kcenter_exact.formats.shared.decoding import decode, unpacked
from kcenter_exact.formats.shared.names import Names
from kcenter_exact.formats.shared.settings import FORMATS, Settings, Where
from kcenter_exact.formats.shared.units import wanted_units
from kcenter_exact.formats.tables.edges import read_edges
from kcenter_exact.formats.tables.headers import EDGES, WEIGHTS, Request
from kcenter_exact.formats.tables.weights import weigh
from kcenter_exact.formats.xlsx import is_workbook, sheet_text

if TYPE_CHECKING:
    import networkx

_READERS: dict[str, Callable[[str, Settings], Tree | Instance | None]] = {
    "table": read_edges,
    "edge list": read_edgelist,
    "newick": read_newick,
    "nexus": read_nexus,
    "graphml": read_graphml,
    "protocol": read_protocol,
}


def read(
    path: FilePath,
    *,
    k: int | None = None,
    existing: Iterable[Point] = (),
    sites: SitesLike | None = None,
    sites_file: FilePath | None = None,
    existing_file: FilePath | None = None,
    format: str | None = None,
    weights: FilePath | None = None,
    columns: str | Sequence[str | int] | None = None,
    weight_columns: str | Sequence[str | int] | None = None,
    default_weight: Number | None = None,
    length: str | None = None,
    weight: str | None = None,
    tree: int | None = None,
    negative: str = "refuse",
    decimal: str | None = None,
    where: Where | None = None,
    component: str | int | None = None,
    unit: str | None = None,
    name: str | None = None,
    extra_weights: str = "refuse",
    repeated_weights: str = "refuse",
    layout: str | None = None,
    first_vertex: int | None = None,
    existing_count: int | None = None,
    demands: str | None = None,
) -> Instance:
    """Read a table, a phylogeny, a graph, a JSON instance, the text protocol or a `layout`.

    The options are those of the command line, which docs/formats.md describes. `k` and `sites`
    replace the file's own, and `existing` adds to them. Vertices are named by strings. `where`
    is "COLUMN=VALUE", a list of such, or a mapping from columns to values.

    Raises `InputError`, naming the file, the place and the cause, for a file that is bad or
    ambiguous. Anything that is assumed, such as unit lengths, is said in a `UserWarning`.
    """
    settings = Settings(
        sites_file=sites_file,
        existing_file=existing_file,
        format=format,
        weights=weights,
        columns=columns,
        weight_columns=weight_columns,
        default_weight=default_weight,
        length=length,
        weight=weight,
        tree=tree,
        negative=negative,
        decimal=decimal,
        where=where,
        component=component,
        unit=unit,
        name=name,
        extra_weights=extra_weights,
        repeated_weights=repeated_weights,
        layout=layout,
        first_vertex=first_vertex,
        existing_count=existing_count,
        demands=demands,
    )
    if sites is not None and sites_file is not None:
        raise InputError("give either sites= or sites_file=")
    try:
        instance = read_with(path, settings)
    except InputError as error:
        raise InputError(_with_keywords(str(error))) from None
    for note in settings.notes:
        warnings.warn(_with_keywords(note), stacklevel=2)
    return ask(instance, k, existing, sites)


def _with_keywords(message: str) -> str:
    """Add the keywords of `read` for the options that a message names."""
    names = dict.fromkeys(flag.replace("-", "_") for flag in re.findall(r"--([a-z-]+)", message))
    keywords = [
        f"{name}=" for name in names if hasattr(Settings, name) and f"{name}=" not in message
    ]
    return f"{message} (in Python: {', '.join(keywords)})" if keywords else message


def ask(
    instance: Instance, k: int | None, existing: Iterable[Point], sites: SitesLike | None
) -> Instance:
    """Let `k` and `sites` replace the instance's own, and add the `existing` centers to its own."""
    added = Instance(instance.tree, None, existing).existing
    k, sites = instance.k if k is None else k, instance.sites if sites is None else sites
    return Instance(instance.tree, k, instance.existing + added, sites)


def read_networkx(
    graph: "networkx.Graph", length: str | None, weight: str | None, default_weight: Number | None
) -> tuple[Tree, list[str]]:
    """Return the tree and the warnings of `Tree.from_networkx`."""
    settings = Settings(length=length, weight=weight, default_weight=default_weight)
    found = Graph(dict(graph.nodes(data=True)), list(graph.edges(data=True)))
    try:
        tree = graph_tree(found, settings)
    except InputError as error:
        raise InputError(_for_networkx(str(error))) from None
    is_bare = not any(attributes for _, _, attributes in found.edges)  # so nothing can be misread
    return tree, [_for_networkx(n) for n in settings.notes if not (is_bare and n == NO_LENGTHS)]


def _for_networkx(message: str) -> str:
    """Drop the advice to use an option that `Tree.from_networkx` does not have."""
    return _with_keywords(re.sub(r"(: | \()[^:(]*--(component|where|unit|negative).*", "", message))


def read_with(path: FilePath, settings: Settings) -> Instance:
    """Read a file and those that the settings name, leaving in them how that went."""
    settings.check(path)
    units = wanted_units(settings)
    instance, sites, existing = _read_weighed(path, settings), None, []
    for role in units.keys() - settings.account.converted:
        raise InputError(f"{file_name(path)}: --unit has nothing to convert: no {role} has a unit")
    names = Names(instance.tree, settings.account.other_names)
    if settings.sites_file is not None:
        with _reading(settings.sites_file, settings) as own:
            sites = read_list(_table_text(settings.sites_file, own), names.vertex, own.notes)
    if settings.existing_file is not None:
        with _reading(settings.existing_file, settings) as own:
            existing = read_list(_table_text(settings.existing_file, own), names.point, own.notes)
    return ask(instance, None, existing, sites)


def _read_weighed(path: FilePath, settings: Settings) -> Instance:
    if settings.weights is None:
        with _reading(path, settings) as own:
            if (instance := _read_file(path, own)) is None:
                raise InputError("it holds no edges")
        return instance
    with _reading(path, settings) as own:
        own.default_weight = 1  # stands in until the table is read
        instance = _read_file(path, own)
    with _reading(settings.weights, settings) as own:
        text = _table_text(settings.weights, own, settings.weight_columns)
        tree = weigh(instance.tree if instance else None, text, file_name(settings.weights), own)
    return replace(instance, tree=tree) if instance else Instance(tree)


@contextmanager
def _reading(path: FilePath, settings: Settings) -> Iterator[Settings]:
    """Yield settings for one file, and put its name on its errors and notes."""
    name, own = file_name(path), replace(settings, notes=[])
    with at(name):
        yield own
    if own.zeroed:
        own.notes.append(f"{counted(own.zeroed, 'negative number')} read as 0")
    settings.notes += [f"{name}: {note}" for note in own.notes]


def _load(path: FilePath) -> bytes:
    data = unpacked(read_bytes(path))
    if not is_workbook(data):
        foreign.refuse_binary(data)
    return data


def _table_text(
    path: FilePath, settings: Settings, columns: str | Sequence[str | int] | None = None
) -> str:
    """Return the text of a table of vertices."""
    if is_workbook(data := _load(path)):
        return sheet_text(data, Request.of(WEIGHTS, columns), settings)
    return decode(data, settings.notes)


def _read_file(path: FilePath, settings: Settings) -> Instance | None:
    """Returns None for an edge table without rows."""
    data = _load(path)
    settings.show_progress("Reading")
    if is_workbook(data):
        settings.check_applies("workbook")
        kind = "table"
        text = sheet_text(data, Request.of(EDGES, settings.columns, settings.length), settings)
    else:
        stated = FORMATS[settings.format] if settings.format else format_of_name(path)
        if settings.format is None and (
            settings.layout or (settings.first_vertex == 0 and not stated)
        ):
            stated = "protocol"
        text = "" if stated == "json" else decode(data, settings.notes)
        if (kind := format_of(text, stated, settings)) == "json":
            return _read_json(parse_json(data), settings)
        settings.check_applies(kind)
    del data
    found = _READERS[kind](text, settings)
    return Instance(found) if isinstance(found, Tree) else found


def _read_json(document: object, settings: Settings) -> Instance:
    if isinstance(document, dict) and "nodes" in document and not _is_ours(document):
        settings.check_applies("node-link")
        return Instance(read_node_link(document, settings))
    foreign.refuse_json(document)
    if is_vector(document):
        settings.check_applies("vector")
        cases = as_list(as_object(document).get("cases", [document]))
        case = as_object(cases[settings.chosen_tree(len(cases))])
        with at("instance"):
            return instance_from_document(case.get("instance"), settings)
    settings.check_applies("instance")
    return instance_from_document(document, settings)


def _is_ours(document: dict[str, object]) -> bool:
    return str(document.get("format")).startswith("kcenter-")
