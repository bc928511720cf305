"""The bridge to the proofs in proofs_notes/coq/. Nothing is proved about this package.

    questions   a certificate and its instance, in the terms of the specification
    theorem     the file that `kcenter prove` prints
    size        how large a question that file may hold
    extracted   building the proved checker and solver as programs, and running the checker

The names below are for the command line, and are not public.
"""

from kcenter_exact.coq.extracted import build, verdicts
from kcenter_exact.coq.questions import Question, QuestionKind, ask, objection
from kcenter_exact.coq.size import check_size
from kcenter_exact.coq.theorem import rewritten, theorem_file

__all__ = [
    "Question",
    "QuestionKind",
    "ask",
    "build",
    "check_size",
    "objection",
    "rewritten",
    "theorem_file",
    "verdicts",
]
