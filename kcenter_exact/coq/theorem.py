"""One Coq file that proves an answer: the specification, the instance, the checker, the theorem."""

from collections.abc import Hashable, Iterator, Sequence
from urllib.parse import quote

from kcenter_exact.coq.development import CHECKER, as_module, libraries
from kcenter_exact.coq.questions import On, Point, Question, Terms
from kcenter_exact.core.rationals import Rational, fraction_text

_CHUNK = 250  # Coq reads a list by recursion, and a long one overflows its stack

_HEADER = """\
(** Written by `kcenter prove`. Check it with `coqc FILE.v`, which must end by printing
    "Closed under the global context". To know what it proves, read parts 1 and 2 and the
    statement at the very end. Coq checks the rest. *)
"""

_SHORTHANDS = """\
Import Spec ListNotations.
Definition weighs (v : positive) (w : Q) : vertex * Q := (v, w).
Definition joins (u v : positive) (len : Q) : edge := (u, v, len).
"""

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


def theorem_file(question: Question) -> str:
    """Return the file for a solution or a cover. Coq accepts it only if the claim holds."""
    name, best = _THEOREMS[question.kind]
    parts = [
        _HEADER + libraries(["Spec.v", *CHECKER]),
        "(** * Part 1. The specification *)\n",
        as_module("Spec.v"),
        "(** * Part 2. The instance, and what is claimed about it *)\n",
        _SHORTHANDS,
        *_definitions(question),
        "(** * Part 3. A checker, proved sound *)\n",
        *map(as_module, CHECKER),
        "(** * Part 4. The theorem. Coq runs the checker at the first Qed. *)\n",
        _ENDING.format(kind=question.kind, name=name, best=best),
    ]
    return "\n".join(parts)


def _definitions(question: Question) -> Iterator[str]:
    terms, names = Terms(question), question.instance.tree.vertices
    yield (
        f"Definition k : N := {fraction_text(question.k)}.\n"
        f"Definition radius : Q := {_rational(question.claim.radius)}.\n"
    )
    weights = [f"weighs {v} ({_rational(w)}) {_comment(names[v - 1])}" for v, w in terms.weights]
    edges = [f"joins {u} {v} ({_rational(length)})" for u, v, length in terms.edges]
    yield "(** Each vertex has its number, its weight and, percent-encoded, its name. *)"
    yield _list("the_weights", "(vertex * Q)", weights)
    yield _list("the_edges", "edge", edges)
    yield _list("the_existing", "point", [_point(point) for point in terms.existing])
    sites = terms.sites.capitalize()
    if terms.listed:
        yield _list("the_sites", "vertex", [f"{v}%positive" for v in terms.listed])
        sites += " the_sites"
    yield (
        "Definition problem : instance := {|\n"
        "  weights := the_weights; edges := the_edges; existing := the_existing;\n"
        f"  allowed := {sites} |}}.\n"
    )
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


def _point(point: Point) -> str:
    if isinstance(point, On):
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
    return f"(* {quote(str(name), safe=' ', errors='surrogatepass')} *)"
