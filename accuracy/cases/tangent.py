"""Steps in the tangent space, and the Jacobians of the exponential map."""

from __future__ import annotations

from functools import partial

import mpmath as mp
import numpy as np

import quatc
from accuracy import exact
from accuracy.case import JACOBIAN_BOUND, Case, Tie
from accuracy.sampler import Array

GROUP = "Tangent space"


def plus(q: Array, w: Array, frame: str) -> Array:
    """Return q Exp(w), or Exp(w) q."""
    factors = [exact.unit(q), exact.from_rotvec(w)]
    return exact.multiply(*(factors if frame == "body" else reversed(factors)))


def minus(p: Array, q: Array, frame: str) -> Tie:
    """Return Log(q⁻¹p), or Log(p q⁻¹)."""
    factors = [exact.conjugate(q), p]
    step = exact.unit(exact.multiply(*(factors if frame == "body" else reversed(factors))))
    w = exact.to_rotvec(step)
    return Tie(w, w - exact.direction(w) * (2 * mp.pi), margin=step[0])


def exp_jacobian(w: Array, side: str, inverse: bool) -> Array:
    """Return a Jacobian of Exp, or its inverse."""
    identity, angle = exact.array(np.eye(3)), exact.norm(w)
    if not angle:
        return identity
    across = exact.skew(w if side == "left" else -w) / angle
    if inverse:
        first, second = -angle / 2, 1 - angle / 2 * mp.cot(angle / 2)
    else:
        first, second = (1 - mp.cos(angle)) / angle, 1 - mp.sin(angle) / angle
    return identity + across * first + across @ across * second


CASES = [
    *(
        Case(
            GROUP,
            f"`plus`, {frame}",
            partial(quatc.plus, frame=frame),
            partial(plus, frame=frame),
            lambda s: (s.rotations(), s.rotvecs()),
        )
        for frame in ("body", "world")
    ),
    *(
        Case(
            GROUP,
            f"`minus`, {frame}",
            partial(quatc.minus, frame=frame),
            partial(minus, frame=frame),
            lambda s: s.pairs(),
        )
        for frame in ("body", "world")
    ),
    *(
        Case(
            GROUP,
            f"`{side}_jacobian{suffix}`{', to 1e9 rad' if wide else ''}",
            getattr(quatc, f"{side}_jacobian{suffix}"),
            partial(exp_jacobian, side=side, inverse=bool(suffix)),
            lambda s, wide=wide: (s.wide_rotvecs() if wide else s.rotvecs(),),
            JACOBIAN_BOUND,
            ill_conditioned="near whole turns" if wide and suffix else "",
        )
        for suffix in ("", "_inverse")
        for side, wide in [("left", False), ("right", False), ("right", True)]
    ),
]
