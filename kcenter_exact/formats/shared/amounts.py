"""From cells to exact lengths and weights, with the units that stand in them or beside them."""

import re
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from math import lcm

from kcenter_exact.core.columns import Column, read_column
from kcenter_exact.core.display import listing
from kcenter_exact.core.rationals import Rational, ratio, signed
from kcenter_exact.core.vocabulary import (
    ALSO_WORDS,
    LENGTH,
    UNIT_TITLE,
    WEIGHT,
    Role,
    Unit,
    gives_units,
    looks_like_unit,
    looks_numeric,
    names_no_unit,
    plain,
    split_unit,
    unit_called,
    unit_in_title,
    unit_subject,
)
from kcenter_exact.errors import InputError, Message, Option, message_of, printable, quote
from kcenter_exact.formats.options import ReadOptions
from kcenter_exact.formats.report import ReadReport
from kcenter_exact.formats.shared.records import Records

_OTHER_SIZE = re.compile(r"diam|^dia$|^dn$|width|height|depth|thick|size|radius|elev|gauge")
_LETTER = re.compile("[A-DF-Za-df-z]")
_SAMPLE = 1000


def read_amount(value: object, options: ReadOptions, report: ReadReport) -> Rational:
    """Read one length or weight. The options say what becomes of a negative one."""
    if (number := signed(value)).numerator >= 0:
        return number
    if options.negative != "zero":
        zero = Option("negative", "zero")
        raise InputError(f"{quote(value)} is negative (", zero, " reads it as 0)")
    report.negatives += 1
    return 0


def read_amounts(
    cells: Sequence[str], options: ReadOptions, report: ReadReport, describe: Callable[[int], str]
) -> Column:
    """Read lengths or weights. `describe` says where a bad cell is, given its index."""

    def parse(index: int) -> Rational:
        try:
            return read_amount(cells[index], options, report)
        except InputError as error:
            raise InputError(f"{describe(index)}: ", message_of(error)) from None

    return read_column(cells, parse)


def in_one_unit(
    records: Records,
    number: int,
    role: Role,
    options: ReadOptions,
    report: ReadReport,
    read: Callable[[Sequence[str]], Column],
    describe: Callable[[int], str],
) -> Column:
    """Read the lengths or weights in a column with `read`, and convert them as `unit` says.

    Raises `InputError` if their units differ and it says nothing, or if it meets an unknown one.
    """
    wanted, column = options.wanted_units().get(role), unit_column(records, number, role)
    cells, own = _split_off_units(records.columns[number])
    texts = own if column is None else records.columns[column]
    if own and column is not None:
        texts = [first or second for first, second in zip(own, texts, strict=True)]
    usual = _known(unit_in_title(records.title(number)), role)
    units = {
        t: usual if names_no_unit(t) else _known(unit_called(t), role) for t in {*texts} or {""}
    }
    stated = {text: unit for text, unit in units.items() if unit or not names_no_unit(text)}
    names = sorted({unit.symbol if unit else text for text, unit in stated.items()})
    numbers = read(cells)
    if wanted is None and len(names) > 1:
        mixed = f"the {role}s are in different units ({listing(names, quote)})"
        if not any(stated.values()):
            raise InputError(f"{mixed}, which are unknown: convert the numbers first")
        raise InputError(f"{mixed}: name the one to convert them to with ", Option("unit"))
    if unit := wanted or next(filter(None, stated.values()), None):
        report.units.setdefault(role, unit.symbol)
    if not stated:
        if wanted:
            cause = f"the {role}s in {records.called(number)} have no unit that is known"
            raise InputError(
                Option("unit"), f" has nothing to convert: {cause}{_strangers(records)}"
            )
        _note_other_units(records, number, role, report)
        return numbers
    if None in units.values() and (wanted or own):
        row = next(row for row, text in enumerate(texts) if units[text] is None)
        cause = f"the unit {quote(texts[row])} is unknown for a {role}"
        if names_no_unit(texts[row]):
            cause = f"it has no unit, though others are in {listing(names, quote)}"
        raise InputError(f"{describe(row)}: {cause}")
    if len(stated) < len(units):
        report.note(f"the {role}s without a unit are read as {printable(names[0])}")
    if wanted is None:
        return numbers
    report.converted.add(role)
    factors = {text: unit.size / wanted.size for text, unit in units.items() if unit}
    return _scaled(numbers, texts or [""] * len(cells), factors)


def unit_column(records: Records, number: int, role: Role) -> int | None:
    """Return the column with the units of the numbers: one called so, or the next one."""
    for column, cells in records.columns.items():
        is_its_own = unit_subject(records.title(column)) == plain(records.title(number))
        if is_its_own and not any(map(looks_numeric, set(cells[:_SAMPLE]))):
            return column
    for column in sorted(records.columns, key=lambda column: column != number + 1):
        cells, title = records.columns[column], records.title(column)
        if _may_serve(records, column, number, role) and gives_units(title, cells[:_SAMPLE]):
            texts = {text for text in set(cells) if not names_no_unit(text)}
            are_units = set(map(plain, texts)) - ALSO_WORDS
            if (not title or UNIT_TITLE.fullmatch(plain(title)) or are_units) and (
                gives_units(title, texts) and any(_could_be_of(role, text) for text in texts)
            ):
                return column
    return None


def has_units(records: Records, number: int, role: Role) -> bool:
    """Say whether a unit is stated for the numbers in a column, in any of the usual places."""
    in_cells = _split_off_units(records.columns[number])[1]
    in_column = unit_column(records, number, role) is not None
    return bool(unit_in_title(records.title(number)) or in_column or in_cells)


def with_default(given: Column, cells: Sequence[str], default: Rational) -> Column:
    """Return the numbers that are `given` for the cells, with a `default` for the empty ones."""
    values, scaled = iter(given.values), ratio(default.numerator * given.unit, default.denominator)
    return Column(tuple(next(values) if cell else scaled for cell in cells), given.unit)


def source_of(records: Records, number: int, role: Role, options: ReadOptions) -> str:
    """Say where the lengths or weights came from."""
    wanted = options.wanted_units().get(role)
    return f"{role}s{f' in {wanted.symbol}' if wanted else ''} from {records.called(number)}"


def _known(unit: Unit | None, role: Role) -> Unit | None:
    return unit if unit and unit.role == role else None


def _could_be_of(role: Role, text: str) -> bool:
    """Say whether a text is a unit of lengths, or of weights, when it is put in capitals."""
    return looks_like_unit(text) and _known(unit_called(text.upper()), role) is not None


def _may_serve(records: Records, column: int, number: int, role: Role) -> bool:
    """Going by the titles, could a column's units be those of the numbers, and of no others?"""
    title, own = records.title(number), plain(records.title(column))
    is_called_so, needs_units = UNIT_TITLE.fullmatch(own), not _known(unit_in_title(title), role)
    if column == number + 1:
        return bool(is_called_so or (needs_units and not _OTHER_SIZE.search(own)))
    is_usual = role == "weight" or LENGTH.search(plain(title)) or WEIGHT.fullmatch(plain(title))
    if not (is_called_so and is_usual and needs_units):
        return False
    units = filter(None, map(unit_called, set(records.columns[column][:_SAMPLE])))
    is_small = any(unit.role == "length" and 10 * unit.size < 1 for unit in units)
    is_taken = column and is_small and _OTHER_SIZE.search(plain(records.title(column - 1)))
    return bool(LENGTH.search(own) or not is_taken)


def _strangers(records: Records) -> str:
    """Name the unknown units in the columns that are called so."""
    columns = (
        c for i, c in records.columns.items() if UNIT_TITLE.fullmatch(plain(records.title(i)))
    )
    texts = {text for cells in columns for text in set(cells) if not names_no_unit(text)}
    unknown = sorted(text for text in texts if not unit_called(text))
    return f"; unknown: {listing(unknown, quote)}" if unknown else ""


def _note_other_units(records: Records, number: int, role: Role, report: ReadReport) -> None:
    """Mixed units that are unknown, or stand elsewhere, may or may not be those of the numbers."""
    for column, cells in records.columns.items():
        title = records.title(column)
        is_suspect = UNIT_TITLE.fullmatch(plain(title)) or column == number + 1
        if not (is_suspect and gives_units(title, cells)):
            continue
        names = sorted(text for text in set(cells) if not names_no_unit(text))
        is_mixed = len({unit_called(name) or name for name in names}) > 1
        if is_mixed and not any(map(looks_numeric, names)):  # a number counts dwelling units, say
            advice = Message("convert the numbers first")
            if all(_known(unit_called(name), role) for name in names):
                move = f"put them right after the {role}s, with the title 'unit', and say "
                advice = Message(move, Option("unit"))
            report.note(
                f"the mixed units in {records.called(column)} ({listing(names, quote)}) are not "
                f"taken for those of the {role}s: if they are, ",
                advice,
            )


def _split_off_units(cells: Sequence[str]) -> tuple[Sequence[str], Sequence[str]]:
    """Split cells such as "500 m" into numbers and units, which are () if no cell has one."""
    if not _LETTER.search("".join(cells)):
        return cells, ()
    numbers, units = zip(*map(split_unit, cells), strict=True)
    return (numbers, units) if any(units) else (cells, ())


def _scaled(numbers: Column, units: Sequence[str], factors: Mapping[str, Fraction]) -> Column:
    common = lcm(*(factor.denominator for factor in factors.values()))
    whole = {unit: int(factor * common) for unit, factor in factors.items()}
    pairs = zip(numbers.values, units, strict=True)
    values = tuple(ratio(x.numerator * whole[unit], x.denominator) for x, unit in pairs)
    return Column(values, numbers.unit * common)
