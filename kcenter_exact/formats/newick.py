"""Phylogenies in Newick: tips weigh 1, inner nodes 0, and every node gets a name of its own."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from kcenter_exact.core.attributes import NO_LENGTHS
from kcenter_exact.core.columns import Column
from kcenter_exact.core.display import listing, number
from kcenter_exact.core.tree import Tree
from kcenter_exact.core.vocabulary import looks_numeric
from kcenter_exact.errors import InputError, Option, quote
from kcenter_exact.formats.newick_syntax import Masked, Nodes, parse_tree
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.amounts import read_amounts

_TAG = re.compile(r"#\w++\Z")  # how extended Newick marks a node with two parents
_ROW = re.compile(r"[\t|]|\w\s++[\w.]++\s++\w")
_SURELY_HYBRID = re.compile(r"#(?:H|LGT|R)[0-9]+")


def read_newick(text: str, options: ReadOptions, report: ReadReport) -> Tree[str]:
    """Read the file's only tree, or the one that the options choose."""
    masked = Masked(text)
    trees: list[tuple[int, int]] = []
    for start, end in masked.statements():
        statement = masked.text[start:end].rstrip()
        if statement.count("(") != statement.count(")"):
            parse_tree(masked, start, end)  # for its error, rather than one about several trees
        is_cell = trees and end == len(text) and "(" not in text  # of a table with semicolons
        if is_cell or ("(" not in statement and _ROW.search(statement)):
            raise masked.error(
                start, "this is no tree (", Option("format"), " names another format)"
            )
        if statement.lower() != "end":  # left over from NEXUS
            trees.append((start, end))
    return phylogeny(masked, *trees[options.chosen_tree(len(trees))], {}, options, report)


def phylogeny(
    masked: Masked,
    start: int,
    end: int,
    taxa: Mapping[str, str],
    options: ReadOptions,
    report: ReadReport,
) -> Tree[str]:
    """Read the tree in a stretch of the text. `taxa` translates the labels of its tips."""
    nodes = parse_tree(masked, start, end)
    # In preorder, a node that has children is the parent of the next one.
    is_tip = [parent != node for node, parent in enumerate(nodes.parents[1:])] + [True]
    labels = nodes.labels
    if "#" in "".join(labels):
        _refuse_networks(labels, is_tip, report)
    if taxa:
        labels = [taxa.get(x, x) if tip else x for x, tip in zip(labels, is_tip, strict=True)]
    names, weight = _names(labels, is_tip), options.usual_weight()
    lengths = _lengths(masked, nodes, names, options, report)
    report.weights = f"tips weigh {number(weight)}, inner nodes 0"
    if options.weights is None:
        _note_inner_samples(nodes, is_tip, report)
    weights = tuple(map((0, weight).__getitem__, is_tip))
    return Tree(names, tuple(nodes.parents), lengths, weights, rooted=True)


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
    if cells.count("") == len(cells) - 1 > 0:
        report.note(NO_LENGTHS)
        report.lengths = "all lengths 1"
        return Column((0,) + (1,) * (len(cells) - 1))
    if "" in cells:
        name = names[cells.index("")]
        raise InputError(f"the branch to {quote(name)} has no length, though others do")
    report.lengths = "lengths from the branches"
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


def _note_inner_samples(nodes: Nodes, is_tip: Sequence[bool], report: ReadReport) -> None:
    """A named node with one child is no clade, but a sample, as in a minimum spanning tree."""
    named = [
        node
        for node, label in enumerate(nodes.labels)
        if label and not is_tip[node] and not label[0].isdigit()
    ]
    children = Counter(nodes.parents[1:] if named else ())
    if any(node and children[node] == 1 for node in named):
        shown = listing([nodes.labels[node] for node in named], quote)
        report.note(
            f"the inner nodes {shown} weigh 0: if they are samples, list them in ",
            Option("weights", "TABLE"),
        )
