"""Say how to describe an output that could not be read, or that has two readings."""

import re

from kcenter_exact.contest import CENTERS, Profile, answer_form
from kcenter_exact.errors import Message, Option
from kcenter_exact.harness.captures import for_the_last_match
from kcenter_exact.harness.verdicts import Fault

NO_CENTERS = Message("No centers were read, so ", Option("distinct", True), " checked nothing.")

_NUMBERS_IN_A_ROW = re.compile(r"^ *[\d./]++[, \t]++\d[\d.,/ \t\r]*+$", re.MULTILINE)


def ways_out(
    fault: Fault, profile: Profile, pattern: re.Pattern[str] | None, output: str
) -> tuple[Message, ...]:
    """Return the options that settle a fault which is no verdict."""
    if fault.verdict == "cut-number":
        whole = r" capture the whole number, as (\S+) or ([-+.\d/eE]+) does"
        return (Message("Let ", Option("find"), whole),)
    last = pattern and for_the_last_match(pattern, output)
    return (
        Message(
            "If only the last match is the answer, use ",
            Option("find", last) if last else "a pattern that matches only there",
        ),
        Message(
            "If the later matches are centers, use ",
            _with_centers(profile),
            ", or give them a group of their own" if answer_form(profile).with_points else "",
        ),
    )


def on_centers_in_a_row(fault: Fault, profile: Profile, text: str) -> Message | None:
    """Explain the default form, if a text that broke it has several numbers on a line."""
    is_misread = fault.verdict == "unreadable" or fault.may_be_vertices
    if not (is_misread and answer_form(profile).with_points and _NUMBERS_IN_A_ROW.search(text)):
        return None
    return Message(
        "By default the radius and each center have a line of their own. Describe any other "
        "output, as with ",
        _with_centers(profile),
    )


def _with_centers(profile: Profile) -> Option:
    return Option("answer", f"{'count' if profile.radius_range else 'radius'} {CENTERS}")
