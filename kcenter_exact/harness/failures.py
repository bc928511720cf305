"""From the first vector that failed to the smallest input that fails in the same way."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from kcenter_exact.contest import Case, Profile, input_file
from kcenter_exact.harness.campaign import NEAR_MISS, Campaign, Subject, Trial, impatient, judged
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.shrinking import DEFAULT_SHRINK_TIME, shrink
from kcenter_exact.harness.verdicts import BEFORE_JUDGING, EXACT, Fault, Reply, Rules
from kcenter_exact.vectors import Vector, certified, digest, traits

_WAITS = 60  # a time-out is shrunk for as long as so many shortened runs take


class Failure(NamedTuple):
    """The first failed trial, and the smallest vector found that fails in the same way.

    `interruption` is what Ctrl-C raised meanwhile, for the caller to raise after the report.
    """

    first: Trial
    vector: Vector
    reply: Reply
    fault: Fault
    minimal: bool
    interruption: BaseException | None = None


class _Failed(NamedTuple):
    cases: Sequence[Case]
    reply: Reply
    fault: Fault


def first_failure(
    subject: Subject,
    campaign: Campaign,
    trials: Sequence[Trial],
    tolerance: Rules = EXACT,
    seconds: float = DEFAULT_SHRINK_TIME,
    progress: Callable[[str], None] = lambda activity: None,
) -> Failure | None:
    """Shrink the first vector that failed, if one did."""
    for trial, make in zip(trials, campaign.vectors, strict=False):
        if trial.reply.fault:
            found = [_Failed(make().cases, trial.reply, trial.reply.fault)]
            break
    else:
        return None
    profile, minimal, interruption = campaign.profile, False, None
    descend = partial(_descend, profile, tolerance, progress)
    try:
        if found[0].fault.verdict == "time-out" and isinstance(subject, Program):
            # Most runs would be waiting. So wait less, and then see what the full time bears out.
            hasty, suspects = impatient(subject, trials), found.copy()
            is_least = descend(hasty, suspects, min(seconds, _WAITS * hasty.timeout))
            progress("confirming the time-out")
            found += (
                suspects[1:] if hasty == subject else _borne_out(subject, profile, suspects[1:])
            )
            minimal = is_least and found[-1].cases == suspects[-1].cases
        else:
            minimal = descend(subject, found, seconds)
    except (KeyboardInterrupt, SystemExit) as error:
        interruption = error
    cases, reply, fault = found[-1]
    fingerprint = digest(f"{profile.sites} {input_file(profile, cases)}".encode())
    parts = tuple(map(certified, cases))
    vector = Vector(f"failure-{fingerprint[:8]}", ("shrunk", *traits(parts[fault.part])), parts)
    return Failure(trial, vector, reply, fault, minimal, interruption)


def _descend(
    profile: Profile,
    tolerance: Rules,
    progress: Callable[[str], None],
    subject: Subject,
    found: list[_Failed],
    seconds: float,
) -> bool:
    """Add ever simpler failures to `found`, and say whether the last is minimal."""

    def fails(cases: Sequence[Case]) -> bool:
        best, _, fault = found[-1]
        progress(f"shrinking a failure, now at {sum(case.size for case in best):,} vertices")
        again = subject(profile, cases)
        if not again.fault and fault.verdict not in BEFORE_JUDGING:  # solving may be the slow part
            again = judged(again, profile, list(map(certified, cases)), tolerance)
        if not again.fault or again.fault.verdict != fault.verdict:
            return False
        if again.fault.hint.startswith(NEAR_MISS) and again.fault.hint != fault.hint:
            return False  # a nearer miss would pass for rounding
        if fault.verdict != "time-out":
            del found[1:]
        found.append(_Failed(cases, again, again.fault))
        return True

    return shrink(found[-1].cases, fails, profile, seconds)


def _borne_out(program: Program, profile: Profile, suspects: list[_Failed]) -> list[_Failed]:
    """Return the suspects that were seen to outlast the whole timeout, the simplest last."""
    confirmed = []

    def ends(suspect: _Failed) -> bool:
        reply = program(profile, suspect.cases)
        if reply.fault and reply.fault.verdict == "time-out":
            confirmed.append(_Failed(suspect.cases, reply, reply.fault))
            return False
        return True

    if suspects and ends(suspects[-1]):
        bisect_left(suspects[:-1], True, key=ends)
    return confirmed
