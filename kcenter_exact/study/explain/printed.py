"""The words for a run of the algorithm as printed."""

from collections.abc import Iterator

from kcenter_exact.core.display import counted, listing, name, number
from kcenter_exact.core.model import Instance
from kcenter_exact.errors import Option
from kcenter_exact.solvers.problem import Problem
from kcenter_exact.study.as_printed import PrintedPair, PrintedRound, PrintedRun, default_n0
from kcenter_exact.study.explain import lemmas
from kcenter_exact.study.explain.story import MOST_LINES, Chapter, Note, Stage, Story, members


def tell_as_printed(instance: Instance, run: PrintedRun, n0: int | None = None) -> Story:
    problem = Problem.of(instance)
    existing = tuple(instance.tree.point(*place) for place in problem.old)
    size = counted(len(problem), "vertex", "vertices")
    p, k = number(problem.p), number(problem.k)
    preface = [
        Note("Tree", f"{size}, n = {len(problem.demands):,} of them with weight"),
        Note("Centers", f"p = {p} new and {len(existing)} existing, so k = {k}"),
        Note("Verdict", _verdict(run) if run.rounds else _no_round(problem, n0)),
    ]
    chapters = [_chapter(count, played, run) for count, played in enumerate(run.rounds, 1)]
    demands = run.rounds[-1].demands if run.rounds else [problem.name[v] for v in problem.demands]
    pruned = set(run.rounds[-1].pruned if run.rounds else ())
    left = tuple(vertex for vertex in demands if vertex not in pruned)
    ending = _ending(run, Stage(tuple(dict.fromkeys(left + existing)), left))
    radii = [("Radius as printed", run.radius), ("True radius", run.true_radius)]
    title = "The paper's algorithm, as printed"
    return Story(instance.tree, existing, title, preface, [*chapters, ending], radii)


def _verdict(run: PrintedRun) -> str:
    stops = " The text gives no way to finish the last round." if run.stopped else ""
    if run.first_wrong_round is not None:
        return f"Round {run.first_wrong_round} is the first that changes the radius.{stops}"
    return f"No round changes the radius here.{stops}"


def _no_round(problem: Problem, n0: int | None) -> str:
    n = len(problem.demands)
    if not (problem.p and n):
        return f"No round is played: there is no {'demand' if problem.p else 'new center'}."
    limit = number(n0 or default_n0(problem))
    advice = Option("n0", n).for_command_line()
    return f"No round is played: n = {n} is below n0 = {limit}; try {advice}."


def _chapter(count: int, played: PrintedRound, run: PrintedRun) -> Chapter:
    candidates = played.candidates
    big = candidates.index(played.component) if played.component else None
    has_direction = played.rest and played.far[0] != played.centroid
    return Chapter(
        f"Round {count}: n = {len(played.demands):,}",
        [*_search(played, big), *_pruning(played)],
        Stage(tuple(played.problem.name), played.demands),
        candidates,
        big,
        played.centroid,
        played.far[0] if has_direction else None,
        [(pair.a, pair.b) for pair in played.pairs],
        played.pruned,
        is_faulty=played.changes_radius,
        warning="the first round that changes the radius" if count == run.first_wrong_round else "",
    )


def _search(played: PrintedRound, big: int | None) -> Iterator[Note]:
    shown = played.candidates[: max((big or 0) + 1, MOST_LINES)]
    for count, candidate in enumerate(shown, 1):
        label, text = "Candidates" if count == 1 else "", f"C{count} = {members(candidate)}"
        yield Note(label, text, lemmas.PRINTED_CANDIDATES, drawn=True)
    if len(shown) < len(played.candidates):
        yield Note("", f"and {len(played.candidates) - len(shown)} more", drawn=True)
    for count, (step, radius, feasible) in enumerate(played.trials, 1):
        value = "infinity" if radius is None else number(radius)
        text = f"Step {step} on C{count}: r_{count} = {value}, {_test(feasible)}"
        yield Note("Compare", text, lemmas.PRINTED_COMPONENT)
    if big is not None:
        untried = ", untried (Step 4)" if big >= len(played.trials) else ""
        yield Note("Component", f"C{big + 1}{untried}", lemmas.PRINTED_COMPONENT)
    if played.centroid is not None and played.far_radius is not None:
        far = f"r_far = {number(played.far_radius)} and V_far = {members(played.far)}"
        text = f"{name(played.centroid)}; with a center there, {far}"
        yield Note("Centroid", text, lemmas.PRINTED_DIRECTION)
    if played.rest:
        text = f"toward V_far, away from V_rest = {members(played.rest)}"
        yield Note("Direction", text, lemmas.PRINTED_DIRECTION)


def _pruning(played: PrintedRound) -> Iterator[Note]:
    if played.pairs:
        yield Note("Pairs", listing(played.pairs, _pair, 160), lemmas.PRINTED_PAIRS)
    if played.median is not None:
        test = _test(bool(played.median_is_feasible))
        yield Note(
            "Compare", f"the median r_m = {number(played.median)}, {test}", lemmas.PRINTED_PAIRS
        )
    if played.pruned:
        reason = "by Steps 5 and 6" if played.rest else "all of V_far but one, by Step 3"
        if played.centroid is None:
            reason = "all of the component but v_far, by Step 1"
        yield Note("Pruned", f"{members(played.pruned)}, {reason}", lemmas.PRINTED_PRUNING)
        before, after = number(played.radius_before, 14), number(played.radius_after, 14)
        effect = f"FALLS from {before} to {after}" if played.changes_radius else f"stays {after}"
        yield Note("Radius", f"the optimal radius {effect}", lemmas.PRINTED_PRUNING)


def _pair(pair: PrintedPair) -> str:
    radius = "" if pair.radius is None else f" and r = {number(pair.radius)}"
    return f"({name(pair.a)}, {name(pair.b)}) with t = {number(pair.t)}{radius}"


def _test(feasible: bool) -> str:
    return "feasible" if feasible else "infeasible"


def _ending(run: PrintedRun, stage: Stage) -> Chapter:
    if run.achieved is None:
        return Chapter("Stopped", [Note("Reason", str(run.stopped))], stage)
    left = members(stage.demands)
    notes = [
        Note("Finish", f"solve what is left by brute force: {left}", lemmas.PRINTED_FINISH),
        Note("Centers", listing(run.centers, name, 160), lemmas.PRINTED_FINISH),
        Note("", f"on the whole tree they achieve radius {number(run.achieved, 14)}"),
    ]
    return Chapter(f"Base case: n = {len(stage.demands):,}", notes, stage, centers=run.centers)
