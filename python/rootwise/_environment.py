"""The floating-point modes that the proofs assume.

A library built with `-ffast-math` sets flush-to-zero for the thread that loads it. Others
change the rounding. A call then runs in C's default modes, and leaves the caller's as they were.
"""

import ctypes
import ctypes.util
import functools
import platform
import sys
from collections.abc import Callable
from typing import ParamSpec, TypeVar

from ._native import is_arithmetic_standard

P = ParamSpec("P")
T = TypeVar("T")

# More than any system's `fenv_t` takes.
_Saved = ctypes.c_uint64 * 64


def in_standard_arithmetic(function: Callable[P, T]) -> Callable[P, T]:
    """Wrap all of a call, since converting its input can flush a number too."""

    @functools.wraps(function)
    def wrapped(*args: P.args, **kwargs: P.kwargs) -> T:
        if is_arithmetic_standard():
            return function(*args, **kwargs)
        (library, default), saved = _modes(), _Saved()
        if library.fegetenv(saved) != 0:
            raise _refusal()
        try:
            library.fesetenv(default)
            if not is_arithmetic_standard():
                raise _refusal()
            return function(*args, **kwargs)
        finally:
            library.fesetenv(saved)

    return wrapped


@functools.cache
def _modes() -> tuple[ctypes.CDLL, object]:
    """C's library of mathematics, and its `FE_DFL_ENV`."""
    try:
        if platform.system() == "Linux":
            return ctypes.CDLL(ctypes.util.find_library("m")), ctypes.c_void_p(-1)
        if sys.platform == "darwin":
            library = ctypes.CDLL(None)
            return library, ctypes.byref(ctypes.c_char.in_dll(library, "_FE_DFL_ENV"))
    except (OSError, ValueError) as error:
        raise _refusal() from error
    raise _refusal()


def _refusal() -> FloatingPointError:
    return FloatingPointError(
        "another library has set flush-to-zero or a rounding mode, which would void the proofs, "
        "and rootwise cannot undo that here; solve in a process that has not loaded it"
    )
