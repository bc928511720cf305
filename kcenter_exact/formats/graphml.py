"""GraphML, read straight from expat's events, with numbers kept as text and entities refused."""

import re
from collections import ChainMap
from typing import NoReturn
from xml.parsers import expat

from kcenter_exact.core.files import check_nesting, check_vertices
from kcenter_exact.core.tree import ROOT_ATTRIBUTE, Tree
from kcenter_exact.core.vocabulary import (
    LENGTH,
    WEIGHT,
    gives_status,
    may_give_units,
    plain,
)
from kcenter_exact.errors import InputError, message_of, quote
from kcenter_exact.formats.foreign import refuse_xml
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.graphs import Graph, graph_tree

_DRAWN_LABELS = ("NodeLabel", "EdgeLabel", "Label.Text")  # of yEd, and of yEd Live
_CUSTOM_ENTITY = re.compile(r"&(?!#|(?:lt|gt|amp|quot|apos);)[^\s&;]++;")


def read_graphml(text: str, options: ReadOptions, report: ReadReport) -> Tree[str]:
    """Read a graph, ignoring the directions of its edges."""
    if text.count("</graph>") == 1 and "<!" not in text:  # then a count is quicker than parsing
        check_vertices(text.count("<node "))
    reader, parser = _GraphCollector(options), expat.ParserCreate()

    def check_doctype(name: str, system: object, public: object, has_declarations: bool) -> None:
        if has_declarations or _CUSTOM_ENTITY.search(text):
            _refuse("XML entities and other DOCTYPE declarations")

    parser.StartDoctypeDeclHandler = check_doctype
    parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
    parser.CharacterDataHandler = reader.characters
    try:
        parser.Parse(re.sub(r"\A(\s*+)<\?xml\s[^>]*+>", r"\1", text), True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise InputError(
            f"line {error.lineno}, column {error.offset + 1}: not valid XML: {cause}"
        ) from None
    except InputError as error:
        raise InputError(f"line {parser.CurrentLineNumber}: ", message_of(error)) from None
    return graph_tree(reader.graphs[options.chosen_tree(len(reader.graphs))], options, report)


class _GraphCollector:
    """Collects the graphs of a file, element by element."""

    def __init__(self, options: ReadOptions) -> None:
        chosen = options.length, options.weight, options.name, *options.conditions
        self.chosen = {plain(str(name)) for name in chosen if name is not None}
        self.graphs: list[Graph] = []
        self.open: list[tuple[str, dict[str, str]]] = []
        self.text: list[str] = []  # of the open <data> or <default>
        self.drawn: list[str] = []  # the text of the labels in it
        self.names: dict[tuple[str, str], str] = {}  # of attributes, by their key's owner and id
        self.has_label_key: set[str] = set()  # "node" or "edge"
        self.defaults: dict[str, dict[str, object]] = {"node": {}, "edge": {}}
        self.values: dict[str, object] = {}  # of the open node or edge

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.open.append((tag.rpartition(":")[2], attributes))
        check_nesting(len(self.open))
        self.text.append(" ")
        match [name for name, _ in self.open]:
            case [root] if root != "graphml":
                refuse_xml(root)
            case [_, "key"]:
                self._declare(self._required("id"), attributes)
            case [_, "key", "default"] | [_, "graph", "data"] | [_, "graph", _, "data"]:
                self.text, self.drawn = [], []
            case [_, "graph", _, "data", *_, name] if name in _DRAWN_LABELS:
                self.drawn.append("\0")
            case [_, "graph", _, "data", *_, "Label"]:
                self.drawn.append("\0" + attributes.get("Text", ""))
            case [_, "graph"]:
                self.graphs.append(Graph())
            case [_, "graph", "node"]:
                self.graphs[-1].add_node(self._required("id"), self._fresh_values("node"))
            case [_, "graph", "edge"]:
                ends = self._required("source"), self._required("target")
                self.graphs[-1].edges.append((*ends, self._fresh_values("edge")))
            case [_, "graph", "node" | "edge", "graph"]:
                _refuse("nested graphs")
            case [_, "graph", "hyperedge" | "locator" as name]:
                _refuse(f"{name}s")

    def characters(self, text: str) -> None:
        self.text.append(text)
        tag, attributes = self.open[-1]
        if tag in _DRAWN_LABELS and attributes.get("visible") != "false":
            self.drawn.append(text)

    def end(self, tag: str) -> None:
        match [name for name, _ in self.open]:
            case [_, "key", "default"]:
                self._set_default(self.open[1][1], "".join(self.text).strip() or None)
            case [_, "graph", "data"]:
                if self.names.get(("graph", self.open[-1][1].get("key", ""))) == ROOT_ATTRIBUTE:
                    self.graphs[-1].root = "".join(self.text).strip()
            case [_, "graph", "node" | "edge" as owner, "data"]:
                key = self._required("key")
                name = self.names.get((owner, key)) or self.names.get(("any", key), key)
                if not self.drawn or plain(name) in self.chosen:
                    self._set_value(name, "".join(self.text).strip())
                if self.drawn and owner not in self.has_label_key:
                    labels = map(str.strip, "".join(self.drawn).split("\0"))
                    self._set_value("label", " | ".join(filter(None, labels)))
        self.open.pop()

    def _declare(self, key: str, attributes: dict[str, str]) -> None:
        name, owner = attributes.get("attr.name", key), attributes.get("for", "all")
        if self.names.setdefault((owner, key), name) != name:
            raise InputError(f"the key {quote(key)} is declared twice")
        self.names.setdefault(("any", key), name)
        if name == "label":
            self.has_label_key.update(("node", "edge") if owner == "all" else (owner,))

    def _set_value(self, name: str, value: str) -> None:
        if value and self.values.setdefault(name, value) != value:
            raise InputError(f"the attribute {quote(name)} is given twice")

    def _set_default(self, key: dict[str, str], value: str | None) -> None:
        """Keep only defaults that may be used, since every node or edge shares all of them."""
        name = key.get("attr.name", key["id"])
        is_usual = LENGTH.fullmatch(plain(name)) or WEIGHT.fullmatch(plain(name))
        if is_usual or plain(name) in self.chosen or gives_status(name, ()) or may_give_units(name):
            for owner, defaults in self.defaults.items():
                if key.get("for", "all") in (owner, "all"):
                    defaults[name] = value

    def _fresh_values(self, owner: str) -> ChainMap[str, object]:
        self.values = {}
        return ChainMap(self.values, self.defaults[owner])

    def _required(self, name: str) -> str:
        tag, attributes = self.open[-1]
        if name not in attributes:
            raise InputError(f"<{tag}> has no {name!r}")
        return attributes[name]


def _refuse(feature: str) -> NoReturn:
    raise InputError(f"{feature} are not supported")
