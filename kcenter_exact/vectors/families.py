"""The families of instances. Each adjusts a random draft to bring out one kind of fault."""

from collections.abc import Callable
from fractions import Fraction
from math import isqrt
from typing import Literal, NamedTuple

from kcenter_exact.contest import Profile
from kcenter_exact.vectors.drawing import Draft
from kcenter_exact.vectors.fitting import sizes


class Family(NamedTuple):
    """`since` is the first generator that has the family."""

    flag: str
    meaning: str
    adjust: Callable[[Draft], None]
    size: Literal["tiny", "any", "roomy", "largest"] = "any"
    applies: Callable[[Profile], bool] = lambda profile: True
    since: int = 1


def _random(draft: Draft) -> None:
    """Leave the draft as it is."""


def _lopsided(draft: Draft) -> None:
    rng, weights, lengths = draft.rng, draft.profile.weight_range, draft.profile.length_range
    draft.shape(rng.pick(["path", "path", "stringy", "bushy"]))
    light, short = weights.clamp(1), lengths.clamp(1)
    draft.weights = draft.each([light, light, light + 1, light + 2])
    draft.lengths = draft.each([short, short, short + 1, short + 2])
    for _ in range(rng.between(0, 3)):
        draft.lengths[rng.between(0, draft.size - 1)] = rng.between(*lengths.part(5, 30 * short))
    for _ in range(rng.between(1, 2)):
        vertex = rng.between(0, draft.size - 1)
        for _ in range(rng.between(2, 4)):
            draft.weights[vertex] = rng.between(*weights.part(4, 30 * light))
            draft.lengths[vertex] = short
            vertex = draft.parents[vertex]
    draft.k = rng.between(1, 3)


def _repeated_values(draft: Draft) -> None:
    draft.weights = draft.each(draft.weights[: draft.rng.between(1, 3)])
    draft.lengths = draft.each(draft.lengths[: draft.rng.between(1, 2)])


def _rival_pairs(draft: Draft) -> None:
    """Make the path 0 - 1 - 2 - 3 of two pairs that need almost the same radius."""
    rng, weights, lengths = draft.rng, draft.profile.weight_range, draft.profile.length_range
    heavy = weights.part(max(1, weights.high * 3 // 4), weights.high)
    a, b, c, d = (rng.between(*heavy) for _ in range(4))
    if rng.one_in(2):  # then the ratio below is within 1 / a² of 1
        a, b, c, d = a, a, heavy.clamp(a - 1), heavy.clamp(a + 1)
    if draft.profile.sites != "anywhere":
        ratio = Fraction(min(a, b), min(c, d))
    else:
        ratio = Fraction(a * b * (c + d), c * d * (a + b))
    longest = max(1, lengths.high // 2)
    near = ratio.limit_denominator(longest)
    scale = max(1, longest // near.denominator)
    first, second = near.denominator * scale, near.numerator * scale
    rest = range(4, draft.size)
    draft.parents = [0, 0, 1, 2, *(rng.between(0, 3) for _ in rest)]
    draft.weights = [a, b, c, d, *(1 for _ in rest)]
    draft.lengths = [0, first, lengths.high, second, *(1 for _ in rest)]
    draft.k, draft.existing = rng.between(2, 3), []  # the larger radius decides, or the smaller


def _equal_weights(draft: Draft) -> None:
    draft.weights = draft.weights[:1] * draft.size


def _zero_weights(draft: Draft) -> None:
    for vertex in draft.some():
        draft.weights[vertex] = 0


def _zero_lengths(draft: Draft) -> None:
    for vertex in draft.some():
        draft.lengths[vertex] = 0


def _few_demands(draft: Draft) -> None:
    demands = set(draft.rng.sample(range(draft.size), draft.rng.between(0, min(4, draft.size))))
    draft.weights = [w if vertex in demands else 0 for vertex, w in enumerate(draft.weights)]
    draft.k = len(demands) + draft.rng.between(-1, 1)


def _fewest_centers(draft: Draft) -> None:
    draft.k = draft.rng.between(0, 1)


def _most_centers(draft: Draft) -> None:
    draft.k = draft.size - draft.rng.between(0, 1)
    draft.existing = []


def _crowded(draft: Draft) -> None:
    most = draft.profile.existing_count.clamp(draft.size)
    draft.existing = draft.rng.sample(range(draft.size), draft.rng.between(1, most))
    draft.k = draft.rng.between(0, 2)


def _remote_existing(draft: Draft) -> None:
    leaf = draft.size - 1
    draft.existing, draft.weights[leaf] = [leaf], 0
    draft.lengths[leaf] = draft.profile.length_range.high


def _extreme_values(draft: Draft) -> None:
    weights, lengths = draft.profile.weight_range, draft.profile.length_range
    draft.weights = draft.each([weights.high, weights.high - 1, weights.clamp(1), weights.high])
    draft.lengths = draft.each([lengths.high, lengths.high - 1, lengths.clamp(1), lengths.high])


def _greatest_radius(draft: Draft) -> None:
    draft.shape("path")
    draft.weights = [draft.profile.weight_range.high] * draft.size
    draft.lengths = [draft.profile.length_range.high] * draft.size
    draft.k, draft.existing = draft.rng.between(0, 1), []


def _deep_path(draft: Draft) -> None:
    draft.shape("path")
    draft.shuffle = False


def _wide_star(draft: Draft) -> None:
    draft.shape("star")


def _spider(draft: Draft) -> None:
    """Make about k legs of equal length."""
    leg = _many_centers(draft)
    draft.parents = [0, *(vertex if vertex % leg else 0 for vertex in range(draft.size - 1))]


def _broom(draft: Draft) -> None:
    """Make a handle of half the vertices, with bristles of one or two edges at its end."""
    bristle, hub = min(2, _many_centers(draft) - 1), draft.size // 2
    rest = range(draft.size - 1)
    draft.parents = [0, *(v if v < hub or (v - hub) % bristle else hub for v in rest)]


def _caterpillar(draft: Draft) -> None:
    """Make a spine of about k vertices, which share the leaves."""
    step = _many_centers(draft)
    rest = range(1, draft.size)
    draft.parents = [0, *(vertex - (vertex % step or step) for vertex in rest)]


def _many_centers(draft: Draft) -> int:
    """Let k be near n / 3, n / 2 and √n in turn, and return n / k. Then values vary too."""
    share = (3, 2, max(2, isqrt(draft.size)))[(draft.turn - 1) % 3]
    draft.k, draft.existing = draft.size // share, []
    if draft.turn <= 3:
        draft.weights = [max(1, draft.weights[0])] * draft.size
        draft.lengths = draft.lengths[:1] * draft.size
    else:
        draft.k += draft.rng.between(-1, 1)
    return share


def _has_existing(profile: Profile) -> bool:
    return profile.existing_count.high > 0


def _has_zero_weights(profile: Profile) -> bool:
    return profile.weight_range.low == 0


FAMILIES = (
    Family("random", "A random shape with random values.", _random),
    Family("tiny", "The fewest vertices allowed, or one more.", _random, "tiny"),
    Family("lopsided", "Small values, a few long edges, tight heavy clusters.", _lopsided, "roomy"),
    Family("repeated-values", "Few distinct weights and lengths, for ties.", _repeated_values),
    Family(
        "rival-pairs",
        "Two pairs of vertices whose radii are equal or very close.",
        _rival_pairs,
        "roomy",
        lambda profile: sizes(profile).high >= 4 and profile.weight_range.high > 0,
    ),
    Family("equal-weights", "All weights are the same.", _equal_weights),
    Family("zero-weights", "Some weights are 0.", _zero_weights, "any", _has_zero_weights),
    Family(
        "zero-lengths",
        "Some lengths are 0.",
        _zero_lengths,
        "roomy",
        lambda profile: profile.length_range.low == 0 and profile.vertices.high > 1,
    ),
    Family("few-demands", "About k weights are not 0.", _few_demands, "any", _has_zero_weights),
    Family("fewest-centers", "k is 0 or 1, or the nearest allowed.", _fewest_centers),
    Family("most-centers", "k is n - 1 or n, or the nearest allowed.", _most_centers),
    Family("crowded", "Existing centers do most of the work.", _crowded, "any", _has_existing),
    Family(
        "remote-existing",
        "An existing center is on a far, light leaf.",
        _remote_existing,
        "any",
        _has_existing,
    ),
    Family("extreme-values", "Values from both ends of the ranges.", _extreme_values),
    Family("greatest-radius", "A path with the largest values.", _greatest_radius, "largest"),
    Family("deep-path", "A path that starts at vertex 1.", _deep_path, "largest"),
    Family("wide-star", "A star.", _wide_star, "largest"),
    Family("large", "A random shape, at times of the largest size.", _random, "largest"),
    Family(
        "spider", "Equal legs, and k near n/3, n/2 or the root of n.", _spider, "largest", since=2
    ),
    Family("broom", "A long handle with bristles, and such a k.", _broom, "largest", since=2),
    Family("caterpillar", "A spine with leaves, and such a k.", _caterpillar, "largest", since=2),
)
