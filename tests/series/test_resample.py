import numpy as np
import pytest
from scipy.spatial.transform import Slerp
from support import assert_close, assert_same_rotation, from_scipy, to_scipy, unit_quaternions
from support.curves import about_z

import quatc

TIMES = np.array([0.0, 1, 3])


@pytest.mark.parametrize("order", [np.sort, np.asarray])
def test_against_scipy(rng, order):
    q, times = rng.normal(size=(50, 4)), np.cumsum(rng.random(50))
    new_times = order(np.append(rng.uniform(times[0], times[-1], 20_000), times))
    expected = from_scipy(Slerp(times, to_scipy(q))(new_times))
    assert_same_rotation(quatc.resample(q, times, new_times), expected)
    assert_same_rotation(
        quatc.xyzw.resample(np.roll(q, -1, 1), times, new_times), np.roll(expected, -1, 1)
    )


@pytest.mark.parametrize(
    ("outside", "angles"),
    [("nan", [np.nan, 0.7, np.nan]), ("clamp", [0, 0.7, 1]), ("extrapolate", [-0.4, 0.7, 1.6])],
)
def test_outside(outside, angles):
    assert_close(quatc.resample(about_z([0, 0.4, 1]), TIMES, [-1, 2, 5], outside), about_z(angles))


def test_of_samples_with_one_stamp_the_last_counts():
    q = about_z([9, 0, 9, 9, 1, 9, 2])
    result = quatc.resample(q, [0, 0, 1, 1, 1, 2, 2], [0, 0.5, 1, 1.5, 2, 3], "extrapolate")
    assert_close(result, about_z([0, 0.5, 1, 1.5, 2, 3]))


def test_one_sample_holds_everywhere():
    assert_close(quatc.resample(about_z([1]), [5], [4, 5, 6], "extrapolate"), about_z([1, 1, 1]))


def test_a_missing_sample_or_time_spoils_only_what_needs_it():
    result = quatc.resample(about_z([0, 1, np.nan, 2]), [0, 1, 2, 3], [0.5, 1, 1.5, 2.5, 3, np.nan])
    assert_close(result, about_z([0.5, 1, np.nan, np.nan, 2, np.nan]))


@pytest.mark.parametrize("one_step", [False, True])
def test_omitted_samples_are_as_if_they_were_not_there(one_step, rng, dtype):
    times = np.arange(6) / 2 if one_step else np.array([0, 1, 1, 2, 2.5, 2.5])
    # Every way to lose samples, as one batch.
    kept = (np.arange(2**6)[:, None] >> np.arange(6) & 1).astype(bool)
    q, t = unit_quaternions(rng, 2**6, 6).astype(dtype), np.arange(-2, 13) / 4
    q[~kept, 1] = rng.choice([np.nan, np.inf], (~kept).sum())
    for outside in ("nan", "clamp", "extrapolate"):
        batch = quatc.resample(q, 0.5 if one_step else times, t, outside, nan_policy="omit")
        assert np.isnan(batch[0]).all()
        for series, rows, result in zip(q[1:], kept[1:], batch[1:], strict=True):
            expected = quatc.resample(series[rows], times[rows], t, outside)
            assert np.array_equal(result, expected, equal_nan=True)


def test_a_missing_sample_may_raise_with_advice_that_works():
    q = about_z([0, np.nan, 0.9])
    with pytest.raises(ValueError, match=r'^q\[1\] is not finite; pass nan_policy="omit"'):
        quatc.resample(q, TIMES, 1, nan_policy="raise")
    assert_close(quatc.resample(q, TIMES, 1, nan_policy="omit"), about_z(0.3))
    assert np.isnan(quatc.resample(q * np.nan, TIMES, 1, nan_policy="omit")).all()


@pytest.mark.parametrize("batch", [(), (3,), (2, 1)])
@pytest.mark.parametrize("own_stamps", [False, True])
def test_a_few_queries_give_the_bits_that_many_do(batch, own_stamps, rng, dtype):
    q = unit_quaternions(rng, *batch, 200).astype(dtype)
    times = np.sort(rng.integers(0, 150, (3, 200) if own_stamps else 200))
    t = np.append([-3, 0, 149, 160, np.nan, times.max()], rng.uniform(0, 150, 300))
    many = quatc.resample(q, times, t, "extrapolate")
    few = quatc.resample(q, times, t[:20], "extrapolate")
    assert few.dtype == dtype
    assert np.array_equal(few, many[..., :20, :], equal_nan=True)
    for i in range(20):
        one = quatc.resample(q, times, t[i], "extrapolate")
        assert one.dtype == dtype
        assert_close(one, many[..., i, :], 50 * np.finfo(dtype).eps)


def test_a_zero_sample_raises_though_no_query_needs_it():
    q = about_z(np.zeros(100))
    q[70] = 0
    for t in (1.5, [1.5]):
        with pytest.raises(ValueError, match=r"^q\[70\] is a zero"):
            quatc.resample(q, 1, t)


@pytest.mark.parametrize("outside", ["raise", "nan"])
def test_the_end_of_even_steps_is_reached_despite_rounding(outside):
    assert 3 * 0.3 < 0.9
    q = about_z([0, 0.1, 0.2, 0.3])
    for t in (0.9, np.array(0.9)):
        assert_close(quatc.resample(q, 0.3, t, outside), q[-1])
        assert_close(quatc.Spline(q, 0.3)(t, outside), q[-1])
    assert np.isnan(quatc.resample(q, 0.3, 0.9 + 1e-14, "nan")).all()


def test_shapes_types_and_out(rng):
    q = unit_quaternions(rng, 2, 5, 3)
    assert quatc.resample(q[0, 0], TIMES, 0.5).shape == (4,)
    assert quatc.resample(q, TIMES, []).shape == (2, 5, 0, 4)
    assert quatc.resample(q[:0], TIMES, [1]).shape == (0, 5, 1, 4)
    assert quatc.resample(q.astype("f4"), TIMES, [1.0]).dtype == np.float32
    expected = [[quatc.resample(one, TIMES, [0.5, 1, 2]) for one in row] for row in q]
    assert quatc.resample(q, TIMES, [0.5, 1, 2], out=q) is q
    assert_close(q, expected)


def test_each_series_may_have_its_own_stamps(rng):
    q, times = unit_quaternions(rng, 2, 3), np.array([TIMES, 2 * TIMES])
    expected = [quatc.resample(q[i], times[i], [0.5, 2.5]) for i in range(2)]
    assert_close(quatc.resample(q, times, [0.5, 2.5]), expected)
    assert_close(quatc.resample(q[1], times, [0.5, 2.5])[1], expected[1])
    with pytest.raises(ValueError, match=r"new_times\[1\] = 4 is outside the range 0.0 to 3.0"):
        quatc.resample(q, times[::-1], [1, 4])


@pytest.mark.parametrize("origin", [0, 2**60])
def test_many_short_series_with_repeated_stamps(rng, origin):
    """Enough for several tasks, whose edges fall within a series."""
    angles, times = rng.random((3000, 5)), np.sort(rng.integers(0, 4, (3000, 5)) * 1024)
    new_times = rng.integers(-2, 14, (3000, 7)) * 256.0
    expected = []
    for own_angles, own_times, wanted in zip(angles, times, new_times, strict=True):
        last = np.append(np.diff(own_times) > 0, True)
        expected.append(np.interp(wanted, own_times[last], own_angles[last]))
    result = quatc.resample(about_z(angles), times + origin, new_times + origin, "clamp")
    assert_close(result, about_z(expected))


@pytest.mark.parametrize(
    ("changes", "error", "message"),
    [
        ({"new_times": [1, 3.5]}, ValueError, r"new_times\[1\] = 3.5 is outside"),
        ({"times": [0, 2, 1]}, ValueError, r"times\[2\] is earlier"),
        ({"times": [0, np.nan, 1]}, ValueError, r"times\[1\] is not a finite"),
        ({"times": [0, 1]}, ValueError, r"times must have shape \(\.\.\., 3\)"),
        ({"q": np.ones((0, 4)), "times": []}, ValueError, "N ≥ 1"),
        ({"q": np.ones(4)}, ValueError, r"q must have shape \(\.\.\., N, 4\)"),
        ({"q": [[1, 0, 0, 0], [0] * 4, [1] * 4]}, ValueError, r"q\[1\] is a zero"),
        ({"q": np.ones((3, 4), complex)}, TypeError, "q is complex"),
        ({"times": ["0", "1", "2"]}, TypeError, "times holds text"),
        ({"times": 2**62}, ValueError, "2 steps of times = 4611686018427387904 overflow"),
        ({"times": 1e308}, ValueError, "overflow; use a larger unit"),
        ({"nan_policy": "keep"}, ValueError, "nan_policy must be one of 'propagate'"),
        ({"outside": "wrap"}, ValueError, "outside must be one of"),
    ],
)
def test_bad_input(changes, error, message):
    with pytest.raises(error, match=message):
        quatc.resample(**{"q": np.ones((3, 4)), "times": TIMES, "new_times": [1], **changes})
