"""A test vector: the cases of one input, each with its certificate."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from kcenter_exact.checker import CertificateError
from kcenter_exact.contest import (
    Case,
    Profile,
    answer_file_form,
    input_file,
    program_name,
    write_output,
)
from kcenter_exact.core.model import Cover, Instance, Solution
from kcenter_exact.solving import cover, solve
from kcenter_exact.verifying import verify, verify_cover


class SolvedCase(NamedTuple):
    """A case with its answer, and its `instance` so that the tree is built only once."""

    case: Case
    instance: Instance
    answer: Solution | Cover


class Vector(NamedTuple):
    """The certificate is forged if there is a `reason` to refuse it."""

    id: str
    flags: tuple[str, ...]
    parts: tuple[SolvedCase, ...]
    reason: str | None = None

    @property
    def cases(self) -> list[Case]:
        return [part.case for part in self.parts]

    @property
    def size(self) -> int:
        return max(part.case.size for part in self.parts)


def certified(case: Case) -> SolvedCase:
    """Solve a case, and check the certificate."""
    instance = case.instance()
    answer = solve(instance) if case.radius is None else cover(instance, case.radius)
    solved = SolvedCase(case, instance, answer)
    if error := objection(solved):
        raise error
    return solved


def objection(solved: SolvedCase) -> CertificateError | None:
    """Return the checker's reason to refuse a certificate, if it has one."""
    _, instance, answer = solved
    try:
        if isinstance(answer, Cover):
            verify_cover(instance, answer)
        else:
            verify(instance, answer)
    except CertificateError as error:
        return error
    return None


def answer_file(profile: Profile, parts: Sequence[SolvedCase]) -> str:
    form, name = answer_file_form(profile), partial(program_name, profile)
    return "".join(write_output(form, part.instance, part.answer, name) for part in parts)


def text_files(profile: Profile, vector: Vector) -> dict[str, bytes]:
    return {
        f"{vector.id}.in": input_file(profile, vector.cases).encode(),
        f"{vector.id}.ans": answer_file(profile, vector.parts).encode(),
    }
