"""A vector's JSON. It lists the edges as the input does, and is read a column at a time."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import chain

from kcenter_exact import checker
from kcenter_exact.contest import Case, Span, numerals, plain_integers, whole
from kcenter_exact.core.model import Cover, Solution
from kcenter_exact.core.tree import EdgePoint
from kcenter_exact.errors import InputError, at, quote
from kcenter_exact.formats import as_list, as_object, as_text, documents, parse_json
from kcenter_exact.vectors.vector import SolvedCase, Vector

FORMATS = documents.VECTOR_FORMATS
"""The second is for listed sites, a cover, or several cases."""

_INSTANCE_FORMATS = (documents.INSTANCE_FORMAT, documents.LISTED_INSTANCE_FORMAT)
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
    check_keys(fields, FORMATS, *_HEAD, *(["cases"] if several else _PART), *["reason"] * forged)
    if not forged and fields["result"] != "valid":
        raise InputError(f"the result is 'valid' or 'invalid', not {quote(fields['result'])}")
    parts = _read_parts(fields["cases"]) if several else [_read_part(fields)]
    if fields["format"] == FORMATS[0] != _format([part.case for part in parts]):
        raise InputError(f"listed sites, a cover or several cases need the format {FORMATS[1]!r}")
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
    return FORMATS[len(cases) > 1 or bool(cases[0].listed) or cases[0].radius is not None]


def _part_document(part: SolvedCase) -> dict[str, object]:
    case, names = part.case, numerals(range(1, part.case.size + 1))
    pairs = zip(case.edges, numerals(case.lengths), strict=True)
    instance = {
        "format": _INSTANCE_FORMATS[bool(case.listed)],
        "edges": [[f"{u}", f"{v}", length] for (u, v, _), length in pairs],
        "weights": dict(zip(names, numerals(case.weights), strict=True)),
        **({"k": documents.integer_document(case.k)} if case.radius is None else {}),
        "existing": list(map(documents.point_document, case.existing)),
        "sites": numerals(case.listed) or case.sites,
    }
    solution = documents.solution_document(part.answer, listed=bool(case.listed))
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
        case = _read_case(as_object(fields["instance"]), radius)
        return SolvedCase(case, case.instance(), answer)


def _read_case(given: Mapping[str, object], radius: int | None) -> Case:
    fields = {"format": _INSTANCE_FORMATS[0], "existing": [], "sites": "anywhere", **given}
    asked = ["k"] if radius is None else []
    weighed = ["weights"] if "weights" in given else []
    check_keys(fields, _INSTANCE_FORMATS, "format", "edges", "existing", "sites", *asked, *weighed)
    with at("edges"):
        edges = [as_list(edge, "u", "v", "length") for edge in as_list(fields["edges"])]
        cells, size = list(chain.from_iterable(edges)), len(edges) + 1
        us, vs = _vertices(cells[0::3], size), _vertices(cells[1::3], size)
        lengths = _wholes(cells[2::3])
    with at("weights"):
        names = numerals(range(1, size + 1))
        weights = as_object(fields["weights"]) if weighed else dict.fromkeys(names, "1")
        if list(weights) != names:
            check_keys(weights, (), *names)
        column = _wholes(list(map(weights.__getitem__, names)))
    with at("existing"):
        points = as_list(fields["existing"])
        existing = _vertices([p.get("vertex") if isinstance(p, dict) else p for p in points], size)
    with at("k"):
        k = whole(as_text(fields["k"])) if asked else 0
    with at("sites"):
        sites = _sites(fields["sites"], size)
    return Case(
        tuple(column), tuple(us), tuple(vs), tuple(lengths), k, tuple(existing), sites, radius
    )


def _sites(value: object, size: int) -> str | tuple[int, ...]:
    if value in ("anywhere", "vertices"):
        return as_text(value)
    return tuple(sorted(set(_vertices(as_list(value), size))))


def _wholes(values: Sequence[object]) -> list[int]:
    cells = [value if isinstance(value, str) else as_text(value) for value in values]
    return plain_integers(cells) or list(map(whole, cells))


def _vertices(values: Sequence[object], size: int) -> list[int]:
    vertices = _wholes(values)
    if not Span(1, size).holds(*vertices):
        raise InputError(f"the vertices of a vector are 1 to n, and n is {size:,}")
    return vertices


def _read_answer(document: object) -> Solution | Cover:
    radius, points, witness = documents.claim_from_document(document)
    centers = tuple(
        whole(point[0])
        if len(point) == 1
        else EdgePoint(whole(point[0]), whole(point[1]), point[2])
        for point in points
    )
    kind = Cover if checker.is_cover(document) else Solution
    return kind(Fraction(radius), centers, tuple(_wholes(witness)))
