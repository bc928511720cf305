"""Algorithm 3, Steps 2 to 4: on which side of B's centroid does its center stand?

The paper solves (p − 1, S ∪ {v_c}) on the whole tree, which lets a center wander from one branch
of v_c to another and can point the wrong way (erratum 1). Here each branch keeps the centers
tied up in it (proofs_notes/04-pruning.md).
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from heapq import nlargest

from kcenter_exact.solvers.linear.candidates import Candidate
from kcenter_exact.solvers.linear.components import BigComponent
from kcenter_exact.solvers.linear.meter import spend
from kcenter_exact.solvers.linear.pruning import subproblem
from kcenter_exact.solvers.linear.referee import Referee
from kcenter_exact.solvers.problem import Place, Problem


@dataclass(frozen=True)
class Direction:
    """B's center lies beyond the `centroid` v_c, in the branch that begins at `toward`, v_0.

    `rest` is V_rest: the demands of B that are not in that branch.
    """

    centroid: int
    toward: int
    rest: tuple[int, ...]


def centroid(problem: Problem, candidate: Candidate) -> int:
    """Return a vertex of the `problem` with at most half of the `candidate` in each branch.

    It may be the candidate's exit.
    """
    spend(len(candidate.vertices))
    below = dict.fromkeys([candidate.exit, *candidate.vertices], 0)
    for vertex in reversed(candidate.vertices):
        below[vertex] += bool(problem.weight[vertex])
        if 2 * below[vertex] > len(candidate.demands):
            return vertex
        below[problem.parent[vertex]] += below[vertex]
    return candidate.exit


def branches(problem: Problem, hub: int, rejected: Sequence[Candidate]) -> dict[int, int]:
    """Map every vertex but the hub to its branch, named by the hub's neighbour in it.

    A rejected Ĉ_i whose exit is the hub counts as one branch, named by its first vertex.
    """
    spend(len(problem))
    branch = dict.fromkeys(range(len(problem)), problem.parent[hub])
    del branch[hub]
    for vertex in range(hub + 1, problem.subtree_stop[hub]):
        branch[vertex] = branch.get(problem.parent[vertex], vertex)
    for candidate in rejected:
        if candidate.exit == hub:
            branch.update(dict.fromkeys(candidate.closure, candidate.closure.start))
    return branch


def find_direction(problem: Problem, component: BigComponent, referee: Referee) -> Direction:
    """Put a center on the centroid, and find the one branch that is worse than r* (Lemma 4.4).

    The `component` is the last component of the `problem`, and the `referee` compares with r*.
    """
    hub = centroid(problem, component.candidate)
    branch = branches(problem, hub, component.rejected)
    tied_up = Counter(branch[c.closure.start] for c in component.rejected if not c.has_old_center)
    worse = []
    for first, centers in tied_up.items():
        part = {vertex for vertex in branch if branch[vertex] == first}
        if referee.optimum_exceeds(subproblem(problem, part, centers, hub), "branch", first):
            worse.append(first)

    # The other branches have no new center, so one pass gives all their radii. At most one is
    # above r*, so if any of them equals r* then one of the largest two does.
    radii = _radii_without_new_centers(problem, hub, branch)
    idle = (first for first in radii if first not in tied_up)
    for first in nlargest(2, idle, key=radii.__getitem__):
        if not referee.exceeds(radii[first], "branch", first):
            break
        worse.append(first)

    [toward] = worse  # exactly one, by Lemma 4.4
    rest = tuple(v for v in component.candidate.demands if branch.get(v) != toward)
    return Direction(hub, toward, rest)


def _radii_without_new_centers(
    problem: Problem, hub: int, branch: dict[int, int]
) -> dict[int, Fraction]:
    spend(len(problem))
    distance = problem.distances([*problem.old, Place(hub)])
    radii = dict.fromkeys(branch.values(), Fraction(0))
    for vertex, first in branch.items():
        cost = problem.weight[vertex] * distance[vertex]
        if cost > radii[first]:
            radii[first] = Fraction(cost)
    return radii
