"""`solve` and `verify` beside float bisection: `python -m tests.benchmarks.fast`.

Each tree is measured in a new process, and the floats go first, because a used heap slows them.
"""

import argparse
import json
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from pathlib import Path

from kcenter_exact import solve, verify
from tests.benchmarks.floats import FloatSolver
from tests.benchmarks.shapes import PARENT, make_tree, print_row, timed

KS = ["1", "10", "100", "n/10"]


def measure(shape, size, sites):
    """Return, for each k, the seconds that each contender takes."""
    tree = make_tree(shape, size)
    floats, repeat = FloatSolver(tree, sites), 3 if size < 10**6 else 1
    ks = [size // 10 if k == "n/10" else int(k) for k in KS]
    bisections = [timed(floats.bisect, k, repeat=repeat) for k in ks]
    one_pass, _ = timed(floats.is_feasible, floats.upper_bound, size, repeat=3)
    rows = []
    for label, k, (bisecting, estimate) in zip(KS, ks, bisections, strict=True):
        solving, solution = timed(solve, tree, k, sites=sites, repeat=repeat)
        verifying, _ = timed(verify, tree, k, solution, sites=sites, repeat=3)
        assert abs(Fraction(estimate) - solution.radius) < solution.radius / 10**6
        seconds = {"solve": solving, "verify": verifying, "floats": bisecting, "pass": one_pass}
        rows.append({"shape": shape, "n": size, "sites": sites, "k": label, **seconds})
    return rows


def summary(rows):
    """The cells of the line for one tree."""
    first, last = rows[0], rows[-1]
    return [
        first["shape"],
        f"{first['n']:,}",
        *(f"{row['solve'] / row['floats']:.2f}" for row in rows),
        f"{first['pass'] / first['floats']:.3f}",
        f"{1e6 * first['solve'] / first['n']:.1f} / {1e6 * last['solve'] / last['n']:.1f}",
        f"{max(row['verify'] / row['floats'] for row in rows):.2f}",
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[10**4, 10**5, 10**6])
    parser.add_argument("--shapes", nargs="+", default=list(PARENT))
    parser.add_argument("--sites", nargs="+", default=["anywhere", "vertices"])
    parser.add_argument("--json", type=Path, help="also save the raw times here")
    arguments, rows = parser.parse_args(), []
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        for sites in arguments.sites:
            print(f"\n{sites}: shape, n, solve/floats at each k, pass/floats, ", end="")
            print("µs a vertex at k = 1 / n/10, worst verify/floats")
            for shape in arguments.shapes:
                for size in arguments.sizes:
                    rows += pool.submit(measure, shape, size, sites).result()
                    print_row(*summary(rows[-len(KS) :]))
    if arguments.json:
        arguments.json.write_text(json.dumps(rows))


if __name__ == "__main__":
    main()
