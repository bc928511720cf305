"""Comparisons with the optimal radius r*, which the solver makes long before it knows r*."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from kcenter_exact.solvers.feasibility import Side, compare, is_beatable, is_feasible
from kcenter_exact.solvers.linear.meter import spend
from kcenter_exact.solvers.problem import Problem

Purpose: TypeAlias = Literal["candidate", "branch", "median"]


class Solved(Exception):
    """A comparison hit r* exactly, so the solver is done, wherever it stands (errata 2, 9)."""

    def __init__(self, radius: Fraction) -> None:
        self.radius = radius


class Bracket(NamedTuple):
    """What is known so far: low < r* < high. None stands for no upper bound."""

    low: Fraction = Fraction(0)
    high: Fraction | None = None

    def holds(self, radius: Fraction) -> bool:
        """Does the `radius` lie strictly inside?"""
        return self.low < radius and (self.high is None or radius < self.high)

    def narrowed(self, radius: Fraction, is_above: bool) -> "Bracket":
        """Return what is known once it is settled whether the `radius` `is_above` r*."""
        if not self.holds(radius):
            return self
        return Bracket(self.low, radius) if is_above else Bracket(radius, self.high)

    def inner_radius(self) -> Fraction:
        return self.low + 1 if self.high is None else (self.low + self.high) / 2


class Comparison(NamedTuple):
    """One question and its answer.

    As the `purpose` says, `subject` is a candidate's index, a branch's first vertex, or a median's
    index. The `radius` lies on this `side` of r*, and is None if the bracket answered for a
    `subproblem`. `tested` says that a feasibility test ran.
    """

    purpose: Purpose
    subject: int
    radius: Fraction | None
    side: Side
    tested: bool
    subproblem: Problem | None = None


@dataclass
class Referee:
    """Answers "is this above r*?" for a problem with r* > 0, and raises `Solved` on a tie.

    `recurse` returns the optimal radius of a subproblem, given a bracket around that radius. With
    `use_bracket`, earlier answers spare later tests and recursive calls (Lemma 5.1). Each
    question and its answer are added to `comparisons`.
    """

    problem: Problem
    recurse: Callable[[Problem, Bracket], Fraction]
    bracket: Bracket = field(default_factory=Bracket)
    use_bracket: bool = True
    comparisons: list[Comparison] = field(default_factory=list)

    def exceeds(
        self, radius: Fraction, purpose: Purpose, subject: int, source: Problem | None = None
    ) -> bool:
        """Is this radius above r*? `purpose`, `subject` and `source` go into its `Comparison`."""
        tested = not self.use_bracket or self.bracket.holds(radius)
        if tested:
            side = compare(self.problem, radius)
            spend(len(self.problem) * (1 if side is Side.BELOW else 2))
        else:
            side = Side.BELOW if radius <= self.bracket.low else Side.ABOVE
        self.comparisons.append(Comparison(purpose, subject, radius, side, tested, source))
        if side is Side.AT:
            raise Solved(radius)
        self.bracket = self.bracket.narrowed(radius, side is Side.ABOVE)
        return side is Side.ABOVE

    def optimum_exceeds(self, subproblem: Problem, purpose: Purpose, subject: int) -> bool:
        """Is this subproblem's optimum above r*? `purpose` and `subject` are as for `exceeds`."""
        if not self.use_bracket:
            return self.exceeds(self.recurse(subproblem, Bracket()), purpose, subject, subproblem)
        side = self._side_by_bracket(subproblem)
        if side is None:
            radius = self.recurse(subproblem, self.bracket)
            return self.exceeds(radius, purpose, subject, subproblem)
        self.comparisons.append(Comparison(purpose, subject, None, side, False, subproblem))
        return side is Side.ABOVE

    def _side_by_bracket(self, subproblem: Problem) -> Side | None:
        low, high = self.bracket
        if high is not None:
            spend(len(subproblem))
            if not is_beatable(subproblem, high):
                return Side.ABOVE
        spend(len(subproblem))
        return Side.BELOW if is_feasible(subproblem, low) else None
