"""What Coq says of the files that `kcenter prove` writes."""

import json
import re
from fractions import Fraction

import pytest

from kcenter_exact import Instance, Tree
from kcenter_exact.coq import theorem_file
from tests.benchmarks.prove import ROWS, question
from tests.coq.certificates import solved

pytestmark = pytest.mark.slow

RADIUS = re.compile(r"^Definition radius : Q := (\d+) # (\d+)\.$", re.MULTILINE)


def radius_in(text):
    [(top, bottom)] = RADIUS.findall(text)
    return Fraction(int(top), int(bottom))


def proves_only_its_radius(coqc, text):
    assert coqc(text)
    for thousandths in 999, 1001:
        top, bottom = (radius_in(text) * thousandths / 1000).as_integer_ratio()
        assert not coqc(RADIUS.sub(f"Definition radius : Q := {top} # {bottom}.", text))


@pytest.mark.parametrize(
    "line",
    [
        "village.edges.csv --weights village.weights.csv -k 3",
        "birds.nwk -k 2 --sites tips",
        "three.json --sites vertices --existing c,b,1",
        "village.edges.csv --sites leaves -k 1000000000000",
    ],
)
def test_coq_accepts_the_radius_and_no_other(kcenter, coqc, line):
    text = kcenter(f"prove {line}").stdout
    assert radius_in(text) == Fraction(json.loads(kcenter(f"solve {line} --json").stdout)["radius"])
    proves_only_its_radius(coqc, text)


def test_case69(kcenter, coqc, real_data):
    stem = real_data / "tables" / "case69"
    text = kcenter(f"prove {stem}.edges.csv --weights {stem}.vertices.csv -k 3").stdout
    assert radius_in(text) == Fraction(606651, 2072)
    proves_only_its_radius(coqc, text)


def test_a_cover_is_proved_for_its_own_count_only(kcenter, coqc):
    cover = kcenter("cover three.json --radius 2 --json").stdout
    text = kcenter("prove three.json -", stdin=cover).stdout
    assert coqc(text)
    for k in 1, 3:
        assert not coqc(text.replace("Definition k : N := 2.", f"Definition k : N := {k}."))


def test_a_received_file_can_deceive_but_not_once_it_is_rewritten(kcenter, coqc):
    """Part 2 claims the radius 2. Part 3 hides it behind the true one, which Part 4 then proves."""
    honest = kcenter("prove three.json").stdout
    forged = RADIUS.sub("Definition radius : Q := 2 # 1.", honest).replace(
        "End Checker.\n", "End Checker.\nModule M. Definition radius := 11 # 5. End M. Import M.\n"
    )
    assert radius_in(forged) == 2
    assert coqc(forged)
    assert not coqc(kcenter("prove --rewrite -", stdin=forged).stdout)


def test_one_vertex_and_radius_0(coqc):
    assert coqc(theorem_file(solved(Instance(Tree.from_edges([], {"only": 1}), 1))))


def test_ten_thousand_vertices(coqc):
    assert coqc(theorem_file(question(*ROWS["whole"])))
