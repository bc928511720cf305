"""`kcenter explain`."""

import json
from functools import partial

import click

from kcenter_exact import plots
from kcenter_exact.cli.options import reads_instance
from kcenter_exact.cli.progress import progress
from kcenter_exact.cli.verify import own_certificate
from kcenter_exact.cli.wording import echo
from kcenter_exact.model import Instance
from kcenter_exact.study.as_printed import run_as_printed
from kcenter_exact.study.explain.documents import explanation_document, printed_document
from kcenter_exact.study.explain.printed import tell_as_printed
from kcenter_exact.study.explain.story import story_text
from kcenter_exact.study.explain.text import tell
from kcenter_exact.study.explain.translating import explain


@click.command("explain")
@reads_instance
@click.option("--as-printed", is_flag=True, help="Follow the paper to the letter, faults and all.")
@click.option(
    "--n0",
    type=click.IntRange(min=1),
    metavar="N",
    help="With --as-printed: play rounds while N vertices remain. [default: 8k + 1]",
)
@click.option(
    "--no-bracket",
    is_flag=True,
    help="Make every comparison with r* afresh, as --as-printed always does.",
)
@click.option("--json", "as_json", is_flag=True, help="Print every round in full, as JSON.")
@click.option("--plot", metavar="OUT", help="Also draw the rounds, as .svg, .png or .pdf.")
@click.option("--force", is_flag=True, help="Let --plot replace a file that exists.")
def command(
    instance: Instance,
    as_printed: bool,
    n0: int | None,
    no_bracket: bool,
    as_json: bool,
    plot: str | None,
    force: bool,
) -> None:
    """Show the paper's algorithm at work, round by round.

    The algorithm is the repaired one, unless --as-printed is given. FILE is as for solve.
    """
    if n0 is not None and not as_printed:
        raise click.UsageError("--n0 needs --as-printed: the repaired algorithm stops below 6k")
    if plot is not None:
        plots.check_target(plot, force)
    with progress(f"Playing rounds on {len(instance.tree):,} vertices") as show:
        if as_printed:
            run = run_as_printed(instance, n0=n0)
            story, document = tell_as_printed(instance, run, n0), partial(printed_document, run)
        else:
            with own_certificate():
                explanation = explain(instance, use_bracket=not no_bracket)
            story, document = tell(explanation), partial(explanation_document, explanation)
        if plot is not None:
            show("Drawing")
            plots.plot_story(story, plot, force)
    echo(json.dumps(document(), indent=1) if as_json else story_text(story))
