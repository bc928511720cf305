"""Verdicts, through `kcenter judge`."""

from pathlib import Path
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from kcenter_exact.cli import main

# The edge 3 - 1 needs the radius 2/3, and vertex 2 a center anywhere within 2/3 of it.
QUESTION = "3 2 0\n1 1 2\n3 1 1\n2 1 9\n\n"


@pytest.fixture
def judge(tmp_path):
    def run(output, *options, question=QUESTION, answer="2/3\n"):
        paths = {tmp_path / "in": question, tmp_path / "out": output, tmp_path / "ans": answer}
        for path, text in paths.items():
            if text is not None:
                path.write_bytes(text.encode("latin-1"))
        return CliRunner().invoke(main, ["judge", *options, *map(str, paths)])

    return run


@pytest.mark.parametrize(
    ("output", "status", "message"),
    [
        ("2/3", 0, "ok"),
        ("\r\n 4/6 \r\n\r\n", 0, "ok"),
        ("2/3\n3 1 1/3\n2\n", 0, "ok"),
        ("2/3\n2 1 0.5\n1 3 2/3\n", 0, "ok"),
        ("1/2", 1, "too small"),
        ("-1", 1, "too small"),
        ("1", 1, "too large"),
        ("1e9999", 1, "too large"),
        ("2/3\n1 3 1/3\n2\n", 1, "uncovered-vertex"),
        ("2/3\n3 1 1/3\n2\n2\n", 1, "too-many-centers"),
        ("2/3\n3 2 1/3\n2\n", 1, "unknown-edge"),
        ("2/3\n3 1 -1/3\n2\n", 1, "off-the-edge"),
        ("2/3\n0\n", 1, "unknown-vertex"),
        ("", 2, "nothing was printed"),
        (None, 2, "cannot read"),
        ("nan", 2, "line 1"),
        ("2/0", 2, "divides by zero"),
        ("radius: 2/3", 2, "the radius alone"),
        ("2/3\n3 1\n", 2, "line 2"),
        ("2/3\nx\n", 2, "line 2"),
        ("\x1b[2J\xff", 2, r"\x1b"),
    ],
)
def test_verdicts(judge, output, status, message):
    result = judge(output)
    assert (result.exit_code, result.stdout) == (status, "")
    assert message in result.stderr


@pytest.mark.parametrize(
    ("output", "suggestion"),
    [
        ("0.666666667", "1e-6"),
        ("0.666667", "1e-4"),
        ("0.67", "1e-2"),
        ("2/3\n3 1 0.333333333\n2\n", "1e-6"),
        ("0.666666667\n3 1 0.333333333\n2 1 -1e-12\n", "1e-6"),
    ],
)
def test_a_near_miss_suggests_a_tolerance_that_accepts_it(judge, output, suggestion):
    result = judge(output)
    assert result.exit_code == 1
    assert f"--tolerance {suggestion}" in result.stderr
    assert judge(output, "--tolerance", suggestion).exit_code == 0


@pytest.mark.parametrize("output", ["0.7", "666667/1000000", "0.666666667\n3 1 0.4\n2\n"])
def test_other_misses_suggest_nothing_and_survive_a_tolerance(judge, output):
    assert "--tolerance" not in judge(output).stderr
    assert judge(output, "--tolerance", "1e-7").exit_code == 1


def test_the_tolerance_is_relative_above_1(judge):
    options = {"question": "2 1 0\n1 1\n1 2 2000\n\n", "answer": "1000"}
    assert judge("1001", "--tolerance=1e-3", **options).exit_code == 0
    assert judge("1001.001", "--tolerance=1e-3", **options).exit_code == 1


def test_vertex_sites(judge):
    assert judge("1\n3\n2\n", "--sites=vertices", answer="1").exit_code == 0
    assert "not-a-vertex" in judge("1\n3 1 1/2\n2\n", "--sites=vertices", answer="1").stderr


@pytest.mark.parametrize(
    ("options", "files"),
    [
        ([], {"question": "3 2 0\n1 1\n"}),
        ([], {"question": "1 0 0\n1\n"}),
        ([], {"question": None}),
        ([], {"answer": None}),
        ([], {"answer": "1"}),
        ([], {"answer": "what"}),
        (["--tolerance=-1"], {}),
        (["--sites=edges"], {}),
        (["--no-such-option"], {}),
        (["a-fourth-file"], {}),
    ],
)
def test_a_fault_on_our_side_exits_3_whatever_the_output(judge, options, files):
    assert judge("garbage", *options, **files).exit_code == 3


def test_no_arguments_exit_3_and_help_exits_0():
    assert CliRunner().invoke(main, ["judge"]).exit_code == 3
    assert CliRunner().invoke(main, ["judge", "--help"]).exit_code == 0


def test_three_centers_on_a_line_are_explained(judge):
    files = {"question": "4 3 0\n1 1 1 1\n1 2 1\n2 3 5\n3 4 5\n", "answer": "1"}
    assert "--answer 'radius center...'" in judge("1\n1 3 4\n", "--sites=vertices", **files).stderr
    assert "read as one center" in judge("1\n1 2 3\n", "--sites=vertices", **files).stderr
    assert judge("1\n1 3 4\n", "--answer=radius center...", **files).exit_code == 0


@pytest.mark.parametrize(
    ("output", "status", "message"),
    [
        ("1 1\n2\n0 1", 0, "all 2 cases"),
        ("1 1 2 1 0", 0, "ok"),
        ("1 0 2 0 1", 1, "no center serves 2 within the radius (case 1 of 2)"),
        ("1 1 1 0", 1, "wrong count, too small: got 1, expected 2 (case 2 of 2)"),
        ("1 1 2 0 0", 1, "no center serves 1"),
        ("1 1 2 0", 2, "case 2: the output ends after 1 center of 2"),
        ("1 1 2 0 1 7", 2, "'7' follows"),
        ("1.5 1 2 0 1", 2, "whole number"),
    ],
)
def test_covers_of_several_cases_numbered_from_0(judge, output, status, message):
    options = ["--layout=t; n r; u v", "--answer=count center...", "--first-vertex=0"]
    result = judge(output, *options, question="2\n3 1\n0 1\n1 2\n2 0\n0 1\n", answer="1\n2\n")
    assert (result.exit_code, message in result.stderr) == (status, True), result.stderr


def test_a_diameter_is_twice_the_radius(judge):
    assert judge("4/3", "--answer=diameter", answer="4/3").exit_code == 0
    assert "got 1, expected 4/3" in judge("1", "--answer=diameter", answer="4/3").stderr


@pytest.mark.parametrize(
    ("output", "status", "outcome"),
    [("2/3", 0, "accepted"), ("1", 1, "wrong-answer"), ("<é", 2, "presentation-error")],
)
def test_the_calls_of_testlib_and_of_kattis(tmp_path, monkeypatch, output, status, outcome):
    monkeypatch.chdir(tmp_path)
    for name, text in {"in": QUESTION, "out": output, "ans": "2/3"}.items():
        Path(name).write_text(text, "utf-8")

    def run(line):
        return CliRunner().invoke(main, ["judge", *line.split()], output).exit_code

    assert run("--testset tests --group 1 in out ans report -appes") == status
    assert ElementTree.parse("report").getroot().get("outcome") == outcome
    assert run("in out ans report") == status
    assert run("in ans .") == (43 if status else 42)
    assert (
        Path("judgemessage.txt")
        .read_text("utf-8")
        .startswith(Path("report").read_text("utf-8")[:9])
    )
    assert run("in out ans ans") == run("out in out ans") == 3
    assert Path("ans").read_text() == "2/3"
