"""Instances for the tests of `explain` and its pictures, and a way to run it on them."""

import random
from fractions import Fraction
from pathlib import Path

from kcenter_exact import EdgePoint, Instance, Tree
from kcenter_exact.formats.documents import dumps, instance_document
from tests.running import run_kcenter

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
PATH17, BRANCHING40 = EXAMPLES / "path17.json", EXAMPLES / "branching40.json"
SHORT = Tree.from_edges([("a", "b", 4), ("b", "c", 2)])


def explained(source, *options, status=0):
    """Run the command on a file, or on an instance through standard input."""
    text = dumps(instance_document(source)) if isinstance(source, Instance) else None
    result = run_kcenter(["explain", "-" if text else source, *options], status, text)
    return result.stderr if status else result.stdout


def random_instance(seed, size=45):
    draw = random.Random(seed)
    edges = [
        (v - 1 if draw.random() < 0.6 else draw.randrange(v), v, draw.choice([0, 1, 2, 3, 7, 19]))
        for v in range(1, size)
    ]
    weights = {v: draw.choice([0, 1, 1, 2, 3, 5, 11, 23]) for v in range(size)}
    existing = [
        EdgePoint(u, v, Fraction(length * draw.randrange(3), 3))
        for u, v, length in draw.sample(edges, draw.choice([0, 0, 1, 2]))
    ]
    return Instance(Tree.from_edges(edges, weights), draw.randint(1, 3), existing)
