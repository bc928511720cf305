"""Hold checker.py to the checker that is extracted from Coq.

python -m tests.campaigns.second_opinion [CERTIFICATES [SEED]]
"""

import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

from kcenter_exact.coq import build
from tests.coq.certificates import compare, gaps


def main(total=50_000, seed=0):
    with TemporaryDirectory() as folder:
        build("checker", program := Path(folder, "checker"))
        tally = compare(program, total, seed)
    print(f"The two checkers agree on {tally.total():,} distinct certificates.")
    for column, heading in enumerate(["Kind", "Sites", "Origin", "Verdict"]):
        counts = Counter(key[column] for key in tally.elements())
        print(f"{heading}:", ", ".join(f"{name} {n:,}" for name, n in counts.most_common()))
    if missed := gaps(tally):
        sys.exit(f"But none was of these kinds: {missed}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
