"""What `coqc` needs for the files of `kcenter prove`, up to its limits.

python -m tests.benchmarks.prove [ROW ...]
"""

import os
import random
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory

from kcenter_exact import Instance, Tree
from kcenter_exact.coq import size, theorem_file
from tests.coq.certificates import solved


def whole(digits):
    return lambda dice: dice.randrange(1, 10**digits)


def decimal(places):
    return lambda dice: Fraction(dice.randrange(1, 10**places), 10**places)


def fraction(dice):
    return Fraction(dice.randrange(1, 1000), dice.randrange(1, 1000))


ROWS = {  # vertices, is it a path, k, lengths, weights
    "tiny": (3, True, 1, whole(1), whole(1)),
    "whole": (10_000, False, 10, whole(3), whole(3)),
    "decimals": (10_000, True, 10, decimal(6), whole(1)),
    "most-vertices": (50_000, True, 1000, decimal(6), whole(3)),
    "doubles": (6_000, False, 1000, decimal(17), decimal(17)),
    "fractions": (430, True, 5, fraction, fraction),
    "most-bits": (50, True, 5, decimal(185), decimal(185)),
}


def question(vertices, is_path, k, length, weight):
    dice = random.Random(0)
    edges = [(v - 1 if is_path else dice.randrange(v), v, length(dice)) for v in range(1, vertices)]
    return solved(Instance(Tree.from_edges(edges, {v: weight(dice) for v in range(vertices)}), k))


def measure(asked):
    """Return the seconds of processor time and the megabytes that coqc takes."""
    with TemporaryDirectory() as folder:
        Path(folder, "answer.v").write_text(theorem_file(asked))
        child = subprocess.Popen(["coqc", "answer.v"], cwd=folder, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
    assert status == 0
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024


if __name__ == "__main__":
    print("| Row | Vertices | k | Bits | Seconds | MB |")
    for name in sys.argv[1:] or ROWS:
        vertices, _, k, *_ = row = ROWS[name]
        asked = question(*row)
        size.check_size(asked.instance, k, asked.claim)
        bits = size.bits(asked.instance, k, asked.claim)
        seconds, megabytes = measure(asked)
        cells = [name, f"{vertices:,}", k, bits, f"{seconds:.0f}", megabytes]
        print("|", " | ".join(map(str, cells)), "|", flush=True)
