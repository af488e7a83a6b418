"""Coefficients of any kind, and arrays of them, as text for the library's reader."""

import sys
from collections.abc import Collection
from typing import Any

from numpy.typing import NDArray

from ._calls import Budget
from ._literals import literal, not_finite

# How many entries are written between two looks at the clock.
_RUN = 1 << 12


def is_sympy(value: Any) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


class Writer:
    """For one input. `bound` has the names that `let` gives values."""

    def __init__(self, budget: Budget, bound: Collection[str] = ()) -> None:
        self.budget, self.bound = budget, bound
        # Whether some of what was written is the user's own text.
        self.has_text = False

    def number(self, number: Any) -> str:
        if isinstance(number, float) or not (isinstance(number, str) or is_sympy(number)):
            return literal(number)
        if isinstance(number, str):
            self.has_text = True
            return _bracketed(number)
        from ._sympy import Translation

        translation = Translation(self.bound, self.budget)
        text = translation.of(number)
        if translation.variable is not None or " = " in text:
            raise ValueError(f"{number} is not a number")
        return text

    def array(self, array: NDArray[Any], row: int | None = None) -> str:
        """As a list, or for a matrix a list of lists."""
        if array.ndim > 1:
            return f"[{', '.join(self.array(one, row) for row, one in enumerate(array))}]"
        entries: list[str] = []
        for start in range(0, len(array), _RUN):
            self.budget.left()
            run = array[start : start + _RUN]
            try:
                # `tolist` is the quicker, but would round a long double.
                for entry in run if array.dtype.char in "gG" else run.tolist():
                    entries.append(self.number(entry))
            except ValueError as error:
                index = len(entries) if row is None else (row, len(entries))
                raise type(error)(f"at index {index}, {error}") from None
        return f"[{', '.join(entries)}]"


def _bracketed(text: str) -> str:
    """A formula as one factor, which no comma or bracket in it can end."""
    if text.strip().lstrip("+-").lower() in ("nan", "inf", "infinity"):
        not_finite(text)
    depth = 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        is_unwritable = "\ud800" <= character <= "\udfff"
        if depth < 0 or depth == 0 and character in ",;" or character in "\n\r#" or is_unwritable:
            break
    else:
        if depth == 0 and text.strip():
            return f"1*({text})"
    raise ValueError(f"{text!r} is not one number")
