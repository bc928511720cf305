"""From a seed and a profile to vectors. The i-th vector does not depend on how many are wanted."""

import numbers
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from hashlib import sha256
from typing import NamedTuple

from kcenter_exact.contest import Case, Profile, Span, program_input
from kcenter_exact.errors import InputError, NoCoverError, quote
from kcenter_exact.solving import cover
from kcenter_exact.study.errata import ERRATA
from kcenter_exact.vectors.drawing import Draft, finished
from kcenter_exact.vectors.families import FAMILIES, Family
from kcenter_exact.vectors.fitting import admits, sizes
from kcenter_exact.vectors.flags import traits
from kcenter_exact.vectors.rng import Rng
from kcenter_exact.vectors.vector import Vector, certified

GENERATOR = 2
"""Goes up with any change to the bytes that a seed gives. The earlier ones stay."""

DEFAULT_COUNT = 500
MAX_COUNT = 10**6
MAX_CASES = 5

_COMPARED = 2000  # among the first so many, a vector that is a repeat or trivial is drawn again
_SMALL = 200  # a larger tree is not compared with the others, but shuffled
_TRIES_FOR_INTEREST, _TRIES_IN_FAMILY, _TRIES_FOR_NOVELTY, _TRIES = 4, 8, 40, 400
_MIDDLE = Span(100, 5000)
_MEANT_TO_BE_TRIVIAL = ("tiny", "few-demands", "most-centers", "wide-star")
_IN_ORDER_AT_FIRST = ("deep-path", "spider")


class Slot(NamedTuple):
    """The place of a vector in a campaign. Slots sort with the smallest trees first."""

    size: int
    number: int
    attempt: int = 0


class _Drawn(NamedTuple):
    """The cases of one input. The family and the flags are those of the `lead`."""

    flag: str
    cases: list[Case]
    lead: int = 0


@dataclass(frozen=True)
class Plan:
    """Raises `InputError` for a bad seed or generator."""

    seed: int
    profile: Profile
    generator: int = GENERATOR

    def __post_init__(self) -> None:
        seed = _integer(self.seed, 0, 2**256 - 1, "the seed", "0 to 2^256 - 1")
        generator = _integer(self.generator, 1, GENERATOR, "the generator", f"1 to {GENERATOR}")
        vars(self).update(seed=seed, generator=generator)

    def slots(self, count: int) -> list[Slot]:
        """Return the first `count` slots, smallest first."""
        count = _integer(count, 1, MAX_COUNT, "the count", f"1 to {MAX_COUNT:,}")
        seen = {self._fingerprint([case]) for case in _errata(self.profile)}
        return sorted(self._slot(number, seen) for number in range(1, count + 1))

    def vector(self, slot: Slot) -> Vector:
        """Draw and solve a slot's cases, and check the certificates."""
        _, (flag, cases, lead) = self._first_admitted(slot.number, slot.attempt)
        parts = tuple(map(certified, cases))
        return Vector(f"{slot.number:04}-{flag}", (flag, *traits(parts[lead])), parts)

    @property
    def families(self) -> list[Family]:
        return _families(self.profile, self.generator)

    def draw(self, rng: Rng, family: Family, size: int, turn: int) -> Case | None:
        """Return a case of the family, or None if these rolls lead to none within the profile."""
        draft = Draft(rng, self.profile, size, turn)
        if self.generator > 1 and self.profile.weight_range == (0, 1) and rng.between(0, 2):
            draft.weights = draft.each([1, 0, *[1] * rng.between(0, 3)])
        family.adjust(draft)
        if self.generator > 1 and size > _SMALL and not self.profile.layout.lists_parents:
            draft.shuffle = turn > 1 or family.flag not in _IN_ORDER_AT_FIRST
        return finished(draft)

    def _slot(self, number: int, seen: set[bytes]) -> Slot:
        """Find the attempt that gives this vector, and add its input to those `seen`."""
        recipe, turn = self._recipe(number)
        if isinstance(recipe, Case):
            return Slot(recipe.size, number)
        size = self._size(number, recipe, turn)
        may_repeat = size <= _SMALL or self.profile.layout.lists_parents
        if self.generator == 1 or number > _COMPARED or not may_repeat:
            return Slot(size, number)
        attempt = -1
        while True:
            attempt, (flag, cases, lead) = self._first_admitted(number, attempt + 1)
            fingerprint = self._fingerprint(cases)
            is_excused = attempt >= _TRIES_FOR_INTEREST or flag in _MEANT_TO_BE_TRIVIAL
            is_wanted = fingerprint not in seen and (is_excused or not _is_trivial(cases[lead]))
            if is_wanted or attempt >= _TRIES_FOR_NOVELTY:
                seen.add(fingerprint)
                return Slot(max(case.size for case in cases), number, attempt)

    def _first_admitted(self, number: int, start: int) -> tuple[int, _Drawn]:
        for attempt in range(start, start + _TRIES):
            if drawn := self._attempt(number, attempt):
                return attempt, drawn
        raise InputError(
            f"impossible profile: none of {_TRIES} trees drawn could be made to fit it"
        )

    def _attempt(self, number: int, attempt: int) -> _Drawn | None:
        """Later attempts have more vertices, for more room, and at last any shape and size."""
        family, turn = self._recipe(number)
        if isinstance(family, Case):
            return _Drawn("errata", [family])
        rng = self._rng(f"{number}/{attempt}" if attempt else f"{number}")
        allowed, size = sizes(self.profile), self._size(number, family, turn)
        if attempt >= _TRIES_IN_FAMILY:
            family, size = FAMILIES[0], rng.between(*allowed.part(1, allowed.low + attempt))
            size = rng.by_magnitude(allowed.low, size) if rng.one_in(4) else size
        elif family.size != "tiny":
            size = allowed.clamp(size + 2 * attempt)
        if (case := self.draw(rng, family, size, turn)) is None:
            return None
        others = self._companions(rng) if self.profile.layout.several else []
        lead = rng.between(0, len(others))
        return _Drawn(family.flag, [*others[:lead], case, *others[lead:]], lead)

    def _companions(self, rng: Rng) -> list[Case]:
        """Draw small cases to stand around another, so that what one leaves behind shows."""
        families = [rng.pick(self.families) for _ in range(rng.between(0, MAX_CASES - 1))]
        drawn = (self.draw(rng, f, _small_size(rng, sizes(self.profile), f), 4) for f in families)
        return [case for case in drawn if case]

    def _size(self, number: int, family: Family, turn: int) -> int:
        rng, allowed = self._rng(f"{number}/size"), sizes(self.profile)
        if self.generator == 1:
            return _first_size(rng, allowed, family, turn)
        return _second_size(rng, allowed, family, turn, self.families.index(family))

    def _recipe(self, number: int) -> tuple[Family | Case, int]:
        """The families take turns, and the errata come once, after the first turn."""
        cycle, fixed = self.families, _errata(self.profile)
        index = number - 1
        if index >= len(cycle) + len(fixed):
            index -= len(fixed)
        elif index >= len(cycle):
            return fixed[index - len(cycle)], 1
        return cycle[index % len(cycle)], index // len(cycle) + 1

    def _rng(self, key: str) -> Rng:
        return (Rng.seeded if self.generator == 1 else Rng.streamed)(f"{self.seed}/{key}")

    def _fingerprint(self, cases: list[Case]) -> bytes:
        argument = (cases[0].k, cases[0].radius) if self.profile.layout.argument else ""
        return sha256(f"{program_input(self.profile, cases)}{argument}".encode()).digest()


@lru_cache
def _families(profile: Profile, generator: int) -> list[Family]:
    return [family for family in FAMILIES if family.since <= generator and family.applies(profile)]


@lru_cache
def _errata(profile: Profile) -> list[Case]:
    cases = (Case.of(erratum.instance)._replace(sites=profile.sites) for erratum in ERRATA)
    return [case for case in dict.fromkeys(cases) if admits(profile, case)]


def _is_trivial(case: Case) -> bool:
    """Is the answer at most 1, which a program may get right by chance?"""
    if case.size > _SMALL:
        return False
    radius, most = (1, case.k) if case.radius is None else (case.radius, 1)
    with suppress(NoCoverError):
        return len(cover(case.instance(), radius).centers) <= most
    return False


def _integer(value: object, low: int, high: int, name: str, span: str) -> int:
    is_bool = isinstance(value, bool)
    if isinstance(value, numbers.Integral) and not is_bool and low <= int(value) <= high:
        return int(value)
    raise InputError(f"{name} must be a whole number from {span}, not {quote(value)}")


def _first_size(rng: Rng, allowed: Span, family: Family, turn: int) -> int:
    """In generator 1, the largest size comes in a family's turns 1, 2, 4, 8 and so on."""
    if family.size == "tiny":
        return allowed.clamp(allowed.low + 1 - turn % 2)
    if family.size == "largest" and turn.bit_count() == 1:
        return allowed.high
    if family.size == "largest" and rng.one_in(4):
        return rng.by_magnitude(allowed.clamp(3), allowed.high)
    return _small_size(rng, allowed, family)


def _second_size(rng: Rng, allowed: Span, family: Family, turn: int, position: int) -> int:
    """In generator 2 it comes in turns 1 to 3, and every fourth other tree is of a middle size."""
    if family.size == "tiny":
        return _first_size(rng, allowed, family, turn)
    if family.size == "largest" and turn <= 3:
        return allowed.high
    if (turn + position) % 4 == 0 and allowed.high > _MIDDLE.low:
        most = allowed.high if family.size == "largest" else _MIDDLE.high
        middle = allowed.part(_MIDDLE.low, most)
        bits = rng.between(middle.low.bit_length(), middle.high.bit_length())
        return rng.between(*middle.part(2 ** (bits - 1), 2**bits - 1))
    if (turn + position) % 4 == 0:
        return rng.between(*allowed.part(4, allowed.high))
    return _small_size(rng, allowed, family)


def _small_size(rng: Rng, allowed: Span, family: Family) -> int:
    if family.size == "tiny":
        return allowed.clamp(allowed.low + rng.between(0, 1))
    least = allowed.clamp(4 if family.size == "roomy" else 3)
    spread = rng.pick([5, 13, 37] if family.size == "roomy" else [3, 5, 13, 37])
    return rng.between(*allowed.part(least, least + spread))
