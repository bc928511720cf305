"""The pictures. What they show is read back from the SVG, whose text stays text."""

import subprocess
import sys
from fractions import Fraction
from itertools import pairwise
from xml.etree import ElementTree

import matplotlib as mpl
import pytest

from kcenter_exact import EdgePoint, InputError, Instance, Tree, solve
from kcenter_exact.formats import read
from kcenter_exact.plots import plot_solution, rounds
from kcenter_exact.plots.canvas import new_canvas
from kcenter_exact.plots.solution import arrange
from kcenter_exact.study.explain import Chapter
from tests.study.explaining import BRANCHING40, PATH17, explained, random_instance

pytestmark = pytest.mark.filterwarnings("error")

SIGNATURES = {"svg": b"<?xml", "png": b"\x89PNG", "PDF": b"%PDF"}
ROAD = Instance(
    Tree.from_edges([("a", "b", 2), ("b", "c", 6), ("b", "d", 8)], {"a": 4}, default_weight=1),
    1,
    [EdgePoint("d", "b", 1)],
)


def solved(instance):
    return instance, solve(instance.tree, instance.k, instance.existing, instance.sites)


def texts(path):
    return [text.text or "" for text in ElementTree.parse(path).iterfind(".//{*}text")]


def path_of(names, length=1, weights=None):
    return Tree.from_edges([(u, v, length) for u, v in pairwise(names)], weights)


@pytest.mark.slow
@pytest.mark.parametrize("extension", SIGNATURES)
def test_the_extension_chooses_the_format_and_the_bytes_repeat(tmp_path, extension):
    first, second = tmp_path / f"1.{extension}", tmp_path / f"2.{extension}"
    plot_solution(*solved(ROAD), first)
    with mpl.rc_context({"text.usetex": True, "savefig.bbox": "tight", "font.family": "nowhere"}):
        plot_solution(*solved(ROAD), second)
    assert first.read_bytes().startswith(SIGNATURES[extension])
    assert first.read_bytes() == second.read_bytes()


def test_the_solution_is_to_scale_with_centers_at_their_places():
    scene = arrange(*solved(ROAD))
    node = scene.placement.node
    across = {point: scene.placement.spots[node[point]][0] for point in node}
    new, existing = EdgePoint("a", "b", "8/5"), EdgePoint("b", "d", 7)
    assert across == pytest.approx({"a": 0, "b": 0.2, "c": 0.8, "d": 1, new: 0.16, existing: 0.9})
    assert [center.point for center in scene.centers] == [new, existing]
    assert [scene.servers[node[vertex]] for vertex in "abcd"] == [0, 0, 0, 1]
    assert scene.radii[node["a"]] > scene.radii[node["b"]] > scene.radii[node[new]] == 0


@pytest.mark.parametrize("seed", range(20))
def test_each_vertex_has_the_colour_of_a_nearest_center(seed):
    instance, solution = solved(random_instance(seed, size=15))
    tree, scene = instance.tree, arrange(instance, solution)
    for vertex in tree.vertices:
        alone = Tree.from_edges(tree.edges(), {vertex: 1}, default_weight=0)
        distances = [solve(alone, 0, [center.point]).radius for center in scene.centers]
        assert distances[scene.servers[scene.placement.node[vertex]]] == min(distances)


@pytest.mark.slow
def test_labels_stay_text(tmp_path):
    plain = ["$x^$", "$a$", "<b>&amp;</b>", "\\alpha", "]]><!--", "東京", "नमस्ते", "🌳"]
    escaped = {"\x1b[31m": "\\x1b[31m", "a\nb\0": "a\\nb\\x00", "\ud800\uffff": "\\ud800\\uffff"}
    star = Instance(Tree.from_edges([("", name, 1) for name in [*plain, *escaped]]), 1)
    for extension in SIGNATURES:
        plot_solution(*solved(star), tmp_path / f"star.{extension}")
    assert {*plain, *escaped.values()} <= set(texts(tmp_path / "star.svg"))
    explained(
        Instance(Tree.from_edges([("hub", v, 1) for v in plain]), 1), "--plot", tmp_path / "e.svg"
    )
    assert set(plain) <= set(texts(tmp_path / "e.svg"))


def test_a_letter_that_the_font_lacks_is_spelt_out_in_pixels():
    def picture(text):
        with new_canvas("png") as canvas:
            canvas.text((5, 10), text, 9)
            return canvas.finish(60, 20)

    assert picture("東") == picture("\\u6771") != picture("京")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("instance", "radius"),
    [
        (Instance(Tree.from_edges([], {"a": 1}), 1), "0"),
        (Instance(path_of("abc", length=0), 1), "0"),
        (Instance(path_of("ab", weights={"a": 0, "b": 0}), 0), "0"),
        (Instance(path_of("abc"), 0, ["a", "a", EdgePoint("b", "a", 1)]), "2"),
        (Instance(path_of("abc", length="1e5000"), 1), "about 1.0000000000000e+5000"),
        (Instance(path_of("abc", length="1e-5000"), 1), "about 1e-5000"),
        (Instance(path_of("ab", weights={"a": "1e-900", "b": "1e900"}), 0, ["b"]), "about 1e-900"),
        (Instance(path_of(range(60)), 60), "0"),
        (Instance(path_of(["x" * 10_000, "y"], length=2), 1), "1"),
        (Instance(path_of(range(3001)), 0, [0]), "3000"),
    ],
)
def test_extreme_trees(tmp_path, instance, radius):
    plot_solution(*solved(instance), tmp_path / "solution.svg")
    assert f"Radius {radius}" in texts(tmp_path / "solution.svg")
    explained(instance, "--plot", tmp_path / "rounds.svg")
    assert texts(tmp_path / "rounds.svg")[-1] == f"Radius: {radius}"


@pytest.mark.slow
def test_a_panel_for_each_round_with_its_weights(tmp_path):
    assert explained(PATH17, "--plot", tmp_path / "path.svg") == explained(PATH17)
    drawn = texts(tmp_path / "path.svg")
    headings = [text for text in drawn if text.startswith("Round ")]
    assert headings == [
        line for line in explained(PATH17).splitlines() if line.startswith("Round ")
    ]
    assert (drawn.count("w=20"), drawn.count("w=4")) == (1, len(headings) + 1)
    assert drawn[-1] == "Radius: 24/5"
    explained(PATH17, "--as-printed", "--plot", tmp_path / "printed.svg")
    assert [text.split()[-1] for text in texts(tmp_path / "printed.svg")[-2:]] == ["100/21", "24/5"]


@pytest.mark.slow
def test_panels_are_capped_and_the_picture_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(rounds, "MOST_PANELS", 4)
    explained(BRANCHING40, "--plot", tmp_path / "tree.svg")
    headings = [text[:28] for text in texts(tmp_path / "tree.svg") if text.startswith("Round")]
    assert headings == [
        "Round 1: n = 39",
        "Round 2: n = 36",
        "Rounds 3 to 5 are not drawn;",
        "Round 6: n = 27",
    ]
    chapters = [Chapter("", [], None, is_faulty=index in (20, 25)) for index in range(40)]
    assert rounds.chosen_chapters(chapters) == [0, 20, 38, 39]


def test_a_file_is_replaced_only_by_force(tmp_path):
    target = tmp_path / "mine.svg"
    target.write_text("mine")
    assert "exists already" in explained(PATH17, "--plot", target, status=2)
    assert target.read_text() == "mine"
    explained(PATH17, "--plot", target, "--force")
    assert "Radius: 24/5" in texts(target)


@pytest.mark.parametrize(
    ("name", "message"), [("a.jpg", "must end in"), ("svg", "must end in"), ("no/a.svg", "folder")]
)
def test_bad_targets(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        plot_solution(*solved(ROAD), tmp_path / name)
    assert not any(tmp_path.iterdir())


def test_without_matplotlib_the_message_says_how_to_get_it(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert 'pip install ".[plot]"' in explained(PATH17, "--plot", tmp_path / "a.svg", status=2)


@pytest.mark.slow
def test_matplotlib_is_loaded_only_to_draw_and_pyplot_never(tmp_path):
    script = """if True:
        import sys
        from kcenter_exact.cli import main
        main(["explain", sys.argv[1]], standalone_mode=False)
        assert "matplotlib" not in sys.modules
        main(["solve", sys.argv[1], "--plot", sys.argv[2]], standalone_mode=False)
        assert "matplotlib" in sys.modules and "matplotlib.pyplot" not in sys.modules
    """
    command = [sys.executable, "-c", script, PATH17, tmp_path / "a.png"]
    subprocess.run(command, check=True, capture_output=True)


@pytest.mark.slow
def test_a_large_real_tree_makes_a_small_file(tmp_path, real_data):
    tree = read(real_data / "newick" / "genbank_H1N1pdm_USA.rooted.tre").tree
    instance, solution = solved(Instance(tree, 10))
    plot_solution(instance, solution, tmp_path / "flu.svg")
    assert solution.radius == Fraction(2033, 100000)
    assert "N10" in texts(tmp_path / "flu.svg")
    assert (tmp_path / "flu.svg").stat().st_size < 2_000_000


def test_a_wrong_kind_of_argument_is_bad_input(tmp_path):
    tree = Tree.from_edges([("a", "b", 1)])
    with pytest.raises(InputError, match="expected an Instance"):
        plot_solution(tree, solve(tree, 1), tmp_path / "a.svg")
    with pytest.raises(InputError, match="expected a Solution"):
        plot_solution(Instance(tree, 1), 1, tmp_path / "a.svg")
