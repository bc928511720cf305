"""Every row is accounted for, and a column or a unit is taken only where no other is possible."""

import json
import re
from fractions import Fraction

import pytest

from kcenter_exact import EdgePoint, InputError, read, solve, write
from kcenter_exact.core import files
from kcenter_exact.core.vocabulary import unit_in_title

pytestmark = pytest.mark.filterwarnings("ignore")

PATH = "u,v,length\n1,2,3\n2,3,4\n3,4,5\n4,5,6\n"


@pytest.mark.parametrize(
    ("table", "weights"),
    [
        ("id,name,load\n11,2,7\n12,5,8\n", (0, 7, 0, 0, 8)),
        ("id,bus_id,load\n11,2,7\n12,5,8\n", (0, 7, 0, 0, 8)),
        ("id,node,load\n11,2,7\n12,5,8\n", (0, 7, 0, 0, 8)),
        ("node,zone,load\n2,1,7\n5,3,8\n", (0, 7, 0, 0, 8)),
        ("id,zone,load\n2,1,7\n5,1,8\n", (0, 7, 0, 0, 8)),
        ("id,zone,load\n1,1,1\n2,1,2\n3,2,3\n4,2,4\n5,3,5\n", (1, 2, 3, 4, 5)),
        ("id,households,load\n2,1,7\n5,3,8\n", (0, 7, 0, 0, 8)),
        ("id,elevation,load\n1,4,7\n2,3,8\n", (7, 8, 0, 0, 0)),
        ("OBJECTID,id,load\n1,2,7\n2,5,8\n", (0, 7, 0, 0, 8)),
        ("id,toid,load\n2,1,7\n5,4,8\n", (0, 7, 0, 0, 8)),
        ("id,to_node,load\n2,1,7\n3,2,0\n4,3,0\n5,4,8\n", (0, 7, 0, 0, 8)),
        ("name,V,load\n2,1.02,7\n5,0.98,8\n", (0, 7, 0, 0, 8)),
        ("id,parent,load\n2,1,7\n5,4,8\n", (0, 7, 0, 0, 8)),
        ("town\tload\tremark\n1\t2\t7\tx\n2\t5\t8\t\n", (0, 7, 0, 0, 8)),
        ("id,load\n2,7\nTotal (kW),99\n", (0, 7, 0, 0, 0)),
        ("id,load\n1,1\n2,2\nSum,3\n3,3\n4,4\nSum,7\nAll,10\n", (1, 2, 3, 4, 0)),
    ],
)
def test_the_file_settles_it(read_text, table, weights):
    assert read_text(PATH, weights=table, default_weight=0).tree.weights == weights


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("id,manhole,load\n1,5,7\n2,3,8\n", "'id', 'manhole' compete"),
        ("id,manhole,load\n1,5,7\n2,5,8\n", "compete"),
        ("id,manhole,load\n1,5,7\n2,55,8\n", "compete"),
        ("name,at_node,load\n4,5,7\n2,5,8\n", "compete"),
        ("id,at,load\n1,2,1\n2,3,1\n3,4,1\n4,5,1\n5,1,9\n", "compete"),
        ("id,outlet_node,load\n1,4,1\n2,5,1\n", "compete"),
        ("id,outlet_node,load\n1,2,1\n", "compete"),
        ("id,nodeRef,load\n2,4,1\n3,4,1\n", "compete"),
        ("id,from,to,load\n1,1,2,1\n2,2,3,1\n3,3,4,1\n4,4,5,1\n", "compete"),
        ("bus_i,V,load\n2,1.0,10\n", "compete"),
        ("id,w,h,demand\n1,30,30,5\n", "'w', 'demand' compete for the weight"),
        ("id,load_unit,load\n1,kW,500\n2,MW,2\n", "name the one to convert them to"),
        ("id,load,load_unit\n1,500,kg\n2,2,t\n", "unknown: convert the numbers first"),
        ("id,bus_i,load\n3,4,1\n5,4,1\n", "compete"),
        ("ID,Knoten,load\n3,4,1\n5,2,1\n", "compete"),
        ("Customer ID\tzone\tload\tyear\n5\t1\t2\t9\n4\t2\t2\t9\n", "compete"),
        ("id,location,load\n1,2,1\n2,2,1\n3,2,1\n4,2,1\n5,1,9\n", "compete"),
        ("town,region,load\nx,y,1\n", "say which are the vertex and the weight"),
        ("1 7\n2,1\n3,1\n", "line 1 could be a title or data"),
        ("node,zone,load\n02,1,7\n05,3,8\n", "unknown vertex '02'"),
        ("id,load\n1,1\n2,1\n33,2\n", "unknown vertex '33'"),
        ("id,load\n1,1\n2,1\n,2\n", "line 4: the vertex in column 1 is missing"),
        ("id,load\n1,1\n2,1\nSomme,5\n", "unknown vertex 'Somme'"),
        ("id,load\n1,1\n2,1\nTotal Garage,5\n", "unknown vertex 'Total Garage'"),
    ],
)
def test_weights_that_could_mean_two_things_are_refused(refusal, table, words):
    assert words in refusal(PATH, weights=table, default_weight=0)


@pytest.mark.parametrize(
    ("table", "options", "words"),
    [
        ("u,v,length\na,b,1\nb,c,1\nd,,2\n", {}, "line 4: the vertex in column 2 is missing"),
        ("from,length\na,1\nb,1\n", {}, "an edge needs two ends beside its length"),
        ("a;b;1\nb,c,1\nc,d,2\n", {}, "line 1 could be a title or data"),
        ("u,v,length\na,b,1\nB,c,1\n", {}, "if 'b' and 'B' are one vertex, spell them alike"),
        ("a,b,1\n", {"component": "A"}, "unknown vertex 'A' (is it 'a'?)"),
        ("a,b,1\n", {"weights": "town,zone,load\nA,x,1\n"}, "'A' is no vertex (is it 'a'?)"),
        ("u,v,length\na,# 5,1\n# 5,c,1\n", {}, "line 3 could be a comment or data"),
        ("u\tv\tlength\n1\t2\t3\t4\n2\t3\t4\t5\n", {"columns": "1,2,3"}, "counted in two ways"),
        ("u,v,length,Einheit\na,b,1,m\nb,c,1,Fuß\n", {}, "different units"),
        ("u,v,length,Einheit\na,b,1,m\nb,c,1,Mm\n", {"unit": "m"}, "'Mm' is unknown"),
        ("u,v,length (nm)\na,b,1\n", {"unit": "m"}, "'length (nm)' have no unit that is known"),
        ("a,b,1\n", {"weights": "a,x\nb,1\n", "weight_columns": "1,2"}, "line 1: weight of"),
        ('u,v,length\n"# 5",b,1\n', {"weights": "id,load\n# 5,2\n"}, "a comment or data"),
    ],
)
def test_no_row_and_no_unit_is_passed_over(refusal, table, options, words):
    assert words in refusal(table, default_weight=0, **options)


def test_a_row_that_is_commented_out_gets_a_note(read_text):
    with pytest.warns(UserWarning, match="skipped as a comment, though it names a vertex: line 6"):
        assert len(read_text(PATH + "# 5,6,7\n").tree) == 5


@pytest.mark.parametrize("name", ["Total", "Suma", "Ohio"])
def test_a_name_in_the_wrong_case_is_no_total_and_no_row_to_skip(read_text, refusal, name):
    edges, weights = f"u,v,length\na,b,1\nb,{name},1\n", f"id,load\na,1\nb,1\n{name.lower()},2\n"
    doubt = f"{name.lower()!r} (is it {name!r}?)"
    assert refusal(edges, weights=weights, default_weight=0).endswith(doubt)
    with pytest.warns(UserWarning, match=re.escape(f"of no vertex: {doubt}")):
        read_text(edges, weights=weights, default_weight=0, extra_weights="ignore")


def test_a_title_may_end_in_a_number(read_text):
    assert len(read_text("Feeder number 12\na,b,1\nb,c,2\n").tree) == 3


@pytest.mark.parametrize(
    ("name", "typed"), [("Sun", "Sum"), ("Hall", "all"), ("Toatl", "Total"), ("Sommer", "Somme")]
)
def test_a_typing_error_is_no_total(read_text, refusal, name, typed):
    edges, weights = f"a,b,1\nb,{name},1\n", "id,load\na,1\nb,1\n"
    assert f"(is it '{name}'?)" in refusal(edges, weights=f"{weights}{typed},2", default_weight=0)
    assert read_text(edges, weights=f"{weights}{name},1\n{typed},3").tree.weights == (1, 1, 1)


def test_true_is_1_in_a_condition_and_a_status(read_text, refusal):
    ring = "u,v,length,in_service\na,b,1,True\nb,c,1,1\nc,a,1,"
    assert len(read_text(ring + "0", where="in_service=1").tree) == 3
    assert "is always 'True'" in refusal(ring + "TRUE")


def test_a_whole_edge_is_no_total(read_text):
    assert "Total" in read_text("u,v,length\na,b,3\nb,c,4\nTotal,c,7\n").tree.vertices


@pytest.mark.parametrize(
    ("title", "size"),
    [
        *[("length (µm)", "1e-6"), ("length_μm", "1e-6"), ("Length [nautical miles]", 1852)],
        *[("load (mW)", "1e-3"), ("load_mW", "1e-3"), ("p_mw", 10**6), ("Length in km", 1000)],
        *[("length (Mm)", None), ("length (m²)", None), ("length (10 m)", None)],
        *[("length_100m", None), ("length (US survey ft)", None), ("load (kWh)", None)],
        *[("length (m/s)", None), ("length (Å)", None), ("length_sea_miles", None)],
    ],
)
def test_a_unit_is_known_only_by_its_whole_text(title, size):
    unit = unit_in_title(title)
    assert (unit and unit.size) == (size and Fraction(size))


def test_the_default_length_fills_empty_cells(read_text):
    table = "u,v,length\na,b,0.5\nb,c,\n"
    assert read_text(table, default_length="1/3").tree.lengths == (0, 0.5, Fraction(1, 3))
    assert read_text("u,v\na,b\n", default_length=2).tree.lengths == (0, 2)


@pytest.fixture
def listed(tmp_path):
    def run(text, **options):
        (tmp_path / "path.csv").write_text(PATH)
        (tmp_path / "list").write_text(text)
        return read(tmp_path / "path.csv", sites_file=tmp_path / "list", **options).sites

    return run


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ('"node"\n"1" 4\n"2" 5\n', None),
        ('"","node"\n"1",4\n"2",5\n', None),
        ("node\tcost\n1\t4\t9\n2\t5\t9\n", None),
        (",node\n0,4\n1,5\n", None),
        ("sep=;\nnode;cost\n4;1,5\n5;2\n", None),
        ("| node | cost |\n|---|---|\n| 4 | 1 |\n| 5 | 2 |\n", None),
        ("4,90\n5,80\n", None),
        ('site\n4\n"5"\n', None),
        ('"4"\n5\n', None),
        ("% sites\n4,\n// old\n5,\n", None),
        ('node\n4\nnode\n5\n""\n', None),
        ("fid,id\n1,4\n2,5\n", None),
        ("site_id,junction\nS1,4\nS2,5\n", None),
        (",0\n0,4\n1,5\n", 2),
        (",0\n0,4\n1,5\n", None),
        ('"x"\n"7" 4\n"3" 5\n', None),
        ('"","depot"\n"1",4\n"2",5\n', None),
        ("V1\n1\t4\n2\t5\n", None),
        ("Node Name\tx\n4\t1\n5\t2\n", None),
        ("id,cost\n4,1\n5,2\n", None),
        ('"x"\n"1" 4\n"2" 5\n', "x"),
        ("x\n4\n5\n", "x"),
        (",0\n0,4\n1,5\n", "0"),
        ("id,at\n1,4\n2,5\n", "AT"),
        ("id,node\n1,4\n2,5\n", 2),
        ("1 4\n2 5\n", 2),
    ],
)
def test_lists_are_read_as_other_tables_are(listed, text, column):
    assert listed(text, sites_column=column) == ("4", "5")


@pytest.mark.parametrize(
    ("text", "column", "words"),
    [
        ("1 4\n2 5\n", None, "number their column with sites_column"),
        ("u,v,position\n1,2,0.5\n", None, "'u', 'v' compete"),
        ("4,\n5,1\n", None, "line 2"),
        ("4, x\n", None, "put each vertex on a line of its own"),
        ("site_id,junction\n1,4\n2,5\n", None, "compete"),
        ("site,nearest_node\n3,4\n2,5\n", None, "compete"),
        ("name,V\n4,1.0\n5,1.0\n", None, "compete"),
        ("id,at\n1,4\n2,5\n", None, "compete"),
        ("x\n4\n5\n", None, "unknown vertex 'x'; if the line is a header"),
        ("isolate,date\n4,2020\n", None, "unknown vertex 'isolate'; if the line is a header"),
        ("Depot ID\tbays\n4\t1\n5\t2\n", None, "line 1: unknown vertex 'Depot ID'"),
        ("Depots\n4 1\n5 2\n", None, "line 1: unknown vertex 'Depots'"),
        ("3\n1 4\n2 5\n", None, "line 2: unknown vertex"),
        ("a,44\nb,5\n", 2, "line 1: unknown vertex '44'"),
        ("node\n1\t4\n2\t5\n", 1, "counted in two ways"),
        ("node\n4\n", "site", "no header names the columns 'site'"),
        ("4\nSum\n", None, "line 2: unknown vertex 'Sum'"),
        ('{"centers": []}', None, "existing_file"),
    ],
)
def test_a_doubtful_list_is_refused(listed, text, column, words):
    with pytest.raises(InputError, match=words):
        listed(text, sites_column=column)


def test_existing_centers_from_a_solution_or_a_table_of_points(read_text, tmp_path):
    solution = solve(read_text(PATH).tree, 2)
    write(solution, saved := tmp_path / "solution.json")
    assert read_text(PATH, existing_file=saved).existing == solution.centers
    saved.write_text("u;v;offset\n1;2;1,5\n4;;\n")
    assert read_text(PATH, existing_file=saved).existing == (EdgePoint("1", "2", "1.5"), "4")


@pytest.mark.parametrize(
    ("points", "unit", "offset"),
    [
        ("u,v,offset (m)\n1,2,500\n", None, "1/2"),
        ("u,v,offset_km\n1,2,0.5\n", "m", 500),
        ("u,v,offset,unit\n1,2,0.5,km\n", "m", 500),
        ("u,v,offset\n,,km\n1,2,0.5\n", "m", 500),
        ("u,v,offset\n1,2,0.5\n", "m", "1/2"),
    ],
)
def test_an_offset_is_converted_to_the_unit_of_the_tree(read_text, tmp_path, points, unit, offset):
    (file := tmp_path / "points").write_text(points)
    found = read_text(PATH.replace("length", "length_km"), existing_file=file, unit=unit)
    assert found.existing == (EdgePoint("1", "2", offset),)


@pytest.mark.parametrize(
    ("points", "words"),
    [
        ("1,22,0.5\n4\n", "unknown vertex '22'"),
        ("1,2,9\n", "the offset is greater"),
        ("1;2;0.5\n", "put the header u,v,offset"),
        ("vertex,u,v,offset\n4,,,\n,1,2,0.5\n", "line 2: no vertex is named"),
    ],
)
def test_a_faulty_point_is_not_taken_for_a_vertex(refusal, tmp_path, points, words):
    (file := tmp_path / "points").write_text(points)
    assert words in refusal(PATH, existing_file=file)


def test_a_second_column_of_distinct_vertices_gets_a_note(read_text):
    with pytest.warns(UserWarning, match="read from 'id'; to use 'Ort', say weight_columns"):
        read_text(PATH, weights="id,Ort,load\n2,4,7\n5,3,8\n", default_weight=0)


def test_a_graph_has_units_as_a_table_has(read_text, refusal):
    nodes = [{"id": "a", "weight": 500, "unit": "kW"}, {"id": "b", "weight": 2, "unit": "MW"}]
    links = [{"source": "a", "target": "b", "length_km": 1}, {"source": "b", "target": "c"}]
    graph = json.dumps({"nodes": nodes, "links": links})
    options = {"default_length": 5, "default_weight": 1}
    assert "weights are in different units" in refusal(graph, **options)
    tree = read_text(graph, unit="m,kW", **options).tree
    assert (tree.lengths, tree.weights) == ((0, 1000, 5), (500, 2000, 1))
    table = "u,v,length_km\na,b,1\nb,c,\n"
    assert read_text(table, unit="m", **options).tree.lengths == tree.lengths


def test_too_many_rows_are_refused_before_their_numbers_are_read(read_text, refusal, monkeypatch):
    monkeypatch.setattr(files, "MAX_VERTICES", 5)
    assert len(read_text(PATH).tree) == 5
    assert "limit of 5 vertices" in refusal(PATH + "5,6,x\n")
    assert "limit of 5 vertices" in refusal(PATH, weights="1,x\n" * 6, weight_columns="1,2")
    for options in {"where": "u=1"}, {"component": "1"}:
        assert "limit of 5 vertices" in refusal(PATH + "5,6,x\n", **options)
    both_ways = PATH + "2,1,3\n3,2,4\n4,3,5\n5,4,6\n5,6,x\n6,5,x\n"
    assert "limit of 5 vertices" in refusal(both_ways)
    assert len(read_text(PATH + "2,1,3\n3,2,4\n4,3,5\n5,4,6\n").tree) == 5
    assert len(read_text("id,parent\n1,-1\n2,1\n3,1\n4,1\n5,1\n").tree) == 5
