"""Centers on listed sites, held to the oracle and to the definition."""

import pickle
import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import oracle
from kcenter_exact import (
    CertificateError,
    EdgePoint,
    InputError,
    Instance,
    NoCoverError,
    Solution,
    Tree,
    checker,
    cover,
    read,
    solve,
    verify,
)
from kcenter_exact.verifying import checker_instance
from tests.reference import solved
from tests.strategies import PALETTES, instances

FORK = Tree.from_edges(
    [("hub", "a", 1), ("hub", "b", 2), ("hub", "m", 3), ("m", "c", 1)], {"m": 0}, default_weight=1
)


@pytest.mark.slow
def test_the_methods_agree_and_reach_both_forms_of_witness():
    seen = Counter()

    @settings(max_examples=max(300, settings().max_examples))
    @given(instances(max_size=14, sites=("listed",), palettes=[[1, 0], [0, 2, 1, 3], *PALETTES]))
    def agree(instance):
        solution = solved(instance, "oracle")
        assert solved(instance, "fast") == solved(instance, "search") == solution
        assert set(solution.centers) <= set(instance.sites)
        tree, size = instance.tree, len(solution.witness)
        facts = {
            "lone witness": instance.k and size == 1,
            "packing": size > 1,
            "one site": len(instance.sites) == 1,
            "existing": instance.existing and instance.k,
            "zero length": 0 in tree.lengths[1:],
            "zero weight": 0 in tree.weights,
        }
        seen.update({fact: bool(holds) for fact, holds in facts.items()})

    agree()
    assert min(seen.values()) >= 10, seen


@given(instances(sites=("vertices",), max_k=6))
def test_listing_every_vertex_gives_the_solution_of_vertex_sites(instance):
    assert solved(replace(instance, sites=set(instance.tree.vertices))) == solved(instance)


@given(instances(max_size=12, sites=("listed",)), st.sampled_from([0, Fraction(1, 2), 1]))
def test_a_cover_is_refused_exactly_where_no_number_of_centers_would_do(instance, share):
    tree, existing, sites = instance.tree, instance.existing, instance.sites
    radius = solved(instance).radius * share
    if solve(tree, len(tree), existing, sites, "oracle").radius <= radius:
        assert set(cover(tree, radius, existing, sites).centers) <= set(sites)
        for vertex in tree.vertices:
            with pytest.raises(CertificateError):
                checker.check_no_cover(checker_instance(instance), radius, vertex)
    else:
        with pytest.raises(NoCoverError) as caught:
            cover(tree, radius, existing, sites)
        checker.check_no_cover(checker_instance(instance), radius, caught.value.vertex)


def test_a_false_claim_that_no_cover_exists_names_the_vertex_that_has_a_site():
    instance = checker_instance(Instance(FORK, sites=["a", "b"]))
    with pytest.raises(CertificateError) as caught:
        checker.check_no_cover(instance, 5, "c")
    assert str(caught.value) == "witness-served: a site is too close to witness 'c'"


def test_an_impossible_cover_names_the_vertex_and_what_it_needs():
    with pytest.raises(NoCoverError, match=r"vertex 'c' within the radius 9/2; .* needs 5$") as got:
        cover(FORK, "4.5", sites=["a", "b"])
    copy = pickle.loads(pickle.dumps(got.value))
    assert (copy.vertex, str(copy)) == ("c", str(got.value))


@pytest.mark.parametrize(
    ("sites", "listed"),
    [
        ("leaves", "abc"),
        ("tips", "abc"),
        ("demands", ["hub", *"abc"]),
        ({"c", "a"}, "ac"),
        (["c", "a", "c"], "ac"),
    ],
)
def test_sites_become_a_list_in_the_order_of_the_tree(sites, listed):
    assert Instance(FORK, 1, (), sites).sites == tuple(listed)
    assert Instance(FORK, 1, (), reversed([*listed, *listed])).sites == tuple(listed)


@pytest.mark.parametrize(
    ("name", "text", "leaves"),
    [
        ("t.nwk", "((a:1,b:1)x:1)root;", ("a", "b")),
        ("t.nwk", "(a:1)root;", ("a",)),
        ("t.nwk", "a;", ("a",)),
        ("t.csv", "u,v,length\nroot,x,1\nx,a,1\nx,b,1", ("root", "a", "b")),
        ("t.csv", "u,v,length\nroot,a,1", ("root", "a")),
    ],
)
def test_the_root_of_a_phylogeny_is_no_tip(tmp_path, name, text, leaves):
    (tmp_path / name).write_text(text)
    assert Instance(read(tmp_path / name).tree, 1, (), "tips").sites == leaves


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"sites": []}, "the list of sites is empty"),
        ({"sites": ["a", "z"]}, "sites: unknown vertex 'z'"),
        ({"sites": [EdgePoint("hub", "a", 0)]}, "sites: unknown vertex EdgePoint"),
        ({"sites": [["a"]]}, "sites: unknown vertex ['a']"),
        ({"sites": "a"}, "or a collection of vertices, not 'a'"),
        ({"sites": None}, "or a collection of vertices, not None"),
        ({"sites": {"a": False}}, "not a mapping"),
        ({"sites": "demands", "tree": Tree.from_edges([], {"a": 0})}, "no vertex has a positive"),
        ({"sites": ["a"], "method": "linear"}, "method 'linear'"),
    ],
)
def test_bad_sites_are_refused_by_name(options, message):
    with pytest.raises(InputError, match=re.escape(message)):
        solve(**{"tree": FORK, "k": 1, **options})


@pytest.mark.parametrize(("sites", "message"), [([], "is empty"), ([7], "site 7 is not a vertex")])
def test_the_oracle_refuses_bad_sites(sites, message):
    with pytest.raises(ValueError, match=message):
        oracle.optimal_radius([(0, 1, 1)], {0: 1, 1: 1}, 1, sites=sites)


def test_balls_may_overlap_where_there_is_no_site():
    solution = Solution(3, ["a"], ["a", "b"])  # both balls hold the hub
    tree = Tree.from_edges([("hub", "a", 1), ("hub", "b", 2)])
    verify(tree, 1, solution, sites=["a", "b"])
    with pytest.raises(CertificateError, match="witness-overlap"):
        verify(tree, 1, solution, sites=["a", "b", "hub"])


def test_an_overlap_is_seen_past_a_witness_that_reaches_no_site():
    edges = [("a", "x", 1), ("x", "b", 1), ("x", "s", 1)]
    tree = Tree.from_edges(edges, {"x": 3, "s": 0}, default_weight=1)
    with pytest.raises(CertificateError, match="both 'a' and 'b'"):
        verify(tree, 2, Solution(3, ["s"], "axb"), sites=["s"])


def test_the_tips_of_a_real_influenza_tree(real_data):
    instance = read(real_data / "newick" / "genbank_H1N1pdm_USA.rooted.tre", k=10, sites="tips")
    tree, centers = instance.tree, solved(instance).centers
    assert len(centers) == 10
    assert not set(map(tree.index, centers)) & set(tree.parents)
