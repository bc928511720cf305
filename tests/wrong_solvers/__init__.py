"""Plausibly wrong solvers, each with a profile that admits its fault. All must be caught."""

from collections.abc import Callable
from typing import NamedTuple

from kcenter_exact import Instance, Tree, solve
from kcenter_exact.study.as_printed import run_as_printed
from kcenter_exact.vectors import Profile
from tests.wrong_solvers import slips

# The two overflow profiles are the hard kind: only long, heavy paths go past the limit.
PROFILES = {
    "default": Profile(),
    "existing": Profile(existing_count="0..3"),
    "past 32 bits": Profile(weight_range="1..1000", length_range="1..100"),
    "past 64 bits": Profile(weight_range="1..1e6", length_range="1..5e5"),
    "wide": Profile(weight_range="1..1e9", length_range="1..1e9"),
    "deep": Profile(vertices="1..1200"),
}


class WrongSolver(NamedTuple):
    fault: str
    solve: Callable
    profile: str = "default"
    shrinks_to_eight: bool = True


def library(edges, weights, k, existing):
    """A right solver that is quick on large trees."""
    return solve(Tree.from_edges(edges, weights), k, existing)


def recursive(edges, weights, k, existing):
    around = {vertex: [] for vertex in weights}
    for u, v, length in edges:
        around[u].append((v, length))
        around[v].append((u, length))
    rooted = []

    def descend(vertex, parent, depth):
        if depth > 1000:  # Python's usual limit, which test tools raise
            raise RecursionError
        for child, length in around[vertex]:
            if child != parent:
                rooted.append((vertex, child, length))
                descend(child, vertex, depth + 1)

    descend(1, None, 0)
    return library(rooted, weights, k, existing)


def as_printed(edges, weights, k, existing):
    run = run_as_printed(Instance(Tree.from_edges(edges, weights), k, existing))
    if run.radius is None:
        raise RuntimeError(run.stopped)
    return run.radius


def as_printed_with_fallback(edges, weights, k, existing):
    """Where the text gives no way on, fall back on a right method: only silent faults remain."""
    run = run_as_printed(Instance(Tree.from_edges(edges, weights), k, existing))
    return run.true_radius if run.radius is None else run.radius


WRONG_SOLVERS = [
    WrongSolver("floats compared at ties", slips.FloatsAtTies.solve),
    WrongSolver("floats compared with an epsilon", slips.Epsilon.solve, "wide"),
    WrongSolver("candidate radii keyed by double", slips.CandidatesKeyedByDouble.solve, "wide"),
    WrongSolver("32-bit overflow", slips.Overflow32.solve, "past 32 bits", False),
    WrongSolver("64-bit overflow", slips.Overflow64.solve, "past 64 bits", False),
    WrongSolver("32-bit overflow, wide ranges", slips.Overflow32.solve, "wide"),
    WrongSolver("64-bit overflow, wide ranges", slips.Overflow64.solve, "wide"),
    WrongSolver("search bound too low", slips.LowBound.solve),
    WrongSolver("weights ignored", slips.WeightsIgnored.solve),
    WrongSolver("centers on vertices only", slips.VerticesOnly.solve),
    WrongSolver("< for ≤", slips.Strict.solve),
    WrongSolver("root forgotten", slips.RootForgotten.solve),
    WrongSolver("an existing center dropped", slips.ExistingDropped.solve, "existing"),
    WrongSolver("existing centers give no radii", slips.ExistingRadiiMissed.solve, "existing"),
    WrongSolver("k = 0 taken as 1", slips.AtLeastOneCenter.solve, "existing"),
    WrongSolver("division by a zero weight", slips.ZeroWeightDivides.solve),
    WrongSolver("zero weight taken as 1", slips.ZeroWeightIsOne.solve),
    WrongSolver("zero length taken as no edge", slips.ZeroLengthIsNoEdge.solve),
    WrongSolver("radius 0 is no candidate", slips.RadiusZeroMissed.solve),
    WrongSolver("edges assumed to come parents first", slips.ParentsFirst.solve),
    WrongSolver("offsets from the wrong end", slips.OffsetFromWrongEnd.solve),
    WrongSolver("recursion overflow", recursive, "deep", False),
    WrongSolver("the paper as printed", as_printed, "default", False),
    WrongSolver("the same, right where it is stuck", as_printed_with_fallback, "default", False),
]
