"""Wrong certificates that a careless checker would accept. All are well-formed JSON."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from kcenter_exact.model import Solution
from kcenter_exact.tree import EdgePoint, Point
from kcenter_exact.vectors.case import Case
from kcenter_exact.vectors.dice import Dice
from kcenter_exact.vectors.vector import Vector, certified, objection

_HAIR = Fraction(1, 10**30)  # far less than a double can see


def forge(seed: int, vector: Vector) -> Vector:
    """Return an invalid twin of a valid vector. The checker confirms the reason."""
    number = vector.id.partition("-")[0]
    dice = Dice.seeded(f"{seed}/{number}/forgery")
    for reason, forger in dice.sample(_FORGERS, len(_FORGERS)):
        forgery = forger(vector.case, vector.solution)
        error = forgery and objection(vector.case, forgery)
        if forgery and error and error.reason == reason:
            return Vector(f"{number}-forged-{reason}", ("forged",), vector.case, forgery, reason)
    raise AssertionError("a larger radius with a short witness is always refused")


def _a_hair_less(case: Case, right: Solution) -> Solution:
    return replace(right, radius=right.radius * (1 - _HAIR))


def _a_hair_more(case: Case, right: Solution) -> Solution:
    return replace(right, radius=right.radius * (1 + _HAIR))


def _center_dropped(case: Case, right: Solution) -> Solution:
    return replace(right, centers=right.centers[1:])


def _extra_center(case: Case, right: Solution) -> Solution:
    better = certified(case._replace(k=case.k + 1))
    return replace(better, witness=better.witness[: case.k + 1])


def _short_witness(case: Case, right: Solution) -> Solution:
    return replace(right, radius=right.radius + 1, witness=right.witness[:1] if case.k else ())


def _repeated_witness(case: Case, right: Solution) -> Solution:
    return replace(right, radius=right.radius + 1, witness=right.witness[:1] * len(right.witness))


def _weightless_witness(case: Case, right: Solution) -> Solution | None:
    if all(case.weights):
        return None
    return replace(right, witness=(*right.witness[:-1], case.weights.index(0) + 1))


def _unknown_witness(case: Case, right: Solution) -> Solution:
    return replace(right, witness=(*right.witness[:-1], case.size + 1))


def _across_no_edge(case: Case, right: Solution) -> Solution:
    around = {end for u, v, _ in case.edges if 1 in (u, v) for end in (u, v)}
    stranger = next((vertex for vertex in range(2, case.size + 1) if vertex not in around), 1)
    return _with_center(case, right, EdgePoint(1, stranger, 0))


def _past_the_end(case: Case, right: Solution) -> Solution | None:
    if not case.edges:
        return None
    u, v, length = case.edges[0]
    return _with_center(case, right, EdgePoint(u, v, length + _HAIR))


def _sites_ignored(case: Case, right: Solution) -> Solution:
    return certified(case._replace(sites="anywhere"))


def _with_center(case: Case, right: Solution, center: Point) -> Solution:
    return replace(right, centers=(center, *right.centers)[: case.k])


_FORGERS: list[tuple[str, Callable[[Case, Solution], Solution | None]]] = [
    ("uncovered-vertex", _a_hair_less),
    ("uncovered-vertex", _center_dropped),
    ("witness-overlap", _a_hair_more),
    ("witness-served", _a_hair_more),
    ("too-many-centers", _extra_center),
    ("witness-size", _short_witness),
    ("repeated-witness", _repeated_witness),
    ("weightless-witness", _weightless_witness),
    ("unknown-vertex", _unknown_witness),
    ("unknown-edge", _across_no_edge),
    ("off-the-edge", _past_the_end),
    ("not-a-vertex", _sites_ignored),
]
