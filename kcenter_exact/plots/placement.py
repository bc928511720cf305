"""Where the points of a tree go on the page. Exact numbers become floats here, for drawing only."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from kcenter_exact.core.rationals import Rational
from kcenter_exact.core.tree import Point, Tree
from kcenter_exact.plots.canvas import Spot


@dataclass(frozen=True)
class Placement:
    """A tree growing to the right, in which some points inside edges have become nodes.

    Nodes are numbered in preorder. Both coordinates of a spot lie between 0 and 1.
    """

    points: list[Point]
    parents: list[int]
    lengths: list[Rational]
    spots: list[Spot]

    @cached_property
    def node(self) -> dict[Point, int]:
        return {point: node for node, point in enumerate(self.points)}

    def fit(self, left: float, top: float, width: float, height: float) -> list[Spot]:
        return [(left + x * width, top + y * height) for x, y in self.spots]


def place_tree(tree: Tree, extra: Iterable[Point], *, to_scale: bool) -> Placement:
    """Give each leaf a row. Columns show distance from the root if `to_scale`, and else depth."""
    across = shares(depths(tree, shares(tree.lengths) if to_scale else [1] * len(tree)))
    down = _rows(tree)
    heights: dict[int, set[Rational]] = {}
    for vertex, height in map(tree.locate, extra):
        heights.setdefault(vertex, set()).add(height)
    placement, node = Placement([], [], [], []), [0] * len(tree)
    for vertex, upper in enumerate(tree.parents):
        above, top = node[upper], tree.lengths[vertex]
        for height in sorted({0, *heights.get(vertex, ())}, reverse=True):
            share = float(Fraction(height, tree.lengths[vertex])) if height else 0
            x = across[vertex] + share * (across[upper] - across[vertex])
            y = down[vertex] + (0 if to_scale else share * (down[upper] - down[vertex]))
            placement.points.append(tree.point(vertex, height))
            placement.parents.append(above)
            placement.lengths.append(top - height)
            placement.spots.append((x, y))
            above, top = len(placement.points) - 1, height
        node[vertex] = above
    return placement


def shares(numbers: Sequence[Rational | float]) -> list[float]:
    """Divide by the largest first, so that no number is too large or too small for a float."""
    largest = max(numbers) or 1
    return [float(number / largest) for number in numbers]


def depths(tree: Tree, lengths: Sequence[float]) -> list[float]:
    depth = [0.0]
    for vertex in range(1, len(tree)):
        depth.append(depth[tree.parents[vertex]] + lengths[vertex])
    return depth


def leaves(tree: Tree) -> list[int]:
    return sorted(set(range(len(tree))).difference(tree.parents[1:]))


def _rows(tree: Tree) -> list[float]:
    """Spread the leaves evenly, and put each parent midway between its outer children."""
    tips = leaves(tree)
    extent = {tip: [(row + 0.5) / len(tips)] * 2 for row, tip in enumerate(tips)}
    rows = [0.0] * len(tree)
    for vertex in reversed(range(len(tree))):
        rows[vertex] = row = sum(extent.pop(vertex)) / 2
        extent.setdefault(tree.parents[vertex], [row, row])[0] = row
    return rows
