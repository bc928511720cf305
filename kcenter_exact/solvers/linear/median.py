"""Selection in worst-case linear time, by the median of medians (Blum et al., 1973)."""

from collections.abc import Sequence
from fractions import Fraction

from kcenter_exact.solvers.linear.meter import spend


def median(values: Sequence[Fraction]) -> Fraction:
    """Return the lower median, sorting no more than five values at a time."""
    return _select(values, (len(values) - 1) // 2)


def _select(values: Sequence[Fraction], rank: int) -> Fraction:
    spend(len(values))
    if len(values) <= 5:
        return sorted(values)[rank]
    groups = [sorted(values[start : start + 5]) for start in range(0, len(values) - 4, 5)]
    pivot = median([group[2] for group in groups])
    smaller = [value for value in values if value < pivot]
    if rank < len(smaller):
        return _select(smaller, rank)
    larger = [value for value in values if value > pivot]
    skipped = len(values) - len(larger)
    return pivot if rank < skipped else _select(larger, rank - skipped)
