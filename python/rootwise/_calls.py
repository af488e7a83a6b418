"""What every call shares: its threads and time, and the library's errors and notes."""

import math
import numbers
import operator
import re
import sys
import time
import warnings
from collections.abc import Iterable
from typing import Any


class Note(UserWarning):
    """Something in the input was skipped, assumed or cancelled, or the answer is left open."""


class Budget:
    """The threads of a call, and the time that it has left."""

    __slots__ = ("deadline", "threads")

    def __init__(self, threads: Any, timeout: Any) -> None:
        self.threads = None if threads is None else positive("threads", threads)
        self.deadline = None
        if timeout is not None:
            if not isinstance(timeout, numbers.Real) or timeout < 0 or timeout != timeout:
                raise ValueError(f"timeout must be a number of seconds, and not {timeout!r}")
            self.deadline = time.monotonic() + (float(timeout) if timeout < 1e18 else math.inf)

    def left(self) -> tuple[int | None, float | None]:
        """As the compiled functions take it. Raises `TimeoutError` once nothing is left."""
        if self.deadline is None:
            return self.threads, None
        seconds = self.deadline - time.monotonic()
        if seconds <= 0:
            raise TimeoutError("the timeout has run out")
        return self.threads, seconds


def positive(name: str, value: Any) -> int:
    """A whole number from 1 up. One too large to hold is left for the library's limits."""
    try:
        whole = operator.index(value)
    except TypeError:
        whole = 0
    if whole < 1:
        raise ValueError(f"{name} must be a whole number, 1 or more, and not {value!r}")
    return whole if whole < sys.maxsize else sys.maxsize


def warn(notes: Iterable[str]) -> None:
    """Give each note at the line that called this package."""
    for note in notes:
        level, frame = 1, sys._getframe()
        while frame.f_back and frame.f_globals.get("__package__") == __package__:
            level, frame = level + 1, frame.f_back
        warnings.warn(in_python(note), Note, stacklevel=level)


def in_python(message: str) -> str:
    """The library's advice names flags of the command, which are arguments of `solve` here."""
    advice, newline, excerpt = message.partition("\n")
    advice = re.sub(r" --let (\w+)=1", r" let={'\1': 1}", advice)
    advice = re.sub(r" --(poles|matrix|ascending)\b", r" \1=True", advice)
    advice = re.sub(r"(?<!\S)--(let|basis)\b", r"`\1`", advice)
    return advice.replace(" --batch", " an array of rows") + newline + excerpt
