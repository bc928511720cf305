"""`kcenter errata`."""

import json
import shlex
import textwrap
from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from kcenter_exact.cli.help import CommandWithHeadings
from kcenter_exact.cli.wording import echo
from kcenter_exact.core.display import counted
from kcenter_exact.core.files import refuse_to_replace, write_new
from kcenter_exact.core.model import Instance
from kcenter_exact.core.rationals import fraction_text
from kcenter_exact.errors import InputError, printable, quote
from kcenter_exact.formats import dumps, instance_document
from kcenter_exact.study.errata import ERRATA, KINDS, Erratum, Finding, set_text

_PREFACE = """\
Errata to Bhattacharya, Das and Dev, "The Weighted k-Center Problem in Trees for Fixed k".
They concern the conference version (ISAAC 2019) only, and its theorem stands.
In each instance, vertex v weighs 1 and hangs from v − 1 by an edge of length 1, unless stated.
A replay is a command where --out allows one, and otherwise a call that follows these imports:
  from kcenter_exact.study.as_printed import run_as_printed
  from kcenter_exact.study.errata import ERRATA
"""

# The readings of the text that an erratum needs, and that `kcenter explain` has no option for.
_READINGS = {11: ", centers='greedy'", 12: ", count_exit=False", 13: ", step6='reason'"}


@click.command("errata", cls=CommandWithHeadings, epilog="kcenter errata 1 2 --out errata")
@click.argument("numbers", metavar="[NUMBER]...", nargs=-1, type=int)
@click.option("--json", "as_json", is_flag=True, help="Print the findings as JSON.")
@click.option(
    "--out",
    metavar="DIR",
    type=click.Path(file_okay=False, path_type=Path),
    help="Also write each instance to this folder, as JSON.",
)
@click.option("--force", is_flag=True, help="Replace files of the same name in that folder.")
def command(numbers: Sequence[int], as_json: bool, out: Path | None, force: bool) -> None:
    """Run the errata to the printed paper, the gravest first.

    Each is graded as an error, a gap, a degenerate case, a typo or a remark. Its instance is run
    afresh and judged by the exhaustive oracle. NUMBERs select some. The exit status is 1 if an
    instance does not show what is said of it.
    """
    chosen = _choose(numbers)
    if out is not None:
        _write_instances(chosen, out, force)
    checked = [(erratum, erratum.check()) for erratum in chosen]
    confirmed = sum(finding.confirmed for _, finding in checked)
    if as_json:
        entries = [_entry(erratum, finding, out) for erratum, finding in checked]
        click.echo(json.dumps({"format": "kcenter-errata/1", "errata": entries}, indent=2))
    else:
        echo(
            _PREFACE,
            *_by_kind(checked, out),
            f"Instances: {confirmed} of {len(checked)} confirmed.",
        )
    if confirmed < len(checked):
        raise SystemExit(1)


def _choose(numbers: Sequence[int]) -> list[Erratum]:
    for number in numbers:
        if not 1 <= number <= len(ERRATA):
            raise InputError(f"there is no erratum {quote(number)}: they are 1 to {len(ERRATA)}")
    return [erratum for erratum in ERRATA if not numbers or erratum.number in numbers]


def _write_instances(errata: Sequence[Erratum], folder: Path, force: bool) -> None:
    files = {_file(erratum, folder): erratum for erratum in errata}
    for path in files:  # refuse before the first file is written
        refuse_to_replace(path, force)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{printable(folder)}: cannot create it: {error.strerror}") from None
    for path, erratum in files.items():
        write_new(path, dumps(instance_document(erratum.instance)).encode(), force)
    click.echo(f"Wrote {counted(len(files), 'instance')} to {printable(folder)}", err=True)


def _file(erratum: Erratum, folder: Path) -> Path:
    return folder / f"{erratum.number:02}-{erratum.name}.json"


def _replay(erratum: Erratum, out: Path | None) -> str:
    """Say how to play the round of the finding."""
    n0, reading = len(erratum.instance.tree), _READINGS.get(erratum.number, "")
    if out is None or reading:
        return f"run_as_printed(ERRATA[{erratum.number - 1}].instance, n0={n0}{reading})"
    return f"kcenter explain {shlex.quote(str(_file(erratum, out)))} --as-printed --n0 {n0}"


def _entry(erratum: Erratum, finding: Finding, out: Path | None) -> dict[str, object]:
    return {
        "number": erratum.number,
        "name": erratum.name,
        "kind": erratum.kind,
        "same_as": erratum.same_as,
        "place": erratum.place,
        "fault": erratum.fault,
        "instance": instance_document(erratum.instance),
        **finding._asdict(),
        "repair": erratum.repair,
        "replay": _replay(erratum, out),
    }


def _by_kind(checked: Sequence[tuple[Erratum, Finding]], out: Path | None) -> Iterator[str]:
    for kind, meaning in KINDS.items():
        if found := [(erratum, finding) for erratum, finding in checked if erratum.kind == kind]:
            yield f"== {kind.capitalize()}: {meaning} ==\n"
            yield from (_paragraph(erratum, finding, out) for erratum, finding in found)


def _paragraph(erratum: Erratum, finding: Finding, out: Path | None) -> str:
    same = f"This is erratum {erratum.same_as} again. " if erratum.same_as else ""
    rows = {
        "claim": same + erratum.fault,
        "instance": _describe(erratum.instance),
        "printed": finding.printed,
        "oracle": finding.verdict + ("" if finding.confirmed else " NOT CONFIRMED."),
        "repair": erratum.repair,
    }
    lines = [
        textwrap.fill(text, 100, initial_indent=f"  {label:10}", subsequent_indent=" " * 12)
        for label, text in rows.items()
    ]
    lines.append(f"  {'replay':10}{printable(_replay(erratum, out))}")  # unwrapped, to be pasted
    return "\n".join([f"{erratum.number}. {erratum.name} ({erratum.place})", *lines, ""])


def _describe(instance: Instance) -> str:
    """Say how an erratum's instance differs from a plain path."""
    tree = instance.tree
    parts = [f"{len(tree)} vertices", f"p = {instance.k}"]
    if instance.existing:
        parts.append(f"S = {set_text(instance.existing)}")
    for previous, (u, v, length) in zip(tree.vertices, tree.edges(), strict=False):
        if u != previous:
            parts.append(f"{v} hangs from {u}")
        if length != 1:
            parts.append(f"l({u},{v}) = {fraction_text(length)}")
    for vertex, weight in zip(tree.vertices, tree.weights, strict=True):
        if weight != 1:
            parts.append(f"w({vertex}) = {fraction_text(weight)}")
    return ", ".join(parts)
