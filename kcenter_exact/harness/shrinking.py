"""Make a failing case as small and plain as it can be while it still fails."""

import time
from collections.abc import Callable, Container, Iterator, Sequence
from functools import partial
from itertools import chain, combinations

from kcenter_exact.contest import Case, Profile, Span
from kcenter_exact.vectors import admits, conformed, has_an_answer, sizes

DEFAULT_SHRINK_TIME = 60

_Read = Callable[[Case], Sequence[int]]
_Write = Callable[[Case, Sequence[int]], Case]


class _OutOfTime(Exception):
    pass


def shrink(
    cases: Sequence[Case], fails: Callable[[Sequence[Case]], bool], profile: Profile, seconds: float
) -> bool:
    """Offer `fails` ever simpler inputs within the profile, each made from the last that failed.

    Returns whether that one is minimal, which it may not be if the time ran out.
    """
    search = _Search(cases, fails, profile, time.monotonic() + seconds)
    before = None
    try:
        while (bulk := list(map(_bulk, search.cases))) != before:
            before = bulk
            search.remove_cases()
            for index in range(len(search.cases)):
                search.simplify(index)
    except _OutOfTime:
        return False
    return True


def _bulk(case: Case) -> tuple[int, ...]:
    """Return what a round must change for another round to be worth its time.

    Numbers count by their bits. When two values must stay close for the failure to remain, lowering
    one at a time would otherwise go on in many small steps.
    """
    bits = sum(value.bit_length() for value in (*case.weights, *case.lengths, case.radius or 0))
    return case.size, case.k, len(case.existing), len(case.listed), bits


class _Search:
    """Holds the simplest failing input so far, and works on its `current` case."""

    def __init__(
        self,
        cases: Sequence[Case],
        fails: Callable[[Sequence[Case]], bool],
        profile: Profile,
        deadline: float,
    ) -> None:
        self.cases, self.fails, self.profile, self.deadline = tuple(cases), fails, profile, deadline
        self.current, self.tried = 0, {hash(self.cases)}

    @property
    def best(self) -> Case:
        return self.cases[self.current]

    def mind_the_time(self) -> None:
        if time.monotonic() >= self.deadline:
            raise _OutOfTime

    def offer(self, cases: tuple[Case, ...]) -> bool:
        if (fingerprint := hash(cases)) in self.tried:
            return False
        self.mind_the_time()
        self.tried.add(fingerprint)
        if failed := self.fails(cases):
            self.cases = cases
        return failed

    def attempt(self, case: Case) -> bool:
        if case == self.best:
            return False
        self.mind_the_time()
        case = conformed(self.profile, case)
        before, after = self.cases[: self.current], self.cases[self.current + 1 :]
        is_fair = admits(self.profile, case) and has_an_answer(case)
        return is_fair and self.offer((*before, case, *after))

    def remove_cases(self) -> None:
        """Try each case alone, then each pair, and so on: there are only a few."""
        fewer = (combinations(self.cases, count) for count in range(1, len(self.cases)))
        any(map(self.offer, chain.from_iterable(fewer)))

    def simplify(self, index: int) -> None:
        self.current = index
        self.remove_vertices()
        self.remove_centers()
        self.tidy()
        self.lower(lambda case: case.weights, Case.with_weights, self.profile.weight_range)
        self.lower(lambda case: case.lengths, Case.with_lengths, self.profile.length_range)
        if self.profile.radius_range is not None:
            self.lower_radius(self.profile.radius_range)

    def remove_vertices(self) -> None:
        """Remove runs of vertices that follow each other in preorder, from half the tree to one."""
        width = self.best.size
        while width := width // 2:
            for stop in range(self.best.size, 1, -width):
                run = range(max(1, stop - width), stop)
                if self.best.size - len(run) >= sizes(self.profile).low:
                    any(map(self.attempt, _contractions(self.best, run, self.profile)))

    def remove_centers(self) -> None:
        self.attempt(self.best._replace(existing=()))
        for vertex in self.best.existing:
            rest = tuple(other for other in self.best.existing if other != vertex)
            self.attempt(self.best._replace(existing=rest))
        for site in self.best.listed if self.profile.sites == "listed" else ():
            self.attempt(self.best._replace(sites=tuple(s for s in self.best.listed if s != site)))
        fewest = self.profile.centers.clamp(0 if self.best.existing else 1)
        _descend(self.best.k, fewest, lambda k: self.attempt(self.best._replace(k=k)))

    def tidy(self) -> None:
        """Number the vertices in preorder, or at least sort the edges."""
        case = self.best
        plain = Case.of(case.instance(), case.radius)
        if plain != case and not self.attempt(plain):
            edges = sorted((min(u, v), max(u, v), length) for u, v, length in case.edges)
            self.attempt(case.with_edges(edges))

    def lower_radius(self, allowed: Span) -> None:
        """On a tie, the radius can fall only together with the numbers that make it."""
        case, weight, length = self.best, self.profile.weight_range, self.profile.length_range
        light = case.with_weights([weight.clamp(min(w, 1)) for w in case.weights])
        short = [length.clamp(1)] * (case.size - 1)
        for plain in (light.with_lengths(short), case.with_lengths(short), light):
            radii = (r for r in range(allowed.low, allowed.low + 4) if r < (self.best.radius or 0))
            if any(self.attempt(plain._replace(radius=radius)) for radius in radii):
                break
        radius = self.best.radius or 0
        _descend(radius, allowed.clamp(1), lambda r: self.attempt(self.best._replace(radius=r)))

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


def _contractions(case: Case, run: range, profile: Profile) -> Iterator[Case]:
    """Merge the vertices at these positions of the preorder into their parents, in several ways.

    The lost edges vanish or lengthen those below them, k or the radius stays or falls, and a
    merged vertex keeps its weight or takes one from below.
    """
    tree = case.tree()
    number, lengths = tree.vertices, tree.lengths
    heir = {vertex: (vertex, 0) for vertex in number}  # where a vertex goes, and how far
    for child in run:
        above, distance = heir[number[tree.parents[child]]]
        heir[number[child]] = above, distance + int(lengths[child])
    inherited = list(case.weights)
    for child in run:
        inherited[heir[number[child]][0] - 1] = case.weights[number[child] - 1]

    kept = [vertex for vertex in range(1, case.size + 1) if heir[vertex][0] == vertex]
    existing = tuple(dict.fromkeys(heir[vertex][0] for vertex in case.existing))
    ends = [(heir[u], heir[v], length) for u, v, length in case.edges if heir[u][0] != heir[v][0]]
    clamp = profile.length_range.clamp
    shortened = tuple((u, v, length) for (u, _), (v, _), length in ends)
    stretched = tuple((u, v, clamp(to_u + length + to_v)) for (u, to_u), (v, to_v), length in ends)
    sites = tuple({heir[site][0] for site in case.listed}) or case.sites
    merged = case._replace(existing=existing, sites=sites)
    for question in _questions(merged, len(run), profile):
        for weights in (case.weights, tuple(inherited)):
            for edges in (shortened, stretched):
                yield question.with_weights(weights).with_edges(edges).renumbered(kept)


def _questions(case: Case, lost: int, profile: Profile) -> Iterator[Case]:
    """Yield the case with the same k or radius, and with smaller ones for the `lost` vertices."""
    asked = case.k if case.radius is None else case.radius
    for fewer in sorted({0, 1, asked * lost // case.size, lost}):
        if profile.radius_range is not None:
            yield case._replace(radius=profile.radius_range.clamp(asked - fewer))
        else:
            k = min(max(asked - fewer, 0 if case.existing else 1), case.size - lost)
            yield case._replace(k=profile.centers.clamp(k))
