"""What the solver did. Vertex numbers refer to the `problem` of the same record."""

from dataclasses import dataclass, field
from fractions import Fraction

from kcenter_exact.solvers.linear.candidates import Candidate
from kcenter_exact.solvers.linear.components import BigComponent
from kcenter_exact.solvers.linear.direction import Direction
from kcenter_exact.solvers.linear.pairing import Pair
from kcenter_exact.solvers.linear.referee import Bracket, Comparison
from kcenter_exact.solvers.problem import Problem


@dataclass
class Round:
    """One pass through Algorithms 1 to 3. A tie ends it early, and sets `radius`.

    The `problem` is cut into `candidates`, and one is the big `component`. The `direction` to its
    center leads to `pairs`, and so to the `pruned` vertices. `comparisons` are those with r*.
    `calls` are the recursive runs, one for each comparison that has both a subproblem and a radius.
    `steps` includes theirs. `bracket` is the one with which the round began, if one is kept.
    """

    problem: Problem
    candidates: list[Candidate] = field(default_factory=list)
    comparisons: list[Comparison] = field(default_factory=list)
    calls: list["Run"] = field(default_factory=list)
    component: BigComponent | None = None
    direction: Direction | None = None
    pairs: list[Pair] = field(default_factory=list)
    pruned: list[int] = field(default_factory=list)
    radius: Fraction | None = None
    steps: int = 0
    bracket: Bracket | None = None


@dataclass(frozen=True)
class Run:
    """One run of Algorithm 4, which took `problem` down to `remainder` and found its `radius`.

    `rounds` is empty unless they were recorded. `steps` counts the work as Lemma 5.2 does.
    """

    problem: Problem
    radius: Fraction
    rounds: list[Round]
    remainder: Problem
    steps: int

    @property
    def depth(self) -> int:
        """How deep the recorded recursive calls go."""
        return max((1 + call.depth for played in self.rounds for call in played.calls), default=0)
