"""Interpolation between two rotations."""

from __future__ import annotations

from quatc._core.driver import compiled
from quatc._core.loader import deferred_operations
from quatc._core.typing import ArrayLike, FloatArray

from . import SCALAR_LAST

__all__ = ["axis_angle_lerp", "nlerp", "slerp"]

_ops = deferred_operations("interpolation", SCALAR_LAST)


@compiled
def slerp(
    p: ArrayLike,
    q: ArrayLike,
    t: ArrayLike,
    shortest: bool = True,
    *,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the rotation a fraction `t` of the way from `p` to `q`, at constant speed.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The rotations at t = 0 and t = 1, of any non-zero norm.
    t : array_like, shape (...)
        The fraction of the way. Outside [0, 1] it extrapolates.
    shortest : bool, default True
        Whether to take whichever of ±q is nearer to `p`. If not, the path ends at `q` as given, and
        may turn by up to 2π.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion.

    Examples
    --------
    >>> quatc.slerp([1, 0, 0, 0], [0, 1, 0, 0], 0.5)
    array([0.70710678, 0.70710678, 0.        , 0.        ])
    """
    return _ops.slerp(p, q, t, out, shortest)


@compiled
def nlerp(p: ArrayLike, q: ArrayLike, t: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the normalised straight-line blend: the path of `slerp`, at uneven speed.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The rotations at t = 0 and t = 1, of any non-zero norm.
    t : array_like, shape (...)
        The fraction of the way. Outside [0, 1] it extrapolates.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion.

    Examples
    --------
    >>> quatc.nlerp([1, 0, 0, 0], [0, 1, 0, 0], 3 / 7)
    array([0.8, 0.6, 0. , 0. ])
    """
    return _ops.nlerp(p, q, t, out)


@compiled
def axis_angle_lerp(
    p: ArrayLike, q: ArrayLike, t: ArrayLike, *, out: FloatArray | None = None
) -> FloatArray:
    """Return the rotation whose angle moves linearly while its axis follows a great arc.

    An end with no rotation borrows the axis of the other.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The rotations at t = 0 and t = 1, of any non-zero norm.
    t : array_like, shape (...)
        The fraction of the way. Outside [0, 1] it extrapolates.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion.

    Examples
    --------
    >>> p, q = quatc.from_rotvec([[1, 0, 0], [0, 2, 0]])
    >>> round(float(quatc.angle(quatc.axis_angle_lerp(p, q, 0.5))), 12)
    1.5
    """
    return _ops.axis_angle_lerp(p, q, t, out)
