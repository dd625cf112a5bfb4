"""A value for each parameter of quatc's functions, under that parameter's name."""

from __future__ import annotations

import functools
from typing import Any

import numpy as np

import quatc
from benchmarks.everyday import batch_data

ONE, FEW, MANY = 1, 8, 4096
SIZES = (ONE, FEW, MANY)
SAMPLES = 100
"""The length of a series that is looked up in. There, the size is the number of queries."""


@functools.cache
def inputs(size: int) -> dict[str, Any]:
    """Return the inputs for so many rows. `ONE` gives single values, with no leading axis."""
    options = {"seq": "ZYZ", "frame": "body", "tangent": "body", "sigma": 0.1, "voxel_size": 0.1}
    if size == ONE:
        firsts = {name: rows[0] for name, rows in _rows(MANY).items()}
        rows = {name: row if row.ndim else row.item() for name, row in firsts.items()}
        components = dict(zip(["qw", "qx", "qy", "qz"], rows["q"].tolist(), strict=True))
        return rows | components | _samples() | options | {"shape": (), "t": 0.3}
    return _rows(size) | _series(size) | _samples() | options | {"shape": size}


def _rows(count: int) -> dict[str, Any]:
    rng = np.random.default_rng(1)
    rows = batch_data(count)
    p, q, v, w = (rows[name] for name in "pqvw")
    omega, alpha, translation, other_translation = rng.normal(size=(4, count, 3))
    axis, angle = quatc.to_axis_angle(q)
    dual = quatc.dual.from_pose(q, translation)
    root = rng.normal(size=(count, 6, 6))
    return rows | {
        "axis": axis,
        "angle": angle,
        "norm": rng.uniform(0.5, 2, count),
        "columns": quatc.to_6d(q),
        "mrp": quatc.to_mrp(q),
        "u": quatc.to_su2(q),
        "omega": omega,
        "alpha": alpha,
        "q_dot": quatc.derivative(q, omega, frame="body"),
        "q_ddot": quatc.second_derivative(q, omega, alpha, frame="body"),
        "translation": translation,
        "twist": np.hstack([w, v]),
        "covariance": root @ root.swapaxes(1, 2),
        "a": np.hstack([translation, q]),
        "b": np.hstack([other_translation, p]),
        "d": dual,
        "other_d": quatc.dual.from_pose(p, other_translation),
        "m4": quatc.dual.to_matrix(dual),
        "new_times": np.sort(rng.uniform(0, SAMPLES - 1, count)),
    }


def _walk(count: int) -> np.ndarray:
    """Return rotations that wander by less than a radian, and so have a clear mean."""
    steps = np.random.default_rng(2).normal(0, 0.3 / count**0.5, (count, 3))
    return quatc.from_rotvec(steps.cumsum(axis=0))


def _knots(times: np.ndarray) -> np.ndarray:
    return np.pad(np.delete(times, [1, -2]), 3, "edge")


def _series(count: int) -> dict[str, Any]:
    """Return a series, an image, and a curved surface before and after a small motion."""
    times, walk = np.arange(count) / 100, _walk(count)
    x, y = np.random.default_rng(3).uniform(-1, 1, (2, count))
    cloud = np.column_stack([x, y, np.sin(3 * x) * np.cos(2 * y + 1) / 2])
    moved = quatc.rotate_by_rotvec([0.02, -0.01, 0.03], cloud) + 0.01
    return {
        "walk": walk,
        "times": times,
        "knots": _knots(times),
        "q0": quatc.identity(),
        "dual_walk": quatc.dual.from_pose(walk, cloud),
        "image": walk.reshape(int(count**0.5), -1, 4),
        "cloud": cloud,
        "moved": moved,
        "models": [moved],
    }


def _samples() -> dict[str, Any]:
    times, samples = np.arange(float(SAMPLES)), _walk(SAMPLES)
    return {
        "samples": samples,
        "sample_poses": np.hstack([samples[:, 1:], samples]),
        "sample_times": times,
        "sample_knots": _knots(times),
        "reference_time": SAMPLES / 3,
    }
