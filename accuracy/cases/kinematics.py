"""Time derivatives of a rotation, and the rates that they stand for."""

from __future__ import annotations

from functools import partial

import quatc
from accuracy import exact
from accuracy.case import Case
from accuracy.sampler import Array, Sampler


def compose(q: Array, factor: Array, frame: str) -> Array:
    """Multiply on the side of the frame."""
    return exact.multiply(q, factor) if frame == "body" else exact.multiply(factor, q)


def derivative(q: Array, omega: Array, frame: str) -> Array:
    """Return ½qω, or ½ωq."""
    return compose(q, exact.join(0, omega / 2), frame)


def second_derivative(q: Array, omega: Array, alpha: Array, frame: str) -> Array:
    """Return q(½α − ¼|ω|²), or the same with q on the right."""
    return compose(q, exact.join(-(omega @ omega) / 4, alpha / 2), frame)


def angular_velocity(q: Array, q_dot: Array, frame: str) -> Array:
    """Return the vector part of 2q⁻¹q̇, or of 2q̇q⁻¹."""
    return compose(exact.inverse(q), q_dot, frame)[1:] * 2


def angular_acceleration(q: Array, q_dot: Array, q_ddot: Array, frame: str) -> Array:
    """Return the vector part of 2(q⁻¹q̈ − (q⁻¹q̇)²), or the same with q⁻¹ on the right."""
    first, second = (compose(exact.inverse(q), change, frame) for change in (q_dot, q_ddot))
    return (second - exact.multiply(first, first))[1:] * 2


def matrix_derivative(m: Array, omega: Array, frame: str) -> Array:
    """Return m[ω]×, or [ω]×m."""
    return m @ exact.skew(omega) if frame == "body" else exact.skew(omega) @ m


def rates(s: Sampler) -> Array:
    """Draw rates that leave the derivatives of a rotation of any norm in range."""
    return s.axes() * s.powers_of_ten(-1, 1)[:, None]


def motion(s: Sampler, frame: str) -> tuple[Array, Array, Array]:
    """Draw rotations with their first and second derivatives."""
    q, omega = s.rotations(), rates(s)
    q_ddot = quatc.second_derivative(q, omega, rates(s), frame=frame)
    return q, quatc.derivative(q, omega, frame=frame), q_ddot


def cases(frame: str) -> list[Case]:
    """Return the cases of one frame."""
    inputs = {
        derivative: lambda s: (s.rotations(), rates(s)),
        second_derivative: lambda s: (s.rotations(), rates(s), rates(s)),
        angular_velocity: lambda s: motion(s, frame)[:2],
        angular_acceleration: lambda s: motion(s, frame),
        matrix_derivative: lambda s: (quatc.to_matrix(s.unit_rotations()), s.vectors()),
    }
    return [
        Case(
            "Kinematics",
            f"`{definition.__name__}`, {frame}",
            partial(getattr(quatc, definition.__name__), frame=frame),
            partial(definition, frame=frame),
            draw,
            ill_conditioned="where α is far below ω²" * (definition is angular_acceleration),
        )
        for definition, draw in inputs.items()
    ]


CASES = [*cases("body"), *cases("world")]
