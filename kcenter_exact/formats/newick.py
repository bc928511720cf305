"""Phylogenies in Newick: tips weigh 1, inner nodes 0, and every node gets a name of its own."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from kcenter_exact.core.attributes import NO_LENGTHS
from kcenter_exact.core.columns import Column
from kcenter_exact.core.display import listing, number
from kcenter_exact.core.rationals import fraction_text
from kcenter_exact.core.tree import Tree, tree_from_preorder
from kcenter_exact.core.vocabulary import looks_numeric
from kcenter_exact.errors import InputError, Option, quote
from kcenter_exact.formats import foreign
from kcenter_exact.formats.newick_syntax import Masked, Nodes, mask, parse_tree
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.amounts import read_amounts

_TAG = re.compile(r"#\w++\Z")  # how extended Newick marks a node with two parents
_ROW = re.compile(r"[\t|]|\w\s++[\w.]++\s++\w")
_SURELY_HYBRID = re.compile(r"#(?:H|LGT|R)[0-9]+")


def read_newick(text: str, options: ReadOptions, report: ReadReport) -> Tree[str]:
    """Read the file's only tree, or the one that the options choose."""
    masked = mask(text)
    trees = _trees(masked, report)
    for start, end in trees if options.tree is None else [trees[options.chosen_tree(len(trees))]]:
        _refuse_text_before(masked, start, end)  # rather than ask for a choice that cannot help
    nodes = parse_tree(masked, *trees[options.chosen_tree(len(trees))], options.decimal)
    return phylogeny(masked, nodes, options, report)


def _trees(masked: Masked, report: ReadReport) -> list[tuple[int, int]]:
    """Return where each tree starts and ends."""
    trees: list[tuple[int, int]] = []
    for start, end in masked.statements():
        statement = masked.text[start:end].rstrip()
        if statement.lower() == "end":  # left over from NEXUS
            continue
        follows_the_last = trees and end == len(masked.text) and not statement.startswith("(")
        if follows_the_last and masked.text.find("(", *trees[-1]) >= 0:
            report.note(f"{masked.place(start)}: the text after the last tree is skipped")
            continue
        if statement.count("(") != statement.count(")"):
            _refuse_text_before(masked, start, end)
            parse_tree(masked, start, end, "point")  # for its error
        if follows_the_last or ("(" not in statement and _ROW.search(statement)):
            advice = Option("format"), " names another format)"
            raise masked.error(start, "this is no tree (", *advice)
        trees.append((start, end))
    return trees


def _refuse_text_before(masked: Masked, start: int, end: int) -> None:
    if (opening := masked.text.find("(", start, end)) > start:
        foreign.refuse_text(masked.original)
        text = quote(masked.original[start:opening].strip())
        raise masked.error(start, f"{text} stands before a tree: delete it, or put it in [ ]")


def phylogeny(masked: Masked, nodes: Nodes, options: ReadOptions, report: ReadReport) -> Tree[str]:
    """Give the nodes of a parsed tree their names, lengths and weights."""
    if "#" in "".join(nodes.labels):
        _refuse_networks(nodes.labels, nodes.is_tip, report)
    names, weight = _names(nodes.labels, nodes.is_tip), options.usual_weight()
    lengths = _lengths(masked, nodes, names, options, report)
    report.weights = f"tips weigh {number(weight)}, inner nodes 0"
    if options.weights is None:
        _note_inner_samples(nodes, report)
    weights = Column((0, weight)).take(nodes.is_tip)
    return tree_from_preorder(names, tuple(nodes.parents), lengths, weights, rooted=True)


def _names(labels: Sequence[str], is_tip: Sequence[bool]) -> tuple[str, ...]:
    """Keep a label that is unique (for a tip, among tips). Number the other nodes from 1."""
    names = [label or f"node{count}" for count, label in enumerate(labels, start=1)]
    if len(set(names)) == len(names):
        return tuple(names)
    everywhere = Counter(labels)
    on_tips = Counter(label for label, tip in zip(labels, is_tip, strict=True) if tip)
    for node, (label, tip) in enumerate(zip(labels, is_tip, strict=True)):
        if not label or (on_tips if tip else everywhere)[label] > 1:
            name = f"{label}@{node + 1}" if label else names[node]
            while name in everywhere:
                name += "_"
            names[node] = name
    return tuple(names)


def _lengths(
    masked: Masked, nodes: Nodes, names: Sequence[str], options: ReadOptions, report: ReadReport
) -> Column:
    """Return the length above each node. The root's own is ignored."""

    def describe(node: int) -> str:
        place = masked.place(nodes.colon(node) + 1)
        return f"{place}: length of the branch to {quote(names[node])}"

    if ":" in "".join(nodes.lengths):
        node = next(node for node, length in enumerate(nodes.lengths) if ":" in length)
        cause = "expected ',' or ')', found ':'"
        if all(looks_numeric(part or "0") for part in nodes.lengths[node].split(":")):
            cause += ": the branch has a support value or the like beside its length, and programs "
            cause += "differ on which comes first, so export the tree with lengths alone"
        raise masked.error(masked.text.find(":", nodes.colon(node) + 1), cause)
    cells = ["0", *nodes.lengths[1:]]
    report.lengths = "lengths from the branches"
    if missing := cells.count(""):
        if (default := options.usual_length()) is not None:
            report.lengths += f", {number(default)} for the {missing:,} without one"
            cells = [cell or fraction_text(default) for cell in cells]
        elif missing == len(cells) - 1:
            report.note(NO_LENGTHS)
            report.lengths = "all lengths 1"
            return Column((0,) + (1,) * missing)
        else:
            raise InputError(
                f"the branch to {quote(names[cells.index('')])} has no length, though others do: "
                "give such branches one with ",
                Option("default_length"),
            )
    return read_amounts(cells, options, report, describe)


def _refuse_networks(labels: Sequence[str], is_tip: Sequence[bool], report: ReadReport) -> None:
    """A network writes a node once for each parent, with one name and at most once with children.

    A tag that recurs otherwise marks a class of branches, as for PAML.
    """
    uses = defaultdict(list)
    for label, tip in zip(labels, is_tip, strict=True):
        if match := _TAG.search(label):
            uses[match[0]].append((label[: match.start()].strip(), tip))
    for tag, nodes in uses.items():
        names = {name for name, _ in nodes}
        is_one_node = len(names) == 1 and sum(not tip for _, tip in nodes) < 2
        if len(nodes) > 1 and (is_one_node or ("", True) in nodes or _SURELY_HYBRID.fullmatch(tag)):
            raise InputError(
                f"it is a network in extended Newick, not a tree: {quote(tag)} marks a node with "
                "two parents; export one of the trees that it displays"
            )
        if len(nodes) > 1 and len(names - {""}) == 1:
            report.note(f"{quote(tag)} is read as part of a label, not as a network's tag")


def _note_inner_samples(nodes: Nodes, report: ReadReport) -> None:
    """A named node with one child is no clade, but a sample, as in a minimum spanning tree."""
    named = [
        node
        for node, label in enumerate(nodes.labels)
        if label and not nodes.is_tip[node] and not label[0].isdigit()
    ]
    children = Counter(nodes.parents[1:] if named else ())
    if any(node and children[node] == 1 for node in named):
        shown = listing([nodes.labels[node] for node in named], quote)
        report.note(
            f"the inner nodes {shown} weigh 0: if they are samples, list them in ",
            Option("weights", "TABLE"),
        )
