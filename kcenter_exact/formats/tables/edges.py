"""An edge table: a row for each edge, with its two ends and its length."""

from collections.abc import Sequence
from itertools import chain

from kcenter_exact.core.columns import Column
from kcenter_exact.core.display import listing
from kcenter_exact.core.rooting import number_ends
from kcenter_exact.core.tree import Tree
from kcenter_exact.errors import InputError, quote
from kcenter_exact.formats.shared import joining, selecting, units
from kcenter_exact.formats.shared.selecting import Records, rows_with
from kcenter_exact.formats.shared.settings import Settings
from kcenter_exact.formats.shared.titles import WEIGHT, plain
from kcenter_exact.formats.tables import body
from kcenter_exact.formats.tables.columns import Layout
from kcenter_exact.formats.tables.headers import EDGES, WEIGHTS, Request, are_usual_ends
from kcenter_exact.formats.tables.layout import find_layout
from kcenter_exact.formats.tables.markers import without_roots
from kcenter_exact.formats.tables.splitting import Row


def read_edges(text: str, settings: Settings) -> Tree | None:
    """Return the tree of an edge table, or None if the table has only a header."""
    text = body.undecorated(text)
    request = Request.of(EDGES, settings.columns, settings.length)
    layout, sample = find_layout(text, request, settings)
    asked = selecting.asked_columns(body.titles_of(layout), settings)
    records = body.collect(text, layout, sample, asked, settings)
    if not records.places:
        settings.account.lengths = "no edges"
        return None
    records, advice = _without_counting_header(records, layout, settings)
    totals = body.totals_among(_unjoined(records, layout, settings), records, layout, settings)
    records = records.drop(totals)
    everyone = chain(*(records.columns[key] for key in layout.keys))
    records, roots = without_roots(selecting.select(records, settings), layout, settings)
    body.check_vertices_are_given(records, layout.keys)
    if not records.places and not roots:
        return None

    used = {*layout.keys, layout.number, *asked}
    if layout.number is None:
        settings.account.lengths, lengths = "all lengths 1", Column((1,) * len(records.places))
    else:
        lengths = body.amounts(records, layout, layout.number, settings)
        settings.account.lengths = units.source_of(records, layout.number, "length", settings)
        used.add(units.unit_column(records, layout.number, "length"))
    advice += selecting.mind_status(records, used, settings)
    us, vs = (records.columns[key] for key in layout.keys)
    if not layout.header and layout.delimiter == " " and us and us[0] == str(len(us)):
        advice += "; if its first line gives n and k, describe the file with --layout"
    edges = joining.Edges.of(us, vs, lengths, roots, records.places)
    tree = joining.join(edges, roots, settings, advice)
    if layout.question and us:  # asked only now, because no answer to it would mend a cycle
        raise InputError(layout.question)

    joining.note_left_out(everyone, tree, settings)
    others = [column for column in range(layout.width) if column not in used]
    if us and not (request.names or request.positions or request.number_name):
        _note_unit_lengths(records, layout, lengths, others, sample, settings)
    elif us and layout.number is None:
        settings.notes.append("no column gives lengths, so every edge has length 1")
    _note_odd_ends(records, layout, settings)
    _note_unread_weights([records.title(column) for column in others], settings)
    settings.account.unused += body.unused_columns(records, others)
    return joining.with_equal_weights(tree, settings)


def _without_counting_header(
    records: Records, layout: Layout, settings: Settings
) -> tuple[Records, str]:
    """A first row 0,1,2 is pandas' header if it cannot be an edge. Also returns advice on it."""
    if not layout.may_be_header or (layout.width, layout.delimiter) == (2, " "):
        return records, ""
    line, titles = records.places[0], ",".join(map(str, range(min(layout.width, 3))))
    names, us, vs = number_ends(*(records.columns[key] for key in layout.keys))
    is_apart = 0 not in us[1:] and 0 not in vs[1:] and 1 not in us[1:] and 1 not in vs[1:]
    pairs = set(zip(us[1:], vs[1:], strict=True))
    is_two_way = all((v, u) in pairs for u, v in pairs - {(1, 0)}) and (1, 0) in pairs
    if layout.width == 2 or layout.delimiter == " ":  # here an edge from 0 to 1 is too common
        closes_cycle = bool(pairs & {(0, 1), (1, 0)})
    else:
        piece = joining.pieces(len(names), us[1:], vs[1:])
        closes_cycle = piece[0] == piece[1]
    if is_apart or (closes_cycle and not (is_two_way and (0, 1) not in pairs)):
        settings.notes.append(f"line {line} cannot be an edge, so it is read as pandas' header")
        return records.drop([0]), ""
    advice = f"if it is the header that pandas gives unnamed columns, say --columns {titles}"
    if settings.columns is None or layout.width > 3:
        settings.notes.append(f"line {line} is read as an edge: {advice}")
    return records, f"; line {line} is read as an edge: {advice}"


def _unjoined(records: Records, layout: Layout, settings: Settings) -> list[int]:
    """Return the rows that are no whole edge, and whose label is no vertex of another row."""
    us, vs = (records.columns[key] for key in layout.keys)
    needed = [us, vs] if layout.number is None else [us, vs, records.columns[layout.number]]
    rows = {row for cells in needed for row in rows_with(cells, "")}
    last = len(us) - 1
    ends = {us[last], vs[last]}
    if any(map(body.TOTAL.search, ends)) and ends.isdisjoint(chain(us[:last], vs[:last])):
        rows.add(last)
    elif last > 1 and body.TOTAL.fullmatch(us[last]):  # its other cell may count the rows
        rows.update([last] if body.ends_with_sum(records, layout, settings) else [])
    if not rows or not last:
        return []
    whole = records.drop(rows)
    labels = {us[row] or vs[row] for row in rows}
    known = {name for key in layout.keys for name in labels.intersection(whole.columns[key])}
    return [row for row in rows if (us[row] or vs[row]) not in known]


def _note_unit_lengths(
    records: Records,
    layout: Layout,
    lengths: Column,
    others: Sequence[int],
    sample: Sequence[Row],
    settings: Settings,
) -> None:
    """Say so if all lengths are 1 for want of better, and name the columns that may be better."""
    is_weight = layout.number is not None and WEIGHT.fullmatch(plain(records.title(layout.number)))
    if layout.number is not None and not (is_weight and set(lengths.values) == {lengths.unit}):
        return
    with_units = {
        column
        for row in sample
        for column, cell in enumerate(row.cells)
        if cell[-1:].isalpha() and units.looks_measured(cell)
    }
    rivals = [column for column in others if column in with_units]
    offer = f"; to use {listing(rivals, records.called)}, name it with --length" if rivals else ""
    if layout.number is None:
        settings.notes.append(f"no column gives lengths, so every edge has length 1{offer}")
    elif offer:
        source = records.called(layout.number)
        settings.notes.append(f"going by {source}, every edge has length 1{offer}")


def _note_odd_ends(records: Records, layout: Layout, settings: Settings) -> None:
    """A table that has lost its column "to" still has two columns beside the lengths."""
    titles = [plain(records.title(key)) for key in layout.keys]
    is_end = [title in ("from", "to", "source", "target") for title in titles]
    if settings.columns is None and any(is_end) and not are_usual_ends(*titles):
        ends = " and ".join(map(records.called, layout.keys))
        settings.notes.append(f"the ends of the edges are read from {ends}")


def _note_unread_weights(titles: Sequence[str], settings: Settings) -> None:
    if settings.weights is None and (found := Request(WEIGHTS).number_columns(titles)):
        settings.notes.append(
            f"the column {quote(titles[found[0]])} is not read: vertices are weighed with "
            "--weights TABLE"
        )
