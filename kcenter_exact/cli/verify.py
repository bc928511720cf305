"""`kcenter verify`."""

from collections.abc import Iterator
from contextlib import contextmanager
from os.path import isdir
from pathlib import Path

import click
from click.core import ParameterSource

from kcenter_exact import checker
from kcenter_exact.cli.help import CommandWithHeadings
from kcenter_exact.cli.options import Reader, takes_reader
from kcenter_exact.cli.progress import progress
from kcenter_exact.cli.wording import echo, with_decimal
from kcenter_exact.coq import Question, QuestionKind, ask, objection, verdicts
from kcenter_exact.core.display import counted
from kcenter_exact.core.files import file_name, read_bytes
from kcenter_exact.core.model import Cover, Instance, Solution
from kcenter_exact.errors import InputError, at, printable
from kcenter_exact.formats import is_vector, parse_json, read_claim
from kcenter_exact.verifying import checker_claim

_AGREES = "second opinion: the checker extracted from Coq agrees"


@click.command(
    "verify",
    cls=CommandWithHeadings,
    epilog="kcenter verify roads.csv solution.json -k 3\nkcenter verify suite",
)
@click.argument("instance")
@click.argument("solution", required=False)
@takes_reader
@click.option(
    "--second-opinion",
    "program",
    metavar="PROGRAM",
    help="Also ask the checker that is proved in Coq. "
    "`python -m kcenter_exact.coq PROGRAM` builds it.",
)
@click.pass_context
def command(
    context: click.Context, instance: str, solution: str | None, reader: Reader, program: str | None
) -> None:
    """Check a certificate, a test vector or a folder of vectors.

    INSTANCE is read as by `kcenter solve`. SOLUTION is JSON, as `solve --json` and `cover --json`
    print it. Either may be - for standard input. A vector or a folder is given alone.
    """
    if solution is not None:
        holds = _check(read_question(reader, instance, solution), program)
    elif _has_instance_options(context):
        raise click.UsageError(
            "SOLUTION is needed too: a vector or a folder of them takes no options"
        )
    elif isdir(instance):
        holds = _check_suite(Path(instance), program)
    else:
        holds = all(_check(question, program) for question in _read_vector(instance))
    if not holds:
        raise click.exceptions.Exit(1)


@contextmanager
def own_certificate() -> Iterator[None]:
    """Stop with status 1, and without an answer, if the checker rejects what a solver found."""
    try:
        yield
    except checker.CertificateError as error:
        message = f"the answer failed its own check, which is a bug in kcenter-exact: {error}"
        raise click.ClickException(printable(message)) from None


def read_question(reader: Reader, instance_file: str, solution_file: str) -> Question:
    """Read an instance, and a solution or a cover."""
    if instance_file == solution_file == "-":
        raise InputError("standard input cannot hold both the instance and the solution")
    instance = reader.instance(instance_file)
    claim, is_cover = read_claim(solution_file)
    k = reader.k
    if is_cover and k not in (None, len(claim.centers)):
        raise click.UsageError(
            f"-k {k} does not fit the cover, which claims that the fewest is "
            f"{counted(len(claim.centers), 'new center')}; a cover needs no -k"
        )
    return ask("cover" if is_cover else "solution", instance, claim)


def _check(question: Question, program: str | None) -> bool:
    with progress("Checking the certificate"):
        error = objection(question)
        opinions = [] if program is None else verdicts(program, [question])
    for opinion in opinions:
        _compare("the certificate", error is None, opinion)
    radius = with_decimal(question.claim.radius)
    if error:
        echo(f"invalid: {printable(error)}")
    elif question.kind == "cover":
        echo(f"valid: the radius {radius} needs exactly {counted(question.k, 'new center')}")
    else:
        echo(f"valid: the radius {radius} is optimal")
    if opinions:
        echo(_AGREES)
    return error is None


def _check_suite(folder: Path, program: str | None) -> bool:
    from kcenter_exact.vectors import saved_cases, verify_suite

    try:
        with progress("Checking the vectors"):
            summary = verify_suite(folder)
    except checker.CertificateError as error:
        echo(f"invalid: {printable(error)}")
        return False
    if program is None:
        echo(summary)
        return True
    labels = []  # for each case, its file and the verdict of checker.py

    def questions() -> Iterator[Question]:
        for name, instance, answer, valid in saved_cases(folder):
            question = _question(instance, answer)
            holds = valid or objection(question) is None  # a forged vector may have good cases too
            labels.append((printable(folder / name), holds))
            yield question

    with progress("Asking for the second opinion"):
        opinions = verdicts(program, questions())
    for (name, valid), opinion in zip(labels, opinions, strict=True):
        _compare(name, valid, opinion)
    echo(summary, f"{_AGREES} on {counted(len(dict(labels)), 'vector')}")
    return True


def _compare(subject: str, holds: bool, opinion: str) -> None:
    if holds != (opinion == "valid"):
        raise click.ClickException(
            f"the two checkers disagree on {subject}, which is a bug in kcenter-exact: checker.py "
            f"says '{'valid' if holds else 'invalid'}', and the extracted checker '{opinion}'"
        )


def _has_instance_options(context: click.Context) -> bool:
    names = context.params.keys() - {"instance", "program"}
    return any(context.get_parameter_source(name) is not ParameterSource.DEFAULT for name in names)


def _read_vector(file: str) -> list[Question]:
    from kcenter_exact.vectors import read_vector

    with at(file_name(file)):
        data = read_bytes(file)
        if not (b"kcenter-vector" in data and is_vector(parse_json(data))):
            raise InputError("it is not a folder or a test vector, so SOLUTION is needed too")
        return [_question(instance, answer) for _, instance, answer in read_vector(data).parts]


def _question(instance: Instance, answer: Solution | Cover) -> Question:
    kind: QuestionKind = "cover" if isinstance(answer, Cover) else "solution"
    return ask(kind, instance, checker_claim(answer))
