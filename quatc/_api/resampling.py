"""A series of rotations at other times."""

from __future__ import annotations

from quatc._core.driver import as_rows
from quatc._core.loader import operations
from quatc._core.typing import ArrayLike, FloatArray, Outside, SeriesNanPolicy, Times
from quatc._series.resampling import resampled
from quatc._series.timed_rows import rotations_are_finite, timed_samples

from . import SCALAR_LAST

__all__ = ["resample"]

_ops = operations("interpolation", SCALAR_LAST)


def resample(
    q: ArrayLike,
    times: Times,
    new_times: Times,
    outside: Outside = "raise",
    *,
    nan_policy: SeriesNanPolicy = "propagate",
    out: FloatArray | None = None,
) -> FloatArray:
    """Return a series of rotations at other times, by `slerp` between its samples.

    Parameters
    ----------
    q : array_like, shape (..., N, 4)
        The samples, of any sign and norm.
    times : array_like, shape (..., N) or ()
        Numbers, dates or durations that do not go backwards, or the one step between samples
        that start at zero. Of samples with one stamp the last counts.
    new_times : array_like, shape (M,), or any other
        In any order. If `times` has leading axes, those of `new_times` broadcast with them.
    outside : {"raise", "nan", "clamp", "extrapolate"}
        What a time beyond the ends gets: a `ValueError`, NaN, the nearest end, or the turn
        carried on at the rate of the nearest interval.
    nan_policy : {"propagate", "omit", "raise"}
        What a non-finite sample does: it makes the intervals on both sides NaN, it is left out
        with its stamp so that its neighbours are joined, or it raises a `ValueError`.
    out : ndarray, shape (..., M, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., M, 4)
        Unit quaternions. The shape of `new_times` takes the place of N.

    Examples
    --------
    >>> q = quatc.from_rotvec([[0, 0, 0], [0, 0, 1]])
    >>> quatc.to_rotvec(quatc.resample(q, [10, 20], [12, 25], outside="clamp"))
    array([[0. , 0. , 0.2],
           [0. , 0. , 1. ]])
    """
    rows = as_rows(q, "q", (4,), SCALAR_LAST, True)
    if nan_policy == "omit":
        # Now, while each row is still in its own place.
        rotations_are_finite(rows)
    samples = timed_samples(rows, "q", times, nan_policy)
    return resampled(
        samples, _ops.arc_between, _ops.sample_arc, new_times, outside, out, rotations_are_finite
    )
