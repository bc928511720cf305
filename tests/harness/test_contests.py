"""Programs in the forms of real contests, tested with options, and the hints that they get."""

import json
import shlex
from pathlib import Path

import pytest

from tests.contestants import CONTESTS
from tests.running import run_kcenter

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return tmp_path_factory.mktemp("built")


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def hints(options, command):
    result = run_kcenter(f"test {options} --count 25 --shrink-time 2 --json -- {command}", 1)
    return json.loads(result.stdout)["hints"]


@pytest.mark.parametrize("name", CONTESTS)
def test_the_right_program_passes_and_the_wrong_one_is_caught_and_shrunk(name, built):
    command, options = CONTESTS[name].command(built), f"{CONTESTS[name].options} --count 25"
    assert run_kcenter(f"test {options} -- {command}").stdout.startswith("PASSED 25 vectors\n")
    report = json.loads(run_kcenter(f"test {options} --json -- {command} wrong", 1).stdout)
    vector = report["failure"]["vector"]
    sizes = [len(case["instance"]["weights"]) for case in vector.get("cases", [vector])]
    assert report["failure"]["minimal"]
    assert max(sizes) <= 8
    is_left_over = name in ("berarii", "farthest")  # their slips are in what a case leaves behind
    assert len(sizes) == (2 if is_left_over else 1)
    run_kcenter(report["replay"].removeprefix("kcenter").removesuffix("wrong"))
    assert set(Path().iterdir()) == {Path("kcenter-failures")}


@pytest.mark.parametrize("name", ["dynamite", "salvare", "network"])
def test_a_failure_that_the_first_release_saved_still_replays(name, built):
    folder = Path(__file__).parents[1] / "fixtures" / "failures" / name
    replay = ["test", "--suite", folder, "--", *shlex.split(CONTESTS[name].command(built))]
    run_kcenter(replay)
    run_kcenter([*replay, "wrong"], 1)


@pytest.mark.parametrize(
    ("name", "options", "advice"),
    [
        ("orders", "--layout 'n k 0; u v' --sites vertices", "--layout 'n r 0; u v'"),
        ("orders", "--layout 'n r 0; u v' --sites vertices --first-vertex 0", "--first-vertex 1"),
        ("darb", "--layout 'n; u v' --centers 1 --answer diameter+1", "--input-file darb.in"),
        ("spread", "--layout 'n k; u v' --sites vertices --vertices 1..6", "--require 'k < n'"),
        ("diameter", "--layout 'n; u v length' --centers 1 --answer diameter", "parent child"),
        ("dynamite", "--layout 'n k; w...; u v' --weight-range 0..1", "--sites vertices"),
        ("firefighting", "--layout 'n r; u v length' --sites vertices", "'count center...'"),
    ],
)
def test_a_hint_is_given_only_if_the_program_then_passes(name, options, advice, built):
    command = CONTESTS[name].command(built)
    [hint] = hints(options, command)
    assert advice in hint
    kept = "" if "in place of" in hint else options
    run_kcenter(f"test {kept} {hint.rpartition(' use ')[2]} --count 25 --seed 1 -- {command}")
    assert not any(advice in hint for hint in hints(options, f"{command} wrong"))


def test_a_program_with_a_format_of_its_own_is_pointed_to_a_sample(built):
    [hint] = hints("", CONTESTS["firefighting"].command(built))
    assert "--sample" in hint


def test_a_problem_file_holds_the_options_and_the_command_line_overrides_it(built):
    command = CONTESTS["dynamite"].command(built)
    problem = 'layout = "n k; w...; u v"\nsites = "vertices"\nweight-range = [0, 1]\ncount = 9\n'
    Path("p.toml").write_text(problem + 'require = ["k < n"]\n')
    assert run_kcenter(f"test --problem p.toml -- {command}").stdout.startswith("PASSED 9 vectors")
    run_kcenter(f"test --problem p.toml --sites anywhere -- {command}", 1)
    assert run_kcenter("vectors suite --problem p.toml --text").stdout == "suite: 9 valid vectors\n"
    run_kcenter(f"test --problem p.toml --suite suite -- {command}")
    files = "suite/0001-random.in suite/0001-random.ans suite/0001-random.ans"
    run_kcenter(f"judge --problem p.toml {files}")
    for text, message in [
        ("layuot = 1", "is it 'layout'?"),
        ("[", "TOML"),
        ("seed = true", "seed"),
    ]:
        Path("p.toml").write_text(text)
        assert message in run_kcenter("vectors other --problem p.toml", 2).stderr
