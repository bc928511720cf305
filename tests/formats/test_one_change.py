"""Write a random tree in a random format and dialect, and make one change that a user would.

What is read is the right tree or a refusal, and never another tree.
"""

import bz2
import csv
import gzip
import io
import json
import lzma
import random
from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from xml.sax.saxutils import quoteattr

import pytest

from kcenter_exact import InputError, read
from tests.formats.workbooks import calculated, with_zeros, workbook

pytestmark = pytest.mark.filterwarnings("ignore")

WORDS = ["ant", "bee", "Old Mill", "é", "Sum", "Somme", "x1", "a,b", "c;d", "007", "km", "Ohio"]
UNITS = {  # in metres, or in watts; the last of each are not known to the reader
    "edges": {"km": 1000, "mm": "0.001", "µm": "1e-6", "ft": "0.3048", "nautical miles": 1852}
    | {"nm": "1e-9", "Mm": 10**6, "1000 ft": "304.8", "100 m": 100, "dm": "0.1"},
    "weights": {"kW": 1000, "MW": 10**6, "mW": "0.001", "µW": "1e-6", "10 kW": 10**4},
}


@dataclass
class Files:
    """Tables, each a header and rows, and the instance that they stand for."""

    edges: list
    weights: list
    sites: list
    truth: dict
    options: dict = field(default_factory=lambda: {"default_weight": 0})
    row_names: str = ""  # the table that has them, as R writes them
    formulas: object = None  # how its workbook is saved
    damaged: str = ""


def random_files(rng):
    size = rng.randint(3, 9)
    names = rng.choice(
        [rng.sample(WORDS, size), [str(v) for v in rng.sample(range(1, size + 1), size)]]
    )

    def amount():
        return Decimal(
            rng.randint(1, 4) if rng.random() < 0.6 else rng.randint(1, 4000) / Decimal(1000)
        )

    edges = [[rng.choice(names[:v]), names[v], amount()] for v in range(1, size)]
    rng.shuffle(edges)
    weights = [[name, amount()] for name in rng.sample(names, rng.randint(2, size))]
    sites = [[name] for name in rng.sample(names, rng.randint(1, size))]
    truth = {
        "edges": {frozenset((u, v)): Fraction(length) for u, v, length in edges},
        "weights": {name: Fraction(weight) for name, weight in weights},
        "sites": {name for (name,) in sites},
    }
    ends = rng.choice([["u", "v"], ["from", "to"], ["Source", "Target"], ["from_bus", "to_bus"]])
    return Files(
        [[*ends, rng.choice(["length", "Distance"])], *edges],
        [[rng.choice(["id", "node", "name", "town"]), rng.choice(["weight", "load"])], *weights],
        [[rng.choice(["id", "node", "site"])], *sites],
        truth,
    )


def nothing(rng, files):
    pass


def another_unit(rng, files):
    which = rng.choice(list(UNITS))
    unit, size = rng.choice(list(UNITS[which].items()))
    header, *rows = getattr(files, which)
    files.options["unit"] = "m" if which == "edges" else "W"
    files.truth[which] = {key: x * Fraction(size) for key, x in files.truth[which].items()}
    place = rng.choice(["title", "column", *["cell"] * unit[0].isalpha()])  # "2 100 m" is 2100 m
    if place == "title":
        header[-1] += rng.choice([f" ({unit})", f" [{unit}]", "_" + unit.replace(" ", "_")])
    elif place == "column":
        header.append(rng.choice(["unit", "Einheit", f"{header[-1]}_unit"]))
    for row in rows:
        row[-1:] = {"title": row[-1:], "cell": [f"{row[-1]} {unit}"], "column": [row[-1], unit]}[
            place
        ]


def an_id_column(rng, files):
    header, *rows = getattr(files, which := rng.choice(["edges", "weights", "sites"]))
    if which != "edges":
        header[0] = rng.choice(["node", "junction_id", "manhole", "name", "outlet_node", "Knoten"])
    place, first = rng.choice([0, len(header)]), rng.randint(0, 1)
    header.insert(place, rng.choice(["id", "ID", "index", "No", "" if place == 0 else "id"]))
    for number, row in enumerate(rows, first):
        row.insert(place, number)


def row_names(rng, files):
    files.row_names = rng.choice(["edges", "weights", "sites"])


def a_formula(rng, files):
    row = rng.choice(getattr(files, rng.choice(["edges", "weights", "sites"]))[1:])
    for column in rng.choice([range(len(row)), [rng.randrange(len(row))]]):
        row[column] = f'="{row[column]}"' if isinstance(row[column], str) else f"={row[column]}"
    files.formulas = rng.choice([bytes, with_zeros, calculated])


def a_damaged_byte(rng, files):
    files.damaged = rng.choice(["edges", "weights", "sites"])


def a_mistyped_name(rng, files):
    """Among the edges a mistyped leaf is another tree, and nothing could show that."""
    _, *rows = getattr(files, rng.choice(["weights", "sites"]))
    row = rng.choice([rows[0], rows[-1]])
    if len(row) > 1 and rng.random() < 0.5:
        row[1] = sum(other[1] for other in rows if other is not row)
        files.truth["weights"][row[0]] = Fraction(row[1])
    row[0] = rng.choice([row[0] + "x", row[0] + row[0][-1], "?" + row[0][1:], row[0].swapcase()])


def a_total(rng, files):
    table = getattr(files, rng.choice(["edges", "weights"]))
    total = sum(row[-1] for row in table[1:])
    table.append([rng.choice(["Total", "All", ""]), *[""] * (len(table[0]) - 2), total])


def as_table(rng, rows, has_row_names):
    delimiter = rng.choice(",;\t| ")
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_NONNUMERIC, csv.QUOTE_ALL])
    if has_row_names:
        rows = [rows[0], *([str(number), *row] for number, row in enumerate(rows[1:], 1))]
    if delimiter == ";" and rng.random() < 0.5:
        rows = [
            [f"{x:.4f}".replace(".", ",") if type(x) is Decimal else x for x in r] for r in rows
        ]
    if delimiter == " " and any("" in row for row in rows):
        quoting = csv.QUOTE_ALL
    ending, text = rng.choice(["\n", "\r\n"]), io.StringIO()
    csv.writer(text, delimiter=delimiter, quoting=quoting, lineterminator=ending).writerows(rows)
    return text.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))


def as_node_link(rows):
    titles = ["source", "target", *rows[0][2:]]
    links = [dict(zip(titles, map(str, row), strict=True)) for row in rows[1:]]
    return json.dumps({"nodes": [], "links": links})


def as_graphml(rows):
    keys = [f'<key id="k{i}" for="edge" attr.name="{t}"/>' for i, t in enumerate(rows[0][2:])]
    edges = [
        f"<edge source={quoteattr(u)} target={quoteattr(v)}>"
        + "".join(f'<data key="k{i}">{cell}</data>' for i, cell in enumerate(cells))
        + "</edge>"
        for u, v, *cells in rows[1:]
    ]
    return f"<graphml>{''.join(keys)}<graph>{''.join(edges)}</graph></graphml>"


def as_newick(rows):
    def subtree(vertex):
        below = ",".join(f"{subtree(v)}:{length}" for u, v, length in rows[1:] if u == vertex)
        return f"({below})'{vertex}'" if below else f"'{vertex}'"

    [root] = {u for u, _, _ in rows[1:]} - {v for _, v, _ in rows[1:]}
    return subtree(root) + ";"


def as_nexus(rows):
    return f"#NEXUS\nbegin trees;\ntree t = {as_newick(rows)}\nend;\n"


def as_instance(rows):
    return json.dumps({"edges": [list(map(str, row)) for row in rows[1:]]})


def as_edge_list(rows):
    titles = rows[0][2:]
    return "".join(
        f"{u} {v} {dict(zip(titles, map(str, cells), strict=True))}\n" for u, v, *cells in rows[1:]
    )


def as_protocol(rows):
    edges = "".join(f"{u} {v} {length}\n" for u, v, length in rows[1:])
    return f"{len(rows)} 1 0\n{'1 ' * len(rows)}\n{edges}\n"


def writers_for(rows, change):
    """Return the writers of the formats, other than tables, that can hold these edges."""
    if change in (an_id_column, row_names, a_total):
        return []
    names = {name for row in rows[1:] for name in row[:2]}
    writers = [as_node_link, as_graphml] + [as_edge_list] * ("Old Mill" not in names)
    if change is another_unit:
        return writers
    is_whole = "1" in names and all(row[2] % 1 == 0 for row in rows[1:])
    return [*writers, as_newick, as_nexus, as_instance] + [as_protocol] * (4 * is_whole)


def content(rng, files, which, change):
    rows = getattr(files, which)
    if files.formulas or (rng.random() < 0.1 and files.row_names != which):
        return (files.formulas or bytes)(workbook(Sheet=rows))
    if which == "edges" and (writers := writers_for(rows, change)) and rng.random() < 0.5:
        data = rng.choice(writers)(rows).encode()
    else:
        data = as_table(rng, rows, files.row_names == which)
    if files.damaged != which and rng.random() < 0.9:
        return data
    pack = rng.choice(
        [
            lambda part: gzip.compress(part, mtime=0),
            bz2.compress,
            lambda part: lzma.compress(part, preset=0),
        ]
    )
    cut = data.find(b"\n", len(data) // 2) + 1
    packed = bytearray(pack(data[:cut]) + pack(data[cut:]))
    if files.damaged == which:
        packed[rng.randrange(len(packed))] ^= 1 << rng.randrange(8)
    return packed


def outcome(seed, change, folder):
    rng = random.Random(f"{change.__name__} {seed}")
    change(rng, files := random_files(rng))
    for which in files.truth:
        (folder / which).write_bytes(content(rng, files, which, change))
    try:
        found = read(
            folder / "edges",
            weights=folder / "weights",
            sites_file=folder / "sites",
            **files.options,
        )
    except InputError:
        return "refused"
    tree = found.tree
    assert files.truth == {
        "edges": {frozenset((u, v)): length for u, v, length in tree.edges()},
        "weights": {v: w for v, w in zip(tree.vertices, tree.weights, strict=True) if w},
        "sites": set(found.sites),
    }, f"seed {seed}"
    return "right"


LEAST_SHARE_READ = {  # refusing everything must not pass
    nothing: 0.85,
    another_unit: 0.25,
    an_id_column: 0.4,
    row_names: 0.6,
    a_formula: 0.1,
    a_damaged_byte: 0,
    a_mistyped_name: 0,
    a_total: 0.5,
}


@pytest.mark.parametrize("count", [25, pytest.param(600, marks=pytest.mark.slow)])
@pytest.mark.parametrize("change", LEAST_SHARE_READ)
def test_one_change_gives_the_right_tree_or_a_refusal(tmp_path, change, count):
    outcomes = Counter(outcome(seed, change, tmp_path) for seed in range(count))
    assert outcomes["right"] >= LEAST_SHARE_READ[change] * count
