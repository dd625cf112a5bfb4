"""Time stamps of every kind: their order, their differences, and their exact conversions.

Whole-number stamps stay whole until they have been subtracted, so epoch nanoseconds lose nothing.
"""

from __future__ import annotations

import contextlib
from typing import Any

import numpy as np

from quatc._core.driver import as_array, as_real
from quatc._core.row_names import first_row
from quatc._core.typing import AnyArray, ArrayLike, FloatArray

_INT64 = np.iinfo(np.int64)
_SECONDS_A_TICK = {"W": 604800, "D": 86400, "h": 3600, "m": 60}
_TICKS_A_SECOND = {"ms": 1e3, "us": 1e6, "ns": 1e9, "ps": 1e12, "fs": 1e15, "as": 1e18}


def as_stamps(times: ArrayLike, name: str) -> AnyArray:
    """Return times as an array of reals, or of `datetime64` or `timedelta64` in a fixed unit."""
    stamps = as_array(times, name)
    if stamps.dtype.kind not in "Mm":
        return as_real(stamps, name)
    if np.datetime_data(stamps.dtype)[0] in ("Y", "M"):
        if stamps.dtype.kind == "m":
            raise TypeError(f"{name} counts months or years, which have no fixed length")
        return stamps.astype("M8[D]")
    return stamps.astype(stamps.dtype.newbyteorder("="), copy=False)


def check_one_stamp_a_row(stamps: AnyArray, name: str, series: AnyArray, series_name: str) -> None:
    """Check that stamps of shape `(..., N)` go with a series of shape `(..., N, k)`."""
    if stamps.shape[-1:] != series.shape[-2:-1]:
        raise ValueError(
            f"{name} must have shape (..., {series.shape[-2]}), one stamp for each row of "
            f"{series_name}, but has shape {stamps.shape}"
        )


def _all(mask: AnyArray) -> bool:
    """Do what `mask.all()` does, without its microseconds of overhead."""
    return np.count_nonzero(mask) == mask.size


def check_order(stamps: AnyArray, name: str) -> None:
    """Check that stamps are finite, and never go backwards along their last axis."""
    # NaN compares false, so one pass and a look at the two ends clear good stamps.
    ends = stamps[..., :: max(stamps.shape[-1] - 1, 1)]
    if _all(stamps[..., 1:] >= stamps[..., :-1]) and _all(np.isfinite(ends)):
        return
    wrong = ~np.isfinite(stamps)
    if wrong.any():
        raise ValueError(f"{first_row(name, wrong)} is not a finite time")
    wrong[..., 1:] = stamps[..., 1:] < stamps[..., :-1]
    raise ValueError(f"{first_row(name, wrong)} is earlier than the stamp before it")


def _in_time_units(ticks: AnyArray, dtype: np.dtype[Any]) -> FloatArray:
    """Return differences of stamps of some type as float64: in seconds, if that has a unit."""
    lengths = np.asarray(ticks, np.float64)
    if dtype.kind not in "Mm":
        return lengths
    unit, multiple = np.datetime_data(dtype)
    seconds = multiple * _SECONDS_A_TICK.get(unit, 1)
    return np.asarray(lengths * seconds / _TICKS_A_SECOND.get(unit, 1))


def time_steps(stamps: AnyArray, name: str = "times") -> FloatArray:
    """Check stamps `(..., N)`, and return the `(..., N - 1)` steps between them."""
    check_order(stamps, name)
    # For whole numbers wrapping arithmetic is exact, as no step is negative.
    wide = np.promote_types(stamps.dtype, np.float64) if stamps.dtype.kind == "f" else np.uint64
    ticks = stamps.astype(wide, copy=False)
    return _in_time_units(ticks[..., 1:] - ticks[..., :-1], stamps.dtype)


def single_step(step: AnyArray, name: str = "times") -> FloatArray:
    """Check the one step that may stand for evenly spaced stamps, and return it as float64."""
    if step.dtype.kind == "M":
        raise TypeError(f"{name} is one date; pass a stamp for each row, or a timedelta64 step")
    # NaT counts as the most negative number of ticks.
    length = _in_time_units(step, step.dtype).copy()
    if not 0 <= float(length) < np.inf:
        raise ValueError(f"{name}, as one step, must be finite and not negative, but is {step}")
    return length


def in_unit(stamps: AnyArray, dtype: np.dtype[Any], name: str) -> AnyArray:
    """Return `datetime64` or `timedelta64` stamps as int64 counts of a unit at least as fine."""
    if stamps.dtype != dtype:
        # Older NumPy would wrap around silently.
        ticks_each = int(np.ones((), stamps.dtype).astype(dtype).view(np.int64))
        beyond = (np.abs(stamps.view(np.int64)) > _INT64.max // ticks_each) & ~np.isnat(stamps)
        if beyond.any():
            raise ValueError(f"{first_row(name, beyond)} does not fit in {dtype}")
    return stamps.astype(dtype, copy=False).view(np.int64)


def as_int64(stamps: AnyArray) -> AnyArray | None:
    """Return the stamps as int64, if that type holds them."""
    kind = stamps.dtype.kind
    fits = kind in "bi" or (kind == "u" and int(stamps.max(initial=0)) <= _INT64.max)
    return stamps.astype(np.int64, copy=False) if fits else None


def as_float64(stamps: AnyArray) -> AnyArray | None:
    """Return the stamps as float64, if that rounds none."""
    if stamps.dtype.kind == "f":
        fits = stamps.dtype.itemsize <= 8
    else:
        fits = int(stamps.min(initial=0)) >= -(2**53) and int(stamps.max(initial=0)) <= 2**53
    return stamps.astype(np.float64, copy=False) if fits else None


def since(stamps: AnyArray, origin: FloatArray) -> FloatArray:
    """Subtract a whole number that a float holds exactly, and only then round to float64."""
    if stamps.dtype.kind == "f":
        wide = stamps.astype(np.promote_types(stamps.dtype, np.float64))
        return np.asarray(wide - origin, np.float64)
    high, low = np.divmod(stamps.astype(np.uint64 if stamps.dtype.kind == "u" else np.int64), 2**31)
    return np.asarray((high * 2.0**31 - origin) + low)


def _divisible(stamps: AnyArray) -> AnyArray:
    """Return stamps in a type of their kind that also holds the times between them, if any does."""
    kind = stamps.dtype.kind
    if kind == "f":
        return stamps.astype(np.promote_types(stamps.dtype, np.float64))
    if kind not in "Mm":
        return stamps if (real := as_float64(stamps)) is None else real
    for unit in ("ns", "us", "ms"):
        finer = np.promote_types(stamps.dtype, f"{kind}8[{unit}]")
        with contextlib.suppress(ValueError):
            return in_unit(stamps, finer, "times").view(finer)
    return stamps


def with_midpoints(stamps: AnyArray) -> AnyArray:
    """Return ordered stamps `(..., N)` with the time halfway between each two: `(..., 2N - 1)`.

    Nanoseconds, and integers that no float holds, stay whole and are rounded down.
    """
    stamps = _divisible(stamps)
    times = np.repeat(stamps, 2, axis=-1)[..., :-1]
    if stamps.dtype.kind == "f":
        times[..., 1::2] = stamps[..., :-1] / 2 + stamps[..., 1:] / 2
    else:
        ticks = stamps.astype(np.uint64)
        halfway = ticks[..., :-1] + (ticks[..., 1:] - ticks[..., :-1]) // 2
        times[..., 1::2] = halfway.view(np.int64).astype(stamps.dtype)
    return times
