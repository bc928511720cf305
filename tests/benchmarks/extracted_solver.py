"""The solver that is extracted from Coq, beside the method `linear`.

python -m kcenter_exact.coq --solver PROGRAM
python -m tests.benchmarks.extracted_solver PROGRAM [SHAPE,K,VERTICES ...]
"""

import os
import subprocess
import sys
from fractions import Fraction
from tempfile import TemporaryFile

from kcenter_exact import solve
from tests.benchmarks.shapes import make_tree, print_row, timed

ROWS = ["path,1,1000", "path,2,1000", "path,2,10000", "random,2,10000", "random,2,100000"]


def run(program, tree, k):
    """Return the radius, and the seconds of processor time."""
    with TemporaryFile("w+") as file:
        print(len(tree), k, 0, *tree.weights, file=file)
        for v in range(1, len(tree)):
            print(tree.parents[v] + 1, v + 1, tree.lengths[v], file=file)
        file.seek(0)
        command = ["bash", "-c", 'ulimit -S -s hard; exec "$0"', os.path.abspath(program)]
        with subprocess.Popen(command, stdin=file, stdout=subprocess.PIPE, text=True) as child:
            radius = Fraction(child.stdout.read())
            _, _, usage = os.wait4(child.pid, 0)
    return radius, usage.ru_utime + usage.ru_stime


def main(program, *rows):
    print_row("Tree", "k", "Vertices", "Extracted, seconds", "`linear`, seconds", "Ratio")
    for row in rows or ROWS:
        shape, k, size = row.split(",")
        tree = make_tree(shape, int(size))
        radius, seconds = run(program, tree, int(k))
        python, solution = timed(solve, tree, int(k), method="linear")
        assert radius == solution.radius
        times = f"{seconds:.2f}", f"{python:.2f}", f"{seconds / python:.1f}"
        print_row(shape, k, f"{len(tree):,}", *times)


if __name__ == "__main__":
    main(*sys.argv[1:])
