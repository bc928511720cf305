"""Workbooks and edge lists, and how a file's kind is told."""

import random
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

import networkx
import numpy
import pytest

from kcenter_exact import InputError, Tree
from tests.formats.workbooks import workbook

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

EDGES = [("a", "b", "1.1"), ("b", "7", 4)]
ROWS = [["u", "v", "length"], ["a", "b", 1.1], ["b", 7, 4]]
REVBAYES = (
    "Iteration\tPosterior\tpsi\n"
    "0\t-20.5\t((ant[&index=1]:1,bee[&index=2]:2)[&index=4]:1,cat[&index=3]:4)[&index=5]:0;\n"
    "10\t-19.5\t((ant[&index=1]:1,cat[&index=3]:2)[&index=4]:1,bee[&index=2]:5)[&index=5]:0;\n"
)


@pytest.mark.parametrize("delimiter", " \t,")
@pytest.mark.parametrize("length", [1.5, numpy.float32(1.5), Fraction(3, 2), Decimal("1.5"), "1.5"])
def test_networkx_edge_lists(read_text, delimiter, length):
    others = {"note": "it's {'a', \"b\"}: 1", "path": [(1, 2), {3: None}], "what": object(), 5: 6}
    graph = networkx.Graph([("a", "b", {**others, "length": length}), ("b", "c", {"length": 2})])
    text = "\n".join(networkx.generate_edgelist(graph, delimiter))
    assert read_text(text).tree == Tree.from_edges([("a", "b", "3/2"), ("b", "c", 2)])


@pytest.mark.parametrize(
    ("content", "vertices"),
    [
        ("(0, 0) (0, 1) {}\n", ("(0, 0)", "(0, 1)")),
        ("(0, 0)\t(0, 1)\t3\n(0, 1)\tx\t4\n", ("(0, 0)", "(0, 1)", "x")),
        ("(a),b,3\nb,c,4\n", ("(a)", "b", "c")),
        ("[Pipes]\nu,v,length\na,b,3\n", ("a", "b")),
        ("1 2 5 (old(er))\n", ("1", "2")),
        ("[draft]\na,b,3\n", ("a", "b")),
        ("{1F-3A},{2B},3\n", ("{1F-3A}", "{2B}")),
        ("a|b|3;\n", ("a", "b")),
        ("u,v,length,tags\na,b,3,{}\n", ("a", "b")),
        ("u,v,tags\na,b,\nb,c,{}\n", ("a", "b", "c")),
        ("a;b;{}\n;;\nb;c;{}\n", ("a", "b", "c")),
        ("1,2,3\n2,3,1\n3,4,1\n", ("1", "2", "3", "4")),
        ('" a"\t"b\r\n""c"" \t"\t3\r\n', (" a", 'b\r\n"c" \t')),
        ('"a\tb"  "c "  3\n', ("a\tb", "c ")),
        pytest.param(f'a,b,3,"{"x, " * 200_000}"\n', ("a", "b"), id="a long cell"),
        (
            b'<?xml version="1.0" encoding="ISO-8859-1"?>'
            b'<graphml><graph><node id="\xc3\xa9"/></graph></graphml>',
            ("Ã©",),
        ),
    ],
)
def test_it_is_read_for_what_it_is(read_text, content, vertices):
    assert read_text(content).tree.vertices == vertices


@pytest.mark.parametrize(
    ("content", "options", "words"),
    [
        ("0 3 4\n3 0 5\n4 5 0\n", {}, "a matrix"),
        ("a,b,c,d\n0,1,0,0\n0,0,1,0\n0,0,0,1\n0,0,0,0\n", {}, "a matrix"),
        (",u,v,w\nu,0,1,2\nv,1,0,3\nw,2,3,0\n", {}, "a matrix"),
        (",0,1,2\n0,0,1,2\n1,1,0,3\n2,2,3,0\n", {}, "a matrix"),
        ("3\nA 0 1 2\nB 1 0 3\nC 2 3 0\n", {}, "a matrix"),
        ("3\nA\nB 1\nC 2 3\n", {}, "a matrix"),
        ('<phyloxml xmlns="x"><phylogeny/></phyloxml>', {}, "a phyloXML file: export"),
        ("<nex:nexml/>", {}, "NeXML"),
        (b"SQLite format 3\0" + bytes(50), {}, "GeoPackage"),
        ('{"type": "FeatureCollection", "features": []}', {}, "GeoJSON"),
        ("*Vertices 2\n*Arcs\n1 2 3\n", {"file": "g.csv"}, "Pajek"),
        ("New Line.L1 Bus1=a Bus2=b\n", {}, "OpenDSS"),
        ("1 a\n2 b\n#\n1 2\n", {}, "Trivial Graph Format"),
        ("<!DOCTYPE html><html>404</html>", {"file": "edges.csv"}, "web page"),
        ("c roads\np sp 2 1\na 1 2 3\n", {}, "DIMACS"),
        ("a\tb\t3;\nb\tc\t4;\n", {"file": "t.tre", "tree": 1}, "this is no tree"),
        ("a;b;3\nb;c;4\n", {"file": "t.tre", "tree": 1}, "this is no tree"),
        ("u,v\na,b\n", {"format": "newick"}, "not valid Newick"),
        ("x ((A,B),C)", {}, "not valid Newick"),
        ("((A:1,(B:1)#H1:2::0.3):1,(#H1:9::0.7,C:1):1);", {}, "network"),
        ("((A,(B)x#2),(x#2,C));", {}, "network"),
        ("((A,B#Hybrid),(#Hybrid,C));", {}, "network"),
        ("#NEXUS\nbegin networks; network n = ((A)#H1,#H1); end;", {}, "a network"),
        (" 4  1\n\n((ant,bee),cat,dog);  /* unrooted, for the test */\n", {}, "PAML"),
        (" 1\n(a,b,c); // best\n", {"file": "t.csv"}, "PAML"),
        ("3 2\n((a,b),c);\n(a,(b,c));\n", {"format": "newick", "tree": 1}, "PAML"),
        ("4 1 ((a,b),c,d); /* best */\n", {}, "'4 1' stands before a tree"),
        ("best tree\n\n((a,b),c,d); of two\n", {}, "'best tree' stands before a tree"),
        (REVBAYES, {"file": "trace.trees", "tree": 2}, "RevBayes"),
        (REVBAYES, {"file": "trace.tre"}, "RevBayes"),
        (REVBAYES.replace("\n", "\t7\n"), {"file": "trace.tsv"}, "RevBayes"),
        ("a b {'weight': 1}\n#5 a {'weight': 9}\n", {}, "line 2: it could be a comment or an edge"),
        ("a b {'weight': __import__('os').getpid()}\n", {}, "is not a finite number"),
        ("a b {'weight': 1}\nb c\nc d {}\n", {}, "line 2: expected two vertices"),
        ('u;v;length\na;b;"1,111,.11"\n', {}, "is not a finite number"),
        pytest.param("a," * 500_000 + "\n" + "1," * 500_000, {}, "100,000 columns", id="wide"),
    ],
)
def test_it_is_refused_for_what_it_is(refusal, content, options, words):
    assert words in refusal(content, **options)


def test_newick_under_the_name_of_a_table(read_text):
    assert read_text("(A:1,B:2);\n", "tree.csv").tree.rooted


def test_a_damaged_workbook_gives_its_tree_or_our_error(read_text):
    whole = workbook(A=ROWS)
    dice, refused = random.Random(1), 0
    for _ in range(60):
        start = dice.randrange(len(whole))
        data = whole[:start] + dice.randbytes(dice.randrange(3)) + whole[start + 1 :]
        refused += 1
        with suppress(InputError):
            assert read_text(data).tree == Tree.from_edges(EDGES)
            refused -= 1
    assert refused
