"""Jacobians of products, quotients and normalisation."""

from __future__ import annotations

from typing import Literal

from quatc._core.driver import choice, compiled
from quatc._core.typing import ArrayLike, FloatArray, Frame

from .kernels import ops

__all__ = ["conjugate", "divide", "inverse", "multiply", "multiply_conjugate", "normalize", "pure"]


@compiled
def pure(v: ArrayLike, *, wrt: Literal["v"] = "v", out: FloatArray | None = None) -> FloatArray:
    """Return the constant 4×3 Jacobian of `quatc.pure`.

    Parameters
    ----------
    v : array_like, shape (..., 3)
        The vector part.
    wrt : {"v"}, default "v"
        The argument to differentiate by.
    out : ndarray, shape (..., 4, 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4, 3)
        The Jacobian, with a column for each component of the argument.

    Examples
    --------
    >>> quatc.jacobian.pure([1, 2, 3]) @ [4, 5, 6]
    array([0., 4., 5., 6.])
    """
    choice("wrt", wrt, ("v",))
    return ops.pure(v, out)


@compiled
def multiply(
    p: ArrayLike,
    q: ArrayLike,
    *,
    wrt: Literal["p", "q"] = "p",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of p q.

    Without `tangent` it is `right_matrix(q)` by `p`, and `left_matrix(p)` by `q`.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The left and right factors.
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
    >>> quatc.jacobian.multiply([3, 1, -2, 1], [2, -1, 2, 3], wrt="q")[0]
    array([ 3., -1.,  2., -1.])
    """
    by_q = choice("wrt", wrt, ("p", "q"))
    if tangent is None:
        return ops.multiply(p, q, out, by_q)
    return ops.multiply_tangent(p, q, out, by_q, tangent)


@compiled
def multiply_conjugate(
    p: ArrayLike,
    q: ArrayLike,
    *,
    wrt: Literal["p", "q"] = "p",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of p q*.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The left factor, and the conjugate of the right one.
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
    >>> quatc.jacobian.multiply_conjugate([3, 1, -2, 1], [2, -1, 2, 3], wrt="q")[0]
    array([ 3.,  1., -2.,  1.])
    """
    by_q = choice("wrt", wrt, ("p", "q"))
    if tangent is None:
        return ops.multiply_conjugate(p, q, out, by_q)
    return ops.divide_tangent(p, q, out, by_q, tangent)


@compiled
def divide(
    p: ArrayLike,
    q: ArrayLike,
    *,
    wrt: Literal["p", "q"] = "p",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of p q⁻¹.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The dividend and the divisor.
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
    >>> quatc.jacobian.divide([8, 0, 0, 0], [2, 0, 0, 0], wrt="q").diagonal()
    array([-2., -2., -2., -2.])
    """
    by_q = choice("wrt", wrt, ("p", "q"))
    if tangent is None:
        return ops.divide(p, q, out, by_q)
    return ops.divide_tangent(p, q, out, by_q, tangent)


@compiled
def conjugate(
    q: ArrayLike,
    *,
    wrt: Literal["q"] = "q",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of q*.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    wrt : {"q"}, default "q"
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

    Examples
    --------
    >>> quatc.jacobian.conjugate([1, 2, 3, 4]).diagonal()
    array([ 1., -1., -1., -1.])
    """
    choice("wrt", wrt, ("q",))
    if tangent is None:
        return ops.conjugate(q, out)
    return ops.inverse_tangent(q, out, tangent)


@compiled
def inverse(
    q: ArrayLike,
    *,
    wrt: Literal["q"] = "q",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of q⁻¹.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    wrt : {"q"}, default "q"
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

    Examples
    --------
    >>> q = [1, 2, 3, 4]
    >>> np.allclose(quatc.jacobian.inverse(q, tangent="body"), -quatc.to_matrix(q))
    True
    """
    choice("wrt", wrt, ("q",))
    if tangent is None:
        return ops.inverse(q, out)
    return ops.inverse_tangent(q, out, tangent)


@compiled
def normalize(
    q: ArrayLike,
    *,
    wrt: Literal["q"] = "q",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of q / |q|. With `tangent` it is the identity.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    wrt : {"q"}, default "q"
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

    Examples
    --------
    >>> quatc.jacobian.normalize([2, 0, 0, 0]).diagonal()
    array([0. , 0.5, 0.5, 0.5])
    """
    choice("wrt", wrt, ("q",))
    if tangent is None:
        return ops.normalize(q, out)
    return ops.normalize_tangent(q, out, tangent)
