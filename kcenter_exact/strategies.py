"""Hypothesis strategies that draw from the same families as the test vectors.

They need Hypothesis, which is the extra `hypothesis`.
"""

from kcenter_exact.contest import Profile, profile_or_default
from kcenter_exact.core.model import Instance
from kcenter_exact.core.tree import Tree
from kcenter_exact.vectors import Plan, Rng, sizes

try:
    from hypothesis import reject
    from hypothesis import strategies as st
except ImportError as error:
    error.add_note("Install it with: pip install hypothesis")
    raise

__all__ = ["instances", "trees"]

_MOST_SPARE_VERTICES = 60  # Hypothesis gives up on an example of a few thousand choices


def instances(profile: Profile | None = None) -> st.SearchStrategy[Instance]:
    """Draw instances within a `profile`, on the vertices 1 to n. They shrink within it too.

    Trees have at most 60 vertices more than the profile's fewest. `Profile(sites="listed")` draws
    the sites too. Where the profile asks for a cover, `k` is None.

    >>> from hypothesis import given
    >>> @given(instances(Profile(vertices="3..9", centers=2)))
    ... def test_there_is_room(instance):
    ...     assert instance.k < len(instance.tree)
    >>> test_there_is_room()
    """
    return _instances(Plan(0, profile_or_default(profile)))


def trees(profile: Profile | None = None) -> st.SearchStrategy[Tree]:
    """Draw the trees of `instances` for a `profile`."""
    return instances(profile).map(lambda instance: instance.tree)


@st.composite
def _instances(draw: st.DrawFn, plan: Plan) -> Instance:
    rng = Rng(lambda low, high: draw(st.integers(low, high)))
    allowed = sizes(plan.profile)
    family = rng.pick(plan.families)
    least = allowed.clamp(4 if family.size == "roomy" else 1)
    spare = 1 if family.size == "tiny" else rng.pick([7, 7, 7, 20, 20, _MOST_SPARE_VERTICES])
    size = rng.between(*allowed.part(least, allowed.low + spare))
    case = plan.draw(rng, family, size, turn=rng.between(1, 6))
    return case.instance() if case else reject()
