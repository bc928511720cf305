"""Newick as phylogenetics programs write it."""

from fractions import Fraction

import pytest

from kcenter_exact import Tree, solve

pytestmark = pytest.mark.filterwarnings("error")

CLEAN = "((A:1,B:0.2)x:3,C:4)r;"
EDGES = [("r", "x", 3), ("x", "A", 1), ("x", "B", "0.2"), ("r", "C", 4)]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        "\ufeff" + CLEAN,
        CLEAN.encode("utf-16"),
        CLEAN.rstrip(";"),
        CLEAN + "\nend;\n",
        "((A:1,B:0.2)x:3,C:4)r:-9;",
        "(\r\n(\r\nA : 1 ,\r\nB:0.\r\n2)\r\nx\r\n:3,C:4)r;",
        "[&R] ((A[it's (a, b); [nested]]:1,B:[&rate={1,2}]2E-1[98])x:3,'C':4)\"r\";",
    ],
)
def test_an_ordinary_file_gives_the_clean_tree(read_text, content):
    weights = {"A": 1, "B": 1, "C": 1}
    assert read_text(content).tree == Tree.from_edges(EDGES, weights, default_weight=0)


@pytest.mark.parametrize(
    ("content", "names"),
    [
        ("('a''s (x), y':1,b'c:1,d e:1,f\ng:1)r;", ("r", "a's (x), y", "b'c", "d e", "fg")),
        ("((A:1,A:1)95:1,(:1)95:1);", ("node1", "95@2", "A@3", "A@4", "95@5", "node6")),
        ("((100:1,B:1)100:1)r;", ("r", "100@2", "100", "B")),
        ("(node1:1,node1_:1);", ("node1__", "node1", "node1_")),
        ("A;", ("A",)),
    ],
)
def test_every_node_has_its_own_name(read_text, content, names):
    assert read_text(content).tree.vertices == names


@pytest.mark.parametrize(
    ("content", "tips"),
    [
        (r"('d\'Or':1,'3\'':1,'x':1);", ("d'Or", "3'", "x")),
        (r"('C:\':1,'it''s':1);", ("C:\\", "it's")),
        (r"('C:\' [a folder],'b');", ("C:\\", "b")),
        (r"('a\',',b');", ("a\\", ",b")),
        (r"('Tala\', north','Miro\' [x]',O'Hara);", ("Tala', north", "Miro' [x]", "O'Hara")),
        (r"('Tala\' [x]','Miro\' [y]');", ("Tala' [x]", "Miro' [y]")),
        ("(A #1:1,B #1:1);", ("A #1", "B #1")),
    ],
)
def test_labels(read_text, content, tips):
    assert read_text(content, default_length=1).tree.vertices[1:] == tips


def test_a_name_that_ends_in_an_escaped_quote(read_text):
    content = (
        r"(('Tala\' [tala1234][tlx]':1,'Miro [miro1234]':2)'Upper [uppe1234]':1,"
        "'Senu [senu1234]':4)'Fam [fami1234]';"
    )
    assert solve(read_text(content), 1).radius == Fraction(7, 2)


def test_branches_without_a_length(read_text, refusal):
    astral = "(ant,(bee,((cat,dog)1:0.5,(eel,fox)0.9:1.25)1:0.75));"
    assert "--default-length" in refusal(astral)
    assert solve(read_text(astral, default_length=0), 1).radius == 1
    assert read_text("(A,B);", default_length="1/3").tree.lengths[1:] == (Fraction(1, 3),) * 2
    assert "--default-length: " in refusal(astral, default_length=-1)


def test_decimal_commas(read_text, refusal):
    mega = "((ant:0,10,bee:0,25)0,95:0,05,cat:0,40):0,0;"
    points = "((ant:0.10,bee:0.25)0.95:0.05,cat:0.40);"
    assert read_text(mega, decimal="comma").tree == read_text(points).tree
    assert read_text(points, decimal="comma").tree == read_text(points).tree
    for options in ({}, {"default_length": 1}):
        assert "column 8: this looks like a decimal comma" in refusal(mega, **options)
    assert "a decimal point, and others a comma" in refusal("(a:0.5,b:0,5);", decimal="comma")
    tips = read_text("(a:1,2);", decimal="point", default_length=3).tree
    assert (tips.vertices[1:], tips.lengths[1:]) == (("a", "2"), (1, 3))


def test_a_remark_after_the_last_tree(read_text):
    with pytest.warns(UserWarning, match="line 2, column 1: the text after the last tree"):
        tree = read_text(CLEAN + "\n/* after Yang (1998) */\n").tree
    assert tree == read_text(CLEAN).tree


def test_no_lengths(read_text):
    with pytest.warns(UserWarning, match="length 1"):
        assert read_text("((A),B,C,D):0;").tree.lengths == (0, 1, 1, 1, 1, 1)


def test_digits_that_a_float_would_lose(read_text):
    length = "0.00417596832047934137"
    assert read_text(f"(A:{length});").tree.lengths[1] == Fraction(length)


def test_several_trees_and_negative_lengths(read_text):
    with pytest.warns(UserWarning, match="1 negative number read as 0"):
        tree = read_text("(A:1,B:1);\n(C:-1,D:2);\n", tree=2, negative="zero").tree
    assert (tree.vertices[1:], tree.lengths[1:]) == (("C", "D"), (0, 2))


def test_any_depth(read_text):
    assert len(read_text("(" * 20_000 + "A" + ":1)" * 20_000 + ";").tree) == 20_001


def test_a_weights_table_speaks_of_tips(read_text, refusal):
    assert read_text(CLEAN, weights="A,2\nB,3\nC,4\n").tree.weights == (0, 0, 2, 3, 4)
    assert read_text(CLEAN, weights="A,2\nx,5\n", default_weight=7).tree.weights == (0, 5, 2, 7, 7)
    assert read_text("(a_b:1);", weights="a b,2\n").tree.weights == (0, 2)
    assert read_text("('a b_c':1);", weights="a_b_c,2\n").tree.weights == (0, 2)
    assert "vertex 'C'" in refusal(CLEAN, weights="A,2\nB,3\n")
    assert "'A@2' or 'A@3'" in refusal("(A:1,A:1);", weights="A,2\n")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("(A,B);(C,D);", "2 trees: choose one with --tree"),
        ("(A:1,\nB:-1);", "line 2, column 3: length of the branch to 'B': '-1' is negative"),
        ("(A:1,B);", "branch to 'B' has no length"),
        ("(A:0,5,B:0,5);", "--decimal comma"),
        ("(A:1 B:2);", "column 7: expected ',' or ')', found ':'"),
        ("((A,B),C", "found the end of the file"),
        ("(A,B));", "expected ';'"),
        ("(A:,B);", "expected a length"),
        ("('A,B);", "has no partner"),
        ("(A[,B);", "never closed"),
        ("((A)x#H1,(x#H1,B));", "two parents"),
        ("#NEXUS\nbegin trees;", "NEXUS"),
        ("tree one = (A:1,B:2);", "'tree one =' stands before a tree"),
        ("[nothing]", "no tree"),
    ],
)
def test_a_doubtful_file_is_refused(refusal, content, words):
    assert words in refusal(content)
