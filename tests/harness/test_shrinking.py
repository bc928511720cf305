"""Shrinking from large trees, where the order of the vectors cannot do the work for it."""

from fractions import Fraction
from itertools import pairwise

import pytest

from kcenter_exact.contest import Case
from kcenter_exact.harness.campaign import Campaign, run_trials
from kcenter_exact.harness.failures import first_failure
from kcenter_exact.harness.functions import as_subject
from kcenter_exact.harness.shrinking import shrink
from kcenter_exact.harness.verdicts import Rules, judge
from kcenter_exact.vectors import DEFAULT_COUNT, Plan, Profile, certified
from tests.vectors.cases import assert_within, vectors
from tests.wrong_solvers import PROFILES, WRONG_SOLVERS


def shrunk(case, fails, profile, seconds=600):
    failed = [case]

    def record(cases):
        [candidate] = cases
        assert_within(profile, candidate)
        if fails(candidate):
            failed.append(candidate)
        return failed[-1] is candidate

    return shrink([case], record, profile, seconds), failed[-1]


@pytest.mark.slow
@pytest.mark.parametrize(
    "wrong", [w for w in WRONG_SOLVERS if w.shrinks_to_eight], ids=lambda wrong: wrong.fault
)
def test_the_largest_failure_shrinks_to_eight_vertices(wrong):
    subject = as_subject(wrong.solve)
    campaign = Campaign.generated(Plan(0, PROFILES[wrong.profile]), DEFAULT_COUNT)
    campaign = campaign._replace(vectors=campaign.vectors[::-1])
    failure = first_failure(subject, campaign, run_trials(subject, campaign))
    assert failure.vector.size <= 8 < failure.first.size
    assert failure.fault.verdict == failure.first.reply.fault.verdict
    assert failure.minimal


@pytest.mark.parametrize(
    "profile",
    [
        Profile(sites="vertices", weight_range="0..1", length_range=1),
        Profile(vertices="6..30", centers="2..4", existing_count="2..3", weight_range="5..9"),
        Profile(centers=0, existing_count="0..2", length_range="3..1e12"),
        Profile(sites="listed", vertices="4..30", radius_range="2..50", weight_range="1..9"),
        Profile(layout="n k; parent length", vertices="5..30", require="3 <= k < n"),
        Profile(layout="n k; parent child length", vertices="4..30"),
        Profile(layout="n k; distance..."),
        Profile(layout="u v length", centers=1),
    ],
)
def test_shrinking_ends_at_the_bottom_of_the_profile_and_never_leaves_it(profile):
    for vector in vectors(profile, 20)[-5:]:
        minimal, case = shrunk(*vector.cases, lambda case: True, profile)
        assert minimal
        assert case.size == profile.vertices.low
        assert set(case.weights) == {max(1, profile.weight_range.low)}


def test_a_threshold_is_found_exactly_and_a_needed_zero_stays():
    case = Case.from_edges((0, 0, 10**9), ((3, 1, 0), (2, 1, 77)), 2, (), "anywhere")
    profile = Profile(weight_range="0..1e9", length_range="0..99")
    _, case = shrunk(case, lambda case: max(case.weights) > 46340 and 0 in case.lengths, profile)
    assert sorted(case.weights) == [1, 46341]
    assert (case.edges, case.k) == (((1, 2, 0),), 1)


def test_a_fault_of_size_stops_at_that_size():
    profile = Profile(vertices="1..90")
    _, case = shrunk(vectors(profile, 20)[-1].cases[0], lambda case: case.size > 32, profile)
    assert case.size == 33
    assert {*case.weights, *case.lengths} == {1}


def test_running_out_of_time_is_told():
    case = vectors(Profile(), 20)[-1].cases[0]
    assert shrunk(case, lambda case: True, Profile(), seconds=0) == (False, case)


def test_requirements_bind_shrinking():
    profile = Profile(require=["k < demands", "leaves >= 3"], sites="leaves")
    _, case = shrunk(vectors(profile, 20)[-1].cases[0], lambda case: True, profile)
    assert (case.size, case.k, len(case.sites)) == (4, 1, 3)


def test_a_fixed_k_keeps_room_for_its_centers():
    profile = Profile(centers=3)
    assert shrunk(vectors(profile, 20)[-1].cases[0], lambda case: True, profile)[1].size == 3


def test_several_cases_shrink_to_the_fewest():
    profile, failed = Profile(layout="t; n k; u v"), []

    def smaller_after_larger(cases):
        if fails := any(a.size > b.size for a, b in pairwise(cases)):
            failed.append(cases)
        return fails

    inputs = (vector.cases for vector in vectors(profile, 30))
    cases = next(cases for cases in inputs if len(cases) > 3 and smaller_after_larger(cases))
    assert shrink(cases, smaller_after_larger, profile, 600)
    assert [case.size for case in failed[-1]] == [2, 1]


def farthest_first(case):
    """Gonzalez's approximation, from vertex 1."""
    rows, centers = case.distances(), [0]
    while len(centers) < case.k:
        centers.append(max(range(case.size), key=lambda v: min(rows[v][c] for c in centers)))
    return " ".join(str(center + 1) for center in centers)


@pytest.mark.slow
@pytest.mark.parametrize("ratio", [Fraction(3, 2), Fraction(19, 10)])
def test_a_ratio_that_is_passed_shrinks_to_the_tight_example(ratio):
    profile = Profile(layout="n k; distance...", answer="center...", length_range="1..1000")

    def fails(case):
        return bool(
            judge(profile, [certified(case)], farthest_first(case), Rules(ratio=ratio)).fault
        )

    failing = [vector.cases[0] for vector in vectors(profile, 40) if fails(*vector.cases)]
    assert failing[-1].size > 20
    assert {shrunk(case, fails, profile)[1].size for case in failing[-3:]} <= {3, 4, 5}
