"""Point out where the options, and not the solver, may be what is wrong.

A hint that names options is given only after the solver has passed with them.
"""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from kcenter_exact.contest import (
    PROTOCOL,
    Case,
    Options,
    Profile,
    Span,
    answer_form,
    changed,
    options_of,
    program_input,
)
from kcenter_exact.core.rationals import exact
from kcenter_exact.errors import InputError, Message, Option
from kcenter_exact.harness.campaign import Campaign, Subject, impatient, passes, try_vector
from kcenter_exact.harness.commands import names_within
from kcenter_exact.harness.failures import Failure, Sample
from kcenter_exact.harness.habits import with_direction
from kcenter_exact.harness.outcomes import Hint, Outcome
from kcenter_exact.harness.probing import Prober, hasty, plain_vectors
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.readings import readings_in
from kcenter_exact.harness.stack import DEFAULT_STACK, MAX_STACK
from kcenter_exact.harness.statement import problem_sentence
from kcenter_exact.harness.verdicts import BEFORE_JUDGING, Rules, near_miss
from kcenter_exact.vectors import sizes

_FEWEST_PLANNED = 100  # a shorter campaign may lack the corner that refutes a hint
_FEWEST_TRIED, _SECONDS_FOR_TRYING = 40, 20
_LARGEST_PLAIN_TREE = 1000
_FORM = ("layout", "first_vertex", "answer", "sites", "demands")
_OF_THE_QUESTION = ("centers", "radius_range", "require")
_DEFAULTS = {"first_vertex": "1", "demands": "any", "layout": str(PROTOCOL)}


@dataclass(frozen=True)
class _ProfileOption(Option):
    """The `profile` argument: in Python all of it, and on the command line what is to change."""

    whole: tuple[tuple[str, str], ...] = ()
    changes: tuple[tuple[str, str], ...] = ()

    def for_python(self) -> str:
        return f"Profile({', '.join(Option(*pair).for_python() for pair in self.whole)})"

    def for_command_line(self) -> str:
        return spelt(dict(self.changes)).for_command_line()


class _Corner(NamedTuple):
    """Something that a statement may rule out, and the options that do so."""

    name: str
    options: Options
    is_in: Callable[[Case], bool]


def spelt(options: Options) -> Message:
    """Return the options side by side."""
    words = (Option(name, value == "true" or value) for name, value in options.items())
    return Message(*[part for word in words for part in (" ", word)][1:])


def advised(subject: Subject, outcome: Outcome, other_forms: bool = True) -> Outcome:
    """Add hints to a failure. Ctrl-C ends the search for them, and is noted in the failure.

    Without `other_forms`, the problem and the form are not in question, since a sample gave them.
    """
    failure = outcome.failure
    if not failure or failure.interruption or failure.sample or outcome.doubt:
        return outcome
    adviser = _Adviser(subject, outcome, failure)
    try:
        hint = next(adviser.hints(other_forms), None)
    except (KeyboardInterrupt, SystemExit) as error:
        return replace(outcome, failure=failure._replace(interruption=error))
    if hint and adviser.reached:
        caveat = f"(There was time to try this only on the smallest {adviser.reached:,} vectors.) "
        hint = hint._replace(message=Message(caveat, hint.message))
    return replace(outcome, hints=(*outcome.hints, hint)) if hint else outcome


class _Adviser:
    def __init__(self, subject: Subject, outcome: Outcome, failure: Failure) -> None:
        self.subject, self.outcome, self.failure = subject, outcome, failure
        self.profile, self.rules = outcome.campaign.profile, outcome.rules
        self.program = subject if isinstance(subject, Program) else None
        self.reached = 0  # how far a campaign had passed when it was cut short
        if self.program and failure.first.timed_out:  # or each try would wait as long again
            self.subject = impatient(self.program, outcome.trials)

    def hints(self, other_forms: bool) -> Iterator[Hint]:
        """Yield hints, the least far-fetched first. Only the first one is wanted."""
        verdict = self.failure.fault.verdict
        if verdict not in BEFORE_JUDGING:
            yield from self.tolerance()
        if verdict == "crash":
            yield from self.more_stack()
        if other_forms:
            yield from self.corners()
            yield from self.vertex_sites()
            yield from self.numbering()
            yield from self.direction()
        if other_forms and self.program and not self.program.adapter:
            yield from self.other_form(self.program)
        if verdict == "time-out":
            yield from self.smaller_trees()

    def first_failing(self, profile: Profile, rules: Rules | None = None) -> Sequence[Case]:
        """Run the campaign again with other options, and return the first input that fails, if any.

        A slow campaign is cut short, and the hint then says so.
        """
        own, deadline = self.outcome.campaign, time.monotonic() + _SECONDS_FOR_TRYING
        vectors = own.vectors
        if profile != self.profile:
            count = max(len(vectors), _FEWEST_PLANNED)
            vectors = Campaign.generated(replace(own.plan, profile=profile), count).vectors
        for number, make in enumerate(vectors, 1):
            if try_vector(self.subject, profile, rules or self.rules, make).reply.fault:
                return make().cases
            if _FEWEST_TRIED <= number < len(vectors) and time.monotonic() > deadline:
                self.reached = number
                break
        return ()

    def passes_with(self, options: Options) -> bool:
        with suppress(InputError):
            return not self.first_failing(changed(self.profile, options))
        return False

    def hint(self, sentence: str, options: Options, excuses: bool = False) -> Hint:
        """End a sentence with the options. Requirements add to those that the profile has."""
        profile = changed(self.profile, options)
        whole = _fewest_options(profile if self.program else replace(profile, answer=None))
        changes = {name: whole.get(name, value) for name, value in options.items()}
        return Hint(Message(f"{sentence} ", _profile_option(whole, changes)), excuses)

    def tolerance(self) -> Iterator[Hint]:
        parts, returned = self.failure.vector.parts, self.failure.reply.returned
        if suggestion := near_miss(self.profile, parts, returned, self.rules):
            option = Option("tolerance", suggestion)
            if self.first_failing(self.profile, replace(self.rules, tolerance=exact(suggestion))):
                fact = " accepts this near miss, but the program then fails on another input."
                yield Hint(Message(option, fact))
            else:
                yield Hint(Message("This is a near miss. If the program rounds, use ", option))

    def more_stack(self) -> Iterator[Hint]:
        if self.program:
            more = min(MAX_STACK, 2 * max(DEFAULT_STACK, self.program.stack or 0))
            roomy, cases = replace(self.program, stack=more), self.failure.vector.cases
            is_cured = partial(passes, roomy, self.profile, self.rules, cases)
            if is_cured() and is_cured():  # a crash may come and go
                sentence = "The crash goes away with more stack. If the judge has it, use "
                yield Hint(Message(sentence, Option("stack", more)))

    def corners(self) -> Iterator[Hint]:
        """Rule out a corner of each failing input, until the solver passes or one has none."""
        cases: Sequence[Case] = self.failure.vector.cases
        corners, found = _corners(self.profile), list[_Corner]()
        while cases:
            present = [c for c in corners if c not in found and any(map(c.is_in, cases))]
            if not present:
                return
            found.append(present[0])
            try:
                cases = self.first_failing(changed(self.profile, _ruling_out(found)))
            except InputError:  # the profile has no instance without these corners
                return
        for corner in found[:-1]:  # it may have been there by chance
            rest = [other for other in found if other is not corner]
            found = rest if self.passes_with(_ruling_out(rest)) else found
        names = " or ".join(corner.name for corner in found)
        yield self.hint(f"If the program need not accept {names}, use", _ruling_out(found))

    def vertex_sites(self) -> Iterator[Hint]:
        is_likely = self.profile.sites == "anywhere" and self.failure.fault.verdict == "too-large"
        if is_likely and self.passes_with(options := {"sites": "vertices"}):
            yield self.hint("If the program puts centers only on vertices, use", options)

    def numbering(self) -> Iterator[Hint]:
        first = 1 - self.profile.first_vertex
        if self.program and self.passes_with(options := {"first_vertex": str(first)}):
            sentence = f"The program passes if the vertices are numbered from {first}: use"
            yield self.hint(sentence, options, excuses=True)

    def direction(self) -> Iterator[Hint]:
        options = {"layout": str(with_direction(self.profile.layout))}
        is_likely = not all(map(Case.is_directed, self.failure.vector.cases))
        if self.program and is_likely and self.passes_with(options):
            yield self.hint("If the edges are promised to lead from parent to child, use", options)

    def other_form(self, program: Program) -> Iterator[Hint]:
        """Try the layout with another numbering, other files, or another question or answer."""
        profile, rules = self.profile, self.rules
        if sizes(profile).low > _LARGEST_PLAIN_TREE:
            return
        quicker = hasty(program, min(self.outcome.trials, key=lambda trial: trial.seconds))
        prober = Prober(quicker)
        if not (score := prober.score(profile, rules)).missed:
            return
        is_silent = not self.failure.reply.output.strip() and not profile.output_file
        files = names_within(program.command) if is_silent else {}
        for first_vertex in (profile.first_vertex, 1 - profile.first_vertex):
            form = files | {"first_vertex": str(first_vertex)}
            for other, changes in _forms_of_an_answer(quicker, profile, rules, form):
                is_likely = prober.score(other, rules, most_misses=0).may_pass
                if is_likely and not self.first_failing(other):
                    yield _other_form_hint(other, changes)
        has_answered = self.failure.fault.verdict not in BEFORE_JUDGING and not is_silent
        if (
            profile.layout == PROTOCOL
            and has_answered
            and not (score.hangs or score.is_mostly_right)
        ):
            fact = "The program misses most plain inputs. If it does not read the default format, "
            advice = "describe its own with ", Option("layout"), ", or use `kcenter test --sample`."
            yield Hint(Message(fact, *advice), excuses=True)

    def smaller_trees(self) -> Iterator[Hint]:
        """The vectors run from the smallest up, so those that passed show what is in reach."""
        passed = [trial.size for trial in self.outcome.trials if not trial.reply.fault]
        most = max((size for size in passed if size < self.failure.vector.size), default=0)
        smaller = {"vertices": str(self.profile.vertices._replace(high=most))}
        self.subject = self.program or self.subject
        if most and self.passes_with(smaller):
            yield self.hint("If the program is only slow, raise the timeout or use", smaller)


def _forms_of_an_answer(
    program: Program, profile: Profile, rules: Rules, form: Options
) -> Iterator[tuple[Profile, Options]]:
    """Take the program's answer to a plain input for a sample, and yield each reading of that.

    A reading comes as a profile, and as the options in which that differs from the given one.
    """
    layout, own = profile.layout, _DEFAULTS | options_of(profile)
    try:
        written = changed(profile, form)
    except InputError:
        return
    cases = next(plain_vectors(written)).cases
    if layout.argument or (reply := program(written, cases)).fault:
        return
    kept = ["existing_count", *(() if "k" in layout or "r" in layout else _OF_THE_QUESTION[:2])]
    fixed = {name: own[name] for name in kept if name in own}
    fixed |= {"find": rules.find.pattern} if rules.find else {}
    forms = [fixed | form | {"layout": str(layout.asking(word))} for word in "kr"]
    for reading in readings_in(
        forms, [Sample("", program_input(written, cases), reply.output)], fixed
    ):
        found = {"answer": str(answer_form(reading.profile))} if profile.answer else {}
        found |= {name: text for name, text in reading.options.items() if name in (*_FORM, *form)}
        if changes := {name: text for name, text in found.items() if own.get(name) != text}:
            dropped = _OF_THE_QUESTION if "layout" in changes else ()
            with suppress(InputError):
                yield Profile(**{n: own[n] for n in own if n not in dropped} | changes), changes


def _other_form_hint(profile: Profile, changes: Options) -> Hint:
    """Another problem is no excuse, since a faulty program may solve one by chance."""
    whole = _fewest_options(profile)
    option = _profile_option(whole, whole if "layout" in changes else changes)
    if not changes.keys() & {"layout", "sites", "demands"}:
        return Hint(Message("Read in another way, the program passes: use ", option), excuses=True)
    place = ", in place of your layout and ranges" if "layout" in changes else ""
    fact = f"The program passes for another problem: {problem_sentence(profile)}."
    return Hint(Message(fact, f" If that one is meant{place}, use ", option))


def _corners(profile: Profile) -> list[_Corner]:
    """Return the corners that a profile has, each before those that rule out more."""

    def at_least(low: int, name: str) -> Options:
        span: Span | None = getattr(profile, name)
        return {name: str(span._replace(low=low))} if span and span.low < low <= span.high else {}

    asks_k, has_zeros = profile.radius_range is None, not profile.weight_range.low
    corners = [
        _Corner("a lone vertex", at_least(2, "vertices"), lambda case: case.size == 1),
        _Corner(
            "a tree without weight",
            {"require": "demands > 0"} if has_zeros else {},
            lambda case: not any(case.weights),
        ),
        _Corner("k = n", {"require": "k < n"} if asks_k else {}, lambda case: case.k >= case.size),
        _Corner("k = 0", at_least(1, "centers"), lambda case: not case.k),
        _Corner("r = 0", at_least(1, "radius_range"), lambda case: case.radius == 0),
        _Corner("a weight of 0", at_least(1, "weight_range"), lambda case: 0 in case.weights),
        _Corner("a length of 0", at_least(1, "length_range"), lambda case: 0 in case.lengths),
    ]
    return [corner for corner in corners if corner.options]


def _ruling_out(corners: Sequence[_Corner]) -> Options:
    options = {name: text for corner in corners for name, text in corner.options.items()}
    required = [corner.options["require"] for corner in corners if "require" in corner.options]
    return options | ({"require": ", ".join(required)} if required else {})


def _fewest_options(profile: Profile) -> Options:
    """Return the arguments of a profile, without those that go without saying."""
    options = options_of(profile)
    whole = Profile(**options)
    for name in list(options):
        rest = {other: text for other, text in options.items() if other != name}
        with suppress(InputError):
            options = rest if Profile(**rest) == whole else options
    return options


def _profile_option(whole: Options, changes: Options) -> Option:
    return _ProfileOption("profile", None, tuple(whole.items()), tuple(changes.items()))
