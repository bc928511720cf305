"""Check a k-center certificate, in linear time, trusting nothing in it.

This file needs only the standard library, and runs alone when copied elsewhere:

    python checker.py INSTANCE.json SOLUTION.json [K]

Exit status 0: the radius is optimal. 1: the certificate is wrong. 2: a file is unreadable.
The proof is Theorem 2.5 of proofs_notes/02-duality.md.
"""

import json
import re
import sys
from collections.abc import Hashable, Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from math import lcm
from pathlib import Path
from typing import NamedTuple, TypeAlias

Rational: TypeAlias = int | Fraction
Point: TypeAlias = tuple[Hashable] | tuple[Hashable, Hashable, Rational]  # (v,) or (u, v, offset)


class CertificateError(ValueError):
    """A certificate does not hold. `reason` names the rule, and `vertices` who breaks it."""

    def __init__(self, reason: str, detail: str, *vertices: Hashable) -> None:
        super().__init__(reason, detail, *vertices)
        self.reason, self.detail, self.vertices = reason, detail, vertices

    def __str__(self) -> str:
        return f"{self.reason}: {self.detail.format(*map(repr, self.vertices))}"


class Instance(NamedTuple):
    """A rooted tree, parents before children. The edge from v to parents[v] has lengths[v]."""

    names: Sequence[Hashable]
    parents: Sequence[int]
    lengths: Sequence[Rational]
    weights: Sequence[Rational]
    existing: Sequence[Point]
    on_vertices: bool


class Claim(NamedTuple):
    radius: Rational
    centers: Sequence[Point]
    witness: Sequence[Hashable]


def check(instance: Instance, k: int, claim: Claim) -> None:
    """Return only if no k new centers do better than the claimed radius, and these achieve it."""
    size = k + 1 if claim.radius else 0
    _check(instance, k, claim, size, touching_is_apart=True)


def check_cover(instance: Instance, claim: Claim) -> None:
    """Return only if the centers achieve the radius, and no fewer could."""
    size = len(claim.centers)
    _check(instance, size, claim, size, touching_is_apart=False)


def _check(instance: Instance, k: int, claim: Claim, size: int, touching_is_apart: bool) -> None:
    if claim.radius < 0:
        raise CertificateError("negative-radius", "the radius is below 0")
    if len(claim.centers) > k:
        raise CertificateError("too-many-centers", f"{len(claim.centers)} centers, but k is {k}")
    tree = _Tree(instance, claim.radius)
    old = [end for point in instance.existing for end in tree.ends(point, False)]
    new = (end for point in claim.centers for end in tree.ends(point, instance.on_vertices))
    for vertex, excess in tree.excesses(chain(old, new), range(len(instance.names))):
        if excess > 0:
            detail = "no center serves {} within the radius"
            raise CertificateError("uncovered-vertex", detail, instance.names[vertex])

    if len(claim.witness) != size:
        detail = f"the witness has {len(claim.witness)} vertices, and must have {Decimal(size)}"
        raise CertificateError("witness-size", detail)
    owner: list[int | None] = [None] * len(instance.names)
    witness = [tree.number(name) for name in claim.witness]
    for name, vertex in zip(claim.witness, witness):
        if owner[vertex] is not None:
            raise CertificateError("repeated-witness", "{} is in the witness twice", name)
        if not instance.weights[vertex]:
            raise CertificateError("weightless-witness", "witness {} has weight 0", name)
        owner[vertex] = vertex
    for vertex, excess in tree.excesses(old, witness):
        if _inside(excess, touching_is_apart):
            detail = "an existing center is too close to witness {}"
            raise CertificateError("witness-served", detail, instance.names[vertex])
    for pair in tree.overlaps(owner, touching_is_apart):
        names = [instance.names[vertex] for vertex in sorted(pair)]
        raise CertificateError("witness-overlap", "one center could serve both {} and {}", *names)


def _inside(excess: Rational, touching_is_apart: bool) -> bool:
    return excess < 0 if touching_is_apart else excess <= 0


class _Tree:
    """The instance's geometry. An *excess* has the sign of weight × distance − radius."""

    def __init__(self, instance: Instance, radius: Rational) -> None:
        self.instance = instance
        self.numbers = {name: vertex for vertex, name in enumerate(instance.names)}
        # Integers are much quicker than fractions, so lengths are counted in a small common unit.
        self.unit = 1
        for denominator in {length.denominator for length in instance.lengths}:
            if lcm(self.unit, denominator).bit_length() <= 256:
                self.unit = lcm(self.unit, denominator)
        self.lengths = [self._scaled(length) for length in instance.lengths]
        # In that unit, the radius is top / bottom.
        self.top, self.bottom = radius.numerator * self.unit, radius.denominator

    def _scaled(self, length: Rational) -> Rational:
        quotient, remainder = divmod(self.unit, length.denominator)
        return length * self.unit if remainder else length.numerator * quotient

    def number(self, name: Hashable) -> int:
        if name not in self.numbers:
            raise CertificateError("unknown-vertex", "the tree has no vertex {}", name)
        return self.numbers[name]

    def ends(self, point: Point, on_vertices: bool) -> list[tuple[int, Rational, int]]:
        """Return the vertices next to a point, each with its distance as a ratio."""
        if len(point) == 1:
            return [(self.number(point[0]), 0, 1)]
        u, v = self.number(point[0]), self.number(point[1])
        if u == v or self.instance.parents[max(u, v)] != min(u, v):
            raise CertificateError("unknown-edge", "no edge joins {} and {}", *point[:2])
        offset, per = point[2].numerator * self.unit, point[2].denominator
        rest = self.lengths[max(u, v)] * per - offset
        if offset < 0 or rest < 0:
            raise CertificateError("off-the-edge", "a center is not between {} and {}", *point[:2])
        if on_vertices and offset and rest:
            raise CertificateError("not-a-vertex", "a center lies between {} and {}", *point[:2])
        return [(u, offset, per), (v, rest, per)]

    def steps(self) -> Iterator[tuple[int, int, Rational]]:
        """Yield every edge upwards and then downwards. Any path is a subsequence of these."""
        vertices, parents, lengths = range(len(self.lengths)), self.instance.parents, self.lengths
        up = zip(vertices[:0:-1], parents[:0:-1], lengths[:0:-1])
        return chain(up, zip(parents[1:], vertices[1:], lengths[1:]))

    def excesses(
        self, ends: Iterable[tuple[int, Rational, int]], vertices: Iterable[int]
    ) -> Iterator[tuple[int, Rational]]:
        """Yield each vertex of positive weight with its excess from the nearest center."""
        far: list[Rational] = [1] * len(self.lengths)
        per = [0] * len(self.lengths)  # a distance is far / per, and 1 / 0 means no center
        for vertex, distance, denominator in ends:
            if distance * per[vertex] < far[vertex] * denominator:
                far[vertex], per[vertex] = distance, denominator
        for start, stop, length in self.steps():
            if denominator := per[start]:
                distance = far[start] + length * denominator
                if distance * per[stop] < far[stop] * denominator:
                    far[stop], per[stop] = distance, denominator
        for vertex in vertices:
            if weight := self.instance.weights[vertex]:
                cost = weight.numerator * far[vertex] * self.bottom
                yield vertex, cost - self.top * per[vertex] * weight.denominator

    def overlaps(self, owner: list[int | None], apart: bool) -> Iterator[tuple[int, int]]:
        """Let each witness claim the vertices that could serve it, and yield the clashes."""
        # The ball of a vertex's owner reaches slack / per beyond that vertex.
        slack: list[Rational] = [self.top * weight.denominator for weight in self.instance.weights]
        per = [self.bottom * weight.numerator for weight in self.instance.weights]
        for start, stop, length in self.steps():
            u, v = owner[start], owner[stop]
            if u is None or u == v:
                continue
            excess = length * per[start] - slack[start]
            if v is None:
                if _inside(excess, apart):
                    owner[stop], slack[stop], per[stop] = u, -excess, per[start]
                continue
            if not self.instance.on_vertices:  # the two balls may also meet inside the edge
                excess = excess * per[stop] - slack[stop] * per[start]
            if _inside(excess, apart):
                yield u, v


# Reading the two files. Nothing above this line depends on anything below it.

MAX_BYTES, MAX_DIGITS, MAX_EXPONENT = 2**30, 100_000, 10_000


def read_claim(document: object) -> Claim:
    """Read a solution from the result of `load`. Raises ValueError if it is malformed."""
    fields = _fields(document, "solution", {"radius", "centers", "witness"}, set())
    centers = [_point(point) for point in _list(fields["centers"])]
    witness = [_text(name) for name in _list(fields["witness"])]
    return Claim(_number(fields["radius"]), centers, witness)


def read_instance(document: object) -> tuple[Instance, int | None]:
    """Read an instance, and its k if it has one. Raises ValueError if it is malformed."""
    fields = _fields(document, "instance", {"edges"}, {"weights", "k", "existing", "sites"})
    given = _object(fields.get("weights", {}))
    edges = [_list(edge, 3) for edge in _list(fields["edges"])]
    around: dict[str, list[tuple[str, Rational]]] = {name: [] for name in given}
    for u, v, length in edges:
        around.setdefault(_text(u), []).append((_text(v), _number(length)))
        around.setdefault(_text(v), []).append((_text(u), _number(length)))
    names, parents = list(around)[:1], [0]
    lengths: list[Rational] = [0]
    seen = set(names)
    for parent, name in enumerate(names):  # the list grows as the search goes
        for neighbour, length in around[name]:
            if neighbour not in seen:
                seen.add(neighbour)
                names.append(neighbour)
                parents.append(parent)
                lengths.append(length)
    _require(len(names) == len(around) == len(edges) + 1, "the vertices and edges form no tree")
    _require("weights" not in fields or len(given) == len(names), "a vertex has no weight")
    weights = [_number(given.get(name, "1")) for name in names]
    _require(min(lengths + weights) >= 0, "a length or a weight is negative")
    sites = fields.get("sites", "anywhere")
    _require(sites in ("anywhere", "vertices"), "sites must be 'anywhere' or 'vertices'")
    existing = [_point(point) for point in _list(fields.get("existing", []))]
    instance = Instance(names, parents, lengths, weights, existing, sites == "vertices")
    tree = _Tree(instance, 0)
    for point in existing:
        try:
            tree.ends(point, False)
        except CertificateError as error:
            raise ValueError(f"existing center: {error}") from None
    return instance, None if fields.get("k") is None else _count(fields["k"])


def load(data: bytes) -> object:
    """Parse JSON, keeping every number as its text. Raises ValueError if it is malformed."""
    _require(len(data) <= MAX_BYTES, f"the file is larger than {MAX_BYTES} bytes")
    try:
        return json.loads(data, parse_int=str, parse_float=str, object_pairs_hook=_unique)
    except RecursionError:
        raise ValueError("the JSON is nested too deeply") from None


def _require(condition: bool, message: str) -> None:
    if not condition:
        raise ValueError(message)


def _unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
    fields: dict[str, object] = {}
    for key, value in pairs:
        _require(key not in fields, f"the key {key!r} is repeated")
        fields[key] = value
    return fields


def _fields(value: object, kind: str, needed: set[str], allowed: set[str]) -> dict[str, object]:
    fields, version = _object(value), f"kcenter-{kind}/1"
    _require(fields.get("format", version) == version, f"the format is not {version}")
    for key in fields:
        _require(key in {"format", *needed, *allowed}, f"unknown key {key!r}")
    for key in sorted(needed):
        _require(key in fields, f"the key {key!r} is missing")
    return fields


def _object(value: object) -> dict[str, object]:
    if not isinstance(value, dict):
        raise ValueError(f"expected an object, not {value!r:.60}")
    return value


def _list(value: object, size: int | None = None) -> list[object]:
    if not isinstance(value, list) or size not in (None, len(value)):
        raise ValueError(f"expected a list of {size or 'any number of'} items, not {value!r:.60}")
    return value


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError(f"expected a string or a number, not {value!r:.60}")
    return value


def _point(value: object) -> Point:
    if isinstance(value, str):
        return (value,)
    fields = _object(value)
    if fields.keys() == {"vertex"}:
        return (_text(fields["vertex"]),)
    _require(fields.keys() == {"edge", "offset"}, f"not a point: {value!r:.60}")
    u, v = _list(fields["edge"], 2)
    return _text(u), _text(v), _number(fields["offset"])


def _number(value: object) -> Rational:
    pattern = r"([+-]?\d++)/(0*+[1-9]\d*+)|([+-]?(?:\d++\.?\d*+|\.\d++))(?:[eE]([+-]?\d++))?"
    match = re.fullmatch(pattern, _text(value).strip(), re.ASCII)
    if match is None:
        raise ValueError(f"not a number: {value!r:.60}")
    top, bottom, decimal, exponent = match.groups("")
    digits = max(len(part.lstrip("+-").replace(".", "")) for part in match.groups(""))
    _require(digits <= MAX_DIGITS, f"a number has more than {MAX_DIGITS} digits")
    _require(Decimal(exponent or 0).copy_abs() <= MAX_EXPONENT, f"exponent beyond {MAX_EXPONENT}")
    return Fraction(Decimal(match[0] if decimal else top)) / Fraction(Decimal(bottom or 1))


def _count(value: object) -> int:
    k = _number(value)
    _require(k >= 0 and k.denominator == 1, "k must be a whole number")
    return int(k)


def main(arguments: Sequence[str]) -> int:
    """Check two files, and return the exit status."""
    if len(arguments) not in (2, 3):
        print("usage: python checker.py INSTANCE.json SOLUTION.json [K]", file=sys.stderr)
        return 2
    try:
        instance, given = read_instance(_load_file(path := arguments[0]))
        k = _count(arguments[2]) if len(arguments) == 3 else given
        if k is None:
            raise ValueError("k is not given, here or as a third argument")
        check(instance, k, read_claim(_load_file(path := arguments[1])))
    except CertificateError as error:
        print(f"invalid: {error}")
        return 1
    except (OSError, ValueError) as error:
        print(f"{path}: {error}", file=sys.stderr)
        return 2
    print("valid: the radius is optimal")
    return 0


def _load_file(path: str) -> object:
    with Path(path).open("rb") as file:
        return load(file.read(MAX_BYTES + 1))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
