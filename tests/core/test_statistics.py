import itertools

import numpy as np
import pytest
from scipy.spatial.transform import Rotation
from support import assert_close, assert_same_rotation, from_scipy, to_scipy, unit_quaternions

import quatc
from quatc._api import statistics

both_methods = pytest.mark.parametrize("method", ["geodesic", "chordal"])


def scattered(rng, centre, sigma, count):
    return from_scipy(to_scipy(centre) * Rotation.from_rotvec(sigma * rng.normal(size=(count, 3))))


def steps_from(centre, q):
    return (to_scipy(centre).inv() * to_scipy(q)).as_rotvec()


def about_z(*angles):
    return quatc.from_axis_angle([0, 0, 1], angles)


def cost(mean, q, weights=1):
    return (weights * quatc.distance(mean[..., None, :], q) ** 2).sum(axis=-1)


def least_cost(q, weights):
    """Each minimum is the mean, on the sphere, of the quaternions with some choice of signs."""
    signs = np.array([(1, *rest) for rest in itertools.product([1, -1], repeat=q.shape[-2] - 1)])
    signed, shares = q[..., None, :, :] * signs[..., None], weights[..., None, :]
    mean = (shares[..., None, :] @ signed)[..., 0, :]
    for _ in range(40):
        mean /= np.linalg.norm(mean, axis=-1, keepdims=True)
        arcs = np.arccos((signed @ mean[..., None])[..., 0].clip(-1 + 1e-9, 1))
        # At a minimum, the mean is parallel to this sum.
        mean = ((shares / np.sinc(arcs / np.pi))[..., None, :] @ signed)[..., 0, :]
    return cost(mean, q[..., None, :, :], shares).min(axis=-1)


@pytest.mark.parametrize("count", [1, 2, 5, 20_000])
def test_the_chordal_mean_matches_scipy(rng, count):
    q, weights = scattered(rng, unit_quaternions(rng), 1, count), rng.random(count)
    mean = quatc.mean(q, weights, "chordal")
    assert_same_rotation(mean, from_scipy(to_scipy(q).mean(weights)))
    assert mean[0] >= 0


@pytest.mark.parametrize("sigma", [0, 1e-9, 0.01, 0.5, 1.2])
@pytest.mark.parametrize("centre", [[1, 0, 0, 0], [0, 0.6, 0, 0.8], [-0.5, 0.5, 0.5, 0.5]])
def test_the_steps_from_the_geodesic_mean_cancel(rng, centre, sigma):
    q, weights = scattered(rng, centre, sigma, 500), rng.random(500)
    mean = quatc.mean(q, weights)
    assert_close(np.average(steps_from(mean, q), axis=0, weights=weights), np.zeros(3), 2e-15)
    assert quatc.distance(mean, centre) < sigma + 1e-15
    assert_close(np.linalg.norm(mean), 1, 5e-16)
    assert mean[0] >= 0


def test_the_geodesic_mean_of_two_is_their_slerp(rng):
    pairs, t = unit_quaternions(rng, 300, 2), rng.random(300)
    mean = quatc.mean(pairs, np.c_[1 - t, t])
    assert_same_rotation(mean, quatc.slerp(pairs[:, 0], pairs[:, 1], t), 2e-15)


@both_methods
def test_tiny_rotations_keep_their_digits(method):
    mean = quatc.mean(quatc.from_rotvec([[1e-200, 0, 0], [2e-200, 0, 4e-200]]), method=method)
    assert_close(quatc.to_rotvec(mean) * 1e200, [1.5, 0, 2])


class TestWidelySpread:
    def test_the_lowest_minimum_is_found_on_a_circle(self, rng):
        # About one axis, every minimum is the plain mean after cutting the circle somewhere.
        angles = np.sort(rng.uniform(-np.pi, np.pi, (300, 4)))
        unrolled = angles[:, None] + 2 * np.pi * np.tri(4)
        best = unrolled[np.arange(300), unrolled.var(axis=-1).argmin(axis=-1)].mean(axis=-1)
        assert_same_rotation(quatc.mean(about_z(*angles)), about_z(*best))

    def test_no_other_rotation_does_better(self, rng):
        q, others = unit_quaternions(rng, 200, 5), unit_quaternions(rng, 2000, 1, 1)
        cost = (quatc.distance(quatc.mean(q)[:, None], q) ** 2).sum(axis=-1)
        assert (cost <= (quatc.distance(others, q) ** 2).sum(axis=-1).min(axis=0)).all()

    def test_a_minimum_in_a_small_basin_is_found(self):
        q = quatc.random(6, 1182)
        assert_close(cost(quatc.mean(q), q), least_cost(q, np.ones(6)), 1e-12)
        assert cost(quatc.mean(q), q) < 24.87

    @pytest.mark.parametrize("power", [0, 1, 6])
    @pytest.mark.parametrize("count", [3, 5, 6])
    def test_it_is_the_lowest_of_all_minima(self, rng, count, power):
        q, weights = unit_quaternions(rng, 200, count), rng.random((200, count)) ** power
        assert_close(cost(quatc.mean(q, weights), q, weights), least_cost(q, weights), 1e-12)

    def test_no_bit_depends_on_the_other_series_or_the_component_order(self, rng):
        q = unit_quaternions(rng, 2, 200, 7)
        means = quatc.mean(q)
        assert_close(quatc.xyzw.mean(quatc.to_xyzw(q)), quatc.to_xyzw(means), 0)
        for i in range(10):
            assert_close(quatc.mean(q[1, i : i + 1]), means[1, i : i + 1], 0)

    def test_a_cluster_among_many_outliers_needs_no_warning(self, rng):
        centre = unit_quaternions(rng)
        q = np.r_[scattered(rng, centre, 0.1, 3000), unit_quaternions(rng, 7000)]
        mean = quatc.mean(q)
        assert_close(steps_from(mean, q).mean(axis=0), np.zeros(3))
        assert quatc.distance(mean, centre) < 0.2

    def test_a_long_even_sample_warns_that_its_mean_is_not_proved(self, rng):
        q = unit_quaternions(rng, 5000)
        with pytest.warns(RuntimeWarning, match="only a local minimum") as caught:
            mean = quatc.mean(q)
        assert [warning.filename for warning in caught] == [__file__]
        assert_close(steps_from(mean, q).mean(axis=0), np.zeros(3))

    @both_methods
    def test_symmetric_sets_have_no_unique_mean(self, rng, method):
        sets = [from_scipy(Rotation.create_group(name)) for name in ("C2", "C3", "D2", "T", "I")]
        for q, turn in itertools.product(sets, [quatc.identity(), *unit_quaternions(rng, 5)]):
            with pytest.warns(RuntimeWarning, match="not unique"):
                mean = quatc.mean(quatc.multiply(turn, q), method=method)
            assert_close(np.linalg.norm(mean), 1)

    @pytest.mark.parametrize(
        ("angles", "weights", "expected"),
        [([0, np.pi], [99, 1], 0.01), ([0, 0.9 * np.pi, -0.9 * np.pi], [3, 1, 1], 0.4)],
    )
    def test_the_geodesic_mean_can_tie_where_the_chordal_does_not(self, angles, weights, expected):
        assert_close(quatc.mean(about_z(*angles), weights, "chordal"), [1, 0, 0, 0])
        with pytest.warns(RuntimeWarning, match="not unique"):
            assert_close(quatc.angle(quatc.mean(about_z(*angles), weights)), expected * np.pi)

    def test_the_sign_of_an_exact_half_turn_changes_no_bit(self):
        with pytest.warns(RuntimeWarning, match="not unique"):
            first, second = quatc.mean([[[1, 0, 0, 0], [0, sign, 0, 0]] for sign in (1, -1)])
        assert_close(first, second, 0)

    @pytest.mark.parametrize("function", [quatc.mean, quatc.covariance, quatc.principal_geodesics])
    def test_warnings_name_the_series_and_point_at_the_caller(self, function, monkeypatch):
        q = np.array([about_z(0, 0), about_z(0, np.pi), about_z(0, 0)])
        with pytest.warns(RuntimeWarning, match=r"not unique.*1 of 3.*\(1,\)") as tie:
            function(q)
        monkeypatch.setattr(statistics, "_MAX_STEPS", 1)
        with pytest.warns(RuntimeWarning, match="did not converge") as slow:
            function(about_z(0, 0, 1.5))
        assert [warning.filename for warning in (*tie, *slow)] == [__file__] * 2


@pytest.mark.parametrize("sigma", [1e-6, 0.4])
def test_covariance_is_that_of_the_steps_from_the_mean(rng, sigma):
    q = scattered(rng, unit_quaternions(rng), sigma * np.array([1, 0.5, 0.1]), 300)
    weights = rng.random(300)
    mean = quatc.mean(q, weights)
    body = np.cov(steps_from(mean, q).T, aweights=weights, bias=True) / sigma**2
    matrix = to_scipy(mean).as_matrix()
    for frame, expected in [("body", body), ("world", matrix @ body @ matrix.T)]:
        covariance = quatc.covariance(q, weights, frame)
        assert_close(covariance / sigma**2, expected, 1e-15 / sigma)
        assert_close(covariance, covariance.T, 0)


@pytest.mark.parametrize("frame", ["body", "world"])
def test_principal_geodesics_recover_the_axes(rng, frame):
    centre, sizes = unit_quaternions(rng), np.array([0.9, 0.5, 0.1])
    true_axes = to_scipy(unit_quaternions(rng)).as_matrix()
    steps = sizes[:, None] * true_axes
    mean, axes, variances = quatc.principal_geodesics(
        quatc.plus(centre, np.r_[steps, -steps], frame), frame=frame
    )
    assert_same_rotation(mean, centre)
    assert_close(np.abs(axes @ true_axes.T), np.eye(3))
    assert_close(axes.max(axis=1), np.abs(axes).max(axis=1), 0)
    assert_close(variances, sizes**2 / 3)


def test_a_batch_of_many_slabs_has_the_axes_of_its_parts(rng):
    q = quatc.random_normal([1, 0, 0, 0], 0.2, (2, 8000, 5), rng)
    part = quatc.principal_geodesics(q[1, -9:])
    for actual, expected in zip(quatc.principal_geodesics(q), part, strict=True):
        assert_close(actual[1, -9:], expected, 0)


def test_no_variance_is_negative(rng):
    hinges = quatc.from_axis_angle(rng.normal(size=(50, 1, 3)), rng.random((50, 6)))
    assert (quatc.principal_geodesics(hinges)[2] >= 0).all()


def test_unknown_options_are_named():
    q = about_z(0, 1)
    with pytest.raises(ValueError, match=r"^method must be one of 'geodesic', 'chordal'"):
        quatc.mean(q, method="median")
    for function in (quatc.covariance, quatc.principal_geodesics):
        with pytest.raises(ValueError, match=r"^frame must be one of"):
            function(q, frame="inertial")


def test_a_recording_with_drop_outs(data):
    q = np.load(data / "broad_01_slow_rotation.npy")[:, 3:7].astype(float)
    tracked = np.isfinite(q).all(axis=1)
    with pytest.raises(ValueError, match=rf"^q\[{tracked.argmin()}\] is not finite"):
        quatc.mean(q)
    chordal = quatc.mean(q, method="chordal", nan_policy="omit")
    assert_same_rotation(chordal, from_scipy(to_scipy(q[tracked]).mean()))
    assert_close(steps_from(quatc.mean(q, nan_policy="omit"), q[tracked]).mean(axis=0), np.zeros(3))
