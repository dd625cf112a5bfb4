"""Reads the clouds, the lengths and the initial motion that a caller gives."""

from __future__ import annotations

import math
import numbers
from typing import Any, NamedTuple

import numpy as np

from quatc._core.driver import as_rows
from quatc._core.loader import deferred_operations, operations
from quatc._core.results import all_float32, copied
from quatc._core.typing import AnyArray, ArrayLike, FloatArray

algebra = operations("algebra")
dual = deferred_operations("dual")

# How far from a rotation the matrix of an initial motion may be: more is no rounding error.
LARGEST_DISTORTION = 0.01


class Motion(NamedTuple):
    """A rotation, as w, x, y, z, and then a translation."""

    rotation: FloatArray
    translation: FloatArray


NO_MOTION = Motion(np.array([1.0, 0, 0, 0]), np.zeros(3))


def as_points(value: ArrayLike, name: str) -> FloatArray:
    """Return one cloud as an `(N, 3)` array of native float32 or float64."""
    try:
        given = as_rows(value, name, (3,), series=True)
    except (TypeError, ValueError) as error:
        index = _index_of_coordinates(value)
        if index is None:
            raise
        raise type(error)(f"{error}; the coordinates alone are {name}{index}") from None
    if given.ndim != 2:
        has_records = isinstance(value, np.ndarray) and value.dtype.names
        flat = f"{name}.reshape(-1)" if has_records else f"np.asarray({name}).reshape(-1, 3)"
        raise ValueError(
            f"{name} must have shape (N, 3), but has shape {given.shape}; pass one cloud at a "
            f"time, and an organised one as {flat}"
        )
    if given.dtype.char in "fd" and given.dtype.isnative:
        return given
    with np.errstate(over="ignore"):
        return copied(given, np.float32 if all_float32(given) else np.float64)


def _index_of_coordinates(cloud: object) -> str | None:
    """Return how to index a cloud that holds more than x, y and z, such as a LiDAR's intensity."""
    if {str(column) for column in getattr(cloud, "columns", ())} > set("xyz"):
        return '[["x", "y", "z"]]'
    if isinstance(cloud, np.ndarray) and cloud.ndim == 2 and 3 < cloud.shape[1] < len(cloud):
        return "[:, :3], if they come first"
    return None


def as_length(value: object, name: str) -> float:
    """Return a number that must be positive and finite."""
    if not isinstance(value, (float, numbers.Real)):  # the first is far quicker to test
        raise TypeError(f"{name} must be a number, not {value!r}")
    if not 0 < float(value) < math.inf:
        raise ValueError(f"{name} must be positive and finite, not {value}")
    return float(value)


def initial_motion(initial: Any, scalar_last: bool) -> Motion:
    """Return the motion that any form of `initial` means."""
    try:
        motion = _read_motion(getattr(initial, "matrix", initial), scalar_last)
    except (TypeError, ValueError) as error:
        raise type(error)(
            "initial must be one rigid motion: a result, a pose of 7 numbers, a 4x4 matrix, "
            f"a quaternion or (quaternion, translation); but {error}"
        ) from None
    if not np.isfinite(np.concatenate(motion)).all():
        raise ValueError("initial is not finite")
    return motion


def _read_motion(given: Any, scalar_last: bool) -> Motion:
    if isinstance(given, (tuple, list)) and len(given) == 2:
        q = as_rows(given[0], "q", (4,), scalar_last)
        return _from_parts(q, as_rows(given[1], "translation", (3,)), scalar_last)
    pose = _as_pose(given, scalar_last)
    if pose is not None:
        if pose.ndim > 1:
            raise ValueError(f"it has shape {pose.shape}")
        return _from_parts(pose[3:], pose[:3], scalar_last)
    rows = as_rows(given, "it", (4,), scalar_last)
    if rows.ndim == 1:
        return _from_parts(rows, np.zeros(3), scalar_last)
    return _from_matrix(rows.astype(float))


def _as_pose(given: Any, scalar_last: bool) -> AnyArray | None:
    """Return rows of seven numbers, or None for anything else."""
    try:
        return as_rows(given, "it", (7,), scalar_last)
    except (TypeError, ValueError):
        if hasattr(given, "position") and hasattr(given, "orientation"):
            raise
        return None


def _from_parts(q: AnyArray, translation: AnyArray, scalar_last: bool) -> Motion:
    if q.ndim > 1 or translation.ndim > 1:
        raise ValueError(f"the shapes are {q.shape} and {translation.shape}")
    scalar_first = np.roll(q.astype(float), int(scalar_last))
    return Motion(algebra.normalize(scalar_first), translation.astype(float))


def _from_matrix(m: FloatArray) -> Motion:
    if m.shape != (4, 4):
        raise ValueError(f"it has shape {m.shape}")
    motion = dual.from_matrix(m)
    with np.errstate(all="ignore"):
        distortion = np.abs(dual.to_matrix(motion) - m / m[3, 3])[:3, :3].max()
    if distortion > LARGEST_DISTORTION:
        raise ValueError("it scales or shears; apply it to source yourself, and leave initial out")
    return Motion(*dual.to_pose(motion))
