"""`kcenter solve` on a million-edge CSV, end to end: `python -m tests.benchmarks.command_line`."""

import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.shapes import PARENT

SIZE = 1_000_001
VALUES = {
    "integers to 1,000": lambda draw: draw.randint(1, 1000),
    "3 decimals": lambda draw: f"{draw.uniform(0, 1000):.3f}",
    "17 digits": lambda draw: draw.uniform(0, 1000),
}


def write_tables(folder, value):
    draw = random.Random(0)
    with (folder / "edges.csv").open("w") as edges, (folder / "weights.csv").open("w") as weights:
        edges.write("u,v,length\n")
        edges.writelines(f"n{PARENT['deep'](v, draw)},n{v},{value(draw)}\n" for v in range(1, SIZE))
        weights.write("id,weight\n")
        weights.writelines(f"n{v},{value(draw)}\n" for v in range(SIZE))


def measure(folder, k):
    arguments = f"-m kcenter_exact solve edges.csv --weights weights.csv --json -k {k}".split()
    process = subprocess.Popen([sys.executable, *arguments], cwd=folder, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    megabytes = usage.ru_maxrss * 1024 / 10**6  # Linux counts in KiB
    return f"{megabytes:.0f} MB, {usage.ru_utime + usage.ru_stime:.0f} s"


if __name__ == "__main__":
    print("| values | k = 10 | k = n/10 |")
    for name, value in VALUES.items():
        with tempfile.TemporaryDirectory() as scratch:
            write_tables(Path(scratch), value)
            cells = [measure(scratch, k) for k in (10, SIZE // 10)]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)
