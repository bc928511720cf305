"""The flags that are measured on a solved case, whichever family it came from."""

from fractions import Fraction
from itertools import combinations

from kcenter_exact.core.model import Cover, Instance, Solution
from kcenter_exact.core.rationals import Rational
from kcenter_exact.core.tree import EdgePoint
from kcenter_exact.solvers.problem import Place, Problem
from kcenter_exact.solving import solve
from kcenter_exact.vectors.vector import SolvedCase

MAX_COMPARED = 40
"""Ties are looked for among all pairs of vertices, so only in trees up to this size."""

TRAITS = {
    "one-vertex": "The tree has one vertex.",
    "two-vertices": "The tree has two vertices.",
    "k-0": "k is 0.",
    "k-1": "k is 1.",
    "k-n-minus-1": "k is one less than the number of vertices.",
    "k-n": "k is the number of vertices.",
    "radius-zero": "The radius is 0.",
    "center-at-vertex": "The radius is positive, and the centers given are all at vertices.",
    "center-inside-edge": "A center given is inside an edge.",
    "exact-tie": f"The radius is positive and arises from two pairs (n <= {MAX_COMPARED}).",
    "near-tie": f"Another pair's radius is within a relative 2^-53 (n <= {MAX_COMPARED}).",
    "existing-decides": "The radius is positive, and is a witness's cost at an existing center.",
    "existing-idle": "The radius is positive, and is the same without the existing centers.",
    "beyond-32-bits": "The numerator of the radius is 2^31 or more.",
    "beyond-64-bits": "The numerator of the radius is 2^63 or more.",
    "shuffled": "The edges are not listed as (parent, 2), (parent, 3) and so on.",
}
LISTED_TRAITS = {"lone-witness": "No site serves the one witness within a smaller radius."}
COVER_TRAITS = {"tight-radius": f"Any smaller radius needs more centers (n <= {MAX_COMPARED})."}


def traits(solved: SolvedCase) -> list[str]:
    case, instance, answer = solved
    radius = answer.radius
    inside = any(isinstance(center, EdgePoint) for center in answer.centers)
    found = {
        "one-vertex": case.size == 1,
        "two-vertices": case.size == 2,
        "radius-zero": not radius,
        "center-at-vertex": radius and answer.centers and not inside,
        "center-inside-edge": inside,
        "beyond-32-bits": radius.numerator >= 2**31,
        "beyond-64-bits": radius.numerator >= 2**63,
        "shuffled": not case.has_parents_first(),
        **(
            _of_cover(instance, answer)
            if isinstance(answer, Cover)
            else _of_solution(instance, answer)
        ),
    }
    return [flag for flag in TRAITS | LISTED_TRAITS | COVER_TRAITS if found.get(flag)]


def _of_solution(instance: Instance, solution: Solution) -> dict[str, object]:
    tree, k, radius = instance.tree, instance.required_k(), solution.radius
    close = _close_radii(instance, radius) if radius and len(tree) <= MAX_COMPARED else []
    helped = bool(radius and instance.existing)
    return {
        "k-0": k == 0,
        "k-1": k == 1,
        "k-n-minus-1": k == len(tree) - 1,
        "k-n": k == len(tree),
        "exact-tie": close.count(radius) > 1,
        "near-tie": close.count(radius) < len(close),
        "existing-decides": helped and _existing_decides(instance, solution),
        "existing-idle": helped and k and solve(tree, k, (), instance.sites).radius == radius,
        "lone-witness": k and len(solution.witness) == 1,
    }


def _of_cover(instance: Instance, cover: Cover) -> dict[str, object]:
    tree, count = instance.tree, len(cover.centers)
    if not cover.radius or len(tree) > MAX_COMPARED:
        return {}
    least = solve(tree, count, instance.existing, instance.sites).radius
    return {"tight-radius": least == cover.radius}


def _close_radii(instance: Instance, radius: Fraction) -> list[Fraction]:
    """List the radii at which one center serves two vertices, as far as they round to ours."""
    problem, weights = Problem.of(instance), instance.tree.weights
    distances = {u: problem.distances([Place(u)]) for u in problem.demands}
    ratios: list[tuple[Rational, Rational]]
    if problem.on_vertices:
        sites = problem.listed or range(len(problem))
        ratios = [(weights[u] * row[site], 1) for u, row in distances.items() for site in sites]
    else:
        ratios = [
            (weights[u] * weights[v] * distances[u][v], weights[u] + weights[v])
            for u, v in combinations(distances, 2)
        ]
    top, bottom = radius.as_integer_ratio()
    return [
        Fraction(cost, per)
        for cost, per in ratios
        if -top * per <= (cost * bottom - top * per) * 2**53 <= top * per
    ]


def _existing_decides(instance: Instance, solution: Solution) -> bool:
    problem, witness = Problem.of(instance), map(instance.tree.index, solution.witness)
    return any(solution.radius in problem.caps(vertex) for vertex in witness)
