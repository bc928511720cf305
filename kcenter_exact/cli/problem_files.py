"""`--problem FILE.toml`: options that are saved, and that the command line overrides."""

import tomllib
from difflib import get_close_matches
from pathlib import Path
from typing import TypeAlias

import click

from kcenter_exact.contest import PROFILE_OPTIONS
from kcenter_exact.core.files import file_name, read_bytes
from kcenter_exact.errors import InputError, at, message_of, quote

KEYS = (
    *PROFILE_OPTIONS,
    *("sample", "seed", "count", "generator", "tolerance", "ratio", "distinct", "find"),
    *("timeout", "time_limit", "stack"),
)
"""The adapter is not among them, since no problem file may make code run."""

_MOST_BITS = 14_000  # Python refuses to print a longer integer

_Value: TypeAlias = str | list[str] | list[list[str]]


def read_problem(path: str) -> dict[str, _Value]:
    """Return the options in a file, by the names of their parameters. Raises `InputError`."""
    with at(file_name(path)):
        try:
            table = tomllib.loads(read_bytes(path).decode("utf-8-sig"), parse_float=_decimal)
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


def _value(name: str, value: object, folder: Path) -> _Value:
    if name == "sample":
        return _samples(value, folder)
    if name == "distinct":
        if not isinstance(value, bool):
            raise InputError(f"expected true or false, not {quote(value)}")
        return str(value)
    words = list(map(_word, value if isinstance(value, list) and name != "find" else [value]))
    if name == "require":
        return words
    return ("; " if name in ("layout", "answer") else "..").join(words)


def _word(value: object) -> str:
    if isinstance(value, str):
        return value
    if type(value) is not int:
        raise InputError(f"expected text or a number, not {quote(value)}")
    if value.bit_length() > _MOST_BITS:
        raise InputError("the number is too long")
    return str(value)


def _samples(value: object, folder: Path) -> list[list[str]]:
    """Read one pair of files, or a list of pairs."""
    is_nested = isinstance(value, list) and any(isinstance(item, list) for item in value)
    pairs = []
    for pair in value if isinstance(value, list) and is_nested else [value]:
        if not isinstance(pair, list) or len(pair) != 2:
            raise InputError('expected two files, as in ["1.in", "1.ans"], or a list of such pairs')
        pairs.append([str(folder / _word(name)) for name in pair])
    return pairs


def _decimal(text: str) -> str:
    """Keep a TOML float as its text, so that it stays exact."""
    return text.replace("_", "")


def _load(context: click.Context, option: click.Parameter, path: str | None) -> None:
    try:
        if path is not None:
            context.default_map = options = read_problem(path)
            context.meta["problem"] = path  # an input, which no output may replace
            takes_sample = any(other.name == "sample" for other in context.command.params)
            if "sample" in options and "layout" not in options and not takes_sample:
                raise InputError("this command needs the problem's layout, and not only a sample")
    except InputError as error:
        raise click.BadParameter(message_of(error).for_command_line()) from None


problem_option = click.option(
    "--problem",
    metavar="FILE.toml",
    is_eager=True,
    expose_value=False,
    callback=_load,
    help="Take options from a file. Those given here override it.",
)
