"""NEXUS: its words, its lists of taxa, and the trees that refer to them."""

import pytest

from kcenter_exact import solve

pytestmark = pytest.mark.filterwarnings("error")

APES = "begin taxa; dimensions ntax=3; taxlabels Homo Pan Gorilla; end;"
BY_NUMBER = "tree t = ((1:1,2:2):1,3:5);"
OTHERS = "begin taxa; title other; taxlabels P Q R; end;"


def trees(commands=BY_NUMBER):
    return f"begin trees; {commands} end;"


def titled(title):
    return APES.replace("taxa;", f"taxa; title {title};")


@pytest.mark.parametrize(
    "blocks",
    [
        "begin trees; tree t = ((A:1,'B b':2)1:3,C:4); end;",
        "BEGIN TREES;\nTRANSLATE\n1 A,\n2 'B b',\n3 C,\n;\nTREE * 'a=b;'=[&U]((1:1,2:2)1:3,3:4);",
        "begin trees; translate 1 A, 2 B b, 3 C; tree t = ((1:1,2:2)1:3,3:4);",
        "begin taxa; taxlabels A 'B b' C; end; begin trees; utree t [&p=1] = ((1:1,2:2)1:3,C:4);",
        "[it's; [a] remark]begin data; matrix A AC[1]GT; end; begin paup; tree x; endblock;"
        'begin trees; translate x C; tree t = ((A:1,"B b":2)1:3,x:4); end;'
        'begin figtree; set a=";";',
    ],
)
def test_an_ordinary_file_gives_the_clean_tree(read_text, blocks):
    tree = read_text(f"#NEXUS\n{blocks}").tree
    assert (tree.vertices, tree.lengths) == (("node1", "1", "A", "B b", "C"), (0, 3, 1, 2, 4))
    assert tree.rooted


@pytest.mark.parametrize(
    "text",
    [
        f"[made by x]\n#NEXUS {APES} {trees()}",
        f"[[nested] remark] [another]#NEXUS {APES} {trees()}",
        "#NEXUS " + APES.replace("Homo", "Ho[x]mo") + trees(),
        f"#NEXUS {APES} BE[x]GIN TR[\n]EES; tr[x]ee t = ((Ho[x]mo:1,2:2):1,3:5);",
        "#NEXUS " + trees("translate a Homo, b Pan, c Gorilla; tree t = ((A:1,B:2):1,C:5);"),
        f"#NEXUS {APES}" + trees("tree t = ((HOMO:1,pan:2):1,3:5);"),
        f"#NEXUS {APES}" + trees("translate 2 homo, 'x y' 2; tree t = ((2:1,X_Y:2):1,3:5);"),
        f"#NEXUS {OTHERS} {titled('Two_x')} {OTHERS}" + trees(f"link taxa = 'Two x'; {BY_NUMBER}"),
        f"#NEXUS {APES}" + trees(f"link taxa = untitled; {BY_NUMBER}"),
        f"#NEXUS {APES} {APES} {trees()} {OTHERS}",
        f"#NEXUS {APES} begin characters; taxlabels Pan Homo; end; {trees()}",
    ],
)
def test_the_ways_to_name_a_taxon(read_text, text):
    instance = read_text(text, existing=["Homo"])
    assert instance.tree.vertices[2:] == ("Homo", "Pan", "Gorilla")
    assert solve(instance, 0).radius == 7


@pytest.mark.parametrize(
    ("blocks", "words"),
    [
        (APES.replace("Homo", "\nHomo sapiens\n") + trees(), "4 names, but NTAX is 3 (a name"),
        (APES.replace("Homo", "") + trees(), "2 names, but NTAX is 3"),
        (APES + OTHERS + trees(), "several blocks list taxa"),
        (titled("apes") + trees(f"link taxa = aeps; {BY_NUMBER}"), "no block has that TITLE"),
        (APES + trees("tree t = (0,1,2);"), "the tips '0', and the tree lacks 'Gorilla'"),
        (APES + trees("tree t = (Hmo,Pan,3);"), "the tips 'Hmo', and the tree lacks 'Homo'"),
        (APES + trees("tree t = (1,Homo,3);"), "several tips are the taxon 'Homo'"),
        (trees("translate ab X, AB Y; tree t = (Ab,AB);"), "'Ab' could be any of 'ab', 'AB'"),
        (trees("translate 1 A\n2 B; tree t = (1,2);"), "a key, a name and a comma"),
        (trees("translate 1 A 2 B; tree t = (1,2);"), "a key, a name and a comma"),
        (trees("translate 1 A, 1 B; tree t = (1,2);"), "listed twice"),
        (APES + trees(f"{BY_NUMBER} translate 1 Pan, 2 Homo;"), "must stand before the trees"),
        (trees(f"tre first = (A,B); {BY_NUMBER}"), "expected TREE name"),
        (trees(f"translate 1 A, 2 B {BY_NUMBER}"), "with a ';' before it"),
        (trees(f"{BY_NUMBER} (A:1,B:1);"), "expected TREE name"),
        (APES.removesuffix(";") + " " + trees() + trees(), "this tree is in no block"),
        (f"{APES} a remark {trees()}", "this tree is in no block"),
        (f"begin trees {BY_NUMBER} end; {trees()}", "expected ';' after BEGIN TREES"),
        (trees("tree t = ((1:0,5,2:0,5):0,5,3:1);"), "decimal comma"),
    ],
)
def test_a_doubtful_file_is_refused(refusal, blocks, words):
    assert words in refusal(f"#NEXUS\n{blocks}")


@pytest.mark.parametrize(
    ("blocks", "tips", "note"),
    [
        (trees("translate 1 A, 3 '7'; tree t = (1:1,2:1,3:1);"), "A 2 7", "names the tips '2', so"),
        (APES.replace("3", "4") + trees("tree t = (Homo:1);"), "Homo", "not used: .* NTAX is 4"),
        (APES + trees("translate 1 Man; tree t = (1:1);"), "Man", "TAXLABELS lacks: 'Man'"),
        (OTHERS + trees("translat 1 Q; tree t = (P:1);"), "P", "as unknown: 'translat'"),
        (OTHERS + trees("tree t = (1:1,2:1);"), "P Q", "2 tips go by their numbers among the 3"),
    ],
)
def test_a_flaw_that_leaves_one_reading_gets_a_note(read_text, blocks, tips, note):
    with pytest.warns(UserWarning, match=note):
        assert list(read_text(f"#NEXUS\n{blocks}").tree.vertices[1:]) == tips.split()


def test_an_inner_node_may_be_a_taxon(read_text):
    text = f"#NEXUS {APES}" + trees("translate old Pan; tree t = ((1:1,3:1)2:1,(homo:1)x:1)OLD;")
    with pytest.warns(UserWarning, match="if they are samples"):
        assert read_text(text).tree.vertices == ("Pan", "2", "Homo@3", "Gorilla", "x", "Homo@6")


def test_underscores_stay_as_the_tree_has_them(read_text):
    text = "#NEXUS begin taxa; taxlabels 'a b' c_d; end;" + trees("tree t = (a_b:1,2:1);")
    assert read_text(text).tree.vertices[1:] == ("a_b", "c_d")


def test_each_trees_block_has_its_own_names(read_text):
    parts = [APES + trees(), OTHERS + trees(), trees("translate 1 X; tree t = (1:1);")]
    text = "#NEXUS " + "".join(parts).replace("1 X", "1 R")
    assert [read_text(text, tree=n).tree.vertices[-1] for n in (1, 2, 3)] == ["Gorilla", "R", "R"]
