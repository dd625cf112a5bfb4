"""Derivatives and rates, against numerical derivatives of a motion in mpmath."""

import mpmath as mp
import numpy as np
import pytest
from support import assert_close, coning, to_scipy, unit_quaternions

import quatc

pytestmark = pytest.mark.parametrize("frame", ["body", "world"])


def product(p, q):
    w, x, y, z = p
    return np.array([[w, -x, -y, -z], [x, w, -z, y], [y, z, w, -x], [z, -y, x, w]]) @ q


def wandering(t):
    """A quaternion whose norm changes too."""
    return np.array([mp.cos(t), 2 * t, mp.exp(-t), t**3 - 1])


def unit(t):
    return wandering(t) / mp.norm(wandering(t))


def slope(function):
    step = mp.mpf(10) ** -12
    return lambda t: (function(t + step) - function(t - step)) / (2 * step)


def true_rate(frame):
    def rate(t):
        factors = [unit(t) * [1, -1, -1, -1], slope(unit)(t)]
        return 2 * product(*(factors if frame == "body" else reversed(factors)))[1:]

    return rate


def values(*functions):
    with mp.workdps(60):
        return [np.array([f(mp.mpf(t)) for t in (-1.5, 0, 0.3, 2)], float) for f in functions]


def test_derivatives_of_a_motion(frame):
    rate = true_rate(frame)
    q, q_dot, q_ddot, omega, alpha = values(
        unit, slope(unit), slope(slope(unit)), rate, slope(rate)
    )
    assert_close(quatc.derivative(q, omega, frame=frame), q_dot)
    assert_close(quatc.second_derivative(q, omega, alpha, frame=frame), q_ddot)


@pytest.mark.parametrize("motion", [unit, wandering])
def test_rates_of_a_motion_of_any_norm(frame, motion):
    rate = true_rate(frame)
    q, q_dot, q_ddot, omega, alpha = values(
        motion, slope(motion), slope(slope(motion)), rate, slope(rate)
    )
    assert_close(quatc.angular_velocity(q, q_dot, frame=frame), omega)
    assert_close(quatc.angular_acceleration(q, q_dot, q_ddot, frame=frame), alpha)


def test_the_matrix_derivative_of_a_motion(frame):
    t = np.linspace(0, 2, 9)
    before, m, after = (to_scipy(coning.attitude(t + h)).as_matrix() for h in (-1e-5, 0, 1e-5))
    m_dot = quatc.matrix_derivative(m, coning.rate(t, frame), frame=frame)
    assert_close(m_dot, (after - before) / 2e-5, 1e-8)


@pytest.mark.parametrize("power", [-1, -0.5, 0, 0.5, 1])
def test_rates_come_back_at_any_norm(frame, power, dtype, rng):
    norm = 10.0 ** (power * (35 if dtype is np.float32 else 300))
    q = (unit_quaternions(rng, 20) * norm).astype(dtype)
    omega, alpha = rng.normal(size=(2, 20, 3)).astype(dtype)
    q_dot = quatc.derivative(q, omega, frame=frame)
    q_ddot = quatc.second_derivative(q, omega, alpha, frame=frame)
    tolerance = 16 * np.finfo(dtype).eps
    assert_close(quatc.angular_velocity(q, q_dot, frame=frame), omega, tolerance)
    assert_close(quatc.angular_acceleration(q, q_dot, q_ddot, frame=frame), alpha, tolerance)


def test_a_rate_whose_square_overflows(frame):
    q_ddot = quatc.second_derivative([1e-300, 0, 0, 0], [2e200, 0, 0], [0, 0, 0], frame=frame)
    assert_close(q_ddot, [-1e100, 0, 0, 0])


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (quatc.derivative, [np.ones(4), np.ones(3)]),
        (quatc.second_derivative, [np.ones(4), np.ones(3), np.ones(3)]),
        (quatc.angular_velocity, np.ones((2, 4))),
        (quatc.angular_acceleration, np.ones((3, 4))),
        (quatc.matrix_derivative, [np.eye(3), np.ones(3)]),
        (quatc.differentiate, [np.ones((1, 4)), 1]),
        (quatc.integrate, [np.ones(4), np.ones((0, 3)), 1]),
    ],
)
def test_the_frame_must_be_named(frame, function, arguments):
    with pytest.raises(TypeError, match="frame"):
        function(*arguments)
    with pytest.raises(TypeError, match="positional"):
        function(*arguments, frame)
    with pytest.raises(ValueError, match="frame must be one of 'body', 'world'"):
        function(*arguments, frame=frame.upper())
