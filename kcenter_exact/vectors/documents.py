"""A vector's JSON. Its instance is an ordinary one, with the edges listed as the input has them."""

from array import array
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import chain

from kcenter_exact import checker
from kcenter_exact.contest import Case, numerals, plain_integers, whole
from kcenter_exact.core.columns import all_whole, gather
from kcenter_exact.core.model import Cover, Instance, Solution
from kcenter_exact.core.tree import EdgePoint, columns_of, tree_from_preorder
from kcenter_exact.errors import InputError, at, quote
from kcenter_exact.formats import (
    INSTANCE_FORMAT,
    LISTED_INSTANCE_FORMAT,
    VECTOR_FORMATS,
    as_list,
    as_object,
    as_text,
    claim_from_document,
    instance_from_document,
    integer_document,
    parse_json,
    point_document,
    solution_document,
)
from kcenter_exact.vectors.vector import SolvedCase, Vector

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
        given = as_object(fields["instance"])
        instance = _numbered(instance_from_document(given))
        if (instance.k is None) == (radius is None):
            raise InputError("it must have a 'k' unless its solution is a cover, and then none")
        return SolvedCase(_as_listed(instance, as_list(given["edges"]), radius), instance, answer)


def _numbered(instance: Instance) -> Instance[int]:
    """Turn the names "1" to "n" into numbers."""
    tree, sites = instance.tree, instance.sites
    if set(tree.vertices) != set(numerals(range(1, len(tree) + 1))):
        raise InputError(f"the vertices of a vector are 1 to n, and n is {len(tree):,}")
    if any(isinstance(point, EdgePoint) for point in instance.existing):
        raise InputError("the existing centers of a vector stand on vertices")
    return Instance(
        tree_from_preorder(tuple(_wholes(tree.vertices)), tree.parents, *columns_of(tree)),
        instance.k,
        _wholes(instance.existing),
        sites if isinstance(sites, str) else _wholes(sites),
    )


def _as_listed(instance: Instance[int], edges: Sequence[object], radius: int | None) -> Case:
    """Return an instance as a case, with its edges in the order and direction of the file."""
    tree, sites = instance.tree, instance.sites
    lengths, weights = tree.lengths, tree.weights
    if not (all_whole(lengths) and all_whole(weights)):
        raise InputError("the lengths and weights of a vector are whole numbers")
    cells = list(chain.from_iterable(map(as_list, edges)))
    us, vs = tuple(_wholes(cells[0::3])), tuple(_wholes(cells[1::3]))
    places = array("i", [0]) * (len(tree) + 1)  # in preorder, where an edge's lower end comes later
    for place, vertex in enumerate(tree.vertices):
        places[vertex] = place
    lower_ends = list(map(max, gather(places, us), gather(places, vs)))
    return Case(
        gather(weights, places[1:]),
        us,
        vs,
        gather(lengths, lower_ends),
        instance.k or 0,
        tuple(map(whole, instance.existing)),
        sites if isinstance(sites, str) else tuple(sorted(sites)),
        radius,
    )


def _wholes(values: Sequence[object]) -> list[int]:
    cells = [value if isinstance(value, str) else as_text(value) for value in values]
    return plain_integers(cells) or list(map(whole, cells))


def _read_answer(document: object) -> Solution | Cover:
    radius, points, witness = claim_from_document(document)
    centers = tuple(
        whole(point[0])
        if len(point) == 1
        else EdgePoint(whole(point[0]), whole(point[1]), point[2])
        for point in points
    )
    kind = Cover if checker.is_cover(document) else Solution
    return kind(Fraction(radius), centers, tuple(_wholes(witness)))
