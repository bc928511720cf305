"""From a draft to a case that a profile admits: its sites, and its k or its radius."""

from fractions import Fraction
from itertools import compress, count
from math import ceil

from kcenter_exact.contest.spans import Span
from kcenter_exact.solvers.problem import Place, Problem
from kcenter_exact.solving import solve
from kcenter_exact.vectors.case import Case
from kcenter_exact.vectors.dice import Dice
from kcenter_exact.vectors.draft import Draft
from kcenter_exact.vectors.fitting import admits, conformed, has_an_answer, with_implied_sites
from kcenter_exact.vectors.profile import Profile, bounds

_MOST_FOR_SEARCH = 40  # up to this size, several k are tried for a whole radius


def finished(draft: Draft) -> Case | None:
    """Return the draft as a case within its profile, or None if these rolls lead to none."""
    dice, profile = draft.dice, draft.profile
    allowed = {"r": profile.radius_range} if profile.radius_range else {}
    if profile.require:
        _fit_leaves(draft)
    case = conformed(profile, draft.case())
    if profile.require or profile.sites == "demands":
        case = _with_allowed_demands(dice, profile, case)
    if case.listed:
        case = case._replace(k=draft.centers.clamp(min(case.k, len(case.listed))))
    if profile.require:
        leaves, demands = sum(case.fields().leaves()), case.size - case.weights.count(0)
        if (found := bounds(profile, n=case.size, leaves=leaves, demands=demands)) is None:
            return None
        allowed = found
    if "k" in allowed:
        case = case._replace(k=allowed["k"].clamp(case.k))
    if profile.sites == "listed":
        case = _with_drawn_sites(dice, case)
    if not case.sites:
        return None
    if "r" in allowed:
        case = _with_radius(dice, profile, case, allowed["r"])
    return case if admits(profile, case) and has_an_answer(case) else None


def _fit_leaves(draft: Draft) -> None:
    """If the number of leaves is not allowed, grow a tree with the nearest one that is."""
    size, dice, parents = draft.size, draft.dice, draft.parents
    leaves = size - len(set(parents[1:])) + (parents[1:].count(0) == 1)
    allowed = bounds(draft.profile, n=size)
    if allowed is None or allowed["leaves"].holds(leaves):
        return
    forks = set(dice.sample(range(3, size), allowed["leaves"].clamp(leaves) - 2))
    draft.parents, tips, inner = [0, 0], [0, 1], list[int]()
    for vertex in range(2, size):
        if vertex in forks:
            draft.parents.append(dice.pick(inner))
            tips.append(vertex)
        else:
            tip = dice.between(0, len(tips) - 1)
            draft.parents.append(tips[tip])
            inner.append(tips[tip])
            tips[tip] = vertex


def _with_allowed_demands(dice: Dice, profile: Profile, case: Case) -> Case:
    leaves, weights = case.fields().leaves(), list(case.weights)
    allowed = bounds(profile, n=case.size, leaves=sum(leaves))
    demands = list(compress(count(), weights))
    change = allowed["demands"].clamp(len(demands)) - len(demands) if allowed else 0
    may_weigh = leaves if profile.demands == "leaves" else [True] * case.size
    idle = [vertex for vertex in compress(count(), may_weigh) if not weights[vertex]]
    for vertex in dice.sample(idle if change > 0 else demands, abs(change)):
        weights[vertex] = dice.between(1, profile.weight_range.high) if change > 0 else 0
    return with_implied_sites(profile, case.with_weights(weights))


def _with_drawn_sites(dice: Dice, case: Case) -> Case:
    """List at least k sites, as a program that opens exactly k may expect."""
    fewest = max(1, min(case.k, case.size))
    number = (dice.between if dice.between(0, 2) else dice.by_magnitude)(fewest, case.size)
    return case._replace(sites=tuple(sorted(dice.sample(range(1, case.size + 1), number))))


def _with_radius(dice: Dice, profile: Profile, case: Case, allowed: Span) -> Case:
    """Mostly take the least radius at which k centers do, where < and ≤ differ, or one less."""
    reach = max(1, allowed.high // max(1, *case.weights))
    if max(case.lengths, default=0) > reach and not dice.one_in(4):  # or few centers are shared
        shorter = [length and 1 + (length - 1) % reach for length in case.lengths]
        case = case.with_lengths(profile.length_range.clamp_all(shorter))
    radius = allowed.high
    if not allowed.is_single and not dice.one_in(30):
        tie = _tie(dice, case)
        scaled = [length * tie.denominator for length in case.lengths]
        if tie.denominator > 1 and profile.length_range.holds(*scaled):
            case, tie = case.with_lengths(scaled), tie * tie.denominator
        radius = allowed.clamp(ceil(tie) + dice.pick([0, 0, 0, -1, -1, 1]))
    if profile.sites == "listed":
        case = case._replace(sites=tuple(sorted({*case.listed, *_stranded(case, radius)})))
    return case._replace(k=0, radius=radius)


def _tie(dice: Dice, case: Case) -> Fraction:
    tree = case.instance().tree
    radius = solve(tree, case.k, case.existing, case.sites).radius
    for _ in range(3 if case.size <= _MOST_FOR_SEARCH else 0):
        if radius.denominator > 1:
            k = dice.between(1, max(1, case.size // 2))
            radius = solve(tree, k, case.existing, case.sites).radius
    return radius


def _stranded(case: Case, radius: int) -> list[int]:
    """Return the vertices that no site and no existing center serves."""
    instance = case.instance()
    index = instance.tree.index
    far = Problem.of(instance).distances(Place(index(v)) for v in (*case.listed, *case.existing))
    return [v for v, weight in enumerate(case.weights, 1) if weight * far[index(v)] > radius]
