"""The words for a run of the repaired algorithm."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from kcenter_exact.core.display import counted, listing, name, number
from kcenter_exact.core.model import Solution
from kcenter_exact.core.rationals import decimal_text
from kcenter_exact.core.tree import Point, Tree, Vertex
from kcenter_exact.solvers.feasibility import Side
from kcenter_exact.solvers.linear import Comparison, Kind, Pair, Problem, Round, Run, base_size
from kcenter_exact.study.explain import facts, lemmas
from kcenter_exact.study.explain.facts import Bound, Explanation
from kcenter_exact.study.explain.story import MOST_LINES, Chapter, Note, Stage, Story, members

_KINDS = {
    Kind.TYPE_A: "type-a: existing centers serve it all, so only its worst-served demand matters",
    Kind.TYPE_B: "type-b: one new center is enough for it, with room to spare",
    Kind.LAST: "type-b, the last component: just one new center is not tied up elsewhere",
}
_COMPARED_BY = {"candidate": lemmas.REJECTION, "branch": lemmas.DIRECTION, "median": lemmas.MEDIANS}
PRIMER = [
    Note(
        "Plan",
        "The goal is r*, the least radius (weight times distance) within which centers can serve "
        "every demand. While n >= 6k, a round cuts the tree into candidates of m = floor(n/2k) or "
        "more demands, finds a big one, which needs at most one new center, and prunes demands "
        "from it that r* does not depend on.",
    ),
    Note(
        "Tests",
        "A linear-time test tells if a radius is below, at or above r*. The "
        "bracket of earlier answers can spare a test or a recursive call.",
    ),
    Note(
        "Slack",
        "A demand's slack at a vertex is how much further away a center could be and still serve "
        "it within r*; it is infinite if an existing center does. Of a pair, the demand with more "
        "slack is pruned. That choice can turn at up to three radii; medians of those are tested.",
    ),
    Note(
        "Pruning",
        "A pruned leaf is deleted, a vertex on a path is spliced out, and a junction is flagged.",
    ),
]


def tell(explanation: Explanation, with_calls: bool = False) -> Story:
    """Put a run into words. With `with_calls`, each recursive call gets a story of its own."""
    instance, run, solution = explanation
    chapters = _chapters(instance.tree, run, with_calls)
    return Story(
        instance.tree,
        explanation.existing,
        "The paper's algorithm, repaired",
        list(_preface(explanation)),
        [*chapters, _certified(_ending(run), solution)],
        [("Radius", run.radius)],
    )


def _preface(explanation: Explanation) -> Iterator[Note]:
    size, aside = len(explanation.instance.tree), explanation.set_aside
    vertices, demands = counted(size, "vertex", "vertices"), counted(size - len(aside), "demand")
    yield Note("Tree", f"{vertices}, n = {demands} (vertices that have weight and need a center)")
    if aside:
        yield Note("", f"no demand, for weight 0 or an existing center there: {members(aside)}")
    yield _centers(explanation.run.problem, explanation.existing)
    if explanation.run.rounds:
        yield from PRIMER


def _centers(problem: Problem, existing: Sequence[Point]) -> Note:
    where = f" at {members(existing)}" if existing else ""
    centers = f"p = {number(problem.p)} new and {len(existing)} existing{where}"
    return Note("Centers", f"{centers}, so k = {number(problem.k)}")


def _tell_call(tree: Tree, run: Run) -> Story:
    demands, existing = facts.demands_of(run.problem), facts.old_centers_of(run.problem)
    text = f"n = {len(demands):,}: {members(demands)}; r* is now the radius of these"
    return Story(
        tree,
        existing,
        f"Recursive call with p = {run.problem.p} on {counted(len(demands), 'demand')}",
        [Note("Demands", text), _centers(run.problem, existing)],
        [*_chapters(tree, run, with_calls=True), _ending(run)],
        [("The call returns", run.radius)],
    )


def _chapters(tree: Tree, run: Run, with_calls: bool) -> list[Chapter]:
    return [
        _chapter(count, played, after, _comparisons(tree, played, with_calls))
        for count, played, after in facts.numbered_rounds(run)
    ]


def _chapter(count: int, played: Round, after: Problem, compared: dict[str, list[Note]]) -> Chapter:
    problem, point = played.problem, played.problem.name
    centroid, fates = facts.centroid_of(played), facts.fates(played, after)
    notes = [
        *_candidates(played),
        *compared["candidate"],
        *_component(played, centroid),
        *compared["branch"],
        *_direction(played),
        *compared["median"],
        *_pairs(played),
        *_pruned(played, fates),
        *_bounds(facts.bounds_of(played)),
    ]
    return Chapter(
        f"Round {count}: n = {len(problem.demands):,}",
        notes,
        _stage(problem),
        [(point[cut.exit], *facts.names(problem, cut.vertices)) for cut in played.candidates],
        len(played.component.rejected) if played.component else None,
        centroid,
        point[played.direction.toward] if played.direction else None,
        [(point[pair.a], point[pair.b]) for pair in played.pairs],
        [vertex for some in fates.values() for vertex in some],
    )


def _stage(problem: Problem) -> Stage:
    return Stage(tuple(problem.name), facts.demands_of(problem))


def _candidates(played: Round) -> Iterator[Note]:
    if played.bracket and any(played.bracket):
        low, high = played.bracket
        text = f"{number(low)} < r*" + (f" < {number(high)}" if high else "")
        yield Note("Bracket", text, lemmas.BRACKET)
    problem, component = played.problem, played.component
    tried = len(component.rejected) + 1 if component else len(played.comparisons)
    shown = played.candidates[: max(tried, MOST_LINES)]
    for count, candidate in enumerate(shown, 1):
        demands = members(facts.names(problem, candidate.demands))
        holds = ", holds an existing center" if candidate.has_old_center else ""
        text = f"C{count} = {demands}, exit {name(problem.name[candidate.exit])}{holds}"
        yield Note("Candidates" if count == 1 else "", text, lemmas.CANDIDATES, drawn=True)
    if len(shown) < len(played.candidates):
        yield Note("", f"and {len(played.candidates) - len(shown)} more", drawn=True)


def _component(played: Round, centroid: Point | None) -> Iterator[Note]:
    if played.component:
        text = f"C{len(played.component.rejected) + 1}, {_KINDS[played.component.kind]}"
        yield Note("Component", text, lemmas.COMPONENT)
    if centroid is not None:
        text = f"{name(centroid)}; put that center there, on trial"
        yield Note("Centroid", text, lemmas.DIRECTION)


def _direction(played: Round) -> Iterator[Note]:
    if played.direction:
        toward = name(played.problem.name[played.direction.toward])
        rest = members(facts.names(played.problem, played.direction.rest))
        text = f"the center must move toward {toward}, away from V_rest = {rest}"
        yield Note("Direction", text, lemmas.DIRECTION)


def _comparisons(tree: Tree, played: Round, with_calls: bool) -> dict[str, list[Note]]:
    """Word the comparisons of a round, grouped by their purpose."""
    notes: dict[str, list[Note]] = {purpose: [] for purpose in _COMPARED_BY}
    for made, call in facts.comparisons_and_calls(played):
        story = _tell_call(tree, call) if call and with_calls else None
        text = _comparison(played, made, has_call=call is not None)
        notes[made.purpose].append(Note("Compare", text, _COMPARED_BY[made.purpose], call=story))
    return notes


def _comparison(played: Round, made: Comparison, has_call: bool) -> str:
    answer = f"{made.side.value} r* ({facts.answered_by(made)})"
    radius = "radius" if made.radius is None else f"radius {number(made.radius)}"
    if made.purpose == "median":
        return f"the median at which a pair can still turn is {radius} {answer}"
    needs = f"needs {radius}{' (recursive call)' if has_call else ''} {answer}"
    centers = facts.centers_given(made)
    if made.purpose == "branch":
        helped = f", with {counted(centers, 'more center')}," if centers else ""
        return f"the branch through {name(played.problem.name[made.subject])}{helped} {needs}"
    candidate = played.candidates[made.subject]
    closure = "+".join(f"C{count}" for count in facts.closure_numbers(played, candidate))
    ties_up = "" if candidate.has_old_center else ", tying up a new center"
    verdict = f": rejected{ties_up}" if made.side is Side.ABOVE else ""
    return f"{closure} with {counted(centers, 'new center')} {needs}{verdict}"


def _pairs(played: Round) -> Iterator[Note]:
    if played.component is None:
        return
    gate = played.direction.centroid if played.direction else played.component.candidate.exit
    shown = MOST_LINES if len(played.pairs) <= 2 * MOST_LINES else 1
    for index, pair in enumerate(played.pairs[:shown]):
        yield Note("Pairs" if index == 0 else "", _pair(played.problem, pair, gate), lemmas.PAIRS)
    if others := played.pairs[shown:]:
        settled = sum(pair.loser is not None for pair in others)
        yield Note("", f"and {counted(len(others), 'more pair')}, {settled:,} of them settled")


def _pair(problem: Problem, pair: Pair, gate: int) -> str:
    """Word a pair, whose slack is measured at the vertex `gate`."""
    a, b, at = (name(problem.name[vertex]) for vertex in (pair.a, pair.b, gate))
    radii = sorted({radius for radius in pair.turning_radii if radius > 0})
    turns = f"can turn at radius {listing(radii, number)}" if radii else "never turns"
    loser = a if pair.loser == pair.a else b
    verdict = "open" if pair.loser is None else f"{loser} has more slack at {at}"
    return f"({a}, {b}): {verdict}; the pair {turns}"


def _pruned(played: Round, fates: dict[str, tuple[Vertex, ...]]) -> Iterator[Note]:
    if played.radius is None:
        text = "; ".join(f"{fate} {members(some)}" for fate, some in fates.items() if some)
        yield Note("Pruned", text, lemmas.SURGERY if played.pairs else lemmas.TYPE_A)


def _bounds(bounds: Sequence[Bound]) -> Iterator[Note]:
    texts = [
        f"{bound.name} {bound.actual} {bound.relation} {bound.formula} = "
        + decimal_text(bound.limit, 7)
        + ("" if bound.holds else " FAILS")
        for bound in bounds
    ]
    for index in range(0, len(texts), 2):
        text = "; ".join(texts[index : index + 2])
        yield Note("Bounds" if index == 0 else "", text, lemmas.PROGRESS)


def _ending(run: Run) -> Chapter:
    left = facts.demands_of(run.remainder)
    heading, reason, basis = {
        "tie": ("Tie", "a comparison met r* exactly, so nothing more need be pruned", lemmas.TEST),
        "base-case": (
            f"Base case: n = {len(left)} < 6k = {number(base_size(run.problem.k))}",
            f"try the candidate radii of the demands that are left, {members(left)}",
            lemmas.BASE_CASE,
        ),
        "no-new-centers": (
            "No new centers",
            "r* is the worst weighted distance to a center",
            lemmas.BASE_CASE,
        ),
        "radius-zero": (
            "Radius 0",
            "one pass shows that every demand can have a center on it",
            lemmas.TEST,
        ),
    }[facts.ending_of(run)]
    return Chapter(heading, [Note("Finish", reason, basis)], _stage(run.remainder))


def _certified(ending: Chapter, solution: Solution) -> Chapter:
    """Add the centers and the witness, which only the outermost run has."""
    notes = list(ending.notes)
    if solution.centers:
        text = f"{listing(solution.centers, name, 160)} (from one pass over the whole tree at r*)"
        notes.append(Note("Centers", text, lemmas.CERTIFICATE))
    if solution.witness:
        text = f"{members(solution.witness)} would each need a new center below r*"
        notes.append(Note("Witness", text, lemmas.CERTIFICATE))
    return replace(ending, notes=notes, centers=solution.centers)
