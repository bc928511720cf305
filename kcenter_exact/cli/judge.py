"""`kcenter judge`, which has the exit codes of testlib or of Kattis, and not our usual ones."""

import os
from pathlib import Path
from typing import NoReturn
from xml.sax.saxutils import escape

import click

from kcenter_exact.cli.campaign_options import (
    Given,
    profile_options,
    read_text,
    settle,
    tolerance_option,
)
from kcenter_exact.contest.answer import COUNT, RADIUS
from kcenter_exact.contest.layout import PROTOCOL
from kcenter_exact.core.files import file_name
from kcenter_exact.core.rationals import fraction_text
from kcenter_exact.errors import InputError, at, printable
from kcenter_exact.harness.samples import profile_of
from kcenter_exact.harness.verdicts import Fault, fault_in, judge
from kcenter_exact.vectors.texts import read_cases
from kcenter_exact.vectors.vector import certified

_ACCEPTED, _WRONG, _UNREADABLE, _OUR_FAULT = range(4)
_LABELS = ("ok", "wrong answer", "wrong output format", "FAIL")
_OUTCOMES = ("accepted", "wrong-answer", "presentation-error", "fail")
_KATTIS = (42, 43, 43, _OUR_FAULT)
_XML = '<?xml version="1.0" encoding="windows-1251"?>'


class _Judge(click.Command):
    """Whatever goes wrong on our side must not be read as a verdict on the contestant."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, args)
        except click.UsageError as error:
            error.show()
            raise SystemExit(_OUR_FAULT) from None


@click.command("judge", cls=_Judge)
@click.argument("question", metavar="INPUT")
@click.argument("output")
@click.argument("answer")
@click.argument("report", required=False)
@profile_options
@tolerance_option
@click.option("-appes", "-APPES", "as_xml", is_flag=True, help="Write REPORT as testlib's XML.")
@click.option("--testset", metavar="NAME", expose_value=False, help="Ignored, as is --group.")
@click.option("--group", expose_value=False, hidden=True)
def command(
    question: str, output: str, answer: str, report: str | None, as_xml: bool, **given: Given
) -> None:
    """Judge one output, as a contest checker.

    INPUT is solved again, so ANSWER is checked too. Exit status, as in testlib: 0 accepted; 1
    wrong; 2 OUTPUT is unreadable; 3 the fault is in INPUT, ANSWER or the usage.

    If the third file is a folder, the call is that of a Kattis output validator: INPUT ANSWER
    FEEDBACK_DIR, with the output on standard input. Then 42 is accepted, and 43 is wrong.
    """
    is_kattis, files = os.path.isdir(answer), [question, output, answer]
    try:
        if is_kattis and report is None:
            output, answer, report = "-", output, os.path.join(answer, "judgemessage.txt")
        if report and os.path.realpath(report) in map(os.path.realpath, files):
            report = None
            raise InputError("REPORT is one of the files to be judged")
        status, message = _verdict(question, output, answer, given)
    except (Exception, KeyboardInterrupt) as error:
        status, message = _OUR_FAULT, str(error) if isinstance(error, InputError) else repr(error)
    if report:
        _write_report(Path(report), status, printable(message), as_xml)
    _leave(status, message, is_kattis)


def _verdict(question: str, output: str, answer: str, given: dict[str, Given]) -> tuple[int, str]:
    options = {"layout": str(PROTOCOL)} | settle(given, lambda line: None)
    profile, tolerance = profile_of(options)
    text, expected = read_text(question), read_text(answer)
    with at(file_name(question)):
        parts = list(map(certified, read_cases(profile, text)))
    bare = COUNT if profile.radius_range else RADIUS  # a jury need not give its centers
    fault = judge(profile, parts, expected, tolerance)
    if fault and fault_in(bare, profile.first_vertex, parts, expected, tolerance):
        wrong = f"not a right answer with --sites {profile.sites}: {_told(fault)}"
        raise InputError(f"{file_name(answer)}: {wrong}")
    try:
        printed = read_text(output)
    except InputError as error:
        return _UNREADABLE, str(error)
    if fault := judge(profile, parts, printed, tolerance):
        return _UNREADABLE if fault.verdict == "unreadable" else _WRONG, _told(fault)
    if len(parts) > 1:
        return _ACCEPTED, f"all {len(parts):,} cases are right"
    right = parts[0].answer
    return (
        _ACCEPTED,
        f"the {bare} is {fraction_text(len(right.centers) if bare is COUNT else right.radius)}",
    )


def _told(fault: Fault) -> str:
    return f"{fault}. {fault.hint}" if fault.hint else str(fault)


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
    click.echo(f"{_LABELS[status]}: {printable(message)}", err=True)
    raise SystemExit(_KATTIS[status] if is_kattis else status)
