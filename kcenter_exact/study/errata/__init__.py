"""Errata to the ISAAC 2019 text, graded, each with an instance (proofs_notes/07-errata.md).

    catalogue    the entries, their kinds, their instances and their repairs
    findings     what the printed step does on each instance, and what the oracle says
    questions    the questions put to the oracle

>>> [erratum.number for erratum in ERRATA if erratum.kind == "error"]
[1]
>>> finding = ERRATA[0].check()
>>> finding.confirmed, finding.verdict
(True, 'The true radius is 24/5, against 100/21 for the printed algorithm.')
"""

from kcenter_exact.study.errata.catalogue import ERRATA, Erratum, lopsided_path, unit_star
from kcenter_exact.study.errata.catalogue import KINDS as KINDS
from kcenter_exact.study.errata.findings import Finding
from kcenter_exact.study.errata.findings import set_text as set_text

__all__ = ["ERRATA", "Erratum", "Finding", "lopsided_path", "unit_star"]
