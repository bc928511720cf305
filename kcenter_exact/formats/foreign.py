"""Formats that are known and not read. Each is refused by name, with the way out."""

import re
from collections.abc import Sequence
from typing import NoReturn

from kcenter_exact.core.vocabulary import looks_numeric
from kcenter_exact.errors import InputError, Message, Option, quote

_AS_GRAPH = "export its graph as GraphML or a table of edges"
_AS_NEWICK = "export its tree as Newick"
_AS_TABLE = "export its edges as CSV, with the two ends and the length of each"

_BINARY = {
    rb"SQLite format 3\0": f"a GeoPackage or another SQLite database: {_AS_TABLE}",
    rb"\0\0\x27\x0a": f"a shapefile: {_AS_TABLE}",
    rb"PAR1\x15": f"a Parquet file: {_AS_TABLE}",
    rb"\x89HDF|MATLAB \d\.\d MAT|\x93NUMPY": f"an HDF5, MATLAB or NumPy file: {_AS_TABLE}",
    rb"\x80[\x04\x05]\x95|(RD[X3]\d\n)?X\n\0": f"a pickle or an R data file: {_AS_TABLE}",
    rb"\xd0\xcf\x11\xe0": "an old or encrypted workbook: save it as .xlsx or CSV",
    rb"PK\x03\x04": "a zip archive, or a workbook that is not .xlsx: unpack it, or save it as CSV",
    rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a|.{257}ustar[\0 ]": "an archive: unpack it first",
    rb"\x5d\0\0.{10}\0": "packed in the old .lzma format: unpack it first",
    rb"\x1f\x8b|BZh[1-9]1AY&SY|\xfd7zXZ\0": "compressed twice over: unpack it once first",
    rb"%PDF-|\x89PNG|\xff\xd8\xff": "a PDF or a picture: give the data that it was made from",
}
# The lookahead of DOT spares an edge list of networkx with a vertex called "graph".
_TEXT: dict[str, str | Message] = {
    r"""^ *(strict +)?(di)?graph( +\w+| *"[^"\n]*")?\s*\{(?!['}])""": f"a DOT file: {_AS_GRAPH}",
    r"^ *graph\s*\[\s": f"a GML file: {_AS_GRAPH}",
    r"^\*(vertices +\d+( +\d+)?|arcs|edges)[ \t]*$": f"a Pajek file: {_AS_GRAPH}",
    r"\A%%MatrixMarket": "a Matrix Market file: delete its line of sizes and all above that, to "
    "leave a table of edges",
    r"^[ \t]*(function +mpc *=|mpc\.\w+ *=)": Message(
        "a MATPOWER case: save mpc.branch as a table, and choose its columns with ",
        Option("columns"),
    ),
    r"^[ \t]*\[(junctions|pipes|conduits)\][ \t]*(\n;|\n[^,\n]*$|\Z)": "an EPANET or SWMM input "
    "file: save its pipes as a table with the columns Node1, Node2 and Length",
    r"^[ \t]*new +(object=)?\"?(line|circuit)\.\S": f"an OpenDSS script: {_AS_TABLE}",
    r"^p +(sp|edge|col|max|min) +\d+ +\d+ *$": f"a DIMACS file: {_AS_TABLE}",
    r"^<number of (zones|nodes)>": f"a TNTP file: {_AS_TABLE}",
    r"\A(\d+ +[^\d\s].*\n)+# *\n\d+ +\d": f"a Trivial Graph Format file: {_AS_GRAPH}",
    r"\A<(!doctype html|html[\s>])": "a web page: a download may have failed",
    r"\Adl[ ,]+n *=": f"a UCINET file: {_AS_GRAPH}",
    r"\A\d++([ \t]++\d++)?[ \t]*+\n\s*+\(([^()\n]*+\(|[^;]*\)[^(),;]*+;)": "a tree file for PAML "
    "or PHYLIP: delete the counts before the first tree, and any remarks between the trees",
    r"\A(#.*\n)*+iteration\t.*\n\d++\t(.*\t)?\([^\t\n:]*+:": "a log with a tree in each row, as "
    "RevBayes writes: save the column of trees by itself, without its title",
    r"\A>.*\n[a-z*-]{10,}$|\A(# STOCKHOLM \d|CLUSTAL [WOX])": "a file of sequences: give a tree "
    "that was inferred from them",
}
_XML = {
    "phyloxml": f"a phyloXML file: {_AS_NEWICK}",
    "nexml": f"a NeXML file: {_AS_NEWICK}",
    "gexf": f"a GEXF file: {_AS_GRAPH}",
    "osm": f"an OpenStreetMap file: {_AS_GRAPH}",
    "kml": f"a KML file: {_AS_TABLE}",
    "workbook": "an XML workbook: save it as .xlsx or CSV",
}
_JSON = {  # by a key
    "tree": f"an Auspice (Nextstrain) dataset, or another nested tree: {_AS_NEWICK}",
    "children": "a tree of nested children, as Auspice and D3 have: export it as Newick, or as a "
    "table with the columns id, parent and length",
    "features": f"GeoJSON: {_AS_TABLE}",
    "elements": f"Cytoscape JSON: {_AS_GRAPH}",
    "_module": "a pandapower network: export its table of lines as CSV",
}


def refuse_binary(data: bytes) -> None:
    for opening, what in _BINARY.items():
        if re.match(opening, data, re.DOTALL):
            _refuse(what)


def refuse_text(text: str) -> None:
    start = text[:20_000].lstrip()
    if start.startswith(("(", "{", "<?")):
        return
    for sign, what in _TEXT.items():
        if re.search(sign, start, re.IGNORECASE | re.MULTILINE):
            _refuse(what)


def refuse_xml(root: str) -> NoReturn:
    _refuse(_XML.get(root.lower(), f"not GraphML: its root element is {quote(root)}"))


def refuse_json(document: object) -> None:
    if isinstance(document, dict) and not document.keys() & {"format", "edges"}:
        for key, what in _JSON.items():
            if key in document:
                _refuse(what)


def refuse_rows(rows: Sequence[Sequence[str]], has_header: bool) -> None:
    """Refuse what splits into rows, of which these are the first, but is no table of edges."""
    if _is_labelled_matrix(rows) or (not has_header and _is_bare_matrix(rows)):
        _refuse(
            "a matrix: list the edges of the tree instead, with a row for the two ends and the "
            "length of each"
        )
    is_swc = all(len(row) == 7 and all(map(looks_numeric, row)) for row in rows)
    if rows and is_swc and any(row[6] in ("-1", "-1.0") for row in rows):
        _refuse(
            "an SWC file, which has coordinates and no lengths: export a table with the columns "
            "id, parent and length"
        )


def _is_labelled_matrix(rows: Sequence[Sequence[str]]) -> bool:
    """The first row names the others, which hold numbers."""
    labels, body = [row[0] for row in rows[1:]], [row[1:] for row in rows[1:]]
    if len(labels) < 2 or labels not in ([*rows[0][skip:][: len(labels)]] for skip in (0, 1)):
        return False
    if max(map(len, body)) < 2 or not all(looks_numeric(c) for row in body for c in row if c):
        return False
    return not any(map(looks_numeric, labels)) or (not rows[0][0] and _has_empty_diagonal(body))


def _is_bare_matrix(rows: Sequence[Sequence[str]]) -> bool:
    """Perhaps below a first row and beside a first column, there is a square or a triangle."""
    if len(rows) > 3 and len(rows[0]) == 1 and rows[0][0].isdecimal():  # as PHYLIP writes it
        widths = [len(row) - number for number, row in enumerate(rows[1:])]
        if set(widths) in ({1}, {2}):
            return True
    for top, left in ((0, 0), (1, 0), (0, 1), (1, 1)):
        body = [row[left:] for row in rows[top:]]
        size = len(body[0]) if body else 0
        if size < 3 or len(body) > size or any(len(row) != size for row in body):
            continue
        is_symmetric = all(row[0] == cell for row, cell in zip(body, body[0], strict=False))
        is_certain = len(body) > 3 or (len(body) == 3 and is_symmetric)
        if is_certain and (size > 3 or is_symmetric) and _has_empty_diagonal(body):
            return True
    return False


def _has_empty_diagonal(body: Sequence[Sequence[str]]) -> bool:
    return not any("".join(row[i : i + 1]).strip("0.,eE+-") for i, row in enumerate(body))


def _refuse(what: str | Message) -> NoReturn:
    raise InputError("it is ", what)
