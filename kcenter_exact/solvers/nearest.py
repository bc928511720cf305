"""Which of several places is nearest to each vertex."""

from collections.abc import Sequence
from typing import NamedTuple

from kcenter_exact.core.rationals import Rational


class Nearest(NamedTuple):
    """For each vertex, the distance to a nearest place and that place's position in the list."""

    distance: list[Rational]
    position: list[int]


def nearest(
    parent: Sequence[int], length: Sequence[Rational], places: Sequence[tuple[int, Rational]]
) -> Nearest:
    """Find the nearest of one or more places, each a vertex and a height above it, in O(n).

    Of equally near ones a vertex takes one that stands on itself, or else one from below.
    """
    distance: list[Rational] = [0] * len(parent)
    position = [-1] * len(parent)  # none is known yet
    for index, (vertex, height) in enumerate(places):
        if position[vertex] < 0 or height < distance[vertex]:
            distance[vertex], position[vertex] = height, index
        if height and (
            position[above := parent[vertex]] < 0 or length[vertex] - height < distance[above]
        ):
            distance[above], position[above] = length[vertex] - height, index
    vertices = range(len(parent))
    upwards = zip(reversed(vertices), reversed(parent), reversed(length), strict=True)
    for steps in (upwards, zip(parent, vertices, length, strict=True)):
        for start, stop, edge in steps:
            if position[start] >= 0:
                edge += distance[start]
                if position[stop] < 0 or edge < distance[stop]:
                    distance[stop], position[stop] = edge, position[start]
    return Nearest(distance, position)
