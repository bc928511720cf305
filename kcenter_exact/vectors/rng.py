"""Random choices that are the same on every machine and in every version of Python."""

from array import array
from collections.abc import Callable, Iterator, Sequence
from hashlib import shake_256
from itertools import chain, count, islice
from operator import mod
from struct import unpack
from typing import NamedTuple, TypeVar

from kcenter_exact.core.columns import gather

_Item = TypeVar("_Item")

_WIDEST_PLAIN_ROLL = 2**48  # 64 random bits choose among so many values with no bias to speak of


class Rng(NamedTuple):
    """Every choice comes from `between(low, high)`, which Hypothesis can supply as well.

    Low rolls make simple instances, so that Hypothesis shrinks well. If there is a `stream`, the
    rolls come from it, and many can be taken at once.
    """

    between: Callable[[int, int], int]
    stream: Iterator[int] | None = None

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

        stream = chain.from_iterable(map(block, count()))
        roll, wide = stream.__next__, cls.seeded(key).between

        def between(low: int, high: int) -> int:
            size = high - low + 1
            return low + roll() % size if size < _WIDEST_PLAIN_ROLL else wide(low, high)

        return cls(between, stream)

    def below(self, sizes: Sequence[int]) -> list[int]:
        """Roll `between(0, size - 1)` for each size, none of which is wider than a plain roll."""
        if self.stream is None:
            return [self.between(0, size - 1) for size in sizes]
        return list(map(mod, islice(self.stream, len(sizes)), sizes))

    def one_in(self, odds: int) -> bool:
        return self.between(1, odds) == odds

    def pick(self, items: Sequence[_Item]) -> _Item:
        return items[self.between(0, len(items) - 1)]

    def by_magnitude(self, low: int, high: int) -> int:
        """Choose a number of bits, and then a value: small ones are as likely as large ones."""
        return self.magnitudes(low, high)()

    def magnitudes(self, low: int, high: int) -> Callable[[], int]:
        """Return a function that does as `by_magnitude`, and is quicker for many values."""
        between, most = self.between, (high - low).bit_length()

        def value() -> int:
            top = low + (power := 1 << between(0, most)) - 1
            return between(low + power // 2, top if top < high else high)

        return value

    def sample(self, items: Sequence[_Item], size: int) -> list[_Item]:
        """Return `size` of the items, in random order."""
        places = array("i", range(len(items)))  # far kinder to the cache than a list
        for place, other in enumerate(self.below(range(len(items), len(items) - size, -1))):
            other += place
            places[place], places[other] = places[other], places[place]
        return list(gather(items, places[:size]))
