"""Every complex root of a polynomial, correctly rounded and proven.

>>> import rootwise
>>> rootwise.roots([1, -3, 3, -1])
array([1., 1., 1.])
>>> rootwise.solve("x^2 = 2", digits=30)[1].re
Decimal('1.41421356237309504880168872421')

`roots`, `polyroots`, `chebroots`, `legroots`, `hermroots`, `hermeroots`, `lagroots` and `eigvals`
stand in for NumPy's functions, and also take whole stacks. `solve` and `real_roots` give any number
of digits, `count` places the roots in a region, and `factor` gives the real factors.
"""

from ._arrays import chebroots, eigvals, hermeroots, hermroots, lagroots, legroots, polyroots, roots
from ._calls import Note
from ._exact import count, factor, real_roots, solve
from ._native import VERSION
from ._results import Coefficient, Count, Factor, Factorization, Root

__version__: str = VERSION

__all__ = [
    "Coefficient",
    "Count",
    "Factor",
    "Factorization",
    "Note",
    "Root",
    "chebroots",
    "count",
    "eigvals",
    "factor",
    "hermeroots",
    "hermroots",
    "lagroots",
    "legroots",
    "polyroots",
    "real_roots",
    "roots",
    "solve",
]

# Pickles then name the package, and outlive any change to its private modules.
for _name in __all__:
    globals()[_name].__module__ = __name__
del _name
