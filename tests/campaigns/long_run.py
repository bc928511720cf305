"""Many instances on which `linear` really prunes: `python -m tests.campaigns.long_run`.

Each is solved with or without the bracket, and the radius must be the one that `fast` finds and
the checker certifies. Only distinct instances on which the outermost run prunes are counted.
"""

import argparse
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st

from tests.reference import branches_taken, recorded, solved
from tests.strategies import prunable

CASES = prunable(24, max_centers=3) | prunable(36, max_centers=4) | prunable(60, max_centers=5)
LARGE_CASES = prunable(150, max_centers=5)  # slow, but needed for deep recursion


def batch(number):
    found = {}

    @seed(number)
    @settings(max_examples=1000, deadline=None, database=None, suppress_health_check=HealthCheck)
    @given(CASES if number % 40 else LARGE_CASES, st.booleans())
    def play(instance, use_bracket):
        run = recorded(instance, use_bracket)
        assert run.radius == solved(instance).radius
        if run.rounds and run.rounds[0].pruned:
            found[hash(instance)] = branches_taken(run)

    play()
    return found


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--instances", type=int, default=100_000)
    parser.add_argument("--jobs", type=int, default=2)
    arguments = parser.parse_args()
    seen, taken, batches, start = set(), Counter(), 0, time.monotonic()
    with ProcessPoolExecutor(arguments.jobs) as pool:
        while len(seen) < arguments.instances:
            for found in pool.map(batch, range(batches, batches := batches + arguments.jobs)):
                for key in found.keys() - seen:
                    taken.update(found[key])
                seen.update(found)
            print(
                f"{len(seen):,} of {1000 * batches:,}, {time.monotonic() - start:.0f} s", flush=True
            )
    for branch, count in sorted(taken.items()):
        print(f"| {branch} | {count:,} |")


if __name__ == "__main__":
    main()
