import pickle
import re
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given

from kcenter_exact import EdgePoint, InputError, Tree
from tests.strategies import trees

PATH = [("a", "b", 1), ("b", "c", 2)]


@pytest.mark.parametrize(
    ("edges", "weights", "message"),
    [
        ([*PATH, ("c", "a", 1)], None, "cycle 'a' - 'b' - 'c' - 'a'"),
        ([(v, (v + 1) % 99, 1) for v in range(99)], None, "9 - (80 more) - 90"),
        ([*PATH, ("c", "b", 2)], None, "repeated edge between 'b' and 'c'"),
        ([*PATH, ("c", "c", 0)], None, "self-loop at vertex 'c'"),
        ([*PATH, ("x", "y", 1)], None, "vertex 'x' is in a second component"),
        ([("a", "b", -1)], None, "length of the edge 'a' - 'b': -1 is negative"),
        ([("a", "b")], None, "an edge is (u, v, length)"),
        (["ab1"], None, "an edge is (u, v, length)"),
        ([([], "b", 1)], None, "an edge is (u, v, length)"),
        (5, None, "the edges must be a collection"),
        (PATH, {"a": 1, "b": 1, "c": 1, "d": 1}, "unknown vertex 'd'"),
        (PATH, {"a": 1}, "no weight is given for vertex 'b' or 1 more"),
        (PATH, {"a": 1, "b": "x", "c": 1}, "weight of vertex 'b': 'x' is not"),
        (PATH, [1, 2, 3], "must be a mapping"),
        ([], None, "exactly one vertex"),
        ([], {"a": 1, "b": 1}, "exactly one vertex"),
    ],
)
def test_what_is_no_tree_is_refused_by_name(edges, weights, message):
    with pytest.raises(InputError, match=re.escape(message)):
        Tree.from_edges(edges, weights)


def test_weights_default_and_are_left_untouched():
    weights = {"b": "1/2"}
    assert Tree.from_edges(PATH).weights == (1, 1, 1)
    assert Tree.from_edges(PATH, weights, default_weight=0).weights == (0, Fraction(1, 2), 0)
    assert weights == {"b": "1/2"}


def test_vertices_are_any_hashable():
    tree = Tree.from_edges([(None, (1, 2), 1), ((1, 2), frozenset(), 1)])
    assert tree.vertices == (None, (1, 2), frozenset())


@given(trees())
def test_edges_rebuild_the_same_numbering(tree):
    again = Tree.from_edges(tree.edges(), dict(zip(tree.vertices, tree.weights, strict=True)))
    assert (again.vertices, again.parents, again.lengths) == (
        tree.vertices,
        tree.parents,
        tree.lengths,
    )
    assert pickle.loads(pickle.dumps(tree)) == tree


def test_equality_ignores_order_but_not_numbers():
    reordered = Tree.from_edges([("c", "b", 2), ("b", "a", 1)])
    assert len({Tree.from_edges(PATH), reordered}) == 1
    assert reordered != Tree.from_edges(PATH, default_weight=2)
    assert reordered != Tree.from_edges([("a", "b", 2), ("b", "c", 1)])


def test_a_point_is_found_from_either_end():
    tree = Tree.from_edges(PATH)
    assert tree.locate(EdgePoint("b", "c", "1/2")) == (2, Fraction(3, 2))
    assert tree.locate(EdgePoint("c", "b", "3/2")) == (2, Fraction(3, 2))
    assert tree.locate(EdgePoint("b", "c", 0)) == tree.locate("b") == (1, 0)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"lengths": (0, -4, 1, 1)}, "lengths: -4 is negative"),
        ({"weights": (1, float("nan"), 1, 1)}, "weights: 'nan' is not a finite number"),
        ({"weights": {"a": 1, "b": 1, "c": 1, "d": 1}}, "a number for each vertex, in order"),
        ({"weights": (1, 1)}, "an entry for each vertex"),
        ({"vertices": (), "parents": (), "lengths": (), "weights": ()}, "an entry for each vertex"),
        ({"vertices": "abca"}, "vertex 'a' is named twice"),
        ({"vertices": ("a", "b", "c", [])}, "hashables"),
        ({"parents": (0, 0, 1, 1.5)}, "whole numbers"),
        ({"lengths": (1, 1, 1, 1)}, "its own parent, at length 0"),
        ({"parents": (1, 0, 1, 2)}, "its own parent, at length 0"),
        ({"parents": (0, 2, 1, 0)}, "preorder, at vertex 'b'"),
        ({"parents": (0, 0, -1, 0)}, "preorder, at vertex 'c'"),
        ({"parents": (0, 0, 0, 1)}, "preorder, at vertex 'd'"),
    ],
)
def test_columns_that_are_no_tree_are_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        replace(Tree(tuple("abcd"), (0, 0, 1, 2), (0, 1, 1, 1), (1, 1, 1, 1)), **change)


@given(trees())
def test_a_tree_is_built_again_from_its_columns(tree):
    columns = [list(column) for column in (tree.vertices, tree.parents, tree.lengths)]
    again = Tree(*columns, list(map(str, tree.weights)))
    assert again == tree
    assert (again.vertices, again.parents) == (tree.vertices, tree.parents)


def test_trees_with_other_leaves_are_not_equal():
    path = Tree.from_edges([("root", "a", 1), ("a", "b", 1)])
    assert replace(path, rooted=True) != path
    fork = Tree.from_edges([("root", "a", 1), ("root", "b", 1)])
    assert {replace(fork, rooted=True), fork} == {fork}
