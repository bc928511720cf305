"""A vector's JSON. Its instance is an ordinary one, with the edges listed as the input has them."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from kcenter_exact import checker
from kcenter_exact.contest import Case, Span, numerals, plain_integers, whole
from kcenter_exact.core.columns import all_whole
from kcenter_exact.core.model import Cover, Solution
from kcenter_exact.core.tree import EdgePoint
from kcenter_exact.errors import InputError, at, quote
from kcenter_exact.formats import (
    INSTANCE_FORMAT,
    LISTED_INSTANCE_FORMAT,
    VECTOR_FORMATS,
    ReadOptions,
    ReadReport,
    as_list,
    as_object,
    as_text,
    claim_from_document,
    instance_fields,
    integer_document,
    parse_json,
    point_document,
    solution_document,
)
from kcenter_exact.vectors.vector import SolvedCase, Vector
from kcenter_exact.verifying import named_point

_INSTANCE_FORMATS = (INSTANCE_FORMAT, LISTED_INSTANCE_FORMAT)
_HEAD, _PART = ("format", "id", "flags", "result"), ("instance", "solution")


def vector_document(vector: Vector) -> dict[str, object]:
    parts = list(map(_part_document, vector.parts))
    return {
        "format": _format(vector.cases),
        "id": vector.id,
        "flags": list(vector.flags),
        "result": "invalid" if vector.reason else "valid",
        **({"reason": vector.reason} if vector.reason else {}),
        **(parts[0] if len(parts) == 1 else {"cases": parts}),
    }


def read_vector(data: bytes) -> Vector:
    """Read a vector's JSON, without judging its certificates. Raises `InputError`."""
    fields = as_object(parse_json(data))
    forged, several = fields.get("result") == "invalid", "cases" in fields
    check_keys(
        fields, VECTOR_FORMATS, *_HEAD, *(["cases"] if several else _PART), *["reason"] * forged
    )
    if not forged and fields["result"] != "valid":
        raise InputError(f"the result is 'valid' or 'invalid', not {quote(fields['result'])}")
    parts = _read_parts(fields["cases"]) if several else [_read_part(fields)]
    if fields["format"] == VECTOR_FORMATS[0] != _format([part.case for part in parts]):
        second = VECTOR_FORMATS[1]
        raise InputError(f"listed sites, a cover or several cases need the format {second!r}")
    flags = tuple(map(as_text, as_list(fields["flags"])))
    reason = as_text(fields["reason"]) if forged else None
    return Vector(as_text(fields["id"]), flags, tuple(parts), reason)


def check_keys(fields: Mapping[str, object], versions: Sequence[str], *keys: str) -> None:
    """Raise `InputError` unless an object has one of these formats, if any, and just these keys."""
    if versions and fields.get("format") not in versions:
        known = " or ".join(map(repr, versions))
        raise InputError(f"the format is {quote(fields.get('format'))}, not {known}")
    if differing := fields.keys() ^ keys:
        key = min(differing)
        raise InputError(f"the key {quote(key)} is {'missing' if key in keys else 'unknown'}")


def _format(cases: Sequence[Case]) -> str:
    """The second format is for listed sites, a cover, or several cases."""
    return VECTOR_FORMATS[len(cases) > 1 or bool(cases[0].listed) or cases[0].radius is not None]


def _part_document(part: SolvedCase) -> dict[str, object]:
    case, names = part.case, numerals(range(1, part.case.size + 1))
    columns = map(numerals, (case.us, case.vs, case.lengths))
    instance = {
        "format": _INSTANCE_FORMATS[bool(case.listed)],
        "edges": list(zip(*columns, strict=True)),
        "weights": dict(zip(names, numerals(case.weights), strict=True)),
        **({"k": integer_document(case.k)} if case.radius is None else {}),
        "existing": list(map(point_document, case.existing)),
        "sites": numerals(case.listed) or case.sites,
    }
    solution = solution_document(part.answer, listed=bool(case.listed))
    return {"instance": instance, "solution": solution}


def _read_parts(document: object) -> list[SolvedCase]:
    parts = []
    for number, part in enumerate(map(as_object, as_list(document)), 1):
        with at(f"case {number}"):
            check_keys(part, (), *_PART)
            parts.append(_read_part(part))
    if len(parts) < 2:
        raise InputError("'cases' is for two cases or more")
    return parts


def _read_part(fields: Mapping[str, object]) -> SolvedCase:
    with at("solution"):
        answer = _read_answer(fields["solution"])
        radius = whole(answer.radius) if isinstance(answer, Cover) else None
    with at("instance"):
        case = _read_case(fields["instance"], radius)
        return SolvedCase(case, case.instance(), answer)


def _read_case(document: object, radius: int | None) -> Case:
    """Read an ordinary instance, and turn the names "1" to "n" into numbers."""
    given = instance_fields(document, ReadOptions(), ReadReport())
    size, sites = len(given.us) + 1, given.sites
    if (given.k is None) == (radius is None):
        raise InputError("it must have a 'k' unless its solution is a cover, and then none")
    if given.root is not None:
        raise InputError("the tree of a vector has no root")
    if any(isinstance(point, EdgePoint) for point in given.existing):
        raise InputError("the existing centers of a vector stand on vertices")
    lengths, weights = given.lengths.numbers, given.weights.numbers
    if not (all_whole(lengths) and all_whole(weights)):
        raise InputError("the lengths and weights of a vector are whole numbers")
    return Case(
        _in_order(given.weighed, weights, size),
        _vertices(given.us, size),
        _vertices(given.vs, size),
        tuple(lengths),
        given.k or 0,
        _vertices(list(map(str, given.existing)), size),
        sites if isinstance(sites, str) else _listed(sites, size),
        radius,
    )


def _in_order(names: list[str] | None, weights: Sequence[int], size: int) -> tuple[int, ...]:
    """Return the weights of the vertices 1 to n."""
    if names is None:
        return (1,) * size
    if names == (ordered := numerals(range(1, size + 1))):
        return tuple(weights)
    with at("weights"):
        _vertices(names, size)
        check_keys(by_name := dict(zip(names, weights, strict=True)), (), *ordered)
    return tuple(by_name[name] for name in ordered)


def _listed(sites: Sequence[str], size: int) -> tuple[int, ...]:
    return tuple(sorted(set(_vertices(sites, size))))


def _vertices(names: Sequence[str], size: int) -> tuple[int, ...]:
    vertices = _wholes(names)
    if not Span(1, size).holds(*vertices):
        raise InputError(f"the vertices of a vector are 1 to n, and n is {size:,}")
    return vertices


def _wholes(names: Sequence[str]) -> tuple[int, ...]:
    return tuple(plain_integers(names) or map(whole, names))


def _read_answer(document: object) -> Solution | Cover:
    radius, points, witness = claim_from_document(document)
    centers = tuple(named_point(point, whole) for point in points)
    kind = Cover if checker.is_cover(document) else Solution
    return kind(Fraction(radius), centers, _wholes(list(map(str, witness))))
