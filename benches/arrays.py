"""Times the installed Python package beside NumPy, and prints the table of docs/performance.md.

    python benches/arrays.py [WORD]

With a word, it runs only the cases that have it. NumPy solves a stack as the eigenvalues of its
companion matrices, which are built beforehand, on one thread. Each time is the least of five, and
the three times of a row are taken in turns, so that noise falls on all alike.
"""

import os
import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np  # noqa: E402
from numpy.polynomial import chebyshev  # noqa: E402
from numpy.typing import NDArray  # noqa: E402

import rootwise  # noqa: E402

# A name, how many polynomials, NumPy's call, and ours on so many threads.
Case = tuple[str, int, Callable[[], object], Callable[[int], object]]

rng = np.random.default_rng(1)


def planted(roots: NDArray[Any]) -> NDArray[Any]:
    rows = np.ones((len(roots), 1))
    for root in roots.T:
        rows = np.pad(rows, ((0, 0), (0, 1))) - root[:, None] * np.pad(rows, ((0, 0), (1, 0)))
    return rows


def drawn(kind: str, count: int, degree: int) -> NDArray[Any]:
    rows = rng.standard_normal((count, degree + 1))
    whole = rng.integers(-9, 10, rows.shape).astype(float)
    whole[:, 0] = rng.integers(1, 10, count)
    doubled = [1, *range(1, degree)]
    return {
        "real": lambda: rows,
        "complex": lambda: rows + 1j * rng.standard_normal(rows.shape),
        "real roots": lambda: planted(rows[:, 1:]),
        "whole coefficients": lambda: whole,
        "a whole double root": lambda: planted(whole[:, doubled]),
        "a rounded double root": lambda: planted(rows[:, doubled]),
        "a tiny leading coefficient": lambda: rows * ([1e-17] + [1] * degree),
    }[kind]()


def stack(kind: str, degree: int) -> Case:
    count = 1_000_000 // degree**2
    rows = drawn(kind, count, degree)
    companions = np.zeros((count, degree, degree), rows.dtype)
    companions[:, 1:, :-1], companions[:, 0] = np.eye(degree - 1), -rows[:, 1:] / rows[:, :1]
    return (
        f"Stack, {kind} | {degree}",
        count,
        lambda: np.linalg.eigvals(companions),
        lambda threads: rootwise.roots(rows, threads=threads),
    )


def each(name: str, theirs: Callable[..., Any], ours: Callable[..., Any], inputs: Any) -> Case:
    return (
        name,
        len(inputs),
        lambda: [theirs(one) for one in inputs],
        lambda threads: [ours(one, threads=threads) for one in inputs],
    )


def cases() -> Iterator[Case]:
    for degree in (3, 5, 10, 20, 50):
        yield stack("real", degree)
    kinds = ["complex", "real roots", "whole coefficients", "a whole double root"]
    for kind in [*kinds, "a rounded double root", "a tiny leading coefficient"]:
        yield from (stack(kind, degree) for degree in (5, 12))
    for degree in (3, 10, 50, 500):
        rows = drawn("real", 1 + 20_000 // (20 + degree**2), degree)
        yield each(f"One at a time | {degree}", np.roots, rootwise.roots, rows)
    for degree in (10, 1000):
        rows = drawn("real", 1 + 20_000 // degree**2, degree)
        yield each(f"Chebyshev series | {degree}", chebyshev.chebroots, rootwise.chebroots, rows)
    for order in (4, 50):
        matrices = rng.standard_normal((1 + 2000 // order**2, order, order))
        yield each(f"Eigenvalues | {order}", np.linalg.eigvals, rootwise.eigvals, matrices)


def seconds(call: Callable[..., object], *arguments: int) -> float:
    start = time.perf_counter()
    call(*arguments)
    return time.perf_counter() - start


def shown(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 else f"{number:#.3g}"


def main() -> None:
    print("| Input | Degree | NumPy | rootwise | Ratio | Two threads |\n|---|--:|--:|--:|--:|--:|")
    for name, count, theirs, ours in cases():
        if all(word in name for word in sys.argv[1:]):
            turns = [(seconds(theirs), seconds(ours, 1), seconds(ours, 2)) for _ in range(5)]
            numpy, one, two = np.min(turns, axis=0) * 1e6 / count
            cells = map(shown, (numpy, one, numpy / one, two))
            print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
