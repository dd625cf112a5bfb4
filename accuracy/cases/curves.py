"""The curves on a few uneven samples. Their exact rates are differences at high precision."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from functools import partial
from typing import Any

import mpmath as mp
import numpy as np

import quatc
from accuracy import exact
from accuracy.case import JACOBIAN_BOUND, Case
from accuracy.sampler import Array, Sampler, product

GROUP = "Curves"
Path = Callable[[Any], Array]
# The step of the differences. Their error is about its square, which is far below ε, yet far above
# mpmath's own rounding error.
STEP = mp.mpf(2) ** -40


def turn(p: Array, q: Array) -> Array:
    """Return the shorter rotation vector from p to q."""
    return exact.to_rotvec(exact.relative(p, q))


def plus(q: Array, w: Array) -> Array:
    """Return q Exp(w), of unit length."""
    return exact.multiply(exact.unit(q), exact.from_rotvec(w))


def slerp(p: Array, q: Array, t: Any) -> Array:
    """Return p (p⁻¹q)ᵗ, without choosing a sign."""
    return exact.multiply(p, exact.power(exact.relative(p, q), t))


def body_rates(path: Path, t: Any) -> tuple[Array, Array]:
    """Return the angular velocity and acceleration of a path."""
    here = path(t)
    earlier, later = turn(path(t - STEP), here), turn(here, path(t + STEP))
    return (earlier + later) / (2 * STEP), (later - earlier) / STEP**2


def knot_rate(chords: list[Array], steps: Array) -> Array:
    """Return the slope of a parabola, limited to keep the control points within a quarter turn."""
    change = chords[0] - chords[1]
    least, most = 1 - mp.pi / exact.norm(change * steps[0]), mp.pi / exact.norm(change * steps[1])
    return chords[1] + change * min(max(steps[1] / sum(steps), least), most)


def squad(q: Array, times: Array) -> Path:
    """Return the middle interval of four samples."""
    steps = np.diff(times)
    chords = [turn(*q[i : i + 2]) / steps[i] for i in range(3)]
    start = exact.unit(q[1])
    end = plus(start, chords[1] * steps[1])
    first, second = (
        plus(sample, (knot_rate(chords[i : i + 2], steps[i : i + 2]) - chords[1]) * reach)
        for sample, i, reach in [(start, 0, steps[1] / 2), (end, 1, -steps[1] / 2)]
    )

    def path(t: Any) -> Array:
        u = (t - times[1]) / steps[1]
        return slerp(slerp(start, end, u), slerp(first, second, u), 2 * u * (1 - u))

    return path


def cubic(start: Array, whole: Array, step: Any, leaving: Array, arriving: Array) -> Path:
    """Return the piece with a cubic rotation vector and these body rates, from time 0 to `step`."""
    angle, axis = exact.norm(whole), exact.direction(whole)
    across = exact.cross(axis, arriving)
    slope = arriving + across * (angle / 2)
    slope += exact.cross(axis, across) * (1 - angle / 2 * mp.cot(angle / 2))

    def path(t: Any) -> Array:
        u = t / step
        ends = (leaving * (1 - u) - slope * u) * (step * u * (1 - u))
        return plus(start, whole * (u * u * (3 - 2 * u)) + ends)

    return path


def spline(q: Array, times: Array) -> Path:
    """Return the second interval of three samples, by removing the jump in acceleration."""
    (h0, h1), d0, d1 = np.diff(times), turn(q[0], q[1]), turn(q[1], q[2])
    # Only a first guess, which saves most of the rounds.
    guess = quatc.Spline(q.astype(float), times.astype(float))
    rate = exact.array(guess.angular_velocity(float(times[1]), frame="body"))
    while True:
        before, after = cubic(q[0], d0, h0, d0 / h0, rate), cubic(q[1], d1, h1, rate, d1 / h1)
        jump = body_rates(after, 0)[1] - body_rates(before, h0)[1]
        if exact.norm(jump) < 1e-21:
            return lambda t: after(t - times[1])
        rate = rate + jump / (4 / h0 + 4 / h1)


def basis(knots: Array, degree: int, t: Any) -> list[Any]:
    """Return the basis functions on the middle interval of 2 (degree + 1) knots."""
    values = [int(i == degree) for i in range(2 * degree + 1)]
    for k in range(1, degree + 1):
        rises = [(t - knots[i]) / (knots[i + k] - knots[i]) for i in range(len(values))]
        values = [
            rises[i] * values[i] + (1 - rises[i + 1]) * values[i + 1]
            for i in range(len(values) - 1)
        ]
    return values


def bspline(control: Array, knots: Array) -> Path:
    """Return the one interval of degree + 1 control rotations."""
    turns = [turn(p, q) for p, q in itertools.pairwise(control)]

    def path(t: Any) -> Array:
        q, values = control[0], basis(knots, len(turns), t)
        for i, w in enumerate(turns, 1):
            q = plus(q, w * sum(values[i:]))
        return q

    return path


def inputs(s: Sampler, samples: int, stamps: int, interval: int) -> tuple[Array, Array, Array]:
    """Draw samples 0.3 to 1.5 rad apart, their stamps, and a time within one interval."""
    q = [s.unit_rotations()]
    for _ in range(samples - 1):
        q.append(product(q[-1], s.turns(s.uniform(0.3, 1.5))) * s.signs()[:, None])
    times = np.cumsum([s.uniform(0.5, 1.5) for _ in range(stamps)], axis=0)
    times -= times[interval]
    return np.stack(q, axis=1), times.T, times[interval + 1] * s.uniform(0, 0.999)


def cases(name: str, curve: Any, path: Any, samples: int, stamps: int, interval: int) -> list[Case]:
    """Return the case of a curve's rotation, and that of its two rates as one vector."""

    def call(method: str, q: Array, times: Array, t: Any, **frame: str) -> Array:
        function = getattr(curve(q, times), method)
        return function(t[:, None], **frame)[:, 0] if np.ndim(t) else function(t, **frame)

    draw = partial(inputs, samples=samples, stamps=stamps, interval=interval)
    methods = "angular_velocity", "angular_acceleration"
    return [
        Case(
            GROUP,
            name,
            partial(call, "__call__"),
            lambda q, times, t: path(q, times)(t),
            draw,
            up_to_sign=True,
        ),
        Case(
            GROUP,
            f"{name}, rates",
            lambda *arguments: np.hstack([call(m, *arguments, frame="body") for m in methods]),
            lambda q, times, t: np.hstack(body_rates(path(q, times), t)),
            draw,
            JACOBIAN_BOUND,
        ),
    ]


CASES = [
    *cases("`Squad`", quatc.Squad, squad, 4, 4, 1),
    *cases("`Spline`", quatc.Spline, spline, 3, 3, 1),
    *cases("`BSpline`, cubic", quatc.BSpline, bspline, 4, 8, 3),
    *cases("`BSpline`, quintic", partial(quatc.BSpline, degree=5), bspline, 6, 12, 5),
]
