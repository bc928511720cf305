"""NEXUS, archives, workbooks and edge lists, and how a file's kind is told."""

import bz2
import gzip
import io
import lzma
import random
import sys
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

import networkx
import numpy
import openpyxl
import pytest

from kcenter_exact import InputError, Tree
from kcenter_exact.core import files

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

EDGES = [("a", "b", "1.1"), ("b", "7", 4)]
TABLE = b"u,v,length\na,b,1.1\nb,7,4\n"
ROWS = [["u", "v", "length"], ["a", "b", 1.1], ["b", 7, 4]]
PACKERS = {"gz": gzip.compress, "bz2": bz2.compress, "xz": lzma.compress}


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize(
    "blocks",
    [
        "begin trees; tree t = ((A:1,'B b':2)1:3,C:4); end;",
        "BEGIN TREES;\nTRANSLATE\n1 A,\n2 'B b',\n3 C,\n;\nTREE * 'a=b;'=[&U]((1:1,2:2)1:3,3:4);",
        "begin taxa; taxlabels A 'B b' C; end; begin trees; utree t [&p=1] = ((1:1,2:2)1:3,C:4);",
        "[it's; [a] remark]begin data; matrix A AC[1]GT; end; begin paup; tree x; endblock;"
        'begin trees; translate x C; tree t = ((A:1,"B b":2)1:3,x:4); end;'
        'begin figtree; set a=";";',
    ],
)
def test_nexus(read_text, blocks):
    tree = read_text(f"#NEXUS\n{blocks}").tree
    assert (tree.vertices, tree.lengths) == (("node1", "1", "A", "B b", "C"), (0, 3, 1, 2, 4))
    assert tree.rooted


def test_a_link_chooses_among_blocks_of_taxa(read_text):
    taxa = "begin taxa; title 'the hosts'; taxlabels A; end; begin taxa; taxlabels flea; end;"
    trees = "begin trees; link taxa = 'The hosts'; tree t = (1:1); end;"
    assert read_text(f"#nexus {taxa} {trees}").tree.vertices[1] == "A"


def test_a_tip_that_is_not_translated_gets_a_note(read_text):
    with pytest.warns(UserWarning, match="names the tips '2', so"):
        read_text("#nexus begin trees; translate 1 A, 3 '7'; tree t = (1:1,2:1,3:1); end;")


def test_each_trees_block_has_its_own_translation(read_text):
    block = "begin trees; translate 1 {}; tree t = (1:1); end;"
    content = "#nexus\n" + block.format("A") + block.format("B")
    assert [read_text(content, tree=n).tree.vertices[1] for n in (1, 2)] == ["A", "B"]


@pytest.mark.parametrize(
    ("content", "tips"),
    [
        (r"('d\'Or':1,'3\'':1,'x':1);", ("d'Or", "3'", "x")),
        (r"('C:\':1,'it''s':1);", ("C:\\", "it's")),
        ("(A #1:1,B #1:1);", ("A #1", "B #1")),
    ],
)
def test_labels(read_text, content, tips):
    assert read_text(content).tree.vertices[1:] == tips


@pytest.mark.parametrize("ending", PACKERS)
def test_compressed_files(read_text, refusal, monkeypatch, ending):
    pack = PACKERS[ending]
    tree = read_text(pack(TABLE), f"e.csv.{ending}", pack(b"a,2\n"), default_weight=1).tree
    assert tree == Tree.from_edges(EDGES, {"a": 2}, default_weight=1)
    assert len(read_text(pack(b'{"edges": [[1, 2, 3]]}'), f"i.json.{ending}").tree) == 2
    assert "cut short" in refusal(pack(TABLE)[:-5])
    monkeypatch.setattr(files, "MAX_BYTES", 1000)
    assert "unpacked: the file is larger than the limit" in refusal(pack(TABLE * 100))


def test_workbooks(read_text, refusal):
    book = workbook(Notes=[["by us"]], Loads=[["id", "load"], [7, 0.5]], Lines=[["Title"], *ROWS])
    expected = Tree.from_edges(EDGES, {"7": "0.5"}, default_weight=0)
    for decimal in (None, "comma"):
        assert read_text(book, weights=book, default_weight=0, decimal=decimal).tree == expected
    twins = workbook(A=ROWS[:2], B=ROWS)
    assert "'A', 'B': choose one with --tree" in refusal(twins)
    assert read_text(twins, tree=2).tree == Tree.from_edges(EDGES)
    assert read_text(workbook(A=[["#1", 'x"\ty', 2]])).tree.vertices == ("#1", 'x"\ty')
    assert "line 4: length" in refusal(workbook(A=[*ROWS, [7, "z", "=1+1"]]))


def test_a_workbook_within_its_limits_and_needs(refusal, monkeypatch):
    book = workbook(A=ROWS)
    monkeypatch.setattr(files, "MAX_BYTES", len(book))
    assert "larger than the limit" in refusal(book)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    assert 'pip install ".[xlsx]"' in refusal(book)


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
        ("#NEXUS\nbegin trees; translate 1 A\n2 B; tree t = (1,2);", {}, "TRANSLATE"),
        ("#NEXUS\nbegin trees; translate 1 A, 1 B; tree t = (1,2);", {}, "listed twice"),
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


@pytest.mark.parametrize("kind", [*PACKERS, "xlsx"])
def test_damaged_bytes_give_a_tree_or_our_error(read_text, kind):
    whole = workbook(A=ROWS) if kind == "xlsx" else PACKERS[kind](TABLE)
    dice, refused = random.Random(1), 0
    for _ in range(60):
        start = dice.randrange(len(whole))
        data = whole[:start] + dice.randbytes(dice.randrange(3)) + whole[start + 1 :]
        refused += 1
        with suppress(InputError):
            assert read_text(data).tree == Tree.from_edges(EDGES)
            refused -= 1
    assert refused
