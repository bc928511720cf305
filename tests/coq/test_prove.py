"""`kcenter prove`. What Coq says of its files is in test_theorem_files.py."""

import json
import re
from fractions import Fraction
from pathlib import Path

import pytest
from sympy import primerange

from kcenter_exact.cli import prove
from kcenter_exact.coq import size

NAMES = ["*) Axiom cheat : False. (*", '"', "(*", "*", "a\nQed.", "é\\", ")", "%2A)"]


def write(name, **fields):
    Path(name).write_text(json.dumps(fields))


def path_of(lengths):
    return [[f"v{i}", f"v{i + 1}", str(length)] for i, length in enumerate(lengths)]


def test_the_file_states_the_instance_and_the_radius_once(kcenter):
    text = kcenter("prove three.json --existing c,b,1 --sites-file -", stdin="a\nb\n").stdout
    start, end = text.index("Definition k "), text.index("(** * Part 3")
    assert " ".join(text[start:end].split()) == (
        "Definition k : N := 1. Definition radius : Q := 1 # 2. "
        "(** Each vertex has its number, its weight and, percent-encoded, its name. *) "
        "Definition the_weights : list (vertex * Q) := "
        "[ weighs 3 (1 # 2) (* c *); weighs 2 (0 # 1) (* b *); weighs 1 (2 # 1) (* a *)]. "
        "Definition the_edges : list edge := [ joins 2 3 (4 # 1); joins 1 2 (3 # 2)]. "
        "Definition the_existing : list point := [ On 3%positive 2%positive (4 # 1) (1 # 1)]. "
        "Definition the_sites : list vertex := [ 1%positive; 2%positive]. "
        "Definition problem : instance := {| weights := the_weights; edges := the_edges; "
        "existing := the_existing; allowed := Listed the_sites |}. "
        "Definition centers : list point := [ At 1%positive]. "
        "Definition witness : list vertex := [ 3%positive]."
    )
    assert text.count("Definition radius") == 1
    assert "optimal problem (N.to_nat k) radius." in text
    assert text.endswith("Print Assumptions radius_is_optimal.\n")


@pytest.mark.slow
def test_awkward_names_stay_inside_their_comments(kcenter, coqc):
    write("names.json", edges=[["hub", name, 1] for name in NAMES], k=1)
    text = kcenter("prove names.json").stdout
    lines = re.findall(r"^  weighs .*", text, re.MULTILINE)
    assert len(lines) == len(NAMES) + 1
    for line in lines:
        assert re.fullmatch(r"  weighs \d+ \(1 # 1\) \(\* [\w %.~-]* \*\)(;|\]\.)", line, re.ASCII)
    assert coqc(text)


def test_a_cover_gives_the_theorem_of_the_fewest(kcenter):
    cover = kcenter("cover three.json --radius 2 --json").stdout
    text = kcenter("prove three.json -", stdin=cover).stdout
    assert "Definition k : N := 2.\nDefinition radius : Q := 2 # 1.\n" in text
    assert "fewest problem (N.to_nat k) radius." in text
    assert text.endswith("Print Assumptions centers_are_fewest.\n")


def test_a_given_certificate_is_the_one_that_is_proved(kcenter):
    write(
        "mine.json",
        radius="11/5",
        centers=[{"edge": ["b", "a"], "offset": 0.4}],
        witness=["c", "a"],
    )
    assert (
        "On 2%positive 1%positive (3 # 2) (2 # 5)" in kcenter("prove three.json mine.json").stdout
    )


@pytest.mark.parametrize(("radius", "reason"), [(2, "uncovered-vertex"), (3, "witness-overlap")])
def test_a_wrong_certificate_gets_no_file(kcenter, radius, reason):
    solution = json.loads(kcenter("solve three.json --json").stdout)
    write("wrong.json", **solution | {"radius": radius})
    result = kcenter("prove three.json wrong.json", status=1)
    assert not result.stdout
    assert f"the certificate is invalid: {reason}" in result.stderr


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("birds.nwk", "k, the number of new centers, is not given"),
        ("- -", "standard input cannot hold both"),
        ("three.json missing.json", "missing.json: cannot read it"),
        ("three.json three.json --method fast", "--method has no use with SOLUTION"),
        ("--rewrite three.json", "three.json: it is not a file of `kcenter prove`"),
        ("--rewrite answer.v -k 2", "--rewrite takes only FILE"),
        ("--rewrite answer.v three.json", "--rewrite takes only FILE"),
    ],
)
def test_bad_input(kcenter, line, words):
    assert words in kcenter(f"prove {line}", status=2).stderr


def test_too_many_vertices_or_centers_are_refused(kcenter, monkeypatch):
    Path("mine.json").write_text(kcenter("solve three.json --json").stdout)
    monkeypatch.setattr(size, "MAX_VERTICES", 3)
    kcenter("prove three.json")
    assert "4 centers are over" in kcenter("prove three.json" + " --existing a" * 3, 2).stderr
    monkeypatch.setattr(size, "MAX_VERTICES", 2)
    for line in "prove three.json", "prove three.json mine.json":
        assert "3 vertices are over the limit of 2" in kcenter(line, status=2).stderr


@pytest.mark.parametrize(
    "fields",
    [
        {"edges": path_of(["1e4000"])},
        {"edges": path_of([1]), "weights": {"v0": "1e-4000", "v1": 0}},
        {"edges": path_of([1]), "k": "1e4000"},
        {"edges": path_of([1]), "existing": [{"edge": ["v0", "v1"], "offset": "1e-4000"}], "k": 2},
        {"edges": path_of(["1e-200"] * 3000)},
        {"edges": path_of(Fraction(1, prime) for prime in primerange(5000)), "k": 1000},
    ],
    ids=["length", "weight", "k", "offset", "many", "denominators"],
)
def test_long_numbers_are_refused_before_anything_is_solved(kcenter, monkeypatch, fields):
    monkeypatch.setattr(prove, "solve", lambda *_, **__: pytest.fail("it was solved"))
    write("long.json", **{"k": 1} | fields)
    result = kcenter("prove long.json", status=2)
    assert not result.stdout
    assert "the numbers are too long for Coq" in result.stderr


def test_a_long_answer_is_refused_though_its_instance_is_short_enough(kcenter):
    write("long.json", edges=path_of([1]), weights={"v0": "1e2000", "v1": 3}, k=1)
    assert "the numbers are too long for Coq" in kcenter("prove long.json", status=2).stderr
    assert kcenter("prove long.json -k 2").stdout


@pytest.mark.parametrize("command", ["prove", "verify"])
def test_k_beside_a_cover_must_be_its_number_of_centers(kcenter, command):
    cover = kcenter("cover three.json --radius 2 --json").stdout
    line = f"{command} three.json -"
    assert kcenter(f"{line} -k 2", stdin=cover).stdout == kcenter(line, stdin=cover).stdout
    for k in 0, 1, 3:
        result = kcenter(f"{line} -k {k}", status=2, stdin=cover)
        assert not result.stdout
        assert f"-k {k} does not fit the cover" in result.stderr


@pytest.mark.parametrize(
    "line",
    [
        "three.json --existing c,b,1 --sites vertices",
        "three.json cover.json",
        "names.json --sites leaves",
        "long.json",
    ],
)
def test_rewriting_an_honest_file_changes_nothing(kcenter, line):
    Path("cover.json").write_text(kcenter("cover three.json --radius 2 --json").stdout)
    write("names.json", edges=[["hub", name, 1] for name in NAMES], k=1)
    write("long.json", edges=path_of([Fraction(1, 3)] * 600), k=300)
    text = kcenter(f"prove {line}").stdout
    for received in text, text.replace("\n", "\r\n"):
        result = kcenter("prove --rewrite -", stdin=received)
        assert result.stdout == text
        assert "Note" not in result.stderr


def test_rewriting_says_what_the_new_file_claims(kcenter):
    Path("cover.json").write_text(kcenter("cover three.json --radius 2 --json").stdout)
    claims = {
        "": "11/5 is the least radius for k = 1 (vertices: 3; existing centers: 0;",
        "--existing b --sites leaves": "existing centers: 1; sites: listed, 2)",
        "cover.json": "k = 2 is the fewest new centers for the radius 2 (",
    }
    for options, claim in claims.items():
        text = kcenter(f"prove three.json {options}").stdout
        assert claim in kcenter("prove --rewrite - --quiet", stdin=text).stderr


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Module Spec.", "Unset Guard Checking.\nModule Spec."),
        ("-> r <= r'.", "-> True."),
        ("End Checker.", "End Checker.\nModule M. Definition radius := 3. End M. Import M."),
    ],
)
def test_rewriting_keeps_none_of_the_received_code(kcenter, old, new):
    text = kcenter("prove three.json").stdout
    assert text.count(old) == 1
    result = kcenter("prove --rewrite -", stdin=text.replace(old, new))
    assert result.stdout == text
    assert "believe only the new file" in result.stderr


@pytest.mark.parametrize(
    "changes",
    [
        {"End Checker.": "End Checker.\n(*\nTheorem centers_are_fewest :\n*)"},
        {
            "End Checker.": "End Checker.\n(*\nTheorem centers_are_fewest :\n*)",
            "_optimal :": "_optimal:",
        },
        {"radius_is_optimal": "centers_are_fewest"},
        {"  optimal problem": "  fewest problem"},
        {"Proof. exact (Checker.solution_sound _ _ _ _ _ checked). Qed.": "Admitted."},
    ],
)
def test_rewriting_never_proves_another_theorem_in_place_of_the_stated_one(kcenter, changes):
    text = kcenter("prove three.json").stdout
    for old, new in changes.items():
        text = text.replace(old, new)
    result = kcenter("prove --rewrite -", status=2, stdin=text)
    assert not result.stdout
    assert "it is not clear what it claims" in result.stderr


def test_rewriting_refuses_a_second_part_2_in_a_comment(kcenter):
    text = kcenter("prove three.json").stdout
    decoy = text[text.index("(** * Part 2") : text.index("Module Tools.")]
    forged = f"(*\n{decoy}*)\n{text.replace('11 # 5', '1 # 5')}"
    assert "Part 2 more than once" in kcenter("prove --rewrite -", status=2, stdin=forged).stderr


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Definition k :", "Definition optimal (_ : instance) (_ : nat) (_ : Q) := True.\n\\g<0>"),
        ("Definition k :", "(*\nDefinition k :"),
        ("11 # 5", "11 # 5 + 1"),
        ("(* c *)", '(* " *)'),
        ("(* c *)", "(* (* *)"),
        ("(* c *)", "(* c *) ]. Axiom a : False. Definition b := [0 (* c *)"),
        ("existing := the_existing", "existing := centers"),
        ("Definition witness :", "Definition valid :"),
        ("Definition k :", "Definition k : N := 2.\n\\g<0>"),
        (
            "Definition problem",
            "Definition the_existing_1 : list point := [\n  At 1%positive].\n\n\\g<0>",
        ),
        ("Definition problem", "Definition the_sites : list vertex := [\n  1%positive].\n\n\\g<0>"),
    ],
)
def test_rewriting_refuses_code_and_spare_definitions_among_the_data(kcenter, old, new):
    text = kcenter("prove three.json").stdout
    forged = re.sub(re.escape(old), new, text)
    assert forged != text
    result = kcenter("prove --rewrite -", status=2, stdin=forged)
    assert not result.stdout
    assert "Part 2 may hold only data" in result.stderr
