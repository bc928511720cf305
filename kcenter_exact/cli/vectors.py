"""`kcenter vectors`."""

import signal
import sys
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import AbstractContextManager, nullcontext
from multiprocessing import get_context
from pathlib import Path

import click

from kcenter_exact.cli.campaign_options import CampaignOptions, campaign_options
from kcenter_exact.cli.help import CommandWithHeadings
from kcenter_exact.cli.progress import progress
from kcenter_exact.cli.samples import settle
from kcenter_exact.cli.wording import echo
from kcenter_exact.core.files import check_targets
from kcenter_exact.errors import printable
from kcenter_exact.harness import profile_of, signals_as_exits
from kcenter_exact.vectors import NAME as MANIFEST
from kcenter_exact.vectors import read_manifest, write_suite

_MOST_WORKERS_ON_WINDOWS = 61


@click.command(
    "vectors",
    cls=CommandWithHeadings,
    epilog="kcenter vectors suite --count 50 --text\n"
    "kcenter vectors matrices --layout 'n k; distance...' --vertices 20..200 --no-json",
)
@click.argument("directory", metavar="DIR")
@click.option(
    "--text", is_flag=True, help="Add NAME.in and NAME.ans, as --layout and --answer say."
)
@click.option("--no-json", is_flag=True, help="Write only those two, and the manifest.")
@click.option("--invalid", is_flag=True, help="Add a forged certificate for each vector.")
@click.option("--force", is_flag=True, help="Replace an earlier suite, but no other file.")
@click.option(
    "--jobs", "-j", type=click.IntRange(1, 256), default=1, metavar="N", help="Processes to use."
)
@campaign_options(vectors=True, rules=False)
def command(
    directory: str,
    given: CampaignOptions,
    text: bool,
    no_json: bool,
    invalid: bool,
    force: bool,
    jobs: int,
) -> None:
    """Write certified test vectors.

    The same seed and profile give the same bytes everywhere. `kcenter verify DIR` checks a suite,
    and `kcenter test --suite DIR` runs a program on it.
    """
    if force and given.files and Path(directory, MANIFEST).is_file():
        earlier = [MANIFEST, *read_manifest(Path(directory)).hashes]
        check_targets((Path(directory, name) for name in earlier), force, given.files)
    with signals_as_exits():
        profile, _ = profile_of(settle(given, echo))
        with workers(jobs) as executor, progress() as show:
            summary = write_suite(
                directory,
                profile,
                seed=given.seed,
                count=given.count,
                generator=given.generator,
                text=text,
                json=not no_json,
                invalid=invalid,
                force=force,
                executor=executor,
                progress=show,
            )
    echo(f"{printable(directory)}: {summary}")


def workers(jobs: int) -> AbstractContextManager[Executor | None]:
    """Return processes that leave Ctrl-C to us, as many as the system allows."""
    if jobs == 1:
        return nullcontext()
    count = min(jobs, _MOST_WORKERS_ON_WINDOWS) if sys.platform == "win32" else jobs
    deaf = (signal.SIGINT, signal.SIG_IGN)
    return ProcessPoolExecutor(count, get_context("spawn"), signal.signal, deaf)
