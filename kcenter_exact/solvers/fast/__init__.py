"""The quick exact solver, for any k and every kind of site (proofs_notes/06-fast.md).

    scaled_tree  the tree as columns of integers, and the numbers that are too long
    sweep        the greedy, in integers
    narrowing    the search over the radius, steered by `guide`
    sampling     a head start, where k is small
    selection    the guard against numbers that defeat the guide

These modules are written for speed, and are not part of the public interface.
"""

from fractions import Fraction
from operator import mul
from typing import NamedTuple

from kcenter_exact.solvers.fast import sampling
from kcenter_exact.solvers.fast.narrowing import Optimum, certify, narrow
from kcenter_exact.solvers.fast.scaled_tree import ScaledTree, refuse_long_numbers
from kcenter_exact.solvers.fast.selection import select_radius
from kcenter_exact.solvers.fast.sweep import sweep_tree
from kcenter_exact.solvers.feasibility import Certificate, Packing
from kcenter_exact.solvers.problem import Problem


class Stranded(NamedTuple):
    """A vertex that no site and no old center serves at less than the radius that it `needs`."""

    vertex: int
    needs: Fraction


def solve(problem: Problem) -> Certificate:
    """Return the same certificate as the plain greedy would."""
    refuse_long_numbers(problem)
    return solve_without_limits(problem)


def solve_without_limits(problem: Problem) -> Certificate:
    """Like `solve`, for a problem that is made from one which was accepted."""
    tree = ScaledTree.of(problem)
    closed, witness = _optimum(tree, problem.p)
    return Certificate(closed.radius / tree.radius_unit, closed.packing().centers, witness)


def cover(problem: Problem, radius: Fraction) -> Packing | Stranded:
    """Return the fewest centers for a radius and as many balls that share no site, if any do."""
    refuse_long_numbers(problem)
    tree = ScaledTree.of(problem)
    if tree.listed and radius < (floor := tree.floor / tree.radius_unit):
        return Stranded(tree.listed.loneliest, floor)
    return sweep_tree(tree, radius * tree.radius_unit).packing()


def _optimum(tree: ScaledTree, p: int) -> Optimum:
    if p == 0:
        radius = max(map(mul, tree.weight, tree.old_distance), default=0)
        return certify(tree, p, Fraction(radius))
    if p >= len(tree):
        return certify(tree, p, tree.floor)
    size = sampling.sample_size(len(tree), p) if tree.whole else 0
    bound = sampling.lower_bound(tree, p, size) if size else tree.floor
    found = narrow(tree, p, bound)
    if isinstance(found, Optimum):
        return found
    return certify(tree, p, select_radius(tree, p, *found))
