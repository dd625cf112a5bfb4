import numpy as np
import pytest
from support import assert_close, coning

import quatc

both_frames = pytest.mark.parametrize("frame", ["body", "world"])


def rates_about_z(angles, times):
    return quatc.differentiate(quatc.from_axis_angle([0, 0, 1], angles), times, frame="body")[:, 2]


@both_frames
@pytest.mark.parametrize("uneven", [False, True])
@pytest.mark.parametrize("rows", [np.s_[:1], np.s_[1:-1], np.s_[-1:]])
def test_second_order_on_coning(frame, uneven, rows):
    def error(steps):
        t = coning.stamps(steps, uneven)
        rates = quatc.differentiate(coning.attitude(t), t, frame=frame)
        return np.linalg.norm(rates - coning.rate(t, frame), axis=1)[rows].max()

    assert coning.order_of(error) == pytest.approx(2, abs=0.05)


def test_about_one_axis_it_is_numpys_gradient(rng):
    times, angles = rng.uniform(0.1, 1, 50).cumsum(), rng.uniform(-3, 3, 50).cumsum()
    assert_close(rates_about_z(angles, times), np.gradient(angles, times, edge_order=2), 1e-13)


@both_frames
def test_signs_change_no_bit(frame, rng):
    t = coning.stamps(40, uneven=True)
    q = coning.attitude(t)
    flipped = quatc.differentiate(q * rng.choice([-1, 1], (41, 1)), t, frame=frame)
    assert np.array_equal(flipped, quatc.differentiate(q, t, frame=frame))


def test_short_series():
    assert_close(rates_about_z([0.5], [3]), [0])
    assert_close(rates_about_z([0.5, 1.5], [3, 5]), [0.5, 0.5])
    assert_close(rates_about_z([0, 0.1, 0.9], [0, 1, 3]), [0, 0.2, 0.6])


def test_of_samples_with_one_stamp_the_last_counts():
    rates = rates_about_z([2, 0, 2, 2, 0.1, 2, 0.9], [0, 0, 1, 1, 1, 3, 3])
    assert_close(rates, [0, 0, 0.2, 0.2, 0.2, 0.6, 0.6])
    assert_close(rates_about_z([1, 2, 3], 0), [0, 0, 0])


@pytest.mark.parametrize("one_step", [False, True])
def test_a_missing_row_is_nan_and_the_others_do_without_it(one_step, rng, dtype):
    t = np.arange(9) / 8 if one_step else np.sort(rng.integers(20, size=9)) / 16
    # Every way to lose rows, as one batch.
    kept = (np.arange(2**9)[:, None] >> np.arange(9) & 1).astype(bool)
    q = np.tile(coning.attitude(t).astype(dtype), (2**9, 1, 1))
    q[~kept, 2] = rng.choice([np.nan, np.inf], (~kept).sum())
    rates = quatc.differentiate(q, 1 / 8 if one_step else t, frame="world")
    assert np.isnan(rates[~kept]).all()
    for series, rows, result in zip(q, kept, rates, strict=True):
        assert np.array_equal(
            result[rows], quatc.differentiate(series[rows], t[rows], frame="world")
        )


def test_an_optical_track_gives_what_the_gyro_measured(data):
    table = np.load(data / "broad_01_slow_rotation.npy")
    gyro, reference, moving = (
        table[:, :3] - table[:5000, :3].mean(0),
        table[:, 3:7],
        table[:, 7] > 0,
    )
    misfit = {}
    for frame in ("body", "world"):
        rates = quatc.differentiate(reference, 0.0035, frame=frame)
        assert np.array_equal(np.isnan(rates[:, 0]), np.isnan(reference[:, 0]))
        misfit[frame] = np.nanmedian(np.linalg.norm(rates - gyro, axis=1)[moving])
    assert misfit["body"] < misfit["world"] / 2
