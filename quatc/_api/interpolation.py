"""Interpolation between two rotations, and along a series."""

from __future__ import annotations

import numpy as np

from quatc._driver import Lookup, as_rows
from quatc._loader import operations
from quatc._results import broadcast_leading, filled
from quatc._times import Timeline, as_stamps, check_one_stamp_a_row, check_order, outside_code
from quatc._typing import AnyArray, ArrayLike, FloatArray, Outside

from . import SCALAR_LAST

__all__ = ["axis_angle_lerp", "nlerp", "resample", "slerp"]

_ops = operations("rotation", SCALAR_LAST)
# Where the half angle stands in a row of `arc_between`.
_HALF_ANGLE = 7


def slerp(
    p: ArrayLike,
    q: ArrayLike,
    t: ArrayLike,
    shortest: bool = True,
    *,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the rotation a fraction `t` of the way from `p` to `q`, at constant speed.

    Any real `t` works. `shortest` takes whichever of ±q is nearer to `p`.

    Examples
    --------
    >>> quatc.slerp([1, 0, 0, 0], [0, 1, 0, 0], 0.5)
    array([0.70710678, 0.70710678, 0.        , 0.        ])
    """
    return _ops.slerp(p, q, t, out, shortest)


def nlerp(p: ArrayLike, q: ArrayLike, t: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the normalised straight-line blend: the path of `slerp`, at uneven speed.

    Examples
    --------
    >>> quatc.nlerp([1, 0, 0, 0], [0, 1, 0, 0], 3 / 7)
    array([0.8, 0.6, 0. , 0. ])
    """
    return _ops.nlerp(p, q, t, out)


def axis_angle_lerp(
    p: ArrayLike, q: ArrayLike, t: ArrayLike, *, out: FloatArray | None = None
) -> FloatArray:
    """Return the rotation whose angle moves linearly while its axis follows a great arc.

    An end with no rotation borrows the axis of the other.

    Examples
    --------
    >>> p, q = quatc.from_rotvec([[1, 0, 0], [0, 2, 0]])
    >>> round(float(quatc.angle(quatc.axis_angle_lerp(p, q, 0.5))), 12)
    1.5
    """
    return _ops.axis_angle_lerp(p, q, t, out)


def resample(
    q: ArrayLike,
    times: ArrayLike,
    new_times: ArrayLike,
    outside: Outside = "raise",
    *,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return a series `(..., N, 4)`, stamped with `times`, at `new_times`, by `slerp`.

    Stamps may be floats, integers, `datetime64` or `timedelta64`. `times` must not go backwards;
    of samples with one stamp the last counts. `new_times` may be in any order, and its shape
    takes the place of N. If `times` has leading axes, those of `new_times` broadcast with them.

    `outside` says what a time beyond the ends gets: `"raise"` a `ValueError`, `"nan"`, `"clamp"`
    to the nearest end, or `"extrapolate"` at the rate of the nearest interval.

    Examples
    --------
    >>> q = quatc.from_rotvec([[0, 0, 0], [0, 0, 1]])
    >>> quatc.to_rotvec(quatc.resample(q, [10, 20], [12, 25], outside="clamp"))
    array([[0. , 0. , 0.2],
           [0. , 0. , 1. ]])
    """
    outside_code(outside)
    series = as_rows(q, "q", (4,), SCALAR_LAST, series=True)
    stamps, queries = as_stamps(times, "times"), as_stamps(new_times, "new_times")
    check_one_stamp_a_row(stamps, "times", series, "q")
    if stamps.ndim == 1:
        return _resample(series, Timeline(stamps), queries, outside, out)
    result = _resample_each(series, stamps, queries, outside)
    return result if out is None else filled(result, result.dtype, out)


def _resample(
    series: AnyArray,
    timeline: Timeline,
    queries: AnyArray,
    outside: Outside,
    out: FloatArray | None,
) -> FloatArray:
    """Resample any number of series that share their stamps."""
    count, rows = series.shape[-2], timeline.rows
    # The last sample gets an arc of its own: the one before it, walked on beyond its end.
    neighbour = np.arange(count)
    neighbour[rows[:-1]] = rows[1:]
    neighbour[-1] = rows[-2:][0]
    arcs = _ops.arc_between(series, series.take(neighbour, axis=-2))
    arcs[..., -1, _HALF_ANGLE] *= -1

    index, fraction = timeline.locate(queries, outside, "new_times", open_end=True)
    if len(rows) < count:
        index = rows[index]
    if series.ndim > 2:
        starts = np.arange(0, arcs[..., 0].size, count)
        index = starts.reshape(series.shape[:-2] + (1,) * queries.ndim) + index
    table = arcs.reshape(-1, arcs.shape[-1])
    return _ops.sample_arc(
        Lookup(table, np.asarray(index)), fraction.astype(arcs.dtype, copy=False), out
    )


def _resample_each(
    series: AnyArray, stamps: AnyArray, queries: AnyArray, outside: Outside
) -> FloatArray:
    """Resample series that each have their own stamps."""
    check_order(stamps, "times")
    # Over the whole array, so that an error names the row by its full index.
    dtype = _ops.angle(series, None, False).dtype
    count, wanted = series.shape[-2], queries.shape[-1:]
    batch = broadcast_leading(
        q=series.shape[:-2], times=stamps.shape[:-1], new_times=queries.shape[:-1]
    )
    series = np.broadcast_to(series, (*batch, count, 4))
    stamps = np.broadcast_to(stamps, (*batch, count))
    queries = np.broadcast_to(queries, batch + wanted)
    result = np.empty((*batch, *wanted, 4), dtype)
    for i in np.ndindex(batch):
        _resample(series[i], Timeline(stamps[i]), np.asarray(queries[i]), outside, result[i])
    return result
