"""The quaternion algebra. Nothing here normalises, except `normalize`."""

from __future__ import annotations

import numpy as np

from quatc._core.loader import deferred_operations, operations
from quatc._core.results import filled, leading_shape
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


def identity(
    shape: Shape = (), *, dtype: DTypeLike | None = None, out: FloatArray | None = None
) -> FloatArray:
    """Return the quaternion 1, which is no rotation, as an array of shape `(*shape, 4)`.

    Examples
    --------
    >>> quatc.identity()
    array([1., 0., 0., 0.])
    >>> quatc.identity(5).shape
    (5, 4)
    """
    one = (0, 0, 0, 1) if SCALAR_LAST else (1, 0, 0, 0)
    return filled(np.broadcast_to(one, (*leading_shape(shape), 4)), dtype, out)


def pure(v: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the quaternion with vector part `v` and no scalar part.

    Examples
    --------
    >>> quatc.pure([1, 2, 3])
    array([0., 1., 2., 3.])
    """
    return _ops.pure(v, out)


def multiply(p: ArrayLike, q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return Hamilton's product p q. As a rotation it applies `q` first.

    Examples
    --------
    >>> quatc.multiply([3, 1, -2, 1], [2, -1, 2, 3])
    array([ 8., -9., -2., 11.])
    """
    return _ops.multiply(p, q, out)


def multiply_conjugate(p: ArrayLike, q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return p q*, which for a unit `q` is p q⁻¹.

    Examples
    --------
    >>> quatc.multiply_conjugate([1, 2, 3, 4], [1, 2, 3, 4])
    array([30.,  0.,  0.,  0.])
    """
    return _ops.multiply_conjugate(p, q, out)


def divide(p: ArrayLike, q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return p q⁻¹. A zero `q` raises a `ValueError`.

    Examples
    --------
    >>> quatc.divide([8, -9, -2, 11], [2, -1, 2, 3])
    array([ 3.,  1., -2.,  1.])
    """
    return _ops.divide(p, q, out)


def commutator(p: ArrayLike, q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return p q − q p, which is twice the cross product of the vector parts.

    Examples
    --------
    >>> quatc.commutator([0, 1, 0, 0], [0, 0, 1, 0])
    array([0., 0., 0., 2.])
    """
    return _ops.commutator(p, q, out)


def dot(p: ArrayLike, q: ArrayLike, *, out: FloatArray | None = None) -> Reals:
    """Return the sum of the products of the four components.

    Examples
    --------
    >>> float(quatc.dot([1, 2, 3, 4], [5, 4, 3, 2]))
    30.0
    """
    return _ops.dot(p, q, out)


def conjugate(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return q*: the vector part negated. As a rotation it undoes `q`.

    Examples
    --------
    >>> quatc.conjugate([1, 2, 3, 4])
    array([ 1., -2., -3., -4.])
    """
    return _ops.conjugate(q, out)


def inverse(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return q⁻¹ = q* / |q|². A zero `q` raises a `ValueError`.

    Examples
    --------
    >>> quatc.inverse([1, 1, 1, 1])
    array([ 0.25, -0.25, -0.25, -0.25])
    """
    return _ops.inverse(q, out)


def norm(q: ArrayLike, *, out: FloatArray | None = None) -> Reals:
    """Return |q|, even where its square would overflow or vanish.

    Examples
    --------
    >>> float(quatc.norm([1, 1, 1, 1]))
    2.0
    """
    return _ops.norm(q, out)


def normalize(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return q / |q|. A zero `q` raises a `ValueError`.

    Examples
    --------
    >>> quatc.normalize([0, 3, 0, 4])
    array([0. , 0.6, 0. , 0.8])
    """
    return _ops.normalize(q, out)


def exp(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the exponential eʷ (cos |u| + u sin |u| / |u|) of q = (w, u).

    The result turns by 2|u|. For the rotation of a rotation vector, use `from_rotvec`.

    Examples
    --------
    >>> quatc.exp([1, 0, 0, 0])
    array([2.71828183, 0.        , 0.        , 0.        ])
    """
    return _ops.exp(q, out)


def log(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the logarithm (ln |q|, φ n), with φ in [0, π] and n the axis of `to_polar`.

    φ is half the angle of rotation; see `to_rotvec`. A zero `q` raises a `ValueError`.

    Examples
    --------
    >>> quatc.log([0, 0, 1, 0])
    array([0.        , 0.        , 1.57079633, 0.        ])
    """
    return _ops.log(q, out)


def power(q: ArrayLike, t: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return qᵗ = exp(t log q) for real `t`.

    0ᵗ is 0 for a positive `t` and 1 for `t` = 0; a negative `t` then raises a `ValueError`.

    Examples
    --------
    >>> quatc.power([0, 0, 0, 4], 0.5)
    array([1.41421356, 0.        , 0.        , 1.41421356])
    """
    return _ops.power(q, t, out)


def sqrt(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the square root with w ≥ 0. That of a negative number lies along x.

    Examples
    --------
    >>> quatc.sqrt([-4, 0, 0, 0])
    array([0., 2., 0., 0.])
    """
    return _ops.sqrt(q, out)


def cayley(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return (1 − q)(1 + q)⁻¹, which is its own inverse and makes pure quaternions unit.

    q = −1 raises a `ValueError`.

    Examples
    --------
    >>> np.allclose(quatc.cayley([0, 2, 0, 0]), [-0.6, -0.8, 0, 0])
    True
    """
    return _ops.cayley(q, out)


def cumulative_product(
    q: ArrayLike, *, nan_policy: NanPolicy = "raise", out: FloatArray | None = None
) -> FloatArray:
    """Return q₀, q₀q₁, q₀q₁q₂, ... for a series of shape `(..., N, 4)`.

    A non-finite row would spoil all that follow, so it raises a `ValueError`. With
    `nan_policy="omit"` it counts as 1.

    Examples
    --------
    >>> quatc.cumulative_product([[0, 1, 0, 0], [0, 0, 1, 0]])
    array([[0., 1., 0., 0.],
           [0., 0., 0., 1.]])
    """
    return _series.cumulative_product(q, out, nan_policy)
