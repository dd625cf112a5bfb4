"""The functions of `taitbryan`, which are those of `euler` for one sequence."""

from __future__ import annotations

import numpy as np

from quatc._compat import dropins
from quatc._compat.fixed_points import TINY
from quatc._core.typing import ArrayLike, FloatArray

_AXES = "szyx"


def euler2mat(z: float, y: float, x: float) -> FloatArray:
    """Return the matrix of three angles.

    Parameters
    ----------
    z, y, x : float
        The turns about the fixed axes, in radians. That about z comes first.

    Returns
    -------
    ndarray, shape (3, 3)

    Examples
    --------
    >>> np.allclose(euler2mat(np.pi / 2, 0, 0) @ [1, 0, 0], [0, 1, 0])
    True
    """
    return dropins.euler2mat(z, y, x, _AXES)


def mat2euler(M: ArrayLike, cy_thresh: float | None = None) -> tuple[float, float, float]:
    """Return the angles of a rotation matrix.

    Parameters
    ----------
    M : array_like, shape (3, 3)
    cy_thresh : float, optional
        The cosine of y up to which the matrix counts as in gimbal lock, where x is zero. By
        default, four rounding errors of the type of `M`.

    Returns
    -------
    z, y, x : float

    Examples
    --------
    >>> np.allclose(mat2euler(euler2mat(0.1, 0.2, 0.3)), [0.1, 0.2, 0.3])
    True
    """
    matrix = np.asarray(M)
    if matrix.shape != (3, 3):
        matrix = matrix.reshape(3, 3)
    if cy_thresh is None:
        is_narrow = matrix.dtype.char in "ef"
        cy_thresh = 4 * float(np.finfo(matrix.dtype).eps) if is_narrow else TINY
    return dropins.euler_with_lock_width(matrix, _AXES, cy_thresh)


def euler2quat(z: float, y: float, x: float) -> FloatArray:
    """Return the quaternion of three angles.

    Parameters
    ----------
    z, y, x : float
        The turns about the fixed axes, in radians. That about z comes first.

    Returns
    -------
    ndarray, shape (4,)
        w, x, y, z.

    Examples
    --------
    >>> np.allclose(euler2quat(np.pi, 0, 0), [0, 0, 0, 1])
    True
    """
    return dropins.euler2quat(z, y, x, _AXES)


def quat2euler(q: ArrayLike) -> tuple[float, float, float]:
    """Return the angles of a quaternion.

    Parameters
    ----------
    q : array_like, shape (4,)
        w, x, y, z.

    Returns
    -------
    z, y, x : float

    Examples
    --------
    >>> np.allclose(quat2euler([1, 0, 0, 1]), [np.pi / 2, 0, 0])
    True
    """
    return dropins.quat2euler(q, _AXES)


def euler2axangle(z: float, y: float, x: float) -> tuple[FloatArray, float]:
    """Return the one turn that equals three.

    Parameters
    ----------
    z, y, x : float
        The turns about the fixed axes, in radians. That about z comes first.

    Returns
    -------
    axis : ndarray, shape (3,)
    angle : float
        From 0 to 2π.

    Examples
    --------
    >>> np.allclose(np.hstack(euler2axangle(0, 0.5, 0)), [0, 1, 0, 0.5])
    True
    """
    return dropins.euler2axangle(z, y, x, _AXES)


def axangle2euler(vector: ArrayLike, theta: float) -> tuple[float, float, float]:
    """Return the angles of a turn about an axis.

    Parameters
    ----------
    vector : array_like, shape (3,)
        The axis, of any length but zero.
    theta : float
        The turn, in radians.

    Returns
    -------
    z, y, x : float

    Examples
    --------
    >>> np.allclose(axangle2euler([1, 0, 0], 0.5), [0, 0, 0.5])
    True
    """
    return dropins.axangle2euler(vector, theta, _AXES)
