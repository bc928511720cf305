"""The extracted checker, and `kcenter verify --second-opinion`."""

import json
import os
import shutil
import subprocess
import sys
from fractions import Fraction
from hashlib import sha256
from pathlib import Path

import pytest

from kcenter_exact import Instance, Tree, checker
from kcenter_exact.coq import extracted
from kcenter_exact.errors import InputError
from tests.coq.certificates import compare, covered, gaps, solved

AGREES = "second opinion: the checker extracted from Coq agrees"
RELEASED = Path(__file__).parents[1] / "fixtures" / "suite"


def stand_in(script):
    Path("stand-in").write_text(f"#!/bin/sh\n{script}\n")
    Path("stand-in").chmod(0o755)
    return "--second-opinion stand-in"


@pytest.fixture
def answers(kcenter):
    solution = json.loads(kcenter("solve three.json --json").stdout)
    Path("right.json").write_text(json.dumps(solution))
    Path("wrong.json").write_text(json.dumps(solution | {"radius": 3}))
    Path("cover.json").write_text(kcenter("cover three.json --radius 2 --json").stdout)


@pytest.mark.slow
def test_the_two_checkers_agree(program):
    assert not gaps(compare(program, 2000))


@pytest.mark.parametrize(
    ("method", "fault"),
    [
        ("is_inside", lambda tree, excess: excess < 0),
        ("has_no_site", lambda tree, name: True),
        ("site", checker._Geometry.ends),
    ],
)
@pytest.mark.slow
def test_a_fault_in_checker_py_would_be_noticed(program, monkeypatch, method, fault):
    monkeypatch.setattr(checker._Geometry, method, fault)
    with pytest.raises(AssertionError, match=", but "):
        compare(program, 1000)


@pytest.mark.slow
def test_the_extracted_checker_takes_a_long_path(program):
    path = Tree.from_edges([(v, v + 1, Fraction(v % 7 + 1, 10)) for v in range(10**5 - 1)])
    right = [solved(Instance(path, 3)), covered(Instance(path, sites="demands"), 0)]
    wrong = right[0]._replace(claim=right[0].claim._replace(radius=right[0].claim.radius + 1))
    assert extracted.verdicts(program, [*right, wrong]) == ["valid", "valid", "invalid witness"]


@pytest.mark.slow
def test_a_fault_in_the_unproved_labels_would_be_noticed(program, monkeypatch, tmp_path):
    sources = shutil.copytree(extracted.SOURCES, tmp_path / "sources")
    labels = sources / "checker" / "Labels.v"
    labels.write_text(labels.read_text().replace("(raise_second (add (second a) (- len)) b)", "b"))
    monkeypatch.setattr(extracted, "SOURCES", sources)
    extracted.build("checker", tmp_path / "faulty")
    with pytest.raises(AssertionError, match="valid, but invalid witness"):
        compare(tmp_path / "faulty", 5000)


@pytest.mark.parametrize(
    ("files", "status"),
    [
        ("three.json right.json", 0),
        ("three.json wrong.json", 1),
        ("three.json cover.json", 0),
        ("three.json right.json --sites leaves", 1),
        (RELEASED / "0001-random.json", 0),
        (RELEASED / "0001-forged-off-the-edge.json", 1),
    ],
)
@pytest.mark.slow
def test_a_second_opinion_adds_one_line(kcenter, answers, program, files, status):
    alone = kcenter(f"verify {files}", status).stdout
    both = kcenter(f"verify {files} --second-opinion {program}", status).stdout
    assert both == f"{alone}{AGREES}\n"


@pytest.mark.parametrize("name", ["suite", "suite-2", "suite-2-cover"])
@pytest.mark.slow
def test_a_second_opinion_on_a_suite(kcenter, program, name):
    output = kcenter(f"verify {RELEASED.with_name(name)} --second-opinion {program}").stdout
    assert output.endswith(f"{AGREES} on 8 vectors\n")


@pytest.mark.slow
def test_a_second_opinion_on_a_suite_without_json(kcenter, program):
    kcenter("vectors suite --count 5 --text --no-json")
    output = kcenter(f"verify suite --second-opinion {program}").stdout
    assert output.endswith(f"{AGREES} on 5 vectors\n")


@pytest.mark.slow
def test_a_forged_vector_may_have_good_cases_too(kcenter, program):
    suite = Path(shutil.copytree(RELEASED.with_name("suite-2-cover"), "suite"))
    path, manifest = suite / "0001-forged-uncovered-vertex.json", suite / "manifest.json"
    vector, good = (
        json.loads(path.read_text()),
        json.loads((suite / "0001-random.json").read_text()),
    )
    bad = {key: vector.pop(key) for key in ("instance", "solution")}
    before = sha256(path.read_bytes()).hexdigest()
    path.write_text(json.dumps(vector | {"cases": [*good["cases"], bad]}))
    manifest.write_text(manifest.read_text().replace(before, sha256(path.read_bytes()).hexdigest()))
    assert AGREES in kcenter(f"verify suite --second-opinion {program}").stdout


@pytest.mark.parametrize(
    ("files", "script", "subject"),
    [
        ("three.json right.json", "echo invalid witness", "the certificate"),
        ("three.json wrong.json", "echo valid", "the certificate"),
        (RELEASED, "yes valid | head -8", RELEASED / "0002-forged-unknown-edge.json"),
    ],
)
def test_a_disagreement_gives_no_verdict(kcenter, answers, files, script, subject):
    result = kcenter(f"verify {files} {stand_in(script)}", status=1)
    assert not result.stdout
    assert f"the two checkers disagree on {subject}" in result.stderr


@pytest.mark.parametrize("script", ["", "echo yes", "echo valid; echo valid", "echo valid; exit 3"])
def test_another_program_is_not_taken_for_the_checker(kcenter, answers, script):
    result = kcenter(f"verify three.json right.json {stand_in(script)}", status=2)
    assert "builds the extracted checker" in result.stderr


@pytest.mark.parametrize("name", ["missing", "three.json", ".", "''"])
def test_what_is_no_program_is_named(kcenter, answers, name):
    result = kcenter(f"verify three.json right.json --second-opinion {name}", status=2)
    assert "cannot run it" in result.stderr


@pytest.mark.slow
def test_building_replaces_nothing_and_names_what_is_missing(tmp_path):
    (mine := tmp_path / "mine").write_text("precious")
    for path, words in (mine, "--force replaces it"), (tmp_path / "new", "coqc is not installed"):
        command = [sys.executable, "-m", "kcenter_exact.coq", path]
        without_coq = os.environ | {"PATH": str(tmp_path)}
        result = subprocess.run(command, env=without_coq, capture_output=True, text=True)
        assert result.returncode == 2
        assert words in result.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]


def asked(program, weights="2 2 1 1 1", edges="1 1 2 4", existing="0", sites="anywhere"):
    text = f"solution 2 0  {weights}  {edges}  {existing}  {sites}  2 at 1 at 2  0"
    result = subprocess.run([program], input=text, capture_output=True, text=True)
    return result.returncode, (result.stdout + result.stderr).strip()


@pytest.mark.parametrize(
    "change",
    [
        {"weights": "2 2 -1 1 1"},
        {"weights": "0"},
        {"weights": "3 3 0 2 1 1 1"},
        {"weights": "3 2 0 2 1 1 1", "edges": "2 1 2 4 1 2 4"},
        {"weights": "3 3 0 2 1 1 1", "edges": "2 3 3 1 1 2 4"},
        {"edges": "1 1 2 -4"},
        {"edges": "1 3 2 4"},
        {"edges": "2 2 1 1 1 2 4"},
        {"existing": "1 at 3"},
        {"existing": "1 on 1 2 4 5"},
        {"existing": "1 on 1 2 4 -1"},
        {"existing": "1 on 1 2 5 1"},
        {"sites": "listed 3 1 2 3"},
    ],
    ids=str,
)
@pytest.mark.slow
def test_the_extracted_checker_validates_the_instance(program, change):
    assert asked(program) == (0, "valid")
    assert asked(program, **change) == (0, "invalid instance")


@pytest.mark.parametrize(
    "edges", ["1 0 2 4", "1 1 2 4/0", "1 1 2 4/-1", "1 1 2 4/", "1 1 2 x", "-1"]
)
@pytest.mark.slow
def test_the_extracted_checker_refuses_what_coq_has_no_term_for(program, edges):
    status, message = asked(program, edges=edges)
    assert status == 2
    assert message.startswith("expected")


@pytest.mark.slow
def test_compiled_proofs_are_reused_only_while_they_match_their_source(
    zarith, monkeypatch, tmp_path
):
    """The earlier build holds a Spec.vo that Coq cannot load, so a build that reuses it fails."""
    (earlier := tmp_path / "earlier").mkdir()
    spec = Path(shutil.copyfile(extracted.SOURCES / "Spec.v", earlier / "Spec.v"))
    (compiled := earlier / "Spec.vo").write_text("damaged")
    monkeypatch.setenv("KCENTER_COQ_BUILD", str(earlier))
    with pytest.raises(InputError, match=r"Spec\.vo"):
        extracted.build("checker", tmp_path / "checker")
    spec.write_text("(* Another version. *)")
    compiled.touch()
    extracted.build("checker", tmp_path / "checker")
    assert asked(tmp_path / "checker") == (0, "valid")
