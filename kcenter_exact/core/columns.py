"""Many exact numbers at once. Decimals stay integers over a common unit, which is far quicker."""

import re
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat
from operator import itemgetter
from typing import TypeGuard, TypeVar, overload

from kcenter_exact.core.rationals import Rational, ratio
from kcenter_exact.errors import InputError

MAX_EXPONENT_SUM = 30_000_000
"""Of a column's exponents from ±1,000 on: a short file must not stand for endless digits."""

_Item = TypeVar("_Item")
_LONGEST_PLAIN = 40
_LARGE_EXPONENT = re.compile(r"[0-9.][eE][+-]?0*([1-9][0-9]{3}|10000)(?![0-9])")
_PLAIN = re.compile(r"[0-9]+\.?[0-9]*|\.[0-9]+")


@dataclass(frozen=True, eq=False)
class Column(Sequence[Rational]):
    """The numbers `values[i] / unit`, all ≥ 0. Their fractions are made only when asked for."""

    values: tuple[Rational, ...]
    unit: int = 1

    @classmethod
    def of(cls, numbers: Iterable[Rational]) -> "Column":
        return numbers if isinstance(numbers, Column) else cls(tuple(numbers))

    @cached_property
    def numbers(self) -> tuple[Rational, ...]:
        if self.unit == 1:
            return self.values
        return tuple(ratio(x.numerator, x.denominator * self.unit) for x in self.values)

    def at(self, index: int) -> Rational:
        """Return one number, without making the others."""
        value = self.values[index]
        return value if self.unit == 1 else ratio(value.numerator, value.denominator * self.unit)

    def take(self, indices: Sequence[int]) -> "Column":
        """Return the numbers at these indices, shared or laid out in order to spare the cache."""
        values = self.values
        if not all_whole(values) or (largest := max(values, default=0)) >> 63:
            return Column(gather(values, indices), self.unit)
        if 2 * largest < len(values):
            values = gather(tuple(range(largest + 1)), values)
            return Column(gather(values, indices), self.unit)
        return Column(gather(array("q", values), indices), self.unit)

    def __len__(self) -> int:
        return len(self.values)

    def __iter__(self) -> Iterator[Rational]:
        return iter(self.numbers)

    @overload
    def __getitem__(self, index: int) -> Rational: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Rational]: ...
    def __getitem__(self, index: int | slice) -> Rational | Sequence[Rational]:
        return self.numbers[index]


def gather(items: Sequence[_Item], indices: Sequence[int]) -> tuple[_Item, ...]:
    """Return the items at these indices. On a large list this is far quicker than a loop."""
    return itemgetter(*indices)(items) if len(indices) > 1 else tuple(items[i] for i in indices)


def all_whole(numbers: Sequence[Rational]) -> TypeGuard[Sequence[int]]:
    return set(map(type, numbers)) <= {int}


def read_column(cells: Sequence[str], parse: Callable[[int], Rational]) -> Column:
    """Read cells such as 12 and 0.25 in bulk, and leave each other one to `parse(its index)`.

    >>> read_column(["12", "0.25", "1/3"], lambda index: ratio(1, 3))
    Column(values=(1200, 25, Fraction(100, 3)), unit=100)
    """
    if (column := _read_plain(cells)) is not None:
        return column
    plain = list(cells)
    others = [
        index
        for index, cell in enumerate(cells)
        if len(cell) > _LONGEST_PLAIN or not _PLAIN.fullmatch(cell)
    ]
    exponents = _LARGE_EXPONENT.findall(" ".join(map(cells.__getitem__, others)))
    if sum(map(int, exponents)) > MAX_EXPONENT_SUM:
        limit = f"the limit of {MAX_EXPONENT_SUM:,}"
        raise InputError(f"its exponents from ±1,000 on add up to more than {limit}")
    for index in others:
        plain[index] = "0"
    column = _read_plain(plain) or Column(())
    values = list(column.values)
    for index in others:
        number = parse(index)
        values[index] = ratio(number.numerator * column.unit, number.denominator)
    return Column(tuple(values), column.unit)


def _read_plain(cells: Sequence[str]) -> Column | None:
    """Return None unless every cell is short, and is digits with at most one point."""
    text = "".join(cells)
    is_digits = text.isascii() and text.encode().replace(b".", b"").isdigit()
    if not is_digits or max(map(len, cells)) > _LONGEST_PLAIN:
        return None
    try:
        if "." not in text:
            return Column(tuple(map(int, cells)))
        if "" in cells or "." in cells:
            return None
        places = max(len(part) for _, _, part in map(str.partition, cells, repeat(".")))
        parts = map(str.partition, cells, repeat("."))
        values = [int(whole + part.ljust(places, "0")) for whole, _, part in parts]
    except ValueError:  # an empty cell, or a second point
        return None
    return Column(tuple(values), 10**places)
