"""Memory and Ctrl-C on long series, and the ways in which long calls are cut up."""

import signal
import time
import tracemalloc

import numpy as np
import pytest
from support import assert_close
from support.containers import QuaternionMessage
from support.curves import about_z, random_walk

import quatc

pytestmark = pytest.mark.once


@pytest.mark.parametrize("make", [quatc.Spline, lambda q, t: lambda u: quatc.resample(q, t, u)])
def test_stamps_are_not_copied_for_each_query(make, rng):
    times = np.arange(50_000) * np.array([[1], [2.0]])
    function = make(about_z(times / 1e5), times)
    t = rng.uniform(0, 49_999, (500, 2, 1))
    tracemalloc.start()
    try:
        q = function(t)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < times.nbytes
    assert_close(q, about_z(t / 1e5))


def test_a_long_run_of_equal_stamps_is_not_searched_for_each_query():
    """That would take minutes."""
    times = np.minimum(np.arange(1_000_000), 500_000)
    assert_close(quatc.resample(about_z(times / 1e6), times, times), about_z(times / 1e6))


LONG_CALLS = {
    "Spline": quatc.Spline,
    "Squad": quatc.Squad,
    "BSpline": lambda q, times: quatc.BSpline(q[4:], times),
    "messages": lambda q, times: quatc.angle([QuaternionMessage(0.0, 0.0, 0.0, 1.0)] * len(q)),
}


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs an interval timer")
@pytest.mark.parametrize("name", LONG_CALLS)
def test_signals_are_heeded_all_through_a_long_call(name, rng):
    """The clock is the processor's, which other programs cannot slow."""
    q, times = random_walk(rng, 400_000), np.arange(400_000.0)
    heeded = [time.process_time()]
    before = signal.signal(signal.SIGVTALRM, lambda *_: heeded.append(time.process_time()))
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.001, 0.001)
    try:
        LONG_CALLS[name](q, times)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
    heeded.append(time.process_time())
    assert np.diff(heeded).max() < (heeded[-1] - heeded[0]) / 2


@pytest.mark.parametrize("shape", [(100,), (1, 7, 30), (5, 3)])
def test_integrating_in_parts_gives_the_same_attitudes(shape, rng, monkeypatch):
    omega = rng.normal(size=(*shape, 3))
    whole = quatc.integrate([1, 0, 0, 0], omega, 0.1, frame="world")
    monkeypatch.setattr("quatc._api.integration._STEPS_AT_ONCE", 9)
    monkeypatch.setattr("quatc._api.integration._ROWS_AT_ONCE", 10)
    assert_close(quatc.integrate([1, 0, 0, 0], omega, 0.1, frame="world"), whole)


@pytest.mark.parametrize("batch", [(), (2,), (50, 1)])
def test_copying_in_slabs_changes_no_bit(batch, rng, monkeypatch):
    q, times = random_walk(rng, *batch, 30).astype(np.float32), np.sort(rng.integers(0, 60, 30))
    q[..., 7, :] = np.nan

    def results():
        return [
            quatc.xyzw.Spline(q, times)(times),
            quatc.resample(q, np.arange(30), np.arange(29) + 0.5),
            quatc.resample(q, times, times, nan_policy="omit"),
            quatc.differentiate(q, times, frame="body"),
        ]

    whole = results()
    monkeypatch.setattr("quatc._core.results._SLAB_SIZE", 11)
    for actual, expected in zip(results(), whole, strict=True):
        assert np.array_equal(actual, expected, equal_nan=True)
