"""Exact numbers: reading them from anything, and writing them at any length."""

import numbers
import re
from decimal import Context, Decimal
from fractions import Fraction
from operator import index
from typing import SupportsFloat, TypeAlias

from kcenter_exact.errors import InputError, quote

Rational: TypeAlias = int | Fraction
"""An exact number. Whole ones stay `int`, which is smaller and much quicker."""

Number: TypeAlias = str | SupportsFloat
"""What a user may pass for a number."""

MAX_DIGITS = 100_000
MAX_EXPONENT = 10_000

_NUMBER = re.compile(
    r"(?P<sign>[+-]?)(?=\.?[0-9])(?P<whole>[0-9]*+)"
    r"(?:/(?P<denominator>[0-9]++)|(?:\.(?P<decimals>[0-9]*+))?(?:[eE](?P<exponent>[+-]?[0-9]++))?)"
)


def exact(value: object) -> Rational:
    """Return a length, weight or radius exactly. A float means its shortest decimal.

    Raises `InputError` for NaN, an infinity, a negative value or something that is no number.

    >>> exact("3/2"), exact(0.1), exact("1e3")
    (Fraction(3, 2), Fraction(1, 10), 1000)
    """
    number = value if type(value) is int else signed(value)
    if number.numerator < 0:
        raise InputError(f"{quote(value)} is negative")
    return number


def signed(value: object) -> Rational:
    """Like `exact`, but negative values pass."""
    if isinstance(value, str):
        return _parse(value)
    # Not every library registers its rationals with `numbers`.
    if hasattr(value, "numerator") and hasattr(value, "denominator") and type(value) is not bool:
        return ratio(index(value.numerator), index(value.denominator))
    if isinstance(value, numbers.Number):
        # `str` drops digits of a SymPy Float that holds a double. One such as 1e-400 holds none.
        if getattr(value, "_prec", None) == 53 and isinstance(value, SupportsFloat):
            double: object = float(value)
            value = double if value == double else value
        return _parse(str(value))
    raise InputError(f"{quote(value)} is not a rational number")


def fraction_text(number: Rational) -> str:
    """Write a number in lowest terms, even past the 4,300 digits at which `str` gives up."""
    numerator = str(Decimal(number.numerator))
    return numerator if number.denominator == 1 else f"{numerator}/{Decimal(number.denominator)}"


def decimal_text(number: Rational, digits: int = 12) -> str:
    """Write a number for the eye, rounded to so many significant digits.

    >>> decimal_text(Fraction(100, 21), 4)
    '4.762'
    """
    return f"{Context(prec=digits).divide(number.numerator, number.denominator):g}"


def _parse(text: str) -> Rational:
    if len(text) < 20 and text.isascii() and text.isdigit():
        return int(text)
    match = _NUMBER.fullmatch(text.strip())
    if match is None:
        raise InputError(f"{quote(text)} is not a finite number such as 3, 0.25, 1e-3 or 3/2")
    sign, whole, denominator, decimals, exponent = match.groups("")
    numerator = _integer(whole + decimals) * (-1 if sign == "-" else 1)
    if denominator:
        if not denominator.strip("0"):
            raise InputError(f"{quote(text)} divides by zero")
        return ratio(numerator, _integer(denominator))
    power = _integer(exponent) if exponent else 0
    if abs(power) > MAX_EXPONENT:
        raise InputError(f"{quote(text)} has an exponent beyond the limit of ±{MAX_EXPONENT:,}")
    power -= len(decimals)
    return ratio(numerator * 10 ** max(power, 0), 10 ** max(-power, 0))


def _integer(digits: str) -> int:
    if len(digits) > MAX_DIGITS:
        raise InputError(f"{quote(digits)} is longer than the limit of {MAX_DIGITS:,} digits")
    return int(digits) if len(digits) < 600 else int(Decimal(digits))


def ratio(numerator: int, denominator: int) -> Rational:
    """Divide exactly, and return an `int` if the result is whole."""
    whole, remainder = divmod(numerator, denominator)
    return Fraction(numerator, denominator) if remainder else whole
