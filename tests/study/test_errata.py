"""Each instance shows what its erratum says and no more, and the command reports it."""

import json
import re
import shlex
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

from kcenter_exact import EdgePoint, InputError, Instance, Tree, solve
from kcenter_exact.formats import read
from kcenter_exact.formats.documents import instance_document
from kcenter_exact.solvers.problem import Place, Problem
from kcenter_exact.study.as_printed import run_as_printed
from kcenter_exact.study.as_printed.algorithm import candidate_sequence
from kcenter_exact.study.as_printed.centers import costs
from kcenter_exact.study.errata import ERRATA, lopsided_path, questions, unit_star
from tests.running import run_kcenter

ROOT = Path(__file__).parents[2]
each_erratum = pytest.mark.parametrize("erratum", ERRATA, ids=lambda erratum: erratum.name)

# A path on which a round goes as the paper intends.
HARMLESS = Instance(
    Tree.from_edges([(v, v + 1, 1) for v in range(8)], {7: 3, 8: 1}, default_weight=2), k=1
)


@each_erratum
def test_the_instance_shows_what_is_said(erratum):
    assert erratum.check().confirmed


@each_erratum
def test_it_is_not_confirmed_where_it_does_not_show(erratum):
    even = Instance(Tree.from_edges([(0, leaf, leaf) for leaf in range(1, 9)]), k=1)
    control = even if erratum.name == "exit-not-counted" else HARMLESS
    assert not replace(erratum, instance=control).check().confirmed


@each_erratum
@pytest.mark.parametrize("method", ["linear", "search", "fast"])
def test_the_repaired_solvers_get_the_oracles_radius(erratum, method):
    tree, k, existing = erratum.instance.tree, erratum.instance.k, erratum.instance.existing
    expected = solve(tree, k, existing, method="oracle").radius
    assert solve(tree, k, existing, method=method).radius == expected


@each_erratum
def test_the_notes_give_the_erratum_with_its_radius(erratum):
    notes = (ROOT / "proofs_notes" / "07-errata.md").read_text(encoding="utf-8")
    section = re.search(rf"^### {erratum.number}\. .*?(?=^##|\Z)", notes, re.DOTALL | re.MULTILINE)
    assert f"`{erratum.name}`" in section[0]
    assert erratum.place in section[0]
    assert re.search(rf"r\* = {questions.radius(erratum.instance)}(?![\d/])", section[0])


@each_erratum
def test_the_notes_give_the_erratum_under_its_kind(erratum):
    notes = (ROOT / "proofs_notes" / "07-errata.md").read_text(encoding="utf-8")
    headings = re.findall("^## (.*)", notes[: notes.index(f"### {erratum.number}. ")], re.MULTILINE)
    assert erratum.kind in headings[-1].lower()


def test_erratum_3_has_a_big_component_that_is_no_candidate():
    assert questions.is_type_a(ERRATA[2].instance, range(1, 9))


@pytest.mark.parametrize("erratum", [e for e in ERRATA if e.same_as], ids=lambda e: e.name)
def test_b_is_big_once_every_old_center_counts(erratum):
    tree, existing = erratum.instance.tree, erratum.instance.existing
    component = run_as_printed(erratum.instance, n0=len(tree)).rounds[0].component
    alone = Tree.from_edges(tree.edges(), dict.fromkeys(component, 1), default_weight=0)
    assert solve(alone, 0, existing, method="oracle").radius <= questions.radius(erratum.instance)


@pytest.mark.parametrize("k", [2, 3, 4])
def test_observation_1_holds_above_4_k_squared(k):
    def candidates(n):  # a path has the most
        path = Tree.from_edges([(v - 1, v, 1) for v in range(1, n)])
        return len(candidate_sequence(Problem.of(Instance(path, k)), count_exit=True))

    assert candidates(4 * k**2) > 2 * k
    assert all(k <= candidates(n) <= 2 * k for n in range(4 * k**2 + 1, 8 * k**2))


@pytest.mark.parametrize(("center", "far"), [(0, [3, 4, 8]), (2, [8])])
def test_erratum_11_has_optimal_centers_with_either_far_set(center, far):
    cost = costs(Problem.of(ERRATA[10].instance), [Place(center), Place(7)])
    assert max(cost.values()) == questions.radius_with(ERRATA[10].instance, [7]) == 3
    assert [vertex for vertex in cost if cost[vertex] == 3] == far


def test_definition_1():
    """On the path of erratum 4 the new center must serve 0 and 1, and the old one is at 5."""
    instance = ERRATA[3].instance
    assert list(questions.single_servers(instance, [4, 5, 6])) == [3]
    assert questions.is_big(instance, [0, 1, 2])
    assert not questions.is_type_a(instance, [0, 1, 2])
    assert questions.is_type_a(instance, [5, 6, 7, 8])
    assert not questions.is_big(instance, [6, 7, 8])
    assert list(questions.single_servers(ERRATA[0].instance, [16])) == [EdgePoint(14, 15, "4/5")]


def test_erratum_2_whichever_far_vertex_is_kept():
    radii = [questions.radius(ERRATA[1].instance, pruned) for pruned in ([], [0], [8])]
    assert radii == [6, Fraction(21, 4), Fraction(7, 2)]


@pytest.mark.slow
@pytest.mark.parametrize("n", [17, 18, 19, 20, 21, 40, 101, 400])
def test_the_lopsided_path_is_answered_wrongly_at_any_size(n):
    instance = lopsided_path(n)
    assert len(instance.tree) == n
    assert questions.radius(instance, (), "oracle" if n < 30 else "linear") == Fraction(24, 5)
    for subproblems in ("exact", "printed"):
        run = run_as_printed(instance, n0=n, subproblems=subproblems)
        assert (run.radius, run.rounds[0].far) == (Fraction(100, 21), (0,))


@pytest.mark.slow
@pytest.mark.parametrize("n", [17, 26, 50])
def test_no_n0_saves_the_lopsided_path(n):
    for n0 in range(1, n + 1, 4):
        run = run_as_printed(lopsided_path(n), n0=n0)
        assert run.rounds[0].radius_after == Fraction(100, 21)
        assert run.stopped or run.radius < run.true_radius


@pytest.mark.parametrize("n", [5, 6, 17, 100, 1000])
def test_the_star_is_answered_wrongly_whatever_is_chosen(n):
    random = Random(n)
    for n0 in (3, 4, n // 2 + 1, n):
        run = run_as_printed(
            unit_star(n),
            n0=n0,
            root=random.choice([0, random.randrange(n)]),
            centers=random.choice(["fewest-far", "greedy"]),
            subproblems=random.choice(["exact", "printed"]),
        )
        assert (run.radius, run.true_radius) == (Fraction(1, 2), 1)


@pytest.mark.parametrize(("family", "n"), [(lopsided_path, 16), (unit_star, 4), (unit_star, "9")])
def test_a_family_refuses_a_size_that_it_lacks(family, n):
    with pytest.raises(InputError, match="n must be a whole number"):
        family(n)


def test_the_sample_file_is_erratum_1():
    sample = read(ROOT / "docs" / "examples" / "path17.json")
    assert instance_document(sample) == instance_document(ERRATA[0].instance)


@pytest.mark.slow
def test_the_command_prints_every_erratum():
    result = run_kcenter("errata")
    assert "24/5, against 100/21" in result.stdout
    assert "13 vertices, p = 1, S = {7, 10}, l(7,8) = 3, w(6) = 9" in result.stdout
    assert "16 hangs from 14" in result.stdout
    assert " ".join(re.findall(r"^(?:== )?(\w+)(?:\. |: .* ==)", result.stdout, re.MULTILINE)) == (
        "Error 1 Gap 2 3 4 5 10 11 Degenerate 7 8 9 14 15 Typo 12 13 Remark 6"
    )
    assert result.stdout.count("This is erratum 3 again.") == 2
    assert result.stdout.endswith("Instances: 15 of 15 confirmed.\n")


def test_the_command_selects_and_gives_json():
    entries = json.loads(run_kcenter("errata --json 9 2").stdout)["errata"]
    assert [(entry["number"], entry["confirmed"]) for entry in entries] == [(2, True), (9, True)]
    assert entries[0]["instance"] == instance_document(ERRATA[1].instance)


def test_the_json_has_the_kinds_and_keeps_the_order_of_the_numbers():
    entries = json.loads(run_kcenter("errata --json 7 6 4 1 12").stdout)["errata"]
    assert [(entry["number"], entry["kind"], entry["same_as"]) for entry in entries] == [
        (1, "error", None),
        (4, "gap", 3),
        (6, "remark", None),
        (7, "degenerate", None),
        (12, "typo", None),
    ]


@pytest.mark.parametrize("number", [0, 16, "one"])
def test_the_command_refuses_an_unknown_number(number):
    assert run_kcenter(["errata", number], status=2).stdout == ""


def test_the_command_fails_if_an_erratum_does_not_show(monkeypatch):
    monkeypatch.setattr("kcenter_exact.cli.errata.ERRATA", [replace(ERRATA[0], instance=HARMLESS)])
    result = run_kcenter("errata", status=1)
    assert "NOT CONFIRMED" in result.stdout


@pytest.mark.slow
def test_the_command_writes_instances_that_read_back(tmp_path):
    folder = tmp_path / "new" / "errata"
    run_kcenter(["errata", "--out", folder])
    written = [instance_document(read(path)) for path in sorted(folder.iterdir())]
    assert written == [instance_document(erratum.instance) for erratum in ERRATA]


def test_the_command_overwrites_only_when_forced(tmp_path):
    mine = tmp_path / "02-optimum-pruned.json"
    mine.write_text("mine")
    result = run_kcenter(["errata", 1, 2, "--out", tmp_path], status=2)
    assert "02-optimum-pruned.json: it exists already" in result.stderr
    assert (list(tmp_path.iterdir()), mine.read_text()) == ([mine], "mine")
    run_kcenter(["errata", 1, "--out", mine / "below"], status=2)
    run_kcenter(["errata", 2, "--out", tmp_path, "--force"])
    assert len(read(mine).tree) == 9


@pytest.mark.slow
def test_the_oracle_is_loaded_only_to_judge():
    script = "import sys, kcenter_exact.cli.errata; print({'oracle', 'sympy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


@pytest.mark.slow
@each_erratum
@pytest.mark.parametrize("to_files", [False, True])
def test_the_replay_plays_the_round_of_the_finding(erratum, to_files, tmp_path, monkeypatch):
    runs = []

    def recorded(*arguments, **choices):
        runs.append(run_as_printed(*arguments, **choices))
        return runs[-1]

    monkeypatch.setattr("kcenter_exact.study.errata.findings.run_as_printed", recorded)
    out = ["--out", str(tmp_path / "a folder")] if to_files else []
    text = run_kcenter(["errata", str(erratum.number), *out]).stdout
    replay, run = re.search("  replay +(.*)", text)[1], runs[0]
    if replay.startswith("kcenter"):
        told = json.loads(run_kcenter([*shlex.split(replay)[1:], "--json"]).stdout)
        assert told["printed_radius"] == (None if run.radius is None else str(run.radius))
        assert told["rounds"][0]["pruned"] == list(map(str, run.rounds[0].pruned))
    else:
        names = {}
        exec("\n".join(re.findall("from kcenter_exact.*", text)), names)
        assert str(eval(replay, names)) == str(run)
