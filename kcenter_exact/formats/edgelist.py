"""networkx's edge list, whose lines end with a Python dictionary. That is parsed, never run."""

import re
from collections.abc import Sequence

from kcenter_exact.core.tree import Tree
from kcenter_exact.errors import InputError, Option, at, quote
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.graphs import Graph, graph_tree
from kcenter_exact.formats.tables.headers import EDGES, Request

_COMMENTS = ("#", "%", "//")
_HIDDEN_EDGE = re.compile(r"(#++|%++|//++)\S")
_DICTIONARY = re.compile(r"""[\t ,;|]\{(?=['"}]|[0-9]++:)""")
_END = re.compile(r'"[^"]*+"|\([^()]*+\)(?!\S)|\S++')  # networkx writes a tuple with its spaces
_TOKEN = re.compile(
    r"""'[^'\\]*+(?:\\.[^'\\]*+)*'?|"[^"\\]*+(?:\\.[^"\\]*+)*"?|[^][(){},:'"]++|."""
)
_ONE_NUMBER = re.compile(r"\{'(\w++)': ([0-9.]++)\}")
_WRAPPED = re.compile(r"(?:(?:np|numpy)\.\w++|Decimal|mpf)\(([^()]*+)\)")
_FRACTION = re.compile(r"(?:Fraction|mpq)\((-?[0-9]++), ?([0-9]++)\)")
_CONSTANTS = {"None": None, "np.True_": "True", "np.False_": "False"}


def is_edgelist(text: str) -> bool:
    """Go by the last lines. A table too may have a column with a few empty dictionaries."""
    ending = map(str.strip, text[-100_000:].split("\n"))
    lines = [line for line in ending if line and not line.startswith(_COMMENTS)]
    if not lines or not _split(lines[-1]) or text.lstrip().startswith(('{"', "{\n", "[")):
        return False
    return not lines[-1].endswith("{}") or all(line.endswith("}") for line in lines) or "{'" in text


def read_edgelist(text: str, options: ReadOptions, report: ReadReport) -> Tree[str]:
    graph = Graph()
    titles: dict[int, set[str]] = {}  # the first words of the lines above the edges
    positions = Request.of(EDGES, options.columns).positions
    if options.columns is not None and sorted(positions) not in ([0, 1], [0, 1, 2]):
        raise InputError(
            "an edge list has attributes, not columns: name one with ", Option("length")
        )
    for number, line in enumerate(map(str.strip, text.split("\n")), start=1):
        if _HIDDEN_EDGE.match(line) and _split(line):
            raise InputError(
                f"line {number}: it could be a comment or an edge: put a space after the "
                "comment's mark, or the vertex in double quotes"
            )
        if not line or line.startswith(_COMMENTS):
            continue
        if parts := _split(line):
            with at(f"line {number}"):
                attributes = {} if len(positions) == 2 else _attributes(parts[2])
            graph.edges.append((parts[0], parts[1], attributes))
        elif graph.edges or "{" in line or len(titles) > 10:
            raise InputError(
                f"line {number}: expected two vertices and a dictionary: {quote(line)}"
            )
        else:
            titles[number] = set(re.split(r"[\s,;|]+", line)[:2])
    for number, words in titles.items():
        if any(u in words or v in words for u, v, _ in graph.edges):
            raise InputError(f"line {number}: it names a vertex, and has no dictionary")
        report.note(f"skipped as a title or header: line {number}")
    return graph_tree(graph, options, report)


def _split(line: str) -> tuple[str, str, str] | None:
    """Return the two ends and the dictionary, if the line has this form."""
    if not line.endswith("}") or not (match := _DICTIONARY.search(line)):
        return None
    start = line[: match.start()].rstrip(" ")
    delimiter = start[-1:] if start.endswith((",", ";", "|")) else match[0][0]
    ends = _END.findall(start) if delimiter == " " else start.rstrip(delimiter).split(delimiter)
    names = [end.strip().strip('"') for end in ends]
    return (names[0], names[1], line[match.start() + 1 :]) if len(names) == 2 else None


def _attributes(dictionary: str) -> dict[str, object]:
    if simple := _ONE_NUMBER.fullmatch(dictionary):
        return {simple[1]: simple[2]}
    items: list[list[str]] = [[]]
    depth = 0
    for token in _TOKEN.findall(dictionary[1:-1]):
        depth += (token in "([{") - (token in ")]}")
        if token == "," and not depth:
            items.append([])
        else:
            items[-1].append(token)
    pairs = [
        (item[: item.index(":")], item[item.index(":") + 1 :]) for item in items if ":" in item
    ]
    attributes: dict[str, object] = {str(_value(key)): _value(value) for key, value in pairs}
    if depth or len(attributes) < len(pairs) or (items[0] and ":" not in items[0]):
        raise InputError(f"{quote(dictionary)} is not a dictionary of attributes")
    return attributes


def _value(tokens: Sequence[str]) -> str | None:
    """Return the text of a number or a string, without what `repr` has put around it."""
    text = "".join(tokens).strip()
    if fraction := _FRACTION.fullmatch(text):
        return "/".join(fraction.groups())
    if wrapped := _WRAPPED.fullmatch(text):
        text = wrapped[1]
    if len(text) > 1 and text[0] == text[-1] in "'\"":
        return text[1:-1]
    return _CONSTANTS.get(text, text)
