"""`resample` and the curves: against SciPy, and against themselves at a tenth of the size."""

from __future__ import annotations

import math
from types import SimpleNamespace
from typing import Any

import numpy as np

import quatc
from benchmarks.case import Case, Entry, largest_difference, rotation_difference
from benchmarks.everyday import FROM_NUMPY_QUATERNION, FROM_SCIPY

SAMPLES = 10_000
QUERIES = 1_000_000
GROWTH = 10


def samples_and_queries(factor: int = 1) -> dict[str, Any]:
    """Return a random walk on uneven stamps, sorted queries, and knots for a cubic B-spline."""
    rng, count = np.random.default_rng(0), factor * SAMPLES
    times = np.cumsum(rng.uniform(0.5, 1.5, count))
    return {
        "q": quatc.cumulative_product(quatc.from_rotvec(rng.normal(0, 0.1, (count, 3)))),
        "times": times,
        "knots": np.pad(np.delete(times, [1, -2]), 3, "edge"),
        "t": np.sort(rng.uniform(times[0], times[-1], factor * QUERIES)),
        "now": float(times.mean()),
    }


def both_sizes() -> dict[str, Any]:
    """Return the walk and a longer one, each with an array for the results."""
    sizes = {"one": samples_and_queries(), "ten": samples_and_queries(GROWTH)}
    return {n: SimpleNamespace(**r, out=np.ones((len(r["t"]), 4))) for n, r in sizes.items()}


ROTATIONS = "R = Rotation.from_quat(q, scalar_first=True)"
EVEN = "even = np.linspace(times[0], times[-1], len(q))"
OUR_SPLINE = "curve = quatc.Spline(q, times)"
THEIR_SPLINE = f"{ROTATIONS}; curve = RotationSpline(times, R)"
MANY = f"Curves: {QUERIES:,} sorted queries on {SAMPLES:,} samples, time a query"
ONE = f"Curves: one query on {SAMPLES:,} samples"


def spline_cases(table: str, t: str, rows: int, target: float | None) -> list[Case]:
    """Return the spline's rotation, with a target, and its two rates."""
    calls = [
        ("`Spline`", f"curve({t})", FROM_SCIPY),
        *(
            (f"`Spline.{rate}`", f"curve.{rate}({t}, frame='body')", "result")
            for rate in ("angular_velocity", "angular_acceleration")
        ),
    ]
    return [
        Case(
            table,
            name,
            samples_and_queries,
            Entry("quatc", statement, OUR_SPLINE),
            [Entry("scipy", f"curve({t}, {order})", THEIR_SPLINE, answer)],
            target=None if order else target,
            rows=rows,
            difference=largest_difference if order else rotation_difference,
        )
        for order, (name, statement, answer) in enumerate(calls)
    ]


def grown(name: str, statement: str) -> Case:
    """Compare building and evaluating at ten times the size with doing so ten times."""
    # Each small result is dropped at once, so `benchmarks.memory` sees the peak of one call.
    repeated = f"sum(len({statement.format('one')}) for _ in range({GROWTH}))"
    return Case(
        f"Curves: {GROWTH} times the samples and queries, against n log n",
        name,
        both_sizes,
        Entry("quatc", statement.format("ten")),
        [Entry("quatc", repeated, label="a tenth, ten times")],
        target=math.log(QUERIES) / math.log(GROWTH * QUERIES),
        rows=GROWTH * QUERIES,
        difference=None,
    )


CASES = [
    # SciPy's interpolator is built beforehand, while `resample` starts from the samples.
    Case(
        MANY,
        "`resample`",
        samples_and_queries,
        Entry("quatc", "quatc.resample(q, times, t)"),
        [Entry("scipy", "curve(t)", f"{ROTATIONS}; curve = Slerp(times, R)", FROM_SCIPY)],
        target=20,
        rows=QUERIES,
        difference=rotation_difference,
    ),
    *spline_cases(MANY, "t", QUERIES, 20),
    # The two choose other rates on uneven stamps, so these are even.
    Case(
        MANY,
        "`Squad`, built and evaluated",
        samples_and_queries,
        Entry("quatc", "quatc.Squad(q, even)(t)", EVEN),
        [
            Entry(
                "numpy-quaternion",
                "quaternion.squad(Q, even, t)",
                f"{EVEN}; Q = quaternion.from_float_array(q)",
                FROM_NUMPY_QUATERNION,
            )
        ],
        rows=QUERIES,
        difference=rotation_difference,
    ),
    Case(
        MANY,
        "`BSpline`, cubic",
        samples_and_queries,
        Entry("quatc", "curve(t)", "curve = quatc.BSpline(q, knots)"),
        [],
        rows=QUERIES,
    ),
    *spline_cases(ONE, "now", 1, None),
    Case(
        f"Curves: building on {SAMPLES:,} samples, time a sample",
        "`Spline`",
        samples_and_queries,
        Entry("quatc", "quatc.Spline(q, times)", answer="result(now)"),
        [
            Entry(
                "scipy",
                "RotationSpline(times, R)",
                ROTATIONS,
                "result(now).as_quat()[[3, 0, 1, 2]]",
            )
        ],
        rows=SAMPLES,
        difference=rotation_difference,
    ),
    grown("`resample`", "quatc.resample({0}.q, {0}.times, {0}.t, out={0}.out)"),
    grown("`Squad`", "quatc.Squad({0}.q, {0}.times)({0}.t, out={0}.out)"),
    grown("`Spline`", "quatc.Spline({0}.q, {0}.times)({0}.t, out={0}.out)"),
    grown("`BSpline`", "quatc.BSpline({0}.q, {0}.knots)({0}.t, out={0}.out)"),
]
