"""Exact, certified weighted k-center on trees.

Place k centers on a tree so that the largest weight × distance from a vertex to its nearest center
is least. Every number is an exact rational, and every answer is a certificate that `verify` checks
without using a solver.

>>> tree = Tree.from_edges([("a", "b", "3/2"), ("b", "c", 4)], weights={"a": 2, "b": 0, "c": "0.5"})
>>> solution = solve(tree, 1)
>>> solution.radius
Fraction(11, 5)
>>> verify(tree, 1, solution)

| To | Use |
|---|---|
| State a problem | `Tree.from_edges`, `Tree.from_networkx`, `Instance`, or `read` for a file |
| Find the least radius for k centers | `solve`, which returns a `Solution` |
| Find the fewest centers for a radius | `cover`, which returns a `Cover` |
| See which center serves each vertex | `assign` |
| Check an answer, whoever found it | `verify`, `verify_cover` |
| Save and open | `write`, `read`, `read_solution`, `read_cover` |
| Test a solver of your own | `kcenter_exact.harness.check_solver` |
| Make test vectors | `kcenter_exact.vectors` |

Bad input raises `InputError`, and a certificate that does not hold raises `CertificateError`.
"""

from kcenter_exact.checker import CertificateError
from kcenter_exact.core.model import Cover, Instance, Solution
from kcenter_exact.core.tree import EdgePoint, Tree
from kcenter_exact.errors import InputError, NoCoverError
from kcenter_exact.formats import read, read_cover, read_solution, write
from kcenter_exact.solving import Assignment, Method, assign, cover, solve
from kcenter_exact.verifying import verify, verify_cover

__version__ = "0.2.0"

__all__ = [
    "Assignment",
    "CertificateError",
    "Cover",
    "EdgePoint",
    "InputError",
    "Instance",
    "Method",
    "NoCoverError",
    "Solution",
    "Tree",
    "assign",
    "cover",
    "read",
    "read_cover",
    "read_solution",
    "solve",
    "verify",
    "verify_cover",
    "write",
]
