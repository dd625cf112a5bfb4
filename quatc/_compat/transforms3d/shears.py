"""The functions of `shears`."""

from __future__ import annotations

import math

import numpy as np

from quatc._compat.fixed_points import ORIGIN
from quatc._compat.inputs import components, floats
from quatc._compat.tf import planes
from quatc._compat.transforms3d.utils import flat_vector
from quatc._compat.zooms_and_shears import above_diagonal
from quatc._core.typing import ArrayLike, FloatArray

# The largest dot product of two vectors that transforms3d takes to be at right angles.
_SQUARENESS = 1e-5


def striu2mat(striu: ArrayLike) -> FloatArray:
    """Return the identity matrix with shears above its diagonal.

    Parameters
    ----------
    striu : array_like, shape (N (N - 1) / 2,)
        The entries, row by row: xy, xz and yz in three dimensions.

    Returns
    -------
    ndarray, shape (N, N)

    Examples
    --------
    >>> striu2mat([2, 3, 4])[0]
    array([1., 2., 3.])
    """
    entries = components(striu, "striu")
    size = math.isqrt(2 * len(entries)) + 1
    if size * (size - 1) != 2 * len(entries):
        raise ValueError(f"the shears must number 1, 3, 6, 10 or so on, not {len(entries)}")
    matrix = np.eye(size)
    matrix[above_diagonal(size)] = entries
    return matrix


def sadn2mat(angle: float, direction: ArrayLike, normal: ArrayLike) -> FloatArray:
    """Return the matrix that tilts a plane's normal towards a direction in the plane.

    Parameters
    ----------
    angle : float
        The tilt, in radians.
    direction, normal : array_like, shape (3,)
        At right angles to each other.

    Returns
    -------
    ndarray, shape (3, 3)

    Examples
    --------
    >>> sadn2mat(np.pi / 4, [1, 0, 0], [0, 0, 1]) @ [0, 0, 2]
    array([2., 0., 2.])
    """
    direction, normal = flat_vector(direction, "direction"), flat_vector(normal, "normal")
    if abs(direction.dot(normal)) > _SQUARENESS:
        raise ValueError("direction must be at right angles to normal")
    return planes.shear_matrix(angle, direction, ORIGIN, normal)[:3, :3].copy()


def sadn2aff(
    angle: float, direction: ArrayLike, normal: ArrayLike, point: ArrayLike | None = None
) -> FloatArray:
    """Return the shear of `sadn2mat` about any plane.

    Parameters
    ----------
    angle : float
        The tilt, in radians.
    direction, normal : array_like, shape (3,)
        As in transforms3d, this function does not check that they are at right angles.
    point : array_like, shape (3,), optional
        A point of the plane: by default, the origin.

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> sadn2aff(np.pi / 4, [1, 0, 0], [0, 0, 1], [0, 0, 1]) @ [0, 0, 2, 1]
    array([1., 0., 2., 1.])
    """
    direction, normal = flat_vector(direction, "direction"), flat_vector(normal, "normal")
    point = ORIGIN if point is None else flat_vector(point, "point")
    return planes.shear_matrix(angle, direction, point, normal)


def inverse_outer(mat: ArrayLike) -> tuple[float, FloatArray, FloatArray]:
    """Return the `size`, `a` and `b` for which `size * outer(a, b)` is nearest to a matrix.

    Parameters
    ----------
    mat : array_like, shape (M, N)

    Returns
    -------
    size : float
    a : ndarray, shape (M,)
    b : ndarray, shape (N,)
        Both have length one.

    Examples
    --------
    >>> round(float(inverse_outer(np.outer([3, 4], [0, 2]))[0]), 9)
    10.0
    """
    return planes.outer_factors(floats(mat))


def mat2sadn(mat: ArrayLike) -> tuple[float, FloatArray, FloatArray]:
    """Return the arguments of `sadn2mat`.

    Parameters
    ----------
    mat : array_like, shape (3, 3)

    Returns
    -------
    angle : float
    direction, normal : ndarray, shape (3,)

    Examples
    --------
    >>> round(mat2sadn(sadn2mat(0.5, [1, 0, 0], [0, 0, 1]))[0], 9)
    0.5
    """
    slope, direction, normal = planes.outer_factors(floats(mat) - np.eye(3))
    return math.atan(slope), direction, normal


def aff2sadn(aff: ArrayLike) -> tuple[float, FloatArray, FloatArray, FloatArray]:
    """Return the arguments of `sadn2aff`, with the plane's point nearest the origin.

    Parameters
    ----------
    aff : array_like, shape (4, 4)

    Returns
    -------
    angle : float
    direction, normal, point : ndarray, shape (3,)

    Examples
    --------
    >>> np.allclose(aff2sadn(sadn2aff(0.5, [1, 0, 0], [0, 0, 1], [1, 2, 3]))[3], [0, 0, 3])
    True
    """
    angle, direction, point, normal = planes.shear_from_matrix(aff)
    return angle, direction, normal, point
