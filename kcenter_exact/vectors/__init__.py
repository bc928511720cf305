"""Certified test vectors: instances built to find faults, each with a proof of its answer.

| Module | Job |
|---|---|
| `rng` | Random choices that are the same everywhere |
| `fitting` | Whether a profile allows a case, and how to make a case fit |
| `drawing`, `families` | A random case; the ways to aim it at a kind of fault |
| `plan` | Which family and size each vector has |
| `vector`, `flags` | A vector with its certificates; the flags that are measured on it |
| `forgeries` | Wrong certificates, for people who write checkers |
| `documents`, `manifest` | A vector's JSON; the list of a suite's files |
| `writing`, `reading` | Saving a suite, in `parallel` if asked; loading and checking one |

The JSON Schemas are in `schemas/`. Other packages import from here, but only the names in
`__all__` are public.
"""

from kcenter_exact.contest import Profile
from kcenter_exact.vectors.documents import read_vector as read_vector
from kcenter_exact.vectors.documents import vector_document as vector_document
from kcenter_exact.vectors.fitting import admits as admits
from kcenter_exact.vectors.fitting import conformed as conformed
from kcenter_exact.vectors.fitting import has_an_answer as has_an_answer
from kcenter_exact.vectors.fitting import sizes as sizes
from kcenter_exact.vectors.flags import traits as traits
from kcenter_exact.vectors.manifest import NAME as NAME
from kcenter_exact.vectors.manifest import Manifest as Manifest
from kcenter_exact.vectors.manifest import digest as digest
from kcenter_exact.vectors.manifest import manifest_bytes as manifest_bytes
from kcenter_exact.vectors.manifest import read_manifest as read_manifest
from kcenter_exact.vectors.parallel import in_order as in_order
from kcenter_exact.vectors.plan import DEFAULT_COUNT as DEFAULT_COUNT
from kcenter_exact.vectors.plan import GENERATOR as GENERATOR
from kcenter_exact.vectors.plan import Plan as Plan
from kcenter_exact.vectors.reading import Saved as Saved
from kcenter_exact.vectors.reading import fits as fits
from kcenter_exact.vectors.reading import load as load
from kcenter_exact.vectors.reading import saved_cases as saved_cases
from kcenter_exact.vectors.reading import saved_vectors as saved_vectors
from kcenter_exact.vectors.reading import verify_suite
from kcenter_exact.vectors.rng import Rng as Rng
from kcenter_exact.vectors.vector import SolvedCase as SolvedCase
from kcenter_exact.vectors.vector import Vector as Vector
from kcenter_exact.vectors.vector import answer_file as answer_file
from kcenter_exact.vectors.vector import certified as certified
from kcenter_exact.vectors.writing import Entry as Entry
from kcenter_exact.vectors.writing import save as save
from kcenter_exact.vectors.writing import write_suite

__all__ = ["Profile", "verify_suite", "write_suite"]
