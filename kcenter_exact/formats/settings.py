"""What every reader is given: the user's options, and a way to tell the user things."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from os import PathLike
from typing import TypeAlias

from kcenter_exact.errors import InputError, quote
from kcenter_exact.rationals import Number, Rational, signed

FilePath: TypeAlias = str | PathLike[str]


@dataclass
class Settings:
    """The input options, as `read` describes them, and what came up while reading."""

    format: str | None = None
    weights: FilePath | None = None
    columns: str | Sequence[str | int] | None = None
    weight_columns: str | Sequence[str | int] | None = None
    default_weight: Number | None = None
    length: str | None = None
    weight: str | None = None
    tree: int | None = None
    negative: str = "refuse"
    decimal: str | None = None

    show_progress: Callable[[str], None] = field(default=lambda activity: None)
    notes: list[str] = field(default_factory=list)
    zeroed: int = 0

    def amount(self, value: object) -> Rational:
        """Read a length or a weight, minding `--negative`."""
        number = signed(value)
        if number.numerator >= 0:
            return number
        if self.negative != "zero":
            raise InputError(f"{quote(value)} is negative (--negative zero reads it as 0)")
        self.zeroed += 1
        return 0

    def check_tree(self, count: int) -> None:
        """Raise `InputError` unless `--tree` picks one of the file's `count` trees."""
        if not count:
            raise InputError("it holds no tree")
        if self.tree is None and count > 1:
            raise InputError(f"it holds {count:,} trees: choose one with --tree N, from 1")
        if self.tree is not None and self.tree > count:
            raise InputError(f"--tree is {quote(self.tree)}, but the file holds only {count:,}")


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put the place in front of the message of any `InputError`."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
