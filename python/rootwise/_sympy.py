"""SymPy's expressions as text for the library's reader. Only such an expression imports this.

Printing them would not do: a `Float` prints rounded, and a symbol may be named `I` or `pi`.
"""

import importlib
from collections.abc import Collection
from typing import Any

from ._calls import Budget
from ._literals import literal, not_finite

sympy: Any = importlib.import_module("sympy")

# What the variable is called in the text, if the reader would misread its own name.
STAND_IN = "χ"

# Far more than any expression has, unless it uses its parts over and over.
_BYTES = 1 << 27
_CONSTANTS = {
    sympy.I: "complex(0, 1)",
    sympy.pi: "np.pi",
    sympy.E: "exp(1)",
    sympy.GoldenRatio: "(1 + sqrt(5))/2",
}
_FUNCTIONS = {
    getattr(sympy, name): name.lower()
    for name in ("exp", "log", "sin", "cos", "tan", "asin", "acos", "atan")
    + ("sinh", "cosh", "tanh", "Abs")
}
_NOT_FINITE = (sympy.nan, sympy.oo, -sympy.oo, sympy.zoo)


class Translation:
    """Of one expression. Symbols whose names are `bound` keep those, and one other may be free."""

    def __init__(self, bound: Collection[str], budget: Budget) -> None:
        self.variable: Any = None
        self._bound, self._budget = bound, budget
        # An expression may use one part very many times.
        self._known: dict[int, tuple[Any, str]] = {}
        self._bytes = 0

    def of(self, expression: Any) -> str:
        if isinstance(expression, sympy.Poly):
            if expression.domain.is_FiniteField:
                raise ValueError("a polynomial with a modulus has no complex roots")
            if expression.is_univariate and expression.gen.is_Symbol:
                self._symbol(expression.gen)
            expression = expression.as_expr()
        sides = expression.args if isinstance(expression, sympy.Equality) else [expression]
        try:
            # The factor keeps a lone `x` from being the name in a binding.
            return " = ".join(f"1*{self._factor(side)}" for side in sides)
        except RecursionError:
            raise ValueError("the expression is nested too deeply; expand it first") from None

    def _symbol(self, symbol: Any) -> str:
        name = str(symbol)
        if name in self._bound:
            return name
        if self.variable is not None and symbol != self.variable:
            names = ", ".join(sorted([name, str(self.variable)]))
            raise ValueError(
                f"the expression has the symbols {names}, and a polynomial has one; "
                "give the others their values"
            )
        self.variable = symbol
        is_plain = len(name) == 1 and name.isascii() and name.isalpha() and name not in "eEiIj"
        return name if is_plain else STAND_IN

    def _factor(self, node: Any) -> str:
        if id(node) not in self._known:
            self._budget.left()
            text = self._written(node)
            self._bytes += len(text)
            if self._bytes > _BYTES:
                raise ValueError("written out, the expression is past the size limit of 128 MiB")
            # Keeping the node keeps its id from being used again.
            self._known[id(node)] = node, text
        return self._known[id(node)][1]

    def _written(self, node: Any) -> str:
        if isinstance(node, sympy.Add):
            return f"({' + '.join(map(self._factor, node.args))})"
        if isinstance(node, sympy.Mul):
            return f"({'*'.join(map(self._factor, node.args))})"
        if isinstance(node, sympy.Pow):
            return self._power(*node.args)
        if isinstance(node, sympy.Symbol):
            return f"({self._symbol(node)})"
        if isinstance(node, (sympy.Rational, sympy.Float)):
            return f"({literal(node)})"
        if node in _NOT_FINITE:
            not_finite(node)
        if node in _CONSTANTS:
            return f"({_CONSTANTS[node]})"
        if node.func in _FUNCTIONS and len(node.args) == 1:
            return f"{_FUNCTIONS[node.func]}{self._bracketed(node.args[0])}"
        raise ValueError(f"rootwise does not know SymPy's {type(node).__name__}")

    def _bracketed(self, node: Any) -> str:
        text = self._factor(node)
        return text if text.startswith("(") else f"({text})"

    def _power(self, base: Any, exponent: Any) -> str:
        if exponent.is_negative:
            # SymPy prints this as a division, which makes the whole a transfer function.
            return f"(1/{self._power(base, -exponent)})"
        if not exponent.is_integer and base.is_negative:
            # SymPy means the principal value, which the reader would not assume.
            return f"exp({self._factor(exponent)}*log{self._bracketed(base)})"
        return f"({self._factor(base)}^{self._factor(exponent)})"
