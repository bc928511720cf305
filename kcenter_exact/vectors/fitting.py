"""Whether a profile allows a case, and how to make a case into one that it allows."""

from contextlib import suppress
from functools import lru_cache
from itertools import compress

from kcenter_exact.contest import Case, Profile, Span, bounds
from kcenter_exact.errors import NoCoverError
from kcenter_exact.solving import cover


@lru_cache
def sizes(profile: Profile) -> Span:
    """Return the numbers of vertices that leave room for the fewest centers of both kinds."""
    allowed = (bounds(profile) or {}).get("n", profile.vertices)
    return allowed.part(max(profile.centers.low, profile.existing_count.low), allowed.high)


def admits(profile: Profile, case: Case) -> bool:
    """Say whether a program with this profile may be given the case."""
    weights = case.weights
    if profile.demands == "leaves":
        weights = tuple(compress(weights, case.leaves()))
    return (
        profile.vertices.holds(case.size)
        and _is_asked(profile, case)
        and profile.existing_count.holds(len(case.existing))
        and profile.weight_range.holds(*weights)
        and sum(weights) == sum(case.weights)
        and profile.length_range.holds(*case.lengths)
        and _has_its_sites(profile, case)
        and (not profile.layout.lists_parents or case.has_parents_first())
        and ("child" not in profile.layout or case.is_directed())
        and all(requirement.holds(_quantities(case)) for requirement in profile.require)
    )


def has_an_answer(case: Case) -> bool:
    """Listed sites may be too far away for a cover. No program is asked about that."""
    if case.radius is None or not case.listed:
        return True
    with suppress(NoCoverError):
        return bool(cover(case.instance(), case.radius))
    return False


def conformed(profile: Profile, case: Case) -> Case:
    """Set what follows from the tree: its numbering, where the weight is, and where the sites."""
    if profile.layout.lists_parents and not case.has_parents_first():
        case = Case.of(case.instance(), case.radius)
    if "child" in profile.layout and not case.is_directed():
        case = case.directed()
    if profile.demands == "leaves":
        case = case.with_weights(profile.weight_range.clamp_all(case.weights))
        case = case.with_demands_on_leaves()
    return case.with_implied_sites(profile.sites)


def _is_asked(profile: Profile, case: Case) -> bool:
    if profile.radius_range is not None:
        return case.radius is not None and profile.radius_range.holds(case.radius)
    if case.radius is not None or not profile.centers.holds(case.k):
        return False
    if case.k > case.size:
        allowed = bounds(profile, n=case.size)
        return allowed is not None and case.k == allowed["k"].low
    return bool(case.k or case.existing)


def _has_its_sites(profile: Profile, case: Case) -> bool:
    if profile.sites in ("anywhere", "vertices"):
        return case.sites == profile.sites
    if profile.sites == "listed":
        return len(case.listed) >= max(1, min(case.k, case.size))
    return bool(case.listed) and case == case.with_implied_sites(profile.sites)


def _quantities(case: Case) -> dict[str, int]:
    demands, leaves = case.size - case.weights.count(0), sum(case.leaves())
    return {
        "n": case.size,
        "k": case.k,
        "r": case.radius or 0,
        "demands": demands,
        "leaves": leaves,
    }
