"""The functions of `zooms`."""

from __future__ import annotations

import numpy as np

from quatc._compat.fixed_points import any_fixed_point
from quatc._compat.inputs import floats
from quatc._compat.tf import planes
from quatc._compat.transforms3d.utils import flat_vector
from quatc._core.typing import AnyArray, ArrayLike, FloatArray


def zfdir2mat(factor: float, direction: ArrayLike | None = None) -> AnyArray:
    """Return the matrix that scales about the origin.

    Parameters
    ----------
    factor : float
    direction : array_like, shape (3,), optional
        The one direction to scale along. By default all are, and the result has the factor's type.

    Returns
    -------
    ndarray, shape (3, 3)

    Examples
    --------
    >>> zfdir2mat(3, [0, 1, 0]).diagonal()
    array([1., 3., 1.])
    """
    if direction is None:
        return np.diag((factor, factor, factor))
    return zfdir2aff(factor, direction)[:3, :3].copy()


def zfdir2aff(
    factor: float, direction: ArrayLike | None = None, origin: ArrayLike | None = None
) -> FloatArray:
    """Return the matrix that scales about a point.

    Parameters
    ----------
    factor : float
    direction : array_like, shape (3,), optional
        The one direction to scale along: by default, all.
    origin : array_like, shape (3,), optional
        A point that stays put: by default, (0, 0, 0).

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> zfdir2aff(2, origin=[1, 0, 0]) @ [2, 1, 0, 1]
    array([3., 2., 0., 1.])
    """
    return planes.scale_matrix(
        factor,
        None if origin is None else flat_vector(origin, "origin"),
        None if direction is None else flat_vector(direction, "direction"),
    )


def mat2zfdir(mat: ArrayLike) -> tuple[float, FloatArray | None]:
    """Return the arguments of `zfdir2mat`.

    Parameters
    ----------
    mat : array_like, shape (3, 3)

    Returns
    -------
    factor : float
    direction : ndarray, shape (3,), or None

    Examples
    --------
    >>> mat2zfdir(np.diag([1, 3, 1]))[1]
    array([0., 1., 0.])
    """
    return planes.factor_and_direction(floats(mat))


def aff2zfdir(aff: ArrayLike) -> tuple[float, FloatArray | None, FloatArray]:
    """Return the arguments of `zfdir2aff`.

    Parameters
    ----------
    aff : array_like, shape (4, 4)

    Returns
    -------
    factor : float
    direction : ndarray, shape (3,), or None
    origin : ndarray, shape (3,)

    Examples
    --------
    >>> aff2zfdir(zfdir2aff(3, None, [1, 2, 3]))[1:]
    (None, array([1., 2., 3.]))
    """
    affine = floats(aff)
    return *planes.factor_and_direction(affine[:3, :3]), any_fixed_point(affine)
