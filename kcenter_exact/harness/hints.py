"""Point out where the options, and not the program, may be what is wrong."""

import shlex
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from kcenter_exact.harness.campaign import NEAR_MISS, Campaign, Subject, Trial, impatient, passes
from kcenter_exact.harness.corners import corner_hints
from kcenter_exact.harness.failures import Failure
from kcenter_exact.harness.probing import other_form
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.stack import DEFAULT_STACK, MAX_STACK
from kcenter_exact.harness.verdicts import Rules

_SAMPLE = 10


def advised(
    subject: Subject,
    campaign: Campaign,
    trials: Sequence[Trial],
    failure: Failure,
    tolerance: Rules,
) -> tuple[Failure, list[str]]:
    """Return a failure and its hints. Ctrl-C ends the search for them, and is noted in it."""
    found: list[str] = []
    try:
        if failure.interruption is None:
            found.extend(_hints(subject, campaign, trials, failure, tolerance))
    except (KeyboardInterrupt, SystemExit) as error:
        failure = failure._replace(interruption=error)
    return failure, found


def in_python(hint: str) -> str:
    """Respell the options that end a hint as arguments of `check_solver`.

    >>> in_python("use --tolerance 1e-6"), in_python("use --require 'k < n' --sites vertices")
    ('use tolerance=1e-6', "use Profile(require='k < n', sites='vertices')")
    >>> in_python("use --sample IN ANS")
    'use `kcenter test --sample IN ANS`'
    """
    sentence, use, flags = hint.partition("use --")
    if not use or flags.startswith("sample"):
        return f"{sentence}use `kcenter test --{flags}`" if use else hint
    words = shlex.split(f"--{flags}")
    names = (flag.removeprefix("--").replace("-", "_") for flag in words[::2])
    pairs = list(zip(names, words[1::2], strict=True))
    own = [f"{name}={value}" for name, value in pairs if name in ("tolerance", "stack")]
    rest = ", ".join(f"{n}={value!r}" for n, value in pairs if n not in ("tolerance", "stack"))
    return f"{sentence}use {', '.join([f'Profile({rest})'] * bool(rest) + own)}"


def _hints(
    subject: Subject,
    campaign: Campaign,
    trials: Sequence[Trial],
    failure: Failure,
    tolerance: Rules,
) -> Iterator[str]:
    """Yield only the hints that runs of the program bear out."""
    cases, profile, fault = failure.vector.cases, campaign.profile, failure.fault
    if isinstance(subject, Program) and not fault.hint.startswith(NEAR_MISS):
        more = min(MAX_STACK, 2 * max(DEFAULT_STACK, subject.stack or 0))
        is_cured = partial(passes, replace(subject, stack=more), profile, tolerance, cases)
        if fault.verdict == "crash" and is_cured() and is_cured():  # a crash may come and go
            yield f"The crash goes away with more stack. If the judge has it, use --stack {more}"
            return
        advice = other_form(subject, profile, trials, tolerance)
        yield from advice.hints
        if advice.proven:
            return
        subject = impatient(subject, trials) if fault.verdict == "time-out" else subject
    if fault.hint:
        yield fault.hint
        return
    is_right = partial(passes, subject, profile, tolerance)
    yield from corner_hints(subject, profile, tolerance, cases)
    if fault.verdict not in ("too-large", "time-out"):
        return
    sample = Campaign.generated(campaign.plan, _SAMPLE).vectors  # the smallest first
    if fault.verdict == "too-large" and profile.sites == "anywhere":
        # On one small input, many a wrong radius is the vertices' optimum by chance.
        inputs = (make().cases for make in [lambda: failure.vector, *sample])
        if all(is_right([case._replace(sites="vertices") for case in each]) for each in inputs):
            yield "If the program puts centers only on vertices, use --sites vertices"
    small, size = sample[0](), failure.vector.size
    if fault.verdict == "time-out" and small.size < size and is_right(small.cases):
        smaller = profile.vertices._replace(high=size - 1)
        yield f"If the program is only slow, raise the timeout or use --vertices {smaller}"
