"""The functions that stand in for NumPy's."""

from collections.abc import Callable
from typing import Any, Literal, Protocol, SupportsIndex, cast, overload

import numpy as np
from numpy.linalg import LinAlgError
from numpy.typing import NDArray

from . import _dask, _native
from ._calls import Budget
from ._containers import as_array
from ._environment import in_standard_arithmetic
from ._literals import is_complex
from ._problem import Problem, check_square, coefficients_of, is_whole, problem_of
from ._stacks import Form, Stack, answer_type, as_floats, fault, is_single

_Errors = Literal["raise", "nan"]
_DESCENDING, _ASCENDING, _MATRIX = Form(), Form(ascending=True), Form(matrix=True)


class _Lazy(Protocol):
    def __dask_graph__(self) -> Any: ...


class _OnArrays(Protocol):
    """How type checkers see the functions here: a Dask array gives no NumPy array."""

    @overload
    def __call__(
        self,
        p: _Lazy,
        /,
        *,
        errors: _Errors = ...,
        threads: SupportsIndex | None = ...,
        timeout: float | None = ...,
    ) -> Any: ...

    @overload
    def __call__(
        self,
        p: object,
        /,
        *,
        errors: _Errors = ...,
        threads: SupportsIndex | None = ...,
        timeout: float | None = ...,
    ) -> NDArray[Any]: ...


def _on_arrays(function: Callable[..., NDArray[Any]]) -> _OnArrays:
    return cast(_OnArrays, function)


@_on_arrays
def roots(
    p: Any, *, errors: _Errors = "raise", threads: int | None = None, timeout: float | None = None
) -> NDArray[Any]:
    """The roots of a polynomial or of a stack of them, as the nearest floats. See `numpy.roots`.

    Each part of each root is the true one, correctly rounded. A multiple root is repeated, and the
    order is that of `numpy.sort_complex`.

    >>> rootwise.roots([1, -3, 3, -1])
    array([1., 1., 1.])
    >>> rootwise.roots("x^2 + 4")
    array([0.-2.j, 0.+2.j])
    >>> rootwise.roots([[1, 0, -4], [0, 2, -1]])
    array([[-2. +0.j,  2. +0.j],
           [ 0.5+0.j,  inf+0.j]])

    Args:
        p: Coefficients from the highest power down, each at its exact value; or any other
            polynomial that `solve` takes. An array of shape (..., n + 1) is a stack, and so is any
            Dask array, which gives a lazy one.
        errors: With "nan", a row that is all zero or not finite gives NaNs, and raises nothing.
        threads: The most threads to use. The default is one for each processor, but one for each
            block of a Dask array.
        timeout: Seconds after which to raise `TimeoutError`.

    Returns:
        For one polynomial, as many roots as its degree. They are a real array if it and they are
        real. For a stack, a complex array of shape (..., n), in which a row of lower degree ends in
        `inf`. Single precision stays single.

    Raises:
        numpy.linalg.LinAlgError: For NaN or infinity, and for a row of zeros in a stack.
        ValueError: For any other bad input, and past a limit.
    """
    return _nearest(p, _DESCENDING, errors, threads, timeout)


@_on_arrays
def polyroots(
    c: Any, *, errors: _Errors = "raise", threads: int | None = None, timeout: float | None = None
) -> NDArray[Any]:
    """As `roots`, from the constant term up. See `numpy.polynomial.polynomial.polyroots`.

    >>> rootwise.polyroots([-6, 11, -6, 1])
    array([1., 2., 3.])
    """
    return _nearest(c, _ASCENDING, errors, threads, timeout)


@_on_arrays
def chebroots(
    c: Any, *, errors: _Errors = "raise", threads: int | None = None, timeout: float | None = None
) -> NDArray[Any]:
    """As `roots`, for a Chebyshev series from the lowest term up.

    >>> rootwise.chebroots([-1, 1, -1, 1])
    array([-0.5,  0. ,  1. ])
    """
    return _nearest(c, Form(basis="chebyshev"), errors, threads, timeout)


@_on_arrays
def legroots(
    c: Any, *, errors: _Errors = "raise", threads: int | None = None, timeout: float | None = None
) -> NDArray[Any]:
    """As `roots`, for a Legendre series from the lowest term up.

    >>> rootwise.legroots([0, 0, 0, 1])
    array([-0.77459667,  0.        ,  0.77459667])
    """
    return _nearest(c, Form(basis="legendre"), errors, threads, timeout)


@_on_arrays
def hermroots(
    c: Any, *, errors: _Errors = "raise", threads: int | None = None, timeout: float | None = None
) -> NDArray[Any]:
    """As `roots`, for a series of the physicists' Hermite polynomials from the lowest term up.

    >>> rootwise.hermroots([0, 0.25, 0, 0.125])
    array([-1.,  0.,  1.])
    """
    return _nearest(c, Form(basis="hermite"), errors, threads, timeout)


@_on_arrays
def hermeroots(
    c: Any, *, errors: _Errors = "raise", threads: int | None = None, timeout: float | None = None
) -> NDArray[Any]:
    """As `roots`, for a series of the probabilists' Hermite polynomials from the lowest term up.

    >>> rootwise.hermeroots([0, 2, 0, 1])
    array([-1.,  0.,  1.])
    """
    return _nearest(c, Form(basis="hermite-e"), errors, threads, timeout)


@_on_arrays
def lagroots(
    c: Any, *, errors: _Errors = "raise", threads: int | None = None, timeout: float | None = None
) -> NDArray[Any]:
    """As `roots`, for a Laguerre series from the lowest term up.

    >>> rootwise.lagroots([2, -8, 12, -6])
    array([0., 1., 2.])
    """
    return _nearest(c, Form(basis="laguerre"), errors, threads, timeout)


@_on_arrays
def eigvals(
    a: Any, *, errors: _Errors = "raise", threads: int | None = None, timeout: float | None = None
) -> NDArray[Any]:
    """As `roots`, for the eigenvalues of a square matrix, or of a stack of shape (..., n, n).

    They come from the exact characteristic polynomial. That takes far longer than
    `numpy.linalg.eigvals`, and grows with the fourth power of n.

    >>> rootwise.eigvals([[2, 1], [-1, 4]])
    array([3., 3.])
    """
    return _nearest(a, _MATRIX, errors, threads, timeout)


@in_standard_arithmetic
def _nearest(p: Any, form: Form, errors: Any, threads: Any, timeout: Any) -> NDArray[Any]:
    if errors not in ("raise", "nan"):
        raise ValueError(f"errors must be 'raise' or 'nan', and not {errors!r}")
    budget, raises = Budget(threads, timeout), errors == "raise"
    found = _native.float_row(p, form.ascending, budget.left()) if form.is_powers else None
    if found is not None:
        return found
    if _dask.is_dask(p):
        lazy: NDArray[Any] = _dask.solve(p, form, raises, budget.threads, timeout)
        return lazy
    if isinstance(p, np.poly1d) and form.is_powers:
        p, form = p.coeffs, _DESCENDING
    if is_whole(p):
        return _of_whole(p, form, raises, budget)
    array = np.atleast_1d(as_array(p, form.matrix))
    if form.matrix:
        check_square(array.shape)
    if array.ndim > 1 + form.matrix:
        return Stack(form, raises, budget).solve(array)
    try:
        return _of_numbers(array, form, budget)
    except LinAlgError:
        if raises:
            raise
        return _nans(array, form)


def _of_whole(p: Any, form: Form, raises: bool, budget: Budget) -> NDArray[Any]:
    numbers = coefficients_of(p)
    try:
        problem = problem_of(
            p, budget, ascending=form.ascending, basis=form.basis, matrix=form.matrix
        )
    except LinAlgError:
        if raises or numbers is None:
            raise
        return _nans(numbers, form)
    return _exactly(problem, numbers, budget)


def _nans(numbers: NDArray[Any], form: Form) -> NDArray[Any]:
    _, degree = form.split(numbers.shape)
    return np.full(degree, complex(np.nan, np.nan), answer_type(numbers.dtype))


def _of_numbers(array: NDArray[Any], form: Form, budget: Budget) -> NDArray[Any]:
    floats = as_floats(array)
    if array.size == 0 or floats is not None and not form.matrix and not floats.any():
        return _typed([], array)
    if floats is not None and (why := fault(floats, form)):
        raise LinAlgError(why)
    found = _native.float_row(floats, form.ascending, budget.left()) if form.is_powers else None
    return _exactly(form.problem(array, budget), array, budget) if found is None else found


def _exactly(problem: Problem, numbers: NDArray[Any] | None, budget: Budget) -> NDArray[Any]:
    single = numbers is not None and is_single(numbers.dtype)
    found = problem.ask(lambda one: _native.exact_rows([one], single, budget.left())[0])
    return _typed(found or [], numbers)


def _typed(found: list[complex], numbers: NDArray[Any] | None) -> NDArray[Any]:
    """In the precision of the input's numbers, and real if they and the roots are."""
    if numbers is None:
        numbers = np.empty(0)
    array: NDArray[Any] = np.array(found, answer_type(numbers.dtype))
    kind = numbers.dtype.kind
    has_complex = kind == "c" or kind == "O" and any(map(is_complex, numbers.flat))
    # Where the imaginary parts of two conjugates underflow, one becomes −0.
    is_real = not (array.imag.any() or np.signbit(array.imag).any())
    return array.real.copy() if is_real and not has_complex else array
