"""Puts labels next to their points, where they hide nothing else."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise, product

from kcenter_exact.plots.canvas import INK, WHITE, Canvas, Spot

RIGHT, LEFT, ABOVE, BELOW = (1, 0), (-1, 0), (0, -1), (0, 1)
AROUND = (RIGHT, ABOVE, BELOW, (1, -1), (1, 1), (-1, -1), (-1, 1), LEFT)
OVER = (ABOVE, BELOW, (-1, -1), (1, -1), (-1, 1), (1, 1), LEFT, RIGHT)
UNDER = tuple((across, -down) for across, down in OVER)

_CELL = 2  # points
_LINE, _SOLID = 1, 6  # what it costs to write over a cell


class Labeller:
    """Keeps a grid of the page's cells that are taken."""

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
        """Write on the first free side, if there is one; or, `always`, on the least crowded."""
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
