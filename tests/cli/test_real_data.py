"""Other people's trees get the radii that other programs and published answers give."""

import csv
import json

import pytest


@pytest.fixture
def radius(kcenter, real_data, monkeypatch):
    monkeypatch.chdir(real_data)
    return lambda line, stdin=None: json.loads(kcenter(f"solve {line} --json", 0, stdin).stdout)[
        "radius"
    ]


@pytest.mark.slow
@pytest.mark.parametrize(("ending", "method"), [("", "auto"), (".edges.csv", "linear")])
def test_expected_radii(radius, real_data, ending, method):
    with (real_data / "expected.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["file"].endswith(ending)]
    assert rows
    for row in rows:
        line = f"{row['file']} {row['options']} -k {row['k']} --method {method}"
        assert radius(line) == row["radius"], line


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("beast_mcc.tree", "3624572786251153/400000000000000"),
        ("Gq_nxs.tre", "10006981910040497/20000000000000000"),
        ("pythonidae.mb.run1.t --tree 101", "5517611429/20000000000"),
        ("beast_mcc.tree --sites tips", "3942548215393149/250000000000000"),
        ("pythonidae.mb.run1.t --tree 101 --sites tips", "441183261/1000000000"),
    ],
)
def test_nexus_files(radius, line, expected):
    assert radius(f"nexus/{line} -k 3") == expected


def test_published_answers(radius, real_data):
    cases = [json.loads(line) for line in (real_data / "published.jsonl").read_text().splitlines()]
    assert cases
    for case in cases:
        assert radius("-", json.dumps(case["instance"])) == case["radius"], case["name"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("tables/case533mt_hi.edges.csv --weights tables/case533mt_hi.vertices.csv", "is negative"),
        ("tables/diversions.csv", "there is a cycle '"),
        ("tables/diversions.csv --columns fromnode,tonode", "there is a cycle '"),
        ("graphs/zoo_Forthnet.graphml", "there is a cycle '"),
    ],
)
def test_files_to_refuse(kcenter, real_data, monkeypatch, line, words):
    monkeypatch.chdir(real_data)
    assert words in kcenter(f"solve {line} -k 1", status=2).stderr
