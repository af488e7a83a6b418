"""Many polynomials or matrices at once, a part at a time so that little memory is needed."""

import dataclasses
import math
from typing import Any

import numpy as np
from numpy.linalg import LinAlgError
from numpy.typing import NDArray

from . import _native
from ._calls import Budget, in_python, warn
from ._literals import EXACT
from ._problem import Problem
from ._text import Writer

# How many numbers are converted at a time: floats, and those that go by text.
_FLOATS = 1 << 20
_TEXTS = 1 << 15


@dataclasses.dataclass(frozen=True)
class Form:
    """What the last axis of an array means, or for a matrix the last two."""

    ascending: bool = False
    basis: str | None = None
    matrix: bool = False

    @property
    def is_powers(self) -> bool:
        return self.basis is None and not self.matrix

    def problem(self, numbers: NDArray[Any], budget: Budget) -> Problem:
        problem = Problem(ascending=self.ascending, basis=self.basis, matrix=self.matrix)
        problem.write(numbers, Writer(budget))
        return problem

    def split(self, shape: tuple[int, ...]) -> tuple[tuple[int, ...], int]:
        """The shape of the stack, and the number of roots in each row."""
        if self.matrix:
            return shape[:-2], shape[-1]
        if shape[-1] == 0:
            raise ValueError(f"the rows have no coefficients: the shape is {shape}")
        return shape[:-1], shape[-1] - 1


def is_single(dtype: np.dtype[Any]) -> bool:
    return dtype.char in "efF"


def answer_type(dtype: np.dtype[Any]) -> type:
    return np.complex64 if is_single(dtype) else np.complex128


def as_floats(array: NDArray[Any]) -> NDArray[Any] | None:
    """The numbers as contiguous floats of a type that the library takes, if that changes none."""
    kind, size = array.dtype.kind, array.dtype.itemsize
    if kind not in "biufc" or array.dtype.char in "gG":
        return None
    if (
        kind in "iu"
        and size > 4
        and array.size
        and max(-int(array.min()), int(array.max())) > EXACT
    ):
        return None
    real, other = ("f", "F") if is_single(array.dtype) else ("d", "D")
    return np.require(array, other if kind == "c" else real, ["C", "A"])


def fault(row: NDArray[Any], form: Form) -> str | None:
    """Why a row of floats has no answer."""
    bad = np.argwhere(~np.isfinite(row))
    if len(bad):
        place = tuple(map(int, bad[0]))
        return f"the entry at index {place if form.matrix else place[0]} is {row[place]}"
    return None if form.matrix or row.any() else _ZERO


_ZERO = "every coefficient is zero, so every number is a root"


@dataclasses.dataclass
class Stack:
    """The solving of one array. `origin` is the place of its first row in a larger one."""

    form: Form
    raises: bool
    budget: Budget
    origin: tuple[int, ...] = ()
    shape: tuple[int, ...] = ()

    def solve(self, array: NDArray[Any]) -> NDArray[Any]:
        self.shape, degree = self.form.split(array.shape)
        count, each = math.prod(self.shape), array.shape[len(self.shape) :]
        out: NDArray[Any] = np.empty((count, degree), answer_type(array.dtype))
        step = max(1, _FLOATS // max(1, math.prod(each)))
        # Reshaping any other layout would copy all of it.
        is_flat = len(self.shape) <= 1 or array.flags.c_contiguous
        flat = array.reshape(count, *each) if is_flat else None
        for start in range(0, count if array.size else 0, step):
            places = np.s_[start : min(start + step, count)]
            rows = flat[places] if flat is not None else array[self._indices(places)]
            descending = rows[:, ::-1] if self.form.ascending else rows
            floats = as_floats(descending) if self.form.is_powers else None
            if floats is None:
                self._exactly(rows, out[places], start)
            elif not _native.float_rows(floats, out[places], self.budget.left()) and self.raises:
                row = int(np.argmin(np.isfinite(floats).all(axis=1) & floats.any(axis=1)))
                raise LinAlgError(f"{self._name(start + row)}{fault(rows[row], self.form)}")
        return out.reshape(*self.shape, degree)

    def _indices(self, places: slice) -> tuple[NDArray[Any], ...]:
        return np.unravel_index(np.arange(places.start, places.stop), self.shape)

    def _exactly(self, rows: NDArray[Any], out: NDArray[Any], start: int) -> None:
        """By text, for series, matrices, and numbers that are not floats."""
        out[...] = complex(math.nan, math.nan)
        step = max(1, _TEXTS // rows[0].size)
        for first in range(0, len(rows), step):
            problems = {}
            for row in range(first, min(first + step, len(rows))):
                try:
                    problems[row] = self.form.problem(rows[row], self.budget)
                except ValueError as error:
                    if self.raises or not isinstance(error, LinAlgError):
                        raise type(error)(f"{self._name(start + row)}{error}") from None
            try:
                arguments = list(problems.values()), is_single(rows.dtype), self.budget.left()
                found = _native.exact_rows(*arguments)
            except ValueError as error:
                name = self._name(start + list(problems)[getattr(error, "row", 0)])
                raise ValueError(name + in_python(str(error))) from None
            for (row, problem), (roots, notes) in zip(problems.items(), found, strict=True):
                if problem.has_notes:
                    warn(self._name(start + row) + note for note in notes)
                if roots is not None:
                    out[row] = roots + [math.inf] * (out.shape[1] - len(roots))
                elif self.raises:
                    raise LinAlgError(f"{self._name(start + row)}{_ZERO}")

    def _name(self, row: int) -> str:
        if not self.shape:
            return ""
        index = [int(k) for k in np.unravel_index(row, self.shape)]
        for axis, offset in enumerate(self.origin):
            index[axis] += offset
        place = index[0] if len(index) == 1 else tuple(index)
        return f"{'matrix' if self.form.matrix else 'row'} {place}: "
