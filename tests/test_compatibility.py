"""What users may rely on. The fixtures are only ever added to.

After adding to the public interface, `python -m tests.test_compatibility` pins what is new.
"""

import dataclasses
import enum
import inspect
import os
import re
import subprocess
import sys
from fractions import Fraction
from importlib import import_module
from pathlib import Path

import click
import pytest

import kcenter_exact
from kcenter_exact import EdgePoint, Tree, checker, read
from kcenter_exact.cli import main
from tests.running import run_kcenter

FIXTURES = Path(__file__).parent / "fixtures"
INSTANCE, SOLUTION = (str(FIXTURES / f"{name}-1.json") for name in ("instance", "solution"))
PINNED = FIXTURES / "public_interface.txt"
PARTS = "harness plots solvers.linear strategies study.as_printed study.bounds study.errata vectors"
MODULES = ["oracle", "kcenter_exact", *(f"kcenter_exact.{part}" for part in PARTS.split())]


def python_facts(name, thing):
    """One line for each name and parameter, so that additions leave the old lines true."""
    yield name
    if inspect.isclass(thing):
        fields = (
            [f.name for f in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
        )
        for member in {*vars(thing), *fields}:
            if not member.startswith("_"):
                yield from python_facts(f"{name}.{member}", getattr(thing, member, None))
        if issubclass(thing, enum.Enum | Exception):
            yield f"{name} is a {thing.__base__.__name__}"
            return
    if inspect.isclass(thing) or inspect.isfunction(thing) or inspect.ismethod(thing):
        parameters = inspect.signature(thing).parameters.values()
        yield f"{name} needs {sum(p.default is p.empty for p in parameters)}"
        for position, parameter in enumerate(parameters):
            place = "by keyword" if parameter.kind is parameter.KEYWORD_ONLY else f"at {position}"
            plain = isinstance(parameter.default, int | str | tuple | None)
            default = f" = {parameter.default!r}" if plain else ""
            yield f"{name} takes {parameter.name} {place}{default}"


def command_facts(name, command):
    yield f"kcenter {name} needs {sum(parameter.required for parameter in command.params)}"
    for parameter in command.params:
        kind = "flag" if getattr(parameter, "is_flag", False) else parameter.param_type_name
        for spelling in parameter.opts:
            yield f"kcenter {name} {spelling} {kind}{' repeats' * parameter.multiple}"
            for choice in getattr(parameter.type, "choices", ()):
                yield f"kcenter {name} {spelling} accepts {choice}"


def interface():
    facts, context = set(), click.Context(main)
    for module in map(import_module, MODULES):
        for name in module.__all__:
            facts.update(python_facts(f"{module.__name__}.{name}", getattr(module, name)))
    for name in main.list_commands(context):
        facts.update(command_facts(name, main.get_command(context, name)))
    return facts


def pinned():
    return set(PINNED.read_text(encoding="utf-8").splitlines())


def test_nothing_public_is_lost_or_changed():
    """A required argument may get a default, and an option may come to repeat. Nothing else."""
    facts = interface()
    facts.update([fact.removesuffix(" repeats") for fact in facts])
    facts.update([fact.partition(" = ")[0] for fact in facts])
    needs = [fact.split(" needs ") for fact in facts if " needs " in fact]
    facts.update(f"{name} needs {more}" for name, now in needs for more in range(int(now), 20))
    assert pinned() - facts == set()


def test_everything_public_is_pinned():
    assert interface() - pinned() == set()


def documented_things():
    for module in map(import_module, MODULES):
        for name in module.__all__:
            thing = getattr(module, name)
            if inspect.isfunction(thing):
                yield thing
            elif inspect.isclass(thing) and not issubclass(thing, enum.Enum | Exception):
                members = (getattr(thing, key, None) for key in vars(thing) if key[0] != "_")
                yield from (thing, *filter(callable, members))


def test_each_public_parameter_is_named_in_its_docstring():
    missing = [
        f"{thing.__qualname__}: {name}"
        for thing in documented_things()
        for name in inspect.signature(thing).parameters.keys() - {"self"}
        if name[0] != "_" and not re.search(rf"\b{name}\b", thing.__doc__ or "")
    ]
    assert missing == []


@pytest.mark.slow
def test_a_users_script_runs_and_passes_mypy(tmp_path):
    script = Path(__file__).with_name("user_script.py")
    for thing in filter(inspect.isfunction, documented_things()):
        is_method = "." in thing.__qualname__
        assert is_method or f"{thing.__name__}(" in script.read_text(encoding="utf-8")
    root = Path(__file__).parents[1]
    environment = os.environ | {"PYTHONPATH": str(root)}
    subprocess.run([sys.executable, script], cwd=tmp_path, env=environment, check=True)
    mypy = [sys.executable, "-m", "mypy", "--strict", script]
    result = subprocess.run(mypy, cwd=root, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout


@pytest.mark.parametrize(
    ("module", "names"),
    [
        ("tree", "Tree EdgePoint"),
        ("model", "Instance Solution Cover"),
        ("errors", "InputError NoCoverError"),
        ("checker", "CertificateError"),
        ("formats", "read"),
    ],
)
def test_public_names_are_still_where_tracebacks_have_shown_them(module, names):
    for name in names.split():
        assert getattr(import_module(f"kcenter_exact.{module}"), name) is getattr(
            kcenter_exact, name
        )


def test_an_instance_in_format_1_opens_whole():
    instance = read(INSTANCE)
    edges = [("a", "b", "3/2"), ("b", "c", 4), ("b", "né", 0), ("c", "7", 10**20), ("né", "e", 5)]
    weights = {"a": 2, "b": 0, "c": "1/2", "né": 1, "7": Fraction(1, 10**20), "e": 3}
    assert instance.tree == Tree.from_edges(edges, weights)
    assert (instance.k, instance.sites) == (1, "anywhere")
    assert instance.existing == ("7", EdgePoint("e", "né", "1/3"))


def test_a_solution_in_format_1_verifies_and_is_still_what_solve_prints():
    run_kcenter(["verify", INSTANCE, SOLUTION])
    assert checker.main([INSTANCE, SOLUTION]) == 0
    printed = run_kcenter(["solve", INSTANCE, "--json"]).stdout
    assert printed == Path(SOLUTION).read_text(encoding="utf-8")


if __name__ == "__main__":
    PINNED.write_text("".join(f"{fact}\n" for fact in sorted(pinned() | interface())), "utf-8")
