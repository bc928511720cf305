"""Algorithm 1: the candidate sequence (Section 3.1; proofs_notes/03-big-components.md)."""

from dataclasses import dataclass

from kcenter_exact.solvers.linear.meter import spend
from kcenter_exact.solvers.problem import Problem


@dataclass(frozen=True)
class Candidate:
    """A candidate subtree C_j. It hangs from its `exit`, v(C_j), which it does not own.

    `closure` is Ĉ_j: the candidate together with all earlier ones that hang below it.
    `demands` are those of its `vertices` that count towards its size.
    `has_old_center` says that an old center stands on one of its vertices.
    """

    exit: int
    vertices: tuple[int, ...]
    demands: tuple[int, ...]
    closure: range
    has_old_center: bool


def candidate_sequence(problem: Problem) -> list[Candidate]:
    """Cut the tree, from the leaves up, into at least k candidates (Algorithm 1, Lemma 3.1).

    Each has from m to 2m − 1 demands, where m = ⌊n / 2k⌋ must be at least 1. Here and in the later
    steps, the `problem` is one that `normalize` or `prune` returned.
    """
    spend(len(problem))
    least = len(problem.demands) // (2 * problem.k)
    old = {place.vertex for place in problem.old}
    uncut: list[int] = []  # the visited vertices that no candidate owns, the latest on top
    gathered = [0] * len(problem)  # how many demands of those hang below each vertex
    stop: dict[int, int] = {}  # where the subtrees gathered at a vertex end
    candidates = []
    for vertex in reversed(range(1, len(problem))):
        parent = problem.parent[vertex]
        uncut.append(vertex)
        gathered[parent] += gathered[vertex] + bool(problem.weight[vertex])
        stop.setdefault(parent, problem.subtree_stop[vertex])
        if gathered[parent] >= least:
            closure = range(vertex, stop.pop(parent))
            owned = []
            while uncut and uncut[-1] in closure:
                owned.append(uncut.pop())
            demands = tuple(v for v in owned if problem.weight[v])
            has_old_center = not old.isdisjoint(owned)
            candidates.append(Candidate(parent, tuple(owned), demands, closure, has_old_center))
            gathered[parent] = 0
    return candidates
