"""Corners that a statement may rule out, such as a weight of 0 or k = n."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from kcenter_exact.contest import Case, Options, Profile, changed
from kcenter_exact.errors import InputError
from kcenter_exact.harness.campaign import Campaign, Subject, passes, run_trials
from kcenter_exact.harness.samples import as_flags, with_small_trees
from kcenter_exact.harness.verdicts import Rules
from kcenter_exact.vectors import Plan, admits, conformed, has_an_answer

_SAMPLE = 12


class _Corner(NamedTuple):
    """`options` rule it out, and `without` returns the nearest case that lacks it."""

    name: str
    options: Options
    without: Callable[[Case], Case]


def corner_hints(
    subject: Subject, profile: Profile, tolerance: Rules, cases: Sequence[Case]
) -> list[str]:
    """Name the corners without which the cases pass, unless the program fails far from any too."""

    def passes_with(change: Callable[[Case], Case]) -> bool | None:
        others = [conformed(profile, change(case)) for case in cases]
        is_fair = all(admits(profile, case) and has_an_answer(case) for case in others)
        is_new = others != list(cases)
        return passes(subject, profile, tolerance, others) if is_fair and is_new else None

    corners = list(_corners(profile))
    found = {corner.name: corner for corner in corners if passes_with(corner.without)}
    if found.keys() >= {"a lone vertex", "k = n"}:  # two vertices with two centers tell which
        with_two = passes_with(lambda case: _grown(profile, case)._replace(k=case.k + 1))
        del found["a lone vertex" if with_two is False else "k = n"]
    if found.keys() >= {"a tree without weight", "a weight of 0"}:  # and so do a 0 and a 1
        mixed = passes_with(lambda case: _with_a_demand(_grown(profile, case)))
        del found["a tree without weight" if mixed is False else "a weight of 0"]
    if not found:
        return []
    campaign = Campaign.generated(Plan(0, with_small_trees(_ruling_out(profile, corners))), _SAMPLE)
    if run_trials(subject, campaign, tolerance)[-1].reply.fault:
        return []
    return [
        f"If the program need not accept {name}, use {as_flags(options)}"
        for name, options, _ in found.values()
    ]


def _corners(profile: Profile) -> Iterator[_Corner]:
    def from_one(name: str) -> Options:
        span = getattr(profile, name)
        return {name: str(span._replace(low=max(1, span.low)))}

    def grown_if(is_corner: Callable[[Case], bool], case: Case) -> Case:
        return _grown(profile, case) if is_corner(case) else case

    yield _Corner("a tree without weight", {"require": "demands > 0"}, _with_a_demand)
    yield _Corner("a weight of 0", from_one("weight_range"), _without_zero_weights)
    yield _Corner("a length of 0", from_one("length_range"), _without_zero_lengths)
    two = {"vertices": str(profile.vertices._replace(low=max(2, profile.vertices.low)))}
    yield _Corner("a lone vertex", two, partial(grown_if, lambda case: case.size == 1))
    if profile.radius_range is not None:
        yield _Corner("r = 0", from_one("radius_range"), lambda c: c._replace(radius=c.radius or 1))
        return
    yield _Corner("k = 0", from_one("centers"), lambda case: case._replace(k=case.k or 1))
    yield _Corner("k = n", {"require": "k < n"}, partial(grown_if, lambda c: c.k == c.size))


def _ruling_out(profile: Profile, corners: Sequence[_Corner]) -> Profile:
    """Rule out as many of the corners as leave some instance."""
    for _, options, _ in corners:
        with suppress(InputError):
            profile = changed(profile, options)
    return profile


def _with_a_demand(case: Case) -> Case:
    return case if any(case.weights) else case.with_weights([*case.weights[1:], 1])


def _without_zero_weights(case: Case) -> Case:
    return case.with_weights([weight or 1 for weight in case.weights])


def _without_zero_lengths(case: Case) -> Case:
    return case.with_lengths([length or 1 for length in case.lengths])


def _grown(profile: Profile, case: Case) -> Case:
    """Add a twin of vertex 1 beside it."""
    edges = (*case.edges, (1, case.size + 1, profile.length_range.clamp(1)))
    sites = (*case.listed, case.size + 1) if case.listed else case.sites
    return case._replace(weights=case.weights + case.weights[:1], sites=sites).with_edges(edges)
