"""Small files of the kinds that people bring, each with what should happen (model-labelled).

A row of expected.tsv gives `RADIUS`, `RADIUS, note: TEXT` or `refuse: TEXT`.
"""

import csv
import json
from pathlib import Path

import pytest

FIELD = Path(__file__).parents[1] / "formats" / "field"
ROWS = list(csv.reader((FIELD / "expected.tsv").read_text().splitlines()[1:], delimiter="\t"))


@pytest.fixture
def in_field(kcenter, monkeypatch):
    monkeypatch.chdir(FIELD)
    return kcenter


@pytest.mark.parametrize(("file", "options", "expected"), ROWS)
def test_what_should_happen(in_field, file, options, expected):
    result = in_field(f"solve {file} {options} --json --quiet", status=None)
    outcome = {0: result.stdout and json.loads(result.stdout)["radius"], 2: "refuse"}
    said = result.stderr.replace(file, "").lower()
    wanted, _, words = expected.replace(", note", "").partition(": ")
    assert outcome[result.exit_code] == wanted, result.output
    assert words.lower() in said


@pytest.mark.parametrize(
    ("line", "account"),
    [
        (
            "units.csv --unit km --default-weight 2",
            "a table: 4 vertices; ends from 'Bus1' and 'Bus2'; lengths in km from 'Length'; "
            "all weights 2; not used: 'Name'",
        ),
        (
            "p.nwk --weights strain.tsv",
            "Newick: 7 vertices; lengths from the branches; weights from 'weight' of strain.tsv, "
            "by 'strain', 0 for other inner nodes; not used: 'date' of strain.tsv",
        ),
        (
            "igraph.graphml",
            "GraphML: 5 vertices; lengths from 'weight'; all weights 1; "
            "not used: the nodes' 'name'",
        ),
        (
            "e.xlsx",
            "a workbook, sheet 'Sheet1': 5 vertices; ends from 'from' and 'to'; "
            "lengths from 'length'; all weights 1",
        ),
    ],
)
def test_one_line_says_what_was_read(in_field, line, account):
    assert in_field(f"convert {line}").stderr == f"Read {line.split()[0]} as {account}\n"
    assert not in_field(f"convert {line} --quiet").stderr


def test_the_options_that_refusals_name_settle_them(in_field):
    loads = "--weights loads.csv --weight-columns bus,p_mw --default-weight 0"
    summed = json.loads(in_field(f"convert e.csv {loads} --repeated-weights sum").stdout)
    assert summed["weights"] == {"a": "5", "b": "1", "c": "2", "d": "0", "e": "3"}
    ignored = in_field("solve p.nwk -k 1 --weights meta.csv --extra-weights ignore")
    assert ignored.stdout.startswith("Radius: 5\n")
    assert "ignored 1 row of no vertex: 'Z'" in ignored.stderr
    both = "--where in_service=true --where r_ohm_per_km=0.2"
    assert in_field(f"solve ties.csv -k 1 {both}").stdout.startswith("Radius: 135/2")
