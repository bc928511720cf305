"""Turn a list of edges into a rooted tree in preorder, or say why it is no tree."""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import count, repeat
from operator import eq, indexOf, rshift
from typing import NamedTuple, TypeVar

from kcenter_exact.errors import InputError, quote

_NONE = -1
_Name = TypeVar("_Name", bound=Hashable)


class Rooting(NamedTuple):
    """The vertices in preorder, their parents' positions, and the edge above each but the root."""

    order: Sequence[int]
    parents: tuple[int, ...]
    edges: Sequence[int]


def number_ends(
    us: Sequence[_Name], vs: Sequence[_Name]
) -> tuple[list[_Name], Sequence[int], Sequence[int]]:
    """Return the names of the vertices as they first appear, and the edges' ends as numbers."""
    named = [*us, *vs]
    named[0::2], named[1::2] = us, vs
    numbers: dict[_Name, int] = defaultdict(count().__next__)
    ends = array("i", map(numbers.__getitem__, named))
    return list(numbers), ends[0::2], ends[1::2]


def root_edges(names: Sequence[Hashable], us: Sequence[int], vs: Sequence[int]) -> Rooting:
    """Root a tree at `us[0]`, with children in the order given. The ends are indices of `names`."""
    if any(map(eq, us, vs)):
        raise InputError(f"self-loop at vertex {quote(names[us[indexOf(map(eq, us, vs), True)]])}")
    rooting = _walk(len(names), us, vs)
    order = rooting.order
    if len(order) > len(names):
        raise InputError(_name_cycle([names[order[step]] for step in _first_cycle(rooting)]))
    if len(order) < len(names):
        apart = names[min(set(range(len(names))).difference(order))]
        raise InputError(
            f"not connected: vertex {quote(apart)} is in a second component, "
            f"with no path to {quote(names[order[0]])}"
        )
    return rooting


def _walk(size: int, us: Sequence[int], vs: Sequence[int]) -> Rooting:
    """Search depth first. A cycle would never let the search end, so it stops after size + 1."""
    ends = array("i", [0]) * (2 * len(us))  # edge i joins ends[2i] and ends[2i + 1]
    ends[0::2], ends[1::2] = array("i", us), array("i", vs)

    # The ends at each vertex form a linked list, which takes a tenth of the memory of real lists.
    first, following = array("i", [_NONE]) * size, array("i")
    for end, vertex in zip(reversed(range(len(ends))), reversed(ends), strict=True):
        following.append(first[vertex])
        first[vertex] = end
    following.reverse()

    order, parents = array("i", ends[:1] or [0]), [0]
    arrivals = array("i", [len(ends)])  # the end by which each vertex was entered
    here, end = 0, first[order[0]]
    for position in range(1, size + 1):
        while end == arrivals[here] or (end == _NONE and here):
            if end == _NONE:
                end, here = arrivals[here] ^ 1, parents[here]
            end = following[end]
        if end == _NONE:
            break
        parents.append(here)
        arrivals.append(end ^ 1)
        order.append(vertex := ends[end ^ 1])
        here, end = position, first[vertex]
    return Rooting(order, tuple(parents), array("i", map(rshift, arrivals[1:], repeat(1))))


def check_preorder(names: Sequence[Hashable], parents: Sequence[int]) -> None:
    """Raise `InputError` unless each vertex's parent is on the path from the last to the root."""
    for vertex in range(1, len(parents)):
        above = vertex - 1
        while above > max(parents[vertex], 0):
            above = parents[above]
        if above != parents[vertex]:
            raise InputError(
                f"the parents are not those of a tree in preorder, at vertex "
                f"{quote(names[vertex])}: Tree.from_edges takes the edges in any order"
            )


def _first_cycle(rooting: Rooting) -> list[int]:
    """Return the path between the first two positions of a search that hold the same vertex."""
    positions: dict[int, int] = {}
    for again, vertex in enumerate(rooting.order):
        if positions.setdefault(vertex, again) != again:
            break
    up, down = [positions[vertex]], [rooting.parents[again]]
    while up[-1] != down[-1]:
        deeper = up if up[-1] > down[-1] else down
        deeper.append(rooting.parents[deeper[-1]])
    return up + down[-2::-1]


def _name_cycle(cycle: Sequence[Hashable]) -> str:
    if len(cycle) == 2:
        return f"repeated edge between {quote(cycle[0])} and {quote(cycle[1])}"
    shown = [quote(vertex) for vertex in cycle]
    if len(shown) > 20:
        shown[10:-9] = [f"({len(shown) - 19:,} more)"]
    return f"not a tree: there is a cycle {' - '.join([*shown, shown[0]])}"
