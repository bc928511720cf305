"""The errata, numbered and graded as in proofs_notes/07-errata.md, and their instances."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, TypeAlias

from kcenter_exact.core.model import Instance
from kcenter_exact.core.rationals import Rational
from kcenter_exact.core.tree import Tree
from kcenter_exact.errors import InputError, quote
from kcenter_exact.study.errata import findings
from kcenter_exact.study.errata.findings import Finding

ErratumKind: TypeAlias = Literal["error", "gap", "degenerate", "typo", "remark"]

KINDS: Mapping[ErratumKind, str] = {
    "error": "a step is wrong, and its repair needs a new idea",
    "gap": "a case or a step is missing, and is easily supplied",
    "degenerate": "it takes an exact tie or coincidence",
    "typo": "a slip of the pen, where the intent is plain",
    "remark": "the paper's assumptions exclude the instance, so this is no fault",
}
"""What each kind means, the gravest first."""


@dataclass(frozen=True)
class Erratum:
    """A note on a `place` in the paper, an `instance` that shows it, and its `repair`.

    `number` counts from 1, and `name` is a short label. `fault` says what goes wrong, and `kind`
    how much that matters. If the entry shows an earlier erratum again at another place, `same_as`
    is the number of that erratum.
    """

    number: int
    name: str
    place: str
    fault: str
    instance: Instance
    repair: str
    _examine: Callable[[Instance], Finding] = field(repr=False)
    kind: ErratumKind = "gap"
    same_as: int | None = None

    def check(self) -> Finding:
        """Run the printed step on the instance and ask the oracle, afresh."""
        return self._examine(self.instance)


def _path(
    n: int,
    p: int,
    old: Sequence[int] = (),
    weights: Mapping[int, int] = {},
    lengths: Mapping[int, int] = {},
    parents: Mapping[int, int] = {},
) -> Instance:
    """Vertex v weighs 1 and hangs from v − 1 by an edge of length 1, unless stated otherwise."""
    edges = [(parents.get(v, v - 1), v, lengths.get(v, 1)) for v in range(1, n)]
    return Instance(Tree.from_edges(edges, weights, default_weight=1), p, old)


# In order of number. The bytes of generated vectors depend on this order and on these instances.
ERRATA: Sequence[Erratum] = (
    Erratum(
        1,
        "wrong-direction",
        "Algorithm 3, Step 4; Lemma 6",
        "V_far need not point to B's center: another center can take over B's far vertices.",
        _path(17, p=2, weights={15: 20, 16: 4}),
        "Solve each branch of v_c with only the centers that are tied up in it.",
        findings.wrong_direction,
        kind="error",
    ),
    Erratum(
        2,
        "optimum-pruned",
        "Algorithm 3, Step 3",
        "The step finds the optimum, but Algorithm 4 goes on without the vertices that set it.",
        _path(9, p=1, weights={8: 3}),
        "Return r_far.",
        findings.pruned_optimum,
        kind="gap",
    ),
    Erratum(
        3,
        "no-big-component",
        "Lemma 4",
        "A candidate that an old center serves from outside is of neither type, so no candidate "
        "need be big. Another subtree may be.",
        _path(9, p=1, old=[1], lengths={1: 20}),
        "Let every old center count, wherever it stands.",
        findings.no_big_component,
        kind="gap",
    ),
    Erratum(
        4,
        "step-3b-not-big",
        "Algorithm 2, Step 3b; Lemma 5",
        "Step 3b can return a candidate that only an old center outside it serves.",
        _path(9, p=1, old=[5]),
        "That of erratum 3, after which B is big.",
        findings.wrong_component,
        kind="gap",
        same_as=3,
    ),
    Erratum(
        5,
        "step-4-not-big",
        "Algorithm 2, Step 4; Lemma 5",
        "Step 4 can return a candidate that only an old center outside it serves.",
        _path(9, p=1, old=[3], lengths={8: 10}),
        "That of erratum 3, after which B is big.",
        findings.wrong_component,
        kind="gap",
        same_as=3,
    ),
    Erratum(
        6,
        "too-many-candidates",
        "Observation 1",
        "The bound of 2k candidates rests on the paper's k ≪ n. It holds whenever n > 4k².",
        _path(12, p=2),
        "None is needed. Only the first k candidates are used in any case.",
        findings.too_many_candidates,
        kind="remark",
    ),
    Erratum(
        7,
        "division-by-zero",
        "Algorithm 3, Step 5",
        "t_i divides by zero where w(a) = w(b).",
        _path(9, p=1),
        "Of two equal weights, prune the one nearer to v_c.",
        findings.division_by_zero,
        kind="degenerate",
    ),
    Erratum(
        8,
        "no-progress",
        "Algorithm 3, Step 6; Lemma 7",
        "No pair has r_j < r_m where all r_j are equal, so the loop need not end.",
        _path(9, p=1, weights={7: 2}),
        "If r_m is infeasible, prune from the pairs with r_j ≤ r_m.",
        findings.no_progress,
        kind="degenerate",
    ),
    Erratum(
        9,
        "unseen-tie",
        "Lemma 5, proof",
        "The proof sets r_j = r* aside, but the test of Section 2.2 cannot tell = from >.",
        _path(9, p=2, weights={6: 4, 7: 4}),
        "Test with open balls too, and return r_j on equality.",
        findings.wrong_component,
        kind="degenerate",
    ),
    Erratum(
        10,
        "centers-not-kept",
        "Algorithm 4, Step 3; Lemma 6",
        "Where pruning keeps the radius, the pruned tree's centers may still fail the whole tree.",
        _path(17, p=2, weights={0: 20, 1: 20, 15: 9, 16: 8}, parents={16: 14}),
        "Keep only the radius, and place the centers by one greedy pass over the whole tree.",
        findings.wrong_centers,
        kind="gap",
    ),
    Erratum(
        11,
        "far-set-depends-on-x",
        "Algorithm 3, Steps 2 and 3",
        "For some optimal X, V_far lies in two branches although r_far > r*.",
        _path(9, p=2, weights={8: 3}),
        "Compare each branch's optimal radius with r*, which needs no X.",
        findings.careless_centers,
        kind="gap",
    ),
    Erratum(
        12,
        "exit-not-counted",
        "Algorithm 1, Step 2b; Definition 2",
        "The formula for C omits the exit, and then q need not exist.",
        _path(7, p=1),
        "Count the exit. Then |C| < n/k, as Definition 2 asks.",
        findings.uncounted_exit,
        kind="typo",
    ),
    Erratum(
        13,
        "dominance-backwards",
        "Algorithm 3, Step 6",
        "The step prunes the right vertex, but says that it dominates.",
        _path(9, p=1, weights={7: 3, 8: 2}),
        "Read: the distance to b_i dominates that to a_i.",
        findings.backward_reason,
        kind="typo",
    ),
    Erratum(
        14,
        "shared-old-center",
        "Algorithm 3, Step 1; Lemma 6",
        "An old center on an exit lies in several candidates, so a type-b B passes for type-a.",
        _path(
            13, p=2, old=[0], weights={7: 6, 8: 6, 12: 2}, parents={3: 0, 5: 0, 7: 0, 9: 0, 11: 0}
        ),
        "A candidate does not own its exit, so each old center belongs to at most one.",
        findings.shared_old_center,
        kind="degenerate",
    ),
    Erratum(
        15,
        "wrong-farthest",
        "Algorithm 3, Step 1; Lemma 6",
        "v_far is the farthest from S_B, but an old center outside B may serve it better.",
        _path(13, p=1, old=[7, 10], weights={6: 9, 8: 3, 12: 5}, lengths={8: 3}),
        "Keep the vertex that is farthest from all of S.",
        findings.wrong_farthest,
        kind="degenerate",
    ),
)


# Instances of any size on which the printed algorithm is wrong, whatever its n₀


def lopsided_path(n: int) -> Instance:
    """Return a path of `n` ≥ 17 vertices whose radius the first round lowers from 24/5 to 100/21.

    This is erratum 1. Four vertices matter, at 0, 10, 15 and 16 along the path. The others are too
    light to matter, and are spread so that B begins at 12 and has its centroid at 14.
    """
    _require(n, 17)
    size = -(-n // 4)  # of B
    stretches = [(10, n - size - 2), (2, 2), (2, (size - 1) // 2), (1, size // 2 - 1), (1, 1)]
    lengths = [Fraction(span, edges) for span, edges in stretches for _ in range(edges)]
    weights: dict[int, Rational] = {vertex: Fraction(1, vertex + 4) for vertex in range(1, n)}
    weights |= {0: 1, n - size - 2: 1, n - 2: 20, n - 1: 4}
    edges = [(vertex, vertex + 1, length) for vertex, length in enumerate(lengths)]
    return Instance(Tree.from_edges(edges, weights), k=2)


def unit_star(n: int) -> Instance:
    """Return a star of `n` ≥ 5 vertices whose radius the first round lowers from 1 to 1/2.

    This is erratum 2, and it depends on neither the root, the pairing nor the choice of X.
    """
    _require(n, 5)
    return Instance(Tree.from_edges([(0, leaf, 1) for leaf in range(1, n)]), k=1)


def _require(n: int, least: int) -> None:
    if not isinstance(n, int) or n < least:
        raise InputError(f"n must be a whole number, {least} or more, not {quote(n)}")
