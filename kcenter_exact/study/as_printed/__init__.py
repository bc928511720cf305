"""The algorithm of Bhattacharya, Das and Dev exactly as the ISAAC 2019 text prints it.

**It can return wrong radii**, and is here for study only (proofs_notes/07-errata.md). The modules:

    algorithm    Algorithms 1 to 4, with one function for each step
    centers      which optimal X is meant, where the text says "the" solution
    records      the choices that the text leaves, and what a run did

It shares with the repaired solver only the feasibility test and the tree surgery of Section 4.
"""

from kcenter_exact.study.as_printed.algorithm import default_n0 as default_n0
from kcenter_exact.study.as_printed.algorithm import run_as_printed
from kcenter_exact.study.as_printed.records import PrintedPair as PrintedPair
from kcenter_exact.study.as_printed.records import PrintedRound, PrintedRun

__all__ = ["PrintedRound", "PrintedRun", "run_as_printed"]
