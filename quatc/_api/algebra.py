"""The quaternion algebra. Nothing here normalises, except `normalize`."""

from __future__ import annotations

import numpy as np

from quatc._core.driver import compiled, compiled_constant
from quatc._core.loader import deferred_operations, operations
from quatc._core.results import repeated
from quatc._core.typing import ArrayLike, DTypeLike, FloatArray, NanPolicy, Reals, Shape

from . import SCALAR_LAST

__all__ = [
    "cayley",
    "commutator",
    "conjugate",
    "cumulative_product",
    "divide",
    "dot",
    "exp",
    "identity",
    "inverse",
    "log",
    "multiply",
    "multiply_conjugate",
    "norm",
    "normalize",
    "power",
    "pure",
    "sqrt",
]

_ops = operations("algebra", SCALAR_LAST)
_series = deferred_operations("series", SCALAR_LAST)
_IDENTITY = np.array([0.0, 0, 0, 1] if SCALAR_LAST else [1.0, 0, 0, 0])


@compiled_constant
def identity(
    shape: Shape = (), *, dtype: DTypeLike | None = None, out: FloatArray | None = None
) -> FloatArray:
    """Return the quaternion 1, which is no rotation.

    Parameters
    ----------
    shape : int or tuple of int, default ()
        The leading axes of the result.
    dtype : {float32, float64}, optional
        The type of the result. The default is that of `out`, or else float64.
    out : ndarray, shape (*shape, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (*shape, 4)
        The quaternion 1 in every row.

    Examples
    --------
    >>> quatc.identity()
    array([1., 0., 0., 0.])
    >>> quatc.identity(5).shape
    (5, 4)
    """
    return repeated(_IDENTITY, shape, dtype, out)


@compiled
def pure(v: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the quaternion with vector part `v` and no scalar part.

    Parameters
    ----------
    v : array_like, shape (..., 3)
        The vector part.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The pure quaternion.

    Examples
    --------
    >>> quatc.pure([1, 2, 3])
    array([0., 1., 2., 3.])
    """
    return _ops.pure(v, out)


@compiled
def multiply(p: ArrayLike, q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return Hamilton's product p q. As a rotation it applies `q` first.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The left and right factors.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The product.

    Examples
    --------
    >>> quatc.multiply([3, 1, -2, 1], [2, -1, 2, 3])
    array([ 8., -9., -2., 11.])
    """
    return _ops.multiply(p, q, out)


@compiled
def multiply_conjugate(p: ArrayLike, q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return p q*, which for a unit `q` is p q⁻¹.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The left factor, and the conjugate of the right one.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The product.

    Examples
    --------
    >>> quatc.multiply_conjugate([1, 2, 3, 4], [1, 2, 3, 4])
    array([30.,  0.,  0.,  0.])
    """
    return _ops.multiply_conjugate(p, q, out)


@compiled
def divide(p: ArrayLike, q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return p q⁻¹. A zero `q` raises a `ValueError`.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The dividend and the divisor.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The quotient.

    Examples
    --------
    >>> quatc.divide([8, -9, -2, 11], [2, -1, 2, 3])
    array([ 3.,  1., -2.,  1.])
    """
    return _ops.divide(p, q, out)


@compiled
def commutator(p: ArrayLike, q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return p q − q p, which is twice the cross product of the vector parts.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The quaternions.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The commutator, a pure quaternion.

    Examples
    --------
    >>> quatc.commutator([0, 1, 0, 0], [0, 0, 1, 0])
    array([0., 0., 0., 2.])
    """
    return _ops.commutator(p, q, out)


@compiled
def dot(p: ArrayLike, q: ArrayLike, *, out: FloatArray | None = None) -> Reals:
    """Return the sum of the products of the four components.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The quaternions.
    out : ndarray, shape (...), optional
        Where to put the result.

    Returns
    -------
    float or ndarray, shape (...)
        The dot product.

    Examples
    --------
    >>> float(quatc.dot([1, 2, 3, 4], [5, 4, 3, 2]))
    30.0
    """
    return _ops.dot(p, q, out)


@compiled
def conjugate(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return q*: the vector part negated. As a rotation it undoes `q`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The conjugate.

    Examples
    --------
    >>> quatc.conjugate([1, 2, 3, 4])
    array([ 1., -2., -3., -4.])
    """
    return _ops.conjugate(q, out)


@compiled
def inverse(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return q⁻¹ = q* / |q|². A zero `q` raises a `ValueError`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The inverse.

    Examples
    --------
    >>> quatc.inverse([1, 1, 1, 1])
    array([ 0.25, -0.25, -0.25, -0.25])
    """
    return _ops.inverse(q, out)


@compiled
def norm(q: ArrayLike, *, out: FloatArray | None = None) -> Reals:
    """Return |q|, even where its square would overflow or vanish.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    out : ndarray, shape (...), optional
        Where to put the result.

    Returns
    -------
    float or ndarray, shape (...)
        The norm.

    Examples
    --------
    >>> float(quatc.norm([1, 1, 1, 1]))
    2.0
    """
    return _ops.norm(q, out)


@compiled
def normalize(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return q / |q|. A zero `q` raises a `ValueError`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion.

    Examples
    --------
    >>> quatc.normalize([0, 3, 0, 4])
    array([0. , 0.6, 0. , 0.8])
    """
    return _ops.normalize(q, out)


@compiled
def exp(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the exponential eʷ (cos |u| + u sin |u| / |u|) of q = (w, u).

    The result turns by 2|u|. For the rotation of a rotation vector, use `from_rotvec`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The exponential.

    Examples
    --------
    >>> quatc.exp([1, 0, 0, 0])
    array([2.71828183, 0.        , 0.        , 0.        ])
    """
    return _ops.exp(q, out)


@compiled
def log(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the logarithm (ln |q|, φ n), with φ in [0, π] and n the axis of `to_polar`.

    φ is half the angle of rotation; see `to_rotvec`. A zero `q` raises a `ValueError`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The logarithm.

    Examples
    --------
    >>> quatc.log([0, 0, 1, 0])
    array([0.        , 0.        , 1.57079633, 0.        ])
    """
    return _ops.log(q, out)


@compiled
def power(q: ArrayLike, t: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return qᵗ = exp(t log q) for real `t`.

    0ᵗ is 0 for a positive `t` and 1 for `t` = 0; a negative `t` then raises a `ValueError`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The base.
    t : array_like, shape (...)
        The exponent.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The power.

    Examples
    --------
    >>> quatc.power([0, 0, 0, 4], 0.5)
    array([1.41421356, 0.        , 0.        , 1.41421356])
    """
    return _ops.power(q, t, out)


@compiled
def sqrt(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the square root with w ≥ 0. That of a negative number lies along x.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The square root.

    Examples
    --------
    >>> quatc.sqrt([-4, 0, 0, 0])
    array([0., 2., 0., 0.])
    """
    return _ops.sqrt(q, out)


@compiled
def cayley(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return (1 − q)(1 + q)⁻¹, which is its own inverse and makes pure quaternions unit.

    q = −1 raises a `ValueError`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The Cayley transform.

    Examples
    --------
    >>> np.allclose(quatc.cayley([0, 2, 0, 0]), [-0.6, -0.8, 0, 0])
    True
    """
    return _ops.cayley(q, out)


@compiled
def cumulative_product(
    q: ArrayLike, *, nan_policy: NanPolicy = "raise", out: FloatArray | None = None
) -> FloatArray:
    """Return q₀, q₀q₁, q₀q₁q₂, ... for a series.

    Parameters
    ----------
    q : array_like, shape (..., N, 4)
        The series of factors.
    nan_policy : {"raise", "omit"}, default "raise"
        A NaN or infinite row would spoil all that follow, so it raises a `ValueError`, or with
        "omit" counts as 1.
    out : ndarray, shape (..., N, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., N, 4)
        The running products.

    Examples
    --------
    >>> quatc.cumulative_product([[0, 1, 0, 0], [0, 0, 1, 0]])
    array([[0., 1., 0., 0.],
           [0., 0., 0., 1.]])
    """
    return _series.cumulative_product(q, out, nan_policy)
