"""`kcenter prove`."""

import click

from kcenter_exact.cli.options import load_instance, takes_instance_options
from kcenter_exact.cli.progress import progress
from kcenter_exact.cli.verify import own_certificate, read_question
from kcenter_exact.coq.questions import Question, ask, objection
from kcenter_exact.coq.size import check_size, check_vertices
from kcenter_exact.coq.theorem import theorem_file
from kcenter_exact.core.model import Instance
from kcenter_exact.errors import printable
from kcenter_exact.solving import METHODS, Method, solve
from kcenter_exact.verifying import checker_claim


@click.command("prove")
@click.argument("file")
@click.argument("solution", required=False)
@takes_instance_options
@click.option(
    "--method",
    type=click.Choice(METHODS),
    help="The algorithm, if no SOLUTION is given; all give the same answer. [default: auto]",
)
def command(file: str, solution: str | None, method: Method | None) -> None:
    """Print a Coq file that proves the answer optimal.

    FILE is read as by `kcenter solve`, and solved unless SOLUTION is given: JSON, as `solve --json`
    and `cover --json` print it. Either may be - for standard input. Only checking needs Coq:

    \b
        kcenter prove tree.nwk -k 3 > answer.v
        coqc answer.v
    """
    if solution is None:
        question = _solved(load_instance(file), method or "auto")
    elif method is not None:
        raise click.UsageError("--method has no use with SOLUTION, since nothing is solved")
    else:
        question = read_question(file, solution)
        if error := objection(question):
            raise click.ClickException(f"the certificate is invalid: {printable(error)}")
    check_size(question)
    click.echo(theorem_file(question), nl=False)


def _solved(instance: Instance, method: Method) -> Question:
    tree, k = instance.tree, instance.required_k()
    check_vertices(len(tree))
    with progress(f"Solving {len(tree):,} vertices"), own_certificate():
        answer = solve(tree, k, instance.existing, instance.sites, method)
        question = ask("solution", instance, checker_claim(answer))
        if error := objection(question):
            raise error
    return question
