"""`kcenter explain`: what it reports is replayed on the original tree, and must be true there."""

import json
from dataclasses import replace
from fractions import Fraction

import pytest

from kcenter_exact import EdgePoint, Instance, Tree, solve
from kcenter_exact.solvers import linear
from kcenter_exact.study.explain import explain, explanation_document, facts, story_text, tell
from tests.benchmarks.shapes import make_tree
from tests.reference import all_runs, recorded
from tests.study.explaining import BRANCHING40, PATH17, SHORT, explained, random_instance


def radius_with(instance, demands):
    tree = instance.tree
    weights = tuple(w * (v in demands) for v, w in zip(tree.vertices, tree.weights, strict=True))
    return solve(replace(tree, weights=weights), instance.k, instance.existing).radius


def ways_from(tree, vertex, points):
    """Count the edges at a vertex through which some of the points are reached."""
    hub, ways = tree.index(vertex), set()
    for node, height in map(tree.locate, points):
        while node and node != hub and tree.parents[node] != hub:
            node = tree.parents[node]
        if node != hub or height:
            ways.add(node if node and node != hub else "up")
    return len(ways)


@pytest.mark.slow
@pytest.mark.parametrize("use_bracket", [True, False])
def test_every_statement_holds_on_the_original_tree(use_bracket):
    seen = set()
    for instance in map(random_instance, range(40)):
        told = explain(instance, use_bracket)
        radius = solve(instance.tree, instance.k, instance.existing).radius
        run = told.run
        assert run.radius == radius == radius_with(instance, facts.demands_of(run.remainder))
        assert {*told.set_aside, *facts.demands_of(run.problem)} == set(instance.tree.vertices)
        for _, played, after in facts.numbered_rounds(run):
            fates = facts.fates(played, after)
            left = set(facts.demands_of(played.problem)).difference(*fates.values())
            assert left == set(facts.demands_of(after))
            assert all(bound.holds for bound in facts.bounds_of(played))
            assert played.radius in (None, radius)
            assert (played.bracket is not None) == use_bracket
            assert not use_bracket or played.bracket.holds(radius)
            for made in played.comparisons:
                seen.add((made.purpose, facts.answered_by(made)))
                if made.radius is not None:
                    sign = (made.radius > radius) - (made.radius < radius)
                    assert made.side.value == "<=>"[sign + 1]
            for fate, vertices in fates.items():
                for vertex in vertices:
                    ways = ways_from(instance.tree, vertex, after.name)
                    assert fate == {1: "deleted", 2: "spliced"}.get(ways, "flagged")
                    seen.add(fate)
        assert story_text(tell(told)).splitlines()[-1].startswith(f"Radius: {radius}")
        assert json.loads(json.dumps(explanation_document(told)))["radius"] == str(radius)
    answers = ["test", "bracket"] if use_bracket else ["test"]
    assert seen == {"deleted", "spliced", "flagged", ("median", "test")} | {
        (purpose, answer) for purpose in ("candidate", "branch") for answer in answers
    }


def calls_of(run):
    """Every comparison that made a recursive call, at any depth, in the order of the calls."""
    for played in run["rounds"]:
        for made in played["comparisons"]:
            assert made["recursive_call"] == (made["call"] is not None)
            if made["call"]:
                yield made
                yield from calls_of(made["call"])


def point_of(document):
    if "vertex" in document:
        return int(document["vertex"])
    return EdgePoint(*map(int, document["edge"]), document["offset"])


def test_each_recursive_call_is_a_true_run_of_its_own():
    nested = 0
    two_deep = Instance(make_tree("random", 36), 3)
    for instance in [two_deep, *(random_instance(seed, size=80) for seed in range(12))]:
        calls = list(calls_of(explanation_document(explain(instance), True)))
        assert len(calls) == len(list(all_runs(recorded(instance, use_bracket=True)))) - 1
        for made in calls:
            call, radius = made["call"], Fraction(made["radius"])
            part = Instance(instance.tree, call["p"], list(map(point_of, call["existing"])))
            assert (call["p"], call["radius"]) == (made["centers"], made["radius"])
            for demands in call["demands"], call["remaining"]:
                assert radius_with(part, set(map(int, demands))) == radius
            for low, high in (played["bracket"].values() for played in call["rounds"]):
                assert Fraction(low) < radius < Fraction(high or radius + 1)
            nested += len(list(calls_of(call)))
    assert nested


def test_a_call_begins_with_the_bracket_as_it_stands():
    second = json.loads(explained(BRANCHING40, "--json", "--calls"))["rounds"][1]
    assert second["bracket"] == {"low": "21/4", "high": "12"}
    candidate, branch, _ = second["comparisons"]
    assert (candidate["radius"], candidate["side"]) == ("9", ">")
    assert branch["call"]["rounds"][0]["bracket"] == {"low": "21/4", "high": "9"}


def test_calls_are_given_only_on_request():
    def without_calls(entries):
        return {key: value for key, value in entries.items() if key != "call"}

    asked = explained(BRANCHING40, "--json", "--calls")
    assert json.loads(asked, object_hook=without_calls) == json.loads(
        explained(BRANCHING40, "--json")
    )


def test_the_bounds_stand_beside_the_counts_of_the_round():
    for played in json.loads(explained(BRANCHING40, "--json", "--no-bracket"))["rounds"]:
        n, sizes = len(played["demands"]), [len(c["demands"]) for c in played["candidates"]]
        expected = {
            "demands": (n, 18),
            "candidates": (len(sizes), 3),
            "smallest candidate": (min(sizes), n // 6),
            "largest candidate": (max(sizes), 2 * (n // 6) - 1),
            "recursive calls": (sum(c["recursive_call"] for c in played["comparisons"]), 3),
        }
        if played["tie"] is None:
            expected["pruned"] = sum(map(len, played["pruned"].values())), Fraction(n, 48)
        assert {
            b["name"]: (b["actual"], Fraction(b["limit"])) for b in played["bounds"]
        } == expected


def test_a_broken_bound_would_be_shown(monkeypatch):
    monkeypatch.setattr(facts, "bounds_of", lambda _: [facts.Bound("pruned", 1, ">=", "n/16k", 2)])
    assert "pruned 1 >= n/16k = 2 FAILS" in explained(PATH17)


def test_a_wrong_radius_is_never_printed(monkeypatch):
    run = linear.run
    monkeypatch.setattr(linear, "run", lambda *a, **k: replace(run(*a, **k), radius=Fraction(5)))
    assert "failed its own check" in explained(PATH17, status=1)


def test_the_path_ends_at_the_true_radius():
    text = explained(PATH17)
    assert text.endswith("\nRadius: 24/5\n")
    assert "C1 with 1 new center needs radius 10/3 (recursive call) < r* (test)" in text
    assert "(15, 16): 15 has more slack at 12; the pair can turn at radius 5" in text
    assert "(bracket)" in text
    assert "(bracket)" not in explained(PATH17, "--no-bracket")


def test_the_branching_example_has_every_kind_of_round():
    rounds = json.loads(explained(BRANCHING40, "--json"))["rounds"]
    kinds = {(r["component"]["type"], r["component"]["last"]) for r in rounds if r["component"]}
    assert kinds == {("a", False), ("b", False), ("b", True)}
    assert all(any(r["pruned"][fate] for r in rounds) for fate in rounds[0]["pruned"])
    assert rounds[1]["centroid"] == {"vertex": "35"}
    assert rounds[1]["direction"]["toward"] == {"vertex": "7"}


def test_as_printed_points_at_the_round_and_shows_both_radii():
    text = explained(PATH17, "--as-printed")
    assert "Round 1: n = 17  <-- the first round that changes the radius" in text
    assert "FALLS from 24/5 to 100/21" in text
    assert text.endswith("Radius as printed: 100/21\nTrue radius: 24/5\n")
    document = json.loads(explained(PATH17, "--as-printed", "--json"))
    assert (document["printed_radius"], document["true_radius"]) == ("100/21", "24/5")
    assert (document["first_wrong_round"], document["rounds"][0]["pruned"]) == (1, ["16"])


def test_as_printed_reports_where_the_text_stops():
    unweighted = Instance(Tree.from_edges([(v, v + 1, 1) for v in range(30)]), 1)
    text = explained(unweighted, "--as-printed")
    assert "divides by zero" in text
    assert text.endswith("Radius as printed: none\nTrue radius: 15\n")


def test_as_printed_plays_no_round_below_n0():
    text = explained(PATH17, "--as-printed", "--n0", 18)
    assert "No round is played" in text
    assert text.endswith("Radius as printed: 24/5\nTrue radius: 24/5\n")


@pytest.mark.parametrize(
    ("instance", "ending", "radius"),
    [
        (Instance(SHORT, 1), "base-case", "3"),
        (Instance(SHORT, 1, [EdgePoint("a", "b", 1)]), "base-case", "1"),
        (Instance(SHORT, 0, [EdgePoint("a", "b", 1)]), "no-new-centers", "5"),
        (Instance(SHORT, 3), "radius-zero", "0"),
        (Instance(SHORT, 10**5000), "radius-zero", "0"),
        (Instance(Tree.from_edges([], {"a": 1}), 1), "radius-zero", "0"),
        (Instance(Tree.from_edges([("a", "b", 1)], default_weight=0), 0), "no-new-centers", "0"),
    ],
)
def test_instances_without_rounds(instance, ending, radius):
    document = json.loads(explained(instance, "--json"))
    assert (document["rounds"], document["ending"], document["radius"]) == ([], ending, radius)
    assert explained(instance).endswith(f"\nRadius: {radius}\n")
    assert explained(instance, "--as-printed").endswith(f"\nTrue radius: {radius}\n")


@pytest.mark.slow
def test_text_is_abridged_and_json_is_not():
    instance = random_instance(1, size=2000)
    text, rounds = explained(instance), json.loads(explained(instance, "--json"))["rounds"]
    assert len(rounds[0]["demands"]) > 1500
    assert max(map(len, text.splitlines())) <= 100
    assert len(text.splitlines()) < 30 * (len(rounds) + 1)


def test_long_numbers_are_rounded_on_the_way_and_exact_at_the_end():
    instance = Instance(Tree.from_edges([(v, v + 1, f"{v + 1}e5000") for v in range(12)]), 1)
    *earlier, last = explained(instance).splitlines()
    assert max(map(len, earlier)) <= 100
    assert last == "Radius: 39" + "0" * 5000


@pytest.mark.parametrize("options", [[], ["--as-printed"], ["--json"]])
def test_names_cannot_steer_the_terminal(options):
    names = [f"\a\x1b]0;{v}\n" for v in range(20)]
    tree = Tree.from_edges([(names[v], names[v + 1], 1) for v in range(19)])
    text = explained(Instance(tree, 1), *options)
    assert "]0;19" in text
    assert text.replace("\n", "").isprintable()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--sites", "vertices"], "restricted to vertices"),
        (["--sites", "vertices", "--as-printed"], "restricted to vertices"),
        (["--sites", "leaves"], "or to listed sites"),
        (["--sites", "leaves", "--as-printed"], "or to listed sites"),
        (["-k", 0], "no existing center"),
        (["--n0", 9], "--n0 needs --as-printed"),
        (["--calls"], "--calls needs --json"),
        (["--calls", "--json", "--as-printed"], "has no --calls"),
    ],
)
def test_refusals(options, message):
    assert message in explained(PATH17, *options, status=2)


def test_too_many_centers_are_refused():
    assert "at most 16 centers" in explained(BRANCHING40, "-k", 17, status=2)


def test_as_printed_says_which_n0_would_play_a_round():
    assert "n = 17 is below n0 = 25; try --n0 17" in explained(PATH17, "--as-printed", "-k", 3)
    assert "Round 1" in explained(PATH17, "--as-printed", "-k", 3, "--n0", 17)
