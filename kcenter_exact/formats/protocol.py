"""Read the text protocol, or a contest's file in another layout."""

from dataclasses import replace

from kcenter_exact.contest import (
    PROTOCOL,
    Case,
    Conventions,
    Layout,
    numerals,
    parse_layout,
    read_input,
)
from kcenter_exact.core.model import Instance
from kcenter_exact.core.tree import reweighed
from kcenter_exact.errors import quote
from kcenter_exact.formats.shared.settings import Asked, Settings


def read_protocol(text: str, settings: Settings | None = None) -> Instance:
    """Read a case, whose vertices are named by their numbers. Raises `InputError`.

    It is also put in the settings' `account`, with its radius, and with the others if `every_case`
    is wanted.
    """
    settings = settings or Settings()
    layout = PROTOCOL if settings.layout is None else parse_layout(settings.layout)
    conventions = Conventions(_first_vertex(settings), settings.existing_count, settings.amount)
    cases, account = read_input(layout, text, conventions), settings.account
    if settings.tree is not None or not settings.every_case:
        cases = [cases[settings.chosen_tree(len(cases))]]
    account.cases = [_asked(layout, case, settings) for case in cases]
    if layout != PROTOCOL:
        several = f"{len(cases):,} cases in " if len(cases) > 1 else ""
        account.format = f"{several}the layout {quote(str(layout))}"
    if not layout.has_lengths:
        account.lengths = "all lengths 1"
    if "w" not in layout:
        account.weights = f"all weights {settings.usual_weight()}"
    if settings.demands == "leaves":
        account.weights += ", but 0 off the leaves"
    return account.cases[0].instance


def _asked(layout: Layout, case: Case, settings: Settings) -> Asked:
    if settings.demands == "leaves":
        case = case.with_demands_on_leaves()
    first = _first_vertex(settings)
    instance = case.instance(numerals(range(first, first + case.size)))
    if "k" not in layout.words:
        instance = replace(instance, k=None)
    if "w" not in layout and (usual := settings.usual_weight()) != 1:
        tree = reweighed(instance.tree, [usual * weight for weight in instance.tree.weights])
        instance = replace(instance, tree=tree)
    return Asked(instance, case.radius)


def _first_vertex(settings: Settings) -> int:
    return 1 if settings.first_vertex is None else settings.first_vertex
