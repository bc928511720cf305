"""The choices that the text leaves, and what a run did. Records give vertices by name."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from kcenter_exact.core.rationals import fraction_text
from kcenter_exact.core.tree import Point, Vertex
from kcenter_exact.solvers.problem import Place, Problem

Pairing: TypeAlias = Callable[[Sequence[Vertex]], Iterable[Vertex]]
WhichCenters: TypeAlias = Literal["fewest-far", "greedy"]
Step6: TypeAlias = Literal["instruction", "reason"]
Subproblems: TypeAlias = Literal["exact", "printed"]

Solver: TypeAlias = Callable[[Problem], tuple[Fraction, list[Place]]]
"""What the text calls "compute the (p, S)-center". It returns a radius and the new centers X."""


class Choices(NamedTuple):
    """What the text leaves to its reader; `run_as_printed` describes each."""

    n0: int | None
    pairing: Pairing
    centers: WhichCenters
    step6: Step6
    subproblems: Subproblems
    count_exit: bool


class Stuck(Exception):
    """The text gives no way to go on. The message names the step and the cause."""


class PrintedTrial(NamedTuple):
    """Step "3a" or "3b" of Algorithm 2 on one candidate. r_j is None where it is infinite."""

    step: str
    radius: Fraction | None
    feasible: bool


class PrintedPair(NamedTuple):
    """A pair of Step 5, with w(a) ≥ w(b), its t_i and its r_i. A negative t_i has no r_i."""

    a: Vertex
    b: Vertex
    t: Fraction
    radius: Fraction | None


@dataclass
class PrintedRound:
    """One pass through Algorithms 1 to 3. Steps that were not reached leave their fields empty.

    `problem` is the tree as the round found it. `radius_before` and `radius_after` are the true
    optimal radii of that tree and of the pruned one; the algorithm knows neither.

    Algorithm 1 gives the `candidates`. Algorithm 2 makes the `trials` and returns the `component`
    B. Algorithm 3 finds the `centroid` v_c, the `far_radius` r_far, the vertices `far` and `rest`
    (V_far and V_rest), the `pairs`, their `median` r_m and whether the `median_is_feasible`. It
    returns the vertices that are `pruned`.
    """

    problem: Problem = field(repr=False)
    radius_before: Fraction
    radius_after: Fraction
    candidates: list[tuple[Vertex, ...]] = field(default_factory=list)
    trials: list[PrintedTrial] = field(default_factory=list)
    component: tuple[Vertex, ...] = ()
    centroid: Vertex | None = None
    far_radius: Fraction | None = None
    far: tuple[Vertex, ...] = ()
    rest: tuple[Vertex, ...] = ()
    pairs: list[PrintedPair] = field(default_factory=list)
    median: Fraction | None = None
    median_is_feasible: bool | None = None
    pruned: tuple[Vertex, ...] = ()

    @property
    def demands(self) -> tuple[Vertex, ...]:
        """The vertices that were unpruned when the round began."""
        return self.names(self.problem.demands)

    @property
    def changes_radius(self) -> bool:
        """Whether pruning changed the optimal radius, which Lemma 6 says that it cannot."""
        return self.radius_after != self.radius_before

    def names(self, vertices: Iterable[int]) -> tuple[Vertex, ...]:
        """Return the names of `vertices`, which are numbers in `problem`, without pruned ones."""
        return tuple(self.problem.name[v] for v in vertices if self.problem.weight[v])


@dataclass(frozen=True)
class PrintedRun:
    """The printed algorithm's answer, beside the `true_radius`.

    `radius` and `centers` solve the last pruned tree, and `achieved` is the radius that those
    centers give the whole tree. If the text could not go on, `stopped` says why, there is no
    answer, and the last of the `rounds` is unfinished.
    """

    radius: Fraction | None
    true_radius: Fraction
    stopped: str | None
    centers: tuple[Point, ...]
    achieved: Fraction | None
    rounds: tuple[PrintedRound, ...] = field(repr=False)

    @property
    def first_wrong_round(self) -> int | None:
        """The number of the first round that changes the radius, counting from 1."""
        return next((i for i, played in enumerate(self.rounds, 1) if played.changes_radius), None)

    def __str__(self) -> str:
        truth = f"the true radius is {fraction_text(self.true_radius)}"
        if self.radius is None:
            return f"the printed algorithm stops ({self.stopped}); {truth}"
        return f"the printed algorithm returns {fraction_text(self.radius)}; {truth}"
