"""That each curve is the one it claims to be. The rules are in test_curve_rules.py."""

import numpy as np
import pytest
from scipy import interpolate
from scipy.spatial.transform import Rotation, RotationSpline
from support import assert_close, assert_same_rotation, from_scipy, to_scipy, unit_quaternions
from support.curves import (
    about_z,
    every_curve,
    interpolants,
    quantities,
    random_walk,
    uneven_times,
)

import quatc

degrees = pytest.mark.parametrize("degree", range(1, 6))


def slope(function, t, h=1e-3):
    """The derivative by central differences, to sixth order."""
    weights = {1: 45, 2: -9, 3: 1}
    return sum(w * (function(t + k * h) - function(t - k * h)) for k, w in weights.items()) / 60 / h


def assert_continuous(function, knots, tolerance=1e-11):
    left, right = function(np.nextafter(knots, -np.inf)), function(knots)
    size = np.maximum(1, np.abs(right).max(axis=-1, keepdims=True))
    assert np.abs((left - right) / size).max() <= tolerance


@interpolants
@pytest.mark.parametrize("count", [1, 2, 3, 4, 50])
def test_passes_through_its_samples(make, count, rng):
    q, times = unit_quaternions(rng, count), uneven_times(rng, count)
    assert_close(make(q, times)(times), quatc.unflip(q))


@every_curve
@pytest.mark.parametrize("size", [0.3, 3])
def test_is_as_smooth_at_its_knots_as_it_says(make, size, rng):
    times = uneven_times(rng, 30)
    curve, knots = make(random_walk(rng, 30, size=size), times), make.knots(times)[1:-1]
    for order, function in enumerate(quantities(curve)):
        if order <= make.smoothness:
            assert_continuous(function, knots)
        elif order == make.smoothness + 1:
            assert np.abs(function(knots - 1e-9) - function(knots)).max() > 1e-3


@interpolants
@pytest.mark.parametrize("seed", range(5))
def test_stays_smooth_through_wild_samples_at_wild_times(make, seed):
    """On most of these the plain iteration for a spline diverges."""
    rng = np.random.default_rng(seed)
    q, times = unit_quaternions(rng, 40), np.cumsum(10 ** rng.uniform(-2, 1, 40))
    curve = make(q, times)
    assert_same_rotation(curve(times), q, 1e-12)
    for function in quantities(curve)[: make.smoothness + 1]:
        assert_continuous(function, times[1:-1], 1e-7)


@every_curve
@pytest.mark.parametrize("frame", ["body", "world"])
@pytest.mark.parametrize("size", [0.01, 0.5, 3])
def test_rates_are_the_derivatives(make, frame, size, rng):
    times = uneven_times(rng, 20)
    knots = make.knots(times)
    inside = knots[:-1] + np.diff(knots) * rng.uniform(0.05, 0.95, (5, 1))
    t = np.append(inside, [knots[0] - 0.02, knots[-1] + 0.02])
    rotation, velocity, acceleration = (
        lambda t, f=f: f(t, "extrapolate")
        for f in quantities(make(random_walk(rng, 20, size=size), times), frame)
    )
    factors = quatc.conjugate(rotation(t)), slope(rotation, t)
    expected = 2 * quatc.multiply(*factors[:: 1 if frame == "body" else -1])[:, 1:]
    assert_close(velocity(t), expected, 1e-9)
    assert_close(acceleration(t), slope(velocity, t), 1e-8)


def test_the_rates_of_a_spline_with_quintic_terms_are_its_derivatives(rng):
    q, times = unit_quaternions(rng, 8), np.cumsum([0, 1, 1, 1, 0.02, 1, 1, 1])
    _, velocity, acceleration = quantities(quatc.Spline(q, times))
    t = times[:-1] + 0.6 * np.diff(times)
    assert_close(acceleration(t), slope(velocity, t, 3e-5), 1e-6)


@every_curve
def test_signs_and_norms_of_the_samples_do_not_matter(make, rng):
    half_turns = np.eye(4)[[0, 1, 2, 0, 3]]
    q, times = np.concatenate([half_turns, random_walk(rng, 10)]), uneven_times(rng, 15)
    factors = rng.choice([-1, 1], 15) * 2.0 ** rng.integers(-990, 990, 15)
    factors[0] = 1
    t = np.linspace(times[0], times[-1], 100)
    for plain, scaled in zip(
        *(quantities(make(a, times)) for a in (q, q * factors[:, None])), strict=True
    ):
        assert_close(scaled(t), plain(t), 1e-12)


@interpolants
def test_a_steady_turn_stays_steady_on_uneven_stamps(make, rng):
    times, rate = np.cumsum(10 ** rng.uniform(-2, 0, 20)), np.array([1, -2, 0.5])
    start, t = quatc.random(rng=rng), np.linspace(-0.1, times[-1] + 0.01, 200)
    curve = make(quatc.plus(start, np.outer(times, rate)), times)
    assert_close(curve(t, "extrapolate"), quatc.plus(start, np.outer(t, rate)), 1e-11)
    assert_close(
        curve.angular_velocity(t, "extrapolate", frame="body"), np.tile(rate, (200, 1)), 1e-10
    )


@every_curve
@pytest.mark.parametrize("size", [1e-12, 1e-200])
def test_tiny_turns_keep_their_digits(make, size, rng):
    w, times = rng.normal(size=(12, 3)), uneven_times(rng, 12)
    t = np.linspace(times[0], times[-1], 50)
    # So small, rotations commute, and the curve is linear in its samples.
    small, tiny = (quantities(make(quatc.from_rotvec(s * w), times)) for s in (1e-20, size))
    for reference, function in zip(small, tiny, strict=True):
        assert_close(
            function(t)[:, -3:] / size, reference(t)[:, -3:] / 1e-20, max(1e-13, 99 * size)
        )


@every_curve
@pytest.mark.parametrize("unit", [2.0**-400, 2.0**400])
def test_the_unit_of_time_does_not_matter(make, unit, rng):
    q, times = random_walk(rng, 12), uneven_times(rng, 12)
    t = np.linspace(times[0], times[-1], 50)
    pairs = zip(quantities(make(q, times)), quantities(make(q, times * unit)), strict=True)
    for order, (plain, scaled) in enumerate(pairs):
        assert_close(scaled(t * unit) * unit**order, plain(t), 1e-13)


class TestSpline:
    @pytest.mark.parametrize("count", [2, 3, 4, 60])
    @pytest.mark.parametrize("size", [1e-5, 0.3, 0.7])
    def test_is_scipys(self, count, size, rng):
        class Converged(RotationSpline):
            MAX_ITER, TOL = 50, 1e-14

        q, times = random_walk(rng, count, size=size), uneven_times(rng, count)
        t = rng.uniform(times[0] - 0.5, times[-1] + 0.5, 500)
        rotation, *rates = quantities(quatc.Spline(q, times), "body")
        theirs = Converged(times, to_scipy(q))
        assert_same_rotation(rotation(t, "extrapolate"), from_scipy(theirs(t)), 1e-12)
        for order, rate in enumerate(rates, 1):
            assert_close(rate(t, "extrapolate"), theirs(t, order), 1e-11)

    def test_can_keep_scipys_signs_and_stop_where_it_stops(self, rng):
        class AsScipy(quatc.Spline):
            _AS_SCIPY = True

        q, times = unit_quaternions(rng, 30), uneven_times(rng, 30)
        t = rng.uniform(times[0], times[-1], 500)
        assert_close(AsScipy(q, times)(t), from_scipy(RotationSpline(times, to_scipy(q))(t)), 1e-12)

    def test_real_data(self, data):
        rows = np.loadtxt(data / "fr1_xyz_groundtruth.txt")
        times, q = rows[:, 0], rows[:, 4:]
        t = np.linspace(times[0], times[-1], 5000)
        expected = RotationSpline(times, Rotation.from_quat(q))(t).as_quat()
        assert_same_rotation(quatc.xyzw.Spline(q, times)(t), expected, 1e-12)


class TestSquad:
    def test_is_shoemakes_on_even_stamps(self, rng):
        q = random_walk(rng, 12, size=0.7)
        logs = [quatc.log(quatc.relative(q[1:-1], other)) for other in (q[2:], q[:-2])]
        inner = q.copy()
        inner[1:-1] = quatc.multiply(q[1:-1], quatc.exp(-sum(logs) / 4))
        u = rng.random((20, 1))
        arcs = (quatc.slerp(a[:-1], a[1:], u, shortest=False) for a in (q, inner))
        expected = quatc.slerp(*arcs, 2 * u * (1 - u), shortest=False)
        assert_close(quatc.Squad(q, np.arange(12))(np.arange(11) + u), expected)

    def test_follows_a_steady_acceleration_on_uneven_stamps(self, rng):
        times = uneven_times(rng, 10)
        t = np.linspace(times[1], times[-2], 100)
        assert_close(quatc.Squad(about_z(0.05 * times**2), times)(t), about_z(0.05 * t**2))

    def test_a_glitch_between_close_stamps_does_not_spin_it(self):
        curve = quatc.Squad(about_z([0, 0, 0.1, 0.1]), [0, 1, 1 + 1e-9, 2])
        assert quatc.angle(curve(np.linspace(0, 2, 200))).max() < np.pi / 4

    def test_extrapolates_as_resample_does(self, rng):
        q, times, t = random_walk(rng, 5), np.arange(5), [-50, -0.5, 4.5, 50]
        expected = quatc.resample(q, times, t, "extrapolate")
        assert_close(quatc.Squad(q, times)(t, "extrapolate"), expected, 1e-13)


class TestBSpline:
    @staticmethod
    def knot_vectors(rng, count, degree):
        size = count + degree + 1
        yield np.arange(size)
        yield uneven_times(rng, size)
        yield np.pad(uneven_times(rng, size - 2 * degree), degree, "edge")
        for repeats in range(2, degree + 3):
            knots = uneven_times(rng, size)
            knots[degree + 2 : degree + 2 + repeats] = knots[degree + 2]
            yield knots

    @degrees
    def test_about_one_axis_it_is_scipys_of_the_angles(self, degree, rng):
        angles, axis = np.cumsum(rng.uniform(-2, 3, 16)) - 1, np.array([2, -1, 2]) / 3
        for knots in self.knot_vectors(rng, 16, degree):
            t = np.append(rng.uniform(knots[degree] - 0.2, knots[16] + 0.2, 300), knots[degree:17])
            curve = quatc.BSpline(quatc.from_axis_angle(axis, angles), knots, degree)
            rotation, *rates = (function(t, "extrapolate") for function in quantities(curve))
            theirs = interpolate.BSpline(knots, angles, degree)
            assert_close(rotation, quatc.from_axis_angle(axis, theirs(t)), 1e-13)
            for order, rate in enumerate(rates, 1):
                assert_close(rate, np.outer(theirs(t, order), axis), 1e-11)

    @degrees
    def test_is_the_product_of_its_definition(self, degree, rng):
        control = to_scipy(unit_quaternions(rng, 16))
        turns = (control[:-1].inv() * control[1:]).as_rotvec()
        for knots in self.knot_vectors(rng, 16, degree):
            t = rng.uniform(knots[degree], knots[16], 40)
            cumulative = interpolate.BSpline(knots, np.tri(16), degree)(t)
            expected = control[0]
            for turn, share in zip(turns, cumulative.T[1:], strict=True):
                expected = expected * Rotation.from_rotvec(np.outer(share, turn))
            curve = quatc.BSpline(from_scipy(control), knots, degree)
            assert_same_rotation(curve(t), from_scipy(expected), 2e-14)

    @degrees
    def test_the_fewest_controls_make_a_bezier_curve(self, degree, rng):
        control = random_walk(rng, degree + 1)
        curve = quatc.BSpline(control, np.repeat([0, 2], degree + 1), degree)
        assert_close(curve([0, 2]), control[[0, -1]])
        expected = quatc.minus(control[1], control[0]) * degree / 2
        assert_close(curve.angular_velocity(0, frame="body"), expected)
