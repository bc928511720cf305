"""`solve` and `cover` on a contest's own files."""

import json
import re
from pathlib import Path

import pytest

from kcenter_exact import InputError, read
from tests.contestants import CONTESTS

TWO = "2\n3 1\n0 1\n1 2\n2 0\n0 1\n"


@pytest.mark.parametrize("name", CONTESTS)
def test_each_sample_gets_an_answer_that_the_judge_accepts(kcenter, name):
    options, (text, answer) = CONTESTS[name].options, CONTESTS[name].sample
    Path("in").write_text(text)
    Path("ans").write_text(answer)
    is_cover = re.search(r"\br\b|radius-range", options)
    own = re.sub(r"--(require|weight-range|find|\w+-file) ('.*?'|\S+)", "", options)
    own += "" if "--answer" in own else f" --answer {'count' if is_cover else 'radius'}"
    Path("out").write_text(kcenter(f"{'cover' if is_cover else 'solve'} in {own}").stdout)
    assert Path("out").read_text().split()[0] == re.sub(r"Case \d+:", "", answer).split()[0]
    kcenter(f"judge in ans ans {options}")
    kcenter(f"judge in out out {re.sub(r'--find .*', '', options)}")


def test_several_cases_are_all_answered_unless_one_is_needed(kcenter):
    cover = "cover - --layout 't; n r; u v' --first-vertex 0 --sites vertices"
    told = kcenter(cover, stdin=TWO)
    assert re.findall(r"Case (.):\n.*radius (.): (.)", told.stdout) == [tuple("111"), tuple("202")]
    assert "as 2 cases in the layout 't; n r; u v': 5 vertices; all lengths 1" in told.stderr
    assert kcenter(f"{cover} --answer count --radius 2", stdin=TWO).stdout == "1\n1\n"
    assert "choose one with --tree" in kcenter(f"{cover} --json", 2, TWO).stderr
    assert json.loads(kcenter(f"{cover} --json --tree 1", stdin=TWO).stdout)["centers"] == [
        {"vertex": "1"}
    ]


def test_a_problem_file_gives_a_fixed_k_and_an_answer_that_json_overrides(kcenter):
    Path("p.toml").write_text('layout = "n; parent..."\ncenters = 2\nanswer = "radius; center..."')
    assert kcenter("solve - --problem p.toml", stdin="3\n1 1\n").stdout == "1\n1 2\n"
    assert (
        '"radius": "0"' in kcenter("solve - --problem p.toml -k 3 --json", stdin="3\n1 1\n").stdout
    )


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve - --layout 'n r; u v'", "use `kcenter cover`"),
        ("cover - --layout 'n k; u v'", "--radius"),
        ("cover three.json", "--radius"),
        ("solve - --layout 'n k; u v' --answer radius --json", "either --answer or --json"),
        ("solve - --layout 'n k; u v' --answer center... --sites anywhere", "--sites vertices"),
        ("solve - --layout 'n k; u v' --sites listed", "lists no sites"),
        ("solve - --layout 'n k; u v; e'", "--existing-count"),
        ("solve three.json --demands leaves", "--demands does not apply"),
    ],
)
def test_what_is_missing_is_named(kcenter, line, message):
    assert message in kcenter(line, 2, "2 1\n1 2\n").stderr


def test_read_takes_a_layout_and_one_case_of_a_vector(tmp_path):
    (path := tmp_path / "sample.csv").write_text("3 1 2\n0 1\n1 2\n0 2\n")
    instance = read(path, layout="n k c; u v; site...", first_vertex=0, demands="leaves")
    assert (instance.sites, instance.tree.weights) == (("0", "2"), (1, 0, 1))
    suite = Path(__file__).parents[1] / "fixtures" / "suite-2-cover"
    vector = next(path for path in sorted(suite.glob("0*.json")) if "cases" in path.read_text())
    second = json.loads(vector.read_text())["cases"][1]["instance"]
    assert len(read(vector, tree=2).tree) == len(second["weights"])
    with pytest.raises(InputError, match="tree="):
        read(vector)
