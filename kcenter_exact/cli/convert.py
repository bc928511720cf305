"""`kcenter convert`."""

import click

from kcenter_exact.cli.help import CommandWithHeadings
from kcenter_exact.cli.options import Reader, takes_reader
from kcenter_exact.cli.progress import progress
from kcenter_exact.formats import dumps, instance_document


@click.command(
    "convert",
    cls=CommandWithHeadings,
    epilog="kcenter convert roads.csv --weights towns.csv -k 3 > instance.json",
)
@click.argument("file")
@takes_reader
def command(file: str, reader: Reader) -> None:
    """Print any input as a JSON instance.

    FILE is read as by `kcenter solve`, so this also shows how a file is understood.
    """
    instance = reader.instance(file)
    with progress("Writing"):
        text = dumps(instance_document(instance))
    click.echo(text, nl=False)
