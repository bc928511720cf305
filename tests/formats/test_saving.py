"""Instances, solutions and covers, written and read from Python."""

import json
from dataclasses import replace
from fractions import Fraction
from importlib.resources import files
from pathlib import Path

import networkx
import pytest
from hypothesis import given
from jsonschema import Draft202012Validator

from kcenter_exact import (
    InputError,
    Tree,
    checker,
    cover,
    read,
    read_cover,
    read_solution,
    solve,
    write,
)
from tests.reference import solved
from tests.strategies import any_sites

FIXTURES = Path(__file__).parents[1] / "fixtures"
TREE = Tree.from_edges([("a", "b", 1)])


def fits_its_schema(path):
    document = json.loads(path.read_text())
    name = document["format"].removeprefix("kcenter-").removesuffix("/1").replace("/", "-")
    schema = files("kcenter_exact.vectors").joinpath(f"schemas/{name}.schema.json").read_text()
    return Draft202012Validator(json.loads(schema)).is_valid(document)


@pytest.mark.slow
@given(instance=any_sites(max_size=10))
def test_what_is_written_is_read_back_and_passes_the_checker_alone(tmp_path_factory, instance):
    paths = [tmp_path_factory.mktemp("saved") / f"{name}.json" for name in "isc"]
    tree, solution = instance.tree, solved(instance)
    found = cover(tree, solution.radius, instance.existing, instance.sites)
    for value, path in zip((instance, solution, found), paths, strict=True):
        write(value, path)
    assert (read_solution(paths[1], tree), read_cover(paths[2], tree)) == (solution, found)
    assert solved(read(paths[0])) == read_solution(paths[1])
    assert [checker.main([str(paths[0]), str(path)]) for path in paths[1:]] == [0, 0]
    assert all(map(fits_its_schema, paths[:2]))
    needs_more = [isinstance(instance.sites, tuple), len(solution.witness) == 1 <= instance.k, 0]
    for path, may in zip(paths, needs_more, strict=True):
        assert may or json.loads(path.read_text())["format"].endswith("/1")


@pytest.mark.parametrize("version", [1, 2])
def test_the_released_solutions_keep_their_bytes(tmp_path, version):
    saved = FIXTURES / f"solution-{version}.json"
    solution = solved(read(FIXTURES / f"instance-{version}.json"))
    assert read_solution(saved) == solution
    write(solution, tmp_path / "s")
    assert (tmp_path / "s").read_bytes() == saved.read_bytes()


def test_a_root_with_one_child_stays_a_root(tmp_path):
    """Were it a leaf, a center on R would give the radius 11."""
    (tmp_path / "t.nwk").write_text("((A:1,B:1)X:10)R;")
    (tmp_path / "w.csv").write_text("id,weight\nA,1\nB,1\nX,0\nR,5")
    instance, saved = read(tmp_path / "t.nwk", weights=tmp_path / "w.csv"), tmp_path / "i.json"
    write(instance, saved)
    assert saved.read_bytes() == (FIXTURES / "instance-3.json").read_bytes()
    assert fits_its_schema(saved)
    networkx.write_graphml(graph := instance.tree.to_networkx(), tmp_path / "g.graphml")
    (tmp_path / "g.json").write_text(json.dumps(networkx.node_link_data(graph, edges="edges")))
    copies = [read(tmp_path / name).tree for name in ("i.json", "g.graphml", "g.json")]
    for tree in (instance.tree, Tree.from_networkx(graph), *copies):
        assert tree == instance.tree != replace(tree, rooted=False)
        assert solve(tree, 1, sites="leaves").radius == 55


@pytest.mark.parametrize("radius", [2.2, "11/5"])
def test_a_radius_is_saved_from_any_kind_of_number(tmp_path, radius):
    write(replace(solve(TREE, 1), radius=radius), path := tmp_path / "s.json")
    assert read_solution(path).radius == Fraction(11, 5)


def test_the_root_need_not_come_first(tmp_path):
    path = tmp_path / "i.json"
    path.write_text('{"edges": [["A", "X", 1], ["B", "X", 1], ["X", "R", 10]], "root": "R"}')
    assert read(path, sites="leaves").sites == ("A", "B")
    path.write_text('{"edges": [["A", "X", 1]], "root": "R"}')
    with pytest.raises(InputError, match="root: unknown vertex 'R'"):
        read(path)


def test_nothing_is_replaced_without_force(tmp_path):
    write(solve(TREE, 1), path := tmp_path / "s.json")
    with pytest.raises(InputError, match="exists already"):
        write(solve(TREE, 2), path)
    assert read_solution(path) == solve(TREE, 1)
    write(solve(TREE, 2), path, force=True)
    assert read_solution(path) == solve(TREE, 2)


def test_the_wrong_kind_of_thing_is_named(tmp_path):
    write(cover(TREE, 1), path := tmp_path / "c.json")
    alike = replace(TREE, vertices=(1, "1"))
    for call, message in [
        (lambda: read_solution(path), "it holds a cover: open it with read_cover"),
        (lambda: read_cover(FIXTURES / "solution-1.json"), "open it with read_solution"),
        (lambda: read_solution(FIXTURES / "instance-1.json"), "the format is not kcenter-solution"),
        (lambda: read_cover(path, alike), "the same name"),
        (lambda: write(solve(alike, 2), tmp_path / "s"), "the same name"),
        (lambda: write(TREE, tmp_path / "t"), r"expected an Instance\(tree, k\)"),
        (lambda: write(solve(TREE, 1), None), "expected the path"),
    ]:
        with pytest.raises(InputError, match=message):
            call()
