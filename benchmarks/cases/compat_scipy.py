"""The stand-in for SciPy: the same statement on both sides."""

from __future__ import annotations

import functools
from typing import Any

import numpy as np

import quatc
from benchmarks.case import Case, Entry
from benchmarks.everyday import batch_data

ROWS = 4096
SETUP = """
r, s, one = map(Rotation.from_quat, (q, p, one))
a, b = RigidTransform.from_components(v, r), RigidTransform.from_components(w, s)
path = Slerp(np.linspace(0, 1, len(keyframes)), Rotation.from_quat(keyframes))
"""
ANSWER = "result.as_matrix() if hasattr(result, 'as_matrix') else result * 1.0"
COMMON = [
    "Rotation.from_quat(q)",
    "Rotation.from_matrix(m)",
    "Rotation.from_rotvec(w)",
    "Rotation.from_euler('xyz', angles)",
    "r.as_quat()",
    "r.as_matrix()",
    "r.as_rotvec()",
    "r.as_euler('xyz')",
    "r * s",
    "r ** 0.3",
    "r.inv()",
    "r.apply(v)",
    "r.magnitude()",
    "r.approx_equal(s)",
    "path(t)",
    "RigidTransform.from_matrix(pose)",
    "RigidTransform.from_components(v, r)",
    "a * b",
    "a.inv()",
    "a.apply(v)",
    "a.rotation",
]
OF_BATCHES = [
    "Rotation.from_mrp(w)",
    "r.as_mrp()",
    "one.apply(v)",
    "r.mean()",
    "Rotation.align_vectors(v, w)[0]",
]


def data(index: int | slice) -> dict[str, Any]:
    """Return a batch, or one row of it."""
    batch = batch_data(ROWS)
    poses = quatc.dual.to_matrix(quatc.dual.from_pose(batch["q"], batch["v"]))
    rows = batch | {"pose": poses, "t": np.sort(batch["t"])}
    shared = {"one": batch["one"], "keyframes": batch["q"][:100]}
    return {name: values[index] for name, values in rows.items()} | shared


def cases(
    title: str, index: int | slice, statements: list[str], target: float, mean_target: float
) -> list[Case]:
    """Return the rows of one table."""
    return [
        Case(
            f"`quatc.compat.scipy`, {title}",
            f"`{statement}`",
            functools.partial(data, index),
            Entry("quatc", statement, f"from quatc.compat.scipy import *{SETUP}", ANSWER),
            [Entry("scipy", statement, SETUP, ANSWER)],
            target,
            rows=ROWS if isinstance(index, slice) else 1,
            mean_target=mean_target,
        )
        for statement in statements
    ]


CASES = [
    *cases("one call on one value", 1, COMMON, 8, 50),
    *cases(f"{ROWS} values, time a row", slice(None), COMMON + OF_BATCHES, 1, 10),
]
