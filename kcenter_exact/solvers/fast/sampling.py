"""For few centers: solve a sample, add the vertices that it serves worst, and solve again.

This is Clarkson's method. It only yields a lower bound on r*, which is nearly always r* itself.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import isqrt
from operator import mul
from random import Random

from kcenter_exact.rationals import Rational
from kcenter_exact.solvers.fast.narrowing import narrow
from kcenter_exact.solvers.fast.sweep import Sweep
from kcenter_exact.solvers.fast.terrain import Terrain

MAX_ROUNDS = 8


def sample_size(size: int, p: int) -> int:
    """How many vertices to draw, and to add in each round; 0 if sampling would not pay."""
    wanted = isqrt(size * p) // 2
    return wanted if 40 * wanted < size else 0


def lower_bound(terrain: Terrain, p: int, size: int, random: Random) -> Fraction:
    """Return the optimal radius of a growing sample, with centers anywhere. Lengths are whole."""
    depth: list[Rational] = [0]
    for parent, length in zip(terrain.parent[1:], terrain.length[1:], strict=True):
        depth.append(depth[parent] + length)
    # Costs are only ranked, so weights that are fractions may be rounded.
    numerators, denominators = terrain.ratios
    scale = terrain.largest_denominator << 20 if denominators else 1
    weight = [a * scale // b for a, b in zip(numerators, denominators, strict=False)] or numerators

    sample = {random.randrange(len(terrain)) for _ in range(size)}
    radius = Fraction(0)
    for _ in range(MAX_ROUNDS):
        small, original = _induced(terrain, depth, sorted(sample))
        step = radius / 1024 if radius else None
        closed = narrow(small, p, radius or small.typical_radius(), step).closed
        if closed.radius == radius != 0:
            break
        radius = closed.radius
        costs = list(map(mul, weight, _distances(terrain, depth, closed, original)))
        worst = _worst(costs, size, random)
        if all(costs[vertex] <= radius * scale for vertex in worst - sample):
            break
        sample |= worst
    return radius


def _induced(
    terrain: Terrain, depth: Sequence[Rational], sample: list[int]
) -> tuple[Terrain, list[int]]:
    """Return the tree on the sample, the root and their forks, and its vertices' old numbers."""
    # In preorder, the fork of u < v is the least parent of u + 1, …, v.
    forks = (min(terrain.parent[u + 1 : v + 1]) for u, v in pairwise(sample))
    fork_before = dict(zip(sample[1:], forks, strict=True))
    original = sorted({0, *sample, *fork_before.values()})
    parent, length, path = [0], [depth[0]], [0]
    for before, vertex in pairwise(original):
        fork = min(terrain.parent[before + 1 : vertex + 1])
        while original[path[-1]] > fork:
            path.pop()
        parent.append(path[-1])
        length.append(depth[vertex] - depth[original[path[-1]]])
        path.append(len(parent) - 1)
    weight = [terrain.weight[vertex] for vertex in original]
    old = [terrain.old_distance[vertex] for vertex in original] if terrain.old_distance else []
    return Terrain(parent, length, weight, old, on_vertices=False, whole=True), original


def _distances(
    terrain: Terrain, depth: Sequence[Rational], closed: Sweep, original: Sequence[int]
) -> list[Rational]:
    """Return each vertex's distance to the sample's centers, which are rounded to whole depths."""
    far = terrain.span
    distance: list[Rational] = [far] * len(terrain)
    centers = [
        (depth[original[top]] - height // 1, original[top])
        for top, height in closed.packing().centers
    ]
    parents = terrain.parent
    for level, vertex in sorted(centers) or [(0, 0)]:  # shallowest first, so the first walk wins
        while distance[vertex] == far:
            distance[vertex] = max(level - depth[vertex], depth[vertex] - level)
            vertex = parents[vertex]
    for vertex, parent, length in zip(terrain.vertices, parents, terrain.length, strict=True):
        length += distance[parent]
        if length < distance[vertex]:
            distance[vertex] = length
    return list(map(min, distance, terrain.old_distance)) or distance


def _worst(costs: Sequence[Rational], size: int, random: Random) -> set[int]:
    """Return about `size` vertices of the highest costs."""
    draws = sorted(costs[random.randrange(len(costs))] for _ in range(8 * len(costs) // size + 9))
    threshold = draws[-9]
    above = [vertex for vertex, cost in enumerate(costs) if cost > threshold]
    return set(above[:: 1 + len(above) // (4 * size)])
