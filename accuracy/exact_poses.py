"""The definitions of poses in mpmath, on rows of a translation and then w, x, y, z.

Where a function jumps at a half turn, `side` picks q or -q as the quaternion of that turn.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import mpmath as mp
import numpy as np

from accuracy import exact
from accuracy.case import Tie
from accuracy.cases.tangent import exp_jacobian
from accuracy.derivatives import NEAR_JUMP
from accuracy.sampler import Array


def join(translation: Array, q: Array) -> Array:
    """Return the pose with these parts, as they are."""
    return np.concatenate([translation, q])


def unit(a: Array) -> Array:
    """Return the same pose with a unit quaternion."""
    return join(a[:3], exact.unit(a[3:]))


def transform(a: Array, v: Array) -> Array:
    """Return R v + t."""
    return exact.rotate(a[3:], v) + a[:3]


def multiply(a: Array, b: Array) -> Array:
    """Return a b."""
    return join(transform(a, b[:3]), exact.unit(exact.multiply(a[3:], b[3:])))


def inverse(a: Array) -> Array:
    """Return a⁻¹."""
    undo = exact.unit(exact.conjugate(a[3:]))
    return join(-exact.rotate(undo, a[:3]), undo)


def transform_inverse(a: Array, v: Array) -> Array:
    """Return Rᵀ (v - t)."""
    return exact.rotate(exact.conjugate(a[3:]), v - a[:3])


def relative(a: Array, b: Array) -> Array:
    """Return a⁻¹b."""
    return join(transform_inverse(a, b[:3]), exact.relative(a[3:], b[3:]))


def exp(twist: Array) -> Array:
    """Return (Exp(w), J v)."""
    w, v = twist[:3], twist[3:]
    return join(exp_jacobian(w, "left", False) @ v, exact.from_rotvec(w))


def log(a: Array, side: int) -> Array:
    """Return the twist of a, however far it turns."""
    _, half_angle, axis = exact.to_polar(a[3:] * side)
    w = axis * (2 * half_angle)
    return np.concatenate([w, exp_jacobian(w, "left", True) @ a[:3]])


def compose(a: Array, step: Array, frame: str) -> Array:
    """Return a step, or step a."""
    return multiply(a, step) if frame == "body" else multiply(step, a)


def step_between(start: Array, end: Array, frame: str) -> Array:
    """Return start⁻¹ end, or end start⁻¹."""
    return relative(start, end) if frame == "body" else multiply(end, inverse(start))


def plus(a: Array, twist: Array, frame: str) -> Array:
    """Return a exp(twist), or exp(twist) a."""
    return compose(a, exp(twist), frame)


def minus(a: Array, b: Array, frame: str, side: int) -> Array:
    """Return log(b⁻¹a), or log(a b⁻¹)."""
    return log(step_between(b, a, frame), side)


def interpolate(a: Array, b: Array, t: mp.mpf, path: str, side: int) -> Array:
    """Return a exp(t log(a⁻¹b)), or its rotation at a place on the straight line."""
    screw = plus(a, minus(b, a, "body", side) * t, "body")
    return screw if path == "screw" else join(a[:3] * (1 - t) + b[:3] * t, screw[3:])


def adjoint(a: Array) -> Array:
    """Return [[R, 0], [[t]× R, R]]."""
    turn = exact.to_matrix(a[3:])
    return np.block([[turn, turn * 0], [exact.skew(a[:3]) @ turn, turn]])


def half_cosine(a: Array, b: Array | None = None, *_: Any) -> mp.mpf:
    """Return the cosine of half the turn of a, or of that between a and b."""
    return exact.unit(a[3:])[0] if b is None else exact.unit(a[3:]) @ exact.unit(b[3:])


def shorter_way(margin: mp.mpf, result: Callable[[int], Any]) -> Any:
    """Return the result for the side that the margin's sign picks, or for both near a half turn."""
    side = -1 if margin < 0 else 1
    return result(side) if abs(margin) > NEAR_JUMP else Tie(result(side), result(-side), margin)
