"""Times that are Python objects, such as a `datetime` or a pandas `Timestamp`, as exact arrays.

No other library is imported: its objects are known by their attributes.
"""

from __future__ import annotations

import contextlib
import datetime
import functools
import math
import numbers
from typing import Any

import numpy as np

from quatc._core.driver import name_row
from quatc._core.typing import AnyArray
from quatc._series.time_units import in_unit, with_fixed_unit
from quatc._series.time_zones import NAIVE, ZONED, marked

_NUMBER, _DURATION = "a number", "a duration"
_NAIVE, _ZONED = "a date without a time zone", "a date with a time zone"
_ROS_FIELDS = (("sec", "nanosec"), ("secs", "nsecs"))
_EPOCH = datetime.datetime(1970, 1, 1)
_MICROSECOND = datetime.timedelta(microseconds=1)


def from_objects(objects: AnyArray, name: str) -> AnyArray:
    """Return an array of objects as numbers, `datetime64` or `timedelta64`."""
    try:
        read = [_read(item, name) for item in objects.flat]
        values = [value for _, value in read]
        first_of_kind = {read[i][0]: i for i in reversed(range(len(read))) if read[i][0]}
        if len(first_of_kind) > 1:
            raise _mixture_error(first_of_kind, name, objects.shape)
        if _NUMBER in first_of_kind or not first_of_kind:
            return _exact_numbers(values).reshape(objects.shape)
    except OverflowError:
        raise ValueError(f"{name} holds a time too large for NumPy's types") from None
    stamps = _in_finest_unit(values, name, objects.shape)
    if _DURATION in first_of_kind:
        return stamps
    return marked(stamps, ZONED if _ZONED in first_of_kind else NAIVE)


def _read(item: Any, name: str) -> tuple[str | None, Any]:
    """Return the kind of a time and its value, or twice None if it is missing."""
    if isinstance(item, (np.datetime64, np.timedelta64)):
        kind = _NAIVE if isinstance(item, np.datetime64) else _DURATION
    elif isinstance(item, datetime.date):
        kind, item = _read_date(item)
    elif hasattr(item, "to_timedelta64"):
        kind, item = _DURATION, item.to_timedelta64()
    elif isinstance(item, datetime.timedelta):
        kind, item = _DURATION, np.timedelta64(item // _MICROSECOND, "us")
    elif isinstance(item, (numbers.Integral, np.bool_)):
        return _NUMBER, int(item)
    elif isinstance(item, numbers.Real) or hasattr(item, "as_integer_ratio"):
        kind = _NUMBER
    elif type(item).__name__ == "NAType":
        return None, None
    elif hasattr(item, "as_py"):  # a scalar of Arrow
        return _read(item.as_py(), name) if item.is_valid else (None, None)
    else:
        kind, item = _DURATION, np.timedelta64(_nanoseconds(item, name), "ns")
    return (kind, item) if item == item else (None, None)


def _nanoseconds(item: Any, name: str) -> int:
    """Return a ROS stamp as the time since its clock began, or the length of a pandas offset."""
    for seconds, nanoseconds in _ROS_FIELDS:
        if hasattr(item, seconds) and hasattr(item, nanoseconds):
            return int(getattr(item, seconds)) * 10**9 + int(getattr(item, nanoseconds))
    # An offset with no fixed length, such as a month, raises a `ValueError`.
    with contextlib.suppress(AttributeError, ValueError):
        return int(item.nanos)
    raise TypeError(
        f"{name} must hold numbers, dates or durations, but holds {type(item).__name__}"
    )


def _read_date(date: Any) -> tuple[str, np.datetime64]:
    """Return the kind of a date and its value, which is in UTC if it has a time zone."""
    if hasattr(date, "to_datetime64"):
        return _NAIVE if date.tzinfo is None else _ZONED, date.to_datetime64()
    if not isinstance(date, datetime.datetime):
        return _NAIVE, np.datetime64(date, "D")
    if (offset := date.utcoffset()) is None:
        return _NAIVE, np.datetime64(date, "us")
    since_epoch = date.replace(tzinfo=None) - _EPOCH - offset
    return _ZONED, np.datetime64(since_epoch // _MICROSECOND, "us")


def _mixture_error(first_of_kind: dict[Any, int], name: str, shape: tuple[int, ...]) -> TypeError:
    described = [
        f"{name_row(name, tuple(map(int, np.unravel_index(index, shape))))} is {kind}"
        for kind, index in sorted(first_of_kind.items(), key=lambda pair: pair[1])
    ]
    return TypeError(f"{name} must hold times of one kind, but {' and '.join(described)}")


def _exact_numbers(values: list[Any]) -> AnyArray:
    """Return numbers as integers if they are, else as float64, or wider if that would round."""
    if values and all(type(value) is int for value in values):
        for whole in (np.iinfo(np.int64), np.iinfo(np.uint64)):
            if whole.min <= min(values) and max(values) <= whole.max:
                return np.array(values, whole.dtype)
    rounded = [math.nan if value is None else float(value) for value in values]
    errors = [_rounding_error(*pair) for pair in zip(values, rounded, strict=True)]
    return np.array(rounded, np.longdouble) + errors if any(errors) else np.array(rounded)


def _rounding_error(value: Any, rounded: float) -> float:
    if isinstance(value, float) or not hasattr(value, "as_integer_ratio") or math.isinf(rounded):
        return 0
    (a, b), (c, d) = value.as_integer_ratio(), rounded.as_integer_ratio()
    return float((a * d - c * b) / (b * d))


def _in_finest_unit(values: list[Any], name: str, shape: tuple[int, ...]) -> AnyArray:
    """Return `datetime64` or `timedelta64` scalars as one array, with NaT for None."""
    places: dict[np.dtype[Any], list[int]] = {}
    for place, value in enumerate(values):
        if value is not None:
            places.setdefault(value.dtype, []).append(place)
    # One array for each unit, with NaT where the others have their values.
    parts = []
    for dtype, own in places.items():
        part = np.full(len(values), "NaT", dtype)
        part[own] = np.array([values[place] for place in own], dtype)
        parts.append(with_fixed_unit(part.reshape(shape), name))
    finest = functools.reduce(np.promote_types, [part.dtype for part in parts])
    # NaT is the lowest count.
    ticks = np.max([in_unit(part, finest, name) for part in parts], axis=0)
    return np.asarray(ticks).view(finest)
