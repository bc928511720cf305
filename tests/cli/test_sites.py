"""Listed sites, lists from files, --assign and a range of k, on the command line."""

import json
from pathlib import Path

import pytest

VILLAGE = "village.edges.csv --weights village.weights.csv"


def answer(kcenter, line):
    return json.loads(kcenter(f"{line} --json").stdout)


@pytest.mark.parametrize(
    "text",
    [
        "Mill\nFarm\n",
        "\ufeffFarm\r\n\r\n# a remark\r\n Mill \r\nFarm",
        '"Mill"\n"Farm"\n',
        "id\nMill\nFarm\n",
        "Site,cost\nMill,1\nFarm,2\nTotal,3\n",
        "Candidate sites, 2026\n\nrank;Node;remark\n1;Mill;Weir\n2;Farm;\n",
        "place,weight\nMill,3\nFarm,4\n",
        "id,site\n1,Mill\n2,Farm\n",
        "Mill\t3\nFarm\t4\n",
    ],
)
def test_lists_as_people_write_them(kcenter, text):
    Path("list.txt").write_text(text, newline="")
    for option, key in (("--sites-file", "sites"), ("--existing-file", "existing")):
        found = json.loads(kcenter(f"convert {VILLAGE} {option} list.txt").stdout)[key]
        assert sorted(p if key == "sites" else p["vertex"] for p in found) == ["Farm", "Mill"]


def test_existing_centers_from_a_file_may_be_inside_edges_and_add_to_the_others(kcenter):
    both = "solve three.json -k 0 --existing c"
    piped = kcenter(f"{both} --existing-file -", stdin="a,b,1/2\n").stdout
    assert piped == kcenter(f"{both} --existing a,b,1/2").stdout
    assert piped == kcenter(f"{both} --existing-file -", stdin="offset,u,v\n1/2,a,b\n").stdout


def test_a_list_says_which_columns_it_leaves_out(kcenter):
    result = kcenter("solve three.json --sites-file -", stdin="site,status\na,open\nb,closed\n")
    assert "every row of 'site' is read; not used: 'status'" in result.stderr


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("Mill\nMoon\n", "", "list.txt: line 2: unknown vertex 'Moon'"),
        ("Moon\nMill\n", "", "list.txt: line 1: unknown vertex 'Moon'"),
        ("", "", "list.txt: it is empty"),
        ("id\n", "", "list.txt: the list is empty"),
        ("# none yet\n", "", "list.txt: the list is empty"),
        ("Mill Farm Weir\n", "", "a line of its own"),
        ("Mill,Farm\nWeir,School\n", "", "a line of its own"),
        ("id,node\nMill,Farm\n", "", "compete for the vertex: choose with --sites-column"),
        ("vertex,center\nMill,Farm\n", "", "compete for the vertex: choose with --sites-column"),
        ("Mill Lane\nFarm\n", "", "unknown vertex 'Mill Lane'"),
        ("Mill\n", "--sites-file list.txt", "give it once"),
        ("Mill\n", "--assign list.txt --force", "it is an input"),
        ("Mill\n", "--assign served.xlsx", "a CSV file"),
        ("Mill\n", "--sites tips", "either --sites or --sites-file"),
        ("Mill\n", "--weights - --existing-file -", "standard input cannot hold both"),
    ],
)
def test_a_bad_list_is_refused_with_its_cause(kcenter, text, options, message):
    Path("list.txt").write_text(text)
    assert message in kcenter(f"solve {VILLAGE} -k 1 --sites-file list.txt {options}", 2).stderr


def test_listed_sites_survive_convert_and_bind_verify(kcenter):
    Path("i.json").write_text(kcenter(f"convert {VILLAGE} -k 3 --sites leaves").stdout)
    Path("s.json").write_text(kcenter("solve i.json --json").stdout)
    assert "300 is optimal" in kcenter("verify i.json s.json").stdout
    assert "witness-size" in kcenter("verify i.json s.json --sites vertices", 1).stdout
    assert "not-a-site" in kcenter("verify i.json s.json --sites-file -", 1, "Mill").stdout
    assert "no listed site serves this vertex" in kcenter("solve i.json --plot p.svg").stdout
    assert "among 6 listed sites" in Path("p.svg").read_text()
    assert "serves vertex 'Market'" in kcenter("cover i.json --radius 299", 2).stderr


@pytest.mark.parametrize("command", ["solve three.json", "cover three.json --radius 2.2"])
def test_assign_replaces_nothing_without_force(kcenter, command):
    Path("out.csv").write_text("mine")
    assert "exists already" in kcenter(f"{command} --assign out.csv", 2).stderr
    assert Path("out.csv").read_text() == "mine"
    kcenter(f"{command} --assign out.csv --force")
    assert Path("out.csv").read_text().splitlines()[::3] == [
        "vertex,center,distance,cost",
        'c,"a,b,1.1",4.4,2.2',
    ]


def test_a_range_gives_each_certified_solution_from_one_reading(kcenter):
    piped = Path("birds.nwk").read_text()
    rows = json.loads(kcenter("solve - -k 1..4 --sites tips --json", stdin=piped).stdout)["radii"]
    singles = [answer(kcenter, f"solve birds.nwk -k {k} --sites tips") for k in range(1, 5)]
    assert rows == [
        {"k": k, "radius": single["radius"], "solution": single}
        for k, single in enumerate(singles, start=1)
    ]


def test_verify_says_what_to_do_with_a_range(kcenter):
    radii = kcenter("solve three.json -k 1..2 --json").stdout
    assert "a range of k" in kcenter("verify three.json -", 2, radii).stderr


def test_a_range_as_a_table_and_as_a_plot(kcenter):
    lines = kcenter("solve three.json -k 1..3 --plot k.svg").stdout.splitlines()
    assert [line.split()[:2] for line in lines[1:]] == [["1", "11/5"], ["2", "0"], ["3", "0"]]
    assert ">2.2<" in Path("k.svg").read_text()
    kcenter("solve three.json -k 2..40 --plot zeros.png")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("-k 3..1", "must rise"),
        ("-k 1..99999999999999999999", "at most 10,000"),
        ("-k 1..", "not a whole number or a range"),
        ("-k 1...3", "not a whole number or a range"),
        ("-k -1..3", "below 0"),
        ("-k 0..3", "no existing center"),
        ("-k 1..3 --assign out.csv", "needs a single k"),
        ("--assign p.svg --plot ./p.svg --force", "cannot share one file"),
        ("--assign missing/out.csv", "no such folder"),
    ],
)
def test_bad_ranges_and_outputs_are_refused(kcenter, options, message):
    assert message in kcenter(f"solve three.json {options}", 2).stderr
