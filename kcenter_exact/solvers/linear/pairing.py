"""Algorithm 3, Steps 1, 5 and 6: choose the vertices to prune (proofs_notes/04-pruning.md)."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from kcenter_exact.core.rationals import Rational
from kcenter_exact.solvers.linear.median import median
from kcenter_exact.solvers.linear.meter import spend
from kcenter_exact.solvers.linear.referee import Bracket, Referee
from kcenter_exact.solvers.problem import Place, Problem

MEDIAN_TESTS = 3
"""The paper makes one test, but with old centers a pair has three radii at which it can turn."""


class Pair(NamedTuple):
    """The demands `a` and `b`, and the `turning_radii` at which their order can change.

    The `loser` can be pruned. It is None while the order at r* is not known.
    """

    a: int
    b: int
    turning_radii: tuple[Fraction, ...]
    loser: int | None = None


def all_but_farthest(problem: Problem, demands: Sequence[int]) -> list[int]:
    """Return what to prune from a type-a component: all but v_far (Step 1, Lemma 4.2).

    Of its `demands`, v_far is the one that the old centers of the `problem` serve worst.
    """
    spend(len(demands))
    farthest = max(demands, key=problem.caps)
    return [vertex for vertex in demands if vertex != farthest]


def crossing_radius(
    weight_a: Rational, distance_a: Rational, weight_b: Rational, distance_b: Rational
) -> Fraction:
    """Return the r_i at which the balls of two unequal weights reach equally far past a vertex.

    It is the paper's w(a)·(l(a, v_c) + t_i). Equal weights have none (erratum 7).
    """
    return Fraction(weight_a * weight_b * (distance_b - distance_a), weight_a - weight_b)


def settle_pairs(problem: Problem, rest: Sequence[int], gate: int, referee: Referee) -> list[Pair]:
    """Pair V_rest, and in at least 5/8 of the pairs find a vertex to prune (Lemmas 4.3 and 4.5).

    `rest` is V_rest, and `gate` is the vertex through which the other vertices of the `problem` see
    it. The loser of a pair is the one that an old center serves, or else the one whose ball reaches
    further past the gate. The `referee` compares medians with r*.
    """
    spend(len(problem))
    distance = problem.distances([Place(gate)])
    pairs = [
        Pair(a, b, _turning_radii(problem, distance, a, b))
        for a, b in zip(rest[::2], rest[1::2], strict=False)
    ]
    bracket = _test_medians([radius for pair in pairs for radius in pair.turning_radii], referee)
    radius = bracket.inner_radius()  # orders a settled pair just as r* does

    def slack(vertex: int) -> tuple[bool, Fraction]:
        is_served = any(cap < radius for cap in problem.caps(vertex))
        return is_served, radius / problem.weight[vertex] - distance[vertex]

    return [
        pair
        if any(map(bracket.holds, pair.turning_radii))
        else pair._replace(loser=max(pair.a, pair.b, key=slack))
        for pair in pairs
    ]


def _turning_radii(
    problem: Problem, distance: Sequence[Rational], a: int, b: int
) -> tuple[Fraction, ...]:
    radii = [Fraction(cap) for cap in problem.caps(a) + problem.caps(b)]
    if problem.weight[a] != problem.weight[b]:
        radii.append(
            crossing_radius(problem.weight[a], distance[a], problem.weight[b], distance[b])
        )
    return tuple(radii)


def _test_medians(radii: list[Fraction], referee: Referee) -> Bracket:
    """Return a bracket around r* that holds at most an eighth of the radii."""
    bracket = referee.bracket if referee.use_bracket else Bracket()
    for index in range(MEDIAN_TESTS):
        spend(len(radii))
        radii = [radius for radius in radii if bracket.holds(radius)]
        if not radii:
            break
        middle = median(radii)
        bracket = bracket.narrowed(middle, referee.exceeds(middle, "median", index))
    return bracket
