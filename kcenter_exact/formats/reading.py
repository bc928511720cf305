"""One call that reads any file."""

import os
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields, replace
from functools import partial

from kcenter_exact.checker import is_cover
from kcenter_exact.core.files import FilePath, file_name
from kcenter_exact.core.model import Instance, SitesLike
from kcenter_exact.core.rationals import Number
from kcenter_exact.core.tree import Point, Tree, V
from kcenter_exact.errors import InputError, Message, Option, at, quote
from kcenter_exact.formats import foreign
from kcenter_exact.formats.decoding import decode
from kcenter_exact.formats.detecting import format_of, format_of_name
from kcenter_exact.formats.documents import claim_from_document, instance_from_document, is_vector
from kcenter_exact.formats.edgelist import read_edgelist
from kcenter_exact.formats.graphml import read_graphml
from kcenter_exact.formats.json_values import as_list, as_object, parse_json
from kcenter_exact.formats.loading import load, load_list, load_table
from kcenter_exact.formats.newick import read_newick
from kcenter_exact.formats.nexus import read_nexus
from kcenter_exact.formats.node_link import read_node_link
from kcenter_exact.formats.options import ReadOptions, Where
from kcenter_exact.formats.protocol import read_protocol
from kcenter_exact.formats.report import Asked, ReadReport
from kcenter_exact.formats.shared.names import Names
from kcenter_exact.formats.tables.edges import read_edges
from kcenter_exact.formats.tables.headers import EDGES, WEIGHTS, Request
from kcenter_exact.formats.tables.shape import has_header
from kcenter_exact.formats.tables.weights import weigh
from kcenter_exact.formats.tables.xlsx import choose_sheet, is_workbook, read_sheets

_READERS: dict[str, Callable[[str, ReadOptions, ReadReport], Tree[str] | None]] = {
    "table": read_edges,
    "edge list": read_edgelist,
    "newick": read_newick,
    "nexus": read_nexus,
    "graphml": read_graphml,
}
_SYNONYMS = {"csv": "table", "tsv": "table", "node-link": "json"}

_FOR_EDGES = ("length", "where", "component")
_FOR_LAYOUTS = ("layout", "first_vertex", "existing_count", "demands")
_KINDS = {  # what each is called, and which of the options that only some kinds take apply to it
    "table": ("a table", ("columns", "default_length", *_FOR_EDGES)),
    "workbook": ("a workbook", ("columns", "tree", "default_length", *_FOR_EDGES)),
    "edge list": ("a networkx edge list", ("columns", "default_length", *_FOR_EDGES)),
    "graphml": ("GraphML", ("weight", "name", "tree", "default_length", *_FOR_EDGES)),
    "node-link": ("node-link JSON", ("weight", "name", "default_length", *_FOR_EDGES)),
    "newick": ("Newick", ("tree", "default_length")),
    "nexus": ("NEXUS", ("tree", "default_length")),
    "instance": ("a JSON instance", ()),
    "vector": ("a test vector", ("tree",)),
    "protocol": ("the text protocol", ("tree", *_FOR_LAYOUTS)),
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
    default_length: Number | None = None,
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
    sites_column: str | int | None = None,
    existing_column: str | int | None = None,
    weights_sheet: str | int | None = None,
    sites_sheet: str | int | None = None,
    existing_sheet: str | int | None = None,
) -> Instance[str]:
    """Read a table, a workbook, a phylogeny, a graph, a JSON instance or a contest's file.

    The options are those of the command line, and docs/formats.md has the rules. Vertices are
    named by strings. Anything that is assumed, such as unit lengths, is said in a `UserWarning`.

    Args:
        path: The file, which may be compressed, or "-" for standard input.
        k: The number of new centers, in place of the file's own.
        existing: Centers that are already there, beside the file's own.
        sites: Where new centers may stand, as for `solve`, in place of the file's own.
        sites_file: A list or a table of the vertices where new centers may stand.
        existing_file: A list or a table of centers that are already there, or a saved solution.
        format: "table", "json", "newick", "nexus", "graphml" or "protocol". By default the
            extension tells, or else the content.
        weights: A table of vertices and their weights, in place of the file's own weights.
        columns: The edge table's two ends and its length, by title or by number from 1, as a list
            or as "U,V,LENGTH". With the ends alone, every edge has length 1.
        weight_columns: Likewise the vertex and the weight in the table of `weights`.
        default_weight: The weight of a vertex that is given none.
        length: The column, or the edge attribute, that holds the lengths.
        default_length: The length of a branch or an edge that is given none.
        weight: The node attribute that holds the weights.
        tree: Which of several trees, sheets or cases to read, from 1.
        negative: "zero" reads a negative length or weight as 0.
        decimal: "point" or "comma": the decimal mark, where 1,234 could be either.
        where: Keep only these rows or edges: "COLUMN=VALUE", a list of such, or a mapping.
        component: Of a forest, read the tree that holds this vertex.
        unit: Convert the lengths, the weights or both to this unit, as in "km" or "m,kW".
        name: The node attribute that names the vertices.
        extra_weights: "ignore" skips the rows of `weights` that name no vertex.
        repeated_weights: "sum" adds up the rows of `weights` that name the same vertex.
        layout: The form of a contest's file, such as "n k; w...; u v".
        first_vertex: The number of the first vertex in such a file, 0 or 1.
        existing_count: How many existing centers it lists, if its layout has no s.
        demands: "leaves" gives weight only to its leaves.
        sites_column: The column of `sites_file` that names the vertices, by title or by number.
        existing_column: Likewise for `existing_file`.
        weights_sheet: The sheet of `weights`, if that is a workbook, by name or by number from 1.
        sites_sheet: Likewise for `sites_file`.
        existing_sheet: Likewise for `existing_file`.

    Raises:
        InputError: For a bad option, or a file that is bad or ambiguous. It names the file, the
            place and the cause.
    """
    arguments, report = locals(), ReadReport()
    names = {field.name for field in fields(ReadOptions)} & arguments.keys()
    options = ReadOptions(**{name: arguments[name] for name in names})
    if sites is not None and sites_file is not None:
        raise InputError("give either ", Option("sites"), " or ", Option("sites_file"))
    instance = read_file(path, options, report)[0].instance
    asked = amended(instance, k, existing, sites)
    report.refuse_two_readings(asked.existing[len(instance.existing) :])
    if sites is not None and not isinstance(asked.sites, str):
        report.refuse_two_readings(asked.sites)
    for note in report.notes:
        warnings.warn(str(note), stacklevel=2)
    return asked


def amended(
    instance: Instance[V], k: int | None, existing: Iterable[Point], sites: SitesLike | None
) -> Instance[V]:
    """Let `k` and `sites` replace the instance's own, and add the `existing` centers to its own."""
    added = Instance(instance.tree, None, existing).existing
    k, sites = instance.k if k is None else k, instance.sites if sites is None else sites
    return Instance(instance.tree, k, instance.existing + added, sites)


def read_file(path: FilePath, options: ReadOptions, report: ReadReport) -> list[Asked]:
    """Read a file and those that the options name, and say in the `report` how that went.

    There is one case, unless the options ask for every case and name no other file.
    """
    others = options.other_files()
    if len(piped := [name for name, file in {"tree": path, **others}.items() if file == "-"]) > 1:
        raise InputError(f"standard input cannot hold both the {piped[0]} and the {piped[1]}")
    cases = _read_weighed(path, replace(options, every_case=False) if others else options, report)
    for role in sorted(options.wanted_units().keys() - report.converted):
        cause = f" has nothing to convert: no {role} has a unit"
        raise InputError(f"{file_name(path)}: ", Option("unit"), cause)
    if options.sites_file is None and options.existing_file is None:
        return cases
    (instance, radius), sites, existing = cases[0], None, []
    names = Names(instance.tree, report.other_names)
    if (file := options.sites_file) is not None:
        with report.about(file_name(file)):
            sites = load_list(file, "sites", names, options, report)
            report.refuse_two_readings(sites)
    if (file := options.existing_file) is not None:
        with report.about(file_name(file)):
            existing = load_list(file, "existing", names, options, report)
            report.refuse_two_readings(existing)
    return [Asked(amended(instance, None, existing, sites), radius)]


def _read_weighed(path: FilePath, options: ReadOptions, report: ReadReport) -> list[Asked]:
    if options.weights is None:
        with report.about(file_name(path)):
            if not (cases := _read_cases(path, options, report)):
                raise InputError("it holds no edges")
        return cases
    with report.about(file_name(path)):  # the weight 1 stands in until the table is read
        cases = _read_cases(path, replace(options, default_weight=1), report)
    with report.about(name := file_name(options.weights)):
        fits = partial(has_header, request=Request.of(WEIGHTS, options.weight_columns))
        table = load_table(options.weights, "weights_sheet", fits, options, report)
        tree = weigh(cases[0].instance.tree if cases else None, table, name, options, report)
    instance, radius = cases[0] if cases else Asked(Instance(tree))
    return [Asked(replace(instance, tree=tree), radius)]


def _read_cases(path: FilePath, options: ReadOptions, report: ReadReport) -> list[Asked]:
    """Call the reader of the file's format. An edge table without rows has no case."""
    data = load(path)
    report.show_progress("Reading")
    if is_workbook(data):
        _settle_kind("workbook", options, report)
        fits = partial(has_header, request=Request.of(EDGES, options.columns, options.length))
        sheet = choose_sheet(read_sheets(data), options.tree, Option("tree"), fits, report)
        report.format += f", sheet {quote(sheet.name)}"
        report.sheets.add((os.path.realpath(path), sheet.name))
        return _only_case(read_edges(sheet, options, report))
    stated = _stated_format(path, options)
    text = "" if stated == "json" else decode(data, report.notes)
    if (kind := format_of(text, stated, options)) == "json":
        return [_read_json(parse_json(data), options, report)]
    del data
    _settle_kind(kind, options, report)
    if kind == "protocol":
        return read_protocol(text, options, report)
    return _only_case(_READERS[kind](text, options, report))


def _only_case(tree: Tree[str] | None) -> list[Asked]:
    return [] if tree is None else [Asked(Instance(tree))]


def _stated_format(path: FilePath, options: ReadOptions) -> str | None:
    if options.format is not None:
        return _SYNONYMS.get(options.format, options.format)
    by_name = format_of_name(path)
    return "protocol" if options.layout or (options.first_vertex == 0 and not by_name) else by_name


def _read_json(document: object, options: ReadOptions, report: ReadReport) -> Asked:
    if isinstance(document, dict) and "nodes" in document and not _is_ours(document):
        _settle_kind("node-link", options, report)
        return Asked(Instance(read_node_link(document, options, report)))
    foreign.refuse_json(document)
    if not is_vector(document):
        _settle_kind("instance", options, report)
        return Asked(instance_from_document(document, options, report))
    _settle_kind("vector", options, report)
    cases = as_list(as_object(document).get("cases", [document]))
    case = as_object(cases[options.chosen_tree(len(cases))])
    with at("instance"):
        instance = instance_from_document(case.get("instance"), options, report)
    if not (isinstance(answer := case.get("solution"), dict) and is_cover(answer)):
        return Asked(instance)
    with at("solution"):
        return Asked(instance, claim_from_document(answer).radius)


def _is_ours(document: dict[str, object]) -> bool:
    return str(document.get("format")).startswith("kcenter-")


def _settle_kind(kind: str, options: ReadOptions, report: ReadReport) -> None:
    """Report the kind of file. Raises `InputError` for an option that it would leave unused."""
    report.format, takes = _KINDS[kind]
    for name in ("columns", "weight", "name", "default_length", *_FOR_EDGES, *_FOR_LAYOUTS):
        if options.gives(name) and name not in takes:
            hint = Message(" (", Option("weights"), " takes a table of weights)")
            unused = f" does not apply to the {kind} format"
            raise InputError(Option(name), unused, hint if name == "weight" else "")
    if "tree" not in takes:
        options.chosen_tree(1)
