"""Whether `kcenter test --sample` reaches false verdicts, on right programs and on mutants of them.

    python -m tests.campaigns.samples [--cost] [FORM ...]

For each form in tests/contestants, it draws small random samples, and makes mutants by changing one
line. The right program is tested with each sample, and with no option that describes it. A mutant
is tested with up to two samples that it gets right, which is the hard case, or else with the first.
The exit status is 1 if a right program failed, or a wrong one passed.

With --cost, it gives the processor time of a test by sample, divided by that of one with options.
"""

import argparse
import json
import os
import random
import re
import shlex
import subprocess
import sys
from collections import Counter
from contextlib import chdir
from functools import partial
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

from kcenter_exact.contest import changed, input_file
from kcenter_exact.harness.campaign import Campaign, run_trials
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.readings import profile_of
from kcenter_exact.vectors import Plan, Rng
from tests.contestants import CONTESTS, HERE, build
from tests.running import run_kcenter

SAMPLES, SAMPLES_FOR_MUTANTS, MUTANTS = 6, 2, 10
COUNT = 50
BUDGET = f"--count {COUNT} --jobs 1 --time-limit 1 --shrink-time 0.3"
RANGES = ("vertices", "weight_range", "length_range", "require")
SWAPS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "+": "-", "-": "+"}
SWAPS |= {"min": "max", "max": "min", "and": "or", "or": "and", "&&": "||", "||": "&&"}
SWAPS |= {"reversed": "list", "0": "1", "1": "0", "2": "3", "u": "v", "v": "u"}
COMMENTS = ("//", "#", '"""')
TOKEN = re.compile(r"\w+|[<>=!]=|&&|\|\||\+\+|--|[<>+-]")


def verdict(options, command):
    line = f"test {options} {BUDGET} --json -- {shlex.join(command)}"
    result = run_kcenter(line, status=None)
    return json.loads(result.stdout) if result.stdout else {"result": "refused"}


def trials_with(options, command):
    """Run a campaign with the given options, as far as its first failure."""
    profile, rules = profile_of(options)
    campaign = Campaign.generated(Plan(0, profile), COUNT)
    return run_trials(Program(command, 20, time_limit=1), campaign, rules)


def gets_right(name, command, sample):
    text, answer = (Path(word).read_text() for word in sample.split()[1:])
    profile = profile_of(CONTESTS[name].arguments)[0]
    return Program(command, 20, time_limit=1).run(profile, text).output == answer


def write_samples(name, command):
    """Draw trees of 5 to 12 vertices, let the right program answer, and return each `--sample`."""
    profile, samples = profile_of(CONTESTS[name].arguments)[0], []
    profile = changed(profile, {"length_range": "1..9"} if profile.layout.has_lengths else {})
    plan, rng = Plan(0, profile), Rng.streamed(name)
    while len(samples) < SAMPLES:
        sizes = [rng.between(5, 12) for _ in range(1 + profile.layout.several)]
        if all(cases := [plan.draw(rng, plan.families[0], size, 1) for size in sizes]):
            stem, text = f"{name}-{len(samples)}", input_file(profile, cases)
            Path(f"{stem}.in").write_text(text)
            Path(f"{stem}.ans").write_text(Program(command, 60).run(profile, text).output)
            samples.append(f"--sample {stem}.in {stem}.ans")
    return samples


def changes(name, lines):
    """Yield a row and its new text: each swap of a token, and then each line left out."""
    code = [row for row, line in enumerate(lines) if not line.lstrip().startswith(COMMENTS)]
    places = [(row, t) for row in code for t in TOKEN.finditer(lines[row]) if t[0] in SWAPS]
    for row, token in random.Random(name).sample(places, len(places)):
        yield row, lines[row][: token.start()] + SWAPS[token[0]] + lines[row][token.end() :]
    yield from ((row, "") for row in code)


def wrong_mutants(name):
    """Yield the change and the command of each mutant that fails with the statement's options."""
    source = HERE / CONTESTS[name].source
    lines = source.read_text().splitlines()
    for number, (row, line) in enumerate(changes(name, lines)):
        (folder := Path(f"{name}-mutant-{number}").absolute()).mkdir()
        (folder / source.name).write_text("\n".join([*lines[:row], line, *lines[row + 1 :], ""]))
        try:
            command = build(folder / source.name, folder)
        except subprocess.CalledProcessError:
            continue
        *passed, last = trials_with(CONTESTS[name].arguments, command)
        # One that always crashes tells nothing, and one that hangs takes too long.
        if (
            (fault := last.reply.fault)
            and not last.timed_out
            and (passed or fault.verdict != "crash")
        ):
            yield f"line {row + 1}: {line.strip()}", command


def is_wrong_within(tested, name, command):
    """Test for the statement's problem, but only within the ranges that a pass has named."""
    options = CONTESTS[name].arguments | {key: tested[key] for key in RANGES if key in tested}
    if edge := re.search("parent child|child parent", tested["layout"]):
        options["layout"] = options["layout"].replace("u v", edge[0])
    return bool(trials_with(options, command)[-1].reply.fault)


def try_form(name):
    """Return the results of the right program, and those of its mutants."""
    right, wrong, found = Counter(), Counter(), 0
    command = build(HERE / CONTESTS[name].source, Path.cwd())
    samples = write_samples(name, command)
    for sample in samples:
        report = verdict(sample, command)
        right[report["result"]] += 1
        if report["result"] != "passed":
            reason = report.get("undecided", {}).get("reason", "")
            print(f"  right program {report['result']} with {sample}: {reason}", flush=True)
    for change, mutant in islice(wrong_mutants(name), MUTANTS):
        shuffled = random.Random(change).sample(samples, SAMPLES)
        hard = list(
            islice(filter(partial(gets_right, name, mutant), shuffled), SAMPLES_FOR_MUTANTS)
        )
        for sample in hard or samples[:1]:
            result = (report := verdict(sample, mutant))["result"]
            if result == "passed" and not is_wrong_within(report["profile"], name, mutant):
                result = "right within the ranges"
            if result == "failed" and not report["failure"]["vector"]:
                result = "failed on the sample"
            if result in ("passed", "refused"):
                print(f"  mutant {result} with {sample}: {change}", flush=True)
            wrong[result] += 1
        found += 1
    if found < MUTANTS:
        print(f"  only {found} mutants are wrong", flush=True)
    return right, wrong


def processor_seconds(options, command):
    start = sum(os.times()[:4])
    run_kcenter(f"test {options} -- {command}")
    return sum(os.times()[:4]) - start


def compare_costs(names):
    for name in names:
        contest = CONTESTS[name]
        for path, text in zip(("1.in", "1.ans"), contest.sample, strict=True):
            Path(path).write_text(text)
        command = contest.command(Path.cwd())
        by_sample = processor_seconds("--sample 1.in 1.ans", command)
        print(f"{name}: {by_sample / processor_seconds(contest.options, command):.2f}", flush=True)


def count_verdicts(names):
    right, wrong = Counter(), Counter()
    for name in names:
        own, mutants = try_form(name)
        print(f"{name}: right {dict(own)}; mutants {dict(mutants)}", flush=True)
        right, wrong = right + own, wrong + mutants
    print(f"In all: right {dict(right)}; mutants {dict(wrong)}")
    return int(bool(right["failed"] or wrong["passed"]))


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--cost", action="store_true")
    parser.add_argument("forms", nargs="*", default=list(CONTESTS))
    arguments = parser.parse_args()
    with TemporaryDirectory() as folder, chdir(folder):
        sys.exit((compare_costs if arguments.cost else count_verdicts)(arguments.forms))
