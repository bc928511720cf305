"""One small table for each way in which people write them."""

from fractions import Fraction

import pytest

from kcenter_exact import Tree

pytestmark = pytest.mark.filterwarnings("error")

EDGES = [("a", "é", "1.5"), ("é", "007", 20)]
CLEAN = "u,v,length\na,é,1.5\né,007,20\n"

SAME_EDGES = {
    "clean": CLEAN,
    "UTF-8 mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last newline": CLEAN.rstrip(),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "bars": CLEAN.replace(",", "|"),
    "aligned by tabs": "u\t\tv\tlength\na\té\t\t1.5\né\t007\t20\n",
    "decimal commas": "u;v;length\na;é;1,5\né;007;20\n",
    "decimal commas, no header": "a;é;1,5\né;007;20\n",
    "quoted decimal commas": 'u,v,length\na,é,"1,5"\né,007,20\n',
    "stated separator": "sep=;\nu;v;length\na;é;1,5\né;007;20\n",
    "titles": "Edge lengths table\nDrawn by A. Smith, 2024,,\n\n" + CLEAN,
    "comments": '# a "tree\nu,v,length\n% more\na,é,1.5\n# x,y,3\né,007,20\n// end\n',
    "a long comment": "# licence\n" * 2000 + CLEAN,
    "header in a comment": "# length u v\n1.5 a é\n20 é 007\n",
    "row numbers under #": "#,u,v,length\n1,a,é,1.5\n2,é,007,20\n",
    "empty rows": "\n\nu,v,length\n,,\na,é,1.5\n \né,007,20\n\n",
    "stray spaces": ' u , v ,length\na,\xa0é , 1.5\n "é" , 007,20 \n',
    "extra columns": 'id,v,note,length,u,cost\n1,é,"x,\n#y",1.5,a,9\n2,007,,20,é,9\n',
    "trailing delimiters": "u,v,length\na,é,1.5,\né,007,20,,\n",
    "repeated header": "u,v,length\na,é,1.5\nu,v,length\né,007,20\n",
    "no header": "a,é,1.5\né,007,20\n",
    "no header, with remarks": "a é 1.5 old\né 007 20\n",
    "from and to": CLEAN.replace("u,v,length", "FROM,To,Distance (km)"),
    "source and target": CLEAN.replace("u,v,length", "source,target,length_m"),
    "any two ends": CLEAN.replace("u,v,length", "here,there,length"),
    "weight as length": ",source,target,weight\n0,a,é,1.5\n1,é,007,20\n",
    "networkx edge list": "a é {'weight': 1.5}\né 007 {'weight': 20}\n",
    "fractions and exponents": "u,v,length\na,é,3/2\né,007,2E+1\n",
}


@pytest.mark.parametrize("quirk", SAME_EDGES)
def test_an_ordinary_table_gives_the_clean_tree(read_text, quirk):
    assert read_text(SAME_EDGES[quirk]).tree == Tree.from_edges(EDGES)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("x,km,y\na,1.5,é\né,20,007\n", {"columns": "X,y,km"}),
        ("x,km,y\na,1.5,é\né,20,007\n", {"columns": ["x", "y", "km"]}),
        ("9,a,1.5,é\n9,é,20,007\n", {"columns": [2, 4, 3]}),
        ("u,v,km,length\na,é,1.5,3\né,007,20,3\n", {"length": "km"}),
        ("a;é;1,500\né;007;20\n", {"decimal": "comma"}),
        ("a;é;1.500\né;007;20\n", {"decimal": "point"}),
    ],
)
def test_options_settle_a_table(read_text, content, options):
    assert read_text(content, **options).tree == Tree.from_edges(EDGES)


@pytest.mark.parametrize(
    ("content", "options", "note"),
    [
        (CLEAN.encode("cp1252"), {}, "Windows-1252"),
        ("Village\na,é,1.5\né,007,20\n", {}, "title or header: line 1"),
        ("von,nach,km\na,é,1.5\né,007,20\n", {"columns": "1,2,3"}, "title or header: line 1"),
    ],
)
def test_what_is_assumed_is_said(read_text, content, options, note):
    with pytest.warns(UserWarning, match=note):
        assert read_text(content, **options).tree == Tree.from_edges(EDGES)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("from,to\na,u\nu,v\n", {}),
        ("from,to,kind\na,u,road\nu,v,path\n", {}),
        ("from,to,cost\na,u,5\nu,v,6\n", {"columns": "from,to"}),
        ("a u\nu v\n", {}),
        ("a u {}\nu v {}\n", {}),
        ("u,v\na,u\n", {"columns": "1,2"}),
    ],
)
def test_no_length_column_means_unit_lengths(read_text, content, options):
    with pytest.warns(UserWarning, match="every edge has length 1"):
        tree = read_text(content, **options).tree
    assert tree == Tree.from_edges([("a", "u", 1), ("u", "v", 1)])


@pytest.mark.parametrize(
    ("cells", "lengths"),
    [
        (["1,234", "0,5"], ["1.234", "0.5"]),
        (["1.234", "0.5"], ["1.234", "0.5"]),
        (["1,234", "1,000.5"], [1234, "1000.5"]),
        (["1.234", "1.000.000"], [1234, 10**6]),
        (["1 234,5", "1'000"], ["1234.5", 1000]),
        (["1,5E-3", "1234,567"], ["0.0015", "1234.567"]),
    ],
)
def test_the_column_settles_the_decimal_mark(read_text, cells, lengths):
    tree = read_text("a;b;{}\nb;c;{}\n".format(*cells)).tree
    assert tree.lengths[1:] == tuple(map(Fraction, lengths))


REFUSED = [
    ("u;v;length\na;b;1,234\nb;c;2\n", ["line 2", "'1,234'", "--decimal"]),
    ("u;v;length\na;b;1.234\nb;c;2\n", ["line 2", "'1.234'", "--decimal"]),
    ("a\tb\t1.234\nb\tc\t2,5\n", ["line 1", "--decimal"]),
    ('u,v,length\na,b,"1,234"\nb,c,2.5\n', ["line 2", "--decimal"]),
    ("u,v,length\na,b,1,234\n", ["line 2", "4 cells"]),
    ("u,v,length,note\na,b,1,234,\n", ["line 2", "5 cells"]),
    ("a,b,1\nb,c,1,5\n", ["line 2", "--columns"]),
    ("u,v,ohms\na,b,3\n", ["'ohms'", "--columns"]),
    ("u,v,weight,ohms\na,b,3,4\n", ["'weight', 'ohms'", "--columns"]),
    ("u,v,length,distance\na,b,3,4\n", ["'length', 'distance'", "--columns"]),
    ("u,v,length,length\na,b,3,4\n", ["compete", "--columns"]),
    ("u,v,from,to\na,b,c,d\n", ["compete", "--columns"]),
    ("von,nach,km\na,b,3\n", ["line 1", "'km'", "--columns"]),
    ("von,nach\na,b\n", ["line 1", "second component", "--columns"]),
    ("u,v\nv,w\n", ["header or an edge", "--columns 1,2"]),
    ("a,b,1\nu,v,length\nb,c,2\n", ["line 1 is data"]),
    ("u,v,length\na,b,1\n#1,b,2\n", ["line 3", "comment or data"]),
    ('u,v,length,note\na,b,1,"open\nb,c,2,\n', ["line 2", "quotes"]),
    ("u,v,length\na,b,1\nb,c\n", ["line 3", "missing"]),
    ("u,v,length\na,,1\n", ["line 2", "missing"]),
    ("a,b,x\nb,c,1\n", ["line 1", "'x'"]),
    ("u,v,length\na,b,NaN\n", ["line 2", "'NaN'"]),
    ("u,v,length\na,b,-1\n", ["line 2", "negative", "--negative zero"]),
    ("u,v,length\na,b,1e999999999\n", ["line 2", "limit"]),
    ("u,v,ohms\na,b,1\nb,c,1\nc,a,1\n", ["cycle", "'a'", "'b'", "'c'"]),
    ("a,b,1\nc,d,1\n", ["second component", "'c'"]),
    ("a,b,1\nb,b,1\n", ["self-loop", "'b'"]),
    ("a,b,1\nb,a,2\n", ["repeated edge", "1 one way and 2 the other"]),
    ("u,v,length\n", ["no edges"]),
    (" \n", ["empty"]),
    (b"PK\x03\x04", ["workbook"]),
    (CLEAN.encode() + b"\xff", ["byte 31", "UTF-8"]),
]


@pytest.mark.parametrize(("content", "words"), REFUSED)
def test_a_doubtful_table_is_refused(refusal, content, words):
    message = refusal(content, file="edges.csv")
    assert all(word in message for word in ["edges.csv", *words]), message


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"columns": "u,v,km"}, "no header names the columns 'u', 'v', 'km'"),
        ({"columns": "u,u,length"}, "expected --columns"),
        ({"columns": "1,2,4"}, "column 4 is missing"),
        ({"length": "km"}, "is called 'km'"),
        ({"decimal": "comma"}, "not written with a decimal comma"),
        ({"weight": "w.csv"}, "--weights takes a table"),
        ({"weight_columns": "a,b"}, "needs a table"),
        ({"tree": 2}, "holds only 1"),
        ({"tree": 0}, "1 or more"),
        ({"format": "xlsx"}, "must be one of"),
        ({"default_weight": -1}, "--default-weight"),
    ],
)
def test_a_bad_option_is_refused(refusal, options, words):
    assert words in refusal(CLEAN, **options)


@pytest.mark.parametrize(
    ("weights", "options"),
    [
        ("id,weight\na,2\né,0\n007,0.5\n", {}),
        ("Vertex weights\nnode weight\na 2\né 0\n007 .5\n", {}),
        ("a;2\né;0\n007;0,5\n".encode("utf-16"), {}),
        ("name,ID,Demand\nx,a,2\nx,e\u0301,0\nx,007,1/2\n", {}),
        ("bus,kW\na,2\n007,0.5\n", {"weight_columns": "bus,kW", "default_weight": 0}),
    ],
)
def test_weights(read_text, weights, options):
    expected = Tree.from_edges(EDGES, {"a": 2, "é": 0, "007": "0.5"})
    assert read_text(CLEAN, weights=weights, **options).tree == expected


@pytest.mark.parametrize(
    ("weights", "words"),
    [
        ("a,1\né,1\n007,1\na,1\n", "line 4: the vertex 'a' is listed twice"),
        ("a,1\n7,1\n", "line 2: unknown vertex '7'"),
        ("A,1\n", "is it 'a'?"),
        ("a,1\né,1\n", "no weight is given for vertex '007'"),
        ("id,kW\na,1\n", "--weight-columns"),
        ("a,-1\n", "weight of vertex 'a': '-1' is negative"),
    ],
)
def test_doubtful_weights_are_refused(refusal, weights, words):
    message = refusal(CLEAN, weights=weights)
    assert "weights.csv" in message
    assert words in message


def test_one_vertex(read_text):
    assert read_text("u,v,length\n", weights="a,3\n").tree == Tree.from_edges([], {"a": 3})


def test_a_quoted_name_may_start_like_a_comment(read_text):
    assert read_text('"#1",#2,3\n').tree.vertices == ("#1", "#2")


FAMILY = Tree.from_edges([("A", "B", 3), ("A", "C", 4)])


@pytest.mark.parametrize(
    "header", ["child,parent,length", "id,parent,length", "name,parent_id,len"]
)
@pytest.mark.parametrize("root", ["A,,", "A", "A,A,0", "A,,7"])
def test_a_table_of_parents_may_list_its_root(read_text, header, root):
    assert read_text(f"{header}\n{root}\nB,A,3\nC,A,4\n").tree == FAMILY
    assert read_text(f"{header}\n{root}\n", "lone.csv").tree.vertices == ("A",)


@pytest.mark.parametrize("nobody", ["NA", "NULL", "None", "-1"])
def test_a_placeholder_is_no_parent_unless_it_has_a_row(read_text, nobody):
    table = f"child,parent,length\nB,A,3\nA,{nobody},0\nC,A,4\n"
    with pytest.warns(UserWarning, match=f"'{nobody}' is read as no parent"):
        assert read_text(table).tree == FAMILY
    assert nobody in read_text(f"{table}{nobody},,\n").tree.vertices


def test_an_unread_column_of_weights_gets_a_note(read_text):
    table = "id,parent,length,demand\nA,,,1\nB,A,3,5\nC,A,4,6\n"
    with pytest.warns(UserWarning, match="'demand' is not read.*weights='TABLE'"):
        assert read_text(table).tree == FAMILY
    assert read_text(table, weights=table).tree.weights == (1, 5, 6)


def test_length_comes_before_weight(read_text):
    with pytest.warns(UserWarning, match="'weight' is not read"):
        tree = read_text("u,v,weight,length\na,é,7,1.5\né,007,7,20\n").tree
    assert tree == Tree.from_edges(EDGES)


def test_a_first_line_that_may_hold_counts_is_no_silent_edge(read_text, refusal):
    assert "count the vertices and edges" in refusal("4 3\n0 1\n1 2\n2 3\n")
    with pytest.warns(UserWarning, match="length 1"):
        assert len(read_text("4 3\n0 1\n1 2\n2 3\n", columns="1,2").tree) == 5
    with pytest.warns(UserWarning, match="length 1|line 1") as notes:
        read_text("4 2\n0 1\n1 2\n2 3\n")
    assert "line 1 is read as an edge" in str(notes[0].message)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("child,parent\nA,\nB,A\nC,\n", "line 4: two roots"),
        ("child,parent\nA,NA\nB,NA\n", "needs a row of its own"),
        ("child,parent\nZ,\nB,A\n", "not connected: the root 'Z'"),
        ("a,b,1\n\nb,b,1\n", "line 3: self-loop"),
        ("a,b,1\nb,c,1\nb,a,1\n", "lines 1 and 3: repeated edge"),
        ("4 1 0\n1 1 1 1\n1 2 3.5\n2 3 4\n3 4 5\n", "line 3: '3.5' is not an integer"),
        ("3 1 0\n1 1 1\n1 2 3.5\n2 3 4\n", "line 3: '3.5' is not an integer"),
        ("// roads\ngraph G {\n a -- b [len=3];\n}\n", "it is a DOT file"),
        ('Creator "me"\ngraph\n[\n node [\n id 0\n ]\n]\n', "it is a GML file"),
    ],
)
def test_the_true_cause_is_named(refusal, content, cause):
    assert cause in refusal(content)


def test_an_unknown_vertex_names_the_column_that_was_used(refusal):
    message = refusal("a,b,1\n", weights="id,town,population\n1,a,3\n2,b,4\n")
    assert "unknown vertex '1' in column 'id': choose another with --weight-columns" in message
