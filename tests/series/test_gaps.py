"""Drop-outs and crowded stamps must not turn noise into motion."""

import numpy as np
import pytest
from scipy.interpolate import BarycentricInterpolator
from support import assert_close, coning
from support.curves import about_z, quantities

import quatc

METHODS = ["euler", "exp", "adams_bashforth", "rk4", "magnus4"]
every_method = pytest.mark.parametrize("method", METHODS)
drop_outs = pytest.mark.parametrize("lost", [3, 4, 7, 14, 30, 100])


def total_turn(rates, times, method):
    omega = np.multiply.outer(rates, [0, 0, 1])
    q = quatc.integrate([1, 0, 0, 0], omega, times, frame="body", method=method)
    return quatc.to_rotvec(q)[..., 2]


def with_drop_out(lost, before, after, rng):
    """Stamps of a 100 Hz sensor, with a little jitter."""
    kept = np.append(np.arange(before), before + lost + np.arange(after))
    return (kept + rng.uniform(-0.03, 0.03, kept.size)) / 100


class TestIntegrate:
    @every_method
    def test_four_samples_around_a_gap(self, method):
        turn = total_turn([-0.1, 0.1, 0.1, -0.1], [0, 0.01, 0.16, 0.17], method)
        assert turn[2] - turn[1] == pytest.approx(0.015, rel=1e-4)
        assert abs(turn[-1]) <= 0.017

    @every_method
    @drop_outs
    @pytest.mark.parametrize("before", [1, 2, 5, 250])
    @pytest.mark.parametrize("after", [1, 2, 5, 250])
    def test_noise_across_a_drop_out_is_near_that_of_exp(self, method, lost, before, after, rng):
        times = with_drop_out(lost, before, after, rng)
        # The turn is linear in small rates, so this gives the weight of each sample's noise.
        impulses = 1e-6 * np.eye(len(times))[max(before - 230, 0) : before + 230]

        def noise(method):
            turn = total_turn(impulses, times, method)
            return np.linalg.norm(turn[:, before] - turn[:, before - 1])

        # A method that knows only the earlier end has √2 times the noise of the mean of both.
        limit = 1.42 if method in ("euler", "adams_bashforth") else 1.3
        assert noise(method) <= limit * noise("exp")

    @every_method
    @pytest.mark.parametrize("pattern", ["drop-outs", "bursts", "random"])
    def test_noise_over_a_whole_ragged_log(self, method, pattern, rng):
        steps = {
            "drop-outs": np.where(rng.random(300) < 0.1, rng.integers(4, 102, 300), 1),
            "bursts": np.resize([1, 0.07, 0.001, 0.07], 300),
            "random": rng.exponential(1, 300),
        }[pattern]
        times, impulses = steps.cumsum() / 100, 1e-6 * np.eye(300)
        ours, exp = (np.linalg.norm(total_turn(impulses, times, m)[:, -1]) for m in (method, "exp"))
        assert ours <= 1.6 * exp

    @pytest.mark.parametrize("method", ["rk4", "magnus4"])
    def test_regular_drop_outs_keep_the_fourth_order(self, method):
        def error(steps):
            lengths = np.resize([1] * 12 + [5] + [1] * 12, 2 * steps)
            times = np.append(0, lengths.cumsum()) * (2 / lengths.sum())
            omega, start = coning.rate(times, "body"), coning.attitude(0)
            q = quatc.integrate(start, omega, times, frame="body", method=method)
            return np.abs(q - coning.attitude(times)).max()

        assert coning.order_of(error) == pytest.approx(4, abs=0.1)

    def test_bursts_keep_the_order_of_adams_bashforth(self):
        def error(steps):
            times = (coning.stamps(steps, uneven=False)[:, None] + [0, 1e-9]).ravel()
            return np.abs(total_turn(np.cos(times), times, "adams_bashforth") - np.sin(times)).max()

        assert coning.order_of(error) == pytest.approx(2, abs=0.1)

    @pytest.mark.parametrize("jitter", [None, 0, 0.5])
    def test_mildly_uneven_stamps_use_the_nearest_four_samples(self, jitter, rng):
        steps = [1, 3, 2, 5] * 10 if jitter is None else rng.uniform(1 - jitter, 1 + jitter, 40)
        times, rates = np.append(0, np.cumsum(steps)) / 100, rng.normal(size=41)
        expected = []
        for i in range(40):
            near = np.s_[(first := min(max(i - 1, 0), 37)) : first + 4]
            middle = BarycentricInterpolator(times[near], rates[near])(times[i : i + 2].mean())
            expected.append((rates[i] + 4 * middle + rates[i + 1]) * (times[i + 1] - times[i]) / 6)
        assert_close(np.diff(total_turn(rates, times, "magnus4")), expected, 1e-13)

    @drop_outs
    def test_a_real_gyro_with_drop_outs(self, lost, data):
        gyro = np.load(data / "broad_01_slow_rotation.npy")[10_000:40_000, :3].astype(float)
        logs, times = gyro.reshape(-1, 500, 3), np.arange(500) * 0.0035
        kept = np.r_[:200, 200 + lost : 500]

        def end(rows, method):
            return quatc.integrate(
                [1, 0, 0, 0], logs[:, rows], times[rows], frame="body", method=method
            )[:, -1]

        def error(method):
            return np.linalg.norm(quatc.distance(end(kept, method), end(np.s_[:], method)))

        assert error("magnus4") < 1.2 * error("exp")


class TestSquad:
    @staticmethod
    def stray(angles, times):
        t = times[:-1] + np.diff(times) * np.linspace(0, 1, 21)[:, None] * 0.999
        return quatc.angle(quatc.Squad(about_z(angles), times)(t)).max()

    def test_a_glitch_between_crowded_stamps(self):
        times = np.array([0, 0.01, 0.02, 0.020003, 0.03, 0.04])
        assert self.stray([0, 0, 0, 1e-3, 0, 0], times) < 1.1e-3

    @drop_outs
    @pytest.mark.parametrize("beside", [2, 3, 100])
    def test_noise_beside_a_drop_out(self, lost, beside, rng):
        noise = rng.uniform(-0.5e-3, 0.5e-3, (50, 2 * beside))
        assert self.stray(noise, with_drop_out(lost, beside, beside, rng)) < 2e-3

    def test_noise_at_stamps_of_any_spacing(self, rng):
        times = np.cumsum(10 ** rng.uniform(-7, 0, 2000))
        assert self.stray(rng.uniform(-0.5e-3, 0.5e-3, 2000), times) < 2e-3

    @pytest.mark.parametrize("odd_step", [1e-3, 20])
    def test_it_still_follows_a_steady_acceleration(self, odd_step):
        times = np.cumsum([1] * 12 + [odd_step] + [1] * 12) / 10
        t = np.linspace(times[1], times[-2], 500)
        assert_close(quatc.Squad(about_z(0.05 * times**2), times)(t), about_z(0.05 * t**2), 1e-12)


class TestEnds:
    @pytest.mark.parametrize("kind", [quatc.Spline, quatc.Squad])
    def test_crowded_stamps_do_not_move_a_sample(self, kind, dtype):
        q, times = about_z([0, 0.1, 0.2, 0.3]).astype(dtype), [0, 1, 1 + 1e-9, 2]
        curve = kind(q, times)
        assert_close(curve(times), q, 2 * np.finfo(dtype).eps)
        assert_close(curve(2), q[-1], 2 * np.finfo(dtype).eps)

    @pytest.mark.parametrize("beyond", [1e-8, 1e-20])
    def test_a_clamped_curve_rests_however_near_its_ends(self, beyond, dtype):
        q = about_z([0, 0.1, 0.3]).astype(dtype)
        for times, t in [([-2, -1, 0], beyond), ([0, 1e30, 2e30], -beyond)]:
            _, velocity, acceleration = quantities(quatc.Spline(q, times))
            assert velocity(0, "clamp").any()
            for rate in (velocity, acceleration):
                assert not rate(t, "clamp").any()
                assert not rate([t], "clamp").any()
