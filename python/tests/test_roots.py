"""One polynomial at a time, as NumPy's functions take it."""

import math
from collections import deque
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from numpy import polynomial
from numpy.linalg import LinAlgError

import rootwise

ROOT2 = math.sqrt(2)


def same(found, expected, dtype=None):
    expected = np.asarray(expected, dtype)
    assert found.dtype == expected.dtype
    assert np.array_equal(found, expected), (found, expected)


@pytest.mark.parametrize("degree", [2, 3, 7, 20])
@pytest.mark.parametrize("is_complex", [False, True])
def test_each_part_is_the_nearest_float(degree, is_complex):
    rng = np.random.default_rng(degree)
    p = rng.standard_normal(degree + 1)
    if is_complex:
        p = p + 1j * rng.standard_normal(degree + 1)
    with mpmath.workdps(60):
        truth = [complex(z) for z in mpmath.polyroots(p.tolist(), maxsteps=200, extraprec=200)]
    assert np.array_equal(rootwise.roots(p), np.sort_complex(truth))
    assert np.array_equal(rootwise.polyroots(p[::-1]), np.sort_complex(truth))


@pytest.mark.parametrize(
    "p",
    [
        [1, 0, -2],
        (1.0, 0, -2),
        [0, 0, 1, 0, -2],
        np.array([1, 0, -2], np.int8),
        np.array([1, 0, -2], ">f8"),
        np.array([-2, 9, 0, 9, 1.0])[::-2],
        np.frombuffer(b"\0" + np.array([1.0, 0, -2]).tobytes(), offset=1),
        np.array([1, 0, -2], np.longdouble),
        np.ma.array([1, 0, -2]),
        [Fraction(1, 3), 0, Fraction(-2, 3)],
        [Decimal("0.1"), Decimal("0.0000"), Decimal("-2E-1")],
        [mpmath.mpf(3), mpmath.mpf(0), mpmath.mpf(-6)],
        [10**5000, False, -2 * 10**5000],
        ["pi", 0.0, "-2 pi"],
        [sympy.sqrt(2), 0, -sympy.sqrt(8)],
        sympy.Matrix([1, 0, -2]),
        mpmath.matrix([1, 0, -2]),
        "x^2 = 2",
        "1, 0, -2",
        np.poly1d([1, 0, -2]),
        polynomial.Polynomial([-2, 0, 1]),
        polynomial.Chebyshev([0, 0, 1], domain=[-2, 2]),
        sympy.Symbol("I") ** 2 - 2,
        sympy.Eq(sympy.Symbol("x") ** 2, 2),
        sympy.Poly([1, 0, -2], sympy.Symbol("pi")),
    ],
    ids=lambda p: type(p).__name__,
)
def test_every_form_of_input_is_taken(p):
    same(rootwise.roots(p), [-ROOT2, ROOT2])


def test_no_number_is_rounded_on_the_way_in():
    # Each is (x − a)² but for a last bit that a float has no room for, which parts the roots.
    a = 2**30
    for p in (
        [1.0, -2 * a, a * a + 1],
        np.array([1, -2 * a, a * a + 1]),
        (1 + 0j, -2 * a, a * a + 1),
        deque([1.0, -2 * a, a * a + 1]),
    ):
        same(rootwise.roots(p), [a - 1j, a + 1j])
    with mpmath.workprec(200):
        near = [mpmath.mpc(1), -2, 1 + mpmath.mpf(2) ** -100]
    same(rootwise.roots(near), [1 - 2.0**-50 * 1j, 1 + 2.0**-50 * 1j])
    same(rootwise.roots([1, Decimal("-0.2"), Decimal("0.01")]), [0.1, 0.1])
    assert len(set(rootwise.roots([1, -0.2, 0.01]))) == 2
    x = sympy.Symbol("x")
    same(rootwise.roots(x**2 - 0.2 * x + 0.01), rootwise.roots([1, -0.2, 0.01]))
    tiny = np.finfo(np.longdouble).eps
    assert rootwise.roots(np.array([1, -2, 1 + tiny]))[1].imag == math.sqrt(tiny)


def test_the_type_of_the_answer_follows_numpys():
    same(rootwise.roots([1, 0, 4]), [-2j, 2j])
    same(rootwise.roots("x^2 + 1e-800"), [0, 0], complex)
    assert rootwise.roots([3 * 2.0**1022, -5.1619136559035694e-08, 5e-324]).dtype == complex
    same(rootwise.roots([1 + 0j, 0, -4]), [-2, 2], complex)
    same(rootwise.roots([Fraction(1), 0j, -4]), [-2, 2], complex)
    same(rootwise.roots(np.float32([1, 0, -2])), [-ROOT2, ROOT2], np.float32)
    same(rootwise.roots(np.float32([1, 0, 4])), [-2j, 2j], np.complex64)
    same(rootwise.roots(np.complex64([1, 0, -4])), [-2, 2], np.complex64)
    same(rootwise.chebroots(np.float32([0, 0, 1])), [-ROOT2 / 2, ROOT2 / 2], np.float32)
    same(rootwise.eigvals(np.float32([[0, 2], [1, 0]])), [-ROOT2, ROOT2], np.float32)


@pytest.mark.parametrize(
    "p", [[], [0], [0.0, 0.0], [5], 5, [0, 5.0], [Fraction(0)], "0", np.zeros(3)]
)
def test_a_constant_has_no_roots(p):
    same(rootwise.roots(p), [], float)


def test_zero_roots_come_in_their_place():
    same(rootwise.roots([1, 0, -1, 0, 0]), [-1.0, 0, 0, 1])


@pytest.mark.parametrize(
    "bad", [math.nan, -math.inf, complex(0, math.nan), Decimal("NaN"), mpmath.inf, sympy.oo]
)
@pytest.mark.parametrize("function", [rootwise.roots, rootwise.legroots, rootwise.solve])
def test_nan_and_infinity_raise_numpys_error(function, bad):
    with pytest.raises(LinAlgError, match="(?i)nan|inf|oo"):
        function([1, bad, 2])


@pytest.mark.parametrize("kind", [list, np.poly1d, polynomial.Legendre, lambda c: [*map(str, c)]])
def test_one_bad_polynomial_can_give_nans(kind):
    found = rootwise.roots(kind([1, math.nan, 2]), errors="nan")
    assert found.shape == (2,) and np.isnan(found).all()


@pytest.mark.parametrize(
    ("p", "cause"),
    [
        (None, "NoneType is not a number"),
        ({1: 2}, "dict is not a number"),
        ([1, None], "index 1, a NoneType is not a number"),
        ([[1, 2], [3]], "differ in length|one length"),
        (["1, 2", 3], "not one number"),
        (["1) + (2", 3], "not one number"),
        (b"1, 2", "bytes"),
        (np.array(["2020"], "M8[Y]"), "does not hold numbers"),
        (np.ma.array([1, 2], mask=[0, 1]), "masked"),
        ([np.ma.array([1, 2], mask=[0, 1])], "masked"),
        (np.broadcast_to(1.0, (2, 2_000_000)), "^the degree is past"),
        ("x^2 + y", "(?s)column 7.*let=.*\\^"),
        ("x^2 - 2.0±0.1", "uncertainty"),
        ("x^2000000", "limit"),
        ([1, Decimal("1e999999999")], "limit"),
        (sympy.sympify("x*y"), "symbols x, y"),
        (sympy.sympify("gamma(x)"), "gamma"),
        (sympy.sympify("sin(x)"), "sin"),
        (sympy.Poly("x**2 + 1", modulus=2), "modulus"),
    ],
)
def test_bad_input_names_its_cause(p, cause):
    with pytest.raises(ValueError, match=cause) as raised:
        rootwise.roots(p)
    assert len(raised.value.args) == 1


SERIES = [
    (rootwise.polyroots, polynomial.Polynomial),
    (rootwise.chebroots, polynomial.Chebyshev),
    (rootwise.legroots, polynomial.Legendre),
    (rootwise.hermroots, polynomial.Hermite),
    (rootwise.hermeroots, polynomial.HermiteE),
    (rootwise.lagroots, polynomial.Laguerre),
]


@pytest.mark.parametrize(("function", "kind"), SERIES)
def test_a_series_means_what_it_does_in_numpy(function, kind):
    def near(found, expected):
        assert len(found) == len(expected)
        assert abs(found[:, None] - expected).min(axis=0).max() < 1e-8

    terms = np.random.default_rng(1).standard_normal(8)
    near(function([*terms, 0]), kind(terms).roots())
    mapped = kind(terms, domain=[2, 5], window=[-3, 0.5])
    near(rootwise.roots(mapped), mapped.roots())


def test_eigenvalues_are_exact():
    rng = np.random.default_rng(2)
    jordan = np.diag([2, 2, 2, -1]) + np.diag([1, 1, 0], 1)
    change = sympy.Matrix(np.eye(4, dtype=int) + np.tril(rng.integers(-3, 4, (4, 4)), -1))
    matrix = change * sympy.Matrix(jordan) * change.inv()
    for a in (matrix, np.array(matrix, float), matrix.tolist(), mpmath.matrix(matrix)):
        same(rootwise.eigvals(a), [-1.0, 2, 2, 2])
    same(rootwise.eigvals([[0, 0], [0, 0]]), [0.0, 0])
    same(rootwise.eigvals([[2j]]), [2j])
    same(rootwise.eigvals(np.empty((0, 0))), [], float)
    same(rootwise.eigvals("[0 -1; 1 0]"), [-1j, 1j])


@pytest.mark.parametrize("a", [[1, 2], [[1, 2]], np.ones((3, 2, 1)), [[1, 2], [math.inf, 4]]])
def test_a_matrix_must_be_square_and_finite(a):
    with pytest.raises(LinAlgError, match="square|inf"):
        rootwise.eigvals(a)
