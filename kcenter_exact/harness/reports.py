"""Tell the outcome of a campaign to people, to scripts and to build servers."""

from collections import Counter
from collections.abc import Iterable, Sequence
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
from kcenter_exact.errors import printable
from kcenter_exact.formats import integer_document
from kcenter_exact.harness.campaign import Campaign, Trial
from kcenter_exact.harness.failures import Failure
from kcenter_exact.harness.probing import MAY_BE_RIGHT
from kcenter_exact.harness.verdicts import Fault
from kcenter_exact.vectors import SolvedCase, answer_file, vector_document

_MOST_LINES, _MOST_COLUMNS = 50, 200


def tally(campaign: Campaign, trials: Sequence[Trial]) -> str:
    """Sum up the trials in a line."""
    faults = Counter(trial.reply.fault.headline for trial in trials if trial.reply.fault)
    total = counted(len(campaign.vectors), "vector")
    if not faults:
        return f"PASSED {total}"
    if len(trials) < len(campaign.vectors):
        return f"FAILED after passing {len(trials) - 1:,} of {total}"
    kinds = "; ".join(f"{headline}: {count:,}" for headline, count in faults.items())
    return f"FAILED {faults.total():,} of {total} ({kinds})"


def describe(profile: Profile, failure: Failure, hints: Iterable[str]) -> str:
    """Show a failure: the input, what came back, the right answer and its proof."""
    vector, reply = failure.vector, failure.reply
    sizes = " and ".join(f"{case.size:,}" for case in vector.cases)
    end = "interrupted" if failure.interruption else "the time ran out"
    state = "shrunk" if failure.minimal else f"shrunk until {end}"
    origin = f"{failure.first.id} had n = {failure.first.size:,}"
    sections = {
        f"input (n = {sizes}, {state}; {origin})": input_file(profile, vector.cases),
        "output": reply.output,
        "messages": reply.messages,
        "a right answer": answer_file(profile, vector.parts),
    }
    if len(vector.parts) == 1 or failure.fault.verdict in ("too-small", "too-large", "bad-centers"):
        place = f" (case {failure.fault.part + 1})" if len(vector.parts) > 1 else ""
        proof = _proof(profile, vector.parts[failure.fault.part])
        sections |= {title + place: text for title, text in proof.items()}
    parts = [f"--- {title}\n{_excerpt(text)}" for title, text in sections.items() if text]
    told = [f"Hint: {hint}" for hint in hints]
    first = [line for line in told if MAY_BE_RIGHT in line]  # before what reads as an accusation
    last = [line for line in told if line not in first]
    return "\n".join([*first, printable(failure.fault), *parts, "---", *last])


def json_report(
    campaign: Campaign, trials: Sequence[Trial], failure: Failure | None, hints: Sequence[str]
) -> dict[str, object]:
    return {
        "format": "kcenter-report/1",
        "result": "failed" if failure else "passed",
        "seed": integer_document(campaign.plan.seed),
        "profile": options_of(campaign.profile),
        "count": len(campaign.vectors),
        "passed": sum(not trial.reply.fault for trial in trials),
        "failure": _failure_document(campaign.profile, failure) if failure else None,
        "hints": list(hints),
        "trials": [_trial_document(trial) for trial in trials],
    }


def junit_report(trials: Sequence[Trial], story: str) -> bytes:
    """Write a test case for each trial. The first that failed carries the `story`."""
    failures = sum(bool(trial.reply.fault) for trial in trials)
    counts = {"tests": str(len(trials)), "failures": str(failures), "errors": "0"}
    root = ElementTree.Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", counts, name="kcenter test")
    for trial in trials:
        names = {"classname": "kcenter", "name": trial.id, "time": f"{trial.seconds:.3f}"}
        element = ElementTree.SubElement(suite, "testcase", names)
        if fault := trial.reply.fault:
            cause = {"type": fault.verdict, "message": printable(fault)}
            ElementTree.SubElement(element, "failure", cause).text = story
            story = ""
    ElementTree.indent(root)
    return f"{ElementTree.tostring(root, 'unicode')}\n".encode()


def _proof(profile: Profile, part: SolvedCase) -> dict[str, str]:
    """Return the centers, unless the answer shows them, and the witness, each under its title."""
    form, name, answer = answer_file_form(profile), partial(program_name, profile), part.answer
    centers = () if form.with_points or CENTERS in form else answer.centers
    own = "each of these vertices needs a new center of its own"
    if isinstance(answer, Cover):
        title, reason = "why no fewer can do", f"within this radius {own}"
    elif part.case.k and len(answer.witness) == 1:
        title, reason = "why no radius is smaller", "below this radius no site serves this vertex"
    else:
        title, reason = (
            "why no radius is smaller",
            f"below this radius {own}, and k is {part.case.k}",
        )
    witness = " ".join(map(name, answer.witness))
    return {
        "centers that achieve it": ", ".join(point_text(center, name) for center in centers),
        title: witness and f"witness {witness}: {reason}",
    }


def _trial_document(trial: Trial) -> dict[str, object]:
    return {
        "id": trial.id,
        "vertices": trial.size,
        "seconds": round(trial.seconds, 3),
        **(_fault_document(trial.reply.fault) if trial.reply.fault else {"verdict": "passed"}),
    }


def _failure_document(profile: Profile, failure: Failure) -> dict[str, object]:
    return {
        **_fault_document(failure.fault),
        "found_in": failure.first.id,
        "minimal": failure.minimal,
        "input": input_file(profile, failure.vector.cases),
        "output": failure.reply.output,
        "messages": failure.reply.messages,
        "vector": vector_document(failure.vector),
    }


def _fault_document(fault: Fault) -> dict[str, object]:
    return {"verdict": fault.verdict, "detail": fault.detail}


def _excerpt(text: str) -> str:
    lines = text.expandtabs().replace("\r\n", "\n").removesuffix("\n").split("\n")
    if len(lines) > _MOST_LINES:
        lines[_MOST_LINES - 10 : -10] = ["..."]
    cut = (line if len(line) <= _MOST_COLUMNS else f"{line[:_MOST_COLUMNS]} ..." for line in lines)
    return "\n".join(map(printable, cut))
