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
        ({"outside": "wrap"}, ValueError, "outside must be one of"),
    ],
)
def test_bad_input(changes, error, message):
    with pytest.raises(error, match=message):
        quatc.resample(**{"q": np.ones((3, 4)), "times": TIMES, "new_times": [1], **changes})
