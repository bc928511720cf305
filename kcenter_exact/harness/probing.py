"""A program that fails on the plainest inputs may be right, and read or print another form."""

import re
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from kcenter_exact.contest import (
    PROTOCOL,
    Case,
    Options,
    Profile,
    answer_form,
    options_of,
    parse_layout,
    read_output,
    write_input,
)
from kcenter_exact.core.model import Cover
from kcenter_exact.core.rationals import Rational
from kcenter_exact.errors import InputError
from kcenter_exact.harness.campaign import Campaign, Trial, impatient, run_trials, try_vector
from kcenter_exact.harness.commands import names_within
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.samples import (
    Meaning,
    as_flags,
    cautious,
    meanings,
    profile_of,
    with_small_trees,
)
from kcenter_exact.harness.verdicts import Rules
from kcenter_exact.vectors import Plan, Vector, sizes

COMMON_LAYOUTS = (  # each also with t, with vertices from 0, and with r in place of k
    "n k; u v",
    "n k; w...; u v",
    "n k; u v length",
    "n k; w...; u v length",
    "n; k; u v",
    "n k; w; u v length",
    "n; u v",
    "n; parent",
    "n k; parent...",
    "n k 0; u v",
    "n; u v length",
    "n k; u v; w...",
    "n k; u v length; w...",
    "n m k; u v",
    "n m k; u v length",
    "n k; parent length",
    "n; u v; k",
    "k n; u v",
    "n; e... k; u v",
    str(PROTOCOL),
)

MAY_BE_RIGHT = "The program may well be right"

_FILES = ("input_file", "output_file")
_PLAIN_VECTORS, _PROVING_VECTORS, _SECONDS, _STACK = 9, 40, 15, 16
_LARGEST_PLAIN_TREE, _MOST_HANGS = 1000, 5


def _tree(parents: str, lengths: str, k: int) -> Case:
    """Weights of 1 suit both a program that takes only 0 and 1, and one that divides by them."""
    us, vs = tuple(int(digit) + 1 for digit in parents), tuple(range(2, len(parents) + 2))
    return Case((1,) * (len(us) + 1), us, vs, tuple(map(int, lengths)), k, (2,), (1, *vs), k)


_PROBES = (
    _tree("012345617", "121211212", 2),
    _tree("0011234568", "2112131121", 1),
    _tree("012345678945", "111221213111", 3),
)


class Advice(NamedTuple):
    """Hints, which are `proven` if the program passes with the options that they name."""

    hints: list[str]
    proven: bool = False


def other_form(
    program: Program, profile: Profile, trials: Sequence[Trial], tolerance: Rules
) -> Advice:
    """If the program seems to misread, look for the form that it wants."""
    program = replace(program, stack=_STACK)  # a misread tree often has a cycle to recurse on
    hasty = impatient(program, trials)
    if not (failed := _plain_failures(hasty, profile, tolerance)):
        return Advice([])
    files = {name: value for name, value in options_of(profile).items() if name in _FILES}
    is_silent = not files and not any(trial.reply.output.strip() for trial in [*failed, *trials])
    if is_silent:
        files = names_within(program.command)
    # If a program whose layout was described always prints the same, only its numbering may be off.
    words = {word for trial in failed for word in trial.reply.output.split()}
    common = COMMON_LAYOUTS if profile.layout == PROTOCOL or len(words) != 1 else ()
    for meaning in _candidates(hasty, (form | files for form in _forms(profile, common))):
        if (options := _proven(program, meaning)) is not None:
            return Advice([_hint(profile, _with_weights(program, meaning) or options)], proven=True)
    hints, hangs = [], all(trial.timed_out for trial in failed)
    if is_silent and (files or not hangs):
        names = as_flags(dict.fromkeys(_FILES, "NAME") | files)
        hints.append(f"The program prints nothing. If it reads and writes named files, use {names}")
    if profile.layout == PROTOCOL and not hangs:
        hints.append("It fails on many plain inputs. If it has another format, use --sample IN ANS")
    return Advice(hints)


def _with_weights(program: Program, meaning: Meaning) -> Options | None:
    """The probes cannot tell whether a program goes on to read weights, since theirs are all 1."""
    layout = parse_layout(meaning.options["layout"])
    if layout.several or "w" in layout:
        return None
    return _proven(
        program, meaning._replace(options=meaning.options | {"layout": f"{layout}; w..."})
    )


def _hint(profile: Profile, options: Options) -> str:
    """A form that only lacks some of the described numbers is no excuse."""
    passed, use = f"it passes {_PROVING_VECTORS} vectors", f"use {as_flags(options)}"
    layout = parse_layout(options["layout"])
    for word, name in (("w", "weights"), ("length", "lengths")):
        if profile.layout != PROTOCOL and word in profile.layout and word not in layout:
            ignores = f"The program seems to ignore the {name}: {passed} that have none"
            return f"{ignores}. If its problem has none, {use}"
    return f"{MAY_BE_RIGHT}: {passed} of another form. In place of your layout and ranges, {use}"


def _candidates(program: Program, forms: Iterable[Options]) -> Iterator[Meaning]:
    """Try form after form, until the time is up or the program does nothing but hang."""
    deadline, hangs = time.monotonic() + _SECONDS, 0
    for form in forms:
        if (start := time.monotonic()) > deadline or hangs == _MOST_HANGS:
            return
        found = _observed(program, form)
        hangs = hangs + 1 if not found and time.monotonic() - start > program.timeout else 0
        yield from found


def _plain_failures(program: Program, profile: Profile, tolerance: Rules) -> list[Trial]:
    """Return some failures on plain vectors, if they are many and look like a misreading."""
    profile = with_small_trees(profile)
    if not 3 <= sizes(profile).high <= _LARGEST_PLAIN_TREE:
        return []
    is_described = profile.layout != PROTOCOL  # then other layouts are a last resort
    failed, misses = list[Trial](), set[Rational | None]()
    for make in reversed(Campaign.generated(Plan(0, profile), _PLAIN_VECTORS).vectors):
        if (trial := try_vector(program, profile, tolerance, make)).reply.fault:
            failed.append(trial)
            misses.add(_miss(profile, make(), trial.reply.output))
        if len(failed) == (6 if is_described else 4):
            is_off_by_the_same = len(misses) == 1 and None not in misses  # as by a slip in counting
            return [] if is_off_by_the_same else failed
    return []


def _miss(profile: Profile, vector: Vector, output: str) -> Rational | None:
    """Return by how much the first case's number is off."""
    with suppress(InputError):
        cases, right = vector.cases, vector.parts[0].answer
        radius, count, _ = read_output(answer_form(profile), output, cases, profile.first_vertex)[0]
        if isinstance(right, Cover):
            return (count or 0) - len(right.centers) or None
        return (radius or 0) - right.radius or None
    return None


def _forms(profile: Profile, common: Sequence[str]) -> Iterator[Options]:
    """Yield layouts to try, the profile's own first. A program's k and r read alike."""
    own = re.sub(r"\br\b", "k", str(profile.layout))
    firsts = (1, 0) if profile.first_vertex else (0, 1) if common else (0,)
    others = ((head + text, first) for first, head, text in product(firsts, ("", "t; "), common))
    for text, first in dict.fromkeys([*product([own], firsts), *others]):
        layout = parse_layout(text)
        lone = {"existing_count": "1"} if "e" in layout and "s" not in layout else {}
        yield {"layout": text, "first_vertex": str(first)} | lone


def _observed(program: Program, form: Options) -> list[Meaning]:
    """Return the meanings under which the program gets every probe right."""
    layout = parse_layout(form["layout"])
    files = Profile(**{name: form[name] for name in _FILES if name in form})
    alive: list[Meaning] = []
    for number, fields in enumerate(_PROBES):
        cases = [fields, _PROBES[number - 1]][: 1 + layout.several]
        if "existing_count" not in form:
            cases = [case._replace(existing=()) for case in cases]
        text = write_input(layout, cases, int(form["first_vertex"]))
        if (reply := program.run(files, text)).fault or not reply.output.strip():
            return []
        if number:
            alive = [m for old in alive for m in meanings(old.options, text, reply.output, False)]
        else:
            alive = list(meanings(form, text, reply.output, True))
        if not alive:
            break
    return alive


def _proven(program: Program, meaning: Meaning) -> Options | None:
    """Return the widest options of this meaning under which the program passes a short campaign."""
    safe = cautious(meaning)
    ranges = ("1..20", "0..1") if "weight_range" in safe else ()
    weights: list[Options] = [{}, *({"weight_range": each} for each in ranges)]
    corners = [{}, {"require": "k < n"}, safe]
    for extra in {as_flags(c | w): c | w for c in corners for w in weights}.values():
        with suppress(InputError):
            profile, tolerance = profile_of(meaning.options | extra)
            campaign = Campaign.generated(Plan(0, profile), _PROVING_VECTORS)
            last = run_trials(program, campaign, tolerance)[-1]
            if not last.reply.fault:
                return meaning.options | extra
            if last.timed_out:
                break
    return None
