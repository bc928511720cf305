"""How many vectors each wrong solver takes to fail, beside uniformly random trees.

    python -m tests.campaigns.catch_rates

Prints a row for each wrong solver, of which docs/vectors.md shows a few. A cell is the least
`--count` that finds the fault: the median of five seeds, and the worst in brackets.
"""

from functools import cache, partial
from statistics import median

import networkx

from kcenter_exact.contest import Case
from kcenter_exact.harness.campaign import Campaign, run_trials
from kcenter_exact.harness.failures import first_failure
from kcenter_exact.harness.functions import as_subject
from kcenter_exact.vectors.plan import DEFAULT_COUNT, Plan
from kcenter_exact.vectors.rng import Rng
from kcenter_exact.vectors.vector import Vector, certified
from tests.wrong_solvers import PROFILES, WRONG_SOLVERS

SEEDS = range(5)


@cache
def uniform(seed, profile, number):
    """Draw the size, the labelled tree, k and every value uniformly from the profile."""
    rng = Rng.seeded(f"uniform/{seed}/{number}")
    size = rng.between(*profile.vertices)
    code = [rng.between(0, size - 1) for _ in range(size - 2)]
    pairs = networkx.from_prufer_sequence(code).edges if size > 1 else []
    edges = tuple((u + 1, v + 1, rng.between(*profile.length_range)) for u, v in pairs)
    weights = tuple(rng.between(*profile.weight_range) for _ in range(size))
    existing = rng.sample(range(1, size + 1), rng.between(*profile.existing_count.part(0, size)))
    k = rng.between(*profile.centers.part(0 if existing else 1, size))
    case = Case.from_edges(weights, edges, k, tuple(existing), profile.sites)
    return Vector(str(number), (), (certified(case),))


def uniform_campaign(seed, profile):
    numbers = range(DEFAULT_COUNT)
    return Campaign(Plan(seed, profile), [partial(uniform, seed, profile, n) for n in numbers])


@cache
def unsorted_campaign(seed, profile):
    """In this order, the position of the first failure is the least `--count` that finds it."""
    plan = Plan(seed, profile)
    slots = sorted(plan.slots(DEFAULT_COUNT), key=lambda slot: slot.number)
    return Campaign(plan, [cache(partial(plan.vector, slot)) for slot in slots])


@cache
def sorted_campaign(seed, profile):
    return Campaign.generated(Plan(seed, profile), DEFAULT_COUNT)


def vectors_taken(subject, campaigns):
    runs = [run_trials(subject, campaign) for campaign in campaigns]
    taken = [len(trials) for trials in runs if trials[-1].reply.fault]
    if len(taken) < len(runs):
        return f"missed on {len(runs) - len(taken)} of {len(runs)}"
    return f"{median(taken)} ({max(taken)})"


def shrunk_size(subject, campaign):
    return first_failure(subject, campaign, run_trials(subject, campaign)).vector.size


def main():
    print("| Fault | Profile | These vectors | Uniform trees | Shrunk to n ≤ |")
    print("|---|---|---|---|---|")
    for wrong in WRONG_SOLVERS:
        subject, profile = as_subject(wrong.solve), PROFILES[wrong.profile]
        ours = vectors_taken(subject, [unsorted_campaign(seed, profile) for seed in SEEDS])
        theirs = vectors_taken(subject, [uniform_campaign(seed, profile) for seed in SEEDS])
        campaigns = (sorted_campaign(seed, profile) for seed in SEEDS)
        size = max(shrunk_size(subject, campaign) for campaign in campaigns)
        print(f"| {wrong.fault} | {wrong.profile} | {ours} | {theirs} | {size:,} |", flush=True)


if __name__ == "__main__":
    main()
