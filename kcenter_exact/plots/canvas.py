"""A page measured in points from its top left corner, with labels and a key.

Only this module talks to matplotlib.
"""

import math
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from io import BytesIO
from itertools import pairwise, product
from typing import Literal, NamedTuple, TypeAlias

from matplotlib import rcParams, style
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.patches import FancyArrowPatch
from matplotlib.textpath import text_to_path

Spot: TypeAlias = tuple[float, float]

INK, GREY, FAINT, WHITE = "#1f2328", "#6e7781", "#d0d7de", "#ffffff"
BLUE, ORANGE, GREEN, RED, PURPLE = "#0072b2", "#e08a00", "#009e73", "#d1342f", "#8e5bb5"
PALETTE = (BLUE, ORANGE, GREEN, RED, PURPLE, "#56b4e9", "#8c564b", "#e377c2", "#9a9a12", "#17475e")
CIRCLE, SQUARE, DIAMOND, STAR, ARCH = "o", "s", "D", "*", r"$\frown$"

_DOTS_PER_INCH = 144
_MOST_VECTOR_SHAPES = 6000  # with more, all but the text is embedded as pixels, for a small file
_TEXT_LAYER = 10**9


class Mark(NamedTuple):
    radius: float
    fill: str = "none"
    outline: str = "none"
    width: float = 1
    shape: str = CIRCLE


class Canvas:
    """What is drawn later lies on top, and text above all. Get one from `new_canvas`."""

    def __init__(self, file_format: str) -> None:
        self._format = file_format
        self._figure = Figure()
        self._axes = self._figure.add_axes((0, 0, 1, 1))
        self._axes.set_axis_off()
        self._glyphs = get_font(findfont(FontProperties())).get_charmap()
        self._layer = self._shapes = 0

    def lines(self, paths: Sequence[Sequence[Spot]], color: str, width: float) -> None:
        lines = LineCollection(paths, colors=color, linewidths=width, zorder=self._next_layer())
        lines.set_capstyle("round")
        lines.set_joinstyle("round")
        self._shapes += len(paths)
        self._axes.add_collection(lines, autolim=False)

    def marks(self, spots: Sequence[Spot], mark: Mark, radii: Sequence[float] = ()) -> None:
        """Put the mark on each spot, at its own radius unless `radii` are given."""
        self._shapes += len(spots)
        if spots:
            self._axes.scatter(
                [x for x, _ in spots],
                [y for _, y in spots],
                s=[4 * radius**2 for radius in radii or [mark.radius]],
                marker=mark.shape,
                facecolors=mark.fill,
                edgecolors=mark.outline,
                linewidths=mark.width,
                zorder=self._next_layer(),
            )

    def arrow(self, start: Spot, end: Spot, color: str) -> None:
        arrow = FancyArrowPatch(start, end, color=color, mutation_scale=12, shrinkA=0, shrinkB=0)
        arrow.set_arrowstyle("-|>")
        arrow.set_linewidth(2.2)
        arrow.set_zorder(self._next_layer())
        self._axes.add_artist(arrow)

    def text(
        self,
        spot: Spot,
        text: str,
        size: float,
        color: str = INK,
        bold: bool = False,
        align: Literal["left", "center", "right"] = "left",
        ground: str | None = None,
    ) -> None:
        """Write one line, centred vertically on the spot. `ground` is a colour to put behind it."""
        self._axes.text(
            spot[0],
            spot[1] + 0.36 * size,
            self._writable(text),
            fontsize=size,
            fontweight="bold" if bold else "normal",
            color=color,
            horizontalalignment=align,
            bbox={"facecolor": ground, "linewidth": 0, "alpha": 0.9, "pad": 1.2}
            if ground
            else None,
            parse_math=False,
            zorder=_TEXT_LAYER,
        )

    def width(self, text: str, size: float, bold: bool = False) -> float:
        return size * sum(_advance(character, bold) for character in self._writable(text))

    def wrap(self, text: str, size: float, room: float) -> list[str]:
        """Break text into lines that fit the room."""
        lines: list[str] = []
        for word in text.split(" "):
            if lines and self.width(f"{lines[-1]} {word}", size) <= room:
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        return lines

    def finish(self, width: float, height: float, most_shapes: int = _MOST_VECTOR_SHAPES) -> bytes:
        """Cut the page to size and return the file, which holds no date."""
        self._figure.set_size_inches(width / 72, height / 72)
        self._axes.set_xlim(0, width)
        self._axes.set_ylim(height, 0)
        if self._shapes > most_shapes:
            self._axes.set_rasterization_zorder(_TEXT_LAYER - 1)
        undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(self._format)
        file = BytesIO()
        self._figure.savefig(file, format=self._format, dpi=_DOTS_PER_INCH, metadata=undated)
        return file.getvalue()

    def _next_layer(self) -> int:
        self._layer += 1
        return self._layer

    def _writable(self, text: str) -> str:
        """Escape what cannot be shown. An SVG viewer brings its own fonts, so it can show more."""
        return "".join(
            character
            if character.isprintable() and (self._format == "svg" or ord(character) in self._glyphs)
            else ascii(character)[1:-1]
            for character in text
        )


@contextmanager
def new_canvas(file_format: str) -> Iterator[Canvas]:
    """Draw with settings of our own, whatever the user's matplotlibrc says."""
    with style.context("default"), warnings.catch_warnings():
        rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "kcenter", "pdf.fonttype": 42})
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield Canvas(file_format)


@lru_cache(maxsize=4096)
def _advance(character: str, bold: bool) -> float:
    """Return the width of a character at size 1. It is measured between bars, so blanks count."""
    font = FontProperties(size=100, weight="bold" if bold else "normal")
    full, bars = (
        text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]
        for text in (f"|{character}|", "||")
    )
    return (full - bars) / 100


# Labels


RIGHT, LEFT, ABOVE, BELOW = (1, 0), (-1, 0), (0, -1), (0, 1)
AROUND = (RIGHT, ABOVE, BELOW, (1, -1), (1, 1), (-1, -1), (-1, 1), LEFT)
OVER = (ABOVE, BELOW, (-1, -1), (1, -1), (-1, 1), (1, 1), LEFT, RIGHT)
UNDER = tuple((across, -down) for across, down in OVER)

_CELL = 2  # points
_LINE, _SOLID = 1, 6  # the cost of writing over a cell that holds a line, or a mark or a label


class Labeller:
    """Puts labels where they hide nothing else, by keeping a grid of the cells that are taken."""

    def __init__(self, canvas: Canvas, page_width: float) -> None:
        self._canvas, self._page_width = canvas, page_width
        self._taken: dict[tuple[int, int], int] = {}

    def avoid_lines(self, paths: Iterable[Sequence[Spot]]) -> None:
        for path in paths:
            for (x, y), (to_x, to_y) in pairwise(path):
                steps = 1 + int(math.hypot(to_x - x, to_y - y))
                for step in range(steps):
                    spot = x + (to_x - x) * step / steps, y + (to_y - y) * step / steps
                    self._taken.setdefault(_cells(spot, 0, 0)[0], _LINE)

    def avoid_mark(self, spot: Spot, radius: float) -> None:
        self._taken.update(dict.fromkeys(_cells(spot, 0.8 * radius, 0.8 * radius), _SOLID))

    def crowding(self, middle: Spot, half_width: float, half_height: float) -> int:
        return sum(self._taken.get(cell, 0) for cell in _cells(middle, half_width, half_height))

    def write(
        self,
        spot: Spot,
        clearance: float,
        text: str,
        size: float,
        color: str = INK,
        sides: Sequence[tuple[int, int]] = AROUND,
        *,
        bold: bool = False,
        always: bool = False,
        ground: str | None = None,
    ) -> None:
        """Write on the first free side. If there is none, `always` takes the least crowded."""
        half_width, half_height = self._canvas.width(text, size, bold) / 2, 0.42 * size

        def middle(side: tuple[int, int]) -> Spot:
            gap = (clearance + 2.5) / math.hypot(*side)
            return spot[0] + side[0] * (gap + half_width), spot[1] + side[1] * (gap + half_height)

        def cost(place: Spot) -> float:
            if not half_width <= place[0] <= self._page_width - half_width:
                return math.inf
            return self.crowding(place, half_width, half_height)

        best = min(map(middle, sides), key=cost)
        if always or not cost(best):
            ground = ground or (WHITE if cost(best) else None)
            self._canvas.text(best, text, size, color, bold, "center", ground)
            self._taken.update(dict.fromkeys(_cells(best, half_width + 1, half_height), _SOLID))


def _cells(middle: Spot, half_width: float, half_height: float) -> list[tuple[int, int]]:
    across, down = (
        range(int((at - half) // _CELL), int((at + half) // _CELL) + 1)
        for at, half in zip(middle, (half_width, half_height), strict=True)
    )
    return list(product(across, down))


# The key under a picture


_KEY_SIZE, _KEY_LINE = 9, 17


def draw_key(
    canvas: Canvas, entries: Iterable[tuple[Mark, str]], left: float, top: float, right: float
) -> float:
    """Draw a key of marks and their meanings, and return where the next line would go."""
    x, y = left, top
    for mark, meaning in entries:
        lines = canvas.wrap(meaning, _KEY_SIZE, right - left - 20)
        width = 20 + canvas.width(meaning, _KEY_SIZE)
        if x > left and x + width > right:
            x, y = left, y + _KEY_LINE
        canvas.marks([(x + 7, y)], mark)
        for row, line in enumerate(lines):
            canvas.text((x + 20, y + row * _KEY_LINE), line, _KEY_SIZE)
        x, y = x + width + 18, y + (len(lines) - 1) * _KEY_LINE
    return y + _KEY_LINE
