"""The picture of a solution: the tree to scale, who serves whom, and the witness."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_DOWN, Context
from fractions import Fraction
from itertools import cycle
from typing import NamedTuple

from kcenter_exact.core.display import counted, name, number
from kcenter_exact.core.model import Instance, Solution
from kcenter_exact.core.rationals import decimal_text, fraction_text
from kcenter_exact.core.tree import Point, Tree
from kcenter_exact.plots.canvas import (
    DIAMOND,
    GREY,
    INK,
    OVER,
    PALETTE,
    SQUARE,
    STAR,
    WHITE,
    Canvas,
    Labeller,
    Mark,
    Spot,
    draw_key,
    new_canvas,
)
from kcenter_exact.plots.placement import Placement, depths, leaves, place_tree, shares
from kcenter_exact.solvers.nearest import nearest

MARGIN, TOP, TREE_WIDTH = 24, 70, 640
_MOST_NAMED_VERTICES = 300
_MOST_NAMED_CENTERS, _MOST_LISTED_CENTERS = 40, 12
_WITNESS = Mark(6, outline=INK, width=1.4)
_SITE = Mark(3.5, outline=INK, width=0.8, shape=DIAMOND)


class DrawnCenter(NamedTuple):
    label: str
    point: Point
    mark: Mark


@dataclass(frozen=True)
class Scene:
    """What the picture shows, and where.

    For each node of the placement, `spots` has its place on the page, `radii` the radius of its dot
    (0 without weight), and `servers` the index of its nearest center.
    """

    tree: Tree
    placement: Placement
    height: float
    centers: list[DrawnCenter]
    witness: list[int]
    sites: list[int]  # empty unless the sites are listed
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
        DrawnCenter(label, tree.point(*tree.locate(point)), mark._replace(fill=color))
        for (label, point, mark), color in zip(found, cycle(PALETTE), strict=False)
    ]
    placement = place_tree(tree, [center.point for center in centers], to_scale=True)
    rows = len(leaves(tree))
    height = min(max(14 * rows, min(42 * rows, 400), 60), 900)
    largest = max(1.3, min(9, 0.4 * height / rows, 130 / len(tree) ** 0.5))
    return Scene(
        tree,
        placement,
        height,
        centers,
        [placement.node[vertex] for vertex in solution.witness],
        []
        if isinstance(instance.sites, str)
        else [placement.node[site] for site in instance.sites],
        placement.fit(MARGIN + 20, TOP, TREE_WIDTH, height),
        _radii(tree, placement, largest),
        _servers(tree, placement, [center.point for center in centers]),
    )


def _radii(tree: Tree, placement: Placement, largest: float) -> list[float]:
    """Size the dots so that area grows with weight. If all weights are equal, keep them small."""
    if len(set(tree.weights) - {0}) < 2:
        largest = min(largest, 3.5)
    least, radii = min(2.2, largest), [0.0] * len(placement.points)
    for vertex, weight, share in zip(
        tree.vertices, tree.weights, shares(tree.weights), strict=True
    ):
        if weight:
            radii[placement.node[vertex]] = (least**2 + share * (largest**2 - least**2)) ** 0.5
    return radii


def _servers(tree: Tree, placement: Placement, centers: Sequence[Point]) -> dict[int, int]:
    """Map each node to the index of its nearest center, breaking ties as `assign` does."""
    if not centers:
        return {}
    positions = nearest(tree.parents, tree.lengths, list(map(tree.locate, centers))).position
    pairs = [*reversed(list(enumerate(centers))), *zip(positions, tree.vertices, strict=True)]
    return {placement.node[point]: position for position, point in pairs}


def draw_solution(instance: Instance, solution: Solution, file_format: str) -> bytes:
    scene, tree = arrange(instance, solution), instance.tree
    with new_canvas(file_format) as canvas:
        named = tree.vertices if scene.is_roomy else solution.witness[:_MOST_NAMED_CENTERS]
        ends = [
            scene.spots[scene.placement.node[v]][0] + canvas.width(name(v), 8, True) for v in named
        ]
        width = max([TREE_WIDTH + 2 * MARGIN, *ends]) + 1.5 * MARGIN
        labeller = Labeller(canvas, width)
        _draw_tree(canvas, labeller, scene)
        _draw_sites(canvas, scene)
        _draw_answer(canvas, labeller, scene)
        if scene.is_roomy:
            _name_vertices(labeller, scene)
        _draw_title(canvas, instance, solution)
        _draw_scale(canvas, tree, TOP + scene.height + 24)
        bottom = TOP + scene.height + 48
        for entry in _key(scene, solution):
            bottom = draw_key(canvas, [entry], MARGIN, bottom, width - MARGIN)
        return canvas.finish(width, bottom + 4)


def _draw_tree(canvas: Canvas, labeller: Labeller, scene: Scene) -> None:
    """An edge has its center's colour if both its ends do."""
    spots, radii = scene.spots, scene.radii
    color = {node: scene.centers[index].mark.fill for node, index in scene.servers.items()}
    edges: dict[str, list[list[Spot]]] = {GREY: []}
    dots: dict[str, list[int]] = {}
    for node, parent in enumerate(scene.placement.parents):
        own, same = color.get(node, GREY), scene.servers.get(node) == scene.servers.get(parent)
        elbow = [spots[parent], (spots[parent][0], spots[node][1]), spots[node]]
        edges.setdefault(own if same else GREY, []).append(elbow)
        if radii[node]:
            dots.setdefault(own, []).append(node)
        if scene.is_roomy:
            labeller.avoid_lines([elbow])
        labeller.avoid_mark(spots[node], radii[node])
    for own, paths in edges.items():
        canvas.lines(paths, own, 1.2 if scene.is_roomy else 0.4)
    if scene.is_roomy:
        junctions = [scene.placement.node[vertex] for vertex in scene.tree.vertices]
        canvas.marks([spots[node] for node in junctions], Mark(1.7, WHITE, GREY, 0.8))
    for own, nodes in dots.items():
        nodes.sort(key=lambda node: -radii[node])
        dot = Mark(0, own, WHITE, 0.5 if scene.is_roomy else 0)
        canvas.marks([spots[node] for node in nodes], dot, [radii[node] for node in nodes])


def _draw_sites(canvas: Canvas, scene: Scene) -> None:
    least, width = (_SITE.radius, _SITE.width) if scene.is_roomy else (1.2, 0.3)
    radii = [max(least, scene.radii[node] + width) for node in scene.sites]
    canvas.marks([scene.spots[node] for node in scene.sites], _SITE._replace(width=width), radii)


def _draw_answer(canvas: Canvas, labeller: Labeller, scene: Scene) -> None:
    places = [scene.spots[scene.placement.node[center.point]] for center in scene.centers]
    rings = [scene.spots[node] for node in scene.witness]
    canvas.marks(rings, _WITNESS, [scene.ring(node) for node in scene.witness])
    for mark in dict.fromkeys(center.mark for center in scene.centers):
        marked = zip(places, scene.centers, strict=True)
        canvas.marks([place for place, center in marked if center.mark == mark], mark)
    if max(len(places), len(rings)) > _MOST_NAMED_CENTERS:
        return
    for spot in places + rings:
        labeller.avoid_mark(spot, 7)
    for place, center in zip(places, scene.centers, strict=True):
        labeller.write(place, 7, center.label, 10, center.mark.fill, OVER, bold=True, always=True)
    for node, spot in zip(scene.witness, rings, strict=True):
        labeller.write(
            spot, scene.ring(node), name(scene.placement.points[node]), 8, bold=True, always=True
        )


def _name_vertices(labeller: Labeller, scene: Scene) -> None:
    """Name as many as there is room for: the heavy ones first, and leaves before the others."""
    inner = set(scene.placement.parents)
    nodes = {scene.placement.node[vertex] for vertex in scene.tree.vertices}.difference(
        scene.witness
    )
    covered = {scene.placement.node[center.point] for center in scene.centers}
    for node in sorted(nodes, key=lambda node: (node in inner, -scene.radii[node], node)):
        clearance, radius = max(scene.radii[node], 7 if node in covered else 2), scene.radii[node]
        text = name(scene.placement.points[node])
        size, color = (8, INK) if radius else (6.5, GREY)
        labeller.write(scene.spots[node], clearance, text, size, color)


def _draw_title(canvas: Canvas, instance: Instance, solution: Solution) -> None:
    radius = number(solution.radius, 14)
    if solution.radius.denominator > 1 and radius == fraction_text(solution.radius):
        radius += f" ({decimal_text(solution.radius, 6)})"
    canvas.text((MARGIN, 24), f"Radius {radius}", 14, bold=True)
    where = " on vertices" if instance.sites == "vertices" else ""
    if isinstance(instance.sites, tuple):
        where = f" among {counted(len(instance.sites), 'listed site')}"
    facts = [
        counted(len(instance.tree), "vertex", "vertices"),
        counted(len(solution.centers), "new center") + where,
    ]
    if instance.existing:
        facts.append(counted(len(instance.existing), "existing center"))
    canvas.text((MARGIN, 42), ", ".join(facts), 9, GREY)


def _draw_scale(canvas: Canvas, tree: Tree, y: float) -> None:
    reach = Fraction(max(depths(tree, shares(tree.lengths)))) * max(tree.lengths)
    if not reach:
        canvas.text((MARGIN, y), "All distances are 0.", 9, GREY)
        return
    length = Context(prec=1, rounding=ROUND_DOWN).divide(reach.numerator, 5 * reach.denominator)
    end = MARGIN + TREE_WIDTH * float(Fraction(length) / reach)
    ticks = [[(x, y - 3), (x, y + 3)] for x in (MARGIN, end)]
    canvas.lines([[(MARGIN, y), (end, y)], *ticks], INK, 1)
    text = f"{length:f}" if abs(length.adjusted()) < 7 else f"{length:g}"
    canvas.text((end + 8, y), f"length {text}; only horizontal lines have length", 9)


def _key(scene: Scene, solution: Solution) -> list[tuple[Mark, str]]:
    served = Counter(index for node, index in scene.servers.items() if scene.radii[node])
    entries = []
    for index, (label, point, mark) in enumerate(scene.centers[:_MOST_LISTED_CENTERS]):
        kind = "new" if mark.shape == STAR else "existing"
        vertices = counted(served[index], "weighted vertex", "weighted vertices")
        entries.append((mark, f"{label}: {kind} center at {name(point)}; serves {vertices}"))
    if unlisted := len(scene.centers) - len(entries):
        more = f"and {counted(unlisted, 'more center')}: stars are new, squares are existing"
        entries.append((Mark(0), more))
    if scene.sites:
        entries.append((_SITE, "a listed site, where a new center may stand"))
    if solution.witness:
        witness = counted(len(solution.witness), "vertex", "vertices")
        reason = "at any smaller radius each would need a new center to itself"
        if scene.sites and len(solution.witness) == 1 and solution.centers:
            reason = "no site or existing center serves it at any smaller radius"
        entries.append((_WITNESS, f"the witness, {witness}: {reason}"))
    weights = set(scene.tree.weights) - {0}
    if len(weights) > 1:
        sizes = f"area grows with weight, from {number(min(weights))} to {number(max(weights))}"
        entries.append((Mark(max(scene.radii), GREY), sizes))
    return entries
