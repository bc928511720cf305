"""Instances, solutions and covers to JSON files, and solutions and covers back from them."""

from collections.abc import Hashable
from fractions import Fraction

from kcenter_exact.core.files import FilePath, file_name, write_new
from kcenter_exact.core.model import Cover, Instance, Solution
from kcenter_exact.core.tree import EdgePoint, Point, Tree, Vertex
from kcenter_exact.errors import InputError, at, quote
from kcenter_exact.formats.documents import (
    by_name,
    dumps,
    instance_document,
    read_claim,
    solution_document,
)


def write(value: Instance | Solution | Cover, path: FilePath, *, force: bool = False) -> None:
    """Save an instance, a solution or a cover, as `kcenter convert` and `--json` print them.

    Vertices are written as their `str`. `read`, `read_solution` and `read_cover` open the file.

    Raises `InputError` if the file exists, unless `force` is set, or cannot be written.
    """
    if isinstance(value, Instance):
        document = instance_document(value)
    elif isinstance(value, Solution | Cover):
        document = solution_document(value)
    else:
        raise InputError(
            f"expected an Instance(tree, k), a Solution or a Cover, not {quote(value)}"
        )
    file_name(path)  # refuses what is no path
    write_new(path, dumps(document).encode(), force)


def read_solution(path: FilePath, tree: Tree | None = None) -> Solution:
    """Read a solution without judging it, which is for `verify` to do.

    Vertices are named by strings. Given the `tree`, they become the vertices that are written so.

    Raises `InputError` for a file that is not a solution.
    """
    return Solution(*_read(path, tree, "solution"))


def read_cover(path: FilePath, tree: Tree | None = None) -> Cover:
    """Like `read_solution`, for a cover."""
    return Cover(*_read(path, tree, "cover"))


def _read(
    path: FilePath, tree: Tree | None, wanted: str
) -> tuple[Fraction, tuple[Point, ...], tuple[Vertex, ...]]:
    own = {} if tree is None else by_name(Instance(tree).tree.vertices)

    def vertex(name: Hashable) -> Vertex:
        return own.get(str(name), name)

    claim, is_cover = read_claim(path)
    with at(file_name(path)):
        if (found := "cover" if is_cover else "solution") != wanted:
            raise InputError(f"it holds a {found}: open it with read_{found}")
        with at("center"):
            centers = tuple(
                vertex(p[0]) if len(p) == 1 else EdgePoint(vertex(p[0]), vertex(p[1]), p[2])
                for p in claim.centers
            )
    return Fraction(claim.radius), centers, tuple(map(vertex, claim.witness))
