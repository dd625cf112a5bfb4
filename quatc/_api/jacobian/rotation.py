"""Jacobians of rotating vectors and of comparing rotations."""

from __future__ import annotations

from typing import Literal

from quatc._core.driver import choice, compiled
from quatc._core.typing import ArrayLike, FloatArray, Frame

from .kernels import ops

__all__ = ["angular", "relative", "rotate", "rotate_inverse", "sandwich"]


@compiled
def sandwich(
    q: ArrayLike, v: ArrayLike, *, wrt: Literal["q", "v"] = "q", out: FloatArray | None = None
) -> FloatArray:
    """Return the Jacobian of q v q*.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    v : array_like, shape (..., 3)
        The vector to turn.
    wrt : {"q", "v"}, default "q"
        The argument to differentiate by.
    out : ndarray, shape (..., rows, columns), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., rows, columns)
        By `q`: (..., 3, 4).
        By `v`: (..., 3, 3).

    Examples
    --------
    >>> quatc.jacobian.sandwich([2, 0, 0, 0], [1, 2, 3])[:, 0]
    array([ 4.,  8., 12.])
    """
    by_v = choice("wrt", wrt, ("q", "v"))
    return (ops.sandwich_matrix if by_v else ops.sandwich)(q, v, out)


@compiled
def rotate(
    q: ArrayLike,
    v: ArrayLike,
    *,
    wrt: Literal["q", "v"] = "q",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.rotate`.

    As `rotate` normalises `q`, a change along `q` itself has no effect, unlike in `sandwich`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    v : array_like, shape (..., 3)
        The vector to turn.
    wrt : {"q", "v"}, default "q"
        The argument to differentiate by.
    tangent : {None, "body", "world"}, default None
        With a frame, each quaternion, argument or result, counts as the three components of a small
        step in that frame, in radians. With None it counts as its own four components.
    out : ndarray, shape (..., rows, columns), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., rows, columns)
        By `q`: (..., 3, 4), or (..., 3, 3) with `tangent`.
        By `v`: (..., 3, 3).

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


@compiled
def rotate_inverse(
    q: ArrayLike,
    v: ArrayLike,
    *,
    wrt: Literal["q", "v"] = "q",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.rotate_inverse`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    v : array_like, shape (..., 3)
        The vector to turn.
    wrt : {"q", "v"}, default "q"
        The argument to differentiate by.
    tangent : {None, "body", "world"}, default None
        With a frame, each quaternion, argument or result, counts as the three components of a small
        step in that frame, in radians. With None it counts as its own four components.
    out : ndarray, shape (..., rows, columns), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., rows, columns)
        By `q`: (..., 3, 4), or (..., 3, 3) with `tangent`.
        By `v`: (..., 3, 3).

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


@compiled
def relative(
    p: ArrayLike,
    q: ArrayLike,
    *,
    wrt: Literal["p", "q"] = "p",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of the unit p⁻¹q.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The rotations, of any non-zero norm.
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
        By `p` or `q`: (..., 4, 4), or (..., 3, 3) with `tangent`.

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


@compiled
def angular(q: ArrayLike, *, frame: Frame, out: FloatArray | None = None) -> FloatArray:
    """Return the 3×4 matrix J for which J q̇ is the angular velocity in the given frame.

    That holds for any non-zero `q` and any q̇: the part of q̇ that changes the norm is ignored.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    frame : {"body", "world"}
        Whether the angular velocity is about the body's own axes, as a gyro measures, or about the
        fixed ones.
    out : ndarray, shape (..., 3, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3, 4)
        The matrix J.

    Examples
    --------
    >>> quatc.jacobian.angular([2, 0, 0, 0], frame="body") @ [9, 1, 2, 3]
    array([1., 2., 3.])
    """
    return ops.angular(q, out, frame)
