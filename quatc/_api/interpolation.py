"""Interpolation between two rotations, and along a series."""

from __future__ import annotations

import numpy as np

from quatc._core.loader import operations
from quatc._core.typing import AnyArray, ArrayLike, FloatArray, Outside
from quatc._series.piecewise import Pieces, as_stamped_series
from quatc._series.times import check_order

from . import SCALAR_LAST

__all__ = ["axis_angle_lerp", "nlerp", "resample", "slerp"]

_ops = operations("interpolation", SCALAR_LAST)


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
    series, stamps = as_stamped_series(q, times, SCALAR_LAST)
    check_order(stamps, "times")
    # The last sample gets an arc of its own: the one before it, walked on beyond its end.
    arcs = _ops.arc_between(series, _far_ends(series, stamps))
    _ops.reversed_arc(arcs[..., -1, :], arcs[..., -1, :])
    pieces = Pieces(arcs, stamps, open_end=True)
    if found := pieces.find(new_times, outside):
        return _ops.sample_arc(*found, out)
    return pieces.evaluate(
        _ops.sample_arc, new_times, outside, out, name="new_times", inputs=(series, stamps)
    )


def _far_ends(series: AnyArray, stamps: AnyArray) -> AnyArray:
    """Return the next sample that counts after each, and for the last the one before it."""
    last = stamps.shape[-1] - 1
    counts = stamps[..., 1:] != stamps[..., :-1]
    if last and stamps.ndim == 1 and counts.all():
        return np.concatenate([series[..., 1:, :], series[..., -2:-1, :]], axis=-2)
    rows, far = np.arange(last), np.full(stamps.shape, last)
    counting_or_last = np.where(counts, rows, last)
    far[..., :-2] = np.minimum.accumulate(counting_or_last[..., :0:-1], axis=-1)[..., ::-1]
    # If no other counts, -1 picks the last itself.
    far[..., -1] = np.where(counts, rows, -1).max(axis=-1, initial=-1)
    shape = np.broadcast_shapes(series.shape[:-1], far.shape)
    return np.take_along_axis(
        np.broadcast_to(series, (*shape, 4)), np.broadcast_to(far, shape)[..., None], axis=-2
    )
