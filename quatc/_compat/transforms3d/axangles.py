"""The functions of `axangles` that are not compiled."""

from __future__ import annotations

import numpy as np

from quatc._compat import dropins
from quatc._compat.fixed_points import eigenvector, fixed_point
from quatc._compat.inputs import floats
from quatc._core.typing import ArrayLike, FloatArray


def mat2axangle(mat: ArrayLike, unit_thresh: float = 1e-5) -> tuple[FloatArray, float]:
    """Return the unit axis of a rotation matrix, and the angle from -π to π.

    Parameters
    ----------
    mat : array_like, shape (3, 3)
    unit_thresh : float, optional
        The matrix must have an eigenvalue this near to one.

    Returns
    -------
    axis : ndarray, shape (3,)
    angle : float

    Examples
    --------
    >>> mat2axangle(np.diag([-1, -1, 1]))
    (array([0., 0., 1.]), 3.141592653589793)
    """
    matrix = floats(mat)
    # The eigenvector is inexact for small turns. It only settles which way the axis points.
    way = eigenvector(matrix.T, 1, unit_thresh)
    axis, angle = dropins.quat2axangle(dropins.mat2quat(matrix), 0)
    if angle == 0:
        return way, angle
    if axis.dot(way) >= 0:
        return axis, angle
    return 0 - axis, angle if angle == np.pi else -angle


def aff2axangle(aff: ArrayLike) -> tuple[FloatArray, float, FloatArray]:
    """Return the axis and angle of a 4×4 matrix, and the axis's point nearest the origin.

    Parameters
    ----------
    aff : array_like, shape (4, 4)

    Returns
    -------
    axis : ndarray, shape (3,)
    angle : float
    point : ndarray, shape (4,)

    Examples
    --------
    >>> axis, angle, point = aff2axangle(axangle2aff([0, 0, 1], 0.5, [1, 2, 3]))
    >>> np.allclose(point, [1, 2, 0, 1])
    True
    """
    matrix = floats(aff)
    return *mat2axangle(matrix[:3, :3]), np.append(fixed_point(matrix, 2), 1)
