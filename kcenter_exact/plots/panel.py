"""The tree in one chapter of an explanation. A vertex keeps its place from chapter to chapter."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from kcenter_exact.core.display import name, number
from kcenter_exact.core.tree import EdgePoint, Point, Tree
from kcenter_exact.plots.canvas import (
    BLUE,
    DIAMOND,
    FAINT,
    GREEN,
    GREY,
    INK,
    PURPLE,
    RED,
    SQUARE,
    STAR,
    WHITE,
    Canvas,
    Mark,
    Spot,
)
from kcenter_exact.plots.labels import OVER, UNDER, Labeller
from kcenter_exact.plots.layout import Layout
from kcenter_exact.study.explain.story import Chapter
from kcenter_exact.study.explain.translating import spanning_edges

DEMAND, PRUNED, FLAGGED = Mark(6, WHITE, INK), Mark(6, RED, RED), Mark(3, GREY)
GONE, BIG = Mark(2.5, WHITE, GREY, 0.6), Mark(8, "#ffe08a")
EXISTING, CENTER = Mark(6, GREEN, INK, 0.8, SQUARE), Mark(9, BLUE, INK, 0.8, STAR)
CENTROID = Mark(5.5, outline=BLUE, width=1.8, shape=DIAMOND)
TINTS = ("#cfe3f7", "#e0e0e0", "#cdebd6", "#e8daf5", "#f9dcdc", "#c9eeee", "#e9e2cb")
LEGIBLE = 4  # the least radius of a vertex at which there is room for details


@dataclass(frozen=True)
class Panel:
    canvas: Canvas
    labeller: Labeller
    tree: Tree
    layout: Layout
    spots: list[Spot]
    radius: float
    shows_weights: bool
    shows_lengths: bool

    def draw(self, chapter: Chapter, existing: Sequence[Point]) -> None:
        """Draw from the back to the front, and put the labels where there is room left."""
        self._shade_candidates(chapter)
        self._draw_edges(chapter)
        pairs = chapter.pairs if self.radius >= LEGIBLE else ()
        arches = [_arch(*sorted(self._at(pair))) for pair in pairs]
        self.canvas.lines(arches, PURPLE, 1.5)
        if chapter.centroid is not None:
            self._point_the_way(chapter.centroid, chapter.toward)
        self._pin_centers(chapter.centers)
        self._draw_vertices(chapter, existing)
        if self.radius >= LEGIBLE:
            self._write_names(chapter)
            self.labeller.avoid_lines(arches)
            self._write_numbers(chapter)
        self._name_candidates(chapter)

    def _spot(self, point: Point) -> Spot:
        return self.spots[self.layout.node[point]]

    def _at(self, points: Iterable[Point]) -> list[Spot]:
        return [self._spot(point) for point in points]

    def _edges(self, nodes: Iterable[int]) -> list[tuple[Spot, Spot]]:
        return [(self.spots[self.layout.parents[node]], self.spots[node]) for node in nodes]

    def _span(self, points: Iterable[Point]) -> list[int]:
        return spanning_edges(self.layout.parents, (self.layout.node[point] for point in points))

    def _shade_candidates(self, chapter: Chapter) -> None:
        for index, points in enumerate(chapter.candidates):
            edges = self._edges(self._span(points))
            self.canvas.lines(edges, _tint(chapter, index), 2 * self.radius + 7)

    def _draw_edges(self, chapter: Chapter) -> None:
        live = self._span(chapter.stage.points)
        gone = sorted(set(range(1, len(self.spots))).difference(live))
        width = min(1.1, 0.25 * self.radius)
        self.canvas.lines(self._edges(gone), FAINT, width)
        self.canvas.lines(self._edges(live), INK if self.radius >= LEGIBLE else GREY, width)
        if self.radius >= LEGIBLE:
            self.labeller.avoid_lines(self._edges(live))

    def _point_the_way(self, centroid: Point, toward: Point | None) -> None:
        (x, y), size = self._spot(centroid), max(self.radius, 4)
        self.canvas.marks([(x, y)], CENTROID._replace(radius=1.15 * size, fill=WHITE))
        self.labeller.avoid_mark((x, y), 1.7 * size)
        if toward is not None:
            hub, parents = self.layout.node[centroid], self.layout.parents
            ends = [(lower, parents[lower]) for lower in self._span([centroid, toward])]
            neighbour = next(u if v == hub else v for u, v in ends if hub in (u, v))
            to_x, to_y = self.spots[neighbour]
            angle = math.atan2(to_y - y, to_x - x)
            tail, tip = (
                (x + reach * math.cos(angle), y + reach * math.sin(angle))
                for reach in (size, max(size + 18, math.dist((x, y), (to_x, to_y)) - size))
            )
            self.canvas.arrow(tail, tip, BLUE)

    def _draw_vertices(self, chapter: Chapter, existing: Sequence[Point]) -> None:
        stage, radius = chapter.stage, self.radius
        demands, pruned, present = set(stage.demands), set(chapter.pruned), set(stage.points)
        line, large = min(1, radius / 5), max(radius, 4)
        gone = [vertex for vertex in self.tree.vertices if vertex not in present]
        flagged = [point for point in stage.points if point not in demands]
        kept = [vertex for vertex in stage.demands if vertex not in pruned]
        self.canvas.marks(self._at(gone), GONE._replace(radius=radius / 4, width=line / 2))
        self.canvas.marks(self._at(flagged), FLAGGED._replace(radius=radius / 2.5))
        self.canvas.marks(self._at(kept), DEMAND._replace(radius=radius, width=line))
        self.canvas.marks(self._at(chapter.pruned), PRUNED._replace(radius=radius, width=line))
        for point in existing:  # one that stands on a demand frames it
            frame = EXISTING._replace(fill="none", outline=GREEN, width=2.5, radius=large + 1)
            mark = frame if point in demands else EXISTING._replace(radius=0.8 * large)
            self.canvas.marks(self._at([point]), mark)
        if radius >= LEGIBLE:
            for spot in self._at([*stage.demands, *existing]):
                self.labeller.avoid_mark(spot, radius + 1)

    def _pin_centers(self, centers: Sequence[Point]) -> None:
        """Each star stands on a pin, so that it hides no vertex."""
        for x, y in self._at(centers):
            head = x, y - self.radius - 13
            self.canvas.lines([[(x, y), head]], BLUE, 1.3)
            self.canvas.marks([head], CENTER)
            self.labeller.avoid_mark(head, CENTER.radius)

    def _name_candidates(self, chapter: Chapter) -> None:
        def crowding_below(spot: Spot) -> int:
            return self.labeller.crowding((spot[0], spot[1] + self.radius + 9), 22, 4)

        for index, points in enumerate(chapter.candidates):
            own = sorted(self._at(points[1:] or points))
            middle_first = own[len(own) // 2 :][:4] + own[: len(own) // 2][::-1][:4]
            spot, tint = min(middle_first, key=crowding_below), _tint(chapter, index)
            text = f"C{index + 1}" + (" (big)" if index == chapter.big else "")
            self.labeller.write(
                spot, self.radius + 2, text, 9, INK, UNDER, bold=True, always=True, ground=tint
            )

    def _write_names(self, chapter: Chapter) -> None:
        for vertex in chapter.stage.demands:
            spot = self._spot(vertex)
            text, size = name(vertex), 0.95 * self.radius
            if size > 5.5 and self.canvas.width(text, size) < 1.8 * self.radius:
                color = WHITE if vertex in chapter.pruned else INK
                self.canvas.text(spot, text, size, color, align="center")
            else:
                self.labeller.write(spot, self.radius, text, 7.5)
        for point in chapter.stage.points:
            if point not in chapter.stage.demands and not isinstance(point, EdgePoint):
                self.labeller.write(self._spot(point), 0.8 * self.radius, name(point), 7.5, GREY)

    def _write_numbers(self, chapter: Chapter) -> None:
        """Give the weights and lengths that are not 1."""
        for vertex in chapter.stage.demands:
            spot = self._spot(vertex)
            weight = self.tree.weights[self.tree.index(vertex)]
            if self.shows_weights and weight != 1:
                self.labeller.write(
                    spot, self.radius, f"w={number(weight)}", 7.5, INK, OVER, always=True
                )
        live = set(self._span(chapter.stage.points))
        for upper, lower, length in self.tree.edges():
            if self.shows_lengths and length != 1 and self.layout.node[lower] in live:
                (x, y), (to_x, to_y) = self._at([upper, lower])
                middle = (x + to_x) / 2, (y + to_y) / 2
                self.labeller.write(middle, 0, number(length), 7.5, GREY, OVER, always=True)


def _tint(chapter: Chapter, index: int) -> str:
    return BIG.fill if index == chapter.big else TINTS[index % len(TINTS)]


def _arch(start: Spot, end: Spot) -> list[Spot]:
    """A parabola that bulges to the left of the way from start to end."""
    (x, y), across, down = start, end[0] - start[0], end[1] - start[1]
    bulge = min(2, 90 / (math.dist(start, end) or 1))
    steps = [(step / 20, bulge * step / 20 * (1 - step / 20)) for step in range(21)]
    return [(x + on * across + off * down, y + on * down - off * across) for on, off in steps]
