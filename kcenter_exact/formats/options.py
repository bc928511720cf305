"""`ReadOptions`: what the user says about a file."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from numbers import Integral
from types import UnionType
from typing import Literal, TypeAlias, Union, get_args, get_origin, get_type_hints

from kcenter_exact.core.files import FilePath
from kcenter_exact.core.rationals import Number, Rational, exact
from kcenter_exact.core.vocabulary import UNITS, Role, Unit, unit_called
from kcenter_exact.errors import InputError, Option, message_of, quote

Columns: TypeAlias = str | Iterable[str | int]
Where: TypeAlias = str | Iterable[str] | Mapping[str, object]
Format: TypeAlias = Literal[
    "table", "csv", "tsv", "json", "node-link", "newick", "nexus", "graphml", "protocol"
]

_ABOUT_FILES = {
    "weights": ("weight_columns", "weights_sheet", "extra_weights", "repeated_weights"),
    "sites_file": ("sites_column", "sites_sheet"),
    "existing_file": ("existing_column", "existing_sheet"),
}
_TYPE_NAMES = {str: "text", int: "a whole number", os.PathLike: "a path", Iterable: "a list"}


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """The options of `read`, which describes them. Each is checked against its annotation.

    `every_case` asks for all the cases of a contest's file, and not only for one.
    """

    format: Format | None = None
    tree: int | None = None
    columns: Columns | None = None
    length: str | None = None
    default_length: Number | None = None
    name: str | None = None
    where: Where | None = None
    component: str | int | None = None
    unit: str | None = None
    negative: Literal["refuse", "zero"] | None = "refuse"
    decimal: Literal["point", "comma"] | None = None
    weights: FilePath | None = None
    weight: str | None = None
    weight_columns: Columns | None = None
    default_weight: Number | None = None
    extra_weights: Literal["refuse", "ignore"] | None = "refuse"
    repeated_weights: Literal["refuse", "sum"] | None = "refuse"
    sites_file: FilePath | None = None
    existing_file: FilePath | None = None
    sites_column: str | int | None = None
    existing_column: str | int | None = None
    weights_sheet: str | int | None = None
    sites_sheet: str | int | None = None
    existing_sheet: str | int | None = None
    layout: str | None = None
    first_vertex: int | None = None
    existing_count: int | None = None
    demands: Literal["any", "leaves"] | None = None
    every_case: bool = False

    def __post_init__(self) -> None:
        for name, annotation in _annotations().items():
            _check_type(name, getattr(self, name), annotation)
        object.__setattr__(self, "where", _conditions(self.where or ()) or None)
        for name in ("columns", "weight_columns"):
            if not isinstance(columns := getattr(self, name), str | None):
                object.__setattr__(self, name, tuple(columns))
        for name, least in (("tree", 1), ("existing_count", 0)):
            if (value := getattr(self, name)) is not None and value < least:
                raise InputError(Option(name), f" must be {least} or more, not {quote(value)}")
        if self.first_vertex not in (None, 0, 1):
            given = quote(self.first_vertex)
            raise InputError(Option("first_vertex"), f" must be 0 or 1, not {given}")
        for file, names in _ABOUT_FILES.items():
            for name in filter(self.gives, () if self.gives(file) else names):
                raise InputError(Option(name), " needs a table: give one with ", Option(file))
        if self.weights is not None and self.weight is not None:
            table, attribute = Option("weights", "TABLE"), Option("weight", "ATTR")
            raise InputError("give the weights either with ", table, " or with ", attribute)
        self.usual_weight()
        self.usual_length()
        self.wanted_units()

    def gives(self, name: str) -> bool:
        """Say whether an option has another value than its default."""
        value = getattr(self, name)
        is_default = isinstance(value, str) and value == getattr(ReadOptions, name)
        return value is not None and not is_default

    @property
    def conditions(self) -> dict[str, list[str]]:
        """The values that `where` keeps, by column."""
        return _conditions(self.where or ())

    def other_files(self) -> dict[str, FilePath]:
        """Return the files that are read beside the tree's own, by what they hold."""
        files = {"weights": self.weights, "sites": self.sites_file}
        files["existing centers"] = self.existing_file
        return {content: file for content, file in files.items() if file is not None}

    def usual_weight(self) -> Rational:
        """Return what the vertices weigh if the file gives no weights."""
        return 1 if self.default_weight is None else _number("default_weight", self.default_weight)

    def usual_length(self) -> Rational | None:
        """Return the length of an edge that the file gives none, if the user has named one."""
        given = self.default_length
        return None if given is None else _number("default_length", given)

    def wanted_units(self) -> dict[Role, Unit]:
        """Return the unit to convert the lengths to, and that for the weights, where given."""
        wanted: dict[Role, Unit] = {}
        for name in [] if self.unit is None else map(str.strip, self.unit.split(",")):
            unit = unit_called("MW" if name == "mw" else name)
            if unit is None or unit.role in wanted:
                lengths, weights = (
                    ", ".join(dict.fromkeys(u.symbol for u in UNITS.values() if u.role == role))
                    for role in ("length", "weight")
                )
                known = f"one of {lengths} for lengths, and one of {weights} for weights"
                raise InputError(Option("unit"), f" takes {known}, not {quote(self.unit)}")
            wanted[unit.role] = unit
        return wanted

    def chosen_tree(self, count: int) -> int:
        """Return the index that `tree` picks among `count` trees, or raise `InputError`."""
        if not count:
            raise InputError("it holds no tree")
        if self.tree is None and count > 1:
            several = f"it holds {count:,} trees: choose one with "
            raise InputError(several, Option("tree"), " and its number, from 1")
        if self.tree is not None and self.tree > count:
            too_few = f" is {quote(self.tree)}, but the file holds only {count:,}"
            raise InputError(Option("tree"), too_few)
        return (self.tree or 1) - 1


def choices_of(name: str) -> list[str]:
    """Return the words that an option takes, or none if it takes other values."""
    literals = (t for t in _alternatives(_annotations()[name]) if get_origin(t) is Literal)
    return [word for literal in literals for word in get_args(literal)]


def _number(name: str, value: Number) -> Rational:
    try:
        return exact(value)
    except InputError as error:
        raise InputError(Option(name), ": ", message_of(error)) from None


@cache
def _annotations() -> dict[str, object]:
    return get_type_hints(ReadOptions)


def _alternatives(annotation: object) -> tuple[object, ...]:
    return get_args(annotation) if get_origin(annotation) in (Union, UnionType) else (annotation,)


def _check_type(name: str, value: object, annotation: object) -> None:
    if choices := choices_of(name):
        if value is None or (isinstance(value, str) and value in choices):
            return
        raise InputError(Option(name), f" must be one of {', '.join(choices)}, not {quote(value)}")
    origins = [get_origin(each) or each for each in _alternatives(annotation)]
    types = tuple(each for each in origins if isinstance(each, type))
    is_whole = int in types and isinstance(value, Integral)  # as NumPy's integers are
    if type(value) in types or (
        (is_whole or isinstance(value, types)) and not isinstance(value, bool | bytes)
    ):
        return
    wanted = " or ".join(word for each, word in _TYPE_NAMES.items() if each in types)
    wanted = "a number" if annotation == Number | None else wanted
    raise InputError(Option(name), f" must be {wanted}, not {quote(value)}")


def _conditions(where: Where) -> dict[str, list[str]]:
    if isinstance(where, Mapping):
        return {
            str(column): list(map(str, value if isinstance(value, list | tuple | set) else [value]))
            for column, value in where.items()
        }
    conditions: dict[str, list[str]] = {}
    for text in [where] if isinstance(where, str) else where:
        column, equals, value = str(text).partition("=")
        if not column.strip() or not equals:
            raise InputError("expected ", Option("where", "COLUMN=VALUE"), f", not {quote(text)}")
        conditions.setdefault(column.strip(), []).append(value)
    return conditions
