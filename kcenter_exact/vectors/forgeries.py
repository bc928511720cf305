"""Wrong certificates that a careless checker would accept. All are well-formed JSON."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import TypeAlias

from kcenter_exact.contest import Case
from kcenter_exact.core.model import Cover, Solution
from kcenter_exact.core.tree import EdgePoint, Point
from kcenter_exact.vectors.rng import Rng
from kcenter_exact.vectors.vector import Vector, certified, objection

_Answer: TypeAlias = Solution | Cover
_Forgers: TypeAlias = list[tuple[str, Callable[[Case, _Answer], _Answer | None]]]

_HAIR = Fraction(1, 10**30)  # far less than a double can see


def forge(seed: int, vector: Vector) -> Vector:
    """Return an invalid twin of a vector's largest case. The checker confirms the reason."""
    number = vector.id.partition("-")[0]
    rng = Rng.seeded(f"{seed}/{number}/forgery")
    case, _, right = part = max(vector.parts, key=lambda part: part.case.size)
    forgers = _OF_SOLUTIONS + _OF_BOTH if case.radius is None else _OF_COVERS + _OF_BOTH
    if case.listed:
        forgers += 2 * (_OF_LISTED + _OF_LISTED_SOLUTIONS * (case.radius is None))
    for reason, forger in rng.sample(forgers, len(forgers)):
        if forgery := forger(case, right):
            forged = part._replace(answer=forgery)
            if (error := objection(forged)) and error.reason == reason:
                return Vector(f"{number}-forged-{reason}", ("forged",), (forged,), reason)
    raise AssertionError(
        "a witness of the wrong size, or with an unknown vertex, is always refused"
    )


def _a_hair_less(case: Case, right: _Answer) -> _Answer:
    return replace(right, radius=right.radius * (1 - _HAIR))


def _a_hair_more(case: Case, right: _Answer) -> _Answer:
    return replace(right, radius=right.radius * (1 + _HAIR))


def _center_dropped(case: Case, right: _Answer) -> _Answer:
    witness = right.witness[1:] if isinstance(right, Cover) else right.witness
    return replace(right, centers=right.centers[1:], witness=witness)


def _extra_center(case: Case, right: _Answer) -> _Answer:
    better = certified(case._replace(k=case.k + 1)).answer
    return replace(better, witness=better.witness[: case.k + 1])


def _short_witness(case: Case, right: _Answer) -> _Answer:
    return replace(right, radius=right.radius + 1, witness=right.witness[:1] if case.k else ())


def _lone_witness(case: Case, right: _Answer) -> _Answer:
    """Give the second form of witness, with a vertex that some site does serve."""
    return replace(_a_hair_more(case, right), witness=right.witness[:1])


def _repeated_witness(case: Case, right: _Answer) -> _Answer:
    return replace(right, radius=right.radius + 1, witness=right.witness[:1] * len(right.witness))


def _weightless_witness(case: Case, right: _Answer) -> _Answer | None:
    if all(case.weights):
        return None
    return replace(right, witness=(*right.witness[:-1], case.weights.index(0) + 1))


def _unknown_witness(case: Case, right: _Answer) -> _Answer:
    return replace(right, witness=(*right.witness[:-1], case.size + 1))


def _across_no_edge(case: Case, right: _Answer) -> _Answer:
    around = {end for u, v, _ in case.edges if 1 in (u, v) for end in (u, v)}
    stranger = next((vertex for vertex in range(2, case.size + 1) if vertex not in around), 1)
    return _with_center(case, right, EdgePoint(1, stranger, 0))


def _past_the_end(case: Case, right: _Answer) -> _Answer | None:
    if not case.edges:
        return None
    u, v, length = case.edges[0]
    return _with_center(case, right, EdgePoint(u, v, length + _HAIR))


def _sites_ignored(case: Case, right: _Answer) -> _Answer:
    return certified(case._replace(sites="anywhere")).answer


def _list_ignored(case: Case, right: _Answer) -> _Answer:
    return certified(case._replace(sites="vertices")).answer


def _with_center(case: Case, right: _Answer, center: Point) -> _Answer:
    most = len(right.centers) if isinstance(right, Cover) else case.k
    return replace(right, centers=(center, *right.centers)[:most])


def _idle_center(case: Case, right: _Answer) -> _Answer:
    return replace(right, centers=(*right.centers, min(case.listed, default=1)))


def _idle_center_with_a_witness(case: Case, right: _Answer) -> _Answer:
    taken = set(right.witness)
    others = (v for v, weight in enumerate(case.weights, 1) if weight and v not in taken)
    return replace(_idle_center(case, right), witness=(*right.witness, next(others, 1)))


def _idle_center_with_an_echo(case: Case, right: _Answer) -> _Answer:
    return replace(_idle_center(case, right), witness=(*right.witness, *right.witness[:1]))


_OF_SOLUTIONS: _Forgers = [
    ("uncovered-vertex", _a_hair_less),
    ("uncovered-vertex", _center_dropped),
    ("witness-overlap", _a_hair_more),
    ("witness-served", _a_hair_more),
    ("too-many-centers", _extra_center),
    ("witness-size", _short_witness),
    ("repeated-witness", _repeated_witness),
]
_OF_COVERS: _Forgers = [  # their radius is part of the question, and stays
    ("uncovered-vertex", _center_dropped),
    ("witness-overlap", _idle_center_with_a_witness),
    ("witness-served", _idle_center_with_a_witness),
    ("witness-size", _idle_center),
    ("repeated-witness", _idle_center_with_an_echo),
]
_OF_BOTH: _Forgers = [
    ("weightless-witness", _weightless_witness),
    ("unknown-vertex", _unknown_witness),
    ("unknown-edge", _across_no_edge),
    ("off-the-edge", _past_the_end),
    ("not-a-vertex", _sites_ignored),
]
_OF_LISTED: _Forgers = [("not-a-site", _list_ignored)]
_OF_LISTED_SOLUTIONS: _Forgers = [("witness-size", _lone_witness)]
