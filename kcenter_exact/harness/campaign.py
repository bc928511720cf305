"""Try a solver on many vectors."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple, TypeAlias

from kcenter_exact.checker import CertificateError
from kcenter_exact.contest import Case, Options, Profile, changed
from kcenter_exact.errors import InputError
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.verdicts import EXACT, Reply, Rules, judge
from kcenter_exact.vectors import (
    GENERATOR,
    Plan,
    Saved,
    SolvedCase,
    Vector,
    certified,
    fits,
    in_order,
    load,
    read_manifest,
    saved_vectors,
)

OPTIMAL = (False, Fraction(1))
"""The `badness` of an optimal answer."""

Subject: TypeAlias = Callable[[Profile, Sequence[Case]], Reply]
"""What is tested: a `Program`, or a function."""


class Campaign(NamedTuple):
    """The vectors of one test. Each is a function that makes it, so that a worker can do that.

    Shrinking passes each new case through `arrange`, which may reorder it, or reject it with None.
    """

    plan: Plan
    vectors: Sequence[Callable[[], Vector]]
    arrange: Callable[[Case], Case | None] | None = None

    @classmethod
    def generated(cls, plan: Plan, count: int) -> "Campaign":
        return cls(plan, [partial(plan.vector, slot) for slot in plan.slots(count)])

    @classmethod
    def saved(cls, folder: Path, form: Options) -> "Campaign":
        """`form` has options in which the program differs from the one that the suite is for."""
        manifest = read_manifest(folder)
        profile = changed(manifest.profile, form)
        valid = [saved for saved in saved_vectors(folder, manifest) if saved.valid]
        loaders = [partial(_load, manifest.profile, profile, saved) for saved in valid]
        return cls(Plan(manifest.seed, profile, min(manifest.generator, GENERATOR)), loaders)

    @property
    def profile(self) -> Profile:
        return self.plan.profile


class Trial(NamedTuple):
    """How one vector went. `seconds` counts time on the clock."""

    id: str
    size: int
    seconds: float
    reply: Reply

    @property
    def timed_out(self) -> bool:
        return self.reply.fault is not None and self.reply.fault.verdict == "time-out"

    def without_text(self) -> "Trial":
        reply = self.reply._replace(output="", messages="", answer=None, input=None, captured="")
        return self._replace(reply=reply)


def run_trials(
    subject: Subject,
    campaign: Campaign,
    rules: Rules = EXACT,
    executor: Executor | None = None,
    keep_going: bool = False,
    progress: Callable[[str], None] = lambda activity: None,
) -> list[Trial]:
    """Return the trials in order, up to the first failure. The executor changes only the time.

    Only the first failure, and an answer with a worse ratio than any before it, keep their text.
    """
    trials, has_failed, worst = [], False, OPTIMAL
    work = partial(try_vector, subject, campaign.profile, rules)
    with closing(in_order(work, campaign.vectors, executor)) as results:
        for trial in results:
            if trial.reply.fault and not has_failed:
                has_failed = True
                trials.append(trial)
            elif badness(trial.reply) > worst:
                worst = badness(trial.reply)
                trials.append(trial)
            else:
                trials.append(trial.without_text())
            progress(f"{len(trials):,} of {len(campaign.vectors):,} vectors")
            if has_failed and not keep_going:
                break
    return trials


def try_vector(
    subject: Subject, profile: Profile, rules: Rules, make: Callable[[], Vector]
) -> Trial:
    vector = make()
    start = time.monotonic()
    reply = subject(profile, vector.cases)
    seconds = time.monotonic() - start
    return Trial(vector.id, vector.size, seconds, judged(reply, profile, vector.parts, rules))


def passes(subject: Subject, profile: Profile, rules: Rules, cases: Sequence[Case]) -> bool:
    parts = list(map(certified, cases))
    return not judged(subject(profile, cases), profile, parts, rules).fault


def judged(reply: Reply, profile: Profile, parts: Sequence[SolvedCase], rules: Rules) -> Reply:
    """Add the fault of a reply's answer, or else its ratios."""
    if reply.fault:
        return reply
    fault, ratios, captured, has_centers = judge(profile, parts, reply.returned, rules)
    captured = captured or reply.captured
    return reply._replace(fault=fault, ratios=ratios, captured=captured, has_centers=has_centers)


def badness(reply: Reply) -> tuple[bool, Fraction]:
    """Return a key that sorts replies by their worst ratio. One without a bound comes last."""
    return None in reply.ratios, max(filter(None, reply.ratios), default=Fraction(1))


def impatient(program: Program, trials: Sequence[Trial]) -> Program:
    """Give a program only a few times what it has taken on the smallest vectors."""
    ended = [trial.seconds for trial in trials[:20] if not trial.timed_out]
    return replace(program, timeout=min(program.timeout, 0.1 + 3 * median(ended or [0.2])))


def _load(written_for: Profile, profile: Profile, saved: Saved) -> Vector:
    try:
        vector = load(written_for, saved)
    except CertificateError as error:  # no fault of the program's
        raise InputError(f"the suite is damaged: {error}") from None
    if profile != written_for and not fits(profile, vector):
        raise InputError(f"the layout {str(profile.layout)!r} cannot hold the vector {saved.id}")
    return vector
