"""A whole test and its result: run the vectors, shrink what they find, and save it."""

import os
import re
import shlex
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import nullcontext
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import Literal, NamedTuple

from kcenter_exact.contest import Case, Profile
from kcenter_exact.core.files import file_name, write_new
from kcenter_exact.errors import InputError, Message, Option, printable
from kcenter_exact.harness.campaign import Campaign, Subject, Trial, passes, run_trials
from kcenter_exact.harness.commands import OUTPUT, embedded_placeholder
from kcenter_exact.harness.failures import Failure, Worst, first_failure, worst_input
from kcenter_exact.harness.misreadings import NO_CENTERS, on_centers_in_a_row, ways_out
from kcenter_exact.harness.process import Program, threads_for
from kcenter_exact.harness.shrinking import DEFAULT_SHRINK_TIME
from kcenter_exact.harness.stack import RUNTIMES, Runtime, capped_stack
from kcenter_exact.harness.verdicts import BEFORE_JUDGING, NO_VERDICT, Rules
from kcenter_exact.vectors import (
    NAME,
    Entry,
    Manifest,
    Plan,
    admits,
    digest,
    has_an_answer,
    manifest_bytes,
    save,
)

ERRATIC_OUTPUT = "erratic-output.txt"


class Hint(NamedTuple):
    """Advice on the options. One that `excuses` the program stands before the failure."""

    message: Message
    excuses: bool = False


class Doubt(NamedTuple):
    """Why there is no verdict. Each of the `sections` is a title and a text, such as an input."""

    reason: Message
    sections: tuple[tuple[str, str], ...] = ()
    advice: tuple[Message, ...] = ()


@dataclass(frozen=True)
class Outcome:
    """All that a report tells. `worst` is for a pass with a ratio, and `notes` are on the runs."""

    campaign: Campaign
    rules: Rules
    trials: Sequence[Trial]
    failure: Failure | None = None
    hints: tuple[Hint, ...] = ()
    doubt: Doubt | None = None
    worst: Worst | None = None
    notes: tuple[Message, ...] = ()

    def __post_init__(self) -> None:
        """However it was reached, an output with two readings leaves the result in doubt."""
        if (failure := self.failure) and failure.fault.verdict in NO_VERDICT:
            profile, output = self.campaign.profile, failure.reply.output
            advice = ways_out(failure.fault, profile, self.rules.find, output)
            reason = Message("what ", Option("find"), " captures can be read in two ways.")
            object.__setattr__(self, "doubt", Doubt(reason, advice=advice))

    @property
    def result(self) -> Literal["passed", "failed", "undecided"]:
        return "undecided" if self.doubt else "failed" if self.failure else "passed"

    @property
    def finding(self) -> Failure | Worst | None:
        """The input that the report shows."""
        return self.failure or self.worst


def examine(
    subject: Subject,
    campaign: Campaign,
    rules: Rules,
    *,
    executor: Executor | None = None,
    jobs: int | None = 1,
    keep_going: bool = False,
    shrink_time: float = DEFAULT_SHRINK_TIME,
    progress: Callable[[str], None] = lambda activity: None,
) -> Outcome:
    """Try the vectors, and shrink the first that fails, or else the one with the worst ratio.

    They run on the `executor`. Without one, a program runs in `jobs` threads, or up to 4 for None.
    """
    is_threaded = executor is None and jobs != 1
    if isinstance(subject, Program):
        subject.check(campaign.profile)
    with (
        threads_for(subject, jobs)
        if isinstance(subject, Program) and is_threaded
        else nullcontext((subject, executor))
    ) as (runner, workers):
        trials = run_trials(runner, campaign, rules, workers, keep_going, progress)
    if not any(trial.reply.fault for trial in trials):
        worst = worst_input(subject, campaign, trials, rules, shrink_time, progress)
        if not (worst and worst.reply.fault):
            return Outcome(campaign, rules, trials, worst=worst)
        vector = worst.vector  # it fails, and so becomes one more vector of the campaign
        campaign = campaign._replace(vectors=[*campaign.vectors, lambda: vector])
        trials.append(Trial(f"{worst.first.id}-shrunk", vector.size, 0, worst.reply))
    failure = first_failure(subject, campaign, trials, rules, shrink_time, progress)
    if failure and isinstance(subject, Program) and not (failure.erratic or failure.interruption):
        _check_adapted_input(subject, campaign.profile, rules, failure)
    return Outcome(campaign, rules, trials, failure)


def _check_adapted_input(
    program: Program, profile: Profile, rules: Rules, failure: Failure
) -> None:
    """Raise `InputError` if the adapter writes the failing input for a case that passes too."""
    adapter, case, reply = program.adapter, failure.vector.cases[0], failure.reply
    if not (adapter and adapter.writes) or failure.fault.verdict in (*BEFORE_JUDGING, *NO_VERDICT):
        return
    for what, option, other in _plainer_cases(profile, case, bool(program.question)):
        if other == case or not (admits(profile, other) and has_an_answer(other)):
            continue
        is_alike = adapter.write(other) == reply.input
        if is_alike and adapter.reads:  # one output may answer both, as a list for every k does
            text = reply.captured or reply.output
            is_alike = reply.answer is not None and adapter.read(text, other) == reply.answer
        if is_alike and passes(program, profile, rules, [other]):
            raise InputError(
                f"the adapter {file_name(adapter.path)} writes one input for two cases that differ "
                f"in {what}, so the program cannot tell them apart: mend write(case), or use ",
                option,
            )


def _plainer_cases(
    profile: Profile, case: Case, keeps_question: bool
) -> Iterator[tuple[str, Option, Case]]:
    """Yield the case with one of its parts made plain, and the option that keeps that part so."""
    weight, length = profile.weight_range.clamp(1), profile.length_range.clamp(1)
    yield "the weights", Option("weight_range", weight), case.with_weights([weight] * case.size)
    lengths = [length] * (case.size - 1)
    yield "the lengths", Option("length_range", length), case.with_lengths(lengths)
    yield "the existing centers", Option("existing_count", 0), case._replace(existing=())
    if keeps_question:
        return
    if profile.radius_range is None:
        k = profile.centers.clamp(1)
        yield "k", Option("centers", k), case._replace(k=k)
    else:
        radius = profile.radius_range.clamp(1)
        yield "r", Option("radius_range", radius), case._replace(radius=radius)


def with_notes(subject: Subject, outcome: Outcome) -> Outcome:
    """Add what a reader should know about the way in which the subject ran."""
    failure, notes = outcome.failure, list(outcome.notes)
    if failure and failure.erratic:
        cause = "so the solver is random, or depends on the time or on uninitialised memory"
        notes.append(Message(f"This input passed when it was run again, {cause}."))
    if checked_no_centers(outcome):
        notes.append(NO_CENTERS)
    if isinstance(subject, Program):
        notes += _notes_on_program(subject, outcome)
    return replace(outcome, notes=tuple(notes))


def checked_no_centers(outcome: Outcome) -> bool:
    """Was it asked that centers be distinct, of a solver that passed without naming any?"""
    has_centers = any(trial.reply.has_centers for trial in outcome.trials)
    return outcome.result == "passed" and outcome.rules.distinct and not has_centers


def _notes_on_program(program: Program, outcome: Outcome) -> Iterator[Message]:
    failure = outcome.failure
    verdict = failure.fault.verdict if failure else None
    if (program.stack or verdict == "crash") and (most := capped_stack(program.stack)) is not None:
        yield Message(
            f"This system does not let the stack limit be raised above {most:,} MB, so a deep "
            "recursion may crash here and not at the judge."
        )
    if failure is None:
        return
    if word := embedded_placeholder(program.command):
        yield Message(f"{word} was not filled in, since it is not a whole word of the command.")
    yield from _notes_on_output(program, outcome, failure)
    used = failure.reply.seconds
    if verdict == "time-out" and used < min(program.timeout / 2, program.time_limit or used + 1):
        yield Message(
            "For most of that time it was waiting, or the machine was busy. Judges count processor "
            "time: set that with ",
            Option("time_limit"),
            ", and leave more room with ",
            Option("timeout"),
        )
    for runtime in RUNTIMES:
        if runtime.overflow in failure.reply.messages:
            yield Message(_on_overflow(program, runtime, outcome, failure))


def _notes_on_output(program: Program, outcome: Outcome, failure: Failure) -> Iterator[Message]:
    reply, profile = failure.reply, outcome.campaign.profile
    find = outcome.rules.find or (program.adapter and program.adapter.find)
    text = reply.answer if isinstance(reply.answer, str) else reply.captured
    text = text if find or reply.answer is not None else reply.output
    if not failure.sample and (note := on_centers_in_a_row(failure.fault, profile, text)):
        yield note
    if failure.fault.verdict != "unreadable" or reply.answer is not None:
        return
    if not find and re.search(r"[^\W\deE]", text) and re.search(r"\d", text):
        fact = "The output has text beside its numbers. To pick the answer out of a log, see "
        yield Message(fact, Option("find"))
    uses_file = profile.output_file or OUTPUT in program.command
    if not (text.strip() or uses_file) and re.search(find or r"\d", reply.messages):
        yield Message(
            f"{'The pattern matches' if find else 'There is a number'} on standard error, but only "
            "standard output is read. If that is the answer, print it there, or run the program as "
            "sh -c '... 2>&1'"
        )


def _on_overflow(program: Program, runtime: Runtime, outcome: Outcome, failure: Failure) -> str:
    """Name the flag that gives more stack, and try it if the command shows where it goes."""
    fact, flag = f"{runtime.name} ran out of stack, and sets its own limit", runtime.flag
    words, name = list(program.command), flag.rstrip("=0123456789m")
    starts = [at for at, word in enumerate(words) if os.path.basename(word) in runtime.commands]
    is_set = any(word.startswith(name) for word in words)
    if is_set or not starts or failure.sample or failure.interruption:
        return f"{fact} with {name}, as in {runtime.commands[0]} {flag}"
    words.insert(starts[0] + 1, flag)
    roomy, profile = replace(program, command=words), outcome.campaign.profile
    if passes(roomy, profile, outcome.rules, failure.vector.cases):
        return f"{fact}. This input passes with: {printable(shlex.join(words))}"
    return f"{fact}, but this input fails with {flag} too."


def save_finding(out: Path, plan: Plan, finding: Failure | Worst) -> Path:
    """Keep a vector as a suite of its own, in a new folder of `out` or in one that has it already.

    Beside it goes what a replay may not show: an adapter's input, and an erratic program's output.
    """
    vector, reply = finding.vector, finding.reply
    entry = Entry.of(plan.profile, vector, json=True, text=True)
    hashes = {name: digest(content) for name, content in entry.files.items()}
    manifest = Manifest(plan.generator, plan.seed, plan.profile, [vector.id], [], hashes)
    texts = {} if reply.input is None else {"adapted-input.txt": reply.input}
    if isinstance(finding, Failure) and finding.erratic:
        texts |= {ERRATIC_OUTPUT: reply.output, "erratic-messages.txt": reply.messages}
    evidence = {name: text.encode(errors="replace") for name, text in texts.items()}
    files = {**entry.files, **evidence, NAME: manifest_bytes(manifest)}
    folder, copies = out / vector.id, count(2)
    while os.path.lexists(folder):
        if all(_holds(folder / name, data) for name, data in files.items()):
            return folder
        folder = out / f"{vector.id}-{next(copies)}"
    save(folder, plan, [entry], force=False)
    for name, data in evidence.items():
        write_new(folder / name, data)
    return folder


def _holds(path: Path, data: bytes) -> bool:
    return path.is_file() and path.read_bytes() == data
