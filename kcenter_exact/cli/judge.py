"""`kcenter judge`, which has the exit codes of testlib or of Kattis, and not our usual ones."""

import os
import sys
from collections.abc import Mapping, Sequence
from contextlib import nullcontext, suppress
from dataclasses import replace
from pathlib import Path
from typing import NoReturn
from xml.sax.saxutils import escape

import click

from kcenter_exact.cli.campaign_options import CampaignOptions, campaign_options
from kcenter_exact.cli.exit_codes import drop_unwritable_output
from kcenter_exact.cli.help import CommandWithHeadings, heading
from kcenter_exact.cli.samples import settle
from kcenter_exact.contest import COUNT, RADIUS, Answer, Profile, answer_form, read_cases
from kcenter_exact.core.display import number
from kcenter_exact.core.files import MAX_VERTICES, check_targets, file_name, read_bytes
from kcenter_exact.core.rationals import Rational, exact, fraction_text
from kcenter_exact.errors import InputError, Option, at, message_of, printable, quote
from kcenter_exact.formats import decode
from kcenter_exact.harness import (
    NO_CENTERS,
    NO_VERDICT,
    Judgement,
    Rules,
    judge,
    near_miss,
    on_centers_in_a_row,
    other_answer_form,
    profile_of,
    ways_out,
)
from kcenter_exact.vectors import SolvedCase, certified

_ACCEPTED, _WRONG, _UNREADABLE, _OUR_FAULT = range(4)
_STATUS_OF: dict[str, int] = {"unreadable": _UNREADABLE, **dict.fromkeys(NO_VERDICT, _OUR_FAULT)}
_LABELS = ("ok", "wrong answer", "wrong output format", "FAIL")
_OUTCOMES = ("accepted", "wrong-answer", "presentation-error", "fail")
_KATTIS = (42, 43, 43, _OUR_FAULT)
_XML = '<?xml version="1.0" encoding="windows-1251"?>'

_KATTIS_FLAGS = ("case_sensitive", "space_change_sensitive")  # neither matters among numbers
_KATTIS_TOLERANCES = {
    "float_tolerance": ("absolute", "relative"),
    "float_absolute_tolerance": ("absolute",),
    "float_relative_tolerance": ("relative",),
}
_KATTIS_ARGUMENTS = (*_KATTIS_FLAGS, *_KATTIS_TOLERANCES)
_SPARE_BYTES = 2**24  # an output may be so much longer than a right one
_LOG_BYTES = 2**28  # and so much if the answer is to be found among logs


class _Judge(CommandWithHeadings):
    """Whatever goes wrong on our side must not be read as a verdict on the contestant."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, args)
        except click.UsageError as error:
            with suppress(OSError):
                error.show()
            drop_unwritable_output()
            raise SystemExit(_OUR_FAULT) from None


@click.command(
    "judge",
    cls=_Judge,
    epilog="kcenter judge --problem problem.toml 1.in 1.out 1.ans\n"
    "kcenter judge --layout 'n m k; u v length' --sites vertices --ratio 2 1.in 1.out 1.ans",
)
@click.argument("question", metavar="INPUT")
@click.argument("output")
@click.argument("answer")
@click.argument("report", nargs=-1, metavar="[REPORT]")
@campaign_options(vectors=False, rules=True)
@heading(
    "As testlib calls it",
    click.option("-appes", "-APPES", "as_xml", is_flag=True, help="Write REPORT as XML."),
    click.option("--testset", metavar="NAME", expose_value=False, help="Ignored, as is --group."),
    click.option("--group", expose_value=False, hidden=True),
)
def command(
    question: str,
    output: str,
    answer: str,
    report: tuple[str, ...],
    as_xml: bool,
    given: CampaignOptions,
) -> None:
    """Judge one output, as a contest checker.

    INPUT is solved again, so ANSWER is checked too. Exit status, as in testlib: 0 accepted; 1
    wrong; 2 OUTPUT is unreadable; 3 the fault is in INPUT, ANSWER or the usage.

    If the third file is a folder, the call is that of a Kattis output validator: INPUT ANSWER
    FEEDBACK_DIR, with the output on standard input. Then 42 is accepted, and 43 is wrong. Kattis's
    own arguments may follow, such as `case_sensitive` or `float_tolerance 1e-6`.
    """
    is_kattis, target = os.path.isdir(answer), None
    path: Path | None
    try:
        if is_kattis:
            output, answer, path = "-", output, Path(answer, "judgemessage.txt")
        else:
            path = _report_file(report, answer)
        check_targets([path], True, [question, output, answer, *given.files])
        target = path
        errors = _kattis_errors(report if is_kattis else ())
        status, message = _verdict(question, output, answer, given, errors)
    except InputError as error:
        status, message = _OUR_FAULT, message_of(error).for_command_line()
    except (Exception, KeyboardInterrupt) as error:
        status, message = _OUR_FAULT, repr(error)
    if target:
        _write_report(target, status, printable(message), as_xml)
    _leave(status, message, is_kattis)


def _kattis_errors(arguments: Sequence[str]) -> dict[str, Rational]:
    """Read the arguments of Kattis's default validator, and return the errors that they allow."""
    words, errors = iter(arguments), dict[str, Rational](absolute=0, relative=0)
    for word in words:
        if word not in _KATTIS_ARGUMENTS:
            known = ", ".join(_KATTIS_ARGUMENTS)
            raise InputError(f"unknown argument {quote(word)} after a folder: Kattis has {known}")
        if word in _KATTIS_TOLERANCES:
            if (value := next(words, None)) is None:
                raise InputError(f"{word} needs a number after it")
            with at(word):
                errors |= dict.fromkeys(_KATTIS_TOLERANCES[word], exact(value))
    return errors


def _report_file(arguments: Sequence[str], third: str) -> Path | None:
    if not arguments:
        return None
    if arguments[0] in _KATTIS_ARGUMENTS:
        raise InputError(
            f"{arguments[0]} is for a Kattis call, but {file_name(third)} is no folder"
        )
    if len(arguments) > 1:
        raise InputError(f"nothing may follow REPORT, but {quote(arguments[1])} does")
    return Path(arguments[0])


def _verdict(
    question: str, output: str, answer: str, given: CampaignOptions, errors: Mapping[str, Rational]
) -> tuple[int, str]:
    profile, rules = profile_of(settle(given))
    form = answer_form(profile)  # Kattis allows its error in the number printed, perhaps a diameter
    absolute = form.radius_from(form.measured(0) + errors["absolute"])
    rules = replace(rules, absolute=absolute, relative=errors["relative"])
    with at(file_name(question)):
        parts = list(map(certified, read_cases(profile, _decoded(read_bytes(question)))))
    _check_jury(profile, parts, answer, rules)
    try:
        printed = _read_output(output, parts, rules)
    except InputError as error:
        return _UNREADABLE, str(error)
    judgement = judge(profile, parts, printed, rules)
    if fault := judgement.fault:
        status = _STATUS_OF.get(fault.verdict, _WRONG)
        return status, _with_hint(judgement, profile, parts, printed, rules)
    is_unchecked = rules.distinct and not judgement.has_centers
    note = f". {NO_CENTERS.for_command_line()}" if is_unchecked else ""
    return _ACCEPTED, _acceptance(parts, judgement) + note


def _check_jury(profile: Profile, parts: Sequence[SolvedCase], path: str, rules: Rules) -> None:
    """The jury's answer may lack the centers, and the text that surrounds a program's answer."""
    with at(file_name(path)):
        text = _decoded(read_bytes(path))
        if not (judgement := judge(profile, parts, text, rules)).fault:
            return
        lenient = replace(rules, find=None, distinct=False)
        measure = Answer(((answer_form(profile).measure,),))
        bare = [COUNT] if profile.radius_range else [measure, RADIUS]
        forms = [profile, *(replace(profile, answer=form) for form in bare)]
        if all(judge(form, parts, text, lenient).fault for form in forms):
            told = _with_hint(judgement, profile, parts, text, rules)
            if judgement.fault.verdict in NO_VERDICT:
                raise InputError(told)
            raise InputError(
                "not a right answer with ", Option("sites", profile.sites), f": {told}"
            )


def _read_output(path: str, parts: Sequence[SolvedCase], rules: Rules) -> str:
    """Read no more of an output than a right one could need, however much there is."""
    limit = (_LOG_BYTES if rules.find else _SPARE_BYTES) + sum(map(_most_bytes, parts))
    with at(file_name(path)):
        try:
            with nullcontext(sys.stdin.buffer) if path == "-" else Path(path).open("rb") as file:
                data = bytearray()  # one read would set aside memory for the whole limit
                while len(data) <= limit and (chunk := file.read(2**20)):
                    data += chunk
        except OSError as error:
            raise InputError(f"cannot read it: {error.strerror}") from None
        if len(data) > limit:
            raise InputError(f"it is longer than {limit:,} bytes, which no right answer needs")
        return _decoded(bytes(data))


def _most_bytes(part: SolvedCase) -> int:
    """Allow each center a line with two vertices and a fraction as long as the case's numbers."""
    case = part.case
    bits = (max(case.weights) + sum(case.lengths) + (case.radius or 0)).bit_length()
    return min(max(case.size, case.k), MAX_VERTICES) * (64 + 2 * bits)


def _decoded(data: bytes) -> str:
    """An empty file may be right: a lone vertex has no edges, and an answer may be no center."""
    return decode(data, notes=[]) if data.strip() else ""


def _with_hint(
    judgement: Judgement, profile: Profile, parts: Sequence[SolvedCase], output: str, rules: Rules
) -> str:
    """Word a fault, with the options, if any, under which this very output is right."""
    fault, captured = judgement.fault, judgement.captured
    assert fault is not None
    told = f"{fault}. The pattern captures {quote(captured)}" if captured else str(fault)
    if fault.verdict in NO_VERDICT:
        ways = ways_out(fault, profile, rules.find, output)
        return ". ".join([f"no verdict, since {told}", *(way.for_command_line() for way in ways)])
    if tolerance := near_miss(profile, parts, output, rules):
        return f"{told}. This is a near miss. If the program rounds, use --tolerance {tolerance}"
    may_be_misread = fault.verdict in ("unreadable", "bad-centers")
    if may_be_misread and (options := other_answer_form(profile, parts, output, rules)):
        flags = " ".join(Option(*option).for_command_line() for option in options.items())
        return f"{told}. Read in another way it is right: use {flags}"
    note = on_centers_in_a_row(fault, profile, captured if rules.find else output)
    return f"{told}. {note.for_command_line()}" if note else told


def _acceptance(parts: Sequence[SolvedCase], judgement: Judgement) -> str:
    right, worst = parts[0].answer, judgement.worst
    ratio = "unbounded" if worst is None else number(worst, 7)
    if len(parts) > 1:
        state = "right" if worst == 1 else f"valid, and the worst ratio is {ratio}"
        return f"all {len(parts):,} cases are {state}"
    name, best = (
        ("radius", right.radius) if parts[0].case.radius is None else ("count", len(right.centers))
    )
    if worst == 1:
        return f"the {name} is {fraction_text(best)}"
    return f"the least {name} is {fraction_text(best)}, and the ratio to it is {ratio}"


def _write_report(path: Path, status: int, message: str, as_xml: bool) -> None:
    """Replace the file as testlib does, unless the files may have been given in the wrong order."""
    xml = f'{_XML}<result outcome = "{_OUTCOMES[status]}">{escape(message)}</result>'
    text = xml if as_xml else f"{_LABELS[status]}: {message}"
    try:
        earlier = path.read_bytes() if status == _OUR_FAULT and path.is_file() else b""
        if not earlier or earlier.startswith(tuple(start.encode() for start in (_XML, *_LABELS))):
            path.write_text(f"{text}\n", "ascii" if as_xml else "utf-8", "xmlcharrefreplace")
    except OSError as error:
        _leave(_OUR_FAULT, f"{path}: cannot write the report: {error.strerror}", False)


def _leave(status: int, message: str, is_kattis: bool) -> NoReturn:
    with suppress(OSError):  # the status is the verdict, even if standard error is full or closed
        click.echo(f"{_LABELS[status]}: {printable(message)}", err=True)
    drop_unwritable_output()
    raise SystemExit(_KATTIS[status] if is_kattis else status)
