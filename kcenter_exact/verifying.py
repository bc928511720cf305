"""The entry points that check: they hand trees and answers to the stand-alone checker."""

from collections.abc import Callable, Hashable, Iterable
from typing import overload

from kcenter_exact import checker
from kcenter_exact.core.model import (
    OWN_EXISTING,
    OWN_SITES,
    Cover,
    Instance,
    SitesLike,
    Solution,
    as_instance,
)
from kcenter_exact.core.rationals import signed
from kcenter_exact.core.tree import EdgePoint, Point, Tree, V, columns_of
from kcenter_exact.errors import InputError, quote


@overload
def verify(
    tree: Instance, k: Solution, /, *, existing: Iterable[Point] = ..., sites: SitesLike = ...
) -> None: ...
@overload
def verify(
    tree: Instance, *, solution: Solution, existing: Iterable[Point] = ..., sites: SitesLike = ...
) -> None: ...
@overload
def verify(
    tree: Tree | Instance,
    k: int,
    solution: Solution,
    existing: Iterable[Point] = ...,
    sites: SitesLike = ...,
) -> None: ...
def verify(
    tree: Tree | Instance,
    k: int | Solution | None = None,
    solution: Solution | None = None,
    existing: Iterable[Point] = OWN_EXISTING,
    sites: SitesLike = OWN_SITES,
) -> None:
    """Check that a solution is optimal, in O(n) whatever k is, without using any solver.

    Call it as `verify(tree, k, solution)` or as `verify(instance, solution)`.

    Args:
        tree: A `Tree`, or an `Instance` as for `solve`.
        k: The number of new centers allowed.
        solution: The radius, the centers and the witness.
        existing: The centers that were already there, as for `solve`.
        sites: Where the new centers may stand, as for `solve`.

    Raises:
        CertificateError: If the certificate does not hold. It has a `reason` and `vertices`.
        InputError: If the question itself is bad.

    >>> tree = Tree.from_edges([("a", "b", 1), ("b", "c", 1)])
    >>> verify(tree, 1, Solution(1, centers=("b",), witness=("a", "c")))
    >>> verify(tree, 1, Solution(2, centers=("a",), witness=("a", "c")))
    Traceback (most recent call last):
    kcenter_exact.checker.CertificateError: witness-overlap: one center could serve both 'a' and 'c'
    """
    if isinstance(k, Solution | Cover):
        if solution is not None:
            raise InputError("k comes before the solution, and existing= and sites= go by name")
        k, solution = None, k
    claim = checker_claim(k if solution is None else solution)
    instance = as_instance(tree, k, existing, sites)
    checker.check(compact_instance(instance), instance.required_k(), claim)


def verify_cover(
    tree: Tree | Instance,
    cover: Cover,
    existing: Iterable[Point] = OWN_EXISTING,
    sites: SitesLike = OWN_SITES,
) -> None:
    """Check that a cover has the fewest centers for its radius, in O(n). Raises like `verify`.

    Args:
        tree: A `Tree`, or an `Instance` as for `solve`. Its k plays no part.
        cover: The radius, the centers and the witness.
        existing: The centers that were already there, as for `solve`.
        sites: Where the new centers may stand, as for `solve`.
    """
    instance = as_instance(tree, None, existing, sites)
    checker.check_cover(compact_instance(instance), checker_claim(cover))


def checker_instance(instance: Instance) -> checker.RootedInstance:
    """Put an instance in the checker's terms."""
    lengths, weights = instance.tree.lengths, instance.tree.weights
    compact = compact_instance(instance)
    return compact._replace(lengths=lengths, weights=weights, length_unit=1, weight_unit=1)


def compact_instance(instance: Instance) -> checker.RootedInstance:
    """Likewise, with decimals as integers in their unit, which is quicker."""
    tree, sites = instance.tree, instance.sites
    lengths, weights = columns_of(tree)
    columns = tree.vertices, tree.parents, lengths.values, weights.values
    listed = () if isinstance(sites, str) else sites
    question = _points(instance.existing), sites != "anywhere", listed
    return checker.RootedInstance(*columns, *question, lengths.unit, weights.unit)


def checker_claim(answer: object) -> checker.Claim:
    """Put a solution or a cover in the checker's terms."""
    if not isinstance(answer, Solution | Cover):
        raise InputError(f"expected a Solution or a Cover, not {quote(answer)}")
    try:
        claim = checker.Claim(signed(answer.radius), _points(answer.centers), list(answer.witness))
        hash((*claim.witness, *(point[:2] for point in claim.centers)))
    except TypeError:
        raise InputError("centers and witness must be lists of vertices or EdgePoints") from None
    return claim


def named_point(point: checker.Point, vertex: Callable[[Hashable], V]) -> V | EdgePoint[V]:
    """Turn a point in the checker's terms into ours, with the `vertex` of each name."""
    if len(point) == 1:
        return vertex(point[0])
    return EdgePoint(vertex(point[0]), vertex(point[1]), point[2])


def _points(points: Iterable[Point]) -> list[checker.Point]:
    return [
        (point.u, point.v, point.offset) if isinstance(point, EdgePoint) else (point,)
        for point in points
    ]
