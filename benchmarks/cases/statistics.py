"""Means and registration, on one thread. The longer series show how the time grows."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

import quatc
from benchmarks.case import Case, Entry, rotation_difference
from benchmarks.cases.short_series import MOST_EMPTY_ARRAYS
from benchmarks.everyday import FROM_SCIPY

TABLE = "Statistics and registration, time a row"
PROBLEMS = 100_000

BATCHED_SVD = """
def by_svd(source, target):
    centres = source.mean(axis=1, keepdims=True), target.mean(axis=1, keepdims=True)
    u, _, vt = np.linalg.svd((target - centres[1]).swapaxes(1, 2) @ (source - centres[0]))
    u[:, :, 2] *= np.linalg.det(u @ vt)[:, None]
    matrices = u @ vt
    return matrices, centres[1] - centres[0] @ matrices.swapaxes(1, 2)
"""


def sample_data(*shape: int) -> dict[str, Any]:
    """Return rotations about one mean, and vectors with their noisy images under it."""
    rng = np.random.default_rng(0)
    centre, source = quatc.random(rng=rng), rng.normal(size=(*shape, 3))
    target = quatc.rotate(centre, source) + 0.01 * rng.normal(size=source.shape)
    return {"q": quatc.random_normal(centre, 0.3, shape, rng), "source": source, "target": target}


# The name, our statement, SciPy's, and the target at 4096 rows.
AGAINST_SCIPY = [
    ("chordal `mean`", "quatc.mean(q, method='chordal')", "Q.mean()", 3),
    (
        "`align_vectors`",
        "quatc.align_vectors(source, target)",
        "Rotation.align_vectors(target, source)[0]",
        10,
    ),
]

CASES = [
    *(
        Case(
            TABLE,
            f"{name}, {rows:,} rows",
            partial(sample_data, rows),
            Entry("quatc", ours),
            [Entry("scipy", theirs, "Q = Rotation.from_quat(q, scalar_first=True)", FROM_SCIPY)],
            target if rows == 4096 else None,
            rows,
            rotation_difference,
        )
        for name, ours, theirs, target in AGAINST_SCIPY
        for rows in (4096, 40_960)
    ),
    Case(
        TABLE,
        f"`register`, {PROBLEMS:,} problems of three points",
        partial(sample_data, PROBLEMS, 3),
        Entry("quatc", "quatc.register(source, target)", answer="result.matrix[:, :3, :3]"),
        [Entry("numpy", "by_svd(source, target)", BATCHED_SVD, "result[0]")],
        rows=PROBLEMS,
        tolerance=1e-7,
    ),
    *(
        Case(
            "Short series, against one `np.empty(4)`",
            name,
            partial(sample_data, 10),
            Entry("quatc", statement),
            [Entry("numpy", "np.empty(4)")],
            target=1 / MOST_EMPTY_ARRAYS,
            difference=None,
        )
        for name, statement in [
            ("`register`, 10 points", "quatc.register(source, target)"),
            ("`align_vectors`, 10 vectors", "quatc.align_vectors(source, target)"),
            ("`mean`, 10 rotations", "quatc.mean(q)"),
        ]
    ),
]
