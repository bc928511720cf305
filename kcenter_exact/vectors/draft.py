"""A random instance that a family then bends to its purpose."""

from collections.abc import Callable, Iterable
from functools import partial

from kcenter_exact.contest.fields import shifted
from kcenter_exact.contest.spans import Span
from kcenter_exact.vectors.case import Case
from kcenter_exact.vectors.dice import Dice
from kcenter_exact.vectors.profile import Profile

SHAPES: dict[str, Callable[[Dice, int], int]] = {  # each gives the parent of a vertex
    "path": lambda dice, vertex: vertex - 1,
    "star": lambda dice, vertex: 0,
    "bushy": lambda dice, vertex: dice.between(0, vertex - 1),
    "stringy": lambda dice, vertex: vertex - dice.between(1, min(vertex, 3)),
    "binary": lambda dice, vertex: (vertex - 1) // 2,
    "caterpillar": lambda dice, vertex: (vertex - 1) // 2 * 2,
    "spider": lambda dice, vertex: max(0, vertex - 3),
}


class Draft:
    """A tree on the vertices 0 to size − 1, where `lengths[v]` leads to `parents[v]` < v.

    A family may set any values: `case` moves each to the nearest that the profile allows. `turn`
    counts the drafts of that family. Where the question gives a radius, k will help to choose it.
    """

    def __init__(self, dice: Dice, profile: Profile, size: int, turn: int) -> None:
        self.dice, self.profile, self.size, self.turn = dice, profile, size, turn
        self.centers = Span(1, size) if profile.radius_range else profile.centers
        self.k = dice.by_magnitude(*self.centers.part(1, size // 2))
        self.shuffle = dice.between(0, 3) > 0
        parent = SHAPES[dice.pick(["bushy", "stringy", *SHAPES])]
        weight, length = self._values(profile.weight_range), self._values(profile.length_range)
        # A vertex's rolls stay together, so that Hypothesis can delete it whole.
        self.parents, self.weights, self.lengths = [0], [weight()], [length()]
        for vertex in range(1, size):
            self.parents.append(parent(dice, vertex))
            self.weights.append(weight())
            self.lengths.append(length())
        wanted = dice.by_magnitude(*profile.existing_count.part(0, max(1, size // 2)))
        self.existing = dice.sample(range(size), wanted)

    def shape(self, name: str) -> None:
        self.parents = [0, *(SHAPES[name](self.dice, vertex) for vertex in range(1, self.size))]

    def each(self, choices: list[int]) -> list[int]:
        """Pick a value for each vertex."""
        between, last = self.dice.between, len(choices) - 1
        return [choices[between(0, last)] for _ in range(self.size)]

    def some(self) -> Iterable[int]:
        """Pick at least one vertex, and at most two thirds."""
        return self.dice.sample(range(self.size), self.dice.between(1, (2 * self.size + 1) // 3))

    def case(self) -> Case:
        """Return the tree with its k. Unless centers stand anywhere, every vertex is a site."""
        profile = self.profile
        k = self.centers.clamp(min(self.k, self.size))
        existing = self._existing(at_least=0 if k else 1)
        lengths = profile.length_range.clamp_all(self.lengths[1:])
        edges = zip(shifted(self.parents[1:], 1), range(2, self.size + 1), lengths, strict=True)
        weights = tuple(profile.weight_range.clamp_all(self.weights))
        sites = "anywhere" if profile.sites == "anywhere" else "vertices"
        case = Case(weights, tuple(edges), k if existing else k or 1, existing, sites)
        return self._shuffled(case) if self.shuffle else case

    def _values(self, allowed: Span) -> Callable[[], int]:
        """Draw positive values if there are any: zeros have families of their own."""
        dice = self.dice
        low, high = allowed.part(1, allowed.high)
        high = dice.pick([high, high, min(high, low + 4)])
        return partial(dice.by_magnitude if dice.one_in(3) else dice.between, low, high)

    def _existing(self, at_least: int) -> tuple[int, ...]:
        wanted = self.profile.existing_count.clamp(max(at_least, len(self.existing)))
        vertices = list(dict.fromkeys([*self.existing, *range(wanted)]))
        return tuple(vertex + 1 for vertex in vertices[:wanted])

    def _shuffled(self, case: Case) -> Case:
        dice, between = self.dice, self.dice.between
        edges = [
            (v, u, length) if between(0, 1) else (u, v, length)
            for u, v, length in dice.sample(case.edges, self.size - 1)
        ]
        case = case._replace(edges=tuple(edges))
        return case.renumbered(dice.sample(range(1, self.size + 1), self.size))
