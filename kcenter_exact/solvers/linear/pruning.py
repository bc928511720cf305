"""Section 4's tree surgery: delete, splice, flag (proofs_notes/04-pruning.md)."""

from collections.abc import Container, Hashable
from dataclasses import replace

from kcenter_exact.core.rationals import Rational
from kcenter_exact.core.tree import EdgePoint
from kcenter_exact.solvers.linear.meter import spend
from kcenter_exact.solvers.problem import Place, Problem


def normalize(problem: Problem) -> Problem:
    """Put a `problem` in the form that every step expects, which has the same optimal radius.

    Each old center becomes a vertex without demand, and vertices of weight 0 are pruned.
    """
    spend(len(problem))
    inside: dict[int, list[Rational]] = {}
    for vertex, height in sorted(problem.old, reverse=True):
        inside.setdefault(vertex, []).append(height)
    name: list[Hashable] = []
    parent: list[int] = []
    length: list[Rational] = []
    weight: list[Rational] = []
    old, number = [], [0] * len(problem)
    for vertex in range(len(problem)):
        upper = problem.parent[vertex]
        above, top = number[upper], problem.length[vertex]
        heights = inside.get(vertex, [])
        for height in heights if 0 in heights else [*heights, 0]:  # downwards along the edge
            if height in heights:
                old.append(Place(len(name)))
            here, offset = problem.name[vertex], problem.length[vertex] - height
            name.append(EdgePoint(problem.name[upper], here, offset) if height else here)
            parent.append(above)
            length.append(top - height)
            weight.append(0 if height in heights else problem.weight[vertex])
            above, top = len(name) - 1, height
        number[vertex] = above
    return prune(Problem(name, parent, length, weight, problem.p, tuple(old)), ())


def prune(problem: Problem, vertices: Container[int]) -> Problem:
    """Take away the demand of these `vertices`, and shrink the `problem` (Section 4, Lemma 4.1).

    A vertex with neither demand nor an old center is *deleted* if it is a leaf, *spliced* out if it
    has two neighbours, and otherwise stays, *flagged* by its weight 0. Distances do not change.
    """
    spend(len(problem))
    weight = [0 if vertex in vertices else w for vertex, w in enumerate(problem.weight)]
    stays = _survivors(problem, weight)
    kept: list[int] = []
    parent: list[int] = []
    length: list[Rational] = []
    # For each vertex: the new number of the nearest kept one at or above it, and how far that is.
    anchor: dict[int, tuple[int, Rational]] = {}
    for vertex, upper in enumerate(problem.parent):
        above, gap = anchor.get(upper, (0, 0))
        if not stays[vertex]:
            anchor[vertex] = above, gap + problem.length[vertex]
            continue
        anchor[vertex] = len(kept), 0
        parent.append(above)
        length.append(gap + problem.length[vertex] if kept else 0)
        if not kept:
            _point_ancestors_down(problem, vertex, anchor)
        kept.append(vertex)
    return replace(
        problem,
        name=[problem.name[vertex] for vertex in kept],
        parent=parent,
        length=length,
        weight=[weight[vertex] for vertex in kept],
        old=tuple(Place(anchor[place.vertex][0]) for place in problem.old),
    )


def subproblem(problem: Problem, part: Container[int], p: int, *fixed: int) -> Problem:
    """Keep only the demands and old centers in a part of the tree; `fixed` vertices join S."""
    old = [place for place in problem.old if place.vertex in part] + [Place(v) for v in fixed]
    outside = {vertex for vertex in problem.demands if vertex not in part}
    return prune(replace(problem, p=p, old=tuple(old)), outside)


def _survivors(problem: Problem, weight: list[Rational]) -> list[bool]:
    """Mark the demands, the old centers, and the vertices that join three ways to those."""
    needed = [bool(w) for w in weight]
    for place in problem.old:
        needed[place.vertex] = True
    total = sum(needed)
    below = [int(flag) for flag in needed]
    ways_down = [0] * len(problem)
    for vertex in reversed(range(1, len(problem))):
        if below[vertex]:
            below[problem.parent[vertex]] += below[vertex]
            ways_down[problem.parent[vertex]] += 1
    stays = [needed[v] or ways_down[v] + (below[v] < total) >= 3 for v in range(len(problem))]
    stays[0] |= not total  # a tree keeps one vertex
    return stays


def _point_ancestors_down(
    problem: Problem, root: int, anchor: dict[int, tuple[int, Rational]]
) -> None:
    """The first kept vertex is the new root, so what hung from its ancestors now hangs from it."""
    vertex = root
    while vertex:
        anchor[problem.parent[vertex]] = 0, anchor[vertex][1] + problem.length[vertex]
        vertex = problem.parent[vertex]
