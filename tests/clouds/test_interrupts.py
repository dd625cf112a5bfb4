"""Ctrl-C ends every long call on clouds."""

import _thread
import signal
import threading
from contextlib import contextmanager

import numpy as np
import pytest

import quatc
from quatc._clouds.neighbours import Cloud

pytestmark = pytest.mark.once


@contextmanager
def ctrl_c_after(seconds):
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    timer = threading.Timer(seconds, _thread.interrupt_main)
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        yield
    timer.join()


def test_ctrl_c_interrupts_one_long_search(rng):
    # From near the centre of a sphere every point is almost the nearest: minutes of work.
    target = rng.normal(size=(200_000, 3))
    target /= np.linalg.norm(target, axis=1, keepdims=True)
    source, steps = rng.normal(0, 1e-9, (200_000, 3)), []
    with ctrl_c_after(0.5):
        quatc.icp(source, target, callback=steps.append)
    assert not steps


def test_a_tree_too_large_for_one_task_is_still_split_exactly(rng):
    # Its root is split in stretches, with a look for Ctrl-C between them.
    line = np.c_[rng.permutation(2**20 + 5000)] * [1.0, 0, 0]
    leaves = Cloud(line, "line").points[:, 0] // 16
    assert np.array_equal(leaves, np.arange(len(line)) // 16)


def test_ctrl_c_interrupts_thinning():
    points = np.broadcast_to([1.0, 2, 3], (2 * 10**9, 3))  # many seconds of work, in no memory
    with ctrl_c_after(0.05):
        quatc.voxel_downsample(points, 1)
