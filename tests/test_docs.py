"""The docs' examples run, their links lead somewhere, and the proof index names real things."""

import doctest
import os
import pkgutil
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [
    ROOT / "README.md",
    *sorted(ROOT.glob("docs/*.md")),
    *sorted(ROOT.glob("proofs_notes/*.md")),
]
BLOCK = re.compile(r"^```(console|pycon)\n(.*?)^```", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n", re.MULTILINE)
STATUS = re.compile(r"# exits with (\d+)$")  # a command without this remark must exit with 0
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def text_of(page):
    return page.read_text(encoding="utf-8")


def run_commands(block):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    parts = COMMAND.split(block)[1:]
    for command, expected in zip(parts[::2], parts[1::2], strict=True):
        if command.startswith("g++") and not shutil.which("g++"):
            pytest.skip("g++ is not installed")
        result = subprocess.run(
            command,
            shell=True,
            env={**os.environ, "PATH": path},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        shown = f"{command}\n{result.stdout}"
        assert doctest.OutputChecker().check_output(expected, result.stdout, FLAGS), shown
        assert result.returncode == int((STATUS.findall(command) or [0])[0]), shown


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, marks=[] if page == PAGES[0] else pytest.mark.slow)
        for page in PAGES
        if BLOCK.search(text_of(page))
    ],
    ids=lambda page: page.name,
)
def test_examples_print_what_the_page_says(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    shutil.copytree(ROOT / "kcenter_exact", tmp_path / "kcenter_exact")
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, block in BLOCK.findall(text_of(page)):
        if kind == "console":
            run_commands(block)
        else:
            test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            assert not doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed
            names = test.globs


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", text_of(page)):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(linked).lower(), re.MULTILINE)
            assert anchor in {re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings}


def test_the_proof_index_names_only_what_exists():
    index = text_of(ROOT / "proofs_notes" / "README.md")
    proofs = "".join(text_of(page) for page in ROOT.glob("proofs_notes/0*.md"))
    tests = "".join(text_of(path) for path in ROOT.glob("tests/**/test_*.py"))
    rows = [line.split("|")[1:-1] for line in index.splitlines() if "`test_" in line]
    assert len(rows) > 20
    for *_, statements, functions, checks in rows:
        for statement in re.findall(r"(?:Lemma|Theorem|Corollary) \d\.\d", statements):
            assert re.search(rf"^(#+ |\*\*){statement}\b", proofs, re.MULTILINE), statement
        for name in re.findall(r"`(.*?)`", functions):
            pkgutil.resolve_name(name if name.startswith("oracle") else f"kcenter_exact.{name}")
        for name in re.findall(r"`(.*?)`", checks):
            assert f"def {name}(" in tests, name


def test_the_index_names_only_theorems_that_coq_has():
    section = text_of(ROOT / "proofs_notes" / "README.md").split("## Machine-checked")[1]
    names = re.findall(r"`(\w+)`", section.split("\n## ")[0])
    sources = "".join(text_of(path) for path in ROOT.glob("proofs_notes/coq/**/*.v"))
    assert len(names) > 20
    assert set(names) <= set(re.findall(r"(?:Theorem|Lemma|Corollary|Example) (\w+)", sources))


def test_ci_runs_the_readmes_test_command():
    [command] = [line for line in text_of(ROOT / "README.md").splitlines() if "bin/pytest" in line]
    assert command in text_of(ROOT / ".ci" / "run")
