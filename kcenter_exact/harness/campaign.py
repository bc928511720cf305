"""Try a solver on many vectors, and shrink the first on which it fails."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeAlias

from kcenter_exact.checker import CertificateError
from kcenter_exact.errors import InputError
from kcenter_exact.harness.shrinking import DEFAULT_SHRINK_TIME, shrink
from kcenter_exact.harness.verdicts import BEFORE_JUDGING, KEPT_TEXT, Fault, Reply, judge
from kcenter_exact.model import Solution
from kcenter_exact.rationals import Rational
from kcenter_exact.vectors import reading
from kcenter_exact.vectors.case import Case
from kcenter_exact.vectors.manifest import digest, read_manifest
from kcenter_exact.vectors.parallel import in_order
from kcenter_exact.vectors.plan import generate, plan
from kcenter_exact.vectors.profile import Profile
from kcenter_exact.vectors.traits import traits
from kcenter_exact.vectors.vector import Vector, certified

Subject: TypeAlias = Callable[[Case], Reply]


class Campaign(NamedTuple):
    """Each of `vectors` makes a vector when called, which a worker does, wherever it is."""

    seed: int
    profile: Profile
    vectors: Sequence[Callable[[], Vector]]

    @classmethod
    def generated(cls, seed: int, count: int, profile: Profile) -> "Campaign":
        slots = plan(seed, count, profile)
        return cls(seed, profile, [partial(generate, seed, profile, slot) for slot in slots])

    @classmethod
    def saved(cls, folder: Path) -> "Campaign":
        manifest = read_manifest(folder)
        valid = [saved for saved in reading.saved_vectors(folder, manifest) if saved.valid]
        loaders = [partial(_load, manifest.profile, saved) for saved in valid]
        return cls(manifest.seed, manifest.profile, loaders)


class Trial(NamedTuple):
    """How one vector went. The reply's text is kept only if there is a fault."""

    id: str
    size: int
    seconds: float
    reply: Reply


class Failure(NamedTuple):
    """The first failed trial, and the smallest vector found that fails in the same way."""

    first: Trial
    vector: Vector
    reply: Reply
    fault: Fault
    minimal: bool


def run_trials(
    subject: Subject,
    campaign: Campaign,
    tolerance: Rational = 0,
    executor: Executor | None = None,
    keep_going: bool = False,
    progress: Callable[[str], None] = lambda activity: None,
) -> list[Trial]:
    """Return the trials in order, up to the first failure. The executor changes only the time."""
    trials = []
    work = partial(_trial, subject, tolerance)
    with closing(in_order(work, campaign.vectors, executor)) as results:
        for trial in results:
            trials.append(trial)
            progress(f"{len(trials):,} of {len(campaign.vectors):,} vectors")
            if trial.reply.fault and not keep_going:
                break
    return trials


def first_failure(
    subject: Subject,
    campaign: Campaign,
    trials: Sequence[Trial],
    tolerance: Rational = 0,
    seconds: float = DEFAULT_SHRINK_TIME,
    progress: Callable[[str], None] = lambda activity: None,
) -> Failure | None:
    """Shrink the first vector that failed, if one did."""
    for trial, make in zip(trials, campaign.vectors, strict=False):
        if trial.reply.fault:
            case, reply, fault = make().case, trial.reply, trial.reply.fault
            break
    else:
        return None

    def fails(candidate: Case) -> bool:
        nonlocal case, reply, fault
        progress(f"shrinking a failure, now at {case.size:,} vertices")
        again = subject(candidate)
        if not again.fault and fault.verdict not in BEFORE_JUDGING:  # solving may be the slow part
            again = _judged(again, candidate, certified(candidate), tolerance)
        if not again.fault or again.fault.verdict != fault.verdict:
            return False
        if again.fault.hint not in ("", fault.hint):  # a nearer miss would pass for rounding
            return False
        case, reply, fault = candidate, again, again.fault
        return True

    minimal = shrink(case, fails, campaign.profile, seconds)
    fingerprint = digest(f"{case.sites} {case.text()}".encode())
    name, solution = f"failure-{fingerprint[:8]}", certified(case)
    vector = Vector(name, ("shrunk", *traits(case, solution)), case, solution)
    return Failure(trial, vector, reply, fault, minimal)


def passes(subject: Subject, tolerance: Rational, case: Case) -> bool:
    return not _judged(subject(case), case, certified(case), tolerance).fault


def _trial(subject: Subject, tolerance: Rational, make: Callable[[], Vector]) -> Trial:
    vector = make()
    start = time.monotonic()
    reply = subject(vector.case)
    seconds = time.monotonic() - start
    reply = _judged(reply, vector.case, vector.solution, tolerance)
    return Trial(vector.id, vector.case.size, seconds, reply)


def _judged(reply: Reply, case: Case, solution: Solution, tolerance: Rational) -> Reply:
    fault = reply.fault or judge(case.instance(), solution, reply.output, tolerance)
    if not fault:
        return Reply("", strays=reply.strays)
    return reply._replace(output=reply.output[:KEPT_TEXT], fault=fault)


def _load(profile: Profile, saved: reading.Saved) -> Vector:
    try:
        return reading.load(profile, saved)
    except CertificateError as error:  # no fault of the program's
        raise InputError(f"the suite is damaged: {error}") from None
