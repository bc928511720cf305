"""Who serves whom, in Python and as a table."""

import csv
import io
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kcenter_exact import EdgePoint, InputError, Solution, Tree, assign, solve
from kcenter_exact.formats import assignment_table
from tests.reference import distance_between, solved
from tests.strategies import any_sites


def table(tree, solution, existing=()):
    text = assignment_table(tree, assign(tree, solution, existing)).decode()
    return list(csv.reader(io.StringIO(text, newline="")))


@given(any_sites(max_size=14))
def test_each_vertex_gets_a_nearest_center_and_the_largest_cost_is_the_radius(instance):
    tree, solution, distance = instance.tree, solved(instance), distance_between(instance.tree)
    assigned = assign(tree, solution, instance.existing)
    centers = [*solution.centers, *instance.existing]
    assert tuple(assigned) == (tree.vertices if centers else ())
    for weight, (vertex, row) in zip(tree.weights, assigned.items(), strict=False):
        assert row.center in centers
        assert row.distance == distance(vertex, row.center)
        assert row.distance == min(distance(vertex, center) for center in centers)
        assert row.cost == weight * row.distance
    assert max((row.cost for row in assigned.values()), default=0) == solution.radius


def test_a_center_serves_itself_beside_another_at_distance_zero():
    assigned = assign(Tree.from_edges([("a", "b", 0)]), Solution(0, "ab", ""))
    assert [row.center for row in assigned.values()] == ["a", "b"]


@pytest.mark.parametrize("answer", [["a"], Solution(0, ["z"], "")])
def test_what_is_no_solution_for_the_tree_is_refused(answer):
    with pytest.raises(InputError, match=r"expected a Solution|center: unknown vertex 'z'"):
        assign(Tree.from_edges([("a", "b", 1)]), answer)


def test_the_table_is_exact_and_names_a_point_as_the_option_does():
    tree = Tree.from_edges([("a,1", "b", "1/2")], {"a,1": 1, "b": 2})
    assert table(tree, solve(tree, 1)) == [
        ["vertex", "center", "distance", "cost"],
        ["a,1", '"a,1",b,1/3', "1/3", "1/3"],
        ["b", '"a,1",b,1/3', "1/6", "1/3"],
    ]
    assert table(tree, solve(tree, 0, ["b"]), ["b"])[1] == ["a,1", "b", "0.5", "0.5"]


@given(st.integers(0, 10**40), st.integers(0, 99), st.integers(0, 99), st.sampled_from([1, 3]))
def test_no_digit_is_lost(numerator, twos, fives, rest):
    length = Fraction(numerator, 2**twos * 5**fives * rest)
    cell = table(Tree.from_edges([("a", "b", length)]), Solution(0, "a", ""))[2][2]
    assert Fraction(cell) == length
    assert ("/" in cell) == (length.denominator % 3 == 0)


@pytest.mark.parametrize("name", ["=1+1", "+x", "-2", "@SUM(1)", " =1", "\t1", "\r1", "'quoted"])
def test_a_name_that_looks_like_a_formula_stays_text(name):
    tree = Tree.from_edges([(name, "b", 2)])
    assert table(tree, Solution(0, [name], ""))[1][:2] == [f"'{name}"] * 2
    assert table(tree, Solution(0, [EdgePoint(name, "b", 1)], ""))[1][1][0] in "'\""


def test_without_any_center_the_rows_are_blank():
    tree = Tree.from_edges([("a", "b", 2)], default_weight=0)
    assert table(tree, solve(tree, 1))[1:] == [["a", "", "", "0"], ["b", "", "", "0"]]


@pytest.mark.parametrize("name", ["a;=1+1;b", "a\t@x", "a\n-1", 'a; "+1', "a;=1,b"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_no_cell_is_a_formula_under_any_delimiter(name, delimiter):
    tree = Tree.from_edges([(name, "b", 2)])
    text = assignment_table(tree, assign(tree, solve(tree, 1))).decode()
    cells = [cell for line in text.splitlines() for cell in line.split(delimiter)]
    assert not [cell for cell in cells if cell.lstrip(' "').startswith(tuple("=+-@"))]
