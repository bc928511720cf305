"""The generator keeps to the profile, reaches the cases that matter, and repeats itself."""

from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import assume, find, given
from hypothesis import strategies as st

from kcenter_exact import InputError, solve, strategies
from kcenter_exact.contest import PROTOCOL, Case, program_input, write_input
from kcenter_exact.formats import ReadOptions, ReadReport
from kcenter_exact.formats.protocol import read_protocol
from kcenter_exact.vectors import Profile
from kcenter_exact.vectors.flags import traits
from kcenter_exact.vectors.manifest import meanings
from kcenter_exact.vectors.plan import GENERATOR, Plan, Slot
from kcenter_exact.vectors.rng import Rng
from kcenter_exact.vectors.vector import certified
from tests.vectors.cases import assert_within, vectors

UNIT = Profile(sites="vertices", weight_range="0..1", length_range=1, centers="1..3")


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
    return Profile(
        sites=draw(st.sampled_from(["anywhere", "vertices", "listed", "leaves"])), **ranges
    )


@pytest.mark.slow
@given(profiles(), st.integers(0, 99), st.integers(1, GENERATOR))
def test_every_vector_is_within_its_profile(profile, seed, generator):
    plan = Plan(seed, profile, generator)
    for number in range(1 + seed % 3, 49, 3):
        assert_within(profile, *plan.vector(Slot(0, number)).cases)


@pytest.mark.slow
@pytest.mark.parametrize(
    "options",
    [
        {"sites": "listed", "existing_count": "0..2"},
        {"sites": "listed", "radius_range": "0..9"},
        {"sites": "leaves", "radius_range": "0..400", "existing_count": "0..1"},
        {"sites": "demands", "weight_range": "0..1"},
        {"layout": "t; n; e... r; u v", "existing_count": 1, "demands": "leaves"},
        {"layout": "n k; w; parent length", "demands": "leaves", "require": "demands >= 3"},
        {"layout": "n; parent", "radius_range": 2, "require": "leaves == 2"},
        {"require": ["1 < k < demands", "leaves <= 4", "n != 7"]},
        {"require": "k > n", "vertices": "1..9", "centers": "1..12"},
        {"require": "demands == 1, leaves > 20"},
        {"layout": "n r; u v length", "require": "0 < r < n"},
        {"require": "n <= 3, k == n"},
        {"layout": "n k; parent child length", "require": "leaves > 2"},
    ],
    ids=str,
)
def test_preconditions_bind_every_vector(options):
    profile = Profile(**options)
    for vector in vectors(profile, 30):
        for case in vector.cases:
            assert_within(profile, case)


@pytest.mark.slow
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
        {"sites": "listed", "layout": "n k; u v"},
        {"layout": "n k c; u v; site"},
        {"layout": "n; u v"},
        {"layout": "n; u v", "centers": "1..2"},
        {"layout": "n; u v", "centers": 1, "radius_range": 1},
        {"layout": "n k; u v", "radius_range": 1},
        {"layout": "n r; u v", "centers": 1},
        {"layout": "n k; u v", "weight_range": (0, 20)},
        {"layout": "n k; u v", "existing_count": 1},
        {"layout": "n k; u v; e..."},
        {"answer": "radius center..."},
        {"layout": "n k; u v", "answer": "all-centers", "sites": "vertices"},
        {"layout": "t; n r; u v", "answer": "center...", "sites": "vertices"},
        {"layout": "n k; distance...", "vertices": "1..2001"},
        {"layout": "n k; distance...", "sites": "leaves"},
        {"first_vertex": 2},
        {"input_file": "../in"},
        {"require": "k < r"},
        {"require": "k < k"},
        {"require": "n > 30"},
        {"require": "k"},
        {"require": "k < n - 1"},
        {"require": "print(1) < 2"},
    ],
)
def test_an_impossible_profile_is_refused(options):
    with pytest.raises(InputError):
        Profile(**options)


@pytest.mark.slow
def test_every_flag_is_reached():
    wide = Profile(existing_count="0..3", weight_range="0..1e9", length_range="0..1e9")
    seen = Counter(flag for vector in vectors(wide, 300) for flag in vector.flags)
    assert seen.keys() == meanings(GENERATOR, wide).keys() - {"forged", "shrunk"}


@pytest.mark.slow
@pytest.mark.parametrize("sites", ["anywhere", "vertices"])
def test_rival_pairs_differ_by_less_than_a_double_can_see(sites):
    wide = Profile(sites=sites, weight_range="1..1e9", length_range="1..1e9")
    rivals = [vector for vector in vectors(wide, 200) if "rival-pairs" in vector.flags]
    assert sum("near-tie" in vector.flags for vector in rivals) >= 3


def test_ties_are_measured():
    def flags(weights):
        case = Case.from_edges(weights, ((1, 2, 1), (2, 3, 9), (3, 4, 1)), 2, (), "anywhere")
        return {"exact-tie", "near-tie"} & set(traits(certified(case)))

    big = 10**9
    assert flags((2, 2, 2, 2)) == {"exact-tie"}
    assert flags((big, big, big - 1, big + 1)) == {"near-tie"}
    assert flags((9, 9, 8, 10)) == set()


@pytest.mark.slow
def test_the_largest_size_comes_as_a_path_and_as_a_star_but_seldom():
    found = vectors(Profile(vertices="1..300"), 100)
    sizes = [vector.size for vector in found]
    assert sizes == sorted(sizes)
    assert sizes[0] == 1
    assert sizes[50] <= 41
    ends = (Counter(v for edge in x.cases[0].edges for v in edge[:2]) for x in found[-24:])
    assert {2, 299} <= {max(degrees.values()) for degrees in ends if len(degrees) == 300}


@pytest.mark.slow
@pytest.mark.parametrize(
    "options",
    [
        {"weight_range": "0..1", "length_range": 1},
        {"layout": "n; parent", "radius_range": 2},
    ],
    ids=str,
)
def test_coarse_values_give_no_repeats_and_few_dull_answers(options):
    profile = Profile(sites="vertices", **options)
    found = vectors(profile, 500)
    assert len({program_input(profile, vector.cases) for vector in found}) == 500
    answers = (vector.parts[0].answer for vector in found)
    numbers = [len(a.centers) if profile.radius_range else a.radius for a in answers]
    assert sum(number <= 1 for number in numbers) <= 175


@pytest.mark.parametrize("seed", range(3))
def test_middle_sizes_are_not_skipped(seed):
    slots = Plan(seed, Profile(vertices="1..10000")).slots(60)
    assert sum(100 <= slot.size <= 5000 for slot in slots) >= 5


@pytest.mark.slow
@pytest.mark.parametrize("family", ["spider", "broom", "caterpillar"])
def test_the_largest_trees_have_many_centers(family):
    found = [v.cases[0] for v in vectors(Profile(vertices="1..100"), 80) if family in v.flags]
    assert {case.k for case in found if case.size == 100} >= {33, 50, 10}
    if family == "spider":
        [case] = [case for case in found if case.k == 33]
        degrees = Counter(Counter(v for edge in case.edges for v in edge[:2]).values())
        assert degrees == {33: 1, 2: 66, 1: 33}


@pytest.mark.slow
@pytest.mark.parametrize("sites", ["anywhere", "vertices", "listed"])
def test_the_radius_of_a_cover_often_sits_on_a_tie(sites):
    found = vectors(Profile(sites=sites, radius_range="0..9999"), 60)
    assert sum("tight-radius" in vector.flags for vector in found) >= 10


def test_several_cases_have_mixed_sizes():
    sizes = [[c.size for c in v.cases] for v in vectors(Profile(layout="t; n k; u v"), 40)]
    assert {len(each) for each in sizes} == {1, 2, 3, 4, 5}
    assert sum(each != sorted(each) for each in sizes) > 10


def test_listed_sites_reach_both_forms_of_witness():
    found = vectors(Profile(sites="listed"), 40)
    assert 5 < sum("lone-witness" in vector.flags for vector in found) < 35


@pytest.mark.slow
def test_a_numpy_integer_is_a_seed():
    numpy = pytest.importorskip("numpy")
    assert vectors(UNIT, numpy.int32(5), numpy.uint64(3)) == vectors(UNIT, 5, 3)


@pytest.mark.slow
def test_a_vector_depends_on_the_seed_and_not_on_the_count():
    assert set(vectors(UNIT, 20)) < set(vectors(UNIT, 40))
    assert vectors(UNIT, 20) != vectors(UNIT, 20, seed=1)


def test_the_text_is_the_protocol():
    for vector in vectors(Profile(existing_count="0..2"), 40):
        [(case, _, solution)] = vector.parts
        [(read, _)] = read_protocol(write_input(PROTOCOL, [case]), ReadOptions(), ReadReport())
        assert solve(read.tree, read.k, read.existing).radius == solution.radius


@pytest.mark.parametrize("kind", [Rng.seeded, Rng.streamed])
def test_rolls_reach_both_ends(kind):
    rng = kind("ends")
    assert max(rng.between(0, 2**80) for _ in range(9)) > 2**70
    assert {rng.between(3, 6) for _ in range(99)} == {3, 4, 5, 6}
    assert {rng.by_magnitude(3, 8) for _ in range(99)} == {3, 4, 5, 6, 7, 8}


@pytest.mark.slow
def test_strategies_shrink_to_a_plain_instance():
    def is_fractional(instance):
        return solve(instance.tree, instance.k).radius.denominator > 1

    instance = find(strategies.instances(Profile(vertices="1..4")), is_fractional)
    assert solve(instance.tree, instance.k).radius == Fraction(1, 2)


@pytest.mark.slow
@given(strategies.trees(UNIT))
def test_trees_keep_to_the_profile(tree):
    assert {*tree.weights} <= {0, 1}
    assert {*tree.lengths[1:]} <= {1}
