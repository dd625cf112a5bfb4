"""The rows of a series with their times, and what becomes of rows that are missing."""

from __future__ import annotations

from typing import Any, get_args

import numpy as np

from quatc._core.driver import checked_out, choice
from quatc._core.loader import operations
from quatc._core.results import all_float32, broadcast_leading, picked
from quatc._core.row_names import first_row
from quatc._core.typing import AnyArray, FloatArray, IndexArray, SeriesNanPolicy, Times
from quatc._series.quick_checks import is_surely_finite
from quatc._series.timeline import Timeline
from quatc._series.times import as_stamps, check_order, even_stamps, single_step, time_steps

_NAN_POLICIES = get_args(SeriesNanPolicy)

_ops = operations("kinematics")


class Samples:
    """Series `(..., N, k)` to interpolate, with stamps `(..., N)` that are in order.

    A time within `slack` after the last stamp counts as that stamp.
    """

    __slots__ = ("rows", "slack", "stamps")

    def __init__(self, rows: AnyArray, stamps: AnyArray, slack: float = 0) -> None:
        self.rows, self.stamps, self.slack = rows, stamps, slack

    def batch(self) -> tuple[int, ...]:
        """Return the shape to which the leading axes of the rows and the stamps broadcast."""
        own = self.rows.shape[:-2]
        return np.broadcast_shapes(own, self.stamps.shape[:-1]) if self.stamps.ndim > 1 else own

    def timeline(self, *, last_looks_back: bool = False) -> Timeline:
        """Return the stamps, ready to be searched."""
        batch = self.batch()
        return Timeline(self.stamps, batch, last_looks_back=last_looks_back, slack=self.slack)


def timed_samples(
    rows: AnyArray, name: str, times: Times, nan_policy: SeriesNanPolicy = "propagate"
) -> Samples:
    """Check series and their `times`, which may be the one step from a first stamp of zero."""
    choice("nan_policy", nan_policy, _NAN_POLICIES)
    stamps, slack = as_stamps(times, "times"), 0.0
    if not rows.shape[-2]:
        raise ValueError(
            f"{name} must have shape (..., N, {rows.shape[-1]}) with N ≥ 1, "
            f"but has shape {rows.shape}"
        )
    if stamps.ndim:
        _check_one_stamp_a_row(stamps, rows, name)
        if stamps.ndim > 1:
            broadcast_leading(**{name: rows.shape[:-2], "times": stamps.shape[:-1]})
        check_order(stamps, "times")
    else:
        stamps, slack = even_stamps(stamps, rows.shape[-2])
    if nan_policy == "propagate" or (finite := finite_rows(rows)).all():
        return Samples(rows, stamps, slack)
    if nan_policy == "raise":
        raise missing_row_error(name, finite)
    source = _last_finite(finite)
    # A series with no finite row keeps its stamps, to be NaN from end to end.
    source = np.where(finite.any(axis=-1, keepdims=True), source, np.arange(rows.shape[-2]))
    return Samples(rows_at(rows, source, 1), _stamps_at(stamps, source), slack)


class TimedRows:
    """Series `(..., N, k)`, their stamps `(..., N)` or one step, and each step `(..., N - 1)`."""

    __slots__ = ("rows", "stamps", "steps")

    def __init__(self, rows: AnyArray, stamps: AnyArray, steps: FloatArray) -> None:
        self.rows, self.stamps, self.steps = rows, stamps, steps

    def result(self, width: int, out: FloatArray | None, *others: AnyArray) -> FloatArray:
        """Return `out` or a new array, with a row for each of ours; float32 if all inputs are."""
        rows = self.rows
        shape = (*rows.shape[:-1], width)
        dtype = np.float32 if rows.itemsize == 4 and all_float32(rows, *others) else np.float64
        return np.empty(shape, dtype) if out is None else checked_out(out, shape, dtype)

    def bridged(self) -> TimedRows:
        """Replace each non-finite row, and its stamp, by a repeat of the last finite one.

        Before the first finite row, that is repeated. A series with none repeats its own first.
        """
        source = _last_finite(finite_rows(self.rows))
        rows = rows_at(self.rows, source, 1)
        if self.stamps.ndim == 0:
            return TimedRows(rows, self.stamps, np.diff(source) * single_step(self.stamps))
        stamps = _stamps_at(self.stamps, source)
        return TimedRows(rows, stamps, time_steps(stamps))


def timed_rows(rows: AnyArray, name: str, times: Times, **others: tuple[int, ...]) -> TimedRows:
    """Check the times of some series, and broadcast the rows over them and other leading axes."""
    stamps = as_stamps(times, "times")
    if stamps.ndim:
        _check_one_stamp_a_row(stamps, rows, name)
        steps = time_steps(stamps)
    else:
        # As `np.broadcast_to` would make it, in a tenth of the time.
        steps = np.ndarray(max(rows.shape[-2] - 1, 0), np.float64, single_step(stamps), 0, (0,))
    if stamps.ndim > 1 or any(others.values()):
        leading = {**others, name: rows.shape[:-2], "times": stamps.shape[:-1]}
        rows = np.broadcast_to(rows, broadcast_leading(**leading) + rows.shape[-2:])
    return TimedRows(rows, stamps, steps)


def _check_one_stamp_a_row(stamps: AnyArray, rows: AnyArray, name: str) -> None:
    if stamps.shape[-1] != rows.shape[-2]:
        raise ValueError(
            f"times must have shape (..., {rows.shape[-2]}), one stamp for each row of "
            f"{name}, but has shape {stamps.shape}"
        )


def rotations_are_finite(q: AnyArray, name: str = "q") -> bool:
    """Return whether all quaternions `(..., N, 4)` are finite, having checked that none is zero."""
    if is_surely_finite(q, True):
        return True
    try:
        return not np.count_nonzero(_ops.nan_if_any_rotation_missing(q))
    except ValueError as error:
        raise ValueError(name + str(error).removeprefix("q")) from None


def finite_rows(rows: AnyArray) -> AnyArray:
    """Return which rows are finite. Column by column is several times faster than `all`."""
    finite = np.isfinite(rows[..., 0])
    for column in range(1, rows.shape[-1]):
        finite &= np.isfinite(rows[..., column])
    return np.asarray(finite)


def missing_row_error(name: str, finite: AnyArray) -> ValueError:
    """Return the error of `nan_policy="raise"`."""
    row = first_row(name, ~finite)
    return ValueError(f'{row} is not finite; pass nan_policy="omit" to skip such rows')


def _last_finite(finite: AnyArray) -> IndexArray:
    """Return for each row the last finite one up to it, or failing that the first finite one."""
    first = finite.argmax(axis=-1)[..., np.newaxis]
    own_or_first = np.where(finite, np.arange(finite.shape[-1]), first)
    return np.asarray(np.maximum.accumulate(own_or_first, axis=-1))


def rows_at(rows: AnyArray, index: Any, own_axes: int) -> AnyArray:
    """Pick rows from each series. All but the last `own_axes` of `index` broadcast with series."""
    if rows.ndim == 2:
        return picked(rows, index)
    series = np.indices(rows.shape[:-2] + (1,) * own_axes, sparse=True)[: rows.ndim - 2]
    return picked(rows, *series, index)


def _stamps_at(stamps: AnyArray, index: IndexArray) -> AnyArray:
    return rows_at(stamps[..., np.newaxis], index, 1)[..., 0]
