"""An explanation as chapters of short notes, which are printed or put beside a picture."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from kcenter_exact.core.display import listing, name
from kcenter_exact.core.rationals import decimal_text, fraction_text
from kcenter_exact.core.tree import Point, Tree, Vertex
from kcenter_exact.study.explain.lemmas import Basis

MOST_LINES = 4  # of candidates, and of pairs
_WIDTH, _INDENT = 100, 14


class Stage(NamedTuple):
    """What is left of the tree: its `points`, among which the `demands` have weight."""

    points: tuple[Point, ...]
    demands: tuple[Vertex, ...]


class Note(NamedTuple):
    """One line of an explanation. Without a `label`, it continues the note before it.

    `drawn` marks a note that a picture can omit, because the picture shows the same. `call` tells
    the recursive call that the note speaks of, if calls were asked for.
    """

    label: str
    text: str
    basis: Basis | None = None
    drawn: bool = False
    call: "Story | None" = None


@dataclass(frozen=True)
class Chapter:
    """A round or the ending, with what its picture shows.

    Each of the `candidates` includes its exit, which comes first. `big` is an index into them.
    A round `is_faulty` if it changes the radius, and a `warning` goes beside its heading.
    """

    heading: str
    notes: list[Note]
    stage: Stage
    candidates: Sequence[Sequence[Point]] = ()
    big: int | None = None
    centroid: Point | None = None
    toward: Point | None = None
    pairs: Sequence[tuple[Vertex, Vertex]] = ()
    pruned: Sequence[Vertex] = ()
    centers: Sequence[Point] = ()
    is_faulty: bool = False
    warning: str = ""

    @property
    def full_heading(self) -> str:
        return f"{self.heading}  <-- {self.warning}" if self.warning else self.heading


@dataclass(frozen=True)
class Story:
    """The last chapter is the ending. `radii` are the results, each with its caption."""

    tree: Tree
    existing: Sequence[Point]
    title: str
    preface: list[Note]
    chapters: list[Chapter]
    radii: list[tuple[str, Fraction | None]]


def story_text(story: Story) -> str:
    sections = [(story.title, story.preface)]
    sections += [(chapter.full_heading, chapter.notes) for chapter in story.chapters]
    blocks = ["\n".join([heading, *map(_paragraph, notes)]) for heading, notes in sections]
    blocks.append("\n".join(f"{caption}: {in_full(radius)}" for caption, radius in story.radii))
    return "\n\n".join(blocks)


def _paragraph(note: Note) -> str:
    return textwrap.fill(
        note.text,
        _WIDTH,
        initial_indent=f"  {note.label}".ljust(_INDENT),
        subsequent_indent=" " * (_INDENT + 2),
        break_long_words=False,
        break_on_hyphens=False,
    )


def members(points: Sequence[Point]) -> str:
    """Write a set, abridged if it is long."""
    return "{" + listing(points, name, 50) + "}" if points else "{}"


def in_full(radius: Fraction | None) -> str:
    """Write a radius exactly, and add its decimal value if the fraction is long."""
    if radius is None:
        return "none"
    exactly = fraction_text(radius)
    is_plain = len(exactly) < 10 or radius.denominator == 1
    return exactly if is_plain else f"{exactly} (about {decimal_text(radius)})"
