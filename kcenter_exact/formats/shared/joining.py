"""Join edges into a tree, and give it weights.

Edges that are a tree as they stand are taken as they stand. Only if they are not are they mended,
each time with a note, so no mending can change what a good file means.
"""

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from itertools import count
from typing import NamedTuple

from kcenter_exact.core.attributes import BOTH_DIRECTIONS
from kcenter_exact.core.columns import Column
from kcenter_exact.core.display import counted, listing, number
from kcenter_exact.core.files import check_vertices
from kcenter_exact.core.rationals import ratio
from kcenter_exact.core.rooting import number_ends
from kcenter_exact.core.tree import Tree, reweighed, tree_from_numbers
from kcenter_exact.errors import InputError, Message, Option, message_of, quote
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.names import canonical

CHOOSE_COMPONENT = Message("choose one tree with ", Option("component", "VERTEX"))


class Edges(NamedTuple):
    """Edges whose ends are indices of `names`. Those of a table have `lines`; a graph's do not."""

    names: Sequence[str]
    us: Sequence[int]
    vs: Sequence[int]
    lengths: Column
    lines: Sequence[int]

    @classmethod
    def of(
        cls,
        us: Sequence[str],
        vs: Sequence[str],
        lengths: Column,
        nodes: Collection[str] = (),
        lines: Sequence[int] = (),
    ) -> "Edges":
        """Number the ends, and after them any `nodes` that are on no edge."""
        names, first, second = number_ends(us, vs)
        names = list(dict.fromkeys([*names, *nodes])) if nodes else names
        check_vertices(len(names))
        return cls(names, first, second, lengths, lines)

    def take(self, kept: Sequence[int]) -> "Edges":
        us, vs = [self.us[i] for i in kept], [self.vs[i] for i in kept]
        lines = [self.lines[i] for i in kept] if self.lines else ()
        return Edges(self.names, us, vs, self.lengths.take(kept), lines)

    def renamed(self, new: Sequence[str], vertices: Iterable[str]) -> "Edges":
        """Return the edges with a `new` name for each vertex, where only these `vertices` stay."""
        us, vs = [new[u] for u in self.us], [new[v] for v in self.vs]
        return Edges.of(us, vs, self.lengths, list(vertices), self.lines)

    def tree(self) -> Tree[str]:
        return tree_from_numbers(self.names, self.us, self.vs, self.lengths)

    def place(self, *edges: int) -> str:
        if not self.lines:
            return ""
        lines = " and ".join(str(self.lines[edge]) for edge in edges)
        return f"{'lines' if len(edges) > 1 else 'line'} {lines}: "

    def between(self, edge: int) -> str:
        return f"between {quote(self.names[self.us[edge]])} and {quote(self.names[self.vs[edge]])}"


def join(
    edges: Edges, nodes: Collection[str], options: ReadOptions, report: ReadReport, advice: Message
) -> Tree[str]:
    """Return the tree that the edges are, or the one among them that `--component` chooses.

    `nodes` are the vertices that the file declares. `advice` is added to the error for a cycle.
    """
    report.show_progress("Building the tree")
    if len(edges.names) == len(edges.us) + 1:
        with suppress(InputError):
            tree = edges.tree()
            if options.component is not None:
                _position(edges.names, str(options.component))
            return tree
    edges = _with_one_spelling(edges, set(nodes), report)
    if options.component is not None:
        edges = _component(edges, _position(edges.names, str(options.component)))
    edges = _in_one_direction(edges, report)
    try:
        return edges.tree()
    except InputError as error:
        raise InputError(_fault(edges, message_of(error), advice)) from None


def pieces(size: int, us: Iterable[int], vs: Iterable[int]) -> list[int]:
    """Return a number for each vertex, which is the same for those that are connected."""
    leader = list(range(size))

    def find(vertex: int) -> int:
        while leader[vertex] != vertex:
            leader[vertex] = leader[leader[vertex]]
            vertex = leader[vertex]
        return vertex

    for u, v in zip(us, vs, strict=True):
        leader[find(v)] = find(u)
    return list(map(find, range(size)))


def note_left_out(
    everyone: Iterable[str], tree: Tree[str], options: ReadOptions, report: ReadReport
) -> None:
    """Say which of the file's vertices `--where` and `--component` have left out."""
    if options.conditions or options.component is not None:
        kept = {canonical(vertex) for vertex in tree.vertices} | {""}
        names = dict.fromkeys(canonical(vertex) for vertex in everyone)
        if gone := [name for name in names if name not in kept]:
            report.left_out.update(gone)
            size = counted(len(gone), "vertex is", "vertices are")
            report.note(f"{size} left out: {listing(gone, quote)}")


def with_equal_weights(tree: Tree[str], options: ReadOptions, report: ReadReport) -> Tree[str]:
    weight = options.usual_weight()
    report.weights = f"all weights {number(weight)}"
    return tree if weight == 1 else reweighed(tree, (weight,) * len(tree))


def rows_of(tree: Tree[str], listed: Iterable[str]) -> list[int | None]:
    """Return where each vertex of the tree stands in a list, if it does."""
    return list(map(dict(zip(listed, count())).get, tree.vertices))


def with_weights(
    tree: Tree[str],
    rows: list[int | None],
    weights: Column,
    options: ReadOptions,
    report: ReadReport,
) -> Tree[str]:
    """Give each vertex the weight in its row. Without one, a phylogeny's inner node weighs 0."""
    zero, default = len(weights), len(weights) + 1
    if tree.rooted and None in rows:
        report.weights += ", 0 for other inner nodes"
        for parent in set(tree.parents[1:]):
            if rows[parent] is None:
                rows[parent] = zero
    if missing := rows.count(None):
        if options.default_weight is None:
            others = f" or {missing - 1:,} more" if missing > 1 else ""
            raise InputError(
                f"no weight is given for vertex {quote(tree.vertices[rows.index(None)])}{others}: "
                "give every weight, or say what the others weigh with ",
                Option("default_weight"),
            )
        given = number(options.usual_weight())
        report.weights += f", {given} for {counted(missing, 'vertex', 'vertices')} without"
    usual = options.usual_weight() if missing else 0
    values = (*weights.values, 0, ratio(usual.numerator * weights.unit, usual.denominator))
    order = [default if row is None else row for row in rows]
    return reweighed(tree, Column(values, weights.unit).take(order))


def _position(names: Sequence[str], name: str) -> int:
    with suppress(ValueError):
        return names.index(name)
    with suppress(ValueError):
        return [canonical(other) for other in names].index(canonical(name))
    similar = [other for other in names if other.casefold() == name.casefold()]
    doubt = f" (is it {quote(similar[0])}?)" if similar else ""
    raise InputError(Option("component"), f": unknown vertex {quote(name)}{doubt}")


def _with_one_spelling(edges: Edges, nodes: Collection[str], report: ReadReport) -> Edges:
    """Take 1 and 1.0 as one vertex, and the like, unless the file declares both."""
    keys = list(map(canonical, edges.names))
    if len(set(keys)) == len(keys):
        return edges
    pairs = list(zip(keys, edges.names, strict=True))
    best = dict(sorted(pairs, key=lambda pair: (pair[1] in nodes, pair[0] == pair[1])))
    new = [name if name in nodes else best[key] for key, name in pairs]
    if changed := [pair for pair in zip(edges.names, new, strict=True) if pair[0] != pair[1]]:
        shown = listing(changed, lambda pair: f"{pair[0]!a:.40} as {pair[1]!a:.40}")
        report.note(f"names that are spelt in two ways are read as one: {shown}")
    return edges.renamed(new, new)


def _component(edges: Edges, vertex: int) -> Edges:
    piece = pieces(len(edges.names), edges.us, edges.vs)
    kept = [edge for edge, u in enumerate(edges.us) if piece[u] == piece[vertex]]
    return edges.take(kept).renamed(edges.names, [edges.names[vertex]])


def _in_one_direction(edges: Edges, report: ReadReport) -> Edges:
    """Merge each edge with its reverse. A graph may have some without one, as of one-way streets.

    In a table, a few reversed rows are more likely a slip, and are left to be refused.
    """
    index = dict(zip(zip(edges.us, edges.vs, strict=True), count()))
    reverses = list(map(index.get, zip(edges.vs, edges.us, strict=True)))
    lonely = reverses.count(None)
    if len(index) < len(reverses) or lonely == len(reverses) or (lonely and edges.lines):
        return edges
    lengths = edges.lengths
    for edge, reverse in enumerate(reverses):
        if reverse is not None and lengths.values[edge] != lengths.values[reverse]:
            raise InputError(
                f"{edges.place(edge, reverse)}repeated edge {edges.between(edge)}: its length is "
                f"{number(lengths.at(edge))} one way and {number(lengths.at(reverse))} the other"
            )
    report.note(BOTH_DIRECTIONS)
    return edges.take([edge for edge, back in enumerate(reverses) if back is None or edge <= back])


def _fault(edges: Edges, message: Message, advice: Message) -> Message:
    """Add the place and the way out to the message of edges that are no tree."""
    first: dict[tuple[int, int], int] = {}
    for edge, (u, v) in enumerate(zip(edges.us, edges.vs, strict=True)):
        if u == v:
            return Message(f"{edges.place(edge)}self-loop at vertex {quote(edges.names[u])}")
        if (other := first.setdefault((u, v) if u < v else (v, u), edge)) != edge:
            repeated = f"{edges.place(other, edge)}repeated edge {edges.between(other)}"
            return Message(repeated, advice)
    piece = pieces(len(edges.names), edges.us, edges.vs)
    own = piece[edges.us[0] if edges.us else 0]
    if sum(piece[u] == own for u in edges.us) >= piece.count(own):  # it has a cycle
        return Message(message, advice)
    if (joined := len({*edges.us, *edges.vs})) < len(edges.names):
        role = "the root" if edges.lines else "vertex"
        message = Message(f"not connected: {role} {quote(edges.names[joined])} is on no edge")
    spellings: dict[str, int] = {}
    for vertex, name in enumerate(edges.names):
        if piece[twin := spellings.setdefault(name.casefold(), vertex)] != piece[vertex]:
            both = f"{quote(edges.names[twin])} and {quote(name)}"
            doubt = f": if {both} are one vertex, spell them alike; if not, "
            return Message(message, doubt, CHOOSE_COMPONENT)
    return Message(message, ": ", CHOOSE_COMPONENT)
