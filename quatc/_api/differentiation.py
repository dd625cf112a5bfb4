"""Angular velocity from a series of rotations."""

from __future__ import annotations

from typing import get_args

import numpy as np

from quatc._core.driver import as_rows, choice
from quatc._core.loader import operations
from quatc._core.typing import AnyArray, ArrayLike, FloatArray, Frame
from quatc._series.timed_rows import Recording, record

from . import SCALAR_LAST
from .tangent import minus

_FRAMES = get_args(Frame)
__all__ = ["differentiate"]

_ops = operations("kinematics", SCALAR_LAST)


def differentiate(
    q: ArrayLike, times: ArrayLike, *, frame: Frame, out: FloatArray | None = None
) -> FloatArray:
    """Return the angular velocity `(..., N, 3)` at each sample of a series `(..., N, 4)`.

    It is accurate to second order, at the ends and on uneven stamps too, and blind to the signs
    of the samples. Neighbours must be less than a half turn apart.

    Parameters
    ----------
    q
        The rotations. A non-finite row gives NaN, and the others are differentiated as if it
        were not there. Two samples give their mean rate, and one alone gives zero.
    times
        Stamps `(..., N)` that never go backwards, or the one step between all samples. Of
        samples with one stamp the last counts. Rates are per second for `datetime64` and
        `timedelta64`, else per unit of `times`.
    frame
        `"body"` for what a gyro would measure, or `"world"`.

    Examples
    --------
    >>> times = np.array([0, 0.1, 0.5])
    >>> q = quatc.from_axis_angle([0, 0, 1], times + times**2)
    >>> quatc.differentiate(q, times, frame="body")[:, 2]
    array([1. , 1.2, 2. ])
    """
    choice("frame", frame, _FRAMES)
    series = as_rows(q, "q", (4,), SCALAR_LAST, series=True)
    complete = not np.count_nonzero(_ops.nan_if_any_rotation_missing(series))
    recording = record(series, "q", times)
    rates = recording.result(3, out)
    if rates.size == 0:
        return rates
    if complete and recording.steps.all():
        return _rates(recording.rows, recording.steps, frame, rates)
    rates[...] = _rates_around_gaps(recording, frame)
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


def _rates_around_gaps(recording: Recording, frame: Frame) -> FloatArray:
    """Differentiate the samples that count: those that are finite, and last with their stamp."""
    series, _, steps = recording.bridged()
    counts = np.ones(series.shape[:-1], bool)
    counts[..., :-1] = steps > 0
    totals = counts.sum(axis=-1)
    rates = recording.result(3, None)
    # Series with equally many such samples make one regular batch.
    for total in np.unique(totals):
        group = totals == total
        kept = counts[group]
        size = len(kept)
        regular = _rates(
            series[group][kept].reshape(size, total, 4),
            steps[group][kept[:, :-1]].reshape(size, total - 1),
            frame,
            np.empty((size, total, 3), rates.dtype),
        )
        next_kept = kept.cumsum(axis=1) - kept
        rates[group] = np.take_along_axis(regular, next_kept[..., np.newaxis], axis=1)
    rates[~recording.finite()] = np.nan
    return rates
