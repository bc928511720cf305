"""The words that are understood in titles of columns, in names of attributes, and in cells."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

Role: TypeAlias = Literal["length", "weight"]

LENGTH = re.compile(
    r"(edge|branch|line)?(length|len|distance|dist)s?"
    r"(in)?([ckm]?m|mi|miles|k?ft|feet|(kilo)?met(er|re)s)?"
)
WEIGHT = re.compile(r"(vertex|node|edge)?weights?|w")
UNIT_TITLE = re.compile(r"(length|len|distance|dist)?(units?|uom)(of)?(length|measure(ment)?)?")

_NOISE = re.compile(r"[(\[][^()\[\]]*[)\]]|[\s_.-]")
_NUMERAL = re.compile(r"[+-]?[.,]?[0-9][0-9.,/'’\s]*+([eE][+-]?[0-9]+)?")


@lru_cache(2**17)
def plain(title: str) -> str:
    """Reduce a title to what matters: "Length (km)" gives "length"."""
    return _NOISE.sub("", title).casefold()


def named(titles: Sequence[str], name: str) -> list[int]:
    """Return the columns with that title, or else those that have it in another case."""
    exactly = [index for index, title in enumerate(titles) if title == name]
    wanted = name.strip().casefold()
    return exactly or [i for i, title in enumerate(titles) if title.strip().casefold() == wanted]


def looks_numeric(cell: str) -> bool:
    return _NUMERAL.fullmatch(cell.strip()) is not None


# Whether an edge is in use

_STATUS_TITLE = re.compile(
    r".*(status|inservice|outofservice)|(is|normally|normal|switch|breaker|line)?"
    r"(state|open|closed|active|enabled|disabled|switch|connected|energi[sz]ed|operational|inuse)"
)
_STATUS_VALUE = re.compile(
    r"(normally)?(open|closed)|off|outofservice|inactive|disabled|disconnected|abandoned"
    r"|decommissioned|planned|proposed"
)
_YES_OR_NO = {"true", "false", "yes", "no", "y", "n"}


def gives_status(title: str, values: Iterable[str]) -> bool:
    """Say whether a column may tell which edges are in use, if only by saying yes or no."""
    words = set(map(plain, set(values)))
    return surely_gives_status(title, words) or bool(words and words <= _YES_OR_NO)


def surely_gives_status(title: str, values: Iterable[str]) -> bool:
    by_value = (_STATUS_VALUE.fullmatch(plain(value)) for value in values)
    return bool(_STATUS_TITLE.fullmatch(plain(title))) or any(by_value)


# Units


class Unit(NamedTuple):
    """A unit, with its size in metres or in watts."""

    symbol: str
    role: Role
    size: Fraction


_SPELLINGS: dict[Role, dict[str, str]] = {  # the foot and the mile are the international ones
    "length": {
        "um, μm, micrometre, micrometer, micron": "0.000001",
        "mm, millimetre, millimeter": "0.001",
        "cm, centimetre, centimeter": "0.01",
        "m, metre, meter": "1",
        "km, kms, kilometre, kilometer": "1000",
        "in, inch, inches": "0.0254",
        "ft, foot, feet": "0.3048",
        "yd, yds, yard": "0.9144",
        "kft": "304.8",
        "mi, mile, statute mile": "1609.344",
        "nmi, nautical mile": "1852",
    },
    "weight": {
        "mW, milliwatt": "1e-3",
        "W, watt": "1",
        "kW, kilowatt": "1e3",
        "MW, megawatt": "1e6",
        "GW, gigawatt": "1e9",
    },
}
UNITS = {
    name + plural: Unit(names.split(", ")[0], role, Fraction(size))
    for role, sizes in _SPELLINGS.items()
    for names, size in sizes.items()
    for name in names.split(", ")
    for plural in ("", "s" * (len(name) > 3))
}
_IN_ANY_CASE = {name.casefold(): unit for name, unit in UNITS.items()}
_BY_CASE = {"mW": UNITS["mW"], "mw": None, "Mm": None, "mM": None}  # m is milli, and M is mega
ALSO_WORDS = {"in", "mi"}  # a direction, and two American states
_NO_UNIT = ("", "none", "na", "n/a", "nan", "null", "-")
_UNIT_OF = re.compile(r"(.+?)(?:units?|uom)|(?:units?|uom)of(.+)")
_MEASURE = re.compile(r"(.*[0-9.])\s*+([^\W\d_]++(?: [^\W\d_]++)?\.?)")

# A title gives a unit only after one of these words, so "nautical_miles" does not give miles.
_DESCRIPTIONS = (
    "length|len|distance|dist|weight|load|demand|power|capacity|p|pd|w|l|d|in|total|peak|max|avg"
    "|mean|edge|branch|line|segment|seg|section|span|link|arc|reach|pipe|cable|road|route|track"
    "|river|stream|path|shape|geodesic|euclidean|2d|3d|parent|offset"
)
_BEFORE_A_UNIT = re.compile(
    rf"(?i)(?:.*[\W_])?(?:{_DESCRIPTIONS})s?[\W_]++|.*(?:length|len|distance|dist)(?:in)??|"
)
_IN_BRACKETS = re.compile(r"(?i)[(\[]\s*+(?:in\s++)?([^()\[\]]*+)[)\]]")
_SCALED = re.compile(r"(?i)10|\de\d|hundred|thousand|million|nautical|survey|(?<![a-z])per\b|per_")


def _bare(text: str) -> str:
    if brackets := _IN_BRACKETS.fullmatch(text := text.strip()):
        text = brackets[1].strip()
    return text.removesuffix(".").replace("_", " ")


def unit_called(text: str) -> Unit | None:
    """Return the unit that the whole of a text names, if there is one.

    >>> unit_called("Metres").symbol, unit_called("mW").size, unit_called("1000 ft")
    ('m', Fraction(1, 1000), None)
    """
    name = _bare(text)
    return _BY_CASE[name] if name in _BY_CASE else _IN_ANY_CASE.get(name.casefold())


def names_no_unit(text: str) -> bool:
    return _bare(text).casefold() in _NO_UNIT


def looks_like_unit(text: str) -> bool:
    """Say whether a text is a unit, or would be one in another case."""
    return _bare(text).casefold() in _IN_ANY_CASE


def split_unit(cell: str) -> tuple[str, str]:
    """Split a cell such as "500 m" into its number and its unit, which may be empty."""
    match = _MEASURE.fullmatch(cell)
    return (match[1], match[2]) if match and looks_like_unit(match[2]) else (cell, "")


def looks_measured(cell: str) -> bool:
    """Say whether a cell is a number, with or without a unit."""
    return looks_numeric(split_unit(cell)[0])


def gives_units(title: str, values: Iterable[str]) -> bool:
    """Say whether a column is called one of units, holds only units, or surely holds some."""
    names = [value for value in set(values) if not names_no_unit(value)]
    known = list(filter(looks_like_unit, names))
    is_sure = any(name != name.upper() and plain(name) not in ALSO_WORDS for name in known)
    is_most = len(known) == len(names) > 0 or (is_sure and len(names) <= len(known) + 3)
    return is_most or bool(UNIT_TITLE.fullmatch(plain(title)))


def unit_subject(title: str) -> str | None:
    """Return what a column has the units of, if its title says: "Load unit" gives "load"."""
    match = _UNIT_OF.fullmatch(plain(title))
    return match and (match[1] or match[2])


def may_give_units(title: str, values: Iterable[str] = ()) -> bool:
    """Say whether a column gives units, or is called the units of something."""
    return gives_units(title, values) or unit_subject(title) is not None


def is_measure(title: str, name: str) -> bool:
    """Say whether a title is a name with a unit, as "Offset (m)" and "offset_km" are."""
    before, rest = title[: len(name)].casefold(), title[len(name) :]
    has_unit = _IN_BRACKETS.fullmatch(rest.strip()) or (rest[:1] in "_ " and unit_called(rest[1:]))
    return before == name.casefold() and bool(has_unit)


def unit_in_title(title: str) -> Unit | None:
    """Return the unit of a title, unless it has none, or has words that could change its meaning.

    >>> [unit_in_title(title).symbol for title in ("Length (ft)", "length_km", "LENGTHKM", "p_mw")]
    ['ft', 'km', 'km', 'MW']
    >>> unit_in_title("length (1000 ft)"), unit_in_title("ohm_per_km"), unit_in_title("sea_miles")
    (None, None, None)
    """
    title = title.strip()
    if len(title) > 200 or title.casefold() == "w":
        return None
    if title.islower() and title.endswith("_mw"):  # as pandapower writes megawatts
        title = title.removesuffix("mw") + "MW"
    starts = [brackets.start() for brackets in _IN_BRACKETS.finditer(title)]
    if len(starts) > 1 or (starts and not title.endswith((")", "]"))):
        return None
    for start in starts or range(len(title)):
        before, unit = title[:start], unit_called(title[start:])
        if unit and (starts or _BEFORE_A_UNIT.fullmatch(before)) and not _SCALED.search(before):
            return unit
    return None
