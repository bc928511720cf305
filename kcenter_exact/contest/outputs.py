"""Write a right output, and read what a program printed."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, cycle, islice
from typing import NamedTuple

from kcenter_exact import checker
from kcenter_exact.contest.answer import CENTERS, Answer
from kcenter_exact.core.display import counted
from kcenter_exact.core.files import check_vertices
from kcenter_exact.core.model import Cover, Instance, Solution
from kcenter_exact.core.rationals import Rational, fraction_text, signed
from kcenter_exact.core.tree import EdgePoint, Point, Vertex
from kcenter_exact.errors import InputError, at, quote

NOTHING = "nothing was printed"


class Printed(NamedTuple):
    """The parts of one case's output that its form has. The vertices count from 1."""

    radius: Rational | None = None
    number_of_centers: int | None = None
    centers: list[checker.Point] | None = None


def write_output(
    form: Answer, instance: Instance, right: Solution | Cover, name: Callable[[Vertex], str] = str
) -> str:
    """Write what a right program could print. Raises `InputError` if the form cannot hold it."""

    def words(word: str) -> list[str]:
        if word == CENTERS:
            centers = right.centers if "count" in form else _exactly_k(instance, right.centers)
            if any(isinstance(center, EdgePoint) for center in centers):
                raise InputError(f"{CENTERS!r} is for vertices: use --sites vertices")
            return list(map(name, centers))
        factor = 2 if word == "diameter" else 1
        return [fraction_text(len(right.centers) if word == "count" else factor * right.radius)]

    lines = [" ".join(chain.from_iterable(map(words, line))) for line in form.lines]
    if form.with_points:
        lines += (point_text(center, name) for center in right.centers)
    return "\n".join(lines) + "\n"


def point_text(point: Point, name: Callable[[Vertex], str]) -> str:
    if isinstance(point, EdgePoint):
        return f"{name(point.u)} {name(point.v)} {fraction_text(point.offset)}"
    return name(point)


def _exactly_k(instance: Instance, centers: Sequence[Point]) -> list[Point]:
    """Add idle centers, on sites of their own as long as there are any."""
    sites = instance.tree.vertices if isinstance(instance.sites, str) else instance.sites
    taken, k = set(centers), instance.required_k()
    check_vertices(k)
    return list(islice(chain(centers, (v for v in sites if v not in taken), cycle(sites)), k))


def read_output(form: Answer, output: str, ks: Sequence[int], first_vertex: int) -> list[Printed]:
    """Read the answers to cases with these k. Raises `InputError` if the form does not fit."""
    output = output.removeprefix("\ufeff")
    if not output.strip() and (form.words != (CENTERS,) or any(ks)):
        raise InputError(NOTHING)
    if form.with_points:
        return [_read_lines(form, output, first_vertex)]
    words, answers = iter(output.split()), []
    for number, k in enumerate(ks, 1):
        try:
            answers.append(_read_words(form, words, k, first_vertex))
        except InputError as error:
            raise InputError(f"case {number}: {error}" if len(ks) > 1 else str(error)) from None
    if (extra := next(words, None)) is not None:
        each = f" for each of {len(ks):,} cases" if len(ks) > 1 else ""
        raise InputError(
            f"expected {quote(str(form))}{each} and no more, but {quote(extra)} follows"
        )
    return answers


def _read_words(form: Answer, words: Iterator[str], k: int, first_vertex: int) -> Printed:
    printed = Printed()
    for word in form.words:
        if word != CENTERS:
            if (cell := next(words, None)) is None:
                raise InputError(f"the output ends before the {word}")
            printed = _with_number(printed, word, cell)
            continue
        wanted = k if printed.number_of_centers is None else max(0, printed.number_of_centers)
        cells = list(islice(words, min(wanted, 2**31 - 1)))
        if len(cells) < wanted:
            raise InputError(
                f"the output ends after {counted(len(cells), 'center')} of {quote(wanted)}"
            )
        printed = printed._replace(centers=[(_vertex(cell, first_vertex),) for cell in cells])
    return printed


def _read_lines(form: Answer, output: str, first_vertex: int) -> Printed:
    printed, centers = None, []
    for number, line in enumerate(output.split("\n"), 1):
        with at(f"line {number}"):
            match line.split(maxsplit=3):
                case []:
                    pass
                case [cell] if printed is None:
                    printed = _with_number(Printed(), form.words[0], cell)
                case _ if printed is None:
                    raise InputError(f"expected the {form} alone, not {quote(line)}")
                case cells:
                    centers.append(_point(cells, first_vertex))
    return (printed or Printed())._replace(centers=centers or None)


def _with_number(printed: Printed, word: str, cell: str) -> Printed:
    number = signed(cell)
    if word != "count":
        return printed._replace(radius=Fraction(number, 2) if word == "diameter" else number)
    if not isinstance(number, int):
        raise InputError(f"the count is a whole number, unlike {quote(cell)}")
    return printed._replace(number_of_centers=number)


def _point(cells: list[str], first_vertex: int) -> checker.Point:
    if len(cells) == 1:
        return (_vertex(cells[0], first_vertex),)
    if len(cells) == 3:
        return _vertex(cells[0], first_vertex), _vertex(cells[1], first_vertex), signed(cells[2])
    raise InputError(f"a center is 'v' or 'u v offset', not {quote(' '.join(cells))}")


def _vertex(cell: str, first_vertex: int) -> int:
    if not (cell.isascii() and cell.isdigit() and len(cell) < 20):
        raise InputError(f"a vertex is a whole number, unlike {quote(cell)}")
    return int(cell) + 1 - first_vertex
