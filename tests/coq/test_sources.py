"""The Coq files, read as text, and the pages that quote them. None of this needs Coq."""

import re

import pytest

from kcenter_exact.coq.extracted import SOURCES

NOTES = SOURCES.parent
QUOTATION = re.compile(r"^```coq\n(.*?)^```", re.MULTILINE | re.DOTALL)


def words(code):
    """Return Coq code without its comments, and with one space between its words."""
    return " ".join(re.sub(r"\(\*.*?\*\)", "", code, flags=re.DOTALL).split())


def test_the_page_quotes_the_whole_specification():
    page = (NOTES / "08-specification.md").read_text("utf-8")
    quoted = "".join(QUOTATION.findall(page))
    assert words(quoted) == words((SOURCES / "Spec.v").read_text("utf-8"))


def test_the_notes_quote_the_proofs_word_for_word():
    proofs = words("".join(file.read_text("utf-8") for file in SOURCES.rglob("*.v")))
    quotations = QUOTATION.findall("".join(page.read_text("utf-8") for page in NOTES.glob("*.md")))
    assert quotations
    for quotation in quotations:
        assert words(quotation) in proofs


@pytest.mark.parametrize("name", ["every_tree", "main_theorem", "solve_optimal"])
def test_the_main_statements_are_those_that_readers_are_shown(name):
    """So none can be weakened, or dropped, without a change to the page that explains it."""
    quotations = QUOTATION.findall((NOTES / "10-main-theorem.md").read_text("utf-8"))
    [statement] = [words(text) for text in quotations if text.startswith(f"Theorem {name} :")]
    assert f"{statement} Proof." in words((SOURCES / "linear" / "Main.v").read_text("utf-8"))


def test_each_theorem_is_in_the_file_that_the_notes_name():
    page = (NOTES / "09-coq-proofs.md").read_text("utf-8")
    rows = re.findall(r"\| (`.*`) \| \[\w+\.v\]\((.*?)\) \|", page)
    assert len(rows) > 15
    for names, file in rows:
        source = (NOTES / file).read_text("utf-8")
        for name in re.findall(r"\w+", names):
            assert re.search(rf"^(Theorem|Lemma|Corollary|Example) {name}\b", source, re.M), name


@pytest.mark.parametrize(("library", "use"), [("NArith", r"%N\b|\bN\.|: N\b"), ("ZArith", r"%Z\b")])
def test_the_checker_imports_the_numbers_that_it_uses(library, use):
    """Coq 8.16 loads both libraries with QArith, but later versions need not."""
    checked = [SOURCES / "Examples.v", *SOURCES.glob("checker/*.v")]
    texts = [text for file in checked if re.search(use, text := file.read_text("utf-8"))]
    assert texts
    for text in texts:
        assert re.search(rf"^From Coq Require Import .*\b{library}\b", text, re.M), text[:80]


def test_the_files_to_audit_import_only_one_another():
    """An imported notation could give `+` another meaning in `cost`."""
    for file in ["Spec.v", "linear/Shape.v", "linear/Language.v", "Statements.v"]:
        code = words((SOURCES / file).read_text("utf-8"))
        imports = re.findall(r"(?<!From Coq Require )\b(?:Import|Export|Include) (.*?)\. ", code)
        assert set(" ".join(imports).split()) <= {"Spec", "Shape", "Language", "ListNotations"}
