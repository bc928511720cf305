"""What a report says of the problem, and of a result that is undecided."""

from xml.etree import ElementTree

import pytest

from kcenter_exact.errors import Message, Option
from kcenter_exact.harness import Campaign, Outcome, Rules, json_report, junit_report, text_report
from kcenter_exact.harness.outcomes import Doubt
from kcenter_exact.harness.statement import problem_sentence
from kcenter_exact.vectors import Plan, Profile


@pytest.mark.parametrize(
    ("options", "sentence"),
    [
        (
            {"layout": "n r; u v", "sites": "vertices", "demands": "leaves", "vertices": "2..9"},
            "the fewest centers on vertices such that every leaf is within r; "
            "n from 2 to 9, r from 0 to 9, all lengths 1",
        ),
        (
            {"layout": "n k; w...; u v", "weight_range": "0..1", "require": "k < n"},
            "the least r for k centers anywhere on the edges such that every vertex of weight 1 is "
            "within r; n from 2 to 30, k from 1 to 29, weights from 0 to 1, all lengths 1, k < n",
        ),
        (
            {"layout": "n; parent child length", "centers": 1, "answer": "diameter"},
            "the diameter; n from 1 to 30, lengths from 0 to 20, edges from parent to child, "
            "the first vertex as root",
        ),
    ],
)
def test_the_sentence_has_the_question_and_its_ranges(options, sentence):
    assert problem_sentence(Profile(**options)) == sentence


def test_an_undecided_result_is_neither_a_pass_nor_a_failure_in_any_report():
    advice = Message("Settle it with ", Option("demands", "leaves"))
    doubt = Doubt(Message("two readings fit"), (("input", "3 1\n"),), (advice,))
    outcome = Outcome(Campaign(Plan(0, Profile()), []), Rules(), [], doubt=doubt)
    text = text_report(outcome, Message.for_command_line)
    assert text.startswith("UNDECIDED: two readings fit\nProblem tested: the least r")
    assert text.endswith("--- input\n3 1\n---\nSettle it with --demands leaves")
    document = json_report(outcome)
    assert document["result"] == "undecided"
    assert document["undecided"]["advice"] == ["Settle it with --demands leaves"]
    suite = ElementTree.fromstring(junit_report(outcome, text))
    assert (suite.get("errors"), suite.get("failures")) == ("1", "0")
    assert suite.find(".//error").text == text
