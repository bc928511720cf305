"""Which instances a program accepts, and in what form."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields, replace
from pathlib import PurePath
from typing import TypeAlias

from kcenter_exact.contest.answer import (
    ALL_CENTERS,
    COUNT,
    RADIUS,
    RADIUS_AND_POINTS,
    Answer,
    parse_answer,
)
from kcenter_exact.contest.case import Case
from kcenter_exact.contest.inputs import Conventions, read_input, write_input
from kcenter_exact.contest.layout import MAX_MATRIX_VERTICES, PROTOCOL, Layout, parse_layout
from kcenter_exact.contest.ranges import (
    Range,
    Requirement,
    Span,
    narrowed,
    parse_requirements,
    parse_span,
)
from kcenter_exact.core.tree import Vertex
from kcenter_exact.errors import InputError, Message, Option, quote

Options: TypeAlias = dict[str, str]
"""The arguments of a `Profile`, as text."""

SITES = ("anywhere", "vertices", "listed", "leaves", "tips", "demands")
DEMANDS = ("any", "leaves")
FIRST_OPTIONS = ("sites", "vertices", "centers", "existing_count", "weight_range", "length_range")
"""Every manifest has these options, and the others only if they differ from the defaults."""

MAX_VERTICES = 10**6

_NONE, _SMALL, _FEW = (0, 0), (0, 20), (1, 30)  # an argument that `is` one of these was not given


@dataclass(frozen=True, init=False)
class Profile:
    """The instances that a program accepts. No other is generated, not even while shrinking.

    A range is `(low, high)`, `"LO..HI"` or one integer, and includes both ends.

    - `sites`: where new centers may stand. It is "anywhere", "vertices", "leaves" (or "tips"),
      "demands", or "listed" for a drawn set of vertices. A distance matrix implies "vertices".
    - `vertices`: the range of n.
    - `centers`: the range of k, by default from 0 to the most vertices. k is 0 only beside an
      existing center, and above n only if the profile leaves no choice.
    - `radius_range`: the range of r, which takes the place of k. With it, or with an `r` in the
      layout, the question is how few centers a radius needs.
    - `existing_count`, `weight_range`, `length_range`: the ranges of the number of existing
      centers, of the weights and of the lengths.
    - `layout`, `answer`: the program's input and output, such as "n k; u v" and "radius".
    - `first_vertex`: 1, or 0 if the program numbers the vertices from 0.
    - `demands`: "leaves" if only leaves may have weight.
    - `require`: comparisons that every instance must meet, such as "k < n".
    - `input_file`, `output_file`: files that the program uses in place of the standard streams.

    Raises `InputError` for a malformed argument, or a profile that no instance fits.

    >>> Profile(layout="n k; w...; u v", weight_range="0..1", require="k < n").length_range
    Span(low=1, high=1)
    >>> Profile(centers=0)
    Traceback (most recent call last):
    kcenter_exact.errors.InputError: impossible profile: no new center and no existing one
    """

    sites: str
    vertices: Span
    centers: Span
    existing_count: Span
    weight_range: Span
    length_range: Span
    radius_range: Span | None
    layout: Layout
    answer: Answer | None
    first_vertex: int
    demands: str
    require: tuple[Requirement, ...]
    input_file: str | None
    output_file: str | None

    def __init__(
        self,
        *,
        sites: str = "anywhere",
        vertices: Range = _FEW,
        centers: Range | None = None,
        existing_count: Range = _NONE,
        weight_range: Range = _SMALL,
        length_range: Range = _SMALL,
        radius_range: Range | None = None,
        layout: str | Layout | None = None,
        answer: str | Answer | None = None,
        first_vertex: int | str = 1,
        demands: str = "any",
        require: str | Iterable[str | Requirement] = (),
        input_file: str | None = None,
        output_file: str | None = None,
    ) -> None:
        form = _layout(layout, radius_range is not None, sites == "listed")
        size = parse_span("vertices", vertices)
        if vertices is _FEW and not form.has_size:  # edges alone cannot show a lone vertex
            size = size._replace(low=2)
        if form.is_matrix and sites == "anywhere":
            sites = "vertices"
        weights = _fixed_without("w", form, "weight_range", weight_range, 1)
        lengths = _fixed_without("length", form, "length_range", length_range, 1)
        greatest = weights.high * lengths.high * size.high
        ks, radii = _question(form, centers, radius_range, size.high, greatest)
        if answer is not None and not isinstance(answer, Answer):
            answer = parse_answer(answer, radii is not None)
        vars(self).update(
            sites=_choice("sites", sites, SITES).replace("tips", "leaves"),
            vertices=size,
            centers=ks,
            existing_count=_fixed_without("e", form, "existing_count", existing_count, 0),
            weight_range=weights,
            length_range=lengths,
            radius_range=radii,
            layout=form,
            answer=answer,
            first_vertex=int(_choice("first vertex", str(first_vertex), ("0", "1"))),
            demands=_choice("demands", demands, DEMANDS),
            require=parse_requirements(require),
            input_file=_file_name("input file", input_file),
            output_file=_file_name("output file", output_file),
        )
        if clash := _clash(self):
            raise InputError(clash)
        if obstacle := _obstacle(self):
            raise InputError(f"impossible profile: {obstacle}")


PROFILE_OPTIONS = tuple(field.name for field in fields(Profile))


def profile_or_default(profile: object) -> Profile:
    """Check a caller's `profile` argument."""
    if profile is not None and not isinstance(profile, Profile):
        raise InputError(f"expected a Profile, not {quote(profile)}")
    return profile or Profile()


def options_of(profile: Profile) -> Options:
    """Return arguments that make this profile: the first six, and the others that it uses."""
    usual = vars(Profile())
    options = {
        name: str(value)
        for name, value in vars(profile).items()
        if name in FIRST_OPTIONS or value != usual[name]
    }
    return options | ({"require": ", ".join(map(str, profile.require))} if profile.require else {})


def changed(profile: Profile, options: Options) -> Profile:
    """Return the profile with these options in place of its own. A requirement adds to its own."""
    other = Profile(**options_of(profile) | options)
    answer = other.answer if "answer" in options else profile.answer
    return replace(other, answer=answer, require=(*profile.require, *other.require))


def implied(options: Options) -> Options:
    """Add the sites that the words of a layout or of an answer imply, unless some are given."""
    layout = parse_layout(options["layout"]) if "layout" in options else PROTOCOL
    if layout.is_matrix and options.get("sites") == "anywhere":
        raise InputError("a distance matrix shows no edges, so centers cannot stand anywhere")
    if "site" in layout:
        return options | {"sites": options.get("sites", "listed")}
    if "center" in options.get("answer", "").lower():
        return options | {"sites": options.get("sites", "vertices")}
    return options


def program_input(profile: Profile, cases: Sequence[Case]) -> str:
    """Write every line of the layout, even an empty last one, which a program may ask for."""
    return write_input(profile.layout, cases, profile.first_vertex)


def input_file(profile: Profile, cases: Sequence[Case]) -> str:
    """Write an input as judges want it: only the protocol may end in an empty line."""
    text = program_input(profile, cases)
    return text if profile.layout == PROTOCOL else text.rstrip("\n") + "\n"


def read_cases(profile: Profile, text: str) -> list[Case]:
    """Read an input, and add what its layout leaves to the profile. Raises `InputError`."""
    layout, existing, radii = profile.layout, profile.existing_count, profile.radius_range
    if layout.argument and not (radii or profile.centers).is_single:
        option = Option("radius_range" if radii else "centers")
        raise InputError(f"it does not hold {layout.argument}: give that number with ", option)
    conventions = Conventions(profile.first_vertex, existing.low if existing.is_single else None)
    cases = []
    for case in read_input(layout, text, conventions):
        if not {"k", "r"}.intersection(layout.words):
            case = case._replace(k=profile.centers.low, radius=radii.low if radii else None)
        if profile.sites == "vertices":
            case = case._replace(sites="vertices")
        if profile.demands == "leaves":
            case = case.with_demands_on_leaves()
        cases.append(case.with_implied_sites(profile.sites))
    return cases


def answer_form(profile: Profile) -> Answer:
    """Return what the program prints. Among several cases, centers cannot be left to its choice."""
    if profile.answer is not None:
        return profile.answer
    if profile.radius_range is not None:
        return COUNT
    return RADIUS if profile.layout.several else RADIUS_AND_POINTS


def answer_file_form(profile: Profile) -> Answer:
    """Leave out the centers that a foreign program need not print, so that a plain diff works."""
    form = answer_form(profile)
    return Answer(form.lines) if profile.answer is None and profile.layout != PROTOCOL else form


def program_name(profile: Profile, vertex: Vertex) -> str:
    """Return what the program calls a vertex of a case."""
    return str(vertex + profile.first_vertex - 1 if isinstance(vertex, int) else vertex)


def bounds(profile: Profile, **known: int) -> dict[str, Span] | None:
    """Return the values that the profile leaves to each quantity, or None if it leaves none."""
    most, weights = profile.vertices.high, profile.weight_range
    spans = {"n": profile.vertices, "leaves": Span(1, most)}
    spans["demands"] = Span(int(profile.sites == "demands"), most if weights.high else 0)
    if profile.radius_range is None:
        spans["k"] = profile.centers.part(
            int(not profile.existing_count.high), profile.centers.high
        )
    else:
        spans["r"] = profile.radius_range
    weighted = "leaves" if profile.demands == "leaves" else "n"
    facts = [
        Requirement("leaves", "<=", "n"),
        Requirement("demands", "==" if weights.low else "<=", weighted),
        *(Requirement(name, "==", value) for name, value in known.items()),
    ]
    if known.get("n", 0) > 1:
        facts += [Requirement("leaves", ">=", 2), Requirement("leaves", "<", max(3, known["n"]))]
    return narrowed(spans, [*facts, *profile.require])


def _layout(given: str | Layout | None, is_cover: bool, has_sites: bool) -> Layout:
    """The default is the protocol, with r in place of k for a cover, and with any listed sites."""
    if given is not None:
        return given if isinstance(given, Layout) else parse_layout(given)
    text = str(PROTOCOL.asking("r" if is_cover else "k"))
    return parse_layout(text.replace(" s;", " s c;") + "; site..." if has_sites else text)


def _fixed_without(word: str, layout: Layout, name: str, given: Range, value: int) -> Span:
    """Read the range of an option, which must be just `value` if the layout lacks its word."""
    span, fixed = parse_span(name, given), Span(value, value)
    if word in layout or (word == "length" and layout.is_matrix):
        return span
    if span != fixed and given is not _SMALL:
        raise InputError(
            f"a layout without {word!r} fixes ",
            Option(name),
            f" at {value}, so it cannot be {span}",
        )
    return fixed


def _question(
    layout: Layout, centers: Range | None, radii: Range | None, most: int, greatest: int
) -> tuple[Span, Span | None]:
    """Return the spans of k and of the radius, of which only one is asked about."""
    ks = None if centers is None else parse_span("centers", centers)
    rs = None if radii is None else parse_span("radius_range", radii)
    if "k" in layout and rs:
        raise InputError(Option("radius_range"), " needs a layout with 'r' in place of 'k'")
    if ("r" in layout or rs) and ks and ks.high:
        raise InputError(Option("centers"), " does not apply where the question gives the radius")
    if "k" in layout:
        return ks or Span(0, most), None
    if "r" not in layout and not (rs or ks or Span(0, 1)).is_single:
        remark = " ('m' is the number of edges)" if "m" in layout else ""
        raise InputError(
            f"the layout has neither 'k' nor 'r'{remark}, so one of ",
            Option("centers"),
            " and ",
            Option("radius_range"),
            " must be a single number",
        )
    if ks and not rs and "r" not in layout:
        return ks, None
    return Span(0, 0), rs or Span(0, greatest)


def _choice(name: str, value: str, choices: tuple[str, ...]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {quote(value)}")
    return value


def _file_name(what: str, name: str | None) -> str | None:
    is_plain = isinstance(name, str) and name.isprintable() and PurePath(name).name == name
    if name is not None and (not is_plain or name in ("", "..")):
        raise InputError(f"the {what} must be a name without a folder, not {quote(name)}")
    return name


def _clash(profile: Profile) -> str | Message | None:
    """Say why two arguments do not go together."""
    layout, existing, answer = profile.layout, profile.existing_count, profile.answer
    if "site" in layout and profile.sites != "listed":
        return Message("a layout with 'site' needs ", Option("sites", "listed"))
    if "site" not in layout and profile.sites == "listed":
        return Message(Option("sites", "listed"), " needs a layout with 'site'")
    if "e" in layout and "s" not in layout and not (existing.is_single and existing.low):
        cause = "the layout has 'e' but no 's', so "
        return Message(cause, Option("existing_count"), " must be a single number, from 1")
    if answer and answer.lists_vertices and profile.sites == "anywhere":
        cause = "the centers in the answer are vertices, so it needs "
        return Message(cause, Option("sites", "vertices"))
    if answer and ALL_CENTERS in answer and profile.centers != (1, 1):
        return Message(f"{ALL_CENTERS!r} is for one center, and needs ", Option("centers", 1))
    if answer and layout.several and profile.radius_range and "count" not in answer:
        return "with 't', the answer needs 'count' to say where the centers of each case end"
    minds_leaves = "leaves" in (profile.sites, profile.demands)
    minds_leaves |= any("leaves" in requirement for requirement in profile.require)
    if layout.is_matrix and minds_leaves and not profile.length_range.low:
        cause = "a distance matrix shows the leaves only if no length is 0: start "
        return Message(cause, Option("length_range"), " from 1")
    if profile.input_file is not None and profile.input_file == profile.output_file:
        return "the input file and the output file must differ"
    absent = "r" if profile.radius_range is None else "k"
    for requirement in profile.require:
        if absent in requirement:
            return f"require {quote(str(requirement))}: the question has no {absent}"
    return None


def _obstacle(profile: Profile) -> str | None:
    if profile.vertices.low < 1:
        return "a tree has at least 1 vertex"
    if profile.vertices.high > MAX_VERTICES:
        return f"generated trees have at most {MAX_VERTICES:,} vertices"
    if profile.layout.is_matrix and profile.vertices.high > MAX_MATRIX_VERTICES:
        return f"a distance matrix has at most {MAX_MATRIX_VERTICES:,} vertices"
    if profile.existing_count.low > profile.vertices.high:
        return "more existing centers than vertices"
    if not (profile.radius_range or profile.centers.high or profile.existing_count.high):
        return "no new center and no existing one"
    if profile.sites == "demands" and not profile.weight_range.high:
        return "no vertex has weight, so none is a site"
    if bounds(profile) is None:
        return f"nothing within its ranges has {' and '.join(map(str, profile.require))}"
    return None
