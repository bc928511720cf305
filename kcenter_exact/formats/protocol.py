"""Read the text protocol, or a contest's file in another layout."""

from dataclasses import replace
from functools import partial

from kcenter_exact.contest import (
    PROTOCOL,
    Case,
    Conventions,
    Layout,
    numerals,
    parse_layout,
    read_input,
)
from kcenter_exact.core.tree import reweighed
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
    instance = case.instance(numerals(range(first, first + case.size)))
    if "k" not in layout.words:
        instance = replace(instance, k=None)
    if "w" not in layout and (usual := options.usual_weight()) != 1:
        tree = reweighed(instance.tree, [usual * weight for weight in instance.tree.weights])
        instance = replace(instance, tree=tree)
    return Asked(instance, case.radius)


def _first_vertex(options: ReadOptions) -> int:
    return 1 if options.first_vertex is None else options.first_vertex
