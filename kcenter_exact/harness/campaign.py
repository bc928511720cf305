"""Try a solver on many vectors."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple, TypeAlias

from kcenter_exact.checker import CertificateError
from kcenter_exact.contest import Case, Options, Profile, changed
from kcenter_exact.errors import InputError, Option
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.verdicts import (
    EXACT,
    KEPT_TEXT,
    Reply,
    Rules,
    judge,
    near_miss,
    other_answer_form,
)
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

NEAR_MISS = "This is a near miss. If the program rounds, use --tolerance "

Subject: TypeAlias = Callable[[Profile, Sequence[Case]], Reply]


class Campaign(NamedTuple):
    """Each of `vectors` makes a vector when called, which a worker does, wherever it is."""

    plan: Plan
    vectors: Sequence[Callable[[], Vector]]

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
    """How one vector went. The reply's text is kept only if there is a fault."""

    id: str
    size: int
    seconds: float
    reply: Reply

    @property
    def timed_out(self) -> bool:
        return self.reply.fault is not None and self.reply.fault.verdict == "time-out"


def run_trials(
    subject: Subject,
    campaign: Campaign,
    tolerance: Rules = EXACT,
    executor: Executor | None = None,
    keep_going: bool = False,
    progress: Callable[[str], None] = lambda activity: None,
) -> list[Trial]:
    """Return the trials in order, up to the first failure. The executor changes only the time."""
    trials = []
    work = partial(try_vector, subject, campaign.profile, tolerance)
    with closing(in_order(work, campaign.vectors, executor)) as results:
        for trial in results:
            trials.append(trial)
            progress(f"{len(trials):,} of {len(campaign.vectors):,} vectors")
            if trial.reply.fault and not keep_going:
                break
    return trials


def try_vector(
    subject: Subject, profile: Profile, tolerance: Rules, make: Callable[[], Vector]
) -> Trial:
    vector = make()
    start = time.monotonic()
    reply = subject(profile, vector.cases)
    seconds = time.monotonic() - start
    return Trial(vector.id, vector.size, seconds, judged(reply, profile, vector.parts, tolerance))


def passes(subject: Subject, profile: Profile, tolerance: Rules, cases: Sequence[Case]) -> bool:
    parts = list(map(certified, cases))
    return not judged(subject(profile, cases), profile, parts, tolerance).fault


def judged(reply: Reply, profile: Profile, parts: Sequence[SolvedCase], tolerance: Rules) -> Reply:
    fault = reply.fault
    if not fault and (fault := judge(profile, parts, reply.output, tolerance).fault):
        if suggestion := near_miss(profile, parts, reply.output, tolerance):
            fault = fault._replace(hint=NEAR_MISS + suggestion)
        elif fault.verdict in ("unreadable", "bad-centers") and (
            other := other_answer_form(profile, parts, reply.output, tolerance)
        ):
            flags = " ".join(Option(*pair).for_command_line() for pair in other.items())
            fault = fault._replace(hint=f"Read in another way it is right: use {flags}")
    if not fault:
        return Reply("", strays=reply.strays)
    return reply._replace(output=reply.output[:KEPT_TEXT], fault=fault)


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
