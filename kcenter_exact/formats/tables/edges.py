"""An edge table: a row for each edge, with its two ends and its length."""

from collections.abc import Sequence
from itertools import chain

from kcenter_exact.core.columns import Column
from kcenter_exact.core.display import counted, listing, number
from kcenter_exact.core.rooting import number_ends
from kcenter_exact.core.tree import Tree
from kcenter_exact.core.vocabulary import WEIGHT, looks_measured, plain
from kcenter_exact.errors import InputError, Message, Option, quote
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared import joining
from kcenter_exact.formats.shared.amounts import source_of, unit_column, with_default
from kcenter_exact.formats.shared.records import (
    Records,
    asked_columns,
    mind_status,
    rows_with,
    select,
)
from kcenter_exact.formats.tables import body
from kcenter_exact.formats.tables.headers import EDGES, WEIGHTS, Request, are_usual_ends
from kcenter_exact.formats.tables.markers import has_plain_ends, without_roots
from kcenter_exact.formats.tables.shape import TableShape, find_shape
from kcenter_exact.formats.tables.splitting import Row, Table
from kcenter_exact.formats.tables.totals import may_be_total, sums_among, totals_among


def read_edges(table: Table, options: ReadOptions, report: ReadReport) -> Tree[str] | None:
    """Return the tree of an edge table, or None if the table has only a header."""
    table = body.undecorated(table)
    request = Request.of(EDGES, options.columns, options.length)
    shape, sample = find_shape(table, request, options, report)
    asked = asked_columns(body.titles_of(shape), options)
    spare = 0 if has_plain_ends(shape) else 1  # the root may have a row
    body.check_row_count(table, shape, spare)
    records = body.collect(table, shape, sample, asked, report)
    if not records.places:
        report.lengths = "no edges"
        return None
    records, advice = _without_counting_header(records, shape, options, report)
    totals = totals_among(_unjoined(records, shape, options), records, shape, options, report, True)
    records = body.with_plain_cells(records.drop(totals), shape, [*shape.keys, *asked])
    report.ends = f"ends from {' and '.join(map(records.called, shape.keys))}"
    everyone = chain(*(records.columns[key] for key in shape.keys))
    records, roots = without_roots(select(records, options), shape, options, report)
    body.check_vertices_are_given(records, shape.keys)
    if not records.places and not roots:
        return None

    used = {*shape.keys, shape.number, *asked}
    lengths = _lengths(records, shape, options, report)
    if shape.number is not None:
        used.add(unit_column(records, shape.number, "length"))
    advice = Message(advice, mind_status(records, used, report))
    us, vs = (records.columns[key] for key in shape.keys)
    if not shape.header and shape.delimiter == " " and us and us[0] == str(len(us)):
        layout = "; if its first line gives n and k, describe the file with "
        advice = Message(advice, layout, Option("layout"))
    edges = joining.Edges.of(us, vs, lengths, roots, records.places)
    tree = joining.join(edges, roots, options, report, advice)
    if shape.question and us:  # asked only now, because no answer to it would mend a cycle
        raise InputError(shape.question)

    joining.note_left_out(everyone, tree, options, report)
    others = [column for column in range(shape.width) if column not in used]
    if us and options.default_length is None:
        is_chosen = bool(request.names or request.positions or request.number_name)
        _note_unit_lengths(records, shape, lengths, [] if is_chosen else others, sample, report)
    _note_odd_ends(records, shape, options, report)
    _note_unread_weights([records.title(column) for column in others], options, report)
    report.unused += body.unused_columns(records, used)
    return joining.with_equal_weights(tree, options, report)


def _lengths(
    records: Records, shape: TableShape, options: ReadOptions, report: ReadReport
) -> Column:
    usual = options.usual_length()
    if shape.number is None:
        length = 1 if usual is None else usual
        report.lengths = f"all lengths {number(length)}"
        return Column((length,) * len(records.places))
    report.lengths = source_of(records, shape.number, "length", options)
    if usual is None or "" not in (cells := records.columns[shape.number]):
        return body.amounts(records, shape, shape.number, options, report)
    filled = body.given_numbers(records, shape, shape.number)
    given = body.amounts(filled, shape, shape.number, options, report)
    report.lengths += f", {number(usual)} for {counted(cells.count(''), 'edge')} without"
    return with_default(given, cells, usual)


def _without_counting_header(
    records: Records, shape: TableShape, options: ReadOptions, report: ReadReport
) -> tuple[Records, Message]:
    """A first row 0,1,2 is pandas' header if it cannot be an edge. Also returns advice on it."""
    if not shape.may_be_header or (shape.width, shape.delimiter) == (2, " "):
        return records, Message()
    line, titles = records.places[0], ",".join(map(str, range(min(shape.width, 3))))
    names, us, vs = number_ends(*(records.columns[key] for key in shape.keys))
    is_apart = 0 not in us[1:] and 0 not in vs[1:] and 1 not in us[1:] and 1 not in vs[1:]
    pairs = set(zip(us[1:], vs[1:], strict=True))
    is_two_way = all((v, u) in pairs for u, v in pairs - {(1, 0)}) and (1, 0) in pairs
    if shape.width == 2 or shape.delimiter == " ":  # here an edge from 0 to 1 is too common
        closes_cycle = bool(pairs & {(0, 1), (1, 0)})
    else:
        piece = joining.pieces(len(names), us[1:], vs[1:])
        closes_cycle = piece[0] == piece[1]
    if is_apart or (closes_cycle and not (is_two_way and (0, 1) not in pairs)):
        report.note(f"line {line} cannot be an edge, so it is read as pandas' header")
        return records.drop([0]), Message()
    advice = Message(
        f"line {line} is read as an edge: "
        "if it is the header that pandas gives unnamed columns, say ",
        Option("columns", titles),
    )
    if options.columns is None or shape.width > 3:
        report.note(advice)
    return records, Message("; ", advice)


def _unjoined(records: Records, shape: TableShape, options: ReadOptions) -> list[int]:
    """Return the rows that are no whole edge, and whose label is no vertex of another row."""
    us, vs = (records.columns[key] for key in shape.keys)
    needed = [us, vs] if shape.number is None else [us, vs, records.columns[shape.number]]
    rows = {row for cells in needed for row in rows_with(cells, "")}
    last = len(us) - 1
    ends = {us[last], vs[last]}
    if any(map(may_be_total, ends)) and ends.isdisjoint(chain(us[:last], vs[:last])):
        rows.add(last)
    elif last > 1 and may_be_total(us[last]) and vs[last] == str(last):  # which counts the rows
        rows.update(sums_among([last], [last], records, shape, options))
    if not rows or not last:
        return []
    whole = records.drop(rows)
    labels = {us[row] or vs[row] for row in rows}
    known = {name for key in shape.keys for name in labels.intersection(whole.columns[key])}
    return [row for row in rows if (us[row] or vs[row]) not in known]


def _note_unit_lengths(
    records: Records,
    shape: TableShape,
    lengths: Column,
    others: Sequence[int],
    sample: Sequence[Row],
    report: ReadReport,
) -> None:
    """Say so if all lengths are 1 for want of better, and name the columns that may be better."""
    is_weight = shape.number is not None and WEIGHT.fullmatch(plain(records.title(shape.number)))
    if shape.number is not None and not (is_weight and set(lengths.values) == {lengths.unit}):
        return
    with_units = {
        column
        for row in sample
        for column, cell in enumerate(row.cells)
        if cell[-1:].isalpha() and looks_measured(cell)
    }
    rivals = [column for column in others if column in with_units]
    offer: list[str | Option] = (
        [f"; to use {listing(rivals, records.called)}, name it with ", Option("length")]
        if rivals
        else []
    )
    if shape.number is None:
        report.note("no column gives lengths, so every edge has length 1", *offer)
    elif offer:
        source = records.called(shape.number)
        report.note(f"going by {source}, every edge has length 1", *offer)


def _note_odd_ends(
    records: Records, shape: TableShape, options: ReadOptions, report: ReadReport
) -> None:
    """A table that has lost its column "to" still has two columns beside the lengths."""
    titles = [plain(records.title(key)) for key in shape.keys]
    is_end = [title in ("from", "to", "source", "target") for title in titles]
    if options.columns is None and any(is_end) and not are_usual_ends(*titles):
        ends = " and ".join(map(records.called, shape.keys))
        report.note(f"the ends of the edges are read from {ends}")


def _note_unread_weights(titles: Sequence[str], options: ReadOptions, report: ReadReport) -> None:
    if options.weights is None and (found := Request(WEIGHTS).number_columns(titles)):
        report.note(
            f"the column {quote(titles[found[0]])} is not read: vertices are weighed with ",
            Option("weights", "TABLE"),
        )
