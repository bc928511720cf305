"""The picture of the optimal radius for each k."""

from collections.abc import Mapping
from decimal import Context
from fractions import Fraction

from kcenter_exact.core.display import counted
from kcenter_exact.core.rationals import decimal_text
from kcenter_exact.plots.canvas import BLUE, FAINT, GREY, WHITE, Mark, new_canvas

_TOP, _WIDTH, _HEIGHT, _MARGIN = 70, 520, 280, 24
_MOST_LABELLED = 12


def draw_radii(radii: Mapping[int, Fraction], size: int, file_format: str) -> bytes:
    """Draw the radii, which are for consecutive k on a tree of `size` vertices, from 0 up."""
    step = _step(max(radii.values()) or Fraction(1))
    levels = [step * count for count in range(1 + (-(-max(radii.values()) // step) or 1))]
    with new_canvas(file_format) as canvas:
        left = _MARGIN + 8 + max(canvas.width(decimal_text(level), 9) for level in levels)

        def height(radius: Fraction) -> float:
            return _TOP + _HEIGHT * float(1 - radius / levels[-1])

        for level in levels:
            line = [(left, height(level)), (left + _WIDTH, height(level))]
            canvas.lines([line], FAINT if level else GREY, 0.8)
            canvas.text((left - 8, height(level)), decimal_text(level), 9, GREY, align="right")
        spots = [
            (left + _WIDTH * (column + 0.5) / len(radii), height(radius))
            for column, radius in enumerate(radii.values())
        ]
        canvas.lines([spots], BLUE, 1.5)
        canvas.marks(spots, Mark(min(3.5, 150 / len(spots)), BLUE))
        stride = -(-len(radii) // _MOST_LABELLED)
        for (x, y), (k, radius) in list(zip(spots, radii.items(), strict=True))[::stride]:
            canvas.text((x, _TOP + _HEIGHT + 14), f"{k:,}", 9, align="center")
            if stride == 1:
                canvas.text((x + 4, y - 11), decimal_text(radius, 4), 8, BLUE, ground=WHITE)
        bottom = _TOP + _HEIGHT + 34
        canvas.text((left + _WIDTH / 2, bottom), "k, the number of new centers", 9, align="center")
        canvas.text((_MARGIN, 24), "The optimal radius for each k", 14, bold=True)
        canvas.text((_MARGIN, 42), counted(size, "vertex", "vertices"), 9, GREY)
        return canvas.finish(left + _WIDTH + 2 * _MARGIN, bottom + 16)


def _step(largest: Fraction) -> Fraction:
    """Return a step of 1, 2 or 5 times a power of ten, so that six steps reach `largest`."""
    exponent = Context(prec=3).divide(largest.numerator, largest.denominator).adjusted()
    steps = (factor * Fraction(10) ** (exponent - 1) for factor in (2, 5, 10, 20))
    return next(step for step in steps if 6 * step >= largest)
