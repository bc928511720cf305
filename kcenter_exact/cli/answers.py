"""What `solve` and `cover` share: `--answer`, `--assign`, and printing the answers."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeVar

import click
from click.core import ParameterSource

from kcenter_exact.cli.progress import progress
from kcenter_exact.cli.wording import echo
from kcenter_exact.contest import Answer, parse_answer, write_output
from kcenter_exact.core.files import write_new
from kcenter_exact.core.model import Cover, Instance, Solution
from kcenter_exact.formats import assignment_table, dumps, solution_document
from kcenter_exact.solving import assign

_Right = TypeVar("_Right", Solution, Cover)


class AnswerText(NamedTuple):
    """The value of `--answer`, and whether it was typed or came from a problem file."""

    text: str | None
    is_typed: bool


def _answer_text(context: click.Context, _: click.Parameter, text: str | None) -> AnswerText:
    source = context.get_parameter_source("answer_form")
    return AnswerText(text, source == ParameterSource.COMMANDLINE)


answer_option = click.option(
    "--answer",
    "answer_form",
    callback=_answer_text,
    metavar="TEXT",
    help="Print only these words, as a contest program would: radius, count, center... and so on.",
)


def read_form(given: AnswerText, is_cover: bool, rival: str | None) -> Answer | None:
    """Return the form, if any. An option that is its `rival` overrides a problem file's."""
    if rival and given.is_typed:
        raise click.UsageError(f"give either --answer or {rival}")
    return None if given.text is None or rival else parse_answer(given.text, is_cover)


def print_answers(
    answers: Sequence[tuple[Instance, _Right]],
    form: Answer | None,
    as_json: bool,
    describe: Callable[[Instance, _Right], Iterable[str]],
) -> None:
    if form is not None:
        echo("".join(write_output(form, *answer) for answer in answers).removesuffix("\n"))
        return
    for number, (instance, right) in enumerate(answers, 1):
        if as_json:
            click.echo(dumps(solution_document(right)), nl=False)
        else:
            echo(*[f"Case {number:,}:"] * (len(answers) > 1), *describe(instance, right))


def _is_csv(_: click.Context, __: click.Parameter, path: str | None) -> str | None:
    if path is not None and (path == "-" or path.lower().endswith((".xlsx", ".xls", ".json"))):
        raise click.BadParameter("it writes a CSV file: give a name such as served.csv")
    return path


assign_option = click.option(
    "--assign",
    callback=_is_csv,
    metavar="OUT.csv",
    help="Also write each vertex's nearest center, distance and cost.",
)


def save_assignment(
    instance: Instance, answer: Solution | Cover, path: str | None, force: bool
) -> None:
    if path is not None:
        with progress("Assigning"):
            assigned = assign(instance, answer)
            write_new(path, assignment_table(instance.tree, assigned), force)
