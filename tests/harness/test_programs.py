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

from kcenter_exact.contest import Case
from kcenter_exact.harness.process import Program
from kcenter_exact.vectors import Profile, verify_suite
from tests.running import run_kcenter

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
    return run_kcenter(["test", *options, "--", "sh", "-c", script], None)


@pytest.mark.slow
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
    assert (result.exit_code, result.stdout.splitlines()[0]) == (0, "PASSED 3 vectors")
    assert not os.listdir()


@pytest.mark.parametrize("script", ["sleep 60", "exec >&- 2>&-; sleep 60"])
@pytest.mark.slow
def test_a_hang_is_a_time_out(script):
    result = run(script, *LONE, "--timeout=0.2")
    assert "time-out: still running after 0.2 s" in result.stdout
    assert "For most of that time it was waiting" in result.stdout
    assert "--timeout 0.2 --" in result.stdout


@pytest.mark.slow
def test_the_time_limit_counts_the_processor_and_not_the_clock():
    assert run("sleep 0.5; echo 0", *LONE, "--time-limit=0.3").exit_code == 0
    for script in ("while :; do :; done", "while :; do :; done | cat"):
        report = json.loads(run(script, *LONE, "--time-limit=0.3", "--json").stdout)
        assert report["failure"]["detail"].endswith("of processor time; the time limit is 0.3 s")
        assert report["trials"][0]["processor_seconds"] >= 0.3
        assert not report["notes"]
        assert "--time-limit 0.3 --" in report["replay"]


@pytest.mark.slow
def test_a_time_out_is_shrunk_with_short_waits_and_then_confirmed():
    script = 'read n rest; [ "$n" -lt 3 ] && echo 0 && exit; echo $n >> waits; sleep 60'
    options = ["--layout=n k; w...; u v", "--weight-range=0", "--centers=1", "--count=2"]
    failure = json.loads(run(script, *options, "--timeout=1", "--json").stdout)["failure"]
    assert failure["input"].startswith("3 1\n")
    assert failure["detail"].startswith("still running after 1 s (the timeout)")


@pytest.mark.slow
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


def test_the_stack_is_raised_unless_less_is_asked_for():
    before = resource.getrlimit(resource.RLIMIT_STACK)
    if before[1] != resource.RLIM_INFINITY:
        pytest.skip("the system caps the stack")
    script = "[ $(ulimit -s) = unlimited ] || [ $(ulimit -s) -ge 262144 ] || kill -SEGV $$; echo 0"
    assert run(script, *LONE).exit_code == 0
    assert "--stack 8 -- sh" in run(script, *LONE, "--stack=8").stdout
    assert "stack" not in run("kill -SEGV $$", *LONE).stdout
    assert resource.getrlimit(resource.RLIMIT_STACK) == before


@pytest.mark.slow
def test_a_stack_that_cannot_be_raised_is_reported():
    command = [
        sys.executable,
        "-m",
        "kcenter_exact",
        "test",
        *LONE,
        "--",
        "sh",
        "-c",
        "kill -11 $$",
    ]
    result = subprocess.run(
        command,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_STACK, (2**22, 2**22)),
        capture_output=True,
        text=True,
    )
    assert "does not let the stack limit be raised above 4 MB" in result.stdout


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("javac"), reason="Java is not installed")
def test_java_finds_its_classes_beside_named_files_and_is_told_its_stack_flag():
    subprocess.run(
        ["javac", "-d", "classes", ROOT / "tests/harness/programs/Deep.java"], check=True
    )
    line = "test --vertices 1 --count 1 --shrink-time 0 --input-file in -- java"
    told = run_kcenter(f"{line} -cp classes Deep", 1).stdout
    assert '--- messages\nException in thread "main" java.lang.StackOverflowError' in told
    assert "This input passes with: java -Xss256m -cp classes Deep" in told
    run_kcenter(f"{line} -Xss256m --class-path=missing:classes Deep")
    shutil.move("classes/Deep.class", ".")
    run_kcenter(f"{line} -Xss256m Deep")


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("node"), reason="Node is not installed")
@pytest.mark.parametrize(
    ("depth", "note"),
    [(10**5, "passes with: node --stack-size="), (-1, "fails with --stack-size=262144 too")],
)
def test_the_stack_flag_of_node_is_tried_before_it_is_advised(depth, note):
    Path("deep.js").write_text(f"const f = n => n && 2 * f(n - 1); console.log(f({depth}))")
    line = "test --vertices 1 --count 1 --shrink-time 0 -- node deep.js"
    assert note in run_kcenter(line, 1).stdout


def test_the_start_and_the_end_of_long_messages_are_shown():
    told = run("{ echo first; seq 200000; echo last; } >&2; exit 1", *LONE, "--json").stdout
    words = json.loads(told)["failure"]["messages"].split()
    assert (words[0], words[-1]) == ("first", "last")
    assert len(words) < 1000


def test_a_bare_folder_is_reached_from_beside_named_files_and_stays_whole():
    Path("data").mkdir()
    Path("data/radius").write_text("0")
    run_kcenter(["test", *LONE, "--input-file=in", "--", "sh", "-c", 'cat "$0"/radius', "data"])
    assert Path("data/radius").exists()


@pytest.mark.slow
def test_named_files_are_in_a_folder_of_their_own():
    Path("out").write_text("mine")
    Path("script").write_text('[ "$(ls)" = in ] && [ -s in ] && echo chatter && echo 0 > out')
    files = [*LONE, "--input-file=in", "--output-file=out"]
    assert run_kcenter(["test", *files, "--", "sh", "script"], None).exit_code == 0
    assert Path("out").read_text() == "mine"
    assert "it wrote no file 'out'" in run("echo 0", *files).stdout
    assert "too much output" in run("head -c 5000000 /dev/zero > out", *files).stdout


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


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGQUIT])
@pytest.mark.slow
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
    assert Program(["echo", "1"], timeout=60)(Profile(), [star])[:3] == ("1\n", "", None)


def test_no_shell_sees_the_arguments():
    result = run_kcenter(["test", *LONE, "--", "echo", "$HOME;*"], None)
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
    again = run_kcenter(replay, None)
    assert again.exit_code == 1
    assert again.stdout.partition("--- output")[2] == first.stdout.partition("--- output")[2]
    assert run_kcenter([*replay[:-1], "echo 0.5"], None).exit_code == 0


@pytest.mark.slow
def test_an_edited_failure_is_not_overwritten():
    run("echo 1", *LONE)
    [edited] = Path("kcenter-failures").glob("*/*.in")
    edited.write_text("mine")
    assert f"Saved: {edited.parent}-2\n" in run("echo 1", *LONE).stdout
    assert edited.read_text() == "mine"


@pytest.mark.slow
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


@pytest.mark.parametrize(
    ("target", "arguments"),
    [
        ("mine", "-- ./mine"),
        ("link", "-- ./mine"),
        ("mine", "-- sh mine"),
        ("classes/Main.class", "-- env Main.class"),
        ("mine", "-- sh -c 'cat|./mine'"),
        ("classes/Main.class", "-- echo -cp classes Main"),
        ("mine", "--adapter mine -- true"),
        ("mine", "--sample mine mine -- true"),
        ("mine", "--problem mine -- true"),
        ("classes/Main.class", "--suite classes -- true"),
    ],
)
def test_no_report_replaces_an_input(target, arguments, monkeypatch):
    monkeypatch.setenv("PATH", os.path.abspath("classes"), prepend=os.pathsep)
    Path("classes").mkdir()
    for path in map(Path, ["mine", "classes/Main.class"]):
        path.write_text("# mine")
        path.chmod(0o755)
    Path("link").symlink_to("mine")
    assert "it is an input" in run_kcenter(f"test --junit {target} --force {arguments}", 2).stderr
    assert Path(target).read_text() == "# mine"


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
        ("--time-limit 0 -- true", "time limit"),
        ("--layout 'n k; u v' -- true {r}", "the question gives k"),
        ("--radius-range 2 -- true {k}", "the question gives the radius"),
        ("--layout 't; n k; u v' -- true {n}", "several cases"),
        ("--adapter missing.py -- true", "cannot read"),
        ("--adapter text --sample text text -- true", "omit one"),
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
    result = run_kcenter(["test", *shlex.split(arguments)], None)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
