"""Many callers, fork, shutdown and Ctrl-C. A hang shows as the time-out of a child process."""

import os
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from support import ROOT, run_python
from support.calls import CALLS, assert_identical

import quatc

pytestmark = pytest.mark.once

THREADED_CALL = """
import signal, numpy as np, quatc
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
quatc.set_num_threads(3)
q = quatc.random(400_000, np.random.default_rng(0))
expected = quatc.to_euler(q, "ZYX")
def is_right():
    return np.array_equal(quatc.to_euler(q, "ZYX"), expected)
"""


def output_of(code):
    prelude = f"import sys; sys.path.append({str(ROOT / 'tests')!r})"
    return run_python("-W", "ignore", "-c", prelude + THREADED_CALL + code).stdout.split()


def test_many_threads_call_at_once(threads):
    threads(3)
    jobs = [(call, call.arguments(rows)) for call in CALLS for rows in (2, 700)]
    jobs += [(call, call.arguments(60_000)) for call in CALLS[::10]]
    jobs = [(call, arguments, call(arguments)) for call, arguments in jobs]

    def run_all(seed):
        for index in np.random.default_rng(seed).permutation(len(jobs)):
            call, arguments, expected = jobs[index]
            assert_identical(call(arguments), expected)
            quatc.set_num_threads(1 + index % 4)
            assert quatc.Quaternion(seed, 0, 0, 1) * quatc.Quaternion(seed, 0, 0, -1) == seed**2 + 1

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(run_all, range(8)))


def test_threads_may_import_the_submodules_at_once():
    code = """
from concurrent.futures import ThreadPoolExecutor
from operator import attrgetter
names = ["xyzw.dual.exp", "jacobian.exp", "xyzw.jacobian.exp", "dual.exp", "xyzw.exp"] * 3
with ThreadPoolExecutor(len(names)) as pool:
    print(all(pool.map(lambda name: callable(attrgetter(name)(quatc)), names)))
"""
    assert output_of(code) == ["True"]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_fork_after_and_during_threaded_calls():
    code = """
import os, threading
done = threading.Event()
def keep_calling():
    while not done.is_set():
        assert is_right()
for busy in (False, True):
    if busy:
        threading.Thread(target=keep_calling).start()
    for _ in range(3):
        child = os.fork()
        if child == 0:
            os._exit(0 if is_right() else 1)
        print(os.waitpid(child, 0)[1])
done.set()
"""
    assert output_of(code) == ["0"] * 6


def test_calls_during_shutdown():
    code = """
import atexit, os, threading
class CallsWhenDropped:
    def __del__(self, to_euler=quatc.to_euler, q=q, expected=expected.tobytes(), write=os.write):
        write(1, b"%r " % (to_euler(q, "ZYX").tobytes() == expected))
last = CallsWhenDropped()
atexit.register(lambda: print(is_right(), flush=True))
"""
    assert output_of(code) == ["True", "True"]


def test_exit_while_a_daemon_thread_is_in_a_call():
    code = """
import threading, time
def keep_calling():
    while is_right():
        pass
threading.Thread(target=keep_calling, daemon=True).start()
time.sleep(0.3)
print("leaving")
"""
    assert output_of(code) == ["leaving"]


def test_ctrl_c_ends_a_long_call_and_nothing_is_written_after_it():
    code = """
import _thread, threading, time
from support.layouts import overlapping_zeros
endless = np.broadcast_to(q[0], (2**22, 2**22, 4))
out = overlapping_zeros(endless.shape[:-1], np.float64)
def interrupt_once_it_has_begun():
    while out[0, 0] == 0:
        time.sleep(0.01)
    time.sleep(0.2)
    _thread.interrupt_main()
threading.Thread(target=interrupt_once_it_has_begun).start()
try:
    quatc.angle(endless, out=out)
except KeyboardInterrupt:
    out[0] = 0
    time.sleep(0.3)
    print(out[0].any(), is_right())
"""
    assert output_of(code) == ["False", "True"]


def test_ctrl_c_ends_the_scan_of_one_long_series():
    code = """
import _thread, threading, time
rows = 2**27
out = np.zeros((rows, 4), np.float32)  # only the pages that are written take memory
def interrupt_once_it_has_begun():
    while out[0, 0] == 0:
        time.sleep(0.001)
    _thread.interrupt_main()
threading.Thread(target=interrupt_once_it_has_begun).start()
try:
    quatc.cumulative_product(np.broadcast_to(np.float32([1, 0, 0, 0]), (rows, 4)), out=out)
except KeyboardInterrupt:
    print(out[-1].any(), is_right())
"""
    assert output_of(code) == ["False", "True"]


def test_ctrl_c_never_leaves_an_input_half_overwritten():
    code = """
import _thread, threading, time
large = np.tile(q, (5, 1))
before, after = large.copy(), quatc.slerp(large, q[0], 0.5)
for delay in (0.001, 0.01, 0.03):
    large[...] = before
    try:
        threading.Timer(delay, _thread.interrupt_main).start()
        quatc.slerp(large, q[0], 0.5, out=large)
        while True:
            time.sleep(0.01)
    except KeyboardInterrupt:
        print(np.array_equal(large, before) or np.array_equal(large, after))
"""
    assert output_of(code) == ["True"] * 3
