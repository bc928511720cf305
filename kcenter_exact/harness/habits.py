"""What a statement's samples have in common, and so what it may have promised.

A sample states no limits. A program must not be blamed for an input that its statement rules out,
so vectors keep to what the samples show.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from operator import lt

from kcenter_exact.contest import Case, Layout, Options, Profile

_Habit = Callable[[Case], bool]


def limits_of(profile: Profile, cases: Sequence[Case], keeps_direction: bool) -> Options:
    """Return options that leave out zeros, a lone vertex and the like, if the cases lack them."""
    layout, limits, require = profile.layout, {}, []
    if keeps_direction and (directed := _directed(layout, cases)):
        limits["layout"] = str(directed)
    if "k" in layout and all(case.k < case.size for case in cases):
        require.append("k < n")
    elif all(case.size > 1 for case in cases):
        limits["vertices"] = "2..30"
    weights = {weight for case in cases for weight in case.weights}
    if "w" in layout and (max(weights) <= 1 or min(weights)):
        limits["weight_range"] = "0..1" if max(weights) <= 1 else "1..20"
    are_positive = profile.weight_range.low or limits.get("weight_range") == "1..20"
    may_be_weightless = "w" in layout and not are_positive
    if may_be_weightless and all(any(case.weights) for case in cases):
        require.append("demands > 0")
    if layout.has_lengths and all(all(case.lengths) for case in cases):
        limits["length_range"] = "1..20"
    if "r" in layout and profile.radius_range and all(case.radius for case in cases):
        limits["radius_range"] = f"1..{max(1, profile.radius_range.high)}"
    if "s" in layout and any(case.existing for case in cases):
        limits["existing_count"] = "1..3"
        require += ["k > 0"] * ("k" in layout and all(case.k for case in cases))
    return limits | ({"require": ", ".join(require)} if require else {})


def _directed(layout: Layout, cases: Sequence[Case]) -> Layout | None:
    """Return the layout with `parent` and `child`, if all edges lead from a root, or to one."""
    if "u" not in layout or not any(case.us for case in cases):
        return None
    for is_directed in (Case.is_directed, _has_one_root):
        for ends, as_read in (("uv", cases), ("vu", list(map(_turned, cases)))):
            if all(map(is_directed, as_read)):
                return with_direction(layout, ends)
    return None


def with_direction(layout: Layout, ends: str = "uv") -> Layout:
    """Put `parent` and `child` in the place of these two words."""
    names = dict(zip(ends, ("parent", "child"), strict=True))
    return replace(layout, lines=tuple(tuple(names.get(w, w) for w in ln) for ln in layout.lines))


@dataclass(frozen=True)
class Habits:
    """What the samples have in common beyond what options can say, each under its description.

    The edges of the samples are best read from right to left if `is_turned`.
    """

    kept: dict[str, _Habit]
    is_turned: bool = False
    has_order: bool = False

    @classmethod
    def of(cls, profile: Profile, cases: Sequence[Case]) -> "Habits":
        def common(habits: dict[str, _Habit], cases: Sequence[Case]) -> dict[str, _Habit]:
            return {name: holds for name, holds in habits.items() if all(map(holds, cases))}

        sizes, layout = common(_SIZES, cases), profile.layout
        if "child" in layout:
            as_read = [_turned(case) if _is_child_first(layout) else case for case in cases]
            return cls(sizes | common(_ORDERS, as_read), has_order=True)
        if "u" not in layout:
            return cls(sizes)
        forward, backward = common(_ORDERS, cases), common(_ORDERS, list(map(_turned, cases)))
        is_turned = len(backward) > len(forward)
        return cls(sizes | (backward if is_turned else forward), is_turned, has_order=True)

    def broken_by(self, cases: Sequence[Case]) -> list[str]:
        as_read = [_turned(case) if self.is_turned else case for case in cases]
        return [name for name, holds in self.kept.items() if not all(map(holds, as_read))]

    def arranged(self, case: Case) -> Case | None:
        """Return the case in a form that keeps every habit, or None if it has no such form."""
        if self.has_order and self.broken_by([case]):
            case = _turned(top_down(case)) if self.is_turned else top_down(case)
        return None if self.broken_by([case]) else case


def top_down(case: Case) -> Case:
    """Number the vertices level by level, and list the edges from their parents in that order."""
    children: dict[int, list[int]] = {}
    for parent, child, _ in case.directed().edges:
        children.setdefault(parent, []).append(child)
    order = [1]
    for vertex in order:
        order += children.get(vertex, ())
    case = case.renumbered(order)
    return case.with_edges(sorted((min(u, v), max(u, v), length) for u, v, length in case.edges))


def freer_numbering(layout: Layout, cases: Sequence[Case]) -> Callable[[Case], Case] | None:
    """Return a way to number a vector, if a sample is numbered more freely than vectors are.

    A vector has parents before their children if it lists them, and its root is the first vertex.
    """
    if layout.lists_parents and not all(map(Case.has_parents_first, cases)):
        return _with_late_parents
    if "child" not in layout:
        return None
    turn = _turned if _is_child_first(layout) else lambda case: case
    if all(turn(case).is_directed() for case in cases):
        return None
    return lambda case: turn(case.renumbered(range(case.size, 0, -1)))


def _with_late_parents(case: Case) -> Case:
    case = case.renumbered([1, *range(case.size, 1, -1)])
    return case.with_edges(sorted(case.edges, key=lambda edge: edge[1]))


def _is_child_first(layout: Layout) -> bool:
    return layout.words.index("child") < layout.words.index("parent")


def half_turned(case: Case) -> Case:
    """Write every other edge the other way round."""
    edges = enumerate(case.edges)
    return case.with_edges((v, u, d) if index % 2 else (u, v, d) for index, (u, v, d) in edges)


def _turned(case: Case) -> Case:
    return case._replace(us=case.vs, vs=case.us)


def _has_one_root(case: Case) -> bool:
    return len(set(case.vs)) == len(case.vs)


def _has_low_parents(case: Case) -> bool:
    return len(set(map(max, case.us, case.vs))) == len(case.us)


def _grows_in_one_piece(case: Case) -> bool:
    seen = set(case.us[:1])
    for u, v, _ in case.edges:
        if seen.isdisjoint((u, v)):
            return False
        seen.update((u, v))
    return True


def _is_binary(case: Case) -> bool:
    return max(Counter((1, *case.us, *case.vs)).values()) <= 3


def _is_sorted(column: Sequence[int]) -> bool:
    return all(one <= other for one, other in pairwise(column))


_ORDERS: dict[str, _Habit] = {  # `top_down` gives a case all of these
    "every edge names its smaller vertex on the same side": lambda c: all(map(lt, c.us, c.vs)),
    "a parent has a smaller number than its children": _has_low_parents,
    "each edge touches an earlier one": _grows_in_one_piece,
    "the edges are sorted by their upper ends": lambda case: _is_sorted(case.us),
    "the edges are sorted by their lower ends": lambda case: _is_sorted(case.vs),
}
_SIZES: dict[str, _Habit] = {
    "a tree has at least three vertices": lambda case: case.size >= 3,
    "k is at most the number of vertices with weight": (
        lambda case: case.k <= max(1, case.size - case.weights.count(0))
    ),
    "no vertex has more than two children": _is_binary,
    "no edge is longer than r": lambda c: c.radius is None or all(d <= c.radius for d in c.lengths),
    "r is less than n": lambda c: max(c.lengths + c.weights) > 1 or (c.radius or 0) < c.size,
    "no existing center is a leaf": lambda case: (
        not any(case.leaves()[v - 1] for v in case.existing)
    ),
}
