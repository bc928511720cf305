"""The generator keeps to the profile, reaches the cases that matter, and repeats itself."""

from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import assume, find, given
from hypothesis import strategies as st

from kcenter_exact import InputError, solve, strategies
from kcenter_exact.formats.protocol import read_protocol
from kcenter_exact.vectors import Profile
from kcenter_exact.vectors.case import Case
from kcenter_exact.vectors.dice import Dice
from kcenter_exact.vectors.plan import MEANINGS, generate, plan
from kcenter_exact.vectors.traits import traits
from kcenter_exact.vectors.vector import certified

UNIT = Profile(sites="vertices", weight_range="0..1", length_range=1, centers="1..3")


def vectors(profile, count, seed=0):
    return [generate(seed, profile, slot) for slot in plan(seed, count, profile)]


def assert_within(profile, case):
    """Read the text as a tested program would, without the package's own `admits`."""
    head, weights, *edges, existing = ([*map(int, row.split())] for row in case.text().splitlines())
    n, k, s = head
    assert (len(weights), len(edges), len(set(existing))) == (n, n - 1, s)
    assert k + s > 0
    assert case.sites == profile.sites
    for values, (low, high) in [
        ([n], profile.vertices),
        ([k], profile.centers),
        ([s], profile.existing_count),
        (weights, profile.weight_range),
        ([length for _, _, length in edges], profile.length_range),
    ]:
        assert all(low <= value <= high for value in values)


def spans(*ends):
    return st.tuples(st.sampled_from(ends), st.sampled_from(ends)).map(lambda e: tuple(sorted(e)))


@st.composite
def profiles(draw):
    ranges = {
        "vertices": draw(spans(1, 2, 3, 4, 5, 9, 17)),
        "centers": draw(spans(0, 1, 2, 3, 20)),
        "existing_count": draw(spans(0, 1, 2, 5)),
        "weight_range": draw(spans(0, 1, 2, 20, 10**9, 10**20)),
        "length_range": draw(spans(0, 1, 2, 20, 10**9, 10**20)),
    }
    assume(ranges["existing_count"][0] <= ranges["vertices"][1])
    assume(ranges["centers"][1] or ranges["existing_count"][1])
    return Profile(sites=draw(st.sampled_from(["anywhere", "vertices"])), **ranges)


@given(profiles(), st.integers(0, 99))
def test_every_vector_is_within_its_profile(profile, seed):
    for slot in plan(seed, 48, profile)[seed % 3 :: 3]:
        assert_within(profile, generate(seed, profile, slot).case)


@given(profiles(), st.data())
def test_every_drawn_instance_is_within_its_profile(profile, data):
    assert_within(profile, Case.of(data.draw(strategies.instances(profile))))


@pytest.mark.parametrize(
    "options",
    [
        {"vertices": "0..5"},
        {"vertices": "5..2"},
        {"vertices": "1..2..3"},
        {"vertices": "1..1e7"},
        {"vertices": "1..3", "existing_count": "4..5"},
        {"centers": "0..0"},
        {"weight_range": "-1..3"},
        {"weight_range": "0.5..3"},
        {"weight_range": "1..."},
        {"length_range": "many"},
        {"length_range": None},
        {"sites": "edges"},
    ],
)
def test_an_impossible_profile_is_refused(options):
    with pytest.raises(InputError):
        Profile(**options)


def test_every_flag_is_reached():
    wide = Profile(existing_count="0..3", weight_range="0..1e9", length_range="0..1e9")
    seen = Counter(flag for vector in vectors(wide, 300) for flag in vector.flags)
    assert seen.keys() == MEANINGS.keys() - {"forged", "shrunk"}


@pytest.mark.parametrize("sites", ["anywhere", "vertices"])
def test_rival_pairs_differ_by_less_than_a_double_can_see(sites):
    wide = Profile(sites=sites, weight_range="1..1e9", length_range="1..1e9")
    rivals = [vector for vector in vectors(wide, 200) if "rival-pairs" in vector.flags]
    assert sum("near-tie" in vector.flags for vector in rivals) >= 3


def test_ties_are_measured():
    def flags(weights):
        case = Case(weights, ((1, 2, 1), (2, 3, 9), (3, 4, 1)), 2, (), "anywhere")
        return {"exact-tie", "near-tie"} & set(traits(case, certified(case)))

    big = 10**9
    assert flags((2, 2, 2, 2)) == {"exact-tie"}
    assert flags((big, big, big - 1, big + 1)) == {"near-tie"}
    assert flags((9, 9, 8, 10)) == set()


def test_the_largest_size_comes_as_a_path_and_as_a_star_but_seldom():
    found = vectors(Profile(vertices="1..300"), 100)
    sizes = [vector.case.size for vector in found]
    assert sizes == sorted(sizes)
    assert sizes[0] == 1
    assert sizes[75] <= 41
    ends = (Counter(v for edge in x.case.edges for v in edge[:2]) for x in found[-12:])
    assert {2, 299} <= {max(degrees.values()) for degrees in ends if len(degrees) == 300}


def test_a_vector_depends_on_the_seed_and_not_on_the_count():
    assert set(vectors(UNIT, 20)) < set(vectors(UNIT, 40))
    assert vectors(UNIT, 20) != vectors(UNIT, 20, seed=1)


def test_the_text_is_the_protocol():
    for vector in vectors(Profile(existing_count="0..2"), 40):
        read = read_protocol(vector.case.text())
        assert solve(read.tree, read.k, read.existing).radius == vector.solution.radius


def test_dice_reach_both_ends():
    dice = Dice.seeded("ends")
    assert {dice.between(3, 6) for _ in range(99)} == {3, 4, 5, 6}
    assert {dice.by_magnitude(3, 8) for _ in range(99)} == {3, 4, 5, 6, 7, 8}


def test_strategies_shrink_to_a_plain_instance():
    def is_fractional(instance):
        return solve(instance.tree, instance.k).radius.denominator > 1

    instance = find(strategies.instances(Profile(vertices="1..4")), is_fractional)
    assert solve(instance.tree, instance.k).radius == Fraction(1, 2)


@given(strategies.trees(UNIT))
def test_trees_keep_to_the_profile(tree):
    assert {*tree.weights} <= {0, 1}
    assert {*tree.lengths[1:]} <= {1}
