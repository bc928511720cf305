"""`kcenter test`."""

import shlex
import sys
from collections.abc import Iterator
from contextlib import nullcontext, redirect_stdout
from dataclasses import replace
from functools import partial
from pathlib import Path

import click

from kcenter_exact.cli.campaign_options import FORM, CampaignOptions, campaign_options
from kcenter_exact.cli.help import CommandWithHeadings, heading
from kcenter_exact.cli.progress import progress
from kcenter_exact.cli.samples import test_by_samples
from kcenter_exact.cli.wording import echo
from kcenter_exact.contest import Options, implied, parse_layout
from kcenter_exact.core.files import check_targets, write_new
from kcenter_exact.errors import InputError, Message, message_of, printable
from kcenter_exact.formats import dumps
from kcenter_exact.harness import (
    DEFAULT_SHRINK_TIME,
    DEFAULT_STACK,
    DEFAULT_TIMEOUT,
    ERRATIC_OUTPUT,
    RULE_NAMES,
    Adapter,
    Campaign,
    Outcome,
    Program,
    Rules,
    advised,
    examine,
    files_used,
    json_report,
    junit_report,
    profile_of,
    rules_of,
    save_finding,
    signals_as_exits,
    text_report,
    timeout_for,
    with_notes,
)
from kcenter_exact.vectors import Plan, fits

_DEFAULT_OUT = Path("kcenter-failures")
_FOLDER = click.Path(file_okay=False, path_type=Path)
_FILE = click.Path(dir_okay=False, path_type=Path)
_WHERE_HINTS_GO = (
    "A hint's options belong in the command that made the vectors. Replay only repeats this input."
)
_STATUS = {"passed": 0, "failed": 1, "undecided": 2}


@click.command(
    "test",
    cls=CommandWithHeadings,
    context_settings={"show_default": True},
    epilog="kcenter test --sample 1.in 1.ans -- python3 solution.py\n"
    "kcenter test --layout 'n k; w...; u v' --weight-range 0..1 --sites vertices -- ./a.out\n"
    "kcenter test --layout 'n k; distance...' --ratio 2 --find 'radius (\\S+)' -- ./greedy {input}",
)
@campaign_options(vectors=True, rules=True)
@heading(
    "How the program reads and writes",
    click.option(
        "--adapter",
        "adapter_file",
        metavar="FILE.py",
        help="Python that defines write(case), read(output, case) or both, for any other format.",
    ),
)
@heading(
    "Which vectors",
    click.option(
        "--suite", type=_FOLDER, metavar="DIR", help="Use a saved suite, or replay a failure."
    ),
)
@heading(
    "How the program is run",
    click.option("--time-limit", type=float, metavar="S", help="Processor seconds for one run."),
    click.option(
        "--timeout",
        type=float,
        metavar="S",
        help=f"Seconds on the clock for one run.  [default: {DEFAULT_TIMEOUT}, or ten times the "
        "time limit if that is more]",
    ),
    click.option(
        "--stack", type=int, metavar="MB", help=f"The stack limit.  [default: {DEFAULT_STACK}]"
    ),
    click.option(
        "--jobs",
        "-j",
        type=click.IntRange(1, 256),
        metavar="N",
        help="Runs at once.  [default: up to 4]",
    ),
    click.option("--keep-going", is_flag=True, help="Try every vector, even after a failure."),
    click.option(
        "--shrink-time",
        default=DEFAULT_SHRINK_TIME,
        type=click.FloatRange(0),
        metavar="S",
        help="Seconds to spend on shrinking, at most.",
    ),
)
@heading(
    "What is reported",
    click.option(
        "--out",
        type=_FOLDER,
        default=_DEFAULT_OUT,
        metavar="DIR",
        help="Where to save a failure, or the input with the worst ratio.",
    ),
    click.option("--json", "as_json", is_flag=True, help="Print the report as JSON."),
    click.option("--junit", type=_FILE, help="Also write a JUnit XML report."),
    click.option("--force", is_flag=True, help="Replace the JUnit file if it exists."),
)
@click.argument("words", metavar="-- COMMAND...", nargs=-1, required=True)
def command(
    words: tuple[str, ...],
    given: CampaignOptions,
    adapter_file: str | None,
    suite: Path | None,
    time_limit: float | None,
    timeout: float | None,
    stack: int | None,
    jobs: int | None,
    keep_going: bool,
    shrink_time: float,
    out: Path,
    as_json: bool,
    junit: Path | None,
    force: bool,
) -> None:
    """Test another implementation, and shrink what fails.

    COMMAND runs once for each vector, without a shell. Give the statement's --sample, or say what
    it reads with --layout. A word of COMMAND that is {input} or {output} becomes the path of that
    file, and one that is {n}, {m}, {k} or {r} becomes that number.

    The exit status is 0 for PASSED, 1 for FAILED, and 2 for UNDECIDED or bad usage.
    """
    if adapter_file is not None and given.samples and not suite:
        raise click.UsageError("--sample cannot read an adapter's format: omit one of the two")
    check_targets([junit], force, _inputs(words, given, adapter_file, suite) if junit else ())
    # What an adapter prints is no part of the report.
    with signals_as_exits(), redirect_stdout(sys.stderr) if adapter_file else nullcontext():
        find = rules_of(given.options).find
        adapter = None if adapter_file is None else Adapter(adapter_file, find)
        clock = timeout_for(time_limit) if timeout is None else timeout
        program = Program(words, clock, stack, time_limit, adapter)

        def run(campaign: Campaign, rules: Rules) -> Outcome:
            if adapter and adapter.reads:  # it has applied the pattern
                rules = replace(rules, find=None)
            with progress() as show:
                effort = partial(examine, jobs=jobs, keep_going=keep_going, shrink_time=shrink_time)
                return effort(program, campaign, rules, progress=show)

        if suite:
            outcome = _replayed(suite, run(_saved(suite, given, program), rules_of(given.options)))
        elif given.samples:
            outcome = test_by_samples(given, program, run, partial(click.echo, err=as_json))
        else:
            profile, rules = profile_of(_with_argument(implied(given.options), program))
            plan = Plan(given.seed, profile, given.generator)
            outcome = run(Campaign.generated(plan, given.count), rules)
        with progress("looking for options under which it would pass"):
            if outcome.failure and not outcome.failure.erratic:
                outcome = advised(program, outcome, other_forms=not given.samples)
            outcome = with_notes(program, outcome)
    _report(outcome, _save(out, outcome, program, given), as_json, junit, force)
    if outcome.finding and outcome.finding.interruption:
        raise outcome.finding.interruption
    if status := _STATUS[outcome.result]:
        raise SystemExit(status)


def _inputs(
    words: tuple[str, ...], given: CampaignOptions, adapter: str | None, suite: Path | None
) -> Iterator[str | Path]:
    """Yield the files that a test reads or runs, and that its report may not replace."""
    yield from filter(None, [*files_used(words), *given.files, adapter])
    yield from suite.glob("*") if suite else ()


def _with_argument(options: Options, program: Program) -> Options:
    """A layout need not repeat a k or an r that the command gets."""
    if not (program.question and "layout" in options):
        return options
    layout = parse_layout(options["layout"]).with_argument(program.question)
    return options | {"layout": str(layout)}


def _saved(suite: Path, given: CampaignOptions, program: Program) -> Campaign:
    """A suite's vectors are fixed, but a program may want them in another form."""
    for name in sorted(given.typed - {*FORM, *RULE_NAMES, "problem"}):
        raise click.UsageError(
            f"--suite fixes the vectors: omit --{name.replace('_', '-')}, or give it to the "
            "command that made them"
        )
    form = {name: text for name, text in given.options.items() if name in FORM}
    return Campaign.saved(suite, _with_argument(form, program))


def _replayed(suite: Path, outcome: Outcome) -> Outcome:
    if outcome.failure or not (suite / ERRATIC_OUTPUT).exists():
        return outcome
    note = Message(
        "This failure came and went when it was found, so one pass does not show that it is "
        f"mended. What the program printed then is in {printable(suite / ERRATIC_OUTPUT)}"
    )
    return replace(outcome, notes=(note,))


def _save(out: Path, outcome: Outcome, program: Program, given: CampaignOptions) -> dict[str, str]:
    """Save the input that the report shows, and say where it is and how to replay it."""
    if outcome.finding is None or (outcome.failure and outcome.failure.sample):
        return {}
    if given.samples and not fits(outcome.campaign.profile, outcome.finding.vector):
        return {}  # it is numbered as the sample is, and as no suite can be
    try:
        folder = save_finding(out, outcome.campaign.plan, outcome.finding)
    except InputError as error:  # the finding is still worth showing
        click.echo(
            f"The input could not be saved: {message_of(error).for_command_line()}", err=True
        )
        return {}
    rules, usual_timeout = outcome.rules, timeout_for(program.time_limit)
    options = {
        "suite": folder,
        "out": out != _DEFAULT_OUT and out,
        "tolerance": rules.tolerance and given.options.get("tolerance", rules.tolerance),
        "ratio": given.options.get("ratio"),
        "find": rules.find.pattern if rules.find else given.options.get("find"),
        "adapter": program.adapter and program.adapter.path,
        "time-limit": program.time_limit and f"{program.time_limit:g}",
        "timeout": program.timeout != usual_timeout and f"{program.timeout:g}",
        "stack": program.stack,
    }
    flags = [word for name, value in options.items() if value for word in (f"--{name}", str(value))]
    words = ["kcenter", "test", *flags, *["--distinct"] * rules.distinct, "--", *program.command]
    saved = {"saved": str(folder)}
    if outcome.failure and outcome.failure.erratic:
        saved["evidence"] = str(folder / ERRATIC_OUTPUT)
    return saved | {"replay": shlex.join(words)}


def _report(
    outcome: Outcome, saved: dict[str, str], as_json: bool, junit: Path | None, force: bool
) -> None:
    if strays := sum(trial.reply.strays for trial in outcome.trials):
        note = f"Note: {strays:,} of the runs left processes behind; they were killed"
        click.echo(note, err=True)
    lines = [text_report(outcome, Message.for_command_line)]
    if outcome.hints and outcome.failure and saved:
        lines.append(_WHERE_HINTS_GO)
    lines += (f"{key.title()}: {printable(value)}" for key, value in saved.items())
    if as_json:
        click.echo(dumps(json_report(outcome) | saved), nl=False)
    else:
        echo(*lines)
    if junit:
        write_new(junit, junit_report(outcome, "\n".join(lines) + "\n"), force)
