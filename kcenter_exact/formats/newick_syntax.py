"""The grammar of Newick. Nothing recurses, so a tree may have any depth.

Comments and quoted labels are masked first. What is left is split at its punctuation in one go,
and a place in the text is worked out only for an error.
"""

import re
from collections.abc import Callable, Iterator
from itertools import islice, repeat
from typing import NamedTuple

from kcenter_exact.core.files import check_vertices
from kcenter_exact.errors import InputError, Option, quote

# A quote opens a label only at its start, since real labels hold bare apostrophes.
_OPENING = re.compile(r"""\[[^\[\]]*+\]|[\[\]]|(?<![^(),:;\]])\s*+['"]""")
_OPENING_IN_NEXUS = re.compile(r"""\[[^\[\]]*+\]|[\[\]]|(?<![^(),:;=\]\s])['"]""")
_QUOTED = {q: re.compile(f"{q}[^{q}]*+(?:{q}{q}[^{q}]*+)*{q}") for q in "'\""}
_ESCAPED = {q: re.compile(rf"{q}[^{q}\\]*+(?:(?:\\.|{q}{q})[^{q}\\]*+)*{q}") for q in "'\""}
_AFTER_A_LABEL = re.compile(r"\s*+(?:[),:;=\[]|\Z)")
_BRACKET = re.compile(r"[\[\]]")
_MARK = re.compile(r"([(),])")
_STAND_IN = re.compile(r"\0([0-9]++)\0")


class Masked:
    """A text with its comments blanked by line ends, and a zero byte for each quoted label.

    Everything keeps its position. Line ends mean nothing in Newick, and no text has a zero byte.
    """

    def __init__(self, original: str, is_nexus: bool = False) -> None:
        self.original = original
        self.labels: list[str] = []
        parts, done = [], 0
        opening = _OPENING_IN_NEXUS if is_nexus else _OPENING
        has_any = any(mark in original for mark in "[]'\"")
        while has_any and (match := opening.search(original, done)):
            is_label = match[0][-1] in "'\""
            start = match.end() - 1 if is_label else match.start()
            end = self._label(start) if is_label else self._comment(match)
            parts += [original[done:start], "\0" * is_label + "\n" * (end - start - is_label)]
            done = end
        self.text = "".join([*parts, original[done:]]).replace("\r", "\n")

    def statements(self) -> Iterator[tuple[int, int]]:
        """Yield the start and the end of all that stands between semicolons."""
        return (match.span() for match in re.finditer(r"[^;\s][^;]*+", self.text))

    def numbered(self, start: int, end: int) -> str:
        """Return a stretch of the text in which each quoted label has a stand-in for `label`."""
        first, *rest = self.text[start:end].split("\0")
        before = self.text.count("\0", 0, start) if rest else 0
        return first + "".join(f"\0{i}\0{part}" for i, part in enumerate(rest, start=before))

    def label(self, word: str) -> str:
        if "\0" not in word:
            return word
        if match := _STAND_IN.fullmatch(word):
            return self.labels[int(match[1])]
        shown = _STAND_IN.sub(lambda match: f"'{self.labels[int(match[1])]}'", word)
        raise InputError(f"not valid Newick: quotes enclose only a part of {quote(shown)}")

    def place(self, position: int) -> str:
        line = self.original.count("\n", 0, position) + 1
        return f"line {line}, column {position - self.original.rfind(chr(10), 0, position)}"

    def error(self, position: int, *cause: str | Option) -> InputError:
        return InputError(f"not valid Newick: {self.place(position)}: ", *cause)

    def _label(self, start: int) -> int:
        """A backslash escapes a quote only where the label could not end at that quote."""
        mark = self.original[start]
        match, escape = _QUOTED[mark].match(self.original, start), mark * 2
        is_cut = match and f"\\{mark}" in match[0]
        if match and is_cut and not _AFTER_A_LABEL.match(self.original, match.end()):
            escaped = _ESCAPED[mark].match(self.original, start)
            if escaped and not self.original[escaped.end() : escaped.end() + 1].isalnum():
                match, escape = escaped, f"\\{mark}"
        if not match:
            raise self.error(start, f"this {mark} has no partner")
        label = match[0][1:-1].replace(escape, mark)
        self.labels.append(label.replace("\n", "").replace("\r", ""))
        return match.end()

    def _comment(self, opening: re.Match[str]) -> int:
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


class Nodes(NamedTuple):
    """A tree's nodes in the order in which they open. The root is the first, and its own parent."""

    parents: list[int]
    labels: list[str]
    lengths: list[str]  # all that follows the first colon, or ""
    colon: Callable[[int], int]  # the position of that colon in the text, given the node


def parse_tree(masked: Masked, start: int, end: int) -> Nodes:
    """Parse the tree in a stretch of the text."""
    text = masked.numbered(start, end).replace("\n", "")  # lines wrap anywhere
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
    return Nodes(parents, labels, lengths, colon)
