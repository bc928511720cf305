"""An explanation as chapters of short notes, which are printed or put beside a picture."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from kcenter_exact.core.rationals import decimal_text, fraction_text
from kcenter_exact.core.tree import Point, Tree, Vertex
from kcenter_exact.study.explain.lemmas import Basis
from kcenter_exact.study.explain.records import Stage

_WIDTH, _INDENT = 100, 14


class Note(NamedTuple):
    """A note without a label goes on from the one before.

    One that is `drawn` only lists what the picture shows. `call` is the recursive call that it
    speaks of, if calls were asked for.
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
    sections += [(chapter.heading, chapter.notes) for chapter in story.chapters]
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


def in_full(radius: Fraction | None) -> str:
    if radius is None:
        return "none"
    exactly = fraction_text(radius)
    is_plain = len(exactly) < 10 or radius.denominator == 1
    return exactly if is_plain else f"{exactly} (about {decimal_text(radius)})"
