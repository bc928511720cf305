"""What `kcenter explain` knows about a run, in the user's names."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from kcenter_exact.core.model import Instance, Solution
from kcenter_exact.core.rationals import Rational
from kcenter_exact.core.tree import Point, Vertex
from kcenter_exact.solvers.feasibility import Side
from kcenter_exact.solvers.linear import Bracket, Kind
from kcenter_exact.solvers.linear.referee import Purpose

Ending: TypeAlias = Literal["base-case", "tie", "no-new-centers", "radius-zero"]


class Stage(NamedTuple):
    """What is left of the tree: its `points`, among which the `demands` have weight."""

    points: tuple[Point, ...]
    demands: tuple[Vertex, ...]


class Candidate(NamedTuple):
    """`closure` has the numbers, from 1, of this candidate and of those that hang below it."""

    exit: Point
    points: tuple[Point, ...]
    demands: tuple[Vertex, ...]
    has_existing_center: bool
    closure: tuple[int, ...]


class Comparison(NamedTuple):
    """The `subject` is a candidate's or median's number, from 1, or a branch's first point.

    `centers` is how many new centers the candidate or branch was given. `call` is the recursive
    call, if there was one and calls were asked for.
    """

    purpose: Purpose
    subject: Point
    centers: int | None
    radius: Fraction | None
    side: Side
    recursive_call: bool
    answered_by: Literal["test", "bracket"]
    call: "Run | None"


class Component(NamedTuple):
    """The number of the big candidate; all before it were rejected."""

    candidate: int
    kind: Kind


class Direction(NamedTuple):
    toward: Point
    rest: tuple[Vertex, ...]


class Pair(NamedTuple):
    a: Vertex
    b: Vertex
    turning_radii: tuple[Fraction, ...]
    loser: Vertex | None


class Pruned(NamedTuple):
    deleted: tuple[Vertex, ...] = ()
    spliced: tuple[Vertex, ...] = ()
    flagged: tuple[Vertex, ...] = ()

    @property
    def vertices(self) -> tuple[Vertex, ...]:
        return self.deleted + self.spliced + self.flagged


class Bound(NamedTuple):
    """A count beside the limit that is proven for it."""

    name: str
    actual: int
    relation: Literal[">=", "<="]
    formula: str
    limit: Rational

    @property
    def holds(self) -> bool:
        return self.actual >= self.limit if self.relation == ">=" else self.actual <= self.limit


@dataclass(frozen=True)
class Round:
    """`stage` and `bracket` are as the round finds them. A `tie` leaves later steps empty."""

    stage: Stage
    bracket: Bracket | None
    candidates: list[Candidate]
    comparisons: list[Comparison]
    component: Component | None
    centroid: Point | None
    direction: Direction | None
    pairs: list[Pair]
    pruned: Pruned
    tie: Fraction | None
    bounds: list[Bound]


@dataclass(frozen=True)
class Run:
    """One run of Algorithm 4, outermost or recursive. `existing` has each center once."""

    p: int
    existing: tuple[Point, ...]
    rounds: list[Round]
    ending: Ending
    remainder: Stage
    radius: Fraction

    @property
    def k(self) -> int:
        return self.p + len(self.existing)

    @property
    def demands(self) -> tuple[Vertex, ...]:
        """Those with which the run begins."""
        return (self.rounds[0].stage if self.rounds else self.remainder).demands


@dataclass(frozen=True)
class Explanation(Run):
    """The outermost run. `set_aside` is the vertices that are no demand."""

    instance: Instance
    set_aside: tuple[Vertex, ...]
    solution: Solution
