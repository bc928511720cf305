"""What the picture of a solution shows, and where."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import cycle
from typing import NamedTuple

from kcenter_exact.core.model import Instance, Solution
from kcenter_exact.core.tree import Point, Tree
from kcenter_exact.plots.canvas import INK, PALETTE, SQUARE, STAR, Mark, Spot
from kcenter_exact.plots.layout import Layout, lay_out, leaves, shares
from kcenter_exact.solvers.nearest import nearest

MARGIN, TOP, TREE_WIDTH = 24, 70, 640
_MOST_NAMED_VERTICES = 300


class Center(NamedTuple):
    label: str
    point: Point
    mark: Mark


@dataclass(frozen=True)
class Scene:
    """For each node: its spot, the radius of its dot (0 without weight), and its center's index."""

    tree: Tree
    layout: Layout
    height: float
    centers: list[Center]
    witness: list[int]
    sites: list[int]  # those that are listed
    spots: list[Spot]
    radii: list[float]
    servers: dict[int, int]

    @property
    def is_roomy(self) -> bool:
        return len(self.tree) <= _MOST_NAMED_VERTICES

    def ring(self, node: int) -> float:
        return max(self.radii[node] + 3, 5)


def arrange(instance: Instance, solution: Solution) -> Scene:
    tree = instance.tree
    star, square = Mark(9, outline=INK, width=0.8, shape=STAR), Mark(5, outline=INK, shape=SQUARE)
    found = [(f"N{count}", point, star) for count, point in enumerate(solution.centers, 1)]
    found += [(f"E{count}", point, square) for count, point in enumerate(instance.existing, 1)]
    centers = [
        Center(label, tree.point(*tree.locate(point)), mark._replace(fill=color))
        for (label, point, mark), color in zip(found, cycle(PALETTE), strict=False)
    ]
    layout = lay_out(tree, [center.point for center in centers], to_scale=True)
    rows = len(leaves(tree))
    height = min(max(14 * rows, min(42 * rows, 400), 60), 900)
    largest = max(1.3, min(9, 0.4 * height / rows, 130 / len(tree) ** 0.5))
    return Scene(
        tree,
        layout,
        height,
        centers,
        [layout.node[vertex] for vertex in solution.witness],
        [] if isinstance(instance.sites, str) else [layout.node[site] for site in instance.sites],
        layout.fit(MARGIN + 20, TOP, TREE_WIDTH, height),
        _radii(tree, layout, largest),
        _servers(tree, layout, [center.point for center in centers]),
    )


def _radii(tree: Tree, layout: Layout, largest: float) -> list[float]:
    """Area grows with weight. Equal weights need no room to differ."""
    if len(set(tree.weights) - {0}) < 2:
        largest = min(largest, 3.5)
    least, radii = min(2.2, largest), [0.0] * len(layout.points)
    for vertex, weight, share in zip(
        tree.vertices, tree.weights, shares(tree.weights), strict=True
    ):
        if weight:
            radii[layout.node[vertex]] = (least**2 + share * (largest**2 - least**2)) ** 0.5
    return radii


def _servers(tree: Tree, layout: Layout, centers: Sequence[Point]) -> dict[int, int]:
    """Map each node to the index of its nearest center, breaking ties as `assign` does."""
    if not centers:
        return {}
    positions = nearest(tree.parents, tree.lengths, list(map(tree.locate, centers))).position
    pairs = [*reversed(list(enumerate(centers))), *zip(positions, tree.vertices, strict=True)]
    return {layout.node[point]: position for position, point in pairs}
