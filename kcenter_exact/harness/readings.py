"""The readings of a statement's samples: the options under which each sample's answer is right.

Nothing here runs a program.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import product
from typing import TypeAlias

from kcenter_exact.contest import (
    ALL_CENTERS,
    CENTERS,
    PROTOCOL,
    Case,
    Layout,
    Options,
    Profile,
    answer_form,
    guessed_layouts,
    parse_layout,
    parse_span,
    read_cases,
)
from kcenter_exact.core.rationals import exact
from kcenter_exact.errors import InputError, Message, Option, quote
from kcenter_exact.harness.failures import Sample
from kcenter_exact.harness.habits import Habits, limits_of
from kcenter_exact.harness.labels import answer_patterns
from kcenter_exact.harness.verdicts import RULE_NAMES, Rules, judge, rules_of
from kcenter_exact.vectors import SolvedCase, certified

_RANGE_OF = {"k": "centers", "r": "radius_range"}
_CONSTANTS = {"k": range(1, 4), "r": range(1, 6)}  # tried for a number that no input holds
_MOST_ARGUMENTS = 30  # values tried for a k or an r that only the command line holds
_FAR_FETCHED = 4  # an oddness
_ROUNDING = "1e-5"  # enough for the six digits that C++ prints by default
_ANSWERS_WITH_VERTICES = (
    *("radius center...", "radius count center...", "center... radius", "center..."),
    *("all-centers", "count; all-centers", "radius; all-centers", "radius; count; all-centers"),
)

_Parts: TypeAlias = tuple[SolvedCase, ...]


@dataclass(frozen=True, eq=False)
class Reading:
    """Options under which every sample is right, and the cases that each sample then holds.

    The lower its `oddness`, the plainer it is. Its layout `is_guessed` unless the user gave it.
    """

    options: Options
    samples: tuple[_Parts, ...]
    oddness: int
    is_guessed: bool

    @property
    def cases(self) -> list[Case]:
        return [part.case for parts in self.samples for part in parts]

    @cached_property
    def limits(self) -> Options:
        """Further options, which keep vectors to what the samples show to be allowed."""
        limits: Options = {}
        wide = profile_of(self.options)[0]
        for name, value in limits_of(wide, self.cases, self.is_guessed).items():
            if name not in self.options or name == "layout":
                with suppress(InputError):  # the user's own options may rule out this limit
                    profile_of(self.options | limits | {name: value})
                    limits[name] = value
        return limits

    @cached_property
    def profile(self) -> Profile:
        return profile_of(self.options | self.limits)[0]

    @cached_property
    def habits(self) -> Habits:
        """A user who describes the input answers for all that the description allows."""
        return Habits.of(self.profile, self.cases) if self.is_guessed else Habits({})

    @cached_property
    def rules(self) -> Rules:
        return rules_of(self.options)

    @property
    def undirected(self) -> Profile:
        """The profile without the direction that the samples' edges have."""
        return profile_of(self.options | self.limits | {"layout": self.options["layout"]})[0]

    @property
    def rules_of_rounding(self) -> Rules | None:
        """Rules in which a coarse tolerance does not grow with the answer, if there is one."""
        coarse, fine = self.rules.tolerance, exact(_ROUNDING)
        return replace(self.rules, tolerance=fine, absolute=coarse) if coarse > fine else None

    def assumptions(self, given: Options) -> Options:
        """Return the options, unless given, by which a sample of another problem fits by chance.

        These are a k or an r that no input holds, fewer demands, and centers without a number.
        """
        answer, names = answer_form(self.profile), list[str]()
        if answer.measure == "radius" or self.profile.centers != (1, 1):  # a diameter has no k
            names += _RANGE_OF.values()
        names += ["demands"] * (self.profile.demands == "leaves")
        names += ["answer"] * (answer.words == (CENTERS,))
        return {n: self.options[n] for n in names if n in self.options and n not in given}

    @property
    def shape(self) -> Layout:
        """The layout, in which k and r count as the same."""
        return self.profile.layout.asking("k")

    def has_the_form_of(self, other: "Reading") -> bool:
        """Would programs for the two read and print the same kinds of numbers?"""
        return _form(self.profile) == _form(other.profile) and self.rules.find == other.rules.find

    def yields_to(self, other: "Reading") -> bool:
        """Could a faulty program for `other`, which is at least as plain, pass this reading?

        It could if the two have one form and differ in what they ask, or if they ask the same and
        this reading ignores numbers that the other uses.
        """
        own, theirs = self.profile, other.profile
        is_alike = _question(own) == _question(theirs) and ("u" in own.layout) == (
            "u" in theirs.layout
        )
        ignores_some = is_alike and _data(own.layout) < _data(theirs.layout)
        is_as_plain = other is not self and other.oddness <= self.oddness
        return is_as_plain and (ignores_some or self.has_the_form_of(other))

    def options_against(self, other: "Reading") -> Options:
        """Return the options that choose this reading and rule out the other."""
        own = {"tolerance": "0", "answer": str(answer_form(self.profile))} | self.options
        theirs = {"tolerance": "0", "answer": str(answer_form(other.profile))} | other.options
        return {name: value for name, value in own.items() if theirs.get(name) != value}


def profile_of(options: Options) -> tuple[Profile, Rules]:
    """Split options into a profile and the rules by which outputs are judged."""
    rest = {name: value for name, value in options.items() if name not in RULE_NAMES}
    return Profile(**rest), rules_of(options)


def readings_of(
    samples: Sequence[Sample], given: Options, argument: str | None = None
) -> list[Reading]:
    """Return the readings that agree with the given options, the plainest first.

    `argument` is "k" or "r" if the program's command line holds that number. Raises `InputError` if
    there is no reading.
    """
    forms = _forms(samples, given, argument)
    readings = readings_in(forms, samples, given)
    if not readings:
        for sample in samples if len(samples) > 1 else ():
            readings_of([sample], given, argument)
        raise _refusal(samples, forms)
    return readings


def readings_in(
    forms: Sequence[Options], samples: Sequence[Sample], given: Options
) -> list[Reading]:
    """Return the readings that have one of these layouts, the plainest first."""
    printed = "\n".join(sample.answer for sample in samples)
    patterns = [] if "find" in given else answer_patterns(printed)
    finds = [{"find": pattern} for pattern in patterns] or [{}]
    attempts = []
    for ways in (finds[:1], finds[1:]):  # an answer is taken whole, unless that is far-fetched
        problems = [p | find for find in ways for form in forms for p in _problems(form, given)]
        if readings := _fitting(problems, samples, given):
            attempts.append(readings)
            if readings[0].oddness < _FAR_FETCHED:
                break
    return min(attempts, key=lambda readings: readings[0].oddness, default=[])


def _fitting(
    problems: Sequence[Options], samples: Sequence[Sample], given: Options
) -> list[Reading]:
    """Where a ratio is allowed, a reading is still plainer if the samples' answers are optimal."""
    printed = "\n".join(sample.answer for sample in samples)
    found: dict[object, Reading] = {}
    for is_loose, problem in product((False, True)[: 1 + ("ratio" in given)], problems):
        options = _rounding(printed, problem) | problem
        rules = rules_of(options) if is_loose else replace(rules_of(options), ratio=None)
        for fitting, parts in _answers(options, samples, rules):
            for variant, cost in _variants(fitting, parts):
                oddness = _oddness(profile_of(variant)[0], printed) + cost + 2 * is_loose
                reading = Reading(variant, parts, oddness, "layout" not in given)
                found.setdefault(_meaning(variant), reading)
    return sorted(found.values(), key=lambda reading: reading.oddness)


def _meaning(options: Options) -> object:
    """Layouts that differ only in where their lines end mean the same."""
    layout = parse_layout(options["layout"])
    rest = frozenset((options | {"layout": ""}).items())
    return layout.several, layout.words, layout.argument, rest


def _forms(samples: Sequence[Sample], given: Options, argument: str | None) -> list[Options]:
    """Return the layouts to try, each with its numbering."""
    if "layout" in given:
        layout = parse_layout(given["layout"])
        count = {"existing_count": "1"} if "e" in layout and "s" not in layout else {}
        guesses = [{"layout": str(layout), "first_vertex": first} | count for first in "10"]
    else:
        guesses = [guess for sample in samples for guess in guessed_layouts(sample.text)]
    forms = []
    for guess, word in product(guesses, argument or "kr"):
        with suppress(InputError):
            layout = parse_layout(guess["layout"])
            layout = layout if "layout" in given else layout.asking(word)
            layout = layout.with_argument(word) if argument else layout
            if (form := guess | given | {"layout": str(layout)}) not in forms:
                forms.append(form)
    return forms


def _problems(form: Options, given: Options) -> Iterator[Options]:
    """Yield each problem that a layout could pose."""
    layout = parse_layout(form["layout"])
    constants: list[Options] = [{}]
    if not ("k" in layout or "r" in layout or given.keys() & _RANGE_OF.values()):
        constants = [{_RANGE_OF[w]: str(n)} for w, values in _CONSTANTS.items() for n in values]
    sites = ["listed"] if "site" in layout else ["vertices", "anywhere"][: 2 - layout.is_matrix]
    demands = ["any"] if "w" in layout or layout.is_matrix else ["any", "leaves"]
    for constant, site, demand in product(
        constants,
        [given["sites"]] if "sites" in given else sites,
        [given["demands"]] if "demands" in given else demands,
    ):
        yield form | constant | {"sites": site, "demands": demand}


def _rounding(printed: str, problem: Options) -> Options:
    """Allow for the decimals that the answers have. One is enough for halves, without weights."""
    places = max(map(len, re.findall(r"\d\.(\d+)", printed)), default=0)
    if places == 1 and "w" in parse_layout(problem["layout"]):
        return {"tolerance": "0.05"}
    return {"tolerance": f"1e-{min(places, 6)}"} if places > 1 else {}


def _answers(
    options: Options, samples: Sequence[Sample], rules: Rules
) -> Iterator[tuple[Options, tuple[_Parts, ...]]]:
    """Yield the options with each form of answer in which every sample is right."""
    try:
        forms = [options["answer"]] if "answer" in options else _answer_forms(options)
        choices = [list(_solved(options, sample.text)) for sample in samples]
    except InputError:
        return
    for form in forms:
        fitting = options | ({"answer": form} if form else {})
        with suppress(InputError):
            profile = profile_of(fitting)[0]
            chosen = tuple(map(partial(_right_choice, profile, rules), samples, choices))
            if all(chosen):
                yield fitting, chosen
                if len(answer_form(profile).words) > 1 and "" in forms:
                    forms.remove("")  # it would let a program leave out the centers


def _right_choice(profile: Profile, rules: Rules, sample: Sample, choices: list[_Parts]) -> _Parts:
    """Return the first choice for which a sample's answer is right, or nothing."""
    if rules.find and not rules.find.search(sample.answer):  # it may be meant for a program's log
        rules = replace(rules, find=None)
    return next((p for p in choices if not judge(profile, p, sample.answer, rules).fault), ())


def _answer_forms(options: Options) -> list[str]:
    """Return the usual forms that suit a problem. The last, empty one is the default."""
    profile = profile_of(options)[0]
    if profile.radius_range:
        return ["count center...", "center...", ""]
    if profile.sites != "anywhere":
        return [*_ANSWERS_WITH_VERTICES, ""]
    if profile.centers == (1, 1):
        return ["diameter", *["diameter+1"] * (not profile.layout.has_lengths), ""]
    return ["diameter", ""] if "k" in profile.layout else [""]


def _solved(options: Options, text: str) -> Iterator[_Parts]:
    """Yield the cases of a sample: once, or for each value that its command line may have had."""
    values: list[Options] = [{}]
    if word := parse_layout(options["layout"]).argument:
        name = _RANGE_OF[word]
        low, high = parse_span(name, options.get(name, (1, _MOST_ARGUMENTS)))
        values = [{name: str(n)} for n in range(low or 1, high + 1)[:_MOST_ARGUMENTS]]
    for value in values:
        yield tuple(map(certified, read_cases(profile_of(options | value)[0], text)))


def _variants(
    options: Options, samples: Sequence[Sequence[SolvedCase]]
) -> Iterator[tuple[Options, int]]:
    """Yield the readings that the samples cannot tell from this one, with their added oddness."""
    weights = {weight for parts in samples for part in parts for weight in part.case.weights}
    profile = profile_of(options)[0]
    ranges: list[Options] = [{}]
    if "w" in profile.layout and weights == {1} and "weight_range" not in options:
        ranges = [{"weight_range": "1..20"}, {"weight_range": "0..1"}]
    may_round = profile.sites == "anywhere" and "w" in profile.layout and not profile.radius_range
    for cost, weight_range in enumerate(ranges):
        yield options | weight_range, cost
        if may_round and "tolerance" not in options:
            yield options | weight_range | {"tolerance": _ROUNDING}, cost + 1


def _oddness(profile: Profile, printed: str) -> int:
    """Count what is unusual in a reading."""
    layout, answer = profile.layout, answer_form(profile)
    words = [word for word in layout.words if not word.startswith('"')]
    has_fractions = bool(re.search(r"\d[./]\d", printed))
    expects_anywhere = has_fractions or layout == PROTOCOL or answer.measure != "radius"
    has_stray_lengths = "length" in words and words[words.index("length") - 1] != "v"
    rare = sum(word[-1].isdigit() or word in ("e", "site") for word in words)
    return sum(
        [
            words[0] != "n",
            words[0] in ("k", "r"),
            "r" in layout,
            "k" not in layout and "r" not in layout and "m" not in layout,
            2 * has_stray_lengths,
            2 * rare * (layout != PROTOCOL),
            (profile.sites == "anywhere") != expects_anywhere,
            3 * (profile.demands == "leaves"),
            answer.measure != "radius",
            {CENTERS: 2, ALL_CENTERS: 1}.get(answer.words[0], 0),
            CENTERS in answer and profile.centers == (1, 1),  # asks less than all of them
        ]
    )


def _form(profile: Profile) -> object:
    return profile.layout, profile.first_vertex, _question(profile)


def _question(profile: Profile) -> object:
    words = [CENTERS if word == ALL_CENTERS else word for word in answer_form(profile).words]
    return profile.radius_range is None, words


def _data(layout: Layout) -> set[str]:
    return {word for word in ("w", "length", "distance", "e", "site") if word in layout}


def _refusal(samples: Sequence[Sample], forms: Sequence[Options]) -> InputError:
    names = " and ".join(sample.name for sample in samples)
    if len(samples) > 1:
        return InputError(f"the samples {names} fit no reading together, though each fits one")
    advice = Message(
        ". If it has several cases without their number, keep only the first. Otherwise describe "
        "the problem with options such as ",
        Option("layout"),
    )
    if not forms:
        cause = f"the sample {names}: no layout makes a tree of its whole numbers"
        return InputError(cause, advice, " or ", Option("adapter"))
    layout = min((form["layout"] for form in forms), key=len)
    return InputError(
        f"the sample {names}: the input may be {quote(layout)}, but no question that "
        "was tried has this answer, so it may be another problem",
        advice,
        " and ",
        Option("centers"),
    )
