"""`kcenter solve`."""

import click

from kcenter_exact import plots
from kcenter_exact.cli.options import reads_instance
from kcenter_exact.cli.progress import progress
from kcenter_exact.cli.verify import own_certificate
from kcenter_exact.cli.wording import describe_solution, echo
from kcenter_exact.formats.documents import dumps, solution_document
from kcenter_exact.model import Instance
from kcenter_exact.solving import METHODS, solve
from kcenter_exact.verifying import verify


@click.command("solve")
@reads_instance
@click.option(
    "--method",
    type=click.Choice(METHODS),
    default="auto",
    help="The algorithm; all give the same answer. [default: auto]",
)
@click.option("--json", "as_json", is_flag=True, help="Print the solution as JSON.")
@click.option("--plot", metavar="OUT", help="Also draw it, to an .svg, .png or .pdf file.")
@click.option("--force", is_flag=True, help="Let --plot replace a file that exists.")
def command(instance: Instance, method: str, as_json: bool, plot: str | None, force: bool) -> None:
    """Place K centers optimally, with a certificate.

    FILE is an edge table, Newick, GraphML, node-link JSON, a JSON instance or the text protocol;
    - is standard input. The certificate is checked before anything is printed.
    """
    tree, k = instance.tree, instance.required_k()
    if plot is not None:
        plots.check_target(plot, force)
    with progress(f"Solving {len(tree):,} vertices") as show:
        solution = solve(tree, k, instance.existing, instance.sites, method)
        show("Checking the certificate")
        with own_certificate():
            verify(tree, k, solution, instance.existing, instance.sites)
        if plot is not None:
            show("Drawing")
            plots.plot_solution(instance, solution, plot, force)
    if as_json:
        click.echo(dumps(solution_document(solution)), nl=False)
    else:
        echo(*describe_solution(instance, solution))
