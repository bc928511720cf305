"""A question about a tree, and its answers."""

import numbers
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import compress, count
from operator import ne
from typing import Literal, TypeAlias

from kcenter_exact.core.tree import EdgePoint, Point, Tree, Vertex, columns_of, numbers_of
from kcenter_exact.errors import InputError, at, quote

Sites: TypeAlias = Literal["anywhere", "vertices"] | tuple[Vertex, ...]
"""Any point, any vertex, or the listed vertices, in the order of the tree."""

SitesLike: TypeAlias = str | Iterable[Vertex]
"""What a user may pass: one of `SITE_NAMES`, or any collection of vertices."""

SITE_NAMES = ("anywhere", "vertices", "leaves", "tips", "demands")
_BUILD_A_TREE = "build one with Tree.from_edges or Tree.from_networkx"


@dataclass(frozen=True, init=False)
class Instance:
    """A tree with all that is asked about it. `k` is None where a file leaves it open.

    `sites` is "anywhere", "vertices", or the listed vertices in the order of the tree; "leaves"
    (or "tips") and "demands" are turned into such a list.

    Raises `InputError` for a bad `k` or `sites`, or an existing center that is not on the tree.
    """

    tree: Tree
    k: int | None
    existing: tuple[Point, ...]
    sites: Sites

    def __init__(
        self,
        tree: Tree,
        k: int | None = None,
        existing: Iterable[Point] = (),
        sites: SitesLike = "anywhere",
    ) -> None:
        if not isinstance(tree, Tree):
            advice = "pass its .tree" if isinstance(tree, Instance) else _BUILD_A_TREE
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
            raise InputError("k, the number of new centers, is not given (-k on the command line)")
        return self.k


@dataclass(frozen=True)
class Solution:
    """An optimal radius that is its own certificate.

    The `centers` (vertices or `EdgePoint`s) and the existing ones serve every vertex within
    `radius`. The `witness` is k + 1 vertices, each of which would need a new center to itself at
    any smaller radius. With listed sites it may instead be one vertex that no site and no existing
    center serves at any smaller radius. It is empty at radius 0.
    """

    radius: Fraction
    centers: tuple[Point, ...]
    witness: tuple[Vertex, ...]


@dataclass(frozen=True)
class Cover:
    """The fewest new centers that serve every vertex within `radius`.

    The `witness` has as many vertices as there are `centers`. Within `radius`, no existing center
    serves one of them and no allowed site serves two, so fewer centers cannot do.
    """

    radius: Fraction
    centers: tuple[Point, ...]
    witness: tuple[Vertex, ...]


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
    """Mark the vertices with at most one neighbour, except the root of a phylogeny."""
    # In preorder, a vertex that has children is the parent of the next one.
    is_leaf = [*map(ne, tree.parents[1:], count()), True]
    is_leaf[0] |= not tree.rooted and tree.parents.count(0) == 2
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
