"""Help that can be scanned: options under headings, and an example at the end."""

from collections import defaultdict
from collections.abc import Callable
from typing import TypeVar

import click

_Function = TypeVar("_Function", bound=Callable[..., object])
_HEADINGS: dict[click.Parameter, str] = {}


def heading(
    title: str, *options: Callable[[_Function], _Function]
) -> Callable[[_Function], _Function]:
    """Give a command these options, and list them in its help under a title, in this order."""

    def decorate(function: _Function) -> _Function:
        before = len(_options_of(function))
        for option in reversed(options):
            function = option(function)
        for parameter in _options_of(function)[before:]:
            _HEADINGS.setdefault(parameter, title)
        return function

    return decorate


def _options_of(function: object) -> list[click.Parameter]:
    return list(getattr(function, "__click_params__", ()))


class CommandWithHeadings(click.Command):
    """Lists its plain options first, and then each heading. Its `epilog` holds the examples."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections: dict[str, list[tuple[str, str]]] = defaultdict(list, Options=[])
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (row := parameter.get_help_record(ctx)):
                sections[_HEADINGS.get(parameter, "Options")].append(row)
        for title, rows in sections.items():
            with formatter.section(title):
                formatter.write_dl(rows, col_max=24)

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        if examples := (self.epilog or "").splitlines():
            with formatter.section("Examples" if len(examples) > 1 else "Example"):
                for line in examples:
                    formatter.write(f"  {line}\n")
