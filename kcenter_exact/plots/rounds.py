"""The picture of an explanation: a panel for each chapter, with its notes underneath."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from kcenter_exact.core.display import name, number
from kcenter_exact.core.rationals import Rational
from kcenter_exact.core.tree import EdgePoint, Point, Tree
from kcenter_exact.plots.canvas import (
    ARCH,
    BLUE,
    DIAMOND,
    FAINT,
    GREEN,
    GREY,
    INK,
    OVER,
    PURPLE,
    RED,
    SQUARE,
    STAR,
    UNDER,
    WHITE,
    Canvas,
    Labeller,
    Mark,
    Spot,
    draw_key,
    new_canvas,
)
from kcenter_exact.plots.placement import Placement, depths, leaves, place_tree
from kcenter_exact.study.explain import Chapter, Note, Story, spanning_edges

MOST_PANELS = 16
WIDTH, MARGIN = 760, 22
_INDENT, _LINE, _TEXT = 72, 12.5, 9

DEMAND, PRUNED, FLAGGED = Mark(6, WHITE, INK), Mark(6, RED, RED), Mark(3, GREY)
GONE, BIG = Mark(2.5, WHITE, GREY, 0.6), Mark(8, "#ffe08a")
EXISTING, CENTER = Mark(6, GREEN, INK, 0.8, SQUARE), Mark(9, BLUE, INK, 0.8, STAR)
CENTROID = Mark(5.5, outline=BLUE, width=1.8, shape=DIAMOND)
TINTS = ("#cfe3f7", "#e0e0e0", "#cdebd6", "#e8daf5", "#f9dcdc", "#c9eeee", "#e9e2cb")
LEGIBLE = 4  # the least radius of a vertex at which there is room for details


def draw_story(story: Story, file_format: str) -> bytes:
    frame = Frame([story])
    with new_canvas(file_format) as canvas:
        canvas.text((MARGIN, 26), story.title, 15, bold=True)
        y = _write_notes(canvas, [*story.preface, frame.how_to_read()], 50)
        y = draw_key(canvas, frame.key(), MARGIN + _INDENT, y + 5, WIDTH - MARGIN)
        previous = -1
        for index in chosen_chapters(story.chapters):
            chapter = story.chapters[index]
            if index > previous + 1:
                y = _write_heading(canvas, _omission(previous + 2, index), y, GREY) + 4
            y = _write_heading(canvas, chapter.full_heading, y, RED if chapter.is_faulty else INK)
            y = frame.draw(canvas, chapter, story.existing, y)
            y, previous = _write_notes(canvas, chapter.notes, y), index
        for caption, result in story.radii:
            text = "none" if result is None else number(result, 14)
            canvas.text((MARGIN, y + 10), f"{caption}: {text}", 12, bold=True)
            y += 18
        return canvas.finish(WIDTH, y + 16)


def chosen_chapters(chapters: list[Chapter]) -> list[int]:
    """Keep the ending, the last round, the first faulty one, and as many early ones as fit."""
    indices = range(len(chapters))
    faulty = [index for index in indices if chapters[index].is_faulty]
    return sorted(list(dict.fromkeys([*indices[-2:], *faulty[:1], *indices]))[:MOST_PANELS])


def _omission(first: int, last: int) -> str:
    rounds = f"Round {first} is" if first == last else f"Rounds {first} to {last} are"
    return f"{rounds} not drawn; the text and the JSON have every round"


def _write_heading(canvas: Canvas, heading: str, y: float, color: str) -> float:
    canvas.lines([[(MARGIN, y), (WIDTH - MARGIN, y)]], FAINT, 0.8)
    canvas.text((MARGIN, y + 15), heading, 12, color, bold=True)
    return y + 28


def _write_notes(canvas: Canvas, notes: Iterable[Note], y: float) -> float:
    for note in notes:
        if not note.drawn:
            canvas.text((MARGIN, y), note.label, _TEXT, GREY, bold=True)
            for line in canvas.wrap(note.text, _TEXT, WIDTH - 2 * MARGIN - _INDENT):
                canvas.text((MARGIN + _INDENT, y), line, _TEXT)
                y += _LINE
    return y + 2


class Frame:
    """What all panels of some stories share: the place and size of their tree, and the key."""

    def __init__(self, stories: Sequence[Story]) -> None:
        self._tree = tree = stories[0].tree
        self._chapters = [chapter for story in stories for chapter in story.chapters]
        self._existing = [point for story in stories for point in story.existing]
        centers = [point for chapter in self._chapters for point in chapter.centers]
        self._placement = place_tree(tree, [*self._existing, *centers], to_scale=False)
        self._breadth, self._height, self._radius = _measure(tree)
        self._shown = _are_short(tree.weights, 4), _are_short(tree.lengths, 3)

    @property
    def is_tall(self) -> bool:
        return self._height > WIDTH / 4

    def draw(
        self, canvas: Canvas, chapter: Chapter, existing: Sequence[Point], top: float
    ) -> float:
        """Draw a chapter's panel, and return where it ends."""
        spots = self._placement.fit(MARGIN + 16, top + 14, self._breadth, self._height)
        labeller = Labeller(canvas, WIDTH)
        Panel(
            canvas, labeller, self._tree, self._placement, spots, self._radius, *self._shown
        ).draw(chapter, existing)
        return top + self._height + 36

    def how_to_read(self) -> Note:
        text = (
            "The root is on the left, and edges are not to scale. A candidate's band runs up to "
            "its exit, the vertex from which it hangs."
        )
        if self._radius < LEGIBLE:
            return Note("Pictures", f"{text} The tree is too large for names, numbers and pairs.")
        for numbers, are_shown in zip(("Weights (w)", "Lengths"), self._shown, strict=True):
            text += f" {numbers} are {'1 unless shown' if are_shown else 'too long to show'}."
        return Note("Pictures", text)

    def key(self) -> list[tuple[Mark, str]]:
        chapters = self._chapters
        stages = [chapter.stage for chapter in chapters]
        has_flagged = any(len(stage.points) > len(stage.demands) for stage in stages)
        has_candidates = any(chapter.candidates for chapter in chapters)
        has_centroid = any(chapter.centroid is not None for chapter in chapters)
        has_pairs = any(chapter.pairs for chapter in chapters) and self._radius >= LEGIBLE
        entries = [
            (DEMAND, "demand", True),
            (PRUNED, "pruned in this round", any(chapter.pruned for chapter in chapters)),
            (GONE, "gone", any(len(stage.points) < len(self._tree) for stage in stages)),
            (FLAGGED, "flagged: no demand, but a junction", has_flagged),
            (BIG._replace(fill=TINTS[0]), "candidate", has_candidates),
            (BIG, "big component", any(chapter.big is not None for chapter in chapters)),
            (CENTROID, "centroid, with the direction", has_centroid),
            (Mark(7, PURPLE, shape=ARCH), "pair", has_pairs),
            (EXISTING, "existing center", bool(self._existing)),
            (CENTER, "new center", any(chapter.centers for chapter in chapters)),
        ]
        return [(mark, meaning) for mark, meaning, is_used in entries if is_used]


def _measure(tree: Tree) -> tuple[float, float, float]:
    """Return the breadth and height of the tree on the page, and the radius of a vertex."""
    tips, columns = leaves(tree), max(depths(tree, [1] * len(tree)))
    longest = max(len(name(tree.vertices[tip])) for tip in tips) if len(tips) < 50 else 0
    breadth = min(WIDTH - 2 * MARGIN - max(60, 30 + 4.5 * longest), 90 * columns)
    height = min(36 * len(tips), 560)
    step = min(height / len(tips), breadth / columns if columns else height)
    return breadth, height, max(1.1, min(9, 0.3 * step))


def _are_short(numbers: Iterable[Rational], characters: int) -> bool:
    return all(len(number(value)) <= characters for value in set(numbers))


@dataclass(frozen=True)
class Panel:
    """The tree in one chapter. A vertex keeps its place from chapter to chapter."""

    canvas: Canvas
    labeller: Labeller
    tree: Tree
    placement: Placement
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
        return self.spots[self.placement.node[point]]

    def _at(self, points: Iterable[Point]) -> list[Spot]:
        return [self._spot(point) for point in points]

    def _edges(self, nodes: Iterable[int]) -> list[tuple[Spot, Spot]]:
        return [(self.spots[self.placement.parents[node]], self.spots[node]) for node in nodes]

    def _span(self, points: Iterable[Point]) -> list[int]:
        return spanning_edges(
            self.placement.parents, (self.placement.node[point] for point in points)
        )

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
            hub, parents = self.placement.node[centroid], self.placement.parents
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
        for point in existing:  # on a demand it is drawn as an outline, so that both are seen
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
            if self.shows_lengths and length != 1 and self.placement.node[lower] in live:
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
