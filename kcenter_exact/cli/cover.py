"""`kcenter cover`."""

import click

from kcenter_exact import checker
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
from kcenter_exact.cli.wording import describe_cover
from kcenter_exact.core.model import Cover, Instance
from kcenter_exact.core.rationals import Number, exact
from kcenter_exact.errors import NoCoverError
from kcenter_exact.solving import cover
from kcenter_exact.verifying import checker_instance, verify_cover

_EXAMPLE = "kcenter cover roads.csv --radius 2.5 --sites vertices"


@click.command("cover", cls=CommandWithHeadings, epilog=_EXAMPLE)
@click.option(
    "--radius",
    metavar="R",
    help="The largest weight times distance allowed, unless the file gives one.",
)
@click.argument("file")
@takes_reader_without_k
@click.option("--json", "as_json", is_flag=True, help="Print the cover as JSON.")
@assign_option
@click.option("--force", is_flag=True, help="Let --assign replace a file that exists.")
@answer_option
def command(
    file: str,
    reader: Reader,
    radius: str | None,
    answer_form: AnswerText,
    as_json: bool,
    assign: str | None,
    force: bool,
) -> None:
    """Find the fewest centers for a radius, with a certificate.

    FILE is read as by `kcenter solve`. The certificate is checked before anything is printed.
    """
    reader.check_outputs(file, [assign], force)
    form, answers = read_form(answer_form, True, "--json" if as_json else None), []
    for instance, own in reader.cases(file, every_case=not (as_json or assign)):
        if (asked := own if radius is None else radius) is None:
            raise click.UsageError("Missing option '--radius'.")
        answers.append((instance, _certified(instance, asked)))
    save_assignment(*answers[0], assign, force)
    print_answers(answers, form, as_json, describe_cover)


def _certified(instance: Instance, radius: Number) -> Cover:
    with progress(f"Covering {len(instance.tree):,} vertices") as show, own_certificate():
        try:
            found = cover(instance, radius)
        except NoCoverError as error:
            checker.check_no_cover(checker_instance(instance), exact(radius), error.vertex)
            raise
        show("Checking the certificate")
        verify_cover(instance, found)
    return found
