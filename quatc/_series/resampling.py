"""A series at other times, along the path from each sample to the next.

Two kernels give the path. `between(start, far_end)` makes a piece from two samples, and
`along(piece, fraction, out)` gives the row at any fraction of it. The piece of the last sample
runs to the sample before, so the series goes on beyond its end at negative fractions.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from quatc._core.loader import KernelCall
from quatc._core.results import copy_into
from quatc._core.typing import AnyArray, FloatArray, Outside, Times
from quatc._series.intervals import locate_one
from quatc._series.piecewise import Pieces
from quatc._series.timed_rows import Samples, rows_at
from quatc._series.timeline import Timeline
from quatc._series.times import as_stamps

# With more samples than this to each query, it pays to make only the pieces that are asked for.
_SAMPLES_A_QUERY = 8


def resampled(
    samples: Samples,
    between: KernelCall,
    along: KernelCall,
    new_times: Times,
    outside: Outside,
    out: FloatArray | None,
    check: Callable[[AnyArray], object] | None = None,
) -> FloatArray:
    """Return the samples at `new_times`.

    For few times `between` sees only a few samples. All are then given to `check`, which should
    raise as `between` would.
    """
    rows, stamps = samples.rows, samples.stamps
    if rows.ndim == 2 and (place := locate_one(stamps, new_times, outside, samples.slack)):
        if check:
            check(rows)
        return along(between(rows[place[0]], rows[place[2]]), place[1], out)
    queries = as_stamps(new_times, "new_times")
    if queries.size * _SAMPLES_A_QUERY >= stamps.size:
        return pieces_between(samples, between).evaluate(
            along, queries, outside, out, name="new_times", inputs=(rows, stamps)
        )
    if check:
        check(rows)
    timeline = samples.timeline(last_looks_back=True)
    row, fraction, far_end = timeline.place(queries, outside, "new_times", with_far_ends=True)
    axes = timeline.time_axes(queries)
    pieces = between(rows_at(rows, row, axes), rows_at(rows, far_end, axes))
    return along(pieces, fraction.astype(pieces.dtype, copy=False), out)


def pieces_between(samples: Samples, between: KernelCall) -> Pieces:
    """Return the piece of every sample."""
    timeline = samples.timeline(last_looks_back=True)
    return Pieces(between(samples.rows, _far_ends(samples.rows, timeline)), timeline)


def _far_ends(rows: AnyArray, timeline: Timeline) -> AnyArray:
    """Return the next sample that counts after each, and for the last the one before it."""
    stamps = timeline.stamps
    if stamps.ndim == 1 and len(stamps) > 1 and not np.count_nonzero(stamps[1:] == stamps[:-1]):
        following = np.empty(rows.shape, rows.dtype)
        copy_into(following[..., :-1, :], rows[..., 1:, :])
        following[..., -1, :] = rows[..., -2, :]
        return following
    *_, far_end = timeline.place(stamps, "raise", "times", with_far_ends=True)
    return rows_at(rows, far_end, 1)
