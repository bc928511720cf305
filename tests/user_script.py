"""A user's program that calls every public function. A test runs it, and `mypy --strict` on it.

A line with `type: ignore` is one that mypy must refuse: in strict mode it reports a needless one.
"""

from collections.abc import Hashable
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, assert_type

from hypothesis import find

import kcenter_exact as kc
import oracle
from kcenter_exact import harness, plots, strategies, vectors
from kcenter_exact.solvers import linear
from kcenter_exact.study import as_printed, bounds, errata

TREE = kc.Tree.from_edges([("a", "b", "3/2"), ("b", "c", 4)], {"a": 2, "b": 0, "c": "0.5"})
PATH = kc.Tree.from_edges([(v, v + 1, 1) for v in range(16)], {15: 20, 16: 4}, default_weight=1)


def solve_and_check() -> None:
    solution = kc.solve(TREE, 1, method="linear", refine=True)
    assert ", ".join(solution.witness) == "a, c"
    assert sum(kc.solve(PATH, 1).witness) == 15
    kc.verify(TREE, 1, solution)
    for center in solution.centers:
        assert (center.u if isinstance(center, kc.EdgePoint) else center).upper() == "A"

    instance = kc.Instance(TREE, 1, existing=[kc.EdgePoint("b", "c", 1)], sites="vertices")
    kc.verify(instance, kc.solve(instance))
    kc.verify(instance, 2, kc.solve(instance, 2))
    found = kc.cover(instance, "1.5")
    kc.verify_cover(instance, found)
    served = kc.assign(instance, found)
    assert_type(served, dict[str, kc.Assignment[str]])
    assert max(each.cost for each in served.values()) == Fraction(3, 2)

    if TYPE_CHECKING:
        kc.solve(TREE, 1, method="fsat")  # type: ignore[arg-type]
        ", ".join(kc.solve(PATH, 1).witness)  # type: ignore[arg-type]


def look_at_a_tree() -> None:
    assert [u + v for u, v, _ in TREE.edges()] == ["ab", "bc"]
    assert TREE.locate(TREE.point(TREE.index("c"), 1)) == (2, 1)
    assert kc.Tree.from_networkx(TREE.to_networkx()) == TREE
    assert kc.solve(replace(TREE, weights=(1, 0, 1)), 1).radius == Fraction(11, 4)


def save_and_open() -> None:
    kc.write(kc.Instance(PATH, 2), "instance.json")
    kc.write(kc.solve(PATH, 2), "solution.json")
    kc.write(kc.cover(PATH, 5), "cover.json", force=True)
    instance = kc.read("instance.json")
    assert_type(instance, kc.Instance[str])
    assert_type(kc.read_solution("solution.json", PATH), kc.Solution[int])
    assert_type(kc.read_cover("cover.json"), kc.Cover[str])
    kc.verify(instance, kc.read_solution("solution.json"))
    plots.plot_solution(instance, kc.solve(instance), "solution.svg")


def annotate_without_parameters(tree: kc.Tree, names: list[Hashable]) -> kc.Solution:
    instance: kc.Instance = kc.Instance(tree, 1)
    solution: kc.Solution = kc.solve(instance.tree, instance.required_k(), (), instance.sites)
    names.extend(solution.witness)
    return solution


def my_solver(
    edges: list[tuple[int, int, int]], weights: dict[int, int], k: int, existing: list[int]
) -> Fraction:
    return Fraction(oracle.optimal_radius(edges, weights, k, [(v, v, 0) for v in existing]))


def validate() -> None:
    profile = vectors.Profile(vertices=(2, 5), centers=1)
    harness.check_solver(my_solver, profile, count=5)
    vectors.write_suite("suite", profile, count=3)
    assert "3" in vectors.verify_suite("suite")
    assert len(find(strategies.trees(profile), bool)) == 2
    assert find(strategies.instances(profile), bool).k == 1


def study() -> None:
    instance = kc.Instance(PATH, 2)
    problem = linear.normalize(linear.Problem.of(instance))
    assert linear.run(problem).radius == linear.base_case(problem) == Fraction(24, 5)
    assert len(problem.demands) >= linear.base_size(problem.k)
    referee = linear.Referee(problem, lambda part, _: linear.run(part).radius)
    candidates = linear.candidate_sequence(problem)
    assert linear.closure_problem(problem, candidates[0], []).p == 1
    big = linear.big_component(problem, candidates, referee).candidate
    assert linear.centroid(problem, big) in big.vertices
    assert len(linear.all_but_farthest(problem, big.demands)) == 3
    pairs = linear.settle_pairs(problem, big.demands, big.exit, referee)
    assert len(linear.prune(problem, {pair.b for pair in pairs}).demands) == 15

    problem = linear.normalize(linear.Problem.of(replace(instance, k=1)))
    referee = linear.Referee(problem, lambda part, _: linear.run(part).radius)
    played = linear.play_round(referee)
    assert played.component is not None
    assert linear.find_direction(problem, played.component, referee) == played.direction

    assert as_printed.run_as_printed(instance).true_radius == Fraction(24, 5)
    assert errata.ERRATA[0].check().confirmed
    assert len(errata.lopsided_path(20).tree) == len(errata.unit_star(20).tree)
    assert bounds.step_bound(p=1, k=1, n=17) > played.steps
    print(bounds.closed_form(bounds.REPAIRED_RECURRENCE, 1), bounds.paper_inequality_holds_from(2))


if __name__ == "__main__":
    solve_and_check()
    look_at_a_tree()
    save_and_open()
    assert annotate_without_parameters(TREE, []).radius == Fraction(11, 5)
    validate()
    study()
