"""One Coq file that proves an answer: the specification, the instance, the checker, the theorem."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple
from urllib.parse import quote as percent_encoded

from kcenter_exact.coq.extracted import SOURCES
from kcenter_exact.coq.questions import OnEdge, Question, SpecPoint, SpecTerms
from kcenter_exact.core.rationals import Rational, fraction_text
from kcenter_exact.errors import InputError, quote

# The checker and its proofs, each file after those that it needs. All need Spec.v.
_CHECKER = [
    f"checker/{name}.v" for name in ("Tools", "Validity", "Upper", "Lower", "Labels", "Checker")
]
_LIBRARY = re.compile(r"^From Coq Require Import (.*)\.\n", re.MULTILINE)

_CHUNK = 250  # Coq reads a list by recursion, and a long one overflows its stack

_HEADER = """\
(** Written by `kcenter prove`. Check it with `coqc FILE.v`, which must end by printing
    "Closed under the global context". To know what it proves, read parts 1 and 2 and the
    statement at the very end. That is enough only if you wrote the file yourself. If it was
    sent to you, first make your own: `kcenter prove --rewrite FILE.v > mine.v`. *)
"""

_PART_2 = """\
(** * Part 2. The instance, and what is claimed about it *)

Import Spec ListNotations.
Definition weighs (v : positive) (w : Q) : vertex * Q := (v, w).
Definition joins (u v : positive) (len : Q) : edge := (u, v, len).

"""
_REMARK = "(** Each vertex has its number, its weight and, percent-encoded, its name. *)"
_PROBLEM = """\
Definition problem : instance := {|
  weights := the_weights; edges := the_edges; existing := the_existing;
  allowed := """

_PART_3 = "(** * Part 3. A checker, proved sound *)\n"

_ENDING = """\
Lemma checked : Checker.check_{kind} problem k radius centers witness = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Theorem {name} :
  valid problem /\\ achieves problem (N.to_nat k) radius centers /\\
  {best} problem (N.to_nat k) radius.
Proof. exact (Checker.{kind}_sound _ _ _ _ _ checked). Qed.
Print Assumptions {name}.
"""
_THEOREMS = {
    "solution": ("radius_is_optimal", "optimal"),
    "cover": ("centers_are_fewest", "fewest"),
}

# What a list of Part 2 may hold. Nothing else of a received file is copied, but k and the radius.
_NUMBER = r"\(-?\d+ # \d+\)"
_ITEM = re.compile(
    rf"weighs \d+ {_NUMBER} \(\* [\w %.~-]* \*\)|joins \d+ \d+ {_NUMBER}"
    rf"|On \d+%positive \d+%positive {_NUMBER} {_NUMBER}|(?:At )?\d+%positive",
    re.ASCII,
)


class _Data(NamedTuple):
    """All that differs from one file to another, as Coq's text."""

    kind: str
    k: str
    radius: str
    allowed: str
    weights: list[str]
    edges: list[str]
    existing: list[str]
    sites: list[str]
    centers: list[str]
    witness: list[str]


def theorem_file(question: Question) -> str:
    """Return the file for a solution or a cover. Coq accepts it only if the claim holds."""
    terms, names = SpecTerms(question), question.instance.tree.vertices
    data = _Data(
        question.kind,
        fraction_text(question.k),
        _rational(question.claim.radius),
        terms.sites.capitalize(),
        [f"weighs {v} ({_rational(w)}) {_comment(names[v - 1])}" for v, w in terms.weights],
        [f"joins {u} {v} ({_rational(length)})" for u, v, length in terms.edges],
        [_point(point) for point in terms.existing],
        [f"{v}%positive" for v in terms.listed],
        [_point(point) for point in terms.centers],
        [f"{v}%positive" for v in terms.witness],
    )
    return _file(data)


def rewritten(received: str) -> tuple[str, str]:
    """Return a file with the data of someone else's and none of its code, and its claim in words.

    Raises `InputError` unless there is one Part 2 and one theorem, just as `prove` writes them.
    """
    if received.count(_PART_2) > 1:
        raise InputError("it has Part 2 more than once, so it is not clear which one is meant")
    before, _, rest = received.partition(_PART_2)
    part_2, closing, after = rest.partition(f"\n{_PART_3}")
    if not closing:
        raise InputError("it is not a file of `kcenter prove`, with four parts and one theorem")
    data = _read(part_2, _kind(before + after))
    lines = zip_longest(part_2.split("\n"), "\n".join(_definitions(data)).split("\n"))
    for number, (line, afresh) in enumerate(lines, (before + _PART_2).count("\n") + 1):
        if line != afresh:
            raise InputError(
                f"line {number}: Part 2 may hold only data, each item once and as `kcenter prove` "
                f"writes it, and not {quote(line or '')}"
            )
    return _file(data), _in_words(data)


def _kind(code: str) -> str:
    """The file must end with one of the two theorems, word for word, and not name the other."""
    named = [kind for kind, (name, _) in _THEOREMS.items() if name in code]
    if len(named) != 1 or not code.rstrip().endswith(f"\n{_ending(named[0]).rstrip()}"):
        raise InputError(
            "it is not clear what it claims: it must end with a theorem as `kcenter prove` writes "
            "it, and name no other"
        )
    return named[0]


def _read(part_2: str, kind: str) -> _Data:
    """Pick out the numbers and the lists. All else is skipped, so the caller must compare."""

    def value(pattern: str, otherwise: str) -> str:
        found = re.search(pattern, part_2, re.ASCII)
        return found[1] if found else otherwise

    def items(name: str) -> list[str]:
        chunks = re.findall(rf"^Definition {name}(?:_\d+)? .*((?:\n  .*)*)", part_2, re.MULTILINE)
        return _ITEM.findall("".join(chunks))

    return _Data(
        kind,
        value(r"Definition k : N := (\d+)", "0"),
        value(r"Definition radius : Q := (-?\d+ # \d+)", "0 # 1"),
        value(r"allowed := (Anywhere|Vertices|Listed)", "Anywhere"),
        *map(
            items, ["the_weights", "the_edges", "the_existing", "the_sites", "centers", "witness"]
        ),
    )


def _in_words(data: _Data) -> str:
    radius = data.radius.removesuffix(" # 1").replace(" # ", "/")
    claim = (
        f"{radius} is the least radius for k = {data.k}"
        if data.kind == "solution"
        else f"k = {data.k} is the fewest new centers for the radius {radius}"
    )
    sites = data.allowed.lower() + (f", {len(data.sites):,}" if data.sites else "")
    return (
        f"{claim} (vertices: {len(data.weights):,}; existing centers: {len(data.existing):,}; "
        f"sites: {sites})"
    )


def _file(data: _Data) -> str:
    """Put the specification before the data, and the checker and the theorem after it."""
    parts = [
        _HEADER + _libraries(["Spec.v", *_CHECKER]),
        "(** * Part 1. The specification *)\n",
        _as_module("Spec.v"),
        _PART_2 + "\n".join(_definitions(data)),
        _PART_3,
        *map(_as_module, _CHECKER),
        "(** * Part 4. The theorem. Coq runs the checker at the first Qed. *)\n",
        _ending(data.kind),
    ]
    return "\n".join(parts)


def _ending(kind: str) -> str:
    name, best = _THEOREMS[kind]
    return _ENDING.format(kind=kind, name=name, best=best)


def _libraries(files: Iterable[str]) -> str:
    """Return the line that loads what some files need of the standard library."""
    lines = _LIBRARY.findall("".join((SOURCES / file).read_text("utf-8") for file in files))
    return f"From Coq Require Import {' '.join(dict.fromkeys(' '.join(lines).split()))}.\n"


def _as_module(file: str) -> str:
    """Return a file as a module of the same name, to follow `_libraries` and the files it needs."""
    path = SOURCES / file
    text = _LIBRARY.sub("", path.read_text("utf-8"))
    text = text.replace("From KCenter Require Import", "Import")
    return f"Module {path.stem}.\n{text}End {path.stem}.\n"


def _definitions(data: _Data) -> Iterator[str]:
    yield f"Definition k : N := {data.k}.\nDefinition radius : Q := {data.radius}.\n"
    yield _REMARK
    yield _list("the_weights", "(vertex * Q)", data.weights)
    yield _list("the_edges", "edge", data.edges)
    yield _list("the_existing", "point", data.existing)
    if data.allowed == "Listed":
        yield _list("the_sites", "vertex", data.sites)
        yield f"{_PROBLEM}Listed the_sites |}}.\n"
    else:
        yield f"{_PROBLEM}{data.allowed} |}}.\n"
    yield _list("centers", "point", data.centers)
    yield _list("witness", "vertex", data.witness)


def _list(name: str, kind: str, items: Sequence[str]) -> str:
    if len(items) <= _CHUNK:
        body = ";".join(f"\n  {item}" for item in items)
        return f"Definition {name} : list {kind} := [{body}].\n"
    chunks = {
        f"{name}_{number}": items[start : start + _CHUNK]
        for number, start in enumerate(range(0, len(items), _CHUNK), 1)
    }
    whole = " ++\n  ".join(chunks)
    parts = "".join(_list(part, kind, chunk) for part, chunk in chunks.items())
    return f"{parts}Definition {name} : list {kind} :=\n  {whole}.\n"


def _point(point: SpecPoint) -> str:
    if isinstance(point, OnEdge):
        u, v, length, offset = point
        return f"On {u}%positive {v}%positive ({_rational(length)}) ({_rational(offset)})"
    return f"At {point}%positive"


def _rational(number: Rational) -> str:
    return f"{fraction_text(number.numerator)} # {fraction_text(number.denominator)}"


def _comment(name: Hashable) -> str:
    """Only ASCII letters, digits, spaces and _.-~ stay as they are.

    >>> print(_comment('Main St. *) "'))
    (* Main St. %2A%29 %22 *)
    """
    return f"(* {percent_encoded(str(name), safe=' ', errors='surrogatepass')} *)"
