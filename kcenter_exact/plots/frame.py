"""What the panels of an explanation share: the tree's place and size, and the key."""

from collections.abc import Iterable, Sequence

from kcenter_exact.core.display import name, number
from kcenter_exact.core.rationals import Rational
from kcenter_exact.core.tree import Point, Tree
from kcenter_exact.plots import panel
from kcenter_exact.plots.canvas import ARCH, PURPLE, Canvas, Mark
from kcenter_exact.plots.labels import Labeller
from kcenter_exact.plots.layout import depths, lay_out, leaves
from kcenter_exact.study.explain.story import Chapter, Note, Story

WIDTH, MARGIN = 760, 22


class Frame:
    """Draws any chapter of some stories about one tree."""

    def __init__(self, stories: Sequence[Story]) -> None:
        self._tree = tree = stories[0].tree
        self._chapters = [chapter for story in stories for chapter in story.chapters]
        self._existing = [point for story in stories for point in story.existing]
        centers = [point for chapter in self._chapters for point in chapter.centers]
        self._layout = lay_out(tree, [*self._existing, *centers], to_scale=False)
        self._breadth, self._height, self._radius = _measure(tree)
        self._shown = _are_short(tree.weights, 4), _are_short(tree.lengths, 3)

    @property
    def is_tall(self) -> bool:
        return self._height > WIDTH / 4

    def draw(
        self, canvas: Canvas, chapter: Chapter, existing: Sequence[Point], top: float
    ) -> float:
        """Draw a chapter's panel, and return where it ends."""
        spots = self._layout.fit(MARGIN + 16, top + 14, self._breadth, self._height)
        labeller = Labeller(canvas, WIDTH)
        panel.Panel(
            canvas, labeller, self._tree, self._layout, spots, self._radius, *self._shown
        ).draw(chapter, existing)
        return top + self._height + 36

    def reading(self) -> Note:
        text = (
            "The root is on the left, and edges are not to scale. A candidate's band runs up to "
            "its exit, the vertex from which it hangs."
        )
        if self._radius < panel.LEGIBLE:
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
        has_pairs = any(chapter.pairs for chapter in chapters) and self._radius >= panel.LEGIBLE
        entries = [
            (panel.DEMAND, "demand", True),
            (panel.PRUNED, "pruned in this round", any(chapter.pruned for chapter in chapters)),
            (panel.GONE, "gone", any(len(stage.points) < len(self._tree) for stage in stages)),
            (panel.FLAGGED, "flagged: no demand, but a junction", has_flagged),
            (panel.BIG._replace(fill=panel.TINTS[0]), "candidate", has_candidates),
            (panel.BIG, "big component", any(chapter.big is not None for chapter in chapters)),
            (panel.CENTROID, "centroid, with the direction", has_centroid),
            (Mark(7, PURPLE, shape=ARCH), "pair", has_pairs),
            (panel.EXISTING, "existing center", bool(self._existing)),
            (panel.CENTER, "new center", any(chapter.centers for chapter in chapters)),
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
