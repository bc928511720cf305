"""Instances, solutions and covers to JSON files, and solutions and covers back from them."""

from collections.abc import Hashable
from dataclasses import replace
from fractions import Fraction
from typing import overload

from kcenter_exact.core.files import FilePath, file_name, write_new
from kcenter_exact.core.model import Cover, Instance, Solution, as_instance
from kcenter_exact.core.tree import Point, Tree, V, Vertex
from kcenter_exact.errors import InputError, at, quote
from kcenter_exact.formats.documents import (
    by_name,
    dumps,
    instance_document,
    read_claim,
    solution_document,
)
from kcenter_exact.verifying import checker_claim, named_point


def write(value: Instance | Solution | Cover, path: FilePath, *, force: bool = False) -> None:
    """Save an instance, a solution or a cover, as `kcenter convert` and `--json` print them.

    Args:
        value: What to save. Vertices are written as their `str`.
        path: The JSON file, which `read`, `read_solution` or `read_cover` opens again.
        force: Replace the file if it exists.

    Raises:
        InputError: If the file exists already, or cannot be written.
    """
    if isinstance(value, Instance):
        document = instance_document(value)
    elif isinstance(value, Solution | Cover):
        document = solution_document(replace(value, radius=Fraction(checker_claim(value).radius)))
    else:
        raise InputError(
            f"expected an Instance(tree, k), a Solution or a Cover, not {quote(value)}"
        )
    file_name(path)  # refuses what is no path
    write_new(path, dumps(document).encode(), force)


@overload
def read_solution(path: FilePath, tree: None = None) -> Solution[str]: ...
@overload
def read_solution(path: FilePath, tree: Tree[V] | Instance[V]) -> Solution[V]: ...
def read_solution(path: FilePath, tree: Tree | Instance | None = None) -> Solution:
    """Read a solution without judging it, which is for `verify` to do.

    Args:
        path: The JSON file.
        tree: The tree or the instance whose vertices it names. Without one, they are strings.

    Raises:
        InputError: For a file that is not a solution.
    """
    return Solution(*_read(path, tree, "solution"))


@overload
def read_cover(path: FilePath, tree: None = None) -> Cover[str]: ...
@overload
def read_cover(path: FilePath, tree: Tree[V] | Instance[V]) -> Cover[V]: ...
def read_cover(path: FilePath, tree: Tree | Instance | None = None) -> Cover:
    """Read a cover from the JSON file at `path`. The `tree` is as for `read_solution`."""
    return Cover(*_read(path, tree, "cover"))


def _read(
    path: FilePath, tree: Tree | Instance | None, wanted: str
) -> tuple[Fraction, tuple[Point, ...], tuple[Vertex, ...]]:
    own = {} if tree is None else by_name(as_instance(tree).tree.vertices)

    def vertex(name: Hashable) -> Vertex:
        return own.get(str(name), name)

    claim, is_cover = read_claim(path)
    with at(file_name(path)):
        if (found := "cover" if is_cover else "solution") != wanted:
            raise InputError(f"it holds a {found}: open it with read_{found}")
        with at("center"):
            centers = tuple(named_point(point, vertex) for point in claim.centers)
    return Fraction(claim.radius), centers, tuple(map(vertex, claim.witness))
