"""A series of poses in time: at other times, and as the motion of a scanning sensor."""

from __future__ import annotations

import functools
from collections.abc import Callable

import numpy as np

from quatc._core.driver import Lookup, as_rows, choice
from quatc._core.loader import operations
from quatc._core.results import all_float32, broadcast_leading
from quatc._core.typing import (
    AnyArray,
    ArrayLike,
    FloatArray,
    Outside,
    PosePath,
    SeriesNanPolicy,
    Times,
)
from quatc._series.piecewise import Places
from quatc._series.resampling import pieces_between, resampled
from quatc._series.timed_rows import Samples, rotations_are_finite, timed_samples
from quatc._series.times import as_stamps

from .. import SCALAR_LAST

__all__ = ["deskew", "resample"]

_ops = operations("pose", SCALAR_LAST)
_PATHS = ("split", "screw")
# Of a longer trajectory, it pays to find the part that a scan needs.
_SHORT_TRAJECTORY = 1000


def resample(
    a: ArrayLike,
    times: Times,
    new_times: Times,
    outside: Outside = "raise",
    path: PosePath = "split",
    *,
    nan_policy: SeriesNanPolicy = "propagate",
    out: FloatArray | None = None,
) -> FloatArray:
    """Return a series of poses at other times, by `interpolate` between its samples.

    Parameters
    ----------
    a : array_like, shape (..., N, 7)
        The samples.
    times : array_like, shape (..., N) or ()
        Numbers, dates or durations that do not go backwards, or the one step between samples
        that start at zero. Of samples with one stamp the last counts.
    new_times : array_like, shape (M,), or any other
        In any order. If `times` has leading axes, those of `new_times` broadcast with them.
    outside : {"raise", "nan", "clamp", "extrapolate"}, default "raise"
        What a time beyond the ends gets: a `ValueError`, NaN, the nearest end, or the motion of
        the nearest interval carried on.
    path : {"split", "screw"}, default "split"
        Whether the position moves along a straight line, or the twist is constant.
    nan_policy : {"propagate", "omit", "raise"}, default "propagate"
        What a non-finite sample does: it makes the intervals on both sides NaN, it is left out
        with its stamp so that its neighbours are joined, or it raises a `ValueError`.
    out : ndarray, shape (..., M, 7), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., M, 7)
        Poses with unit quaternions. The shape of `new_times` takes the place of N.

    Examples
    --------
    >>> a = [[0, 0, 0, 1, 0, 0, 0], [10, 0, 0, 1, 0, 0, 0]]
    >>> quatc.pose.resample(a, [10, 20], [12, 25], outside="clamp")[:, 0]
    array([ 2., 10.])
    """
    screw = choice("path", path, _PATHS)
    samples = _trajectory(as_rows(a, "a", (7,), SCALAR_LAST, True), "a", times, nan_policy)

    def along(*piece_fraction_and_out: object) -> FloatArray:
        return _ops.along_segment(*piece_fraction_and_out, screw)

    return resampled(samples, _ops.segment_between, along, new_times, outside, out)


def deskew(
    points: ArrayLike,
    point_times: Times,
    poses: ArrayLike,
    times: Times,
    *,
    reference_time: Times,
    outside: Outside = "raise",
    path: PosePath = "split",
    nan_policy: SeriesNanPolicy = "propagate",
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the points of a moving sensor's scan as it would have seen them all at one time.

    Each point is moved by the sensor's pose at its own time, as `resample` gives it, and then into
    the sensor's frame at `reference_time`. Those poses are never stored.

    Parameters
    ----------
    points : array_like, shape (..., M, 3)
        Each in the sensor's frame at the time that it was measured.
    point_times : array_like, shape (..., M)
        Those times, in any order, on the clock of `times`. They broadcast to the points, so the
        columns of a range image may share theirs.
    poses : array_like, shape (..., N, 7)
        The sensor's trajectory, in any fixed frame.
    times : array_like, shape (..., N) or ()
        The stamps of `poses`, as for `resample`.
    reference_time : array_like, shape () or (...)
        The time whose sensor frame the result is in: one for all scans, or one for each.
    outside : {"raise", "nan", "clamp", "extrapolate"}, default "raise"
        What a time beyond the ends of `times` gets, as for `resample`.
    path : {"split", "screw"}, default "split"
        Whether the sensor moves along a straight line between poses, or its twist is constant.
    nan_policy : {"propagate", "omit", "raise"}, default "propagate"
        What a non-finite pose does, as for `resample`. A non-finite point or point time gives a
        non-finite row in any case.
    out : ndarray, shape (..., M, 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., M, 3)
        The points in the sensor's frame at `reference_time`.

    Examples
    --------
    Driving at 10 m/s towards a wall, the sensor finds it nearer with each point:

    >>> poses = [[0, 0, 0, 1, 0, 0, 0], [1, 0, 0, 1, 0, 0, 0]]
    >>> points = [[5, -1, 0], [4.5, 0, 0], [4, 1, 0]]
    >>> quatc.pose.deskew(points, [0, 0.05, 0.1], poses, [0, 0.1], reference_time=0.1)[:, 0]
    array([4., 4., 4.])
    """
    screw = choice("path", path, _PATHS)
    cloud = as_rows(points, "points", (3,))
    rows = as_rows(poses, "poses", (7,), SCALAR_LAST, True)
    if all_float32(rows) and not all_float32(cloud):
        rows = rows.astype(np.float64)
    samples = _trajectory(rows, "poses", times, nan_policy)
    queries = as_stamps(point_times, "point_times")
    moment = as_stamps(reference_time, "reference_time")
    batch = samples.batch()
    _check_scans(cloud.shape[:-1], queries.shape, batch, moment.shape)
    if batch:
        # With stamps of its own, each trajectory takes only its own scan's times.
        samples.stamps = np.broadcast_to(samples.stamps, batch + samples.stamps.shape[-1:])
        queries, moment = np.atleast_1d(queries), moment[..., np.newaxis]

    segments_at = _segment_search(samples)
    reference = _ops.reference_pose(*segments_at(moment, outside, "reference_time"), None, screw)
    if moment.ndim and not batch:
        reference = reference[..., np.newaxis, :]
    at_points = segments_at(queries, outside, "point_times")
    return _ops.deskew(*at_points, cloud, reference, out, screw)


def _trajectory(rows: AnyArray, name: str, times: Times, nan_policy: SeriesNanPolicy) -> Samples:
    """Check poses and their stamps. The kernels here look for no zero quaternions themselves."""
    rotations_are_finite(rows[..., 3:], name)
    return timed_samples(rows, name, times, nan_policy)


def _check_scans(
    points: tuple[int, ...],
    point_times: tuple[int, ...],
    poses: tuple[int, ...],
    reference_time: tuple[int, ...],
) -> None:
    """Check that the shapes of these arguments, without their rows, go together."""
    # Broadcasting both ways would take a column of M times to mean M scans.
    sizes = zip(point_times[::-1], points[::-1], strict=False)
    if len(point_times) > len(points) or any(own not in (1, size) for own, size in sizes):
        raise ValueError(
            f"point_times must have shape {points}, one time for each of the points, or broadcast "
            f"to that, but has shape {point_times}"
        )
    if poses or reference_time:
        broadcast_leading(points=points[:-1], poses=poses, reference_time=reference_time)


def _segment_search(samples: Samples) -> Callable[[AnyArray, Outside, str], Places]:
    """Return a function that gives the segment in which each time lies, and how far along it."""
    if samples.stamps.ndim > 1 or len(samples.stamps) <= _SHORT_TRAJECTORY:
        return pieces_between(samples, _ops.segment_between).look_up
    return functools.partial(_search_long_trajectory, samples)


def _search_long_trajectory(
    samples: Samples, queries: AnyArray, outside: Outside, name: str
) -> Places:
    """Make only the segments from the earliest time to the latest."""
    rows, stamps = samples.rows, samples.stamps
    if not queries.size:
        return pieces_between(samples, _ops.segment_between).look_up(queries, outside, name)
    timeline = samples.timeline(last_looks_back=True)
    row, fraction, _ = timeline.place(queries, outside, name)
    needed = slice(row.min(), row.max() + 1)
    *_, far_end = timeline.place(stamps[needed], "raise", "times", with_far_ends=True)
    table = _ops.segment_between(rows[needed], rows[far_end])
    row -= needed.start
    return Lookup(table, row), fraction.astype(table.dtype, copy=False)
