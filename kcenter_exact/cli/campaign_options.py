"""The options that `kcenter vectors`, `test` and `judge` share."""

from collections.abc import Callable
from typing import TypeVar

import click

from kcenter_exact.model import SITES
from kcenter_exact.vectors import Profile
from kcenter_exact.vectors.plan import DEFAULT_COUNT

_Command = TypeVar("_Command", bound=Callable[..., None])

_RANGES = {
    "--vertices": f"Vertices in a tree.  [default: {Profile().vertices}]",
    "--centers": "New centers, k.  [default: 0 to the most vertices]",
    "--existing-count": f"Existing centers.  [default: {Profile().existing_count}]",
    "--weight-range": f"Vertex weights.  [default: {Profile().weight_range}]",
    "--length-range": f"Edge lengths.  [default: {Profile().length_range}]",
}

sites_option = click.option(
    "--sites",
    type=click.Choice(SITES),
    default="anywhere",
    show_default=True,
    help="Where new centers may stand.",
)
tolerance_option = click.option(
    "--tolerance", default="0", metavar="T", help="Allow an error of T × max(1, radius)."
)


def campaign_options(command: _Command) -> _Command:
    """Add `--seed`, `--count` and the profile, whose options are named as in `Profile`."""
    options = [
        click.option("--seed", default=0, show_default=True, help="Chooses the vectors."),
        click.option("--count", default=DEFAULT_COUNT, show_default=True, help="Valid vectors."),
        sites_option,
        *(click.option(name, metavar="LO..HI", help=text) for name, text in _RANGES.items()),
    ]
    for option in reversed(options):
        command = option(command)
    return command


def read_profile(options: dict[str, str | None]) -> Profile:
    return Profile(**{name: value for name, value in options.items() if value is not None})
