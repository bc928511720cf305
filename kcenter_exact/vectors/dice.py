"""Random choices that are the same on every machine and in every version of Python."""

from collections.abc import Callable, Iterable, Sequence
from hashlib import shake_256
from itertools import count
from typing import NamedTuple, TypeVar

_Item = TypeVar("_Item")


class Dice(NamedTuple):
    """Every choice comes from `between(low, high)`, which Hypothesis can supply as well.

    Low rolls make simple instances, so that Hypothesis shrinks well.
    """

    between: Callable[[int, int], int]

    @classmethod
    def seeded(cls, key: str) -> "Dice":
        """Roll by hashing: the `random` module does not promise the same integers for ever."""
        rolls = count()

        def between(low: int, high: int) -> int:
            size = high - low + 1
            digest = shake_256(f"{key}/{next(rolls)}".encode()).digest(size.bit_length() // 8 + 9)
            return low + int.from_bytes(digest, "big") % size

        return cls(between)

    def one_in(self, odds: int) -> bool:
        return self.between(1, odds) == odds

    def pick(self, items: Sequence[_Item]) -> _Item:
        return items[self.between(0, len(items) - 1)]

    def by_magnitude(self, low: int, high: int) -> int:
        """Choose a number of bits, and then a value: small ones are as likely as large ones."""
        bits = self.between(0, (high - low).bit_length())
        return self.between(low + (1 << bits) // 2, min(high, low + (1 << bits) - 1))

    def sample(self, items: Iterable[_Item], size: int) -> list[_Item]:
        """Return `size` of the items, in random order."""
        pool = list(items)
        for position in range(size):
            other = self.between(position, len(pool) - 1)
            pool[position], pool[other] = pool[other], pool[position]
        return pool[:size]
