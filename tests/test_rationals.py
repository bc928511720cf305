from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from kcenter_exact import InputError
from kcenter_exact.core.rationals import decimal_text, exact, fraction_text


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("3/2", Fraction(3, 2)),
        (" +6/3 ", 2),
        (".5", Fraction(1, 2)),
        ("5.", 5),
        ("1e-3", Fraction(1, 1000)),
        ("1.25E+1", Fraction(25, 2)),
        ("-0.0", 0),
        (0.1, Fraction(1, 10)),
        (1e22, 10**22),
        (
            Decimal("0.12345678901234567890123456789012"),
            Fraction("0.12345678901234567890123456789012"),
        ),
        (sympy.Rational(2, 7), Fraction(2, 7)),
        (sympy.Integer(3), 3),
        (sympy.Float("0.1"), Fraction(1, 10)),
        (sympy.Float(0.1 + 0.2), Fraction("0.30000000000000004")),
        (sympy.Float("1e-400"), Fraction(1, 10**400)),
        (sympy.Float("1.2345678e-320"), Fraction("1.2345678e-320")),
        (sympy.Float("1e400", 15), 10**400),
        (sympy.QQ(1, 3), Fraction(1, 3)),
        (sympy.ZZ(3), 3),
        (np.int64(2**62), 2**62),
        (np.float32(0.1), Fraction(1, 10)),
        (np.float64(0.1), Fraction(1, 10)),
    ],
)
def test_numbers_are_read_exactly(value, expected):
    assert exact(value) == expected
    assert type(exact(value)) is type(expected)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        *[(value, "negative") for value in (-1, "-1/2", -0.5, Fraction(-1, 3))],
        *[(value, "finite") for value in ("", ".", "e5", "1,5", "1_0", "٣", "1/2/3", "1.5/2")],
        *[(value, "finite") for value in (float("nan"), float("inf"), Decimal("Infinity"))],
        *[(value, "number") for value in (None, True, [1], 1j, sympy.oo, sympy.sqrt(2))],
        ("1/0", "divides by zero"),
        ("1e999999999", "exponent"),
        pytest.param("1" * 100_001, "digits", id="too long"),
        pytest.param(-(10**5000), "negative", id="long and negative"),
    ],
)
def test_bad_numbers_are_refused_with_their_cause(value, cause):
    with pytest.raises(InputError, match=cause):
        exact(value)


@given(st.fractions(min_value=0), st.sampled_from([0, 1, 6000]))
def test_fractions_of_any_length_read_back(number, power):
    number *= Fraction(7, 11) ** power * 13**power
    assert exact(fraction_text(number)) == number


def test_decimals_of_huge_numbers_do_not_overflow():
    assert decimal_text(Fraction(10**5000, 3), 3) == "3.33e+4999"
