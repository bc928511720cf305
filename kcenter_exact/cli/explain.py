"""`kcenter explain`."""

import json
from functools import cache, partial

import click

from kcenter_exact import plots
from kcenter_exact.cli.help import CommandWithHeadings, heading
from kcenter_exact.cli.options import Reader, takes_reader
from kcenter_exact.cli.progress import progress
from kcenter_exact.cli.verify import own_certificate
from kcenter_exact.cli.wording import echo
from kcenter_exact.study.as_printed import run_as_printed
from kcenter_exact.study.explain import (
    Explanation,
    explain,
    explanation_document,
    printed_document,
    story_text,
    tell,
    tell_as_printed,
)


@click.command(
    "explain",
    cls=CommandWithHeadings,
    epilog="kcenter explain docs/examples/path17.json\n"
    "kcenter explain docs/examples/path17.json --as-printed --html path17.html",
)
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
@heading(
    "Output",
    click.option(
        "--html",
        metavar="OUT",
        help="Also write a web page that steps through the rounds and their recursive calls.",
    ),
    click.option("--plot", metavar="OUT", help="Also draw the rounds, as .svg, .png or .pdf."),
    click.option("--json", "as_json", is_flag=True, help="Print every round in full, as JSON."),
    click.option("--calls", is_flag=True, help="With --json: give the recursive calls too."),
    click.option("--force", is_flag=True, help="Let --plot and --html replace a file that exists."),
)
@click.argument("file")
@takes_reader
def command(
    file: str,
    reader: Reader,
    as_printed: bool,
    n0: int | None,
    no_bracket: bool,
    as_json: bool,
    calls: bool,
    plot: str | None,
    html: str | None,
    force: bool,
) -> None:
    """Show the paper's algorithm at work, round by round.

    The algorithm is the repaired one, unless --as-printed is given. The page of --html has both.
    FILE is as for solve.
    """
    if n0 is not None and not as_printed and html is None:
        raise click.UsageError(
            "--n0 needs --as-printed or --html: the repaired algorithm stops below 6k"
        )
    if calls and not as_json:
        raise click.UsageError("--calls needs --json; the page of --html always has the calls")
    if calls and as_printed:
        raise click.UsageError("--as-printed solves its subproblems directly, so it has no --calls")
    reader.check_outputs(file, [plot, html], force)
    if plot is not None:
        plots.check_target(plot, force)
    if html is not None:
        plots.check_writable(html, force)
    instance = reader.instance(file)

    @cache
    def repaired() -> Explanation:
        with own_certificate():
            return explain(instance, not no_bracket)

    printed = cache(partial(run_as_printed, instance, n0=n0))
    with progress(f"Playing rounds on {len(instance.tree):,} vertices") as show:
        story = tell_as_printed(instance, printed(), n0) if as_printed else tell(repaired())
        if html is not None:
            both = tell(repaired(), with_calls=True), tell_as_printed(instance, printed(), n0)
            show("Drawing")
            plots.write_page(*both, html, beside=as_printed, force=force)
        if plot is not None:
            show("Drawing")
            plots.plot_story(story, plot, force)
    if as_json:
        document = (
            printed_document(printed()) if as_printed else explanation_document(repaired(), calls)
        )
        echo(json.dumps(document, indent=1))
    else:
        echo(story_text(story))
