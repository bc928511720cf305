"""Selection among the candidate radii, which bounds the cost whatever the numbers are (Lemma 6.2).

Seen from a centroid c, the balls of u and v meet when their slacks at c add up to 0 or more. So the
pairs that begin to meet inside a bracket can be counted by sorting, without being listed. Some of
them are drawn at random and bisected, until none is left.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from fractions import Fraction
from itertools import compress
from operator import sub
from random import Random
from typing import NamedTuple, TypeAlias

from kcenter_exact.core.rationals import Rational
from kcenter_exact.solvers.fast.scaled_tree import ScaledTree
from kcenter_exact.solvers.fast.sweep import FIXED, Balls, balls_at, sweep_tree

DRAWS = 16
"""A round draws so many demands, and for each at most so many partners."""

_Member: TypeAlias = tuple[int, Rational]  # a demand or FIXED, and its distance from the centroid


class _Piece(NamedTuple):
    """Each demand has a candidate radius with each partner: a demand, or a site that is FIXED."""

    demands: list[_Member]
    partners: list[_Member]


def select_radius(tree: ScaledTree, p: int, low: Fraction, high: Fraction) -> Fraction:
    """Return r*, for p ≥ 1 and floor ≤ low ≤ r* ≤ high, in O(n log³ n) expected operations."""

    def is_feasible(radius: Fraction) -> bool:
        return len(sweep_tree(tree, radius).tops) <= p

    if is_feasible(low):
        return low
    pieces, rng = list(_pieces(tree)), Random(0)
    while inside := set(_draw(tree, pieces, low, high, rng)):
        radii = [low, *sorted(inside), high]
        first = bisect_left(radii, True, 1, len(radii) - 1, key=is_feasible)
        low, high = radii[first - 1], radii[first]
    return high


def _draw(
    tree: ScaledTree, pieces: list[_Piece], low: Fraction, high: Fraction, rng: Random
) -> Iterator[Fraction]:
    """Yield some of the candidate radii strictly between `low` and `high`, if there are any."""
    before, after = balls_at(tree, low, False), balls_at(tree, high, True)
    rows: list[tuple[_Member, _Piece]] = []
    counts: list[int] = []
    for piece in pieces:
        rows += [(demand, piece) for demand in piece.demands]
        counts += map(sub, _count_apart(piece, before), _count_apart(piece, after))
    if not any(counts):
        return
    for row in rng.sample(range(len(rows)), min(DRAWS, sum(counts)), counts=counts):
        demand, piece = rows[row]
        mirror = _Piece(piece.partners, [demand])
        changes = map(sub, _count_apart(mirror, before), _count_apart(mirror, after))
        partners = list(compress(piece.partners, changes))
        for partner in rng.sample(partners, min(DRAWS, len(partners))):
            pair = demand, partner
            speed = sum(Fraction(1, tree.weight[v]) for v, _ in pair if v != FIXED)
            yield Fraction(demand[1] + partner[1], speed)


def _count_apart(piece: _Piece, balls: Balls) -> list[int]:
    """For each demand, count the partners that it does not meet by way of the centroid."""
    reach, factor = balls.reach, balls.distances.factor
    slacks = sorted(reach[vertex] - factor * distance for vertex, distance in piece.partners)
    below = bisect_left if balls.ties_serve else bisect_right
    return [below(slacks, factor * distance - reach[vertex]) for vertex, distance in piece.demands]


def _pieces(tree: ScaledTree) -> Iterator[_Piece]:
    weight = tree.weight
    served = [member for member in enumerate(tree.old_distance) if weight[member[0]]]
    yield _Piece(served, [(FIXED, 0)])
    for members in _centroid_distances(tree):
        demands = partners = [member for member in members if weight[member[0]]]
        if tree.on_vertices:
            partners = [(FIXED, far) for v, far in members if not tree.own_site(v).distance]
        yield _Piece(demands, partners)


def _centroid_distances(tree: ScaledTree) -> Iterator[list[_Member]]:
    """Split the tree at centroids again and again; yield each piece, seen from its centroid."""
    around: list[dict[int, Rational]] = [{} for _ in tree.parent]
    for vertex, parent in enumerate(tree.parent[1:], start=1):
        around[vertex][parent] = around[parent][vertex] = tree.length[vertex]

    def explore(start: int) -> list[tuple[int, int, Rational]]:
        found: list[tuple[int, int, Rational]] = [(start, start, 0)]
        for vertex, source, distance in found:
            found += [
                (v, vertex, distance + gap) for v, gap in around[vertex].items() if v != source
            ]
        return found

    pieces = [0]
    while pieces:
        piece = explore(pieces.pop())
        size = {vertex: 1 for vertex, _, _ in piece}
        for centroid, source, _ in reversed(piece):
            if 2 * size[centroid] > len(piece):
                break
            size[source] += size[centroid]
        yield [(vertex, distance) for vertex, _, distance in explore(centroid)]
        for neighbour in around[centroid]:
            del around[neighbour][centroid]
            pieces.append(neighbour)
