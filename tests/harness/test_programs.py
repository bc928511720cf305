"""`kcenter test` on real processes. The unruly ones all end by themselves within a minute."""

import json
import os
import re
import resource
import select
import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from kcenter_exact.cli import main
from kcenter_exact.contest import Case
from kcenter_exact.harness.process import Program
from kcenter_exact.vectors import Profile, verify_suite

ROOT = Path(__file__).parents[2]
LONE = ["--vertices=1", "--weight-range=1", "--count=3"]  # the radius is always 0


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def lifeline():
    """The reading end of the named pipe ./lifeline, for a process to hold open while it lives."""
    os.mkfifo("lifeline")
    descriptor = os.open("lifeline", os.O_RDONLY | os.O_NONBLOCK)
    yield descriptor
    os.close(descriptor)


def next_from(lifeline):
    """Return the next byte, or nothing once every holder has died."""
    assert select.select([lifeline], [], [], 30)[0], "a process is still alive"
    return os.read(lifeline, 1)


def run(script, *options):
    return CliRunner().invoke(main, ["test", *options, "--", "sh", "-c", script])


@pytest.mark.parametrize(
    ("script", "verdict"),
    [
        ("echo -1", "too-small"),
        ("echo 1", "too-large"),
        ("echo 0; echo 2", "bad-centers"),
        ("echo zero", "unreadable"),
        ("true", "unreadable"),
        ("echo 0; exit 3", "crash"),
        ("kill -KILL $$", "crash"),
        ("head -c 50000000 /dev/zero", "output-limit"),
    ],
)
def test_faults_are_told_apart(script, verdict):
    result = run(script, *LONE, "--json")
    report = json.loads(result.stdout)
    assert (result.exit_code, report["result"]) == (1, "failed")
    assert report["failure"]["verdict"] == verdict
    assert len(report["failure"]["output"]) <= 2000


def test_a_right_program_passes_however_much_it_logs_and_saves_nothing():
    result = run("head -c 5000000 /dev/zero >&2; echo 0", *LONE)
    assert (result.exit_code, result.stdout) == (0, "PASSED 3 vectors\n")
    assert not os.listdir()


@pytest.mark.parametrize("script", ["sleep 60", "exec >&- 2>&-; sleep 60"])
def test_a_hang_is_a_time_out(script):
    result = run(script, *LONE, "--timeout=0.2")
    assert "time-out: still running after 0.2 s" in result.stdout
    assert "--timeout 0.2 --" in result.stdout


def test_a_program_that_is_slow_on_larger_trees_is_told_how_to_pass():
    script = 'read n rest; [ "$n" -lt 3 ] || sleep 60; echo 0'
    result = run(script, "--weight-range=0", "--count=1", "--timeout=0.3", "--shrink-time=0")
    assert "shrunk until the time ran out" in result.stdout
    assert "raise the timeout or use --vertices 1.." in result.stdout


def test_a_time_out_is_shrunk_with_short_waits_and_then_confirmed():
    script = 'read n rest; [ "$n" -lt 3 ] && echo 0 && exit; echo $n >> waits; sleep 60'
    options = ["--layout=n k; w...; u v", "--weight-range=0", "--centers=1", "--count=2"]
    failure = json.loads(run(script, *options, "--timeout=1", "--json").stdout)["failure"]
    assert failure["input"].startswith("3 1\n")
    assert failure["detail"] == "still running after 1 s (the timeout)"


def test_ctrl_c_while_shrinking_shows_and_saves_the_best_so_far():
    script = "read n rest; [ $n -gt 4 ] || { kill -INT $PPID; sleep 60; }; echo -1"
    command = [sys.executable, "-m", "kcenter_exact", "test", "--count=1", "--seed=9"]
    result = subprocess.run(
        [*command, "--", "sh", "-c", script],
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        capture_output=True,
        text=True,
    )
    assert result.returncode == 130
    sizes = re.search(r"n = (\d+), shrunk until interrupted; \S+ had n = (\d+)", result.stdout)
    assert 4 < int(sizes[1]) < int(sizes[2])
    assert verify_suite(*Path("kcenter-failures").iterdir()).startswith("1 valid")


def test_the_stack_is_raised_and_a_crash_for_lack_of_it_is_explained():
    before = resource.getrlimit(resource.RLIMIT_STACK)
    if before[1] != resource.RLIM_INFINITY:
        pytest.skip("the system caps the stack")
    script = "[ $(ulimit -s) = unlimited ] || [ $(ulimit -s) -ge 262144 ] || kill -SEGV $$; echo 0"
    assert run(script, *LONE).exit_code == 0
    told = run(script, *LONE, "--stack=8").stdout
    assert "goes away with more stack. If the judge has it, use --stack 1024" in told
    assert "--stack 8 --" in told
    assert "stack" not in run("kill -SEGV $$", *LONE).stdout
    assert resource.getrlimit(resource.RLIMIT_STACK) == before


def test_named_files_are_in_a_folder_of_their_own():
    Path("out").write_text("mine")
    Path("script").write_text('[ "$(ls)" = in ] && [ -s in ] && echo chatter && echo 0 > out')
    files = [*LONE, "--input-file=in", "--output-file=out"]
    assert CliRunner().invoke(main, ["test", *files, "--", "sh", "script"]).exit_code == 0
    assert Path("out").read_text() == "mine"
    assert "it wrote no file 'out'" in run("echo 0", *files).stdout
    assert "too much output" in run("head -c 5000000 /dev/zero > out", *files).stdout


def test_a_silent_program_is_asked_about_named_files():
    assert "use --input-file NAME --output-file NAME" in run("true", "--count=1").stdout


def test_a_suite_can_be_given_in_another_layout():
    suite = f"--suite={ROOT / 'tests/fixtures/suite'}"
    result = run("cat >&2", suite, "--layout=k s n; u v length; w; e", "--shrink-time=0")
    assert "--- messages\n1 0 " in result.stdout
    assert run("true", suite, "--layout=n k; u v").exit_code == 2


def test_a_child_left_behind_is_killed_and_reported(lifeline):
    result = run("exec 3>lifeline; sleep 60 & echo 0", *LONE)
    assert result.exit_code == 0
    assert "3 of the runs left processes behind" in result.stderr
    assert next_from(lifeline) == b""


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_ending_the_harness_ends_the_program_and_its_children(lifeline, number):
    script = "exec 3>lifeline; sleep 60 & printf x >&3; wait"
    command = [sys.executable, "-m", "kcenter_exact", "test", "--count=1", "--timeout=60"]
    with subprocess.Popen(
        [*command, "--", "sh", "-c", script],
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),  # a shell's & ignores SIGINT
    ) as harness:
        assert next_from(lifeline) == b"x"
        harness.send_signal(number)
        assert next_from(lifeline) == b""
    assert harness.returncode == 128 + number


def test_a_program_need_not_read_a_large_input():
    star = Case.from_edges(
        (1,) * 30_000, tuple((1, v, 1) for v in range(2, 30_001)), 1, (), "anywhere"
    )
    assert Program(["echo", "1"], timeout=60)(Profile(), [star]) == ("1\n", "", None, False)


def test_no_shell_sees_the_arguments():
    result = CliRunner().invoke(main, ["test", *LONE, "--", "echo", "$HOME;*"])
    assert "--- output\n$HOME;*\n" in result.stdout


def test_control_characters_reach_neither_the_terminal_nor_the_xml():
    result = run(r"printf '\033[2J\377'; printf '\007' >&2", *LONE, "--junit=report.xml")
    assert r"\x1b[2J" in result.stdout
    assert result.stdout.replace("\n", "").isprintable()
    assert ElementTree.parse("report.xml").find(".//failure").text == result.stdout


def test_a_failure_is_saved_and_its_replay_fails_alike():
    first = run("echo 0", "--count=30", "--out=my failures", "--tolerance=1e-6")
    assert "\n2 1 0\n1 1\n1 2 1\n\n--- output\n0\n--- a right answer\n1/2\n" in first.stdout
    [folder] = Path("my failures").iterdir()
    assert verify_suite(folder).startswith("1 valid vector")
    replay = shlex.split(first.stdout.rpartition("Replay: kcenter")[2])
    again = CliRunner().invoke(main, replay)
    assert again.exit_code == 1
    assert again.stdout.partition("--- output")[2] == first.stdout.partition("--- output")[2]
    assert CliRunner().invoke(main, [*replay[:-1], "echo 0.5"]).exit_code == 0


def test_an_edited_failure_is_not_overwritten():
    run("echo 1", *LONE)
    [edited] = Path("kcenter-failures").glob("*/*.in")
    edited.write_text("mine")
    assert f"Saved: {edited.parent}-2\n" in run("echo 1", *LONE).stdout
    assert edited.read_text() == "mine"


def test_a_failure_is_shown_even_if_it_cannot_be_saved():
    Path("file").touch()
    result = run("echo 1", *LONE, "--out=file/below")
    assert result.exit_code == 1
    assert "too large" in result.stdout
    assert "could not be saved" in result.stderr


def test_reports_count_every_vector_with_keep_going():
    result = run("echo 0", "--count=20", "--keep-going", "--json", "--junit=report.xml")
    report, suite = json.loads(result.stdout), ElementTree.parse("report.xml").find("testsuite")
    assert 0 < report["passed"] < len(report["trials"]) == len(suite) == 20
    assert int(suite.get("failures")) == len(suite.findall("*/failure")) == 20 - report["passed"]


def test_a_damaged_suite_is_not_the_fault_of_the_program():
    suite = shutil.copytree(ROOT / "tests/fixtures/suite", Path("suite"))
    (suite / "0002-tiny.ans").write_text("1")
    result = run("echo 0", "--suite=suite")
    assert result.exit_code == 2
    assert "the suite is damaged" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("-- ./missing", "no such program"),
        ("-- 'echo 0'", "no shell"),
        ("-- ./text", "not an executable"),
        ("-- binary", "write './binary'"),
        ("-- ./binary", "cannot run"),
        ("", "Missing argument"),
        ("--timeout 0 -- true", "timeout"),
        ("--timeout nan -- true", "timeout"),
        ("--tolerance much -- true", "tolerance"),
        ("--centers 0..0 -- true", "impossible profile"),
        ("--suite . -- true", "no complete suite"),
        ("--suite . --vertices 3 -- true", "omit --vertices"),
        ("--stack 0 -- true", "stack"),
        ("--generator 3 -- true", "generator"),
        ("--sites listed -- true", "needs a layout with 'site'"),
        ("--radius-range 2 -- true", "needs a layout with 'r'"),
        ("--layout 'n m; w...; u v' -- true", "'m' is the number of edges"),
        ("--problem binary --require 'k <' -- true", "require 'k <'"),
        ("--problem missing -- true", "cannot read"),
        ("--junit text -- true", "--force"),
        ("--junit no/report.xml -- true", "folder"),
    ],
)
def test_usage_errors(arguments, message):
    Path("text").touch()
    Path("binary").touch(mode=0o755)
    result = CliRunner().invoke(main, ["test", *shlex.split(arguments)])
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
