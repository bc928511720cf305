"""Run a printed step on an instance, and set the oracle's verdict beside it.

Each function plays one round (n₀ = n) and confirms its entry only if the instance shows it.
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from kcenter_exact.core.model import Instance
from kcenter_exact.core.rationals import fraction_text
from kcenter_exact.core.tree import EdgePoint, Point
from kcenter_exact.study.as_printed import PrintedRound, PrintedRun, run_as_printed
from kcenter_exact.study.errata.questions import (
    is_big,
    is_type_a,
    radius,
    radius_with,
    servers_toward_far,
)


class Finding(NamedTuple):
    """What the `printed` text does, the oracle's `verdict`, and if the erratum is `confirmed`."""

    printed: str
    verdict: str
    confirmed: bool


def wrong_direction(instance: Instance) -> Finding:
    run, played = _one_round(instance)
    toward = servers_toward_far(instance, played)
    printed = (
        f"B = {set_text(played.component)} and v_c = {played.centroid}, so r_far = "
        f"{_text(played.far_radius)} and V_far = {set_text(played.far)}. "
        f"Step 5 prunes {set_text(played.pruned)}."
    )
    return _changed_radius(instance, run, printed, bool(toward) and not any(toward))


def pruned_optimum(instance: Instance) -> Finding:
    run, played = _one_round(instance)
    return _changed_radius(instance, run, _step_3(played), played.far_radius == radius(instance))


def no_big_component(instance: Instance) -> Finding:
    candidates = _one_round(instance)[1].candidates
    big = sum(is_big(instance, candidate) for candidate in candidates)
    printed = f"The candidates are {', '.join(map(set_text, candidates))}."
    return Finding(printed, f"{_truth(instance)}, and {big or 'none'} of them is big.", not big)


def wrong_component(instance: Instance) -> Finding:
    played = _one_round(instance)[1]
    trials = [
        f"Step {trial.step} finds r_{j} = {_text(trial.radius)} "
        f"{'feasible' if trial.feasible else 'infeasible'}"
        for j, trial in enumerate(played.trials, start=1)
    ]
    big = is_big(instance, played.component)
    printed = f"{', '.join(trials)}. Algorithm 2 returns B = {set_text(played.component)}."
    return Finding(printed, f"{_truth(instance)}, and B is {'' if big else 'not '}big.", not big)


def too_many_candidates(instance: Instance) -> Finding:
    candidates = _one_round(instance)[1].candidates
    bound = 2 * (instance.required_k() + len(instance.existing))
    printed = f"The candidates are {', '.join(map(set_text, candidates))}."
    verdict = f"{_truth(instance)}. There are {len(candidates)} candidates, and 2k = {bound}."
    return Finding(printed, verdict, len(candidates) > bound)


def division_by_zero(instance: Instance) -> Finding:
    run, played = _one_round(instance)
    stops_in_step_5 = len(played.rest) > 1 and not played.pairs
    return _no_answer(instance, run, f"V_rest = {set_text(played.rest)}.", stops_in_step_5)


def no_progress(instance: Instance) -> Finding:
    run, played = _one_round(instance)
    return _no_answer(instance, run, _step_6(played), played.median is not None)


def wrong_centers(instance: Instance) -> Finding:
    run, played = _one_round(instance)
    printed = (
        f"Step 5 prunes {set_text(played.pruned)}, which leaves the radius at {_text(run.radius)}. "
        f"The pruned tree is solved by X = {set_text(run.centers)}."
    )
    truth, achieved = radius(instance), radius_with(instance, run.centers)
    verdict = f"{_truth(instance)}, but X gives the whole tree {_text(achieved)}."
    return Finding(printed, verdict, run.radius == truth < achieved)


def careless_centers(instance: Instance) -> Finding:
    run = run_as_printed(instance, n0=len(instance.tree), centers="greedy")
    played = run.rounds[0]
    concluded = played.far_radius if played.pruned and not played.rest else None
    printed = f"X is what the feasibility test leaves. {_step_3(played)}"
    return _changed_radius(instance, run, printed, concluded not in (None, radius(instance)))


def uncounted_exit(instance: Instance) -> Finding:
    run = run_as_printed(instance, n0=len(instance.tree), count_exit=False)
    played = run.rounds[0]
    finds_no_q = len(played.demands) > 2 * played.problem.k and not played.candidates
    printed = "C is taken without its exit, as the formula has it."
    return _no_answer(instance, run, printed, finds_no_q)


def backward_reason(instance: Instance) -> Finding:
    run = run_as_printed(instance, n0=len(instance.tree), step6="reason")
    obeyed, played = _one_round(instance)
    printed = (
        f"{_step_6(played)} The instruction prunes {set_text(played.pruned)} and gives "
        f"{_text(obeyed.radius)}; its reason prunes {set_text(run.rounds[0].pruned)}."
    )
    return _changed_radius(instance, run, printed, obeyed.radius == radius(instance))


def shared_old_center(instance: Instance) -> Finding:
    run, played = _one_round(instance)
    type_b = is_big(instance, played.component) and not is_type_a(instance, played.component)
    return _changed_radius(instance, run, _step_1(played), played.centroid is None and type_b)


def wrong_farthest(instance: Instance) -> Finding:
    run, played = _one_round(instance)
    return _changed_radius(instance, run, _step_1(played), is_type_a(instance, played.component))


def set_text(points: Iterable[Point]) -> str:
    """Write a set of vertices and points."""
    texts = [
        f"{fraction_text(point.offset)} from {point.u} towards {point.v}"
        if isinstance(point, EdgePoint)
        else str(point)
        for point in points
    ]
    return f"{{{', '.join(texts)}}}"


def _one_round(instance: Instance) -> tuple[PrintedRun, PrintedRound]:
    run = run_as_printed(instance, n0=len(instance.tree))
    return run, run.rounds[0]


def _changed_radius(instance: Instance, run: PrintedRun, printed: str, cause: bool) -> Finding:
    """Confirm that the radius falls. `cause` tells whether it does so as the erratum says."""
    left = radius(instance, pruned=run.rounds[0].pruned)
    verdict = f"{_truth(instance)}, against {_text(run.radius)} for the printed algorithm."
    return Finding(printed, verdict, cause and run.radius == left < radius(instance))


def _no_answer(instance: Instance, run: PrintedRun, printed: str, cause: bool) -> Finding:
    """Confirm that the run stops. `cause` tells whether it does so at the erratum's step."""
    if run.stopped is None:
        return Finding(printed, f"{_truth(instance)}, and the text reaches an answer.", False)
    verdict = f"{_truth(instance)}, and the text reaches no answer."
    return Finding(f"{printed} {run.stopped}.", verdict, cause)


def _step_1(played: PrintedRound) -> str:
    return f"B = {set_text(played.component)}. Step 1 prunes {set_text(played.pruned)}."


def _step_3(played: PrintedRound) -> str:
    return (
        f"v_c = {played.centroid} and V_far = {set_text(played.far)}. Step 3 takes r_far = "
        f"{_text(played.far_radius)} for r*, and prunes {set_text(played.pruned)}."
    )


def _step_6(played: PrintedRound) -> str:
    pairs = ", ".join(f"({pair.a}, {pair.b})" for pair in played.pairs)
    answer = "feasible" if played.median_is_feasible else "infeasible"
    return f"Step 5 pairs {pairs}, and r_m = {_text(played.median)} is {answer}."


def _truth(instance: Instance) -> str:
    return f"The true radius is {_text(radius(instance))}"


def _text(number: Fraction | None) -> str:
    return "none" if number is None else fraction_text(number)
