"""The solver that is extracted from Coq, held to the Python.

Compiling the proofs takes minutes. To do it once, run `proofs_notes/coq/check FOLDER` first, and
set KCENTER_COQ_BUILD to that folder.
"""

import os
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from kcenter_exact.coq import extracted

pytestmark = pytest.mark.slow

# Each suite has existing centers, and k = 0. The first two have weights and lengths of 0.
SUITES = {
    "small": "--count 3000 --existing-count 0..3",
    "rounds": "--count 1700 --vertices 40..80 --centers 0..3 --existing-count 0..2",
    "wide": "--count 300 --vertices 60..200 --centers 0..3 --existing-count 0..1 "
    "--weight-range 1..1e12 --length-range 1..1e12",
}
PATH_17 = "17 2 0\n" + "1 " * 15 + "20 4\n" + "".join(f"{v} {v + 1} 1\n" for v in range(1, 17))


@pytest.fixture(scope="module")
def compiled_proofs(zarith, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        if not os.environ.get("KCENTER_COQ_BUILD"):
            folder = tmp_path_factory.mktemp("proofs")
            command = [extracted.SOURCES / "check", folder, "extraction/Answer.vo"]
            subprocess.run(command, check=True)
            patch.setenv("KCENTER_COQ_BUILD", str(folder))
        yield


@pytest.fixture(scope="module")
def solver(compiled_proofs, tmp_path_factory):
    """The extracted solver, built by the documented command."""
    path = tmp_path_factory.mktemp("extracted") / "solver"
    subprocess.run([sys.executable, "-m", "kcenter_exact.coq", "--solver", path], check=True)
    return path


@pytest.fixture
def round_counter(compiled_proofs, monkeypatch, tmp_path):
    """A program that reads an instance, and prints how many rounds the algorithm plays on it."""
    sources = shutil.copytree(extracted.SOURCES, tmp_path / "sources")
    shutil.copy(Path(__file__).with_name("CountRounds.v"), sources / "extraction" / "Answer.v")
    monkeypatch.setattr(extracted, "SOURCES", sources)
    extracted.build("solver", tmp_path / "counter")
    return tmp_path / "counter"


def run(program, text, stack_kilobytes="hard"):
    command = ["bash", "-c", f'ulimit -S -s {stack_kilobytes}; exec "$0"', program]
    result = subprocess.run(command, input=text, capture_output=True, text=True, timeout=120)
    return result.returncode, (result.stdout + result.stderr).strip()


def features(text, rounds):
    (n, k, s), weights, *lines = (line.split() for line in text.splitlines())
    present = {
        "vectors": True,
        "a round": rounds >= 1,
        "3 rounds": rounds >= 3,
        "10 rounds": rounds >= 10,
        "3 rounds and an existing center": rounds >= 3 and s != "0",
        "an existing center": s != "0",
        "k = 0": k == "0",
        "a weight of 0": "0" in weights,
        "a length of 0": any(edge[2] == "0" for edge in lines[: int(n) - 1]),
    }
    return {feature: int(is_present) for feature, is_present in present.items()}


def test_it_passes_5000_vectors_of_which_many_take_several_rounds(kcenter, solver, round_counter):
    tally = Counter()
    for name, options in SUITES.items():
        kcenter(f"vectors {name} --text --no-json {options}")
        inputs = [file.read_text() for file in Path(name).glob("*.in")]
        output = kcenter(f"test --suite {name} --timeout 120 -- {solver}").stdout
        assert f"PASSED {len(inputs):,} vectors" in output
        for text in inputs:
            rounds = int(subprocess.check_output([round_counter], input=text, text=True))
            tally.update(features(text, rounds))
    print(tally)
    assert tally["vectors"] >= 5000
    assert tally["3 rounds"] >= 500
    assert min(tally.values()) >= 100


@pytest.mark.parametrize(
    ("text", "radius"),
    [
        (PATH_17, "24/5"),
        ("1 0 0  0", "0"),
        ("2 0 2  1 3  2 1 4  1 1", "12"),
        (f"2 {10**30} 0  1 3  1 2 4", "0"),
        (f"2 1 0  1 1  1 2 {10**30 + 1}", f"{10**30 + 1}/2"),
    ],
    ids=["path17", "no demand", "an existing center twice", "a huge k", "a huge length"],
)
def test_known_radii(solver, text, radius):
    assert run(solver, text) == (0, radius)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "the input ends where n should be"),
        ("0 1 0", "n must be 1 or more"),
        (f"{10**30} 1 0  1", "the input ends where a weight should be"),
        ("2 1 0  1 -1  1 2 4", 'a weight must be a whole number, 0 or more, and not "-1"'),
        ("2 1 0  1 1  1 2 0.5", "a length must be a whole number"),
        pytest.param("x" * 10_000, f'not "{"x" * 37}..."', id="a long word"),
        ("2 1 0  1 1  0 1 4", "there is no vertex 0"),
        ("2 1 1  1 1  1 2 4  3", "there is no vertex 3"),
        ("3 1 0  1 1 1  1 2 4  2 1 4", "the edges do not join all 3 vertices"),
        ("2 1 0  1 1  1 2 4  1", "the input goes on"),
        ("2 0 0  1 1  1 2 4", "but no center"),
    ],
)
def test_bad_input(solver, text, words):
    status, message = run(solver, text)
    assert status == 2
    assert words in message


def test_a_long_path_needs_a_deep_stack(solver):
    n = 4000
    path = f"{n} 1 0\n" + "1 " * n + "".join(f"\n{v} {v + 1} 1" for v in range(1, n))
    assert run(solver, path) == (0, f"{n - 1}/2")
    status, message = run(solver, path, stack_kilobytes=128)
    assert status == 2
    assert "ulimit -s" in message


def test_a_large_k_needs_a_deep_stack_too(solver):
    n = 1000
    edges = "".join(f"\n{v} {v + 1} 1" for v in range(1, n))
    status, message = run(solver, f"{n} 300 0\n" + "1 " * n + edges, stack_kilobytes=1024)
    assert status == 2
    assert "n or k is too large" in message
