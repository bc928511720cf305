"""How many vectors each wrong solver takes to fail, beside uniformly random trees.

    python -m tests.campaigns.catch_rates

Prints the table of docs/validating.md.
"""

from functools import cache, partial
from statistics import median

import networkx

from kcenter_exact.harness.campaign import Campaign, first_failure, run_trials
from kcenter_exact.harness.functions import as_subject
from kcenter_exact.vectors.case import Case
from kcenter_exact.vectors.dice import Dice
from kcenter_exact.vectors.plan import DEFAULT_COUNT, generate, plan
from kcenter_exact.vectors.vector import Vector, certified
from tests.wrong_solvers import PROFILES, WRONG_SOLVERS

SEEDS = range(5)


@cache
def uniform(seed, profile, number):
    """Draw the size, the labelled tree, k and every value uniformly from the profile."""
    dice = Dice.seeded(f"uniform/{seed}/{number}")
    size = dice.between(*profile.vertices)
    code = [dice.between(0, size - 1) for _ in range(size - 2)]
    pairs = networkx.from_prufer_sequence(code).edges if size > 1 else []
    edges = tuple((u + 1, v + 1, dice.between(*profile.length_range)) for u, v in pairs)
    weights = tuple(dice.between(*profile.weight_range) for _ in range(size))
    existing = dice.sample(range(1, size + 1), dice.between(*profile.existing_count.part(0, size)))
    k = dice.between(*profile.centers.part(0 if existing else 1, size))
    case = Case(weights, edges, k, tuple(existing), profile.sites)
    return Vector(str(number), (), case, certified(case))


def uniform_campaign(seed, profile):
    numbers = range(DEFAULT_COUNT)
    return Campaign(seed, profile, [partial(uniform, seed, profile, number) for number in numbers])


def unsorted_campaign(seed, profile):
    """In this order, the position of the first failure is the least `--count` that finds it."""
    slots = sorted(plan(seed, DEFAULT_COUNT, profile), key=lambda slot: slot.number)
    return Campaign(seed, profile, [partial(generate, seed, profile, slot) for slot in slots])


def vectors_taken(subject, campaigns):
    runs = [run_trials(subject, campaign) for campaign in campaigns]
    taken = [len(trials) for trials in runs if trials[-1].reply.fault]
    if len(taken) < len(runs):
        return f"missed on {len(runs) - len(taken)} of {len(runs)}"
    return f"{median(taken)} ({max(taken)})"


def shrunk_size(subject, campaign):
    return first_failure(subject, campaign, run_trials(subject, campaign)).vector.case.size


def main():
    print("| Fault | Profile | These vectors | Uniform trees | Shrunk to n ≤ |")
    print("|---|---|---|---|---|")
    for wrong in WRONG_SOLVERS:
        subject, profile = as_subject(wrong.solve), PROFILES[wrong.profile]
        ours = vectors_taken(subject, [unsorted_campaign(seed, profile) for seed in SEEDS])
        theirs = vectors_taken(subject, [uniform_campaign(seed, profile) for seed in SEEDS])
        campaigns = (Campaign.generated(seed, DEFAULT_COUNT, profile) for seed in SEEDS)
        size = max(shrunk_size(subject, campaign) for campaign in campaigns)
        print(f"| {wrong.fault} | {wrong.profile} | {ours} | {theirs} | {size:,} |", flush=True)


if __name__ == "__main__":
    main()
