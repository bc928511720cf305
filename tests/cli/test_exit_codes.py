"""A full disk, no memory, an odd terminal and a namesake of the oracle, in real processes."""

import os
import subprocess
import sys
from concurrent.futures import BrokenExecutor
from pathlib import Path

import pytest

from kcenter_exact.cli import solve
from tests.running import run_kcenter

THREE = str(Path(__file__).parents[2] / "docs" / "examples" / "three.json")


def run(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.run([sys.executable, "-m", "kcenter_exact", *arguments], **options)


@pytest.mark.slow
@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no device is always full")
@pytest.mark.parametrize("arguments", [["--help"], ["solve", THREE, "--json"]])
def test_a_full_disk_is_one_message_and_status_2(arguments):
    with open("/dev/full", "w") as full:
        result = run(*arguments, stdout=full)
        assert run(*arguments, stdout=full, stderr=full).returncode == result.returncode == 2
    assert result.stderr.splitlines()[-1] == b"Error: cannot go on: No space left on device"


@pytest.mark.skipif(os.name != "posix", reason="pipes close differently there")
def test_a_closed_pipe_is_no_wrong_certificate():
    read_end, write_end = os.pipe()
    os.close(read_end)
    result = run("solve", THREE, stdout=write_end)
    os.close(write_end)
    assert (result.returncode, b"Error" in result.stderr) == (141, False)


@pytest.mark.parametrize(
    ("error", "status", "message"),
    [
        (MemoryError, 2, "Error: out of memory\n"),
        (BrokenExecutor, 2, "Error: a worker process was killed, perhaps for lack of memory\n"),
        (KeyboardInterrupt, 130, ""),
    ],
)
def test_what_stops_a_solver_is_no_wrong_certificate(monkeypatch, error, status, message):
    def fail(*arguments, **options):
        raise error

    monkeypatch.setattr(solve, "solve", fail)
    result = run_kcenter(["solve", THREE], status=None)
    assert (result.exit_code, result.stdout) == (status, "")
    assert result.stderr.endswith(message)


@pytest.mark.parametrize("command", ["cover", "test"])
def test_help_is_shown_in_any_encoding(command):
    result = run(command, "--help", env=os.environ | {"PYTHONIOENCODING": "cp1251"})
    assert (result.returncode, result.stderr) == (0, b"")


def test_a_name_that_the_terminal_cannot_show_is_escaped():
    environment = os.environ | {"PYTHONIOENCODING": "cp1251"}
    result = run("solve", "-", "-k", "2", input="u,v,length\né,b,1".encode(), env=environment)
    assert (result.returncode, b"\\xe9" in result.stdout) == (0, True)


@pytest.mark.slow
def test_a_file_called_oracle_is_not_taken_for_the_oracle(tmp_path):
    (tmp_path / "oracle.py").write_text("MINE = 1")
    (tmp_path / "script.py").write_text(
        "import oracle\n"
        "from kcenter_exact.vectors import write_suite\n"
        "write_suite('suite', count=3)\n"
        "import oracle\n"
        "print(oracle.MINE)"
    )
    assert subprocess.check_output([sys.executable, "script.py"], cwd=tmp_path).strip() == b"1"
    assert run("vectors", "other", "--count", "3", cwd=tmp_path).returncode == 0
