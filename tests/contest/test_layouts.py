"""Any layout reads back what it wrote, and whatever is damaged gets our own error."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kcenter_exact import InputError
from kcenter_exact.contest import (
    Case,
    Conventions,
    input_file,
    optimal_sites,
    parse_answer,
    parse_layout,
    program_input,
    read_cases,
    read_input,
    write_input,
)
from kcenter_exact.harness.verdicts import Rules, judge
from kcenter_exact.vectors import Profile
from kcenter_exact.vectors.plan import Plan, Slot
from kcenter_exact.vectors.vector import answer_file, certified
from tests.vectors.cases import assert_within, distances, radius_of

SCRAPS = st.sampled_from(
    [*" \n;.-/0129e²٣\0", "", "...", "n", "t", "w", "site", '"', "9" * 30, "1e99999"]
)


@st.composite
def profiles(draw):
    """Draw a layout word by word, and the rest of a profile to go with it."""

    def one_of(*choices):
        return draw(st.sampled_from(choices))

    def mixed(*words):
        return " ".join(draw(st.permutations([word for word in words if word])))

    question, existing, sites = one_of("k", "r", ""), one_of("", "s", "one"), one_of("", "c")
    ends, length = one_of(["u", "v"], ["parent"], ["parent", "child"]), one_of("", "length")
    edge = mixed(*ends, length, one_of("", "7", '"e"'))
    if not one_of(*range(5)):  # no word gives the size, and the edges run to the end
        lines, existing, sites = [one_of("", '"a; tree"'), question, edge], "", ""
        lines[-1] = mixed(*ends, "child" * (ends == ["parent"]), length)
    else:
        blocks = one_of([edge], [*ends, length], [" ".join(ends), length], ["distance..."])
        blocks += [one_of("", "w"), existing and "e", sites and "site"]
        blocks = [b + one_of("", "...") if b.isalpha() else b for b in blocks if b]
        counts = one_of("n", "m", "n m"), "s" * (existing == "s"), sites
        head = mixed(*counts, one_of("", "0", "-1")).replace(" ", one_of(" ", ";"))
        lines = [*(one_of("", '"p  DS" ') + head).split(";"), *draw(st.permutations(blocks))]
        at = draw(st.integers(0, len(lines) - 1))
        is_single = at == 0 or (lines[at].endswith("...") and "distance" not in lines[at])
        lines[at] += f"{one_of(' ', ';') if is_single else ';'}{question}"
        lines.insert(0, one_of("", "t"))
    is_cover = question == "r" or (not question and draw(st.booleans()))
    if is_cover:
        answer = one_of("count center...", None, None if "t" in lines else "center...")
    else:
        lists = ["center...", "radius center...", "all-centers", "count; all-centers; radius"]
        answer = one_of(*lists, "diameter", "diameter+1", None)
    fixed = {} if question else {"radius_range" if is_cover else "centers": 2}
    is_matrix = any("distance" in line for line in lines)
    return Profile(
        layout=";".join(lines),
        answer=answer,
        first_vertex=one_of(0, 1),
        vertices="1..7",
        sites="listed" if sites else one_of("vertices", "demands" if is_matrix else "leaves"),
        demands=one_of("any", "any" if is_matrix else "leaves"),
        existing_count={"": 0, "s": "0..2", "one": 1}[existing],
        **({"centers": 1} if "all" in (answer or "") else fixed),
    )


@st.composite
def examples(draw):
    profile = draw(profiles())
    return profile, Plan(0, profile).vector(Slot(0, draw(st.integers(1, 99))))


def damaged(data, text):
    for _ in range(data.draw(st.integers(1, 3))):
        start = data.draw(st.integers(0, len(text)))
        text = text[:start] + data.draw(SCRAPS) + text[start + data.draw(st.integers(0, 3)) :]
    return text


def as_shown(profile, cases):
    """A matrix shows the distances, but not the edges."""
    if not profile.layout.is_matrix:
        return cases
    return [(case.with_edges([]), distances(case)) for case in cases]


@given(examples())
def test_any_layout_reads_back_and_its_own_answer_is_right(example):
    profile, vector = example
    assert parse_layout(str(profile.layout)) == profile.layout
    text = input_file(profile, vector.cases)
    assert not text.endswith("\n\n")
    for case in vector.cases:
        assert_within(profile, case)
    for form in (text, program_input(profile, vector.cases), " ".join(text.split())):
        assert as_shown(profile, read_cases(profile, form)) == as_shown(profile, vector.cases)
    for rules in (Rules(), Rules(ratio=2, distinct=True)):
        judgement = judge(profile, vector.parts, answer_file(profile, vector.parts), rules)
        assert (judgement.fault, judgement.worst) == (None, 1)


@pytest.mark.slow
@given(examples(), st.data())
def test_damage_gives_our_own_error_or_a_verdict(example, data):
    profile, vector = example
    text = input_file(profile, vector.cases)
    with suppress(InputError):
        layout = parse_layout(damaged(data, str(profile.layout)))
        assert read_input(layout, text, Conventions(profile.first_vertex))
    with suppress(InputError):
        assert parse_answer(damaged(data, "radius; count center..."), False).words
    with suppress(InputError):
        assert list(map(certified, read_cases(profile, damaged(data, text))))
    right = answer_file(profile, vector.parts)
    output = damaged(data, right)
    fault = judge(profile, vector.parts, output).fault
    assert not (fault and output == right)


@pytest.mark.parametrize(
    ("layout", "text"),
    [
        ('"p ds" n m; u v', "p ds 3 2\n1 3\n3 2\n"),
        ('n; "Edge;" parent child length', "3\nEdge; 1 3 4\nEdge; 3 2 5\n"),
        ("n k; distance...", "3 1\n0 9 4\n9 0 5\n4 5 0\n"),
        ("u v length", "1 3 4\n3 2 5\n"),
    ],
)
def test_what_the_words_write(layout, text):
    path = Case.from_edges([1, 1, 1], [(1, 3, 4), (3, 2, 5)], k=1)
    assert write_input(parse_layout(layout), [path]) == text


@given(st.sampled_from(["vertices", "listed", "leaves"]), st.integers(1, 999), st.booleans())
def test_all_centers_are_the_sites_that_achieve_the_optimum(sites, number, coarse):
    values = dict.fromkeys(["weight_range", "length_range"], "0..2" if coarse else "0..20")
    profile = Profile(sites=sites, centers=1, vertices="1..8", existing_count="0..1", **values)
    [(case, instance, right)] = Plan(0, profile).vector(Slot(0, number)).parts
    allowed = case.listed or range(1, case.size + 1)
    optimal = [site for site in allowed if radius_of(case, [site]) == right.radius]
    assert optimal_sites(instance, right.radius) == optimal


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        ("n k; u v lenght", "line 2, word 3: unknown word 'lenght' (is it 'length'?)"),
        ("n q; u v", "line 1, word 2: unknown word 'q': the words are t n m k"),
        ("n k n; u v", "word 3: 'n' is there twice"),
        ("n k; t; u v", "line 2, word 1: 't' must stand alone on the first line"),
        ("n k r; u v", "word 3: 'r': a layout has 'k' or 'r', but not both"),
        ("n; u v k", "word 3: 'k' cannot stand beside 'u'"),
        ("n k; parent w", "word 2: 'w' cannot stand beside 'parent'"),
        ("n k; u v; parent", "line 3, word 1: 'parent'"),
        ("k; u v; n", "'u' needs 'n' before it"),
        ("n k; e...; s; u v", "'e...' needs 's' before it"),
        ("n k; u v; site", "'site' needs 'c' before it"),
        ("n k; u length", "'u' needs 'v'"),
        ("n k; w...", "no edges"),
        (" ; ", "empty"),
        ('"p ds n m; u v', "a quotation mark is not closed"),
        ("n; child", "'child' needs 'parent'"),
        ("n; k distance...", "must stand alone on its line"),
        ("n k; distance...; length", "a layout has 'distance' or 'length', but not both"),
        ("k; distance...", "needs 'n' before it"),
        ("u v; k", "or must repeat on the last line"),
        ("t; u v", "needs 'n' or 'm' to say where each case ends"),
    ],
)
def test_a_bad_layout_is_pointed_at(layout, message):
    with pytest.raises(InputError) as error:
        parse_layout(layout)
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("answer", "is_cover", "message"),
    [
        ("radius centers", False, "word 2: unknown word 'centers' (is it 'center...'?)"),
        ("radius", True, "the question gives the radius"),
        ("all-centers", True, "the question gives the radius"),
        ("count", False, "'r' in place of 'k'"),
        ("center... count", True, "must come before"),
        ("radius diameter", False, "not both"),
        ("diameter+1", True, "the question gives the radius"),
        ("all-centers radius", False, "must come last"),
        ('"Case" radius', False, "find= picks it out"),
    ],
)
def test_a_bad_answer_is_pointed_at(answer, is_cover, message):
    with pytest.raises(InputError) as error:
        parse_answer(answer, is_cover)
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("layout", "text", "message"),
    [
        ("n k; u v", "3 1\n1 2\n\n2 3 4\n", "line 4: expected 'u v' (2 in all), found 3"),
        ("n k; u v", "3 1\n1 2\n", "the text ends before 'u v'"),
        ("n k; u v", "2 1\n0 1\n", "line 2: unknown vertex '0': they are numbered from 1 to 2 (fi"),
        ("n m k; u v", "3 3 1\n", "a tree of 3 vertices has 2 edges, not 3"),
        ("n r 0; u v", "1 1 4\n", "line 1: expected 0, not '4'"),
        ("t; n k; u v", "1\n1 1\n1 1\n", "line 3: the instance has ended, since t is 1"),
        ("t; n k; u v", "9999999\n1 1\n", "the text ends before 'n k'"),
        ("n k; u v length", "2 1\n1 2 0.5\n", "line 2: '0.5' is not an integer"),
        ('"p ds" n m; u v', "p td 2 1\n1 2\n", "line 1: expected 'ds', not 'td'"),
        ("n; parent child", "3\n1 2\n3 2\n", "do not all lead away from vertex 1"),
        ("n; distance...", "3\n0 1 1\n1 0 1\n1 1 0\n", "from 2 to 3 it has 1, but the tree"),
        ("n; distance...", "2\n0 1\n2 0\n", "not that of a tree"),
        ("n; distance...", "2\n0 1\n1\n", "line 3: expected a row of the distance matrix"),
        ("n; distance...", "2001\n", "at most 2,000 vertices"),
    ],
)
def test_a_bad_input_names_its_line(layout, text, message):
    with pytest.raises(InputError) as error:
        read_input(parse_layout(layout), text, Conventions())
    assert message in str(error.value)
