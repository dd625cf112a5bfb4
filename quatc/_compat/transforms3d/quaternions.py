"""The functions of `quaternions` that are not compiled."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from quatc._compat.inputs import in_order
from quatc._core.typing import AnyArray, ArrayLike, FloatArray


def fillpositive(xyz: ArrayLike, w2_thresh: float | None = None) -> FloatArray:
    """Return the unit quaternion with this vector part and w ≥ 0.

    Parameters
    ----------
    xyz : array_like, shape (3,)
    w2_thresh : float, optional
        How far below zero w² may fall and still count as zero: by default, three rounding errors of
        the type of `xyz`.

    Returns
    -------
    ndarray, shape (4,)
        w, x, y, z.

    Examples
    --------
    >>> fillpositive([0.5, 0.5, 0.5])
    array([0.5, 0.5, 0.5, 0.5])
    """
    vector = np.asarray(in_order(xyz, "xyz"))
    if len(vector) != 3:
        raise ValueError(f"xyz must hold 3 numbers, not {len(vector)}")
    x, y, z = map(float, vector.tolist())
    square = 1 - (x * x + y * y + z * z)
    if square < 0:
        if w2_thresh is None:
            w2_thresh = -3 * float(np.finfo(np.result_type(vector, 1.0)).eps)
        if square < w2_thresh:
            raise ValueError(f"xyz is too long for a unit quaternion: w² would be {square:g}")
        square = 0
    return np.array([math.sqrt(square), x, y, z])


def qeye(dtype: Any = np.float64) -> AnyArray:
    """Return the quaternion one, which is no rotation.

    Parameters
    ----------
    dtype : dtype, optional
        That of the result.

    Returns
    -------
    ndarray, shape (4,)
        w, x, y, z.

    Examples
    --------
    >>> qeye()
    array([1., 0., 0., 0.])
    """
    return np.array([1, 0, 0, 0], dtype=dtype)
