"""Which column of a weights table or of a list names the vertices, by its title and its cells."""

import re
from collections.abc import Collection, Sequence
from functools import cached_property

from kcenter_exact.core.vocabulary import LENGTH, WEIGHT, looks_numeric, plain
from kcenter_exact.formats.shared.names import Names, canonical
from kcenter_exact.formats.tables.headers import PARENTS, ends_among, flows_into, is_key_title
from kcenter_exact.formats.tables.splitting import Row

_ROW_NUMBERS = ("", "id", "index", "edgeid", "unnamed:0")
_MANY = 100  # so many rows do not give edges by chance
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
_VERTEX_WORD = re.compile(
    r".*(node|vertex|bus|junction|manhole|tip|taxon|knoten|knoop|noeud|nodo|nudo)"
    r"(id?|no|nr|num|name)?"
)
_PLACE = re.compile(r"at|.*location(id)?")
_AMOUNT_WORD = re.compile(
    r"[xyz]|lat(itude)?|lon(gitude)?|elev(ation)?|height|depth|cost|price|capacity|demand|load"
    r"|population|customers|count|degree|size|year|voltage|pressure"
)


def _has_word(title: str, word: re.Pattern[str]) -> bool:
    return any(word.fullmatch(each.lower()) for each in _WORD.findall(title))


def _says_vertex(title: str) -> bool:
    """Say whether a title speaks of vertices. "id" or "site" may be a customer's own, say."""
    return _has_word(title, _VERTEX_WORD) and not _has_word(title, _AMOUNT_WORD)


def is_index(title: str) -> bool:
    return plain(title) in _ROW_NUMBERS


class VertexColumns:
    """Weighs the titles of a table against its first rows. `size` is about its number of rows."""

    def __init__(self, titles: Sequence[str], data: Sequence[Row], names: Names, size: int) -> None:
        self.titles, self.data, self.names, self.size = titles, data, names, size
        self.ends = ends_among(titles)

    def by_content(self, numbers: Collection[int]) -> list[int]:
        """Return the columns that hold the most vertices. An index only counts up as they may."""
        counts = {i: self._count(i) for i in range(len(self.titles)) if i not in numbers}
        found = [column for column, count in counts.items() if count]
        found = [column for column in found if not is_index(self.titles[column])] or found
        return [i for i in found if 2 * counts[i] > max(map(counts.__getitem__, found))]

    def settle(
        self, called_so: Sequence[int], numbers: Collection[int], may_repeat: bool
    ) -> list[int]:
        """Return the columns that could be meant, given those that are `called_so`."""
        others = [i for i in range(len(self.titles)) if i not in numbers and i not in called_so]
        if len(called_so) + len(others) == 1:
            return list(called_so)
        found = list(filter(self._count, called_so))
        if not found and not any(_says_vertex(self.titles[i]) for i in called_so):
            found = [i for i in others if self._names_vertices(i) and self._holds_vertices(i)]
            others = [column for column in others if column not in found]
        if len(found) == 1 and not _says_vertex(self.titles[own := found[0]]):
            found += [i for i in self._rivals(own, others) if self._competes(i, own, may_repeat)]
            if own in self.ends and not numbers:  # a list of edges is no list of vertices
                found += self.ends
        return sorted(set(found)) or list(called_so)

    def doubts(self, own: int, numbers: Collection[int]) -> list[int]:
        """Return the columns that hold distinct vertices too, though nothing else speaks for it."""
        if _says_vertex(self.titles[own]) or self._lists_all(own):
            return []
        others = [i for i in range(len(self.titles)) if i != own and i not in numbers]
        return [
            i for i in self._rivals(own, others) if self._is_distinct(i) and not self._counts_up(i)
        ]

    def _rivals(self, own: int, others: Sequence[int]) -> list[int]:
        """Return the columns that hold other vertices than `own`, and have no other meaning."""
        return [
            column
            for column in others
            if not self._means_something_else(column, own)
            and self._cells(column) != self._cells(own)
            and self._holds_vertices(column)
        ]

    def _competes(self, column: int, own: int, may_repeat: bool) -> bool:
        """Is there a sign that `own` is the row's own id, and the vertex is in a rival column?"""
        title = self.titles[column]
        if _says_vertex(title) or _PLACE.fullmatch(plain(title)) or column in self.ends:
            return True
        if may_repeat and self._is_distinct(own):  # there would be nothing to add up
            return True
        if self._lists_all(own):
            return self._is_distinct(column) and self._lists_all(column)
        is_text = not all(map(looks_numeric, self._cells(column)))
        return is_text or is_key_title(title) or not self.titles[own] or self._counts_up(own)

    def _means_something_else(self, column: int, own: int) -> bool:
        title = self.titles[column]
        if LENGTH.fullmatch(plain(title)) or WEIGHT.fullmatch(plain(title)):
            return True
        if _has_word(title, _AMOUNT_WORD) and not _has_word(title, _VERTEX_WORD):
            return True
        if plain(title) in PARENTS or (self.titles[own] and is_index(title)):
            return True
        is_next = flows_into(title, self.titles[own]) and column not in self.ends
        return is_next and self._are_neighbours(column, own)

    def _are_neighbours(self, column: int, own: int) -> bool:
        """Say whether each row gives an edge. Under a title of vertices, they must give all."""
        tree, edges = self.names.tree, set()
        for row in (row for row in self.data if len(row.cells) > max(own, column)):
            u, v = self.names.get(row.cells[own]), self.names.get(row.cells[column])
            if u and v and u != v:
                upper, lower = sorted((tree.index(u), tree.index(v)))
                if tree.parents[lower] != upper:
                    return False
                edges.add(lower)
        return len(edges) >= min(len(tree) - 1, _MANY) or not _says_vertex(self.titles[column])

    def _names_vertices(self, column: int) -> bool:
        title = self.titles[column]
        return (is_key_title(title) or _says_vertex(title)) and plain(title) not in PARENTS

    def _lists_all(self, column: int) -> bool:
        size = len(self.names.tree)
        return self.size >= size and self._count(column) >= min(len(self._cells(column)), size)

    def _counts_up(self, column: int) -> bool:
        cells = self._cells(column)
        return any(cells == [str(i + first) for i in range(len(cells))] for first in (0, 1))

    def _is_distinct(self, column: int) -> bool:
        return len(set(cells := self._cells(column))) == len(cells)

    def _holds_vertices(self, column: int) -> bool:
        return 2 * self._count(column) >= len(self._cells(column)) > 0

    def _cells(self, column: int) -> list[str]:
        return [cell for row in self.data for cell in row.cells[column : column + 1] if cell]

    def _count(self, column: int) -> int:
        return sum(map(self._is_vertex, self._cells(column)))

    def _is_vertex(self, cell: str) -> bool:
        """`Names.get` respells every vertex at the first miss, and most numbers are misses."""
        if not looks_numeric(cell) and len(self.names.tree) < 50_000:
            return self.names.get(cell) is not None
        return not self._spelt_vertices.isdisjoint(_spellings(cell))

    @cached_property
    def _spelt_vertices(self) -> set[str]:
        """Find them in one pass, which on a large tree is far quicker than making an index."""
        texts = {text for row in self.data for cell in row.cells for text in _spellings(cell)}
        return texts.intersection(self.names.tree.vertices)


def _spellings(cell: str) -> tuple[str, ...]:
    return cell, canonical(cell), cell + ".0", cell.replace(" ", "_")
