"""A test vector: the cases of one input, each with its certificate."""

from typing import NamedTuple

from kcenter_exact.checker import CertificateError
from kcenter_exact.core.model import Cover, Instance, Solution
from kcenter_exact.solving import cover, solve
from kcenter_exact.vectors.case import Case
from kcenter_exact.verifying import verify, verify_cover


class Solved(NamedTuple):
    """A case with its answer, and its `instance` so that the tree is built only once."""

    case: Case
    instance: Instance
    answer: Solution | Cover


class Vector(NamedTuple):
    """The certificate is forged if there is a `reason` to refuse it."""

    id: str
    flags: tuple[str, ...]
    parts: tuple[Solved, ...]
    reason: str | None = None

    @property
    def cases(self) -> list[Case]:
        return [part.case for part in self.parts]

    @property
    def size(self) -> int:
        return max(part.case.size for part in self.parts)


def certified(case: Case) -> Solved:
    """Solve a case, and check the certificate."""
    instance = case.instance()
    if case.radius is None:
        solved = Solved(case, instance, solve(instance.tree, case.k, case.existing, case.sites))
    else:
        solved = Solved(
            case, instance, cover(instance.tree, case.radius, case.existing, case.sites)
        )
    if error := objection(solved):
        raise error
    return solved


def objection(solved: Solved) -> CertificateError | None:
    """Return the checker's reason to refuse a certificate, if it has one."""
    case, instance, answer = solved
    try:
        if isinstance(answer, Cover):
            verify_cover(instance.tree, answer, case.existing, case.sites)
        else:
            verify(instance.tree, case.k, answer, case.existing, case.sites)
    except CertificateError as error:
        return error
    return None
