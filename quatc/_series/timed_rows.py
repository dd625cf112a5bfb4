"""Rows with their time stamps, or with the one step between them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from quatc._core.driver import checked_out
from quatc._core.results import all_float32, broadcast_leading
from quatc._core.typing import AnyArray, ArrayLike, FloatArray
from quatc._series.times import as_stamps, check_one_stamp_a_row, single_step, time_steps


class Recording(NamedTuple):
    """Series `(..., N, k)`, their stamps `(..., N)` or one step, and each step `(..., N - 1)`."""

    rows: AnyArray
    stamps: AnyArray
    steps: FloatArray

    def result(self, width: int, out: FloatArray | None, *others: AnyArray) -> FloatArray:
        """Return `out` or a new array, with a row for each of ours; float32 if all inputs are."""
        shape = (*self.rows.shape[:-1], width)
        dtype = np.float32 if all_float32(self.rows, *others) else np.float64
        return np.empty(shape, dtype) if out is None else checked_out(out, shape, dtype)

    def finite(self) -> AnyArray:
        """Return which rows are finite."""
        return np.asarray(np.isfinite(self.rows).all(axis=-1))

    def bridged(self) -> Recording:
        """Replace each non-finite row, and its stamp, by a repeat of the last finite one.

        Before the first finite row, that is repeated. A series with none repeats its own first.
        """
        finite = self.finite()
        first = finite.argmax(axis=-1)[..., np.newaxis]
        own_or_first = np.where(finite, np.arange(finite.shape[-1]), first)
        source = np.maximum.accumulate(own_or_first, axis=-1)
        rows = np.take_along_axis(self.rows, source[..., np.newaxis], axis=-2)
        if self.stamps.ndim == 0:
            return Recording(rows, self.stamps, np.diff(source) * single_step(self.stamps))
        stamps = np.take_along_axis(np.broadcast_to(self.stamps, source.shape), source, axis=-1)
        return Recording(rows, stamps, time_steps(stamps))


def record(rows: AnyArray, name: str, times: ArrayLike, **others: tuple[int, ...]) -> Recording:
    """Check the times of some series, and broadcast the rows over them and other leading axes."""
    stamps = as_stamps(times, "times")
    if stamps.ndim:
        check_one_stamp_a_row(stamps, "times", rows, name)
        steps = time_steps(stamps)
    else:
        # As `np.broadcast_to` would make it, in a tenth of the time.
        steps = np.ndarray(max(rows.shape[-2] - 1, 0), np.float64, single_step(stamps), strides=[0])
    leading = {**others, name: rows.shape[:-2], "times": stamps.shape[:-1]}
    if any(leading.values()):
        rows = np.broadcast_to(rows, broadcast_leading(**leading) + rows.shape[-2:])
    return Recording(rows, stamps, steps)
