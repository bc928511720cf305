"""What changes the meaning of a table or a graph, and the options that settle it."""

import json
import warnings
from fractions import Fraction

import networkx
import pytest

from kcenter_exact import InputError, Tree

PATH = [("a", "b", 3), ("b", "c", 4)]
NUMBERED = [("1", "2", 3), ("2", "3", 4)]
SWITCHED = "u,v,length,{}\na,b,3,{on}\nb,c,4,{on}\nc,a,9,{off}\n"
RIVERS = "{},length\n11,{end},1\n12,11,20\n21,{end},2\n22,21,3\n"


@pytest.fixture
def noted(read_text):
    """Return the tree and all its notes."""

    def run(content, **options):
        with warnings.catch_warnings(record=True, action="always") as notes:
            tree = read_text(content, **options).tree
        return tree, "\n".join(str(note.message) for note in notes)

    return run


def node_link(*links, nodes=()):
    edges = [{"source": u, "target": v, **attributes} for u, v, attributes in links]
    return json.dumps({"nodes": list(nodes), "links": edges})


READ = [
    # totals
    ("Total,a,3\nb,Total,3\n", {}, [("Total", "a", 3), ("Total", "b", 3)], ""),
    ("u,v,length\na,b,3\nb,c,4\nTotal,2 lines,7\n", {}, PATH, "total"),
    ("u,v,length\na,b,3\nb,c,4\nGrand Total,,7\n", {}, PATH, "total: line 4"),
    ("u,v,length\na,b,3\nSubtotal,,3\nb,c,4\n,Sum:,7\n", {}, PATH, "total: line 3, 5"),
    ("u,v,length\na,b,3\nb,c,4\nYhteensä,,7\n", {}, PATH, "total"),
    ("no,u,v,length\n1,a,b,3\n2,b,c,4\nTotal,,,7\n", {}, PATH, "total"),
    ("u,v,length\na,b,3\nb,c,4\nTotal,-,7\n", {}, PATH, "total"),
    ("a b 3\nb c 4\nTotal 7\n", {}, PATH, "total"),
    ("id,parent,length\na,,\nb,a,3\nc,b,4\nTotal,,7\n", {}, PATH, "total"),
    ("id,parent,length\nb,Total,3\nTotal,,3\n", {}, [("Total", "b", 3)], ""),
    ("u,v,length\na,b,3\nb,Total,3\n", {}, [("a", "b", 3), ("b", "Total", 3)], ""),
    # pandas and R
    ("0,1,2\na,b,3\nb,c,4\n", {}, PATH, "header"),
    (",0,1,2\n0,1,2,3\n1,2,3,4\n", {}, NUMBERED, "header"),
    ("0,1,2\n0,2,3\n2,1,4\n", {}, [("0", "2", 3), ("2", "1", 4)], "header"),
    ("0,1,2\n1,2,3\n2,3,4\n", {}, [("0", "1", 2), *NUMBERED], "columns='0,1,2'"),
    ("0,1,2\n1,2,3\n2,3,4\n", {"columns": "0,1,2"}, NUMBERED, ""),
    ("0,1\na,b\n", {}, [("a", "b", 1)], "header"),
    ('"from" "to" "length"\n"1" "a" "b" 3\n"7" "b" "c" 4\n', {}, PATH, ""),
    ('"from","to","length"\n"1","a","b",3\n"2","b","c",4\n', {}, PATH, ""),
    ("from\tto\tlength\n1\ta\tb\t3\n2\tb\tc\t4\n", {}, PATH, "row names"),
    ("\t1\t2\t3;\n\t2\t3\t4;\n", {}, NUMBERED, ""),
    ("```csv\nu,v,length\na,b,3\nb,c,4\n```\n", {}, PATH, ""),
    ("from,length,kind\na,3,b\n", {}, PATH[:1], "read from 'from' and 'kind'"),
    # spellings
    ("a,b b,3\nb\xa0b,c,4\n", {}, [("a", "b b", 3), ("b b", "c", 4)], "spelt in two ways"),
    ("u,v,length\n1,2.0,3\n2,3.0,4\n", {}, [("1", "2", 3), ("2", "3.0", 4)], "'2.0' as '2'"),
    ("1,1.0,3\n1.0,2,4\n", {}, [("1", "1.0", 3), ("1.0", "2", 4)], ""),
    ("id,parent,length\n1,-1.0,0\n2,1.0,3\n3,2.0,4\n", {}, NUMBERED, "no parent"),
    ("id,parent,length\n1,1.0,0\n2,1.0,3\n3,2.0,4\n", {}, NUMBERED, "spelt in two ways"),
    ('u,v,length\na,"b ",3\nb,c,4\n', {}, PATH, "spelt in two ways"),
    ("id,parent\n1,1.0\n2,1\n", {}, [("1.0", "1", 1), ("1", "2", 1)], "length 1"),
    # both directions
    ("a,b,3\nb,c,4\nc,b,4.0\nb,a,3\n", {}, PATH, "both directions"),
    ("0,1,2\n1,0,2\n1,2,3\n2,1,3\n", {}, [("0", "1", 2), ("1", "2", 3)], "both directions"),
    (
        node_link(("a", "b", {"len": 3}), ("b", "a", {"len": 3}), ("b", "c", {"len": 4})),
        {},
        PATH,
        "both directions",
    ),
    # units
    ("u,v,Weg,x,unit\na,b,3,x,m\nb,c,4,x,km\n", {"length": "Weg"}, PATH, "mixed units in 'unit'"),
    ("u,v,length\n,,[km]\na,b,0.003\nb,c,0.004\n", {"unit": "m"}, PATH, "row of units"),
    ("u,v,length\na,b,3 m\nb,c,4m\n", {}, PATH, ""),
    ("a,b,3 m\nb,c,0.004 km\n", {"unit": "m"}, PATH, ""),
    ("u;v;length;Einheit\na;b;300;cm\nb;c;0,004;km\n", {"unit": "m"}, PATH, ""),
    ("u,v,Length (ft)\na,b,9\nb,c,12\n", {"unit": "yards"}, PATH, ""),
    ("u,v,length,unit\na,b,3,m\nb,c,4,Metres\n", {}, PATH, ""),
    ("u,v,length,unit\na,b,3,m\nb,c,4,\n", {}, PATH, "without a unit"),
    ("u,v,length_m,bore,unit\na,b,3,9,mm\nb,c,4,1,in\n", {}, PATH, ""),
    ("u,v,length,units\na,b,3,12\nb,c,4,7\n", {}, PATH, ""),
    ("u,v,length\na,b,1 mi\n", {"unit": "m"}, [("a", "b", "1609.344")], ""),
    (
        node_link(("a", "b", {"len": "3 m"}), ("b", "c", {"len": 400, "unit": "cm"})),
        {"unit": "m"},
        PATH,
        "",
    ),
    ("u,v,weight,span\na,b,1,5 km\n", {}, [("a", "b", 1)], "to use 'span'"),
    # status, and forests
    (SWITCHED.format("on", on=1.0, off=0), {"where": {"on": 1}}, PATH, ""),
    ("a,b,3,x\nb,c,4,y\nc,a,9,z\n", {"where": ["4=x", "4=y"]}, PATH, ""),
    ("u,v,length,tie\na,b,3,\nb,c,4,OPEN\n", {}, PATH, "where='tie=VALUE'"),
    ("u,v,length,status\na,b,3,1\nb,c,4,1\n", {}, PATH, ""),
    ("u,v,len,s\na,b,3,1\nb,c,4,1\nc,d,1,0\n", {"where": "s=1"}, PATH, "left out: 'd'"),
    ("x,y,1\ny,z,1\nz,x,1\na,b,3\nb,c,4\n", {"component": "c"}, PATH, "3 vertices are left out"),
    ("x y\na b\n", {"component": "x"}, [("x", "y", 1)], "left out"),
    (
        node_link(("a", "b", {"len": 3, "up": True}), ("b", "c", {"len": 4}), nodes="abc"),
        {"where": {"up": True}},
        PATH[:1],
        "left out: 'c'",
    ),
    (node_link(("a", "b", {"len": 3}), nodes="zab"), {"component": "b"}, PATH[:1], "'z'"),
    # outlets and roots
    ("id,toid,len\na,x,3\nc,x,4\n", {}, [("a", "x", 3), ("c", "x", 4)], "outlet of separate"),
    (
        RIVERS.format("id,toid", end=0),
        {"component": 22},
        [("21", "0", 2), ("22", "21", 3)],
        "separate outlet",
    ),
    (RIVERS.format("id,toid", end=""), {"component": "21"}, [("22", "21", 3)], "left out"),
    (
        RIVERS.format("id,toid", end=0),
        {"component": "0"},
        [("11", "0", 1), ("12", "11", 20), ("21", "0", 2), ("22", "21", 3)],
        "",
    ),
    ("COMID,toCOMID,order,LENGTHKM\n1,0,1,3\n", {}, [("1", "0", 3)], "outlet vertex"),
    ("7,-1,3\n8,-1,4\n", {}, [("7", "-1", 3), ("8", "-1", 4)], "marks a root or an outlet"),
    ("from,to,length\n1,0,3\n2,0,4\n", {}, [("1", "0", 3), ("2", "0", 4)], ""),
    ("from_node,to_node,len\n1,0,3\n2,0,4\n", {}, [("1", "0", 3), ("2", "0", 4)], "an outlet"),
    ("id,us_node,ds_node,length\n1,a,b,3\n2,b,c,4\n", {}, PATH, ""),
    ("id,parent,length\na,\\N,\\N\nb,a,3\n", {}, PATH[:1], "no parent"),
    ("u,v,length\na,b,3\na,#N/A,4\n", {}, [PATH[0], ("a", "#N/A", 4)], "name is missing"),
    ("u,v,length\n1,2,3\n2,3,4\nTotal,2,7\n", {}, NUMBERED, "total"),
    ("u,v,length\na,b,3\nb,c,4\nTotal,c,9\n", {}, [*PATH, ("Total", "c", 9)], ""),
    ("u,v,on\na,b,1\nb,c,0\n", {"where": "on=1"}, [("a", "b", 1)], "length 1"),
    ("|u|v|length|\n|:--|:-:|--:|\n|a|b|3|\n|b|c|4|\n", {}, PATH, ""),
    (" u | v | length\n---+---+---\n a | b | 3\n b | c | 4\n(2 rows)\n", {}, PATH, ""),
    # Units that are another column's, or no units at all.
    ("u,v,length_m,dia_unit,dia\na,b,3,mm,110\nb,c,4,in,4\n", {"unit": "m"}, PATH, ""),
    ("u,v,length,diameter,unit\na,b,3,110,mm\nb,c,4,4,in\n", {}, PATH, "not taken"),
    ("u,v,length,diameter,unit\na,b,3,1,m\nb,c,0.004,1,km\n", {"unit": "m"}, PATH, ""),
    ("u,v,length,state\na,b,3,MI\nb,c,4,IN\n", {}, PATH, "not taken"),
    ("u,v,length,unit\na,b,3,min\nb,c,4,h\n", {}, PATH, "('h', 'min') are not taken"),
    ("u,v,length,unit\na,b,3000,µm\nb,c,4,mm\n", {"unit": "mm"}, PATH, ""),
]


@pytest.mark.parametrize(("content", "options", "edges", "note"), READ)
def test_it_is_read_as_it_is_meant(noted, content, options, edges, note):
    tree, notes = noted(content, **options)
    assert tree == Tree.from_edges(edges)
    assert note in notes if note else not notes


REFUSED = [
    (SWITCHED.format("in use?", on="yes", off="no"), {}, ["cycle", "--where 'in use?=VALUE'"]),
    ("u,v,weight,x,unit\na,b,3,x,m\nb,c,4,x,km\n", {}, ["--unit"]),
    (SWITCHED.format("status", on=1, off=0), {}, ["cycle", "--where status="]),
    (SWITCHED.format("Schalter", on="closed", off="open"), {}, ["cycle", "--where Schalter="]),
    ("u,v,len,state\na,b,3,new\na,b,4,old\n", {}, ["lines 2 and 3", "--where state="]),
    (SWITCHED.format("s", on=1, off=0), {"where": "s=yes"}, ["never 'yes'", "'1', '0'"]),
    (SWITCHED.format("s", on=1, off=0), {"where": "t=1"}, ["nothing is called 't'"]),
    ("a,b,1\n", {"where": "status"}, ["COLUMN=VALUE"]),
    ("(a:1,b:1);", {"component": "a"}, ["does not apply"]),
    ("a,b,1\n", {"component": "z"}, ["--component: unknown vertex 'z'"]),
    ("x y\na b\n", {}, ["--component"]),
    ("u,v,length\na,b,3 m\nb,c,4 km\n", {}, ["'km', 'm'", "--unit"]),
    ("a b 3 ft\nb c 4 mi\n", {}, ["--unit"]),
    ("unit,u,v,length\nm,a,b,3\nrod,b,c,4\n", {}, ["--unit"]),
    ("unit,u,v,length\nm,a,b,3\nrod,b,c,4\n", {"unit": "m"}, ["line 3", "'rod' is unknown"]),
    ("u,v,length\na,b,3\nb,c,4 km\n", {}, ["line 2", "no unit"]),
    ("u,v,length\na,b,3\n", {"unit": "m"}, ["nothing to convert"]),
    ("u,v,length\na,b,3\n", {"unit": "rod"}, ["--unit takes one of"]),
    ("u,v,length\na,b,3\nb,c,4\nd,,9\n", {}, ["line 4", "missing"]),
    ("u,v,length\n1,2,1,5\n2,3,2,5\n", {}, ["line 2", "4 cells"]),
    ("0 1\n1 2\n2 0\n", {}, ["cycle"]),
    ("0 1 2\n1 2 3\n2 0 4\n", {}, ["cycle", "--columns 0,1,2"]),
    (RIVERS.format("Abschnitt,Unterlieger", end=-1), {}, ["outlet"]),
    ("a b\nb c {'weight': 1}\n", {}, ["line 1", "no dictionary"]),
    (RIVERS.format("id,toid", end=""), {}, ["two outlets", "--component"]),
    (RIVERS.format("rivid,downstream", end="NA"), {}, ["outlet", "--component"]),
    (RIVERS.format("Hydroseq,DnHydroseq", end="0.0"), {}, ["outlet"]),
    (RIVERS.format("stream,next_stream", end=-9999), {"columns": "1,2,3"}, ["outlet"]),
    ("HYRIV_ID,NEXT_DOWN,MAIN_RIV,LENGTH_KM\n1,0,1,2\n2,0,2,3\n", {}, ["outlet"]),
    ("a,b,1\n", {"weights": "id,weight,unit\na,1,kW\nb,2,MW\n"}, ["weights are in different"]),
    ("a,b,1\n", {"weights": "x,1\ny,1\n", "extra_weights": "ignore"}, ["unknown vertex 'x'"]),
    ("a,b,1\n", {"weights": "x,weight,y\na,1,b\nb,1,a\n"}, ["compete", "--weight-columns"]),
    ("0,1,1\n", {"weights": ",junction,demand\n0,1,5\n1,1,7\n"}, ["listed twice"]),
    ("1,2,1\n", {"weights": "customer,manhole,demand\n1,2,5\n2,2,7\n"}, ["compete"]),
    ("id,upstream,downstream,length\n1,2,3,1\n2,3,4,2\n3,1,2,3\n", {}, ["compete", "--columns"]),
    ("id,here,there,km\n1,a,b,3\n", {"length": "km"}, ["the two ends", "--columns"]),
    ("4 2\n1 2\n2 3\n3 4\n", {}, ["cycle", "--layout"]),
    (node_link(("a", "b", {}), nodes=[{"key": "a"}, {"key": "b"}]), {}, ["no 'id'"]),
    ("a,b,1\n", {"repeated_weights": "sum"}, ["needs a table"]),
    (node_link(nodes=[{"id": 1, "n": "x"}, {"id": 2, "n": "x"}]), {"name": "n"}, ["two nodes"]),
    (node_link(nodes=[{"id": 1, "n": "x"}, {"id": 2}]), {"name": "n"}, ["'2' has no 'n'"]),
    (node_link(("1", "a", {}), ("1.0", "b", {}), nodes=["1", "1.0"]), {}, ["not connected"]),
]


@pytest.mark.parametrize(("content", "options", "words"), REFUSED)
def test_a_refusal_names_the_cause_and_the_way_out(refusal, content, options, words):
    message = refusal(content, **options)
    assert all(word in message for word in words), message


@pytest.mark.parametrize(
    ("weights", "options", "note"),
    [
        ("0,1\n1,5\n2,0\n3,7\n", {}, "header"),
        (",0\n1,5\n2,0\n3,7\n", {}, "header"),
        (",0,1\n0,1,5\n1,2,0\n2,3,7\n", {}, "header"),
        ('"id" "weight"\n"1" 1 5\n"2" 2 0\n"3" 3 7\n', {}, ""),
        ("id,weight\n1.0,5\n2.0,0\n3.0,7\n", {}, "'1.0' are read as '1'"),
        ("".join(f"{v:.18e} {w}\n" for v, w in ((1, 5), (2, 0), (3, 7))), {}, "read as '1'"),
        ("id,weight\n1,5\n2,0\n3,7\n,12\n", {}, "total"),
        ("id,weight\n1,5\n2,\n3,7\n", {"default_weight": 0}, ""),
        ("x,load,y\n2,,a\n1,5,a\n3,7,a\n", {"default_weight": 0}, ""),
        ("remark,town,population\nx,1,5\ny,2,0\nz,3,7\n", {}, ""),
        ("id,load\n1,5 kW\n2,0 W\n3,0.007 MW\n", {"unit": "kW"}, ""),
        ("1,2\n1.0,3\n2,0\n3,7\n", {"repeated_weights": "sum"}, "read as"),
        ("1,5\n2,0\n3,7\n9,junk\n", {"extra_weights": "ignore"}, "ignored 1 row"),
    ],
)
def test_weights_as_they_are_meant(noted, weights, options, note):
    tree, notes = noted("1,2,3\n2,3,4\n", weights=weights, format="table", **options)
    assert tree == Tree.from_edges(NUMBERED, {"1": 5, "2": 0, "3": 7})
    assert note in notes if note else not notes


def test_the_weights_of_what_is_left_out_are_left_out(noted):
    tree, _ = noted("a,b,1\nx,y,2\n", weights="a,1\nb,2\nx,3\ny,4\n", component="y")
    assert tree == Tree.from_edges([("x", "y", 2)], {"x": 3, "y": 4})


def test_source_and_target_win_over_from(noted):
    content = node_link(("a", "b", {"from": "b", "to": "z", "length": 3}))
    assert noted(content)[0] == Tree.from_edges(PATH[:1])


def test_networkx_graphs_follow_the_same_rules():
    two_way = networkx.Graph([("a", "b", {"length": Fraction(1, 3)})]).to_directed()
    with pytest.warns(UserWarning, match="both directions"):
        assert Tree.from_networkx(two_way) == Tree.from_edges([("a", "b", "1/3")])
    with pytest.warns(UserWarning, match="every edge has length 1"):
        Tree.from_networkx(networkx.Graph([("a", "b", {"label": "far"})]))
    with pytest.raises(InputError, match=r"no path to 0$"):
        Tree.from_networkx(networkx.Graph([(0, 1), (2, 3)]))
