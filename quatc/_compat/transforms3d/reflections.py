"""The functions of `reflections`."""

from __future__ import annotations

from quatc._compat.fixed_points import ORIGIN, any_fixed_point
from quatc._compat.inputs import floats
from quatc._compat.tf import planes
from quatc._compat.transforms3d.utils import flat_vector
from quatc._core.typing import ArrayLike, FloatArray


def rfnorm2mat(normal: ArrayLike) -> FloatArray:
    """Return the matrix that mirrors in a plane through the origin.

    Parameters
    ----------
    normal : array_like, shape (3,)
        Of any length but zero.

    Returns
    -------
    ndarray, shape (3, 3)

    Examples
    --------
    >>> rfnorm2mat([0, 0, 2]).diagonal()
    array([ 1.,  1., -1.])
    """
    return rfnorm2aff(normal)[:3, :3].copy()


def rfnorm2aff(normal: ArrayLike, point: ArrayLike | None = None) -> FloatArray:
    """Return the matrix that mirrors in a plane.

    Parameters
    ----------
    normal : array_like, shape (3,)
        Of any length but zero.
    point : array_like, shape (3,), optional
        A point of the plane: by default, the origin.

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> rfnorm2aff([1, 0, 0], [1, 0, 0]) @ [0, 0, 0, 1]
    array([2., 0., 0., 1.])
    """
    point = ORIGIN if point is None else flat_vector(point, "point")
    return planes.reflection_matrix(point, flat_vector(normal, "normal"))


def mat2rfnorm(mat: ArrayLike) -> FloatArray:
    """Return the unit normal of the plane in which a matrix mirrors.

    Parameters
    ----------
    mat : array_like, shape (3, 3)

    Returns
    -------
    ndarray, shape (3,)

    Examples
    --------
    >>> mat2rfnorm(np.diag([1, -1, 1]))
    array([0., 1., 0.])
    """
    return planes.mirror_normal(floats(mat))


def aff2rfnorm(aff: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """Return the mirror's unit normal, and one of its points.

    Parameters
    ----------
    aff : array_like, shape (4, 4)

    Returns
    -------
    normal, point : ndarray, shape (3,)

    Examples
    --------
    >>> np.allclose(aff2rfnorm(rfnorm2aff([1, 0, 0], [3, 4, 5])), [[1, 0, 0], [3, 0, 0]])
    True
    """
    affine = floats(aff)
    return planes.mirror_normal(affine[:3, :3]), any_fixed_point(affine)
