"""Where to probe next. Nothing here can make an answer wrong, only slow.

The guide first interpolates the number of picks. Once that stops telling it anything, it bisects
the *events*: the radii at which the pass at the upper end would have gone differently.
"""

from fractions import Fraction
from typing import NamedTuple

from kcenter_exact.solvers.fast.sweep import FIXED, Sweep

MAX_EVENTS = 256
"""About how many events are worked out from one pass."""


class _Probe(NamedTuple):
    radius: Fraction
    picks: int


class Guide:
    """Keeps low ≤ r* < high. It starts just above a positive `bound`, or else at `typical`."""

    def __init__(self, p: int, size: int, bound: Fraction, typical: Fraction) -> None:
        self.p = p
        self.low = _Probe(bound, p + 1 if bound else size)
        self.high: _Probe | None = None
        self._first = bound + bound / 256 if bound else typical
        self._probes: list[_Probe] = []
        self._widths: list[Fraction] = []
        self._unread: Sweep | None = None  # the pass at `high`, until its events are read
        self._events: list[Fraction] = []  # those strictly between `low` and `high`
        self._suspects = set() if bound else {bound}  # the values of `low` that might be r*
        self._stalled = False
        self._misses = self._next_reading = 0

    def next_radius(self) -> Fraction:
        """Return a radius strictly between `low` and `high`."""
        low, high, done = self.low.radius, self.high, len(self._probes)
        if not done:
            return _short(self._first, self._first - low)
        if high is None:
            jump = low * (self.low.picks - self.p) / self.p * 2 ** (done - 1) ** 2
            return _short(low + jump, jump)
        crawling = len(self._widths) > 4 and 2 * self._widths[-1] > self._widths[-5]
        if self._events and not crawling:
            return self._events[len(self._events) // 2]
        if not low:
            guess = high.radius / (max(2, min(16, self.p // (high.picks or 1))) << (done - 1) ** 2)
            return _short(guess, guess)
        if high.radius > 3 * low and (done % 2 or 2 * high.picks < self.p):
            guess = low * (1 << max(1, _log(high.radius / low) // 2))
            return _short(guess, guess / 4)
        guess = (low + high.radius) / 2
        if done > 1 and not crawling and self.low.picks > high.picks + 1:
            secant = _secant(self._probes[-2], self._probes[-1], self.p)
            guess = secant if low < secant < high.radius else guess
        return _short(guess, min(guess - low, high.radius - guess))

    def learn(self, result: Sweep) -> None:
        """Take in a pass with open balls at the radius that was asked for."""
        probe = _Probe(result.radius, len(result.tops))
        self._probes.append(probe)
        if probe.picks > self.p:
            replaced, self.low = self.low, probe
        else:
            replaced, self.high, self._unread = self.high or self.low, probe, result
        if self.high is None:
            return
        self._widths.append(self.high.radius - self.low.radius)
        self._stalled = probe.picks == replaced.picks or self.low.picks == self.high.picks + 1
        if self._events and self._events[0] == self.high.radius:
            # All the events were too high. Others hide behind them, so bisect for a while.
            self._next_reading = len(self._probes) + 2**self._misses - 1
            self._misses += 1
        self._events = [r for r in self._events if self.low.radius < r < self.high.radius]
        may_read = self._stalled and not self._events and len(self._probes) >= self._next_reading
        if may_read and self._unread is not None:
            found, self._unread = _events(self._unread, self.low.radius), None
            self._suspects.update(found)
            self._events = [radius for radius in found if radius > self.low.radius]

    def suspects_low(self) -> bool:
        """Is `low` worth testing with closed balls? Says so only once for each value."""
        if self._stalled and not self._events and self.low.radius in self._suspects:
            self._suspects.remove(self.low.radius)
            return True
        return False


def _events(passed: Sweep, low: Fraction) -> list[Fraction]:
    """Return, in order, radii from `low` up at which a pass with open balls would change.

    At each, an urgent vertex slips out of its center's reach, or a center slides past a site.
    """
    reach, slack, nearest = passed.reach, passed.slack, passed.nearest
    urgent, server, weight = passed.urgent, passed.server, passed.tree.weight
    ratio = passed.radius // (passed.radius - low)
    slipping = [
        vertex
        for vertex, left, away in zip(passed.tree.vertices, slack, nearest, strict=True)
        if away <= left
        and (left - away) * ratio <= reach[urgent[vertex]] + reach[server[vertex]] + 2
        and weight[urgent[vertex]]
    ]
    sliding = [
        top
        for top in passed.tops
        if (slack[top] - passed.factor * passed.site(top).distance) * ratio
        <= reach[urgent[top]] + 2
    ]
    stride = 1 + (len(slipping) + len(sliding)) // MAX_EVENTS
    events = {
        Fraction(weight[urgent[top]] * (passed.climb(top) + passed.site(top).distance))
        for top in sliding[::stride]
    }
    for vertex in slipping[::stride]:
        u, v = urgent[vertex], server[vertex]
        apart = Fraction(reach[u] + reach[v] - slack[vertex] + nearest[vertex], passed.factor)
        share = 1 if v == FIXED else Fraction(weight[v], weight[u] + weight[v])
        events.add(weight[u] * share * apart)
    return sorted(event for event in events if low <= event < passed.radius)


def _secant(a: _Probe, b: _Probe, p: int) -> Fraction:
    """Find where p + 1/2 picks would be, if 1 / picks were linear in the radius."""
    if a.picks == b.picks:
        return b.radius
    share = Fraction((2 * a.picks - 2 * p - 1) * b.picks, (2 * p + 1) * (a.picks - b.picks))
    return a.radius + share * (b.radius - a.radius)


def _short(radius: Fraction, scale: Fraction) -> Fraction:
    """Round to a number with few digits, moving it by less than an eighth of `scale`."""
    grain = Fraction(2) ** (_log(scale) - 4)
    return round(radius / grain) * grain


def _log(number: Fraction) -> int:
    return number.numerator.bit_length() - number.denominator.bit_length()
