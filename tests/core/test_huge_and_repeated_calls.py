"""Very many rows, too little memory, and very many calls."""

import contextlib
import gc
import sys

import numpy as np
import pytest
from numpy.lib.stride_tricks import as_strided
from support import run_python
from support.calls import CALLS
from support.layouts import overlapping_zeros

import quatc

pytestmark = [pytest.mark.once, pytest.mark.release_build]
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's memory accounting")


def test_rows_past_two_to_the_31():
    q = np.ones((2**16 + 1, 1, 4), np.float32)
    q[-1] = [0, 3, 0, 4]
    rows = np.broadcast_to(q, (len(q), 2**15, 4))
    out = overlapping_zeros(rows.shape[:-1], np.float32)
    quatc.norm(rows, out=out)
    assert (out[0, 0], out[-1, -1]) == (2, 5)
    q[-1] = 0
    with pytest.raises(ValueError, match=r"q\[65536, 0\] is a zero"):
        quatc.angle(rows, out=out)


@linux_only
def test_elements_past_two_to_the_31():
    try:
        q = np.zeros((2**14 + 1, 2**15, 4), np.float32)  # 8 GB of pages that are never written
    except MemoryError:
        pytest.skip("the address space is too small")
    q[-1, -1] = [0, 3, 0, 4]
    out = quatc.norm(q, out=overlapping_zeros(q.shape[:-1], np.float32))
    assert (out[-1, -2], out[-1, -1]) == (0, 5)
    far_apart = as_strided(q[0, -1], (2, 4), (q.strides[0] * 2**14, 4))
    assert quatc.norm(far_apart).tolist() == [0, 5]


UNDER_A_CAP = """
import resource, numpy as np, quatc
q = np.broadcast_to([1.0, 2, 3, 4], (10**9, 4))
expected = quatc.slerp(q[:200_000], [1, 0, 0, 0], 0.5)
times = np.broadcast_to(0.5, 10**9)
spline = quatc.Spline(q[:3], [0, 1, 2])
quatc.jacobian.to_matrix(q[0])
in_use = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (in_use + 2**28,) * 2)
for call in [
    lambda: quatc.to_matrix(q),
    lambda: quatc.to_polar(q),
    lambda: quatc.unflip(q),
    lambda: quatc.random(10**9),
    lambda: quatc.jacobian.to_matrix(q),
    lambda: quatc.resample(q[:2], [0, 1], times),
    lambda: quatc.integrate(q[0], q[:, 1:], 0.1, frame="body"),
    lambda: quatc.icp(q[:, 1:], q[:, 1:]),
    lambda: spline(times),
]:
    try:
        call()
    except MemoryError:
        print("refused")
quatc.set_num_threads(200)  # more stacks than fit
print(np.array_equal(quatc.slerp(q[:200_000], [1, 0, 0, 0], 0.5), expected))
"""


@linux_only
def test_a_result_too_large_is_a_memory_error():
    assert run_python("-c", UNDER_A_CAP).stdout.split() == ["refused"] * 9 + ["True"]


def test_more_rows_than_can_be_counted():
    p = np.broadcast_to(1.0, (2**40, 1, 4))
    with pytest.raises(MemoryError):
        quatc.multiply(p, p[:, 0])


def good_and_failing_calls():
    """Every function on one row and on several, then with each kind of bad argument."""
    for call in CALLS:
        for batch in [(3,)] if call.spec.series else [(), (3,)]:
            good = call.arguments(*batch)
            name, first = next(iter(good.items()))
            for value in [first, first.tolist(), 0 * first, np.ones(11), "text"]:
                yield call.function(), {**good, name: value, **call.spec.keywords}
    p, zero = quatc.Quaternion(1, 2, 3, 4), quatc.Quaternion(0, 0, 0, 0)
    for q in (p, zero, "text"):
        yield (lambda p, q: (p * q, p / q, p.slerp(q, 0.5), q.rotate([1, 2, 3]))), {"p": p, "q": q}


def resident_bytes():
    with open("/proc/self/statm") as statistics:
        return int(statistics.read().split()[1]) * 4096


@linux_only
def test_a_million_calls_leak_nothing():
    calls = list(good_and_failing_calls())
    arrays = [a for _, arguments in calls for a in arguments.values() if isinstance(a, np.ndarray)]

    def footprint_after(rounds):
        for function, arguments in calls * rounds:
            with contextlib.suppress(ValueError, TypeError):
                function(**arguments)
        gc.collect()
        references = sum(map(sys.getrefcount, [*arrays, np.dtype("f8")]))
        return np.array([sys.getallocatedblocks(), references, resident_bytes()])

    rounds = 10**6 // len(calls) + 1
    footprint_after(1)
    before = footprint_after(10)
    blocks, references, resident = footprint_after(rounds) - before
    # A leak in any one of the calls would add at least one for each round.
    assert max(abs(blocks), abs(references)) < rounds // 2
    assert resident < 2**24
