"""How many vertices a vector has. Most trees are small, since most faults need no more."""

from kcenter_exact.contest.spans import Span
from kcenter_exact.vectors.dice import Dice
from kcenter_exact.vectors.families import Family

_MIDDLE = Span(100, 5000)


def first_size(dice: Dice, allowed: Span, family: Family, turn: int) -> int:
    """In generator 1, the largest size comes in a family's turns 1, 2, 4, 8 and so on."""
    if family.size == "tiny":
        return allowed.clamp(allowed.low + 1 - turn % 2)
    if family.size == "largest" and turn.bit_count() == 1:
        return allowed.high
    if family.size == "largest" and dice.one_in(4):
        return dice.by_magnitude(allowed.clamp(3), allowed.high)
    return small_size(dice, allowed, family)


def second_size(dice: Dice, allowed: Span, family: Family, turn: int, position: int) -> int:
    """In generator 2 it comes in turns 1 to 3, and every fourth other tree is of a middle size."""
    if family.size == "tiny":
        return first_size(dice, allowed, family, turn)
    if family.size == "largest" and turn <= 3:
        return allowed.high
    if (turn + position) % 4 == 0 and allowed.high > _MIDDLE.low:
        most = allowed.high if family.size == "largest" else _MIDDLE.high
        middle = allowed.part(_MIDDLE.low, most)
        bits = dice.between(middle.low.bit_length(), middle.high.bit_length())
        return dice.between(*middle.part(2 ** (bits - 1), 2**bits - 1))
    if (turn + position) % 4 == 0:
        return dice.between(*allowed.part(4, allowed.high))
    return small_size(dice, allowed, family)


def small_size(dice: Dice, allowed: Span, family: Family) -> int:
    if family.size == "tiny":
        return allowed.clamp(allowed.low + dice.between(0, 1))
    least = allowed.clamp(4 if family.size == "roomy" else 3)
    spread = dice.pick([5, 13, 37] if family.size == "roomy" else [3, 5, 13, 37])
    return dice.between(*allowed.part(least, least + spread))
