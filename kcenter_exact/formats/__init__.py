"""Reading trees as people keep them, and writing instances and solutions."""

from kcenter_exact.formats.reading import read

__all__ = ["read"]
