"""`kcenter explain --html`: the file that it writes. test_page_in_browser.py uses the page."""

import re
import sys
from pathlib import Path

import pytest

from kcenter_exact import EdgePoint, Instance, Tree
from kcenter_exact.plots import page, rounds
from kcenter_exact.study.explain import lemmas
from tests.study.explaining import BRANCHING40, PATH17, SHORT, explained

ROOT = Path(__file__).parents[2]


def written(folder, source, *options):
    explained(source, "--html", folder / "page.html", "--force", *options)
    return (folder / "page.html").read_text(encoding="utf-8")


@pytest.mark.slow
def test_the_page_repeats_refers_only_to_itself_and_leaves_the_output_alone(tmp_path):
    html = written(tmp_path, PATH17)
    assert explained(PATH17, "--json", "--html", tmp_path / "2.html") == explained(PATH17, "--json")
    assert (tmp_path / "2.html").read_text(encoding="utf-8") == html
    ids = re.findall(r' id="(.*?)"', html)
    targets = re.findall(r'(?:href="|src="|url\()(.*?)[")]', html)
    assert len(ids) == len(set(ids))
    assert set() < set(targets) <= {f"#{name}" for name in ids}


def test_a_file_is_replaced_only_by_force_and_a_refusal_writes_nothing(tmp_path):
    mine = tmp_path / "mine.html"
    mine.write_text("mine")
    assert "exists already" in explained(
        PATH17, "--html", mine, "--plot", tmp_path / "a.svg", status=2
    )
    both = tmp_path / "both.svg"
    assert "share one file" in explained(PATH17, "--html", both, "--plot", both, status=2)
    assert "no such folder" in explained(PATH17, "--html", tmp_path / "no" / "a.html", status=2)
    assert "vertices" in explained(
        PATH17, "--html", mine, "--force", "--sites", "vertices", status=2
    )
    assert (list(tmp_path.iterdir()), mine.read_text()) == ([mine], "mine")
    explained(Instance(SHORT, 1), "--html", mine, "--force")
    assert "Radius: 3" in mine.read_text(encoding="utf-8")


def test_without_matplotlib_the_message_says_how_to_get_it(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert "[plot]" in explained(PATH17, "--html", tmp_path / "a.html", status=2)


@pytest.mark.parametrize(
    ("instance", "radius"),
    [
        (Instance(Tree.from_edges([], {"a": 1}), 1), "0"),
        (Instance(SHORT, 0, [EdgePoint("b", "a", 3), EdgePoint("a", "b", 1)]), "5"),
        (Instance(Tree.from_edges([("a", "b", 1)], default_weight=0), 0), "0"),
    ],
)
def test_instances_without_rounds(tmp_path, instance, radius):
    assert (
        re.findall(r">(?:Radius|True radius): (.*?)<", written(tmp_path, instance)) == [radius] * 2
    )


def test_n0_applies_to_the_printed_run(tmp_path):
    assert "n = 3 is below n0 = 5" in written(tmp_path, Instance(SHORT, 1), "--n0", 5)


@pytest.mark.slow
def test_a_long_run_is_cut_short_and_the_page_says_where(tmp_path, monkeypatch):
    monkeypatch.setattr(page, "MOST_CHAPTERS", 12)
    monkeypatch.setattr(page, "MOST_PICTURES", 0)
    monkeypatch.setattr(rounds, "MOST_PANELS", 1)
    html = written(tmp_path, BRANCHING40)
    steps = html.count("<article")
    assert 9 < steps <= 12
    assert (html.count("<figure>"), html.count("is not drawn")) == (2, steps - 2)
    assert html.count("<summary>Recursive call") + html.count("left out, to keep") == 4
    assert "left out, to keep" in html


def test_the_lemmas_that_steps_name_exist():
    proofs = "".join(path.read_text("utf-8") for path in ROOT.glob("proofs_notes/0*.md"))
    ours = [
        basis.lemma
        for name, basis in vars(lemmas).items()
        if isinstance(basis, lemmas.Basis) and not name.startswith("PRINTED")
    ]
    assert ours
    assert [lemma for lemma in ours if not re.search(rf"(## |\*\*){lemma}\b", proofs)] == []
