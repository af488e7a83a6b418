"""The compiled part. A `ValueError` from `exact_rows` has the index of its problem as `row`."""

from typing import Any, Final

from numpy.typing import NDArray

from ._exact import _Request
from ._problem import Problem

__all__ = [
    "VERSION",
    "count",
    "exact_rows",
    "factor",
    "float_row",
    "float_rows",
    "is_arithmetic_standard",
    "solve",
]

VERSION: Final[str]

_Budget = tuple[int | None, float | None]
_Root = tuple[list[Any], complex, int, bool, bool, list[str]]
_Coefficient = tuple[str, str, str | None]
_Factors = tuple[str, _Coefficient, list[tuple[list[_Coefficient], int]]]

def is_arithmetic_standard() -> bool: ...
def float_row(p: object, ascending: bool, budget: _Budget) -> NDArray[Any] | None: ...
def float_rows(rows: NDArray[Any], out: NDArray[Any], budget: _Budget) -> bool: ...
def exact_rows(
    problems: list[Problem], single: bool, budget: _Budget
) -> list[tuple[list[complex] | None, list[str]]]: ...
def solve(
    problem: Problem, request: _Request, budget: _Budget
) -> tuple[list[_Root], list[str]]: ...
def count(
    problem: Problem, region: str, budget: _Budget
) -> tuple[tuple[list[int], str | None, bool], list[str]]: ...
def factor(
    problem: Problem, digits: int, variable: str | None, budget: _Budget
) -> tuple[_Factors, list[str]]: ...
