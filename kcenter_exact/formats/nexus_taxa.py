"""The taxon that each label of a NEXUS tree stands for."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import compress
from string import digits

from kcenter_exact.core.display import listing
from kcenter_exact.errors import InputError, quote
from kcenter_exact.formats.report import ReadReport


def folded(word: str) -> str:
    """In NEXUS, case does not matter and an underscore is a space."""
    return word.replace("_", " ").casefold()


class _Words:
    """Finds a word as it is spelt, or else as NEXUS compares words."""

    def __init__(self, words: Iterable[str]) -> None:
        self._words = dict.fromkeys(words)
        self._by_folded: dict[str, list[str]] = {}
        for word in self._words:
            self._by_folded.setdefault(folded(word), []).append(word)

    def find(self, word: str) -> str | None:
        if word in self._words:
            return word
        found = self._by_folded.get(folded(word), [])
        if len(found) > 1:
            raise InputError(f"{quote(word)} could be any of {listing(found, quote)}")
        return found[0] if found else None


def taxon_names(
    labels: Sequence[str],
    is_tip: Sequence[bool],
    translation: Mapping[str, str],
    taxa: Sequence[str],
    report: ReadReport,
) -> list[str]:
    """Look up each label as a key of TRANSLATE, then as a taxon's name, then as its number.

    An inner node is a taxon only if no tip is that taxon. A number there is a support value.
    """
    keys, listed = _Words(translation), _Words(taxa)
    numbered = {str(number): name for number, name in enumerate(taxa, start=1)}

    def from_list(word: str) -> str | None:
        return listed.find(word) or numbered.get(word.lstrip("0"))

    translated = {key: from_list(name) or name for key, name in translation.items()}
    named = _Words(translated.values())
    if taxa and (unlisted := [name for name in translated.values() if not listed.find(name)]):
        report.note(f"TRANSLATE gives names that TAXLABELS lacks: {listing(unlisted, quote)}")

    def taxon(label: str) -> str | None:
        if (key := keys.find(label)) is not None:
            return translated[key]
        return listed.find(label) or named.find(label) or from_list(label)

    has_names = bool(taxa or translation)
    found = [
        taxon(label) if has_names and (tip or label[:1].strip(digits)) else None
        for label, tip in zip(labels, is_tip, strict=True)
    ]
    on_tips = Counter(compress(found, is_tip))
    found = [
        name if tip or name not in on_tips else None
        for name, tip in zip(found, is_tip, strict=True)
    ]
    strangers = [
        label
        for label, name in compress(zip(labels, found, strict=True), is_tip)
        if name is None and (taxa or label.isdecimal())
    ]
    repeated = [name for name, count in on_tips.items() if name is not None and count > 1]
    if strangers or repeated:
        present = set(found)
        absent = [name for name in taxa or translated.values() if name not in present]
        _mind_odd_tips(strangers, repeated, absent, report)
    return list(map(_spelling, labels, found))


def _mind_odd_tips(
    strangers: Sequence[str], repeated: Sequence[str], absent: Sequence[str], report: ReadReport
) -> None:
    """A tip that is no taxon, or repeats one, may be a slip for a taxon that the tree lacks."""
    unknown = f"no TRANSLATE or TAXLABELS names the tips {listing(strangers, quote)}"
    if absent:
        cause = unknown if strangers else f"several tips are the taxon {quote(repeated[0])}"
        raise InputError(f"{cause}, and the tree lacks {listing(absent, quote)}")
    if strangers:
        report.note(f"{unknown}, so they keep these labels")


def _spelling(label: str, taxon: str | None) -> str:
    """Where the tree and the list differ only in underscores, the tree's spelling stays."""
    return label if taxon is None or taxon.replace("_", " ") == label.replace("_", " ") else taxon
