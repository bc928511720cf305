"""Exact, certified weighted k-center on trees."""

from kcenter_exact.checker import CertificateError
from kcenter_exact.errors import InputError
from kcenter_exact.formats import read
from kcenter_exact.model import Cover, Instance, Solution
from kcenter_exact.solving import cover, solve
from kcenter_exact.tree import EdgePoint, Tree
from kcenter_exact.verifying import verify, verify_cover

__all__ = [
    "CertificateError",
    "Cover",
    "EdgePoint",
    "InputError",
    "Instance",
    "Solution",
    "Tree",
    "cover",
    "read",
    "solve",
    "verify",
    "verify_cover",
]
