"""What comes out of reading: the cases of a file, and a `ReadReport` of how it was understood."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from kcenter_exact.core.display import counted
from kcenter_exact.core.model import Instance
from kcenter_exact.core.rationals import Rational
from kcenter_exact.core.tree import EdgePoint, Point
from kcenter_exact.core.vocabulary import Role
from kcenter_exact.errors import InputError, Message, Option, at, quote


class Asked(NamedTuple):
    """An instance, and the radius if the file asks for a cover."""

    instance: Instance[str]
    radius: Rational | None = None


def two_names(name: str, attribute: str) -> Message:
    return Message(
        f"{quote(name)} is the id of one node and the {quote(attribute)} of another: choose with ",
        Option("name", "id"),
        " or ",
        Option("name", attribute),
    )


@dataclass
class ReadReport:
    """What the user is told about a file. The readers fill it in as they go."""

    show_progress: Callable[[str], None] = field(default=lambda activity: None)
    format: str = ""
    ends: str = ""
    lengths: str = "lengths as given"
    weights: str = "weights as given"
    lists: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
    negatives: int = 0  # numbers of the current file that were read as 0
    converted: set[Role] = field(default_factory=set)
    units: dict[Role, str] = field(default_factory=dict)  # of the tree, where they are known
    left_out: set[str] = field(default_factory=set)  # vertices, by `where` and `component`
    sheets: set[tuple[str, str]] = field(default_factory=set)  # that were read, with their files
    other_names: str = ""  # a node attribute that `name` could choose
    rival_names: dict[str, dict[str, str]] = field(default_factory=dict)  # ids, by such attributes

    def note(self, *parts: str | Option | Message) -> None:
        """Tell the user of something that was assumed."""
        self.notes.append(Message(*parts))

    @contextmanager
    def about(self, file: str) -> Iterator[None]:
        """Put a file's name in front of the errors and the notes that come up."""
        start, self.negatives = len(self.notes), 0
        with at(file):
            yield
        if self.negatives:
            self.note(f"{counted(self.negatives, 'negative number')} read as 0")
        self.notes[start:] = [Message(f"{file}: ", note) for note in self.notes[start:]]

    def refuse_two_readings(self, points: Collection[Point]) -> None:
        """Refuse ids that the user gave, if they all are the names of nodes too, but of others."""
        for attribute, ids in self.rival_names.items():
            ends = ((p.u, p.v) if isinstance(p, EdgePoint) else (p,) for p in points)
            given = [str(end) for pair in ends for end in pair]
            if ids.keys() >= set(given) and (
                moved := [name for name in given if ids[name] != name]
            ):
                raise InputError(two_names(moved[0], attribute))

    def line(self, file: str, size: int) -> str:
        """Say in one line what was read."""
        parts = [counted(size, "vertex", "vertices"), self.ends, self.lengths, self.weights]
        parts += [*self.lists, f"not used: {', '.join(self.unused)}" if self.unused else ""]
        return f"Read {file} as {self.format}: {'; '.join(filter(None, parts))}"
