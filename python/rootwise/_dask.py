"""Dask's arrays, solved lazily and block by block. Dask is never imported here."""

import math
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._calls import Budget
from ._containers import as_array
from ._environment import in_standard_arithmetic
from ._problem import check_square
from ._stacks import Form, Stack, answer_type


def is_dask(value: Any) -> bool:
    module = sys.modules.get("dask.array")
    return module is not None and isinstance(value, module.Array)


def solve(array: Any, form: Form, raises: bool, threads: int | None, timeout: float | None) -> Any:
    """Each block has the whole timeout, and one thread unless `threads` says otherwise."""
    axes = range(array.ndim - 1 - form.matrix, array.ndim)
    if axes[0] < 0 and not form.matrix:
        raise ValueError("a Dask array needs an axis of coefficients")
    if any(math.isnan(length) for length in array.shape[-len(axes) :]):
        raise ValueError("the length of the rows is not known; call compute_chunk_sizes() first")
    if form.matrix:
        check_square(array.shape)
    _, degree = form.split(array.shape)
    array, dtype = array.rechunk(dict.fromkeys(axes, -1)), answer_type(array.dtype)
    return array.map_blocks(
        _roots,
        form=form,
        raises=raises,
        threads=threads or 1,
        timeout=timeout,
        drop_axis=axes[1:],
        chunks=(*array.chunks[: axes[0]], (degree,)),
        dtype=dtype,
        meta=np.empty((0,) * (axes[0] + 1), dtype),
    )


@in_standard_arithmetic
def _roots(
    block: NDArray[Any],
    form: Form,
    raises: bool,
    threads: int,
    timeout: float | None,
    block_info: Any = None,
) -> NDArray[Any]:
    starts = [start for start, _ in block_info[0]["array-location"][: -1 - form.matrix]]
    is_placed = not any(map(math.isnan, starts))
    stack = Stack(form, raises, Budget(threads, timeout), tuple(map(int, starts * is_placed)))
    try:
        return stack.solve(as_array(block))
    except ValueError as error:
        if is_placed:
            raise
        raise type(error)(f"block {block_info[0]['chunk-location']}, {error}") from None
