"""What the errata ask the exhaustive oracle. With `method`, another solver answers instead."""

from collections.abc import Collection, Container, Iterator
from fractions import Fraction

from kcenter_exact.core.model import Instance
from kcenter_exact.core.rationals import Rational
from kcenter_exact.core.tree import Point, Tree, Vertex
from kcenter_exact.solvers.problem import Place, Problem
from kcenter_exact.solving import Method, solve
from kcenter_exact.study.as_printed import PrintedRound


def radius(
    instance: Instance, pruned: Container[Vertex] = (), method: Method = "oracle"
) -> Fraction:
    """Return the optimal radius once the `pruned` vertices need no center."""
    tree = instance.tree
    weights = {v: 0 if v in pruned else w for v, w in zip(tree.vertices, tree.weights, strict=True)}
    rest = Tree.from_edges(tree.edges(), weights)
    return solve(rest, instance.required_k(), instance.existing, method=method).radius


def radius_with(
    instance: Instance, centers: Collection[Point], method: Method = "oracle"
) -> Fraction:
    """Return the best radius once some of the new centers are fixed."""
    free = instance.required_k() - len(centers)
    return solve(instance.tree, free, [*instance.existing, *centers], method=method).radius


def is_big(instance: Instance, component: Collection[Vertex], method: Method = "oracle") -> bool:
    """Is a candidate a big-component by Definition 1?"""
    servers = single_servers(instance, component, method)
    return is_type_a(instance, component, method) or any(True for _ in servers)


def is_type_a(instance: Instance, component: Collection[Vertex], method: Method = "oracle") -> bool:
    """Do the old centers inside a candidate cover it?"""
    tree = instance.tree
    inside = [
        Place(vertex, height)
        for vertex, height in map(tree.locate, instance.existing)
        if tree.vertices[vertex] in component
        and (not height or tree.vertices[tree.parents[vertex]] in component)
    ]
    return bool(inside) and _cost(instance, inside, component) <= radius(instance, (), method)


def single_servers(
    instance: Instance, component: Collection[Vertex], method: Method = "oracle"
) -> Iterator[Point]:
    """Yield points that cover a whole candidate and belong to an optimal X.

    Only vertices and the ends of balls are tried: a center slid to the next such point loses no
    vertex. So nothing is yielded exactly if the candidate is not of type-b.
    """
    optimum = radius(instance, (), method)
    for place in sorted(_ends_of_balls(Problem.of(instance), optimum)):
        if _cost(instance, [place], component) <= optimum:
            point = instance.tree.point(*place)
            if radius_with(instance, [point], method) == optimum:
                yield point


def servers_toward_far(
    instance: Instance, played: PrintedRound, method: Method = "oracle"
) -> list[bool]:
    """For each single server of B: does it stand in the branch of v_c that holds V_far?"""
    tree, problem = instance.tree, Problem.of(instance)
    hub, far = tree.index(played.centroid), tree.index(played.far[0])
    between = problem.distances([Place(hub)])[far]
    servers = single_servers(instance, played.component, method)
    distances = (problem.distances([Place(*tree.locate(point))]) for point in servers)
    return [distance[far] < distance[hub] + between for distance in distances]


def _ends_of_balls(problem: Problem, optimum: Fraction) -> set[Place]:
    places = {Place(vertex) for vertex in range(len(problem))}
    for demand in problem.demands:
        reach, distance = optimum / problem.weight[demand], problem.distances([Place(demand)])
        for vertex, parent in enumerate(problem.parent):
            near, far = sorted((distance[vertex], distance[parent]))
            if near < reach < far:
                places.add(Place(vertex, abs(reach - distance[vertex])))
    return places


def _cost(instance: Instance, centers: list[Place], vertices: Collection[Vertex]) -> Rational:
    tree, distance = instance.tree, Problem.of(instance).distances(centers)
    return max(tree.weights[v] * distance[v] for v in map(tree.index, vertices))
