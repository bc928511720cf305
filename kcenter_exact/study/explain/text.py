"""The words for a run of the repaired algorithm."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from kcenter_exact.core.display import counted, listing, name, number
from kcenter_exact.core.model import Solution
from kcenter_exact.core.rationals import decimal_text
from kcenter_exact.core.tree import Point, Tree
from kcenter_exact.solvers.feasibility import Side
from kcenter_exact.solvers.linear import Kind, base_size
from kcenter_exact.study.explain import lemmas
from kcenter_exact.study.explain.records import Bound, Comparison, Explanation, Pair, Round, Run
from kcenter_exact.study.explain.story import Chapter, Note, Story

MOST_LINES = 4  # of candidates, and of pairs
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


def tell(explanation: Explanation) -> Story:
    tree = explanation.instance.tree
    return Story(
        tree,
        explanation.existing,
        "The paper's algorithm, repaired",
        list(_preface(explanation)),
        [*_chapters(tree, explanation), _certified(_ending(explanation), explanation.solution)],
        [("Radius", explanation.solution.radius)],
    )


def members(points: Sequence[Point]) -> str:
    return "{" + listing(points, name, 50) + "}" if points else "{}"


def _preface(explanation: Explanation) -> Iterator[Note]:
    size, aside = len(explanation.instance.tree), explanation.set_aside
    vertices, demands = counted(size, "vertex", "vertices"), counted(size - len(aside), "demand")
    yield Note("Tree", f"{vertices}, n = {demands} (vertices that have weight and need a center)")
    if aside:
        yield Note("", f"no demand, for weight 0 or an existing center there: {members(aside)}")
    yield _centers(explanation)
    if explanation.rounds:
        yield from PRIMER


def _centers(run: Run) -> Note:
    existing = f" at {members(run.existing)}" if run.existing else ""
    centers = f"p = {number(run.p)} new and {len(run.existing)} existing{existing}"
    return Note("Centers", f"{centers}, so k = {number(run.k)}")


def _tell_call(tree: Tree, run: Run) -> Story:
    demands = f"n = {len(run.demands):,}: {members(run.demands)}; r* is now the radius of these"
    return Story(
        tree,
        run.existing,
        f"Recursive call with p = {run.p} on {counted(len(run.demands), 'demand')}",
        [Note("Demands", demands), _centers(run)],
        [*_chapters(tree, run), _ending(run)],
        [("The call returns", run.radius)],
    )


def _chapters(tree: Tree, run: Run) -> list[Chapter]:
    return [_chapter(tree, *numbered) for numbered in enumerate(run.rounds, 1)]


def _chapter(tree: Tree, count: int, played: Round) -> Chapter:
    return Chapter(
        f"Round {count}: n = {len(played.stage.demands):,}",
        [*_search(tree, played), *_pruning(tree, played), *_bounds(played.bounds)],
        played.stage,
        [(candidate.exit, *candidate.points) for candidate in played.candidates],
        played.component.candidate - 1 if played.component else None,
        played.centroid,
        played.direction.toward if played.direction else None,
        [(pair.a, pair.b) for pair in played.pairs],
        played.pruned.vertices,
    )


def _search(tree: Tree, played: Round) -> Iterator[Note]:
    if played.bracket and any(played.bracket):
        low, high = played.bracket
        text = f"{number(low)} < r*" + (f" < {number(high)}" if high else "")
        yield Note("Bracket", text, lemmas.BRACKET)
    tried = played.component.candidate if played.component else len(played.comparisons)
    shown = played.candidates[: max(tried, MOST_LINES)]
    for count, candidate in enumerate(shown, 1):
        holds = ", holds an existing center" if candidate.has_existing_center else ""
        text = f"C{count} = {members(candidate.demands)}, exit {name(candidate.exit)}{holds}"
        yield Note("Candidates" if count == 1 else "", text, lemmas.CANDIDATES, drawn=True)
    if len(shown) < len(played.candidates):
        yield Note("", f"and {len(played.candidates) - len(shown)} more", drawn=True)
    yield from _comparisons(tree, played, "candidate")
    if played.component:
        text = f"C{played.component.candidate}, {_KINDS[played.component.kind]}"
        yield Note("Component", text, lemmas.COMPONENT)
    if played.centroid is not None:
        text = f"{name(played.centroid)}; put that center there, on trial"
        yield Note("Centroid", text, lemmas.DIRECTION)
    yield from _comparisons(tree, played, "branch")
    if played.direction:
        toward, rest = name(played.direction.toward), members(played.direction.rest)
        text = f"the center must move toward {toward}, away from V_rest = {rest}"
        yield Note("Direction", text, lemmas.DIRECTION)


def _pruning(tree: Tree, played: Round) -> Iterator[Note]:
    yield from _comparisons(tree, played, "median")
    shown = MOST_LINES if len(played.pairs) <= 2 * MOST_LINES else 1
    for index, pair in enumerate(played.pairs[:shown]):
        yield Note("Pairs" if index == 0 else "", _pair(pair, _gate(played)), lemmas.PAIRS)
    if others := played.pairs[shown:]:
        settled = sum(pair.loser is not None for pair in others)
        yield Note("", f"and {counted(len(others), 'more pair')}, {settled:,} of them settled")
    if played.tie is None:
        fates = zip(played.pruned._fields, played.pruned, strict=True)
        text = "; ".join(f"{fate} {members(some)}" for fate, some in fates if some)
        yield Note("Pruned", text, lemmas.SURGERY if played.pairs else lemmas.TYPE_A)


def _comparisons(tree: Tree, played: Round, purpose: str) -> Iterator[Note]:
    for made in played.comparisons:
        if made.purpose == purpose:
            call = _tell_call(tree, made.call) if made.call else None
            yield Note("Compare", _comparison(played, made), _COMPARED_BY[purpose], call=call)


def _comparison(played: Round, made: Comparison) -> str:
    answer = f"{made.side.value} r* ({made.answered_by})"
    radius = "radius" if made.radius is None else f"radius {number(made.radius)}"
    if made.purpose == "median":
        return f"the median at which a pair can still turn is {radius} {answer}"
    how = " (recursive call)" if made.recursive_call else ""
    needs = f"needs {radius}{how} {answer}"
    if made.purpose == "branch":
        helped = f", with {counted(made.centers, 'more center')}," if made.centers else ""
        return f"the branch through {name(made.subject)}{helped} {needs}"
    index = played.comparisons.index(made)  # the candidates are compared first, in order
    closure = "+".join(f"C{count}" for count in played.candidates[index].closure)
    ties_up = "" if played.candidates[index].has_existing_center else ", tying up a new center"
    verdict = f": rejected{ties_up}" if made.side is Side.ABOVE else ""
    return f"{closure} with {counted(made.centers or 0, 'new center')} {needs}{verdict}"


def _gate(played: Round) -> Point:
    """Slack is measured at the centroid, or else at the component's exit."""
    if played.centroid is None and played.component:
        return played.candidates[played.component.candidate - 1].exit
    return played.centroid


def _pair(pair: Pair, gate: Point) -> str:
    radii = sorted({radius for radius in pair.turning_radii if radius > 0})
    turns = (
        f"the pair can turn at radius {listing(radii, number)}" if radii else "the pair never turns"
    )
    verdict = "open" if pair.loser is None else f"{name(pair.loser)} has more slack at {name(gate)}"
    return f"({name(pair.a)}, {name(pair.b)}): {verdict}; {turns}"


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
    left = run.remainder.demands
    heading, reason, basis = {
        "tie": ("Tie", "a comparison met r* exactly, so nothing more need be pruned", lemmas.TEST),
        "base-case": (
            f"Base case: n = {len(left)} < 6k = {number(base_size(run.k))}",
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
    }[run.ending]
    return Chapter(heading, [Note("Finish", reason, basis)], run.remainder)


def _certified(ending: Chapter, solution: Solution) -> Chapter:
    """Only the outermost run places centers: a recursive call returns just its radius."""
    notes = list(ending.notes)
    if solution.centers:
        text = f"{listing(solution.centers, name, 160)} (from one pass over the whole tree at r*)"
        notes.append(Note("Centers", text, lemmas.CERTIFICATE))
    if solution.witness:
        text = f"{members(solution.witness)} would each need a new center below r*"
        notes.append(Note("Witness", text, lemmas.CERTIFICATE))
    return replace(ending, notes=notes, centers=solution.centers)
