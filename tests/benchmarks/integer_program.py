"""Vertex sites beside pysal's spopt PCenter: `python -m tests.benchmarks.integer_program`."""

import sys
import time

from kcenter_exact import Instance, solve
from kcenter_exact.solvers.problem import Place, Problem
from tests.benchmarks.shapes import make_tree

try:
    import numpy
    import pulp
    from spopt.locate import PCenter
except ImportError:
    sys.exit("spopt is not installed: pip install spopt")

K = 5


def integer_program(problem):
    costs = [
        [weight * distance for distance in problem.distances([Place(vertex)])]
        for vertex, weight in enumerate(problem.weight)
    ]
    model = PCenter.from_cost_matrix(numpy.array(costs, dtype=float), p_facilities=K)
    return model.solve(pulp.PULP_CBC_CMD(msg=False), results=False).problem.objective.value()


if __name__ == "__main__":
    print("| n | solve | spopt | ratio |")
    for size in (50, 100, 200):
        tree = make_tree("random", size)
        start = time.perf_counter()  # wall time, since CBC runs in a process of its own
        radius = solve(tree, K, sites="vertices").radius
        middle = time.perf_counter()
        estimate = integer_program(Problem.of(Instance(tree, K)))
        ours, theirs = middle - start, time.perf_counter() - middle
        assert abs(estimate - radius) < radius / 10**6
        print(f"| {size} | {1000 * ours:.1f} ms | {theirs:.1f} s | 1 : {theirs / ours:,.0f} |")
