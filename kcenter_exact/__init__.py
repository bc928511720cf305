"""Exact, certified weighted k-center on trees."""

from kcenter_exact.checker import CertificateError
from kcenter_exact.core.model import Cover, Instance, Solution
from kcenter_exact.core.tree import EdgePoint, Tree
from kcenter_exact.errors import InputError, NoCoverError
from kcenter_exact.formats import read
from kcenter_exact.formats.saving import read_cover, read_solution, write
from kcenter_exact.solving import Assignment, assign, cover, solve
from kcenter_exact.verifying import verify, verify_cover

__all__ = [
    "Assignment",
    "CertificateError",
    "Cover",
    "EdgePoint",
    "InputError",
    "Instance",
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
