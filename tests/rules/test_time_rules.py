"""Every form of time, on every public function that takes one. The functions are found by name.

The expected values are those for plain floats that start near zero, which lose no digits.
"""

import collections
import datetime
import decimal
import inspect
import pickle
from dataclasses import dataclass
from types import SimpleNamespace

import numpy as np
import pytest
from support import assert_close
from support.containers import generator, object_array
from support.curves import quantities, random_walk

import quatc
from tools.public_api import OWN_MODULES, members

pytestmark = pytest.mark.once

COUNT = 6
# In ticks, whose length each form of time chooses.
TIMES = {
    "times": np.array([0, 10, 20, 35, 45, 60]),
    "knots": np.array([0, 0, 0, 0, 20, 35, 60, 60, 60, 60]),
    "new_times": np.array([60, 0, 13, 41]),
    "point_times": np.array([60, 0, 13, 41]),
    "reference_time": np.array(27),
    "t": np.array([60, 0, 13, 41]),
}
QUERIES = ["new_times", "point_times", "t"]
_rng = np.random.default_rng(0)
_rotations = random_walk(_rng, COUNT)
_poses = np.hstack([_rng.normal(size=(COUNT, 3)), _rotations])
OTHERS = {
    **dict.fromkeys(["q", "control"], _rotations),
    **dict.fromkeys(["a", "poses"], _poses),
    "q0": _rotations[0],
    "omega": _rng.normal(size=(COUNT, 3)) / 30,
    "points": _rng.normal(size=(4, 3)),
    "frame": "body",
}


@dataclass(frozen=True)
class Job:
    name: str
    function: object

    @property
    def required(self):
        parameters = inspect.signature(self.function).parameters.values()
        return [p.name for p in parameters if p.default is p.empty and p.kind < p.VAR_KEYWORD]

    @property
    def time_names(self):
        """A curve is also asked for its values."""
        is_curve = isinstance(self.function, type)
        return [name for name in self.required if name in TIMES] + ["t"] * is_curve

    def __call__(self, convert, tick=1, **given):
        """Return the results, with rates per tick. `tick` is in the unit that rates are per."""
        values = OTHERS | {"omega": OTHERS["omega"] / tick}
        values |= {name: convert(TIMES[name]) for name in self.time_names} | given
        result = self.function(**{name: values[name] for name in self.required})
        if not isinstance(self.function, type):
            return [np.asarray(result) * (tick if self.name.endswith("differentiate") else 1)]
        rates = quantities(pickle.loads(pickle.dumps(result)))
        return [
            rate(given["t"] if "t" in given else convert(TIMES["t"])) * tick**order
            for order, rate in enumerate(rates)
        ]


def takes_time(function):
    try:
        names = inspect.signature(function).parameters
    except (TypeError, ValueError):
        return False
    return any("time" in name or name == "knots" for name in names)


PUBLIC = members(OWN_MODULES) | {
    f"QuaternionArray.{name}": getattr(quatc.QuaternionArray(_rotations), name)
    for name in dir(quatc.QuaternionArray)
    if not name.startswith("_")
}
JOBS = [Job(name, function) for name, function in PUBLIC.items() if takes_time(function)]
EPOCH_NS = 1_700_000_000_123_456_789
# Clocks in central Europe went back an hour 30 ms after this.
START = datetime.datetime(2024, 10, 27, 0, 59, 59, 970_000)
UTC, EAST = datetime.timezone.utc, datetime.timezone(datetime.timedelta(hours=5, minutes=30))


def jobs_with(*names):
    chosen = [job for job in JOBS if not names or set(names) & set(job.time_names)]
    return pytest.mark.parametrize("job", chosen, ids=lambda job: job.name)


def pd():
    return pytest.importorskip("pandas")


def each(make, container=list):
    """Make one object for each tick, and one alone for a single time."""
    return lambda ticks: container(map(make, ticks.tolist())) if ticks.ndim else make(int(ticks))


def objects(items):
    return object_array(list(items))


def whole(tick):
    return EPOCH_NS + 1001 * tick


def duration(tick):
    return datetime.timedelta(microseconds=1001 * tick)


def naive(tick):
    return START + duration(tick)


def zoned(tick):
    return naive(tick).replace(tzinfo=UTC).astimezone(EAST if tick % 2 else UTC)


def timestamp(tick, zone=None):
    return pd().Timestamp(whole(tick), tz=zone)


def in_berlin(tick):
    return pd().Timestamp(naive(tick), tz="UTC").tz_convert("Europe/Berlin")


def in_either_unit(tick):
    return np.timedelta64(1001 * tick, "us") if tick % 2 else np.timedelta64(1_001_000 * tick, "ns")


def index(items):
    return pd().Index(list(items))


def series(dtype=None):
    return lambda items: pd().Series(list(items), dtype=dtype)


def polars(items):
    return pytest.importorskip("polars").Series(list(items))


def arrow(items):
    return pytest.importorskip("pyarrow").array(list(items))


def ros_stamp(tick):
    return SimpleNamespace(**dict(zip(["sec", "nanosec"], divmod(whole(tick), 10**9), strict=True)))


def in_utc(tick):
    return naive(tick).replace(tzinfo=UTC)


# Each with the length of a tick, in the unit that rates are per.
FORMS = {
    "integers": (each(whole), 1001),
    "integers as objects": (each(whole, objects), 1001),
    "integers in a deque": (each(whole, collections.deque), 1001),
    "integers past int64": (each(lambda tick: 2**63 - 30 + tick, objects), 1),
    "nullable integers": (each(whole, series("Int64")), 1001),
    "date": (each(lambda tick: START.date() + datetime.timedelta(tick)), 86400),
    "datetime": (each(naive), 1001e-6),
    "datetime in two zones": (each(zoned, tuple), 1001e-6),
    "timedelta": (each(duration), 1001e-6),
    "datetime64 as objects": (
        each(lambda tick: np.datetime64(whole(tick), "ns"), objects),
        1001e-9,
    ),
    "timedelta64 as objects": (each(in_either_unit, objects), 1001e-6),
    "Timestamp": (each(timestamp), 1001e-9),
    "Timestamp in a zone": (each(lambda tick: timestamp(tick, EAST)), 1001e-9),
    "Timedelta": (each(lambda tick: pd().Timedelta(whole(tick))), 1001e-9),
    "DatetimeIndex": (each(timestamp, index), 1001e-9),
    "DatetimeIndex in a zone": (each(lambda tick: timestamp(tick, EAST), index), 1001e-9),
    "Series across a change of clocks": (each(in_berlin, series()), 1001e-6),
    "TimedeltaIndex": (each(duration, index), 1001e-6),
    "ROS stamps from a generator": (each(ros_stamp, generator), 1001e-9),
    "polars integers": (each(whole, polars), 1001),
    "polars in a zone": (each(in_utc, polars), 1001e-6),
    "Arrow integers": (each(whole, arrow), 1001),
    "Arrow in a zone": (each(in_utc, arrow), 1001e-6),
    "Arrow scalars": (each(in_utc, lambda items: list(arrow(items))), 1001e-6),
}
needs_long_double = pytest.mark.skipif(
    np.finfo(np.longdouble).nmant < 63, reason="no float here holds a 64-bit integer"
)


def plain(ticks):
    return ticks.astype(float)


def assert_all_close(actual, expected, tolerance=1e-12):
    for got, wanted in zip(actual, expected, strict=True):
        assert_close(got, wanted, tolerance)


def test_the_search_finds_the_known_functions():
    found = {job.name.rpartition(".")[2] for job in JOBS}
    assert found >= {"resample", "integrate", "differentiate", "Squad", "Spline", "BSpline"}


@jobs_with()
@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_what_plain_floats_do(job, form):
    assert_all_close(job(*FORMS[form]), job(plain))


@jobs_with()
@needs_long_double
def test_decimal_seconds_keep_their_nanoseconds(job):
    decimals = each(lambda tick: decimal.Decimal(EPOCH_NS + 1_000_001 * tick) / 10**9)
    assert_all_close(job(decimals, 1.000001e-3), job(plain), 1e-7)


@jobs_with("times")
@pytest.mark.parametrize(
    ("make", "tick"),
    [
        (lambda tick: tick / 8, 1 / 8),
        (int, 1),
        (np.uint8, 1),
        (duration, 1001e-6),
        (lambda tick: np.timedelta64(tick, "ms"), 1e-3),
        (lambda tick: pd().Timedelta(1001 * tick), 1001e-9),
        (lambda tick: pd().offsets.Milli(tick), 1e-3),
    ],
    ids=["float", "int", "uint8", "timedelta", "timedelta64", "Timedelta", "freq"],
)
def test_one_step_is_even_stamps_from_zero(job, make, tick):
    expected = job(plain, times=12.0 * np.arange(COUNT))
    assert_all_close(job(each(make), tick, times=make(12)), expected)


@jobs_with(*QUERIES)
class TestQueries:
    @staticmethod
    def name(job):
        return next(name for name in job.time_names if name in QUERIES)

    def test_a_float_that_is_the_rounding_of_an_end_is_that_end(self, job):
        # Floats are 256 apart here, so these round both outwards and inwards.
        for offset in (0, 128):
            convert = each(lambda tick, offset=offset: whole(tick) + offset)
            ends = TIMES["times"][[0, -1, 0, -1]]
            actual = job(convert, 1001, **{self.name(job): np.array(convert(ends), float)})
            assert_all_close(actual, job(plain, **{self.name(job): plain(ends)}))

    @pytest.mark.parametrize(
        ("form", "missing"),
        [
            pytest.param("integers", lambda: np.nan, marks=needs_long_double),
            pytest.param("nullable integers", lambda: pd().NA, marks=needs_long_double),
            ("datetime in two zones", lambda: pd().NaT),
            ("DatetimeIndex in a zone", lambda: pd().NaT),
            ("timedelta", lambda: np.nan),
        ],
    )
    def test_a_missing_time_costs_the_others_no_digit(self, job, form, missing):
        (convert, tick), name = FORMS[form], self.name(job)
        good = convert(TIMES[name])
        queries = [missing(), *list(good)[1:]]
        if hasattr(good, "dtype"):
            queries = type(good)(queries, dtype=good.dtype)
        expected = job(plain, **{name: [np.nan, *TIMES[name][1:]]})
        assert np.isnan(expected[0][0]).all()
        assert_all_close(job(convert, tick, **{name: queries}), expected)

    @needs_long_double
    @pytest.mark.parametrize("column", [polars, arrow])
    def test_nor_does_a_null(self, job, column):
        name = self.name(job)
        queries = column([None, *each(whole)(TIMES[name][1:])])
        expected = job(plain, **{name: [np.nan, *TIMES[name][1:]]})
        assert_all_close(job(each(whole), 1001, **{name: queries}), expected)

    @pytest.mark.parametrize("column", [polars, arrow])
    def test_a_zoned_column_goes_with_its_own_datetime64_but_no_local_time(self, job, column):
        name, convert = self.name(job), each(in_utc, column)
        own = np.asarray(convert(TIMES[name]))
        assert_all_close(job(convert, 1001e-6, **{name: own}), job(plain))
        for local in (each(naive), each(naive, column)):
            with pytest.raises(TypeError, match="give both a zone"):
                job(convert, **{name: local(TIMES[name])})

    def test_zones_and_types_need_not_match(self, job):
        name = self.name(job)
        actual = job(each(in_berlin, index), 1001e-6, **{name: each(zoned)(TIMES[name])})
        assert_all_close(actual, job(plain))

    @pytest.mark.parametrize(
        "other", [naive, lambda tick: np.datetime64(naive(tick)), duration, int]
    )
    def test_queries_of_another_kind_are_refused(self, job, other):
        name = self.name(job)
        for ours, theirs in [(zoned, other), (other, zoned)]:
            with pytest.raises(TypeError, match=rf"^{name} must be of the same kind.*time zone"):
                job(each(ours), **{name: each(theirs)(TIMES[name])})


@jobs_with()
class TestBadTimes:
    @pytest.mark.parametrize(
        ("first", "rest"), [(naive, zoned), (duration, naive), (int, duration)]
    )
    def test_a_mixture_is_refused(self, job, first, rest):
        for name in (name for name in job.time_names if TIMES[name].ndim):
            mixture = [first(0), *each(rest)(TIMES[name])[1:]]
            with pytest.raises(TypeError, match=rf"one kind, but {name}\[0\] is .* {name}\[1\] is"):
                job(each(rest), **{name: mixture})

    def test_stamps_too_far_apart_to_subtract_are_refused(self, job):
        with pytest.raises(ValueError, match="spans more than float64 can hold; use a larger unit"):
            job(lambda ticks: (ticks / 30 - 1) * 1e308)

    @pytest.mark.parametrize(
        ("form", "dtype"), [("integers", "int64"), ("datetime", "datetime64[ns]")]
    )
    def test_the_advice_on_text_loses_nothing(self, job, form, dtype):
        convert, tick = FORMS[form]

        def text(ticks):
            return np.array(convert(ticks), object).astype(str)

        with pytest.raises(TypeError, match=r"holds text; pass np\.array") as error:
            job(text)
        assert f'"{dtype}"' in str(error.value)
        assert_all_close(job(lambda ticks: np.array(text(ticks), dtype), tick), job(plain))

    def test_the_advice_on_a_mask_loses_nothing(self, job):
        name = job.time_names[0]
        masked = np.ma.masked_equal(np.append(whole(TIMES[name]), -1), -1)
        with pytest.raises(TypeError, match=rf"pass {name}\.compressed\(\)"):
            job(whole, **{name: masked})
        assert_all_close(job(whole, 1001, **{name: masked.compressed()}), job(plain))
        with pytest.raises(TypeError, match=rf"pass {name}\[0\]\[0\]\.compressed\(\)"):
            job(whole, **{name: [collections.deque([masked])]})


class TestSeveralSeriesOfStamps:
    @staticmethod
    def rates(*stamps):
        return quatc.differentiate(_rotations, list(stamps), frame="body")

    def test_each_may_have_its_own_type(self):
        dates = whole(TIMES["times"]).astype("M8[ns]")
        actual = self.rates(dates, each(naive, objects)(TIMES["times"])) * [
            [[1001e-9]],
            [[1001e-6]],
        ]
        assert_close(actual, self.rates(TIMES["times"], TIMES["times"]), 1e-12)

    def test_all_or_none_must_have_a_zone(self):
        with pytest.raises(TypeError, match="only some have a time zone"):
            self.rates(each(naive)(TIMES["times"]), each(zoned)(TIMES["times"]))


def test_a_date_that_the_finest_unit_cannot_hold_is_refused():
    stamps = [np.datetime64("2500-01-01"), np.datetime64("2200-01-01", "ns")]
    with pytest.raises(ValueError, match=r"times\[0\] does not fit"):
        quatc.differentiate(_rotations[:2], stamps, frame="body")
