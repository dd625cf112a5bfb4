"""The textbook formulas as loops for Numba, as a user in a hurry would write them.

They check nothing, take rotations to be unit, and guard only against dividing by zero. Rows are
read through `flat`, as a stride that is known lets the compiler take several rows at a time.
"""

from __future__ import annotations

import math

import numba
import numpy as np
from numpy import ndarray

compiled = numba.njit(fastmath=True, error_model="numpy")
inlined = numba.njit(fastmath=True, error_model="numpy", inline="always")
Three = tuple[float, float, float]
Four = tuple[float, float, float, float]


@inlined
def _three(rows: ndarray, i: int) -> Three:
    return rows.flat[3 * i], rows.flat[3 * i + 1], rows.flat[3 * i + 2]


@inlined
def _four(rows: ndarray, i: int) -> Four:
    return rows.flat[4 * i], rows.flat[4 * i + 1], rows.flat[4 * i + 2], rows.flat[4 * i + 3]


@inlined
def _product(p: Four, q: Four) -> Four:
    a, b, c, d = p
    w, x, y, z = q
    return (
        a * w - b * x - c * y - d * z,
        a * x + b * w + c * z - d * y,
        a * y - b * z + c * w + d * x,
        a * z + b * y - c * x + d * w,
    )


@inlined
def _conjugate(q: Four) -> Four:
    return q[0], -q[1], -q[2], -q[3]


@inlined
def _scaled(q: Four, factor: float) -> Four:
    return q[0] * factor, q[1] * factor, q[2] * factor, q[3] * factor


@inlined
def _dot(p: Four, q: Four) -> float:
    return p[0] * q[0] + p[1] * q[1] + p[2] * q[2] + p[3] * q[3]


@inlined
def _rotated(q: Four, v: Three) -> Three:
    w, x, y, z = q
    a, b, c = 2 * (y * v[2] - z * v[1]), 2 * (z * v[0] - x * v[2]), 2 * (x * v[1] - y * v[0])
    return v[0] + w * a + y * c - z * b, v[1] + w * b + z * a - x * c, v[2] + w * c + x * b - y * a


@inlined
def _exp(w: Three) -> Four:
    angle = math.sqrt(w[0] * w[0] + w[1] * w[1] + w[2] * w[2])
    scale = math.sin(angle / 2) / angle if angle else 0.5
    return math.cos(angle / 2), w[0] * scale, w[1] * scale, w[2] * scale


@compiled
def multiply(p: ndarray, q: ndarray) -> ndarray:
    """Return the products."""
    out = np.empty((len(q), 4))
    for i in range(len(q)):
        out[i, 0], out[i, 1], out[i, 2], out[i, 3] = _product(_four(p, i), _four(q, i))
    return out


@compiled
def relative(p: ndarray, q: ndarray) -> ndarray:
    """Return the rotations from `p` to `q`."""
    out = np.empty((len(q), 4))
    for i in range(len(q)):
        out[i, 0], out[i, 1], out[i, 2], out[i, 3] = _product(_conjugate(_four(p, i)), _four(q, i))
    return out


@compiled
def cumulative_product(q: ndarray) -> ndarray:
    """Return the running product."""
    out = np.empty((len(q), 4))
    product = 1.0, 0.0, 0.0, 0.0
    for i in range(len(q)):
        product = _product(product, _four(q, i))
        out[i, 0], out[i, 1], out[i, 2], out[i, 3] = product
    return out


@compiled
def conjugate(q: ndarray) -> ndarray:
    """Return the conjugates."""
    out = np.empty((len(q), 4))
    for i in range(len(q)):
        out[i, 0], out[i, 1], out[i, 2], out[i, 3] = _conjugate(_four(q, i))
    return out


@compiled
def normalize(q: ndarray) -> ndarray:
    """Return the unit quaternions."""
    out = np.empty((len(q), 4))
    for i in range(len(q)):
        row = _four(q, i)
        out[i, 0], out[i, 1], out[i, 2], out[i, 3] = _scaled(row, 1 / math.sqrt(_dot(row, row)))
    return out


@compiled
def dot(p: ndarray, q: ndarray) -> ndarray:
    """Return the dot products."""
    out = np.empty(len(q))
    for i in range(len(q)):
        out[i] = _dot(_four(p, i), _four(q, i))
    return out


@compiled
def rotate(q: ndarray, v: ndarray) -> ndarray:
    """Return each vector under its own rotation."""
    out = np.empty((len(v), 3))
    for i in range(len(v)):
        out[i, 0], out[i, 1], out[i, 2] = _rotated(_four(q, i), _three(v, i))
    return out


@compiled
def to_matrix(q: ndarray) -> ndarray:
    """Return the rotation matrices."""
    m = np.empty((len(q), 3, 3))
    for i in range(len(q)):
        w, x, y, z = _four(q, i)
        m[i, 0, 0] = 1 - 2 * (y * y + z * z)
        m[i, 0, 1] = 2 * (x * y - w * z)
        m[i, 0, 2] = 2 * (x * z + w * y)
        m[i, 1, 0] = 2 * (x * y + w * z)
        m[i, 1, 1] = 1 - 2 * (x * x + z * z)
        m[i, 1, 2] = 2 * (y * z - w * x)
        m[i, 2, 0] = 2 * (x * z - w * y)
        m[i, 2, 1] = 2 * (y * z + w * x)
        m[i, 2, 2] = 1 - 2 * (x * x + y * y)
    return m


@compiled
def from_matrix(m: ndarray) -> ndarray:
    """Return the quaternions, each worked out from one of its larger components."""
    out = np.empty((len(m), 4))
    for i in range(len(m)):
        xx, yy, zz = m[i, 0, 0], m[i, 1, 1], m[i, 2, 2]
        wx, wy, wz = m[i, 2, 1] - m[i, 1, 2], m[i, 0, 2] - m[i, 2, 0], m[i, 1, 0] - m[i, 0, 1]
        yz, xz, xy = m[i, 2, 1] + m[i, 1, 2], m[i, 0, 2] + m[i, 2, 0], m[i, 1, 0] + m[i, 0, 1]
        if xx + yy + zz > 0:
            q = 1 + xx + yy + zz, wx, wy, wz
        elif xx > yy and xx > zz:
            q = wx, 1 + xx - yy - zz, xy, xz
        elif yy > zz:
            q = wy, xy, 1 - xx + yy - zz, yz
        else:
            q = wz, xz, yz, 1 - xx - yy + zz
        out[i, 0], out[i, 1], out[i, 2], out[i, 3] = _scaled(q, 1 / math.sqrt(_dot(q, q)))
    return out


@compiled
def from_rotvec(w: ndarray) -> ndarray:
    """Return the quaternions of rotation vectors."""
    out = np.empty((len(w), 4))
    for i in range(len(w)):
        out[i, 0], out[i, 1], out[i, 2], out[i, 3] = _exp(_three(w, i))
    return out


@compiled
def plus(q: ndarray, w: ndarray) -> ndarray:
    """Return each rotation after a step in its body frame."""
    out = np.empty((len(q), 4))
    for i in range(len(q)):
        out[i, 0], out[i, 1], out[i, 2], out[i, 3] = _product(_four(q, i), _exp(_three(w, i)))
    return out


@compiled
def to_rotvec(q: ndarray) -> ndarray:
    """Return the shortest rotation vectors."""
    out = np.empty((len(q), 3))
    for i in range(len(q)):
        w, x, y, z = _four(q, i)
        sine = math.sqrt(x * x + y * y + z * z)
        scale = 2 * math.atan(sine / w) / sine if sine else 0.0
        out[i, 0], out[i, 1], out[i, 2] = x * scale, y * scale, z * scale
    return out


@compiled
def from_zyz(angles: ndarray) -> ndarray:
    """Return the quaternions of intrinsic Z, Y, Z angles."""
    out = np.empty((len(angles), 4))
    for i in range(len(angles)):
        first, second, third = _three(angles, i)
        cosine, sine = math.cos(second / 2), math.sin(second / 2)
        total, gap = (third + first) / 2, (third - first) / 2
        out[i, 0], out[i, 3] = cosine * math.cos(total), cosine * math.sin(total)
        out[i, 1], out[i, 2] = sine * math.sin(gap), sine * math.cos(gap)
    return out


@compiled
def to_zyz(q: ndarray) -> ndarray:
    """Return the intrinsic Z, Y, Z angles."""
    out = np.empty((len(q), 3))
    for i in range(len(q)):
        w, x, y, z = _four(q, i)
        total, gap = math.atan2(z, w), math.atan2(x, y)
        second = 2 * math.acos(min(math.sqrt(w * w + z * z), 1.0))
        out[i, 0], out[i, 1], out[i, 2] = total - gap, second, total + gap
    return out


@compiled
def slerp(p: ndarray, q: ndarray, t: ndarray) -> ndarray:
    """Return the rotations part of the way along the shorter arcs."""
    out = np.empty((len(q), 4))
    for i in range(len(q)):
        cosine = _dot(_four(p, i), _four(q, i))
        of_p, of_q = 1 - t[i], t[i]
        if abs(cosine) < 1:
            angle, sine = math.acos(abs(cosine)), math.sqrt(1 - cosine * cosine)
            of_p, of_q = math.sin(of_p * angle) / sine, math.sin(of_q * angle) / sine
        for k in range(4 * i, 4 * i + 4):
            out.flat[k] = of_p * p.flat[k] + math.copysign(of_q, cosine) * q.flat[k]
    return out
