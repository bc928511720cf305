"""`kcenter solve`."""

from dataclasses import replace
from functools import partial

import click

from kcenter_exact import plots
from kcenter_exact.cli.answers import (
    AnswerText,
    answer_option,
    assign_option,
    print_answers,
    read_form,
    save_assignment,
)
from kcenter_exact.cli.help import CommandWithHeadings
from kcenter_exact.cli.options import Reader, takes_reader_without_k
from kcenter_exact.cli.progress import progress
from kcenter_exact.cli.verify import own_certificate
from kcenter_exact.cli.wording import describe_radii, describe_solution, echo
from kcenter_exact.core.model import Instance, Solution
from kcenter_exact.errors import quote
from kcenter_exact.formats import dumps, radii_document
from kcenter_exact.solving import METHODS, Method, solve
from kcenter_exact.verifying import verify

MAX_RANGE = 10_000
_EXAMPLES = """\
kcenter solve roads.csv --weights towns.csv -k 3 --plot roads.svg
kcenter solve birds.nwk -k 1..10 --sites leaves"""


def _parse_k(context: click.Context, option: click.Option, text: str | None) -> int | range | None:
    if text is None:
        return None
    try:
        ends = [int(end) for end in text.split("..", 1)]
    except ValueError:
        raise click.BadParameter(f"{quote(text)} is not a whole number or a range LO..HI") from None
    if ends[0] < 0:
        raise click.BadParameter(f"{quote(text)} is below 0")
    if len(ends) == 1:
        return ends[0]
    if not 0 <= ends[1] - ends[0] < MAX_RANGE:
        raise click.BadParameter(f"{quote(text)} must rise, over at most {MAX_RANGE:,} values")
    return range(ends[0], ends[1] + 1)


@click.command("solve", cls=CommandWithHeadings, epilog=_EXAMPLES)
@click.option(
    "-k",
    "wanted",
    metavar="K",
    callback=_parse_k,
    help="The number of new centers, or a range such as 1..10 for the radius with each.",
)
@click.argument("file")
@takes_reader_without_k
@click.option(
    "--method",
    type=click.Choice(METHODS),
    default="auto",
    help="The algorithm; all give the same answer. [default: auto]",
)
@click.option(
    "--refine",
    is_flag=True,
    help="Move each center to a best site for its cluster, and place spare ones. Same radius.",
)
@click.option("--json", "as_json", is_flag=True, help="Print the solution as JSON.")
@click.option("--plot", metavar="OUT", help="Also draw it, to an .svg, .png or .pdf file.")
@assign_option
@click.option("--force", is_flag=True, help="Let --plot and --assign replace a file that exists.")
@answer_option
def command(
    file: str,
    reader: Reader,
    wanted: int | range | None,
    method: Method,
    refine: bool,
    answer_form: AnswerText,
    as_json: bool,
    plot: str | None,
    assign: str | None,
    force: bool,
) -> None:
    """Place K centers optimally, with a certificate.

    FILE is an edge table (text or Excel), Newick, NEXUS, GraphML, node-link JSON, a networkx edge
    list, a JSON instance, the text protocol or a contest's file in a --layout; - is standard input.
    The certificate is checked before anything is printed.
    """
    certified = partial(_certified, method=method, refine=refine)
    reader.check_outputs(file, [plot, assign], force)
    if plot is not None:
        plots.check_target(plot, force)
    is_range = isinstance(wanted, range)
    form = read_form(
        answer_form, False, "--json" if as_json else "a range of k" if is_range else None
    )
    cases = reader.cases(file, every_case=not (is_range or as_json or plot or assign))
    if isinstance(wanted, range):
        if assign is not None:
            raise click.UsageError("--assign needs a single k, not a range")
        solutions = {k: certified(cases[0].instance, k) for k in wanted}
        _print_radii(cases[0].instance, solutions, as_json, plot, force)
        return
    if wanted is None and cases[0].instance.k is None and cases[0].radius is not None:
        raise click.UsageError("the file gives a radius, and no k: use `kcenter cover`, or give -k")
    instances = [each if wanted is None else replace(each, k=wanted) for each, _ in cases]
    answers = [(each, certified(each, each.required_k())) for each in instances]
    if plot is not None:
        with progress("Drawing"):
            plots.plot_solution(*answers[0], plot, force)
    save_assignment(*answers[0], assign, force)
    print_answers(answers, form, as_json, describe_solution)


def _print_radii(
    instance: Instance, solutions: dict[int, Solution], as_json: bool, plot: str | None, force: bool
) -> None:
    if plot is not None:
        with progress("Drawing"):
            plots.plot_radii(instance, solutions, plot, force)
    if as_json:
        click.echo(dumps(radii_document(solutions)), nl=False)
    else:
        echo(*describe_radii(solutions))


def _certified(instance: Instance, k: int, method: Method, refine: bool) -> Solution:
    with progress(f"Solving {len(instance.tree):,} vertices, k = {quote(k)}") as show:
        solution = solve(instance, k, method=method, refine=refine)
        show("Checking the certificate")
        with own_certificate():
            verify(instance, k, solution)
    return solution
