"""NEXUS: the trees of its TREES blocks, with the names that TRANSLATE or TAXLABELS give."""

import re
from collections.abc import Mapping
from contextlib import suppress

from kcenter_exact.core.display import listing
from kcenter_exact.core.model import resolve_sites
from kcenter_exact.core.tree import Tree
from kcenter_exact.errors import InputError, quote
from kcenter_exact.formats.newick import phylogeny
from kcenter_exact.formats.newick_syntax import Masked
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport

_COMMAND = re.compile(r"(?i)(?:#nexus\s*+)?([a-z]*+)\s*+")
_LINK = re.compile(r"(?i)\btaxa\s*+=\s*+(\S++)")


def read_nexus(text: str, options: ReadOptions, report: ReadReport) -> Tree[str]:
    """Read the file's only tree, or the one that the options choose. Other blocks are skipped."""
    masked, block, has_network = Masked(text, is_nexus=True), "", False
    numbered: Mapping[str, str] = {}
    taxa: Mapping[str, str] = {}
    title, by_title = "", dict[str, Mapping[str, str]]()
    trees: list[tuple[int, int, Mapping[str, str]]] = []
    for start, end in masked.statements():
        if not (command := _COMMAND.match(masked.text, start, end)):
            continue
        start = command.end()
        match block, command[1].lower():
            case _, "begin":
                block, taxa, title = masked.text[start:end].strip().lower(), numbered, ""
                has_network |= block in ("network", "networks", "splits")
            case _, "end" | "endblock":
                block = ""
            case _, "taxlabels":
                numbered = _numbered(list(map(masked.label, masked.numbered(start, end).split())))
                by_title[title] = numbered
            case _, "title":
                title = _title(masked, masked.numbered(start, end))
            case "trees", "link":
                if link := _LINK.search(masked.numbered(start, end)):
                    taxa = by_title.get(_title(masked, link[1]), taxa)
            case "trees", "translate":
                try:
                    taxa = _translation(masked, masked.numbered(start, end))
                except InputError as error:
                    raise InputError(f"{masked.place(start)}: TRANSLATE: {error}") from None
            case "trees", "tree" | "utree":
                if (equals := masked.text.find("=", start, end)) < 0:
                    raise InputError(f"{masked.place(start)}: expected TREE name = (...);")
                trees.append((equals + 1, end, taxa))
    if not trees:
        held = "a network, and no tree" if has_network else "no tree"
        raise InputError(f"it is a NEXUS file with {held}: a tree stands in a TREES block")
    start, end, taxa = trees[options.chosen_tree(len(trees))]
    if "(" not in masked.text[start:end] and len(masked.text[start:end].split()) != 1:
        raise masked.error(start, "expected a tree")
    tree = phylogeny(masked, start, end, taxa, options, report)
    tips = map(str, resolve_sites(tree, "tips"))
    if unnamed := sorted({*filter(str.isdecimal, tips)}.difference(taxa.values())):
        report.note(
            f"no TRANSLATE or TAXLABELS names the tips {listing(unnamed, quote)}, so they go by "
            "these numbers"
        )
    return tree


def _title(masked: Masked, words: str) -> str:
    """A title that cannot be read is no reason to refuse the trees."""
    with suppress(InputError):
        return masked.label(words.strip()).casefold()
    return ""


def _numbered(labels: list[str]) -> dict[str, str]:
    """A tree may call a taxon by its number, unless another taxon has that for its name."""
    by_number = {str(number): label for number, label in enumerate(labels, start=1)}
    return by_number | {label: label for label in labels}


def _translation(masked: Masked, entries: str) -> dict[str, str]:
    taxa: dict[str, str] = {}
    for entry in filter(str.strip, entries.split(",")):
        words = list(map(masked.label, entry.split()))
        if len(words) < 2 or "\n" in entry.strip().split(maxsplit=1)[-1]:
            raise InputError(f"expected a key, a name and a comma, not {quote(' '.join(words))}")
        if words[0] in taxa:
            raise InputError(f"the key {quote(words[0])} is listed twice")
        taxa[words[0]] = " ".join(words[1:])
    return taxa
