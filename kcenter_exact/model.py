"""The public types of questions and answers, for programs that import them from here."""

from kcenter_exact.core.model import Cover, Instance, Solution

__all__ = ["Cover", "Instance", "Solution"]
