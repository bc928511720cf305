"""The `kcenter` command. Each subcommand is the `command` of the module with its name."""

import gc
from importlib import import_module

import click

from kcenter_exact import __version__
from kcenter_exact.cli.exit_codes import plain_messages

_COMMANDS = ["solve", "verify", "prove", "cover", "convert", "explain", "errata"]
_COMMANDS += ["vectors", "test", "judge"]
_OBJECTS_BETWEEN_COLLECTIONS = 500_000  # a tree is many objects and no garbage


class _Commands(click.Group):
    """Loads only the subcommand that is asked for, and reports bad input without a traceback."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return _COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with plain_messages():  # --help prints here
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        thresholds = gc.get_threshold()
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        try:
            with plain_messages():
                return super().invoke(ctx)
        finally:
            gc.set_threshold(*thresholds)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__)
def main() -> None:
    """Exact, certified weighted k-center on trees.

    Exit status: 0 success; 1 a certificate or the tested program is wrong; 2 bad input or usage,
    or no memory or space left.
    """
