"""Trees with exact lengths and weights, and the points on them."""

import operator
import warnings
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import count, islice
from typing import TYPE_CHECKING, Generic, TypeAlias, TypeVar, overload

from kcenter_exact.core.attributes import edges_of_graph, weights_of_graph
from kcenter_exact.core.columns import Column, gather
from kcenter_exact.core.rationals import Number, Rational, exact
from kcenter_exact.core.rooting import check_preorder, number_ends, root_edges
from kcenter_exact.errors import InputError, Message, Option, at, quote

Vertex: TypeAlias = Hashable

if TYPE_CHECKING:
    import networkx
    import typing_extensions

    # The type of the vertices. Before Python 3.13 only a type checker knows about defaults.
    V = typing_extensions.TypeVar("V", bound=Hashable, covariant=True, default=Hashable)
else:
    V = TypeVar("V", bound=Hashable, covariant=True)
_Key = TypeVar("_Key", bound=Hashable)

ROOT_ATTRIBUTE = "phylogeny_root"  # of a graph


@dataclass(frozen=True, init=False)
class EdgePoint(Generic[V]):
    """The point on the edge between the vertices `u` and `v` that lies `offset` away from `u`."""

    u: V
    v: V
    offset: Fraction

    def __init__(self, u: V, v: V, offset: Number) -> None:
        if type(offset) is not Fraction or offset.numerator < 0:
            offset = Fraction(exact(offset))
        object.__setattr__(self, "u", u)
        object.__setattr__(self, "v", v)
        object.__setattr__(self, "offset", offset)


Point: TypeAlias = Vertex | EdgePoint


class _Numbers:
    """A field that reads as a tuple of exact numbers, and is kept as a `Column`."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, tree: "Tree | None", owner: type) -> tuple[Rational, ...]:
        if tree is None:
            raise AttributeError(self.name)  # which tells `dataclass` that there is no default
        return Column.of(vars(tree)[self.name]).numbers

    def __set__(self, tree: "Tree", numbers: Sequence[Number]) -> None:
        with at(self.name):
            vars(tree)[self.name] = _exact_column(numbers)


@dataclass(frozen=True, eq=False, repr=False)
class Tree(Generic[V]):
    """An immutable tree with edge lengths ≥ 0 and vertex weights ≥ 0. Build one with `from_edges`.

    It is rooted at the first vertex named, and numbered in preorder. Its four columns run in that
    order: the edge from `vertices[i]` up to the vertex with the number `parents[i]` has the length
    `lengths[i]`, and `vertices[i]` weighs `weights[i]`. The root is its own parent, at length 0.
    `rooted` marks a phylogeny, whose root is not a leaf even if it has only one child.

    Trees are equal if they have the same edges, weights and leaves, in whatever order.

    Raises `InputError` for columns that are not such a tree, also from `dataclasses.replace`.
    """

    vertices: tuple[V, ...]
    parents: tuple[int, ...]
    lengths: _Numbers = _Numbers()
    weights: _Numbers = _Numbers()
    rooted: bool = False

    def __post_init__(self) -> None:
        if isinstance(self.vertices, set | frozenset):
            raise InputError("vertices must be in the order of the other columns, and not a set")
        try:
            vars(self).update(
                vertices=tuple(self.vertices), parents=tuple(map(operator.index, self.parents))
            )
            numbers = self._numbers
        except TypeError:
            raise InputError("vertices must list hashables, and parents whole numbers") from None
        lengths, weights = columns_of(self)
        if not len(self) == len(self.parents) == len(lengths) == len(weights) > 0:
            raise InputError("vertices, parents, lengths and weights need an entry for each vertex")
        if len(numbers) < len(self):
            twice = next(v for i, v in enumerate(self.vertices) if numbers[v] != i)
            raise InputError(f"vertex {quote(twice)} is named twice")
        if self.parents[0] or lengths.values[0]:
            raise InputError("the root must be its own parent, at length 0")
        check_preorder(self.vertices, self.parents)

    @overload
    @classmethod
    def from_edges(
        cls, edges: tuple[()], weights: Mapping[_Key, Number], *, default_weight: None = None
    ) -> "Tree[_Key]": ...
    @overload
    @classmethod
    def from_edges(
        cls,
        edges: Iterable[tuple[V, V, Number]],
        weights: Mapping[_Key, Number] | None = None,
        *,
        default_weight: Number | None = None,
    ) -> "Tree[V]": ...
    @classmethod
    def from_edges(
        cls,
        edges: Iterable[tuple[Vertex, Vertex, Number]],
        weights: Mapping[_Key, Number] | None = None,
        *,
        default_weight: Number | None = None,
    ) -> "Tree":
        """Build a tree in linear time.

        Args:
            edges: Triples `(u, v, length)`. A vertex is any hashable. A number is an `int`, a
                `Fraction`, a `Decimal`, text such as "3/2", or a float, which means its shortest
                decimal. A one-vertex tree has no edges and one weight.
            weights: The weight of each vertex. Without them every vertex weighs the same.
            default_weight: The weight of a vertex that is given none. It is 1 if there are no
                `weights`, and must be given if they leave a vertex out.

        Raises:
            InputError: For a cycle, a second component, a self-loop, a repeated edge, an unknown
                vertex or a bad number.

        >>> tree = Tree.from_edges([("a", "b", "3/2"), ("b", "c", 4)], {"a": 2}, default_weight=0)
        >>> tree.vertices, tree.weights
        (('a', 'b', 'c'), (2, 0, 0))
        """
        if weights is not None and not hasattr(weights, "items"):
            raise InputError("the weights must be a mapping from each vertex to its weight")
        given: dict[Vertex, Number] = {} if weights is None else dict(weights.items())
        us, vs, lengths = _checked(edges)
        if not us and len(given) != 1:
            raise InputError("a tree without edges must have exactly one vertex with a weight")
        tree = tree_from_names(us, vs, lengths) if us else Tree(tuple(given), (0,), (0,), (1,))
        if weights is None and default_weight is None:
            return tree
        lined_up = Column(_line_up(tree.vertices, given, default_weight))
        return reweighed(tree, lined_up.take(range(len(tree))))

    @classmethod
    def from_networkx(
        cls,
        graph: "networkx.Graph",
        length: str | None = None,
        weight: str | None = None,
        default_weight: Number | None = None,
    ) -> "Tree":
        """Build a tree from a networkx graph, whose directions, if any, are ignored.

        An edge and its reverse are one edge, if their lengths are equal. Where no attribute is
        found, all count 1, with a warning if there is another attribute that could be meant.

        Args:
            graph: The graph. Its attribute "phylogeny_root", if any, names a root that is no leaf.
            length: The edges' attribute. By default it is "length" or "distance", or else "weight".
            weight: The nodes' attribute. By default it is "weight".
            default_weight: The weight of a node that has none.

        Raises:
            InputError: Like `from_edges`, and for an attribute that is missing or ambiguous.
        """
        if not (hasattr(graph, "nodes") and hasattr(graph, "edges")):
            raise InputError(f"expected a networkx graph, not {quote(graph)}")
        notes: list[Message] = []
        edges = edges_of_graph(list(graph.edges(data=True)), length, notes)
        nodes = dict(graph.nodes(data=True))
        weights = weights_of_graph(nodes, weight, notes if default_weight is None else [])
        if not nodes:
            raise InputError("the graph has no vertices")
        if len(nodes) > 1 and (apart := nodes.keys() - {end for e in edges for end in e[:2]}):
            first = next(node for node in nodes if node in apart)
            raise InputError(f"not connected: vertex {quote(first)} is on no edge")
        usual = 1 if default_weight is None else default_weight
        given: Mapping[Vertex, Number] = weights or dict.fromkeys(nodes, usual)
        tree = (
            Tree.from_edges(edges, given, default_weight=default_weight)
            if edges
            else Tree.from_edges((), given)
        )
        for note in notes:
            warnings.warn(str(note), stacklevel=2)
        root = getattr(graph, "graph", {}).get(ROOT_ATTRIBUTE)
        tree = as_phylogeny(tree, root) if root in nodes else tree
        kind: type[Tree] = cls
        return kind(tree.vertices, tree.parents, *columns_of(tree), tree.rooted)

    def to_networkx(self) -> "networkx.Graph":
        """Return a networkx graph with an exact "length" on each edge and "weight" on each node."""
        import networkx

        graph = networkx.Graph()
        for vertex, weight in zip(self.vertices, self.weights, strict=True):
            graph.add_node(vertex, weight=weight)
        graph.add_weighted_edges_from(self.edges(), weight="length")
        graph.graph.update((ROOT_ATTRIBUTE, root) for root in inner_root(self))
        return graph

    def edges(self) -> Iterator[tuple[V, V, Rational]]:
        """Yield `(parent, child, length)`, in an order that `from_edges` keeps."""
        above = map(self.vertices.__getitem__, self.parents)
        yield from islice(zip(above, self.vertices, self.lengths, strict=True), 1, None)

    def index(self, vertex: Vertex) -> int:
        """Return the number of a `vertex`, or raise `InputError`."""
        try:
            return self._numbers[vertex]
        except (KeyError, TypeError):
            raise InputError(f"unknown vertex {quote(vertex)}") from None

    def locate(self, point: Point) -> tuple[int, Rational]:
        """Return a `point` as a vertex's number and a height above it, or raise `InputError`."""
        if not isinstance(point, EdgePoint):
            return self.index(point), 0
        u, v = self.index(point.u), self.index(point.v)
        upper, lower = sorted((u, v))
        edge = f"{quote(point.u)} and {quote(point.v)}"
        if u == v or self.parents[lower] != upper:
            raise InputError(f"there is no edge between {edge}")
        length = columns_of(self)[0].at(lower)
        if point.offset > length:
            raise InputError(f"the offset is greater than the length of the edge between {edge}")
        height = point.offset if u == lower else length - point.offset
        return (upper, 0) if height == length else (lower, height)

    def point(self, index: int, height: Rational) -> V | EdgePoint[V]:
        """Return the point at a `height` above the vertex whose number is `index`."""
        if not height:
            return self.vertices[index]
        upper = self.vertices[self.parents[index]]
        return EdgePoint(upper, self.vertices[index], columns_of(self)[0].at(index) - height)

    def __len__(self) -> int:
        return len(self.vertices)

    def __repr__(self) -> str:
        return f"<Tree with {len(self)} {'vertex' if len(self) == 1 else 'vertices'}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tree) and self._content() == other._content()

    def __hash__(self) -> int:
        return hash(self._content())

    def _content(self) -> tuple[Hashable, ...]:
        edges = frozenset((frozenset((u, v)), length) for u, v, length in self.edges())
        return edges, frozenset(zip(self.vertices, self.weights, strict=True)), inner_root(self)

    @cached_property
    def _numbers(self) -> dict[Vertex, int]:
        return dict(zip(self.vertices, count()))


def columns_of(tree: Tree) -> tuple[Column, Column]:
    """Return a tree's lengths and weights as they are kept."""
    return Column.of(vars(tree)["lengths"]), Column.of(vars(tree)["weights"])


def inner_root(tree: Tree[V]) -> tuple[V, ...]:
    """Return the root if it has one child and yet is no leaf, since the edges do not show that."""
    return tree.vertices[:1] if tree.rooted and tree.parents.count(0) == 2 else ()


def as_phylogeny(tree: Tree[V], root: Vertex) -> Tree[V]:
    """Return the tree as a phylogeny with this root."""
    if tree.index(root):
        start = tree.vertices[tree.index(root)]
        edges = [(v, u, x) if v == start else (u, v, x) for u, v, x in tree.edges()]
        edges.sort(key=lambda edge: edge[0] != start)
        tree = Tree.from_edges(edges, dict(zip(tree.vertices, tree.weights, strict=True)))
    return tree_from_preorder(tree.vertices, tree.parents, *columns_of(tree), rooted=True)


def numbers_of(tree: Tree, vertices: Collection[Vertex]) -> list[int]:
    """Like `Tree.index`, for many vertices at once."""
    try:
        return list(map(tree._numbers.__getitem__, vertices))
    except (KeyError, TypeError):
        return list(map(tree.index, vertices))  # which names the culprit


def tree_from_names(us: Sequence[V], vs: Sequence[V], lengths: Sequence[Rational]) -> Tree[V]:
    """Like `Tree.from_edges`, for one or more edges in columns, with lengths that are checked."""
    return tree_from_numbers(*number_ends(us, vs), lengths)


def tree_from_numbers(
    names: Sequence[V],
    us: Sequence[int],
    vs: Sequence[int],
    lengths: Sequence[Rational],
    weights: Sequence[Rational] | None = None,
) -> Tree[V]:
    """Like `tree_from_names`, where the ends are indices of `names`, and of `weights` if given."""
    order, parents, edges = root_edges(names, us, vs)
    above = Column.of(lengths).take(edges)
    return tree_from_preorder(
        gather(names, order),
        parents,
        Column((0, *above.values), above.unit),
        (1,) * len(order) if weights is None else Column.of(weights).take(order),
    )


def tree_from_preorder(
    vertices: tuple[V, ...],
    parents: tuple[int, ...],
    lengths: Sequence[Rational],
    weights: Sequence[Rational],
    rooted: bool = False,
) -> Tree[V]:
    """Like `Tree(...)`, for columns that are known to be right, and so without its checks."""
    tree: Tree[V] = object.__new__(Tree)
    vars(tree).update(vertices=vertices, parents=parents, rooted=rooted)
    vars(tree).update(lengths=Column.of(lengths), weights=Column.of(weights))
    return tree


def reweighed(tree: Tree[V], weights: Sequence[Rational]) -> Tree[V]:
    """Return the tree with other weights, which are checked and in the order of its vertices."""
    columns = columns_of(tree)[0], weights
    return tree_from_preorder(tree.vertices, tree.parents, *columns, tree.rooted)


def _exact_column(numbers: Sequence[Number]) -> Column:
    if isinstance(numbers, Column):
        return numbers
    if isinstance(numbers, str | Mapping | Set) or not isinstance(numbers, Iterable):
        raise InputError(f"expected a number for each vertex, in order, not {quote(numbers)}")
    return Column(tuple(map(exact, numbers)))


def _checked(
    edges: Iterable[tuple[V, V, Number]],
) -> tuple[list[V], list[V], list[Rational]]:
    us, vs, lengths = [], [], []
    if not isinstance(edges, Iterable):
        raise InputError("the edges must be a collection of (u, v, length)")
    for edge in edges:
        try:
            u, v, length = () if isinstance(edge, str) else edge
            hash((u, v))
        except (TypeError, ValueError):
            raise InputError(f"an edge is (u, v, length), not {quote(edge)}") from None
        try:
            lengths.append(exact(length))
        except InputError as error:
            raise InputError(f"length of the edge {quote(u)} - {quote(v)}: {error}") from None
        us.append(u)
        vs.append(v)
    return us, vs, lengths


def _line_up(
    vertices: Sequence[Vertex], given: dict[Vertex, Number], default: Number | None
) -> tuple[Rational, ...]:
    """Take the weights out of `given`, in the order of the vertices."""
    fallback = None if default is None else _weight(default, "the default weight")
    weights, missing = [], []
    for vertex in vertices:
        if vertex in given:
            weights.append(_weight(given.pop(vertex), "weight of vertex", vertex))
        elif fallback is None:
            missing.append(vertex)
        else:
            weights.append(fallback)
    if given:
        raise InputError(f"a weight is given for the unknown vertex {quote(next(iter(given)))}")
    if missing:
        others = f" or {len(missing) - 1:,} more" if len(missing) > 1 else ""
        raise InputError(
            f"no weight is given for vertex {quote(missing[0])}{others}: give every weight, or a "
            "default weight with ",
            Option("default_weight"),
        )
    return tuple(weights)


def _weight(value: Number, what: str, *whose: Vertex) -> Rational:
    try:
        return exact(value)
    except InputError as error:
        raise InputError(f"{' '.join([what, *map(quote, whose)])}: {error}") from None
