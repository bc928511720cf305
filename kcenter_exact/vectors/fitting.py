"""Whether a profile allows a case, and how to make a case into one that it allows."""

from contextlib import suppress
from functools import lru_cache
from itertools import compress, count

from kcenter_exact.contest.spans import Span
from kcenter_exact.errors import NoCoverError
from kcenter_exact.solving import cover
from kcenter_exact.vectors.case import Case
from kcenter_exact.vectors.profile import Profile, bounds


@lru_cache
def sizes(profile: Profile) -> Span:
    """Return the numbers of vertices that leave room for the fewest centers of both kinds."""
    allowed = (bounds(profile) or {}).get("n", profile.vertices)
    return allowed.part(max(profile.centers.low, profile.existing_count.low), allowed.high)


def admits(profile: Profile, case: Case) -> bool:
    """Say whether a program with this profile may be given the case."""
    weights = case.weights
    if profile.demands == "leaves":
        weights = tuple(compress(weights, case.fields().leaves()))
    return (
        profile.vertices.holds(case.size)
        and _is_asked(profile, case)
        and profile.existing_count.holds(len(case.existing))
        and profile.weight_range.holds(*weights)
        and sum(weights) == sum(case.weights)
        and profile.length_range.holds(*case.lengths)
        and _has_its_sites(profile, case)
        and ("parent" not in profile.layout or has_parents_first(case))
        and all(requirement.holds(_quantities(case)) for requirement in profile.require)
    )


def has_an_answer(case: Case) -> bool:
    """Listed sites may be too far away for a cover. No program is asked about that."""
    if case.radius is None or not case.listed:
        return True
    with suppress(NoCoverError):
        return bool(cover(case.instance().tree, case.radius, case.existing, case.sites))
    return False


def conformed(profile: Profile, case: Case) -> Case:
    """Set what follows from the tree: its numbering, where the weight is, and where the sites."""
    if "parent" in profile.layout and not has_parents_first(case):
        case = Case.of(case.instance(), case.radius)
    if profile.demands == "leaves":
        fields = case.fields()._replace(weights=profile.weight_range.clamp_all(case.weights))
        case = case.with_weights(fields.with_demands_on_leaves().weights)
    return with_implied_sites(profile, case)


def with_implied_sites(profile: Profile, case: Case) -> Case:
    if profile.sites in ("leaves", "demands"):
        marks = case.weights if profile.sites == "demands" else case.fields().leaves()
        return case._replace(sites=tuple(compress(count(1), marks)))
    return case


def has_parents_first(case: Case) -> bool:
    """Are the edges listed as (parent, 2), (parent, 3) and so on?"""
    return all(u < v == child for child, (u, v, _) in enumerate(case.edges, 2))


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
    return bool(case.listed) and case == with_implied_sites(profile, case)


def _quantities(case: Case) -> dict[str, int]:
    demands, leaves = case.size - case.weights.count(0), sum(case.fields().leaves())
    return {
        "n": case.size,
        "k": case.k,
        "r": case.radius or 0,
        "demands": demands,
        "leaves": leaves,
    }
