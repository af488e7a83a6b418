"""SymPy's expressions as text for the library's reader. Only such an expression imports this.

Printing them would not do: a `Float` prints rounded, and a symbol may be named `I` or `pi`.
"""

import importlib
from collections.abc import Mapping
from typing import Any

from numpy.linalg import LinAlgError

from ._numbers import of_mpf, of_ratio

sympy: Any = importlib.import_module("sympy")

_CONSTANTS = {
    sympy.I: "i",
    sympy.pi: "pi",
    sympy.E: "exp(1)",
    sympy.GoldenRatio: "(1 + sqrt(5))/2",
}
_FUNCTIONS = {
    getattr(sympy, name): name.lower()
    for name in ("exp", "log", "sin", "cos", "tan", "asin", "acos", "atan")
    + ("sinh", "cosh", "tanh", "Abs")
}
_NOT_FINITE = (sympy.nan, sympy.oo, -sympy.oo, sympy.zoo)


def text_of_constant(expression: Any) -> str:
    if expression.free_symbols:
        raise ValueError(f"the coefficient {expression} has a symbol in it")
    return f"1*{_text(expression, {})}"


def text_of_polynomial(expression: Any, values: Mapping[str, str]) -> tuple[str, str | None]:
    """The text, in x, and the true name of the variable. `values` has the other symbols' texts."""
    if isinstance(expression, sympy.Poly):
        if expression.domain.is_FiniteField:
            raise ValueError("a polynomial with a modulus has no complex roots")
        expression = expression.as_expr()
    free = sorted(str(symbol) for symbol in expression.free_symbols if str(symbol) not in values)
    if len(free) > 1:
        raise ValueError(
            f"the expression has the symbols {', '.join(free)}, and a polynomial has one; "
            "give the others their values"
        )
    names = {**values, **dict.fromkeys(free, "x")}
    sides = expression.args if isinstance(expression, sympy.Equality) else [expression]
    try:
        # The factor keeps a lone `x` from being the name in a binding.
        text = " = ".join(f"1*{_text(side, names)}" for side in sides)
    except RecursionError:
        raise ValueError("the expression is nested too deeply; expand it first") from None
    return text, free[0] if free else None


def _text(node: Any, names: Mapping[str, str], is_term: bool = False) -> str:
    """One factor. In a term of a sum, 1/z is written z^(-1), so that it is no transfer function."""
    if node in _NOT_FINITE:
        raise LinAlgError(f"{node} is not a finite number")
    if node in _CONSTANTS:
        return f"({_CONSTANTS[node]})"
    if isinstance(node, sympy.Symbol):
        return f"({names[str(node)]})"
    if isinstance(node, sympy.Rational):
        return f"({of_ratio(node.p, node.q)})"
    if isinstance(node, sympy.Float):
        return f"({of_mpf(node)})"
    if isinstance(node, sympy.Add):
        return f"({' + '.join(_text(term, names, True) for term in node.args)})"
    if isinstance(node, sympy.Mul):
        return f"({'*'.join(_text(factor, names, is_term) for factor in node.args)})"
    if isinstance(node, sympy.Pow):
        base, exponent = node.args
        if exponent.is_negative and not (is_term and base.is_Symbol):
            return f"(1/{_text(base, names)}^{_text(-exponent, names)})"
        if base.is_negative and not exponent.is_integer:
            # SymPy means the principal value, which the reader would not assume.
            return f"exp({_text(exponent, names)}*log({_text(base, names)}))"
        return f"({_text(base, names)}^{_text(exponent, names)})"
    if node.func in _FUNCTIONS and len(node.args) == 1:
        return f"{_FUNCTIONS[node.func]}({_text(node.args[0], names)})"
    raise ValueError(f"rootwise does not know SymPy's {type(node).__name__}")
