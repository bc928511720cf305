"""From a vector that failed, or that had the worst ratio, to the smallest input that does so."""

import time
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from kcenter_exact.contest import Case, Profile, input_file
from kcenter_exact.harness.campaign import (
    OPTIMAL,
    Campaign,
    Subject,
    Trial,
    badness,
    impatient,
    judged,
)
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.shrinking import DEFAULT_SHRINK_TIME, shrink
from kcenter_exact.harness.verdicts import BEFORE_JUDGING, EXACT, Fault, Reply, Rules, near_miss
from kcenter_exact.vectors import Vector, certified, digest, traits

_WAITS = 60  # a time-out is shrunk for as long as so many shortened runs take
_REPLAYS, _SECONDS_FOR_REPLAYS = 12, 2


class Sample(NamedTuple):
    """An input from a problem's statement, and the answer that the statement gives."""

    name: str
    text: str
    answer: str


class Failure(NamedTuple):
    """The first failed trial, and the smallest vector found that fails in the same way.

    `interruption` is what Ctrl-C raised meanwhile, for the caller to raise after the report.
    A failed `sample` is shown as it is. A failure is `erratic` if a replay of it passed.
    """

    first: Trial
    vector: Vector
    reply: Reply
    fault: Fault
    minimal: bool
    interruption: BaseException | None = None
    sample: Sample | None = None
    erratic: bool = False


class Worst(NamedTuple):
    """The first trial with the worst ratio, and the smallest vector found that is no better.

    If the `reply` has a fault, the search came upon an input that fails, and stopped there.
    """

    first: Trial
    vector: Vector
    reply: Reply
    minimal: bool
    interruption: BaseException | None = None


class _Run(NamedTuple):
    cases: Sequence[Case]
    reply: Reply


@dataclass(frozen=True)
class _Shrinker:
    campaign: Campaign
    rules: Rules
    progress: Callable[[str], None]

    def descend(
        self,
        subject: Subject,
        runs: list[_Run],
        seconds: float,
        is_as_bad: Callable[["_Shrinker", _Run, _Run], bool],
    ) -> bool:
        """Add ever simpler runs that are as bad to `runs`, and say whether the last is minimal."""

        def attempt(cases: Sequence[Case]) -> bool:
            best, fault = runs[-1], runs[-1].reply.fault
            self.progress(f"shrinking, now at {sum(case.size for case in best.cases):,} vertices")
            if arrange := self.campaign.arrange:
                arranged = [case for case in map(arrange, cases) if case]
                if len(arranged) < len(cases):
                    return False
                cases = arranged
            run = _Run(cases, subject(self.campaign.profile, cases))
            if not (fault and fault.verdict in BEFORE_JUDGING):  # solving may be the slow part
                run = self.judge(run)
            if not is_as_bad(self, run, best):
                return False
            if not _timed_out(run):  # only time-outs are looked at again
                del runs[1:]
            runs.append(run)
            if run.reply.fault and not fault:
                raise _FoundFailure
            return True

        return shrink(runs[-1].cases, attempt, self.campaign.profile, seconds)

    def judge(self, run: _Run) -> _Run:
        parts = [] if run.reply.fault else list(map(certified, run.cases))
        return run._replace(reply=judged(run.reply, self.campaign.profile, parts, self.rules))

    def fails_alike(self, run: _Run, best: _Run) -> bool:
        """The verdict must stay, and the miss must not come to look more like rounding."""
        fault, before = run.reply.fault, best.reply.fault
        if not (fault and before and fault.verdict == before.verdict):
            return False
        tolerance = None if fault.verdict in BEFORE_JUDGING else self.tolerance_for(run)
        return tolerance is None or tolerance == self.tolerance_for(best)

    def is_no_better(self, run: _Run, best: _Run) -> bool:
        return bool(run.reply.fault) or badness(run.reply) >= badness(best.reply)

    def tolerance_for(self, run: _Run) -> str | None:
        parts = list(map(certified, run.cases))
        return near_miss(self.campaign.profile, parts, run.reply.returned, self.rules)

    def shrink_time_out(
        self, program: Program, trials: Sequence[Trial], runs: list[_Run], seconds: float
    ) -> bool:
        """Most runs would be spent waiting. So wait less, and then confirm with the full time."""
        hasty, suspects = impatient(program, trials), runs.copy()
        seconds = min(seconds, _WAITS * hasty.timeout)
        is_minimal = self.descend(hasty, suspects, seconds, _Shrinker.fails_alike)
        self.progress("confirming the time-out")
        profile, shrunk = self.campaign.profile, suspects[1:]
        runs += shrunk if hasty == program else _confirmed_time_outs(program, profile, shrunk)
        return is_minimal and runs[-1].cases == suspects[-1].cases

    def passes_a_replay(self, subject: Subject, cases: Sequence[Case]) -> bool:
        self.progress("replaying the failure")
        deadline = time.monotonic() + _SECONDS_FOR_REPLAYS
        for _ in range(_REPLAYS):
            run = self.judge(_Run(cases, subject(self.campaign.profile, cases)))
            if not run.reply.fault or _timed_out(run) or time.monotonic() > deadline:
                break
        return not run.reply.fault


class _FoundFailure(Exception):
    """An input failed while one that passes was being shrunk."""


def first_failure(
    subject: Subject,
    campaign: Campaign,
    trials: Sequence[Trial],
    rules: Rules = EXACT,
    seconds: float = DEFAULT_SHRINK_TIME,
    progress: Callable[[str], None] = lambda activity: None,
) -> Failure | None:
    """Shrink the first vector that failed, if one did, and see whether it fails again."""
    index = next((index for index, trial in enumerate(trials) if trial.reply.fault), None)
    if index is None:
        return None
    first, shrinker = trials[index], _Shrinker(campaign, rules, progress)
    runs = [_Run(campaign.vectors[index]().cases, first.reply)]
    minimal, erratic, interruption = False, False, None
    try:
        if first.timed_out and isinstance(subject, Program):
            minimal = shrinker.shrink_time_out(subject, trials, runs, seconds)
        else:
            minimal = shrinker.descend(subject, runs, seconds, _Shrinker.fails_alike)
        if not first.timed_out or len(runs) == 1:  # a shrunk time-out is already a second one
            erratic = shrinker.passes_a_replay(subject, runs[-1].cases)
    except (KeyboardInterrupt, SystemExit) as error:
        interruption = error
    cases, reply = runs[-1]
    assert reply.fault is not None
    vector = _vector("failure", campaign.profile, cases, reply.fault.part)
    return Failure(first, vector, reply, reply.fault, minimal, interruption, erratic=erratic)


def worst_input(
    subject: Subject,
    campaign: Campaign,
    trials: Sequence[Trial],
    rules: Rules,
    seconds: float = DEFAULT_SHRINK_TIME,
    progress: Callable[[str], None] = lambda activity: None,
) -> Worst | None:
    """Shrink the first vector with the worst ratio, unless every answer was optimal."""
    index = max(range(len(trials)), key=lambda index: badness(trials[index].reply), default=None)
    if index is None or badness(trials[index].reply) == OPTIMAL:
        return None
    runs = [_Run(campaign.vectors[index]().cases, trials[index].reply)]
    shrinker, minimal, interruption = _Shrinker(campaign, rules, progress), False, None
    try:
        minimal = shrinker.descend(subject, runs, seconds, _Shrinker.is_no_better)
    except _FoundFailure:
        pass
    except (KeyboardInterrupt, SystemExit) as error:
        interruption = error
    cases, reply = runs[-1]
    vector = _vector("worst", campaign.profile, cases, 0)
    return Worst(trials[index], vector, reply, minimal, interruption)


def _vector(kind: str, profile: Profile, cases: Sequence[Case], lead: int) -> Vector:
    """Solve the cases, and name them by their content."""
    fingerprint = digest(f"{profile.sites} {input_file(profile, cases)}".encode())
    parts = tuple(map(certified, cases))
    return Vector(f"{kind}-{fingerprint[:8]}", ("shrunk", *traits(parts[lead])), parts)


def _timed_out(run: _Run) -> bool:
    return run.reply.fault is not None and run.reply.fault.verdict == "time-out"


def _confirmed_time_outs(program: Program, profile: Profile, suspects: list[_Run]) -> list[_Run]:
    """Return the suspects that were seen to outlast the program's own limits, the simplest last."""
    confirmed = []

    def ends(suspect: _Run) -> bool:
        if _timed_out(run := _Run(suspect.cases, program(profile, suspect.cases))):
            confirmed.append(run)
            return False
        return True

    if suspects and ends(suspects[-1]):
        bisect_left(suspects[:-1], True, key=ends)
    return confirmed
