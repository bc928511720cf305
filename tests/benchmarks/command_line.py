"""Whole processes beside a plain C++ program: `python -m tests.benchmarks.command_line`."""

import argparse
import os
import random
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from pathlib import Path

from tests.benchmarks.shapes import PARENT, print_row

SIZE, VECTOR_SIZE, VECTORS = 1_000_001, 100_000, 20
CHECKOUTS = [Path(__file__).parents[2]]
VALUES = {
    "integers": lambda draw: draw.randint(1, 1000),
    "3 decimals": lambda draw: f"{draw.uniform(0, 1000):.3f}",
    "17 digits": lambda draw: draw.uniform(1, 1000),
}


def run(command):
    """Return a process's processor time with its children's, its peak in MB, and its first line."""
    with tempfile.TemporaryFile("w+") as output:
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        assert status == 0, command
        output.seek(0)
        megabytes = usage.ru_maxrss * 1024 / 10**6  # Linux counts in KiB
        return usage.ru_utime + usage.ru_stime, megabytes, output.readline()


def kcenter(arguments):
    """Return the best of three runs in each checkout, this one last. They take turns."""
    command = [sys.executable, "-m", "kcenter_exact", *arguments.split()]
    turns = [[run(["env", f"PYTHONPATH={c}", *command]) for c in CHECKOUTS] for _ in range(3)]
    return list(map(min, zip(*turns, strict=True)))


def rival(arguments):
    return min(run(["./bisection", *arguments.split()]) for _ in range(3))


def write_inputs(shape, values, k):
    """Write one tree in each format that can hold it, and return the arguments that solve it."""
    draw, value = random.Random(0), VALUES[values]
    edges = [(PARENT[shape](v, draw), v, value(draw)) for v in range(1, SIZE)]
    weights = [value(draw) for _ in range(SIZE)]
    Path("e.csv").write_text("u,v,length\n" + "".join(f"n{u},n{v},{x}\n" for u, v, x in edges))
    Path("w.csv").write_text("id,weight\n" + "".join(f"n{v},{w}\n" for v, w in enumerate(weights)))
    inputs = {"CSV": (f"e.csv --weights w.csv -k {k}", f"csv e.csv w.csv {k}")}
    if values == "integers":
        lines = [(SIZE, k, 0), weights, *((u + 1, v + 1, length) for u, v, length in edges)]
        Path("p.in").write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))
        inputs["protocol"] = "p.in --format protocol", "protocol p.in"
    if values == "3 decimals":
        Path("t.nwk").write_text(newick(edges))
        inputs["Newick"] = f"t.nwk -k {k}", f"newick t.nwk {k}"
    return inputs


def newick(edges):
    children = [[] for _ in range(SIZE)]
    for parent, child, length in edges:
        children[parent] += [",", child, f":{length}"]
    pieces, stack = [], [";", 0]
    while stack:
        if isinstance(item := stack.pop(), str):
            pieces.append(item)
        else:
            stack += [")", *children[item][:0:-1], "("] if children[item] else [f"t{item}"]
    return "".join(pieces)


def report(name, runs, seconds):
    *others, ours = runs
    cells = f"{ours[0]:.1f} s", f"{seconds:.2f} s", f"{ours[0] / seconds:.0f}", f"{ours[1]:.0f} MB"
    print_row(name, *cells, *(f"{ours[0] / other[0]:.2f}" for other in others))


def measure_solve(shape, values, k):
    with ProcessPoolExecutor(1) as pool:  # a child's peak memory would start at this process's
        inputs = pool.submit(write_inputs, shape, values, k).result()
    for name, (options, arguments) in inputs.items():
        runs, (seconds, _, estimate) = kcenter(f"solve {options}"), rival(arguments)
        assert abs(Fraction(estimate) / Fraction(runs[-1][2].split()[1]) - 1) < 1e-6
        report(f"`solve`, {name}, {values}, {shape}, k = {k:,}", runs, seconds)


def measure_vectors():
    profile = f"--vertices {VECTOR_SIZE} --centers 1..{VECTOR_SIZE} --existing-count 0"
    writing = kcenter(f"vectors suite --count {VECTORS} --text --force --jobs 1 {profile}")
    seconds = sum(rival(f"protocol {path}")[0] for path in Path("suite").glob("*.in"))
    report("`vectors --text`", writing, seconds)
    report("`verify DIR`", kcenter("verify suite"), seconds)
    testing = kcenter("test --suite suite --jobs 1 --tolerance 0.001 -- ./bisection")
    report("`test --suite`", testing, seconds)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shapes", nargs="*", default=["random"])
    parser.add_argument("--values", nargs="+", default=list(VALUES))
    parser.add_argument("-k", type=int, default=10)
    parser.add_argument("--no-vectors", action="store_true")
    parser.add_argument("--beside", nargs="+", type=Path, default=[], help="other checkouts")
    arguments, source = parser.parse_args(), Path(__file__).with_name("bisection.cpp")
    CHECKOUTS[:0] = [folder.resolve() for folder in arguments.beside]
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        subprocess.run(["g++", "-O2", "-std=c++17", source, "-o", "bisection"], check=True)
        print_row(
            "Command", "kcenter", "C++", "Ratio", "Memory", *(f"Over {c}" for c in CHECKOUTS[:-1])
        )
        for shape in arguments.shapes:
            for values in arguments.values:
                measure_solve(shape, values, arguments.k)
        if not arguments.no_vectors:
            measure_vectors()


if __name__ == "__main__":
    main()
