"""What `solve`, `real_roots`, `count` and `factor` give."""

import dataclasses
from decimal import Decimal


def _written(re: Decimal, im: Decimal, radius: Decimal | None) -> str:
    """As `4 - 3j`, `-3.7`, `2j` or `(1.000 + 2.000j) ± 0.011`. Only an exact zero is left out."""
    if str(im) == "0":
        text = str(re)
    elif str(re) == "0":
        text = f"{im}j"
    else:
        text = f"{re} {'-' if im.is_signed() else '+'} {im.copy_abs()}j"
    if radius is None:
        return text
    return f"({text}) ± {radius}" if " " in text else f"{text} ± {radius}"


@dataclasses.dataclass(frozen=True, kw_only=True, repr=False)
class Root:
    """A distinct root, with each part correctly rounded.

    `complex(root)` has the nearest floats to the true root, whatever the digits, or to the centre
    of an entry with a `radius`. So has `float(root)`, for a real one.

    >>> root = rootwise.solve("(x^2 + 2)^3", digits=5)[1]
    >>> root
    Root(re=Decimal('0'), im=Decimal('1.4142'), multiplicity=3, is_real=False)
    >>> complex(root)
    1.4142135623730951j

    Attributes:
        re: The real part.
        im: The imaginary part.
        multiplicity: Exactly how many roots it stands for.
        is_real: Whether it is proven to be real.
        radius: For a disc, its radius. Where something is undecided, the distance within which its
            roots are of each other, and an undecided part of zero or of a tie. Otherwise `None`.
        is_disc: Whether the coefficients are measured. For every polynomial within their bounds,
            the disc about `re` and `im` then holds exactly `multiplicity` roots.
        undecided: Which of "re", "im", "multiplicity" and "interval" could not be decided. That
            needs π, a function or a measurement in a coefficient.
        abs: With `polar=True`, the modulus, within a unit of its last digit.
        arg: Likewise the angle in radians, unless the entry may hold zero.
    """

    re: Decimal
    im: Decimal
    multiplicity: int
    is_real: bool
    radius: Decimal | None = None
    is_disc: bool = False
    undecided: tuple[str, ...] = ()
    abs: Decimal | None = None
    arg: Decimal | None = None
    _nearest: complex | None = dataclasses.field(default=None, compare=False, repr=False)

    def __complex__(self) -> complex:
        return complex(self.re, self.im) if self._nearest is None else self._nearest

    def __float__(self) -> float:
        if not self.is_real:
            raise TypeError(f"the root {self} is not real; take complex() of it")
        return complex(self).real

    def __str__(self) -> str:
        return _written(self.re, self.im, self.radius if self.is_disc else None)

    def __repr__(self) -> str:
        values = ((field, getattr(self, field.name)) for field in dataclasses.fields(self))
        shown = (f"{f.name}={value!r}" for f, value in values if f.repr and value != f.default)
        return f"Root({', '.join(shown)})"


@dataclasses.dataclass(frozen=True, kw_only=True)
class Count:
    """How many roots are in a region, counted with their multiplicities.

    Attributes:
        inside: Those strictly inside.
        on: Those exactly on its edge.
        outside: Those strictly outside.
        undecided: Those that could not be placed. That needs π, a function or a measurement.
        stability: "stable", "marginally stable", "unstable" or "undecided". It is `None` unless the
            region is "left-half-plane" or "unit-disc", and the roots are the poles of a system.
    """

    inside: int
    on: int
    outside: int
    undecided: int = 0
    stability: str | None = None


@dataclasses.dataclass(frozen=True, kw_only=True)
class Coefficient:
    """A coefficient of a factor. It converts to `complex`, and to `float` if it is real.

    Attributes:
        re: The real part, within a unit of its last digit.
        im: The imaginary part, likewise.
        radius: If it depends on a measurement, how far from those it may be.
    """

    re: Decimal
    im: Decimal
    radius: Decimal | None = None

    def __complex__(self) -> complex:
        return complex(self.re, self.im)

    def __float__(self) -> float:
        if self.im:
            raise TypeError(f"the coefficient {self} is not real; take complex() of it")
        return float(self.re)

    def __str__(self) -> str:
        return _written(self.re, self.im, self.radius)


@dataclasses.dataclass(frozen=True, kw_only=True)
class Factor:
    """A monic linear or quadratic factor.

    Attributes:
        coefficients: From the highest power down, so the first is 1.
        multiplicity: Its exponent in the product.
    """

    coefficients: tuple[Coefficient, ...]
    multiplicity: int


@dataclasses.dataclass(frozen=True, kw_only=True)
class Factorization:
    """A polynomial as a product. It prints as the command prints it.

    Attributes:
        leading: The leading coefficient.
        factors: The factors, in the order of their roots.
    """

    leading: Coefficient
    factors: tuple[Factor, ...]
    _text: str = dataclasses.field(default="", compare=False, repr=False)

    def __str__(self) -> str:
        return self._text or repr(self)
