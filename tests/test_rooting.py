"""Rooting any list of edges, tree or not, beside networkx."""

import re

import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kcenter_exact import InputError, Tree

pairs = st.lists(st.integers(0, 6), min_size=2, max_size=2, unique=True).map(tuple)


@st.composite
def shuffled_trees(draw):
    edges = [(draw(st.integers(0, v - 1)), v) for v in range(1, draw(st.integers(2, 12)))]
    return [edge[:: draw(st.sampled_from([1, -1]))] for edge in draw(st.permutations(edges))]


@given(shuffled_trees())
def test_children_come_in_the_order_of_their_edges(edges):
    tree = Tree.from_edges((u, v, length) for length, (u, v) in enumerate(edges))
    found = networkx.dfs_edges(networkx.Graph(edges), edges[0][0])
    assert [(u, v) for u, v, _ in tree.edges()] == list(found)
    assert all({u, v} == set(edges[length]) for u, v, length in tree.edges())


@given(st.lists(pairs, min_size=2).filter(lambda e: not networkx.is_tree(networkx.MultiGraph(e))))
def test_the_reason_why_a_graph_is_no_tree_is_true(edges):
    graph = networkx.MultiGraph(edges)
    with pytest.raises(InputError) as refusal:
        Tree.from_edges((u, v, 1) for u, v in edges)
    reason = str(refusal.value)
    named = list(map(int, re.findall(r"\d", reason)))
    if reason.startswith("not connected"):
        assert not networkx.has_path(graph, *named)
    elif reason.startswith("repeated edge"):
        assert graph.number_of_edges(*named) > 1
    else:
        assert networkx.is_path(graph, named)
        assert named[0] == named[-1]
        assert len(set(named)) == len(named) - 1 > 2
