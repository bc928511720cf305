"""Run a program on the samples themselves, before any vector."""

import time
from collections.abc import Sequence
from dataclasses import replace

from kcenter_exact.contest import Options
from kcenter_exact.harness.campaign import Trial, judged
from kcenter_exact.harness.commands import INPUT, NUMBERS, OUTPUT, names_within
from kcenter_exact.harness.failures import Failure, Sample
from kcenter_exact.harness.labels import has_the_same_text
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.readings import Reading
from kcenter_exact.harness.verdicts import Fault, Reply
from kcenter_exact.vectors import SolvedCase, Vector


class SampleRuns:
    """Runs each sample once, or once for each k or r that readings put on its command line."""

    def __init__(self, program: Program, samples: Sequence[Sample], given: Options) -> None:
        self.program, self.samples, self.given = program, samples, given
        self.trials: dict[object, Trial] = {}

    def failure(self, reading: Reading) -> Failure | None:
        """Return the first sample that the program gets wrong under a reading."""
        for sample, parts in zip(self.samples, reading.samples, strict=True):
            trial = self.trial(reading, sample, parts)
            fault = judged(trial.reply, reading.profile, parts, reading.rules).fault
            skips_text = reading.rules.find and "find" not in self.given
            if (
                not fault
                and skips_text
                and not has_the_same_text(trial.reply.output, sample.answer)
            ):
                fault = Fault("unreadable", "the text around the answer differs from the sample's")
            if fault:
                fault = fault._replace(quantity="answer")  # what it stands for is only a guess
                trial = trial._replace(reply=trial.reply._replace(fault=fault))
                vector = Vector(trial.id, ("sample",), parts)
                return Failure(trial, vector, trial.reply, fault, minimal=True, sample=sample)
        return None

    def trial(self, reading: Reading, sample: Sample, parts: Sequence[SolvedCase]) -> Trial:
        profile, case = reading.profile, parts[0].case
        has_numbers = any(word in NUMBERS for word in self.program.command)
        numbers = has_numbers and (case.size, case.k, case.radius)
        key = sample, numbers, profile.input_file, profile.output_file
        if key not in self.trials:
            start = time.monotonic()
            reply = self.program.run(profile, sample.text, case)
            seconds = time.monotonic() - start
            self.trials[key] = Trial(f"the sample {sample.name}", case.size, seconds, reply)
        return self.trials[key]

    def with_named_files(self, readings: Sequence[Reading]) -> Sequence[Reading]:
        """Add the files that the program names in its code, if it uses them on the sample.

        A program that names an output file is not run in the user's folder unless it has been seen
        not to write that file: it could overwrite the sample's answer.
        """
        command = self.program.command
        is_told = self.given.keys() & {"input_file", "output_file"} or {INPUT, OUTPUT} & {*command}
        if is_told or not (names := names_within(command)):
            return readings
        ways = [names, *({option: names[option]} for option in reversed(names) if len(names) > 1)]
        tries = [[replace(r, options=r.options | way) for r in readings] for way in ways]
        for attempt in tries:
            if not all(map(self.failure, attempt)):
                return attempt
        writing = [self._first_reply(each) for each in tries if each[0].profile.output_file]
        if writing:  # the fault "unreadable" says that it ended well without writing the file
            skips_it = any(reply.fault and reply.fault.verdict == "unreadable" for reply in writing)
            uses_them = not skips_it or not writing[0].fault
        else:
            uses_them = not self._first_reply(readings).output.strip()
        return tries[0] if uses_them else readings

    def _first_reply(self, readings: Sequence[Reading]) -> Reply:
        return self.trial(readings[0], self.samples[0], readings[0].samples[0]).reply
