"""Digits, counts and factors."""

import math
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy

import rootwise

s, k = sympy.symbols("s k")


def shown(roots):
    return [str(root) for root in roots]


def test_the_digits_are_correctly_rounded():
    with mpmath.workdps(220):
        expected = mpmath.nstr(mpmath.cbrt(2), 200, strip_zeros=False)
    *_, root = rootwise.solve([1, 0, 0, -2], 200)
    assert (root.re, root.im, root.multiplicity, root.is_real) == (Decimal(expected), 0, 1, True)
    *_, short = rootwise.solve([1, 0, 0, -2], digits=1)
    assert (short.re, float(short), complex(short)) == (1, float(expected), float(expected))


def test_a_root_that_is_not_real_is_no_float():
    with pytest.raises(TypeError, match="not real"):
        float(rootwise.solve("x^2 + 1")[0])


@pytest.mark.parametrize(
    ("p", "arguments", "expected"),
    [
        ([2, -1], {"ascending": True}, ["2"]),
        ("(s + 2)/(s^2 + 2s + 5)", {"poles": True}, ["-1 - 2j", "-1 + 2j"]),
        ((s + 2) / (s**2 + k), {"poles": True, "let": {k: 4}}, ["-2j", "2j"]),
        ("k x = m", {"let": {"k": Fraction(1, 4), "m": "2k"}}, ["2"]),
        ([[2, 1], [-1, 4]], {"matrix": True}, ["3"]),
        ([1, 2], {"basis": "chebyshev", "domain": (0, 10)}, ["2.5"]),
        ([1, -1], {"basis": "bernstein"}, ["0.5"]),
        ("x^2 - 2", {"eps": 1e-3, "method": "elimination"}, ["-1.414", "1.414"]),
        ("x^2 - 2sqrt(2)x + 2", {"digits": 3}, ["1.41"]),
        (s - sympy.Integer(-8) ** sympy.Rational(1, 3), {"digits": 3}, ["1 + 1.73j"]),
        (s - sympy.E + sympy.cos(1) * sympy.I, {"digits": 3}, ["2.72 - 0.540j"]),
        (s, {}, ["0"]),
        ([3, 1], {"eps": 5e-7}, ["-0.333333"]),
        ("x - k i", {"let": {"k": 1j, "i": 3}}, ["3j"]),
        ([1, -k * sympy.pi], {"let": {"k": "1/pi", "pi": 3}, "digits": 3}, ["1.05"]),
        (sympy.Symbol("rho") - k, {"let": {"k": "2x", "x": 2}}, ["4"]),
        (sympy.Matrix([[k, 1], [0, 2]]), {"let": {k: 5}, "matrix": True}, ["2", "5"]),
        ([5], {}, []),
    ],
)
def test_all_that_the_command_reads_is_read(p, arguments, expected):
    assert shown(rootwise.solve(p, **arguments)) == expected


def test_a_file_is_read_by_its_path(tmp_path):
    (path := tmp_path / "p.pol").write_text("dri 0 2 -4 0 1")
    assert shown(rootwise.solve(path)) == ["-2", "2"]
    with pytest.raises(ValueError, match="cannot read"):
        rootwise.solve(tmp_path / "missing")


def test_measurements_give_discs():
    for share in (0.01, "1%"):
        (disc,) = rootwise.solve([1, -2], uncertainty=share)
        assert disc.is_disc and disc.re - disc.radius < 2 * 0.99 / 1.01
        assert 2 * 1.01 / 0.99 < disc.re + disc.radius < 2.1


def test_a_named_measurement_is_one_however_often_it_is_used():
    let = {"k": "1±0.1"}
    assert rootwise.solve(s - k**2 + 2 * k, let=let) == rootwise.solve("s - k^2 + 2k", let=let)


def test_polar_form():
    root = rootwise.solve("z^2 - 2z + 2", 5, polar=True)[1]
    assert (root.abs, root.arg) == (Decimal("1.4142"), Decimal("0.78540"))


def test_notes_are_warnings_at_the_callers_line():
    with pytest.warns(rootwise.Note, match="cancelled") as caught:
        assert rootwise.roots("(x^2 - 1)/(x - 1)").tolist() == [-1]
    assert caught[0].filename == __file__
    rho = sympy.Symbol("rho")
    with pytest.warns(rootwise.Note, match="rho - 1"):
        rootwise.solve((rho**2 - 1) / (rho - 1))
    with pytest.warns(rootwise.Note, match="row 1: "):
        rootwise.roots([[1, 2], [1, "1/2pi"]])
    with pytest.warns(rootwise.Note, match="poles=True"):
        assert rootwise.count(1 + 1 / s, "left-half-plane").stability is None
    with pytest.warns(rootwise.Note, match="could not be decided"):
        (root,) = rootwise.solve("x^2 - 2pi x + pi^2")
    assert (root.undecided, root.multiplicity, root.is_real) == (("im", "multiplicity"), 2, False)


@pytest.mark.parametrize(
    ("interval", "expected"),
    [
        (None, ["-1", "0.1", "2"]),
        ((0, math.inf), ["0.1", "2"]),
        ((None, "0.1"), ["-1", "0.1"]),
        ("-inf, 0", ["-1"]),
        (np.array([0.1, 2]), ["2"]),
        ((Fraction(1, 10), Decimal("0.1")), ["0.1"]),
    ],
)
def test_real_roots_in_an_interval_with_exact_ends(interval, expected):
    assert shown(rootwise.real_roots("(x + 1)(x - 0.1)(x - 2)(x^2 + 1)", interval)) == expected


def test_counts_and_verdicts():
    lehmer = [1, 1, 0, -1, -1, -1, -1, -1, 0, 1, 1]
    expected = rootwise.Count(inside=1, on=8, outside=1, stability="unstable")
    assert rootwise.count(lehmer, "unit-disc") == expected
    assert rootwise.count(lehmer, "disc:0,2") == rootwise.Count(inside=10, on=0, outside=0)
    assert (
        rootwise.count(np.zeros((2, 2)), "left-half-plane", matrix=True).stability
        == "marginally stable"
    )
    assert rootwise.count("s + 0.0±0.1", "left-half-plane").stability == "undecided"


@pytest.mark.parametrize("quotient", ["(s + 2)/(s - 1)", (s + 2) / (s - 1), 1 + 3 / (s - 1)])
def test_a_transfer_function_gets_a_verdict_only_for_its_poles(quotient):
    with pytest.warns(rootwise.Note, match="poles=True"):
        assert rootwise.count(quotient, "left-half-plane").stability is None
    assert rootwise.count(quotient, "left-half-plane", poles=True).stability == "unstable"


def test_factors():
    product = rootwise.factor(3 * (s - 1) ** 2 * (s**2 + 2))
    assert str(product) == "3 (s^2 + 2) (s - 1)^2"
    assert float(product.leading) == 3
    parts = [([float(c) for c in f.coefficients], f.multiplicity) for f in product.factors]
    assert parts == [([1, 0, 2], 1), ([1, -1], 2)]
    assert complex(rootwise.factor([1, 2j]).factors[0].coefficients[1]) == 2j


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: rootwise.solve([0, 0]), "zero"),
        (lambda: rootwise.solve([]), "no coefficients"),
        (lambda: rootwise.solve([[1, 2], [3, 4]]), "one polynomial"),
        (lambda: rootwise.solve([1, 2], digits=0), "digits"),
        (lambda: rootwise.solve([1, 2], digits=2.5), "digits"),
        (lambda: rootwise.solve([1, 2], digits=10**30), "limit"),
        (lambda: rootwise.solve([1, 2], eps=-1), "eps"),
        (lambda: rootwise.solve([1, 2], method="newton"), "method"),
        (lambda: rootwise.solve([1, 2], basis="fourier"), "basis"),
        (lambda: rootwise.solve([1, 2], let=3), "let"),
        (lambda: rootwise.solve("x - \ud800"), "surrogate"),
        (lambda: rootwise.real_roots([1, 2], (1, 0)), "reversed"),
        (lambda: rootwise.real_roots([1, 2], (math.inf, 0)), "reversed"),
        (lambda: rootwise.real_roots([1, 2], (0, Decimal("sNaN"))), "not a finite"),
        (lambda: rootwise.real_roots([1, 2], (0, 1j)), "must be real"),
        (lambda: rootwise.solve(sympy.Poly(k**2 - 1, s)), "symbols k, s"),
        (lambda: rootwise.solve([1, sympy.Symbol("pi")]), "pi is not a number"),
        (lambda: rootwise.real_roots([1, 2], 5), "two ends"),
        (lambda: rootwise.count([1, 2], "circle"), "not a region"),
        (lambda: rootwise.count([1, 2], None), "region"),
        (lambda: rootwise.roots([1, 2], errors="ignore"), "errors"),
        (lambda: rootwise.roots([1, 2], threads=-1), "threads"),
        (lambda: rootwise.roots([1, 2], timeout="1"), "timeout"),
        (lambda: rootwise.roots([1, 2], timeout=math.nan), "timeout"),
    ],
)
def test_a_bad_argument_is_a_value_error(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
