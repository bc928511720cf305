"""Ratios, placeholders, logs and adapters. The contests' own forms are in `test_contests`."""

import json
import shlex
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from kcenter_exact.vectors import verify_suite

PYTHON, PROGRAMS = f"{shlex.quote(sys.executable)} -S", Path(__file__).parent / "programs"
PMED = r"--layout 'n m k; u v length' --sites vertices --find 'size:\s+(\S+)' --count 30"
DIAMETER = "--centers 1 --answer diameter --weight-range 1 --vertices 2..30 --count 30"
LONE = "--vertices 1 --weight-range 1 --count 1"  # the radius is 0


def report(kcenter, line, status):
    return json.loads(kcenter(f"test --json {line}", status).stdout)


def replay(kcenter, found, status):
    return kcenter(found["replay"].removeprefix("kcenter "), status).stdout


def size(finding):
    return int(finding["input"].split()[0])


@pytest.mark.slow
def test_gonzalez_keeps_its_ratio_and_the_tight_example_is_saved(kcenter):
    found = report(kcenter, f"{PMED} --ratio 2 -- {PYTHON} gonzalez.py {{input}} {{n}} {{k}}", 0)
    ratios = found["ratios"]
    assert ratios["worst"] == "2"
    assert 0 < ratios["optimal"] < ratios["answers"] == 30
    assert 1 < Fraction(ratios["mean"]) < 2
    assert size(found["worst"]) == 3
    assert "0 of 1 answer; mean ratio 2; worst ratio 2" in replay(kcenter, found, 0)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("ratio", "claim", "verdict"),
    [("1.9", "gap[farthest]", "too-large"), ("any", "gap[farthest] // 2", "too-small")],
)
def test_gonzalez_fails_a_lower_ratio_and_a_false_claim(kcenter, ratio, claim, verdict):
    source = Path("gonzalez.py")
    source.write_text(source.read_text().replace("gap[farthest]", claim))
    found = report(kcenter, f"{PMED} --ratio {ratio} -- {PYTHON} gonzalez.py {{input}}", 1)
    assert found["failure"]["verdict"] == verdict
    assert size(found["failure"]) <= 3
    assert found["failure"]["detail"] in replay(kcenter, found, 1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "program"),
    [
        ("--layout 'n k; distance...' --tolerance 1e-6 --vertices 1..9 --count 30", "matrix.py"),
        *(
            (f"{DIAMETER} --adapter {form}_adapter.py", f"diameters.py {form}")
            for form in ("adjacency", "blank_lines", "spaces")
        ),
    ],
)
def test_the_right_program_passes_and_the_wrong_one_is_shrunk(kcenter, options, program):
    for path in PROGRAMS.glob("*.py"):
        Path(path.name).write_bytes(path.read_bytes())
    report(kcenter, f"{options} -- {PYTHON} {program}", 0)
    found = report(kcenter, f"{options} -- {PYTHON} {program} wrong", 1)
    assert found["failure"]["minimal"]
    assert len(found["failure"]["input"].splitlines()) <= 4
    assert found["failure"]["detail"] in replay(kcenter, found, 1)
    kcenter(found["replay"].removeprefix("kcenter ").removesuffix("wrong"))


def test_each_run_gets_files_of_its_own_and_its_numbers(kcenter):
    Path("script").write_text(
        '[ -z "$(cat)" ] && [ ! -e "$2" ] && [ "$(head -n 1 "$1")" = "$3 $4" ] || exit 1\n'
        'echo "$1" >> inputs; echo chatter; echo $(($3 > $5)) > "$2"'
    )
    options = "--layout 'n m; u v' --vertices 1..2 --sites vertices --count 6"
    kcenter(f"test {options} --centers 1..2 -- sh script {{input}} {{output}} {{n}} {{m}} {{k}}")
    paths = Path("inputs").read_text().split()
    assert len(set(paths)) == 6
    assert not any(map(Path.exists, map(Path, paths)))


@pytest.mark.slow
def test_a_number_that_only_the_command_has_is_shown_and_replayed(kcenter):
    options = "--layout 'n; u v' --radius-range 5..9 --vertices 1 --count 1"
    found = report(kcenter, f"{options} -- echo {{r}}", 1)
    assert found["failure"]["command"] == ["echo", "5"]
    assert "got 5, expected 1\n--- command\necho 5\n" in replay(kcenter, found, 1)
    assert "needs {r}" in kcenter(f"test --suite {found['saved']} -- echo 1", 2).stderr


def test_a_placeholder_inside_a_word_is_pointed_out(kcenter):
    assert "{k} was not filled in" in kcenter(f"test {LONE} -- echo k={{k}}", 1).stdout


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "is_noted"),
    [("-- echo size: 0", True), ("-- echo 0e0 0", False), ("--find 'r=(.*)' -- echo k=1", False)],
)
def test_an_unreadable_log_gets_a_note_on_find(kcenter, arguments, is_noted):
    found = report(kcenter, f"{LONE} --answer radius {arguments}", 1)
    assert found["failure"]["verdict"] == "unreadable"
    assert any("--find" in note for note in found["notes"]) == is_noted


@pytest.mark.slow
def test_distinct_is_checked_and_replayed(kcenter):
    line = "--vertices 2 --centers 2 --weight-range 0 --count 1 -- printf '0\\n1\\n1'"
    report(kcenter, line, 0)
    assert "a center is repeated" in replay(kcenter, report(kcenter, f"--distinct {line}", 1), 1)


@pytest.mark.slow
def test_a_failure_that_passes_on_the_replay_keeps_its_evidence(kcenter):
    script = "'if mkdir once; then seq 3000; echo r=7; else echo r=0; fi 2>&-'"
    found = report(kcenter, f"{LONE} --find 'r=(.*)' -- sh -c {script}", 1)
    assert found["failure"]["erratic"]
    assert "passed when it was run again" in found["notes"][0]
    assert Path(found["evidence"]).read_text().split() == [*map(str, range(1, 3001)), "r=7"]
    assert "one pass does not show that it is mended" in replay(kcenter, found, 0)
    assert verify_suite(found["saved"]).startswith("1 valid")
    assert not report(kcenter, f"{LONE} -- echo 7", 1)["failure"]["erratic"]


def test_an_adapter_sees_the_whole_case_and_what_it_wrote_is_saved(kcenter):
    Path("adapter.py").write_text(
        "def write(c):\n"
        "    print('logging')\n"
        "    return repr([c.n, c.k, c.r, c.edges, c.weights, c.existing, c.sites, c.distances])"
    )
    ranges = "--vertices 2 --centers 1 --weight-range 3 --length-range 4 --sites vertices"
    found = report(kcenter, f"{ranges} --count 1 --adapter adapter.py -- echo 1", 1)
    written = "[2, 1, None, [(1, 2, 4)], {1: 3, 2: 3}, [], [1, 2], [[0, 4], [4, 0]]]"
    assert found["failure"]["input"] == written
    assert Path(found["saved"], "adapted-input.txt").read_text() == written


@pytest.mark.parametrize(
    ("ranges", "advice"),
    [
        ("--weight-range 0..3 --length-range 1 --centers 1", "--weight-range 1"),
        ("--weight-range 1 --length-range 1..3 --centers 1", "--length-range 1"),
        ("--weight-range 1 --length-range 1 --centers 1..2", "--centers 1"),
        ("--weight-range 1 --length-range 1 --radius-range 0..1", "--radius-range 1"),
        ("--weight-range 1 --length-range 1 --centers 1 --existing-count 0..1", "-count 0"),
    ],
)
@pytest.mark.slow
def test_a_program_is_not_blamed_for_what_its_adapter_leaves_out(kcenter, ranges, advice):
    Path("adapter.py").write_text("def write(case):\n    return str(case.n)")
    line = f"test --vertices 2 --sites vertices --count 9 {ranges} --adapter adapter.py -- echo"
    assert kcenter(f"{line} 1", 2).stderr.endswith(f"{advice}\n")
    kcenter(f"{line} 99", 1)


@pytest.mark.slow
def test_an_adapter_may_leave_out_a_k_that_it_uses_in_reading(kcenter):
    Path("adapter.py").write_text(
        "def write(case):\n    return ''\n"
        "def read(output, case):\n    return output.split()[case.k - 1]"
    )
    ranges = "--vertices 2 --sites vertices --weight-range 1 --length-range 1 --count 9"
    kcenter(f"test {ranges} --adapter adapter.py -- echo 1 0")
    kcenter(f"test {ranges} --adapter adapter.py -- echo 1 5", 1)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("\ndef write(case:", "adapter.py, line 2: SyntaxError"),
        ("import no_such_module", "line 1: ModuleNotFoundError"),
        ("x = 1", "defines neither"),
        ("write = 1", "must be a function"),
        ("def write(case):\n\n    return case.m", "line 3: AttributeError"),
        ("\ndef write(case):\n    pass", "line 2: write(case) must return text, not None"),
        ("\ndef read(output):\n    pass", "line 2: TypeError"),
        ("def read(output, case):\n    raise SystemExit(0)", "line 2: SystemExit"),
        ("import json\ndef read(o, c):\n    json.loads(o + ']')", "line 3: JSONDecodeError"),
        ("def read(o, c):\n    return o.split()[1]", "the program printed '0\\n'"),
    ],
)
def test_a_fault_of_the_adapter_is_a_usage_error(kcenter, source, message):
    Path("adapter.py").write_text(source)
    result = kcenter(f"test {LONE} --adapter adapter.py -- echo 0", 2)
    assert message in result.stderr
    assert not result.stdout
    assert not Path("kcenter-failures").exists()
