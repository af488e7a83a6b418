"""Python's numbers as exact literals for the library's reader.

Floats and long integers are written in hexadecimal, which takes linear time at any length. A huge
exponent stays an exponent, so that the reader's limits refuse it before anything is multiplied out.
No literal has a name in it that `let` could give another value.
"""

import math
import numbers
import operator
from decimal import Decimal
from typing import Any, NoReturn

import numpy as np
from numpy.linalg import LinAlgError

# Every whole number up to this size is a float.
EXACT = 2**53


def literal(number: Any) -> str:
    """Raises `LinAlgError` for NaN or infinity, and `ValueError` for what is no number."""
    if isinstance(number, float):
        return number.hex() if math.isfinite(number) else not_finite(number)
    if isinstance(number, (int, np.bool_)):
        return _whole(int(number))
    if isinstance(number, np.timedelta64):
        raise ValueError("a timedelta64 is not a number")
    if isinstance(number, numbers.Integral):
        return _whole(operator.index(number))
    if isinstance(number, numbers.Rational):
        return _ratio(number.numerator, number.denominator)
    if isinstance(number, Decimal):
        return _decimal(number)
    if is_complex(number):
        return f"complex({literal(number.real)}, {literal(number.imag)})"
    if hasattr(number, "_mpf_"):
        return _mpf(number)
    if hasattr(number, "as_integer_ratio"):
        try:
            return _ratio(*number.as_integer_ratio())
        except (OverflowError, ValueError):
            not_finite(number)
    if isinstance(number, np.ndarray) and number.ndim == 0:
        return literal(number[()])
    if isinstance(number, (list, tuple, np.ndarray)):
        raise ValueError("a list stands where a number should; all rows must have one length")
    raise ValueError(f"a {type(number).__name__} is not a number")


def is_complex(number: Any) -> bool:
    """Whether its type is a complex one, whatever its value."""
    is_real = isinstance(number, numbers.Real)
    return isinstance(number, numbers.Complex) and not is_real or hasattr(number, "_mpc_")


def not_finite(number: object) -> NoReturn:
    raise LinAlgError(f"{number} is not a finite number")


def _whole(number: int) -> str:
    # Without the exponent, 0x1f in an expression would be a product.
    return str(number) if abs(number) <= EXACT else f"{number:#x}p0"


def _ratio(numerator: Any, denominator: Any) -> str:
    above = _whole(int(numerator))
    return above if denominator == 1 else f"{above}/{_whole(int(denominator))}"


def _mpf(number: Any) -> str:
    """For a real number of mpmath's, or a `Float` of SymPy's."""
    is_negative, mantissa, exponent, _ = number._mpf_
    if not mantissa and exponent:
        not_finite(number)
    return f"{'-' if is_negative else ''}{int(mantissa):#x}p{int(exponent)}"


def _decimal(number: Decimal) -> str:
    is_negative, digits, exponent = number.as_tuple()
    if not number.is_finite():
        not_finite(number)
    if number.is_zero():
        return "0"
    return f"{'-' if is_negative else ''}{''.join(map(str, digits))}e{exponent}"
