"""`--sample`: the readings of a sample, and verdicts that rest on no guess among them."""

import json
import shlex
import sys
from pathlib import Path

import pytest

from kcenter_exact.harness import Sample, readings_of, spelt
from kcenter_exact.harness.labels import has_the_same_text
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.verdicts import Fault, Reply
from tests.contestants import CONTESTS, HERE
from tests.running import run_kcenter

FORK = "5\n1 2\n1 3\n3 4\n3 5\n"
PATH = "5 1\n1 2\n2 3\n3 4\n4 5\n"
STATUS = {"passed": 0, "failed": 1, "undecided": 2}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return tmp_path_factory.mktemp("built")


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def flags(*samples):
    for number, (text, answer) in enumerate(samples, 1):
        Path(f"{number}.in").write_text(text)
        Path(f"{number}.ans").write_text(answer)
    return " ".join(f"--sample {n}.in {n}.ans" for n in range(1, len(samples) + 1))


def report_of(result, command, *samples, options=""):
    line = f"test {flags(*samples)} {options} --count 25 --json -- {command}"
    report = json.loads(run_kcenter(line, STATUS[result]).stdout)
    assert report["result"] == result
    return report


def mutant(source, *changes):
    """Return the command of a Python contestant in which pairs of texts are replaced."""
    code = (HERE / source).read_text()
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in code
        code = code.replace(old, new)
    Path("mutant.py").write_text(code)
    return shlex.join([sys.executable, "-S", "mutant.py"])


def serves_only_leaves():
    """Return a program that reads `n r; u v`, and leaves the inner vertices unserved."""
    return mutant(
        "network.py",
        *("range(next(numbers))", "range(1)"),
        *("next(numbers), next(numbers), next(numbers)", "next(numbers), 1, next(numbers)"),
        *("set(), -1", "set(), 0"),
        *("[server, *(", "[*("),
        *("v == server or ", ""),
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", CONTESTS)
def test_the_statements_options_are_among_the_readings_of_its_sample(name):
    said = CONTESTS[name].arguments
    meant = {key: said[key] for key in ("centers", "radius_range", "answer") if key in said}
    meant["layout"] = said["layout"].replace("parent child", "u v")
    readings = readings_of([Sample("1.in", *CONTESTS[name].sample)], {})
    assert any(meant.items() <= reading.options.items() for reading in readings)


@pytest.mark.parametrize(
    ("text", "answer", "options"),
    [
        ("5 2\n0 1\n1 2\n2 3\n3 4\n", "1", "--layout 'n k; u v' --first-vertex 0"),
        ("5 2\n0 1 1 3 4\n", "1", "--layout 'n k; 0 parent...'"),
        ("5 2\n-1 0 0 2 3\n", "1", "--layout 'n k; -1 parent...' --first-vertex 0"),
        ("3 1 0\n14 1 17\n1 2 4\n1 3 16\n", "122.839", "--tolerance 1e-3"),
        ("3 1\n1 2 4\n1 3 7\n", "11", "--answer diameter"),
        ("4 1 2\n1 2 3\n2 3 1\n3 4 1\n1 4\n", "5", "--layout 'n k c; u v length; site...'"),
        ("3 1\n0 2 5\n2 0 3\n5 3 0\n", "3", "--layout 'n k; distance...'"),
        ("3 2 1\n1 2 4\n2 3 7\n", "7", "--layout 'n m k; u v length'"),
        ("c a path\np ds 3 2\n1 2\n2 3\n", "1\n2", """--layout '"c a path"; "p ds" n m; u v'"""),
        ("3 1\n1 2 4\n2 3 7\n", "Case #1: 7", r"--find 'Case #\d+:"),
        ("3 1\n1 2 4\n2 3 7\n", "r = 7.0\ncenters = [2]", "--answer 'radius center...'"),
        ("3 1\n1 2 4\n2 3 7\n", "read 19 bytes\nradius 7.", "--find 'radius("),
        (CONTESTS["dominate"].sample[0], "c 5 s\n2\n2\n4", "--answer 'count center...'"),
    ],
)
def test_the_plainest_reading(text, answer, options):
    plainest = readings_of([Sample("1.in", text, answer)], {})[0]
    assert options in spelt(plainest.options).for_command_line()


@pytest.mark.parametrize(
    ("samples", "message"),
    [
        ([("3 1\n9 9\n9 9\n", "77")], "no layout"),
        ([("2 1\n1 2\n", "77")], "no question"),
        ([(PATH, "2"), ("2 1\n1 2\n", "77")], "the sample 2.in"),
        ([(PATH, "2"), (FORK, "3")], "fit no reading together"),
    ],
)
def test_samples_that_fit_nothing_are_bad_input(samples, message):
    assert message in run_kcenter(f"test {flags(*samples)} -- true", 2).stderr


@pytest.mark.slow
@pytest.mark.parametrize("name", CONTESTS)
def test_a_sample_alone_passes_the_right_program_and_not_the_wrong_one(name, built):
    command, sample = CONTESTS[name].command(built), CONTESTS[name].sample
    report_of("passed", command, sample)
    line = f"test {flags(sample)} --count 25 --shrink-time 1 -- {command} wrong"
    assert run_kcenter(line, None).exit_code in (1, 2)


@pytest.mark.slow
def test_a_program_may_not_choose_to_serve_only_the_leaves():
    command = serves_only_leaves()
    doubt = report_of("undecided", command, (PATH, "2"))["undecided"]
    shown = [section["text"].split() for section in doubt["evidence"]]
    assert (shown[0][:2], shown[1:]) == (["7", "1"], [["2"], ["2"], ["3"]])
    settled = [advice.rpartition(" add ")[2] for advice in doubt["advice"]]
    assert settled == ["--demands leaves", "--layout 'n r; parent child' --demands any"]
    assert "every leaf" in report_of("passed", command, (PATH, "2"), options=settled[0])["problem"]
    report_of("failed", command, (PATH, "2"), options=settled[1])


@pytest.mark.slow
def test_a_second_sample_settles_a_doubt():
    command, longer = serves_only_leaves(), "7 1\n1 2\n2 3\n3 4\n4 5\n5 6\n6 7\n"
    report_of("passed", command, (PATH, "2"), (longer, "2"))
    assert report_of("failed", command, (PATH, "2"), (longer, "3"))["failure"]["input"] == longer


@pytest.mark.parametrize("printed", ["7", pytest.param("1", marks=pytest.mark.slow)])
def test_a_program_that_gets_its_sample_wrong_fails_on_it(printed):
    """The answer 3 could be a center, and vertex 1 would then do as well."""
    failure = report_of("failed", f"echo {printed}", (FORK, "3\n"))["failure"]
    assert (failure["input"], failure["output"], failure["answer"]) == (FORK, f"{printed}\n", "3\n")


@pytest.mark.parametrize(
    ("output", "answer", "is_same"),
    [
        ("radius: 4\ncenters: 2, 4", "radius: 4.0\ncenters: 1, 3", True),
        ("c found in 2 s\n1e-9", "0", True),
        ("Case 0: 7", "Case 1: 7", False),
        ("Case 1: 7", "Case #1: 7", False),
        ("7", "7 km", False),
    ],
)
def test_labels_must_be_the_samples_but_other_numbers_need_not(output, answer, is_same):
    assert has_the_same_text(output, answer) == is_same


@pytest.mark.slow
def test_an_approximations_own_log_serves_as_a_sample():
    command = shlex.join([sys.executable, "-S", str(HERE.parents[1] / "docs/examples/gonzalez.py")])
    log = "read 5 vertices and 4 edges\nadding center 1\nadding center 5\nsize: 7\n"
    sample = "5 4 2\n1 2 3\n3 2 4\n3 4 6\n4 5 2\n", log
    report = report_of("passed", f"{command} {{input}}", sample, options="--ratio 2")
    assert report["profile"]["layout"] == "n m k; u v length"


def solver(reading, printing):
    """Return a program that reads `n` and `edges`, and prints something about the distances `d`."""
    Path("solver.py").write_text(
        "import sys\nn, *rest = map(int, sys.stdin.read().split())\n"
        f"edges, V = {reading}, range(1, n + 1)\n"
        "d = {(u, v): 999 * (u != v) for u in V for v in V}\n"
        "for u, v, *length in edges: d[u, v] = d[v, u] = sum(length) or 1\n"
        "for w, u, v in ((w, u, v) for w in V for u in V for v in V):\n"
        "    d[u, v] = min(d[u, v], d[u, w] + d[w, v])\n"
        f"print({printing})\n"
    )
    return shlex.join([sys.executable, "-S", "solver.py"])


def settling(report):
    return next(a for a in report["undecided"]["advice"] if " add " in a).rpartition(" add ")[2]


PAIRS = "list(zip(rest[::2], rest[1::2]))"


@pytest.mark.slow
def test_an_answer_that_only_an_odder_reading_excuses_does_not_pass():
    """The sample's 3 is the diameter, but also a center, as the program's 2 is."""
    command = solver(PAIRS, "min(V, key=lambda u: max(d[u, v] for v in V))")
    sample = "4\n1 2\n3 2\n3 4\n", "3\n"
    report_of("passed", command, sample, options=settling(report_of("undecided", command, sample)))


@pytest.mark.slow
def test_a_centroid_is_not_accused_of_being_no_center():
    command = solver(PAIRS, "min(V, key=lambda u: sum(d[u, v] for v in V))")
    sample = "5\n1 2\n2 3\n3 4\n3 5\n", "3\n"
    options = settling(report_of("undecided", command, sample))
    assert "inferred" in report_of("failed", command, sample, options=options)["hints"][0]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "right", "wrong"),
    [
        (
            "7\n1 1 2 3 7 1\n",
            "list(enumerate(rest, 2))",
            "[(v, p if p < v else 1) for v, p in enumerate(rest, 2)]",
        ),
        (
            "6\n3 1\n1 2\n1 4\n2 5\n4 6\n",
            PAIRS,
            f"{PAIRS} if n == 6 or 1 not in rest[1::2] else []",
        ),
    ],
)
def test_a_numbering_that_the_sample_has_is_tested(text, right, wrong):
    report_of("passed", solver(right, "max(d.values())"), (text, "4\n"))
    report = report_of("failed", solver(wrong, "max(d.values())"), (text, "4\n"))
    assert ("replay" in report) == (right == PAIRS)  # no suite holds parents after their children
    if "replay" in report:
        run_kcenter(report["replay"].removeprefix("kcenter"), 1)


@pytest.mark.slow
@pytest.mark.parametrize(("factor", "result"), [(1, "passed"), (1.04, "undecided")])
def test_one_decimal_excuses_no_large_error(factor, result):
    reading = "list(zip(rest[n::3], rest[n + 1 :: 3], rest[n + 2 :: 3]))"
    pairs = "d[u, v] / (1 / rest[u - 1] + 1 / rest[v - 1]) for u, v in d"
    command = solver(reading, f"round(max({pairs}) * ({factor} if n > 3 else 1), 1)")
    report_of(result, command, ("3\n1 2 1\n1 2 2\n2 3 1\n", "1.5\n"))


@pytest.mark.slow
def test_a_promise_that_the_sample_keeps_accuses_nobody():
    binary = "max(d.values()) if all(rest[::2].count(u) < 3 for u in V) else 0"
    report = report_of("undecided", solver(PAIRS, binary), (FORK, "3\n"))
    assert "two children" in report["undecided"]["reason"]


@pytest.mark.slow
def test_all_centers_are_not_taken_for_two_centers(built):
    report = report_of("passed", CONTESTS["middles"].command(built), ("5\n1\n1\n2\n2\n", "1 2\n"))
    assert report["profile"]["answer"] == "all-centers"


@pytest.mark.slow
def test_a_program_may_not_choose_to_ignore_k():
    command = mutant("spread.py", "<= k", "<= 1")
    doubt = report_of("undecided", command, ("3 2\n1 2\n2 3\n", "1\n"))["undecided"]
    settled = [advice.rpartition(" add ")[2] for advice in doubt["advice"]]
    report_of("passed", command, ("3 2\n1 2\n2 3\n", "1\n"), options=settled[0])
    assert (settled[0], settled[1][-11:]) == ("--centers 1", "--centers 2")


@pytest.mark.slow
def test_one_run_that_hangs_on_a_busy_machine_accuses_nobody(built, monkeypatch):
    run, late = Program.__call__, [Reply("", fault=Fault("time-out", "the machine was busy"))]
    monkeypatch.setattr(Program, "__call__", lambda *call: late.pop() if late else run(*call))
    report = report_of("passed", CONTESTS["orders"].command(built), CONTESTS["orders"].sample)
    assert (report["profile"]["sites"], late) == ("vertices", [])


@pytest.mark.slow
def test_a_diameter_in_vertices_passes(built):
    report = report_of("passed", CONTESTS["darb"].command(built), (FORK, "4\n"))
    assert report["profile"]["answer"] == "diameter+1"


@pytest.mark.slow
def test_the_direction_of_the_samples_edges_is_kept(built):
    command = CONTESTS["diameter"].command(built)
    report = report_of("passed", command, ("4\n1 2 3\n1 3 2\n2 4 5\n", "10\n"))
    assert "from parent to child" in report["problem"]
    assert report["hints"][0].endswith("--layout 'n; u v length'")
    report_of("failed", command, ("4\n1 2 3\n3 1 2\n4 2 1\n", "6\n"))


@pytest.mark.slow
def test_a_right_program_for_another_problem_is_not_accused():
    counts_leaves = "awk 'NR > 1 {d[$1]++; d[$2]++} END {for (v in d) c += d[v] == 1; print c}'"
    report = report_of("undecided", counts_leaves, (FORK, "3\n"))
    assert "misses most" in report["undecided"]["reason"]
    assert report["failure"]["minimal"]


@pytest.mark.slow
def test_a_sample_stays_whole_though_the_program_writes_a_file_of_its_name(built):
    contest = CONTESTS["berarii"]
    for name, text in zip(["berarii.in", "berarii.out"], contest.sample, strict=True):
        Path(name).write_text(text)
    line = f"test --sample berarii.in berarii.out --count 25 -- {contest.command(built)}"
    run_kcenter(line)
    run_kcenter(f"{line} wrong", 1)
    assert Path("berarii.out").read_text() == contest.sample[1]
