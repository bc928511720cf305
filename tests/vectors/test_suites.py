"""Suites on disk: the same bytes, the schemas, tampering, and other people's files."""

import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from importlib.resources import files
from itertools import combinations
from pathlib import Path
from types import SimpleNamespace

import pytest
from jsonschema import Draft202012Validator

from kcenter_exact import CertificateError, InputError, checker, solve
from kcenter_exact.cli import vectors as cli_vectors
from kcenter_exact.contest import Case
from kcenter_exact.vectors import Profile, verify_suite, write_suite, writing
from kcenter_exact.vectors.documents import read_vector
from tests.running import run_kcenter
from tests.vectors.cases import distances

SAVED = Path(__file__).parents[1] / "fixtures" / "suite"
PINNED = {
    "--generator 1": "e7773e72c02af36edbebf89f0e15959a94d5429a82c4d2a69c3bc93cde0fd9db",
    "--generator 2": "62209e46d2f912864f859cb916202657445382b70ce672a186a4673e94968d05",
    "--sites listed --layout 't; n r s c; w; parent length; e; site...' --vertices 1..250": (
        "208c0583503b60ea936256601d21cdffd7a3a789fff34ba4f104b58b231ac3bc"
    ),
}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def schema(kind):
    text = files("kcenter_exact.vectors").joinpath(f"schemas/{kind}.schema.json").read_text()
    return json.loads(text)


def is_valid(kind, document):
    return Draft202012Validator(schema(kind)).is_valid(document)


@pytest.fixture(scope="module")
def documents(tmp_path_factory):
    """The vectors of two suites with forgeries, one for each kind of site."""
    found = []
    for sites in ("anywhere", "vertices"):
        folder = tmp_path_factory.mktemp(sites)
        profile = Profile(sites=sites, vertices="1..8", existing_count="0..2")
        assert write_suite(folder, profile, seed=1, count=80, invalid=True).startswith(
            "80 valid and 80 inv"
        )
        found += [json.loads(path.read_text()) for path in sorted(folder.glob("0*.json"))]
    return found


@pytest.fixture
def suite(tmp_path):
    return shutil.copytree(SAVED, tmp_path / "suite")


def rewrite(path, change):
    """Change a file, and its hash with it."""
    old, manifest = path.read_bytes(), path.with_name("manifest.json")
    new = change(old.decode()).encode()
    assert new != old
    path.write_bytes(new)
    hashes = (hashlib.sha256(data).hexdigest() for data in (old, new))
    manifest.write_text(manifest.read_text().replace(*hashes))


@pytest.mark.slow
@pytest.mark.parametrize(("choice", "jobs"), [*zip(PINNED, "211", strict=True)])
def test_a_seed_always_gives_the_same_bytes(tmp_path, choice, jobs):
    """If this fails on purpose, add a generator, and keep the earlier ones as they are."""
    options = f"--seed 7 --count 45 --existing-count 0..2 --text --invalid --jobs {jobs} {choice}"
    command = [sys.executable, "-m", "kcenter_exact", "vectors", tmp_path, *shlex.split(options)]
    subprocess.run(command, check=True, env=os.environ | {"PYTHONHASHSEED": "random"})
    assert hashlib.sha256((tmp_path / "manifest.json").read_bytes()).hexdigest() == PINNED[choice]
    assert verify_suite(tmp_path).startswith("45 valid and 45 invalid vectors")


@pytest.mark.parametrize("name", ["suite", "suite-2", "suite-2-cover"])
def test_a_saved_suite_still_verifies(name):
    result = run_kcenter(["verify", SAVED.with_name(name)])
    assert "4 valid and 4 invalid vectors" in result.stdout


@pytest.mark.slow
def test_the_checker_alone_agrees_with_every_label(documents):
    reasons = set()
    for document in (checker.load(json.dumps(document).encode()) for document in documents):
        instance, k = checker.read_instance(document["instance"])
        try:
            checker.check(instance, int(k), checker.read_claim(document["solution"]))
            found = ("valid", None)
        except CertificateError as error:
            found = ("invalid", error.reason)
            reasons.add(error.reason)
        assert found == (document["result"], document.get("reason"))
    assert len(reasons) == 11  # all but a negative radius, which the schema refuses


@pytest.mark.slow
def test_the_schemas_accept_what_is_written(documents):
    for kind in ("instance", "solution", "vector"):
        Draft202012Validator.check_schema(schema(kind))
    assert all(is_valid("vector", document) for document in documents[::3])
    for kind in ("instance", "solution"):
        assert all(is_valid(kind, document[kind]) for document in documents[::9])


@pytest.mark.parametrize(
    ("kind", "change"),
    [
        ("instance", {"wieghts": {}}),
        ("instance", {"edges": [["1", "2"]]}),
        ("instance", {"edges": [["1", "2", "-1"]]}),
        ("instance", {"weights": {"1": "1/0"}}),
        ("instance", {"k": 1.5}),
        ("instance", {"sites": "edges"}),
        ("solution", {"radius": "NaN"}),
        ("solution", {"centers": [{"edge": ["1", "2"]}]}),
        ("vector", {"format": "kcenter-vector/2"}),
        ("vector", {"result": "invalid"}),
        ("vector", {"reason": "witness-size"}),
        ("vector", {"instance": {"edges": []}}),
    ],
)
def test_the_schemas_refuse_malformed_files(kind, change):
    vector = json.loads((SAVED / "0001-random.json").read_text())
    document = vector.get(kind, vector)
    assert is_valid(kind, document)
    assert not is_valid(kind, document | change)


@pytest.mark.slow
@pytest.mark.parametrize("part", ["instance", "solution"])
def test_the_reader_takes_whatever_the_vector_schema_does(part):
    vector = json.loads((SAVED / "0001-random.json").read_text())
    refused = 0
    for new in ['"a"', '"3/2"', "1.5", '"0"', '"01"', "-1", '"1e99999"', "null", "[]", "2", '"2"']:
        text = json.dumps(vector[part])
        for old in re.finditer(r'"[0-9/]+"(?!:)|\[\]', text):
            changed = vector | {part: json.loads(text[: old.start()] + new + text[old.end() :])}
            try:
                read_vector(json.dumps(changed).encode())
            except InputError as error:
                refused += 1
                is_no_tree = re.search("self-loop|repeated edge|cycle", str(error))
                assert is_no_tree or not is_valid("vector", changed), changed
    assert refused > 20


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "reasons"),
    [
        ({"sites": "listed"}, {"not-a-site", "witness-size", "witness-overlap"}),
        ({"sites": "listed", "radius_range": "0..99"}, {"not-a-site", "uncovered-vertex"}),
        ({"radius_range": "0..99"}, {"witness-size", "witness-overlap", "repeated-witness"}),
    ],
    ids=["listed", "listed cover", "cover"],
)
def test_the_checker_alone_agrees_on_the_second_format(tmp_path, options, reasons):
    write_suite(tmp_path, Profile(vertices="1..7", **options), count=40, invalid=True)
    found, lone = set(), False
    for path in tmp_path.glob("0*.json"):
        document = checker.load(path.read_bytes())
        instance, k = checker.read_instance(document["instance"])
        claim, reason = checker.read_claim(document["solution"]), None
        try:
            checker.check_cover(instance, claim) if k is None else checker.check(instance, k, claim)
        except CertificateError as error:
            found.add(reason := error.reason)
        assert reason == document.get("reason")
        lone |= reason == "witness-size" and document["solution"]["format"].endswith("/2")
    assert found >= reasons
    assert lone == ("radius_range" not in options)


def test_the_second_schema_is_for_what_the_first_cannot_hold():
    Draft202012Validator.check_schema(schema("vector-2"))
    for path in SAVED.parent.glob("suite-2*/0*.json"):
        document = json.loads(path.read_text())
        assert is_valid("vector-2", document)
        assert not is_valid("vector-2", document | {"cases": []})
        older = document | {"format": "kcenter-vector/1"}
        assert not is_valid("vector", older)
        with pytest.raises(InputError, match="need the format"):
            read_vector(json.dumps(older).encode())
        run_kcenter(["verify", path], status=int(document["result"] == "invalid"))


@pytest.mark.slow
def test_text_files_suit_a_judge_and_need_no_json(tmp_path):
    options = "--layout 'n k; parent...' --first-vertex 0 --sites vertices --no-json --count 30"
    run_kcenter(["vectors", tmp_path, *shlex.split(options)])
    written = contents(tmp_path)
    assert {Path(name).suffix for name in written.keys() - {"manifest.json"}} == {".in", ".ans"}
    assert written["0002-tiny.in"] == b"1 1\n"
    assert all(re.fullmatch(rb"\d+\n", written[name]) for name in written if ".ans" in name)
    assert verify_suite(tmp_path).startswith("30 valid vectors")
    rewrite(max(tmp_path.glob("*.ans"), key=lambda p: int(p.read_text())), lambda text: "99\n")
    with pytest.raises(CertificateError, match="wrong-text"):
        verify_suite(tmp_path)


def test_a_suite_survives_converted_line_ends_and_says_so(suite):
    for path in suite.iterdir():
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert "16 files with line ends converted to CRLF" in verify_suite(suite)
    write_suite(suite, count=1, force=True)
    assert len(contents(suite)) == 2


def test_windows_gets_no_more_workers_than_it_allows(monkeypatch):
    monkeypatch.setattr(cli_vectors, "ProcessPoolExecutor", lambda count, *rest: count)
    assert cli_vectors.workers(100) == 100
    monkeypatch.setattr(cli_vectors, "sys", SimpleNamespace(platform="win32"))
    assert cli_vectors.workers(100) == 61


def test_a_changed_file_is_found_by_its_hash(suite):
    (suite / "0001-random.ans").write_text("0\n")
    with pytest.raises(CertificateError, match=r"wrong-hash: .*0001-random\.ans"):
        verify_suite(suite)
    run_kcenter(["verify", suite], status=1)


@pytest.mark.parametrize(
    ("pattern", "old", "new", "reason"),
    [
        ("0001-random.json", '"radius": "', '"radius": "9', "witness-"),
        ("0001-random.json", '"id": "', '"id": "1', "wrong-label"),
        ("0001-random.json", '"anywhere"', '"vertices"', "outside-profile"),
        ("0001-random.ans", "\n", "0\n", "wrong-text"),
        ("0001-forged-*", '"reason": "', '"reason": "not-', "wrong-label"),
    ],
)
def test_a_false_claim_is_found_even_with_a_true_hash(suite, pattern, old, new, reason):
    rewrite(next(suite.glob(pattern)), lambda text: text.replace(old, new))
    with pytest.raises(CertificateError, match=f"^{reason}"):
        verify_suite(suite)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("kcenter-suite/1", "kcenter-suite/3", "format"),
        ('"count": 4', '"count": 5', "count"),
        ('"0001-random.in"', '"../0001-random.in"', "not a file of any vector"),
        ('"seed"', '"sead"', "unknown"),
        ("{", "[", "not valid JSON"),
    ],
)
def test_a_malformed_manifest_is_bad_input(suite, old, new, message):
    manifest = suite / "manifest.json"
    manifest.write_text(manifest.read_text().replace(old, new, 1))
    with pytest.raises(InputError, match=message):
        verify_suite(suite)


@pytest.mark.parametrize("name", ["manifest.json", "0001-random.json", "0001-random.in"])
def test_a_missing_file_makes_no_complete_suite(suite, name):
    (suite / name).unlink()
    with pytest.raises(InputError, match="no complete suite"):
        verify_suite(suite)


def test_an_interrupted_run_leaves_nothing_and_keeps_the_earlier_suite(suite, tmp_path):
    def interrupt(activity):
        if activity.startswith("3 of"):
            raise KeyboardInterrupt

    for folder, expected in [(suite, contents(SAVED)), (tmp_path / "new", {})]:
        with pytest.raises(KeyboardInterrupt):
            write_suite(folder, count=5, force=True, progress=interrupt)
        assert contents(folder) == expected


def test_force_replaces_our_files_and_no_others(suite):
    (suite / "notes.txt").write_text("mine")
    (suite / "0002-tiny.ans").write_text("edited")
    with pytest.raises(InputError, match="force=True"):
        write_suite(suite, count=1)
    write_suite(suite, count=1, force=True)
    expected = {"manifest.json", "0001-random.json", "notes.txt", "0002-tiny.ans"}
    assert contents(suite).keys() == expected
    assert verify_suite(suite).endswith("(2 unlisted files not checked)")


@pytest.mark.parametrize("name", ["manifest.json", "0002-tiny.json"])
def test_a_stranger_in_the_way_stops_even_force(tmp_path, name):
    (tmp_path / name).write_text("{}")
    result = run_kcenter(["vectors", tmp_path, "--count", "3", "--force"], status=2)
    assert name in result.stderr
    assert contents(tmp_path) == {name: b"{}"}


def test_force_does_not_replace_the_sample_that_it_reads(suite):
    sample = [suite / "0001-random.in", suite / "0001-random.ans"]
    result = run_kcenter(["vectors", suite, "--force", "--count=1", "--sample", *sample], status=2)
    assert "it is an input" in result.stderr
    assert contents(suite) == contents(SAVED)


@pytest.mark.parametrize("layout", ["n m k; u v length", "n k; distance..."])
def test_a_benchmark_holds_the_optimum_of_its_text(tmp_path, layout):
    options = ["--layout", layout, "--sites=vertices", "--vertices=2..7", "--count=12"]
    run_kcenter(["vectors", tmp_path, *options, "--no-json"])
    assert verify_suite(tmp_path).startswith("12 valid vectors")
    for path in tmp_path.glob("*.in"):
        (n, *_, k), *rows = (list(map(int, row.split())) for row in path.read_text().splitlines())
        if "u v" in layout:
            far = distances(Case.from_edges([1] * n, rows))
            rows = [[far[u, v] for v in range(1, n + 1)] for u in range(1, n + 1)]
        radii = (max(map(min, zip(*some, strict=True))) for some in combinations(rows, k))
        assert path.with_suffix(".ans").read_text() == f"{min(radii)}\n"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"edges": [["1", "3", "1"]], "weights": {"1": "1", "3": "1"}}, "1 to n, and n is 2"),
        ({"edges": [["1", "2", "1/2"]]}, "whole numbers"),
        ({"existing": [{"edge": ["1", "2"], "offset": "0"}]}, "stand on vertices"),
        ({"k": None}, "must have a 'k'"),
    ],
)
def test_a_vector_holds_only_what_a_program_can_be_given(change, message):
    vector = json.loads((SAVED / "0002-tiny.json").read_text())
    vector["instance"] = {"edges": [["1", "2", "1"]], "k": 1} | change
    with pytest.raises(InputError, match=message):
        read_vector(json.dumps(vector).encode())


def test_nothing_is_written_if_the_oracle_disagrees(tmp_path, monkeypatch):
    def wrong(*given, **options):
        return replace(solve(*given, **options), radius=-1)

    monkeypatch.setattr(writing, "solve", wrong)
    with pytest.raises(AssertionError, match="oracle"):
        write_suite(tmp_path, count=3)
    assert not contents(tmp_path)


@pytest.mark.slow
def test_an_executor_changes_no_byte(tmp_path):
    profile = Profile(vertices="1..4")
    write_suite(tmp_path / "alone", profile, count=300)
    with ThreadPoolExecutor(2) as threads:
        write_suite(tmp_path / "together", profile, count=300, executor=threads)
    assert contents(tmp_path / "alone") == contents(tmp_path / "together")


@pytest.mark.parametrize("option", ["--count=0", "--seed=-1", "--vertices=3..1", "--centers=0"])
def test_bad_options_write_nothing(tmp_path, option):
    run_kcenter(["vectors", tmp_path / "suite", option], status=2)
    assert not contents(tmp_path)
