"""Lengths, random values and the geometry of a virtual trackball."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any, TypeVar

import numpy as np

from quatc._compat.dropins import quaternion_matrix
from quatc._compat.fixed_points import TINY
from quatc._compat.inputs import components, floats
from quatc._compat.sampling import uniform_unit_quaternion
from quatc._core.typing import ArrayLike, FloatArray, Shape

Axis = TypeVar("Axis", bound=ArrayLike)


def vector_norm(data: ArrayLike, axis: int | None = None, out: FloatArray | None = None) -> Any:
    """Return the length of a vector, or an array of the lengths along an axis.

    Parameters
    ----------
    data : array_like, any shape
    axis : int, optional
        The axis along which the vectors lie. By default, all the numbers are one vector.
    out : ndarray, optional
        Where to put the result, instead of returning it.

    Returns
    -------
    float, ndarray or None
        An array has the shape of `data` without `axis`.

    Examples
    --------
    >>> vector_norm([3, 4]), vector_norm([[3, 4], [0, 2]], axis=1)
    (5.0, array([5., 2.]))
    """
    values = components(data, "data")
    if out is not None:
        np.sqrt(np.square(values).sum(axis), out=out)
        return None
    if values.ndim == 1:
        return math.sqrt(values.dot(values))
    return np.atleast_1d(np.sqrt(np.square(values).sum(axis)))


def unit_vector(data: ArrayLike, axis: int | None = None, out: FloatArray | None = None) -> Any:
    """Return a vector, or those along an axis, scaled to length one.

    Parameters
    ----------
    data : array_like, any shape
    axis : int, optional
        The axis along which the vectors lie. By default, all the numbers are one vector.
    out : ndarray, optional
        Where to put the result, instead of returning it.

    Returns
    -------
    ndarray or None
        Of the shape of `data`, which may itself be `out`.

    Examples
    --------
    >>> unit_vector([3, 4])
    array([0.6, 0.8])
    """
    values = components(data, "data")
    lengths = vector_norm(values, axis)
    if values.ndim > 1 and axis is not None:
        lengths = np.expand_dims(lengths, axis)
    if out is None:
        return values / lengths
    np.divide(values, lengths, out=out)
    return None


def random_vector(size: Shape) -> FloatArray:
    """Return numbers in [0, 1), drawn from NumPy's global generator.

    Parameters
    ----------
    size : int or tuple
        The shape of the result.

    Returns
    -------
    ndarray

    Examples
    --------
    >>> random_vector(3).shape
    (3,)
    """
    return np.random.random(size)  # noqa: NPY002


def random_quaternion(rand: ArrayLike | None = None) -> FloatArray:
    """Return a uniformly random rotation.

    Parameters
    ----------
    rand : array_like, shape (3,), optional
        Numbers in [0, 1): by default, drawn from NumPy's global generator.

    Returns
    -------
    ndarray, shape (4,)
        x, y, z, w.

    Examples
    --------
    >>> random_quaternion([1, 0, 0])
    array([0., 0., 0., 1.])
    """
    samples = random_vector(3) if rand is None else floats(rand)
    if len(samples) != 3:
        raise AssertionError(f"rand must hold 3 numbers, not {len(samples)}")
    return uniform_unit_quaternion(samples)


def random_rotation_matrix(rand: ArrayLike | None = None) -> FloatArray:
    """Return the 4×4 matrix of `random_quaternion`.

    Parameters
    ----------
    rand : array_like, shape (3,), optional
        Numbers in [0, 1): by default, drawn from NumPy's global generator.

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> round(float(np.linalg.det(random_rotation_matrix())), 9)
    1.0
    """
    return quaternion_matrix(random_quaternion(rand))


def arcball_map_to_sphere(point: ArrayLike, center: ArrayLike, radius: float) -> FloatArray:
    """Return the point of a trackball that lies under a pixel, or the nearest on its rim.

    Parameters
    ----------
    point, center : array_like, shape (2,)
        Pixels, with y downwards.
    radius : float
        The ball's, in pixels.

    Returns
    -------
    ndarray, shape (3,)

    Examples
    --------
    >>> arcball_map_to_sphere([160, 100], [100, 100], 100)
    array([0.6, 0. , 0.8])
    """
    pixel, middle = floats(point).tolist(), floats(center).tolist()
    right, up = (pixel[0] - middle[0]) / radius, (middle[1] - pixel[1]) / radius
    return unit_vector([right, up, math.sqrt(max(1 - right * right - up * up, 0))])


def arcball_constrain_to_axis(point: ArrayLike, axis: ArrayLike) -> FloatArray:
    """Return the point moved to the visible half of the great circle about a unit axis.

    Parameters
    ----------
    point : array_like, shape (3,)
        A point of the unit sphere.
    axis : array_like, shape (3,)

    Returns
    -------
    ndarray, shape (3,)

    Examples
    --------
    >>> arcball_constrain_to_axis([0.6, 0, 0.8], [1, 0, 0])
    array([0., 0., 1.])
    """
    pole, start = components(axis, "axis"), components(point, "point")
    across = start - pole * pole.dot(start)
    if vector_norm(across) > TINY:
        return unit_vector(-across if across[2] < 0 else across)
    return unit_vector([-pole[1], pole[0], 0] if pole[:2].any() else [1, 0, 0])


def arcball_nearest_axis(point: ArrayLike, axes: Iterable[Axis]) -> Axis | None:
    """Return the axis whose great circle passes nearest to the point.

    Parameters
    ----------
    point : array_like, shape (3,)
        A point of the unit sphere.
    axes : array_like, shape (N, 3)
        Unit vectors.

    Returns
    -------
    array_like or None
        One of `axes`, if there are any.

    Examples
    --------
    >>> arcball_nearest_axis([0.6, 0, 0.8], [[1, 0, 0], [0, 1, 0]])
    [0, 1, 0]
    """
    start = components(point, "point")
    return max(
        axes, key=lambda axis: arcball_constrain_to_axis(start, axis).dot(start), default=None
    )
