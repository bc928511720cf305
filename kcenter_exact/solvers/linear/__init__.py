"""The linear-time solver of Bhattacharya, Das and Dev (ISAAC 2019), repaired.

The modules, in the paper's order:

    candidates   Algorithm 1             cut the tree into candidate subtrees
    components   Algorithm 2             find one that is a big-component
    pruning      Section 4               delete, splice or flag a vertex
    direction    Algorithm 3, Steps 2-4  the centroid, and the way to the center
    pairing      Algorithm 3, 1, 5-6     which vertices can go
    algorithm    Algorithm 4             repeat until the tree is small

`referee` compares radii with r*, `median` selects, and `meter` and `report` keep the books.

The letters are the paper's: the user's `k` is p here, and k is p + |S|. Algorithms, steps and
sections are the paper's too. Lemmas with a dotted number, such as 4.4, and the errata are those of
proofs_notes/.

The steps can be taken one at a time:

>>> from kcenter_exact import Instance, Tree
>>> path = Tree.from_edges([(v, v + 1, 1) for v in range(16)], {15: 20, 16: 4}, default_weight=1)
>>> problem = normalize(Problem.of(Instance(path, k=2)))
>>> referee = Referee(problem, recurse=lambda part, bracket: run(part).radius)
>>> candidates = candidate_sequence(problem)
>>> [candidate.demands for candidate in candidates]
[(13, 14, 15, 16), (9, 10, 11, 12), (5, 6, 7, 8), (1, 2, 3, 4)]
>>> component = big_component(problem, candidates, referee)
>>> component.kind.value, component.candidate.demands
('type-b', (13, 14, 15, 16))
>>> pairs = settle_pairs(problem, component.candidate.demands, component.candidate.exit, referee)
>>> [pair.loser for pair in pairs]
[13, 15]
>>> run(prune(problem, {13, 15})).radius == run(problem).radius
True
"""

from kcenter_exact.solvers.linear.algorithm import (
    MAX_CENTERS,
    base_case,
    base_size,
    play_round,
    run,
)
from kcenter_exact.solvers.linear.candidates import Candidate, candidate_sequence
from kcenter_exact.solvers.linear.components import (
    BigComponent,
    Kind,
    big_component,
    closure_problem,
)
from kcenter_exact.solvers.linear.direction import Direction, centroid, find_direction
from kcenter_exact.solvers.linear.pairing import Pair, all_but_farthest, settle_pairs
from kcenter_exact.solvers.linear.pruning import normalize, prune
from kcenter_exact.solvers.linear.pruning import subproblem as subproblem
from kcenter_exact.solvers.linear.referee import Bracket, Comparison, Referee, Solved
from kcenter_exact.solvers.linear.report import Round, Run
from kcenter_exact.solvers.problem import Problem

__all__ = [
    "MAX_CENTERS",
    "BigComponent",
    "Bracket",
    "Candidate",
    "Comparison",
    "Direction",
    "Kind",
    "Pair",
    "Problem",
    "Referee",
    "Round",
    "Run",
    "Solved",
    "all_but_farthest",
    "base_case",
    "base_size",
    "big_component",
    "candidate_sequence",
    "centroid",
    "closure_problem",
    "find_direction",
    "normalize",
    "play_round",
    "prune",
    "run",
    "settle_pairs",
]
