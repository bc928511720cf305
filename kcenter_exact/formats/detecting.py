"""Tell a file's format from its extension, or else from evidence in its text."""

import re
from collections.abc import Callable
from itertools import islice
from pathlib import Path

from kcenter_exact.core.files import FilePath
from kcenter_exact.errors import InputError, Option
from kcenter_exact.formats import foreign
from kcenter_exact.formats.compression import PACKED_ENDINGS
from kcenter_exact.formats.edgelist import is_edgelist
from kcenter_exact.formats.newick_syntax import mask
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.protocol import read_protocol
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.tables.edges import read_edges

_EXTENSIONS = {
    **dict.fromkeys([".csv", ".tsv"], "table"),
    **dict.fromkeys([".nwk", ".newick", ".nhx", ".dnd", ".tre", ".treefile"], "newick"),
    ".graphml": "graphml",
    ".json": "json",
}
_OPENINGS = {
    "json": re.compile(r'\s*+(\{(?![\w-]++\})|\[\s*+[\[{"])'),  # but not a name such as {1F-3A}
    "graphml": re.compile(r"\s*+<([?!]|[a-zA-Z][\w:.-]*+(\s|/?>|\Z))"),
}
_NEXUS = re.compile(r"(?i)\s*+(#nexus\b|begin\s++(taxa|trees)\s*+;)")
_COMMENT = re.compile(r"\[[^\[\]]*+\]")
_LONE_NODE = re.compile(r"\s*+([^\s,;|]++\s*+;\s*+)?")
_NEWICK_ENDING = re.compile(r"^[^;\n]*\)(:[0-9]++,)?[^(),;\n]*+;\s*+\Z", re.MULTILINE)
_TREE_ON_A_LINE = re.compile(r"(?m)^[0-9 \t]*+\([^();\n]*+\([^;\n]*\)[^(),;\n]*+;(?![\w(;\"])")
_AFTER_A_TITLE = re.compile(r"[^(),\n]*+\([^)\n,]*+,[^\n]*\)[^(),\n]*+\s*+")
_ROW_WITH_BRACKETS = re.compile(  # such as "(0, 0),(0, 1),5" and "(a) b 5"
    r"\([^()\n]*+\)[^,;|()\n]*?[,;|(\t][^\n]++\n\s*+\S|\([^(),\n]*+\)\S*+ ++\S++ ++\S"
)


def format_of_name(path: FilePath) -> str | None:
    name = Path(str(path).lower())
    return _EXTENSIONS.get((Path(name.stem) if name.suffix in PACKED_ENDINGS else name).suffix)


def format_of(text: str, stated: str | None, options: ReadOptions) -> str:
    """Return the kind of a text, of which `--format` or its extension may have `stated` one."""
    if (stated == "newick" or options.format is None) and _is_nexus(text):
        return "nexus"
    if options.format is None:
        foreign.refuse_text(text)
    if stated in (None, "table") and is_edgelist(text):
        return "edge list"
    if stated == "table" and options.format is None:  # an extension may be wrong
        is_whole = text.startswith("(") and _NEWICK_ENDING.search(text[-1000:])
        return "newick" if is_whole and not _ROW_WITH_BRACKETS.match(text) else "table"
    if stated is not None:
        return stated
    for name, opening in _OPENINGS.items():
        if opening.match(text):
            return name
    if _is_newick(text):
        return "newick"
    return "protocol" if _is_protocol(text) else "table"


def _is_nexus(text: str) -> bool:
    """Comments aside, it opens as NEXUS does."""
    start = depth = 0
    for piece in re.finditer(r"[\[\]]|[^\[\]\s][^\[\]]{0,999}", text):
        if not depth and piece[0] != "[":
            start = piece.start()
            break
        depth += (piece[0] == "[") - (piece[0] == "]")
    opening = text[start : start + 1000]
    return bool(_NEXUS.match(opening) or _NEXUS.match(_COMMENT.sub("", opening)))


def _is_newick(text: str) -> bool:
    """Comments aside, it opens or closes as a tree does, has one on a line, or is one node."""
    text = text.lstrip()
    if text.startswith("[") or (text.rstrip().endswith(";") and ")" in text):
        try:
            text = mask(text).text.replace("\r", "").lstrip()
        except InputError:
            if text.startswith("["):
                return "(" in text
    if _NEWICK_ENDING.search(_COMMENT.sub("", text[-1000:])):
        return True
    if _TREE_ON_A_LINE.search(text[:20_000]):
        return True
    if text.startswith("("):
        return text.rstrip().endswith(";") or not _ROW_WITH_BRACKETS.match(text)
    return bool(_LONE_NODE.fullmatch(text) or _AFTER_A_TITLE.fullmatch(text))


def _is_protocol(text: str) -> bool:
    """The protocol has n, k and s, and then a line of n weights. Its reader refuses decimals."""
    if not re.fullmatch(r"\s*+[0-9 \t+-]*+\n[0-9\s./+-]*+", text):
        return False
    lines = [line[0].split() for line in islice(re.finditer(r"\S[^\n]*+", text), 2)]
    if len(lines) < 2 or len(lines[0]) != 3:
        return False
    n, weights = lines[0][0], len(lines[1])
    if n == "3" and weights == 3:  # this is also how a table of edges may start
        if not _reads(read_protocol, text):
            return _reads(read_protocol, re.sub("[./]", "", text)) and not _reads(read_edges, text)
        if _reads(read_edges, text):
            raise InputError(
                "it could be the text protocol or a table: say which with ", Option("format")
            )
    return n == str(weights) or weights > 3


def _reads(reader: Callable[[str, ReadOptions, ReadReport], object], text: str) -> bool:
    try:
        reader(text, ReadOptions(negative="zero"), ReadReport())
    except InputError:
        return False
    return True
