"""Rotating vectors and comparing rotations."""

from __future__ import annotations

import functools

import mpmath as mp
import numpy as np

import quatc
from accuracy import exact
from accuracy.case import LONG_ANGLES, Case
from accuracy.peers import numpy_quaternion, scipy
from accuracy.sampler import Array, Sampler

case = functools.partial(Case, "Rotation")
HALF_TURN_SWING = "where the swing nears a half turn, so that every twist fits"


def rotation_and_vector(s: Sampler) -> tuple[Array, Array]:
    """Draw a rotation and a vector."""
    return s.rotations(), s.vectors()


def angle(q: Array) -> mp.mpf:
    """Return the angle of a rotation."""
    return exact.norm(exact.to_rotvec(q))


def rotate_by_rotvec(w: Array, v: Array) -> Array:
    """Return v turned by w."""
    return exact.rotate(exact.from_rotvec(w), v)


def from_two_vectors(source: Array, target: Array) -> Array:
    """Return the smallest rotation between two directions."""
    normal = exact.cross(source, target)
    half_angle = mp.atan2(exact.norm(normal), source @ target) / 2
    return exact.from_polar(1, half_angle, normal if any(normal) else exact.across(source))


def twist(q: Array, axis: Array) -> Array:
    """Return the rotation about the axis that is nearest to q."""
    part = exact.join(q[0], axis * (q[1:] @ axis / (axis @ axis)))
    return exact.unit(part) if any(part) else exact.array([1, 0, 0, 0])


def swing_twist(q: Array, axis: Array) -> tuple[Array, Array]:
    """Return the factors of q across and about the axis."""
    about = twist(q, axis)
    return exact.multiply(exact.unit(q), exact.conjugate(about)), about


def project_geodesic(q: Array, origin: Array, axis: Array) -> Array:
    """Return the nearest to q of the origin turned about the axis."""
    offset = exact.multiply(exact.conjugate(origin), q)
    return exact.multiply(exact.unit(origin), twist(offset, axis))


CASES = [
    case(
        "`rotate`",
        quatc.rotate,
        exact.rotate,
        rotation_and_vector,
        peers=scipy(lambda _, q, v: q.apply(v))
        | numpy_quaternion(lambda m, q, v: m.as_vector_part(q * m.from_vector_part(v) / q)),
    ),
    case(
        "`rotate_inverse`",
        quatc.rotate_inverse,
        lambda q, v: exact.rotate(exact.conjugate(q), v),
        rotation_and_vector,
        peers=scipy(lambda _, q, v: q.apply(v, inverse=True)),
    ),
    case("`sandwich`", quatc.sandwich, exact.sandwich, rotation_and_vector),
    case(
        "`rotate_by_rotvec`",
        quatc.rotate_by_rotvec,
        rotate_by_rotvec,
        lambda s: (s.rotvecs(), s.vectors()),
        peers=scipy(lambda r, w, v: r.from_rotvec(w).apply(v)),
    ),
    case(
        "`rotate_by_rotvec`, to 1e9 rad",
        quatc.rotate_by_rotvec,
        rotate_by_rotvec,
        lambda s: (s.wide_rotvecs(), s.vectors()),
        ill_conditioned=LONG_ANGLES,
        peers=scipy(lambda r, w, v: r.from_rotvec(w).apply(v)),
    ),
    case(
        "`relative`",
        quatc.relative,
        exact.relative,
        Sampler.pairs,
        peers=scipy(lambda _, p, q: p.inv() * q)
        | numpy_quaternion(lambda _, p, q: p.conjugate() * q),
    ),
    case(
        "`angle`",
        quatc.angle,
        angle,
        lambda s: (s.rotations(),),
        peers=scipy(lambda _, q: q.magnitude()),
    ),
    case(
        "`distance`",
        quatc.distance,
        lambda p, q: angle(exact.relative(p, q)),
        Sampler.pairs,
        peers=scipy(lambda _, p, q: (p.inv() * q).magnitude())
        | numpy_quaternion(lambda _, p, q: np.rotation_intrinsic_distance(p, q)),
    ),
    case(
        "`canonical`",
        quatc.canonical,
        lambda q: exact.unit(q) * mp.sign(next(filter(None, q))),
        lambda s: (s.rotations(),),
    ),
    case(
        "`from_two_vectors`",
        quatc.from_two_vectors,
        from_two_vectors,
        lambda s: s.vector_pairs(s.angles()),
    ),
    case(
        "`swing_twist`",
        quatc.swing_twist,
        swing_twist,
        rotation_and_vector,
        ill_conditioned=HALF_TURN_SWING,
    ),
    case(
        "`project_geodesic`",
        quatc.project_geodesic,
        project_geodesic,
        lambda s: (*s.pairs(), s.vectors()),
        ill_conditioned=HALF_TURN_SWING,
    ),
]
