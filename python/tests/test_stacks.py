"""Arrays of many polynomials."""

import math
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
from numpy.linalg import LinAlgError

import rootwise
from rootwise import _stacks


@pytest.fixture
def small_parts(monkeypatch):
    """Makes a small array take several parts."""
    monkeypatch.setattr(_stacks, "_FLOATS", 64)
    monkeypatch.setattr(_stacks, "_TEXTS", 32)


def one_by_one(function, rows):
    """With `inf` where a row has fewer roots."""
    out = np.full((*rows.shape[:-1], rows.shape[-1] - 1), math.inf, complex)
    for index in np.ndindex(rows.shape[:-1]):
        found = function(rows[index])
        out[index][: len(found)] = found
    return out


@pytest.mark.parametrize("function", [rootwise.roots, rootwise.polyroots, rootwise.chebroots])
@pytest.mark.parametrize("dtype", [int, float, complex, np.float32, np.longdouble, object])
def test_a_row_is_what_it_would_be_alone_in_any_layout(small_parts, function, dtype):
    rows = np.random.default_rng(3).integers(-3, 4, (4, 9, 5))
    rows[..., 2] |= 1
    rows = rows.astype(dtype)
    expected = one_by_one(function, rows)
    for layout in (np.asarray, np.asfortranarray, lambda a: a.repeat(2, 1)[:, ::2]):
        found = function(layout(rows), threads=2)
        assert found.dtype == (np.complex64 if dtype is np.float32 else np.complex128)
        assert np.array_equal(found, expected)


def test_long_integers_and_fractions_stay_exact():
    a = 2**30
    for rows in (np.array([[1, -2 * a, a * a + 1]]), [[1.0, -2 * a, a * a + 1]]):
        assert rootwise.roots(rows).tolist() == [[a - 1j, a + 1j]]
    assert (
        rootwise.roots([[9, -6, 1], [1, Fraction(-2, 3), Fraction(1, 9)]]).tolist()
        == [[1 / 3] * 2] * 2
    )


@pytest.mark.parametrize("shape", [(0, 4), (3, 0, 4), (5, 1)])
def test_a_stack_may_have_no_roots(shape):
    assert rootwise.roots(np.ones(shape)).shape == (*shape[:-1], shape[-1] - 1)


@pytest.mark.parametrize("function", [rootwise.roots, rootwise.polyroots, rootwise.lagroots])
@pytest.mark.parametrize(("bad", "cause"), [(0, "zero"), (math.nan, "nan"), (math.inf, "inf")])
def test_a_bad_row_is_named_or_gives_nans(small_parts, function, bad, cause):
    rows = np.ones((5, 20, 3))
    rows[3, 17] = rows[4, 2] = [0, bad, 0]
    with pytest.raises(LinAlgError, match=rf"row \(3, 17\): .*{cause}"):
        function(rows)
    with pytest.raises(LinAlgError, match="row 17: "):
        function(rows[3])
    found = function(rows, errors="nan")
    assert np.argwhere(np.isnan(found).all(axis=-1)).tolist() == [[3, 17], [4, 2]]
    assert np.array_equal(found[3, 16], function([1, 1, 1]))


def test_other_faults_name_their_row_too():
    with pytest.raises(LinAlgError, match="row 1: .*zero"):
        rootwise.roots([[1.0], [0.0]])
    with pytest.raises(ValueError, match="row 1: .*not a number"):
        rootwise.roots([[1, 2], [None, 2]], errors="nan")
    with pytest.raises(ValueError, match="row 2: .*uncertainty"):
        rootwise.roots([[1, 2], [1, "pi"], [1, "2±1"]])
    with pytest.raises(ValueError, match="no coefficients"):
        rootwise.roots(np.ones((3, 0)))


def test_a_stack_of_matrices(small_parts):
    stack = np.random.default_rng(4).standard_normal((3, 4, 3, 3))
    found = rootwise.eigvals(stack)
    assert found.shape == (3, 4, 3)
    assert np.allclose(found, np.sort_complex(np.linalg.eigvals(stack)))
    stack[2, 1, 0, 0] = math.nan
    with pytest.raises(LinAlgError, match=r"matrix \(2, 1\)"):
        rootwise.eigvals(stack)


def test_an_array_that_needs_converting_is_never_copied_whole(monkeypatch):
    monkeypatch.setattr(_stacks, "_FLOATS", 1 << 12)
    rows = np.random.default_rng(5).integers(1, 9, (4, 300, 300), np.int8).T
    tracemalloc.start()
    found = rootwise.polyroots(rows)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found.nbytes <= peak < 1.1 * found.nbytes
