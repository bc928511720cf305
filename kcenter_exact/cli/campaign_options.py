"""The options that `kcenter vectors`, `test` and `judge` share. Each is spelt out once, here."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from itertools import chain
from typing import TypeAlias

import click
from click.core import ParameterSource

from kcenter_exact.cli.help import heading
from kcenter_exact.cli.problem_files import problem_option
from kcenter_exact.contest import DEMANDS, PROTOCOL, SITES, Options, Profile
from kcenter_exact.core.files import file_name, read_bytes
from kcenter_exact.errors import at
from kcenter_exact.formats import decode
from kcenter_exact.vectors import DEFAULT_COUNT, GENERATOR

_Command: TypeAlias = Callable[..., None]
_Decorator: TypeAlias = Callable[[_Command], _Command]

FORM = ("layout", "answer", "first_vertex", "input_file", "output_file")
"""These options say how a program reads and prints, and not which instances it accepts."""


@dataclass(frozen=True)
class CampaignOptions:
    """What a command was given, on its command line or in a problem file.

    `options` has those of the profile and of the rules, as text and by their names in Python.
    Each of the `samples` is the path of an input and that of its answer. `typed` names the options
    that stand on the command line itself. `problem` is the path of the problem file.
    """

    options: Options
    samples: tuple[tuple[str, str], ...]
    typed: frozenset[str]
    seed: int
    count: int
    generator: int
    problem: str | None = None

    @property
    def files(self) -> list[str]:
        """The files that these options read, and that no output may replace."""
        return [*filter(None, [self.problem]), *chain.from_iterable(self.samples)]


def _range(flag: str, description: str) -> _Decorator:
    return click.option(flag, metavar="LO..HI", help=description)


_FORM: list[_Decorator] = [
    click.option(
        "--layout",
        metavar="TEXT",
        help="The input, in the words n m k r s c t, u v length, parent child, w, e, site, "
        f'distance... and "text". A word with ... is a list on one line.  [default: {PROTOCOL}]',
    ),
    click.option(
        "--answer",
        "answer_form",  # since `judge` has an argument ANSWER
        metavar="TEXT",
        help="The output, in the words radius, diameter, diameter+1, count, center... and "
        "all-centers.",
    ),
    click.option(
        "--sample",
        nargs=2,
        multiple=True,
        metavar="IN ANS",
        help="Work out the layout and the question from a statement's sample. Repeat it for each.",
    ),
    problem_option,
    heading(
        "How the program reads and writes",
        click.option(
            "--first-vertex",
            type=click.Choice(["0", "1"]),
            help="The number of the first vertex.  [default: 1]",
        ),
        click.option("--input-file", metavar="NAME", help="The program reads this file."),
        click.option("--output-file", metavar="NAME", help="The program writes this file."),
    ),
]
_INSTANCES: _Decorator = heading(
    "Which instances it accepts",
    click.option(
        "--sites",
        type=click.Choice(SITES),
        help="Where new centers may stand.  [default: anywhere]",
    ),
    click.option("--demands", type=click.Choice(DEMANDS), help="Which vertices may have weight."),
    click.option(
        "--require",
        multiple=True,
        metavar="'k < n'",
        help="A comparison among n, k, r, demands, leaves and numbers. Repeat it for each.",
    ),
    _range("--vertices", f"Vertices in a tree.  [default: {Profile().vertices}]"),
    _range("--centers", "New centers, k.  [default: 0 to the most vertices]"),
    _range("--radius-range", "The radius, r, where the question is how few centers it needs."),
    _range("--existing-count", f"Existing centers.  [default: {Profile().existing_count}]"),
    _range("--weight-range", f"Vertex weights.  [default: {Profile().weight_range}]"),
    _range("--length-range", f"Edge lengths.  [default: {Profile().length_range}]"),
)
_CHOICE_OF_VECTORS: _Decorator = heading(
    "Which vectors",
    click.option("--seed", default=0, show_default=True, help="Chooses the vectors."),
    click.option("--count", default=DEFAULT_COUNT, show_default=True, help="How many vectors."),
    click.option(
        "--generator",
        default=GENERATOR,
        show_default=True,
        help="The generator's version. An earlier one gives the vectors that it always gave.",
    ),
)
_RULES: _Decorator = heading(
    "How an output is judged",
    click.option(
        "--tolerance", metavar="T", help="Allow an error of T times max(1, radius).  [default: 0]"
    ),
    click.option(
        "--ratio",
        metavar="R",
        help="Allow a radius, or a count, of up to R times the optimum. 'any' sets no bound.",
    ),
    click.option("--distinct", is_flag=True, help="Printed centers may not repeat."),
    click.option(
        "--find",
        metavar="REGEX",
        help="The answer is what the groups capture, of every match. The rest is ignored.",
    ),
)


def campaign_options(*, vectors: bool, rules: bool) -> _Decorator:
    """Give a command the profile's options, and pass them to it as one record, named `given`.

    `vectors` adds those that choose the vectors, and `rules` those by which an output is judged.
    """
    options = [*_FORM, _INSTANCES, *[_CHOICE_OF_VECTORS] * vectors, *[_RULES] * rules]
    names = _names(options)

    def decorate(command: _Command) -> _Command:
        @click.pass_context
        def run(
            context: click.Context,
            /,
            sample: tuple[tuple[str, str], ...],
            seed: int = 0,
            count: int = DEFAULT_COUNT,
            generator: int = GENERATOR,
            **values: object,
        ) -> None:
            ours = {name: values.pop(name) for name in names if name in values}
            texts = {_in_python(name): _as_text(value) for name, value in ours.items()}
            source = context.get_parameter_source
            typed = frozenset(
                _in_python(name) for name in names if source(name) is ParameterSource.COMMANDLINE
            )
            present = {name: text for name, text in texts.items() if text is not None}
            problem = context.meta.get("problem")
            given = CampaignOptions(present, sample, typed, seed, count, generator, problem)
            command(given=given, **values)

        return _with(options, wraps(command)(run))

    return decorate


def read_text(path: str) -> str:
    with at(file_name(path)):
        return decode(read_bytes(path), notes=[])


def _with(options: list[_Decorator], command: _Command) -> _Command:
    for option in reversed(options):
        command = option(command)
    return command


def _names(options: list[_Decorator]) -> list[str]:
    """Return the names under which click passes these options."""
    return [str(option.name) for option in click.command()(_with(options, lambda: None)).params]


def _in_python(name: str) -> str:
    return name.removesuffix("_form")


def _as_text(value: object) -> str | None:
    """Return None for an option that was not given."""
    if isinstance(value, tuple):
        return ", ".join(value) if value else None
    if isinstance(value, bool):
        return "true" if value else None
    return None if value is None else str(value)
