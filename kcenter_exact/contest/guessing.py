"""The layouts that a sample could have, going by its lines alone."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import permutations
from typing import NamedTuple, TypeAlias

from kcenter_exact.contest.case import plain_integers
from kcenter_exact.contest.inputs import Conventions, read_by_lines
from kcenter_exact.contest.layout import ALL, COUNTED_BY, PROTOCOL, Layout, Line, parse_layout
from kcenter_exact.errors import InputError

_Rows: TypeAlias = Sequence[Sequence[int]]
_Known: TypeAlias = dict[str, int]  # the words so far, with the values of the single ones

_SPARE = "0"  # a number that means nothing to the question
_AFTER_N = ("m", "e...", "k", "s", "c")  # where e... is one existing center
_BESIDE_N = ("n", *_AFTER_N, _SPARE)
_EDGES, _RARE = {"u", "parent"}, {"m", "s", "c", "e"}
_REPEATED = ("u v", "u v length", "length u v", "parent", "parent length", "length parent")
_BLOCKS = [
    *(tuple(line.split()) for line in _REPEATED),
    *((word + dots,) for word in ("w", "length", "e", "site") for dots in (ALL, "")),
    *((*root, "parent...") for root in ((), ("0",), ("-1",))),
]


class Shape(NamedTuple):
    """A way to read a sample. Its `k`, if it has one, may as well be `r`."""

    layout: Layout
    conventions: Conventions


def shapes(text: str) -> Iterator[Shape]:
    """Yield each way in which the text is trees, line by line."""
    cells = (line.strip().removeprefix("-").split() for line in text.splitlines())  # a root's -1
    rows = [plain_integers(line) or [] for line in cells if line]
    if not all(rows):
        return
    found = [str(PROTOCOL), *("; ".join(lines) for lines in _extend(rows, 0, {}, False))]
    if len(rows[0]) == 1:
        found += ("; ".join(["t", *lines]) for lines in _extend(rows, 1, {}, True))
    for description in dict.fromkeys(found):
        for first_vertex in (1, 0):
            with suppress(InputError):
                layout = parse_layout(description)
                lone = 1 if "e" in layout and "s" not in layout else None
                conventions = Conventions(first_vertex, lone)
                for case in read_by_lines(layout, text, conventions):
                    case.instance()
                yield Shape(layout, conventions)


def _extend(rows: _Rows, row: int, known: _Known, several: bool) -> Iterator[list[str]]:
    """Yield the ways to describe the rest of the first case, from this row on."""
    if _is_complete(known) and (several or row == len(rows)):
        yield []
    if row < len(rows):
        is_amid = "w" in known and not known.keys() & _EDGES
        heads = () if is_amid else _heads(rows[row], known)
        for line, height, learnt in (*_blocks(rows, row, known), *heads):
            for rest in _extend(rows, row + height, known | learnt, several):
                yield [" ".join(line), *rest]


def _is_complete(known: _Known) -> bool:
    needs = {"s": "e", "c": "site", _SPARE: "k", **({} if "s" in known else {"e": "k"})}
    missing = [needed for word, needed in needs.items() if word in known and needed not in known]
    return bool(known.keys() & _EDGES) and not missing


def _heads(row: Sequence[int], known: _Known) -> Iterator[tuple[Line, int, _Known]]:
    """Read a row as a few single numbers. Only k may come before the line of n."""
    allowed = _AFTER_N if "n" in known else _BESIDE_N
    free = [word for word in allowed if word.removesuffix(ALL) not in known]
    for words in permutations(free, len(row)) if len(row) <= 4 else ():
        learnt = {word.removesuffix(ALL): n for word, n in zip(words, row, strict=True)}
        both = known | learnt
        n = both.get("n")
        if (
            (n is not None or words == ("k",))
            and 0 not in (n, both.get("s"), both.get("c"))
            and ("m" not in both or n == both["m"] + 1)
            and not ("e" in learnt and "s" in both)
            and not (known.keys() & _EDGES and learnt.keys() - {"k", "s", "c"})
            and (len(words) > 1 or words[0] in ("n", "k") or not known.keys() & _RARE)
        ):
            line = tuple(str(learnt[word]) if word == _SPARE else word for word in words)
            yield line, 1, learnt


def _blocks(rows: _Rows, row: int, known: _Known) -> Iterator[tuple[Line, int, _Known]]:
    """Read the rows from here on as a list."""
    counts = known | {"m": known["n"] - 1} if "n" in known else {}
    for line in _BLOCKS:
        names = [word.removesuffix(ALL) for word in line if not word[-1].isdigit()]
        count = counts.get(COUNTED_BY[names[0]])
        if count is None or known.keys() & names or not _may_follow(names, known):
            continue
        size = count + len(line) - 1
        height, width = (min(size, 1), size) if line[-1].endswith(ALL) else (count, len(line))
        if row + height <= len(rows) and all(len(r) == width for r in rows[row : row + height]):
            yield line, height, dict.fromkeys(names, 0)


def _may_follow(names: Sequence[str], known: _Known) -> bool:
    """Edges come once, and lengths on their own come straight after them."""
    if _EDGES.intersection(names):
        return not known.keys() & _EDGES
    return names != ["length"] or list(known)[-1] in ("v", "parent")
