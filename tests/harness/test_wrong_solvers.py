"""The default count catches every wrong solver on five seeds, and accuses no right one."""

from functools import cache

import pytest

from kcenter_exact.harness.campaign import Campaign, run_trials
from kcenter_exact.harness.failures import first_failure
from kcenter_exact.harness.functions import as_subject
from kcenter_exact.vectors import Profile
from kcenter_exact.vectors.plan import DEFAULT_COUNT, Plan
from tests.wrong_solvers import PROFILES, WRONG_SOLVERS, library
from tests.wrong_solvers.textbook import Textbook, TextbookOnVertices

pytestmark = pytest.mark.slow

SEEDS = range(5)


@cache
def campaign(seed, profile):
    """The default campaign, with each vector made only once for all the solvers."""
    fresh = Campaign.generated(Plan(seed, profile), DEFAULT_COUNT)
    return fresh._replace(vectors=[cache(make) for make in fresh.vectors])


@pytest.mark.parametrize("wrong", WRONG_SOLVERS, ids=lambda wrong: wrong.fault)
def test_a_wrong_solver_is_caught_and_shrunk(wrong):
    subject = as_subject(wrong.solve)
    for seed in SEEDS:
        vectors = campaign(seed, PROFILES[wrong.profile])
        if not wrong.shrinks_to_eight:  # the same vectors, in an order that saves time
            vectors = vectors._replace(vectors=vectors.vectors[::-1])
        trials = run_trials(subject, vectors)
        assert trials[-1].reply.fault, f"it passes with seed {seed}"
        if wrong.shrinks_to_eight:
            assert first_failure(subject, vectors, trials).vector.size <= 8


@pytest.mark.parametrize(
    ("solver", "profile", "seeds"),
    [
        (Textbook.solve, PROFILES["default"], SEEDS),
        (Textbook.solve, PROFILES["existing"], [0]),
        (Textbook.solve, PROFILES["wide"], [1]),
        (TextbookOnVertices.solve, Profile(sites="vertices", existing_count="0..3"), [2]),
        (library, PROFILES["deep"], [3]),
    ],
)
def test_a_right_solver_is_never_accused(solver, profile, seeds):
    for seed in seeds:
        trials = run_trials(as_subject(solver), campaign(seed, profile))
        assert [trial.reply.fault for trial in trials] == [None] * DEFAULT_COUNT
