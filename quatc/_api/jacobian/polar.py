"""Jacobians of the polar form, and of the exponential, logarithm and powers."""

from __future__ import annotations

from typing import Literal

from quatc._core.driver import choice, compiled
from quatc._core.typing import ArrayLike, FloatArray, Frame

from .kernels import ops

__all__ = ["exp", "log", "power", "to_polar"]


@compiled
def exp(q: ArrayLike, *, wrt: Literal["q"] = "q", out: FloatArray | None = None) -> FloatArray:
    """Return the 4×4 Jacobian of `quatc.exp`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    wrt : {"q"}, default "q"
        The argument to differentiate by.
    out : ndarray, shape (..., 4, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4, 4)
        The Jacobian, with a column for each component of the argument.

    Examples
    --------
    >>> quatc.jacobian.exp([0, 0, 0, 0]).diagonal()
    array([1., 1., 1., 1.])
    """
    choice("wrt", wrt, ("q",))
    return ops.exp(q, out)


@compiled
def log(q: ArrayLike, *, wrt: Literal["q"] = "q", out: FloatArray | None = None) -> FloatArray:
    """Return the 4×4 Jacobian of `quatc.log`.

    It is NaN for a negative real `q`, where the axis jumps.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    wrt : {"q"}, default "q"
        The argument to differentiate by.
    out : ndarray, shape (..., 4, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4, 4)
        The Jacobian, with a column for each component of the argument.

    Examples
    --------
    >>> quatc.jacobian.log([4, 0, 0, 0]).diagonal()
    array([0.25, 0.25, 0.25, 0.25])
    """
    choice("wrt", wrt, ("q",))
    return ops.log(q, out)


@compiled
def power(
    q: ArrayLike,
    t: ArrayLike,
    *,
    wrt: Literal["q", "t"] = "q",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of qᵗ.

    By `q` it is NaN for a negative real `q` unless `t` is whole, and at q = 0 for 0 < t < 1.
    By `t` it is NaN at q = 0 and t = 0.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The base.
    t : array_like, shape (...)
        The exponent.
    wrt : {"q", "t"}, default "q"
        The argument to differentiate by.
    tangent : {None, "body", "world"}, default None
        With a frame, each quaternion, argument or result, counts as the three components of a small
        step in that frame, in radians. With None it counts as its own four components.
    out : ndarray, shape (..., rows, columns), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., rows, columns)
        By `q`: (..., 4, 4), or (..., 3, 3) with `tangent`.
        By `t`: (..., 4, 1), or (..., 3, 1) with `tangent`.

    Examples
    --------
    >>> quatc.jacobian.power([0, 0, 0, 1], 0.5, wrt="t", tangent="body")
    array([[0.        ],
           [0.        ],
           [3.14159265]])
    """
    by_t = choice("wrt", wrt, ("q", "t"))
    if tangent is None:
        return (ops.power_rate if by_t else ops.power)(q, t, out)
    return (ops.power_tangent_rate if by_t else ops.power_tangent)(q, t, out, tangent)


@compiled
def to_polar(q: ArrayLike, *, wrt: Literal["q"] = "q", out: FloatArray | None = None) -> FloatArray:
    """Return the 5×4 Jacobian of `quatc.to_polar`, with rows for the norm, angle and axis.

    It is NaN for a real `q`, where the axis jumps.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    wrt : {"q"}, default "q"
        The argument to differentiate by.
    out : ndarray, shape (..., 5, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 5, 4)
        The Jacobian, with a column for each component of the argument.

    Examples
    --------
    >>> quatc.jacobian.to_polar([0, 0, 0, 2])[:2] + 0
    array([[ 0. ,  0. ,  0. ,  1. ],
           [-0.5,  0. ,  0. ,  0. ]])
    """
    choice("wrt", wrt, ("q",))
    return ops.to_polar(q, out)
