"""Where to probe next. Nothing here can make an answer wrong, only slow."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from kcenter_exact.solvers.fast.sweep import FIXED, Sweep

MAX_EVENTS = 256
"""About how many events are worked out from one pass."""


class Probe(NamedTuple):
    radius: Fraction
    picks: int


def next_guess(
    probes: Sequence[Probe],
    low: Probe,
    high: Probe | None,
    events: Sequence[Fraction],
    p: int,
    step: Fraction | None,
) -> Fraction:
    """Return a radius strictly between `low` and `high`, given all `probes` so far."""
    if high is None:
        jump = low.radius * (low.picks - p) / p * 2 ** (len(probes) - 1) ** 2
        if step is not None:
            jump = min(jump, step * 8 ** (len(probes) - 1))
        return _short(low.radius + jump, jump)
    if events:
        return events[len(events) // 2]
    if not low.radius:
        fall = max(2, min(16, p // (high.picks or 1))) << (len(probes) - 1) ** 2
        return _short(high.radius / fall, high.radius / fall)
    width = high.radius - low.radius
    if high.radius > 3 * low.radius and (len(probes) % 2 or 2 * high.picks < p):
        middle = low.radius * (1 << max(1, _log(high.radius / low.radius) // 2))
        return _short(middle, middle / 4)
    guess = _secant(probes[-2], probes[-1], p)
    if guess is None or not low.radius < guess < high.radius:
        guess = low.radius + width / 2
    margin = min(guess - low.radius, high.radius - guess)
    return _short(guess, margin)


def events_below(passed: Sweep, low: Fraction) -> list[Fraction]:
    """Return, in order, radii from `low` up at which a pass with open balls would change.

    At each, an urgent vertex slips out of its center's reach, or a center slides down to a vertex.
    """
    reach, slack, nearest = passed.reach, passed.slack, passed.nearest
    urgent, server, weight = passed.urgent, passed.server, passed.terrain.weight
    ratio = passed.radius // (passed.radius - low)
    slipping = [
        vertex
        for vertex, left, away in zip(passed.terrain.vertices, slack, nearest, strict=True)
        if away <= left
        and (left - away) * ratio <= reach[urgent[vertex]] + reach[server[vertex]] + 2
        and weight[urgent[vertex]]
    ]
    sliding = [top for top in passed.tops if slack[top] * ratio <= reach[urgent[top]] + 2]
    stride = 1 + (len(slipping) + len(sliding)) // MAX_EVENTS
    events = {Fraction(weight[urgent[top]] * passed.climb(top)) for top in sliding[::stride]}
    for vertex in slipping[::stride]:
        u, v = urgent[vertex], server[vertex]
        apart = Fraction(reach[u] + reach[v] - slack[vertex] + nearest[vertex], passed.factor)
        share = 1 if v == FIXED else Fraction(weight[v], weight[u] + weight[v])
        events.add(weight[u] * share * apart)
    return sorted(event for event in events if low <= event < passed.radius)


def _secant(a: Probe, b: Probe, p: int) -> Fraction | None:
    """Find where p + 1/2 picks would be, if picks were inversely linear in the radius."""
    if a.picks == b.picks or not a.picks or not b.picks:
        return None
    share = Fraction((2 * a.picks - 2 * p - 1) * b.picks, (2 * p + 1) * (a.picks - b.picks))
    return a.radius + share * (b.radius - a.radius)


def _short(radius: Fraction, scale: Fraction) -> Fraction:
    """Round to a number with few digits, moving it by less than an eighth of `scale`."""
    grain = Fraction(2) ** (_log(scale) - 4)
    return round(radius / grain) * grain


def _log(number: Fraction) -> int:
    return number.numerator.bit_length() - number.denominator.bit_length()
