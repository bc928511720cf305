"""Which column of a weights table or of a list names the vertices, going by what it holds."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress

from kcenter_exact.core.vocabulary import LENGTH, WEIGHT, looks_numeric, plain
from kcenter_exact.errors import InputError
from kcenter_exact.formats.shared.names import Names, canonical
from kcenter_exact.formats.tables.headers import PARENTS, are_usual_ends, flows_into, is_key_title
from kcenter_exact.formats.tables.splitting import Row

_ROW_NUMBERS = ("", "id", "index", "edgeid", "unnamed:0")
_OF_THE_ROW = ("", "id", "name", "label")  # these may name a customer, say, and not its vertex
_OF_A_VERTEX = re.compile(
    r"at|.*(node|vertex|bus|junction|location|tip|taxon)(id?|no|nr|num(ber)?|name|idx|index)?"
)
_AMOUNT = re.compile("cost|price|capacity|demand|load|population|lat(itude)?|lon(gitude)?")


def is_index(title: str) -> bool:
    return plain(title) in _ROW_NUMBERS


class VertexColumns:
    """Weighs the titles of a table against its first rows. `size` is about its number of rows."""

    def __init__(self, titles: Sequence[str], data: Sequence[Row], names: Names, size: int) -> None:
        self.titles, self.data, self.names, self.size = titles, data, names, size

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
        if not found and all(plain(self.titles[i]) in _OF_THE_ROW for i in called_so):
            found = [i for i in others if self._names_vertices(i) and self._holds_vertices(i)]
            others = [column for column in others if column not in found]
        if len(found) == 1 and plain(self.titles[found[0]]) in _OF_THE_ROW:
            found += [column for column in others if self._competes(column, found[0], may_repeat)]
        elif len(found) == 1 and not numbers:  # a list of edges, "u,v", is no list of vertices
            found += [i for i in others if are_usual_ends(self.titles[i], self.titles[found[0]])]
        return sorted(found) or list(called_so)

    def _competes(self, column: int, own: int, may_repeat: bool) -> bool:
        """Could `own` be the row's own id, and the vertex stand in this other column?"""
        title, ids, cells = self.titles[column], self._cells(own), self._cells(column)
        if cells == ids or self._means_something_else(column, own):
            return False
        if not self._holds_vertices(column):
            return False
        if _OF_A_VERTEX.fullmatch(plain(title)) or may_repeat:
            return True
        is_distinct = len(set(cells)) == len(cells)
        if self.size >= len(self.names.tree) and self._count(own) >= min(
            len(ids), len(self.names.tree)
        ):
            return is_distinct and self._count(column) >= self._count(own)  # it lists them all
        counts_up = any(ids == [str(i + first) for i in range(len(ids))] for first in (0, 1))
        return is_distinct or counts_up or not all(map(looks_numeric, cells))

    def _means_something_else(self, column: int, own: int) -> bool:
        title = self.titles[column]
        is_number = any(each.fullmatch(plain(title)) for each in (LENGTH, WEIGHT, _AMOUNT))
        is_neighbour = plain(title) in PARENTS or flows_into(title, self.titles[own])
        return bool(is_number or is_neighbour or (self.titles[own] and is_index(title)))

    def _names_vertices(self, column: int) -> bool:
        title = self.titles[column]
        is_usual = is_key_title(title) or _OF_A_VERTEX.fullmatch(plain(title))
        return bool(is_usual) and plain(title) not in PARENTS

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
        for spelling in (cell, canonical(cell), cell + ".0", cell.replace(" ", "_")):
            with suppress(InputError):
                return self.names.tree.index(spelling) >= 0
        return False
