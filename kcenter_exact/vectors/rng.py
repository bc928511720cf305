"""Random choices that are the same on every machine and in every version of Python."""

from collections.abc import Callable, Iterable, Sequence
from hashlib import shake_256
from itertools import chain, count
from struct import unpack
from typing import NamedTuple, TypeVar

_Item = TypeVar("_Item")

_WIDEST_PLAIN_ROLL = 2**48  # 64 random bits choose among so many values with no bias to speak of


class Rng(NamedTuple):
    """Every choice comes from `between(low, high)`, which Hypothesis can supply as well.

    Low rolls make simple instances, so that Hypothesis shrinks well.
    """

    between: Callable[[int, int], int]

    @classmethod
    def seeded(cls, key: str) -> "Rng":
        """Roll by hashing: the `random` module does not promise the same integers for ever."""
        rolls = count()

        def between(low: int, high: int) -> int:
            size = high - low + 1
            digest = shake_256(f"{key}/{next(rolls)}".encode()).digest(size.bit_length() // 8 + 9)
            return low + int.from_bytes(digest, "big") % size

        return cls(between)

    @classmethod
    def streamed(cls, key: str) -> "Rng":
        """Like `seeded`, but several times quicker: one hash gives many rolls."""

        def block(number: int) -> tuple[int, ...]:
            size = 32 << min(number, 8)
            return unpack(f"<{size}Q", shake_256(f"{key}#{number}".encode()).digest(8 * size))

        roll, wide = chain.from_iterable(map(block, count())).__next__, cls.seeded(key).between

        def between(low: int, high: int) -> int:
            size = high - low + 1
            return low + roll() % size if size < _WIDEST_PLAIN_ROLL else wide(low, high)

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
        pool, between = list(items), self.between
        last = len(pool) - 1
        for position in range(size):
            other = between(position, last)
            pool[position], pool[other] = pool[other], pool[position]
        return pool[:size]
