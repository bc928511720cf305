"""For few centers: solve a sample, add the vertices that it serves worst, and solve again.

This is Clarkson's method, with an evenly spread sample in place of a random one. It only yields a
lower bound on r*, which is nearly always r* itself.
"""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise
from math import isqrt
from operator import mul

from kcenter_exact.core.rationals import Rational
from kcenter_exact.solvers.fast.narrowing import Interval, narrow
from kcenter_exact.solvers.fast.scaled_tree import ScaledTree, Site
from kcenter_exact.solvers.fast.sweep import Sweep
from kcenter_exact.solvers.listed import Listed
from kcenter_exact.solvers.problem import Place

MAX_ROUNDS = 4
"""Where this many rounds do not find r*, as on a long path of equal weights, more seldom do."""


def sample_size(size: int, p: int) -> int:
    """How many vertices to start with, and to add in each round; 0 if sampling would not pay."""
    wanted = isqrt(size * p) // 2
    return wanted if 40 * wanted < size else 0


def lower_bound(tree: ScaledTree, p: int, size: int) -> Fraction:
    """Bound r* from below by a growing sample of a tree whose lengths are whole."""
    depth: list[Rational] = [0] * len(tree)
    for vertex, parent, length in zip(tree.vertices, tree.parent, tree.length, strict=True):
        depth[vertex] = depth[parent] + length
    # Weights only rank vertices here, so those that are fractions may be rounded.
    numerators, denominators = tree.ratios
    scale = tree.largest_denominator << 20 if denominators else 1
    weight = [a * scale // b for a, b in zip(numerators, denominators, strict=False)] or numerators

    sample, radius = _heaviest(weight, size), tree.floor
    if tree.listed:  # so that the sample has the same floor
        sample.add(tree.listed.loneliest)
    for rounds_left in reversed(range(MAX_ROUNDS)):
        small, original = _induced(tree, depth, sorted(sample))
        if isinstance(optimum := narrow(small, p, radius), Interval):
            return optimum.low
        closed, radius = optimum.closed, optimum.closed.radius
        if not rounds_left:
            break
        costs = list(map(mul, weight, _distances(tree, depth, closed, original)))
        worst = _worst(costs, size) - sample
        if all(costs[vertex] <= radius * scale for vertex in worst):
            break
        sample |= worst
    return radius


def _heaviest(weight: Sequence[int], size: int) -> set[int]:
    """Cut the preorder into about `size` blocks, and return a heaviest vertex of each."""
    block = 1 + len(weight) // size
    starts = range(0, len(weight), block)
    return {weight.index(max(weight[start : start + block]), start) for start in starts}


def _worst(costs: Sequence[Rational], size: int) -> set[int]:
    """Return about `size` vertices of the highest costs."""
    stride = size // 16 | 1
    threshold = sorted(costs[::stride], reverse=True)[: size // stride + 1][-1]
    above = [vertex for vertex, cost in enumerate(costs) if cost > threshold]
    return set(above[:: 1 + len(above) // (4 * size)])


def _induced(
    tree: ScaledTree, depth: Sequence[Rational], sample: list[int]
) -> tuple[ScaledTree, list[int]]:
    """Return the tree on the sample, the root and their forks, and its vertices' old numbers."""
    # In preorder, the fork of u < v is the least parent of u + 1, …, v.
    forks = [min(tree.parent[u + 1 : v + 1]) for u, v in pairwise([0, *sample]) if v]
    original = sorted({0, *sample, *forks})
    number = {vertex: index for index, vertex in enumerate(original)}
    parent = [0] * len(original)
    path = [0]  # the kept vertices from the root down to the latest one of the sample
    for fork, vertex in zip(forks, filter(None, sample), strict=True):
        left = 0
        while path[-1] > number[fork]:
            left = path.pop()
        if path[-1] != number[fork]:
            parent[number[fork]], parent[left] = path[-1], number[fork]
            path.append(number[fork])
        parent[number[vertex]] = path[-1]
        path.append(number[vertex])
    length = [depth[v] - depth[original[up]] for v, up in zip(original, parent, strict=True)]
    weight = [tree.weight[vertex] for vertex in original]
    old = [tree.old_distance[vertex] for vertex in original] if tree.old_distance else []

    listed = None
    if whole := tree.listed:  # its sites keep their old numbers
        sites, gaps = [whole.site[v] for v in original], [whole.gap[v] for v in original]
        listed = Listed(sites, gaps, whole.floor, number[whole.loneliest])

    @cache
    def hidden_path(index: int) -> tuple[list[int], list[Rational]]:
        """The vertices from a kept one up, and its distances to their sites, which never fall."""
        vertex, end, vertices = original[index], original[parent[index]], []
        bottom = depth[vertex]
        while vertex != end:
            vertices.append(vertex)
            vertex = tree.parent[vertex]
        return vertices, [bottom - depth[v] + (whole.gap[v] if whole else 0) for v in vertices]

    def last_site(index: int, slack: Rational) -> Site:
        vertices, distances = hidden_path(index)
        vertex = vertices[bisect_right(distances, slack) - 1]
        height, (site, gap, _) = depth[original[index]] - depth[vertex], tree.own_site(vertex)
        return Site(site, height + gap, height - gap)

    columns, finder = (parent, length, weight, old), last_site if tree.on_vertices else None
    return ScaledTree(*columns, tree.on_vertices, True, listed=listed, last_site=finder), original


def _distances(
    tree: ScaledTree, depth: Sequence[Rational], closed: Sweep, original: Sequence[int]
) -> list[Rational]:
    """Return each vertex's distance to the sample's centers, which are rounded to whole depths."""
    far, parents = tree.span, tree.parent
    distance: list[Rational] = [far] * len(tree)
    places = closed.packing().centers
    if not tree.on_vertices:  # sites have their old numbers already
        places = [Place(original[top], height) for top, height in places]
    centers = [(depth[vertex] - height // 1, vertex) for vertex, height in places]
    for level, vertex in sorted(centers) or [(0, 0)]:  # shallowest first, so the first walk wins
        while distance[vertex] == far:
            gap = level - depth[vertex]
            distance[vertex] = gap if gap > 0 else -gap
            vertex = parents[vertex]
    for vertex, parent, length in zip(tree.vertices, parents, tree.length, strict=True):
        length += distance[parent]
        if length < distance[vertex]:
            distance[vertex] = length
    return list(map(min, distance, tree.old_distance)) or distance
