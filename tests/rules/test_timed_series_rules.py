"""The rules on `differentiate` and `integrate`, whose rows depend on their neighbours."""

from dataclasses import dataclass

import numpy as np
import pytest
from support import assert_close
from support.layouts import LAYOUTS, Exporter, read_only
from support.optional import PANDAS_IF_INSTALLED

import quatc

EPOCH_NS = 1_700_000_000_123_456_789


@dataclass(frozen=True)
class Job:
    """`integrate` by one method, or else `differentiate`."""

    method: str | None

    @property
    def name(self):
        return "omega" if self.method else "q"

    def rows(self, *shape, dtype=np.float64):
        return np.random.default_rng(0).normal(size=(*shape, 3 if self.method else 4)).astype(dtype)

    def __call__(self, rows, times, root=quatc, **keywords):
        if not self.method:
            return root.differentiate(rows, times, frame="body", **keywords)
        q0 = np.full(4, 0.5, np.float32)
        return root.integrate(q0, rows, times, frame="body", method=self.method, **keywords)


@pytest.fixture(params=[None, "euler", "exp", "adams_bashforth", "rk4", "magnus4"])
def job(request):
    return Job(request.param)


def stamps(*shape, steps=(1, 8, 64)):
    return np.random.default_rng(1).choice(steps, shape).cumsum(axis=-1) / 256


def assert_same(actual, expected):
    assert type(actual) is np.ndarray
    assert actual.dtype == expected.dtype
    assert np.array_equal(actual, expected)


@pytest.mark.parametrize("steps", [(1, 8, 64), (0, 1, 8, 64)])
@pytest.mark.parametrize("count", [1, 2, 3, 4, 5, 37])
def test_leading_axes_broadcast(job, dtype, count, steps):
    rows, times = job.rows(2, 1, count, dtype=dtype), stamps(3, count, steps=steps)
    each = np.array([[job(series[0], own) for own in times] for series in rows])
    assert_same(job(rows, times), each)
    assert_same(job(rows[:, 0], times[0]), each[:, 0])
    assert_same(job(rows[0, 0], times), each[0])


def test_empty_batches(job):
    for shape in [(0,), (2, 0), (0, 5), (0, 0)]:
        for times in (1, stamps(shape[-1]), stamps(*shape)):
            assert job(job.rows(*shape), times).shape[:-1] == shape


def test_threads_change_no_bit(job, threads):
    rows, times = np.broadcast_to(job.rows(9000), (12, *job.rows(9000).shape)), stamps(9000)
    threads(1)
    alone = job(rows, times)
    threads(3)
    assert_same(job(rows, times), alone)


@pytest.mark.parametrize("steps", [(1, 8, 64), (0, 1, 8, 64)])
def test_any_layout_gives_the_same_bits(job, dtype, steps):
    rows, times = job.rows(37, dtype=dtype), stamps(37, steps=steps)
    expected = job(rows, times)
    assert expected.dtype == dtype
    for change in [*LAYOUTS.values(), read_only, Exporter, *PANDAS_IF_INSTALLED]:
        changed = change(rows), change(times)
        assert_same(job(*changed), expected)
        assert np.array_equal(changed[0], rows)
        assert np.array_equal(changed[1], times)
    for change in LAYOUTS.values():
        out = change(np.zeros_like(expected))
        assert job(rows, times, out=out) is out
        assert np.array_equal(out, expected)


def test_lists_and_other_number_types_are_float64(job):
    rows, times = np.abs(job.rows(9) * 20).round(), stamps(9, steps=(0, 1, 8)) * 256
    expected = job(rows, times)
    assert_same(job(rows.tolist(), times.tolist()), expected)
    for other in ["i1", "u1", ">i4", "i8", "f2", np.longdouble, object]:
        assert_same(job(rows.astype(other), times.astype(other)), expected)


def test_float32_is_close_to_float64(job):
    rows, times = job.rows(37, dtype=np.float32), stamps(37, steps=(100, 150))
    assert_close(job(rows, times), job(rows.astype(float), times), 1e-5)


def test_xyzw_is_the_same_function_reordered(job, dtype):
    rows, times = job.rows(21, dtype=dtype), stamps(21, steps=(0, 1, 8))
    if job.method:
        assert_same(job(rows, times, quatc.xyzw), np.roll(job(rows, times), -1, axis=-1))
    else:
        assert_same(job(np.roll(rows, -1, axis=-1), times, quatc.xyzw), job(rows, times))


def test_out_may_overlap_the_inputs(job):
    rows, times = job.rows(301), stamps(301)
    expected = job(rows, times)
    for place in [np.s_[1:-1], np.s_[2:], np.s_[:-2], np.s_[-2:0:-1]]:
        memory = np.zeros((303, 5))
        memory[1:-1, 0], memory[1:-1, 1 : 1 + rows.shape[1]] = times, rows
        out = memory[place, : expected.shape[1]]
        job(memory[1:-1, 1 : 1 + rows.shape[1]], memory[1:-1, 0], out=out)
        assert np.array_equal(out, expected)


def test_an_unfit_out_is_refused(job):
    result = job(job.rows(4), 1)
    for out, error in [
        (result[:3], ValueError),
        (read_only(result), ValueError),
        (result.astype(np.float32), TypeError),
        (result.tolist(), TypeError),
    ]:
        with pytest.raises(error, match="out"):
            job(job.rows(4), 1, out=out)


def test_a_bad_row_is_named_and_inputs_stay_whole(job):
    memory = np.ones((3, 70, 4))
    rows, out = (memory[..., :3], memory) if job.method else (memory, memory[..., :3])
    rows[1, 68] = rows[2, 0] = np.nan if job.method else 0
    before = memory.copy()
    with pytest.raises(ValueError, match=rf"^{job.name}\[1, 68\] "):
        job(rows, stamps(5, 1, 70), out=out)
    assert np.array_equal(memory, before, equal_nan=True)


def test_what_is_not_a_real_series_is_refused(job):
    rows = job.rows(3)
    for value in (rows.astype(str), rows.astype(complex), np.ma.masked_array(rows)):
        with pytest.raises(TypeError, match=rf"^{job.name} .*pass"):
            job(value, 1)
    for value in (rows[0], rows[:, :2]):
        with pytest.raises(ValueError, match=rf"^{job.name} must have shape \(\.\.\., N, \d\)"):
            job(value, 1)


def test_the_norm_of_a_rotation_does_not_matter(dtype):
    job = Job(None)
    rows = job.rows(19, dtype=dtype)
    decades = np.linspace(-1, 1, 19)[:, None] * (35 if dtype is np.float32 else 300)
    scaled = (rows * 10**decades).astype(dtype)
    assert_close(job(scaled, 1), job(rows, 1), 100 * np.finfo(dtype).eps)


class TestTimes:
    def test_one_step_is_even_stamps(self, job, dtype):
        rows = job.rows(2, 9, dtype=dtype)
        expected = job(rows, np.arange(9) / 4)
        for step in (0.25, np.float32(0.25), np.timedelta64(250, "ms")):
            assert_same(job(rows, step), expected)

    @pytest.mark.parametrize("kind", ["i8", "u8", "M8[ns]", ">M8[ns]", "m8[ns]"])
    def test_epoch_nanoseconds_lose_nothing(self, job, kind):
        ticks = np.array([0, 3, 4, 9, 11])
        times = (EPOCH_NS + ticks).astype(kind)
        per_tick = 1 if times.dtype.kind in "iu" else 1e9
        if job.method:
            assert_close(job(job.rows(5) * per_tick, times), job(job.rows(5), ticks))
        else:
            assert_close(job(job.rows(5), times) / per_tick, job(job.rows(5), ticks))

    @pytest.mark.parametrize(
        ("times", "error", "message"),
        [
            ([0, 2, 1], ValueError, r"^times\[2\] is earlier"),
            ([[0, 1, 2], [1, 0, 2]], ValueError, r"^times\[1, 1\] is earlier"),
            (np.array([2, 1, 3], np.uint8), ValueError, r"^times\[1\] is earlier"),
            ([0, np.nan, 1], ValueError, r"^times\[1\] is not a finite"),
            ([0, 1, np.inf], ValueError, r"^times\[2\] is not a finite"),
            (np.array([0, "NaT", 2], "m8[s]"), ValueError, r"^times\[1\] is not a finite"),
            ([0, 1], ValueError, r"^times must have shape \(\.\.\., 3\).*\(2,\)"),
            (np.zeros((5, 3)), ValueError, r"times \(5,\) do not broadcast"),
            (-0.1, ValueError, "^times, as one step, must be finite and not negative"),
            (np.nan, ValueError, "^times, as one step"),
            (np.timedelta64("NaT", "s"), ValueError, "^times, as one step"),
            (np.datetime64("2024-01-01"), TypeError, "^times is one date"),
            ("0.1", TypeError, "^times holds text"),
        ],
    )
    def test_bad_times(self, job, times, error, message):
        with pytest.raises(error, match=message):
            job(job.rows(2, 3), times)
