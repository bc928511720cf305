"""The grammar of Newick. Nothing recurses, so a tree may have any depth.

Comments and quoted labels are masked first. What is left is split at its punctuation in one go,
and a place in the text is worked out only for an error.
"""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice, repeat
from typing import NamedTuple

from kcenter_exact.core.files import check_vertices
from kcenter_exact.errors import InputError, Option, quote

# A quote opens a label only at its start, since real labels hold bare apostrophes.
_OPENING = re.compile(r"""\[[^\[\]]*+\]|[\[\]]|(?<![^(),:;\]])\s*+['"]""")
_OPENING_IN_NEXUS = re.compile(r"""\[[^\[\]]*+\]|[\[\]]|(?<![^(),:;=\]\s])['"]""")
_QUOTED = {q: re.compile(f"{q}[^{q}]*+(?:{q}{q}[^{q}]*+)*{q}") for q in "'\""}
_ESCAPED = {q: re.compile(rf"{q}[^{q}\\]*+(?:(?:\\.|{q}{q})[^{q}\\]*+)*{q}") for q in "'\""}
_STRAY_QUOTE = re.compile(r"""['"]|\0\r*+[^\s(),:;=]""")  # in a masked text
_BRACKET = re.compile(r"[\[\]]")
_MARK = re.compile(r"([(),])")
_STAND_IN = re.compile(r"\0([0-9]++)\0")

# As in "A:0,25,", which could also be A at length 0 and a tip called 25. Then as in ")0,95:".
_COMMA_IN_A_LENGTH = re.compile(
    r"(:\s*+[-+]?[0-9]++),(?=[0-9]++(?:[eE][-+]?[0-9]++)?\s*+(?:[,)]|\Z))"
)
_COMMA_IN_A_SUPPORT = re.compile(r"(\)\s*+[0-9]++),(?=[0-9]++\s*+:)")


class Masked:
    r"""A text in which comments and quoted labels are hidden, and all else keeps its position.

    A quoted label becomes one zero byte, which no text holds. The rest of it, and each comment,
    is filled with "\r". That stands for nothing at all: a comment does not even end a word.
    """

    def __init__(self, original: str, is_nexus: bool, has_escapes: bool) -> None:
        self.original = original = original.replace("\r", "\n")
        self._labels: list[str] = []
        self._label_starts: list[int] = []
        parts, done = [], 0
        opening = _OPENING_IN_NEXUS if is_nexus else _OPENING
        has_any = any(mark in original for mark in "[]'\"")
        while has_any and (match := opening.search(original, done)):
            is_label = match[0][-1] in "'\""
            start = match.end() - 1 if is_label else match.start()
            end = (
                self._end_of_label(start, has_escapes) if is_label else self._end_of_comment(match)
            )
            parts += [original[done:start], "\0" * is_label + "\r" * (end - start - is_label)]
            done = end
        self.text = "".join([*parts, original[done:]])

    def statements(self) -> Iterator[tuple[int, int]]:
        """Yield the start and the end of all that stands between semicolons."""
        return (match.span() for match in re.finditer(r"[^;\s][^;]*+", self.text))

    def stretch(self, start: int, end: int) -> str:
        """Return a part of the text without comments. `label` reads the words in it."""
        first, *rest = self.text[start:end].replace("\r", "").split("\0")
        before = bisect_left(self._label_starts, start)
        return first + "".join(f"\0{i}\0{part}" for i, part in enumerate(rest, start=before))

    def label(self, word: str) -> str:
        """Return the label that a word of a `stretch` stands for."""
        if "\0" not in word:
            return word
        if match := _STAND_IN.fullmatch(word):
            return self._labels[int(match[1])]
        shown = _STAND_IN.sub(lambda match: f"'{self._labels[int(match[1])]}'", word)
        raise InputError(f"not valid Newick: quotes enclose only a part of {quote(shown)}")

    def place(self, position: int) -> str:
        line = self.original.count("\n", 0, position) + 1
        return f"line {line}, column {position - self.original.rfind(chr(10), 0, position)}"

    def error(self, position: int, *cause: str | Option) -> InputError:
        return InputError(f"not valid Newick: {self.place(position)}: ", *cause)

    def _end_of_label(self, start: int, has_escapes: bool) -> int:
        mark = self.original[start]
        if not (match := (_ESCAPED if has_escapes else _QUOTED)[mark].match(self.original, start)):
            raise self.error(start, f"this {mark} has no partner")
        label = match[0][1:-1].replace("\n", "")
        if mark in label:
            label = re.sub(rf"[\\{mark}]{mark}" if has_escapes else mark * 2, mark, label)
        self._labels.append(label)
        self._label_starts.append(start)
        return match.end()

    def _end_of_comment(self, opening: re.Match[str]) -> int:
        if len(opening[0]) > 1:
            return opening.end()
        if opening[0] == "]":
            raise self.error(opening.start(), "this ] has no partner")
        depth = 0
        for bracket in _BRACKET.finditer(self.original, opening.start()):
            depth += 1 if bracket[0] == "[" else -1
            if not depth:
                return bracket.end()
        raise self.error(opening.start(), "this comment is never closed")


def mask(text: str, is_nexus: bool = False) -> Masked:
    r"""Mask a text in the way of quoting that fits it.

    The standard writes a quote inside a label as '', and some programs write \'. A whole file is
    read in one way, and by the standard unless the other leaves fewer quotes without a partner.
    """
    readings = []
    if "\\'" in text or '\\"' in text:
        for has_escapes in (False, True):
            with suppress(InputError):
                readings.append(Masked(text, is_nexus, has_escapes))
    if not readings:
        return Masked(text, is_nexus, has_escapes=False)
    return min(readings, key=lambda masked: len(_STRAY_QUOTE.findall(masked.text)))


def _settle_commas(masked: Masked, start: int, end: int, decimal: str | None) -> None:
    """Turn the decimal commas of a tree into points, if the user says that they are such."""
    if decimal == "point" or not (found := _COMMA_IN_A_LENGTH.search(masked.text, start, end)):
        return
    if decimal is None:
        raise InputError(
            f"{masked.place(found.end() - 1)}: this looks like a decimal comma in a length: say ",
            Option("decimal", "comma"),
            " if it is one, or ",
            Option("decimal", "point"),
            " if a tip with no length follows it",
        )
    if point := re.compile(r":\s*+[-+]?[0-9]*+\.").search(masked.text, start, end):
        raise masked.error(point.end() - 1, "this length has a decimal point, and others a comma")
    tree = _COMMA_IN_A_SUPPORT.sub(r"\1.", _COMMA_IN_A_LENGTH.sub(r"\1.", masked.text[start:end]))
    masked.text = masked.text[:start] + tree + masked.text[end:]


class Nodes(NamedTuple):
    """A tree's nodes in the order in which they open. The root is the first, and its own parent."""

    parents: list[int]
    is_tip: list[bool]
    labels: list[str]
    lengths: list[str]  # all that follows the first colon, or ""
    colon: Callable[[int], int]  # the position of that colon in the text, given the node


def parse_tree(masked: Masked, start: int, end: int, decimal: str | None) -> Nodes:
    """Parse the tree in a stretch of the text. `decimal` is the user's option."""
    _settle_commas(masked, start, end, decimal)
    text = masked.stretch(start, end).replace("\n", "")  # lines wrap anywhere
    check_vertices(text.count("(") + text.count(",") + 1)
    parts = _MARK.split(text)
    words, marks = parts[0::2], parts[1::2]
    del parts

    def position(mark: int) -> int:
        """Return where the mark with this index is. The word with the same index ends there."""
        found = next(islice(_MARK.finditer(masked.text, start, end), mark, None), None)
        return found.start() if found else end

    def unexpected(at: int, expected: str) -> InputError:
        found = quote(masked.text[at]) if at < len(masked.text) else "the end of the file"
        return masked.error(at, f"expected {expected}, found {found}")

    parents, spots, node = [0], [len(marks)], 0  # a node's spot is the index of its word
    for index, mark in enumerate(marks):
        if mark == "(":
            if node != len(parents) - 1 or words[index].strip():
                raise unexpected(position(index), "',' or ')'" if node else "';'")
        elif not node:
            raise unexpected(position(index), "';'")
        else:
            spots[node] = index
            node = parents[node]
            if mark == ")":
                continue
        parents.append(node)
        spots.append(0)
        node = len(parents) - 1
    if node:
        raise unexpected(end, "',' or ')'")

    def colon(node: int) -> int:
        return masked.text.index(":", position(spots[node] - 1) if spots[node] else start)

    words = list(map(words.__getitem__, spots))
    labels = [label.strip() for label, _, _ in map(str.partition, words, repeat(":"))]
    lengths = [length.strip() for _, _, length in map(str.partition, words, repeat(":"))]
    if text.count(":") > len(lengths) - lengths.count(""):
        for node, word in enumerate(words):
            if ":" in word and not lengths[node]:
                raise unexpected(position(spots[node]), "a length")
    if "\0" in text:
        labels, lengths = list(map(masked.label, labels)), list(map(masked.label, lengths))
    # In preorder, a node that has children is the parent of the next one.
    is_tip = [parent != node for node, parent in enumerate(parents[1:])] + [True]
    return Nodes(parents, is_tip, labels, lengths, colon)
