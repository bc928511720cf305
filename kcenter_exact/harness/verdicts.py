"""Judge one answer of a program, whether it was printed or returned."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Literal, NamedTuple, TypeAlias

from kcenter_exact import checker
from kcenter_exact.contest import (
    ALL_CENTERS,
    CENTERS,
    Answer,
    Options,
    Printed,
    Profile,
    answer_form,
    optimal_sites,
    point_text,
    program_name,
    read_output,
)
from kcenter_exact.core.model import Cover, Instance
from kcenter_exact.core.rationals import Rational, decimal_text, exact, fraction_text
from kcenter_exact.core.tree import EdgePoint, Point
from kcenter_exact.errors import InputError, at, quote
from kcenter_exact.harness.captures import Captures, captures, nothing_captured
from kcenter_exact.solvers.nearest import nearest
from kcenter_exact.vectors import SolvedCase
from kcenter_exact.verifying import checker_instance

Verdict: TypeAlias = Literal[
    "too-small",
    "too-large",
    "bad-centers",
    "repeated-center",
    "other-centers",
    "unreadable",
    "crash",
    "time-out",
    "output-limit",
    "repeated-match",
    "cut-number",
]

_HEADLINES: dict[Verdict, str] = {
    "too-small": "wrong {}, too small",
    "too-large": "wrong {}, too large",
    "bad-centers": "the centers do not achieve the radius",
    "repeated-center": "a center is repeated",
    "other-centers": "wrong list of optimal centers",
    "unreadable": "unreadable output",
    "crash": "crash",
    "time-out": "time-out",
    "output-limit": "too much output",
    "repeated-match": "the pattern matches more than once",
    "cut-number": "the pattern captures a part of a number",
}

BEFORE_JUDGING = ("crash", "time-out", "output-limit")
"""These verdicts come from the run itself, whatever the right answer is."""

NO_VERDICT = ("repeated-match", "cut-number")
"""What the pattern captured has two readings, so these say nothing of the program."""

KEPT_TEXT = 2000
"""How much of a long output, and of a run's messages, a report keeps."""

_OF_EDGES = ("unknown-edge", "off-the-edge", "not-a-vertex")
_SUGGESTIONS = {"1e-6": exact("1e-7"), "1e-4": exact("2e-5"), "1e-2": exact("5e-3")}
"""Each tolerance that may be suggested, with the error up to which it is."""


@dataclass(frozen=True)
class Rules:
    """How an output is judged. By default it must be exact and optimal, and hold nothing else.

    `ratio` is how many times the optimum an answer may be. With `distinct`, no center may repeat.
    `find` picks the answer out from among other text. The `tolerance` is absolute up to 1, and
    relative from there on; Kattis can also allow an error that is only `absolute` or `relative`.
    """

    tolerance: Rational = 0
    ratio: Rational | Literal["any"] | None = None
    distinct: bool = False
    find: re.Pattern[str] | None = None
    absolute: Rational = 0
    relative: Rational = 0

    def margin(self, value: Rational) -> Rational:
        """Return how far a printed number may be from this one."""
        return max(self.tolerance * max(1, value), self.absolute, self.relative * value)


EXACT = Rules()
RULE_NAMES = ("tolerance", "ratio", "distinct", "find")


class Fault(NamedTuple):
    """`quantity` is what the program is asked for, and `part` the index of the case at fault.

    `may_be_vertices` says that what was read as a point on an edge may be meant as three vertices.
    """

    verdict: Verdict
    detail: str
    quantity: str = "radius"
    part: int = 0
    may_be_vertices: bool = False

    @property
    def headline(self) -> str:
        return _HEADLINES[self.verdict].format(self.quantity)

    def __str__(self) -> str:
        return f"{self.headline}: {self.detail}"


class Judgement(NamedTuple):
    """The first fault of an output. If it has none, each case's answer divided by its optimum.

    An answer within the tolerance of the optimum has the ratio 1. A positive answer where the
    optimum is 0 has None, which stands for no bound. `captured` is what the pattern found in an
    output with a fault, and `has_centers` says whether a right one named any.
    """

    fault: Fault | None
    ratios: tuple[Fraction | None, ...] = ()
    captured: str = ""
    has_centers: bool = False

    @property
    def worst(self) -> Fraction | None:
        bounded = [ratio for ratio in self.ratios if ratio is not None]
        return max(bounded, default=Fraction(1)) if len(bounded) == len(self.ratios) else None


class Reply(NamedTuple):
    """One run. It has a `fault` if it did not end well, and `strays` if it left processes.

    `answer` is judged in place of the output, if a function returned it or an adapter read it.
    `input` is what an adapter wrote, and `command` has the numbers of its placeholders, if any.
    `seconds` counts processor time. The last three fields are those of its `Judgement`.
    """

    output: str
    messages: str = ""
    fault: Fault | None = None
    strays: bool = False
    answer: str | Sequence[Printed] | None = None
    input: str | None = None
    command: Sequence[str] | None = None
    seconds: float = 0
    ratios: tuple[Fraction | None, ...] = ()
    captured: str = ""
    has_centers: bool = False

    @property
    def returned(self) -> str | Sequence[Printed]:
        return self.output if self.answer is None else self.answer


def rules_of(options: Mapping[str, object]) -> Rules:
    """Read the options named in `RULE_NAMES`, as text or as values. Raises `InputError`."""
    with at("tolerance"):
        tolerance = exact(options.get("tolerance", 0))
    distinct = options.get("distinct", False)
    if distinct not in (True, False, "true", "false"):
        raise InputError(f"distinct must be true or false, not {quote(distinct)}")
    ratio, find = _ratio(options.get("ratio")), _pattern(options.get("find"))
    return Rules(tolerance, ratio, distinct in (True, "true"), find)


def _ratio(value: object) -> Rational | Literal["any"] | None:
    if value is None:
        return None
    if isinstance(value, str) and value == "any":
        return "any"
    with suppress(InputError):
        if (ratio := exact(value)) >= 1:
            return ratio
    raise InputError(f"the ratio must be a number from 1 up, or 'any', not {quote(value)}")


def _pattern(value: object) -> re.Pattern[str] | None:
    if value is None:
        return None
    with at(f"find {quote(value)}"):
        try:
            pattern = re.compile(str(value), re.MULTILINE)
        except (re.error, OverflowError, RecursionError) as error:
            raise InputError(f"it is no regular expression: {error}") from None
        if not pattern.groups:
            raise InputError(r"it captures nothing: put the answer in parentheses, as in r=(\S+)")
    return pattern


def judge(
    profile: Profile,
    parts: Sequence[SolvedCase],
    output: str | Sequence[Printed],
    rules: Rules = EXACT,
) -> Judgement:
    """Judge the text that a program printed, or the answer to each case that it returned."""
    if not isinstance(output, str):
        return _judge_answers(profile, parts, output, rules)
    if rules.find is None or not output.strip():
        return _judge_text(profile, parts, output, rules)
    found = captures(rules.find, output, [part.case for part in parts])
    if doubt := _doubt_about(found, profile):
        return Judgement(doubt, captured=found.text)
    has_list = answer_form(profile).lists_vertices  # in a log, it often has commas
    text = found.text.replace(",", " ") if has_list else found.text
    judgement = _judge_text(profile, parts, text, rules)
    if not judgement.fault:
        return judgement
    if not found.text and judgement.fault.verdict == "unreadable":
        return Judgement(Fault("unreadable", nothing_captured(rules.find)))
    return judgement._replace(captured=found.text)


def _doubt_about(found: Captures, profile: Profile) -> Fault | None:
    """Captures have two readings if one cuts a number, or if nothing says what a second one is."""
    if found.cut:
        return Fault("cut-number", found.cut)
    is_told = profile.layout.several or (profile.answer and not profile.answer.with_points)
    if found.repeats and not is_told:
        return Fault("repeated-match", "the later matches may be centers, or better answers")
    return None


def _judge_text(
    profile: Profile, parts: Sequence[SolvedCase], text: str, rules: Rules
) -> Judgement:
    form, cases = answer_form(profile), [part.case for part in parts]
    up_to_k = rules.ratio is not None and not profile.layout.several
    try:
        answers = read_output(form, text, cases, profile.first_vertex, up_to_k)
    except InputError as error:
        return Judgement(Fault("unreadable", str(error)))
    return _judge_answers(profile, parts, answers, rules)


def _judge_answers(
    profile: Profile, parts: Sequence[SolvedCase], answers: Sequence[Printed], rules: Rules
) -> Judgement:
    judge_case = _judge_all_centers if ALL_CENTERS in answer_form(profile) else _judge_case
    ratios = []
    for index, (part, printed) in enumerate(zip(parts, answers, strict=True)):
        found = judge_case(profile, part, printed, rules)
        if isinstance(found, Fault):
            place = f" (case {index + 1} of {len(parts)})" if len(parts) > 1 else ""
            return Judgement(found._replace(detail=found.detail + place, part=index))
        ratios.append(found)
    return Judgement(None, tuple(ratios), has_centers=any(each.centers for each in answers))


def near_miss(
    profile: Profile, parts: Sequence[SolvedCase], output: str | Sequence[Printed], rules: Rules
) -> str | None:
    """Return a tolerance to suggest, if a wrong output is so close that it may only be rounded."""
    if isinstance(output, str) and not any(mark in output for mark in ".eE"):
        return None
    for suggestion, miss in _SUGGESTIONS.items():
        lenient = replace(rules, tolerance=miss)
        if miss > rules.tolerance and not judge(profile, parts, output, lenient).fault:
            return suggestion
    return None


def other_answer_form(
    profile: Profile, parts: Sequence[SolvedCase], output: str, rules: Rules
) -> Options:
    """Return the options, if there are any, of a usual form in which a wrong output is right."""
    lead = "radius" if profile.radius_range is None else "count"
    counted = [] if profile.radius_range else [(lead, "count", CENTERS)]
    for words in [(lead, CENTERS), (lead,), *counted]:
        other = Answer((words,))
        needs_vertices = other.lists_vertices and profile.sites == "anywhere"
        sites = "vertices" if needs_vertices else profile.sites
        if not judge(replace(profile, answer=other, sites=sites), parts, output, rules).fault:
            return {"answer": str(other)} | ({"sites": sites} if needs_vertices else {})
    return {}


def _judge_case(
    profile: Profile, part: SolvedCase, printed: Printed, rules: Rules
) -> Fault | Fraction | None:
    """Return the fault, or else the ratio. Centers without a number claim what they achieve."""
    number, count, centers = printed
    if isinstance(part.answer, Cover):
        number = count if count is not None or centers is None else len(centers)
    if number is None and centers is None:
        return Fault("unreadable", "it gives neither a number nor centers")
    if number is not None and (fault := _wrong_number(profile, part, number, rules)):
        return fault
    if centers is not None:
        centers = [_snapped(part.instance, center, rules) for center in centers]
        most, radius = _promise(part, number, rules)
        if fault := _wrong_centers(profile, part.instance, centers, most, radius, rules):
            return fault
        if number is None:
            number = _achieved(part.instance, centers)
            if fault := _wrong_number(profile, part, number, rules):
                return fault._replace(detail=f"from the centers, {fault.detail}")
    return _ratio_of(part, number or 0, rules)


def _promise(part: SolvedCase, number: Rational | None, rules: Rules) -> tuple[int, Rational]:
    """Return how many centers may follow this number, and the radius that they must achieve."""
    case, _, right = part
    if isinstance(right, Cover):
        return int(number or 0), right.radius
    if rules.ratio is None:
        return case.k, right.radius
    greatest = max(case.weights) * sum(case.lengths)  # any center at all achieves this
    return case.k, greatest if number is None else number


def _optimum(part: SolvedCase, rules: Rules) -> tuple[Rational, Callable[[Rational], Rational]]:
    """Return the right number, and the margin around such a number: a count has none."""
    right = part.answer
    if isinstance(right, Cover):
        return len(right.centers), EXACT.margin
    return right.radius, rules.margin


def _ratio_of(part: SolvedCase, got: Rational, rules: Rules) -> Fraction | None:
    best, margin = _optimum(part, rules)
    if got <= best + margin(best):
        return Fraction(1)
    if rules.ratio is None or rules.ratio == "any":
        return Fraction(got, best) if best else None
    return min(Fraction(got, best), Fraction(rules.ratio))  # any excess is within the tolerance


def _wrong_number(profile: Profile, part: SolvedCase, got: Rational, rules: Rules) -> Fault | None:
    form, ratio, (best, margin) = answer_form(profile), rules.ratio, _optimum(part, rules)
    most = max(got, best) if ratio == "any" else best * (ratio or 1)
    if best - margin(best) <= got <= most + margin(most):
        return None
    shown, right, limit = (_shown(form.measured(number)) for number in (got, best, most))
    if ratio is None:
        detail = f"got {shown}, expected {right}"
    elif got < best:
        detail = f"got {shown}, but nothing is below the optimum, {right}"
    else:
        detail = f"got {shown}, but the optimum is {right}, and the ratio allows at most {limit}"
    quantity = "count" if isinstance(part.answer, Cover) else form.measure
    return Fault("too-small" if got < best else "too-large", detail, quantity)


def _wrong_centers(
    profile: Profile,
    instance: Instance,
    centers: Sequence[checker.Point],
    most: int,
    radius: Rational,
    rules: Rules,
) -> Fault | None:
    """Ask the checker whether these are at most `most` allowed centers that achieve the radius."""
    if len(centers) > most:
        detail = f"there may be {quote(most)}, and there are more"
        return Fault("bad-centers", f"too-many-centers: {detail}")
    claim = checker.Claim(max(0, radius + rules.margin(radius)), centers, ())
    try:
        checker.check(checker_instance(instance), most, claim)
    except checker.CertificateError as error:
        if error.reason != "witness-size":  # we give no witness, and the checker asks for it last
            shift = profile.first_vertex - 1
            named = (v + shift if isinstance(v, int) else v for v in error.vertices)
            told = str(checker.CertificateError(error.reason, error.detail, *named))
            if error.reason in _OF_EDGES and all(type(c[-1]) is int for c in centers):
                told += " (three numbers on a line are read as one center, u v offset)"
                return Fault("bad-centers", told, may_be_vertices=True)
            return Fault("bad-centers", told)
    return _repeated_center(profile, instance, centers) if rules.distinct else None


def _repeated_center(
    profile: Profile, instance: Instance, centers: Sequence[checker.Point]
) -> Fault | None:
    """A form that asks for exactly k centers forces repeats if there are fewer sites than k."""
    form, tree, points = answer_form(profile), instance.tree, list(map(_as_point, centers))
    places = list(map(tree.locate, points))
    sites = tree.vertices if isinstance(instance.sites, str) else instance.sites
    needs_k = CENTERS in form and "count" not in form and instance.k is not None
    if needs_k and len(set(places)) == len(sites):
        return None
    seen = set()
    for point, place in zip(points, places, strict=True):
        if place in seen:
            name = point_text(point, partial(program_name, profile))
            return Fault("repeated-center", f"{name} is there more than once")
        seen.add(place)
    return None


def _judge_all_centers(
    profile: Profile, part: SolvedCase, printed: Printed, rules: Rules
) -> Fault | Fraction:
    """A list of the optimal centers cannot be approximate, so no ratio applies."""
    radius, exactly = printed.radius, replace(rules, ratio=None)
    if radius is not None and (fault := _wrong_number(profile, part, radius, exactly)):
        return fault
    right = Counter(optimal_sites(part.instance, part.answer.radius))
    got = Counter(map(_as_point, printed.centers or ()))
    for vertex in right - got:
        return Fault("other-centers", f"{program_name(profile, vertex)} is optimal, and is missing")
    for vertex in got - right:
        cause = "is there more than once" if vertex in right else "is not an optimal center"
        return Fault("other-centers", f"{program_name(profile, vertex)} {cause}")
    return Fraction(1)


def _achieved(instance: Instance, centers: Sequence[checker.Point]) -> Rational:
    """Return the radius of centers that the checker has found to be on the tree."""
    tree, points = instance.tree, [*map(_as_point, centers), *instance.existing]
    if not points:  # then the checker has found that no vertex has weight
        return 0
    distances = nearest(tree.parents, tree.lengths, list(map(tree.locate, points))).distance
    return max(weight * distance for weight, distance in zip(tree.weights, distances, strict=True))


def _as_point(center: checker.Point) -> Point:
    return center[0] if len(center) == 1 else EdgePoint(*center)


def _snapped(instance: Instance, center: checker.Point, rules: Rules) -> checker.Point:
    """Move a center to the end of its edge if only rounding can have made it miss."""
    if len(center) == 1 or not rules.margin(1):
        return center
    u, v, offset = center
    try:
        length = instance.tree.lengths[max(instance.tree.index(u), instance.tree.index(v))]
    except InputError:
        return center
    if instance.sites == "anywhere" and 0 <= offset <= length:
        return center
    end = 0 if 2 * offset < length else length
    return (u, v, end) if abs(Fraction(offset - end)) <= rules.margin(end) else center


def _shown(number: Rational) -> str:
    """Write a number so that it is easy to compare by eye, and never very long."""
    text, decimal = fraction_text(number), decimal_text(number, 30)
    if number.denominator == 1:
        return text if len(text) <= 80 else f"about {decimal}"
    if Fraction(decimal) == number:
        return decimal if number.denominator > 100 else f"{text} ({decimal})"
    about = f"about {decimal_text(number, 7)}"
    return f"{text} ({about})" if len(text) <= 80 else f"about {decimal}"
