"""Every format reads back, damage never crashes, and the checker's reader agrees with ours."""

import csv
import io
import json
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from unittest.mock import patch

import networkx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kcenter_exact import EdgePoint, InputError, Instance, Tree, checker, read
from kcenter_exact.contest import PROTOCOL as DEFAULT_LAYOUT
from kcenter_exact.contest import Case, write_input
from kcenter_exact.formats import loading
from kcenter_exact.formats.documents import dumps, instance_document
from kcenter_exact.formats.tables.splitting import DELIMITERS, regular_columns, rows
from kcenter_exact.verifying import checker_instance

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

NAMES = st.text("abuvw01é中 ,;:'\"()[]<&#_@", min_size=1, max_size=4).filter(
    lambda name: name == name.strip()
)
FRACTIONS = st.builds(Fraction, st.integers(0, 10**21), st.sampled_from([1, 3, 1000, 10**20]))


@st.composite
def trees(draw, names=NAMES, numbers=FRACTIONS):
    vertices = draw(st.lists(names, min_size=1, max_size=7, unique=True))
    edges = [
        (draw(st.sampled_from(vertices[:index])), vertices[index], draw(numbers))
        for index in range(1, len(vertices))
    ]
    return Tree.from_edges(edges, {vertex: draw(numbers) for vertex in vertices})


def read_files(content, weights=None, **options):
    """Read from memory, since the disk would take most of the time."""
    files = {"tree": content, "weights": weights}
    with patch.object(loading, "read_bytes", lambda path: files[path].encode()):
        return read("tree", weights=weights and "weights", **options)


def table(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_ALL).writerows(rows)
    return text.getvalue()


def weights_table(tree, delimiter=","):
    return table([("id", "weight"), *zip(tree.vertices, tree.weights, strict=True)], delimiter)


def newick(tree, vertex=0):
    children = [newick(tree, v) for v in range(1, len(tree)) if tree.parents[v] == vertex]
    label = tree.vertices[vertex].replace("'", "''")
    return f"({','.join(children)})" * bool(children) + f"'{label}':{tree.lengths[vertex]}"


def graph_of(tree):
    graph = tree.to_networkx()
    for attributes in (*graph.nodes.values(), *graph.edges.values()):
        attributes.update({name: str(value) for name, value in attributes.items()})
    return graph


WRITERS = {
    "table": lambda tree: table([("u", "v", "length"), *tree.edges()]),
    "newick": lambda tree: newick(tree) + ";",
    "graphml": lambda tree: "\n".join(networkx.generate_graphml(graph_of(tree))),
    "node-link": lambda tree: json.dumps(networkx.node_link_data(graph_of(tree), edges="links")),
    "json": lambda tree: dumps(instance_document(Instance(tree, 1, tree.vertices[:1]))),
}


@given(trees(), st.sampled_from(",;\t| "))
def test_tables_read_back(tree, delimiter):
    edges = table([("u", "v", "length"), *tree.edges()], delimiter)
    assert read_files(edges, weights_table(tree, delimiter)).tree == tree


@given(trees())
def test_newick_reads_back(tree):
    copy = read_files(WRITERS["newick"](tree), weights_table(tree), format="newick").tree
    assert copy == replace(tree, rooted=True)


@pytest.mark.parametrize("name", ["graphml", "node-link"])
@given(tree=trees())
def test_graphs_read_back(name, tree):
    assert read_files(WRITERS[name](tree)).tree == tree


@given(
    trees(st.text(max_size=3)),
    st.none() | st.integers(0),
    st.sampled_from(["anywhere", "vertices"]),
)
def test_instances_read_back(tree, k, sites):
    points = [EdgePoint(v, u, Fraction(length, 3)) for u, v, length in tree.edges()]
    instance = Instance(tree, k, [tree.vertices[-1], *points[:2]], sites)
    copy = read_files(dumps(instance_document(instance)))
    assert (copy, copy.tree.vertices) == (instance, tree.vertices)


@given(trees(st.sampled_from("abcdefg"), st.integers(0, 10**30)), st.integers(0, 9), st.booleans())
def test_the_protocol_reads_back(tree, k, has_existing):
    text = write_input(
        DEFAULT_LAYOUT, [Case.of(Instance(tree, k, tree.vertices[-1:] * has_existing))]
    )
    copy = read_files(text, format="protocol")
    assert (copy.k, copy.existing) == (k, (str(len(tree)),) * has_existing)
    for field in ("parents", "lengths", "weights"):
        assert getattr(copy.tree, field) == getattr(tree, field)


SAMPLE = Tree.from_edges([("a", "b", "3/2"), ("b", "c", 4)], {"a": 2, "b": 0, "c": 1})
SAMPLES = {name: writer(SAMPLE) for name, writer in WRITERS.items()} | {
    "protocol": "3 1 1\n1 2 3\n1 2 5\n2 3 6\n3\n",
    "tsv": "a\tb\t1,5\nb\tc\t1,234\n",
}
MORE_SAMPLES = {
    "nexus": "#NEXUS begin taxa; taxlabels a 'b\\'c'; end; begin trees; translate 1 a, 3 'd';\n"
    "tree t = [&R] ((1:1,2:2)#1:3,3[x]:4); end;",
    "edge list": "a b {'weight': Fraction(3, 2), 'x': [1, 'y']}\nb a {'weight': np.float64(1.5)}\n",
    "rivers": "id,toid,length,unit,status\n1,0,2,m,open\n2,1.0,3 km,,x\n3,0,1,m,x\nTotal,,6\n",
    "R": '"from" "to" "length"\n"1" "a" "b" 3\n"2" "b" "c" 4\n',
    "pandas": "0,1,2\n0,1,3\n1,2,4\n",
    "pandas with its index": ",0,1\n0,a,3\n1,b,4\n2,c,7\n",
    "matrix": ",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n",
}
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "component": st.sampled_from("a2"),
        "unit": st.just("m"),
        "where": st.sampled_from(["status=x", "3=4"]),
        "columns": st.sampled_from(["1,2", "1,2,3"]),
    },
)
SCRAPS = st.sampled_from(
    [*"()[]{}<>,;:'\"#&\\/ \t\n\r\0-.e019é\ufeff", "", "null", "1e99999", "u,v"]
)


@st.composite
def damaged(draw, text):
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(text)))
        stop = start + draw(st.sampled_from([0, 0, 1, 1, 3, 10, 1000]))
        text = text[:start] + draw(SCRAPS | st.just(text[start:stop] * 2)) + text[stop:]
    return text


@pytest.mark.slow
@pytest.mark.parametrize("name", SAMPLES)
@given(data=st.data())
def test_damaged_text_gives_a_tree_or_our_error(name, data):
    text = data.draw(damaged(SAMPLES[name]))
    attempts = [(text, None, None), (text, None, name), (SAMPLES["table"], text or " ", None)]
    for content, weights, stated in attempts:
        with suppress(InputError):
            tree = read_files(content, weights, format=stated).tree
            assert tree == replace(tree)  # which checks its columns


@pytest.mark.slow
@pytest.mark.parametrize("name", MORE_SAMPLES)
@given(data=st.data())
def test_damaged_text_with_options_gives_a_tree_or_our_error(name, data):
    text = data.draw(damaged(MORE_SAMPLES[name]))
    lenient = {"extra_weights": "ignore", "repeated_weights": "sum", "default_weight": 1}
    attempts = [(text, None, {}), (text, None, data.draw(OPTIONS))]
    for content, weights, options in [*attempts, (SAMPLES["table"], text or " ", lenient)]:
        with suppress(InputError):
            tree = read_files(content, weights, **options).tree
            assert len(set(tree.vertices)) == len(tree)
            assert min(tree.lengths + tree.weights) >= 0


CELLS = st.sampled_from(
    ["a", "1", "", " b ", '"c"', '" d"', '"e,;| f"', '"g""', "#", "é\xa0", 'h"']
)


@given(st.lists(st.lists(CELLS, min_size=2, max_size=2), min_size=1, max_size=3))
def test_a_block_is_split_as_its_rows_are(lines):
    for delimiter in DELIMITERS:
        block = "".join(delimiter.join(cells) + "\n" for cells in lines)
        if (columns := regular_columns(block, delimiter, 2, [0, 1])) and all(columns[0]):
            slowly = [(*row.cells, "")[:2] for row in rows(block, delimiter) if not row.comment]
            assert list(zip(*columns.values(), strict=True)) == slowly


def test_lines_are_counted_across_blocks():
    lines = ["u,v,length,note", *(f"{v},{v + 1},1," for v in range(30_000))]
    lines[5000:5000] = ["# a remark", "", 'x,0,1,"' + "\n" * 70_000 + '"']
    assert len(read_files("\n".join(lines)).tree) == 30_002
    with pytest.raises(InputError, match="line 100005: length"):
        read_files("\n".join([*lines, "y,0,z,"]))


def meaning(instance, k):
    names = instance.names
    edges = zip(names[1:], instance.parents[1:], instance.lengths[1:], strict=True)
    return (
        {frozenset((name, names[parent])): length for name, parent, length in edges},
        dict(zip(names, instance.weights, strict=True)),
        list(instance.existing),
        instance.on_vertices,
        k,
    )


def our_reading(text):
    with suppress(InputError):
        instance = read_files(text, format="json")
        return meaning(checker_instance(instance), instance.k)


def checkers_reading(text):
    with suppress(ValueError):
        instance, k = checker.read_instance(checker.load(text.encode()))
        return meaning(instance, k)


ODD_VALUES = [
    *[
        "null",
        "true",
        "[]",
        "{}",
        "NaN",
        "0",
        "-0",
        "-1",
        "1.0",
        "1.5",
        "1e2",
        "1e10000",
        "1e10001",
        "1E-10000",
    ],
    *map(
        json.dumps, ["", " 1 ", "+1", "1.", ".5", ".", "2/2", "1/0", "1/02", "-0/1", "1/-2", "1_0"]
    ),
    *map(json.dumps, ["١", "1,5", "inf", "a", "z", "vertices", ["a"], ["a", "b"], [["a", "b", 1]]]),
    *map(json.dumps, [{"vertex": "b"}, {"vertex": "b", "offset": 0}, {"a": 1}, ["c", "a", 1]]),
]
SLOTS = {
    "document": '{"format": <format>, "edges": <edges>, "weights": <weights>, "k": <k>, '
    '"existing": <existing>, "sites": <sites>}',
    "format": '"kcenter-instance/1"',
    "edges": '[["a", "b", <length>], <edge>]',
    "edge": '["b", <end>, 4]',
    "weights": '{"a": <weight>, "b": 0, "c": 1}',
    "existing": '[<point>, {"edge": <ends>, "offset": <offset>}]',
    "ends": '["b", "a"]',
    **{"length": "1.5", "end": '"c"', "weight": '"1/3"', "point": '"a"', "offset": "0"},
    **{"k": "1", "sites": '"anywhere"'},
}


def filled(**changes):
    text = "<document>"
    for slot, value in (SLOTS | changes).items():
        text = text.replace(f"<{slot}>", value)
    return text


@pytest.mark.parametrize("slot", SLOTS)
def test_the_checker_reads_odd_values_as_we_do(slot):
    assert our_reading(filled()) is not None
    for value in ODD_VALUES:
        text = filled(**{slot: value})
        assert our_reading(text) == checkers_reading(text), text


@pytest.mark.slow
@settings(max_examples=3 * settings.default.max_examples)
@given(damaged(filled()) | trees().map(WRITERS["json"]))
def test_the_checker_reads_any_text_as_we_do(text):
    assert our_reading(text) == checkers_reading(text)
