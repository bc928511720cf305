"""Shrinking from large trees, where the order of the vectors cannot do the work for it."""

import pytest

from kcenter_exact.harness.campaign import Campaign, first_failure, run_trials
from kcenter_exact.harness.functions import as_subject
from kcenter_exact.harness.shrinking import shrink
from kcenter_exact.vectors import Profile
from kcenter_exact.vectors.case import Case
from tests.vectors.test_generation import assert_within, vectors
from tests.wrong_solvers import PROFILES, WRONG_SOLVERS


def shrunk(case, fails, profile, seconds=600):
    failed = [case]

    def record(candidate):
        assert_within(profile, candidate)
        if fails(candidate):
            failed.append(candidate)
        return failed[-1] is candidate

    return shrink(case, record, profile, seconds), failed[-1]


@pytest.mark.parametrize(
    "wrong", [w for w in WRONG_SOLVERS if w.shrinks_to_eight], ids=lambda wrong: wrong.fault
)
def test_the_largest_failure_shrinks_to_eight_vertices(wrong):
    subject, campaign = as_subject(wrong.solve), Campaign.generated(0, 500, PROFILES[wrong.profile])
    campaign = campaign._replace(vectors=campaign.vectors[::-1])
    failure = first_failure(subject, campaign, run_trials(subject, campaign))
    assert failure.vector.case.size <= 8 < failure.first.size
    assert failure.fault.verdict == failure.first.reply.fault.verdict
    assert failure.minimal


@pytest.mark.parametrize(
    "profile",
    [
        Profile(sites="vertices", weight_range="0..1", length_range=1),
        Profile(vertices="6..30", centers="2..4", existing_count="2..3", weight_range="5..9"),
        Profile(centers=0, existing_count="0..2", length_range="3..1e12"),
    ],
)
def test_shrinking_ends_at_the_bottom_of_the_profile_and_never_leaves_it(profile):
    for vector in vectors(profile, 20)[-5:]:
        minimal, case = shrunk(vector.case, lambda case: True, profile)
        assert minimal
        assert case.size == profile.vertices.low
        assert set(case.weights) == {max(1, profile.weight_range.low)}


def test_a_threshold_is_found_exactly_and_a_needed_zero_stays():
    case = Case((0, 0, 10**9), ((3, 1, 0), (2, 1, 77)), 2, (), "anywhere")
    profile = Profile(weight_range="0..1e9", length_range="0..99")
    _, case = shrunk(case, lambda case: max(case.weights) > 46340 and 0 in case.lengths, profile)
    assert sorted(case.weights) == [1, 46341]
    assert (case.edges, case.k) == (((1, 2, 0),), 1)


def test_a_fault_of_size_stops_at_that_size():
    profile = Profile(vertices="1..90")
    _, case = shrunk(vectors(profile, 20)[-1].case, lambda case: case.size > 32, profile)
    assert case.size == 33
    assert {*case.weights, *case.lengths} == {1}


def test_running_out_of_time_is_told():
    case = vectors(Profile(), 20)[-1].case
    assert shrunk(case, lambda case: True, Profile(), seconds=0) == (False, case)
