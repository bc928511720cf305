"""Explanations as JSON values. docs/studying.md describes both formats."""

from collections.abc import Iterable

from kcenter_exact.core.rationals import Rational, fraction_text
from kcenter_exact.core.tree import Point, Vertex
from kcenter_exact.formats.documents import integer_document, point_document, solution_document
from kcenter_exact.solvers.linear import Kind
from kcenter_exact.study.as_printed import PrintedRound, PrintedRun
from kcenter_exact.study.explain.records import Bound, Comparison, Explanation, Round, Run


def explanation_document(explanation: Explanation, with_calls: bool = False) -> dict[str, object]:
    return {
        "format": "kcenter-explanation/1",
        "p": integer_document(explanation.p),
        "k": integer_document(explanation.k),
        "existing": [_point(point) for point in explanation.existing],
        "set_aside": _names(explanation.set_aside),
        "rounds": _rounds(explanation, with_calls),
        "ending": explanation.ending,
        "remaining": _names(explanation.remainder.demands),
        "solution": solution_document(explanation.solution),
        "radius": _number(explanation.solution.radius),
    }


def printed_document(run: PrintedRun) -> dict[str, object]:
    return {
        "format": "kcenter-explanation-as-printed/1",
        "rounds": [_printed_round(*numbered) for numbered in enumerate(run.rounds, 1)],
        "first_wrong_round": run.first_wrong_round,
        "stopped": run.stopped,
        "centers": [_point(point) for point in run.centers],
        "achieved": _number(run.achieved),
        "printed_radius": _number(run.radius),
        "true_radius": _number(run.true_radius),
    }


def _rounds(run: Run, with_calls: bool) -> list[dict[str, object]]:
    return [_round(count, played, with_calls) for count, played in enumerate(run.rounds, 1)]


def _round(count: int, played: Round, with_calls: bool) -> dict[str, object]:
    bracket, component, direction = played.bracket, played.component, played.direction
    return {
        "round": count,
        "demands": _names(played.stage.demands),
        "bracket": bracket and {"low": _number(bracket.low), "high": _number(bracket.high)},
        "candidates": [
            {
                "exit": _point(candidate.exit),
                "demands": _names(candidate.demands),
                "has_existing_center": candidate.has_existing_center,
                "closure": list(candidate.closure),
            }
            for candidate in played.candidates
        ],
        "comparisons": [_comparison(made, with_calls) for made in played.comparisons],
        "component": component
        and {
            "candidate": component.candidate,
            "type": "a" if component.kind is Kind.TYPE_A else "b",
            "last": component.kind is Kind.LAST,
        },
        "centroid": _point(played.centroid),
        "direction": direction
        and {"toward": _point(direction.toward), "rest": _names(direction.rest)},
        "pairs": [
            {
                "pair": _names([a, b]),
                "turning_radii": [_number(radius) for radius in radii],
                "pruned": None if loser is None else str(loser),
            }
            for a, b, radii, loser in played.pairs
        ],
        "pruned": {fate: _names(vertices) for fate, vertices in played.pruned._asdict().items()},
        "tie": _number(played.tie),
        "bounds": [_bound(bound) for bound in played.bounds],
    }


def _comparison(made: Comparison, with_calls: bool) -> dict[str, object]:
    return {
        "purpose": made.purpose,
        "subject": _point(made.subject) if made.purpose == "branch" else made.subject,
        "centers": made.centers,
        "radius": _number(made.radius),
        "side": made.side.value,
        "recursive_call": made.recursive_call,
        "answered_by": made.answered_by,
        **({"call": made.call and _call(made.call)} if with_calls else {}),
    }


def _call(run: Run) -> dict[str, object]:
    return {
        "p": run.p,
        "k": run.k,
        "existing": [_point(point) for point in run.existing],
        "demands": _names(run.demands),
        "rounds": _rounds(run, with_calls=True),
        "ending": run.ending,
        "remaining": _names(run.remainder.demands),
        "radius": _number(run.radius),
    }


def _bound(bound: Bound) -> dict[str, object]:
    return {**bound._asdict(), "limit": _number(bound.limit), "holds": bound.holds}


def _printed_round(count: int, played: PrintedRound) -> dict[str, object]:
    return {
        "round": count,
        "demands": _names(played.demands),
        "candidates": [_names(candidate) for candidate in played.candidates],
        "trials": [{**trial._asdict(), "radius": _number(trial.radius)} for trial in played.trials],
        "component": _names(played.component),
        "centroid": _point(played.centroid),
        "far_radius": _number(played.far_radius),
        "far": _names(played.far),
        "rest": _names(played.rest),
        "pairs": [
            {"pair": _names([a, b]), "t": _number(t), "radius": _number(radius)}
            for a, b, t, radius in played.pairs
        ],
        "median": _number(played.median),
        "median_is_feasible": played.median_is_feasible,
        "pruned": _names(played.pruned),
        "radius_before": _number(played.radius_before),
        "radius_after": _number(played.radius_after),
    }


def _names(vertices: Iterable[Vertex]) -> list[str]:
    return [str(vertex) for vertex in vertices]


def _point(point: Point | None) -> dict[str, object] | None:
    return None if point is None else point_document(point)


def _number(value: Rational | None) -> str | None:
    return None if value is None else fraction_text(value)
