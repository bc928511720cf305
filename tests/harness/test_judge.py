"""Verdicts, through `kcenter judge`."""

import shlex
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kcenter_exact.cli import main
from kcenter_exact.cli.problem_files import KEYS
from kcenter_exact.harness import verdicts
from kcenter_exact.vectors import Plan, Profile
from kcenter_exact.vectors.plan import Slot
from tests.running import run_kcenter
from tests.vectors.cases import radius_of

# The edge 3 - 1 needs the radius 2/3, and vertex 2 a center anywhere within 2/3 of it.
QUESTION = "3 2 0\n1 1 2\n3 1 1\n2 1 9\n\n"
PATH = "1 2\n2 3\n3 4\n4 5\n5 6\n"  # it needs two centers for the radius 1: vertices 2 and 5


@pytest.fixture
def judge(tmp_path):
    def run(output, *options, question=QUESTION, answer="2/3\n"):
        paths = {tmp_path / "in": question, tmp_path / "out": output, tmp_path / "ans": answer}
        for path, text in paths.items():
            if text is not None:
                path.write_bytes(text.encode("latin-1"))
        return run_kcenter(["judge", *options, *paths], status=None)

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
    run_kcenter("judge", status=3)
    run_kcenter("judge --help")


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
        return run_kcenter(f"judge {line}", None, output).exit_code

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


@pytest.mark.parametrize(
    ("options", "output", "status", "message"),
    [
        ("--ratio 2", "2", 0, "the least radius is 1, and the ratio to it is 2"),
        ("--ratio 1.9", "2", 1, "the ratio allows at most 19/10"),
        ("--ratio any", "0.99", 1, "nothing is below the optimum"),
        ("--ratio 2 --tolerance 1e-6", "2.000001", 0, "the ratio to it is 2"),
        ("--ratio any", "1\n1\n6\n", 1, "no center serves 3"),
        ("--ratio 3 --answer 'radius center...'", "3 3", 0, "is 3"),
        ("--ratio 2 --answer center...", "1 6", 0, "is 2"),
        ("--ratio 2 --answer center...", "1 2", 1, "from the centers, got 4"),
        ("--ratio any --answer center...", "", 1, "no center serves"),
        ("--ratio any --answer center...", "1 3 5", 1, "too-many-centers"),
        ("--answer center...", "5 2", 0, "the radius is 1"),
        ("--ratio 0.5", "1", 3, "from 1 up"),
        ("--ratio 3 --answer center...", "3 3", 0, "is 3"),
        ("--ratio 3 --answer center... --distinct", "3 3", 1, "3 is there more than once"),
        ("--ratio 3 --distinct", "3\n3\n2 3 1\n", 1, "a center is repeated"),
        (r"--find 'size:\s+(\S+)'", "n 6\nsize: 1\ntime: 7", 0, "ok"),
        (r"--find '^r=(\d+)$'", "a\r\nr=2\r\nb", 1, "too large"),
        (r"--find 'size: (\S+)'", "1", 2, r"'size: (\S+)' captures nothing"),
        (r"--find 'size: (\S+)'", "size: 1s", 2, "captures '1s'"),
        (r"--find 'r=(\d+)|\[(.*)\]' --answer 'radius center...'", "r=1 at\n[2, 5]", 0, "ok"),
        (r"--find 'open (\d+)' --answer center...", "open 2, shut 3, open 5", 0, "ok"),
        ("--find size", "size 1", 3, "parentheses"),
        ("--find '('", "1", 3, "no regular expression"),
    ],
)
def test_the_rules_for_the_least_radius(judge, options, output, status, message):
    options = ["--layout=n k; u v", "--sites=vertices", *shlex.split(options)]
    result = judge(output, *options, question=f"6 2\n{PATH}", answer="1")
    assert (result.exit_code, message in result.stderr) == (status, True), result.stderr


@pytest.mark.parametrize(
    ("options", "output", "status", "message"),
    [
        ("--ratio 1.5", "3", 0, "the least count is 2, and the ratio to it is 3/2"),
        ("--ratio 1.5", "4", 1, "wrong count, too large"),
        ("--ratio any", "1", 1, "wrong count, too small"),
        ("--ratio 2 --answer 'count center...'", "3 1 2 3", 1, "no center serves 5"),
        ("--ratio 2 --answer center...", "1 3 5", 0, "3/2"),
        ("--answer center...", "1 3 5", 1, "got 3, expected 2"),
        ("--ratio 2 --answer center... --distinct", "2 5 2", 1, "2 is there more than once"),
    ],
)
def test_the_rules_for_the_fewest_centers(judge, options, output, status, message):
    options = ["--layout=n r; u v", "--sites=vertices", *shlex.split(options)]
    result = judge(output, *options, question=f"6 1\n{PATH}", answer="2")
    assert (result.exit_code, message in result.stderr) == (status, True), result.stderr


@given(st.booleans(), st.sampled_from([1, Fraction(3, 2), 2, "any"]), st.booleans(), st.data())
def test_a_ratio_means_what_its_definition_says(is_cover, ratio, has_number, data):
    word, lead = ("r", "count") if is_cover else ("k", "radius")
    profile = Profile(
        layout=f"n {word}; w; u v length",
        answer=f"{lead * has_number} center...",
        sites="vertices",
        vertices="1..6",
    )
    [(case, _, right)] = parts = (
        Plan(0, profile).vector(Slot(0, data.draw(st.integers(1, 99)))).parts
    )
    centers = data.draw(st.lists(st.integers(1, case.size), min_size=1, max_size=case.k or 6))
    achieved = radius_of(case, centers)
    if is_cover:
        best, claim, is_valid = len(right.centers), len(centers), achieved <= case.radius
    else:
        best, claim = right.radius, achieved + has_number * data.draw(st.integers(-1, 1))
        is_valid = achieved <= claim
    output = " ".join(map(str, [claim] * has_number + centers))
    judgement = verdicts.judge(profile, parts, output, verdicts.Rules(ratio=ratio))
    assert (not judgement.fault) == (is_valid and (ratio == "any" or claim <= ratio * best))
    if not judgement.fault:
        assert judgement.worst == (1 if claim == best else Fraction(claim, best) if best else None)


def test_a_pattern_may_find_no_center_where_none_is_needed(judge):
    options = ["--layout=n r; w; u v", "--answer=center...", r"--find=open (\d+)"]
    assert judge("done", *options, question="1 1\n0\n", answer="0").exit_code == 0
    assert judge("done", *options, question="1 1\n1\n", answer="1").exit_code == 1


def test_distinct_allows_the_repeats_that_too_few_sites_force(judge):
    options = ["--layout=n k; u v", "--answer=center...", "--distinct"]
    assert judge("1 2 2", *options, question="2 3\n1 2\n", answer="0").exit_code == 0


@pytest.mark.parametrize(
    ("output", "status", "message"),
    [
        ("4 3\n1", 0, "ok"),
        ("3\n1", 1, "4 is optimal, and is missing"),
        ("3 4 5\n1", 1, "5 is not an optimal center"),
        ("3 4 4\n1", 1, "4 is there more than once"),
        ("3 4", 1, "1 is optimal, and is missing (case 2 of 2)"),
    ],
)
def test_all_centers_of_several_cases_take_a_line_each(judge, output, status, message):
    options = ["--layout=t; n; u v", "--centers=1", "--answer=all-centers"]
    result = judge(output, *options, question=f"2\n6\n{PATH}1\n", answer="3 4\n1")
    assert (result.exit_code, message in result.stderr) == (status, True), result.stderr


def test_a_diameter_may_be_counted_in_vertices(judge):
    options = ["--layout=n; u v", "--centers=1", "--answer=diameter+1"]
    assert judge("6", *options, question=f"6\n{PATH}", answer="6").exit_code == 0
    assert "got 5, expected 6" in judge("5", *options, question=f"6\n{PATH}", answer="6").stderr


@pytest.mark.parametrize(
    ("arguments", "output", "status"),
    [
        ("case_sensitive space_change_sensitive", "1000", 42),
        ("case_sensitive", "1000.0001", 43),
        ("float_tolerance 1e-6", "1000.001", 42),
        ("float_tolerance 1e-6", "1000.0011", 43),
        ("float_relative_tolerance 1e-6", "1000.001", 42),
        ("float_absolute_tolerance 1e-6", "1000.000001", 42),
        ("float_absolute_tolerance 1e-6", "1000.000002", 43),
        ("float_absolute_tolerance 1 --answer diameter", "2001.5", 43),
        ("float_absolute_tolerance 1 --answer diameter", "2001", 42),
        ("float_tolerance", "1000", 3),
        ("float_tolerance x", "1000", 3),
        ("case_sensitiv", "1000", 3),
    ],
)
def test_the_arguments_of_kattis(tmp_path, monkeypatch, arguments, output, status):
    monkeypatch.chdir(tmp_path)
    Path("in").write_text("2 1 0\n1 1\n1 2 2000\n")
    Path("ans").write_text("1000")
    run_kcenter(f"judge in ans . {arguments}", status, output)
    assert {path.name for path in tmp_path.iterdir()} == {"in", "ans", "judgemessage.txt"}


@pytest.mark.parametrize(
    ("lines", "options", "status"),
    [
        (4_000_000, [], 1),
        (4_000_000, ["--answer=radius"], 2),
        (4_000_000, ["--find=(2/3)|(.+)"], 1),
        pytest.param(60_000_000, [], 2, marks=pytest.mark.slow),
    ],
)
def test_a_flood_of_output_gets_a_verdict(judge, lines, options, status):
    assert judge("2/3\n" + "2\n" * lines, *options).exit_code == status


@pytest.mark.slow
@pytest.mark.skipif(not Path("/dev/full").exists(), reason="no device is always full")
@pytest.mark.parametrize(("output", "status"), [("2/3", 0), ("1", 1), ("x", 2)])
def test_a_full_standard_error_changes_no_verdict(judge, tmp_path, output, status):
    judge(output)
    files = [tmp_path / name for name in ("in", "out", "ans")]
    with Path("/dev/full").open("w") as full:
        command = [sys.executable, "-m", "kcenter_exact", "judge", *files]
        assert subprocess.run(command, stderr=full).returncode == status


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("tolerance = 0.000_001", 0, "ok"),
        ("ratio = 1.5\ndistinct = true\nfind = '(.+)'", 0, "ok"),
        ("distinct = false", 1, "too large"),
        (f"seed = 0x{'f' * 5000}", 3, "seed: the number is too long"),
        (f"seed = {'9' * 5000}", 3, "not valid TOML"),
        ("adapter = 'mine.py'", 3, "unknown key 'adapter'"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_problem_file(judge, tmp_path, line, status, message):
    (tmp_path / "problem.toml").write_text(line)
    result = judge("0.6666667", "--problem", tmp_path / "problem.toml")
    assert (result.exit_code, message in result.stderr) == (status, True), result.stderr


def test_each_key_of_a_problem_file_is_an_option_of_test():
    flags = {flag for option in main.get_command(None, "test").params for flag in option.opts}
    assert {f"--{key.replace('_', '-')}" for key in KEYS} <= flags


def test_the_report_replaces_no_input(judge, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    judge("2/3")
    Path("problem.toml").write_text("tolerance = 0")
    Path("twin").hardlink_to("ans")
    for report in ("problem.toml", "twin"):
        result = run_kcenter(f"judge --problem problem.toml in out ans {report}", status=3)
        assert "it is an input" in result.stderr
    assert (Path("problem.toml").read_text(), Path("ans").read_text()) == ("tolerance = 0", "2/3\n")


@pytest.mark.slow
@pytest.mark.parametrize(
    "options",
    [
        "--sites listed",
        "--radius-range 0..9",
        "--sites listed --radius-range 3 --existing-count 0..2 --answer 'count center...'",
        "--sites tips --demands leaves --first-vertex 0 --require 'k < n'",
        "--sites demands --weight-range 0..1 --length-range 1e9",
        "--centers 0 --existing-count 1..2 --answer center...",
        "--input-file a.in --output-file a.out --answer diameter",
        "--layout 't; n k; distance...' --answer 'radius; center...'",
        "--layout 'n; parent' --centers 1 --answer all-centers",
        "--layout 'u v length' --centers 1 --vertices 1..5 --answer diameter+1",
        "--layout '\"p ds\" n m; u v' --radius-range 1 --answer center...",
        "--layout 'n; parent child length; {k}' --centers 2",
        "--problem dynamite.toml",
        "--sample dynamite.in dynamite.ans",
    ],
)
def test_judge_accepts_what_vectors_wrote_under_the_same_options(kcenter, options):
    kcenter(f"vectors suite --text --count 6 {options}")
    answers = list(Path("suite").glob("*.ans"))
    assert len(answers) == 6
    for answer in answers:
        kcenter(f"judge {options} {answer.with_suffix('.in')} {answer} {answer}")
