"""Record a run of `linear`, and work out the facts that its records leave implicit."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from kcenter_exact.core.model import Instance, Solution
from kcenter_exact.core.rationals import Rational
from kcenter_exact.core.tree import Point, Vertex
from kcenter_exact.errors import InputError, Option
from kcenter_exact.solvers import linear
from kcenter_exact.solvers.linear import Candidate, Comparison, Kind, Problem, Round, Run
from kcenter_exact.solving import solve
from kcenter_exact.verifying import verify

Ending: TypeAlias = Literal["base-case", "tie", "no-new-centers", "radius-zero"]


class Explanation(NamedTuple):
    """A recorded run on an instance, and a checked solution that has the same radius."""

    instance: Instance
    run: Run
    solution: Solution

    @property
    def existing(self) -> tuple[Point, ...]:
        """The existing centers. Those at the same point count once."""
        tree = self.instance.tree
        places = sorted(set(map(tree.locate, self.instance.existing)))
        return tuple(tree.point(*place) for place in places)

    @property
    def set_aside(self) -> tuple[Vertex, ...]:
        """The vertices that are not demands."""
        demands = set(demands_of(self.run.problem))
        return tuple(vertex for vertex in self.instance.tree.vertices if vertex not in demands)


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


def explain(instance: Instance, use_bracket: bool = True) -> Explanation:
    """Record a run of the repaired algorithm, and check its radius against a certificate."""
    run = linear.run(_explainable_problem(instance), use_bracket=use_bracket, record=True)
    solution = replace(solve(instance), radius=run.radius)
    verify(instance, solution)
    return Explanation(instance, run, solution)


def _explainable_problem(instance: Instance) -> Problem:
    """Number the instance, or raise `InputError` if the paper's algorithm does not take it."""
    problem = Problem.of(instance)
    if problem.on_vertices:
        raise InputError(
            "the paper's algorithm does not cover centers restricted to vertices or to listed "
            "sites: use ",
            Option("sites", "anywhere"),
            ", or kcenter solve",
        )
    if problem.k > linear.MAX_CENTERS and problem.p < len(problem.demands):
        raise InputError(
            f"the paper's algorithm is run for at most {linear.MAX_CENTERS} centers, new and "
            "existing together, because its cost grows exponentially: use kcenter solve"
        )
    return problem


def names(problem: Problem, vertices: Iterable[int]) -> tuple[Point, ...]:
    """Return what the user calls these vertices, in preorder."""
    return tuple(problem.name[vertex] for vertex in sorted(vertices))


def demands_of(problem: Problem) -> tuple[Vertex, ...]:
    return names(problem, problem.demands)


def old_centers_of(problem: Problem) -> tuple[Point, ...]:
    return names(problem, (place.vertex for place in problem.old))


def numbered_rounds(run: Run) -> Iterator[tuple[int, Round, Problem]]:
    """Yield the number of each round, from 1, the round, and the problem that it leaves."""
    problems = [*(played.problem for played in run.rounds), run.remainder]
    for count, played in enumerate(run.rounds, 1):
        yield count, played, problems[count]


def comparisons_and_calls(played: Round) -> Iterator[tuple[Comparison, Run | None]]:
    """Yield each comparison with the recursive call that found its radius, if one did."""
    calls = iter(played.calls)
    for made in played.comparisons:
        has_call = made.subproblem is not None and made.radius is not None
        yield made, next(calls) if has_call else None


def centers_given(made: Comparison) -> int:
    """Return how many new centers the candidate or branch of a comparison was given."""
    return 0 if made.subproblem is None else made.subproblem.p


def answered_by(made: Comparison) -> str:
    return "test" if made.tested else "bracket"


def closure_numbers(played: Round, candidate: Candidate) -> list[int]:
    """Return the numbers, from 1, of a candidate and of those that hang below it."""
    numbered = enumerate(played.candidates, 1)
    return [number for number, other in numbered if other.vertices[0] in candidate.closure]


def centroid_of(played: Round) -> Point | None:
    """Return the centroid of a last component, even if a tie ended the round soon after."""
    if played.component is None or played.component.kind is not Kind.LAST:
        return None
    return played.problem.name[linear.centroid(played.problem, played.component.candidate)]


def fates(played: Round, after: Problem) -> dict[str, tuple[Vertex, ...]]:
    """Sort the pruned vertices by what became of them in the problem that the round leaves.

    One that is still there was flagged. One that is gone was spliced out if it lay between two
    vertices that are still there, and otherwise it was deleted.
    """
    before, survivors = played.problem, set(after.name)
    kept = {vertex for vertex, name in enumerate(before.name) if name in survivors}
    edges = spanning_edges(before.parent, kept)
    between = {*edges, *(before.parent[lower] for lower in edges)}
    gone = set(played.pruned) - kept
    return {
        "deleted": names(before, gone - between),
        "spliced": names(before, gone & between),
        "flagged": names(before, kept.intersection(played.pruned)),
    }


def spanning_edges(parents: Sequence[int], ends: Iterable[int]) -> list[int]:
    """Return the edges on paths between the ends, each by its lower vertex, for a preorder tree."""
    below, marked = [0] * len(parents), set(ends)
    for vertex in reversed(range(1, len(parents))):
        below[vertex] += vertex in marked
        below[parents[vertex]] += below[vertex]
    return [vertex for vertex in range(1, len(parents)) if 0 < below[vertex] < len(marked)]


def bounds_of(played: Round) -> list[Bound]:
    """Set each count of a round beside its proven limit."""
    n, k, p = len(played.problem.demands), played.problem.k, played.problem.p
    sizes, m = [len(candidate.demands) for candidate in played.candidates], n // (2 * k)
    bounds = [
        Bound("demands", n, ">=", "6k", linear.base_size(k)),
        Bound("candidates", len(sizes), ">=", "k", k),
        Bound("smallest candidate", min(sizes), ">=", "m", m),
        Bound("largest candidate", max(sizes), "<=", "2m-1", 2 * m - 1),
        Bound("recursive calls", len(played.calls), "<=", "k+p-2", k + p - 2),
    ]
    if played.radius is None:
        bounds.append(Bound("pruned", len(played.pruned), ">=", "n/16k", Fraction(n, 16 * k)))
    return bounds


def ending_of(run: Run) -> Ending:
    if run.rounds and run.rounds[-1].radius is not None:
        return "tie"
    if run.problem.p == 0:
        return "no-new-centers"
    return "base-case" if run.radius else "radius-zero"
