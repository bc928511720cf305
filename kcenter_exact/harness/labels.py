"""The text around the numbers of a sample's answer, such as `Case 1:`."""

import re

from kcenter_exact.contest import COMMENT_MARKS

_NUMBERS = r"([-+.,/\de\s]*\d)"
_LINE_OF_NUMBERS = r"^([-\d ./]+)$"
_ANY_NUMBER = r"(\d+(?:[./]\d+)?)"
_COUNTER = r"(?<=#)\d+|\d+(?=:)"  # a number that belongs to its label
_LABEL = re.compile(rf"[^\W\d](?:[^\d\n]|{_COUNTER})*+(?=\s*\d)")
_EXPONENT = re.compile(r"(?<=\d)[eE][-+]?(?=\d)")
_MOST_LABELS = 4  # tried alone, from the end, where a log has its result


def answer_patterns(printed: str) -> list[str]:
    r"""Return ways to find the answer among text, the likeliest first, or none if there is no text.

    >>> answer_patterns("Case 1: 5\nCase 2: 8")[0]
    'Case \\d+:([-+.,/\\de\\s]*\\d)'
    """
    if not re.search(r"[^-\d\s./]", _EXPONENT.sub("", printed)):
        return []
    labels = list(dict.fromkeys(map(_as_pattern, _LABEL.findall(_plain_text(printed)))))
    alone = [label + _NUMBERS for label in labels]
    together = ["|".join(alone)] if len(labels) > 1 else []
    return [*together, *alone[-_MOST_LABELS:], _LINE_OF_NUMBERS, _ANY_NUMBER]


def has_the_same_text(output: str, answer: str) -> bool:
    """Are the words the same, and the numbers of the cases? Comments do not count."""
    words = re.compile(rf"[^\W\d]+|[#:=]|{_COUNTER}")
    return words.findall(_plain_text(output)) == words.findall(_plain_text(answer))


def _plain_text(printed: str) -> str:
    """Leave out comments, and the letter in a number such as 1e-9."""
    lines = filter(str.strip, _EXPONENT.sub("", printed).splitlines())
    return "\n".join(line for line in lines if line.split()[0] not in COMMENT_MARKS)


def _as_pattern(label: str) -> str:
    escaped = re.sub(r"\\([ #])", r"\1", re.escape(label.rstrip()))
    return re.sub(r"\d+", r"\\d+", escaped)
