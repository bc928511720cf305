"""Columns of numbers, and trees that are built from them."""

import pickle
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kcenter_exact import InputError, Tree
from kcenter_exact.core import columns
from kcenter_exact.core.columns import Column, read_column
from kcenter_exact.core.rationals import exact
from kcenter_exact.core.tree import columns_of, reweighed, tree_from_names

ODD = ["1e-300", "2E3", "1/3", " 4", "+5", "0." + "0" * 50 + "1", "9" * 5000]
BAD = ["", ".", "1.2.3", "1..", "-1", "1_0", "٣", "²", "1 2", "nan"]
plain = st.from_regex(r"[0-9]{1,25}(\.[0-9]{0,6})?|\.[0-9]{1,6}", fullmatch=True)


def read(cells):
    return read_column(cells, lambda index: exact(cells[index]))


@given(st.lists(plain | st.sampled_from(ODD)), st.data())
def test_a_column_holds_what_each_cell_means(cells, data):
    column, expected = read(cells), list(map(exact, cells))
    assert [column.at(index) for index in range(len(cells))] == expected
    assert [(type(x), x) for x in column] == [(type(x), x) for x in expected]
    order = data.draw(st.permutations(range(len(cells))))
    assert list(column.take(order)) == [column[index] for index in order]


@pytest.mark.parametrize("others", [[], ["1"], ["1.5"], ["1e3"]])
@pytest.mark.parametrize("cell", BAD)
def test_no_bad_cell_passes_among_good_ones(cell, others):
    with pytest.raises(InputError):
        read([*others, cell])


def test_short_cells_cannot_stand_for_endless_digits(monkeypatch):
    monkeypatch.setattr(columns, "MAX_EXPONENT_SUM", 25_000)
    assert len(read(["1e9999", "1e-9999", *["1e999"] * 30])) == 32
    with pytest.raises(InputError, match="add up to more than the limit of 25,000"):
        read(["1e9999", "2.E+09999", "1e-10000"])


def test_a_tree_of_decimals_is_an_ordinary_tree():
    tree = reweighed(tree_from_names("ab", "bc", read(["0.5", "2"])), Column((1, 20, 5), 10))
    assert columns_of(tree)[0].values == (0, 5, 20)
    assert tree.lengths == (0, Fraction(1, 2), 2)
    expected = Tree.from_edges([("a", "b", 0.5), ("b", "c", 2)], {"a": 0.1, "b": 2, "c": 0.5})
    assert pickle.loads(pickle.dumps(tree)) == tree == expected
    assert replace(tree, weights=(1, 1, 1)) == Tree.from_edges(expected.edges())
