"""Jacobians of rotating vectors and of comparing rotations."""

from __future__ import annotations

from typing import Literal

from quatc._core.driver import choice
from quatc._core.typing import ArrayLike, FloatArray, Frame

from .kernels import ops

__all__ = ["angular", "relative", "rotate", "rotate_inverse", "sandwich"]


def sandwich(
    q: ArrayLike, v: ArrayLike, *, wrt: Literal["q", "v"] = "q", out: FloatArray | None = None
) -> FloatArray:
    """Return the Jacobian of q v q*: 3×4 by `q`, and 3×3 by `v`.

    Examples
    --------
    >>> quatc.jacobian.sandwich([2, 0, 0, 0], [1, 2, 3])[:, 0]
    array([ 4.,  8., 12.])
    """
    by_v = choice("wrt", wrt, ("q", "v"))
    return (ops.sandwich_matrix if by_v else ops.sandwich)(q, v, out)


def rotate(
    q: ArrayLike,
    v: ArrayLike,
    *,
    wrt: Literal["q", "v"] = "q",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.rotate`: by `q` 3×4, or 3×3 with `tangent`; by `v` 3×3.

    As `rotate` normalises `q`, a change along `q` itself has no effect, unlike in `sandwich`.

    Examples
    --------
    >>> quatc.jacobian.rotate([1, 0, 0, 0], [1, 2, 3], tangent="world")
    array([[ 0.,  3., -2.],
           [-3.,  0.,  1.],
           [ 2., -1.,  0.]])
    """
    if choice("wrt", wrt, ("q", "v")):
        return ops.rotation_matrix(q, v, out, False, "body" if tangent is None else tangent)
    if tangent is None:
        return ops.rotate(q, v, out)
    return ops.rotate_tangent(q, v, out, tangent)


def rotate_inverse(
    q: ArrayLike,
    v: ArrayLike,
    *,
    wrt: Literal["q", "v"] = "q",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.rotate_inverse`, in the shapes of `rotate`.

    Examples
    --------
    >>> quatc.jacobian.rotate_inverse([1, 0, 0, 0], [1, 2, 3], tangent="body")
    array([[ 0., -3.,  2.],
           [ 3.,  0., -1.],
           [-2.,  1.,  0.]])
    """
    if choice("wrt", wrt, ("q", "v")):
        return ops.rotation_matrix(q, v, out, True, "body" if tangent is None else tangent)
    if tangent is None:
        return ops.rotate_inverse(q, v, out)
    return ops.rotate_inverse_tangent(q, v, out, tangent)


def relative(
    p: ArrayLike,
    q: ArrayLike,
    *,
    wrt: Literal["p", "q"] = "p",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of the unit p⁻¹q: 4×4, or 3×3 with `tangent`.

    Examples
    --------
    >>> p, q = [1, 2, 3, 4], [4, 3, 2, 1]
    >>> np.allclose(quatc.jacobian.relative(p, q, wrt="q", tangent="world"), quatc.to_matrix(p).T)
    True
    """
    by_q = choice("wrt", wrt, ("p", "q"))
    if tangent is None:
        return ops.relative(p, q, out, by_q)
    return ops.relative_tangent(p, q, out, by_q, tangent)


def angular(q: ArrayLike, *, frame: Frame, out: FloatArray | None = None) -> FloatArray:
    """Return the 3×4 matrix J for which J q̇ is the angular velocity in the given frame.

    That holds for any non-zero `q` and any q̇: the part of q̇ that changes the norm is ignored.

    Examples
    --------
    >>> quatc.jacobian.angular([2, 0, 0, 0], frame="body") @ [9, 1, 2, 3]
    array([1., 2., 3.])
    """
    return ops.angular(q, out, frame)
