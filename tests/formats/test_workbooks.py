"""Workbooks: types, formulas and the choice of a sheet."""

import io
import sys

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula

from kcenter_exact import InputError, Tree, read
from kcenter_exact.core import files
from tests.formats.workbooks import calculated, edited, with_zeros, workbook

pytestmark = pytest.mark.filterwarnings("ignore")

HEADER = ["u", "v", "length"]
ROWS = [HEADER, ["a", "b", 1.125], ["b", 7, 4]]
TREE = Tree.from_edges([("a", "b", "1.125"), ("b", "7", 4)])
FORMULAS = workbook(A=[HEADER, ["a", "b", "=1.125"], ['="b"', "=7", 4], ['=""']])


@pytest.mark.parametrize("decimal", [None, "point", "comma"])
def test_a_number_is_not_parsed_again(read_text, decimal):
    assert read_text(workbook(A=ROWS), decimal=decimal).tree == TREE
    text = "1,000.5" if decimal == "point" else "1.000,5"
    tree = read_text(workbook(A=[*ROWS, [7, "c", text]]), decimal=decimal).tree
    assert [2 * length for length in tree.lengths] == [0, 2.25, 8, 2001]


@pytest.mark.parametrize("name", ["#1", "# 5", "% x", "// x", 'x"\ty', "a;b", 1.5])
def test_any_name_is_a_name(read_text, name):
    vertices = read_text(workbook(A=[*ROWS, ["# a remark"], [name, "a", 2]])).tree.vertices
    assert {*vertices} == {"a", "b", "7", str(name)}
    assert {*map(type, vertices)} == {str}


def test_a_listed_vertex_is_no_remark(read_text, tmp_path):
    (sites := tmp_path / "sites").write_bytes(workbook(A=[["# a remark"], ["a"], ["# 5"]]))
    assert read_text(workbook(A=[*ROWS, ["# 5", "a", 2]]), sites_file=sites).sites == ("a", "# 5")


def test_a_calculated_formula_has_its_result(read_text):
    assert read_text(calculated(FORMULAS)).tree == TREE


def test_text_may_start_like_a_formula(read_text):
    book = edited(workbook(A=[*ROWS, ["X1", "a", 2]]), (">X1<", ">=1<"))
    assert "=1" in read_text(book).tree.vertices


@pytest.mark.parametrize(
    "book",
    [
        FORMULAS,
        with_zeros(FORMULAS),
        edited(FORMULAS, (' fullCalcOnLoad="1"', "")),
        edited(with_zeros(FORMULAS), ('fullCalcOnLoad="1"', 'calcMode="manual" calcOnSave="0"')),
        edited(calculated(FORMULAS), ("<calcPr", '<calcPr fullCalcOnLoad="true"')),
    ],
    ids=["no result", "zeros", "no result and no flag", "manual", "stale"],
)
def test_any_other_formula_is_refused(refusal, book):
    assert "cell A3 holds a formula" in refusal(book)


@pytest.mark.parametrize(
    ("rows", "options", "words"),
    [
        ([["a", "b", "=1"], ["b", "c", 2]], {"columns": "1,2,3"}, "C1 holds a formula"),
        ([[*HEADER, "on"], ["a", "b", 1, "=1"]], {"where": "on=0"}, "D2 holds a formula"),
        ([[*HEADER, "unit"], ["a", "b", 1, '="m"']], {}, "D2 holds a formula"),
        ([["u", "v", "cost"], ["a", "b", "=1"]], {}, "are the lengths in 'cost'?"),
        ([["u", "v"], ["a", "b", 1], ["a", "c", 2]], {}, "are the lengths in column 3?"),
        ([HEADER, ["a", "#REF!", 1]], {}, "B2 shows the error #REF!"),
        (
            [[*HEADER, "s"], ["a", "b", ArrayFormula("C2:C3", "=X"), 0], ["b", "c", 0, 1]],
            {"where": "s=1"},
            "C3 holds a formula",
        ),
    ],
)
def test_an_unknown_value_is_refused_wherever_it_matters(refusal, rows, options, words):
    assert words in refusal(with_zeros(workbook(A=rows)), **options)


def test_a_formula_that_is_not_needed_does_no_harm(read_text):
    rows = [[*HEADER, "cost"], [*ROWS[1], "=C2*9"], [*ROWS[2], 1, None, "a remark"]]
    assert read_text(workbook(A=[*rows, ["Sum", None, "=SUM(C2:C3)"]])).tree == TREE


def formatted(*formats):
    book = openpyxl.load_workbook(io.BytesIO(workbook(A=ROWS)))
    book["A"]["C2"].number_format, book["A"]["C3"].number_format = formats
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize("code", ['0.0 "km"', r"#,##0\ \k\m", '0" miles"_);(0)', "0 ft"])
def test_formats_that_show_different_units_are_refused(refusal, code):
    assert "lengths in different units" in refusal(formatted('0 "m"', code))


@pytest.mark.parametrize("code", ['0.00" metres"', "General", '0.0,"km"', "0%"])
def test_other_formats_change_nothing(read_text, code):
    assert read_text(formatted('0 "m"', code)).tree == TREE


def merged(rows, *spans):
    cells = "".join(f'<mergeCell ref="{span}"/>' for span in spans)
    return edited(workbook(A=rows), ("</sheetData>", rf"\g<0><mergeCells>{cells}</mergeCells>"))


def test_a_merged_cell_is_not_taken_for_an_empty_one(refusal, tmp_path):
    feeders = merged([[*HEADER, "feeder"], [*ROWS[1], "A"], ROWS[2]], "D2:D3")
    assert "cell D3 is merged" in refusal(feeders, where="feeder=A")
    assert "cell C3 is merged" in refusal(merged([*ROWS[:2], ["b", 7]], "C2:C3"), default_length=1)
    loads = merged([["id", "load"], ["a", 2], ["b"]], "B2:B3")
    assert "cell B3 is merged" in refusal(workbook(A=ROWS), weights=loads, default_weight=0)


def test_merged_titles_and_units_do_no_harm(read_text):
    rows = [[*HEADER, "unit", "pipe"], [*[None] * 4, "DN"], [*ROWS[1], "m"], ROWS[2]]
    assert read_text(merged(rows, "A1:A2", "B1:B2", "C1:C2", "D3:D4")).tree == TREE


def test_sheets_are_chosen_by_their_headers_or_by_options(tmp_path):
    loads = [["id", "load"], [7, 0.5]]
    sheets = {"Notes": [["by us"]], "Loads": loads, "Lines": [["Title"], *ROWS], "Old": [["a"]]}
    (book := tmp_path / "book.xlsx").write_bytes(workbook(**sheets))
    found = read(book, weights=book, default_weight=0, sites_file=book, existing_file=book)
    assert (found.tree.weights, found.sites, found.existing) == ((0, 0, 0.5), ("a",), ("a",))
    (other := tmp_path / "other.xlsx").write_bytes(workbook(Loads=loads, Lines=ROWS))
    for tree, sites, weights in [(other, book, None), (other, other, None), (other, other, other)]:
        with pytest.raises(InputError, match=r"the sheets 1 .*sites_sheet="):
            read(tree, sites_file=sites, weights=weights, default_weight=0)
    found = read(book, sites_file=book, sites_sheet="loads", existing_file=book, existing_sheet=4)
    assert (found.sites, found.existing) == (("7",), ("a",))
    with pytest.raises(InputError, match="no sheet is 'Load'"):
        read(book, weights=book, weights_sheet="Load")


def test_two_sheets_of_edges_need_a_choice(read_text, refusal):
    twins = workbook(A=ROWS[:2], B=ROWS)
    assert "1 'A', 2 'B': choose one with --tree" in refusal(twins)
    assert read_text(twins, tree=2).tree == TREE


@pytest.mark.parametrize("cell", ["<c r='XFD2'/>", "<c r='XFD2'><v>1</v></c>"])
def test_a_cell_in_the_last_column_changes_nothing(read_text, cell):
    assert read_text(edited(workbook(A=ROWS), ('</row><row r="3"', cell + r"\g<0>"))).tree == TREE


def test_a_workbook_within_its_limits_and_needs(refusal, monkeypatch):
    book = workbook(A=ROWS)
    monkeypatch.setattr(files, "MAX_BYTES", len(book))
    assert "larger than the limit" in refusal(book)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    assert 'pip install ".[xlsx]"' in refusal(book)
