"""Read the text protocol, or a contest's file in another of the `layouts`."""

from dataclasses import replace

from kcenter_exact.contest.fields import Fields, numerals
from kcenter_exact.contest.layout import PROTOCOL, Layout, parse_layout
from kcenter_exact.contest.reading import Conventions, read_input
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
    account.cases = [_asked(layout, fields, settings) for fields in cases]
    if layout != PROTOCOL:
        several = f"{len(cases):,} cases in " if len(cases) > 1 else ""
        account.format = f"{several}the layout {quote(str(layout))}"
    if "length" not in layout:
        account.lengths = "all lengths 1"
    if "w" not in layout:
        account.weights = f"all weights {settings.usual_weight()}"
    if settings.demands == "leaves":
        account.weights += ", but 0 off the leaves"
    return account.cases[0].instance


def _asked(layout: Layout, fields: Fields, settings: Settings) -> Asked:
    if settings.demands == "leaves":
        fields = fields.with_demands_on_leaves()
    first = _first_vertex(settings)
    instance = fields.instance(numerals(range(first, first + len(fields.weights))))
    if "w" not in layout and (usual := settings.usual_weight()) != 1:
        tree = reweighed(instance.tree, [usual * weight for weight in instance.tree.weights])
        instance = replace(instance, tree=tree)
    return Asked(instance, fields.radius)


def _first_vertex(settings: Settings) -> int:
    return 1 if settings.first_vertex is None else settings.first_vertex
