"""Compare two builds of quatc, given as folders, and print a table.

They take turns at very short runs and the fastest of each counts, so other work on the machine
matters little.
"""

import functools
import multiprocessing
import sys
import timeit
from concurrent.futures import ProcessPoolExecutor

ROWS = 4096
TURNS = 200
CALLS_IN_A_TURN = 3
STATEMENTS = {
    "multiply": "quatc.multiply(p, q, out=quaternions)",
    "rotate": "quatc.rotate(q, v, out=vectors)",
    "to_matrix": "quatc.to_matrix(q, out=matrices)",
    "from_rotvec": "quatc.from_rotvec(v, out=quaternions)",
    "slerp": "quatc.slerp(p, q, 0.3, out=quaternions)",
    "to_euler": "quatc.to_euler(q, 'ZYX', out=vectors)",
}
DTYPES = ("float64", "float32")
SETUP = """
import numpy as np, quatc
quatc.set_num_threads(1)
rng = np.random.default_rng(0)
p, q = quatc.normalize(rng.normal(size=(2, rows, 4))).astype(dtype)
v = rng.normal(size=(rows, 3)).astype(dtype)
quaternions, vectors, matrices = np.empty_like(q), np.empty_like(v), np.empty((rows, 3, 3), dtype)
"""


def prefer(folder: str) -> None:
    """Make this process import quatc from a folder."""
    sys.path.insert(0, folder)


@functools.cache
def timer(name: str, dtype: str) -> timeit.Timer:
    """Make the arrays for one case, and return its timer."""
    names = {"rows": ROWS, "dtype": dtype}
    exec(SETUP, names)
    return timeit.Timer(STATEMENTS[name], globals=names)


def nanoseconds_per_row(name: str, dtype: str) -> float:
    """Take one turn."""
    return min(timer(name, dtype).repeat(CALLS_IN_A_TURN, 1)) / ROWS * 1e9


def main(folders: list[str]) -> None:
    """Time each case in a process for each build."""
    spawn = multiprocessing.get_context("spawn")
    builds = [ProcessPoolExecutor(1, spawn, prefer, (folder,)) for folder in folders]
    print(f"ns per row of {ROWS}, on one thread")
    print("| Function | Type | One lane | Vector | Times as fast |\n|---|---|---|---|---|")
    for name in STATEMENTS:
        for dtype in DTYPES:
            turns = [
                [build.submit(nanoseconds_per_row, name, dtype).result() for build in builds]
                for _ in range(TURNS)
            ]
            slow, fast = map(min, zip(*turns, strict=True))
            print(f"| `{name}` | {dtype} | {slow:.2f} | {fast:.2f} | {slow / fast:.1f} |")


if __name__ == "__main__":
    main(sys.argv[1:])
