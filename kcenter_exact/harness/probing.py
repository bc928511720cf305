"""Small, plain vectors, which show whether a program reads and answers as a profile says."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice
from typing import NamedTuple

from kcenter_exact.contest import Case, Profile, program_input
from kcenter_exact.core.model import Cover
from kcenter_exact.core.rationals import Rational
from kcenter_exact.harness.campaign import Campaign, Subject, Trial, judged
from kcenter_exact.harness.habits import top_down
from kcenter_exact.harness.process import Program
from kcenter_exact.harness.readings import Reading
from kcenter_exact.harness.verdicts import Reply, Rules
from kcenter_exact.vectors import (
    Plan,
    Rng,
    SolvedCase,
    Vector,
    admits,
    certified,
    conformed,
    has_an_answer,
    sizes,
)

PLAIN_VECTORS = 16

_SIZES = (7, 10, 5, 13, 8, 16, 6, 11, 4, 19, 9, 22)
_DRAWS, _MOST_SOLVED = 300, 60
_MOST_WITH_ONE_ANSWER = 4  # so that a program cannot be mostly right by printing one number
_MOST_HANGS = 2
_MOST_RIVALS = 2
_SMALL_STACK = 16  # MB: a tree read in the wrong layout often has a cycle to recurse on


class Score(NamedTuple):
    """How many plain vectors a program got right, those that it missed, and on how many it hung."""

    hits: int
    missed: list[Vector]
    hangs: int

    @property
    def may_pass(self) -> bool:
        """One hang shows nothing, since these runs get little time and the machine may be busy."""
        return len(self.missed) == self.hangs < _MOST_HANGS

    @property
    def is_mostly_right(self) -> bool:
        return self.hits >= max(len(self.missed), _MOST_HANGS + 1) or not self.missed


class Prober:
    """Runs a program on plain vectors. Profiles that write the same input share one run."""

    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        self.replies: dict[object, Reply] = {}

    def score(
        self,
        profile: Profile,
        rules: Rules,
        arrange: Callable[[Case], Case | None] = lambda case: case,
        most_misses: int = PLAIN_VECTORS // 2,
    ) -> Score:
        """Stop once the program has hung twice, or has missed more than `most_misses` otherwise."""
        hits, missed, hangs = 0, [], 0
        for vector in islice(plain_vectors(profile, arrange), PLAIN_VECTORS):
            fault = judged(self._reply(profile, vector.cases), profile, vector.parts, rules).fault
            if not fault:
                hits += 1
                continue
            missed.append(vector)
            hangs += fault.verdict == "time-out"
            if len(missed) - hangs > most_misses or hangs == _MOST_HANGS:
                break
        return Score(hits, sorted(missed, key=lambda vector: vector.size), hangs)

    def _reply(self, profile: Profile, cases: Sequence[Case]) -> Reply:
        arguments = profile.layout.argument and (cases[0].k, cases[0].radius)
        files = profile.input_file, profile.output_file
        key = program_input(profile, cases), arguments, files
        if key not in self.replies:
            self.replies[key] = self.subject(profile, cases)
        return self.replies[key]


def other_problems(reading: Reading, others: Sequence[Reading]) -> list[Reading]:
    """Return a few of the others that are near to a reading, and have other answers than it."""
    found, seen = list[Reading](), {_answers(reading)}
    for other in others:
        is_near = other.oddness <= reading.oddness + 1 or other.has_the_form_of(reading)
        if is_near and len(found) < _MOST_RIVALS and (answers := _answers(other)) not in seen:
            seen.add(answers)
            found.append(other)
    return found


def _answers(reading: Reading) -> tuple[str, ...]:
    """Return the plain inputs of a reading, each with its optimum."""
    profile, vectors = reading.profile, islice(plain_vectors(reading.profile), PLAIN_VECTORS)
    return tuple(f"{program_input(profile, v.cases)}{_optimum(v.parts[0])}" for v in vectors)


def _optimum(part: SolvedCase) -> Rational:
    return len(part.answer.centers) if isinstance(part.answer, Cover) else part.answer.radius


def hasty(program: Program, usual: Trial) -> Program:
    """Return the program with so little time and stack that a misread input costs little."""
    timeout, time_limit = 1 + 10 * usual.seconds, 0.05 + 3 * usual.reply.seconds
    return replace(
        program,
        timeout=min(program.timeout, 1 if usual.timed_out else timeout),
        time_limit=min(program.time_limit or time_limit, time_limit),
        stack=min(program.stack or _SMALL_STACK, _SMALL_STACK),
    )


def plain_vectors(
    profile: Profile, arrange: Callable[[Case], Case | None] = lambda case: case
) -> Iterator[Vector]:
    """Yield vectors without corners, whose edges are listed from the top down."""
    seen = Counter[object]()
    for number in range(_DRAWS):
        if seen.total() == _MOST_SOLVED:
            break
        case = arrange(conformed(profile, _plain_case(profile, number)))
        if case and admits(profile, case) and has_an_answer(case):
            part = certified(case)
            seen[_optimum(part)] += 1
            if seen[_optimum(part)] <= _MOST_WITH_ONE_ANSWER:
                yield Vector(f"plain-{number + 1}", ("plain",), (part,))
    if not seen:  # the profile rules out all that is plain
        yield from (make() for make in Campaign.generated(Plan(0, profile), PLAIN_VECTORS).vectors)


def _plain_case(profile: Profile, number: int) -> Case:
    """Fit a tree to a profile. It has the same k or r in every profile that allows that value."""
    tree = _plain_tree(number, sizes(profile).clamp(_SIZES[number % len(_SIZES)]))
    weights = tree.weights
    if profile.weight_range == (0, 1):
        weights = tuple(2 - weight for weight in weights)
    case = tree.with_weights(profile.weight_range.clamp_all(weights))
    case = case.with_lengths(profile.length_range.clamp_all(case.lengths))
    existing = (*tree.existing, *range(tree.size, 0, -1))
    case = case._replace(
        existing=tuple(dict.fromkeys(existing))[: profile.existing_count.clamp(1)],
        sites=tree.sites if profile.sites == "listed" else profile.sites,
    )
    if profile.radius_range is None:
        return case._replace(k=profile.centers.clamp(tree.k))
    return case._replace(k=0, radius=profile.radius_range.clamp(tree.k))


@cache
def _plain_tree(number: int, size: int) -> Case:
    rng = Rng.streamed(f"plain/{number}")
    reach = rng.pick([2, 3, size])
    edges = [
        (rng.between(max(1, child - reach), child - 1), child, rng.pick([1, 1, 2, 3]))
        for child in range(2, size + 1)
    ]
    tree = top_down(Case.from_edges([rng.pick([1, 1, 2]) for _ in range(size)], edges))
    sites = tuple(vertex for vertex in range(1, size + 1) if vertex <= 3 or not rng.one_in(3))
    existing = rng.pick([tree.us[len(tree.us) // 2]] if edges else [1])
    return tree._replace(k=rng.pick([1, 1, 2, 2, 3]), existing=(existing,), sites=sites)
