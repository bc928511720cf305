"""Cells that stand for no vertex: the parent of a root, and the outlet of a river."""

import re
from collections.abc import Sequence

from kcenter_exact.core.vocabulary import plain
from kcenter_exact.errors import InputError, Message, Option, quote
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.joining import CHOOSE_COMPONENT
from kcenter_exact.formats.shared.names import canonical
from kcenter_exact.formats.shared.records import Records, rows_with
from kcenter_exact.formats.tables.body import check_vertices_are_given
from kcenter_exact.formats.tables.headers import PARENTS, are_usual_ends, flows_into
from kcenter_exact.formats.tables.shape import TableShape

_OWN_ROW = "a vertex with a name like NA or -1 needs a row of its own"
_MOST_MARKERS = 20  # more than that are ids, and each costs a pass
_NO_PARENT = ("na", "n/a", "#n/a", "<na>", "nan", "null", "none", "\\n", "-1")
_MARKER = re.compile(
    r"0++|-[0-9]*+|9{4,}|root|out(let)?|sea|ocean|sink|nil|" + "|".join(map(re.escape, _NO_PARENT))
)
_MISSING = {"NA", "N/A", "NaN", "nan", "NULL", "null", "None", "<NA>", "#N/A", "#REF!", "#VALUE!"}
_COMMONEST = _MISSING | {
    number + ending for number in ("0", "-1", "-99", "-999", "-9999") for ending in ("", ".0")
}


def without_roots(
    records: Records, shape: TableShape, options: ReadOptions, report: ReadReport
) -> tuple[Records, list[str]]:
    """Return the rows that are edges, and the vertices of those that only name a root.

    Raises `InputError` if a marker would join several rivers into one.
    """
    for own, other in (shape.keys, shape.keys[::-1]):
        titles = records.title(other), records.title(own)
        is_parent = plain(titles[0]) in PARENTS and plain(titles[1]) not in PARENTS
        if is_parent or flows_into(*titles) or _looks_like_rivers(records, own, other):
            check_vertices_are_given(records, [own])
            ids = records.columns[own]
            rows = _root_rows(records, ids, records.columns[other], is_parent, options, report)
            lengths = [] if shape.number is None else records.columns[shape.number]
            if lengths and any(re.search("[1-9]", lengths[row]) for row in rows):
                report.unused.append("the length in the root's row")
            return records.drop(rows), [ids[row] for row in rows]
    for own, other in (shape.keys, shape.keys[::-1]):
        _mind_markers(records, own, other, report)
    return records, []


def has_plain_ends(shape: TableShape) -> bool:
    """Say whether the titles show that every row is an edge, and none is a root's."""
    u, v = map(shape.title, shape.keys)
    return not ({plain(u), plain(v)} & PARENTS or flows_into(u, v) or flows_into(v, u))


def _looks_like_rivers(records: Records, own: int, other: int) -> bool:
    """Under titles of any language, several distinct ids point to a number such as -1."""
    titles, targets = (records.title(own), records.title(other)), records.columns[other]
    if not all(titles) or are_usual_ends(*titles):
        return False
    ids = records.columns[own]
    is_shared = any(targets.count(name) > 1 for name in _COMMONEST & {*targets} if name[0] == "-")
    return is_shared and len(set(ids)) == len(ids) and all(name[:1].isdigit() for name in ids)


def _root_rows(
    records: Records,
    ids: Sequence[str],
    targets: Sequence[str],
    is_parent: bool,
    options: ReadOptions,
    report: ReadReport,
) -> list[int]:
    """In a table where each row points to its parent, or downstream, find those that do not."""
    rowless = set(targets).difference(ids)
    aliases = {target: canonical(target) for target in rowless}
    is_respelt = rowless.issuperset(targets)  # as when pandas has made floats of the column
    pairs = enumerate(zip(ids, map(aliases.get, targets) if is_respelt else targets, strict=True))
    roots = [row for row, (own, target) in pairs if target in ("", own)]
    markers = sorted(name for name in rowless if _MARKER.fullmatch(aliases[name].lower()))
    for marker in markers[:_MOST_MARKERS]:
        if aliases[marker] in ids:
            continue
        rows = list(rows_with(targets, marker))
        if is_parent and aliases[marker].lower() in _NO_PARENT:
            report.note(f"the parent {quote(marker)} is read as no parent; {_OWN_ROW}")
            roots += rows
        else:
            roots += _other_trees(marker, rows, ids, targets, is_parent, options, report)
    if not is_parent and len(rowless) == 1 and not markers:
        (end,) = rowless
        if end and targets.count(end) > 1:
            advice = "if it only marks the outlet of separate rivers, leave those cells empty"
            report.note(f"{quote(end)} has no row, and is read as a vertex: {advice}")
    if len(roots) > 1 and options.component is None:
        first, second = sorted(roots)[:2]
        cause = "two roots" if is_parent else "two outlets"
        lacking = f"a parent ({_OWN_ROW})" if is_parent else "a reach downstream"
        raise InputError(
            f"line {records.places[second]}: {cause}: neither {quote(ids[first])} nor "
            f"{quote(ids[second])} has {lacking}: ",
            CHOOSE_COMPONENT,
        )
    return roots


def _other_trees(
    marker: str,
    rows: Sequence[int],
    ids: Sequence[str],
    targets: Sequence[str],
    is_parent: bool,
    options: ReadOptions,
    report: ReadReport,
) -> list[int]:
    """A marker is a vertex, at the end of one tree. Return the rows where other trees reach it."""
    role = "root" if is_parent else "outlet"
    if len(rows) > 1 and options.component is not None:
        onward = dict(zip(map(canonical, ids), map(canonical, targets), strict=True))
        last = canonical(str(options.component))
        if last not in onward:
            return []
        for _ in onward:  # a bound, in case of a cycle
            last = onward[last] if onward[last] in onward else last
        report.note(f"{quote(marker)} is read as a separate {role} for each tree")
        return [row for row in rows if canonical(ids[row]) != last]
    if len(rows) > 1 and not is_parent:
        raise InputError(
            f"{quote(ids[rows[0]])} and {quote(ids[rows[1]])} both flow to {quote(marker)}, which "
            f"has no row and seems to mark the outlet of each river: ",
            CHOOSE_COMPONENT,
            ", or say ",
            Option("component", canonical(marker)),
            " if the rivers do meet there",
        )
    advice = Message(f"if it only marks {len(rows):,} separate roots, ", CHOOSE_COMPONENT)
    if len(rows) == 1:
        advice = Message(
            f"if it only marks that {quote(ids[rows[0]])} is the {role}, leave the cell empty"
        )
    report.note(f"{quote(marker)} has no row, and is read as the {role} vertex: ", advice)
    return []


def _mind_markers(records: Records, own: int, other: int, report: ReadReport) -> None:
    """Under other titles, a marker shows by being only in one column, beside distinct ids."""
    ids, targets = records.columns[own], records.columns[other]
    for marker in sorted(_COMMONEST.intersection(targets)):
        name, rows = canonical(marker), list(rows_with(targets, marker))
        if marker in ids or name in ids or (marker not in _MISSING and len(set(ids)) < len(ids)):
            continue
        if name == "0" and (len(rows) == 1 or _counts_from_zero(records, own, other)):
            continue
        report.note(
            f"{quote(marker)} is read as a vertex, on {len(rows):,} of the edges: if it only marks "
            "a root or an outlet, call its column 'parent' or 'downstream'"
            + "; if a name is missing, mend the table"
            * (marker in _MISSING)
        )


def _counts_from_zero(records: Records, own: int, other: int) -> bool:
    """Say whether 0 is most likely an ordinary vertex."""
    titles = records.title(own), records.title(other)
    is_end = plain(titles[1]) == "tonode"  # as hydrologists call it, whose 0 is the outlet
    is_plain = (are_usual_ends(*titles) and not is_end) or not any(titles)
    return (
        is_plain
        and str(len(records.places)) in records.columns[own]
        and "1" in records.columns[own]
    )
