"""Angular velocity from a series of rotations."""

from __future__ import annotations

from typing import get_args

import numpy as np

from quatc._core.driver import as_rows, choice
from quatc._core.loader import operations
from quatc._core.results import copy_into, picked
from quatc._core.typing import AnyArray, ArrayLike, FloatArray, Frame, Times
from quatc._series.timed_rows import (
    TimedRows,
    finite_rows,
    rotations_are_finite,
    rows_at,
    timed_rows,
)

from . import SCALAR_LAST
from .tangent import minus

_FRAMES = get_args(Frame)
__all__ = ["differentiate"]

_ops = operations("kinematics", SCALAR_LAST)


def differentiate(
    q: ArrayLike, times: Times, *, frame: Frame, out: FloatArray | None = None
) -> FloatArray:
    """Return the angular velocity at each sample of a series of rotations.

    It is accurate to second order, at the ends and on uneven stamps too, and blind to the signs
    of the samples. Neighbours must be less than a half turn apart.

    Parameters
    ----------
    q : array_like, shape (..., N, 4)
        The rotations. A non-finite row gives NaN, and the others are differentiated as if it
        were not there. Two samples give their mean rate, and one alone gives zero.
    times : array_like, shape (..., N) or ()
        Numbers, dates or durations that do not go backwards, or the one step between all
        samples. Of samples with one stamp the last counts.
    frame : {"body", "world"}
        The axes of the result: the moving ones, as for a gyro, or the fixed ones.
    out : ndarray, shape (..., N, 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., N, 3)
        Per second if `times` holds dates or durations, and else per unit of `times`.

    Examples
    --------
    >>> times = np.array([0, 0.1, 0.5])
    >>> q = quatc.from_axis_angle([0, 0, 1], times + times**2)
    >>> quatc.differentiate(q, times, frame="body")[:, 2]
    array([1. , 1.2, 2. ])
    """
    choice("frame", frame, _FRAMES)
    series = as_rows(q, "q", (4,), SCALAR_LAST, series=True)
    complete = rotations_are_finite(series, "q")
    timed = timed_rows(series, "q", times)
    rates = timed.result(3, out)
    if rates.size == 0:
        return rates
    if complete and timed.steps.all():
        return _rates(timed.rows, timed.steps, frame, rates)
    copy_into(rates, _rates_of_samples_that_count(timed, frame))
    return rates


def _rates(series: AnyArray, steps: FloatArray, frame: Frame, out: FloatArray) -> FloatArray:
    """Differentiate finite series with distinct stamps. All is read before `out` is written."""
    count = series.shape[-2]
    if count == 1:
        out[...] = 0
        return out
    turns = minus(series[..., 1:, :], series[..., :-1, :], frame)
    steps = steps.astype(out.dtype, copy=False)
    _ops.rate_between(
        turns[..., :-1, :], turns[..., 1:, :], steps[..., :-1], steps[..., 1:], out[..., 1:-1, :]
    )
    with np.errstate(over="ignore", invalid="ignore"):
        for end, inner in (0, 1), (-1, -2):
            mean = turns[..., end, :] / steps[..., end, np.newaxis]
            # Along a parabola, a step's mean rate lies halfway between those at its ends.
            out[..., end, :] = mean + (mean - out[..., inner, :]) if count > 2 else mean
    return out


def _rates_of_samples_that_count(timed: TimedRows, frame: Frame) -> FloatArray:
    """Differentiate the samples that count: those that are finite, and last with their stamp."""
    bridged = timed.bridged()
    *batch, count, _ = bridged.rows.shape
    series = bridged.rows.reshape(-1, count, 4)
    steps = bridged.steps.reshape(len(series), count - 1)
    counts = np.ones(series.shape[:-1], bool)
    counts[:, :-1] = steps > 0
    totals = counts.sum(axis=-1)
    # The rates of the samples that count, at the front of each series.
    packed = timed.result(3, None).reshape(-1, count, 3)
    # Series with equally many such samples make one regular batch.
    for total in np.unique(totals):
        members = np.flatnonzero(totals == total)
        group, kept = members[:, np.newaxis], counts[members].nonzero()[1].reshape(-1, total)
        regular = np.empty((*kept.shape, 3), packed.dtype)
        _rates(picked(series, group, kept), steps[group, kept[:, :-1]], frame, regular)
        packed[members, :total] = regular
    rates = rows_at(packed, counts.cumsum(axis=1) - counts, 1).reshape(*batch, count, 3)
    rates[~finite_rows(timed.rows)] = np.nan
    return rates
