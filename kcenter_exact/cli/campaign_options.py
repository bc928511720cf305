"""The options that `kcenter vectors`, `test` and `judge` share."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias, TypeVar

import click

from kcenter_exact.cli.problem_files import problem_option
from kcenter_exact.contest.layout import PROTOCOL, parse_layout
from kcenter_exact.contest.spans import parse_span
from kcenter_exact.core.files import file_name, read_bytes
from kcenter_exact.errors import at, printable
from kcenter_exact.formats.shared.decoding import decode
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.samples import as_flags, best_for, cautious, files_of, sample_meanings
from kcenter_exact.vectors.plan import DEFAULT_COUNT, GENERATOR
from kcenter_exact.vectors.profile import DEMANDS, SITES, Options, Profile
from kcenter_exact.vectors.requirements import parse_requirements

Given: TypeAlias = str | tuple[str, ...] | None
_Command = TypeVar("_Command", bound=Callable[..., None])

FORM = ("layout", "answer_form", "first_vertex", "input_file", "output_file")
"""These options say how a program reads and prints, and not which instances it accepts."""

_MOST_RIVALS_SHOWN = 6
_RANGES = {
    "--vertices": f"Vertices in a tree.  [default: {Profile().vertices}]",
    "--centers": "New centers, k.  [default: 0 to the most vertices]",
    "--radius-range": "The radius, r, where the question is how few centers it needs.",
    "--existing-count": f"Existing centers.  [default: {Profile().existing_count}]",
    "--weight-range": f"Vertex weights.  [default: {Profile().weight_range}]",
    "--length-range": f"Edge lengths.  [default: {Profile().length_range}]",
}
_PROFILE = [
    click.option(
        "--layout",
        metavar="TEXT",
        help="The input, in the words n m k r s c t, u v length, parent, w, e and site. A word "
        f"with ... is a list on one line.  [default: {PROTOCOL}]",
    ),
    click.option(
        "--answer",
        "answer_form",  # `judge` has a file called answer
        metavar="TEXT",
        help="The output, in the words radius, diameter, count and center...",
    ),
    click.option(
        "--sample",
        nargs=2,
        metavar="IN ANS",
        help="Work out the layout and the question from a statement's sample.",
    ),
    problem_option,
    click.option("--first-vertex", type=click.Choice(["0", "1"]), help="[default: 1]"),
    click.option("--input-file", metavar="NAME", help="The program reads this file."),
    click.option("--output-file", metavar="NAME", help="The program writes this file."),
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
    *(click.option(name, metavar="LO..HI", help=text) for name, text in _RANGES.items()),
]
_CHOICE_OF_VECTORS = [
    click.option("--seed", default=0, show_default=True, help="Chooses the vectors."),
    click.option("--count", default=DEFAULT_COUNT, show_default=True, help="Valid vectors."),
    click.option(
        "--generator", default=GENERATOR, show_default=True, help="An earlier one keeps its bytes."
    ),
]

tolerance_option = click.option(
    "--tolerance", metavar="T", help="Allow an error of T times max(1, radius).  [default: 0]"
)


def profile_options(command: _Command) -> _Command:
    """Add `--problem`, `--sample` and the options that are named as in `Profile`."""
    for option in reversed(_PROFILE):
        command = option(command)
    return command


def campaign_options(command: _Command) -> _Command:
    """Add the profile, `--seed`, `--count` and `--generator`."""
    for option in reversed(_CHOICE_OF_VECTORS):
        command = option(command)
    return profile_options(command)


def as_options(given: Mapping[str, Given]) -> Options:
    """Keep the options that were given, as text."""
    present = {n.removesuffix("_form"): v for n, v in given.items() if v not in (None, ())}
    return {n: v if isinstance(v, str) else ", ".join(v or ()) for n, v in present.items()}


def settle(
    given: Mapping[str, Given], say: Callable[[str], None], program: Program | None = None
) -> Options:
    """Return the options with what their sample and their words imply, and `say` what it is."""
    options = as_options({name: value for name, value in given.items() if name != "sample"})
    if sample := given["sample"]:
        return _from_sample(options, sample, say, program)
    if "layout" in options and "site" in parse_layout(options["layout"]):
        options.setdefault("sites", "listed")
    if "center" in options.get("answer", "").lower():
        options.setdefault("sites", "vertices")
    return options


def read_text(path: str) -> str:
    with at(file_name(path)):
        return decode(read_bytes(path), notes=[])


def _from_sample(
    options: Options, files: Sequence[str], say: Callable[[str], None], program: Program | None
) -> Options:
    question, answer = map(read_text, files)
    parse_layout(options.get("layout", str(PROTOCOL)))  # or it would seem the sample's fault
    parse_requirements(options.get("require", ()))
    for name in sorted(options.keys() & {flag[2:].replace("-", "_") for flag in _RANGES}):
        parse_span(name, options[name])
    if program and not options.keys() & {"input_file", "output_file"}:
        options = options | files_of(program, question, answer)
    with at(f"the sample {file_name(files[0])}"):
        found = sample_meanings(options, question, answer)
    chosen = best_for(program, found) if program else found[0]
    limits = cautious(chosen)
    say(f"From the sample: {printable(as_flags(chosen.options | limits))}")
    if limits:
        names = ", ".join(f"--{name.replace('_', '-')}" for name in limits)
        say(f"  A sample states no limits, so corners that it lacks are left out. Widen: {names}")
    if rivals := [meaning.options for meaning in found if meaning is not chosen]:
        basis = "The program does best with the above" if program else "The above is likeliest"
        say(f"  {basis}, but the sample also fits:")
        for rival in rivals[:_MOST_RIVALS_SHOWN]:
            say(f"    {printable(as_flags(rival))}")
        if len(rivals) > _MOST_RIVALS_SHOWN:
            say(f"    and {len(rivals) - _MOST_RIVALS_SHOWN:,} more")
    return chosen.options | limits
