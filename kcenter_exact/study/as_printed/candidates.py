"""Algorithm 1 as printed. A candidate includes its exit vertex, which stays behind for the next."""

from collections import deque
from fractions import Fraction
from typing import NamedTuple

from kcenter_exact.solvers.problem import Problem
from kcenter_exact.study.as_printed.record import Stuck


class Candidate(NamedTuple):
    """A candidate subtree C. Its `vertices` are in preorder, so the exit v(C) is the first."""

    vertices: tuple[int, ...]

    @property
    def exit(self) -> int:
        return self.vertices[0]


def candidate_sequence(problem: Problem, count_exit: bool) -> list[Candidate]:
    """Steps 1 and 2: visit each vertex after its children. Pruned ones count towards no size."""
    least = Fraction(len(problem.demands), 2 * problem.k)
    if least <= 1:
        raise Stuck("Algorithm 1, Step 2b: with n ≤ 2k a leaf is reported for ever")
    children: list[deque[int]] = [deque() for _ in range(len(problem))]  # as they are in T'
    size = [int(weight > 0) for weight in problem.weight]  # of each subtree of T'
    candidates = []
    for vertex in reversed(range(len(problem))):
        own = int(count_exit and problem.weight[vertex] > 0)
        while size[vertex] >= least:
            taken = take_children(children[vertex], size, least - own)
            size[vertex] -= sum(size[child] for child in taken)
            for below in taken:  # the list grows as it is read
                taken.extend(children[below])
            candidates.append(Candidate((vertex, *sorted(taken))))
        if vertex:
            children[problem.parent[vertex]].append(vertex)
            size[problem.parent[vertex]] += size[vertex]
    return candidates


def take_children(children: deque[int], size: list[int], wanted: Fraction) -> list[int]:
    """Step 2b: remove the first q children, for the least q that gives enough vertices."""
    taken = []
    while wanted > 0:
        if not children:
            raise Stuck("Algorithm 1, Step 2b: no q gives the children's subtrees n/2k vertices")
        taken.append(children.popleft())
        wanted -= size[taken[-1]]
    return taken
