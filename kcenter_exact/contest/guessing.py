"""The layouts that a sample could have, going by its lines alone."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import permutations
from typing import NamedTuple, TypeAlias

from kcenter_exact.contest.inputs import Conventions, read_by_lines
from kcenter_exact.contest.layout import (
    ALL,
    COUNTED_BY,
    MATRIX,
    PROTOCOL,
    Line,
    parse_layout,
)
from kcenter_exact.contest.profile import Options
from kcenter_exact.errors import InputError

_Known: TypeAlias = dict[str, int]  # the words so far, with the values of the single ones

COMMENT_MARKS = ("c", "#", "%", "//")

_INTEGER = re.compile(r"-?[0-9]{1,1000}")
_MOST_LINES = 40  # of a layout
_SPARE = "0"  # a number that means nothing to the question
_AFTER_N = ("m", "e...", "k", "s", "c")  # where e... is one existing center
_BESIDE_N = ("n", *_AFTER_N, _SPARE)
_EDGES, _RARE = {"u", "parent", "distance"}, {"m", "s", "c", "e"}
_EDGE_LINES = [("u", "v"), ("u", "v", "length"), ("length", "u", "v")]
_LISTS: list[Line] = [
    *_EDGE_LINES,
    *(("parent",), ("parent", "length"), ("length", "parent")),
    *((word + dots,) for word in ("w", "length", "e", "site") for dots in (ALL, "")),
    *((*root, "parent...") for root in ((), ("0",), ("-1",))),
]


class _Row(NamedTuple):
    """A line of a sample: the text with which it starts, if any, and the numbers after that."""

    label: str
    numbers: list[int]


class _Step(NamedTuple):
    """One line of a layout, the number of rows that it stands for, and what it adds."""

    line: Line
    height: int
    learnt: _Known


def guessed_layouts(text: str) -> Iterator[Options]:
    """Yield each layout under which the text is trees, with the options needed to read it so.

    The `k` of a layout may as well be `r`.

    >>> [options["layout"] for options in guessed_layouts("p ds 3 2\\n1 2\\n2 3")]
    ['"p ds" n m; u v', ..., '"p ds" n k; u v', ...]
    """
    rows = [_row(line.split()) for line in text.splitlines() if line.strip()]
    found = [str(PROTOCOL), *("; ".join(lines) for lines in _extend(rows, 0, {}, False))]
    if rows and len(rows[0].numbers) == 1:
        found += ("; ".join(["t", *lines]) for lines in _extend(rows, 1, {}, True))
    for description in dict.fromkeys(found):
        for first_vertex in (1, 0):
            with suppress(InputError):
                layout = parse_layout(description)
                has_one_center = "e" in layout and "s" not in layout
                conventions = Conventions(first_vertex, 1 if has_one_center else None)
                for case in read_by_lines(layout, text, conventions):
                    case.instance()
                options = {"layout": str(layout), "first_vertex": str(first_vertex)}
                yield options | ({"existing_count": "1"} if has_one_center else {})
                break


def _row(words: list[str]) -> _Row:
    """A comment is all label."""
    end = len(words)
    while end and words[0] not in COMMENT_MARKS and _INTEGER.fullmatch(words[end - 1]):
        end -= 1
    return _Row(" ".join(words[:end]), list(map(int, words[end:])))


def _extend(
    rows: Sequence[_Row], row: int, known: _Known, several: bool, room: int = _MOST_LINES
) -> Iterator[list[str]]:
    """Yield the ways to describe the rest of the first case, from this row on."""
    if _is_complete(known) and (several or row == len(rows)):
        yield []
    if row >= len(rows) or not room:
        return
    label, numbers = rows[row]
    if label and _INTEGER.fullmatch(label.split()[0]):  # text amid numbers is data, not a label
        return
    steps = [*_lists(rows, row, known), *_single_numbers(numbers, known)]
    is_end_mark = row == len(rows) - 1 and set(numbers) in ({0}, {-1}) and _is_complete(known)
    if not numbers or is_end_mark:
        steps.append(_Step(tuple(map(str, numbers)), 1, {}))
    for line, height, learnt in steps:
        for rest in _extend(rows, row + height, known | learnt, several, room - 1):
            yield [" ".join([f'"{label}"', *line] if label else line), *rest]


def _is_complete(known: _Known) -> bool:
    needs = {"s": "e", "c": "site", _SPARE: "k", **({} if "s" in known else {"e": "k"})}
    missing = [needed for word, needed in needs.items() if word in known and needed not in known]
    return bool(known.keys() & _EDGES) and not missing


def _single_numbers(numbers: Sequence[int], known: _Known) -> Iterator[_Step]:
    """Read a row as a few single numbers. Only k may come before the line that gives the size."""
    if not 1 <= len(numbers) <= 4 or ("w" in known and not known.keys() & _EDGES):
        return
    allowed = _AFTER_N if "n" in known else _BESIDE_N
    free = [word for word in allowed if word.removesuffix(ALL) not in known]
    for words in permutations(free, len(numbers)):
        learnt = {word.removesuffix(ALL): n for word, n in zip(words, numbers, strict=True)}
        if words == ("m",) and not known:
            learnt["n"] = learnt["m"] + 1
        both = known | learnt
        n = both.get("n")
        if (
            (n is not None or words == ("k",))
            and min(numbers) >= 0
            and 0 not in (n, both.get("s"), both.get("c"))
            and ("m" not in both or n == both["m"] + 1)
            and not ("e" in learnt and "s" in both)
            and not (known.keys() & _EDGES and learnt.keys() - {"k", "s", "c"})
            and not (learnt.keys() & _RARE and known.keys() & _RARE)
        ):
            line = tuple(str(learnt[word]) if word == _SPARE else word for word in words)
            yield _Step(line, 1, learnt)


def _lists(rows: Sequence[_Row], row: int, known: _Known) -> Iterator[_Step]:
    """Read the rows from here on as a list. Without a size, edges run to the end."""

    def has_block(height: int, width: int) -> bool:
        block, shape = rows[row : row + height], (rows[row].label, width)
        return len(block) == height and all((r.label, len(r.numbers)) == shape for r in block)

    has_size = "n" in known
    counts = known | {"m": known["n"] - 1 if has_size else len(rows) - row}
    for line in _LISTS if has_size else _EDGE_LINES:
        names = [word.removesuffix(ALL) for word in line if not word[-1].isdigit()]
        count = counts.get(COUNTED_BY[names[0]])
        if count is None or known.keys() & names or not _may_follow(names, known):
            continue
        size = count + len(line) - 1
        height, width = (min(size, 1), size) if line[-1].endswith(ALL) else (count, len(line))
        if has_block(height, width):
            yield _Step(line, height, dict.fromkeys(names, 0))
    if has_size and not known.keys() & _EDGES and has_block(known["n"], known["n"]):
        yield _Step((MATRIX,), known["n"], {"distance": 0})


def _may_follow(names: Sequence[str], known: _Known) -> bool:
    """Edges come once, and lengths on their own come straight after them."""
    if _EDGES.intersection(names):
        return not known.keys() & _EDGES
    return names != ["length"] or list(known)[-1] in ("v", "parent")
