"""`python -m kcenter_exact.coq`."""

import click

from kcenter_exact.coq import build
from kcenter_exact.errors import InputError


@click.command(context_settings={"help_option_names": ["-h", "--help"]})
@click.argument("program")
@click.option("--force", is_flag=True, help="Replace a file that exists.")
def main(program: str, force: bool) -> None:
    """Build the checker that is proved in Coq, for `kcenter verify --second-opinion PROGRAM`.

    This needs coqc, ocamlfind and Zarith. The program that it writes needs none of them.
    """
    try:
        build("checker", program, force)
    except InputError as error:
        click.echo(f"Error: {error}", err=True)
        raise click.exceptions.Exit(2) from None


if __name__ == "__main__":
    main()
