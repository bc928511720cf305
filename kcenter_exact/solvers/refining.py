"""Better centers at the same radius.

The greedy puts a center as near the root as it can, which is at the rim of its cluster, and uses
no more centers than it must. Here each center moves once, and the spare ones are put to use.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import count, islice
from operator import mul

from kcenter_exact.core.rationals import Rational
from kcenter_exact.solvers import fast
from kcenter_exact.solvers.listed import Listed, survey
from kcenter_exact.solvers.nearest import nearest
from kcenter_exact.solvers.problem import Place, Problem


def refined(problem: Problem, centers: Sequence[Place]) -> list[Place]:
    """Improve the fewest centers that achieve the optimal radius, in near-linear time.

    No cluster's cost rises, so the radius holds. Since no fewer centers would do, each cluster has
    a demand, and no two centers move to one site.
    """
    sites = survey(problem) or Listed(range(len(problem)), [0] * len(problem), 0, 0)
    moved = [_best_site(problem, sites, cluster) for cluster in _clusters(problem, sorted(centers))]
    if len(moved) < problem.p and problem.demands:
        _serve_costly_vertices(problem, sites, moved)
        _fill_up(problem, moved)
    return moved


def _clusters(problem: Problem, centers: Sequence[Place]) -> list[list[int]]:
    """Return the vertices that each new center is nearest to. They form a subtree, in preorder."""
    if not centers:
        return []
    places = [*centers, *problem.old]
    clusters: list[list[int]] = [[] for _ in places]
    for vertex, position in enumerate(nearest(problem.parent, problem.length, places).position):
        clusters[position].append(vertex)
    return clusters[: len(centers)]


def _best_site(problem: Problem, sites: Listed, cluster: Sequence[int]) -> Place:
    """Solve the 1-center problem of a cluster.

    A best listed site may lie outside the cluster, but then it is the nearest site of the vertex
    where the path to it leaves. So each vertex gets a copy of its nearest site, as a leaf.
    """
    demands = [vertex for vertex in cluster if problem.weight[vertex]]
    if len(demands) == 1:
        return Place(sites.site[demands[0]])
    step = 2 if problem.listed else 1
    number = dict(zip(cluster, count(0, step)))
    rows: list[tuple[int, int, Rational, Rational]] = []
    for vertex in cluster:
        above = (number[problem.parent[vertex]], problem.length[vertex]) if rows else (0, 0)
        rows.append((vertex, *above, problem.weight[vertex]))
        if problem.listed:
            rows.append((sites.site[vertex], number[vertex], sites.gap[vertex], 0))
    original, parent, length, weight = zip(*rows, strict=True)
    listed = range(1, len(rows), 2) if problem.listed else ()
    part = Problem(original, parent, length, weight, 1, (), problem.on_vertices, listed)
    [center] = fast.solve_without_limits(part).centers
    return Place(original[center.vertex], center.height)


def _serve_costly_vertices(problem: Problem, sites: Listed, centers: list[Place]) -> None:
    """Add the nearest sites of the costliest vertices that a new center would bring closer.

    Each round adds twice as many as the last, so there are O(log k) rounds. A round takes turns
    between the clusters, so that its centers do not crowd together.
    """
    batch = 1
    while len(centers) < problem.p:
        distance, position = nearest(problem.parent, problem.length, [*centers, *problem.old])
        cost = list(map(mul, problem.weight, distance))
        costly = [vertex for vertex in problem.demands if sites.gap[vertex] < distance[vertex]]
        if not costly:
            return
        costly.sort(key=cost.__getitem__, reverse=True)
        turn, turns_taken = {}, Counter[int]()
        for vertex in costly:
            turn[vertex] = turns_taken[position[vertex]]
            turns_taken[position[vertex]] += 1
        wanted = dict.fromkeys(sites.site[v] for v in sorted(costly, key=turn.__getitem__))
        centers += map(Place, islice(wanted, min(batch, problem.p - len(centers))))
        batch *= 2


def _fill_up(problem: Problem, centers: list[Place]) -> None:
    """Add the free sites nearest to the demands, until there are p centers or one for each demand.

    They lower no cost, but whoever asks for k tips of a phylogeny expects k of them.
    """
    open_demands = set(map(Place, problem.demands)) - set(problem.old)
    if (missing := min(problem.p, len(open_demands)) - len(centers)) > 0:
        away = problem.distances(open_demands)
        free = set(map(Place, problem.listed or problem.demands)) - {*centers, *problem.old}
        centers += sorted(free, key=lambda site: (away[site.vertex], site))[:missing]
