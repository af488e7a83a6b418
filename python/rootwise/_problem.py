"""One polynomial in any form, as the library's reader takes it."""

import dataclasses
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy import polynomial
from numpy.typing import NDArray

from ._numbers import as_array, is_sympy, text_of, text_of_array

_SERIES = (
    polynomial.Polynomial,
    polynomial.Chebyshev,
    polynomial.Legendre,
    polynomial.Hermite,
    polynomial.HermiteE,
    polynomial.Laguerre,
)


@dataclasses.dataclass(slots=True)
class Problem:
    """A text or a file, and the command's flags for reading it."""

    text: str = ""
    path: str | None = None
    # Whether the user wrote the text, so that errors may point into it.
    is_users: bool = False
    # Whether the reader's notes are about what the user gave, and not about how it was written out.
    has_notes: bool = False
    # The name of the variable, where the text has another.
    variable: str | None = None
    ascending: bool = False
    poles: bool = False
    matrix: bool = False
    bindings: list[tuple[str, str]] = dataclasses.field(default_factory=list)
    basis: str | None = None
    domain: tuple[str, str] | None = None
    uncertainty: str | None = None


def is_whole(p: Any) -> bool:
    """Whether it is a polynomial in its own right, and not an array of coefficients."""
    if isinstance(p, (str, os.PathLike, np.poly1d, *_SERIES)):
        return True
    return is_sympy(p) and not hasattr(p, "__array__") and not hasattr(p, "__len__")


def coefficients_of(p: Any) -> NDArray[Any] | None:
    """Those of one of NumPy's polynomials."""
    return np.asarray(p.coef) if isinstance(p, (np.poly1d, *_SERIES)) else None


def problem_of(
    p: Any,
    *,
    ascending: bool = False,
    poles: bool = False,
    matrix: bool = False,
    let: Mapping[Any, Any] | None = None,
    basis: str | None = None,
    domain: Any = None,
    uncertainty: Any = None,
) -> Problem:
    """See `rootwise.solve` for the arguments."""
    if not (let is None or isinstance(let, Mapping)):
        raise ValueError("let must map names to their values, as in let={'k': 2}")
    if not (basis is None or isinstance(basis, str)):
        raise ValueError("basis must be a name, such as 'chebyshev'")
    values = {str(name): text_of(value) for name, value in (let or {}).items()}
    problem = Problem(
        ascending=bool(ascending), poles=bool(poles), matrix=bool(matrix), basis=basis
    )
    if domain is not None:
        start, end = pair("domain", domain)
        problem.domain = text_of(start), text_of(end)
    if isinstance(uncertainty, str) and uncertainty.endswith("%"):
        problem.uncertainty = f"{text_of(uncertainty[:-1])}/100"
    elif uncertainty is not None:
        problem.uncertainty = text_of(uncertainty)

    if isinstance(p, (str, os.PathLike)):
        problem.is_users = problem.has_notes = True
        problem.text, problem.path = (p, None) if isinstance(p, str) else ("", os.fsdecode(p))
    elif isinstance(p, np.poly1d):
        problem.text, problem.variable = f"poly1d({text_of_array(p.coeffs)})", p.variable
    elif isinstance(p, _SERIES):
        name = next(kind.__name__ for kind in _SERIES if isinstance(p, kind))
        terms, ends, window = (text_of_array(np.asarray(a)) for a in (p.coef, p.domain, p.window))
        problem.text = f"{name}({terms}, domain={ends}, window={window})"
        problem.variable = getattr(p, "symbol", None)
    elif is_whole(p):
        from ._sympy import text_of_polynomial

        problem.text, problem.variable = text_of_polynomial(p, values)
        problem.has_notes, values = True, {}
    else:
        problem.text = _text_of_numbers(as_array(p), problem.matrix)
    problem.bindings = list(values.items())
    # A lone surrogate cannot be handed over. This raises the `ValueError` that says so.
    for text in (problem.text, basis or "", *values):
        text.encode()
    return problem


def pair(name: str, value: Any) -> tuple[Any, Any]:
    """The two ends of an interval."""
    try:
        start, end = value.split(",") if isinstance(value, str) else value
    except (TypeError, ValueError):
        raise ValueError(f"{name} must have two ends, as in (0, 1), and not {value!r}") from None
    return start, end


def check_square(shape: tuple[int, ...]) -> None:
    if len(shape) < 2 or shape[-1] != shape[-2]:
        raise np.linalg.LinAlgError(f"a matrix must be square, and this has the shape {shape}")
    if shape[-1] > 1000:
        # The reader would say the same, but only after all of it was written out.
        raise ValueError("the order of the matrix is past the limit of 1,000")


def _text_of_numbers(array: NDArray[Any], is_matrix: bool) -> str:
    if is_matrix:
        check_square(array.shape)
    if array.ndim > 1 + is_matrix:
        raise ValueError(
            f"this takes one polynomial, and the input has the shape {array.shape}; "
            "rootwise.roots takes a stack, and matrix=True a matrix"
        )
    if array.size == 0:
        raise ValueError("the input has no coefficients")
    return text_of_array(np.atleast_1d(array))
