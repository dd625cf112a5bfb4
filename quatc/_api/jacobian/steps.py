"""Jacobians of `plus`, `minus` and `slerp`."""

from __future__ import annotations

from typing import Literal

from quatc._core.driver import choice
from quatc._core.typing import ArrayLike, FloatArray, Frame

from .kernels import ops

__all__ = ["minus", "plus", "slerp"]


def plus(
    q: ArrayLike,
    w: ArrayLike,
    frame: Frame = "body",
    *,
    wrt: Literal["q", "w"] = "q",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.plus`: 4×4 by `q` and 4×3 by `w`, or 3×3 with `tangent`.

    `frame` is that of the step `w`, and need not be the same as `tangent`.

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


def minus(
    p: ArrayLike,
    q: ArrayLike,
    frame: Frame = "body",
    *,
    wrt: Literal["p", "q"] = "p",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.minus`: 3×4, or 3×3 with `tangent`.

    `frame` is that of the result, and need not be the same as `tangent`. For rotations a half
    turn apart, where the result jumps, it is that of the side which `quatc.minus` takes.

    Examples
    --------
    >>> quatc.jacobian.minus([1, 2, 3, 4], [1, 2, 3, 4], wrt="q", tangent="body").diagonal()
    array([-1., -1., -1.])
    """
    by_q = choice("wrt", wrt, ("p", "q"))
    if tangent is None:
        return ops.minus(p, q, out, frame, by_q)
    return ops.minus_tangent(p, q, out, frame, by_q, choice("tangent", tangent, ("body", "world")))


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
    """Return the Jacobian of `quatc.slerp`: 4×4 by an end, and 4×1 by `t`.

    With `tangent` they are 3×3 and 3×1; the last is the angular velocity along the path. For ends a
    half turn apart, where the shortest path jumps, it is that of the path which `quatc.slerp`
    takes. Without `shortest`, by an end, it is NaN for opposite ends unless `t` is whole.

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
