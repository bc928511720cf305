"""`--find`: no verdict on what has two readings, and notes on an output that is misread."""

import json
import re
import shlex
from pathlib import Path
from xml.etree import ElementTree

import pytest

from kcenter_exact.contest import Case
from kcenter_exact.harness import check_solver, functions
from kcenter_exact.harness.captures import captures
from kcenter_exact.vectors import Profile

LONE = "--vertices 1 --weight-range 1 --count 1"  # the radius is 0


@pytest.fixture
def judge(kcenter):
    """The radius is 10, with centers such as 2 and 4."""

    def run(output, options, status):
        Path("in").write_text("5 2\n1 2 10\n2 3 10\n3 4 10\n4 5 10\n")
        Path("ans").write_text("10")
        Path("out").write_text(output)
        line = f"judge --layout 'n k; u v length' --sites vertices {options} in out ans"
        return kcenter(line, status).stderr

    return run


def report(kcenter, options, script, status):
    line = f"test --json {options} -- sh -c {shlex.quote(script)}"
    return json.loads(kcenter(line, status).stdout)


@pytest.mark.parametrize("pattern", [r"r=(\d+)", "r=(.*)", r"(\d+)", r"r=(\d+)|s=(\d+)"])
def test_a_second_match_gets_no_verdict_and_the_advised_pattern_takes_the_last(judge, pattern):
    told = judge("r=20\nr=10\ndone\n", f"--ratio 2 --find '{pattern}'", 3)
    assert "20" in told
    assert "--answer 'radius center...'" in told
    advised = re.search("--find '.*?'", told)[0]
    assert "the radius is 10" in judge("r=20\nr=10\ndone\n", advised, 0)
    judge("r=10\nr=3\n", f"--ratio 2 {advised}", 1)


@pytest.mark.parametrize(
    ("output", "options", "status"),
    [
        ("r=10 r=2 r=4", r"--find 'r=(\d+)' --answer 'radius center...'", 0),
        ("r=10 r=2 r=4", r"--find 'r=(\d+)' --answer radius", 2),
        ("r=10\nat 2\nat 3 4 10", r"--find 'r=(\S+)|at (.+)'", 0),
        ("r=10\nat 1\nat 2", r"--find 'r=(\S+)|at (.+)'", 1),
        ("r=10: 2-4", r"--find '(\d+)' --answer 'radius center...'", 0),
        ("r=10: 2,4", r"--find '(\d+)' --answer 'radius center...'", 0),
        ("r=10: 2 4.5", r"--find '[= ](\d+)' --answer 'radius center...'", 3),
        pytest.param("r=9 r=10" + " log" * 10**6, r"--find '(?s).*r=(\d+)'", 0, id="long log"),
    ],
)
def test_matches_that_are_accounted_for_are_judged(judge, output, options, status):
    judge(output, options, status)


@pytest.mark.parametrize(
    "number",
    [
        "-10",
        "\u221210",
        "10.9",
        "10.01",
        "10/3",
        "10e3",
        "10.E-3",
        "0.10",
        ".10",
        "1e-10",
        "105",
        "210",
        "3/10",
    ],
)
def test_a_capture_may_not_cut_a_number(judge, number):
    assert f"cuts the number '{number}'" in judge(f"r={number}\n", "--find '(10)'", 3)


@pytest.mark.parametrize(
    "text",
    [
        "10.",
        "10. 5 left",
        "10.End",
        "10.00",
        "+10",
        "r-10",
        "- 10",
        "--10",
        "...10",
        "10ms",
        "10e",
        "10/s",
    ],
)
def test_other_text_may_touch_a_capture(text):
    case = Case.from_edges((1,), ())
    assert captures(re.compile("(10)"), text, [case]) == ("10", False, None)


@pytest.mark.parametrize(
    ("options", "script", "verdict"),
    [
        ("", "echo r=9; echo r=0", "repeated-match"),
        ("--ratio any", "echo r=0; echo r=1", "repeated-match"),
        ("--radius-range 1", "echo r=1; echo r=1", "repeated-match"),
        ("", "echo r=0.9", "cut-number"),
    ],
)
def test_a_test_is_undecided_and_shows_the_captures(kcenter, options, script, verdict):
    found = report(kcenter, rf"{LONE} {options} --junit x.xml --find 'r=(\d+)'", script, 2)
    assert (found["result"], found["failure"]["verdict"]) == ("undecided", verdict)
    assert found["failure"]["captured"].split() == re.findall(r"r=(\d)", script)
    assert ElementTree.parse("x.xml").getroot().get("failures") == "0"
    kcenter(found["replay"].removeprefix("kcenter "), 2)


def test_a_sample_does_not_settle_a_second_match(kcenter):
    Path("in").write_text("2 1\n1 2 4\n")
    Path("ans").write_text("4\n")
    told = kcenter(r"test --sample in ans --find 'r=(\d+)' -- echo r=9 r=4", 2).stdout
    assert r"--find '(?s).*r=(\d+)'" in told


def test_check_solver_is_undecided_too():
    with pytest.raises(AssertionError, match=r"(?s)^UNDECIDED.*answer='radius center"):
        check_solver(["echo", "r=0 r=1"], Profile(vertices=1), find=r"r=(\d+)", count=1)


@pytest.mark.slow
def test_a_failure_shows_what_was_captured(kcenter, judge):
    told = kcenter(rf"test {LONE} --find 'r=(\d+)' -- echo r=7", 1).stdout
    assert "captured\n7\n" in told
    assert "captures '7'" in judge("r=7", r"--find 'r=(\d+)'", 1)


@pytest.mark.slow
def test_an_adapter_reads_what_the_pattern_captures(kcenter):
    Path("adapter.py").write_text("def read(output, case):\n    return str(int(output) - 5)")
    options = rf"{LONE} --adapter adapter.py --find 'r=(\d+)'"
    report(kcenter, options, "echo log; echo r=5", 0)
    report(kcenter, options, "echo r=5.5", 2)
    assert "captures nothing" in report(kcenter, options, "echo 5", 1)["failure"]["detail"]
    found = report(kcenter, options, "echo r=6", 1)
    assert "got 1" in kcenter(found["replay"].removeprefix("kcenter "), 1).stdout


def test_a_pass_says_that_distinct_had_no_centers_to_check(kcenter, judge):
    assert "--distinct" in report(kcenter, f"{LONE} --distinct", "echo 0", 0)["notes"][0]
    assert not report(kcenter, f"{LONE} --distinct", "echo 0; echo 1", 0)["notes"]
    assert "--distinct" in judge("10", "--distinct", 0)
    assert "--distinct" not in judge("10\n2\n4", "--distinct", 0)
    with pytest.warns(UserWarning, match="No centers"):
        check_solver(lambda *case: 0, Profile(vertices=1), distinct=True, count=1)


def test_centers_on_one_line_get_a_note_on_answer(kcenter, judge):
    assert "--answer" in report(kcenter, LONE, "echo 0; echo 7 7", 1)["notes"][0]
    assert "--answer" in judge("10\n1 2\n", "", 2)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("script", "is_noted"),
    [("echo r=0 >&2", True), ("echo log; echo r=0 >&2", True), ("echo k=0 >&2", False)],
)
def test_an_answer_on_standard_error_is_pointed_out(kcenter, script, is_noted):
    notes = report(kcenter, rf"{LONE} --find 'r=(\d+)'", script, 1)["notes"]
    assert any("standard error" in note for note in notes) == is_noted


@pytest.mark.slow
@pytest.mark.parametrize(
    ("script", "is_hinted"), [("echo 999", True), ("exit 1", False), ("sleep 9", False)]
)
def test_the_default_format_is_doubted_only_after_wrong_answers(kcenter, script, is_hinted):
    line = f"test --count 1 --timeout 0.5 --shrink-time 0 -- sh -c '{script}'"
    told = kcenter(line, 1).stdout
    assert ("default format" in told) == ("the command that made the vectors" in told) == is_hinted


@pytest.mark.parametrize(("given", "timeout"), [({}, 50), ({"timeout": 10}, 10)])
def test_only_the_default_timeout_grows_with_the_time_limit(monkeypatch, given, timeout):
    seen, program = [], functions.Program
    monkeypatch.setattr(functions, "Program", lambda *all: seen.append(all[1]) or program(*all))
    check_solver(["echo", "0"], Profile(vertices=1), count=1, time_limit=5, **given)
    assert seen == [timeout]
