"""Test a program of which nothing is known but its statement's samples.

Several readings may fit the samples, and no verdict may rest on a guess among them:

1. The samples come first. A program that gets one of them wrong has failed, and one whose answer is
   right only under the odder readings cannot pass.
2. The program may show how it reads, but not what it must solve. If it passes a reading that
   yields to another, and fails that other one, the result is undecided.
3. Otherwise it has failed only if it passes no reading, is mostly right under one that assumes
   nothing, and is wrong on an input that has all that the samples have in common.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import NamedTuple

from kcenter_exact.contest import Case, Options, Profile, answer_form, input_file
from kcenter_exact.errors import Message
from kcenter_exact.harness import doubts
from kcenter_exact.harness.campaign import Campaign, judged
from kcenter_exact.harness.failures import Failure, Sample
from kcenter_exact.harness.habits import freer_numbering, half_turned
from kcenter_exact.harness.hints import spelt
from kcenter_exact.harness.outcomes import Doubt, Hint, Outcome
from kcenter_exact.harness.probing import PLAIN_VECTORS, Prober, Score, hasty, plain_vectors
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.readings import Reading, readings_of
from kcenter_exact.harness.sample_runs import SampleRuns
from kcenter_exact.harness.verdicts import BEFORE_JUDGING, Rules
from kcenter_exact.vectors import Plan, Vector, admits, certified

_MOST_RIVALS = 2
_INFERRED = Message(
    "The problem above was inferred from the sample, and this failure holds only if it is the "
    "statement's. A right program for a similar problem would fail too."
)


class Conclusion(NamedTuple):
    """How a program did, and under which reading.

    After a pass, the `rivals` are the options for problems of the same form that fit the samples
    too, but that the program does not solve.
    """

    outcome: Outcome
    reading: Reading
    rivals: Sequence[Options] = ()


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
    inquiry = _Inquiry(readings, failures, given, Prober(quicker), campaign_for, examine)
    return inquiry.conclude(candidates)


def _failed_sample(reading: Reading, failure: Failure) -> Conclusion:
    campaign = Campaign(Plan(0, reading.profile), [_maker(failure.vector)])
    return Conclusion(Outcome(campaign, reading.rules, [failure.first], failure), reading)


@dataclass
class _Inquiry:
    """Plain vectors sift the readings cheaply, and only a campaign decides.

    Under the readings in `wrong_samples`, the program gets a sample wrong.
    """

    readings: Sequence[Reading]
    wrong_samples: dict[Reading, Failure]
    given: Options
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
        if self.score(reading).is_mostly_right:
            outcome = self.like_the_samples(reading, outcome, outcome.failure)
        doubt = outcome.doubt or self.doubt_about(reading)
        if doubt and not outcome.doubt and (rival := self.objector(reading)):
            return _failed_sample(rival, self.wrong_samples[rival])  # nothing excuses its answer
        return _accused(replace(outcome, doubt=doubt), reading)

    def doubt_about(self, reading: Reading) -> Doubt | None:
        """Say why a reading cannot be the ground of an accusation, if it cannot."""
        assumptions, profile = reading.assumptions(self.given), reading.profile
        form = {"layout": str(profile.layout), "answer": str(answer_form(profile))}
        untold = {name: text for name, text in form.items() if name not in self.given}
        if untold and not self.score(reading).is_mostly_right:
            return doubts.no_reading(untold | assumptions)
        return doubts.assumed_problem(assumptions) if assumptions else None

    def objector(self, reading: Reading) -> Reading | None:
        """Return a reading that is at least as plain, and under which a sample was missed."""
        return next((each for each in self.wrong_samples if each.oddness <= reading.oddness), None)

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
                parts = doubts.read_as(reading, input_file(other.profile, failure.vector.cases))
                is_judged = failure.fault.verdict not in BEFORE_JUDGING
                reply = failure.reply._replace(fault=None) if is_judged else failure.reply
                is_fair = parts and all(admits(reading.profile, part.case) for part in parts)
                if is_fair and judged(reply, reading.profile, parts, reading.rules).fault:
                    return True
        return False

    def after_pass(self, reading: Reading, outcome: Outcome) -> Conclusion:
        if doubt := self.doubt_about_pass(reading, outcome):
            return Conclusion(replace(outcome, doubt=doubt, worst=None), reading)
        if (freer := self.with_freer_numbering(reading, outcome)) and freer.failure:
            doubt = self.doubt_about(reading)
            return _accused(replace(freer, doubt=doubt or freer.doubt), reading)
        rivals = [
            self.choosing(rival, reading)
            for rival in filter(reading.has_the_form_of, self.readings)
            if len(rival.options_against(reading)) == 1 and not self.glance(rival).may_pass
        ]
        hints, notes = tuple(self.direction_hint(reading)), tuple(self.untested(reading))
        return Conclusion(
            replace(outcome, hints=hints, notes=notes), reading, rivals[:_MOST_RIVALS]
        )

    def doubt_about_pass(self, reading: Reading, outcome: Outcome) -> Doubt | None:
        if rival := self.objector(reading):
            settling = self.settling(reading, rival)
            return doubts.other_answer(rival, self.wrong_samples[rival], settling)
        for rival in filter(reading.yields_to, self.readings):
            if failure := _finished(self.failure_under(rival)):
                choices = self.settling(reading, rival), self.choosing(rival, reading)
                return doubts.two_problems(reading, rival, failure, choices)
        if "tolerance" not in self.given and (rules := reading.rules_of_rounding):
            failure = _finished(self.examine(outcome.campaign, rules).failure)
            return doubts.large_error(reading, failure) if failure else None
        return None

    def with_freer_numbering(self, reading: Reading, outcome: Outcome) -> Outcome | None:
        """Try numberings that a sample has, and that the layout's own vectors never have."""
        if not (renumber := freer_numbering(reading.profile.layout, reading.cases)):
            return None
        plain = islice(plain_vectors(reading.profile, reading.habits.arranged), PLAIN_VECTORS)
        vectors = filter(None, (_arranged(renumber, vector) for vector in plain))
        plan = replace(outcome.campaign.plan, profile=reading.undirected)
        campaign = Campaign(plan, [], lambda case: None)  # shrinking would undo the numbering
        return self.examine(_with_vectors(campaign, sorted(vectors, key=_size)), reading.rules)

    def untested(self, reading: Reading) -> Iterator[Message]:
        layout, find = reading.profile.layout, reading.rules.find
        if not layout.several and all(word.lstrip("-").isdigit() for word in layout.lines[-1]):
            yield Message("Each input had one case before its last line. Several were not tested.")
        if find and "find" not in self.given:
            yield Message("Labels, and the numbers in them, were checked only on the samples.")

    def choosing(self, rival: Reading, reading: Reading) -> Options:
        """Return options that lead from a reading to a rival, and not to a third layout."""
        options, layout = rival.options_against(reading), rival.options["layout"]
        left = (each for each in self.readings if options.items() <= each.options.items())
        if any(each.options["layout"] != layout for each in left):
            return {"layout": str(rival.profile.layout)} | options
        return options

    def settling(self, reading: Reading, rival: Reading) -> Options:
        """Return options that rule out a rival, and every other that would leave a doubt."""
        options = reading.options_against(rival)
        for other in self.readings:
            differences = reading.options_against(other)
            objects = other in self.wrong_samples and other.oddness <= reading.oddness
            if not differences.keys() & options and (
                objects or (reading.yields_to(other) and not self.glance(other).may_pass)
            ):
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
            if not self.prober.score(reading.undirected, reading.rules, half_turned, 0).may_pass:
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
        return replace(outcome, failure=failure, doubt=doubts.unlike_the_samples(reading, failure))


def _accused(outcome: Outcome, reading: Reading) -> Conclusion:
    caveat = () if outcome.doubt else (Hint(_INFERRED, excuses=True),)
    return Conclusion(replace(outcome, hints=caveat), reading)


def _finished(failure: Failure | None) -> Failure | None:
    if failure and failure.interruption:
        raise failure.interruption
    return failure


def _size(vector: Vector) -> int:
    return vector.size


def _arranged(arrange: Callable[[Case], Case | None], vector: Vector) -> Vector | None:
    parts = tuple(map(certified, filter(None, map(arrange, vector.cases))))
    return vector._replace(parts=parts) if parts else None


def _with_vectors(campaign: Campaign, vectors: Sequence[Vector]) -> Campaign:
    return campaign._replace(vectors=list(map(_maker, vectors)))


def _maker(vector: Vector) -> Callable[[], Vector]:
    return lambda: vector
