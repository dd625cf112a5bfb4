"""Integrating a long gyro log."""

from __future__ import annotations

from typing import Any

import numpy as np

import quatc
from benchmarks.case import Case, Entry

TABLE = "A gyro log of 1 million samples, time a sample"
SAMPLES = 1_000_000

FACTORS = """
import itertools, operator
def factors():
    turns = (omega[:-1] + omega[1:]) * (np.diff(times) / 2)[:, None]
    return np.append(quaternion.one, quaternion.from_rotation_vector(turns))
"""


def data() -> dict[str, Any]:
    """Return rates at jittered stamps."""
    rng = np.random.default_rng(0)
    omega, times = rng.normal(size=(SAMPLES, 3)), rng.uniform(0.9e-3, 1.1e-3, SAMPLES).cumsum()
    return {"q0": quatc.identity(), "omega": omega, "times": times}


def integrate(name: str, running_product: str, target: float | None = None) -> Case:
    """Return a row against numpy-quaternion, which makes the factors in bulk."""
    ours = Entry("quatc", "quatc.integrate(q0, omega, times, frame='body', method='exp')")
    peer = Entry("numpy-quaternion", running_product, FACTORS, "quaternion.as_float_array(result)")
    return Case(TABLE, f'`integrate`, `"exp"`, against {name}', data, ours, [peer], target, SAMPLES)


CASES = [
    integrate("a loop over scalars", "list(itertools.accumulate(factors(), operator.mul))", 8),
    integrate("`np.multiply.accumulate`", "np.multiply.accumulate(factors())"),
]
