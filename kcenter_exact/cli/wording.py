"""Solutions and covers in plain words."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

import click

from kcenter_exact.core.display import counted
from kcenter_exact.core.model import Cover, Instance, Solution
from kcenter_exact.core.rationals import Rational, decimal_text, fraction_text
from kcenter_exact.core.tree import EdgePoint, Point
from kcenter_exact.errors import printable

_MOST_LISTED = 50


def echo(*lines: str) -> None:
    """Print lines, escaping any letter that standard output cannot encode."""
    encoding = sys.stdout.encoding or "utf-8"
    click.echo("\n".join(lines).encode(encoding, "backslashreplace").decode(encoding))


def describe_solution(instance: Instance, solution: Solution) -> Iterator[str]:
    k = instance.required_k()
    yield f"Radius: {with_decimal(solution.radius)}"
    yield from _centers(instance, solution.centers, k)
    if not solution.radius:
        yield "No smaller radius is possible, since none is below 0."
        return
    yield "No smaller radius is possible. Within any smaller one,"
    if k and len(solution.witness) == 1:
        nobody = "no listed site and no existing center" if instance.existing else "no listed site"
        yield f"{nobody} serves this vertex, so more centers would not help:"
    elif k:
        yield from _apart(instance, len(solution.witness))
        yield f"so they would need {k + 1:,} new centers:"
    else:
        yield "no existing center serves this vertex, and k is 0:"
    yield from _listed(solution.witness)


def describe_radii(solutions: Mapping[int, Solution]) -> Iterator[str]:
    rows = [("k", "radius", "about", "centers")] + [
        (fraction_text(k), fraction_text(s.radius), decimal_text(s.radius), str(len(s.centers)))
        for k, s in solutions.items()
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(map(str.ljust, row, widths)).rstrip()


def describe_cover(instance: Instance, cover: Cover) -> Iterator[str]:
    count = len(cover.centers)
    yield f"Fewest new centers for radius {with_decimal(cover.radius)}: {count:,}"
    yield from _listed(cover.centers)
    if not count:
        served = "The existing centers serve every vertex within the radius."
        yield served if instance.existing else "No vertex has a positive weight."
        return
    yield "No fewer are possible. Within the radius,"
    if count > 1:
        yield from _apart(instance, count)
        yield "so each needs a new center of its own:"
    elif instance.existing:
        yield "no existing center serves this vertex:"
    else:
        yield "this vertex needs a center:"
    yield from _listed(cover.witness)


def with_decimal(number: Rational) -> str:
    """Write a number exactly, and then as a decimal unless it is whole.

    >>> with_decimal(Fraction(11, 5)), with_decimal(Fraction(1, 3)), with_decimal(4)
    ('11/5 = 2.2', '1/3 (about 0.333333333333)', '4')
    """
    text, decimal = fraction_text(number), decimal_text(number)
    if number.denominator == 1:
        return text
    return f"{text} = {decimal}" if Fraction(decimal) == number else f"{text} (about {decimal})"


def _centers(instance: Instance, centers: Sequence[Point], k: int) -> Iterator[str]:
    remarks = [f"{fraction_text(k)} allowed"] if len(centers) < k else []
    if instance.existing:
        remarks.append(f"beside {len(instance.existing):,} existing")
    remark = f" ({', '.join(remarks)})" if remarks else ""
    yield f"{counted(len(centers), 'new center')}{remark}{':' if centers else '.'}"
    yield from _listed(centers)


def _apart(instance: Instance, count: int) -> Iterator[str]:
    site = "center at a vertex" if instance.sites == "vertices" else "center"
    site = "listed site" if isinstance(instance.sites, tuple) else site
    these = "both of these vertices" if count == 2 else f"two of these {count:,} vertices"
    yield f"no {site} can serve {these},"
    if instance.existing:
        yield f"and no existing center serves {'either' if count == 2 else 'any'} of them,"


def _listed(points: Sequence[Point]) -> Iterator[str]:
    for point in points[:_MOST_LISTED]:
        if isinstance(point, EdgePoint):
            u, v = printable(point.u), printable(point.v)
            yield f"  on the edge {u} - {v}, at {with_decimal(point.offset)} from {u}"
        else:
            yield f"  {printable(point)}"
    if len(points) > _MOST_LISTED:
        yield f"  ... and {len(points) - _MOST_LISTED:,} more (--json lists them all)"
