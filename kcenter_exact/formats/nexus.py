"""NEXUS: the trees of its TREES blocks, with the names that TRANSLATE or TAXLABELS give.

The rules are those of Maddison, Swofford and Maddison, Systematic Biology 46 (1997), and the
commands TITLE and LINK are Mesquite's. One pass finds the commands. Only those on which the chosen
tree depends are then read closely.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import compress
from typing import NamedTuple, TypeAlias

from kcenter_exact.core.display import counted, listing
from kcenter_exact.core.tree import Tree
from kcenter_exact.errors import InputError, at, message_of, printable, quote
from kcenter_exact.formats.newick import phylogeny
from kcenter_exact.formats.newick_syntax import Masked, mask, parse_tree
from kcenter_exact.formats.nexus_taxa import folded, taxon_names
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport

_Span: TypeAlias = tuple[int, int]

_COMMAND = re.compile(r"(?i)(?:#\r*+n\r*+e\r*+x\r*+u\r*+s\s*+)?([a-z\r]*+)\s*+")
_TREE_DESCRIPTION = re.compile(r"=\s*+\(")
_UNENDED_BEGIN = re.compile(r"(?i)trees\s++\S")
_BESIDE_TREES = {"translate", "title", "link", "blockid", "ids", "properties", "taxlabels", ""}


@dataclass
class _Block:
    """A block, and where the words of each of its commands stand."""

    name: str
    commands: dict[str, _Span] = field(default_factory=dict)
    is_after_trees: bool = False  # no other block has listed taxa since the last tree


class _TreeCommand(NamedTuple):
    words: _Span
    block: _Block
    translate: _Span | None
    taxa_blocks: int  # how many stand before it


def read_nexus(text: str, options: ReadOptions, report: ReadReport) -> Tree[str]:
    """Read the file's only tree, or the one that the options choose. Other blocks are skipped."""
    masked = mask(text, is_nexus=True)
    trees, taxa_blocks = _outline(masked, report)
    (start, end), block, translate, before = trees[options.chosen_tree(len(trees))]
    if translate is None and "translate" in block.commands:
        place = masked.place(block.commands["translate"][0])
        raise InputError(f"{place}: TRANSLATE must stand before the trees of its block")
    start = masked.text.index("=", start, end) + 1
    if "(" not in masked.text[start:end] and len(masked.stretch(start, end).split()) != 1:
        raise masked.error(start, "expected a tree")
    nodes = parse_tree(masked, start, end, options.decimal)
    tips = list(compress(nodes.labels, nodes.is_tip))
    translation = _translation(masked, translate, tips) if translate else {}
    needs_numbers = any(tip.isdecimal() and tip not in translation for tip in tips)
    try:
        taxa = _taxa(masked, block, taxa_blocks[:before])
    except InputError as error:  # which does no harm unless a tip is known only by its number
        if needs_numbers:
            raise
        report.note("TAXLABELS is not used: ", message_of(error))
        taxa = []
    if needs_numbers and len(taxa) > len(tips):
        report.note(
            f"the {len(tips):,} tips go by their numbers among the {len(taxa):,} names of "
            "TAXLABELS, where a name with a space counts as two unless it has quotes"
        )
    names = taxon_names(nodes.labels, nodes.is_tip, translation, taxa, report)
    return phylogeny(masked, nodes._replace(labels=names), options, report)


def _outline(masked: Masked, report: ReadReport) -> tuple[list[_TreeCommand], list[_Block]]:
    """Return the file's trees, and its blocks that list taxa."""
    trees: list[_TreeCommand] = []
    taxa_blocks: list[_Block] = []
    block, has_network, unknown = _Block(""), False, dict[str, None]()
    for start, end in masked.statements():
        if not (match := _COMMAND.match(masked.text, start, end)):
            continue
        command, words = match[1].replace("\r", "").lower(), (match.end(), end)
        is_tree = command in ("tree", "utree")
        if command == "begin":
            if _UNENDED_BEGIN.match(masked.text, *words):
                raise InputError(f"{masked.place(start)}: expected ';' after BEGIN TREES")
            block = _Block(_word(masked, masked.stretch(*words)))
            has_network |= block.name in ("network", "networks", "splits")
        elif command in ("end", "endblock"):
            block = _Block("")
        elif block.name == "trees" and is_tree:
            if masked.text.find("=", *words) < 0:
                raise InputError(f"{masked.place(words[0])}: expected TREE name = (...);")
            translate = block.commands.get("translate")
            trees.append(_TreeCommand(words, block, translate, len(taxa_blocks)))
        elif block.name == "trees" and _holds_a_tree(masked, words):
            raise InputError(
                f"{masked.place(start)}: expected TREE name = (...); with a ';' before it"
            )
        elif not block.name and is_tree and _holds_a_tree(masked, words):
            raise InputError(
                f"{masked.place(start)}: this tree is in no block: BEGIN TREES; must stand "
                "before it, and a ';' before that"
            )
        else:
            lists_taxa = command == "taxlabels" and command not in block.commands
            block.commands[command] = words
            if block.name == "trees" and command not in _BESIDE_TREES:
                unknown[command] = None
            if lists_taxa and (not taxa_blocks or _has_new_taxa(masked, block)):
                block.is_after_trees = bool(trees) and trees[-1].taxa_blocks == len(taxa_blocks)
                taxa_blocks.append(block)
    if not trees:
        held = "a network, and no tree" if has_network else "no tree"
        raise InputError(f"it is a NEXUS file with {held}: a tree stands in a TREES block")
    if unknown:
        report.note(f"skipped in a TREES block, as unknown: {listing(list(unknown), quote)}")
    return trees, taxa_blocks


def _holds_a_tree(masked: Masked, words: _Span) -> bool:
    is_bare = masked.text.startswith("(", *words)
    return is_bare or bool(_TREE_DESCRIPTION.search(masked.text, *words))


def _has_new_taxa(masked: Masked, block: _Block) -> bool:
    """Without NEWTAXA, these blocks list only the rows of their own matrix."""
    is_matrix = block.name in ("characters", "unaligned", "distances")
    return not is_matrix or "newtaxa" in _words_of(masked, block, "dimensions").lower()


def _words_of(masked: Masked, block: _Block, command: str) -> str:
    return masked.stretch(*block.commands.get(command, (0, 0)))


def _setting(masked: Masked, block: _Block, command: str, name: str) -> str:
    """Return the value in a command such as DIMENSIONS NTAX=3, or "" if there is none."""
    match = re.search(rf"(?i)\b{name}\s*+=\s*+(\S++)", _words_of(masked, block, command))
    return _word(masked, match[1]) if match else ""


def _word(masked: Masked, text: str) -> str:
    """Read a title or the like. One that cannot be read is no reason to refuse the trees."""
    with suppress(InputError):
        return folded(masked.label(text.strip()))
    return ""


def _taxa(masked: Masked, trees: _Block, blocks: Sequence[_Block]) -> list[str]:
    """Return the taxa of the block that LINK names, or else of the block before the trees."""
    link = _setting(masked, trees, "link", "taxa")
    titles = [_word(masked, _words_of(masked, block, "title")) for block in blocks]
    if link and any(titles):
        blocks = [block for block, title in zip(blocks, titles, strict=True) if title == link]
        if not blocks:
            raise InputError(f"LINK asks for the taxa {quote(link)}, and no block has that TITLE")
    first = max((i for i, block in enumerate(blocks) if block.is_after_trees), default=0)
    lists = {_taxlabels(masked, block) for block in blocks[first:]}
    if len(lists) > 1:
        raise InputError(
            "several blocks list taxa: give each a TITLE of its own, and choose one with "
            "LINK TAXA = title; in the TREES block"
        )
    return list(*lists)


def _taxlabels(masked: Masked, block: _Block) -> tuple[str, ...]:
    words = _words_of(masked, block, "taxlabels").replace(",", " ").split()
    ntax = _setting(masked, block, "dimensions", "ntax")
    if ntax and ntax.lstrip("0") != str(len(words)):
        has_more = ntax.isdecimal() and Decimal(ntax) < len(words)
        advice = " (a name with a space needs quotes)" if has_more else ""
        raise InputError(
            f"{masked.place(block.commands['taxlabels'][0])}: TAXLABELS has "
            f"{counted(len(words), 'name')}, but NTAX is {printable(ntax):.20}{advice}"
        )
    return tuple(map(masked.label, words))


def _translation(masked: Masked, words: _Span, tips: Sequence[str]) -> dict[str, str]:
    """Read TRANSLATE. A name may have spaces and no quotes, unless a comma seems to be missing."""
    names: dict[str, str] = {}
    entries = [entry.strip() for entry in masked.stretch(*words).split(",") if entry.strip()]
    lacking = set(map(folded, tips)) - {_word(masked, entry.split()[0]) for entry in entries}
    with at(f"{masked.place(words[0])}: TRANSLATE"):
        for entry in entries:
            key, *name = map(masked.label, entry.split())
            holds_a_key = any(folded(word) in lacking for word in name[1:])
            if not name or holds_a_key or "\n" in entry.split(maxsplit=1)[-1]:
                shown = quote(" ".join([key, *name]))
                raise InputError(f"expected a key, a name and a comma, not {shown}")
            if key in names:
                raise InputError(f"the key {quote(key)} is listed twice")
            names[key] = " ".join(name)
    return names
