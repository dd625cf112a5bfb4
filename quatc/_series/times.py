"""The one reader of time, and the order and the differences of what it has read.

Whole-number stamps stay whole until they have been subtracted, so epoch nanoseconds lose nothing.
"""

from __future__ import annotations

import contextlib
import sys

import numpy as np

from quatc._core.row_names import first_row
from quatc._core.typing import AnyArray, FloatArray, Times
from quatc._series.quick_checks import is_surely_in_order, steps_if_surely_in_order
from quatc._series.time_containers import as_exact_array
from quatc._series.time_objects import from_objects
from quatc._series.time_units import (
    LARGEST_INT64,
    as_float64,
    in_seconds,
    in_unit,
    with_fixed_unit,
)
from quatc._series.time_zones import marked, zone_of


def as_stamps(times: Times, name: str) -> AnyArray:
    """Return times as an array of reals, or of `datetime64` or `timedelta64` in a fixed unit.

    Every stamp, step and query comes through here. Dates with a time zone become UTC, and are
    marked so: see `time_zones`. A missing time becomes NaN or NaT.
    """
    stamps = times if type(times) is np.ndarray else as_exact_array(times, name)
    kind = stamps.dtype.kind
    if kind in "fiub":
        return stamps
    if kind in "Mm":
        return with_fixed_unit(stamps, name)
    if kind == "O":
        return from_objects(stamps, name)
    if kind in "SUT":
        raise TypeError(
            f"{name} holds text; pass np.array({name}, dtype) instead, where dtype is "
            '"int64" for whole numbers, "float64" for other numbers or "datetime64[ns]" for dates'
        )
    raise TypeError(f"{name} must hold numbers, dates or durations, but has dtype {stamps.dtype}")


def check_order(stamps: AnyArray, name: str) -> None:
    """Check that stamps are finite, and never go backwards along their last axis."""
    if is_surely_in_order(stamps):
        return
    # NaN compares false, so one pass and a look at the two ends clear good stamps.
    ends = stamps[..., :: max(stamps.shape[-1] - 1, 1)]
    if not ((stamps[..., 1:] >= stamps[..., :-1]).all() and np.isfinite(ends).all()):
        wrong = ~np.isfinite(stamps)
        if wrong.any():
            raise ValueError(f"{first_row(name, wrong)} is not a finite time")
        wrong[..., 1:] = stamps[..., 1:] < stamps[..., :-1]
        raise ValueError(f"{first_row(name, wrong)} is earlier than the stamp before it")
    if stamps.dtype.kind == "f" and float(abs(ends).max(initial=0)) > sys.float_info.max / 2:
        with np.errstate(over="ignore", invalid="ignore"):
            spans = np.diff(ends.astype(np.float64))
        if not np.isfinite(spans).all():
            raise ValueError(f"{name} spans more than float64 can hold; use a larger unit of time")


def time_steps(stamps: AnyArray, name: str = "times") -> FloatArray:
    """Check stamps `(..., N)`, and return the `(..., N - 1)` steps between them as float64."""
    steps = steps_if_surely_in_order(stamps)
    if steps is None:
        check_order(stamps, name)
        # For whole numbers wrapping arithmetic is exact, as no step is negative.
        wide = np.promote_types(stamps.dtype, np.float64) if stamps.dtype.kind == "f" else np.uint64
        ticks = stamps.astype(wide, copy=False)
        steps = np.asarray(ticks[..., 1:] - ticks[..., :-1], np.float64)
    return in_seconds(steps, stamps.dtype)


def single_step(step: AnyArray, name: str = "times") -> FloatArray:
    """Check the one step that may stand for evenly spaced stamps, and return it as float64."""
    if step.dtype.kind == "M":
        raise TypeError(f"{name} is one date; pass a stamp for each row, or a timedelta64 step")
    # NaT counts as the most negative number of ticks.
    length = in_seconds(step.astype(np.float64), step.dtype)
    if not 0 <= float(length) < np.inf:
        raise ValueError(f"{name}, as one step, must be finite and not negative, but is {step}")
    return length


def even_stamps(step: AnyArray, count: int, name: str = "times") -> tuple[AnyArray, float]:
    """Return stamps from zero on, and how far short of its true value the last may be rounded."""
    length, steps = float(single_step(step, name)), count - 1
    if step.dtype.kind == "f":
        if length * steps < np.inf:
            return np.arange(count) * length, 2 * float(np.finfo(step.dtype).eps) * length * steps
    elif (ticks := int(step.astype(np.uint64))) * max(steps, 1) <= LARGEST_INT64:
        whole = np.arange(count, dtype=np.int64) * ticks
        return whole.view(step.dtype) if step.dtype.kind == "m" else whole, 0
    raise ValueError(f"{steps} steps of {name} = {step} overflow; use a larger unit of time")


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
    fine = _divisible(stamps)
    times = np.repeat(fine, 2, axis=-1)[..., :-1]
    if fine.dtype.kind == "f":
        times[..., 1::2] = fine[..., :-1] / 2 + fine[..., 1:] / 2
    else:
        ticks = fine.astype(np.uint64)
        halfway = ticks[..., :-1] + (ticks[..., 1:] - ticks[..., :-1]) // 2
        times[..., 1::2] = halfway.view(np.int64).astype(fine.dtype)
    return marked(times, zone_of(stamps))
