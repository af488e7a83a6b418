"""Roots to any number of digits, counts and factors."""

import sys
from collections.abc import Mapping
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, SupportsIndex, TypedDict

from . import _native
from ._calls import Budget, positive, warn
from ._environment import in_standard_arithmetic
from ._problem import Problem, pair, problem_of, real
from ._results import Coefficient, Count, Factor, Factorization, Root

if TYPE_CHECKING:
    if sys.version_info >= (3, 11):
        from typing import Unpack
    else:
        from typing_extensions import Unpack

_Method = Literal["auto", "elimination", "aberth"]


class _Reading(TypedDict, total=False):
    ascending: bool
    poles: bool
    matrix: bool
    let: Mapping[Any, Any] | None
    basis: str | None
    domain: Any
    uncertainty: Any


class _Request(NamedTuple):
    digits: int
    eps: str | None
    method: str
    polar: bool
    interval: tuple[str | None, str | None] | None


@in_standard_arithmetic
def solve(
    p: Any,
    digits: SupportsIndex = 16,
    *,
    eps: Any = None,
    polar: bool = False,
    method: _Method = "auto",
    threads: SupportsIndex | None = None,
    timeout: float | None = None,
    **reading: "Unpack[_Reading]",
) -> list[Root]:
    """Every distinct root with its multiplicity, each part correctly rounded to `digits` digits.

    >>> rootwise.solve("x^3 + pi x + 100", digits=50)[0].re
    Decimal('-4.4161632448985419268769958165390426209562528718504')
    >>> [(str(root), root.multiplicity) for root in rootwise.solve([1, -3, 0, 4])]
    [('-1', 1), ('2', 2)]
    >>> [str(root) for root in rootwise.solve("x^2 - (3.00±0.01)x + 2")]
    ['1.0000 ± 0.011', '2.0000 ± 0.021']

    Args:
        p: Coefficients from the highest power down; any text that the command reads, or the
            `pathlib.Path` of a file; one of NumPy's polynomials; or an expression of SymPy's.
            Each number counts at its exact value, so write `"0.1"` for one tenth.
        digits: Significant digits of each part.
        eps: Round instead to the fewest decimal places whose half unit is at most this.
        polar: Whether to give each root's `abs` and `arg` too.
        method: How to find the roots, which are the same by every method.
        threads: The most threads to use. The default is one for each processor.
        timeout: Seconds after which to raise `TimeoutError`.
        **reading: How to read `p`, as the command's flags have it. `ascending=True` takes a list
            from the constant term up. `poles=True` takes the denominator of a quotient.
            `matrix=True` takes a square matrix for its eigenvalues. `let={"k": 2}` gives names
            their values. `basis="chebyshev"` and `domain=(0, 10)` take a list as a series.
            `uncertainty=1e-6` gives each coefficient that relative error.

    Returns:
        The roots, by real part and then by imaginary part.

    Raises:
        ValueError: If the input is malformed, zero or past a limit.
    """
    budget = Budget(threads, timeout)
    return _roots(
        problem_of(p, budget, **reading), _request(digits, eps, method, polar, budget), budget
    )


@in_standard_arithmetic
def real_roots(
    p: Any,
    interval: Any = None,
    digits: SupportsIndex = 16,
    *,
    eps: Any = None,
    polar: bool = False,
    method: _Method = "auto",
    threads: SupportsIndex | None = None,
    timeout: float | None = None,
    **reading: "Unpack[_Reading]",
) -> list[Root]:
    """The roots that are exactly real, in ascending order. The other arguments are `solve`'s.

    `interval` has two rational ends, both included. `None` or infinity is no end.

    >>> rate, = rootwise.real_roots("300 + 300/(1+r) = 800/(1+r)^2", (0, None), digits=6)
    >>> rate.re
    Decimal('0.207825')
    """
    budget = Budget(threads, timeout)
    low, high = (None, None) if interval is None else pair("interval", interval)
    request = _request(digits, eps, method, polar, budget)._replace(
        interval=(_end(low, -1, budget), _end(high, 1, budget))
    )
    return _roots(problem_of(p, budget, **reading), request, budget)


@in_standard_arithmetic
def count(
    p: Any,
    region: str,
    *,
    threads: SupportsIndex | None = None,
    timeout: float | None = None,
    **reading: "Unpack[_Reading]",
) -> Count:
    """How many roots are inside a region, on its edge and outside. The rest is as in `solve`.

    `region` is "left-half-plane", "unit-disc", "disc:CENTRE,RADIUS", "annulus:CENTRE,R1,R2" or
    "box:X0,X1,Y0,Y1". The first two also give a verdict on stability; a transfer function gets that
    for its poles.

    >>> rootwise.count([1, -1.8, 0.82], "unit-disc").stability
    'stable'
    >>> rootwise.count("(s + 2)/(s^3 + s)", "left-half-plane", poles=True)
    Count(inside=0, on=3, outside=0, undecided=0, stability='marginally stable')
    """
    budget = Budget(threads, timeout)
    if not isinstance(region, str):
        raise ValueError("region must be text, such as 'unit-disc' or 'disc:1+2i,0.5'")
    problem = problem_of(p, budget, **reading)
    counts, verdict, is_improper = problem.ask(_native.count, region, budget.left())
    if ":" in region:
        verdict = None
    elif verdict is None and problem.poles:
        warn(["this has no division by the variable; for a verdict, leave out --poles"])
    elif verdict is None:
        warn(["these are a transfer function's zeros; for a verdict, count with --poles"])
    elif is_improper:
        warn(["there is also a pole at infinity, which the verdict leaves out"])
    inside, on, outside, undecided = counts
    return Count(inside=inside, on=on, outside=outside, undecided=undecided, stability=verdict)


@in_standard_arithmetic
def factor(
    p: Any,
    digits: SupportsIndex = 16,
    *,
    threads: SupportsIndex | None = None,
    timeout: float | None = None,
    **reading: "Unpack[_Reading]",
) -> Factorization:
    """Real linear and quadratic factors, or linear ones if `p` is complex. See `solve`.

    >>> product = rootwise.factor([1, 0, 0, 0, 4])
    >>> print(product)
    (x^2 + 2x + 2) (x^2 - 2x + 2)
    >>> [float(c) for c in product.factors[0].coefficients]
    [1.0, 2.0, 2.0]
    """
    budget = Budget(threads, timeout)
    problem = problem_of(p, budget, **reading)
    arguments = positive("digits", digits), problem.variable, budget.left()
    text, leading, factors = problem.ask(_native.factor, *arguments)

    def coefficient(parts: tuple[str, str, str | None]) -> Coefficient:
        return Coefficient(re=Decimal(parts[0]), im=Decimal(parts[1]), radius=_decimal(parts[2]))

    monic = (Factor(coefficients=tuple(map(coefficient, c)), multiplicity=m) for c, m in factors)
    return Factorization(leading=coefficient(leading), factors=tuple(monic), _text=text)


def _request(digits: Any, eps: Any, method: Any, polar: Any, budget: Budget) -> _Request:
    if method not in ("auto", "elimination", "aberth"):
        raise ValueError(f"method must be 'auto', 'elimination' or 'aberth', and not {method!r}")
    # A tolerance means its decimal, which may be just above the float.
    decimal = str(eps) if isinstance(eps, float) else eps
    places = None if eps is None else real("eps", decimal, budget)
    return _Request(positive("digits", digits), places, method, bool(polar), None)


def _end(end: Any, side: int, budget: Budget) -> str | None:
    """The lower end of an interval, for the side −1, or the upper."""
    try:
        return None if end is None else real("an end of the interval", end, budget)
    except ValueError:
        name = str(end).strip().lower()
        if name.lstrip("+-") not in ("inf", "infinity", "oo"):
            raise
    if name.startswith("-") != (side < 0):
        raise ValueError("the interval is reversed: give its lower end first")
    return None


def _decimal(text: str | None) -> Decimal | None:
    return None if text is None else Decimal(text)


def _roots(problem: Problem, request: _Request, budget: Budget) -> list[Root]:
    found = problem.ask(_native.solve, request, budget.left())
    roots = [
        Root(
            re=Decimal(re),
            im=Decimal(im),
            multiplicity=multiplicity,
            is_real=is_real,
            radius=_decimal(radius),
            is_disc=is_disc,
            undecided=tuple(left),
            abs=_decimal(modulus),
            arg=_decimal(angle),
            _nearest=nearest,
        )
        for (re, im, radius, modulus, angle), nearest, multiplicity, is_real, is_disc, left in found
    ]
    if any(root.undecided for root in roots):
        warn(["something about a root could not be decided; its `undecided` says what"])
    return roots
