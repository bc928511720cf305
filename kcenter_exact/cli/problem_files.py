"""`--problem FILE.toml`: options that are saved, and that the command line overrides."""

import tomllib
from difflib import get_close_matches
from pathlib import Path

import click

from kcenter_exact.core.files import file_name, read_bytes
from kcenter_exact.errors import InputError, at, quote

KEYS = (
    *("layout", "answer", "first_vertex", "input_file", "output_file", "sample"),
    *("sites", "demands", "require", "vertices", "centers", "existing_count"),
    *("weight_range", "length_range", "radius_range"),
    *("seed", "count", "generator", "tolerance", "timeout", "stack"),
)


def read_problem(path: str) -> dict[str, str | list[str]]:
    """Return the options in a file, by the names of their parameters. Raises `InputError`."""
    with at(file_name(path)):
        try:
            table = tomllib.loads(read_bytes(path).decode("utf-8-sig"), parse_float=str)
        except InputError:
            raise
        except (ValueError, RecursionError) as error:
            raise InputError(f"not valid TOML: {error}") from None
        options = {}
        for key, value in table.items():
            if (name := key.replace("-", "_")) not in KEYS:
                close = [word.replace("_", "-") for word in get_close_matches(name, KEYS, 1)]
                advice = f" (is it {close[0]!r}?)" if close else ""
                raise InputError(f"unknown key {quote(key)}{advice}")
            with at(key):
                options["answer_form" if name == "answer" else name] = _value(
                    name, value, Path(path).parent
                )
    return options


def _value(name: str, value: object, folder: Path) -> str | list[str]:
    items = value if isinstance(value, list) else [value]
    if not all(type(item) in (str, int) for item in items):
        raise InputError(f"expected text or a number, not {quote(value)}")
    words = list(map(str, items))
    if name == "sample":
        if len(words) != 2:
            raise InputError('expected two files, as in ["1.in", "1.ans"]')
        return [str(folder / word) for word in words]
    if name == "require":
        return words
    return ("; " if name in ("layout", "answer") else "..").join(words)


def _load(context: click.Context, option: click.Parameter, path: str | None) -> None:
    try:
        if path is not None:
            context.default_map = options = read_problem(path)
            takes_sample = any(other.name == "sample" for other in context.command.params)
            if "sample" in options and "layout" not in options and not takes_sample:
                raise InputError("this command needs the problem's layout, and not only a sample")
    except InputError as error:
        raise click.BadParameter(str(error)) from None


problem_option = click.option(
    "--problem",
    metavar="FILE.toml",
    is_eager=True,
    expose_value=False,
    callback=_load,
    help="Take options from a file. Those given here override it.",
)
