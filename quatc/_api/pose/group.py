"""Chaining, undoing and applying poses."""

from __future__ import annotations

from quatc._core.driver import compiled
from quatc._core.loader import operations
from quatc._core.typing import ArrayLike, FloatArray, NanPolicy

from .. import SCALAR_LAST

__all__ = [
    "cumulative_product",
    "inverse",
    "multiply",
    "relative",
    "transform",
    "transform_inverse",
]

_ops = operations("pose", SCALAR_LAST)
_chain = operations("pose_chain", SCALAR_LAST)


@compiled
def multiply(a: ArrayLike, b: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the product a b, which applies `b` first.

    So `multiply(world_from_body, body_from_camera)` is `world_from_camera`.

    Parameters
    ----------
    a, b : array_like, shape (..., 7)
        The poses.
    out : ndarray, shape (..., 7), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 7)
        The pose, with a unit quaternion.

    Examples
    --------
    >>> quatc.pose.multiply([10, 0, 0, 0, 0, 0, 1], [1, 2, 3, 1, 0, 0, 0])
    array([ 9., -2.,  3.,  0.,  0.,  0.,  1.])
    """
    return _ops.multiply(a, b, out)


@compiled
def inverse(a: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the pose that undoes `a`.

    Parameters
    ----------
    a : array_like, shape (..., 7)
        The pose.
    out : ndarray, shape (..., 7), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 7)
        The pose, with a unit quaternion.

    Examples
    --------
    >>> quatc.pose.inverse([1, 2, 3, 1, 0, 0, 0])[:3]
    array([-1., -2., -3.])
    """
    return _ops.inverse(a, out)


@compiled
def relative(a: ArrayLike, b: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return a⁻¹b, which is `b` as seen from `a`.

    The translations are subtracted first, so map coordinates far from the origin lose nothing.

    Parameters
    ----------
    a, b : array_like, shape (..., 7)
        The poses, both given in one frame.
    out : ndarray, shape (..., 7), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 7)
        The pose, with a unit quaternion.

    Examples
    --------
    >>> quatc.pose.relative([1e7, 0, 0, 0, 0, 0, 1], [1e7 + 1, 2, 3, 0, 0, 0, 1])
    array([-1., -2.,  3.,  1.,  0.,  0.,  0.])
    """
    return _ops.relative(a, b, out)


@compiled
def transform(a: ArrayLike, v: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the points `v`, rotated and then translated by `a`.

    Parameters
    ----------
    a : array_like, shape (..., 7)
        The pose.
    v : array_like, shape (..., 3)
        The points, in the pose's own frame.
    out : ndarray, shape (..., 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3)
        The points in the frame that the pose is given in.

    Examples
    --------
    >>> quatc.pose.transform([10, 0, 0, 0, 0, 0, 1], [1, 2, 3])
    array([ 9., -2.,  3.])
    """
    return _ops.transform(a, v, out)


@compiled
def transform_inverse(a: ArrayLike, v: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the points `v` as seen from `a`, which undoes `transform`.

    Parameters
    ----------
    a : array_like, shape (..., 7)
        The pose.
    v : array_like, shape (..., 3)
        The points, in the frame that the pose is given in.
    out : ndarray, shape (..., 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3)
        The points in the pose's own frame.

    Examples
    --------
    >>> quatc.pose.transform_inverse([10, 0, 0, 0, 0, 0, 1], [9, -2, 3])
    array([1., 2., 3.])
    """
    return _ops.transform_inverse(a, v, out)


@compiled
def cumulative_product(
    a: ArrayLike, *, nan_policy: NanPolicy = "raise", out: FloatArray | None = None
) -> FloatArray:
    """Return a₀, a₀a₁, a₀a₁a₂, ... for a series, which turns odometry into a trajectory.

    Parameters
    ----------
    a : array_like, shape (..., N, 7)
        The first pose, and then each pose as seen from the one before.
    nan_policy : {"raise", "omit"}, default "raise"
        A NaN or infinite row would spoil all that follow, so it raises a `ValueError`, or with
        "omit" counts as no motion.
    out : ndarray, shape (..., N, 7), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., N, 7)
        The running products, with unit quaternions.

    Examples
    --------
    >>> quatc.pose.cumulative_product([[10, 0, 0, 0, 0, 0, 1], [1, 2, 3, 1, 0, 0, 0]])
    array([[10.,  0.,  0.,  0.,  0.,  0.,  1.],
           [ 9., -2.,  3.,  0.,  0.,  0.,  1.]])
    """
    return _chain.cumulative_product(a, out, nan_policy)
