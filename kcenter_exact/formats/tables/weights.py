"""A weights table: a row for each vertex, with its name and its weight."""

from collections.abc import Sequence

from kcenter_exact.core.columns import Column
from kcenter_exact.core.display import counted, listing
from kcenter_exact.core.rationals import Rational, ratio
from kcenter_exact.core.tree import Tree, Vertex
from kcenter_exact.errors import InputError, quote
from kcenter_exact.formats.shared import units
from kcenter_exact.formats.shared.joining import rows_of, with_weights
from kcenter_exact.formats.shared.names import Names, canonical
from kcenter_exact.formats.shared.selecting import Records
from kcenter_exact.formats.shared.settings import Settings
from kcenter_exact.formats.tables import body
from kcenter_exact.formats.tables.columns import Layout
from kcenter_exact.formats.tables.headers import WEIGHTS, Request
from kcenter_exact.formats.tables.layout import find_layout


def weigh(tree: Tree | None, text: str, file: str, settings: Settings) -> Tree:
    """Give a tree the weights of a table, which lists a lone vertex if there is no tree."""
    text = body.undecorated(text)
    names = Names(tree, settings.account.other_names) if tree else None
    request = Request.of(WEIGHTS, settings.weight_columns)
    layout, sample = find_layout(text, request, settings, names)
    records = body.collect(text, layout, sample, (), settings)
    key, number = layout.keys[0], layout.number or 0
    names = names or Names(Tree.from_edges([], dict.fromkeys(records.columns[key], 1)))
    records = _without_counting_header(records, layout, names, settings)
    if settings.default_weight is not None and "" in records.columns[number]:
        records = records.keep(records.columns[number])

    vertices: Sequence[Vertex] = records.columns[key]
    rows = rows_of(names.tree, vertices)
    if len(rows) - rows.count(None) < len(vertices):  # some row is no vertex, or repeats one
        records, vertices = _known(records, layout, names, settings)
        weights = body.amounts(records, layout, number, settings)
        vertices, weights = _summed(vertices, weights, records.places, settings)
        rows = rows_of(names.tree, vertices)
    else:
        weights = body.amounts(records, layout, number, settings)

    used = key, number, units.unit_column(records, number, "weight")
    others = body.unused_columns(records, [i for i in range(layout.width) if i not in used])
    settings.account.unused += [f"{columns} of {file}" for columns in others]
    settings.account.weights = f"{units.source_of(records, number, 'weight', settings)} of {file}"
    return with_weights(names.tree, rows, weights, settings)


def _without_counting_header(
    records: Records, layout: Layout, names: Names, settings: Settings
) -> Records:
    """A first row 0,1 is pandas' header, unless it is the only row of a vertex."""
    if not layout.may_be_header or not records.places:
        return records
    line, ids = records.places[0], records.columns[layout.keys[0]]
    if names.get(ids[0]) is None or ids.count(ids[0]) > 1:
        settings.notes.append(f"line {line} is read as pandas' header")
        return records.drop([0])
    if settings.default_weight is not None and settings.weight_columns is None:
        advice = "if it is pandas' header, say --weight-columns 0,1"
        settings.notes.append(f"line {line} is read as a weight: {advice}")
    return records


def _known(
    records: Records, layout: Layout, names: Names, settings: Settings
) -> tuple[Records, list[Vertex]]:
    """Return the rows that name a vertex, and their vertices. The others must be accounted for."""
    ids = records.columns[layout.keys[0]]
    found = list(map(names.get, ids))
    gone = settings.account.left_out
    unknown = [row for row, v in enumerate(found) if v is None and canonical(ids[row]) not in gone]
    totals = set(body.totals_among(unknown, records, layout, settings))
    extra = [row for row in unknown if row not in totals]
    has_any = any(vertex is not None for vertex in found)
    if extra and not (has_any and settings.extra_weights == "ignore"):
        body.check_vertices_are_given(records.drop(totals), layout.keys)
        try:
            names.vertex(ids[extra[0]])
        except InputError as error:
            advice = _advice(layout, records, has_any)
            raise InputError(f"line {records.places[extra[0]]}: {error}{advice}") from None
    if extra:
        shown = listing([ids[row] for row in extra], quote)
        settings.notes.append(f"ignored {counted(len(extra), 'row')} of no vertex: {shown}")
    for name, vertex in zip(ids, found, strict=True):
        if vertex not in (None, name) and name[-1:].isdigit() and "_" not in str(vertex):
            settings.notes.append(f"ids such as {quote(name)} are read as {quote(vertex)}")
            break
    kept = records.keep(vertex is not None for vertex in found)
    return kept, [vertex for vertex in found if vertex is not None]


def _advice(layout: Layout, records: Records, has_any: bool) -> str:
    if has_any:
        return ": to skip such rows, say --extra-weights ignore"
    if layout.width > 2:
        title = records.title(layout.keys[0]) or layout.keys[0] + 1
        return f" in column {quote(title)}: choose another with {WEIGHTS.option}"
    return ""


def _summed(
    vertices: Sequence[Vertex], weights: Column, lines: Sequence[int], settings: Settings
) -> tuple[list[Vertex], Column]:
    sums: dict[Vertex, Rational] = {}
    for vertex, weight, line in zip(vertices, weights.values, lines, strict=True):
        if vertex in sums and settings.repeated_weights != "sum":
            raise InputError(
                f"line {line}: the vertex {quote(vertex)} is listed twice: to add its weights up, "
                "say --repeated-weights sum"
            )
        sums[vertex] = sums.get(vertex, 0) + weight
    values = tuple(ratio(total.numerator, total.denominator) for total in sums.values())
    return list(sums), Column(values, weights.unit)
