"""The project's own JSON: instances, solutions and covers."""

import json
from collections.abc import Collection, Mapping
from itertools import chain
from typing import NamedTuple

from kcenter_exact import checker
from kcenter_exact.core.columns import Column
from kcenter_exact.core.files import FilePath, check_size, check_vertices, file_name, read_bytes
from kcenter_exact.core.model import Cover, Instance, Solution
from kcenter_exact.core.rationals import MAX_DIGITS, Rational, exact, fraction_text
from kcenter_exact.core.tree import (
    EdgePoint,
    Point,
    Tree,
    Vertex,
    as_phylogeny,
    inner_root,
    tree_from_names,
)
from kcenter_exact.errors import InputError, at, quote
from kcenter_exact.formats.json_values import as_list, as_object, as_text, parse_json
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.amounts import read_amounts
from kcenter_exact.formats.shared.joining import rows_of, with_equal_weights, with_weights

INSTANCE_FORMAT = "kcenter-instance/1"
SOLUTION_FORMAT = "kcenter-solution/1"
COVER_FORMAT = "kcenter-cover/1"
VECTOR_FORMATS = ("kcenter-vector/1", "kcenter-vector/2")
RADII_FORMAT = "kcenter-radii/1"
LISTED_INSTANCE_FORMAT = "kcenter-instance/2"  # its sites are a list
ROOTED_INSTANCE_FORMAT = "kcenter-instance/3"  # it has a root that would pass for a leaf
LONE_SOLUTION_FORMAT = "kcenter-solution/2"  # its witness is one vertex, though it has centers

_INSTANCE_FORMATS = (INSTANCE_FORMAT, LISTED_INSTANCE_FORMAT, ROOTED_INSTANCE_FORMAT)
_KEYS = ("format", "edges", "root", "weights", "k", "existing", "sites")
_LINE_WIDTH = 80


def instance_document(instance: Instance) -> dict[str, object]:
    """Return an instance as JSON values. Vertices are named by their `str`."""
    tree, k, sites = instance.tree, instance.k, instance.sites
    weights = dict(zip(by_name(tree.vertices), map(_written, tree.weights), strict=True))
    root = {"root": str(tree.vertices[0])} if inner_root(tree) else {}
    version = INSTANCE_FORMAT if isinstance(sites, str) else LISTED_INSTANCE_FORMAT
    return {
        "format": ROOTED_INSTANCE_FORMAT if root else version,
        "edges": [[str(u), str(v), _written(length)] for u, v, length in tree.edges()],
        **root,
        "weights": weights,
        **({} if k is None else {"k": integer_document(k)}),
        "existing": [point_document(point) for point in instance.existing],
        "sites": sites if isinstance(sites, str) else list(map(str, sites)),
    }


def solution_document(solution: Solution | Cover, listed: bool = True) -> dict[str, object]:
    """Return a solution or a cover as JSON values. Only `listed` sites can call for version 2."""
    ends = [(p.u, p.v) if isinstance(p, EdgePoint) else (p,) for p in solution.centers]
    by_name({*solution.witness, *chain.from_iterable(ends)})
    is_lone = listed and len(solution.witness) == 1 and bool(solution.centers)
    version = LONE_SOLUTION_FORMAT if is_lone else SOLUTION_FORMAT
    return {
        "format": COVER_FORMAT if isinstance(solution, Cover) else version,
        "radius": _written(solution.radius),
        "centers": [point_document(point) for point in solution.centers],
        "witness": [str(vertex) for vertex in solution.witness],
    }


def radii_document(solutions: Mapping[int, Solution]) -> dict[str, object]:
    """Return the radius and the whole solution for each k, as JSON values."""
    entries = [
        {"k": integer_document(k), "radius": _written(s.radius), "solution": solution_document(s)}
        for k, s in solutions.items()
    ]
    return {"format": RADII_FORMAT, "radii": entries}


def point_document(point: Point) -> dict[str, object]:
    if isinstance(point, EdgePoint):
        return {"edge": [str(point.u), str(point.v)], "offset": _written(point.offset)}
    return {"vertex": str(point)}


def integer_document(value: int) -> int | str:
    """Write an integer as a string where a reader's doubles might round it."""
    return value if value < 2**53 else _written(value)


def dumps(document: Mapping[str, object]) -> str:
    """Write a document in ASCII, with a line for each key and for each item of a long value."""
    lines = (f"{json.dumps(key)}: {_layout(value)}" for key, value in document.items())
    text = "{" + ",\n ".join(lines) + "}\n"
    with at("the JSON could not be read back"):
        check_size(len(text))
    return text


class InstanceFields(NamedTuple):
    """An instance as its file lists it. Edge i joins `us[i]` and `vs[i]`, and may be no tree's.

    `weighed` names the vertex of each of the `weights`, and is None if that key is missing.
    """

    us: list[str]
    vs: list[str]
    lengths: Column
    weighed: list[str] | None
    weights: Column
    root: str | None
    k: int | None
    existing: list[Point]
    sites: str | list[str]


def instance_fields(document: object, options: ReadOptions, report: ReadReport) -> InstanceFields:
    """Read the fields of an instance from the result of `parse_json` or of `instance_document`."""
    _check_keys(fields := as_object(document))
    us, vs, lengths = _edges(fields["edges"], options, report)
    names, weights = _weights(fields.get("weights", {}), options, report)
    weighed = names if "weights" in fields else None
    with at("root"):
        root = as_text(fields["root"]) if "root" in fields else None
    with at("existing"):
        existing = [_point(point) for point in as_list(fields.get("existing", []))]
    with at("sites"):
        sites = _sites(fields.get("sites", "anywhere"))
    return InstanceFields(
        us, vs, lengths, weighed, weights, root, _k(fields.get("k")), existing, sites
    )


def instance_from_document(
    document: object, options: ReadOptions, report: ReadReport
) -> Instance[str]:
    given = instance_fields(document, options, report)
    tree = _tree(given, options, report)
    if given.root is not None:
        with at("root"):
            tree = as_phylogeny(tree, given.root)
    return Instance(tree, given.k, given.existing, given.sites)


def is_vector(document: object) -> bool:
    return isinstance(document, dict) and document.get("format") in VECTOR_FORMATS


def claim_from_document(document: object) -> checker.Claim:
    """Read a solution as the checker does, without judging it. Raises `InputError`."""
    try:
        return checker.read_claim(document)
    except ValueError as error:
        raise InputError(str(error)) from None


def read_claim(path: FilePath) -> tuple[checker.Claim, bool]:
    """Return the claim in a file, and whether it is a cover's. Raises `InputError`."""
    with at(file_name(path)):
        document = parse_json(read_bytes(path))
        if isinstance(document, dict) and document.get("format") == RADII_FORMAT:
            raise InputError("it holds a range of k: save the 'solution' of one entry by itself")
        return claim_from_document(document), checker.is_cover(document)


def by_name(vertices: Collection[Vertex]) -> dict[str, Vertex]:
    """Map the names under which vertices are written to them. Raises `InputError` for a clash."""
    named = dict(zip(map(str, vertices), vertices, strict=True))
    if len(named) < len(vertices):
        raise InputError("two vertices have the same name when they are written as text")
    return named


def _written(number: Rational) -> str:
    text = fraction_text(number)
    if len(text) > MAX_DIGITS and max(map(len, text.split("/"))) > MAX_DIGITS:
        raise InputError(
            f"the JSON could not be read back: {quote(text)} is longer than the limit of "
            f"{MAX_DIGITS:,} digits"
        )
    return text


def _layout(value: object) -> str:
    if isinstance(value, dict):  # item by item only, since one of them may be a whole tree
        items = [json.dumps({key: item})[1:-1] for key, item in value.items()]
        text = "{" + ", ".join(items) + "}"
    else:
        text = json.dumps(value)
        items = list(map(json.dumps, value)) if isinstance(value, list) else []
    if len(text) <= _LINE_WIDTH or not items:
        return text
    return text[0] + "\n  " + ",\n  ".join(items) + text[-1]


def _check_keys(fields: Mapping[str, object]) -> None:
    with at("format"):
        version = as_text(fields.get("format", INSTANCE_FORMAT))
        if version not in _INSTANCE_FORMATS:
            known = " or ".join(map(repr, _INSTANCE_FORMATS))
            raise InputError(f"expected {known}, not {quote(version)}")
    for key in fields:
        if key not in _KEYS:
            raise InputError(f"unknown key {quote(key)}: an instance has {', '.join(_KEYS)}")
    if "edges" not in fields:
        raise InputError("the key 'edges' is missing")


def _tree(given: InstanceFields, options: ReadOptions, report: ReadReport) -> Tree[str]:
    if not given.us:
        return Tree.from_edges((), dict(zip(given.weighed or (), given.weights, strict=True)))
    tree, names = tree_from_names(given.us, given.vs, given.lengths), given.weighed
    if names is None:
        return with_equal_weights(tree, options, report)
    rows = rows_of(tree, names)
    if len(rows) - rows.count(None) < len(names):
        vertices = set(tree.vertices)
        unknown = next(name for name in names if name not in vertices)
        raise InputError(f"a weight is given for the unknown vertex {quote(unknown)}")
    return with_weights(tree, rows, given.weights, options, report)


def _weights(value: object, options: ReadOptions, report: ReadReport) -> tuple[list[str], Column]:
    with at("weights"):
        given = as_object(value)
    names, cells = list(given), [cell for cell in given.values() if isinstance(cell, str)]

    def describe(row: int) -> str:
        return f"weight of vertex {quote(names[row])}"

    if len(cells) < len(names):
        for row, cell in enumerate(given.values()):
            with at(describe(row)):
                as_text(cell)
    return names, read_amounts(cells, options, report, describe)


def _edges(
    value: object, options: ReadOptions, report: ReadReport
) -> tuple[list[str], list[str], Column]:
    with at("edges"):
        edges = as_list(value)
    check_vertices(len(edges) + 1)
    triples = (edge for edge in edges if isinstance(edge, list) and len(edge) == 3)
    cells = [cell for edge in triples for cell in edge if isinstance(cell, str)]
    if len(cells) < 3 * len(edges):
        for number, edge in enumerate(edges, start=1):
            with at(f"edge {number}"):
                for cell in as_list(edge, "u", "v", "length"):
                    as_text(cell)
    lengths = read_amounts(cells[2::3], options, report, lambda row: f"edge {row + 1}")
    return cells[0::3], cells[1::3], lengths


def _point(value: object) -> Point:
    if isinstance(value, str):
        return value
    fields = as_object(value)
    if fields.keys() == {"vertex"}:
        return as_text(fields["vertex"])
    if fields.keys() != {"edge", "offset"}:
        raise InputError(f"a point has 'vertex', or 'edge' and 'offset', not {quote([*fields])}")
    u, v = map(as_text, as_list(fields["edge"], "u", "v"))
    return EdgePoint(u, v, as_text(fields["offset"]))


def _sites(value: object) -> str | list[str]:
    if isinstance(value, list):
        return list(map(as_text, value))
    if value not in ("anywhere", "vertices"):
        raise InputError(
            f"must be 'anywhere', 'vertices' or a list of vertices, not {quote(value)}"
        )
    return as_text(value)


def _k(value: object) -> int | None:
    if value is None:
        return None
    with at("k"):
        k = exact(value if type(value) is int else as_text(value))
        if not isinstance(k, int):
            raise InputError(f"{quote(value)} is not a whole number")
    return k
