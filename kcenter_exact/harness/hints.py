"""Point out where the options, and not the program, may be what is wrong."""

import re
from collections.abc import Iterator
from functools import partial

from kcenter_exact.harness.campaign import Campaign, Failure, Subject, passes
from kcenter_exact.rationals import Rational
from kcenter_exact.vectors.case import Case
from kcenter_exact.vectors.profile import Profile, admits

_SAMPLE = 10


def hints(
    subject: Subject, campaign: Campaign, failure: Failure, tolerance: Rational
) -> Iterator[str]:
    """Yield only the hints that runs of the program bear out."""
    if failure.fault.hint:
        yield failure.fault.hint
        return
    case, profile, verdict = failure.vector.case, campaign.profile, failure.fault.verdict
    sample = Campaign.generated(campaign.seed, _SAMPLE, profile).vectors  # the smallest first
    is_right = partial(passes, subject, tolerance)
    for feature, option, without in _features(case, profile):
        if admits(profile, without) and is_right(without):
            yield f"If the program need not accept {feature}, use {option}"
    if verdict == "too-large" and case.sites == "anywhere":
        # On one small input, many a wrong radius is the vertices' optimum by chance.
        on_vertices = (make().case._replace(sites="vertices") for make in sample)
        if is_right(case._replace(sites="vertices")) and all(map(is_right, on_vertices)):
            yield "If the program puts centers only on vertices, use --sites vertices"
    if verdict == "time-out" and (small := sample[0]().case).size < case.size and is_right(small):
        sizes = profile.vertices._replace(high=case.size - 1)
        yield f"If the program is only slow, raise the timeout or use --vertices {sizes}"


def in_python(hint: str) -> str:
    """Respell the option that ends a hint as an argument of `check_solver`.

    >>> in_python("use --tolerance 1e-6"), in_python("use --weight-range 1..20")
    ('use tolerance=1e-6', "use Profile(weight_range='1..20')")
    """
    return re.sub(r"--(\S+) (\S+)$", lambda option: _argument(*option.groups()), hint)


def _argument(flag: str, value: str) -> str:
    if flag == "tolerance":
        return f"tolerance={value}"
    return f"Profile({flag.replace('-', '_')}={value!r})"


def _features(case: Case, profile: Profile) -> Iterator[tuple[str, str, Case]]:
    """Yield what is special in a case, the option that rules it out, and the case without it."""
    if 0 in case.weights:
        option = f"--weight-range {profile.weight_range._replace(low=1)}"
        weights = tuple(weight or 1 for weight in case.weights)
        yield "a weight of 0", option, case._replace(weights=weights)
    if 0 in case.lengths:
        option = f"--length-range {profile.length_range._replace(low=1)}"
        edges = tuple((u, v, length or 1) for u, v, length in case.edges)
        yield "a length of 0", option, case._replace(edges=edges)
    if case.size == 1:
        option = f"--vertices {profile.vertices._replace(low=2)}"
        edges = ((1, 2, profile.length_range.clamp(1)),)
        yield "a lone vertex", option, case._replace(weights=case.weights * 2, edges=edges)
