"""An explanation as one offline web page. page.js steps through it, and page.css lays it out."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from hashlib import sha256
from importlib.resources import files
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from kcenter_exact.plots.canvas import draw_key, new_canvas
from kcenter_exact.plots.rounds import MARGIN, WIDTH, Frame, chosen_chapters
from kcenter_exact.study.explain import PRIMER, Basis, Chapter, Note, Story, in_full

MOST_CHAPTERS = 2000
"""Recursive calls go in, the outermost first, until the page has this many rounds and endings."""

MOST_PICTURES, MOST_DRAWN_VERTICES = 200, 20_000
"""Limits on all pictures together. The panels that `--plot` would draw are drawn in any case."""

_MOST_VECTOR_SHAPES = 1000  # fewer than in a picture by itself, since a page has many

_USAGE = [
    Note(
        "Keys",
        "The left and right arrows step through the rounds, or through a recursive call that you "
        "have opened. Escape closes the call.",
    ),
    Note(
        "Lemmas",
        "Click on one to see what it says. Numbers with a dot, and the errata, are those of "
        "kcenter-exact's proof notes. The others are those of Bhattacharya, Das and Dev, "
        "The Weighted k-Center Problem in Trees for Fixed k (ISAAC 2019).",
    ),
]


def build_page(repaired: Story, printed: Story, beside: bool) -> bytes:
    """Return the page. With `beside` it opens with the printed run beside the repaired one."""
    page = _Page([repaired, printed])
    script, style = (
        files(__package__).joinpath(name).read_text("utf-8") for name in ("page.js", "page.css")
    )
    ours = f"'sha256-{b64encode(sha256(script.encode()).digest()).decode()}'"
    policy = f"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src {ours}"
    title = "Weighted k-center on a tree, round by round"
    head = element(
        "head",
        element("meta", charset="utf-8"),
        element("meta", name="viewport", content="width=device-width, initial-scale=1"),
        element("meta", http_equiv="Content-Security-Policy", content=policy),
        element("title", title),
        element("style", style),
    )
    switch = element("input", type="checkbox", id="beside", autocomplete="off")
    if beside:
        switch.set("checked", "")
    guide = page.notes([*PRIMER, page.frame.how_to_read(), *_USAGE])
    body = element(
        "body.tall" if page.frame.is_tall else "body",
        element("h1", title),
        element("details.guide", element("summary", "How to read this page"), *guide),
        page.key(),
        element(
            "main.stepper",
            _controls(element("label", switch, " Show the printed algorithm beside it")),
            element("div.runs", page.run(repaired, "repaired"), page.run(printed, "printed")),
        ),
        element("script", script),
    )
    return document(element("html", head, body, lang="en"))


class _Page:
    """Decides which calls and pictures fit, and writes them. It knows each by its `id`."""

    def __init__(self, outermost: Sequence[Story]) -> None:
        stories, size = list(outermost), sum(len(story.chapters) for story in outermost)
        for story in stories:  # the list grows as it is read
            for call in _calls(story):
                if (size := size + len(call.chapters)) <= MOST_CHAPTERS:
                    stories.append(call)
        chapters = [chapter for story in stories for chapter in story.chapters]
        room = min(MOST_PICTURES, MOST_DRAWN_VERTICES // len(stories[0].tree))
        self._drawn = set(map(id, chapters[:room])) | {
            id(story.chapters[index])
            for story in outermost
            for index in chosen_chapters(story.chapters)
        }
        self._told = set(map(id, stories))
        self._pictures = 0
        self.frame = Frame(stories)

    def key(self) -> Element:
        with new_canvas("svg") as canvas:
            bottom = draw_key(canvas, self.frame.key(), MARGIN, 10, WIDTH - MARGIN)
            return element("figure.key", inline_svg(canvas.finish(WIDTH, bottom - 6), "key-"))

    def run(self, story: Story, kind: str) -> Element:
        preface = self.notes([note for note in story.preface if note not in PRIMER])
        steps = [self._step(story, chapter) for chapter in story.chapters]
        for caption, radius in story.radii:
            steps[-1][-1].append(element("p.result", f"{caption}: {in_full(radius)}"))
        title = [] if kind == "inner" else [element("h2", story.title)]
        return element(f"section.run.{kind}", element("header", *title, *preface), *steps)

    def notes(self, notes: Sequence[Note]) -> list[Element]:
        rows: list[Element] = []
        for note in notes:
            if note.label:
                lines = element("div.lines")
                basis = [_basis(note.basis)] if note.basis else []
                rows.append(element("div.note", element("b", note.label), lines, *basis))
            lines.append(element("p", note.text))
            if note.call:
                rows.append(self._call(note.call))
        return rows

    def _step(self, story: Story, chapter: Chapter) -> Element:
        return element(
            "article.step.faulty" if chapter.is_faulty else "article.step",
            element("h3", chapter.heading, f", {chapter.warning}" if chapter.warning else ""),
            self._picture(story, chapter),
            element("div.notes", *self.notes(chapter.notes)),
        )

    def _picture(self, story: Story, chapter: Chapter) -> Element:
        if id(chapter) not in self._drawn:
            return element("p.omitted", "This step is not drawn, to keep the page small.")
        self._pictures += 1
        with new_canvas("svg") as canvas:
            height = self.frame.draw(canvas, chapter, story.existing, 4)
            picture = canvas.finish(WIDTH, height, _MOST_VECTOR_SHAPES)
        return element("figure", inline_svg(picture, f"p{self._pictures}-"))

    def _call(self, call: Story) -> Element:
        if id(call) not in self._told:
            text = f"{call.title}: left out, to keep the page small. --json --calls has every call."
            return element("p.omitted", text)
        summary = element("summary", call.title)
        return element(
            "details.call.stepper", summary, _controls(), self.run(call, "inner"), tabindex="-1"
        )


def _calls(story: Story) -> Iterator[Story]:
    return (note.call for chapter in story.chapters for note in chapter.notes if note.call)


def _controls(*extra: Element) -> Element:
    return element(
        "nav",
        element("button.back", "← Back", type="button"),
        element("button.next", "Next →", type="button"),
        element(
            "input.place", type="range", min="0", value="0", autocomplete="off", aria_label="Step"
        ),
        element("output"),
        *extra,
    )


def _basis(basis: Basis) -> Element:
    summary = element("summary", basis.lemma, element("span", f" · {basis.step}"))
    return element("details.basis", summary, element("p", basis.statement))


# HTML is built as a tree of elements, so that no name of a vertex can become markup.


_XLINK = "{http://www.w3.org/1999/xlink}href"


def element(kind: str, *content: Element | str, **attributes: str) -> Element:
    """Make an element. `kind` is a tag, perhaps with classes, as in "div.note"."""
    tag, *classes = kind.split(".")
    made = Element(tag, {key.replace("_", "-"): value for key, value in attributes.items()})
    if classes:
        made.set("class", " ".join(classes))
    for part in content:
        if not isinstance(part, str):
            made.append(part)
        elif len(made):
            made[-1].tail = (made[-1].tail or "") + part
        else:
            made.text = (made.text or "") + part
    return made


def inline_svg(picture: bytes, prefix: str) -> Element:
    """Make one of our SVG files part of a page. A prefix keeps its ids unique on the page."""
    svg = ElementTree.fromstring(picture)
    svg.remove(next(svg.iterfind("{*}metadata")))
    for node in svg.iter():
        node.tag = node.tag.rpartition("}")[2]
        if "id" in node.attrib:
            node.set("id", prefix + node.attrib["id"])
        if "clip-path" in node.attrib:
            node.set("clip-path", node.attrib["clip-path"].replace("#", f"#{prefix}"))
        if target := node.attrib.pop(_XLINK, None):
            node.set("href", target.replace("#", f"#{prefix}"))
    return svg


def document(html: Element) -> bytes:
    return f"<!DOCTYPE html>\n{ElementTree.tostring(html, 'unicode', 'html')}\n".encode()
