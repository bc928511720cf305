"""Check a k-center certificate, in linear time, trusting nothing in it.

This file needs only the standard library, and runs alone when copied elsewhere:

    python checker.py INSTANCE.json SOLUTION.json [K]

The second file may also be a cover. Exit status 0: the answer is optimal. 1: the certificate is
wrong. 2: a file is unreadable. The proof is Theorem 2.5 of proofs_notes/02-duality.md.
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
_End: TypeAlias = tuple[int, Rational, int]  # a vertex, and its distance from a point as a ratio


class CertificateError(ValueError):
    """A certificate does not hold. `reason` names the rule, and `vertices` who breaks it."""

    def __init__(self, reason: str, detail: str, *vertices: Hashable) -> None:
        super().__init__(reason, detail, *vertices)
        self.reason, self.detail, self.vertices = reason, detail, vertices

    def __str__(self) -> str:
        return f"{self.reason}: {self.detail.format(*map(repr, self.vertices))}"


class RootedInstance(NamedTuple):
    """A tree, parents before children. The edge from v to parents[v] has lengths[v].

    New centers stand anywhere, or `on_vertices`: on any, or on the `listed` ones if there are some.
    Lengths and weights count in parts of `length_unit` and `weight_unit`: 100 for hundredths.
    """

    names: Sequence[Hashable]
    parents: Sequence[int]
    lengths: Sequence[Rational]
    weights: Sequence[Rational]
    existing: Sequence[Point]
    on_vertices: bool
    listed: Sequence[Hashable] = ()
    length_unit: int = 1
    weight_unit: int = 1


Instance = RootedInstance  # its other name


class Claim(NamedTuple):
    radius: Rational
    centers: Sequence[Point]
    witness: Sequence[Hashable]


def check(instance: RootedInstance, k: int, claim: Claim) -> None:
    """Return only if no k new centers do better than the claimed radius, and these achieve it."""
    tree = _Geometry(instance, claim, touching_is_apart=True)
    _check_centers(tree, k, claim)
    size = k + 1 if claim.radius else 0
    if size and instance.listed and len(claim.witness) == 1 and tree.has_no_site(*claim.witness):
        size = 1  # the second form: more centers would not help this vertex
    _check_witness(tree, claim.witness, size)


def check_cover(instance: RootedInstance, claim: Claim) -> None:
    """Return only if the centers achieve the radius, and no fewer could."""
    tree = _Geometry(instance, claim, touching_is_apart=False)
    _check_centers(tree, len(claim.centers), claim)
    _check_witness(tree, claim.witness, len(claim.centers))


def check_no_cover(instance: RootedInstance, radius: Rational, name: Hashable) -> None:
    """Return only if no site and no existing center serves this vertex within the radius."""
    tree = _Geometry(instance, Claim(radius, [], [name]), touching_is_apart=False)
    _check_witness(tree, [name], 1)
    if not tree.has_no_site(name):
        raise CertificateError("witness-served", "a site is too close to witness {}", name)


def _check_centers(tree: "_Geometry", k: int, claim: Claim) -> None:
    if claim.radius < 0:
        raise CertificateError("negative-radius", "the radius is below 0")
    if len(claim.centers) > k:
        raise CertificateError("too-many-centers", f"{len(claim.centers)} centers, but k is {k}")
    new = chain.from_iterable(map(tree.site, claim.centers))
    for vertex, excess in tree.excesses(chain(tree.old, new), range(len(tree.names))):
        if excess > 0:
            detail = "no center serves {} within the radius"
            raise CertificateError("uncovered-vertex", detail, tree.names[vertex])


def _check_witness(tree: "_Geometry", names: Sequence[Hashable], size: int) -> None:
    if len(names) != size:
        detail = f"the witness has {len(names)} vertices, and must have {Decimal(size)}"
        raise CertificateError("witness-size", detail)
    witness, seen = [tree.number(name) for name in names], set()
    for name, vertex in zip(names, witness):
        if vertex in seen:
            raise CertificateError("repeated-witness", "{} is in the witness twice", name)
        if not tree.instance.weights[vertex]:
            raise CertificateError("weightless-witness", "witness {} has weight 0", name)
        seen.add(vertex)
    for vertex, excess in tree.excesses(tree.old, witness) if tree.old else ():
        if tree.is_inside(excess):
            detail = "an existing center is too close to witness {}"
            raise CertificateError("witness-served", detail, tree.names[vertex])
    for pair in tree.overlaps(witness):
        both = [tree.names[vertex] for vertex in sorted(pair)]
        raise CertificateError("witness-overlap", "one center could serve both {} and {}", *both)


def _made_whole(lengths: Sequence[Rational]) -> tuple[int, Sequence[Rational]]:
    """Return a factor and the lengths times it. Integers are much quicker, unless very long."""
    denominators = {length.denominator for length in lengths}
    factor = largest = max(denominators)
    for denominator in denominators:
        factor = lcm(factor, denominator)
        if factor > largest << 2048 or factor.bit_length() * len(lengths) > 2**31:
            return 1, lengths
    shares = {denominator: factor // denominator for denominator in denominators}
    return factor, [length.numerator * shares[length.denominator] for length in lengths]


class _Geometry:
    """The instance's geometry. An *excess* has the sign of weight × distance − radius."""

    def __init__(self, instance: RootedInstance, claim: Claim, touching_is_apart: bool) -> None:
        self.instance, self.names, self.apart = instance, instance.names, touching_is_apart
        mentioned = {name for point in (*claim.centers, *instance.existing) for name in point[:2]}
        mentioned.update(claim.witness, instance.listed)
        self.numbers = {name: i for i, name in enumerate(self.names) if name in mentioned}
        finer, self.lengths = _made_whole(instance.lengths)
        self.unit = instance.length_unit * finer
        # In the units of the lengths and the weights, the radius is top / bottom.
        self.top, self.bottom = (claim.radius * self.unit * instance.weight_unit).as_integer_ratio()
        self.old = [end for point in instance.existing for end in self.ends(point)]
        self.listed = set(map(self.numbers.__getitem__, instance.listed))
        self.gaps = self._gaps()

    def _gaps(self) -> list[Rational]:
        """Return each vertex's distance to its nearest site."""
        if not self.listed:
            return [0] * len(self.names)
        gaps = [len(self.names) * max(self.lengths)] * len(self.names)  # no distance is more
        for site in self.listed:
            gaps[site] = 0
        for start, stop, length in self.steps():
            if (distance := gaps[start] + length) < gaps[stop]:
                gaps[stop] = distance
        return gaps

    def number(self, name: Hashable) -> int:
        if name not in self.numbers:
            raise CertificateError("unknown-vertex", "the tree has no vertex {}", name)
        return self.numbers[name]

    def ends(self, point: Point) -> list[_End]:
        """Return the vertices next to a point, each with its distance as a ratio."""
        if len(point) == 1:
            return [(self.number(point[0]), 0, 1)]
        u, v = self.number(point[0]), self.number(point[1])
        if u == v or self.instance.parents[max(u, v)] != min(u, v):
            raise CertificateError("unknown-edge", "no edge joins {} and {}", *point[:2])
        offset, per = (point[2] * self.unit).as_integer_ratio()
        rest = self.lengths[max(u, v)] * per - offset
        if offset < 0 or rest < 0:
            raise CertificateError("off-the-edge", "a center is not between {} and {}", *point[:2])
        return [(u, offset, per), (v, rest, per)]

    def site(self, point: Point) -> list[_End]:
        """Return the ends of a point where a new center may stand."""
        ends = self.ends(point)
        on = [vertex for vertex, distance, _ in ends if not distance]
        if self.instance.on_vertices and not on:
            raise CertificateError("not-a-vertex", "a center lies between {} and {}", *point[:2])
        if self.listed and self.listed.isdisjoint(on):
            raise CertificateError("not-a-site", "{} is not a listed site", self.names[on[0]])
        return ends

    def is_inside(self, excess: Rational) -> bool:
        return excess < 0 if self.apart else excess <= 0

    def has_no_site(self, name: Hashable) -> bool:
        """Is the ball of this vertex without a site?"""
        vertex = self.number(name)
        cost = self.instance.weights[vertex] * self.gaps[vertex]
        return not self.is_inside(cost * self.bottom - self.top)

    def steps(self) -> Iterator[tuple[int, int, Rational]]:
        """Yield every edge upwards and then downwards. Any path is a subsequence of these."""
        vertices, parents, lengths = range(len(self.lengths)), self.instance.parents, self.lengths
        up = zip(vertices[:0:-1], parents[:0:-1], lengths[:0:-1])
        return chain(up, zip(parents[1:], vertices[1:], lengths[1:]))

    def excesses(
        self, ends: Iterable[_End], vertices: Iterable[int]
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

    def overlaps(self, witness: Iterable[int]) -> Iterator[tuple[int, int]]:
        """Let each witness claim the vertices through which it reaches a site; yield clashes."""
        # The ball of a vertex's owner reaches slack / per beyond that vertex.
        owner: list[int | None] = [None] * len(self.lengths)
        slack: list[Rational] = [0] * len(self.lengths)
        per = [0] * len(self.lengths)
        for vertex in witness:
            if not (self.listed and self.has_no_site(self.names[vertex])):
                weight = self.instance.weights[vertex]
                owner[vertex], slack[vertex] = vertex, self.top * weight.denominator
                per[vertex] = self.bottom * weight.numerator
        for start, stop, length in self.steps():
            u, v = owner[start], owner[stop]
            if u is None or u == v:
                continue
            left = slack[start] - length * per[start]
            excess = self.gaps[stop] * per[start] - left
            if v is None:
                if self.is_inside(excess):
                    owner[stop], slack[stop], per[stop] = u, left, per[start]
                continue
            if not self.instance.on_vertices:  # the two balls may also meet inside the edge
                excess = excess * per[stop] - slack[stop] * per[start]
            if self.is_inside(excess):
                yield u, v


# Reading the two files. Nothing above this line depends on anything below it.

MAX_BYTES, MAX_DIGITS, MAX_EXPONENT = 2**30, 100_000, 10_000
_INSTANCE = ("kcenter-instance/1", "kcenter-instance/2", "kcenter-instance/3")
_ANSWER = ("kcenter-solution/1", "kcenter-solution/2", "kcenter-cover/1")


def is_cover(document: object) -> bool:
    return _object(document).get("format") == "kcenter-cover/1"


def read_claim(document: object) -> Claim:
    """Read a solution or a cover that `load` parsed. Raises ValueError if it is malformed."""
    fields = _fields(document, _ANSWER, {"radius", "centers", "witness"}, set())
    centers = [_point(point) for point in _list(fields["centers"])]
    witness = [_text(name) for name in _list(fields["witness"])]
    return Claim(_number(fields["radius"]), centers, witness)


def read_instance(document: object) -> tuple[RootedInstance, int | None]:
    """Read an instance, and its k if it has one. Raises ValueError if it is malformed."""
    fields = _fields(document, _INSTANCE, {"edges"}, {"root", "weights", "k", "existing", "sites"})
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
    _require(_text(fields.get("root", names[0])) in seen, "the root is not a vertex")
    sites = fields.get("sites", "anywhere")
    listed = [_text(name) for name in sites] if isinstance(sites, list) else []
    known = bool(listed) or sites in ("anywhere", "vertices")
    _require(known, "sites must be 'anywhere', 'vertices' or a list of one or more vertices")
    for name in listed:
        _require(name in seen, f"the site {name!r:.60} is not a vertex")
    existing = [_point(point) for point in _list(fields.get("existing", []))]
    on_vertices = sites != "anywhere"
    instance = RootedInstance(names, parents, lengths, weights, existing, on_vertices, listed)
    try:
        _Geometry(
            instance, Claim(0, [], []), touching_is_apart=True
        )  # locates the existing centers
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


def _fields(
    value: object, formats: Sequence[str], needed: set[str], allowed: set[str]
) -> dict[str, object]:
    fields = _object(value)
    known = "format" not in fields or fields["format"] in formats
    _require(known, f"the format is not {' or '.join(formats)}")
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
        claim = read_claim(answer := _load_file(path := arguments[1]))
        if is_cover(answer):
            check_cover(instance, claim)
        elif k is None:
            path = arguments[0]
            raise ValueError("k is not given, here or as a third argument")
        else:
            check(instance, k, claim)
    except CertificateError as error:
        print(f"invalid: {error}")
        return 1
    except (OSError, ValueError) as error:
        print(f"{path}: {error}", file=sys.stderr)
        return 2
    print("valid: no fewer centers can do" if is_cover(answer) else "valid: the radius is optimal")
    return 0


def _load_file(path: str) -> object:
    with Path(path).open("rb") as file:
        return load(file.read(MAX_BYTES + 1))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
