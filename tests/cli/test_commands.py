"""solve, verify, cover and convert."""

import io
import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from threading import Event

import pytest

from kcenter_exact import cover, solve
from kcenter_exact.cli.progress import progress
from tests.running import run_kcenter

VILLAGE = "village.edges.csv --weights village.weights.csv"
SOLUTION = """\
{"format": "kcenter-solution/1",
 "radius": "11/5",
 "centers": [{"edge": ["a", "b"], "offset": "11/10"}],
 "witness": ["a", "c"]}
"""


@pytest.mark.parametrize("method", ["auto", "fast", "linear", "search", "oracle"])
def test_json_is_exactly_the_solution(kcenter, method):
    assert kcenter(f"solve three.json --json --method {method}").stdout == SOLUTION


@pytest.mark.parametrize(
    ("line", "phrases"),
    [
        ("solve three.json", ["11/5 = 2.2", "a - b, at 11/10 = 1.1 from a", "serve both"]),
        ("solve three.json -k 0 --existing b", ["Radius: 3\n", "and k is 0:\n  a\n"]),
        ("solve three.json -k 5", ["Radius: 0\n", "(5 allowed)", "none is below 0"]),
        ("solve three.json --sites vertices", ["11/4 = 2.75", "no center at a vertex"]),
        (
            "solve three.json --existing b",
            ["beside 1 existing", "no existing center serves either"],
        ),
        ("solve three.json -k 0 --existing b,a,0.4", ["Radius: 11/5"]),
        ("cover three.json --radius 11/5", ["2.2: 1\n", "this vertex needs a center"]),
        ("cover three.json --radius 2", ["radius 2: 2\n", "no center can serve both"]),
        ("cover three.json --radius 3 --existing b", [": 0\n", "existing centers serve"]),
        ("cover three.json --radius 2 --existing b", [": 1\n", "no existing center serves this"]),
    ],
)
def test_plain_output(kcenter, line, phrases):
    result = kcenter(line)
    assert all(phrase in result.stdout for phrase in phrases), result.stdout
    assert result.stderr.startswith("Read three.json as a JSON instance: 3 vertices; ")
    assert not kcenter(f"{line} --quiet").stderr


def test_long_lists_are_abridged(kcenter):
    path = "".join(f"{v},{v + 1},1\n" for v in range(999))
    output = kcenter("solve - -k 500", stdin=path).stdout
    assert "450 more (--json" in output
    assert output.count("\n") < 120


def test_notes_go_to_standard_error(kcenter):
    result = kcenter("solve - -k 1 --json --quiet", stdin="a b\nb c\n")
    assert json.loads(result.stdout)["radius"] == "1"
    assert result.stderr.startswith("Note: standard input: no column gives lengths")


def test_names_with_commas(kcenter):
    edge = 'u,v,length\n"a,b,1",c,4\n'
    assert "Radius: 4" in kcenter("solve - -k 0 --existing a,b,1", stdin=edge).stdout
    assert "Radius: 3" in kcenter("""solve - -k 0 --existing '"a,b,1",c,1'""", stdin=edge).stdout


def test_control_characters_never_reach_the_terminal(kcenter):
    Path("odd.csv").write_text("u,v,length\n\x1b]0;x\x07,\x9b2J,1\n", encoding="utf-8")
    Path("wrong.json").write_text('{"radius": 0, "centers": [], "witness": []}')
    for line, status in [
        ("solve odd.csv -k 1", 0),
        ("solve odd.csv -k 1 --json", 0),
        ("cover odd.csv --radius 0", 0),
        ("convert odd.csv", 0),
        ("verify odd.csv wrong.json -k 1", 1),
        ("solve odd.csv -k 1 --columns \x07,b", 2),
        ("solve \x07.csv", 2),
    ]:
        assert kcenter(line, status).output.replace("\n", "").isprintable()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"solve {VILLAGE}", "-k"),
        ("solve absent.csv -k 1", "absent.csv: cannot read it"),
        ("solve three.json --existing z", "three.json: --existing: unknown vertex 'z'"),
        ("solve three.json --existing a,b", "repeat the option"),
        ("solve three.json --existing a,c,1", "no edge between"),
        ("solve three.json --existing a,b,2", "greater than the length"),
        ("solve three.json --sites vertices --method linear", "vertices"),
        ("solve three.json --columns a,b,c", "does not apply"),
        ("solve - --weights -", "standard input cannot hold both"),
        ("solve three.json --plot out.txt", ".svg"),
        ("cover three.json --radius -1", "negative"),
        ("verify three.json absent.json", "absent.json: cannot read it"),
        ("verify three.json three.json", "kcenter-solution/1"),
        ("verify three.json village.edges.csv", "not valid JSON"),
        ("verify - -", "standard input cannot hold both"),
    ],
)
def test_bad_input_gets_one_message(kcenter, line, words):
    result = kcenter(f"{line} --quiet", status=2)
    assert words in result.stderr
    assert (result.stdout, result.stderr.count("\n")) == ("", 1)


@pytest.mark.parametrize("question", ["-k 3", "-k 2 --sites vertices --existing Mill,Weir,1/2"])
def test_what_is_written_verifies(kcenter, question):
    Path("instance.json").write_text(kcenter(f"convert {VILLAGE} {question}").stdout)
    solution = kcenter(f"solve {VILLAGE} {question} --json").stdout
    assert kcenter("solve instance.json --json").stdout == solution
    assert "is optimal" in kcenter(f"verify {VILLAGE} {question} -", stdin=solution).stdout
    found = kcenter("cover instance.json --radius 50 --json").stdout
    assert "needs exactly" in kcenter("verify instance.json -", stdin=found).stdout


def test_a_wrong_certificate_is_named(kcenter):
    output = kcenter("verify three.json -", 1, SOLUTION.replace("11/5", "3")).stdout
    assert output == "invalid: witness-overlap: one center could serve both 'a' and 'c'\n"
    assert "too-many-centers" in kcenter("verify three.json - -k 0", 1, SOLUTION).stdout
    wasteful = kcenter("cover three.json --radius 0 --json").stdout.replace('"0"', '"3"')
    assert "witness-overlap" in kcenter("verify three.json -", 1, wasteful).stdout


@pytest.mark.parametrize(("solver", "options"), [(solve, ""), (cover, "--radius 3")])
def test_a_wrong_answer_is_never_printed(kcenter, monkeypatch, solver, options):
    name = solver.__name__
    monkeypatch.setattr(
        f"kcenter_exact.cli.{name}.{name}",
        lambda *given, **named: replace(solver(*given, **named), centers=()),
    )
    result = kcenter(f"{name} three.json {options}", status=1)
    assert "uncovered-vertex" in result.stderr
    assert not result.stdout


def test_a_folder_of_vectors(kcenter):
    kcenter("vectors suite --count 3")
    assert kcenter("verify suite").stdout.count("\n") == 1
    assert "takes no options" in kcenter("verify suite -k 1", status=2).stderr
    assert "SOLUTION" in kcenter("verify three.json", status=2).stderr


def test_a_plot_replaces_nothing_unless_forced(kcenter):
    Path("out.svg").write_text("mine")
    assert "--force" in kcenter("solve three.json --plot out.svg", status=2).stderr
    assert Path("out.svg").read_text() == "mine"
    kcenter("solve three.json --plot out.svg --force")
    assert "<svg" in Path("out.svg").read_text(encoding="utf-8")


def test_solving_loads_no_heavy_library(kcenter):
    command = [sys.executable, "-X", "importtime", "-m", "kcenter_exact", "solve", "three.json"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "click" in imports
    assert not [name for name in ("sympy", "matplotlib", "networkx") if name in imports]


def test_progress_is_shown_on_a_terminal_and_wiped(monkeypatch):
    painted = Event()

    class Terminal(io.StringIO):
        def isatty(self):
            return True

        def flush(self):
            painted.set()

    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    with progress("Solving"):
        assert painted.wait(60)
    assert terminal.getvalue().startswith("\rSolving (")
    assert terminal.getvalue().endswith(" \r")


@pytest.mark.parametrize(
    ("words", "status", "escaped"),
    [
        (["solve", "tree.json"], 0, r"\u4e2d"),
        (["explain", "tree.json"], 0, r"\u4e2d"),
        (["verify", "tree.json", "wrong.json"], 1, r"\u4e2d"),
        (["errata", "6"], 0, r"\u2212"),
        (["vectors", "中", "--count", "1"], 0, r"\u4e2d"),
        (["test", "--count", "1", "--shrink-time", "0", "--", "echo", "中"], 1, r"\u4e2d"),
    ],
)
def test_a_letter_that_the_output_cannot_encode_is_escaped(
    tmp_path, monkeypatch, words, status, escaped
):
    monkeypatch.chdir(tmp_path)
    Path("tree.json").write_text(json.dumps({"edges": [["中", "b", 1]], "k": 1}))
    Path("wrong.json").write_text(json.dumps({"radius": 0, "centers": ["b"], "witness": []}))
    assert escaped in run_kcenter(words, status, charset="cp1252").stdout


def test_a_single_vector_is_checked_and_read(kcenter):
    kcenter("vectors suite --count 1 --invalid")
    manifest = json.loads(Path("suite/manifest.json").read_text())
    valid, forged = (f"suite/{manifest[kind][0]}.json" for kind in ("valid", "invalid"))
    assert kcenter(f"verify {valid}").stdout.startswith("valid: the radius")
    reason = json.loads(Path(forged).read_text())["reason"]
    assert kcenter(f"verify {forged}", 1).stdout.startswith(f"invalid: {reason}")
    solved = kcenter(f"solve {valid} --json").stdout
    assert json.loads(solved)["radius"] == json.loads(Path(valid).read_text())["solution"]["radius"]
    kcenter(f"verify {valid} -", stdin=solved)
