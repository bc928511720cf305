"""The `kcenter` command. Each subcommand is the `command` of the module with its name."""

from importlib import import_module

import click

from kcenter_exact.errors import InputError

_COMMANDS = ["solve", "verify", "cover", "convert", "explain", "errata", "vectors", "test", "judge"]


class _BadInput(click.ClickException):
    exit_code = 2


class _Commands(click.Group):
    """Loads only the subcommand that is asked for, and reports bad input without a traceback."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return _COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except InputError as error:
            raise _BadInput(str(error)) from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="kcenter-exact")
def main() -> None:
    """Exact, certified weighted k-center on trees.

    Exit status: 0 success; 1 a certificate or the tested program is wrong; 2 bad input or usage.
    """
