"""One Coq file that proves an answer: the specification, the instance, the checker, the theorem."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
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


# Part 2 as `_definitions` writes it: names for numbers, and for lists of numbers, but no code.
_NAME = r"(?:the_(?:weights|edges|existing|sites)|centers|witness)(?:_\d+)?"
_NUMBER = r"\(-?\d+ # \d+\)"
_ITEM = (
    rf"weighs \d+ {_NUMBER} \(\* [\w %.~-]* \*\)|joins \d+ \d+ {_NUMBER}|(?:At )?\d+%positive"
    rf"|On \d+%positive \d+%positive {_NUMBER} {_NUMBER}"
)
_DATA = re.compile(
    r"\s+|Definition k : N := \d+\.\n|Definition radius : Q := -?\d+ # \d+\.\n"
    rf"|Definition {_NAME} : list (?:\(vertex \* Q\)|edge|point|vertex) :="
    rf"(?: \[(?:\n  (?:{_ITEM});?)*\]|\n  {_NAME}(?: \+\+\n  {_NAME})*)\.\n"
    rf"|{re.escape(_PROBLEM)}(?:Anywhere|Vertices|Listed the_sites) \|\}}\.\n|{re.escape(_REMARK)}",
    re.ASCII,
)


def theorem_file(question: Question) -> str:
    """Return the file for a solution or a cover. Coq accepts it only if the claim holds."""
    return _around("\n".join(_definitions(question)), question.kind)


def rewritten(received: str) -> str:
    """Return a file that has the data of someone else's, and none of its code.

    Raises `InputError` unless its Part 2 holds nothing but data.
    """
    before, opening, rest = received.replace("\r\n", "\n").partition(_PART_2)
    data, closing, after = rest.partition(f"\n{_PART_3}")
    kinds = [kind for kind, (name, _) in _THEOREMS.items() if f"\nTheorem {name} :" in after]
    if not closing or len(kinds) != 1:
        raise InputError("it is not a file of `kcenter prove`, with four parts and one theorem")
    end = 0
    while definition := _DATA.match(data, end):
        end = definition.end()
    if end < len(data):
        line = (before + opening + data[:end]).count("\n") + 1
        raise InputError(
            f"line {line}: Part 2 may hold only data, as `kcenter prove` writes it, and not "
            f"{quote(data[end:])}"
        )
    return _around(data, kinds[0])


def _around(data: str, kind: str) -> str:
    """Put the specification before the data, and the checker and the theorem after it."""
    name, best = _THEOREMS[kind]
    parts = [
        _HEADER + _libraries(["Spec.v", *_CHECKER]),
        "(** * Part 1. The specification *)\n",
        _as_module("Spec.v"),
        _PART_2 + data,
        _PART_3,
        *map(_as_module, _CHECKER),
        "(** * Part 4. The theorem. Coq runs the checker at the first Qed. *)\n",
        _ENDING.format(kind=kind, name=name, best=best),
    ]
    return "\n".join(parts)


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


def _definitions(question: Question) -> Iterator[str]:
    terms, names = SpecTerms(question), question.instance.tree.vertices
    yield (
        f"Definition k : N := {fraction_text(question.k)}.\n"
        f"Definition radius : Q := {_rational(question.claim.radius)}.\n"
    )
    weights = [f"weighs {v} ({_rational(w)}) {_comment(names[v - 1])}" for v, w in terms.weights]
    edges = [f"joins {u} {v} ({_rational(length)})" for u, v, length in terms.edges]
    yield _REMARK
    yield _list("the_weights", "(vertex * Q)", weights)
    yield _list("the_edges", "edge", edges)
    yield _list("the_existing", "point", [_point(point) for point in terms.existing])
    sites = terms.sites.capitalize()
    if terms.listed:
        yield _list("the_sites", "vertex", [f"{v}%positive" for v in terms.listed])
        sites += " the_sites"
    yield f"{_PROBLEM}{sites} |}}.\n"
    yield _list("centers", "point", [_point(point) for point in terms.centers])
    yield _list("witness", "vertex", [f"{v}%positive" for v in terms.witness])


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
