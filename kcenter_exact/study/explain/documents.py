"""Explanations as JSON values. docs/studying.md describes both formats."""

from collections.abc import Iterable

from kcenter_exact.core.rationals import Rational, fraction_text
from kcenter_exact.core.tree import Point, Vertex
from kcenter_exact.formats import integer_document, point_document, solution_document
from kcenter_exact.solvers.linear import Comparison, Kind, Problem, Round, Run
from kcenter_exact.study.as_printed import PrintedRound, PrintedRun
from kcenter_exact.study.explain import facts
from kcenter_exact.study.explain.facts import Bound, Explanation


def explanation_document(explanation: Explanation, with_calls: bool = False) -> dict[str, object]:
    run = explanation.run
    return {
        "format": "kcenter-explanation/1",
        "p": integer_document(run.problem.p),
        "k": integer_document(run.problem.k),
        "existing": [_point(point) for point in explanation.existing],
        "set_aside": _names(explanation.set_aside),
        **_course(run, with_calls),
        "solution": solution_document(explanation.solution),
        "radius": _number(run.radius),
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


def _course(run: Run, with_calls: bool) -> dict[str, object]:
    """The keys that the outermost run shares with a recursive call."""
    return {
        "rounds": [_round(*numbered, with_calls) for numbered in facts.numbered_rounds(run)],
        "ending": facts.ending_of(run),
        "remaining": _names(facts.demands_of(run.remainder)),
    }


def _round(count: int, played: Round, after: Problem, with_calls: bool) -> dict[str, object]:
    problem, name = played.problem, played.problem.name
    bracket, component, direction = played.bracket, played.component, played.direction
    return {
        "round": count,
        "demands": _names(facts.demands_of(problem)),
        "bracket": bracket and {"low": _number(bracket.low), "high": _number(bracket.high)},
        "candidates": [
            {
                "exit": _point(name[candidate.exit]),
                "demands": _names(facts.names(problem, candidate.demands)),
                "has_existing_center": candidate.has_old_center,
                "closure": facts.closure_numbers(played, candidate),
            }
            for candidate in played.candidates
        ],
        "comparisons": [
            _comparison(problem, made, call, with_calls)
            for made, call in facts.comparisons_and_calls(played)
        ],
        "component": component
        and {
            "candidate": len(component.rejected) + 1,
            "type": "a" if component.kind is Kind.TYPE_A else "b",
            "last": component.kind is Kind.LAST,
        },
        "centroid": _point(facts.centroid_of(played)),
        "direction": direction
        and {
            "toward": _point(name[direction.toward]),
            "rest": _names(facts.names(problem, direction.rest)),
        },
        "pairs": [
            {
                "pair": _names([name[a], name[b]]),
                "turning_radii": [_number(radius) for radius in radii],
                "pruned": None if loser is None else str(name[loser]),
            }
            for a, b, radii, loser in played.pairs
        ],
        "pruned": {fate: _names(some) for fate, some in facts.fates(played, after).items()},
        "tie": _number(played.radius),
        "bounds": [_bound(bound) for bound in facts.bounds_of(played)],
    }


def _comparison(
    problem: Problem, made: Comparison, call: Run | None, with_calls: bool
) -> dict[str, object]:
    is_branch = made.purpose == "branch"
    return {
        "purpose": made.purpose,
        "subject": _point(problem.name[made.subject]) if is_branch else made.subject + 1,
        "centers": None if made.purpose == "median" else facts.centers_given(made),
        "radius": _number(made.radius),
        "side": made.side.value,
        "recursive_call": call is not None,
        "answered_by": facts.answered_by(made),
        **({"call": call and _call(call)} if with_calls else {}),
    }


def _call(run: Run) -> dict[str, object]:
    return {
        "p": run.problem.p,
        "k": run.problem.k,
        "existing": [_point(point) for point in facts.old_centers_of(run.problem)],
        "demands": _names(facts.demands_of(run.problem)),
        **_course(run, with_calls=True),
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
