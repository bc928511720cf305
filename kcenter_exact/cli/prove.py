"""`kcenter prove`."""

import click
from click.core import ParameterSource

from kcenter_exact.cli.help import CommandWithHeadings
from kcenter_exact.cli.options import Reader, takes_reader
from kcenter_exact.cli.progress import progress
from kcenter_exact.cli.verify import own_certificate, read_question
from kcenter_exact.coq import Question, ask, check_size, objection, rewritten, theorem_file
from kcenter_exact.core.files import file_name, read_bytes
from kcenter_exact.core.model import Instance
from kcenter_exact.errors import at, printable
from kcenter_exact.solving import METHODS, Method, solve
from kcenter_exact.verifying import checker_claim


@click.command(
    "prove",
    cls=CommandWithHeadings,
    epilog="kcenter prove tree.nwk -k 3 > answer.v && coqc answer.v\n"
    "kcenter prove --rewrite received.v > mine.v && coqc mine.v",
)
@click.argument("file")
@click.argument("solution", required=False)
@takes_reader
@click.option(
    "--method",
    type=click.Choice(METHODS),
    help="The algorithm, if no SOLUTION is given; all give the same answer. [default: auto]",
)
@click.option(
    "--rewrite",
    is_flag=True,
    help="FILE is a Coq file that someone sent you. Print one with its data and none of its code.",
)
@click.pass_context
def command(
    context: click.Context,
    file: str,
    solution: str | None,
    reader: Reader,
    method: Method | None,
    rewrite: bool,
) -> None:
    """Print a Coq file that proves the answer optimal.

    FILE is read as by `kcenter solve`, and solved unless SOLUTION is given: JSON, as `solve --json`
    and `cover --json` print it. Either may be - for standard input. Only checking needs Coq.
    """
    if rewrite:
        text = _rewritten(context, file)
    elif solution is None:
        text = theorem_file(_solved(reader.instance(file), method or "auto"))
    elif method is not None:
        raise click.UsageError("--method has no use with SOLUTION, since nothing is solved")
    else:
        text = theorem_file(_checked(read_question(reader, file, solution)))
    click.echo(text, nl=False)


def _solved(instance: Instance, method: Method) -> Question:
    check_size(instance, instance.required_k())
    with progress(f"Solving {len(instance.tree):,} vertices"), own_certificate():
        question = ask("solution", instance, checker_claim(solve(instance, method=method)))
        check_size(instance, question.k, question.claim)
        if error := objection(question):
            raise error
    return question


def _checked(question: Question) -> Question:
    check_size(question.instance, question.k, question.claim)
    if error := objection(question):
        raise click.ClickException(f"the certificate is invalid: {printable(error)}")
    return question


def _rewritten(context: click.Context, file: str) -> str:
    others = context.params.keys() - {"file", "rewrite", "quiet"}
    if any(context.get_parameter_source(name) is not ParameterSource.DEFAULT for name in others):
        raise click.UsageError("--rewrite takes only FILE, which holds the instance and the answer")
    with at(file_name(file)):
        received = read_bytes(file).decode(errors="replace").replace("\r\n", "\n")
        text, claim = rewritten(received)
    click.echo(f"The new file claims that {claim}.", err=True)
    if text != received:
        click.echo(
            "Note: the received file differs from it outside Part 2, so another version wrote it "
            "or it was changed. It may claim something else; believe only the new file.",
            err=True,
        )
    return text
