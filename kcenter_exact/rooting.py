"""Turn a list of edges into a rooted tree in preorder, or say why it is no tree."""

from array import array
from collections.abc import Hashable, Iterable, Sequence

from kcenter_exact.errors import InputError, quote
from kcenter_exact.rationals import Rational

_NONE = -1


def root_edges(
    edges: Iterable[tuple[Hashable, Hashable, Rational]],
) -> tuple[tuple[Hashable, ...], tuple[int, ...], tuple[Rational, ...]]:
    """Return vertices, parents and lengths in preorder, with children in the order given."""
    numbers: dict[Hashable, int] = {}
    ends = array("q")  # edge i joins ends[2i] and ends[2i + 1]
    edge_lengths = []
    for u, v, length in edges:
        ends.append(numbers.setdefault(u, len(numbers)))
        ends.append(numbers.setdefault(v, len(numbers)))
        if ends[-1] == ends[-2]:
            raise InputError(f"self-loop at vertex {quote(u)}")
        edge_lengths.append(length)
    names = list(numbers)
    del numbers
    if not names:
        return (), (), ()
    order, parents, arrivals = _preorder(names, ends)
    return (
        tuple(names[vertex] for vertex in order),
        tuple(parents),
        (0, *(edge_lengths[end // 2] for end in arrivals[1:])),
    )


def _preorder(
    names: Sequence[Hashable], ends: Sequence[int]
) -> tuple[Sequence[int], Sequence[int], Sequence[int]]:
    """Return the vertices in preorder, their parents' positions, and the ends they are met by."""
    # The ends at each vertex form a linked list, which takes a tenth of the memory of real lists.
    last, previous = array("q", [_NONE]) * len(names), array("q")
    for end, vertex in enumerate(ends):
        previous.append(last[vertex])
        last[vertex] = end

    position = array("q", [_NONE]) * len(names)
    order, parents, arrivals = array("q"), [], array("q")
    stack = [(0, 0, _NONE)]
    while stack:
        vertex, parent, arrival = stack.pop()
        here = position[vertex] = len(order)
        order.append(vertex)
        parents.append(parent)
        arrivals.append(arrival)
        end = last[vertex]
        while end != _NONE:
            if end != arrival:
                neighbour = ends[end ^ 1]
                if position[neighbour] != _NONE:
                    cycle = _path(parents, position[neighbour], here)
                    raise InputError(_name_cycle([names[order[step]] for step in cycle]))
                stack.append((neighbour, here, end ^ 1))
            end = previous[end]
    if len(order) < len(names):
        apart = names[position.index(_NONE)]
        raise InputError(
            f"not connected: vertex {quote(apart)} is in a second component, "
            f"with no path to {quote(names[0])}"
        )
    return order, parents, arrivals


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
