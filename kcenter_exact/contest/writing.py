"""Write an input, a column at a time."""

from collections.abc import Iterator, Sequence
from itertools import chain

from kcenter_exact.contest.fields import Fields, numerals
from kcenter_exact.contest.layout import ALL, Layout, repeats


def write_input(layout: Layout, cases: Sequence[Fields], first_vertex: int = 1) -> str:
    """Write cases that the layout can hold. A list of nothing, alone on its line, leaves it empty.

    >>> from kcenter_exact.contest.layout import parse_layout
    >>> path = Fields(weights=[5, 6, 7], us=[0, 1], vs=[1, 2], lengths=[1, 1], k=2)
    >>> write_input(parse_layout("t; n k; w...; parent"), [path])
    '1\\n3 2\\n5 6 7\\n1\\n2\\n'
    """
    head = [str(len(cases))] if layout.several else []
    lines = chain(head, *(_lines(layout, fields, first_vertex) for fields in cases))
    return "\n".join(lines) + "\n"


def _lines(layout: Layout, fields: Fields, first_vertex: int) -> Iterator[str]:
    size, sites = len(fields.weights), fields.sites or ()
    counts = {"n": size, "m": size - 1, "s": len(fields.existing), "c": len(sites)}
    scalars = {**counts, "k": fields.k or 0, "r": fields.radius or 0}
    amounts = {"w": fields.weights, "length": fields.lengths}
    vertices = {"u": fields.us, "v": fields.vs, "parent": fields.us}
    vertices |= {"e": fields.existing, "site": sites}

    def column(word: str, rows: int = 1) -> list[str]:
        if word in vertices:
            return [f"{vertex + first_vertex}" for vertex in vertices[word]]
        if word in amounts:
            return numerals(amounts[word])
        return numerals([scalars[word]]) if word in scalars else [word] * rows

    for line in layout.lines:
        if count := repeats(line):
            yield from map(" ".join, zip(*(column(w, counts[count]) for w in line), strict=True))
        else:
            yield " ".join(chain.from_iterable(column(word.removesuffix(ALL)) for word in line))
