"""Tell an outcome to people, to scripts and to build servers."""

import shlex
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from xml.etree import ElementTree

from kcenter_exact.contest import (
    CENTERS,
    Profile,
    answer_file_form,
    input_file,
    options_of,
    point_text,
    program_name,
)
from kcenter_exact.core.display import counted
from kcenter_exact.core.model import Cover
from kcenter_exact.core.rationals import Rational, decimal_text, fraction_text
from kcenter_exact.errors import Message, printable
from kcenter_exact.formats import integer_document
from kcenter_exact.harness.campaign import Trial, badness
from kcenter_exact.harness.failures import Failure, Worst
from kcenter_exact.harness.outcomes import Doubt, Outcome
from kcenter_exact.harness.process import abridged
from kcenter_exact.harness.statement import problem_sentence, question_of
from kcenter_exact.harness.verdicts import NO_VERDICT, Fault, Reply
from kcenter_exact.vectors import SolvedCase, answer_file, vector_document

_MOST_LINES, _MOST_COLUMNS = 50, 200
_PLACES_OF_MEAN = 12  # an exact sum of many ratios would have thousands of digits


@dataclass(frozen=True)
class Ratios:
    """How near to the optimum a solver came. `str` gives the whole report, with the worst input.

    Of its `answers`, so many were `optimal`. `worst` is exact, and None if an answer was positive
    where the optimum is 0. `mean` leaves such answers out, and is rounded to 12 places.
    """

    answers: int
    optimal: int
    mean: Fraction | None
    worst: Fraction | None
    report: str = field(default="", repr=False)

    def __str__(self) -> str:
        return self.report


def ratios_of(outcome: Outcome) -> Ratios | None:
    """Sum up a pass with a ratio. The worst counts the shrunk input too, which may be worse."""
    if outcome.rules.ratio is None or outcome.result != "passed" or not outcome.trials:
        return None
    ratios = [ratio for trial in outcome.trials for ratio in trial.reply.ratios]
    bounded = [round(ratio, _PLACES_OF_MEAN) for ratio in ratios if ratio is not None]
    mean = round(Fraction(sum(bounded), len(bounded)), _PLACES_OF_MEAN) if bounded else None
    is_unbounded, worst = badness(outcome.worst.reply if outcome.worst else Reply(""))
    return Ratios(len(ratios), ratios.count(Fraction(1)), mean, None if is_unbounded else worst)


def text_report(outcome: Outcome, word: Callable[[Message], str]) -> str:
    """Write the report. `word` spells a message for the command line or for Python."""
    doubt, profile = outcome.doubt, outcome.campaign.profile
    lines = [f"UNDECIDED: {word(doubt.reason)}" if doubt else _tally(outcome)]
    lines.append(f"Problem tested: {_problem(outcome)}")
    if ratios := ratios_of(outcome):
        lines.append(_ratios_line(ratios))
    lines += (f"Hint: {word(hint.message)}" for hint in outcome.hints if hint.excuses)
    if doubt and doubt.sections:
        lines += _blocks(doubt.sections)
    if outcome.failure:
        lines.append(printable(outcome.failure.fault))
    if outcome.finding:
        lines += _blocks(list(_sections(profile, outcome.finding)))
    lines += (f"Note: {word(note)}" for note in outcome.notes)
    lines += (f"Hint: {word(hint.message)}" for hint in outcome.hints if not hint.excuses)
    lines += map(word, doubt.advice if doubt else ())
    return "\n".join(lines)


def _tally(outcome: Outcome) -> str:
    trials, planned = outcome.trials, len(outcome.campaign.vectors)
    faults = Counter(trial.reply.fault.headline for trial in trials if trial.reply.fault)
    total = counted(planned, "vector")
    if outcome.failure and outcome.failure.sample:
        return f"FAILED on {printable(outcome.failure.first.id)}"
    if not faults:
        return f"PASSED {total}"
    if len(trials) < planned:
        return f"FAILED after passing {len(trials) - 1:,} of {total}"
    kinds = "; ".join(f"{headline}: {count:,}" for headline, count in faults.items())
    return f"FAILED {sum(map(_has_failed, trials)):,} of {total} ({kinds})"


def _has_failed(trial: Trial) -> bool:
    return trial.reply.fault is not None and trial.reply.fault.verdict not in NO_VERDICT


def _problem(outcome: Outcome) -> str:
    sentence, rules = problem_sentence(outcome.campaign.profile), outcome.rules
    if outcome.failure and outcome.failure.sample:
        return f"the sample itself, which may ask for {question_of(outcome.campaign.profile)}"
    if rules.ratio == "any":
        sentence += "; any valid answer is allowed"
    elif rules.ratio is not None:
        sentence += f"; up to {decimal_text(rules.ratio)} times the optimum is allowed"
    tolerance = f"; tolerance {decimal_text(rules.tolerance)}, relative for answers above 1"
    return sentence + (tolerance if rules.tolerance else "")


def _ratios_line(ratios: Ratios) -> str:
    mean = "" if ratios.mean is None else f"mean ratio {decimal_text(ratios.mean, 4)}; "
    worst = "unbounded: the optimum is 0" if ratios.worst is None else _ratio(ratios.worst)
    met = f"{ratios.optimal:,} of {counted(ratios.answers, 'answer')}"
    return f"The optimum was met in {met}; {mean}worst ratio {worst}"


def _ratio(ratio: Rational) -> str:
    text, decimal = fraction_text(ratio), decimal_text(ratio, 7)
    if Fraction(decimal) == ratio:
        return decimal
    return f"{text} (about {decimal})" if len(text) < 20 else f"about {decimal}"


def _sections(profile: Profile, finding: Failure | Worst) -> Iterator[tuple[str, str]]:
    """Yield titles and texts: the input, what came back, the right answer and its proof."""
    parts, reply = finding.vector.parts, finding.reply
    sample = finding.sample if isinstance(finding, Failure) else None
    yield "command", shlex.join(reply.command or ())
    title = f"input ({finding.first.id})" if sample else _input_title(finding)
    yield printable(title), _input(profile, finding) or "\n"
    yield "output", reply.output
    yield "what the pattern captured", reply.captured
    if isinstance(reply.answer, str):
        yield "what the adapter read in it", reply.answer or "\n"
    yield "messages", reply.messages
    if sample:
        yield "the sample's answer", sample.answer
        return
    yield "a right answer" if reply.fault else "an optimal answer", answer_file(profile, parts)
    fault = reply.fault
    if len(parts) == 1:
        yield from _proof(profile, parts[0])
    elif fault and fault.verdict in ("too-small", "too-large", "bad-centers"):
        for title, text in _proof(profile, parts[fault.part]):
            yield f"{title} (case {fault.part + 1})", text


def _input_title(finding: Failure | Worst) -> str:
    sizes = " and ".join(f"{case.size:,}" for case in finding.vector.cases)
    end = "interrupted" if finding.interruption else "the time ran out"
    state = "shrunk" if finding.minimal else f"shrunk until {end}"
    origin = f"{finding.first.id} had n = {finding.first.size:,}"
    return f"{'input' if finding.reply.fault else 'worst input'} (n = {sizes}, {state}; {origin})"


def _input(profile: Profile, finding: Failure | Worst) -> str:
    if isinstance(finding, Failure) and finding.sample:
        return finding.sample.text
    written = finding.reply.input
    return input_file(profile, finding.vector.cases) if written is None else written


def _proof(profile: Profile, part: SolvedCase) -> Iterator[tuple[str, str]]:
    """Yield the centers, unless the answer shows them, and the witness, each under its title."""
    form, name, answer = answer_file_form(profile), partial(program_name, profile), part.answer
    if not (form.with_points or CENTERS in form):
        yield "centers that achieve it", ", ".join(point_text(c, name) for c in answer.centers)
    if not answer.witness:
        return
    witness = f"witness {' '.join(map(name, answer.witness))}"
    own, k = "each of these vertices needs a new center of its own", part.case.k
    if isinstance(answer, Cover):
        yield "why no fewer can do", f"{witness}: within this radius {own}"
    elif k and len(answer.witness) == 1:
        yield "why no radius is smaller", f"{witness}: below this radius no site serves this vertex"
    else:
        yield "why no radius is smaller", f"{witness}: below this radius {own}, and k is {k}"


def _blocks(sections: Sequence[tuple[str, str]]) -> list[str]:
    return [*(f"--- {title}\n{_excerpt(text)}" for title, text in sections if text), "---"]


def _excerpt(text: str) -> str:
    lines = text.expandtabs().replace("\r\n", "\n").removesuffix("\n").split("\n")
    if len(lines) > _MOST_LINES:
        lines[_MOST_LINES - 10 : -10] = ["..."]
    cut = (line if len(line) <= _MOST_COLUMNS else f"{line[:_MOST_COLUMNS]} ..." for line in lines)
    return "\n".join(map(printable, cut))


def json_report(outcome: Outcome) -> dict[str, object]:
    campaign, trials, ratios = outcome.campaign, outcome.trials, ratios_of(outcome)
    profile, failure, worst = campaign.profile, outcome.failure, outcome.worst
    return {
        "format": "kcenter-report/1",
        "result": outcome.result,
        "problem": _problem(outcome),
        "seed": integer_document(campaign.plan.seed),
        "profile": options_of(profile),
        "count": len(campaign.vectors),
        "passed": sum(not trial.reply.fault for trial in trials),
        "failure": _finding_document(profile, failure) if failure else None,
        **({"undecided": _doubt_document(outcome.doubt)} if outcome.doubt else {}),
        **({"ratios": _ratios_document(ratios)} if ratios else {}),
        **({"worst": _finding_document(profile, worst)} if worst else {}),
        "hints": [hint.message.for_command_line() for hint in outcome.hints],
        "notes": [note.for_command_line() for note in outcome.notes],
        "trials": [_trial_document(trial) for trial in trials],
    }


def _doubt_document(doubt: Doubt) -> dict[str, object]:
    return {
        "reason": doubt.reason.for_command_line(),
        "evidence": [{"title": title, "text": text} for title, text in doubt.sections],
        "advice": [message.for_command_line() for message in doubt.advice],
    }


def _ratios_document(ratios: Ratios) -> dict[str, object]:
    return {
        "answers": ratios.answers,
        "optimal": ratios.optimal,
        "mean": None if ratios.mean is None else decimal_text(ratios.mean),
        "worst": None if ratios.worst is None else fraction_text(ratios.worst),
    }


def _trial_document(trial: Trial) -> dict[str, object]:
    return {
        "id": trial.id,
        "vertices": trial.size,
        "seconds": round(trial.seconds, 3),
        "processor_seconds": round(trial.reply.seconds, 3),
        **_verdict_document(trial.reply.fault),
    }


def _finding_document(profile: Profile, finding: Failure | Worst) -> dict[str, object]:
    reply, failure = finding.reply, finding if isinstance(finding, Failure) else None
    sample = failure.sample if failure else None
    return {
        **_verdict_document(failure.fault if failure else None),
        "found_in": finding.first.id,
        "minimal": finding.minimal,
        **({"erratic": failure.erratic} if failure else {}),
        **({"command": list(reply.command)} if reply.command else {}),
        "input": _input(profile, finding),
        "output": abridged(reply.output),
        **({"captured": abridged(reply.captured)} if reply.captured else {}),
        "messages": reply.messages,
        **({"answer": sample.answer} if sample else {}),
        "vector": None if sample else vector_document(finding.vector),
    }


def _verdict_document(fault: Fault | None) -> dict[str, object]:
    return {"verdict": fault.verdict, "detail": fault.detail} if fault else {"verdict": "passed"}


def junit_report(outcome: Outcome, story: str) -> bytes:
    """Write a test case for each trial. The first that failed has the `story`, else the suite.

    An undecided outcome is one test case in error: its trials may have tested another problem.
    """
    trials = [] if outcome.doubt else outcome.trials
    failures, errors = sum(map(_has_failed, trials)), int(bool(outcome.doubt))
    counts = {"tests": str(len(trials) + errors), "failures": str(failures), "errors": str(errors)}
    root = ElementTree.Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", counts, name="kcenter test")
    if outcome.doubt:
        element = ElementTree.SubElement(suite, "testcase", classname="kcenter", name="undecided")
        cause = {"type": "undecided", "message": printable(outcome.doubt.reason.for_command_line())}
        ElementTree.SubElement(element, "error", cause).text, story = story, ""
    for trial in trials:
        name, seconds = printable(trial.id), f"{trial.seconds:.3f}"
        element = ElementTree.SubElement(
            suite, "testcase", classname="kcenter", name=name, time=seconds
        )
        if fault := trial.reply.fault:
            cause = {"type": fault.verdict, "message": printable(fault)}
            kind = "failure" if _has_failed(trial) else "skipped"
            ElementTree.SubElement(element, kind, cause).text, story = story, ""
    if story:
        ElementTree.SubElement(suite, "system-out").text = story
    ElementTree.indent(root)
    return f"{ElementTree.tostring(root, 'unicode')}\n".encode()
