"""Node-link JSON, as networkx and D3 write it."""

from collections.abc import Mapping, Sequence

from kcenter_exact.core.files import check_nesting
from kcenter_exact.core.tree import ROOT_ATTRIBUTE, Tree
from kcenter_exact.errors import InputError, at
from kcenter_exact.formats.json_values import as_list, as_object, as_text
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.graphs import Graph, graph_tree


def read_node_link(document: object, options: ReadOptions, report: ReadReport) -> Tree[str]:
    """Read the result of `parse_json`."""
    _check_depth(document)
    fields, graph = as_object(document), Graph()
    keys = [key for key in ("edges", "links") if key in fields]
    if "nodes" not in fields or len(keys) != 1:
        raise InputError("node-link JSON has 'nodes', and either 'edges' or 'links'")
    with at(keys[0]):
        edges = as_list(fields[keys[0]])
    for number, edge in enumerate(edges, start=1):
        with at(f"edge {number}"):
            attributes = dict(as_object(edge))
            ends = _ends(attributes)
            graph.edges.append((_take(attributes, ends[0]), _take(attributes, ends[1]), attributes))
    with at("nodes"):
        nodes = [
            dict(as_object(node)) if isinstance(node, dict) else {"id": node}
            for node in as_list(fields["nodes"])
        ]
    key = _naming_key(nodes, graph, is_networkx="multigraph" in fields)
    for index, node in enumerate(nodes):
        with at(f"node {index + 1}"):
            graph.add_node(_take(node, key) if key else str(index), node)
    if isinstance(own := fields.get("graph"), dict) and ROOT_ATTRIBUTE in own:
        with at(ROOT_ATTRIBUTE):
            graph.root = _take(dict(own), ROOT_ATTRIBUTE)
    return graph_tree(graph, options, report)


def _ends(attributes: Mapping[str, object]) -> tuple[str, str]:
    """vis.js says "from" and "to". Beside "source" and "target", these are mere attributes."""
    is_usual = "from" not in attributes or {"source", "target"} <= attributes.keys()
    return ("source", "target") if is_usual else ("from", "to")


def _naming_key(
    nodes: Sequence[Mapping[str, object]], graph: Graph, is_networkx: bool
) -> str | None:
    """Return the key by which edges refer to nodes, or None if they go by position, as in D3."""
    if any("id" in node for node in nodes):
        return "id"
    ends = {end for edge in graph.edges for end in edge[:2]}
    names = [name if isinstance(name := node.get("name"), str) else None for node in nodes]
    if any(names) and ends <= set(names):
        positions = list(map(str, range(len(nodes))))
        if not is_networkx and ends and ends <= set(positions) and names != positions:
            raise InputError(
                "the edges could give the nodes' names or their positions: give each node an 'id'"
            )
        return "name"
    if nodes and graph.edges and not any(str(u).isdecimal() for u, _, _ in graph.edges):
        raise InputError("the nodes have no 'id', and the edges give neither names nor positions")
    return None


def _take(attributes: dict[str, object], key: str) -> str:
    """Remove the name of a node from the attributes. networkx writes a tuple as a list."""
    if key not in attributes:
        raise InputError(f"the key {key!r} is missing")
    name = attributes.pop(key)
    return f"({', '.join(map(as_text, name))})" if isinstance(name, list) else as_text(name)


def _check_depth(document: object) -> None:
    level, depth = [document], 0
    while level := [value for value in level if isinstance(value, list | dict)]:
        check_nesting(depth := depth + 1)
        level = [
            child
            for value in level
            for child in (value.values() if isinstance(value, dict) else as_list(value))
        ]
