"""A series of rotations at other times."""

from __future__ import annotations

import numpy as np

from quatc._core.loader import operations
from quatc._core.typing import AnyArray, ArrayLike, FloatArray, Outside
from quatc._series.piecewise import Pieces, as_stamped_series
from quatc._series.times import check_order

from . import SCALAR_LAST

__all__ = ["resample"]

_ops = operations("interpolation", SCALAR_LAST)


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
