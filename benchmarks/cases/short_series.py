"""The fixed cost of the functions of a series, and the running product on rows in the cache."""

from __future__ import annotations

from typing import Any

import numpy as np

import quatc
from benchmarks.case import Case, Entry

ROWS = 4096
MOST_EMPTY_ARRAYS = 30


def data() -> dict[str, Any]:
    """Return short series on jittered stamps, and a longer one of rotations."""
    rng = np.random.default_rng(0)
    times = rng.uniform(0.9e-3, 1.1e-3, 100).cumsum()
    return {
        "q": quatc.random(100, rng),
        "times": times,
        "now": float(times.mean()),
        "q0": quatc.identity(),
        "omega": rng.normal(size=(10, 3)),
        "ten_times": times[:10],
        "factors": quatc.random(ROWS, rng),
    }


def small_job(name: str, statement: str, empty_arrays: int = MOST_EMPTY_ARRAYS) -> Case:
    """Return a call that should cost no more than making a few empty arrays."""
    return Case(
        "Short series, against one `np.empty(4)`",
        name,
        data,
        Entry("quatc", statement),
        [Entry("numpy", "np.empty(4)")],
        target=1 / empty_arrays,
        difference=None,
    )


CASES = [
    small_job("`identity()`", "quatc.identity()", 2),
    small_job("`random()`", "quatc.random()", 15),
    small_job("`resample`, one time among 100 samples", "quatc.resample(q, times, now)"),
    small_job("`integrate`, 10 samples", "quatc.integrate(q0, omega, ten_times, frame='body')"),
    Case(
        f"A series of {ROWS} rotations, time a row",
        "`cumulative_product`",
        data,
        Entry("quatc", "quatc.cumulative_product(factors)"),
        [
            Entry(
                "numpy-quaternion",
                "np.multiply.accumulate(Q)",
                "Q = quaternion.from_float_array(factors)",
                "quaternion.as_float_array(result)",
            )
        ],
        target=1.3,
        rows=ROWS,
    ),
]
