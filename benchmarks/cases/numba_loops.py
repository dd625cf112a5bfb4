"""A filter's step in a loop compiled by Numba, beside the formulas by hand and the interpreter."""

from __future__ import annotations

from importlib.util import find_spec
from typing import Any

import numpy as np

from benchmarks.case import Case, Entry

TABLE = "`rotate` then `plus` with `out=`, in a loop under Numba, time a step"
STEPS = 2000
SETUP = "from benchmarks import filter_loops as loops"
LOOPS = {"dead_reckoning": "Dead reckoning", "complementary_filter": "A complementary filter"}


def data() -> dict[str, Any]:
    """Return two seconds of an IMU at 1 kHz."""
    rng = np.random.default_rng(0)
    turns, readings = rng.normal(0, 1e-3, (STEPS, 3)), rng.normal((0, 0, 1), 0.1, (STEPS, 3))
    return {"turns": turns, "readings": readings}


def cases(loop: str, title: str) -> list[Case]:
    """Return the rows of one loop."""
    ours = Entry("quatc", f"loops.{loop}(turns, readings)", SETUP)
    by_hand = Entry("numba", f"loops.{loop}_by_hand(turns, readings)", SETUP)
    source = Entry("quatc", f"loops.{loop}.py_func(turns, readings)", SETUP, label="interpreter")
    return [
        Case(
            TABLE, f"{title}, against the formulas by hand", data, ours, [by_hand], 1 / 1.5, STEPS
        ),
        Case(TABLE, f"{title}, against the interpreter", data, ours, [source], rows=STEPS),
    ]


CASES = [case for loop in LOOPS.items() for case in cases(*loop)] if find_spec("numba") else []
