"""The tree's public types, for programs that import them from here."""

from kcenter_exact.core.tree import EdgePoint, Point, Tree, Vertex

__all__ = ["EdgePoint", "Point", "Tree", "Vertex"]
