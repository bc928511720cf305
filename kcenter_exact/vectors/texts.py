"""Cases as a program with a given profile reads them, and answers as it prints them."""

from collections.abc import Sequence
from functools import partial

from kcenter_exact.contest.answer import COUNT, RADIUS, RADIUS_AND_POINTS, Answer
from kcenter_exact.contest.layout import PROTOCOL
from kcenter_exact.contest.outputs import write_output
from kcenter_exact.contest.reading import Conventions, read_input
from kcenter_exact.contest.writing import write_input
from kcenter_exact.core.tree import Vertex
from kcenter_exact.vectors.case import Case
from kcenter_exact.vectors.fitting import with_implied_sites
from kcenter_exact.vectors.profile import Profile
from kcenter_exact.vectors.vector import Solved, Vector


def program_input(profile: Profile, cases: Sequence[Case]) -> str:
    """Write every line of the layout, even an empty last one, which a program may ask for."""
    return write_input(profile.layout, [case.fields() for case in cases], profile.first_vertex)


def input_file(profile: Profile, cases: Sequence[Case]) -> str:
    """Write an input as judges want it: only the protocol may end in an empty line."""
    text = program_input(profile, cases)
    return text if profile.layout == PROTOCOL else text.rstrip("\n") + "\n"


def read_cases(profile: Profile, text: str) -> list[Case]:
    """Read an input, and add what its layout leaves to the profile. Raises `InputError`."""
    existing, radii = profile.existing_count, profile.radius_range
    conventions = Conventions(profile.first_vertex, existing.low if existing.is_single else None)
    cases = []
    for fields in read_input(profile.layout, text, conventions):
        if fields.k is None and fields.radius is None:
            fields = fields._replace(k=profile.centers.low, radius=radii.low if radii else None)
        if profile.demands == "leaves":
            fields = fields.with_demands_on_leaves()
        cases.append(with_implied_sites(profile, Case.from_fields(fields, profile.sites)))
    return cases


def answer_form(profile: Profile) -> Answer:
    """Return what the program prints. Among several cases, centers cannot be left to its choice."""
    if profile.answer is not None:
        return profile.answer
    if profile.radius_range is not None:
        return COUNT
    return RADIUS if profile.layout.several else RADIUS_AND_POINTS


def answer_file_form(profile: Profile) -> Answer:
    """Leave out the centers that a foreign program need not print, so that a plain diff works."""
    form = answer_form(profile)
    return Answer(form.lines) if profile.answer is None and profile.layout != PROTOCOL else form


def answer_file(profile: Profile, parts: Sequence[Solved]) -> str:
    form, name = answer_file_form(profile), partial(program_name, profile)
    return "".join(write_output(form, part.instance, part.answer, name) for part in parts)


def text_files(profile: Profile, vector: Vector) -> dict[str, bytes]:
    return {
        f"{vector.id}.in": input_file(profile, vector.cases).encode(),
        f"{vector.id}.ans": answer_file(profile, vector.parts).encode(),
    }


def program_name(profile: Profile, vertex: Vertex) -> str:
    """Return what the program calls a vertex of a case."""
    return str(vertex + profile.first_vertex - 1 if isinstance(vertex, int) else vertex)
