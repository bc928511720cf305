"""Test a solver from Python."""

import numbers
import os
import traceback
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from kcenter_exact.contest import (
    COUNT_AND_POINTS,
    RADIUS_AND_POINTS,
    Case,
    Profile,
    profile_or_default,
    shifted,
)
from kcenter_exact.core.files import FilePath
from kcenter_exact.core.model import Cover, Solution
from kcenter_exact.core.rationals import Number, fraction_text, signed
from kcenter_exact.core.tree import EdgePoint
from kcenter_exact.errors import InputError, quote
from kcenter_exact.harness.campaign import Campaign, Subject, run_trials
from kcenter_exact.harness.failures import first_failure
from kcenter_exact.harness.hints import advised, in_python
from kcenter_exact.harness.process import DEFAULT_TIMEOUT, Program
from kcenter_exact.harness.reports import describe, tally
from kcenter_exact.harness.verdicts import KEPT_TEXT, Fault, Reply, rules_of
from kcenter_exact.vectors import DEFAULT_COUNT, GENERATOR, Plan

_Edges: TypeAlias = list[tuple[int, int, int]]
Solver: TypeAlias = (
    Callable[[_Edges, dict[int, int], int, list[int]], object]
    | Callable[[_Edges, dict[int, int], int, list[int], list[int]], object]
)


def check_solver(
    solver: Solver | Sequence[FilePath],
    profile: Profile | None = None,
    *,
    seed: int = 0,
    count: int = DEFAULT_COUNT,
    generator: int = GENERATOR,
    tolerance: Number = 0,
    timeout: float = DEFAULT_TIMEOUT,
    stack: int | None = None,
    executor: Executor | None = None,
) -> None:
    """Test a solver, and raise `AssertionError` with a shrunk failing input if it is wrong.

    A function is called as `solver(edges, weights, k, existing)`, with a list of `(u, v, length)`,
    a dict by vertex, an int and a list; the vertices are 1 to n. It returns the radius,
    `(radius, centers)` or a `Solution`. A center is a vertex or `(u, v, offset)`.

    Where the profile asks for a cover, the radius takes the place of k, and the function returns
    the count, `(count, centers)` or a `Cover`. Where it lists sites, they are a fifth argument.

    A list such as `["./a.out"]` is a program that reads the profile's layout. Only a program has a
    `timeout` and a `stack`, in MB. The `executor` generates and tries the vectors; shrinking runs
    here.

    Raises `InputError` for bad arguments.

    >>> def half_the_span(edges, weights, k, existing):
    ...     return sum(length for _, _, length in edges) / 2
    >>> check_solver(half_the_span, Profile(vertices="1..3", centers=1, weight_range=1), count=30)
    """
    __tracebackhide__ = True  # pytest then points at the caller
    subject, margin = as_subject(solver, timeout, stack), rules_of({"tolerance": tolerance})
    profile = profile_or_default(profile)
    profile = for_a_function(profile) if callable(solver) else profile
    campaign = Campaign.generated(Plan(seed, profile, generator), count)
    trials = run_trials(subject, campaign, margin, executor)
    if failure := first_failure(subject, campaign, trials, margin):
        failure, hints = advised(subject, campaign, trials, failure, margin)
        lines = [tally(campaign, trials), describe(profile, failure, map(in_python, hints))]
        if callable(solver):
            name = getattr(solver, "__name__", "solver")
            lines.append(f"Replay: {name}{_arguments(profile, *failure.vector.cases)}")
        if failure.interruption:
            failure.interruption.add_note("\n".join(lines))
        raise failure.interruption or AssertionError("\n".join(lines))


def for_a_function(profile: Profile) -> Profile:
    """A function gets one case at a time, and may return centers or not."""
    answer = COUNT_AND_POINTS if profile.radius_range else RADIUS_AND_POINTS
    return replace(profile, layout=replace(profile.layout, several=False), answer=answer)


def as_subject(
    solver: Solver | Sequence[FilePath], timeout: float = DEFAULT_TIMEOUT, stack: int | None = None
) -> Subject:
    if callable(solver):
        return partial(_call, solver)
    words = solver if isinstance(solver, list | tuple) else []
    if not words or not all(isinstance(word, str | os.PathLike) for word in words):
        raise InputError(f"expected a function or a list like ['./a.out'], not {quote(solver)}")
    return Program([os.fspath(word) for word in words], timeout, stack)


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
        return Reply(_as_output(solver(*_arguments(profile, *cases))))
    except (Exception, SystemExit) as error:
        frames = error.__traceback__ and error.__traceback__.tb_next
        lines = traceback.format_exception(type(error), error, frames)
        cause = traceback.format_exception_only(error)[0].strip()[:KEPT_TEXT]
        return Reply("", "".join(lines)[-KEPT_TEXT:], Fault("crash", cause))


def _as_output(answer: object) -> str:
    """Write what a function returned as a program would have printed it."""
    match answer:
        case Cover(_, centers):
            return _as_output((len(centers), centers))
        case Solution(number, points) | (number, Iterable() as points):
            return "\n".join(map(_as_line, [number, *points]))
    return _as_line(answer)


def _as_line(value: object) -> str:
    match value:
        case EdgePoint(u, v, offset) | (u, v, offset):
            return " ".join(map(_as_line, (u, v, offset)))
        case numbers.Rational() if not isinstance(value, bool):
            return fraction_text(signed(value))
    return str(value)
