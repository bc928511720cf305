"""A question about a tree, and its answers."""

import numbers
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import compress, count
from operator import ne
from typing import Generic, Literal, TypeAlias

from kcenter_exact.core.tree import (
    EdgePoint,
    Point,
    Tree,
    V,
    Vertex,
    columns_of,
    inner_root,
    numbers_of,
)
from kcenter_exact.errors import InputError, Option, at, quote

Sites: TypeAlias = Literal["anywhere", "vertices"] | tuple[Vertex, ...]
"""Any point, any vertex, or the listed vertices, in the order of the tree."""

SitesLike: TypeAlias = str | Iterable[Vertex]
"""What a user may pass: one of `SITE_NAMES`, or any collection of vertices."""

SITE_NAMES = ("anywhere", "vertices", "leaves", "tips", "demands")
_CHANGE_AN_INSTANCE = "change one with dataclasses.replace"
_BUILD_A_TREE = "build one with Tree.from_edges or Tree.from_networkx"


@dataclass(frozen=True, init=False)
class Instance(Generic[V]):
    """A tree with all that is asked about it. `solve`, `cover`, `assign` and the checks take one.

    Args:
        tree: The tree.
        k: The number of new centers, or None to leave it open.
        existing: The centers that are already there, as vertices or `EdgePoint`s.
        sites: Where new centers may stand, as for `solve`. It is kept as "anywhere", "vertices",
            or the listed vertices in the order of the tree.

    Raises:
        InputError: For a bad `k` or `sites`, or an existing center that is not on the tree.
    """

    tree: Tree[V]
    k: int | None
    existing: tuple[V | EdgePoint[V], ...]
    sites: Literal["anywhere", "vertices"] | tuple[V, ...]

    def __init__(
        self,
        tree: Tree[V],
        k: int | None = None,
        existing: Iterable[Point] = (),
        sites: SitesLike = "anywhere",
    ) -> None:
        if not isinstance(tree, Tree):
            advice = _CHANGE_AN_INSTANCE if isinstance(tree, Instance) else _BUILD_A_TREE
            raise InputError(f"expected a Tree, not {quote(tree)}: {advice}")
        if k is not None and (isinstance(k, bool) or not isinstance(k, numbers.Integral) or k < 0):
            raise InputError(f"k must be a whole number, 0 or more, not {quote(k)}")
        if isinstance(existing, str | EdgePoint) or not isinstance(existing, Iterable):
            raise InputError(f"existing must be a list of points, not {quote(existing)}")
        object.__setattr__(self, "tree", tree)
        object.__setattr__(self, "k", None if k is None else int(k))
        object.__setattr__(self, "existing", tuple(existing))
        object.__setattr__(self, "sites", resolve_sites(tree, sites))
        for point in self.existing:
            try:
                tree.locate(point)
            except InputError as error:
                is_triple = isinstance(point, tuple | list) and len(point) == 3
                advice = "; a point on an edge is EdgePoint(u, v, offset)" if is_triple else ""
                raise InputError(f"existing center: {error}{advice}") from None

    def required_k(self) -> int:
        """Return `k`, or raise `InputError` if it was left open."""
        if self.k is None:
            raise InputError("k, the number of new centers, is not given: use ", Option("k"))
        return self.k


class _NoneExisting(tuple[Point, ...]):
    """No existing center for a `Tree`, and its own for an `Instance`."""


class _Anywhere(str):
    """Sites anywhere for a `Tree`, and its own for an `Instance`."""


OWN_EXISTING, OWN_SITES = _NoneExisting(), _Anywhere("anywhere")


def as_instance(
    given: Tree[V] | Instance[V],
    k: int | None = None,
    existing: Iterable[Point] = OWN_EXISTING,
    sites: SitesLike = OWN_SITES,
) -> Instance[V]:
    """Return what a call asks. Each argument that was passed replaces an instance's own."""
    own = given if isinstance(given, Instance) else Instance(given)
    if k is None and existing is OWN_EXISTING and sites is OWN_SITES:
        return own
    return Instance(
        own.tree,
        own.k if k is None else k,
        own.existing if existing is OWN_EXISTING else existing,
        own.sites if sites is OWN_SITES else sites,
    )


@dataclass(frozen=True)
class Solution(Generic[V]):
    """An optimal radius that is its own certificate.

    The `centers` (vertices or `EdgePoint`s) and the existing ones serve every vertex within
    `radius`. The `witness` is k + 1 vertices, each of which would need a new center to itself at
    any smaller radius. With listed sites it may instead be one vertex that no site and no existing
    center serves at any smaller radius. It is empty at radius 0.
    """

    radius: Fraction
    centers: tuple[V | EdgePoint[V], ...]
    witness: tuple[V, ...]


@dataclass(frozen=True)
class Cover(Generic[V]):
    """The fewest new centers that serve every vertex within `radius`.

    The `witness` has as many vertices as there are `centers`. Within `radius`, no existing center
    serves one of them and no allowed site serves two, so fewer centers cannot do.
    """

    radius: Fraction
    centers: tuple[V | EdgePoint[V], ...]
    witness: tuple[V, ...]


def resolve_sites(tree: Tree, sites: SitesLike) -> Sites:
    """Turn a name or a collection into `Sites`. Raises `InputError` for an unknown or empty one."""
    if isinstance(sites, bytes) or not isinstance(sites, Iterable):
        raise _unknown(sites)
    if not isinstance(sites, str):
        return _listed(tree, sites)
    match sites:
        case "anywhere" | "vertices":
            return sites
        case "leaves" | "tips":
            return tuple(compress(tree.vertices, _leaves(tree)))
        case "demands":
            if demands := tuple(compress(tree.vertices, columns_of(tree)[1].values)):
                return demands
            raise InputError("the list of sites is empty: no vertex has a positive weight")
    raise _unknown(sites)


def _leaves(tree: Tree) -> list[bool]:
    """A leaf has at most one neighbour. The root of a phylogeny does not count as one."""
    # In preorder, a vertex that has children is the parent of the next one.
    is_leaf = [*map(ne, tree.parents[1:], count()), True]
    is_leaf[0] |= tree.parents.count(0) == 2 and not inner_root(tree)
    return is_leaf


def _listed(tree: Tree, sites: Iterable[Vertex]) -> tuple[Vertex, ...]:
    if isinstance(sites, Mapping):  # {"a": True, "b": False} does not mean both
        raise InputError("sites must be a collection of vertices, not a mapping: pass its .keys()")
    is_site = [False] * len(tree)
    with at("sites"):
        for number in numbers_of(tree, list(sites)):
            is_site[number] = True
    if not any(is_site):
        raise InputError("the list of sites is empty")
    return tuple(compress(tree.vertices, is_site))


def _unknown(sites: object) -> InputError:
    names = ", ".join(map(repr, SITE_NAMES))
    return InputError(f"sites must be {names} or a collection of vertices, not {quote(sites)}")
