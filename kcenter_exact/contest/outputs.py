"""Write a right output, and read what a program printed."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import nullcontext
from fractions import Fraction
from itertools import chain, cycle, islice
from typing import NamedTuple

from kcenter_exact import checker
from kcenter_exact.contest.answer import ALL_CENTERS, CENTERS, Answer
from kcenter_exact.contest.case import Case
from kcenter_exact.core.display import counted
from kcenter_exact.core.files import check_vertices
from kcenter_exact.core.model import Cover, Instance, Solution
from kcenter_exact.core.rationals import Rational, fraction_text, signed
from kcenter_exact.core.tree import EdgePoint, Point, Vertex
from kcenter_exact.errors import InputError, Option, at, quote
from kcenter_exact.solvers.nearest import nearest

NOTHING = "nothing was printed"

_SPARE_CENTERS = 1000  # reading stops at so many centers more than a case has room for
_WORD, _LINE = re.compile(r"\S+"), re.compile(r"\S[^\n]*")


class Printed(NamedTuple):
    """The parts of one case's answer that a program gave. The vertices count from 1."""

    radius: Rational | None = None
    number_of_centers: int | None = None
    centers: list[checker.Point] | None = None


def write_output(
    form: Answer, instance: Instance, right: Solution | Cover, name: Callable[[Vertex], str] = str
) -> str:
    """Write what a right program could print. Raises `InputError` if the form cannot hold it."""
    centers: Sequence[Point] = right.centers
    if ALL_CENTERS in form:
        centers = optimal_sites(instance, right.radius)
    elif CENTERS in form and "count" not in form and isinstance(right, Solution):
        centers = _exactly_k(instance, centers)
    if CENTERS in form and any(isinstance(center, EdgePoint) for center in centers):
        raise InputError(f"{CENTERS!r} is for vertices: use ", Option("sites", "vertices"))

    def words(word: str) -> list[str]:
        if word in (CENTERS, ALL_CENTERS):
            return list(map(name, centers))
        return [fraction_text(len(centers) if word == "count" else form.measured(right.radius))]

    lines = [" ".join(chain.from_iterable(map(words, line))) for line in form.lines]
    if form.with_points:
        lines += (point_text(center, name) for center in centers)
    return "\n".join(lines) + "\n"


def point_text(point: Point, name: Callable[[Vertex], str]) -> str:
    if isinstance(point, EdgePoint):
        return f"{name(point.u)} {name(point.v)} {fraction_text(point.offset)}"
    return name(point)


def optimal_sites(instance: Instance, radius: Rational) -> list[Vertex]:
    """Return each site at which the one new center achieves the optimal `radius`, in O(n).

    Sites that are numbers come in rising order, and others in the order of the tree.
    """
    if instance.k != 1 or instance.sites == "anywhere":
        raise InputError(f"{ALL_CENTERS!r} needs k = 1, and centers on vertices")
    tree = instance.tree
    parents, lengths = tree.parents, tree.lengths
    far = sum(lengths)  # a demand that reaches so far is served from any site
    reach = [Fraction(radius, weight) if weight else far for weight in tree.weights]
    if instance.existing:
        old = nearest(parents, lengths, list(map(tree.locate, instance.existing))).distance
        reach = [far if gap <= own else own for own, gap in zip(reach, old, strict=True)]
    # A vertex's slack is the least of (reach − distance) over the demands. Keep the two least that
    # come from different directions, so that a child never gets its own slack back.
    slacks = [[own, 2 * far] for own in reach]
    for child in range(len(tree) - 1, 0, -1):
        parent = parents[child]
        slacks[parent] = sorted([*slacks[parent], slacks[child][0] - lengths[child]])[:2]
    for child in range(1, len(tree)):
        least, second = slacks[parents[child]]
        above = second if least == slacks[child][0] - lengths[child] else least
        slacks[child] = sorted([*slacks[child], above - lengths[child]])[:2]
    sites = tree.vertices if isinstance(instance.sites, str) else instance.sites
    found = [site for site in sites if slacks[tree.index(site)][0] >= 0]
    are_numbers = all(str(site).isdigit() for site in found)
    return sorted(found, key=lambda site: (len(str(site)), str(site))) if are_numbers else found


def _exactly_k(instance: Instance, centers: Sequence[Point]) -> list[Point]:
    """Add idle centers, on sites of their own as long as there are any."""
    sites = instance.tree.vertices if isinstance(instance.sites, str) else instance.sites
    taken, k = set(centers), instance.required_k()
    check_vertices(k)
    return list(islice(chain(centers, (v for v in sites if v not in taken), cycle(sites)), k))


def read_output(
    form: Answer, output: str, cases: Sequence[Case], first_vertex: int, up_to_k: bool = False
) -> list[Printed]:
    """Read the answers to the cases. Raises `InputError` if the form does not fit.

    With `up_to_k`, the centers that end the output may be fewer than k. It is read only as far as
    is needed, so a flood of it costs little.
    """
    output = output.removeprefix("\ufeff")
    may_be_empty = form.words == (CENTERS,) and (up_to_k or not any(case.k for case in cases))
    if not _WORD.search(output) and not may_be_empty:
        raise InputError(NOTHING)
    if form.with_points:
        return [_read_lines(form, output, _most_centers(cases[0]), first_vertex)]
    several, answers = len(cases) > 1, []
    reader = _OutputReader(form, output, first_vertex, up_to_k, by_lines=several)
    for number, case in enumerate(cases, 1):
        with at(f"case {number}") if several else nullcontext():
            answers.append(reader.answer(case))
    for extra in reader.take(1):
        each = f" for each of {len(cases):,} cases" if several else ""
        raise InputError(
            f"expected {quote(str(form))}{each} and no more, but {quote(extra)} follows"
        )
    return answers


class _OutputReader:
    """Reads words. A list that nothing counts runs to the end, or `by_lines` to that of a line."""

    def __init__(
        self, form: Answer, output: str, first_vertex: int, up_to_k: bool, by_lines: bool
    ) -> None:
        self.form, self.output, self.position = form, output, 0
        self.first_vertex, self.up_to_k, self.by_lines = first_vertex, up_to_k, by_lines

    def answer(self, case: Case) -> Printed:
        printed = Printed()
        for word in self.form.words:
            if word in (CENTERS, ALL_CENTERS):
                cells = self.centers(case, word, printed.number_of_centers)
                printed = printed._replace(centers=[_point([c], self.first_vertex) for c in cells])
            elif cells := self.take(1):
                printed = _with_number(self.form, printed, word, cells[0])
            else:
                raise InputError(f"the output ends before the {word}")
        return printed

    def centers(self, case: Case, word: str, count: int | None) -> list[str]:
        most = _most_centers(case)
        may_be_fewer = self.up_to_k and word == self.form.words[-1]
        if count is None and (word == ALL_CENTERS or case.radius is not None or may_be_fewer):
            wanted, cells = 0, self.take(most + 1, self.end_of_list())
        else:
            wanted = case.k if count is None else max(0, count)
            cells = self.take(min(wanted, most + 1))
        if len(cells) > most:
            raise InputError(f"there are more than {most:,} centers")
        if len(cells) < wanted:
            found = counted(len(cells), "center")
            raise InputError(f"the output ends after {found} of {quote(wanted)}")
        return cells

    def end_of_list(self) -> int | None:
        """Return the end of the line on which the list stands, if it cannot run on."""
        if not self.by_lines:
            return None
        line = _LINE.search(self.output, self.position)
        return line.end() if line else None

    def take(self, count: int, end: int | None = None) -> list[str]:
        words = _WORD.finditer(self.output, self.position, end or len(self.output))
        if found := list(islice(words, min(count, len(self.output)))):
            self.position = found[-1].end()
        return [word[0] for word in found]


def most_words(cases: Sequence[Case]) -> int:
    """Return a number of words, or of lines, beyond which no output is read."""
    return sum(_most_centers(case) + 3 for case in cases)


def _most_centers(case: Case) -> int:
    return max(case.size, case.k) + _SPARE_CENTERS


def _read_lines(form: Answer, output: str, most: int, first_vertex: int) -> Printed:
    printed, centers = Printed(), list[checker.Point]()
    for index, (number, line) in enumerate(_numbered_lines(output)):
        with at(f"line {number}"):
            cells = line.split(maxsplit=3)
            if index:
                centers.append(_point(cells, first_vertex))
            elif len(cells) == 1:
                printed = _with_number(form, printed, form.words[0], cells[0])
            else:
                raise InputError(f"expected the {form} alone, not {quote(line)}")
        if len(centers) > most:
            break
    return printed._replace(centers=centers or None)


def _numbered_lines(output: str) -> Iterator[tuple[int, str]]:
    """Yield the lines that are not blank."""
    number, position = 1, 0
    for line in _LINE.finditer(output):
        number += output.count("\n", position, line.start())
        position = line.start()
        yield number, line[0]


def _with_number(form: Answer, printed: Printed, word: str, cell: str) -> Printed:
    number = signed(cell)
    if word != "count":
        return printed._replace(radius=form.radius_from(number))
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
