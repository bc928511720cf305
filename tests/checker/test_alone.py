"""The checker as a program of its own, with its own reader."""

import io
import json
import runpy
import shutil
import subprocess
import sys
from contextlib import nullcontext
from fractions import Fraction

import pytest

from kcenter_exact import checker

INSTANCE = {
    "format": "kcenter-instance/1",
    "edges": [["a", "b", "3/2"], ["c", "b", 4]],
    "weights": {"a": "2", "b": "0", "c": "1/2"},
    "k": 1,
    "existing": [],
    "sites": "anywhere",
}
SOLUTION = {
    "format": "kcenter-solution/1",
    "radius": "11/5",
    "centers": [{"edge": ["a", "b"], "offset": "11/10"}],
    "witness": ["a", "c"],
}
VALID = (0, "valid: the radius is optimal\n", "")
DROP = object()


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run the checker on the two documents above, with some keys changed or as raw text."""
    monkeypatch.chdir(tmp_path)

    def run(instance=(), solution=(), *extra):
        for name, base, change in (("i", INSTANCE, instance), ("s", SOLUTION, solution)):
            if not isinstance(change, str):
                merged = {**base, **dict(change)}
                change = json.dumps({key: v for key, v in merged.items() if v is not DROP})
            (tmp_path / name).write_text(change)
        return checker.main(["i", "s", *extra]), *capsys.readouterr()

    return run


def test_it_runs_when_copied_elsewhere(run, tmp_path):
    assert run() == VALID
    shutil.copy(checker.__file__, tmp_path)
    command = [sys.executable, "-I", "-S", "checker.py", "i", "s"]
    assert subprocess.run(command, capture_output=True, text=True).stdout == VALID[1]
    assert subprocess.run([*command, "0"], capture_output=True).returncode == 1


@pytest.mark.parametrize(
    ("instance", "solution"),
    [
        (dict.fromkeys(["format", "existing", "sites"], DROP), {"format": DROP}),
        ({"weights": DROP}, {"radius": 2.75, "centers": [{"edge": ["c", "b"], "offset": 2.75}]}),
        ({"sites": "vertices"}, {"radius": "2.75", "centers": [{"vertex": "a"}]}),
        ({"k": 0, "existing": [{"vertex": "b"}]}, {"radius": 3, "centers": [], "witness": ["a"]}),
        ({"k": 0, "existing": ["b"]}, {"radius": 3, "centers": [], "witness": ["a"]}),
        (
            {"k": 0, "existing": SOLUTION["centers"], "sites": "vertices"},
            {"centers": [], "witness": ["c"]},
        ),
        (
            {"format": "kcenter-instance/2", "sites": ["b"]},
            {"format": "kcenter-solution/2", "radius": 3, "centers": ["b"], "witness": ["a"]},
        ),
        ({"edges": [], "weights": {"1": 0.5}}, {"radius": 0, "centers": [1], "witness": []}),
    ],
)
def test_valid_files(run, instance, solution):
    assert run(instance, solution) == VALID


def test_it_exits_with_its_verdict(run, monkeypatch):
    assert run({"k": 0})[0] == 1
    monkeypatch.setattr(sys, "argv", ["checker.py", "i", "s"])
    with pytest.raises(SystemExit, match="1"):
        runpy.run_path(checker.__file__, run_name="__main__")


def test_it_checks_a_cover_without_k(run):
    cover = {"format": "kcenter-cover/1", "witness": ["c"]}
    assert run({"k": DROP}, cover) == (0, "valid: no fewer centers can do\n", "")
    assert run({}, {**cover, "centers": ["a", "c"], "witness": ["a", "c"]})[0] == 1


def test_k_may_come_from_the_command_line(run):
    assert run({"k": DROP}, {}, "1") == run({"k": 5}, {}, "1") == VALID


def test_a_wrong_certificate_exits_with_1(run):
    verdict = "invalid: off-the-edge: a center is not between 'a' and 'b'\n"
    assert run({}, {"centers": [{"edge": ["a", "b"], "offset": "-1/9"}]}) == (1, verdict, "")
    assert run({"sites": "vertices"})[1].startswith("invalid: not-a-vertex")


@pytest.mark.parametrize(
    ("instance", "message"),
    [
        ("[]", "expected an object, not []"),
        ("[" * 200_000, "the JSON is nested too deeply"),
        ('{"edges": [], "edges": []}', "the key 'edges' is repeated"),
        (
            {"format": "3"},
            f"the format is not {' or '.join(f'kcenter-instance/{v}' for v in '123')}",
        ),
        ({"root": "z"}, "the root is not a vertex"),
        ({"wieghts": {}}, "unknown key 'wieghts'"),
        ({"edges": DROP}, "the key 'edges' is missing"),
        ({"edges": {}}, "expected a list of any number of items, not {}"),
        ({"edges": [["a", "b"]]}, "expected a list of 3 items, not ['a', 'b']"),
        ({"edges": [["a", None, 1]]}, "expected a string or a number, not None"),
        ({"edges": [["a", "b", 1], ["a", "b", 1]]}, "the vertices and edges form no tree"),
        ({"edges": [*INSTANCE["edges"], ["a", "c", 1]]}, "the vertices and edges form no tree"),
        ({"edges": [], "weights": DROP}, "the vertices and edges form no tree"),
        ({"weights": {"a": 1, "b": 1}}, "a vertex has no weight"),
        ({"weights": {"a": 1, "b": 1, "c": "-1/2"}}, "a length or a weight is negative"),
        ({"edges": [["a", "b", -1], ["b", "c", 1]]}, "a length or a weight is negative"),
        *[
            ({"sites": x}, "sites must be 'anywhere', 'vertices' or a list of one or more vertices")
            for x in ("edges", [])
        ],
        ({"sites": ["a", "x"]}, "the site 'x' is not a vertex"),
        ({"existing": ["x"]}, "existing center: unknown-vertex: the tree has no vertex 'x'"),
        ({"existing": [{"edge": []}]}, "not a point: {'edge': []}"),
        ({"existing": [{"edge": [], "offset": 1}]}, "expected a list of 2 items, not []"),
        ({"k": DROP}, "k is not given, here or as a third argument"),
        *[({"k": k}, "k must be a whole number") for k in (-1, 0.5)],
    ],
    ids=lambda value: "case",
)
def test_an_unreadable_instance_exits_with_2(run, instance, message):
    assert run(instance) == (2, "", f"i: {message}\n")


@pytest.mark.parametrize(
    ("solution", "message"),
    [
        ({"witness": DROP}, "the key 'witness' is missing"),
        ({"k": 1}, "unknown key 'k'"),
        *[({"radius": x}, f"not a number: {x!r}") for x in ("", ".", "NaN", "1/0", "1/00", "٣")],
        ({"radius": float("inf")}, "expected a string or a number, not inf"),
        *[({"radius": x}, "exponent beyond 10000") for x in ("1e999999999", "1E-10001")],
        *[
            ({"radius": form.format("1" * 100_001)}, "a number has more than 100000 digits")
            for form in ("{}", "1/{}", ".{}")
        ],
    ],
    ids=lambda value: "case",
)
def test_an_unreadable_solution_exits_with_2(run, solution, message):
    assert run({}, solution) == (2, "", f"s: {message}\n")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (" +22/010 ", Fraction(11, 5)),
        ("-.5E1", -5),
        ("5.", 5),
        ("1e-10000", Fraction(1, 10**10000)),
        ("0.1000000000000000000000000000000000001", Fraction(10**36 + 1, 10**37)),
        ("+" + "0" * 99_999 + ".5", Fraction(1, 2)),
        ("-" + "0" * 99_999 + "5", -5),
    ],
    ids=lambda value: "case",
)
def test_numbers_are_read_exactly(text, value):
    assert checker.read_claim({"radius": text, "centers": [], "witness": []}).radius == value


def test_the_size_of_a_file_is_limited(run, monkeypatch):
    size = len(json.dumps(INSTANCE))
    monkeypatch.setattr(checker, "MAX_BYTES", size)
    assert run() == VALID
    monkeypatch.setattr(checker, "MAX_BYTES", size - 1)
    assert run() == (2, "", f"i: the file is larger than {size - 1} bytes\n")


def test_an_overlong_file_is_not_read_to_its_end(monkeypatch):
    stream = io.BytesIO(b" " * 100)
    monkeypatch.setattr(checker, "MAX_BYTES", 10)
    monkeypatch.setattr(checker.Path, "open", lambda *arguments: nullcontext(stream))
    assert checker.main(["i", "s"]) == 2
    assert stream.tell() == 11


def test_bad_usage_and_missing_files_exit_with_2(run, capsys):
    usage = "usage: python checker.py INSTANCE.json SOLUTION.json [K]\n"
    assert run({}, {}, "1", "2") == (2, "", usage)
    assert checker.main(["i", "missing"]) == 2
    assert capsys.readouterr().err.startswith("missing: [Errno 2]")
