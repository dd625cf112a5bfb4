from datetime import datetime, timezone
from functools import partial

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from scipy.spatial.transform import Rotation
from support import assert_close, assert_same_rotation, coning, from_scipy, to_scipy

import quatc

ORDERS = {"euler": 1, "exp": 2, "adams_bashforth": 2, "rk4": 4, "magnus4": 4}
START = np.array([0.5, -0.5, 0.5, 0.5])
every_method = pytest.mark.parametrize("method", ORDERS)
both_frames = pytest.mark.parametrize("frame", ["body", "world"])


def angles_about_z(rates, times, **keywords):
    q = quatc.integrate([1, 0, 0, 0], np.outer(rates, [0, 0, 1]), times, frame="body", **keywords)
    return 2 * np.arctan2(q[:, 3], q[:, 0])


def coning_error(times, method, frame="body", sampled=True):
    omega = coning.rate(times, frame) if sampled else partial(coning.rate, frame=frame)
    q = quatc.integrate(coning.attitude(times[0]), omega, times, frame=frame, method=method)
    return np.linalg.norm(q - coning.attitude(times), axis=1).max()


class TestAccuracy:
    @every_method
    @both_frames
    @pytest.mark.parametrize("uneven", [False, True], ids=["even", "uneven"])
    @pytest.mark.parametrize("sampled", [True, False], ids=["samples", "function"])
    def test_order_of_convergence_on_coning(self, method, frame, uneven, sampled):
        def error(steps):
            return coning_error(coning.stamps(steps, uneven), method, frame, sampled)

        assert coning.order_of(error) == pytest.approx(ORDERS[method], abs=0.1)

    @pytest.mark.parametrize("method", ["rk4", "magnus4"])
    def test_stamps_that_come_in_bursts_keep_the_order(self, method):
        def error(steps):
            bursts = coning.stamps(steps, uneven=True)[:, None] + [0, 0, 1e-15, 1e-9]
            return coning_error(bursts.ravel(), method)

        assert coning.order_of(error) == pytest.approx(4, abs=0.1)

    @every_method
    def test_bursts_do_not_magnify_noise(self, method, rng):
        times = (np.arange(100)[:, None] / 100 + [0, 1e-9]).ravel()
        noise = 1e-3 * rng.choice([-1, 1], times.size)
        assert np.abs(angles_about_z(noise, times, method=method)).max() < 1e-3

    @both_frames
    @pytest.mark.parametrize("method", ["exp", "adams_bashforth", "magnus4"])
    def test_a_constant_rate_is_exact_at_any_step(self, method, frame):
        times, omega = np.array([0, 0.1, 0.1, 5, 5.001, 9]), np.array([1, -2, 0.5])
        factors = [to_scipy(START), Rotation.from_rotvec(np.outer(times, omega))]
        expected = factors[0] * factors[1] if frame == "body" else factors[1] * factors[0]
        q = quatc.integrate(START, np.tile(omega, (6, 1)), times, frame=frame, method=method)
        assert_same_rotation(q, from_scipy(expected))

    @every_method
    def test_one_rate_holds_at_every_stamp(self, method, dtype):
        integrate = partial(quatc.integrate, START.astype(dtype), frame="body", method=method)
        omega, times = np.array([1, -2, 0.5], dtype), np.array([[0, 0.1, 0.5], [1, 2, 2]])
        for stamps in (times, times[0], times[0, :1]):
            q = integrate(omega, stamps)
            assert q.dtype == dtype
            assert np.array_equal(q, integrate(np.tile(omega, (stamps.shape[-1], 1)), stamps))

    @pytest.mark.parametrize("count", range(1, 8))
    def test_short_series_are_exact_for_the_degree_they_allow(self, count, rng):
        rate = Polynomial(rng.normal(size=min(count, 4)))
        times = np.append(0, rng.uniform(0.05, 0.2, count - 1).cumsum())
        assert_close(angles_about_z(rate(times), times), rate.integ()(times))

    def test_worked_steps(self):
        rates, times = [0.1, 0.3, 0.2, 9], [0, 1, 3, 4]
        steps = {
            "euler": 2 * np.arctan([0.05, 0.3, 0.1]),
            "exp": [0.2, 0.5, 4.6],
            "adams_bashforth": [0.1, 2 * 0.5, 0.175],
        }
        for method, expected in steps.items():
            assert_close(np.diff(angles_about_z(rates, times, method=method)), expected)

    @pytest.mark.once
    def test_the_norm_does_not_drift_over_ten_million_steps(self, dtype, rng):
        omega = np.tile(rng.normal(size=(1000, 3)).astype(dtype), (10_000, 1))
        q = quatc.integrate(START.astype(dtype), omega, 0.01, frame="body", method="exp")
        for rows in (q[::997], q[-1000:]):
            assert_close(np.linalg.norm(rows, axis=1), np.ones(len(rows)), 2 * np.finfo(dtype).eps)

    @pytest.mark.parametrize("method", ["euler", "rk4"])
    def test_steps_far_from_unit_norm_do_not_overflow(self, method):
        q = quatc.integrate(START, np.full((5000, 3), 9.0), 1, frame="body", method=method)
        assert_close(np.linalg.norm(q, axis=1), np.ones(5000), 4e-16)

    def test_float32_errors_do_not_pile_up(self):
        omega = coning.rate(np.arange(100_000) / 1024, "body").astype(np.float32)
        q = quatc.integrate(START.astype(np.float32), omega, 1 / 1024, frame="body")
        assert_close(q, quatc.integrate(START, omega, 1 / 1024, frame="body"), 2e-6)

    # Not "euler", which lags by half a sample.
    @pytest.mark.parametrize("method", ["exp", "adams_bashforth", "rk4", "magnus4"])
    def test_a_gyro_follows_its_optical_reference(self, method, data):
        table = np.load(data / "broad_01_slow_rotation.npy")
        gyro, reference = table[:, :3] - table[:5000, :3].mean(axis=0), table[:, 3:7]
        second = 286
        starts = np.arange(table[:, 7].argmax(), len(table) - second, second)
        windows = starts[:, None] + np.arange(second + 1)
        windows = windows[table[windows, 7].all(axis=1)]
        q = quatc.integrate(
            reference[windows[:, 0]], gyro[windows], 0.0035, frame="body", method=method
        )
        errors = quatc.distance(q[:, -1], reference[windows[:, -1]], degrees=True)
        assert len(errors) > 50
        assert np.nanmedian(errors) < 0.53


@every_method
class TestStamps:
    def test_it_starts_with_q0(self, method, rng):
        q0, omega = quatc.random(50, rng), rng.normal(size=(4, 3))
        assert np.array_equal(quatc.integrate(q0, omega, 1, frame="body", method=method)[:, 0], q0)

    def test_repeated_rows_change_no_bit(self, method, rng):
        integrate = partial(quatc.integrate, START, frame="world", method=method)
        times, omega = coning.stamps(11, uneven=True), rng.normal(size=(12, 3))
        for _ in range(20):
            rows = np.arange(12).repeat(rng.integers(1, 4, 12))
            assert np.array_equal(
                integrate(omega[rows], times[rows]), integrate(omega, times)[rows]
            )

    def test_the_rate_may_jump_at_a_repeated_stamp(self, method, rng):
        integrate = partial(quatc.integrate, frame="body", method=method)
        times, omega = np.array([0, 1, 2, 3, 4, 4, 5, 6]) / 8, rng.normal(size=(8, 3))
        first = integrate(START, omega[:5], times[:5])
        second = integrate(first[-1], omega[5:], times[5:])
        assert_close(integrate(START, omega, times), np.vstack([first, second]))

    def test_no_time_no_turn(self, method, rng):
        for times in (0, np.ones(5)):
            q = quatc.integrate(START, rng.normal(size=(5, 3)), times, frame="body", method=method)
            assert np.array_equal(q, np.tile(START, (5, 1)))

    @pytest.mark.parametrize("one_step", [False, True])
    def test_omitted_rows_are_skipped_and_hold_the_attitude(self, method, one_step, rng):
        integrate = partial(quatc.integrate, START, frame="body", method=method)
        times = np.arange(6) / 8 if one_step else coning.stamps(5, uneven=True)
        kept = (np.arange(2**6)[:, None] >> np.arange(6) & 1).astype(bool)
        omega = rng.normal(size=(2**6, 6, 3))
        omega[~kept, 1] = rng.choice([np.nan, -np.inf], (~kept).sum())
        batch = integrate(omega, 1 / 8 if one_step else times, nan_policy="omit")
        for rates, rows, q in zip(omega, kept, batch, strict=True):
            assert_close(q, np.vstack([START, integrate(rates[rows], times[rows])])[rows.cumsum()])


def test_adams_bashforth_needs_no_later_sample(rng):
    times, rates = coning.stamps(9, uneven=True), rng.normal(size=10)
    changed = np.append(rates[:5], np.ones(5))
    angles = [angles_about_z(r, times, method="adams_bashforth")[:6] for r in (rates, changed)]
    assert np.array_equal(*angles)


class TestFunctions:
    @pytest.mark.parametrize(
        ("times", "expected"),
        [
            ([0, 1, 4], np.array([0, 0.5, 1, 2.5, 4])),
            (2**60 + np.array([0, 5]), 2**60 + np.array([0, 2, 5])),
            (np.array([-1, 0], "m8[s]"), np.array([-1000, -500, 0], "m8[ms]")),
            (np.array([0, 1], "M8[D]"), np.array([0, 12, 24], "M8[h]")),
            (np.array([-(10**6), 1], "M8[D]"), np.array([-24_000_000, -11_999_988, 24], "M8[h]")),
        ],
    )
    def test_it_is_called_in_order_with_times_like_the_stamps(self, times, expected):
        calls = []
        quatc.integrate(START, lambda t: calls.append(t) or [0, 0, 0], times, frame="body")
        assert np.array(calls).dtype.kind == expected.dtype.kind
        assert np.array_equal(calls, expected)

    def test_it_may_ask_a_curve_whose_stamps_have_a_time_zone(self):
        times = [datetime(2030, 1, 1, 0, 0, second, tzinfo=timezone.utc) for second in range(3)]
        q = quatc.from_rotvec(np.outer([0, 0.1, 0.4], [0, 0, 1]))
        rate = partial(quatc.Spline(q, times).angular_velocity, frame="body")
        assert_close(quatc.integrate(q[0], rate, times, frame="body"), q)

    def test_it_may_reuse_its_array(self):
        buffer, times = np.empty(3), coning.stamps(9, uneven=True)
        rate = partial(coning.rate, frame="body")
        q = quatc.integrate(START, lambda t: np.positive(rate(t), buffer), times, frame="body")
        assert np.array_equal(q, quatc.integrate(START, rate, times, frame="body"))

    @every_method
    def test_batches(self, method, dtype):
        integrate = partial(quatc.integrate, START.astype(dtype), frame="body", method=method)

        def rate(t):
            return np.stack([t, t * t, 1 + 0 * t], axis=-1).astype(dtype)

        times = np.stack([coning.stamps(6, uneven) for uneven in (False, True)])
        each = [integrate(rate, stamps) for stamps in times]
        assert each[0].dtype == dtype
        assert np.array_equal(integrate(rate, times), each)
        assert np.array_equal(integrate(lambda t: [rate(t)] * 2, times[0]), [each[0]] * 2)
        assert integrate(rate, [3]).shape == (1, 4)
        assert integrate(rate, []).shape == (0, 4)


@pytest.mark.parametrize(
    ("changes", "error", "message"),
    [
        ({"method": "rk45"}, ValueError, "method must be one of 'euler'"),
        ({"nan_policy": "keep"}, ValueError, "nan_policy must be one of"),
        ({"q0": [[1, 0, 0, 0], [0] * 4]}, ValueError, r"^q0\[1\] is a zero"),
        ({"q0": [1, 0, 0]}, ValueError, r"^q0 must have shape \(\.\.\., 4\)"),
        ({"q0": np.ones(4, complex)}, TypeError, "^q0 is complex"),
        ({"q0": np.ones((2, 4)), "omega": np.ones((5, 3, 3))}, ValueError, r"q0 \(2,\).*broadcast"),
        ({"omega": np.diag([1, 1, np.inf])}, ValueError, r'^omega\[2\] is not finite.*"omit"'),
        ({"omega": [0, 0, np.nan]}, ValueError, "^omega is not finite$"),
        ({"omega": [0, 0, 1], "times": 0.1}, ValueError, r"pass the stamps, such as np\.arange"),
        ({"omega": np.sin}, ValueError, r"^omega\(t\) must have shape \(\.\.\., 3\)"),
        ({"omega": str}, TypeError, r"^omega\(t\) holds text"),
        ({"omega": lambda t: np.ones((1 + (t > 1), 3))}, ValueError, "keep its shape.* t = 1.5"),
        ({"omega": lambda t: [0, 0, np.nan if t else 0]}, ValueError, "not finite at t = 0.5"),
        ({"omega": np.ones_like, "times": 0.1}, ValueError, "pass the stamps"),
        ({"omega": np.ones_like, "times": [0, 2, 1]}, ValueError, r"^times\[2\] is earlier"),
    ],
)
def test_bad_input(changes, error, message):
    arguments = {"q0": START, "omega": np.ones((3, 3)), "times": [0, 1, 2], **changes}
    with pytest.raises(error, match=message):
        quatc.integrate(**arguments, frame="body")


def test_a_missing_start_spoils_only_its_own_series(rng):
    omega = rng.normal(size=(5, 3))
    q = quatc.integrate([[1, np.inf, 0, 0], START], omega, 0.1, frame="body")
    assert np.isnan(q[0]).all()
    assert np.array_equal(q[1], quatc.integrate(START, omega, 0.1, frame="body"))


def test_the_start_may_be_any_multiple_a_quaternion_or_a_row_of_out(rng):
    omega = rng.normal(size=(5, 3))
    expected = quatc.integrate(START, omega, 0.1, frame="body")
    for q0 in (START * 1e-300, START * 1e300, quatc.Quaternion(*START)):
        assert_close(quatc.integrate(q0, omega, 0.1, frame="body"), expected)
    scalar_last = quatc.xyzw.integrate(quatc.Quaternion(*START), omega, 0.1, frame="body")
    assert np.array_equal(scalar_last, np.roll(expected, -1, axis=1))
    out = np.tile(START, (5, 1))
    assert np.array_equal(quatc.integrate(out[-1], omega, 0.1, frame="body", out=out), expected)
