"""Draw one case: a random draft, which a family then adjusts, and at last its question."""

from array import array
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial
from itertools import compress, count
from math import ceil

from kcenter_exact.contest import Case, Profile, Span, bounds, shifted
from kcenter_exact.core.columns import gather
from kcenter_exact.solvers.problem import Place, Problem
from kcenter_exact.solving import solve
from kcenter_exact.vectors.fitting import admits, conformed, has_an_answer
from kcenter_exact.vectors.rng import Rng

_MOST_FOR_SEARCH = 40  # up to this size, several k are tried for a whole radius

SHAPES: dict[str, Callable[[Rng, int], int]] = {  # each gives the parent of a vertex
    "path": lambda rng, vertex: vertex - 1,
    "star": lambda rng, vertex: 0,
    "bushy": lambda rng, vertex: rng.between(0, vertex - 1),
    "stringy": lambda rng, vertex: vertex - rng.between(1, min(vertex, 3)),
    "binary": lambda rng, vertex: (vertex - 1) // 2,
    "caterpillar": lambda rng, vertex: (vertex - 1) // 2 * 2,
    "spider": lambda rng, vertex: max(0, vertex - 3),
}


class Draft:
    """A tree on the vertices 0 to size − 1, where `lengths[v]` leads to `parents[v]` < v.

    A family may set any values: `case` moves each to the nearest that the profile allows. `turn`
    counts the drafts of that family. Where the question gives a radius, k will help to choose it.
    """

    def __init__(self, rng: Rng, profile: Profile, size: int, turn: int) -> None:
        self.rng, self.profile, self.size, self.turn = rng, profile, size, turn
        self.centers = Span(1, size) if profile.radius_range else profile.centers
        self.k = rng.by_magnitude(*self.centers.part(1, size // 2))
        self.shuffle = rng.between(0, 3) > 0
        parent = SHAPES[rng.pick(["bushy", "stringy", *SHAPES])]
        weight, length = self._values(profile.weight_range), self._values(profile.length_range)
        # A vertex's rolls stay together, so that Hypothesis can delete it whole.
        self.parents, self.weights, self.lengths = [0], [weight()], [length()]
        for vertex in range(1, size):
            self.parents.append(parent(rng, vertex))
            self.weights.append(weight())
            self.lengths.append(length())
        wanted = rng.by_magnitude(*profile.existing_count.part(0, max(1, size // 2)))
        self.existing = rng.sample(range(size), wanted)

    def shape(self, name: str) -> None:
        self.parents = [0, *(SHAPES[name](self.rng, vertex) for vertex in range(1, self.size))]

    def each(self, choices: list[int]) -> list[int]:
        """Pick a value for each vertex."""
        return list(gather(choices, self.rng.below([len(choices)] * self.size)))

    def some(self) -> Iterable[int]:
        """Pick at least one vertex, and at most two thirds."""
        return self.rng.sample(range(self.size), self.rng.between(1, (2 * self.size + 1) // 3))

    def case(self) -> Case:
        """Return the tree with its k. Unless centers stand anywhere, every vertex is a site."""
        profile = self.profile
        k = self.centers.clamp(min(self.k, self.size))
        existing = self._existing(at_least=0 if k else 1)
        lengths = profile.length_range.clamp_all(self.lengths[1:])
        us, vs = shifted(self.parents[1:], 1), tuple(range(2, self.size + 1))
        weights = tuple(profile.weight_range.clamp_all(self.weights))
        sites = "anywhere" if profile.sites == "anywhere" else "vertices"
        case = Case(weights, us, vs, tuple(lengths), k if existing else k or 1, existing, sites)
        return self._shuffled(case) if self.shuffle else case

    def _values(self, allowed: Span) -> Callable[[], int]:
        """Draw positive values if there are any: zeros have families of their own."""
        rng = self.rng
        low, high = allowed.part(1, allowed.high)
        high = rng.pick([high, high, min(high, low + 4)])
        return rng.magnitudes(low, high) if rng.one_in(3) else partial(rng.between, low, high)

    def _existing(self, at_least: int) -> tuple[int, ...]:
        wanted = self.profile.existing_count.clamp(max(at_least, len(self.existing)))
        vertices = list(dict.fromkeys([*self.existing, *range(wanted)]))
        return tuple(vertex + 1 for vertex in vertices[:wanted])

    def _shuffled(self, case: Case) -> Case:
        """Reorder the edges, turn half of them, and renumber the vertices."""
        rng, edges = self.rng, self.size - 1
        order, turned = rng.sample(range(edges), edges), rng.below([2] * edges)
        ends = array("i", [0]) * (2 * edges)  # edge i joins ends[2i] and ends[2i + 1]
        ends[0::2], ends[1::2] = array("i", case.us), array("i", case.vs)
        firsts = [2 * edge + turn for edge, turn in zip(order, turned, strict=True)]
        case = case._replace(
            us=gather(ends, firsts),
            vs=gather(ends, [end ^ 1 for end in firsts]),
            lengths=gather(case.lengths, order),
        )
        return case.renumbered(rng.sample(range(1, self.size + 1), self.size))


def finished(draft: Draft) -> Case | None:
    """Return the draft as a case within its profile, or None if these rolls lead to none."""
    rng, profile = draft.rng, draft.profile
    allowed = {"r": profile.radius_range} if profile.radius_range else {}
    if profile.require:
        _fit_leaves(draft)
    case = conformed(profile, draft.case())
    if profile.require or profile.sites == "demands":
        case = _with_allowed_demands(rng, profile, case)
    if case.listed:
        case = case._replace(k=draft.centers.clamp(min(case.k, len(case.listed))))
    if profile.require:
        leaves, demands = sum(case.leaves()), case.size - case.weights.count(0)
        if (found := bounds(profile, n=case.size, leaves=leaves, demands=demands)) is None:
            return None
        allowed = found
    if "k" in allowed:
        case = case._replace(k=allowed["k"].clamp(case.k))
    if profile.sites == "listed":
        case = _with_drawn_sites(rng, case)
    if not case.sites:
        return None
    if "r" in allowed:
        case = _with_radius(rng, profile, case, allowed["r"])
    return case if admits(profile, case) and has_an_answer(case) else None


def _fit_leaves(draft: Draft) -> None:
    """If the number of leaves is not allowed, grow a tree with the nearest one that is."""
    size, rng, parents = draft.size, draft.rng, draft.parents
    leaves = size - len(set(parents[1:])) + (parents[1:].count(0) == 1)
    allowed = bounds(draft.profile, n=size)
    if allowed is None or allowed["leaves"].holds(leaves):
        return
    forks = set(rng.sample(range(3, size), allowed["leaves"].clamp(leaves) - 2))
    draft.parents, tips, inner = [0, 0], [0, 1], list[int]()
    for vertex in range(2, size):
        if vertex in forks:
            draft.parents.append(rng.pick(inner))
            tips.append(vertex)
        else:
            tip = rng.between(0, len(tips) - 1)
            draft.parents.append(tips[tip])
            inner.append(tips[tip])
            tips[tip] = vertex


def _with_allowed_demands(rng: Rng, profile: Profile, case: Case) -> Case:
    leaves, weights = case.leaves(), list(case.weights)
    allowed = bounds(profile, n=case.size, leaves=sum(leaves))
    demands = list(compress(count(), weights))
    change = allowed["demands"].clamp(len(demands)) - len(demands) if allowed else 0
    may_weigh = leaves if profile.demands == "leaves" else [True] * case.size
    idle = [vertex for vertex in compress(count(), may_weigh) if not weights[vertex]]
    for vertex in rng.sample(idle if change > 0 else demands, abs(change)):
        weights[vertex] = rng.between(1, profile.weight_range.high) if change > 0 else 0
    return case.with_weights(weights).with_implied_sites(profile.sites)


def _with_drawn_sites(rng: Rng, case: Case) -> Case:
    """List at least k sites, as a program that opens exactly k may expect."""
    fewest = max(1, min(case.k, case.size))
    number = (rng.between if rng.between(0, 2) else rng.by_magnitude)(fewest, case.size)
    return case._replace(sites=tuple(sorted(rng.sample(range(1, case.size + 1), number))))


def _with_radius(rng: Rng, profile: Profile, case: Case, allowed: Span) -> Case:
    """Mostly take the least radius at which k centers do, where < and ≤ differ, or one less."""
    reach = max(1, allowed.high // max(1, *case.weights))
    if max(case.lengths, default=0) > reach and not rng.one_in(4):  # or few centers are shared
        shorter = [length and 1 + (length - 1) % reach for length in case.lengths]
        case = case.with_lengths(profile.length_range.clamp_all(shorter))
    radius = allowed.high
    if not allowed.is_single and not rng.one_in(30):
        tie = _tie(rng, case)
        scaled = [length * tie.denominator for length in case.lengths]
        if tie.denominator > 1 and profile.length_range.holds(*scaled):
            case, tie = case.with_lengths(scaled), tie * tie.denominator
        radius = allowed.clamp(ceil(tie) + rng.pick([0, 0, 0, -1, -1, 1]))
    if profile.sites == "listed":
        case = case._replace(sites=tuple(sorted({*case.listed, *_stranded(case, radius)})))
    return case._replace(k=0, radius=radius)


def _tie(rng: Rng, case: Case) -> Fraction:
    tree = case.tree()
    radius = solve(tree, case.k, case.existing, case.sites).radius
    for _ in range(3 if case.size <= _MOST_FOR_SEARCH else 0):
        if radius.denominator > 1:
            k = rng.between(1, max(1, case.size // 2))
            radius = solve(tree, k, case.existing, case.sites).radius
    return radius


def _stranded(case: Case, radius: int) -> list[int]:
    """Return the vertices that no site and no existing center serves."""
    instance = case.instance()
    index = instance.tree.index
    far = Problem.of(instance).distances(Place(index(v)) for v in (*case.listed, *case.existing))
    return [v for v, weight in enumerate(case.weights, 1) if weight * far[index(v)] > radius]
