"""The key under a picture: marks, and what they mean."""

from collections.abc import Iterable

from kcenter_exact.plots.canvas import Canvas, Mark

_SIZE, _LINE = 9, 17


def draw_key(
    canvas: Canvas, entries: Iterable[tuple[Mark, str]], left: float, top: float, right: float
) -> float:
    """Fill lines with the entries, and return where the next line would go."""
    x, y = left, top
    for mark, meaning in entries:
        lines = canvas.wrap(meaning, _SIZE, right - left - 20)
        width = 20 + canvas.width(meaning, _SIZE)
        if x > left and x + width > right:
            x, y = left, y + _LINE
        canvas.marks([(x + 7, y)], mark)
        for row, line in enumerate(lines):
            canvas.text((x + 20, y + row * _LINE), line, _SIZE)
        x, y = x + width + 18, y + (len(lines) - 1) * _LINE
    return y + _LINE
