"""Numbers with units: in their cells, in a column of their own, or in the title."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from math import lcm

from kcenter_exact.core.columns import Column
from kcenter_exact.core.display import listing
from kcenter_exact.core.rationals import ratio
from kcenter_exact.errors import InputError, printable, quote
from kcenter_exact.formats.shared.selecting import Records
from kcenter_exact.formats.shared.settings import Settings
from kcenter_exact.formats.shared.titles import LENGTH, WEIGHT, looks_numeric, plain

_SIZES = {  # in metres and in watts; the foot and the mile are the international ones
    "length": {
        "um μm micrometre micrometer micron": "0.000001",
        "mm millimetre millimeter": "0.001",
        "cm centimetre centimeter": "0.01",
        "m metre meter": "1",
        "km kilometre kilometer": "1000",
        "in inch inches": "0.0254",
        "ft foot feet": "0.3048",
        "yd yard": "0.9144",
        "kft": "304.8",
        "mi mile": "1609.344",
        "nmi": "1852",
    },
    "weight": {"w": "1", "kw": "1e3", "mw": "1e6", "gw": "1e9"},
}
_UNITS = {
    role: {
        name + plural: Fraction(size)
        for names, size in sizes.items()
        for name in names.split()
        for plural in ("", "s" * (len(name) > 3 or name in ("km", "yd")))
    }
    for role, sizes in _SIZES.items()
}
_NO_UNIT = ("", "none", "na", "nan", "null")
_UNIT_TITLE = re.compile(r"(length|len|distance|dist)?(units?|uom)(of)?(length|measure(ment)?)?")
_OTHER_SIZE = re.compile(r"diam|^dia$|^dn$|width|height|depth|thick|size|radius|elev|gauge")
_SMALL = {name for name, size in _UNITS["length"].items() if 10 * size < 1}
_ALSO_WORDS = {"in", "mi", *_NO_UNIT}  # a direction, and two American states
_MEASURE = re.compile(r"(.*[0-9.])\s*+([A-Za-z]++)\.?")
_LETTER = re.compile("[A-DF-Za-df-z]")


def looks_measured(cell: str) -> bool:
    """Say whether a cell is a number, with or without a unit."""
    match = _MEASURE.fullmatch(cell)
    return looks_numeric(match[1] if match and _role_of(match[2]) else cell)


def gives_units(title: str, values: Iterable[str]) -> bool:
    """Say whether a column holds nothing but units, or is called so."""
    names = {plain(value) for value in set(values)}.difference(_NO_UNIT)
    return bool(_UNIT_TITLE.fullmatch(plain(title)) or (names and all(map(_role_of, names))))


def wanted_units(settings: Settings) -> dict[str, str]:
    """Return the unit that `--unit` names for "length", and the one for "weight"."""
    wanted: dict[str, str] = {}
    for name in [] if settings.unit is None else map(str.strip, str(settings.unit).split(",")):
        if not (role := _role_of(name)) or role in wanted:
            lengths = ", ".join(names.split()[0] for names in _SIZES["length"])
            raise InputError(
                f"--unit takes one of {lengths} for lengths, and one of W, kW, MW, GW for "
                f"weights, not {quote(settings.unit)}"
            )
        wanted[role] = name
    return wanted


def unit_column(records: Records, number: int, role: str) -> int | None:
    """Return the column with the units of the numbers: the next one, or else one called so."""
    for column in sorted(records.columns, key=lambda column: column != number + 1):
        cells, own = records.columns[column], records.title(column)
        if _may_serve(records, column, number, role) and gives_units(own, cells[:1000]):
            words = set(map(plain, set(cells)))
            is_plain = not own or _UNIT_TITLE.fullmatch(plain(own)) or words - _ALSO_WORDS
            if is_plain and gives_units(own, words) and words & _UNITS[role].keys():
                return column
    return None


def _may_serve(records: Records, column: int, number: int, role: str) -> bool:
    """Going by the titles, could a column's units be those of the numbers, and of no others?"""
    title, own = records.title(number), plain(records.title(column))
    is_called_so, needs_units = _UNIT_TITLE.fullmatch(own), not _in_title(title, role)
    if column == number + 1:
        return bool(is_called_so or (needs_units and not _OTHER_SIZE.search(own)))
    is_usual = role == "weight" or LENGTH.search(plain(title)) or WEIGHT.fullmatch(plain(title))
    is_small = not _SMALL.isdisjoint(map(plain, records.columns[column][:1000]))
    is_taken = column and is_small and _OTHER_SIZE.search(plain(records.title(column - 1)))
    return bool(is_called_so and is_usual and needs_units and (LENGTH.search(own) or not is_taken))


def in_one_unit(
    records: Records,
    number: int,
    role: str,
    settings: Settings,
    read: Callable[[Sequence[str]], Column],
    describe: Callable[[int], str],
) -> Column:
    """Read the lengths or weights in a column with `read`, and convert them as `--unit` says.

    Raises `InputError` if their units differ and it says nothing.
    """
    known, wanted = _UNITS[role], wanted_units(settings).get(role)
    cells, own = _split_off_units(records.columns[number], known)
    column, usual = unit_column(records, number, role), _in_title(records.title(number), role)
    units = own if column is None else records.columns[column]
    if own and column is not None:
        units = [first or second for first, second in zip(own, units, strict=True)]
    names = {unit: usual if plain(unit) in _NO_UNIT else plain(unit) for unit in {*units} or {""}}
    stated = sorted(set(names.values()) - {""})
    numbers = read(cells)
    if wanted is None and len({known.get(name, name) for name in stated}) > 1:
        raise InputError(
            f"the {role}s are in different units ({listing(stated, quote)}): name the one to "
            "convert them to with --unit"
        )
    unclear = {unit for unit, name in names.items() if name not in known}
    if stated and unclear and (wanted or own):
        row = next(row for row, unit in enumerate(units) if unit in unclear)
        cause = f"the unit {quote(units[row])} is unknown" if units[row] else "it has no unit"
        raise InputError(f"{describe(row)}: {cause}, though others are in {listing(stated, quote)}")
    if not stated:
        _note_other_units(records, number, role, settings)
    elif unclear:
        settings.notes.append(f"the {role}s without a unit are read as {printable(stated[0])}")
    if wanted is None or not stated:
        return numbers
    settings.account.converted.add(role)
    factors = {unit: known[name] / known[plain(wanted)] for unit, name in names.items()}
    return _scaled(numbers, units or [""] * len(cells), factors)


def source_of(records: Records, number: int, role: str, settings: Settings) -> str:
    """Say where the lengths or weights came from."""
    unit = f" in {wanted_units(settings)[role]}" if role in settings.account.converted else ""
    return f"{role}s{unit} from {records.called(number)}"


def _note_other_units(records: Records, number: int, role: str, settings: Settings) -> None:
    """Mixed units that are unknown, or stand elsewhere, may or may not be those of the numbers."""
    for column, cells in records.columns.items():
        title = records.title(column)
        is_suspect = _UNIT_TITLE.fullmatch(plain(title)) or column == number + 1
        if not (is_suspect and gives_units(title, cells)):
            continue
        names = sorted(set(map(plain, set(cells))).difference(_NO_UNIT))
        is_mixed = len({_UNITS[role].get(name, name) for name in names}) > 1
        if is_mixed and not any(map(looks_numeric, names)):  # as a count of dwelling units is
            advice = "convert the numbers first"
            if _UNITS[role].keys() >= {*names}:
                advice = f"put them right after the {role}s, with the title 'unit', and say --unit"
            settings.notes.append(
                f"the mixed units in {records.called(column)} ({listing(names, quote)}) are not "
                f"taken for those of the {role}s: if they are, {advice}"
            )


def _role_of(name: str) -> str:
    return next((role for role, units in _UNITS.items() if plain(name) in units), "")


def _in_title(title: str, role: str) -> str:
    """Return the unit with which a title ends: "length_km", "Length (km)", "LENGTHKM" or "km"."""
    words = re.findall("[a-z]+", title.casefold())
    if len(words) > 1 and words[-2] == "per":
        return ""
    last = re.sub("^.*(length|len|distance|dist)(in(?=.))?", "", "".join(words[-1:]))
    return last if last in _UNITS[role] and last != "w" else ""


def _split_off_units(
    cells: Sequence[str], known: Mapping[str, Fraction]
) -> tuple[Sequence[str], Sequence[str]]:
    """Split cells such as "500 m" into numbers and units, which are () if no cell has one."""
    if not _LETTER.search("".join(cells)):
        return cells, ()
    numbers, units = list(cells), [""] * len(cells)
    for row, match in enumerate(map(_MEASURE.fullmatch, cells)):
        if match and plain(match[2]) in known:
            numbers[row], units[row] = match.groups()
    return numbers, units if any(units) else ()


def _scaled(numbers: Column, units: Sequence[str], factors: Mapping[str, Fraction]) -> Column:
    common = lcm(*(factor.denominator for factor in factors.values()))
    whole = {unit: int(factor * common) for unit, factor in factors.items()}
    pairs = zip(numbers.values, units, strict=True)
    values = tuple(ratio(x.numerator * whole[unit], x.denominator) for x, unit in pairs)
    return Column(values, numbers.unit * common)
