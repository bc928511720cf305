"""Is the paper's solver linear, and at what price? `python -m tests.benchmarks.linear`"""

import argparse
import tracemalloc
from statistics import median

from kcenter_exact import Instance, solve
from kcenter_exact.solvers import linear
from kcenter_exact.solvers.feasibility import certify, greedy
from kcenter_exact.solvers.problem import Problem
from tests.benchmarks.shapes import make_tree, timed

SHAPES = ["random", "path", "star"]


def measure(tree, k):
    """Return steps per vertex, and the time of a whole solve in feasibility passes."""

    def solve_and_count():
        problem = Problem.of(Instance(tree, k))
        run = linear.run(problem)
        return run.steps, certify(problem, run.radius)

    seconds, (steps, certificate) = timed(solve_and_count)
    assert certificate.radius == solve(tree, k).radius
    one_pass, _ = timed(greedy, Problem.of(Instance(tree, k)), certificate.radius, repeat=3)
    return steps / len(tree), seconds / one_pass, seconds


def bytes_per_vertex(tree, k):
    tracemalloc.start()
    solve(tree, k, method="linear")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / len(tree)


def scaling(sizes, seeds, shapes, ks):
    print("| shape | k | steps per vertex | growth | passes, median | worst | bytes per vertex |")
    for shape in shapes:
        for k in ks:
            rows = [[measure(make_tree(shape, n, s), k) for s in range(seeds)] for n in sizes]
            steps = [median(run[0] for run in row) for row in rows]
            passes = [median(run[1] for run in row) for row in rows]
            worst = max(run[1] for row in rows for run in row)
            memory = bytes_per_vertex(make_tree(shape, sizes[-2]), k)
            print(
                f"| {shape} | {k} | {' / '.join(f'{x:.0f}' for x in steps)} "
                f"| {steps[-1] / steps[-2]:.2f} | {' / '.join(f'{x:.0f}' for x in passes)} "
                f"| {worst:.0f} | {memory:.0f} |",
                flush=True,
            )


def limit(seeds, shapes):
    """How the cost grows with k, on 3,000 vertices, past the limit that the solver sets."""
    linear.algorithm.MAX_CENTERS = 99
    print("| k | passes, median | worst | seconds, worst |")
    for k in (4, 8, 16, 24, 32, 48):
        runs = [measure(make_tree(shape, 3000, s), k) for shape in shapes for s in range(seeds)]
        _, passes, seconds = zip(*runs, strict=True)
        print(
            f"| {k} | {median(passes):.0f} | {max(passes):.0f} | {max(seconds):.1f} |", flush=True
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[10**3, 10**4, 10**5])
    parser.add_argument("--shapes", nargs="+", default=SHAPES)
    parser.add_argument("-k", type=int, nargs="+", default=[1, 2, 3, 5])
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--limit", action="store_true", help="measure growth with k instead")
    arguments = parser.parse_args()
    if arguments.limit:
        limit(arguments.seeds, arguments.shapes)
    else:
        scaling(arguments.sizes, arguments.seeds, arguments.shapes, arguments.k)
