"""Lists, tables and matrices of other packages as arrays, with no number changed."""

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._literals import EXACT


def as_array(values: Any, is_matrix: bool = False) -> NDArray[Any]:
    """An array is not copied. Unless `is_matrix`, a vector of SymPy's or mpmath's is one list."""
    if isinstance(values, (bytes, bytearray)):
        raise ValueError("bytes are not a polynomial; decode them, or give a pathlib.Path")
    if isinstance(getattr(values, "rows", None), int) and hasattr(values, "tolist"):
        table = np.array(values.tolist(), dtype=object).reshape(values.rows, values.cols)
        return table.ravel() if 1 in table.shape and not is_matrix else table
    try:
        array = np.asarray(values)
    except ValueError:
        raise ValueError("the rows of the input differ in length") from None
    except TypeError as error:
        raise ValueError(f"the input is not an array of numbers: {error}") from None
    if "numpy.ma" in sys.modules and _is_masked(values, array.ndim):
        raise ValueError("the array has masked entries; fill them first")
    if not isinstance(values, np.ndarray):
        array = _unchanged(values, array)
    if array.dtype.kind not in "biufcOUT":
        raise ValueError(f"an array of {array.dtype} does not hold numbers")
    return array


def _is_masked(values: Any, depth: int) -> bool:
    if isinstance(values, (list, tuple)):
        return depth > 1 and any(_is_masked(row, depth - 1) for row in values)
    return isinstance(values, np.ma.MaskedArray) and np.ma.is_masked(values)


def _unchanged(values: Any, array: NDArray[Any]) -> NDArray[Any]:
    """Beside a float, NumPy rounds a long integer, and beside a text it prints a float."""
    if array.dtype.kind in "US":
        return np.array(values, dtype=object)
    if array.dtype.char not in "dD" or not (is_long := abs(array.real) >= EXACT).any():
        return array
    # A data frame joins its columns before NumPy sees them.
    objects = np.array(values.astype(object) if hasattr(values, "iloc") else values, dtype=object)
    are_floats = all(isinstance(entry, (float, complex)) for entry in objects[is_long])
    return array if are_floats else objects
