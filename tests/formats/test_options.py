"""The options of `read`, and how messages name them."""

import inspect
from dataclasses import fields

import pytest

from kcenter_exact import InputError, read
from kcenter_exact.cli import main
from kcenter_exact.formats import ReadOptions
from tests.running import run_kcenter

NAMES = {field.name for field in fields(ReadOptions)} - {"every_case"}


def test_python_and_the_command_line_have_every_option():
    parameters = inspect.signature(read).parameters
    assert parameters.keys() == NAMES | {"path", "k", "existing", "sites"}
    assert all(f" {name}: " in read.__doc__ for name in parameters)
    assert {option.name for option in main.get_command(None, "solve").params} > NAMES


@pytest.mark.parametrize("name", sorted(NAMES))
@pytest.mark.parametrize("value", [True, b"x", object(), 1j])
def test_a_value_of_the_wrong_type_is_refused(tmp_path, name, value):
    (tmp_path / "e.csv").write_text("a,b,1\n")
    with pytest.raises(InputError, match=f"{name}="):
        read(tmp_path / "e.csv", **{name: value})


def test_a_file_name_is_not_taken_for_an_option():
    with pytest.raises(InputError, match=r"^my--tree.csv: cannot read it: [\w ]+$"):
        read("my--tree.csv")


@pytest.mark.parametrize("option", ["--weights", "--sites-file", "--existing-file", "--problem"])
def test_force_replaces_no_input(tmp_path, monkeypatch, option):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "e.csv").write_text("a,b,1\n")
    (tmp_path / "other").write_text("seed = 1\n")
    result = run_kcenter(f"solve e.csv -k 1 {option} other --assign other --force", 2)
    assert "it is an input" in result.stderr


def test_cover_takes_the_radius_of_a_vector(tmp_path):
    run_kcenter(
        ["vectors", tmp_path / "s", "--count", 1, "--radius-range", 7, "--layout", "n r; u v"]
    )
    [vector, *_] = sorted((tmp_path / "s").glob("0*.json"))
    assert "for radius 7:" in run_kcenter(["cover", vector]).stdout
