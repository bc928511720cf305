"""Say in one plain sentence which problem a profile describes."""

from collections.abc import Iterator

from kcenter_exact.contest import ALL_CENTERS, Profile, Span, answer_form, bounds
from kcenter_exact.core.rationals import fraction_text
from kcenter_exact.vectors import sizes

_PLACES = {
    "anywhere": "anywhere on the edges",
    "vertices": "on vertices",
    "listed": "on listed sites",
    "leaves": "on leaves",
    "demands": "on vertices of positive weight",
}
_MEASURES = {"radius": "", "diameter": "twice ", "diameter+1": "one more than twice "}
_DIAMETERS = {"diameter": "the diameter", "diameter+1": "the diameter, counted in vertices"}


def problem_sentence(profile: Profile) -> str:
    """Return the question and its ranges.

    >>> problem_sentence(Profile(layout="n r; u v", sites="vertices", radius_range=2))
    'the fewest centers on vertices such that every vertex is within r; n from 1 to 30, r = 2, \
all lengths 1'
    """
    return f"{question_of(profile)}; {', '.join(_ranges(profile))}"


def question_of(profile: Profile) -> str:
    form, weights = answer_form(profile), profile.weight_range
    who = "every leaf" if profile.demands == "leaves" else "every vertex"
    if weights.high > 1:
        goal = f"{who}'s weight times its distance is at most r"
    else:
        goal = f"{who}{'' if weights.low else ' of weight 1'} is within r"
    where = _PLACES[profile.sites]
    if profile.existing_count.high:
        where += ", beside the existing ones,"
    if profile.radius_range is not None:
        return f"the fewest centers {where} such that {goal}"
    if ALL_CENTERS in form:
        return f"all the single centers {where} that give the least r such that {goal}"
    is_alone = profile.centers == (1, 1) and not profile.existing_count.high
    if form.measure in _DIAMETERS and is_alone and (profile.sites, weights) == ("anywhere", (1, 1)):
        return _DIAMETERS[form.measure]
    centers = "one center" if profile.centers == (1, 1) else "k centers"
    return f"{_MEASURES[form.measure]}the least r for {centers} {where} such that {goal}"


def _ranges(profile: Profile) -> Iterator[str]:
    spans = {**(bounds(profile) or {}), "n": sizes(profile)}
    for name in ("n", "k", "r"):
        if name in spans and not (name == "k" and profile.centers == (1, 1)):
            yield f"{name} {'= ' * spans[name].is_single}{_span(spans[name])}"
    if profile.weight_range != (1, 1):
        yield f"{'all ' * profile.weight_range.is_single}weights {_span(profile.weight_range)}"
    yield f"{'all ' * profile.length_range.is_single}lengths {_span(profile.length_range)}"
    if profile.existing_count.high:
        yield f"{_span(profile.existing_count)} existing"
    yield from map(str, profile.require)
    if "child" in profile.layout:
        words = profile.layout.words
        ends = sorted(("parent", "child"), key=words.index)
        yield f"edges from {' to '.join(ends)}, the first vertex as root"
    if profile.layout.lists_parents:
        yield "parents numbered before their children"
    if profile.layout.several:
        yield "several cases in one input"


def _span(span: Span) -> str:
    low, high = map(fraction_text, span)
    return low if span.is_single else f"from {low} to {high}"
