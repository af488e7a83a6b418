"""Dask's arrays, on one machine and on a cluster."""

import os
import signal
import time

import dask.array as da
import numpy as np
import pytest
from distributed import Client, LocalCluster

import rootwise

ROWS = np.random.default_rng(7).standard_normal((40, 30, 6))


@pytest.mark.parametrize("scheduler", ["synchronous", "threads", "processes"])
def test_the_answer_is_the_same_however_the_array_is_cut(scheduler):
    lazy = rootwise.roots(da.from_array(ROWS, chunks=(15, 20, 4)))
    assert (type(lazy), lazy.shape, lazy.dtype) == (da.Array, (40, 30, 5), np.complex128)
    assert np.array_equal(lazy.compute(scheduler=scheduler, num_workers=2), rootwise.roots(ROWS))


@pytest.mark.parametrize(
    ("function", "array"),
    [
        (rootwise.polyroots, ROWS[0].astype(np.float32)),
        (rootwise.legroots, ROWS[0]),
        (rootwise.eigvals, ROWS[:7, :6]),
        (rootwise.eigvals, ROWS[0, :6]),
        (rootwise.roots, ROWS[0, 0]),
    ],
)
def test_every_function_on_arrays_takes_one(function, array):
    lazy, expected = function(da.from_array(array, chunks=4)), function(array[None])[0]
    assert (lazy.shape, lazy.dtype) == (expected.shape, expected.dtype)
    assert np.array_equal(lazy.compute(), expected)


def test_a_bad_row_is_found_late_and_named_in_the_whole_array():
    rows = ROWS.copy()
    rows[33, 21] = 0
    array = da.from_array(rows, chunks=(15, 20, 6))
    lazy = rootwise.roots(array)
    with pytest.raises(np.linalg.LinAlgError, match=r"row \(33, 21\)"):
        lazy.compute()
    assert np.isnan(rootwise.roots(array, errors="nan").compute()).sum() == 5


def test_the_number_of_rows_need_not_be_known():
    array = da.from_array(ROWS[0], chunks=7)
    found = rootwise.roots(array[array[:, 0] > 0]).compute()
    assert np.array_equal(found, rootwise.roots(ROWS[0][ROWS[0, :, 0] > 0]))


def test_a_cluster_gives_the_whole_answer_though_a_worker_is_killed(tmp_path):
    rows, gate = np.random.default_rng(8).standard_normal((40_000, 6)), tmp_path / "gate"

    def held(block, block_id=None):
        # Half the blocks wait, so that the run cannot end before the kill.
        deadline = time.monotonic() + 120
        while block_id[0] % 2 and not gate.exists() and time.monotonic() < deadline:
            time.sleep(0.01)
        return block

    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=12,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
        local_directory=str(tmp_path),
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        worker_dashboard_address="127.0.0.1:0",
    )
    with cluster, Client(cluster) as client:
        array = da.from_array(rows, chunks=(2000, 6)).map_blocks(held, meta=rows[:0])
        lazy = client.persist(rootwise.roots(array))
        processes, holders, deadline = client.run(os.getpid), [], time.monotonic() + 120
        while not holders and time.monotonic() < deadline:
            has = client.has_what().items()
            holders = [worker for worker, keys in has if any(key[0] == lazy.name for key in keys)]
        # It dies with solved blocks that no other worker has.
        assert len(processes) == 2 and holders
        os.kill(processes[holders[0]], signal.SIGKILL)
        gate.touch()
        assert np.array_equal(lazy.compute(), rootwise.roots(rows))
        assert holders[0] not in client.nthreads()
