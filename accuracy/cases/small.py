"""Small rotations: the error of the vector part alone, against its own length."""

from __future__ import annotations

import functools

import mpmath as mp
import numpy as np

import quatc
from accuracy import exact
from accuracy.case import Case
from accuracy.cases import algebra, conversions, euler, interpolation, rotation, tangent
from accuracy.peers import numpy_quaternion, scipy
from accuracy.sampler import Array, Sampler

case = functools.partial(Case, "Small rotations, vector part", part=np.s_[1:])
OFF_DIAGONAL = [1, 2, 3, 5, 6, 7]


def one(s: Sampler) -> tuple[Array]:
    """Draw a small rotation."""
    return (s.small_rotations(),)


def short(s: Sampler) -> Array:
    """Draw vectors shorter than 1."""
    return s.axes() * s.small()[:, None]


def identities(s: Sampler) -> Array:
    """Return no rotation."""
    return s.scaled(s.turns(np.zeros(s.count)))


def about_three_axes(s: Sampler) -> Array:
    """Draw the numbers of the Euler sequences in which small angles cannot undo each other."""
    return s.choice(np.flatnonzero(euler.AXES[:, 0] != euler.AXES[:, 2]))


CASES = [
    case(
        "`from_rotvec`",
        quatc.from_rotvec,
        exact.from_rotvec,
        lambda s: (short(s),),
        peers=conversions.FROM_ROTVEC_PEERS,
    ),
    case(
        "`from_axis_angle`",
        quatc.from_axis_angle,
        conversions.from_axis_angle,
        lambda s: (s.vectors(), s.small()),
    ),
    case(
        "`from_euler`",
        euler.by_sequence(quatc.from_euler),
        euler.from_euler,
        lambda s: (short(s), about_three_axes(s)),
        peers=euler.scipy_by_sequence(lambda r, angles, seq: r.from_euler(seq, angles)),
    ),
    case(
        "`from_matrix`",
        quatc.from_matrix,
        conversions.from_matrix,
        lambda s: (s.scaled(quatc.to_matrix(s.small_rotations())),),
        up_to_sign=True,
        peers=conversions.FROM_MATRIX_PEERS,
    ),
    case(
        "`to_matrix`, off the diagonal",
        quatc.to_matrix,
        exact.to_matrix,
        one,
        part=OFF_DIAGONAL,
        peers=scipy(lambda _, q: q.as_matrix())
        | numpy_quaternion(lambda module, q: module.as_rotation_matrix(q)),
    ),
    case("`from_mrp`", quatc.from_mrp, conversions.from_mrp, lambda s: (short(s),)),
    case(
        "`from_two_vectors`",
        quatc.from_two_vectors,
        rotation.from_two_vectors,
        lambda s: s.vector_pairs(s.small()),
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
        "`slerp` from 1",
        quatc.slerp,
        interpolation.shortest(interpolation.slerp),
        lambda s: (identities(s), s.small_rotations(), s.fractions()),
        peers=interpolation.SLERP_PEERS,
    ),
    case(
        "`plus` from 1",
        quatc.plus,
        functools.partial(tangent.plus, frame="body"),
        lambda s: (identities(s), short(s)),
    ),
    case(
        "`exp`",
        quatc.exp,
        exact.exp,
        lambda s: algebra.logarithms(s, short(s)),
        peers=numpy_quaternion(lambda _, q: np.exp(q)),
    ),
    case("`log`", quatc.log, exact.log, one, peers=numpy_quaternion(lambda _, q: np.log(q))),
    case(
        "`power`",
        quatc.power,
        exact.power,
        lambda s: (s.scaled(s.turns(s.small())), s.uniform(-1, 1)),
        peers=numpy_quaternion(lambda _, q, t: q**t),
    ),
    case(
        "`sqrt`",
        quatc.sqrt,
        lambda q: exact.power(q, mp.mpf(0.5)),
        one,
        peers=numpy_quaternion(lambda _, q: np.sqrt(q)),
    ),
]
