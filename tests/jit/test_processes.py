"""What needs a fresh process: the entry point, the cache, threads and the count of allocations."""

import pytest
from support import run_python
from support.jit import numba  # noqa: F401, to skip without it

from quatc._core.loader import available_instruction_sets

pytestmark = pytest.mark.once


def run(code, *arguments, **keywords):
    process = run_python("-W", "error", "-c", code, *arguments, **keywords)
    assert process.returncode == 0
    return process


def test_numba_alone_loads_nothing_of_quatc_which_may_come_later():
    code = """
import sys, numba
assert numba.njit(lambda: 1)() == 1
assert "_quatc_numba" in sys.modules, "the entry point is missing: install quatc"
assert "quatc" not in sys.modules
import quatc
assert numba.njit(lambda: quatc.dual.inverse((1, 0, 0, 0, 0, 0, 0, 0))[0])() == 1
assert "quatc.jacobian" not in sys.modules
"""
    process = run(code)
    assert process.stdout + process.stderr == ""


def test_quatc_never_imports_numba_but_answers_it():
    run("""
import inspect, sys, quatc
q = quatc.Quaternion(1, 0, 0, 0)
inspect.getmembers(q)
assert "numba" not in sys.modules
import numba
kind = numba.typeof(q)
assert numba.njit(kind(kind))(lambda q: q * q)(q) == q
""")


CACHED = """
import numba, quatc

@numba.njit(cache=True)
def inner(q, v):
    return quatc.xyzw.rotate(q, v)

@numba.njit(cache=True, nogil=True)
def outer(q, rows):
    return inner(q * q, rows), quatc.pose.identity()
"""
USE_CACHED = """
import numpy as np, quatc, cached
q, rows = quatc.Quaternion(1, 2, 3, 4), np.eye(3)
try:
    assert np.array_equal(cached.outer(q, rows)[0], quatc.rotate(q * q, rows))
    cached.outer(0 * q, rows)
except (ValueError, RuntimeError) as error:
    print(sum(cached.outer.stats.cache_hits.values()), error)
"""
OTHER_BUILDS = [
    "from quatc._numba import linking; linking.INTERFACE['block_size'] += 8",
    "import quatc.xyzw; del quatc.xyzw.rotate",
    "from quatc._numba import linking; del linking.find_address",
]


def test_the_cache_serves_another_process_or_is_refused(tmp_path):
    (tmp_path / "cached.py").write_text(CACHED)
    place = {"cwd": tmp_path, "NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    error = "q is a zero quaternion, which is not a rotation\n"
    assert run(USE_CACHED, **place).stdout == f"0 {error}"
    assert run(USE_CACHED, **place).stdout == f"1 {error}"
    if "baseline" in available_instruction_sets():
        assert run(USE_CACHED, **place, QUATC_ISA="baseline").stdout == f"1 {error}"
    for change in OTHER_BUILDS:
        refusal = run(f"{change}\n{USE_CACHED}", **place).stdout
        assert refusal.startswith("1 Numba's cache holds this function as compiled for another")


def test_prange_and_python_threads():
    process = run(
        """
from concurrent.futures import ThreadPoolExecutor
import numba, numpy as np, quatc

def turn(rows):
    out = np.empty_like(rows)
    for i in numba.prange(len(rows)):
        step = quatc.Quaternion.from_rotvec(rows[i, 1:], degrees=True)
        quatc.plus(rows[i], step.to_rotvec(), frame="world", out=out[i])
    return out

rows = quatc.random(100, 0)
expected, parallel = turn(rows), numba.njit(parallel=True)(turn)
assert np.array_equal(parallel(rows), expected)
with ThreadPoolExecutor(2) as pool:
    for result in pool.map(numba.njit(nogil=True)(turn), [rows] * 4):
        assert np.array_equal(result, expected)
rows[-1] = 0
try:
    parallel(rows)
except (ValueError, SystemError) as error:
    print(error.__cause__ or error)
""",
        NUMBA_NUM_THREADS="2",
    )
    # It is raised or printed, as the last row falls to the calling thread or to another.
    assert (process.stdout + process.stderr).count("q is a zero quaternion") == 1


def test_out_and_quaternions_allocate_nothing_and_errors_leak_nothing():
    code = """
import numba, numpy as np, quatc
from numba.core.runtime import rtsys

@numba.njit
def steps(count, q, rows, narrow):
    for _ in range(count):
        q = (q * quatc.Quaternion.from_rotvec(rows[0, 1:]) / 2).normalize()
        q.rotate((1, 2, 3), out=rows[1, 1:])
        quatc.plus(rows, (0.1, 0.2, 0.3), out=rows)
        quatc.normalize(narrow, out=narrow)
    return quatc.norm(q)

def allocations(function, *arguments):
    before = rtsys.get_allocation_stats()
    function(*arguments)
    after = rtsys.get_allocation_stats()
    return after.alloc - before.alloc, after.free - before.free

arguments = quatc.Quaternion(1, 0, 0, 0), quatc.random(20, 0), np.ones(4, "f")
steps(0, *arguments)
assert allocations(steps, 100, *arguments) == allocations(steps, 0, *arguments)

@numba.njit
def failing():
    try:
        quatc.to_matrix((0, 0, 0, 0))
    except Exception:
        pass

assert allocations(failing) == (1, 1)
"""
    run(code, NUMBA_NRT_STATS="1")
