"""The one way from a column of texts to exact numbers."""

from collections.abc import Callable, Sequence

from kcenter_exact.core.columns import Column, read_column
from kcenter_exact.core.rationals import Rational
from kcenter_exact.errors import InputError
from kcenter_exact.formats.shared.settings import Settings


def read_amounts(
    cells: Sequence[str], settings: Settings, describe: Callable[[int], str]
) -> Column:
    """Read lengths or weights. `describe` says where a bad cell is, given its index."""

    def parse(index: int) -> Rational:
        try:
            return settings.amount(cells[index])
        except InputError as error:
            raise InputError(f"{describe(index)}: {error}") from None

    return read_column(cells, parse)
