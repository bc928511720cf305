"""Point out where the options, and not the program, may be what is wrong."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from kcenter_exact.errors import Message
from kcenter_exact.harness.campaign import Campaign, Subject, Trial, impatient, passes
from kcenter_exact.harness.corners import corner_hints
from kcenter_exact.harness.failures import Failure
from kcenter_exact.harness.outcomes import Hint, Outcome
from kcenter_exact.harness.probing import MAY_BE_RIGHT, other_form
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.stack import DEFAULT_STACK, MAX_STACK
from kcenter_exact.harness.verdicts import Rules, near_miss

_SAMPLE = 10


def advised(subject: Subject, outcome: Outcome, other_forms: bool) -> Outcome:
    """Add hints to a failure. Ctrl-C ends the search for them, and is noted in it."""
    found, failure = list[str](), outcome.failure
    if failure is None or failure.interruption:
        return outcome
    try:
        found.extend(_hints(subject, outcome.campaign, outcome.trials, failure, outcome.rules))
    except (KeyboardInterrupt, SystemExit) as error:
        failure = failure._replace(interruption=error)
    hints = (Hint(Message(text), MAY_BE_RIGHT in text) for text in found)
    kept = tuple(hint for hint in hints if other_forms or not hint.excuses)
    return replace(outcome, failure=failure, hints=kept)


def _hints(
    subject: Subject,
    campaign: Campaign,
    trials: Sequence[Trial],
    failure: Failure,
    tolerance: Rules,
) -> Iterator[str]:
    """Yield only the hints that runs of the program bear out."""
    cases, profile, fault = failure.vector.cases, campaign.profile, failure.fault
    if near := near_miss(profile, failure.vector.parts, failure.reply.returned, tolerance):
        yield f"This is a near miss. If the program rounds, use --tolerance {near}"
        return
    if isinstance(subject, Program) and not subject.adapter:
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
