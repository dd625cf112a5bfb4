"""Dual quaternions. Rotations and translations are measured apart, as they differ in unit."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import mpmath as mp
import numpy as np

from accuracy import exact
from accuracy.case import Case, Tie
from accuracy.cases.tangent import exp_jacobian
from accuracy.sampler import Array, Sampler, product, unit
from quatc import dual

GROUP = "Dual quaternions"
Parts = tuple[Array, Array]


def in_parts(function: Callable[..., Array]) -> Callable[..., Any]:
    """Return a function that gives the two halves of each result."""
    return lambda *arguments: tuple(np.split(function(*arguments), 2, axis=-1))


def from_pose(q: Array, translation: Array) -> Parts:
    """Return q + ε t q / 2, for the unit q."""
    q = exact.unit(q)
    return q, exact.multiply(exact.join(0, translation), q) / 2


def to_pose(d: Array) -> Parts:
    """Return the unit rotation, and the vector part of 2 dual real⁻¹."""
    return exact.unit(d[:4]), exact.multiply(d[4:], exact.inverse(d[:4]))[1:] * 2


def multiply(a: Array, b: Array) -> Parts:
    """Return a b."""
    mixed = exact.multiply(a[:4], b[4:]) + exact.multiply(a[4:], b[:4])
    return exact.multiply(a[:4], b[:4]), mixed


def inverse(d: Array) -> Parts:
    """Return d⁻¹."""
    undo = exact.inverse(d[:4])
    return undo, -exact.multiply(undo, exact.multiply(d[4:], undo))


def exp(twist: Array) -> Parts:
    """Return the motion of a twist."""
    w, v = twist[:3], twist[3:]
    return from_pose(exact.from_rotvec(w), exp_jacobian(w, "left", False) @ v)


def both_ways_round(d: Array, finish: Callable[[Array], Any]) -> Tie:
    """Apply `finish` to both twists that give the motion d: the shorter turn, and the longer."""
    q, translation = to_pose(d)
    shorter = exact.to_rotvec(q)
    longer = shorter - exact.direction(shorter) * (2 * mp.pi) if abs(q[0]) < 0.5 else shorter
    twists = (np.r_[w, exp_jacobian(w, "left", True) @ translation] for w in (shorter, longer))
    return Tie(*map(finish, twists), margin=q[0])


def sclerp(a: Array, b: Array, t: mp.mpf) -> Tie:
    """Return a exp(t log(a⁻¹b))."""
    start = np.concatenate(from_pose(*to_pose(a)))
    step = np.concatenate(multiply(np.concatenate(inverse(a)), b))
    return both_ways_round(step, lambda twist: multiply(start, np.concatenate(exp(twist * t))))


def translations(s: Sampler) -> Array:
    """Draw translations from a millimetre to a hundred metres."""
    return s.axes() * s.powers_of_ten(-3, 2)[:, None]


def motions(s: Sampler, q: Array | None = None) -> Array:
    """Draw unit dual quaternions, with the given rotations or any."""
    q = s.unit_rotations() if q is None else q
    return np.c_[q, product(np.insert(translations(s), 0, 0, axis=1), q) / 2]


def motion_pairs(s: Sampler) -> Parts:
    """Draw two motions of any norm whose rotations are `angles` apart."""
    p = s.unit_rotations()
    return s.scaled(motions(s, p)), s.scaled(motions(s, unit(product(p, s.unit_rotations()))))


CASES = [
    Case(
        GROUP,
        "`from_pose`",
        in_parts(dual.from_pose),
        from_pose,
        lambda s: (s.rotations(), s.vectors()),
    ),
    Case(GROUP, "`to_pose`", dual.to_pose, to_pose, lambda s: (s.scaled(motions(s)),)),
    Case(
        GROUP,
        "`multiply`",
        in_parts(dual.multiply),
        multiply,
        lambda s: (s.scaled(motions(s)), motions(s)),
        ill_conditioned="where the translations cancel",
    ),
    Case(GROUP, "`inverse`", in_parts(dual.inverse), inverse, lambda s: (s.scaled(motions(s)),)),
    Case(
        GROUP,
        "`normalize`",
        in_parts(dual.normalize),
        lambda d: from_pose(*to_pose(d)),
        lambda s: (s.scaled(motions(s)),),
    ),
    Case(
        GROUP,
        "`transform`",
        dual.transform,
        lambda d, v: exact.rotate(d[:4], v) + to_pose(d)[1],
        lambda s: (s.scaled(motions(s)), translations(s)),
        ill_conditioned="for points that land near the origin",
    ),
    Case(GROUP, "`exp`", in_parts(dual.exp), exp, lambda s: (np.c_[s.rotvecs(), s.vectors()],)),
    Case(
        GROUP,
        "`log`",
        in_parts(dual.log),
        lambda d: both_ways_round(d, lambda twist: (twist[:3], twist[3:])),
        lambda s: (s.scaled(motions(s)),),
    ),
    Case(
        GROUP,
        "`sclerp`",
        in_parts(dual.sclerp),
        sclerp,
        lambda s: (*motion_pairs(s), s.fractions()),
        ill_conditioned="where the path passes near the origin",
    ),
]
