"""Pictures, alone or in a web page. matplotlib, from the `plot` extra, is loaded only to draw.

| Module | Job |
|---|---|
| `solution`, `radii` | The pictures of `solve --plot`: one solution, or the radius for each k |
| `rounds`, `page` | The picture of `explain --plot`, and the web page of `explain --html` |
| `placement` | Where the points of a tree go |
| `canvas` | Lines, marks, labels and keys, drawn by matplotlib |
"""

from collections.abc import Mapping
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from kcenter_exact.core.files import FilePath, check_targets, write_new
from kcenter_exact.core.model import Cover, Instance, Solution
from kcenter_exact.errors import InputError, printable, quote

if TYPE_CHECKING:
    from kcenter_exact.study.explain import Story

__all__ = ["plot_solution"]


def plot_solution(
    instance: Instance, solution: Solution, path: FilePath, force: bool = False
) -> None:
    """Draw the tree to scale with its centers, the vertices that each serves, and the witness.

    Args:
        instance: The tree, with its existing centers and sites.
        solution: What `solve` or `cover` returned for it.
        path: The file to write. Its extension chooses SVG, PNG or PDF.
        force: Whether to replace a file that exists.

    Raises:
        InputError: For another extension, for a file that exists (unless `force`), or if
            matplotlib is not installed.
    """
    if not isinstance(instance, Instance):
        raise InputError(f"expected an Instance, as in Instance(tree, k), not {quote(instance)}")
    if not isinstance(solution, Solution | Cover):
        raise InputError(f"expected a Solution, not {quote(solution)}")
    file_format = check_target(path, force)
    from kcenter_exact.plots.solution import draw_solution

    write_new(path, draw_solution(instance, solution, file_format), force)


def plot_radii(
    instance: Instance, solutions: Mapping[int, Solution], path: FilePath, force: bool = False
) -> None:
    """Draw the radius against k, for consecutive k. Raises like `plot_solution`."""
    file_format = check_target(path, force)
    from kcenter_exact.plots.radii import draw_radii

    radii = {k: solution.radius for k, solution in solutions.items()}
    write_new(path, draw_radii(radii, len(instance.tree), file_format), force)


def plot_story(story: "Story", path: FilePath, force: bool = False) -> None:
    """Draw a panel for each round of an explanation. Raises like `plot_solution`."""
    file_format = check_target(path, force)
    from kcenter_exact.plots.rounds import draw_story

    write_new(path, draw_story(story, file_format), force)


def write_page(
    repaired: "Story", printed: "Story", path: FilePath, beside: bool, force: bool = False
) -> None:
    """Write a web page that steps through both runs. With `beside` it opens showing both."""
    check_writable(path, force)
    from kcenter_exact.plots.page import build_page

    write_new(path, build_page(repaired, printed, beside), force)


def check_target(path: FilePath, force: bool = False) -> str:
    """Return the picture's format, or raise now what `plot_solution` would raise after the work."""
    target = Path(path)
    file_format = target.suffix.lower().removeprefix(".")
    if file_format not in ("svg", "png", "pdf"):
        raise InputError(f"{printable(target)}: a picture's name must end in .svg, .png or .pdf")
    check_writable(target, force)
    return file_format


def check_writable(path: FilePath, force: bool = False) -> None:
    """Raise now if the file could not be written, or nothing could be drawn."""
    check_targets([Path(path)], force)
    try:
        import_module("matplotlib")
    except ImportError:
        raise InputError(
            'drawing needs matplotlib: in a clone of the project, run pip install ".[plot]"'
        ) from None
