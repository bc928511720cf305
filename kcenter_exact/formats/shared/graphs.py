"""The tree of a graph whose nodes and edges carry named attributes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import chain, compress

from kcenter_exact.core.attributes import NO_LENGTHS, Attributes, AttributeTable
from kcenter_exact.core.columns import Column
from kcenter_exact.core.display import listing, number
from kcenter_exact.core.files import check_vertices
from kcenter_exact.core.tree import Tree, as_phylogeny
from kcenter_exact.core.vocabulary import (
    LENGTH,
    WEIGHT,
    Role,
    gives_status,
    may_give_units,
    plain,
)
from kcenter_exact.errors import InputError, Message, Option, message_of, quote
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport, two_names
from kcenter_exact.formats.shared import joining
from kcenter_exact.formats.shared.amounts import (
    in_one_unit,
    read_amounts,
    source_of,
    unit_column,
    with_default,
)
from kcenter_exact.formats.shared.decimals import with_decimal_points
from kcenter_exact.formats.shared.names import canonical
from kcenter_exact.formats.shared.records import (
    Records,
    asked_columns,
    mind_status,
    rows_with,
    select,
)


@dataclass
class Graph:
    """A graph as a file holds it."""

    nodes: dict[str, Attributes] = field(default_factory=dict)
    edges: list[tuple[str, str, Attributes]] = field(default_factory=list)
    root: str | None = None  # of a phylogeny, as `Tree.to_networkx` names it

    def add_node(self, node: str, attributes: Attributes) -> None:
        if node in self.nodes:
            raise InputError(f"the node {quote(node)} is listed twice")
        self.nodes[node] = attributes


def graph_tree(graph: Graph, options: ReadOptions, report: ReadReport) -> Tree[str]:
    """Return the tree that a graph is, with the attributes that the options choose."""
    if not graph.nodes and not graph.edges:
        raise InputError("the graph has no vertices")
    check_vertices(len(graph.nodes))
    nodes = AttributeTable("node", graph.nodes.values())
    edges = AttributeTable("edge", [attributes for _, _, attributes in graph.edges])
    graph = _renamed(graph, nodes, options, report)
    tree = _weighed(
        _joined(graph, edges, options, report), list(graph.nodes), nodes, options, report
    )
    report.unused += edges.unused() + nodes.unused()
    root = None if graph.root is None else canonical(graph.root)
    return as_phylogeny(tree, root) if root is not None and root in tree.vertices else tree


def _renamed(
    graph: Graph, nodes: AttributeTable, options: ReadOptions, report: ReadReport
) -> Graph:
    if options.name == "id" and "id" not in nodes.titles:
        return graph
    if (column := nodes.choose(options.name, "name", [])) is None:
        _mind_other_names(list(graph.nodes), nodes, report)
        report.refuse_two_readings([] if options.component is None else [options.component])
        return graph
    renamed, names = Graph(), dict(zip(graph.nodes, nodes.cells(column), strict=True))
    for node in chain(names, *(edge[:2] for edge in graph.edges)):
        if not names.get(node):
            raise InputError(
                Option("name"), f": the node {quote(node)} has no {quote(options.name)}"
            )
    for node, name in names.items():
        if name in renamed.nodes:
            raise InputError(
                Option("name"), f": two nodes have the {quote(options.name)} {quote(name)}"
            )
        renamed.nodes[name] = graph.nodes[node]
    renamed.edges = [(names[u], names[v], attributes) for u, v, attributes in graph.edges]
    renamed.root = None if graph.root is None else names.get(graph.root)
    return renamed


def _mind_other_names(ids: Sequence[str], nodes: AttributeTable, report: ReadReport) -> None:
    """Find attributes that name the nodes too. A text may be one node's id and another's name."""
    for column, title in enumerate(nodes.titles):
        if title.casefold() not in ("name", "label"):
            continue
        report.other_names = report.other_names or title
        named = [(name, node) for name, node in zip(nodes.cells(column), ids, strict=True) if name]
        by_name = dict(named)
        clashes = [node for node in ids if by_name.get(node, node) != node]
        if clashes and len(by_name) == len(named):  # labels that repeat are classes, not names
            report.rival_names[title] = by_name
            report.note("the nodes go by their ids, but ", two_names(clashes[0], title))


def _joined(
    graph: Graph, edges: AttributeTable, options: ReadOptions, report: ReadReport
) -> Tree[str]:
    length = edges.choose(options.length, "length", [LENGTH, WEIGHT]) if graph.edges else None
    edges.used.update(asked_columns(edges.titles, options))
    held = {
        column: edges.cells(column)
        for column, (title, sample) in enumerate(zip(edges.titles, edges.samples, strict=True))
        if column in edges.used or gives_status(title, sample) or may_give_units(title)
    }
    records = select(Records(edges.titles, held, range(len(graph.edges))), options)
    kept = [graph.edges[edge] for edge in records.places]
    us, vs = [u for u, _, _ in kept], [v for _, v, _ in kept]
    lengths = _lengths(records, length, us, vs, edges, options, report)
    advice = mind_status(records, edges.used, report)
    nodes = list(graph.nodes)
    if options.conditions:
        cut_off = {end for edge in graph.edges for end in edge[:2]}.difference(us, vs)
        nodes = [node for node in nodes if node not in cut_off]
    numbered = joining.Edges.of(us, vs, lengths, nodes)
    try:
        tree = joining.join(numbered, nodes, options, report, advice)
    except InputError as error:
        raise InputError(_undeclared(numbered.names, graph), message_of(error)) from None
    ends = (end for edge in graph.edges for end in edge[:2])
    joining.note_left_out(chain(graph.nodes, ends), tree, options, report)
    return tree


def _undeclared(names: Sequence[str], graph: Graph) -> str:
    """Where the edges are no tree, an end that is not among the nodes is the likely cause."""
    declared = set(map(canonical, graph.nodes))
    others = [name for name in names if declared and canonical(name) not in declared]
    return f"the edges name {listing(others, quote)}, which the nodes lack; " if others else ""


def _lengths(
    records: Records,
    column: int | None,
    us: Sequence[str],
    vs: Sequence[str],
    edges: AttributeTable,
    options: ReadOptions,
    report: ReadReport,
) -> Column:
    def describe(row: int) -> str:
        return f"length of the edge {quote(us[row])} - {quote(vs[row])}"

    default = options.usual_length()
    if column is None and default is not None:
        report.lengths = f"all lengths {number(default)}"
        return Column((default,)).take([0] * len(us))
    if column is None:
        report.lengths = "all lengths 1"
        report.notes += [edges.offer("length") or Message(NO_LENGTHS)] if us else []
        return Column((1,) * len(us))
    cells, missing = records.columns[column], list(rows_with(records.columns[column], ""))
    if missing and default is None:
        raise InputError(
            f"{describe(missing[0])}: it has no {records.called(column)}, though others do: "
            "give such edges one with ",
            Option("default_length"),
        )
    lengths = _amounts(records, column, "length", describe, options, report)
    edges.used.add(unit_column(records, column, "length"))
    report.lengths = source_of(records, column, "length", options)
    if missing and default is not None:
        lengths = with_default(lengths, cells, default)
        report.lengths += f", {number(default)} for the {len(missing):,} without one"
    is_guess = options.length is None and WEIGHT.fullmatch(plain(records.title(column)))
    if is_guess and set(lengths.values) == {lengths.unit} and (offer := edges.offer("length")):
        report.note(f"going by {records.called(column)}, ", offer)
    return lengths


def _weighed(
    tree: Tree[str],
    names: Sequence[str],
    nodes: AttributeTable,
    options: ReadOptions,
    report: ReadReport,
) -> Tree[str]:
    if options.weights is not None:
        return tree
    if (column := nodes.choose(options.weight, "weight", [WEIGHT])) is None:
        if options.default_weight is None and (offer := nodes.offer("weight")):
            report.note(offer)
        return joining.with_equal_weights(tree, options, report)
    held = [i for i, title in enumerate(nodes.titles) if i == column or may_give_units(title)]
    records = Records(nodes.titles, {i: nodes.cells(i) for i in held}, range(len(names)))

    def describe(row: int) -> str:
        return f"weight of vertex {quote(names[row])}"

    weights = _amounts(records, column, "weight", describe, options, report)
    nodes.used.add(unit_column(records, column, "weight"))
    unit = f" in {report.units['weight']}" if "weight" in report.converted else ""
    report.weights = f"weights{unit} from the nodes' {quote(nodes.titles[column])}"
    given = compress(names, records.columns[column])
    return joining.with_weights(tree, joining.rows_of(tree, given), weights, options, report)


def _amounts(
    records: Records,
    column: int,
    role: Role,
    describe: Callable[[int], str],
    options: ReadOptions,
    report: ReadReport,
) -> Column:
    """Read the cells of a column that are not empty, in one unit."""
    rows = [row for row, cell in enumerate(records.columns[column]) if cell]

    def place(index: int) -> str:
        return describe(rows[index])

    def read(cells: Sequence[str]) -> Column:
        if any("," in cell for cell in cells):  # as in a label that was typed
            cells = with_decimal_points(cells, options.decimal, True, place)
        return read_amounts(cells, options, report, place)

    given = records.keep(records.columns[column])
    return in_one_unit(given, column, role, options, report, read, place)
