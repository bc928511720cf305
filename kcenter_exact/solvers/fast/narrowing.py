"""The search over the radius (proofs_notes/06-fast.md).

Each probe is an exact pass with open balls, and keeps low ≤ r* < high. How probes are chosen
affects only the time: first by interpolating the number of picks, then among the *events*, the
radii at which the pass at `high` would have gone differently.
"""

from fractions import Fraction
from typing import NamedTuple

from kcenter_exact.solvers.fast.guesses import Probe, events_below, next_guess
from kcenter_exact.solvers.fast.parametric import parametric_radius
from kcenter_exact.solvers.fast.sweep import Sweep, sweep
from kcenter_exact.solvers.fast.terrain import Terrain


class Optimum(NamedTuple):
    """The closed pass at r*, and the first p + 1 picks of the open pass."""

    closed: Sweep
    witness: list[int]


def patience(size: int) -> int:
    """How many probes may go by before the parametric search takes over (Theorem 6.3)."""
    return (size.bit_length() + 2) ** 3


def narrow(terrain: Terrain, p: int, first: Fraction, step: Fraction | None = None) -> Optimum:
    """Find r*, for p ≥ 1. The `first` probe is positive; r* may be about a `step` above it."""
    low, high = Probe(Fraction(0), len(terrain)), None
    witness: list[int] = []  # the picks at `low`
    ruled_out = None  # the last `low` that proved to be below r*
    unread: Sweep | None = None  # the pass at `high`, until its events have been read
    events: list[Fraction] = []
    probes: list[Probe] = []
    radius, stalled = first, step is not None
    for _ in range(patience(len(terrain))):
        result = sweep(terrain, radius, open_balls=True)
        probes.append(probe := Probe(radius, len(result.tops)))
        stalled = stalled or (high is not None and probe.picks in (low.picks, high.picks))
        if probe.picks > p:
            low, witness = probe, result.picks()[: p + 1]
        else:
            high, unread = probe, result
        del result

        if high is not None:
            low_was_event = low.radius in events or not low.radius
            events = [event for event in events if low.radius <= event < high.radius]
            if events in ([], [low.radius]) and stalled and unread is not None:
                events, unread = events_below(unread, low.radius), None
                low_was_event = low_was_event or low.radius in events
            if events in ([], [low.radius]) and low_was_event and ruled_out != low.radius:
                closed = sweep(terrain, low.radius)
                if len(closed.tops) <= p:
                    return Optimum(closed, witness)
                ruled_out = low.radius
        radius = next_guess(probes, low, high, [e for e in events if e > low.radius], p, step)
    return certify(terrain, p, parametric_radius(terrain, p))


def certify(terrain: Terrain, p: int, radius: Fraction, closed: Sweep | None = None) -> Optimum:
    """Return the certificate of the optimal radius."""
    witness = sweep(terrain, radius, open_balls=True).picks()[: p + 1] if radius else []
    closed = closed or sweep(terrain, radius)
    if len(closed.tops) > p or (radius and len(witness) <= p):
        raise AssertionError("a solver returned a radius that is not optimal; please report this")
    return Optimum(closed, witness)
