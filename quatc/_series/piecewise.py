"""Functions of time that are given piece by piece, and their values at any times."""

from __future__ import annotations

import math

import numpy as np

from quatc._core.driver import Lookup, checked_out
from quatc._core.loader import KernelCall
from quatc._core.typing import AnyArray, FloatArray, Outside, Times
from quatc._series.timeline import Timeline
from quatc._series.times import as_stamps

# Times that are looked up at once: work for many threads, in memory that is used again and again.
_SLAB = 2**19
# So few pieces are copied sooner than a `Lookup` of them is set up.
_FEW = 64

Places = tuple[Lookup | FloatArray, FloatArray]  # the piece of each time, and the fraction


def _overlaps(out: object, *inputs: AnyArray) -> bool:
    return isinstance(out, np.ndarray) and any(np.may_share_memory(out, a) for a in inputs)


class Pieces:
    """A table `(..., N, width)`, with the piece that starts at each stamp of a timeline.

    A kernel takes a piece, a fraction of its interval, `out` and options. `find(t, outside)` gives
    the first two for one time, directly, or else None; `look_up` gives them for any times.
    """

    def __init__(self, table: FloatArray, timeline: Timeline) -> None:
        self.timeline = timeline
        self._rows = table.reshape(-1, table.shape[-1])
        self.find = timeline.finder(self._rows).find

    def evaluate(
        self,
        kernel: KernelCall,
        times: Times,
        outside: Outside,
        out: FloatArray | None,
        *options: object,
        name: str = "t",
        inputs: tuple[AnyArray, ...] = (),
    ) -> FloatArray:
        """Return the kernel's result at each time. `inputs` must stay whole if that raises."""
        queries = as_stamps(times, name)
        long_list = not self.timeline.batch and queries.ndim == 1 and len(queries) > _SLAB
        if not long_list or _overlaps(out, queries, *inputs):
            return kernel(*self._look_up(queries, outside, name), out, *options)

        empty = kernel(*self._look_up(queries[:0], outside, name), None, *options)
        shape = len(queries), empty.shape[-1]
        out = np.empty(shape, empty.dtype) if out is None else checked_out(out, shape, empty.dtype)
        try:
            for first in range(0, len(queries), _SLAB):
                slab = np.s_[first : first + _SLAB]
                kernel(*self._look_up(queries[slab], outside, name), out[slab], *options)
            return out
        except ValueError:
            pass
        # Once more as a whole, so that the error names the time by its own index.
        return kernel(*self._look_up(queries, outside, name), out, *options)

    def look_up(self, times: Times, outside: Outside, name: str) -> Places:
        """Return the piece of each time, and how far along it that lies: NaN if nowhere."""
        return self._look_up(as_stamps(times, name), outside, name)

    def _look_up(self, queries: AnyArray, outside: Outside, name: str) -> Places:
        timeline = self.timeline
        row, fraction, _ = timeline.place(queries, outside, name)
        if batch := timeline.batch:
            starts = np.arange(math.prod(batch)) * timeline.stamps.shape[-1]
            row = starts.reshape(batch + (1,) * timeline.time_axes(queries)) + row
        pieces = self._rows.take(row, 0) if row.size <= _FEW else Lookup(self._rows, row)
        return pieces, fraction.astype(self._rows.dtype, copy=False)
