"""Jacobians of `plus`, `minus` and `slerp`."""

from __future__ import annotations

from typing import Literal

from quatc._core.driver import choice, compiled
from quatc._core.typing import ArrayLike, FloatArray, Frame

from .kernels import ops

__all__ = ["minus", "plus", "slerp"]


@compiled
def plus(
    q: ArrayLike,
    w: ArrayLike,
    frame: Frame = "body",
    *,
    wrt: Literal["q", "w"] = "q",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.plus`.

    `frame` is that of the step `w`, and need not be the same as `tangent`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    w : array_like, shape (..., 3)
        The step: a rotation vector, in radians.
    frame : {"body", "world"}, default "body"
        Whether the step is about the rotation's own axes or about the fixed ones.
    wrt : {"q", "w"}, default "q"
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
        By `w`: (..., 4, 3), or (..., 3, 3) with `tangent`.

    Examples
    --------
    >>> q, w = [1, 2, 3, 4], [0.1, 0.2, 0.3]
    >>> np.allclose(quatc.jacobian.plus(q, w, wrt="w", tangent="body"), quatc.right_jacobian(w))
    True
    """
    by_w = choice("wrt", wrt, ("q", "w"))
    if tangent is None:
        return (ops.plus_step if by_w else ops.plus)(q, w, out, frame)
    return ops.plus_tangent(q, w, out, frame, by_w, choice("tangent", tangent, ("body", "world")))


@compiled
def minus(
    p: ArrayLike,
    q: ArrayLike,
    frame: Frame = "body",
    *,
    wrt: Literal["p", "q"] = "p",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.minus`.

    `frame` is that of the result, and need not be the same as `tangent`. For rotations a half
    turn apart, where the result jumps, the Jacobian is that of the side which `quatc.minus` takes.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The rotations at which the step ends and starts.
    frame : {"body", "world"}, default "body"
        Whether the step is about the rotation's own axes or about the fixed ones.
    wrt : {"p", "q"}, default "p"
        The argument to differentiate by.
    tangent : {None, "body", "world"}, default None
        With a frame, each quaternion, argument or result, counts as the three components of a small
        step in that frame, in radians. With None it counts as its own four components.
    out : ndarray, shape (..., rows, columns), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., rows, columns)
        By `p` or `q`: (..., 3, 4), or (..., 3, 3) with `tangent`.

    Examples
    --------
    >>> quatc.jacobian.minus([1, 2, 3, 4], [1, 2, 3, 4], wrt="q", tangent="body").diagonal()
    array([-1., -1., -1.])
    """
    by_q = choice("wrt", wrt, ("p", "q"))
    if tangent is None:
        return ops.minus(p, q, out, frame, by_q)
    return ops.minus_tangent(p, q, out, frame, by_q, choice("tangent", tangent, ("body", "world")))


@compiled
def slerp(
    p: ArrayLike,
    q: ArrayLike,
    t: ArrayLike,
    shortest: bool = True,
    *,
    wrt: Literal["p", "q", "t"] = "p",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.slerp`.

    By `t` and with `tangent`, it is the angular velocity along the path. For ends a half turn
    apart, where the shortest path jumps, it is that of the path which `quatc.slerp` takes. With
    `shortest=False`, the Jacobian by `p` or `q` is NaN for opposite ends unless `t` is whole.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The rotations at t = 0 and t = 1, of any non-zero norm.
    t : array_like, shape (...)
        The fraction of the way. Outside [0, 1] it extrapolates.
    shortest : bool, default True
        Whether to take whichever of ±q is nearer to `p`. If not, the path ends at `q` as given, and
        may turn by up to 2π.
    wrt : {"p", "q", "t"}, default "p"
        The argument to differentiate by.
    tangent : {None, "body", "world"}, default None
        With a frame, each quaternion, argument or result, counts as the three components of a small
        step in that frame, in radians. With None it counts as its own four components.
    out : ndarray, shape (..., rows, columns), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., rows, columns)
        By `p` or `q`: (..., 4, 4), or (..., 3, 3) with `tangent`.
        By `t`: (..., 4, 1), or (..., 3, 1) with `tangent`.

    Examples
    --------
    >>> quatc.jacobian.slerp([1, 0, 0, 0], [1, 0, 0, 0], 0.25, tangent="body").diagonal()
    array([0.75, 0.75, 0.75])
    """
    position = choice("wrt", wrt, ("p", "q", "t"))
    if wrt == "t":
        if tangent is None:
            return ops.slerp_rate(p, q, t, out, shortest)
        return ops.slerp_tangent_rate(p, q, t, out, shortest, tangent)
    if tangent is None:
        return ops.slerp(p, q, t, out, shortest, position)
    return ops.slerp_tangent(p, q, t, out, shortest, position, tangent)
