"""The picture of an explanation: a panel for each chapter, with its notes underneath."""

from collections.abc import Iterable

from kcenter_exact.core.display import number
from kcenter_exact.plots.canvas import FAINT, GREY, INK, RED, Canvas, new_canvas
from kcenter_exact.plots.frame import MARGIN, WIDTH, Frame
from kcenter_exact.plots.key import draw_key
from kcenter_exact.study.explain.story import Chapter, Note, Story

MOST_PANELS = 16
_INDENT, _LINE, _TEXT = 72, 12.5, 9


def draw_story(story: Story, file_format: str) -> bytes:
    frame = Frame([story])
    with new_canvas(file_format) as canvas:
        canvas.text((MARGIN, 26), story.title, 15, bold=True)
        y = _write_notes(canvas, [*story.preface, frame.reading()], 50)
        y = draw_key(canvas, frame.key(), MARGIN + _INDENT, y + 5, WIDTH - MARGIN)
        previous = -1
        for index in chosen_chapters(story.chapters):
            chapter = story.chapters[index]
            if index > previous + 1:
                y = _write_heading(canvas, _omission(previous + 2, index), y, GREY) + 4
            y = _write_heading(canvas, chapter.heading, y, RED if chapter.is_faulty else INK)
            y = frame.draw(canvas, chapter, story.existing, y)
            y, previous = _write_notes(canvas, chapter.notes, y), index
        for caption, result in story.radii:
            text = "none" if result is None else number(result, 14)
            canvas.text((MARGIN, y + 10), f"{caption}: {text}", 12, bold=True)
            y += 18
        return canvas.finish(WIDTH, y + 16)


def chosen_chapters(chapters: list[Chapter]) -> list[int]:
    """Keep the ending, the last round, the first faulty one, and as many early ones as fit."""
    indices = range(len(chapters))
    faulty = [index for index in indices if chapters[index].is_faulty]
    return sorted(list(dict.fromkeys([*indices[-2:], *faulty[:1], *indices]))[:MOST_PANELS])


def _omission(first: int, last: int) -> str:
    rounds = f"Round {first} is" if first == last else f"Rounds {first} to {last} are"
    return f"{rounds} not drawn; the text and the JSON have every round"


def _write_heading(canvas: Canvas, heading: str, y: float, color: str) -> float:
    canvas.lines([[(MARGIN, y), (WIDTH - MARGIN, y)]], FAINT, 0.8)
    canvas.text((MARGIN, y + 15), heading, 12, color, bold=True)
    return y + 28


def _write_notes(canvas: Canvas, notes: Iterable[Note], y: float) -> float:
    for note in notes:
        if not note.drawn:
            canvas.text((MARGIN, y), note.label, _TEXT, GREY, bold=True)
            for line in canvas.wrap(note.text, _TEXT, WIDTH - 2 * MARGIN - _INDENT):
                canvas.text((MARGIN + _INDENT, y), line, _TEXT)
                y += _LINE
    return y + 2
