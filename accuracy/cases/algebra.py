"""The quaternion algebra and its other forms."""

from __future__ import annotations

import functools

import mpmath as mp
import numpy as np

import quatc
from accuracy import exact
from accuracy.case import LONG_ANGLES, Case
from accuracy.peers import numpy_quaternion, scipy
from accuracy.sampler import Array, Sampler

case = functools.partial(Case, "Algebra")
FACTORS = 8


def one(s: Sampler) -> tuple[Array]:
    """Draw a quaternion."""
    return (s.rotations(),)


def commuting(s: Sampler) -> tuple[Array, Array]:
    """Draw quaternions whose vector parts are at any angle, parallel included."""
    p, q = (np.column_stack([v[:, 0], v]) for v in s.vector_pairs(s.angles()))
    return p, q


def logarithms(s: Sampler, vector_parts: Array) -> tuple[Array]:
    """Draw quaternions whose exponentials have the norms of `Sampler.norms`."""
    return (np.column_stack([np.log(s.norms()), vector_parts]),)


def off_minus_one(s: Sampler) -> tuple[Array]:
    """Draw quaternions other than -1, which has no Cayley transform."""
    q = s.rotations()
    q[(q.astype(s.dtype) == [-1, 0, 0, 0]).all(axis=1), 0] = 1
    return (q,)


def series(s: Sampler) -> tuple[Array]:
    """Draw factors whose product may leave the range of the type before it comes back."""
    norms = [s.norms() for _ in range(FACTORS // 2)]
    factors = [s.unit_rotations() * n[:, None] for n in (*norms, *np.reciprocal(norms))]
    return (np.stack(factors, axis=1),)


def cayley(q: Array) -> Array:
    """Return (1 - q)(1 + q)⁻¹."""
    identity = exact.array([1, 0, 0, 0])
    return exact.multiply(identity - q, exact.inverse(identity + q))


def from_su2(parts: Array) -> Array:
    """Return the nearest quaternion to a matrix given as (real or imaginary, row, column)."""
    (a, b), (c, d) = parts[0] + parts[1] * 1j
    first, second = (a + d.conjugate()) / 2, (b - c.conjugate()) / 2
    return exact.array([first.real, first.imag, second.real, second.imag])


CASES = [
    case(
        "`multiply`",
        quatc.multiply,
        exact.multiply,
        Sampler.pairs,
        peers=scipy(lambda _, p, q: p * q) | numpy_quaternion(lambda _, p, q: p * q),
    ),
    case(
        "`multiply_conjugate`",
        quatc.multiply_conjugate,
        lambda p, q: exact.multiply(p, exact.conjugate(q)),
        Sampler.pairs,
        peers=numpy_quaternion(lambda _, p, q: p * q.conjugate()),
    ),
    case(
        "`divide`",
        quatc.divide,
        lambda p, q: exact.multiply(p, exact.inverse(q)),
        Sampler.pairs,
        peers=numpy_quaternion(lambda _, p, q: p / q),
    ),
    case(
        "`commutator`",
        quatc.commutator,
        lambda p, q: exact.join(0, exact.cross(p[1:], q[1:]) * 2),
        commuting,
        peers=numpy_quaternion(lambda _, p, q: p * q - q * p),
    ),
    case(
        "`dot`",
        quatc.dot,
        mp.fdot,
        Sampler.pairs,
        ill_conditioned="where the products cancel",
    ),
    case(
        "`inverse`",
        quatc.inverse,
        exact.inverse,
        one,
        peers=numpy_quaternion(lambda _, q: np.reciprocal(q)),
    ),
    case("`norm`", quatc.norm, exact.norm, one, peers=numpy_quaternion(lambda _, q: np.abs(q))),
    case(
        "`normalize`",
        quatc.normalize,
        exact.unit,
        one,
        peers=scipy(lambda _, q: q) | numpy_quaternion(lambda _, q: np.normalized(q)),
    ),
    case(
        "`exp`",
        quatc.exp,
        exact.exp,
        lambda s: logarithms(s, s.rotvecs()),
        peers=numpy_quaternion(lambda _, q: np.exp(q)),
    ),
    case(
        "`exp`, to 1e9 rad",
        quatc.exp,
        exact.exp,
        lambda s: logarithms(s, s.wide_rotvecs()),
        ill_conditioned=LONG_ANGLES,
        peers=numpy_quaternion(lambda _, q: np.exp(q)),
    ),
    case("`log`", quatc.log, exact.log, one, peers=numpy_quaternion(lambda _, q: np.log(q))),
    case(
        "`power`, t from −1 to 1",
        quatc.power,
        exact.power,
        lambda s: (s.rotations(), s.fractions() * s.signs()),
        peers=numpy_quaternion(lambda _, q, t: q**t),
    ),
    case(
        "`power`, t to ±1000",
        quatc.power,
        exact.power,
        lambda s: (s.rotations(), s.powers_of_ten(0, 3) * s.signs()),
        ill_conditioned="in proportion to t",
        peers=numpy_quaternion(lambda _, q, t: q**t),
    ),
    case(
        "`sqrt`",
        quatc.sqrt,
        lambda q: exact.power(q, mp.mpf(0.5)),
        one,
        peers=numpy_quaternion(lambda _, q: np.sqrt(q)),
    ),
    case("`cayley`", quatc.cayley, cayley, off_minus_one),
    case(
        f"`cumulative_product` of {FACTORS}",
        lambda q: quatc.cumulative_product(q)[..., -1, :],
        lambda q: functools.reduce(exact.multiply, q),
        series,
    ),
    case("`to_polar`", quatc.to_polar, exact.to_polar, one),
    case(
        "`from_polar`, to 1e9 rad",
        quatc.from_polar,
        exact.from_polar,
        lambda s: (s.norms(), s.wide_angles(), s.vectors()),
    ),
    case(
        "`from_su2`",
        lambda parts: quatc.from_su2(parts[..., 0, :, :] + 1j * parts[..., 1, :, :]),
        from_su2,
        lambda s: (s.scaled(s.rng.normal(size=(s.count, 2, 2, 2))),),
    ),
]
