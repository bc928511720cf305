"""A random tree, in a random dialect, with one slip: it is read rightly or refused."""

import gzip
import json
import random
import re
from contextlib import suppress
from fractions import Fraction
from xml.sax.saxutils import escape, quoteattr

import pytest

from kcenter_exact import InputError

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

SEEDS = [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (1, 2, 3, 4, 24))]
ENDINGS = ["", "", " sp", "'", "' [x]", "', y", "'s (z)", ":1;", "é"]


class Sample:
    """A tree in preorder. Each node has a name, and a length in hundredths."""

    def __init__(self, rng):
        self.rng, self.parents, path = rng, [0], [0]
        for node in range(1, rng.randint(3, 9)):
            del path[rng.randint(1, len(path)) :]
            self.parents.append(path[-1])
            path.append(node)
        self.nodes = range(len(self.parents))
        self.names = [f"Tax{chr(97 + node)}{rng.choice(ENDINGS)}" for node in self.nodes]
        self.lengths = [0] + [rng.randrange(1000) for _ in self.nodes[1:]]
        self.tips = [node for node in self.nodes[1:] if node not in self.parents]
        self.quote = rng.choice(["''", "\\'"])
        self.mark = rng.choice("..,")

    def is_read_in(self, tree):
        """Compare the edges. A phylogeny names only its tips, and NEXUS in any case."""
        if tree.rooted:
            tips = [tree.vertices[tip].replace("_", " ").casefold() for tip in self.tips]
            return (list(tree.parents), [100 * x for x in tree.lengths], tips) == (
                (self.parents, self.lengths, [self.names[tip].casefold() for tip in self.tips])
            )
        ours = {(frozenset((u, v)), Fraction(x)) for u, v, x in self.edges()}
        return {(frozenset((u, v)), x) for u, v, x in tree.edges()} == ours

    def edges(self):
        for node in self.nodes[1:]:
            yield self.names[self.parents[node]], self.names[node], self.length(node)

    def length(self, node):
        return f"{self.lengths[node] // 100}.{self.lengths[node] % 100:02}"

    def comment(self):
        return self.rng.choice(["", "", "", "[x]", "[&a={1,2}]", "[a [b]; c]"])

    def word(self, text, any_case=False):
        text = self.rng.choice([str.upper, str.lower, str])(text) if any_case else text
        if not re.fullmatch(r"[\w ]+", text) or self.rng.random() < 0.2:
            return "'" + text.replace("'", self.quote) + "'" + self.comment()
        at = self.rng.randint(0, len(text))
        return text[:at].replace(" ", "_") + self.comment() + text[at:].replace(" ", "_")

    def description(self, label, node=0):
        below = [self.description(label, v) for v in self.nodes[1:] if self.parents[v] == node]
        gap = self.rng.choice(["", " ", "\n"])
        start = f"({f',{gap}'.join(below)})" if below else label(node)
        return f"{start}:{self.comment()}{self.length(node).replace('.', self.mark)}"


def newick(sample):
    return sample.description(lambda tip: sample.word(sample.names[tip])) + ";\n"


def nexus(sample):
    rng, word, names = sample.rng, sample.word, sample.names
    order = rng.sample(sample.tips, len(sample.tips))
    keys = {tip: f"key {tip}" for tip in order if rng.random() < 0.5}

    def label(tip):
        ways = [names[tip], str(order.index(tip) + 1), keys.get(tip, names[tip])]
        return word(rng.choice(ways), any_case=True)

    labels = " ".join(word(names[tip]) for tip in order)
    taxa = [f"title {word('our taxa')}; dimensions ntax={len(order)}; taxlabels {labels};"]
    taxa += [f"title other; taxlabels {' '.join('PQRSTUVW')};"] * rng.randrange(2)
    entries = ",\n".join(f"{word(key)} {word(names[tip], True)}" for tip, key in keys.items())
    return (
        f"{sample.comment()}#NEXUS\n"
        + "".join(f"begin taxa; {block} end;\n" for block in rng.sample(taxa, len(taxa)))
        + f"BEGIN Trees; link taxa = {word('our taxa', True)}; translate {entries};\n"
        + f"tree t = [&R] {sample.description(label)};\nend;\n"
    )


def graphml(sample):
    drawn = "<y:Shape><y:EdgeLabel>{}<y:Model>\n</y:Model></y:EdgeLabel></y:Shape>"
    name, form = sample.rng.choice([('attr.name="label"', "{}"), ("", drawn)])
    nodes = "".join(f"<node id={quoteattr(name)}/>" for name in sample.names)
    edges = "".join(
        f'<edge source={quoteattr(u)} target={quoteattr(v)}><data key="d">'
        f"{form.format(escape(length))}</data></edge>\n"
        for u, v, length in sample.edges()
    )
    return f'<graphml><key id="d" for="edge" {name}/><graph>{nodes}{edges}</graph></graphml>'


def node_link(sample):
    key, links = sample.rng.choice(["id", "name"]), sample.rng.choice(["edges", "links"])
    edges = [{"source": u, "target": v, "label": length} for u, v, length in sample.edges()]
    return json.dumps({"nodes": [{key: name} for name in sample.names], links: edges})


def one_replaced(pattern, replacement=""):
    def slip(text, rng):
        start, end = rng.choice([m.span() for m in re.finditer(pattern, text)] or [(0, 0)])
        return text[:start] + replacement * (end > start) + text[end:]

    return slip


def cut_short(text, rng):
    return text[: rng.randrange(text.index(",") + 1 if "," in text else 1, len(text))]


PHYLOGENY_SLIPS = [
    one_replaced(r"\((?![zZ])"),
    one_replaced(r"(?<![zZ])\)"),
    one_replaced(r":\d+[.,]\d\d"),
    one_replaced(r"(?<=\d)\.(?=\d)", ","),
]
GRAPH_SLIPS = [cut_short, one_replaced("Tax", "Tx"), one_replaced(r"\d+\.\d\d")]
SLIPS = {
    newick: [
        *PHYLOGENY_SLIPS,
        lambda text, _: f" 4  1\n\n{text} /* best */\n",
        lambda text, _: f"Iteration\tpsi\n0\t{text}",
    ],
    nexus: [
        *PHYLOGENY_SLIPS,
        one_replaced(r"(?<=ntax=)\d", "11"),
        one_replaced("taxlabels", "taxlabels sp"),
        one_replaced(r"(?<!:1);(?! c\])"),
        lambda text, _: text.replace("BEGIN", "then BEGIN") + "begin trees; tree u = (a,b); end;",
        one_replaced(r"link taxa = .*?(?=; translate)"),
        one_replaced(r"(?<=[(,])\d(?=:)", "9"),
        one_replaced(r"(?<=[(,])\d(?=:)", "1"),
    ],
    graphml: GRAPH_SLIPS,
    node_link: GRAPH_SLIPS,
}


@pytest.mark.parametrize("write", SLIPS)
@pytest.mark.parametrize("seed", SEEDS)
def test_one_slip_never_gives_another_tree(read_text, write, seed):
    rng = random.Random(seed)
    for _ in range(60 if seed else 25):
        sample = Sample(rng)
        text = write(sample)
        options = {"length": "label"} if write in (graphml, node_link) else {}
        options["decimal"] = "comma" if sample.mark == "," else None
        data = rng.choice([bytes, gzip.compress])(text.encode(rng.choice(["utf-8", "utf-16"])))
        assert sample.is_read_in(read_text(data, **options).tree), text
        changed = rng.choice(SLIPS[write])(text, rng)
        with suppress(InputError):
            assert sample.is_read_in(read_text(changed, **options).tree), changed
