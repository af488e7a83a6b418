"""Timeouts, signals, threads, forks, pickles and the floating-point modes."""

import ctypes
import ctypes.util
import multiprocessing
import pickle
import platform
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

import rootwise
from rootwise import _environment

# Each of these would take seconds, or far longer.
SLOW = np.random.default_rng(6).standard_normal(999_996)
MANY = np.broadcast_to(SLOW[:500], (100_000, 500))
LONG_CALLS = [
    lambda **more: rootwise.roots(SLOW, **more),
    lambda **more: rootwise.roots(MANY, **more),
    lambda **more: rootwise.chebroots(MANY, **more),
    lambda **more: rootwise.eigvals(SLOW[: 540**2].reshape(540, 540), **more),
    lambda **more: rootwise.solve("x^1000000 + x + 1", 200, **more),
    lambda **more: rootwise.eigvals(np.broadcast_to(1j, (1000, 1000)) + SLOW[:1000], **more),
    lambda **more: rootwise.real_roots(SLOW, **more),
    lambda **more: rootwise.count(SLOW, "unit-disc", **more),
    lambda **more: rootwise.factor("x^90 + x + 1", 10_000_000, **more),
]


@pytest.mark.parametrize("call", LONG_CALLS)
def test_a_timeout_stops_the_work(call):
    with pytest.raises(TimeoutError):
        call(timeout=0.2, threads=2)


@pytest.mark.parametrize("call", LONG_CALLS[:5])
def test_ctrl_c_stops_the_work_and_other_threads_run_meanwhile(call):
    # The timer's thread needs the interpreter's lock to send the signal.
    timer = threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            call()
    finally:
        signal.signal(signal.SIGINT, earlier)
    assert rootwise.roots([1, -1]) == 1


def solve_on_threads():
    return rootwise.roots(SLOW[:300_000].reshape(-1, 6)), rootwise.solve(SLOW[:1000])


@pytest.mark.skipif(sys.platform == "win32", reason="Windows does not fork")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_forked_child_solves_after_its_parent_has_used_threads():
    stack, roots = solve_on_threads()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        forked = pool.apply_async(solve_on_threads).get(120)
    assert np.array_equal(forked[0], stack) and forked[1] == roots


def test_results_errors_and_functions_can_be_pickled():
    def again(value):
        return pickle.loads(pickle.dumps(value))

    roots, product = rootwise.solve("x^2 - 2", 3), rootwise.factor("x^3 - 2")
    for value in (roots, product, rootwise.count("x", "unit-disc"), rootwise.roots, rootwise.solve):
        assert again(value) == value
    assert complex(again(roots)[1]) == 2**0.5 and str(again(product)) == str(product)
    with pytest.raises(np.linalg.LinAlgError) as raised:
        rootwise.roots([[1, 2], [0, 0]])
    assert repr(again(raised.value)) == repr(raised.value)


def test_only_numpy_is_imported():
    script = "import sys, rootwise as r; r.roots([[1, 2]]); r.solve([1, 2]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "rootwise" in loaded and not {"dask", "sympy", "mpmath"} & set(loaded)


@pytest.fixture(
    params=[0x8000, 0x0040, 0x2000, 0x4000, 0x6000],
    ids=["flush-to-zero", "denormals-are-zero", "down", "up", "to-zero"],
)
def odd_modes(request):
    """A function that calls another with these bits set in the control register."""
    if (platform.machine(), platform.libc_ver()[0]) != ("x86_64", "glibc"):
        pytest.skip("this knows only glibc's fenv_t on x86-64")
    library = ctypes.CDLL(ctypes.util.find_library("m"))

    def modes():
        library.fegetenv(words := (ctypes.c_uint32 * 8)())
        return words

    def call(function):
        saved, odd = modes(), modes()
        odd[7] |= request.param
        library.fesetenv(odd)
        try:
            found = function()
            assert modes()[7] & 0xE040 == request.param
            return found
        finally:
            library.fesetenv(saved)

    return call


def test_odd_floating_point_modes_change_no_answer_and_are_left_as_they_were(odd_modes):
    rows, tiny = SLOW.reshape(-1, 6)[:20_000], np.float32([1, -1e-42])
    calls = [
        lambda: rootwise.roots(rows, threads=2).tobytes(),
        lambda: rootwise.roots(tiny).tobytes(),
        lambda: rootwise.roots([3, 5e-320]).tobytes(),
        lambda: rootwise.solve([1, 0, -5e-324]),
    ]
    for call in calls:
        assert odd_modes(call) == call()


def test_odd_modes_that_cannot_be_undone_are_refused(odd_modes, monkeypatch):
    monkeypatch.setattr(platform, "system", lambda: "Plan 9")
    _environment._modes.cache_clear()
    with pytest.raises(FloatingPointError, match="flush-to-zero"):
        odd_modes(lambda: rootwise.roots([1, 2]))
