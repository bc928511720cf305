"""Why a sample leaves a result undecided, and what would settle it."""

from collections.abc import Sequence
from contextlib import suppress

from kcenter_exact.contest import Options, input_file, read_cases
from kcenter_exact.errors import InputError, Message, Option
from kcenter_exact.harness.failures import Failure
from kcenter_exact.harness.hints import spelt
from kcenter_exact.harness.outcomes import Doubt
from kcenter_exact.harness.readings import Reading
from kcenter_exact.harness.statement import problem_sentence
from kcenter_exact.vectors import SolvedCase, answer_file, certified


def no_reading(settling: Options) -> Doubt:
    reason = Message(
        "the program gets the sample right, but under every reading of it that was tried it misses "
        "most small inputs. It may be wrong, or be meant for another problem or format. Here is "
        "the likeliest reading, with its smallest failure."
    )
    return Doubt(reason, advice=_if_it_is_the_problem(settling))


def assumed_problem(assumptions: Options) -> Doubt:
    reason = Message(
        "the program fails for the problem below. But that problem needs ",
        spelt(assumptions),
        ", which the sample may fit by chance, so the program may be right for a similar one.",
    )
    return Doubt(reason, advice=_if_it_is_the_problem(assumptions))


def _if_it_is_the_problem(settling: Options) -> tuple[Message, ...]:
    wrong = "If this is the statement's problem and format, the program is wrong. To say so, add "
    other = "If it is not, another ", Option("sample"), " may rule it out."
    return Message(wrong, spelt(settling)), Message(*other)


def unlike_the_samples(reading: Reading, failure: Failure) -> Doubt:
    habits = " and ".join(reading.habits.broken_by(failure.vector.cases))
    reason = Message(
        "the program fails only on inputs that the statement may rule out. In the sample "
        f"{habits}, but not in this input."
    )
    promised = "If the statement promises that, no fault was found: it passed such vectors."
    allowed = (
        "If the statement allows this input, the program is wrong. A layout that you give yourself "
        "allows all that it can hold, so say that with "
    )
    layout = spelt({"layout": str(reading.profile.layout)})
    return Doubt(reason, advice=(Message(promised), Message(allowed, layout)))


def other_answer(rival: Reading, failure: Failure, settling: Options) -> Doubt:
    """The program passed a reading, but a rival does not accept what it prints for a sample."""
    assert failure.sample is not None
    return Doubt(
        Message(
            "the program passes for the problem below, but does not print the sample's answer. "
            "That is right only if the statement accepts several answers."
        ),
        (
            ("the sample", failure.sample.text),
            ("output", failure.reply.output),
            ("the sample's answer", failure.sample.answer),
        ),
        (
            Message("If the statement means the problem that was tested, add ", spelt(settling)),
            Message(f"If it asks for {problem_sentence(rival.profile)}, the program is wrong."),
        ),
    )


def large_error(reading: Reading, failure: Failure) -> Doubt:
    """The program passed only because a tolerance grows with the answer."""
    tolerance = spelt({"tolerance": reading.options["tolerance"]})
    return Doubt(
        Message(
            "the program passes with ",
            tolerance,
            ", which is relative for answers above 1. But its error is larger than rounding to the "
            "sample's decimals explains.",
        ),
        (
            ("input", input_file(reading.profile, failure.vector.cases)),
            ("output", failure.reply.output),
            ("a right answer", answer_file(reading.profile, failure.vector.parts)),
        ),
        (
            Message("If the statement allows such a relative error, add ", tolerance),
            Message("If it does not, the program is wrong."),
        ),
    )


def two_problems(
    solved: Reading, rival: Reading, failure: Failure, choices: Sequence[Options]
) -> Doubt:
    """Show an input on which a reading that the program passed differs from one that it failed.

    The `choices` are the options that settle it for the one and for the other.
    """
    text = input_file(rival.profile, failure.vector.cases)
    parts = read_as(solved, text)
    own, other = solved.options_against(rival), rival.options_against(solved)
    names = [spelt(options).for_command_line() for options in (own, other)]
    return Doubt(
        Message(
            "the sample fits two problems. The program passes with ",
            spelt(own),
            " and fails with ",
            spelt(other),
            ", and only the statement can say which is meant.",
        ),
        (
            ("the smallest input found on which they differ", text),
            ("output", failure.reply.output or str(failure.fault)),
            (
                f"a right answer with {names[0]}",
                (parts and answer_file(solved.profile, parts)) or "",
            ),
            (f"a right answer with {names[1]}", answer_file(rival.profile, failure.vector.parts)),
        ),
        (
            Message("If the statement means the problem that was tested, add ", spelt(choices[0])),
            Message(f"If it asks for {problem_sentence(rival.profile)}, add ", spelt(choices[1])),
        ),
    )


def read_as(reading: Reading, text: str) -> list[SolvedCase]:
    """Return the cases that an input holds under a reading, or none if it cannot be read so."""
    with suppress(InputError):
        return list(map(certified, read_cases(reading.profile, text)))
    return []
