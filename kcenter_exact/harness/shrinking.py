"""Make a failing case as small and plain as it can be while it still fails."""

import time
from collections.abc import Callable, Container, Sequence
from functools import partial

from kcenter_exact.harness.contraction import contractions
from kcenter_exact.vectors.case import Case
from kcenter_exact.vectors.profile import Profile, Span, admits

DEFAULT_SHRINK_TIME = 60

_Read = Callable[[Case], Sequence[int]]
_Write = Callable[[Case, Sequence[int]], Case]


class _OutOfTime(Exception):
    pass


def shrink(case: Case, fails: Callable[[Case], bool], profile: Profile, seconds: float) -> bool:
    """Offer `fails` ever simpler cases within the profile, each derived from the last that failed.

    Returns whether that one is minimal, which it may not be if the time ran out.
    """
    search = _Search(case, fails, profile, time.monotonic() + seconds)
    before = None
    try:
        while _bulk(search.best) != before:
            before = _bulk(search.best)
            search.remove_vertices()
            search.remove_centers()
            search.tidy()
            search.lower(lambda case: case.weights, _with_weights, profile.weight_range)
            search.lower(lambda case: case.lengths, _with_lengths, profile.length_range)
    except _OutOfTime:
        return False
    return True


def _bulk(case: Case) -> tuple[int, ...]:
    """What a round must change to earn another. Numbers that hold each other up fall by crumbs."""
    bits = sum(value.bit_length() for value in (*case.weights, *case.lengths))
    return case.size, case.k, len(case.existing), bits


class _Search:
    def __init__(
        self, case: Case, fails: Callable[[Case], bool], profile: Profile, deadline: float
    ) -> None:
        self.best, self.fails, self.profile, self.deadline = case, fails, profile, deadline
        self.tried = {hash(case)}

    def attempt(self, case: Case) -> bool:
        if not admits(self.profile, case) or hash(case) in self.tried:
            return False
        if time.monotonic() >= self.deadline:
            raise _OutOfTime
        self.tried.add(hash(case))
        if failed := self.fails(case):
            self.best = case
        return failed

    def remove_vertices(self) -> None:
        """Remove runs of vertices that follow each other in preorder, from half the tree to one."""
        width = self.best.size
        while width := width // 2:
            for stop in range(self.best.size, 1, -width):
                run = range(max(1, stop - width), stop)
                if self.best.size - len(run) >= self.profile.vertices.low:
                    any(map(self.attempt, contractions(self.best, run, self.profile)))

    def remove_centers(self) -> None:
        self.attempt(self.best._replace(existing=()))
        for vertex in self.best.existing:
            rest = tuple(other for other in self.best.existing if other != vertex)
            self.attempt(self.best._replace(existing=rest))
        fewest = self.profile.centers.clamp(0 if self.best.existing else 1)
        _descend(self.best.k, fewest, lambda k: self.attempt(self.best._replace(k=k)))

    def tidy(self) -> None:
        """Number the vertices in preorder, or at least sort the edges."""
        case = self.best
        plain = Case.of(case.instance())
        if plain != case and not self.attempt(plain):
            edges = sorted((min(u, v), max(u, v), length) for u, v, length in case.edges)
            self.attempt(case._replace(edges=tuple(edges)))

    def lower(self, read: _Read, write: _Write, allowed: Span) -> None:
        """Bring values towards 1: all together, then the equal ones together, then each alone."""
        plain = allowed.clamp(1)
        self.attempt(write(self.best, [plain for _ in read(self.best)]))
        while self.attempt(write(self.best, _halved(read(self.best), plain))):
            pass

        def offer(places: Container[int], value: int) -> bool:
            changed = [value if at in places else old for at, old in enumerate(read(self.best))]
            return self.attempt(write(self.best, changed))

        for value in sorted(set(read(self.best))):
            equal = {at for at, other in enumerate(read(self.best)) if other == value}
            _descend(value, plain, partial(offer, equal))
        for at, value in enumerate(read(self.best)):
            _descend(value, plain, partial(offer, {at}))


def _halved(values: Sequence[int], plain: int) -> list[int]:
    return [max(value // 2, plain) if value > plain else value for value in values]


def _descend(value: int, plain: int, offer: Callable[[int], bool]) -> None:
    """Try the plainest values and then bisect. A zero stays only if the fault needs it."""
    if value == plain or any(map(offer, range(plain, min(value or plain + 2, plain + 8)))):
        return
    low = plain
    while value - low > 1:
        middle = (low + value) // 2
        low, value = (low, middle) if offer(middle) else (middle, value)


def _with_weights(case: Case, weights: Sequence[int]) -> Case:
    return case._replace(weights=tuple(weights))


def _with_lengths(case: Case, lengths: Sequence[int]) -> Case:
    edges = ((u, v, length) for (u, v, _), length in zip(case.edges, lengths, strict=True))
    return case._replace(edges=tuple(edges))
