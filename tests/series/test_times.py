"""Every kind of time stamp, without loss."""

from datetime import datetime, timedelta
from decimal import Decimal

import numpy as np
import pytest
from support import assert_close

import quatc
from quatc._series.times import as_stamps, single_step, time_steps

EPOCH_NS = 1_700_000_000_123_456_789
ENDS = quatc.from_rotvec([[0, 0, 0], [0, 0, 1]])


def fractions(times, new_times):
    return quatc.angle(quatc.resample(ENDS, times, new_times))


@pytest.mark.parametrize("kind", ["i8", "u8", ">i8", "M8[ns]", ">M8[ns]", "m8[ns]"])
def test_epoch_nanoseconds_lose_nothing(kind):
    times = (EPOCH_NS + np.array([0, 10, 3])).astype(kind)
    assert_close(fractions(times[:2], times[2:]), [0.3])
    step = 10 if times.dtype.kind in "iu" else 1e-8
    np.testing.assert_allclose(time_steps(as_stamps(times[:2], "times")), [step], rtol=1e-15)


def test_stamps_at_the_limits_of_their_type():
    assert_close(fractions(np.array([-(2**63), 2**63 - 1]), [0]), [0.5])
    top = np.array([2**64 - 11, 2**64 - 1, 2**64 - 8], np.uint64)
    assert_close(fractions(top[:2], top[2:]), [0.3])
    assert_close(time_steps(np.array([-128, 127], np.int8)), [255])


def test_a_query_too_far_from_the_stamps_to_subtract():
    for stamps, t, fraction in [([-1e308, 0], 1e308, 2), ([0.5e308, 1.5e308], -1.5e308, -2)]:
        q = quatc.resample(ENDS, stamps, [t], "extrapolate")
        assert_close(quatc.to_rotvec(q)[:, 2], [fraction])


def test_the_rounding_of_an_end_to_any_float_is_that_end():
    assert_close(fractions([0.7, 1.1], np.float32([0.7, 1.1])), [0, 1])
    assert_close(fractions([100.1, 100.3], [Decimal("100.1"), Decimal("100.3")]), [0, 1])
    # Both ends round to these, which cannot say which end is meant.
    assert_close(fractions([[2**60 + 3, 2**60 + 7], [2**60 - 7, 2**60 - 3]], 2.0**60), [0, 1])


def test_a_missing_time_is_of_every_kind():
    for stamps in ([0, 1], np.array([0, 1], "M8[s]"), np.array([0, 1], "m8[s]")):
        for missing in (np.nan, np.datetime64("NaT", "s"), np.timedelta64("NaT", "s")):
            assert np.isnan(fractions(stamps, missing))


@pytest.mark.parametrize(
    ("times", "error", "message"),
    [
        ([0, None], TypeError, "^times must hold numbers, dates or durations, but holds NoneType"),
        ([0, 1j], TypeError, "^times must hold numbers, .* but has dtype complex128"),
        ([0, 10**400], ValueError, "^times holds a time too large"),
        ([timedelta(0), timedelta.max], ValueError, "^times holds a time too large"),
        ([datetime.min, np.datetime64(0, "ns")], ValueError, r"^times\[0\] does not fit"),
    ],
)
def test_objects_that_are_no_usable_times(times, error, message):
    with pytest.raises(error, match=message):
        fractions(times, 0)


def test_a_step_longer_than_its_unit_can_count():
    dates = np.array(["1700", "2200"], "M8[D]")
    days = (dates[1] - dates[0]).item().days
    assert_close(time_steps(dates.astype("M8[ns]")), [days * 86400])


@pytest.mark.parametrize(
    ("unit", "seconds"),
    [
        *zip(["W", "D", "h", "15m", "s"], [7 * 86400, 86400, 3600, 900, 1], strict=True),
        *zip(["ms", "10us", "ps", "fs", "as"], [1e-3, 1e-5, 1e-12, 1e-15, 1e-18], strict=True),
    ],
)
def test_steps_are_in_seconds(unit, seconds):
    assert time_steps(np.array([-1, 0], f"m8[{unit}]")) == single_step(np.array(1, f"m8[{unit}]"))
    assert time_steps(np.array([-1, 0], f"M8[{unit}]")) == seconds


def test_integers_and_floats_mix():
    assert_close(fractions([0, 10], [2.5]), [0.25])
    assert_close(fractions([2**60 - 3, 2**60 + 7], [2.0**60]), [0.3])


def test_pandas_indexes_are_time_stamps():
    index = pytest.importorskip("pandas").DatetimeIndex
    days = np.array(["2024-01-01", "2024-01-03"], "M8[D]")
    assert_close(fractions(index(days), index(["2024-01-02"])), [0.5])


def test_units_mix():
    days = np.array(["2024-01-01", "2024-01-03"], "M8[D]")
    assert_close(fractions(days, np.array(["2024-01-01T12", "NaT"], "M8[h]")), [0.25, np.nan])
    assert_close(
        time_steps(as_stamps(np.array(["2024-02", "2024-03"], "M8[M]"), "t")), [29 * 86400]
    )


def test_kinds_that_cannot_be_compared_are_refused():
    dates = np.array(["2024", "3000"], "M8[s]")
    with pytest.raises(TypeError, match="same kind"):
        fractions(dates, [1.0])
    with pytest.raises(ValueError, match=r"times\[1\] does not fit"):
        fractions(dates, np.array(["2025"], "M8[ns]"))
