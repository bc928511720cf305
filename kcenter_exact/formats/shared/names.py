"""Find the vertex, or the point, that a user's text stands for."""

import csv
import re
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from unicodedata import normalize

from kcenter_exact.core.tree import EdgePoint, Tree
from kcenter_exact.errors import InputError, Message, Option, at, quote

PADDING = " \t\n\r\x0b\x0c\xa0\u2009\u200b\u202f\u3000\ufeff"

_AS_A_FLOAT = re.compile(r"(-?[0-9]++)(?:\.0++|,0)|([1-9]|[0-9]\.[0-9]{18})e\+([0-9]{2})")


def canonical(name: str) -> str:
    """Undo what programs do to a name: pad it, decompose its accents, or make a float of it.

    >>> canonical(" 12.0"), canonical("1e+05"), canonical("007"), canonical("1.10")
    ('12', '100000', '007', '1.10')
    """
    name = normalize("NFC", name.strip(PADDING).replace("\xa0", " "))
    if match := _AS_A_FLOAT.fullmatch(name):
        number = Fraction(match[2] or 0) * 10 ** int(match[3] or 0)  # as R and NumPy write it
        return match[1] or (str(number) if number.denominator == 1 else name)
    return name


class Names:
    """Looks up the vertices of a tree. `attribute` is one that `--name` could name them by."""

    def __init__(self, tree: Tree[str], attribute: str = "") -> None:
        self.tree, self.attribute = tree, attribute

    def get(self, name: str) -> str | None:
        """Return the vertex of that name, or else the only one that is spelt nearly so.

        A space may stand for "_", as it does in Newick, and in a phylogeny "_" for a space.
        """
        spellings = name, name.replace(" ", "_")
        for spelling in spellings:
            with suppress(InputError):
                self.tree.index(spelling)
                return spelling
        for spelling in spellings:
            if len(found := self._by_canonical.get(canonical(spelling), [])) == 1:
                return found[0]
        found = self._by_words.get(_words(name), []) if self.tree.rooted else []
        return found[0] if len(found) == 1 else None

    def vertex(self, name: str) -> str:
        """Like `get`, but raises an `InputError` that says what may have been meant."""
        if (vertex := self.get(name)) is not None:
            return vertex
        advice = Message()
        if similar := self.similar(name):
            advice = Message(f" (is it {' or '.join(map(quote, similar))}?)")
        elif self.attribute:
            option = Option("name", self.attribute)
            advice = Message(" (the nodes go by their ids, unless you say ", option, ")")
        raise InputError(f"unknown vertex {quote(name)}", advice)

    def similar(self, name: str) -> list[str]:
        """Return a few vertices that differ from a name only in case, "_" or a number after "@"."""
        return self._by_likeness.get(_loosely(name), [])[:5]

    def point(self, text: str) -> str | EdgePoint[str]:
        """Read the name of a vertex, or else U,V,OFFSET as a row of CSV."""
        if "," not in text or self.get(text) is not None:
            return self.vertex(text)
        with at(f"{quote(text)} is neither a vertex nor U,V,OFFSET"):
            parts = split_commas(text)
            if len(parts) != 3:
                raise InputError("repeat the option for each center")
            point = EdgePoint(self.vertex(parts[0]), self.vertex(parts[1]), parts[2])
            self.tree.locate(point)
        return point

    @cached_property
    def _by_canonical(self) -> dict[str, list[str]]:
        return self._grouped(canonical)

    @cached_property
    def _by_words(self) -> dict[str, list[str]]:
        return self._grouped(_words)

    @cached_property
    def _by_likeness(self) -> dict[str, list[str]]:
        return self._grouped(_loosely)

    def _grouped(self, key: Callable[[str], str]) -> dict[str, list[str]]:
        groups = defaultdict(list)
        for vertex in self.tree.vertices:
            groups[key(vertex)].append(vertex)
        return groups


def _words(name: str) -> str:
    return canonical(name).replace("_", " ")


def _loosely(name: str) -> str:
    return name.partition("@")[0].replace("_", " ").strip().casefold()


def split_commas(text: str) -> list[str]:
    """Split an option's value as a row of CSV, so that a part in double quotes may hold a comma."""
    try:
        return [part.strip() for part in next(csv.reader([text], skipinitialspace=True))]
    except csv.Error:
        raise InputError(f"cannot split {quote(text)} at its commas") from None
