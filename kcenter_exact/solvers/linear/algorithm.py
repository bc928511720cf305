"""Algorithm 4: prune round by round until the tree is small (proofs_notes/05-running-time.md)."""

from fractions import Fraction

from kcenter_exact.errors import InputError
from kcenter_exact.solvers import search
from kcenter_exact.solvers.feasibility import is_feasible
from kcenter_exact.solvers.linear.candidates import candidate_sequence
from kcenter_exact.solvers.linear.components import Kind, big_component
from kcenter_exact.solvers.linear.direction import find_direction
from kcenter_exact.solvers.linear.meter import metered, spend
from kcenter_exact.solvers.linear.pairing import all_but_farthest, settle_pairs
from kcenter_exact.solvers.linear.pruning import normalize, prune
from kcenter_exact.solvers.linear.referee import Bracket, Referee, Solved
from kcenter_exact.solvers.linear.report import Round, Run
from kcenter_exact.solvers.problem import Problem

MAX_CENTERS = 16
"""The largest k = p + |S| that is accepted; docs/performance.md has the measurements."""


def run(problem: Problem, *, use_bracket: bool = True, record: bool = False) -> Run:
    """Find the optimal radius in O(n) operations for fixed k (Algorithm 4, Theorem 5.3).

    The `problem` comes from `Problem.of(instance)`. With `record`, the result keeps every round of
    every recursive call. Without `use_bracket`, each comparison is made afresh, as in the paper.

    Raises `InputError` if centers may not stand anywhere, or for more than `MAX_CENTERS` centers
    unless every demand can have its own.
    """
    if problem.on_vertices:
        raise InputError(
            "the paper, and so method 'linear', does not cover centers restricted to vertices "
            "or to listed sites: use method 'fast'"
        )
    if problem.k > MAX_CENTERS and problem.p < len(problem.demands):
        raise InputError(
            f"method 'linear' takes at most {MAX_CENTERS} centers, new and existing together, "
            "because its cost grows exponentially with their number: use method 'fast'"
        )
    return _run(normalize(problem), Bracket(), use_bracket, record)


def base_size(k: int) -> int:
    """Return n₀: with `k` centers, a round on so many demands must prune (Lemma 4.6)."""
    return 6 * k


def play_round(referee: Referee) -> Round:
    """Find a big-component of the referee's problem and the vertices to prune from it.

    This is Algorithms 1 to 3. It needs p ≥ 1, r* > 0 and at least `base_size(k)` demands.
    """
    problem = referee.problem
    bracket = referee.bracket if referee.use_bracket else None
    played = Round(problem, comparisons=referee.comparisons, bracket=bracket)
    try:
        played.candidates = candidate_sequence(problem)
        played.component = component = big_component(problem, played.candidates, referee)
        rest, gate = component.candidate.demands, component.candidate.exit
        if component.kind is Kind.TYPE_A:
            played.pruned = all_but_farthest(problem, rest)
            return played
        if component.kind is Kind.LAST:
            played.direction = direction = find_direction(problem, component, referee)
            rest, gate = direction.rest, direction.centroid
        played.pairs = settle_pairs(problem, rest, gate, referee)
        played.pruned = [pair.loser for pair in played.pairs if pair.loser is not None]
    except Solved as tie:
        played.radius = tie.radius
    return played


def base_case(problem: Problem) -> Fraction:
    """Solve a problem with fewer than `base_size(k)` demands by trying its candidate radii."""
    radii = 1 + len(problem.demands) ** 2
    spend((len(problem) + radii) * (len(problem.demands) + radii.bit_length()))
    return search.optimal_radius(problem)


def _run(start: Problem, bracket: Bracket, use_bracket: bool, record: bool) -> Run:
    rounds: list[Round] = []
    calls: list[Run] = []

    def recurse(subproblem: Problem, around: Bracket) -> Fraction:
        calls.append(_run(subproblem, around, use_bracket, record))
        return calls[-1].radius

    with metered() as whole:
        problem, radius = start, _radius_without_rounds(start)
        while radius is None and len(problem.demands) >= base_size(problem.k):
            referee, calls = Referee(problem, recurse, bracket, use_bracket), []
            with metered() as meter:
                played = play_round(referee)
                radius, bracket = played.radius, referee.bracket
                if radius is None:
                    problem = prune(problem, set(played.pruned))
                    assert len(problem.demands) < len(played.problem.demands)  # Lemma 4.6
            played.calls, played.steps = calls, meter.steps
            if record:
                rounds.append(played)
        if radius is None:
            radius = base_case(problem)
    return Run(start, radius, rounds, problem, whole.steps)


def _radius_without_rounds(problem: Problem) -> Fraction | None:
    """Settle r* = 0 and p = 0, each in one pass."""
    spend(len(problem))
    if problem.p == 0:
        return Fraction(max((cap for v in problem.demands for cap in problem.caps(v)), default=0))
    return Fraction(0) if is_feasible(problem, Fraction(0)) else None
