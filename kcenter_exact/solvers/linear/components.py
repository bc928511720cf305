"""Algorithm 2: find a big-component (Section 3.2; proofs_notes/03-big-components.md)."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from kcenter_exact.solvers.linear.candidates import Candidate
from kcenter_exact.solvers.linear.pruning import subproblem
from kcenter_exact.solvers.linear.referee import Referee
from kcenter_exact.solvers.problem import Problem


class Kind(Enum):
    """Why a candidate is big, at the optimal radius."""

    TYPE_A = "type-a"
    """The old centers serve all of it."""
    TYPE_B = "type-b"
    """One new center serves all of it that the old ones do not; found by Step 3a."""
    LAST = "last"
    """Also type-b: the rejected candidates tie up all new centers but one."""


@dataclass(frozen=True)
class BigComponent:
    """The `candidate` B that is big, its `kind`, and those that were `rejected` before it."""

    candidate: Candidate
    kind: Kind
    rejected: tuple[Candidate, ...]


def big_component(
    problem: Problem, candidates: Sequence[Candidate], referee: Referee
) -> BigComponent:
    """Return the first candidate that proves to be big (Algorithm 2, repaired; Theorem 3.3).

    A candidate is rejected if the centers allotted to its closure Ĉ_j cannot serve Ĉ_j within r*.
    That ties them up there. At most k − 1 candidates are rejected. The last component replaces
    Steps 3b and 4 (erratum 3). The `referee` compares radii with the r* of the `problem`.
    """
    rejected: list[Candidate] = []
    while True:
        candidate = candidates[len(rejected)]
        if not candidate.has_old_center and allotted_centers(rejected) == problem.p - 1:
            return BigComponent(candidate, Kind.LAST, tuple(rejected))
        closure = closure_problem(problem, candidate, rejected)
        if not referee.optimum_exceeds(closure, "candidate", len(rejected)):
            kind = Kind.TYPE_A if candidate.has_old_center else Kind.TYPE_B
            return BigComponent(candidate, kind, tuple(rejected))
        rejected.append(candidate)


def closure_problem(
    problem: Problem, candidate: Candidate, earlier: Sequence[Candidate]
) -> Problem:
    """Return the (p_j, Ŝ_j)-center problem on Ĉ_j (Algorithm 2, Steps 2 and 3).

    The `candidate` is C_j, and `earlier` holds C_1 to C_(j − 1).
    """
    inside = [other for other in earlier if other.closure.start in candidate.closure]
    return subproblem(problem, candidate.closure, allotted_centers([*inside, candidate]))


def allotted_centers(candidates: Sequence[Candidate]) -> int:
    """Each candidate without an old center is allotted one new center."""
    return sum(not candidate.has_old_center for candidate in candidates)
