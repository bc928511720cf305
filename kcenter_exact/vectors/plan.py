"""From a seed and a profile to vectors. The i-th vector does not depend on how many are wanted."""

from functools import cache
from typing import NamedTuple

from kcenter_exact.errors import InputError, quote
from kcenter_exact.study.errata import ERRATA
from kcenter_exact.vectors.case import Case
from kcenter_exact.vectors.dice import Dice
from kcenter_exact.vectors.draft import Draft
from kcenter_exact.vectors.families import FAMILIES, Family
from kcenter_exact.vectors.profile import Profile, admits, sizes
from kcenter_exact.vectors.traits import TRAITS, traits
from kcenter_exact.vectors.vector import Vector, certified

GENERATOR = 1
"""Goes up with any change to the bytes that a seed gives."""

DEFAULT_COUNT = 500
MAX_COUNT = 10**6

MEANINGS = {
    **{family.flag: family.meaning for family in FAMILIES},
    "errata": "A counterexample to a step of the paper as it was printed.",
    **TRAITS,
    "forged": "The certificate is wrong, and `reason` names the first rule that it breaks.",
    "shrunk": "What remained of a vector on which a program failed.",
}


class Slot(NamedTuple):
    """The place of a vector in a campaign. Slots sort with the smallest trees first."""

    size: int
    number: int


def plan(seed: int, count: int, profile: Profile) -> list[Slot]:
    """Return the first `count` slots, smallest first."""
    if type(seed) is not int or not 0 <= seed < 2**256:
        raise InputError(f"the seed must be a whole number from 0 to 2^256 - 1, not {quote(seed)}")
    if type(count) is not int or not 1 <= count <= MAX_COUNT:
        raise InputError(f"the count must be from 1 to {MAX_COUNT:,}, not {quote(count)}")
    slots = []
    for number in range(1, count + 1):
        recipe, turn = _recipe(profile, number)
        dice = Dice.seeded(f"{seed}/{number}/size")
        size = recipe.size if isinstance(recipe, Case) else _size(dice, profile, recipe, turn)
        slots.append(Slot(size, number))
    return sorted(slots)


def generate(seed: int, profile: Profile, slot: Slot) -> Vector:
    """Build and solve a slot's case, and check the certificate."""
    recipe, _ = _recipe(profile, slot.number)
    if isinstance(recipe, Case):
        case, flag = recipe, "errata"
    else:
        dice = Dice.seeded(f"{seed}/{slot.number}")
        case, flag = draw_case(dice, profile, recipe, slot.size), recipe.flag
    solution = certified(case)
    return Vector(f"{slot.number:04}-{flag}", (flag, *traits(case, solution)), case, solution)


@cache
def families(profile: Profile) -> list[Family]:
    return [family for family in FAMILIES if family.applies(profile)]


def draw_case(dice: Dice, profile: Profile, family: Family, size: int) -> Case:
    draft = Draft(dice, profile, size)
    family.bend(draft)
    return draft.case()


def _size(dice: Dice, profile: Profile, family: Family, turn: int) -> int:
    """Most trees are small, since most faults need no more, whatever the largest size is.

    The largest size comes in a family's turns 1, 2, 4, 8 and so on.
    """
    allowed = sizes(profile)
    if family.size == "tiny":
        return allowed.clamp(allowed.low + 1 - turn % 2)
    if family.size == "largest" and turn.bit_count() == 1:
        return allowed.high
    least = allowed.clamp(4 if family.size == "roomy" else 3)
    if family.size == "largest" and dice.one_in(4):
        return dice.by_magnitude(least, allowed.high)
    spread = dice.pick([5, 13, 37] if family.size == "roomy" else [3, 5, 13, 37])
    return dice.between(*allowed.part(least, least + spread))


def _recipe(profile: Profile, number: int) -> tuple[Family | Case, int]:
    """The families take turns, and the errata come once, after the first turn."""
    cycle, fixed = families(profile), _errata(profile)
    index = number - 1
    if index >= len(cycle) + len(fixed):
        index -= len(fixed)
    elif index >= len(cycle):
        return fixed[index - len(cycle)], 1
    return cycle[index % len(cycle)], index // len(cycle) + 1


@cache
def _errata(profile: Profile) -> list[Case]:
    cases = (Case.of(erratum.instance)._replace(sites=profile.sites) for erratum in ERRATA)
    return [case for case in dict.fromkeys(cases) if admits(profile, case)]
