"""`kcenter convert`."""

import click

from kcenter_exact.cli.options import reads_instance
from kcenter_exact.cli.progress import progress
from kcenter_exact.core.model import Instance
from kcenter_exact.formats.documents import dumps, instance_document


@click.command("convert")
@reads_instance
def command(instance: Instance) -> None:
    """Print any input as a JSON instance.

    FILE is read as by `kcenter solve`, so this also shows how a file is understood.
    """
    with progress("Writing"):
        text = dumps(instance_document(instance))
    click.echo(text, nl=False)
