"""How often `fast` passes over the whole tree: `python -m tests.benchmarks.passes`."""

from contextlib import contextmanager
from unittest.mock import patch

from kcenter_exact import solve
from kcenter_exact.solvers.fast import narrowing, selection, sweep
from tests.benchmarks.shapes import PARENT, make_tree, print_row

SIZE = 10**5


@contextmanager
def full_passes(tree):
    """Count the passes over the whole tree."""
    passes = []

    def spy(scaled, *arguments, **options):
        passes.extend([scaled] * (len(scaled) == len(tree)))
        return sweep.sweep_tree(scaled, *arguments, **options)

    with patch.object(narrowing, "sweep_tree", spy), patch.object(selection, "sweep_tree", spy):
        yield passes


def count(tree, k, sites):
    with full_passes(tree) as passes:
        solve(tree, k, sites=sites)
    return len(passes)


if __name__ == "__main__":
    print_row("shape", "sites", "k = 1", "k = 10", "k = 100", "k = n/10")
    for shape in PARENT:
        tree = make_tree(shape, SIZE)
        for sites in ("anywhere", "vertices", "leaves"):
            print_row(shape, sites, *(count(tree, k, sites) for k in (1, 10, 100, SIZE // 10)))
