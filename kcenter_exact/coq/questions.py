"""A certificate and its instance, in the terms of Spec.v."""

from collections.abc import Hashable
from typing import Literal, NamedTuple, TypeAlias

from kcenter_exact import checker
from kcenter_exact.core.model import Instance
from kcenter_exact.core.rationals import Rational
from kcenter_exact.verifying import checker_instance, compact_instance

QuestionKind: TypeAlias = Literal["solution", "cover", "no-cover"]


class Question(NamedTuple):
    """Does this claim hold? The claim of "no-cover" is a radius and a witness of one vertex."""

    kind: QuestionKind
    instance: Instance
    k: int
    claim: checker.Claim


def ask(kind: QuestionKind, instance: Instance, claim: checker.Claim) -> Question:
    """Return the question, whose k is the instance's own, or for a cover its number of centers."""
    k = instance.required_k() if kind == "solution" else len(claim.centers)
    return Question(kind, instance, k, claim)


def objection(question: Question) -> checker.CertificateError | None:
    """Return the reason of checker.py to refuse a claim, if it has one."""
    kind, _, k, claim = question
    instance = compact_instance(question.instance)
    try:
        if kind == "solution":
            checker.check(instance, k, claim)
        elif kind == "cover":
            checker.check_cover(instance, claim)
        else:
            checker.check_no_cover(instance, claim.radius, *claim.witness)
    except checker.CertificateError as error:
        return error
    return None


class OnEdge(NamedTuple):
    """The point `On` of Spec.v, which lies at `offset` from u."""

    u: int
    v: int
    length: Rational
    offset: Rational


SpecPoint: TypeAlias = int | OnEdge


class SpecTerms:
    """The lists of a question, with vertices numbered from 1 and every child before its parent.

    This judges nothing: an unknown vertex gets a number past the last, and a missing edge the
    length 0, for the proved checker to refuse.
    """

    def __init__(self, question: Question) -> None:
        self._tree = tree = question.instance.tree
        sites, leaves_first = question.instance.sites, range(len(tree))[::-1]
        self._numbers = {name: number for number, name in enumerate(tree.vertices, 1)}
        self.weights = [(v + 1, tree.weights[v]) for v in leaves_first]
        self.edges = [(tree.parents[v] + 1, v + 1, tree.lengths[v]) for v in leaves_first if v]
        self.existing = list(map(self._point, checker_instance(question.instance).existing))
        self.sites = sites if isinstance(sites, str) else "listed"
        self.listed = [] if isinstance(sites, str) else list(map(self._number, sites))
        self._listed = set(self.listed)
        self.centers = list(map(self._center, question.claim.centers))
        self.witness = list(map(self._number, question.claim.witness))

    def _number(self, name: Hashable) -> int:
        return self._numbers.setdefault(name, len(self._numbers) + 1)

    def _point(self, point: checker.Point) -> SpecPoint:
        if len(point) == 1:
            return self._number(point[0])
        u, v = self._number(point[0]), self._number(point[1])
        return OnEdge(u, v, self._length(u, v) or 0, point[2])

    def _length(self, u: int, v: int) -> Rational | None:
        parent, child = sorted((u - 1, v - 1))
        is_edge = 0 < child < len(self._tree) and self._tree.parents[child] == parent
        return self._tree.lengths[child] if is_edge else None

    def _center(self, given: checker.Point) -> SpecPoint:
        """A certificate may write a vertex as the end of an edge. In Spec.v it must be `At`."""
        point = self._point(given)
        if isinstance(point, OnEdge) and self._length(point.u, point.v) is not None:
            for end, distance in (point.u, point.offset), (point.v, point.length - point.offset):
                if distance == 0 and (end in self._listed or not self._listed):
                    return end
        return point
