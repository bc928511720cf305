"""Rules about the code itself: who imports whom, no floats, no recursion on depth."""

import ast
import inspect
import re
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest

from kcenter_exact import EdgePoint, Instance, Tree, cover, verify_cover
from tests.benchmarks.shapes import make_tree
from tests.reference import solved

ROOT = Path(__file__).parents[1]
PACKAGE = ROOT / "kcenter_exact"
TABLE = re.findall(r"^\| (`.*?) \|", (ROOT / "docs" / "developing.md").read_text("utf-8"), re.M)
ROW = {
    name: row for row, cell in enumerate(TABLE) for name in re.findall(r"`(\w+)(?:/|.py)`", cell)
}


def part_of(path):
    return path.relative_to(PACKAGE).parts[0].removesuffix(".py")


def nodes(path):
    return ast.walk(ast.parse(path.read_text(encoding="utf-8")))


def imports(path):
    for node in nodes(path):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_imports_run_down_the_table_in_the_docs():
    for path in PACKAGE.rglob("*.py"):
        for top, *rest in imports(path):
            if top == "kcenter_exact":
                assert ROW.get(rest[0], 0) >= ROW[part_of(path)], path
    assert set(ROW) == set(map(part_of, PACKAGE.rglob("*.py")))


def test_a_package_is_entered_by_its_front_door():
    """`core/`, `solvers/` and `study/` are shelves of modules, each with a name of its own."""
    for path in PACKAGE.rglob("*.py"):
        for top, *rest in imports(path):
            if top == "kcenter_exact" and rest[0] not in (
                part_of(path),
                "core",
                "solvers",
                "study",
            ):
                assert len(rest) <= 2, path
                assert not (PACKAGE / f"{'/'.join(rest)}.py").exists() or len(rest) == 1, path


def test_no_class_name_is_used_twice():
    classes = [node for path in PACKAGE.rglob("*.py") for node in nodes(path)]
    names = Counter(node.name for node in classes if isinstance(node, ast.ClassDef))
    assert [name for name, times in names.items() if times > 1] == []


def test_the_oracle_and_the_checker_stand_apart():
    standard = sys.stdlib_module_names
    assert {name[0] for name in imports(PACKAGE / "checker.py")} <= standard
    for path in (ROOT / "oracle").rglob("*.py"):
        assert {name[0] for name in imports(path)} <= {*standard, "sympy", "oracle"}
    for path in (PACKAGE / "solvers").rglob("*.py"):
        assert not [name for name in imports(path) if {"checker", "oracle"} & set(name)]


def test_solving_a_small_file_loads_nothing_heavy():
    example = ROOT / "docs" / "examples" / "three.json"
    command = [sys.executable, "-X", "importtime", "-m", "kcenter_exact", "solve", example]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.split("|")[-1].strip().split(".")[0] for line in result.stderr.splitlines()}
    assert "click" in loaded
    assert not loaded & {"sympy", "matplotlib", "oracle", "numpy", "networkx", "hypothesis"}


def test_the_computing_code_mentions_no_float():
    computing = [path for path in PACKAGE.rglob("*.py") if ROW[part_of(path)] >= ROW["solving"]]
    for path in [*computing, *(ROOT / "oracle").rglob("*.py")]:
        for node in nodes(path):
            assert not isinstance(getattr(node, "value", None), float | complex), path
            if path.name != "rationals.py":  # which takes floats in, as text
                assert getattr(node, "id", None) != "float", path
        from_math = {tuple(name[1:]) for name in imports(path) if name[0] == "math"}
        assert from_math <= {("ceil",), ("isqrt",), ("lcm",)}, path


def floats_seen(function):
    """Run a function, and name the project's functions that held or returned a float."""
    guilty = set()

    def holds_float(value, depth=2):
        if isinstance(value, dict):
            value = list(value.values())
        if isinstance(value, list | tuple | set) and depth:
            return any(holds_float(item, depth - 1) for item in value)
        return isinstance(value, float)

    def watch(frame, event, result):
        ours = frame.f_globals.get("__name__", "").startswith(("kcenter_exact", "oracle", "tests"))
        if event == "return" and ours and any(map(holds_float, [result, *frame.f_locals.values()])):
            guilty.add(frame.f_code.co_name)

    sys.setprofile(watch)
    try:
        function()
    finally:
        sys.setprofile(None)
    return guilty


def test_the_float_watch_sees_floats():
    assert floats_seen(lambda: [1 / 3]) == {"<lambda>"}


@pytest.mark.slow
@pytest.mark.parametrize("scale", [1, Fraction(2, 3), Fraction(1, 3**200)])
@pytest.mark.parametrize(("method", "size"), [("fast", 500), ("linear", 40), ("oracle", 9)])
def test_no_float_appears_while_solving(method, size, scale):
    base = make_tree("deep", size)
    edges = [(u, v, length * scale) for u, v, length in base.edges()]
    tree = Tree.from_edges(edges, {v: w * scale for v, w in enumerate(base.weights)})

    def work():
        for existing in ([], [EdgePoint(0, 1, scale)]):
            solved(Instance(tree, 1 + len(existing), existing), method)
            verify_cover(tree, cover(tree, 10**6, existing), existing)

    assert floats_seen(work) == set()


@pytest.mark.parametrize("method", ["fast", "linear", "search"])
def test_nothing_recurses_on_the_depth_of_the_tree(method):
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack()) + 100)
    try:
        path = Tree.from_edges([(v, v + 1, 1) for v in range(201)])
        assert solved(Instance(path, 2), method).radius == 50
    finally:
        sys.setrecursionlimit(limit)
