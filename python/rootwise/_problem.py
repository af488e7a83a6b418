"""One polynomial in any form, as the library's reader takes it."""

import dataclasses
import os
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import numpy as np
from numpy import polynomial
from numpy.typing import NDArray

from ._calls import Budget, in_python, warn
from ._containers import as_array
from ._literals import is_complex
from ._text import Writer, is_sympy

T = TypeVar("T")

# The library's limits, which refuse an array here before all of it is written out.
_DEGREE, _ORDER = 1_000_000, 1000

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
    # The name of the variable, and the letter that stands for it in the text, if one does.
    variable: str | None = None
    stand_in: str | None = None
    ascending: bool = False
    poles: bool = False
    matrix: bool = False
    bindings: list[tuple[str, str]] = dataclasses.field(default_factory=list)
    basis: str | None = None
    domain: tuple[str, str] | None = None
    uncertainty: str | None = None

    def write(self, numbers: NDArray[Any], writer: Writer) -> None:
        """Take a list or a matrix as the text."""
        if self.matrix:
            check_square(numbers.shape)
        elif len(numbers) > _DEGREE + 1 and numbers.dtype.kind in "biufc":
            rising = numbers if self.ascending or self.basis else numbers[::-1]
            if rising[_DEGREE + 1 :].any():
                raise ValueError("the degree is past the limit of 1,000,000")
        self.text = writer.array(numbers)
        self.is_users = writer.has_text

    @property
    def has_notes(self) -> bool:
        """Whether the reader's notes are about what the user gave, and not how it was written."""
        return self.is_users or self.stand_in is not None

    def ask(self, function: Callable[..., tuple[T, list[str]]], *arguments: Any) -> T:
        """What a compiled function answers, with its error and its notes in the user's terms."""
        try:
            found, notes = function(self, *arguments)
        except ValueError as error:
            raise ValueError(in_python(self._named(str(error)))) from None
        warn(map(self._named, notes if self.has_notes else []))
        return found

    def _named(self, message: str) -> str:
        return message.replace(self.stand_in, self.variable or "") if self.stand_in else message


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
    budget: Budget,
    *,
    ascending: bool = False,
    poles: bool = False,
    matrix: bool = False,
    let: Mapping[Any, Any] | None = None,
    basis: str | None = None,
    domain: Any = None,
    uncertainty: Any = None,
    **unknown: Any,
) -> Problem:
    """See `rootwise.solve` for the arguments."""
    if unknown:
        raise TypeError(f"unexpected keyword argument {next(iter(unknown))!r}")
    if not (let is None or isinstance(let, Mapping)):
        raise ValueError("let must map names to their values, as in let={'k': 2}")
    if not (basis is None or isinstance(basis, str)):
        raise ValueError("basis must be a name, such as 'chebyshev'")
    values = {str(name): value for name, value in (let or {}).items()}
    writer = Writer(budget, values)
    problem = Problem(
        ascending=bool(ascending), poles=bool(poles), matrix=bool(matrix), basis=basis
    )
    if domain is not None:
        start, end = (real("an end of the domain", end, budget) for end in pair("domain", domain))
        problem.domain = start, end
    if isinstance(uncertainty, str) and uncertainty.endswith("%"):
        problem.uncertainty = f"{real('uncertainty', uncertainty[:-1], budget)}/100"
    elif uncertainty is not None:
        problem.uncertainty = real("uncertainty", uncertainty, budget)

    if isinstance(p, (str, os.PathLike)):
        problem.is_users = True
        problem.text, problem.path = (p, None) if isinstance(p, str) else ("", os.fsdecode(p))
    elif isinstance(p, np.poly1d):
        problem.text, problem.variable = f"poly1d({writer.array(p.coeffs)})", p.variable
    elif isinstance(p, _SERIES):
        name = next(kind.__name__ for kind in _SERIES if isinstance(p, kind))
        terms, ends, window = (writer.array(np.asarray(a)) for a in (p.coef, p.domain, p.window))
        problem.text = f"{name}({terms}, domain={ends}, window={window})"
        problem.variable = getattr(p, "symbol", None)
    elif is_whole(p):
        from ._sympy import STAND_IN, Translation

        translation = Translation(values, budget)
        problem.text, problem.stand_in = translation.of(p), STAND_IN
        problem.variable = None if translation.variable is None else str(translation.variable)
    else:
        problem.write(_one(as_array(p, problem.matrix), problem.matrix), writer)
    problem.bindings = [(name, writer.number(value)) for name, value in values.items()]
    # A lone surrogate cannot be handed over. This raises the `ValueError` that says so.
    for text in (problem.text, basis or "", *values):
        text.encode()
    return problem


def real(name: str, value: Any, budget: Budget) -> str:
    """The text of an argument that is a real number."""
    if is_complex(value):
        raise ValueError(f"{name} must be real, and not {value}")
    try:
        return Writer(budget).number(value)
    except ValueError as error:
        raise ValueError(f"for {name}, {error}") from None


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
    if shape[-1] > _ORDER:
        raise ValueError("the order of the matrix is past the limit of 1,000")


def _one(array: NDArray[Any], is_matrix: bool) -> NDArray[Any]:
    if array.ndim > 1 + is_matrix:
        raise ValueError(
            f"this takes one polynomial, and the input has the shape {array.shape}; "
            "rootwise.roots takes a stack, and matrix=True a matrix"
        )
    if array.size == 0:
        raise ValueError("the input has no coefficients")
    return np.atleast_1d(array)
