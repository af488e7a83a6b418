"""Python's numbers as exact text for the library's reader.

Floats and long integers are written in hexadecimal, which takes linear time at any length. A huge
exponent stays an exponent, so that the reader's limits refuse it before anything is multiplied out.
"""

import math
import numbers
import operator
import sys
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.linalg import LinAlgError
from numpy.typing import NDArray

# Every whole number up to this size is a float.
EXACT = 2**53


def text_of(number: Any) -> str:
    """Raises `LinAlgError` for NaN or infinity, and `ValueError` for what is no number."""
    if isinstance(number, float):
        return number.hex() if math.isfinite(number) else _not_finite(number)
    if isinstance(number, (int, np.bool_)):
        return _whole(int(number))
    if isinstance(number, str):
        return _bracketed(number)
    if is_sympy(number):
        from ._sympy import text_of_constant

        return text_of_constant(number)
    if isinstance(number, np.timedelta64):
        raise ValueError("a timedelta64 is not a number")
    if isinstance(number, numbers.Integral):
        return _whole(operator.index(number))
    if isinstance(number, numbers.Rational):
        return of_ratio(number.numerator, number.denominator)
    if isinstance(number, Decimal):
        return _of_decimal(number)
    if is_complex(number):
        return f"{text_of(number.real)} + ({text_of(number.imag)})*i"
    if hasattr(number, "_mpf_"):
        return of_mpf(number)
    if hasattr(number, "as_integer_ratio"):
        try:
            return of_ratio(*number.as_integer_ratio())
        except (OverflowError, ValueError):
            return _not_finite(number)
    if isinstance(number, np.ndarray) and number.ndim == 0:
        return text_of(number[()])
    if isinstance(number, (list, tuple, np.ndarray)):
        raise ValueError("a list stands where a number should; all rows must have one length")
    raise ValueError(f"a {type(number).__name__} is not a number")


def text_of_array(array: NDArray[Any]) -> str:
    """As a list, or a list of lists."""
    if array.ndim > 1:
        return f"[{', '.join(map(text_of_array, array))}]"
    # `tolist` is the quicker, but would round a long double.
    entries = array if array.dtype.char in "gG" else array.tolist()
    return f"[{', '.join(map(text_of, entries))}]"


def of_ratio(numerator: Any, denominator: Any) -> str:
    above = _whole(int(numerator))
    return above if denominator == 1 else f"{above}/{_whole(int(denominator))}"


def of_mpf(number: Any) -> str:
    """For a real number of mpmath's, or a `Float` of SymPy's."""
    is_negative, mantissa, exponent, _ = number._mpf_
    if not mantissa and exponent:
        return _not_finite(number)
    return f"{'-' if is_negative else ''}{int(mantissa):#x}p{int(exponent)}"


def is_complex(number: Any) -> bool:
    """Whether its type is a complex one, whatever its value."""
    is_real = isinstance(number, numbers.Real)
    return isinstance(number, numbers.Complex) and not is_real or hasattr(number, "_mpc_")


def is_sympy(value: Any) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def as_array(values: Any) -> NDArray[Any]:
    """An array in which each number keeps its exact value. An array is not copied."""
    masked = sys.modules.get("numpy.ma")
    if masked is not None and masked.is_masked(values):
        raise ValueError("the array has masked entries; fill them first")
    if isinstance(values, (bytes, bytearray)):
        raise ValueError("bytes are not a polynomial; decode them, or give a pathlib.Path")
    try:
        array = np.asarray(values)
    except ValueError:
        raise ValueError("the rows of the input differ in length") from None
    except TypeError as error:
        raise ValueError(f"the input is not an array of numbers: {error}") from None
    if not isinstance(values, np.ndarray):
        # Beside a float, NumPy rounds a long integer; beside a text, it prints a float.
        kind = array.dtype.kind
        if kind in "US" or kind in "fc" and _has_long_integer(values, array):
            array = np.array(values, dtype=object)
    if array.dtype.kind not in "biufcOUT":
        raise ValueError(f"an array of {array.dtype} does not hold numbers")
    return array


def _has_long_integer(values: Any, array: NDArray[Any]) -> bool:
    if not isinstance(values, (list, tuple)) or array.dtype.char not in "dD":
        return False
    is_long = abs(array.real) >= EXACT
    if not is_long.any():
        return False
    entries = np.array(values, dtype=object)[is_long]
    return not all(isinstance(entry, (float, complex)) for entry in entries)


def _whole(number: int) -> str:
    # Without the exponent, 0x1f in an expression would be a product.
    return str(number) if abs(number) <= EXACT else f"{number:#x}p0"


def _of_decimal(number: Decimal) -> str:
    is_negative, digits, exponent = number.as_tuple()
    if not number.is_finite():
        return _not_finite(number)
    if number.is_zero():
        return "0"
    return f"{'-' if is_negative else ''}{''.join(map(str, digits))}e{exponent}"


def _bracketed(text: str) -> str:
    """A formula as one factor, which no comma or bracket in it can end."""
    depth = 0
    text.encode()
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if depth < 0 or depth == 0 and character in ",;" or character in "\n\r#":
            break
    else:
        if depth == 0 and text.strip():
            return f"1*({text})"
    raise ValueError(f"{text!r} is not one number")


def _not_finite(number: object) -> str:
    raise LinAlgError(f"{number} is not a finite number")
