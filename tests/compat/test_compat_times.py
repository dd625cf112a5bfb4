"""The times of the stand-ins for `Slerp` and `RotationSpline`."""

import copy
import datetime
import pickle

import numpy as np
import pytest
from support import assert_close

from quatc.compat.scipy import Rotation, RotationSpline, Slerp

pytestmark = [pytest.mark.once, pytest.mark.parametrize("curve", [Slerp, RotationSpline])]
# A steady turn about z, of a radian in 1000 units of time.
OFFSETS = np.array([0, 1000, 3000])
TURNS = Rotation.from_euler("z", OFFSETS / 1000)
EPOCH = 1_700_000_000_000_000_077


def heading(rotations):
    return rotations.as_rotvec()[..., 2]


@pytest.mark.parametrize("dtype", ["i8", "u8", "O", "M8[ns]", "m8[ns]"])
def test_nanoseconds_since_1970_lose_no_digit(curve, dtype):
    path = curve((EPOCH + OFFSETS).astype(dtype), TURNS)
    offsets = np.array([0, 1, 1001, 3000])
    for each in path, copy.copy(path), pickle.loads(pickle.dumps(path)):
        assert_close(heading(each((EPOCH + offsets).astype(dtype))), offsets / 1000)
        assert_close(heading(each(EPOCH + 1)), 0.001)
    assert b"._" not in pickle.dumps(path, 0)
    # As in SciPy, `times` holds floats. They are rounded, yet the ends count as the ends.
    assert path.times.tolist() == [float(EPOCH + offset) for offset in OFFSETS]
    assert_close(heading(path(path.times[[0, -1]])), [0, 3])
    assert_close(heading(path(float(EPOCH + 1000))), (int(float(EPOCH + 1000)) - EPOCH) / 1000)


def test_a_date_keeps_its_unit_and_a_number_counts_that_of_the_keyframes(curve):
    path = curve(OFFSETS.astype("M8[ms]"), TURNS)
    assert_close(heading(path(np.datetime64(2, "s"))), 2)
    assert_close(heading(path(np.array([1_500_250], "M8[us]"))), [1.50025])
    assert_close(heading(path(datetime.datetime(1970, 1, 1, 0, 0, 2))), 2)
    assert_close(heading(path([500, 1500.5])), [0.5, 1.5005])
    if curve is RotationSpline:
        assert_close(path(np.datetime64(2, "s"), 1), [0, 0, 0.001])
        assert_close(path.interpolator(1500), [0, 0, 0.5])


def test_takes_a_pandas_index_with_a_time_zone(curve):
    pd = pytest.importorskip("pandas")
    index = pd.to_datetime(EPOCH + OFFSETS, utc=True).tz_convert("Asia/Tokyo")
    path = curve(index, TURNS)
    assert_close(heading(path(index)), [0, 1, 3])
    assert_close(heading(path(index[1] + pd.Timedelta(1))), 1.001)


def test_pythons_durations_are_keyframes_only_where_no_rate_needs_a_unit(curve):
    times = [datetime.timedelta(milliseconds=int(offset)) for offset in OFFSETS]
    if curve is RotationSpline:
        with pytest.raises(TypeError, match="give the rates no unit"):
            curve(times, TURNS)
        times = np.array(times, "m8[ms]")
    assert_close(heading(curve(times, TURNS)(datetime.timedelta(seconds=2))), 2)
    with pytest.raises(TypeError):
        curve(OFFSETS, TURNS)(datetime.timedelta(seconds=2))


def test_takes_the_odd_numbers_that_scipy_takes(curve):
    for times in (
        np.ma.array(OFFSETS),
        OFFSETS.astype(str),
        np.float32(OFFSETS),
        range(0, 3000, 1000),
    ):
        assert_close(heading(curve(times, TURNS)(times[1])), 1)


@pytest.mark.parametrize("missing", range(3))
def test_refuses_a_keyframe_without_a_date(curve, missing):
    times = OFFSETS.astype("M8[s]")
    times[missing] = "NaT"
    with pytest.raises(ValueError, match="strictly increasing"):
        curve(times, TURNS)
