"""Find the lengths and weights of a graph whose nodes and edges carry named attributes."""

import numbers
import re
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from kcenter_exact.errors import InputError, quote
from kcenter_exact.rationals import Number, Rational, exact

Attributes: TypeAlias = Mapping[str, object]
Edge: TypeAlias = tuple[Hashable, Hashable, Rational]

LENGTH = re.compile(
    r"(edge|branch|line)?(length|len|distance|dist)s?"
    r"(in)?([ckm]?m|mi|miles|k?ft|feet|(kilo)?met(er|re)s)?"
)
WEIGHT = re.compile(r"(vertex|node|edge)?weights?|w")
_NUMERAL = re.compile(r"[+-]?[.,]?[0-9][0-9.,/'’\s]*+([eE][+-]?[0-9]+)?")


def plain(name: object) -> str:
    """Reduce the name of an attribute or column to what matters: "Length (km)" gives "length"."""
    return re.sub(r"[(\[][^()\[\]]*[)\]]|[\s_.-]", "", str(name)).casefold()


def looks_numeric(value: object) -> bool:
    if isinstance(value, str):
        return _NUMERAL.fullmatch(value.strip()) is not None
    return isinstance(value, numbers.Number) and not isinstance(value, bool)


@dataclass
class Graph:
    """A graph as a file or networkx holds it. What is assumed about it goes into `notes`."""

    nodes: dict[Hashable, Attributes] = field(default_factory=dict)
    edges: list[tuple[Hashable, Hashable, Attributes]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def add_node(self, node: Hashable, attributes: Attributes) -> None:
        if node in self.nodes:
            raise InputError(f"the node {quote(node)} is listed twice")
        self.nodes[node] = attributes

    def measure(
        self,
        length: str | None,
        weight: str | None,
        default_weight: Number | None,
        amount: Callable[[object], Rational] = exact,
    ) -> tuple[list[Edge], dict[Hashable, Number] | None]:
        """Return edges and weights for `Tree.from_edges`, from the attributes with these names.

        A name that is None stands for the usual ones. `amount` reads each number.
        """
        if not self.nodes and not self.edges:
            raise InputError("the graph has no vertices")
        edges = list(self._lengths(length, amount))
        has_default = default_weight is not None
        weight = self._choose(self.nodes.values(), weight, "node", "weight", [WEIGHT], has_default)
        if weight is not None:
            return edges, dict(self._weights(weight, amount))
        lone = dict.fromkeys(self.nodes, 1 if default_weight is None else default_weight)
        return edges, None if edges else lone

    def _lengths(self, name: str | None, amount: Callable[[object], Rational]) -> Iterator[Edge]:
        self._check_no_node_is_alone()
        records = [attributes for _, _, attributes in self.edges]
        name = self._choose(records, name, "edge", "length", [LENGTH, WEIGHT]) if records else None
        for u, v, attributes in self.edges:
            try:
                if name is not None and attributes.get(name) is None:
                    raise InputError(f"it has no {quote(name)}, though other edges do")
                yield u, v, 1 if name is None else amount(attributes[name])
            except InputError as error:
                raise InputError(f"length of the edge {quote(u)} - {quote(v)}: {error}") from None

    def _weights(
        self, name: str, amount: Callable[[object], Rational]
    ) -> Iterator[tuple[Hashable, Rational]]:
        for node, attributes in self.nodes.items():
            try:
                if attributes.get(name) is not None:
                    yield node, amount(attributes[name])
            except InputError as error:
                raise InputError(f"weight of vertex {quote(node)}: {error}") from None

    def _check_no_node_is_alone(self) -> None:
        if not self.edges and len(self.nodes) == 1:
            return
        joined = {end for edge in self.edges for end in edge[:2]}
        for node in self.nodes:
            if node not in joined:
                raise InputError(f"not connected: vertex {quote(node)} is on no edge")

    def _choose(
        self,
        records: Collection[Attributes],
        name: str | None,
        owner: str,
        role: str,
        usual: Iterable[re.Pattern[str]],
        quiet: bool = False,
    ) -> str | None:
        """Return the attribute for a role, or None if the graph has none."""
        names = dict.fromkeys(
            key for record in records for key, value in record.items() if value is not None
        )
        option = f"--{role}, or {role}= in Python"
        if name is not None and name not in names:
            raise InputError(f"no {owner} has the attribute {quote(name)}; found: {_list(names)}")
        if name is not None:
            return name
        for pattern in usual:
            found = [key for key in names if pattern.fullmatch(plain(key))]
            if len(found) > 1:
                raise InputError(f"the {role} could be any of {_list(found)}: choose with {option}")
            if found:
                return found[0]
        numeric = dict.fromkeys(
            key for record in records for key in record if looks_numeric(record[key])
        )
        if numeric and not quiet:
            self.notes.append(
                f"every {owner} has {role} 1; to use one of {_list(numeric)}, name it with {option}"
            )
        return None


def _list(names: Collection[str]) -> str:
    shown = [quote(name) for name in list(names)[:12]]
    if len(names) > len(shown):
        shown.append("...")
    return ", ".join(shown) or "none"
