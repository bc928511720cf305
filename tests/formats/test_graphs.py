"""GraphML, node-link JSON and networkx."""

import json
from fractions import Fraction

import networkx
import pytest

from kcenter_exact import InputError, Tree, read, solve
from tests.running import run_kcenter

pytestmark = pytest.mark.filterwarnings("error")

LONG = "0.12345678901234567890123"
TREE = Tree.from_edges([("a", "b", LONG), ("b", "c", 2)], {"a": 3, "b": 1, "c": 1})
KEYS = (
    '<key id="l" for="edge" attr.name="length" attr.type="double"><default>2</default></key>'
    '<key id="w" for="node" attr.name="weight"><default>1</default></key>'
)
NODES = '<node id="a"><data key="w"> 3 </data></node><node id="b"/><node id="c"/>'
LINKS = (
    f'<edge source="a" target="b"><data key="l">{LONG}</data></edge><edge source="c" target="b"/>'
)
GRAPHML = f"<graphml>{KEYS}<graph>{NODES}{LINKS}</graph></graphml>"
NODE_LINK = (
    '{"nodes": [{"id": "a", "weight": 3}, {"id": "b", "weight": 1}, {"id": "c", "weight": 1}],'
    f' "links": [{{"source": "a", "target": "b", "length": {LONG}}},'
    ' {"source": "c", "target": "b", "length": 2}]}'
)


@pytest.mark.parametrize("content", [GRAPHML, NODE_LINK])
def test_attributes(read_text, refusal, content):
    assert read_text(content).tree == TREE
    renamed = content.replace("length", "km").replace("weight", "people")
    assert read_text(renamed, length="km", weight="people").tree == TREE
    assert "no edge has the attribute 'miles'; found: 'km'" in refusal(renamed, length="miles")
    with pytest.warns(UserWarning, match="to use one of '(km|people)'") as notes:
        assert read_text(renamed).tree == Tree.from_edges([("a", "b", 1), ("b", "c", 1)])
    assert len(notes) == 2


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (('<?xml version="1.0" encoding="UTF-8"?>' + GRAPHML).encode("utf-16"), {}),
        ('\n<?xml version="1.0"?><!DOCTYPE graphml SYSTEM "absent.dtd">' + GRAPHML, {}),
        (GRAPHML.replace("<graph>", "<graph/><graph>"), {"tree": 2}),
        (GRAPHML.replace('"w"', '"l"'), {}),
        (GRAPHML.replace("<default>2</default>", ""), {"default_length": 2}),
        (NODE_LINK.replace(', "length": 2', ""), {"default_length": 2}),
        (NODE_LINK.replace("links", "edges"), {}),
        (NODE_LINK.replace('"id"', '"name"'), {}),
        (NODE_LINK.replace("length", "weight"), {}),
        (NODE_LINK.replace(', "weight": 1', ""), {"default_weight": 1}),
    ],
)
def test_an_ordinary_file_gives_the_clean_tree(read_text, content, options):
    assert read_text(content, **options).tree == TREE


def test_a_declared_encoding(read_text):
    text = '<?xml version="1.0" encoding="ISO-8859-2"?><graphml><graph><node id="Łódź"/></graph>'
    assert read_text(f"{text}</graphml>".encode("iso-8859-2")).tree.vertices == ("Łódź",)


def test_nodes_by_position_and_as_tuples(read_text):
    by_position = '{"nodes": [{}, {}], "links": [{"source": 1, "target": 0, "length": 2}]}'
    assert read_text(by_position).tree == Tree.from_edges([("0", "1", 2)])
    with pytest.warns(UserWarning, match="length 1"):
        grid = read_text(
            json.dumps(networkx.node_link_data(networkx.grid_2d_graph(1, 2), edges="edges"))
        )
    assert grid.tree.vertices == ("(0, 0)", "(0, 1)")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('<!DOCTYPE g [<!ENTITY e "3">]>' + GRAPHML.replace(" 3 ", "&e;"), "entities"),
        ('<!DOCTYPE g [<!ENTITY e SYSTEM "absent.txt">]>' + GRAPHML, "entities"),
        ('<!DOCTYPE g SYSTEM "absent.dtd">' + GRAPHML.replace(" 3 ", "3&e;"), "entities"),
        (GRAPHML.replace(" 3 ", "&e;"), "undefined entity"),
        (GRAPHML[:-3], "line 1, column"),
        ("<html/>", "not GraphML"),
        (GRAPHML.replace("<graph>", "<graph/><graph>"), "--tree"),
        (GRAPHML.replace('"b"/>', '"b"><graph/></node>', 1), "nested graphs"),
        (GRAPHML.replace("<graph>", "<graph><hyperedge/>"), "hyperedges"),
        (GRAPHML.replace("<graph>", '<graph><node id="z"/>'), "vertex 'z' is on no edge"),
        (GRAPHML.replace("<graph>", '<graph><node id="a"/>'), "'a' is listed twice"),
        (GRAPHML.replace("</data>", '</data><data key="w">4</data>', 1), "given twice"),
        (GRAPHML.replace(' target="b"', ""), "<edge> has no 'target'"),
        (GRAPHML.replace("<default>2</default>", ""), "'c' - 'b': it has no 'length'"),
        (GRAPHML.replace("<default>1</default>", ""), "--default-weight"),
        ("<graphml><graph/></graphml>", "no vertices"),
        (NODE_LINK.replace(": 2}", ': 2, "dist": 1}'), "choose with --length"),
        (NODE_LINK.replace(": 2}", ": true}"), "'c' - 'b': 'True' is not"),
        (NODE_LINK.replace(": 3}", ": -3}"), "weight of vertex 'a': '-3' is negative"),
        (NODE_LINK.replace('"source": "c", ', ""), "edge 2: the key 'source' is missing"),
        (GRAPHML.replace(KEYS, KEYS + '<key id="l" for="edge"/>'), "'l' is declared twice"),
        (GRAPHML.replace(" 3 ", "<a>3</a><b>4</b>"), "'3 4' is not"),
        (
            '{"nodes": [{"name": 1}, {"name": 0}], "links": [{"source": 0, "target": 1}]}',
            "names or their positions",
        ),
        ('{"nodes": []}', "either 'edges' or 'links'"),
    ],
)
def test_a_doubtful_file_is_refused(refusal, content, words):
    assert words in refusal(content)


YED_LABELS = [
    "<y:Shape><y:{kind}Label>{text}<y:LabelModel>\n<y:Smart/>\n</y:LabelModel></y:{kind}Label>"
    '<y:{kind}Label hasText="false"> </y:{kind}Label></y:Shape>',
    "<x:List><y:Label>\n<y:Label.Text><![CDATA[{text}]]></y:Label.Text></y:Label></x:List>",
    '<x:List><y:Label Text="{text}"/></x:List>',
    '<y:{kind}Label visible="false">3</y:{kind}Label><y:{kind}Label>{text}</y:{kind}Label>',
]


@pytest.mark.parametrize("label", YED_LABELS)
def test_the_labels_of_yed(read_text, label):
    def data(kind, text):
        return f'<data key="{kind}">{label.format(kind=kind, text=text)}</data>'

    keys = '<key for="node" id="Node"/><key for="edge" id="Edge"/>'
    names = ["Mill", "Weir", "Farm", "Barn"]
    nodes = "".join(f'<node id="n{i}">{data("Node", x)}</node>' for i, x in enumerate(names))
    edges = "".join(
        f'<edge source="n{u}" target="n{v}">{data("Edge", length)}</edge>'
        for u, v, length in [(0, 1, 4), (1, 2, "10,0"), (1, 3, 7)]
    )
    content = f"<graphml>{keys}<graph>{nodes}{edges}</graph></graphml>"
    assert solve(read_text(content, length="label"), 1).radius == Fraction(17, 2)
    assert list(read_text(content, length="label", name="label").tree.vertices) == names
    with pytest.warns(UserWarning, match="to use one of 'label'"):
        read_text(content)


@pytest.fixture
def igraph(tmp_path, monkeypatch):
    """igraph calls the nodes n0, n1 and so on. The user has named them n1, n2 and so on."""
    graph = networkx.Graph()
    graph.add_weighted_edges_from([("n0", "n1", 10), ("n1", "n2", 1), ("n2", "n3", 1)])
    networkx.set_node_attributes(graph, {f"n{i}": f"n{i + 1}" for i in range(4)}, "name")
    monkeypatch.chdir(tmp_path)
    networkx.write_graphml(graph, "g.graphml")
    (tmp_path / "list.txt").write_text("n1\n")
    (tmp_path / "w.csv").write_text("id,weight\nn1,2\n")


@pytest.mark.usefixtures("igraph")
@pytest.mark.parametrize(
    ("options", "by_id", "by_name"),
    [
        ("-k 0 --existing n1", 10, 12),
        ("-k 0 --existing n1,n2,0", 10, 12),
        ("-k 0 --existing-file list.txt", 10, 12),
        ("-k 1 --sites-file list.txt", 10, 12),
        ("-k 0 --existing n3 --weights w.csv --default-weight 0", 4, 22),
        ("-k 1 --component n1", 6, 6),
    ],
)
def test_an_id_that_is_the_name_of_another_node(options, by_id, by_name):
    assert "--name id or --name name" in run_kcenter(f"solve g.graphml {options}", 2).output
    for name, radius in (("id", by_id), ("name", by_name)):
        result = run_kcenter(f"solve g.graphml {options} --name {name}")
        assert result.stdout.startswith(f"Radius: {radius}\n")


@pytest.mark.usefixtures("igraph")
def test_an_id_that_is_no_name_shows_that_ids_are_meant():
    result = run_kcenter("solve g.graphml -k 0 --existing n0 --existing n1")
    assert result.stdout.startswith("Radius: 2\n")
    assert "the nodes go by their ids" in result.stderr
    with pytest.raises(InputError, match="name='id' or name='name'"):
        read("g.graphml", existing=["n1"])


def test_too_many_nodes_are_refused_before_the_rest_is_parsed(refusal, monkeypatch):
    monkeypatch.setattr("kcenter_exact.core.files.MAX_VERTICES", 2)
    assert "limit of 2 vertices" in refusal(GRAPHML + "<unparsed")


@pytest.mark.parametrize("content", [GRAPHML, NODE_LINK])
def test_a_mistyped_end_is_named(refusal, content):
    before, _, after = content.rpartition('"b"')
    assert "the edges name 'bb', which the nodes lack" in refusal(f'{before}"bb"{after}')


def test_an_empty_json_file(refusal):
    assert refusal(" \n", file="g.json").endswith("it is empty")


def test_a_position_is_not_offered_as_a_weight(read_text):
    assert read_text(NODE_LINK.replace("weight", "Latitude")).tree.weights == (1, 1, 1)


def test_networkx_there_and_back():
    assert Tree.from_networkx(TREE.to_networkx()) == TREE
    lone = Tree.from_edges([], {(0, 1): 5})
    assert Tree.from_networkx(lone.to_networkx()) == lone


def test_networkx_attributes():
    graph = networkx.DiGraph([(1, 2, {"weight": 0.1, "km": 5}), (3, 2, {"weight": 2, "km": 6})])
    assert Tree.from_networkx(graph).lengths == (0, Fraction(1, 10), 2)
    graph.nodes[1]["people"] = 7
    tree = Tree.from_networkx(graph, length="km", weight="people", default_weight=0)
    assert (tree.lengths, tree.weights) == ((0, 5, 6), (7, 0, 0))
    with pytest.warns(UserWarning, match="'people'"):
        Tree.from_networkx(graph)
    assert Tree.from_networkx(networkx.path_graph(2)) == Tree.from_edges([(0, 1, 1)])


@pytest.mark.parametrize(
    ("graph", "options", "words"),
    [
        (networkx.cycle_graph(3), {}, "cycle"),
        (networkx.MultiGraph([(0, 1), (0, 1)]), {}, "repeated edge"),
        (networkx.Graph({0: [1], 2: []}), {}, "vertex 2 is on no edge"),
        (networkx.Graph([(0, 1, {"length": 2}), (1, 2)]), {}, "has no 'length'"),
        (networkx.path_graph(2), {"weight": "wieght"}, "no node has the attribute"),
        ([(0, 1)], {}, "expected a networkx graph"),
    ],
)
def test_a_doubtful_networkx_graph_is_refused(graph, options, words):
    with pytest.raises(InputError, match=words):
        Tree.from_networkx(graph, **options)
