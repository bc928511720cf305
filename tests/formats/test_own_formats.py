"""The JSON instance and solution, the text protocol, the limits, and safe output."""

import pytest

from kcenter_exact import EdgePoint, InputError, Instance, Tree, checker, read, solve
from kcenter_exact.contest import PROTOCOL as DEFAULT_LAYOUT
from kcenter_exact.contest import Case, write_input
from kcenter_exact.core import files
from kcenter_exact.core.files import write_new
from kcenter_exact.formats import ReadOptions, ReadReport
from kcenter_exact.formats.documents import dumps, instance_document, solution_document
from kcenter_exact.formats.protocol import read_protocol

PROTOCOL = "4 1 1\n1 2 3 4\n1 2 5\n2 3 0\n2 4 7\n3\n"
ONE_EDGE = Tree.from_edges([("a", "b", 1)])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('{"edges": [["a", "b", 1]], "wieghts": {}}', "unknown key 'wieghts'"),
        ('{"edges": [["a", "b", 1]], "weights": {"a": 1}}', "--default-weight"),
        ('{"edges": [], "weights": {"a": 1, "a": 2}}', "'a' is repeated"),
        ('{"edges": [["a", "b", 1], ["b", "c"]]}', "edge 2: expected a list [u, v, length]"),
        ('{"edges": [["a", "b", 1]], "k": 1.5}', "k: '1.5' is not a whole number"),
        ('{"edges": [["a", "b", 1]], "existing": ["c"]}', "unknown vertex 'c'"),
        ('{"format": "kcenter-solution/1"}', "expected 'kcenter-instance/1'"),
        ('{"edges": [\n["a", "b", 1],]}', "line 2, column"),
        ('{"edges": [["a", "b", 1e999999999]]}', "limit"),
        pytest.param("[" * 200_000, "nested", id="brackets"),
        pytest.param('{"nodes": ' + "[" * 100 + "]" * 100 + "}", "100 levels", id="deep JSON"),
        pytest.param("<graphml>" + "<a>" * 200_000, "100 levels", id="deep XML"),
        (PROTOCOL.replace("1 2 3 4", "1 2 3 4 5"), "line 2: expected the weights"),
        (PROTOCOL.replace("2 4 7", "2 5 7"), "line 5: unknown vertex '5'"),
        (PROTOCOL[:-2], "ends before the existing centers"),
        (PROTOCOL + "1\n", "line 7: the instance has ended"),
        ("3 4 0\n4 5 6\n1 2 7\n2 3 8\n", "say which with --format"),
    ],
)
def test_a_bad_file_is_refused(refusal, content, words):
    assert words in refusal(content)


def test_the_protocol_is_told_from_a_table_of_integers(read_text):
    assert write_input(DEFAULT_LAYOUT, [Case.of(read_text(PROTOCOL))]) == PROTOCOL
    assert read_text("3 1 0\n1 1 1\n1 2 5\n2 3 6\n\n").k == 1
    assert read_text("1 1 0\n5\n\n").tree.weights == (5,)
    assert read_text("3 1 0\n1 2 5\n2 4 6\n4 5 1\n").tree.vertices == ("3", "1", "2", "4", "5")


@pytest.mark.parametrize(
    "instance",
    [
        Instance(ONE_EDGE),
        Instance(ONE_EDGE, 1, [EdgePoint("a", "b", "1/2")]),
        Instance(Tree.from_edges([("a", "b", "1/2")]), 1),
    ],
)
def test_the_protocol_refuses_what_it_cannot_hold(instance):
    with pytest.raises(InputError):
        write_input(DEFAULT_LAYOUT, [Case.of(instance)])


def test_arguments_combine_with_the_file(read_text):
    content = '{"edges": [["a", "b", 1]], "k": 1, "existing": ["a"], "sites": "vertices"}'
    assert read_text(content) == Instance(ONE_EDGE, 1, ["a"], "vertices")
    changed = read_text(content, k=0, existing=["b"], sites="anywhere")
    assert changed == Instance(ONE_EDGE, 0, ["a", "b"], "anywhere")


def test_long_numbers_read_back(read_text):
    instance = Instance(Tree.from_edges([("a", "b", "1e-9000")]), 10**5000)
    assert read_text(dumps(instance_document(instance))) == instance
    solution = solve(instance.tree, 1)
    written = dumps(solution_document(solution)).encode()
    assert checker.read_claim(checker.load(written)).radius == solution.radius


def test_what_would_not_read_back_is_not_written():
    with pytest.raises(InputError, match="could not be read back"):
        instance_document(Instance(Tree.from_edges([("a", "b", 10**100_000)])))
    with pytest.raises(InputError, match="same name"):
        instance_document(Instance(Tree.from_edges([(1, "1", 1)])))


@pytest.mark.parametrize(
    "content",
    [
        "a,b,1\nb,c,1\nc,d,1\n",
        "(a:1,b:1,c:1);",
        PROTOCOL,
        '{"edges": [[1, 2, 1], [2, 3, 1], [3, 4, 1]]}',
        '{"nodes": [1, 2, 3, 4], "links": []}',
    ],
)
def test_the_limit_on_vertices(monkeypatch, refusal, content):
    monkeypatch.setattr(files, "MAX_VERTICES", 3)
    assert "limit of 3 vertices" in refusal(content)


def test_the_limit_on_size(monkeypatch, refusal):
    monkeypatch.setattr(files, "MAX_BYTES", 5)
    assert "limit of 5 bytes" in refusal("a,b,1\n")


def test_a_huge_count_allocates_nothing():
    with pytest.raises(InputError, match="limit"):
        read_protocol("999999999999 1 0\n1\n", ReadOptions(), ReadReport())


@pytest.mark.parametrize("name", ["absent.csv", ".", "zero\0byte"])
def test_a_file_that_cannot_be_opened(tmp_path, name):
    with pytest.raises(InputError, match="cannot read it"):
        read(tmp_path / name)


def test_nothing_is_overwritten_unless_forced(tmp_path):
    target = tmp_path / "out"
    write_new(target, b"first")
    with pytest.raises(InputError, match="force=True"):
        write_new(target, b"second")
    assert target.read_bytes() == b"first"
    write_new(target, b"third", force=True)
    assert target.read_bytes() == b"third"
    with pytest.raises(InputError, match="cannot write"):
        write_new(tmp_path / "absent" / "out", b"")
    assert list(tmp_path.iterdir()) == [target]
