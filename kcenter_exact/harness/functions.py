"""Test a solver from Python."""

import os
import traceback
import warnings
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from fractions import Fraction
from functools import partial
from numbers import Real
from typing import TypeAlias

from kcenter_exact import checker
from kcenter_exact.contest import (
    COUNT_AND_POINTS,
    RADIUS_AND_POINTS,
    Case,
    Printed,
    Profile,
    profile_or_default,
    shifted,
)
from kcenter_exact.core.files import FilePath
from kcenter_exact.core.model import Cover, Solution
from kcenter_exact.core.rationals import Number, fraction_text, signed
from kcenter_exact.core.tree import EdgePoint
from kcenter_exact.errors import InputError, Option, quote
from kcenter_exact.harness.campaign import Campaign, Subject
from kcenter_exact.harness.hints import advised
from kcenter_exact.harness.misreadings import NO_CENTERS
from kcenter_exact.harness.outcomes import checked_no_centers, examine, with_notes
from kcenter_exact.harness.process import DEFAULT_TIMEOUT, Program, abridged, timeout_for
from kcenter_exact.harness.reports import Ratios, ratios_of, text_report
from kcenter_exact.harness.verdicts import KEPT_TEXT, Fault, Reply, rules_of
from kcenter_exact.vectors import DEFAULT_COUNT, GENERATOR, Plan

_Edges: TypeAlias = list[tuple[int, int, int]]
Solver: TypeAlias = (
    Callable[[_Edges, dict[int, int], int, list[int]], object]
    | Callable[[_Edges, dict[int, int], int, list[int], list[int]], object]
)


class _Default(int):
    """A number that the caller did not give."""


_USUAL_TIMEOUT = _Default(DEFAULT_TIMEOUT)


def check_solver(
    solver: Solver | Sequence[FilePath],
    profile: Profile | None = None,
    *,
    seed: int = 0,
    count: int = DEFAULT_COUNT,
    generator: int = GENERATOR,
    tolerance: Number = 0,
    ratio: Number | None = None,
    distinct: bool = False,
    find: str | None = None,
    timeout: float = _USUAL_TIMEOUT,
    time_limit: float | None = None,
    stack: int | None = None,
    executor: Executor | None = None,
) -> Ratios | None:
    """Test a solver, and raise `AssertionError` with a shrunk failing input if it is wrong.

    A function is called as `solver(edges, weights, k, existing)`, with a list of `(u, v, length)`,
    a dict by vertex, an int and a list; the vertices are 1 to n. It returns the radius, a list of
    centers, `(radius, centers)` or a `Solution`. A center is a vertex or `(u, v, offset)`.

    Where the profile asks for a cover, the radius takes the place of k, the count takes the place
    of the radius, and a `Cover` may be returned. Where it lists sites, they are a fifth argument.

    - `solver`: a function, or a command such as `["./a.out"]` that reads the profile's layout.
    - `profile`: the instances that the solver accepts.
    - `seed`, `count`, `generator`: which vectors are tried, and how many.
    - `tolerance`: the error allowed, as a multiple of max(1, radius).
    - `ratio`: how many times the optimum an answer may be, or "any". A pass then returns `Ratios`.
    - `distinct`: whether it is a fault to repeat a center. A pass without any centers warns.
    - `find`: a regular expression whose groups capture a program's answer among other text. If
      that has two readings, the `AssertionError` says UNDECIDED, and how to settle it.
    - `timeout`, `time_limit`: the seconds for one run of a program, on the clock and on the
      processor. The default timeout grows to ten times the time limit.
    - `stack`: a program's stack limit, in MB.
    - `executor`: generates and tries the vectors. Shrinking runs in the caller.

    Raises `InputError` for bad arguments.

    >>> def half_the_span(edges, weights, k, existing):
    ...     return sum(length for _, _, length in edges) / 2
    >>> check_solver(half_the_span, Profile(vertices="1..3", centers=1, weight_range=1), count=30)
    """
    __tracebackhide__ = True  # pytest then points at the caller
    if callable(solver) and time_limit is not None:
        raise InputError(Option("time_limit"), " is for a program: a function cannot be stopped")
    rules = rules_of({"tolerance": tolerance, "ratio": ratio, "distinct": distinct, "find": find})
    timeout = timeout_for(time_limit) if timeout is _USUAL_TIMEOUT else timeout
    subject, profile = as_subject(solver, timeout, stack, time_limit), profile_or_default(profile)
    profile = _for_a_function(profile) if callable(solver) else profile
    campaign = Campaign.generated(Plan(seed, profile, generator), count)
    outcome = examine(subject, campaign, rules, executor=executor)
    if outcome.failure and not outcome.failure.erratic:
        outcome = advised(subject, outcome, other_forms=True)
    report, finding = text_report(with_notes(subject, outcome), str), outcome.finding
    if finding and callable(solver):
        name = getattr(solver, "__name__", "solver")
        report += f"\nReplay: {name}{_arguments(profile, *finding.vector.cases)}"
    if finding and finding.interruption:
        finding.interruption.add_note(report)
        raise finding.interruption
    if outcome.result != "passed":
        raise AssertionError(report)
    if checked_no_centers(outcome):
        warnings.warn(str(NO_CENTERS), stacklevel=2)
    ratios = ratios_of(outcome)
    return ratios and replace(ratios, report=report)


def as_subject(
    solver: Solver | Sequence[FilePath],
    timeout: float = DEFAULT_TIMEOUT,
    stack: int | None = None,
    time_limit: float | None = None,
) -> Subject:
    if callable(solver):
        return partial(_call, solver)
    words = solver if isinstance(solver, list | tuple) else []
    if not words or not all(isinstance(word, str | os.PathLike) for word in words):
        raise InputError(f"expected a function or a list like ['./a.out'], not {quote(solver)}")
    return Program([os.fspath(word) for word in words], timeout, stack, time_limit)


def _for_a_function(profile: Profile) -> Profile:
    """A function gets one case at a time, and may return centers or not."""
    answer = COUNT_AND_POINTS if profile.radius_range else RADIUS_AND_POINTS
    return replace(profile, layout=replace(profile.layout, several=False), answer=answer)


def _arguments(profile: Profile, case: Case) -> tuple[object, ...]:
    first, shift = profile.first_vertex, profile.first_vertex - 1
    return (
        [(u + shift, v + shift, length) for u, v, length in case.edges],
        dict(enumerate(case.weights, first)),
        case.k if case.radius is None else case.radius,
        list(shifted(case.existing, shift)),
        *([list(shifted(case.listed, shift))] if case.listed else []),
    )


def _call(solver: Callable[..., object], profile: Profile, cases: Sequence[Case]) -> Reply:
    try:
        result = solver(*_arguments(profile, *cases))
        if isinstance(result, str):
            return Reply(result)
        numbers, centers = _taken_apart(result)  # a generator runs the solver's code only now
    except (Exception, SystemExit) as error:
        frames = error.__traceback__ and error.__traceback__.tb_next
        lines = traceback.format_exception(type(error), error, frames)
        cause = traceback.format_exception_only(error)[0].strip()[:KEPT_TEXT]
        return Reply("", abridged("".join(lines)), Fault("crash", cause))
    shown = "\n".join([*map(_shown, numbers), *([] if centers is None else [_shown(centers)])])
    try:
        return Reply(shown, answer=[_as_answer(profile, numbers, centers)])
    except InputError as error:
        return Reply(shown, fault=Fault("unreadable", str(error)))


def _taken_apart(result: object) -> tuple[list[object], list[object] | None]:
    """Return the number, in a list that is empty if there is none, and the centers or None."""
    match result:
        case Cover(_, centers):
            return [len(centers)], list(centers)
        case Solution(radius, centers):
            return [radius], list(centers)
        case (number, Iterable() as points) if _is_collection(points) and not _is_collection(
            number
        ):
            return [number], list(points)
        case Iterable() if _is_collection(result):
            return [], list(result)
    return [result], None


def _is_collection(value: object) -> bool:
    is_scalar = isinstance(value, str | bytes) or getattr(value, "ndim", None) == 0
    return isinstance(value, Iterable) and not is_scalar


def _as_answer(profile: Profile, numbers: list[object], centers: list[object] | None) -> Printed:
    """Raises `InputError` for a value of the wrong kind."""
    points = None if centers is None else [_as_point(c, profile.first_vertex) for c in centers]
    number = signed(_unwrapped(numbers[0])) if numbers else None
    if profile.radius_range is None:
        return Printed(radius=number, centers=points)
    if not isinstance(number, int | None):
        raise InputError(f"the count is a whole number, unlike {quote(numbers[0])}")
    return Printed(number_of_centers=number, centers=points)


def _as_point(center: object, first_vertex: int) -> checker.Point:
    def vertex(value: object) -> int:
        if isinstance(number := signed(_unwrapped(value)), int):
            return number + 1 - first_vertex
        raise InputError(f"a vertex is a whole number, unlike {quote(value)}")

    match center:
        case EdgePoint(u, v, offset) | (u, v, offset):
            return vertex(u), vertex(v), signed(_unwrapped(offset))
    if _is_collection(center):
        raise InputError(f"a center is a vertex or (u, v, offset), not {quote(center)}")
    return (vertex(center),)


def _unwrapped(value: object) -> object:
    """Array libraries have numbers of their own, which give up a plain one with `item`."""
    is_wrapped = getattr(value, "ndim", None) == 0 and not isinstance(value, Real)
    return value.item() if is_wrapped and hasattr(value, "item") else value


def _shown(value: object) -> str:
    match value:
        case list():
            return f"[{', '.join(map(_shown, value))}]"
        case EdgePoint(u, v, offset) | (u, v, offset):
            return f"({', '.join(map(_shown, (u, v, offset)))})"
        case int() | Fraction() if not isinstance(value, bool):
            return fraction_text(value)
    return str(value)
