"""Test a program of which nothing is known but its statement's samples.

Several readings may fit the samples, and no verdict may rest on a guess among them:

1. The samples come first. A program that gets one of them wrong has failed.
2. The program may show how it reads, but not what it must solve. If it passes a reading that
   yields to another, and fails that other one, the result is undecided.
3. Otherwise it has failed only if it passes no reading, is mostly right under one, and is wrong on
   an input that has all that the samples have in common.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from kcenter_exact.contest import Case, Options, Profile, input_file, read_cases
from kcenter_exact.errors import InputError, Message, Option
from kcenter_exact.harness.campaign import Campaign, judged
from kcenter_exact.harness.failures import Failure, Sample
from kcenter_exact.harness.habits import half_turned
from kcenter_exact.harness.hints import spelt
from kcenter_exact.harness.outcomes import Doubt, Hint, Outcome
from kcenter_exact.harness.probing import Prober, Score, hasty
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.readings import Reading, profile_of, readings_of
from kcenter_exact.harness.sample_runs import SampleRuns
from kcenter_exact.harness.statement import problem_sentence
from kcenter_exact.harness.verdicts import BEFORE_JUDGING, Rules
from kcenter_exact.vectors import Plan, SolvedCase, Vector, admits, answer_file, certified

_MOST_RIVALS = 2
_NO_READING = Doubt(
    Message(
        "the program gets the sample right, but under every reading of it that was tried it misses "
        "most small inputs. It may be wrong, or be meant for another problem or format. Here is "
        "the likeliest reading, with its smallest failure."
    ),
    advice=(
        Message(
            "If this is the statement's problem and format, the program is wrong. If not, add "
            "another ",
            Option("sample"),
            ", or describe them with ",
            Option("layout"),
            " and ",
            Option("answer"),
        ),
    ),
)


class Conclusion(NamedTuple):
    """How a program did, and under which reading.

    After a pass, the `rivals` are problems of the same form that fit the samples too, but that the
    program does not solve.
    """

    outcome: Outcome
    reading: Reading
    rivals: Sequence[Reading] = ()


def examine_by_samples(
    program: Program,
    samples: Sequence[Sample],
    given: Options,
    campaign_for: Callable[[Profile], Campaign],
    examine: Callable[[Campaign, Rules], Outcome],
) -> Conclusion:
    """Reach a verdict. `examine` runs the program on a campaign, and shrinks its first failure."""
    runs = SampleRuns(program, samples, given)
    readings = runs.with_named_files(readings_of(samples, given, program.question))
    failures = {reading: bad for reading in readings if (bad := runs.failure(reading))}
    candidates = [reading for reading in readings if reading not in failures]
    if not candidates:
        return _failed_sample(readings[0], failures[readings[0]])
    first = candidates[0]
    quicker = hasty(program, runs.trial(first, samples[0], first.samples[0]))
    crashes = SampleRuns(quicker, samples[:1], given).trial(first, samples[0], first.samples[0])
    if crashes.reply.fault:  # it needs its stack even for the sample
        quicker = replace(quicker, stack=program.stack)
    conclusion = _Inquiry(readings, Prober(quicker), campaign_for, examine).conclude(candidates)
    if conclusion.outcome.doubt is _NO_READING and readings[0] in failures:
        # Its answer is not the sample's, and no reading that would excuse it is the program's.
        return _failed_sample(readings[0], failures[readings[0]])
    return conclusion


def _failed_sample(reading: Reading, failure: Failure) -> Conclusion:
    campaign = Campaign(Plan(0, reading.profile), [_maker(failure.vector)])
    return Conclusion(Outcome(campaign, reading.rules, [failure.first], failure), reading)


@dataclass
class _Inquiry:
    """Plain vectors sift the readings cheaply, and only a campaign decides."""

    readings: Sequence[Reading]
    prober: Prober
    campaign_for: Callable[[Profile], Campaign]
    examine: Callable[[Campaign, Rules], Outcome]
    outcomes: dict[Reading, Outcome] = field(default_factory=dict)

    def conclude(self, candidates: Sequence[Reading]) -> Conclusion:
        reading = self.choose(candidates)
        outcome = self.outcome(reading)
        if not outcome.failure:
            return self.after_pass(reading, outcome)
        if outcome.failure.interruption:
            return Conclusion(outcome, reading)
        if not self.score(reading).is_mostly_right:
            return Conclusion(replace(outcome, doubt=_NO_READING), reading)
        return Conclusion(self.like_the_samples(reading, outcome, outcome.failure), reading)

    def choose(self, candidates: Sequence[Reading]) -> Reading:
        """Return the plainest reading that the program passes, or else the likeliest."""
        for reading in candidates:
            if self.glance(reading).may_pass and not self.is_refuted(reading):
                failure = self.outcome(reading).failure
                if not failure or failure.interruption:
                    return reading
        if self.outcomes:
            return next(iter(self.outcomes))
        bests = []
        for shape in dict.fromkeys(reading.shape for reading in candidates):
            scores = {each: self.score(each) for each in candidates if each.shape == shape}
            mostly_right = [each for each in scores if scores[each].is_mostly_right]
            bests.append(max(mostly_right or scores, key=self.likelihood))
            if mostly_right:
                return bests[-1]
        return bests[0]

    def likelihood(self, reading: Reading) -> int:
        """An odd reading needs more right answers than a plain one, since a few come by chance."""
        return self.score(reading).hits - 2 * reading.oddness

    def score(self, reading: Reading) -> Score:
        return self.prober.score(reading.profile, reading.rules, reading.habits.arranged)

    def glance(self, reading: Reading) -> Score:
        """Score a reading only as far as its first miss."""
        return self.prober.score(reading.profile, reading.rules, reading.habits.arranged, 0)

    def outcome(self, reading: Reading) -> Outcome:
        """Run a reading's campaign. A short one may lack what a plain vector has shown."""
        if reading not in self.outcomes:
            campaign = self.campaign_for(reading.profile)._replace(arrange=reading.habits.arranged)
            outcome = self.examine(campaign, reading.rules)
            if not outcome.failure and (missed := self.glance(reading).missed):
                again = self.examine(_with_vectors(campaign, missed), reading.rules)
                outcome = again if again.failure else outcome
            self.outcomes[reading] = outcome
        return self.outcomes[reading]

    def is_refuted(self, reading: Reading) -> bool:
        """Is a run that failed under another reading a failure under this one too?"""
        for other, outcome in self.outcomes.items():
            if (failure := outcome.failure) and other.profile.layout == reading.profile.layout:
                parts = _read_as(reading, input_file(other.profile, failure.vector.cases))
                is_judged = failure.fault.verdict not in BEFORE_JUDGING
                reply = failure.reply._replace(fault=None) if is_judged else failure.reply
                is_fair = parts and all(admits(reading.profile, part.case) for part in parts)
                if is_fair and judged(reply, reading.profile, parts, reading.rules).fault:
                    return True
        return False

    def after_pass(self, reading: Reading, outcome: Outcome) -> Conclusion:
        for rival in filter(reading.yields_to, self.readings):
            if failure := self.failure_under(rival):
                if failure.interruption:
                    raise failure.interruption
                doubt = _two_problems(reading, rival, failure, self.settling(reading, rival))
                return Conclusion(replace(outcome, doubt=doubt, worst=None), reading)
        rivals = [
            rival
            for rival in filter(reading.has_the_form_of, self.readings)
            if len(rival.options_against(reading)) == 1 and not self.glance(rival).may_pass
        ]
        hints = tuple(self.direction_hint(reading))
        return Conclusion(replace(outcome, hints=hints), reading, rivals[:_MOST_RIVALS])

    def settling(self, reading: Reading, rival: Reading) -> Options:
        """Return options that rule out a rival, and every other that would leave a doubt."""
        options = reading.options_against(rival)
        for other in filter(reading.yields_to, self.readings):
            differences = reading.options_against(other)
            if not differences.keys() & options and not self.glance(other).may_pass:
                options |= differences
        return options | {name: text for name, text in reading.limits.items() if name in options}

    def failure_under(self, rival: Reading) -> Failure | None:
        """Start from a plain vector that the program missed, if there is one, which is quicker."""
        if rival not in self.outcomes and (missed := self.glance(rival).missed):
            campaign = Campaign(Plan(0, rival.profile), [], rival.habits.arranged)
            if failure := self.examine(_with_vectors(campaign, missed), rival.rules).failure:
                return failure
        return self.outcome(rival).failure

    def direction_hint(self, reading: Reading) -> Iterator[Hint]:
        """Say so if the program passed only because the edges had the samples' direction."""
        if "layout" in reading.limits:
            undirected = {"layout": reading.options["layout"]}
            profile = profile_of(reading.options | reading.limits | undirected)[0]
            if not self.prober.score(profile, reading.rules, half_turned, 0).may_pass:
                fact = (
                    "The program fails if edges are written the other way round than in the sample."
                )
                yield Hint(Message(fact, " If the statement allows that, use ", spelt(undirected)))

    def like_the_samples(self, reading: Reading, outcome: Outcome, failure: Failure) -> Outcome:
        """Look for a failure that has all that the samples have in common, if this one has not."""
        habits, campaign = reading.habits, outcome.campaign
        if not habits.broken_by(failure.vector.cases):
            return outcome
        arranged = (_arranged(habits.arranged, make()) for make in campaign.vectors)
        vectors = [*filter(None, arranged), *self.glance(reading).missed]
        if (
            vectors
            and (again := self.examine(_with_vectors(campaign, vectors), reading.rules)).failure
        ):
            return again
        alone = _with_vectors(campaign._replace(arrange=None), [failure.vector])
        smaller = self.examine(alone, reading.rules).failure
        if smaller and habits.broken_by(smaller.vector.cases):
            failure = smaller._replace(first=failure.first)
        reason = Message(
            "the program fails only on inputs that the statement may rule out. In the sample "
            f"{' and '.join(habits.broken_by(failure.vector.cases))}, but not in this input."
        )
        advice = Message(
            "If the statement allows this input, the program is wrong. To say so, add ",
            spelt({"layout": reading.options["layout"]}),
        )
        return replace(outcome, failure=failure, doubt=Doubt(reason, advice=(advice,)))


def _two_problems(solved: Reading, rival: Reading, failure: Failure, settling: Options) -> Doubt:
    """Show an input on which a reading that the program passed differs from one that it failed."""
    text = input_file(rival.profile, failure.vector.cases)
    parts = _read_as(solved, text)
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
            Message("If the statement means the problem that was tested, add ", spelt(settling)),
            Message(f"If it asks for {problem_sentence(rival.profile)}, add ", spelt(other)),
        ),
    )


def _read_as(reading: Reading, text: str) -> list[SolvedCase]:
    """Return the cases that an input holds under a reading, or none if it cannot be read so."""
    with suppress(InputError):
        return list(map(certified, read_cases(reading.profile, text)))
    return []


def _arranged(arrange: Callable[[Case], Case | None], vector: Vector) -> Vector | None:
    parts = tuple(map(certified, filter(None, map(arrange, vector.cases))))
    return vector._replace(parts=parts) if parts else None


def _with_vectors(campaign: Campaign, vectors: Sequence[Vector]) -> Campaign:
    return campaign._replace(vectors=list(map(_maker, vectors)))


def _maker(vector: Vector) -> Callable[[], Vector]:
    return lambda: vector
