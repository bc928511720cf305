"""`solve`, `cover` and `assign`: they check the input, choose a method and name the answer."""

import sys
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from pathlib import Path
from types import ModuleType
from typing import Generic, Literal, NamedTuple, TypeAlias, get_args

from kcenter_exact.core.display import number
from kcenter_exact.core.model import (
    OWN_EXISTING,
    OWN_SITES,
    Cover,
    Instance,
    SitesLike,
    Solution,
    as_instance,
)
from kcenter_exact.core.rationals import Number, exact
from kcenter_exact.core.tree import EdgePoint, Point, Tree, V
from kcenter_exact.errors import InputError, NoCoverError, at, quote
from kcenter_exact.solvers import fast, linear, search
from kcenter_exact.solvers.feasibility import certify
from kcenter_exact.solvers.nearest import nearest
from kcenter_exact.solvers.problem import Place, Problem
from kcenter_exact.solvers.refining import refined

Method: TypeAlias = Literal["auto", "fast", "linear", "search", "oracle"]
METHODS: tuple[Method, ...] = get_args(Method)
MAX_SEARCH_PAIRS = 25_000_000


def solve(
    tree: Tree[V] | Instance[V],
    k: int | None = None,
    existing: Iterable[Point] = OWN_EXISTING,
    sites: SitesLike = OWN_SITES,
    method: Method = "auto",
    *,
    refine: bool = False,
) -> Solution[V]:
    """Place at most `k` new centers so that the largest weight × distance to a center is least.

    Args:
        tree: A `Tree`, or an `Instance`, which brings its own `k`, `existing` and `sites`. Each of
            these that you pass replaces the instance's own.
        k: The number of new centers. With 0, the existing centers are evaluated.
        existing: The centers that are already there, as vertices or `EdgePoint`s.
        sites: Where the new centers may stand: "anywhere", "vertices", "leaves" (or "tips"),
            "demands" (the vertices of positive weight), or a collection of vertices.
        method: The algorithm. All return the same solution. "fast", which "auto" chooses, usually
            needs a few dozen passes over the tree. "linear" is Bhattacharya, Das and Dev (ISAAC
            2019), repaired, and takes O(n) for a fixed, small k. "search" is Kariv and Hakimi
            (1979), in O(n² log n). "oracle" is exhaustive, for a few dozen vertices.
        refine: Move each new center to a best site for the vertices that it is nearest to, and
            give spare centers to costly vertices. The radius and the witness stay the same.

    Raises:
        InputError: For bad input, or if the method does not apply to it.

    >>> tree = Tree.from_edges([("a", "b", "3/2"), ("b", "c", 4)], {"a": 2, "b": 0, "c": "0.5"})
    >>> solution = solve(tree, 1)
    >>> solution.radius, solution.witness
    (Fraction(11, 5), ('a', 'c'))
    >>> solution.centers
    (EdgePoint(u='a', v='b', offset=Fraction(11, 10)),)
    """
    instance = as_instance(tree, k, existing, sites)
    problem = Problem.of(instance)
    match method:
        case "auto" | "fast":
            certificate = fast.solve(problem)
        case "linear":
            certificate = certify(problem, linear.run(problem).radius)
        case "search":
            certificate = certify(problem, _search_radius(problem))
        case "oracle":
            certificate = certify(problem, oracle_radius(instance))
        case _:
            raise InputError(f"method must be one of {', '.join(METHODS)}, not {quote(method)}")
    radius, centers, witness = certificate
    if refine:
        centers = refined(problem, centers)
    return Solution(radius, *_named(instance.tree, centers, witness))


def cover(
    tree: Tree[V] | Instance[V],
    radius: Number,
    existing: Iterable[Point] = OWN_EXISTING,
    sites: SitesLike = OWN_SITES,
) -> Cover[V]:
    """Return the fewest new centers that serve every vertex within `radius`, in O(n).

    Args:
        tree: A `Tree`, or an `Instance` as for `solve`. Its k plays no part.
        radius: The largest weight × distance allowed.
        existing: The centers that are already there, as for `solve`.
        sites: Where the new centers may stand, as for `solve`.

    Raises:
        InputError: For bad input.
        NoCoverError: If no listed site and no existing center serves some vertex within the radius.

    >>> found = cover(Tree.from_edges([(v, v + 1, 1) for v in range(6)]), 1)
    >>> found.centers, found.witness
    ((0, 2, 5), (0, 3, 6))
    """
    with at("radius"):
        bound = Fraction(exact(radius))
    instance = as_instance(tree, 1, existing, sites)
    packing = fast.cover(Problem.of(instance), bound)
    if isinstance(packing, fast.Stranded):
        vertex = instance.tree.vertices[packing.vertex]
        raise NoCoverError(
            f"no cover exists: no site and no existing center serves vertex {quote(vertex)} within "
            f"the radius {number(bound, 20)}; the nearest needs {number(packing.needs, 20)}",
            vertex,
        )
    return Cover(bound, *_named(instance.tree, packing.centers, packing.picks))


def _named(
    tree: Tree[V], centers: list[Place], witness: list[int]
) -> tuple[tuple[V | EdgePoint[V], ...], tuple[V, ...]]:
    """Give the user's names, in the order of the tree."""
    points = tuple(tree.point(vertex, height) for vertex, height in sorted(centers))
    return points, tuple(tree.vertices[vertex] for vertex in sorted(witness))


def _search_radius(problem: Problem) -> Fraction:
    if len(problem) * len(problem.demands) > MAX_SEARCH_PAIRS:
        raise InputError(
            f"method 'search' lists a radius for each pair of vertices, and this tree has more "
            f"than {MAX_SEARCH_PAIRS:,} pairs: use method 'fast'"
        )
    return search.optimal_radius(problem)


class Assignment(NamedTuple, Generic[V]):
    """A vertex's nearest `center`, its `distance` from there, and its `cost`: weight × distance."""

    center: V | EdgePoint[V]
    distance: Fraction
    cost: Fraction


def assign(
    tree: Tree[V] | Instance[V],
    solution: Solution[V] | Cover[V],
    existing: Iterable[Point] = OWN_EXISTING,
) -> dict[V, Assignment[V]]:
    """Map each vertex to its nearest center, new or existing, in O(n).

    A vertex that is a center is its own. Other ties are broken in the same way on every run. The
    mapping is empty if there is no center at all.

    Args:
        tree: A `Tree`, or an `Instance` as for `solve`.
        solution: The solution or the cover that holds the new centers.
        existing: The centers that were already there, as for `solve`.

    Raises:
        InputError: For a center that is not on the tree.

    >>> tree = Tree.from_edges([("a", "b", "3/2"), ("b", "c", 4)], {"a": 2, "b": 0, "c": "0.5"})
    >>> assign(tree, Solution(3, centers=("b",), witness=()))["a"]
    Assignment(center='b', distance=Fraction(3, 2), cost=Fraction(3, 1))
    """
    instance = as_instance(tree, None, existing)
    tree = instance.tree
    if not isinstance(solution, Solution | Cover):
        raise InputError(f"expected a Solution or a Cover, not {quote(solution)}")
    if not isinstance(solution.centers, Iterable):
        raise InputError(f"the centers must be a list of points, not {quote(solution.centers)}")
    if not (centers := [*solution.centers, *instance.existing]):
        return {}
    with at("center"):
        places = list(map(tree.locate, centers))
    distances, positions = nearest(tree.parents, tree.lengths, places)
    columns = zip(tree.vertices, tree.weights, map(Fraction, distances), positions, strict=True)
    return {
        vertex: Assignment(centers[position], distance, weight * distance)
        for vertex, weight, distance, position in columns
    }


def oracle_radius(instance: Instance) -> Fraction:
    """Return the optimal radius by exhaustive search. Raises `InputError` for a large tree."""
    oracle, tree = _oracle(), instance.tree
    weights = dict(zip(tree.vertices, tree.weights, strict=True))
    existing = [
        (point.u, point.v, point.offset) if isinstance(point, EdgePoint) else (point, point, 0)
        for point in instance.existing
    ]
    question = instance.required_k(), existing, instance.sites
    try:
        return Fraction(oracle.optimal_radius(list(tree.edges()), weights, *question))
    except oracle.TooLargeError as error:
        raise InputError(f"{error}: use method 'fast'") from None


@cache
def _oracle() -> ModuleType:
    """Load the one beside this package: `import oracle` may well find a file of the user's."""
    spec = PathFinder.find_spec("oracle", [str(Path(__file__).parents[1])])
    if spec is None or spec.loader is None:
        raise ImportError("the package 'oracle' is missing: install kcenter-exact again")
    if getattr(sys.modules.get("oracle"), "__file__", None) == spec.origin:
        return sys.modules["oracle"]
    spec.loader.exec_module(module := module_from_spec(spec))
    return module
