"""Conversions between quaternions and matrices, rotation vectors and their kin."""

from __future__ import annotations

import functools

import mpmath as mp
import numpy as np

import quatc
from accuracy import exact
from accuracy.case import LONG_ANGLES, Case
from accuracy.peers import numpy_quaternion, scipy
from accuracy.sampler import Array, Sampler

case = functools.partial(Case, "Conversions")
FROM_MATRIX_PEERS = scipy(lambda r, m: r.from_matrix(m)) | numpy_quaternion(
    lambda module, m: module.from_rotation_matrix(m)
)
FROM_ROTVEC_PEERS = scipy(lambda r, w: r.from_rotvec(w)) | numpy_quaternion(
    lambda module, w: module.from_rotation_vector(w)
)


def one(s: Sampler) -> tuple[Array]:
    """Draw a rotation."""
    return (s.rotations(),)


def noisy_matrices(s: Sampler) -> tuple[Array]:
    """Draw rotation matrices with each element off by anything up to 0.2."""
    noise = s.rng.uniform(-0.2, 0.2, (s.count, 3, 3))
    sizes = s.powers_of_ten(np.log10(s.epsilon), 0)
    return (s.scaled(quatc.to_matrix(s.unit_rotations()) + noise * sizes[:, None, None]),)


def flattened_matrices(s: Sampler) -> tuple[Array]:
    """Draw matrices with a positive determinant and singular values up to 1e4 apart."""
    left, right = (quatc.to_matrix(s.unit_rotations()) for _ in range(2))
    stretches = np.stack([s.powers_of_ten(-4, 0), s.powers_of_ten(-4, 0), np.ones(s.count)], -1)
    return (s.scaled(left * stretches[:, None] @ right),)


def from_orthonormal(m: Array) -> Array:
    """Return the quaternion of a rotation matrix, from the largest row of 4 q qᵀ."""
    spin, trace = exact.array([m[i - 1, i - 2] - m[i - 2, i - 1] for i in range(3)]), m.trace()
    block = m + m.T + exact.array(np.eye(3)) * (1 - trace)
    rows = [exact.join(1 + trace, spin), *map(exact.join, spin, block)]
    return exact.unit(max(rows, key=exact.norm))


def from_matrix(m: Array) -> Array:
    """Return the nearest rotation: the polar factor, by Newton's iteration with scaling."""
    while True:
        cofactors = np.array([exact.cross(m[i - 2], m[i - 1]) for i in range(3)])
        m, cofactors = exact.unit(m), exact.unit(cofactors)
        if exact.norm(m - cofactors) ** 2 < mp.eps:
            return from_orthonormal((m + cofactors) * (mp.sqrt(3) / 2))
        m = m + cofactors


def polar_condition(m: Array) -> float:
    """Return how much the nearest rotation moves for a change of m relative to its norm."""
    first, second, third = np.linalg.svd(m.astype(float), compute_uv=False)
    return first / (second + third)


def from_6d(columns: Array) -> Array:
    """Return the rotation that Gram-Schmidt makes of two columns."""
    x, z = exact.unit(columns[:3]), exact.unit(exact.cross(columns[:3], columns[3:]))
    return from_orthonormal(np.column_stack([x, exact.cross(z, x), z]))


def to_axis_angle(q: Array) -> tuple[Array, mp.mpf]:
    """Return the axis and the angle in [0, π]."""
    _, half_angle, axis = exact.to_polar(exact.shorter(q))
    return axis, 2 * half_angle


def from_axis_angle(axis: Array, angle: mp.mpf) -> Array:
    """Return the rotation about an axis."""
    return exact.from_polar(1, angle / 2, axis)


def to_mrp(q: Array) -> Array:
    """Return the axis times tan(angle / 4)."""
    axis, angle = to_axis_angle(q)
    return axis * mp.tan(angle / 4)


def from_mrp(mrp: Array) -> Array:
    """Return the rotation of modified Rodrigues parameters."""
    return from_axis_angle(mrp, 4 * mp.atan(exact.norm(mrp)))


matrix_case = functools.partial(
    case, function=quatc.from_matrix, exact=from_matrix, up_to_sign=True, peers=FROM_MATRIX_PEERS
)

CASES = [
    case(
        "`to_matrix`",
        quatc.to_matrix,
        exact.to_matrix,
        one,
        peers=scipy(lambda _, q: q.as_matrix())
        | numpy_quaternion(lambda module, q: module.as_rotation_matrix(q)),
    ),
    matrix_case("`from_matrix`", inputs=lambda s: (s.scaled(quatc.to_matrix(s.unit_rotations())),)),
    matrix_case("`from_matrix`, noise to 0.2", inputs=noisy_matrices),
    matrix_case(
        "`from_matrix`, any",
        inputs=flattened_matrices,
        ill_conditioned="where two singular values are small: κ = σ₁ / (σ₂ + σ₃)",
        condition=polar_condition,
    ),
    case(
        "`to_rotvec`",
        quatc.to_rotvec,
        exact.to_rotvec,
        one,
        peers=scipy(lambda _, q: q.as_rotvec()),
    ),
    case(
        "`from_rotvec`",
        quatc.from_rotvec,
        exact.from_rotvec,
        lambda s: (s.rotvecs(),),
        peers=FROM_ROTVEC_PEERS,
    ),
    case(
        "`from_rotvec`, to 1e9 rad",
        quatc.from_rotvec,
        exact.from_rotvec,
        lambda s: (s.wide_rotvecs(),),
        ill_conditioned=LONG_ANGLES,
        peers=FROM_ROTVEC_PEERS,
    ),
    case("`to_axis_angle`", quatc.to_axis_angle, to_axis_angle, one),
    case(
        "`from_axis_angle`, to 1e9 rad",
        quatc.from_axis_angle,
        from_axis_angle,
        lambda s: (s.vectors(), s.wide_angles()),
    ),
    case(
        "`from_axis_angle`, to 360°",
        functools.partial(quatc.from_axis_angle, degrees=True),
        lambda axis, angle: from_axis_angle(axis, mp.radians(angle)),
        lambda s: (s.vectors(), np.degrees(2 * s.angles() * s.signs())),
    ),
    case("`to_mrp`", quatc.to_mrp, to_mrp, one, peers=scipy(lambda _, q: q.as_mrp())),
    case(
        "`from_mrp`",
        quatc.from_mrp,
        from_mrp,
        lambda s: (s.mix(s.vectors(), s.axes() * np.tan(s.angles() / 2)[:, None]),),
        peers=scipy(lambda r, mrp: r.from_mrp(mrp)),
    ),
    case("`to_6d`", quatc.to_6d, lambda q: exact.to_matrix(q).T[:2], one),
    case(
        "`from_6d`",
        quatc.from_6d,
        from_6d,
        lambda s: (np.hstack(s.vector_pairs(s.inner_angles())),),
        up_to_sign=True,
    ),
]
