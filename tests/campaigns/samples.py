"""Whether `kcenter test --sample` reaches false verdicts, on right programs and on mutants of them.

    python -m tests.campaigns.samples [--cost] [FORM ...]

For each form in tests/contestants, it draws small random samples, and makes mutants by changing one
token. Each program is then tested with one sample at a time, and with no option that describes it.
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
from itertools import cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory

from kcenter_exact.contest import changed, input_file
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.readings import profile_of
from kcenter_exact.vectors import Plan, Rng
from tests.contestants import CONTESTS, HERE, build
from tests.running import run_kcenter

SAMPLES, SAMPLES_FOR_MUTANTS, MUTANTS = 10, 2, 10
BUDGET = "--count 50 --jobs 1 --time-limit 1 --shrink-time 1"
RANGES = ("vertices", "weight_range", "length_range", "require")
SWAPS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "+": "-", "-": "+"}
SWAPS |= {"min": "max", "max": "min", "and": "or", "or": "and", "&&": "||", "||": "&&"}
SWAPS |= {"reversed": "list", "0": "1", "1": "0", "2": "3", "u": "v", "v": "u"}
TOKEN = re.compile(r"\w+|[<>=!]=|&&|\|\||\+\+|--|[<>+-]")


def verdict(options, command):
    line = f"test {options} {BUDGET} --json -- {shlex.join(command)}"
    result = run_kcenter(line, status=None)
    return json.loads(result.stdout) if result.stdout else {"result": "refused"}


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


def wrong_mutants(name):
    """Yield the change and the command of each mutant that fails with the statement's options."""
    source = HERE / CONTESTS[name].source
    lines = source.read_text().splitlines()
    places = [
        (row, token)
        for row, line in enumerate(lines)
        if not line.lstrip().startswith(("//", "#", '"""'))
        for token in TOKEN.finditer(line)
        if token[0] in SWAPS
    ]
    for number, (row, token) in enumerate(random.Random(name).sample(places, len(places))):
        line = lines[row][: token.start()] + SWAPS[token[0]] + lines[row][token.end() :]
        (folder := Path(f"{name}-mutant-{number}").absolute()).mkdir()
        (folder / source.name).write_text("\n".join([*lines[:row], line, *lines[row + 1 :], ""]))
        try:
            command = build(folder / source.name, folder)
        except subprocess.CalledProcessError:
            continue
        report = verdict(CONTESTS[name].options, command)
        # One that always crashes tells nothing, and one that hangs takes too long.
        if report["result"] == "failed":
            kind = report["failure"]["verdict"]
            if kind != "time-out" and (kind != "crash" or report["passed"]):
                yield f"line {row + 1}: {line.strip()}", command


def is_wrong_within(tested, name, command):
    """Test for the statement's problem, but only within the ranges that a pass has named."""
    options = CONTESTS[name].arguments | {key: tested[key] for key in RANGES if key in tested}
    if edge := re.search("parent child|child parent", tested["layout"]):
        options["layout"] = options["layout"].replace("u v", edge[0])
    flags = " ".join(f"--{key.replace('_', '-')} {shlex.quote(v)}" for key, v in options.items())
    return verdict(flags, command)["result"] != "passed"


def try_form(name):
    """Return the results of the right program, and those of its mutants."""
    right, wrong = Counter(), Counter()
    command = build(HERE / CONTESTS[name].source, Path.cwd())
    samples = write_samples(name, command)
    for sample in samples:
        report = verdict(sample, command)
        right[report["result"]] += 1
        if report["result"] != "passed":
            reason = report.get("undecided", {}).get("reason", "")
            print(f"  right program {report['result']} with {sample}: {reason}", flush=True)
    turns = cycle(samples)
    for change, mutant in islice(wrong_mutants(name), MUTANTS):
        for sample in islice(turns, SAMPLES_FOR_MUTANTS):
            result = (report := verdict(sample, mutant))["result"]
            if result == "passed" and not is_wrong_within(report["profile"], name, mutant):
                result = "right within the ranges"
            if result in ("passed", "refused"):
                print(f"  mutant {result} with {sample}: {change}", flush=True)
            wrong[result] += 1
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
