"""Any layout reads back what it wrote, and whatever is damaged gets our own error."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kcenter_exact import InputError
from kcenter_exact.contest import (
    Conventions,
    input_file,
    parse_answer,
    parse_layout,
    program_input,
    read_cases,
    read_input,
)
from kcenter_exact.harness.verdicts import judge
from kcenter_exact.vectors import Profile
from kcenter_exact.vectors.plan import Plan, Slot
from kcenter_exact.vectors.vector import answer_file, certified

SCRAPS = st.sampled_from(
    [*" \n;.-/0129e²٣\0", "", "...", "n", "t", "w", "site", "9" * 30, "1e99999"]
)


@st.composite
def profiles(draw):
    """Draw a layout word by word, and the rest of a profile to go with it."""

    def one_of(*choices):
        return draw(st.sampled_from(choices))

    def mixed(*words):
        return " ".join(draw(st.permutations([word for word in words if word])))

    question, existing, sites = one_of("k", "r", ""), one_of("", "s", "one"), one_of("", "c")
    ends, length = one_of(["u", "v"], ["parent"]), one_of("", "length")
    blocks = one_of(
        [mixed(*ends, length, one_of("", "7"))], [*ends, length], [" ".join(ends), length]
    )
    blocks += [one_of("", "w"), existing and "e", sites and "site"]
    blocks = [block + one_of("", "...") if block.isalpha() else block for block in blocks if block]
    head = mixed(one_of("n", "m", "n m"), "s" * (existing == "s"), sites, one_of("", "0", "-1"))
    lines = [*head.replace(" ", one_of(" ", ";")).split(";"), *draw(st.permutations(blocks))]
    at = draw(st.integers(0, len(lines) - 1))
    is_single = lines[at].endswith("...") or at == 0
    lines[at] += f"{one_of(' ', ';') if is_single else ';'}{question}"
    is_cover = question == "r" or (not question and draw(st.booleans()))
    answers = ["count center...", None] if is_cover else ["radius center...", "diameter", None]
    return Profile(
        layout=";".join([one_of("", "t"), *lines]),
        answer=one_of(*answers),
        first_vertex=one_of(0, 1),
        vertices="1..7",
        sites="listed" if sites else one_of("vertices", "leaves"),
        demands=one_of("any", "leaves"),
        existing_count={"": 0, "s": "0..2", "one": 1}[existing],
        **({} if question else {"radius_range" if is_cover else "centers": 2}),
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


@given(examples())
def test_any_layout_reads_back_and_its_own_answer_is_right(example):
    profile, vector = example
    assert parse_layout(str(profile.layout)) == profile.layout
    text = input_file(profile, vector.cases)
    assert not text.endswith("\n\n")
    for form in (text, program_input(profile, vector.cases), " ".join(text.split())):
        assert read_cases(profile, form) == vector.cases
    assert judge(profile, vector.parts, answer_file(profile, vector.parts)).fault is None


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
    ],
)
def test_a_bad_input_names_its_line(layout, text, message):
    with pytest.raises(InputError) as error:
        read_input(parse_layout(layout), text, Conventions())
    assert message in str(error.value)
