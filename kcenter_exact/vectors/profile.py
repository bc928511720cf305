"""Which instances a program accepts."""

import re
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from kcenter_exact.errors import InputError, quote
from kcenter_exact.model import SITES
from kcenter_exact.rationals import fraction_text
from kcenter_exact.vectors.case import Case, whole

Range: TypeAlias = str | int | tuple[int, int]

RANGES = ("vertices", "centers", "existing_count", "weight_range", "length_range")
MAX_VERTICES = 10**6


class Span(NamedTuple):
    """The integers from `low` to `high`, both included."""

    low: int
    high: int

    def holds(self, *values: int) -> bool:
        return all(self.low <= value <= self.high for value in values)

    def clamp(self, value: int) -> int:
        return max(self.low, min(self.high, value))

    def part(self, low: int, high: int) -> "Span":
        """Return the overlap with `low..high`, or the value nearest to `low` if there is none."""
        return Span(self.clamp(low), self.clamp(max(low, high)))

    def __str__(self) -> str:
        return f"{fraction_text(self.low)}..{fraction_text(self.high)}"


@dataclass(frozen=True, init=False)
class Profile:
    """The instances that a program accepts. No other is generated, not even while shrinking.

    A range is `(low, high)`, `"LO..HI"` or one integer, and includes both ends. `centers` bounds
    k, by default from 0 to the most vertices. k is 0 only beside an existing center, and above
    the number of vertices only if the profile leaves no choice.

    Raises `InputError` for a malformed range, or a profile that no instance fits.

    >>> Profile(sites="vertices", weight_range="0..1", length_range=1).length_range
    Span(low=1, high=1)
    >>> Profile(centers=0)
    Traceback (most recent call last):
    kcenter_exact.errors.InputError: impossible profile: no new center and no existing one
    """

    sites: str
    vertices: Span
    centers: Span
    existing_count: Span
    weight_range: Span
    length_range: Span

    def __init__(
        self,
        *,
        sites: str = "anywhere",
        vertices: Range = (1, 30),
        centers: Range | None = None,
        existing_count: Range = (0, 0),
        weight_range: Range = (0, 20),
        length_range: Range = (0, 20),
    ) -> None:
        if sites not in SITES:
            raise InputError(f"sites must be 'anywhere' or 'vertices', not {quote(sites)}")
        object.__setattr__(self, "sites", sites)
        if centers is None:
            centers = (0, _span("vertices", vertices).high)
        given = (vertices, centers, existing_count, weight_range, length_range)
        for name, value in zip(RANGES, given, strict=True):
            object.__setattr__(self, name, _span(name, value))
        if obstacle := self._obstacle():
            raise InputError(f"impossible profile: {obstacle}")

    def _obstacle(self) -> str | None:
        if self.vertices.low < 1:
            return "a tree has at least 1 vertex"
        if self.vertices.high > MAX_VERTICES:
            return f"generated trees have at most {MAX_VERTICES:,} vertices"
        if self.existing_count.low > self.vertices.high:
            return "more existing centers than vertices"
        if not self.centers.high and not self.existing_count.high:
            return "no new center and no existing one"
        return None


def profile_or_default(profile: object) -> Profile:
    """Check a caller's `profile` argument."""
    if profile is not None and not isinstance(profile, Profile):
        raise InputError(f"expected a Profile, not {quote(profile)}")
    return profile or Profile()


def sizes(profile: Profile) -> Span:
    """Return the numbers of vertices that leave room for the fewest centers of both kinds."""
    least = max(profile.centers.low, profile.existing_count.low)
    return profile.vertices.part(least, profile.vertices.high)


def admits(profile: Profile, case: Case) -> bool:
    """Say whether a program with this profile may be given the case."""
    return (
        case.sites == profile.sites
        and profile.vertices.holds(case.size)
        and profile.centers.holds(case.k)
        and case.k <= max(case.size, profile.centers.low)
        and profile.existing_count.holds(len(case.existing))
        and bool(case.k or case.existing)
        and profile.weight_range.holds(*case.weights)
        and profile.length_range.holds(*case.lengths)
    )


def _span(name: str, value: object) -> Span:
    ends = re.split(r"\.{2,}", value) if isinstance(value, str) else value
    try:
        bounds = [whole(end) for end in (ends if isinstance(ends, list | tuple) else [ends])]
    except InputError:
        bounds = []
    if len(bounds) not in (1, 2) or bounds[0] > bounds[-1]:
        raise InputError(
            f"{name.replace('_', ' ')}: expected LO..HI, whole numbers with 0 ≤ LO ≤ HI, "
            f"not {quote(value)}"
        )
    return Span(bounds[0], bounds[-1])
