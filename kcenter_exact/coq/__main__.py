"""`python -m kcenter_exact.coq`."""

import click

from kcenter_exact.coq import build
from kcenter_exact.errors import InputError, message_of


@click.command(context_settings={"help_option_names": ["-h", "--help"]})
@click.argument("program")
@click.option("--solver", is_flag=True, help="Build the solver, in place of the checker.")
@click.option("--force", is_flag=True, help="Replace a file that exists.")
def main(program: str, solver: bool, force: bool) -> None:
    """Build the checker or the solver that is proved in Coq, and write it to PROGRAM.

    The checker is for `kcenter verify --second-opinion PROGRAM`. The solver reads the text protocol
    and prints the optimal radius. Building needs coqc, ocamlfind and Zarith. It checks the proofs
    first, which for the solver takes a few minutes.
    """
    try:
        build("solver" if solver else "checker", program, force)
    except InputError as error:
        click.echo(f"Error: {message_of(error).for_command_line()}", err=True)
        raise click.exceptions.Exit(2) from None


if __name__ == "__main__":
    main()
