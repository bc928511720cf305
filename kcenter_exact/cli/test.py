"""`kcenter test`."""

import shlex
from functools import partial
from pathlib import Path

import click

from kcenter_exact.cli.campaign_options import FORM, CampaignOptions, campaign_options
from kcenter_exact.cli.progress import progress
from kcenter_exact.cli.samples import settle
from kcenter_exact.cli.wording import echo
from kcenter_exact.contest import PROTOCOL
from kcenter_exact.core.files import refuse_to_replace, write_new
from kcenter_exact.errors import InputError, printable
from kcenter_exact.formats import dumps
from kcenter_exact.harness.campaign import Campaign, run_trials
from kcenter_exact.harness.failures import Failure, first_failure
from kcenter_exact.harness.hints import advised
from kcenter_exact.harness.probing import MAY_BE_RIGHT
from kcenter_exact.harness.process import DEFAULT_TIMEOUT, Program
from kcenter_exact.harness.reports import describe, json_report, junit_report, tally
from kcenter_exact.harness.samples import profile_of
from kcenter_exact.harness.saving import save_failure
from kcenter_exact.harness.shrinking import DEFAULT_SHRINK_TIME
from kcenter_exact.harness.stack import DEFAULT_STACK
from kcenter_exact.harness.stopping import signals_as_exits, threads_for
from kcenter_exact.harness.verdicts import RULE_NAMES, rules_of
from kcenter_exact.vectors import Plan

_DEFAULT_OUT = Path("kcenter-failures")
_FOLDER = click.Path(file_okay=False, path_type=Path)
_FILE = click.Path(dir_okay=False, path_type=Path)


@click.command("test", context_settings={"show_default": True})
@campaign_options(vectors=True, rules=True)
@click.option("--suite", type=_FOLDER, help="Use a saved suite, with its own profile.")
@click.option("--timeout", default=DEFAULT_TIMEOUT, type=float, help="Seconds for one run.")
@click.option(
    "--stack", type=int, metavar="MB", help=f"The stack limit.  [default: {DEFAULT_STACK}]"
)
@click.option("--jobs", "-j", type=click.IntRange(1, 256), help="Runs at once.  [default: up to 4]")
@click.option("--keep-going", is_flag=True, help="Try every vector, even after a failure.")
@click.option(
    "--shrink-time",
    default=DEFAULT_SHRINK_TIME,
    type=click.FloatRange(0),
    help="Seconds to spend on shrinking, at most.",
)
@click.option("--out", type=_FOLDER, default=_DEFAULT_OUT, help="Where to save a failure.")
@click.option("--json", "as_json", is_flag=True, help="Print the report as JSON.")
@click.option("--junit", type=_FILE, help="Also write a JUnit XML report.")
@click.option("--force", is_flag=True, help="Replace the JUnit file if it exists.")
@click.argument("words", metavar="-- COMMAND...", nargs=-1, required=True)
def command(
    words: tuple[str, ...],
    given: CampaignOptions,
    suite: Path | None,
    timeout: float,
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

    COMMAND runs once for each vector, without a shell. Say what it reads with --layout, or give the
    statement's --sample. By default it reads "n k s", the n weights, n - 1 lines "u v length" and
    the s existing centers, and prints the radius. It may add a line for each center: "v" or
    "u v offset".

    \b
    kcenter test --layout 'n k; w...; u v' --weight-range 0..1 --sites vertices -- ./a.out
    kcenter test --sample 1.in 1.ans -- python3 solution.py
    """
    program = Program(words, timeout, stack)
    if junit:
        _check_target(junit, force)
    with signals_as_exits():
        if suite is None:
            options = settle(given, partial(click.echo, err=as_json), program)
            profile, _ = profile_of({"layout": str(PROTOCOL)} | options)
            campaign = Campaign.generated(Plan(given.seed, profile, given.generator), given.count)
        else:
            options, campaign = given.options, _saved(suite, given)
        margin, hints = rules_of(options), list[str]()
        tolerance = options.get("tolerance", "0")
        with progress() as show:
            with threads_for(program, jobs) as (stoppable, threads):
                trials = run_trials(stoppable, campaign, margin, threads, keep_going, show)
            if failure := first_failure(program, campaign, trials, margin, shrink_time, show):
                show("looking for options under which it would pass")
                failure, hints = advised(program, campaign, trials, failure, margin)
    if given.samples:  # the forms that fit it were tried, so no other is an excuse
        hints = [hint for hint in hints if MAY_BE_RIGHT not in hint]
    if strays := sum(trial.reply.strays for trial in trials):
        click.echo(
            f"Note: {strays:,} of the runs left processes behind; they were killed", err=True
        )

    lines, saved = [tally(campaign, trials)], {}
    if failure:
        lines.append(describe(campaign.profile, failure, hints))
        saved = _save(out, campaign, failure, program, tolerance)
        lines += [f"{key.title()}: {printable(value)}" for key, value in saved.items()]
    if as_json:
        click.echo(dumps(json_report(campaign, trials, failure, hints) | saved), nl=False)
    else:
        echo(*lines)
    if junit:
        write_new(junit, junit_report(trials, "\n".join(lines) + "\n"), force)
    if failure:
        raise failure.interruption or SystemExit(1)


def _saved(suite: Path, given: CampaignOptions) -> Campaign:
    """A suite's vectors are fixed, but a program may want them in another form."""
    for name in sorted(given.typed - {*FORM, *RULE_NAMES, "problem"}):
        raise click.UsageError(f"--suite fixes the vectors: omit --{name.replace('_', '-')}")
    return Campaign.saved(suite, {n: text for n, text in given.options.items() if n in FORM})


def _check_target(path: Path, force: bool) -> None:
    refuse_to_replace(path, force)
    if not path.parent.is_dir():
        raise InputError(f"{printable(path)}: its folder does not exist")


def _save(
    out: Path, campaign: Campaign, failure: Failure, program: Program, tolerance: str
) -> dict[str, str]:
    """Save a failure, and say where it is and how to replay it."""
    try:
        folder = save_failure(out, campaign.plan, failure.vector)
    except InputError as error:  # the finding is still worth showing
        click.echo(f"The failure could not be saved: {error}", err=True)
        return {}
    words = ["kcenter", "test", "--suite", str(folder)]
    if out != _DEFAULT_OUT:
        words += ["--out", str(out)]
    if tolerance != "0":
        words += ["--tolerance", tolerance]
    if program.timeout != DEFAULT_TIMEOUT:
        words += ["--timeout", f"{program.timeout:g}"]
    if program.stack is not None:
        words += ["--stack", str(program.stack)]
    return {"saved": str(folder), "replay": shlex.join([*words, "--", *program.command])}
