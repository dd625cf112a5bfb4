"""The rules for array functions, on the curves. test_times.py has more on time stamps."""

import copy
import pickle
import tracemalloc

import numpy as np
import pytest
from support import assert_close
from support.calls import assert_alike, assert_identical
from support.curves import (
    about_z,
    every_curve,
    every_kernel,
    interpolants,
    quantities,
    random_walk,
    uneven_times,
)
from support.optional import PANDAS_IF_INSTALLED

import quatc

EPOCH_NS = 1_700_000_000_123_456_789
TIMES = np.array([0, 2, 3, 7, 8, 10, 13, 14, 17, 20])
T = np.linspace(0, 20, 41)


class Named(quatc.Spline):
    pass


@pytest.fixture
def q(rng):
    return random_walk(rng, len(TIMES))


def results(curve, *arguments):
    return [function(*arguments) for function in quantities(curve)]


def peak_bytes(call):
    tracemalloc.start()
    try:
        call()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


class TestOneOrMany:
    @every_curve
    @pytest.mark.parametrize("outside", ["nan", "clamp", "extrapolate"])
    def test_one_time_of_any_type_matches_its_row(self, make, outside, q, dtype):
        for times in (TIMES, TIMES.astype(float)):
            curve = make(q.astype(dtype), times)
            for t in (-1, 0, 3, 5, 20, 21):
                expected = np.nan_to_num(np.concatenate(results(curve, [t], outside), 1)[0], nan=9)
                for kind in (int, float, np.int8, np.float32, np.float64, np.longdouble, np.array):
                    single = np.concatenate(results(curve, kind(t), outside))
                    assert single.dtype == dtype
                    assert_alike([np.nan_to_num(single, nan=9)], [expected])

    @every_kernel
    def test_no_bit_depends_on_order_length_or_threads(self, make, q, rng, dtype, threads):
        curve, t = make(q.astype(dtype), TIMES), np.sort(rng.uniform(0, 20, 60_000))
        threads(1)
        whole = results(curve, t)
        threads(3)
        for part in [rng.permutation(len(t)), *(np.s_[:n] for n in (1, 7, 17, 129, 8193))]:
            assert_identical(results(curve, t[part]), [array[part] for array in whole])

    @every_kernel
    def test_the_shape_of_t_takes_the_place_of_the_series(self, make, rng):
        q, t = random_walk(rng, 2, 3, 10), rng.uniform(0, 20, (4, 5))
        batch = results(make(q, TIMES), t)
        for i in np.ndindex(2, 3):
            assert_identical(results(make(q[i], TIMES), t), [array[i] for array in batch])
        assert [a.shape for a in results(make(q, TIMES), 1.0)] == [(2, 3, 4), (2, 3, 3), (2, 3, 3)]
        assert make(q, TIMES)([]).shape == (2, 3, 0, 4)
        assert make(q[:0], TIMES)(t).shape == (0, 3, 4, 5, 4)

    @every_kernel
    def test_series_may_have_their_own_stamps(self, make, rng):
        q, times = random_walk(rng, 2, 1, 10), uneven_times(rng, 3, 10)
        t = rng.uniform(0, 12, (4, 1, 3, 5))
        curve = make(q, times)
        batch, at_one_time = results(curve, t, "clamp"), results(curve, 3.0)
        for i, j, k in np.ndindex(4, 2, 3):
            one = make(q[j, 0], times[k])
            assert_identical(results(one, t[i, 0, k], "clamp"), [a[i, j, k] for a in batch])
            assert_alike(results(one, 3.0), [a[j, k] for a in at_one_time])
        with pytest.raises(ValueError, match=r"t \(2,\) do not broadcast"):
            curve(np.ones((2, 5)))

    @every_kernel
    def test_out(self, make, q, dtype):
        for function in quantities(make(q.astype(dtype), TIMES)):
            for t in (2.5, T, T - 1):
                expected = function(t, "clamp")
                for out in (np.zeros_like(expected), np.zeros_like(expected)[..., ::-1]):
                    assert function(t, "clamp", out=out) is out
                    assert np.array_equal(out, expected)
                with pytest.raises(ValueError, match="out must have shape"):
                    function(t, "clamp", out=expected[..., :2])

    def test_out_may_hold_the_times(self, q):
        curve, memory = quatc.Spline(q, TIMES), np.tile(T[:, None], 4)
        with pytest.raises(ValueError, match="outside"):
            quatc.Spline(q, TIMES / 2)(memory[:, 0], out=memory)
        assert np.array_equal(curve(memory[:, 0], out=memory), curve(T))


@pytest.mark.once
class TestLongQueries:
    """They are looked up a slab at a time, unless they have more than one axis."""

    t = np.linspace(0, 20, 1_100_000)

    def test_slabs_change_no_bit(self, q, dtype):
        curve, t = quatc.Spline(q.astype(dtype), TIMES), 1.1 * self.t - 1
        for function in quantities(curve)[:2]:
            assert_identical([function(t, "clamp")], [function(t[None], "clamp")[0]])

    def test_with_out_they_need_little_memory(self, q):
        curve, out = quatc.Spline(q, TIMES), np.empty((len(self.t), 4))
        assert peak_bytes(lambda: curve(self.t, out=out)) < 9e6
        assert_close(out[-1], q[-1])
        with pytest.raises(ValueError, match="out must have shape"):
            curve(self.t[1:], out=out)

    def test_a_late_stray_is_named_and_inputs_stay_whole(self, q):
        memory = np.ones((len(self.t), 4))
        memory[:, 0] = self.t
        memory[-2, 0] = 21
        before = memory.copy()
        for out in (None, memory):
            with pytest.raises(ValueError, match=r"^t\[1099998\] = 21"):
                quatc.Spline(q, TIMES)(memory[:, 0], out=out)
        with pytest.raises(ValueError, match=r"^new_times\[1099998\] = 21"):
            quatc.resample(memory[:10], TIMES, before[:, 0], out=memory)
        assert np.array_equal(memory, before)


@every_kernel
class TestInputs:
    def test_any_array_like_gives_the_same_bits(self, make, q):
        def unaligned(a):
            return np.frombuffer(b"\0" + a.tobytes(), a.dtype, offset=1).reshape(a.shape)

        expected = results(make(q, TIMES), T)
        for change in [
            np.ndarray.tolist,
            np.asfortranarray,
            unaligned,
            lambda a: np.stack([a, a], -1)[..., 0],
            lambda a: a.astype(a.dtype.newbyteorder()),
            lambda a: a.astype(object),
            *PANDAS_IF_INSTALLED,
        ]:
            assert_identical(results(make(change(q), change(TIMES)), change(T)), expected)

    def test_it_keeps_copies(self, make, q):
        times = TIMES.astype(float)
        curve = make(q, times)
        expected = results(curve, T)
        q[:], times[:] = 1, 0
        assert_identical(results(curve, T), expected)
        assert_identical(results(copy.copy(curve), T), expected)

    def test_the_samples_alone_decide_the_type(self, make, q):
        narrow = q.astype(">f4")
        assert {a.dtype for a in results(make(narrow, TIMES), T)} == {np.dtype("f4")}
        assert_alike(
            results(make(narrow, TIMES), T), results(make(narrow.astype(float), TIMES), T), 16
        )
        assert make((q * 99).astype(int), TIMES.astype("f4"))(T.astype("f4")).dtype == np.float64

    def test_xyzw_is_the_same_curve_reordered(self, make, q, dtype):
        rotation, *rates = results(make(q.astype(dtype), TIMES), T)
        curve = make(np.roll(q, -1, -1).astype(dtype), TIMES, quatc.xyzw)
        assert_identical(results(curve, T), [np.roll(rotation, -1, -1), *rates])

    def test_named_components_mean_the_same_in_either_order(self, make, q):
        expected = make(np.roll(q, -1, -1), TIMES, quatc.xyzw)(T)
        for named in (quatc.QuaternionArray(q), [quatc.Quaternion(*row) for row in q]):
            assert np.array_equal(make(named, TIMES, quatc.xyzw)(T), expected)


@every_curve
class TestTimes:
    @pytest.mark.parametrize("kind", ["i8", "u8", "M8[ns]", "m8[ns]"])
    def test_epoch_nanoseconds_lose_nothing(self, make, kind, q):
        t = np.arange(21)
        curve, stamps = make(q, (EPOCH_NS + TIMES).astype(kind)), (EPOCH_NS + t).astype(kind)
        tick = 1 if kind in ("i8", "u8") else 1e-9
        for order, pair in enumerate(
            zip(quantities(curve), results(make(q, TIMES), t), strict=True)
        ):
            function, expected = pair
            assert_close(function(stamps) * tick**order, expected, 1e-13)
            assert_close(function(stamps[5]) * tick**order, expected[5], 1e-13)

    def test_rates_are_per_second_whatever_the_units(self, make, q):
        curve = make(q, TIMES.astype("M8[m]"))
        expected = results(make(q, TIMES * 60), 90)
        assert_alike(results(curve, np.datetime64(90_000, "ms")), expected)
        assert np.isnan(curve(np.datetime64("NaT", "m"))).all()
        for wrong in (1, 1.0, np.timedelta64(1, "m")):
            with pytest.raises(TypeError, match="t must be of the same kind"):
                curve(wrong)

    def test_outside(self, make, q):
        curve, t = make(q, TIMES), [-1, 0, 20, 21]
        for function in quantities(curve):
            with pytest.raises(ValueError, match=r"^t\[1\] = 21 is outside the range 0 to 20"):
                function([1, 21, -1])
            with pytest.raises(ValueError, match=r"^t = -0\.5 is outside"):
                function(-0.5)
            with pytest.raises(ValueError, match="outside must be one of"):
                function(1, "wrap")
            ends = function([0, 20])
            missing = np.full_like(ends, np.nan)
            held = ends if function is curve else np.zeros_like(ends)
            for outside, beyond in [("nan", missing), ("clamp", held)]:
                assert_identical([function(t, outside)], [np.insert(beyond, 1, ends, axis=0)])

    @pytest.mark.parametrize("outside", ["raise", "clamp", "extrapolate"])
    def test_a_missing_time_gives_a_missing_row(self, make, outside, q):
        for function in quantities(make(q, TIMES), "body"):
            rows = function([1, np.nan, np.inf, -np.inf, 2], outside)
            assert np.isnan(rows[1:4]).all()
            assert np.isnan(function(np.nan, outside)).all()
            assert np.array_equal(rows[[0, 4]], function([1, 2]))


@interpolants
class TestHardSamples:
    def test_of_samples_with_one_stamp_the_last_counts(self, make, q, rng):
        rows = [0, 0, 1, 2, 3, 3, 3, 4, 5, 6, 7, 8, 9, 9]
        repeated = q[rows]
        repeated[[0, 4, 5, 12]] = quatc.random(4, rng)
        expected = results(make(q, TIMES), 1.1 * T - 1, "extrapolate")
        assert_identical(results(make(repeated, TIMES[rows]), 1.1 * T - 1, "extrapolate"), expected)

    def test_one_stamp_holds_everywhere(self, make):
        rotation, *rates = results(make(about_z([2, 1]), [5, 5]), [4, 5, 6], "extrapolate")
        assert_close(rotation, about_z([1, 1, 1]))
        assert not np.any(rates)

    @pytest.mark.parametrize("row", range(10))
    @pytest.mark.parametrize("special", [np.nan, np.inf])
    def test_a_missing_sample_parts_the_curve(self, make, row, special, q):
        broken = q.copy()
        broken[row, 2] = special
        curve, t = make(broken, TIMES), T[:-1] + 0.25
        assert_close(curve(TIMES), np.where(np.arange(10)[:, None] == row, np.nan, q))
        expected = [np.full_like(array, np.nan) for array in results(curve, t)]
        for part in filter(len, [np.arange(row), np.arange(row + 1, 10)]):
            for whole, own in zip(
                expected, results(make(q[part], TIMES[part]), t, "nan"), strict=True
            ):
                np.copyto(whole, own, where=np.isfinite(own))
        assert_identical(results(curve, t), expected)


@pytest.mark.parametrize("degree", range(1, 6))
def test_a_missing_control_spoils_only_the_intervals_that_it_moves(degree, rng):
    control, knots = random_walk(rng, 20), np.arange(21 + degree)
    t = np.arange(degree, 20, 0.25)
    expected = results(quatc.BSpline(control, knots, degree), t)
    for array in expected:
        array[(t >= 9) & (t < 10 + degree)] = np.nan
    control[9, 0] = np.nan
    assert_identical(results(quatc.BSpline(control, knots, degree), t), expected)


@pytest.mark.once
class TestObjects:
    @every_curve
    @pytest.mark.parametrize("root", [quatc, quatc.xyzw], ids=["wxyz", "xyzw"])
    def test_pickles_through_its_public_name(self, make, root, q, dtype):
        curve, t = make(q.astype(dtype), TIMES.astype("M8[s]"), root), TIMES.astype("M8[s]")
        stored = pickle.dumps(curve, 0)
        assert stored.count(b"quatc") == 1
        assert f"{root.__name__}\n{make.name}\n".encode() in stored
        assert_identical(results(pickle.loads(stored), t), results(curve, t))

    @every_kernel
    def test_memory_grows_in_step_with_samples_and_queries(self, make, rng):
        def peak(count):
            q, times = random_walk(rng, count), np.arange(count)
            t = np.linspace(0, count - 1, 10 * count)
            return peak_bytes(lambda: make(q, times)(t))

        assert peak(10_000) <= 10.1 * peak(1000)

    def test_a_subclass_keeps_its_attributes(self, q):
        curve = Named(q, TIMES)
        curve.name = "wrist"
        restored = pickle.loads(pickle.dumps(curve))
        assert (type(restored), restored.name) == (Named, "wrist")

    def test_repr_gives_the_range(self, q):
        assert repr(quatc.Squad(q, TIMES)) == "<Squad of rotations (10,) from 0 to 20>"
        assert repr(quatc.BSpline(q, np.arange(14))) == "<BSpline of rotations (10,) from 3 to 10>"
        assert repr(quatc.Spline(q, [TIMES, TIMES])) == "<Spline of rotations (10,)>"


@pytest.mark.once
class TestBadInput:
    @interpolants
    @pytest.mark.parametrize(
        ("q", "times", "error", "message"),
        [
            (np.ones((0, 4)), [], ValueError, r"q must .* N ≥ 1, but has shape \(0, 4\)"),
            ([], [], ValueError, r"q must have shape \(\.\.\., N, 4\), but has shape \(0,\)"),
            (np.ones((3, 4)), [0, 1], ValueError, r"times must have shape \(\.\.\., 3\).*\(2,\)"),
            (np.ones((3, 4)), -0.1, ValueError, "times, as one step, must be finite and not neg"),
            (np.ones((2, 1, 4)), [[0]] * 3, ValueError, r"q \(2,\) and times \(3,\) do not"),
            (np.ones((3, 4)), [0, 2, 1], ValueError, r"times\[2\] is earlier"),
            (np.ones((3, 4)), [0, np.nan, 1], ValueError, r"times\[1\] is not a finite"),
            ([[[1, 0, 0, 0], [0, 0, 0, 0]]], [0, 1], ValueError, r"q\[0, 1\] is a zero"),
            (np.ones((1, 4), complex), [0], TypeError, "q is complex"),
            (np.ma.ones((1, 4)), [0], TypeError, "q is a masked array"),
            (np.ones((1, 4)), ["0"], TypeError, "times holds text"),
        ],
    )
    def test_samples(self, make, q, times, error, message):
        with pytest.raises(error, match=message):
            make(q, times)

    @pytest.mark.parametrize(
        ("changes", "error", "message"),
        [
            ({"control": np.ones((0, 4)), "knots": []}, ValueError, "N ≥ 2 for degree 1"),
            ({"control": np.ones((3, 3))}, ValueError, r"control must have shape \(\.\.\., N, 4\)"),
            ({"control": np.eye(4)[:3] * [1, 0, 1, 1]}, ValueError, r"control\[1\] is a zero"),
            ({"knots": [0, 1, 2, 3]}, ValueError, r"knots must have shape \(\.\.\., 5\).*\(4,\)"),
            ({"knots": [0, 1, 2, 4, 3]}, ValueError, r"knots\[4\] is earlier"),
            ({"knots": [0, 1, 1, 1, 2]}, ValueError, "knots 1 and 3 are equal"),
            ({"degree": 0}, ValueError, "degree must be from 1 to 5, not 0"),
            ({"degree": 6}, ValueError, "degree must be from 1 to 5, not 6"),
            ({"degree": 1.0}, TypeError, "degree must be an integer"),
        ],
    )
    def test_bspline(self, changes, error, message):
        with pytest.raises(error, match=message):
            quatc.BSpline(**{"control": np.ones((3, 4)), "knots": range(5), "degree": 1, **changes})

    def test_queries(self, q):
        curve = quatc.Spline(q, TIMES)
        for wrong in (1j, "1", None, np.ma.ones(2), np.timedelta64(1, "s")):
            with pytest.raises(TypeError, match=r"^t "):
                curve(wrong)
        with pytest.raises(ValueError, match="outside the range"):
            curve(2**70)
        with pytest.raises(TypeError, match="frame"):
            curve.angular_velocity(1)
        with pytest.raises(ValueError, match="frame must be one of"):
            curve.angular_acceleration(1, frame="gyro")
