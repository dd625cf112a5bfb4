"""Paths between rotations."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Callable
from typing import Any

import mpmath as mp
import numpy as np

import quatc
from accuracy import exact
from accuracy.case import Case, Tie
from accuracy.cases.conversions import from_axis_angle, to_axis_angle
from accuracy.peers import numpy_quaternion, scipy
from accuracy.sampler import Array, Sampler, product

case = functools.partial(Case, "Interpolation")
SAMPLES = 4


def blends(s: Sampler) -> tuple[Array, Array, Array]:
    """Draw two rotations and a fraction."""
    return (*s.pairs(), s.fractions())


def series(s: Sampler) -> tuple[Array, Array, Array]:
    """Draw a series with steps under a half turn, its uneven stamps, and a time among them."""
    steps = [s.turns(np.minimum(s.angles(), 3)) * s.signs()[:, None] for _ in range(SAMPLES)]
    q = np.stack([s.scaled(sample) for sample in itertools.accumulate(steps, product)], axis=1)
    times = np.cumsum([s.powers_of_ten(-2, 1) for _ in range(SAMPLES)], axis=0)
    query = np.minimum(times[0] + s.fractions() * (times[-1] - times[0]), times[-1])
    return q, times.T, query[:, None]


def slerp(p: Array, q: Array, t: mp.mpf) -> Array:
    """Return p (p⁻¹q)ᵗ."""
    return exact.multiply(exact.unit(p), exact.power(exact.relative(p, q), t))


def nlerp(p: Array, q: Array, t: mp.mpf) -> Array:
    """Return the normalised blend."""
    return exact.unit(exact.unit(p) * (1 - t) + exact.unit(q) * t)


def shortest(path: Callable[[Array, Array, mp.mpf], Array]) -> Callable[..., Any]:
    """Make a path go to the nearer of ±q. If the ends are a half turn apart, either is right."""

    def along(p: Array, q: Array, t: mp.mpf) -> Any:
        cosine = exact.unit(p) @ exact.unit(q)
        near = -q if cosine < 0 else q
        return (
            Tie(path(p, near, t), path(p, -near, t), cosine)
            if abs(cosine) < 0.5
            else path(p, near, t)
        )

    return along


def axis_angle_lerp(p: Array, q: Array, t: mp.mpf) -> Tie:
    """Return the blend of the angles, about the axis along the great arc."""
    (a, start), (b, end) = to_axis_angle(p), to_axis_angle(q)
    a, b = a if start else b, b if end else a
    normal = exact.cross(a, b)
    swept = t * mp.atan2(exact.norm(normal), a @ b)
    general, opposite = (
        from_axis_angle(exact.rotate(from_axis_angle(pole, swept), a), (1 - t) * start + t * end)
        for pole in (normal if any(normal) else exact.across(a), exact.across(a))
    )
    # Axes within a few rounding errors of opposite count as opposite.
    return Tie(general, opposite, margin=exact.norm(a + b))


def resample(q: Array, times: Array, queries: Array) -> Any:
    """Return the slerp across the interval that holds the one query."""
    (time,) = queries
    index = sum(times <= time) - 1
    if index == len(q) - 1:
        return exact.unit(q[index])
    fraction = (time - times[index]) / (times[index + 1] - times[index])
    return shortest(slerp)(q[index], q[index + 1], fraction)


SLERP_PEERS = scipy(
    lambda r, p, q, t: p * r.from_rotvec((p.inv() * q).as_rotvec() * t[:, None])
) | numpy_quaternion(lambda _, p, q, t: np.slerp_vectorized(p, q, t))

CASES = [
    case("`slerp`", quatc.slerp, shortest(slerp), blends, peers=SLERP_PEERS),
    case("`slerp`, not shortest", functools.partial(quatc.slerp, shortest=False), slerp, blends),
    case(
        "`slerp`, t to ±1e12",
        quatc.slerp,
        shortest(slerp),
        lambda s: (*s.pairs(), s.signs() * s.mix(s.uniform(1, 4), s.powers_of_ten(0, 12))),
        ill_conditioned="in proportion to t",
    ),
    case("`nlerp`", quatc.nlerp, shortest(nlerp), blends),
    case(
        "`axis_angle_lerp`",
        quatc.axis_angle_lerp,
        axis_angle_lerp,
        blends,
        ill_conditioned="where the axes are nearly opposite",
    ),
    case("`resample`", quatc.resample, resample, series),
]
