"""Work out a program's options from a statement's sample: an input and its answer."""

import re
import shlex
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from kcenter_exact.contest import (
    PROTOCOL,
    Case,
    Options,
    Profile,
    changed,
    parse_layout,
    read_cases,
)
from kcenter_exact.contest.guessing import shapes
from kcenter_exact.errors import InputError, quote
from kcenter_exact.harness.campaign import Campaign, try_vector
from kcenter_exact.harness.commands import names_within
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.verdicts import RULE_NAMES, Rules, judge, rules_of
from kcenter_exact.vectors import Plan, SolvedCase, certified, sizes

_FIXED = [{name: value} for value in "213" for name in ("centers", "radius_range")]
_UNSAID = {"first_vertex": "1", "demands": "any", "layout": str(PROTOCOL)}
_MOST_RIVALS_TRIED, _VECTORS_FOR_EACH = 12, 24


class Meaning(NamedTuple):
    """Options under which an answer is right, and the cases that the input then holds.

    The options are those of a `Profile`, and perhaps a tolerance.
    """

    options: Options
    cases: Sequence[Case]


def profile_of(options: Options) -> tuple[Profile, Rules]:
    """Return the profile and the tolerance."""
    rest = {name: value for name, value in options.items() if name not in RULE_NAMES}
    return Profile(**rest), rules_of(options)


def as_flags(options: Options) -> str:
    """Spell options for the command line, without those that go without saying."""
    said = {name: value for name, value in options.items() if _UNSAID.get(name) != value}
    return " ".join(f"--{name.replace('_', '-')} {shlex.quote(said[name])}" for name in said)


def sample_meanings(given: Options, text: str, output: str) -> list[Meaning]:
    """Return the meanings of a sample that agree with the given options, the likeliest first.

    Raises `InputError` if there is none.
    """
    if "layout" in given:
        forms = [{"layout": given["layout"], "first_vertex": first} for first in "10"]
    else:
        forms = [
            {"layout": str(layout), "first_vertex": str(first)}
            | ({"existing_count": str(existing)} if existing else {})
            for layout, (first, existing, _) in shapes(text)
        ]
    if not forms:
        raise InputError("no layout makes a tree of its whole numbers: describe it with --layout")
    distinct: dict[object, Meaning] = {}
    found = (
        m for form in forms for m in meanings(form | given, text, output, "layout" not in given)
    )
    for meaning in sorted(found, key=lambda meaning: _oddness(meaning.options)):
        layout = parse_layout(meaning.options["layout"])
        rest = frozenset((meaning.options | {"layout": ""}).items())
        distinct.setdefault((layout.several, layout.words, rest), meaning)
    if not distinct:
        if word := re.search(r"\S*[^\d\s./eE+-]\S*", output[:1000]):
            advice = (
                "no layout has words, so put a translator in front, as docs/validating.md shows"
            )
            raise InputError(f"its answer holds {quote(word[0])}: {advice}")
        likeliest = min(forms, key=_oddness)["layout"]
        raise InputError(
            f"the input reads as {likeliest!r}, but no question that was tried has this answer: "
            "it may be another problem, or need options such as --layout and --centers"
        )
    return list(distinct.values())


def meanings(fixed: Options, text: str, output: str, k_may_be_r: bool) -> Iterator[Meaning]:
    """Yield each way to fill in the options that are not fixed, under which the output is right."""
    layout = parse_layout(fixed["layout"])
    questions: list[Options] = [{}]
    if "k" in layout and k_may_be_r:
        questions.append({"layout": re.sub(r"\bk\b", "r", str(layout))})
    elif not ({"k", "r"} & {*layout.words} or {"centers", "radius_range"} & {*fixed}):
        questions = _FIXED
    sites = ["listed"] if "site" in layout else ["vertices", "anywhere"]
    demands = ["any"] if "w" in layout else ["any", "leaves"]
    if places := max((len(digits) for digits in re.findall(r"\.([0-9]{2,})", output)), default=0):
        fixed = fixed | {"tolerance": fixed.get("tolerance", f"1e-{min(places, 6)}")}
    for question, site, demand in product(
        questions,
        [fixed["sites"]] if "sites" in fixed else sites,
        [fixed["demands"]] if "demands" in fixed else demands,
    ):
        options = fixed | question | {"sites": site, "demands": demand}
        with suppress(InputError):
            parts = list(map(certified, read_cases(profile_of(options)[0], text)))
            if (answer := _answer(options, parts, output)) is not None:
                yield Meaning(options | answer, [part.case for part in parts])


def cautious(meaning: Meaning) -> Options:
    """Return options that leave out the corners which these cases do not show to be allowed."""
    options, cases = meaning
    layout = parse_layout(options["layout"])
    weights = [weight for case in cases for weight in case.weights]
    extra, require = {}, []
    if "k" in layout and all(case.k < case.size for case in cases) and "centers" not in options:
        require.append("k < n")
    elif all(case.size > 1 for case in cases):
        extra["vertices"] = "2..30"
    if "w" in layout and (max(weights) <= 1 or min(weights)):
        extra["weight_range"] = "0..1" if max(weights) <= 1 else "1..20"
    may_be_weightless = "w" in layout and extra.get("weight_range") != "1..20"
    if may_be_weightless and all(any(case.weights) for case in cases):
        require.append("demands > 0")
    if "length" in layout and all(all(case.lengths) for case in cases):
        extra["length_range"] = "1..20"
    if "r" in layout and all(case.radius for case in cases):
        extra["radius_range"] = "1..1000" if "length" in layout else "1..20"
    if "s" in layout and any(case.existing for case in cases):
        extra["existing_count"] = "1..3"
        require += ["k > 0"] * ("k" in layout and all(case.k for case in cases))
    extra |= {"require": ", ".join(require)} if require else {}
    extra = {name: value for name, value in extra.items() if name not in options}
    with suppress(InputError):  # the user's own options may ask for just these corners
        profile_of(options | extra)
        return extra
    return {}


def files_of(program: Program, text: str, output: str) -> Options:
    """Return the names of the files that a program is seen to use on the sample, if it uses any."""
    if not (names := names_within(program.command)):
        return {}
    reply = program.run(Profile(**names), text)
    printed = [] if reply.fault else reply.output.split()
    return names if printed and ("output_file" in names or printed == output.split()) else {}


def best_for(program: Program, rivals: Sequence[Meaning]) -> Meaning:
    """Return the first meaning under which the program fails least, on a few small vectors."""
    best, fewest = rivals[0], _VECTORS_FOR_EACH
    hasty = replace(program, timeout=min(program.timeout, 2))
    for rival in rivals[:_MOST_RIVALS_TRIED] if len(rivals) > 1 else ():
        profile, tolerance = profile_of(rival.options | cautious(rival))
        campaign = Campaign.generated(Plan(0, with_small_trees(profile)), _VECTORS_FOR_EACH)
        failures = 0
        for make in campaign.vectors:
            if fault := try_vector(hasty, campaign.profile, tolerance, make).reply.fault:
                failures += _VECTORS_FOR_EACH // 2 if fault.verdict == "time-out" else 1
            if failures >= fewest:
                break
        else:
            best, fewest = rival, failures
        if not fewest:
            break
    return best


def with_small_trees(profile: Profile) -> Profile:
    """Keep to trees that are quick to run, and yet large enough to tell questions apart."""
    allowed = sizes(profile)
    with suppress(InputError):
        return changed(profile, {"vertices": str(allowed.part(6, allowed.low + 20))})
    return profile


def _answer(options: Options, parts: Sequence[SolvedCase], output: str) -> Options | None:
    """Return the option, if one is needed, under which the output is right."""
    forms = ["", "diameter"] if options["sites"] == "anywhere" else [""]
    if len(output.split()) > len(parts):
        forms = ["radius center...", "count center...", "radius count center...", *forms]
    for form in [options["answer"]] if "answer" in options else forms:
        with suppress(InputError):
            answer = {"answer": form} if form else {}
            profile, tolerance = profile_of(options | answer)
            if not judge(profile, parts, output, tolerance).fault:
                return answer
    return None


def _oddness(options: Options) -> int:
    """Count what is unusual in a meaning."""
    layout = parse_layout(options["layout"])
    if layout == PROTOCOL:
        return -1 if options.get("sites") == "anywhere" else 0
    words = layout.words
    return sum(
        [
            words[0] != "n",
            "r" in layout,
            options.get("sites") == "anywhere",
            options.get("answer") == "diameter",
            "k" not in layout and "r" not in layout,
            2 * ("length" in layout and words[words.index("length") - 1] not in ("v", "parent")),
            2 * sum(word[-1].isdigit() or word in ("e", "site") for word in words),
            3 * (options.get("demands") == "leaves"),
        ]
    )
