"""The definitions in mpmath that cases share, on object arrays of `mpf`, scalar first.

They follow the textbook and share nothing with quatc's formulas. Keep an array to the left of
an `mpf` in a product: the other order is many times slower.
"""

from __future__ import annotations

from typing import Any

import mpmath as mp
import numpy as np

from accuracy.sampler import Array


def array(values: Any) -> Array:
    """Return nested numbers as an object array of `mpf`."""
    return np.frompyfunc(mp.mpf, 1, 1)(np.asarray(values, object))


def join(w: Any, u: Any) -> Array:
    """Return the quaternion with these scalar and vector parts."""
    return array([w, *u])


def norm(a: Array) -> mp.mpf:
    """Return the root of the sum of the squares of all the numbers."""
    return mp.sqrt(mp.fdot(a.flat, a.flat))


def unit(a: Array) -> Array:
    """Return a / |a|."""
    return a / norm(a)


def direction(v: Array) -> Array:
    """Return v / |v|, or the x axis for zero."""
    return unit(v) if any(v) else array([1, 0, 0])


def cross(a: Array, b: Array) -> Array:
    """Return a × b."""
    return np.array([a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3)])


def across(v: Array) -> Array:
    """Return the unit vector along (-y, x, 0), or else x: the axis between opposite vectors."""
    return direction(array([-v[1], v[0], 0]))


def skew(v: Array) -> Array:
    """Return [v]×."""
    x, y, z = v
    return array([[0, -z, y], [z, 0, -x], [-y, x, 0]])


def multiply(p: Array, q: Array) -> Array:
    """Return p q."""
    return join(p[0] * q[0] - p[1:] @ q[1:], q[1:] * p[0] + p[1:] * q[0] + cross(p[1:], q[1:]))


def conjugate(q: Array) -> Array:
    """Return q*."""
    return join(q[0], -q[1:])


def inverse(q: Array) -> Array:
    """Return q⁻¹."""
    return conjugate(q) / (q @ q)


def to_polar(q: Array) -> tuple[mp.mpf, mp.mpf, Array]:
    """Return the norm, the angle in [0, π] and the axis."""
    return norm(q), mp.atan2(norm(q[1:]), q[0]), direction(q[1:])


def from_polar(size: Any, angle: mp.mpf, axis: Array) -> Array:
    """Return size (cos angle + axis sin angle)."""
    cos, sin = mp.cos_sin(angle)
    return join(cos, direction(axis) * sin) * size


def exp(q: Array) -> Array:
    """Return the exponential."""
    return from_polar(mp.exp(q[0]), norm(q[1:]), q[1:])


def log(q: Array) -> Array:
    """Return the logarithm."""
    size, angle, axis = to_polar(q)
    return join(mp.log(size), axis * angle)


def power(q: Array, t: mp.mpf) -> Array:
    """Return qᵗ."""
    size, angle, axis = to_polar(q)
    return from_polar(size**t, angle * t, axis)


def sandwich(q: Array, v: Array) -> Array:
    """Return q v q*."""
    return multiply(multiply(q, join(0, v)), conjugate(q))[1:]


def rotate(q: Array, v: Array) -> Array:
    """Return q v q⁻¹."""
    return sandwich(q, v) / (q @ q)


def relative(p: Array, q: Array) -> Array:
    """Return the unit p⁻¹q."""
    return unit(multiply(conjugate(p), q))


def shorter(q: Array) -> Array:
    """Return the one of ±q with w ≥ 0."""
    return -q if q[0] < 0 else q


def to_matrix(q: Array) -> Array:
    """Return the rotation matrix."""
    w, u = q[0], q[1:]
    return (array(np.eye(3)) * (w * w - u @ u) + (np.outer(u, u) + skew(u) * w) * 2) / (q @ q)


def to_rotvec(q: Array) -> Array:
    """Return the rotation vector, no longer than π."""
    _, angle, axis = to_polar(shorter(q))
    return axis * (2 * angle)


def from_rotvec(w: Array) -> Array:
    """Return the rotation of a rotation vector."""
    return from_polar(1, norm(w) / 2, w)
