"""Turn a list of edges into a rooted tree in preorder, or say why it is no tree."""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import count
from operator import eq, indexOf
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
    ends = array("i", [0]) * (2 * len(us))  # edge i joins ends[2i] and ends[2i + 1]
    ends[0::2], ends[1::2] = array("i", us), array("i", vs)

    # The ends at each vertex form a linked list, which takes a tenth of the memory of real lists.
    last, previous = array("i", [_NONE]) * len(names), array("i")
    for end, vertex in enumerate(ends):
        previous.append(last[vertex])
        last[vertex] = end

    root = ends[0] if ends else 0
    ends.extend([root, root])  # it is entered by an edge from itself
    position = array("i", [_NONE]) * len(names)
    order, parents, edges = array("i"), [], array("i")
    stack = [len(ends) - 1]  # the ends by which vertices are entered
    for here in count():
        arrival = stack.pop()
        vertex = ends[arrival]
        position[vertex] = here
        order.append(vertex)
        parents.append(position[ends[arrival ^ 1]])
        edges.append(arrival >> 1)
        end = last[vertex]
        while end != _NONE:
            if end != arrival:
                if position[ends[end ^ 1]] != _NONE:
                    cycle = _path(parents, position[ends[end ^ 1]], here)
                    raise InputError(_name_cycle([names[order[step]] for step in cycle]))
                stack.append(end ^ 1)
            end = previous[end]
        if not stack:
            break
    if len(order) < len(names):
        apart = names[position.index(_NONE)]
        raise InputError(
            f"not connected: vertex {quote(apart)} is in a second component, "
            f"with no path to {quote(names[root])}"
        )
    return Rooting(order, tuple(parents), edges[1:])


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


def _path(parents: Sequence[int], start: int, stop: int) -> list[int]:
    up, down = [start], [stop]
    while up[-1] != down[-1]:
        deeper = up if up[-1] > down[-1] else down
        deeper.append(parents[deeper[-1]])
    return up + down[-2::-1]


def _name_cycle(cycle: Sequence[Hashable]) -> str:
    if len(cycle) == 2:
        return f"repeated edge between {quote(cycle[0])} and {quote(cycle[1])}"
    shown = [quote(vertex) for vertex in cycle]
    if len(shown) > 20:
        shown[10:-9] = [f"({len(shown) - 19:,} more)"]
    return f"not a tree: there is a cycle {' - '.join([*shown, shown[0]])}"
