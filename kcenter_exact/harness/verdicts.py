"""Judge what a program printed."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from kcenter_exact import checker
from kcenter_exact.contest.answer import CENTERS, Answer
from kcenter_exact.contest.outputs import Printed, read_output
from kcenter_exact.core.model import Cover, Instance
from kcenter_exact.core.rationals import Rational, decimal_text, exact, fraction_text
from kcenter_exact.errors import InputError, at
from kcenter_exact.vectors.profile import Profile
from kcenter_exact.vectors.texts import answer_form
from kcenter_exact.vectors.vector import Solved
from kcenter_exact.verifying import checker_instance

Verdict: TypeAlias = Literal[
    "too-small", "too-large", "bad-centers", "unreadable", "crash", "time-out", "output-limit"
]

_HEADLINES: dict[Verdict, str] = {
    "too-small": "wrong {}, too small",
    "too-large": "wrong {}, too large",
    "bad-centers": "the centers do not achieve the radius",
    "unreadable": "unreadable output",
    "crash": "crash",
    "time-out": "time-out",
    "output-limit": "too much output",
}

BEFORE_JUDGING = ("crash", "time-out", "output-limit")
"""These verdicts come from the run itself, whatever the right answer is."""

KEPT_TEXT = 2000
"""How much of a failed run's output, and of the end of its messages, is kept."""

NEAR_MISS = "This is a near miss. If the program rounds, use --tolerance "

# A tolerance to suggest, and the error up to which it is suggested.
_SUGGESTIONS = {"1e-6": exact("1e-7"), "1e-4": exact("2e-5"), "1e-2": exact("5e-3")}


class Fault(NamedTuple):
    """`quantity` is what the program is asked for, and `part` the index of the case at fault."""

    verdict: Verdict
    detail: str
    hint: str = ""
    quantity: str = "radius"
    part: int = 0

    @property
    def headline(self) -> str:
        return _HEADLINES[self.verdict].format(self.quantity)

    def __str__(self) -> str:
        return f"{self.headline}: {self.detail}"


class Reply(NamedTuple):
    """One run. It has a `fault` if it did not end well, and `strays` if it left processes."""

    output: str
    messages: str = ""
    fault: Fault | None = None
    strays: bool = False


def read_tolerance(value: object) -> Rational:
    with at("tolerance"):
        return exact(value)


def judge(
    profile: Profile, parts: Sequence[Solved], output: str, tolerance: Rational
) -> Fault | None:
    """Return what is wrong with an output, if anything, with a hint if it may be misread."""
    form = answer_form(profile)
    if (fault := fault_in(form, profile.first_vertex, parts, output, tolerance)) is None:
        return None
    for suggestion, miss in _SUGGESTIONS.items() if set(output) & set(".eE") else ():
        if miss > tolerance and not fault_in(form, profile.first_vertex, parts, output, miss):
            return fault._replace(hint=NEAR_MISS + suggestion)
    if fault.verdict not in ("unreadable", "bad-centers"):
        return fault
    lead = "radius" if profile.radius_range is None else "count"
    sites = " --sites vertices" if profile.sites == "anywhere" else ""
    counted = [] if profile.radius_range else [(lead, "count", CENTERS)]
    for words in [(lead, CENTERS), (lead,), *counted]:
        if not fault_in(other := Answer((words,)), profile.first_vertex, parts, output, tolerance):
            options = f"'{other}'{sites}" if CENTERS in other else other
            return fault._replace(hint=f"Read in another way it is right: use --answer {options}")
    if form.with_points and any(_is_three_vertices(line) for line in output.split("\n")):
        hint = "Three numbers on a line are read as one center, u v offset. If they are vertices,"
        return fault._replace(hint=f"{hint} use --answer '{lead} {CENTERS}'{sites}")
    return fault


def fault_in(
    form: Answer, first_vertex: int, parts: Sequence[Solved], output: str, tolerance: Rational
) -> Fault | None:
    """Return the first fault of an output that is read in this form."""
    try:
        answers = read_output(form, output, [part.case.k for part in parts], first_vertex)
    except InputError as error:
        return Fault("unreadable", str(error))
    for index, (part, printed) in enumerate(zip(parts, answers, strict=True)):
        fault = _wrong_number(form, part, printed, tolerance)
        if fault := fault or _wrong_centers(part, printed, first_vertex, tolerance):
            place = f" (case {index + 1} of {len(parts)})" if len(parts) > 1 else ""
            return fault._replace(detail=fault.detail + place, part=index)
    return None


def _is_three_vertices(line: str) -> bool:
    return len(words := line.split()) == 3 and all(map(str.isdigit, words))


def _wrong_number(
    form: Answer, part: Solved, printed: Printed, tolerance: Rational
) -> Fault | None:
    got: Rational | None
    right: Rational
    if isinstance(part.answer, Cover):
        name, got, right = "count", printed.number_of_centers, len(part.answer.centers)
    else:
        name, got, right = "radius", printed.radius, part.answer.radius
    margin = 0 if name == "count" else _margin(tolerance, right)
    if got is None or right - margin <= got <= right + margin:
        return None
    if "diameter" in form:
        name, got, right = "diameter", 2 * got, 2 * right
    detail = f"got {_shown(got)}, expected {_shown(right)}"
    return Fault("too-small" if got < right else "too-large", detail, quantity=name)


def _wrong_centers(
    part: Solved, printed: Printed, first_vertex: int, tolerance: Rational
) -> Fault | None:
    case, instance, right = part
    if printed.centers is None:
        return None
    centers = [_snapped(instance, center, tolerance) for center in printed.centers]
    claim = checker.Claim(right.radius + _margin(tolerance, right.radius), centers, right.witness)
    most = len(right.centers) if isinstance(right, Cover) else case.k
    try:
        checker.check(checker_instance(instance), most, claim)
    except checker.CertificateError as error:
        # The checker comes to our witness last, and a margin or a cover is bound to spoil it.
        if not error.reason.startswith("witness"):
            named = (v + first_vertex - 1 if isinstance(v, int) else v for v in error.vertices)
            told = checker.CertificateError(error.reason, error.detail, *named)
            return Fault("bad-centers", str(told))
    return None


def _margin(tolerance: Rational, value: Rational) -> Rational:
    """The tolerance is absolute up to 1, and relative from there on."""
    return tolerance * value if value > 1 else tolerance


def _snapped(instance: Instance, center: checker.Point, tolerance: Rational) -> checker.Point:
    """Move a center to the end of its edge if only rounding can have made it miss."""
    if len(center) == 1 or not tolerance:
        return center
    u, v, offset = center
    try:
        length = instance.tree.lengths[max(instance.tree.index(u), instance.tree.index(v))]
    except InputError:
        return center
    if instance.sites == "anywhere" and 0 <= offset <= length:
        return center
    end = 0 if 2 * offset < length else length
    return (u, v, end) if abs(Fraction(offset - end)) <= _margin(tolerance, end) else center


def _shown(number: Rational) -> str:
    """Write a number so that it is easy to compare by eye, and never very long."""
    text, decimal = fraction_text(number), decimal_text(number, 30)
    if number.denominator == 1:
        return text if len(text) <= 80 else f"about {decimal}"
    if Fraction(decimal) == number:
        return decimal if number.denominator > 100 else f"{text} ({decimal})"
    about = f"about {decimal_text(number, 7)}"
    return f"{text} ({about})" if len(text) <= 80 else f"about {decimal}"
