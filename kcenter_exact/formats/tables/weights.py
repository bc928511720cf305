"""A weights table: a row for each vertex, with its name and its weight."""

from collections.abc import Sequence

from kcenter_exact.core.columns import Column
from kcenter_exact.core.display import counted, listing
from kcenter_exact.core.rationals import Rational, ratio
from kcenter_exact.core.tree import Tree
from kcenter_exact.errors import InputError, Message, Option, message_of, quote
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.amounts import source_of, unit_column
from kcenter_exact.formats.shared.joining import rows_of, with_weights
from kcenter_exact.formats.shared.names import Names, canonical
from kcenter_exact.formats.shared.records import Records
from kcenter_exact.formats.tables import body
from kcenter_exact.formats.tables.headers import WEIGHTS, Request
from kcenter_exact.formats.tables.shape import TableShape, find_shape
from kcenter_exact.formats.tables.splitting import Table
from kcenter_exact.formats.tables.totals import may_be_total, totals_among


def weigh(
    tree: Tree[str] | None, table: Table, file: str, options: ReadOptions, report: ReadReport
) -> Tree[str]:
    """Give a tree the weights of a table, which lists a lone vertex if there is no tree."""
    names = Names(tree, report.other_names) if tree else None
    table = body.undecorated(table, names)
    request = Request.of(WEIGHTS, options.weight_columns)
    shape, sample = find_shape(table, request, options, report, names)
    is_exact = options.extra_weights != "ignore" and options.repeated_weights != "sum"
    body.check_row_count(table, shape, 1 if is_exact and not report.left_out else None)
    records = body.collect(table, shape, sample, (), report, names.get if names else None)
    records = body.with_plain_cells(records, shape, shape.keys)
    key, number = shape.keys[0], shape.number or 0
    names = names or Names(Tree.from_edges((), dict.fromkeys(records.columns[key], 1)))
    records = _without_counting_header(records, shape, names, options, report)
    if options.default_weight is not None and "" in records.columns[number]:
        records = body.given_numbers(records, shape, number)

    vertices: Sequence[str] = records.columns[key]
    rows = rows_of(names.tree, vertices)
    if len(rows) - rows.count(None) < len(vertices):  # some row is no vertex, or repeats one
        records, vertices = _known(records, shape, names, options, report)
        weights = body.amounts(records, shape, number, options, report)
        vertices, weights = _summed(vertices, weights, records.places, options)
        rows = rows_of(names.tree, vertices)
    else:
        weights = body.amounts(records, shape, number, options, report)

    report.refuse_two_readings(vertices)
    used = key, number, unit_column(records, number, "weight")
    report.unused += [f"{columns} of {file}" for columns in body.unused_columns(records, used)]
    report.weights = f"{source_of(records, number, 'weight', options)} of {file}"
    report.weights += f", by {records.called(key)}"
    return with_weights(names.tree, rows, weights, options, report)


def _without_counting_header(
    records: Records, shape: TableShape, names: Names, options: ReadOptions, report: ReadReport
) -> Records:
    """A first row 0,1 is pandas' header, unless it is the only row of a vertex."""
    if not shape.may_be_header or not records.places:
        return records
    line, ids = records.places[0], records.columns[shape.keys[0]]
    if names.get(ids[0]) is None or ids.count(ids[0]) > 1:
        report.note(f"line {line} is read as pandas' header")
        return records.drop([0])
    if options.default_weight is not None and options.weight_columns is None:
        advice = Message("if it is pandas' header, say ", Option("weight_columns", "0,1"))
        report.note(f"line {line} is read as a weight: ", advice)
    return records


def _known(
    records: Records, shape: TableShape, names: Names, options: ReadOptions, report: ReadReport
) -> tuple[Records, list[str]]:
    """Return the rows that name a vertex, and their vertices. The others must be accounted for."""
    ids = records.columns[shape.keys[0]]
    found = list(map(names.get, ids))
    gone = report.left_out
    unknown = [row for row, v in enumerate(found) if v is None and canonical(ids[row]) not in gone]
    is_complete = not _needing_weights(names.tree).difference(found)  # so no name was left out
    may_be_nameless = is_complete and options.repeated_weights != "sum"
    misspelt = _misspelt(unknown, ids, found, names)
    strangers = [row for row in unknown if row not in misspelt]
    totals = set(totals_among(strangers, records, shape, options, report, may_be_nameless))
    extra = [row for row in unknown if row not in totals]
    has_any = any(vertex is not None for vertex in found)
    if extra and not (has_any and options.extra_weights == "ignore"):
        try:
            if not ids[extra[0]]:
                raise InputError(f"the vertex in column {shape.keys[0] + 1} is missing")
            names.vertex(ids[extra[0]])
        except InputError as error:
            advice = _advice(shape, records, has_any)
            if names.similar(ids[extra[0]]) and extra[0] in misspelt:
                advice = Message()
            elif extra[0] in misspelt:
                advice = Message(f" (is it {quote(misspelt[extra[0]])}?)", advice)
            raise InputError(
                f"line {records.places[extra[0]]}: ", message_of(error), advice
            ) from None
    if extra:
        doubts = {row: f" (is it {quote(vertex)}?)" for row, vertex in misspelt.items()}
        extra.sort(key=lambda row: row not in doubts)
        shown = listing(extra, lambda row: quote(ids[row]) + doubts.get(row, ""))
        report.note(f"ignored {counted(len(extra), 'row')} of no vertex: {shown}")
    for name, vertex in zip(ids, found, strict=True):
        if vertex not in (None, name) and name[-1:].isdigit() and "_" not in str(vertex):
            report.note(f"ids such as {quote(name)} are read as {quote(vertex)}")
            break
    kept = records.keep(vertex is not None for vertex in found)
    return kept, [vertex for vertex in found if vertex is not None]


def _misspelt(
    unknown: Sequence[int], ids: Sequence[str], found: Sequence[str | None], names: Names
) -> dict[int, str]:
    """Return the unknown rows that resemble a vertex which has no row, each with that vertex."""
    listed = set(found)
    pairs = ((row, vertex) for row in unknown for vertex in names.similar(ids[row]))
    misspelt = {row: vertex for row, vertex in pairs if vertex not in listed}
    totals = {row: _slips(ids[row]) for row in unknown if may_be_total(ids[row])}
    sizes = {len(ids[row]) + change for row in totals for change in (-1, 0, 1)}
    wanted = set[str]().union(*totals.values())
    rowless = (v for v in names.tree.vertices if len(v) in sizes and v not in listed)
    near = {text: vertex for vertex in rowless for text in _slips(vertex) & wanted}
    slips = {row: near[text] for row in totals for text in sorted(totals[row]) if text in near}
    return slips | misspelt


def _slips(name: str) -> set[str]:
    """Return some texts, of which two short names share one if they differ by a typing error."""
    name = name.casefold()
    return {name[:i] + name[i + 1 :] for i in range(len(name) + 1) if 2 < len(name) < 40}


def _needing_weights(tree: Tree[str]) -> set[str]:
    inner = set(tree.parents[1:] if tree.rooted else ())
    return {vertex for number, vertex in enumerate(tree.vertices) if number not in inner}


def _advice(shape: TableShape, records: Records, has_any: bool) -> Message:
    if has_any:
        return Message(": to skip such rows, say ", Option("extra_weights", "ignore"))
    if shape.width > 2:
        title = records.title(shape.keys[0]) or shape.keys[0] + 1
        return Message(f" in column {quote(title)}: choose another with ", WEIGHTS.option)
    return Message()


def _summed(
    vertices: Sequence[str], weights: Column, lines: Sequence[int], options: ReadOptions
) -> tuple[list[str], Column]:
    sums: dict[str, Rational] = {}
    for vertex, weight, line in zip(vertices, weights.values, lines, strict=True):
        if vertex in sums and options.repeated_weights != "sum":
            raise InputError(
                f"line {line}: the vertex {quote(vertex)} is listed twice: to add its weights up, "
                "say ",
                Option("repeated_weights", "sum"),
            )
        sums[vertex] = sums.get(vertex, 0) + weight
    values = tuple(ratio(total.numerator, total.denominator) for total in sums.values())
    return list(sums), Column(values, weights.unit)
