"""Read the text protocol, or a contest's file in another layout."""

from functools import partial

from kcenter_exact.contest import (
    PROTOCOL,
    Case,
    Conventions,
    Layout,
    numerals,
    parse_layout,
    read_input,
    shifted,
)
from kcenter_exact.core.columns import Column
from kcenter_exact.core.model import Instance
from kcenter_exact.core.tree import columns_of, tree_from_preorder
from kcenter_exact.errors import quote
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import Asked, ReadReport
from kcenter_exact.formats.shared.amounts import read_amount


def read_protocol(text: str, options: ReadOptions, report: ReadReport) -> list[Asked]:
    """Read the chosen case, or every case. Vertices are named by their numbers."""
    layout = PROTOCOL if options.layout is None else parse_layout(options.layout)
    amount = partial(read_amount, options=options, report=report)
    conventions = Conventions(_first_vertex(options), options.existing_count, amount)
    cases = read_input(layout, text, conventions)
    if options.tree is not None or not options.every_case:
        cases = [cases[options.chosen_tree(len(cases))]]
    if layout != PROTOCOL:
        several = f"{len(cases):,} cases in " if len(cases) > 1 else ""
        report.format = f"{several}the layout {quote(str(layout))}"
    if not layout.has_lengths:
        report.lengths = "all lengths 1"
    if "w" not in layout:
        report.weights = f"all weights {options.usual_weight()}"
    if options.demands == "leaves":
        report.weights += ", but 0 off the leaves"
    return [_asked(layout, case, options) for case in cases]


def _asked(layout: Layout, case: Case, options: ReadOptions) -> Asked:
    if options.demands == "leaves":
        case = case.with_demands_on_leaves()
    first = _first_vertex(options)
    tree = case.tree(first)
    lengths, weights = columns_of(tree)
    if "w" not in layout and (usual := options.usual_weight()) != 1:
        weights = Column.of(usual * weight for weight in weights)
    named = tree_from_preorder(tuple(numerals(tree.vertices)), tree.parents, lengths, weights)
    existing, listed = (numerals(shifted(v, first - 1)) for v in (case.existing, case.listed))
    k = case.k if "k" in layout.words else None
    return Asked(Instance(named, k, existing, listed or case.sites), case.radius)


def _first_vertex(options: ReadOptions) -> int:
    return 1 if options.first_vertex is None else options.first_vertex
