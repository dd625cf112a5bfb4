"""Functions of time that are given piece by piece: which piece a time is in, and how far along."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from quatc._core.driver import Lookup, as_rows, checked_out, name_row
from quatc._core.loader import KernelCall
from quatc._core.results import broadcast_leading
from quatc._core.typing import AnyArray, ArrayLike, FloatArray, IndexArray, Outside
from quatc._series.intervals import Finder, locate, outside_code
from quatc._series.times import (
    as_float64,
    as_int64,
    as_stamps,
    check_one_stamp_a_row,
    in_unit,
    since,
)

# Times that are looked up at once: work for many threads, in memory that is used again and again.
_SLAB = 2**19


def as_stamped_series(
    q: ArrayLike, times: ArrayLike, scalar_last: bool
) -> tuple[AnyArray, AnyArray]:
    """Return samples `(..., N, 4)` and their stamps `(..., N)`, having checked their shapes."""
    series, stamps = as_rows(q, "q", (4,), scalar_last, series=True), as_stamps(times, "times")
    if not series.shape[-2]:
        raise ValueError(f"q must have shape (..., N, 4) with N ≥ 1, but has shape {series.shape}")
    check_one_stamp_a_row(stamps, "times", series, "q")
    if stamps.ndim > 1:
        broadcast_leading(q=series.shape[:-2], times=stamps.shape[:-1])
    return series, stamps


def _overlaps(out: object, *inputs: AnyArray) -> bool:
    return isinstance(out, np.ndarray) and any(np.may_share_memory(out, a) for a in inputs)


class Pieces:
    """A table `(..., N, width)`, with the piece that starts at each of the stamps `(..., N)`.

    The stamps are in order, and their leading axes broadcast to the table's. Of equal stamps,
    only the last starts a piece. With `open_end`, so does the last of all.

    A kernel takes a piece, a fraction of its interval, `out` and options. `find(t, outside)` gives
    the first two for one time, directly, or else None; `evaluate` takes any times.
    """

    def __init__(
        self, table: FloatArray, stamps: AnyArray, name: str = "times", *, open_end: bool = False
    ) -> None:
        self._batch = table.shape[:-2]
        self._rows = table.reshape(-1, table.shape[-1])
        self._stamps, self._name, self._open_end = stamps, name, open_end
        # Each form of the stamps is made once, so that a short query on a long series is quick.
        self._in_units: dict[np.dtype[Any], AnyArray] = {}
        self._from_origin: tuple[FloatArray, FloatArray] | None = None
        unit = stamps.dtype if stamps.dtype.kind in "Mm" else None
        self._whole = as_int64(stamps) if unit is None else stamps.view(np.int64)
        self._real = as_float64(stamps) if unit is None else None
        direct = (None, None) if self._batch else (self._whole, self._real)
        self.find = Finder(self._rows, *direct, unit, open_end).find

    def evaluate(
        self,
        kernel: KernelCall,
        times: ArrayLike,
        outside: Outside,
        out: FloatArray | None,
        *options: object,
        name: str = "t",
        inputs: tuple[AnyArray, ...] = (),
    ) -> FloatArray:
        """Return the kernel's result at each time. `inputs` must stay whole if that raises."""
        outside_code(outside)
        queries = as_stamps(times, name)
        long_list = not self._batch and queries.ndim == 1 and len(queries) > _SLAB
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

    def _look_up(self, queries: AnyArray, outside: Outside, name: str) -> tuple[Lookup, FloatArray]:
        """Return the piece of each time, and how far along it that lies: NaN if nowhere."""
        index, fraction = self._locate(queries, outside, name)
        if self._batch:
            count = self._stamps.shape[-1]
            starts = np.arange(math.prod(self._batch)) * count
            time_axes = queries.ndim if self._stamps.ndim == 1 else min(queries.ndim, 1)
            index = starts.reshape(self._batch + (1,) * time_axes) + index
        rows = Lookup(self._rows, np.asarray(index))
        return rows, fraction.astype(self._rows.dtype, copy=False)

    def _locate(
        self, queries: AnyArray, outside: Outside, name: str
    ) -> tuple[IndexArray, FloatArray]:
        shape = queries.shape
        batch: tuple[int, ...] = ()
        if self._stamps.ndim > 1:
            batch = broadcast_leading(**{self._name: self._batch, name: shape[:-1]})
            shape = batch + shape[-1:]
        if 0 in shape:
            return np.empty(shape, np.intp), np.empty(shape)
        stamps, times = self._on_one_scale(queries, name)
        if batch:
            stamps = np.broadcast_to(stamps, batch + stamps.shape[-1:])
            times = np.broadcast_to(times, batch + (shape[len(batch) :] or (1,))).reshape(shape)
        has_nat = queries.dtype.kind in "Mm"
        index, fraction, stray = locate(stamps, times, outside, self._open_end, has_nat)
        if stray >= 0:
            where = tuple(map(int, np.unravel_index(stray, shape)))
            own = tuple(np.minimum(where[len(shape) - queries.ndim :], np.array(queries.shape) - 1))
            ends = np.broadcast_to(self._stamps, stamps.shape)[where[: len(batch)]]
            raise ValueError(
                f"{name_row(name, own)} = {queries[own]} is outside the range "
                f'{ends[0]} to {ends[-1]}; pass outside="nan", "clamp" or "extrapolate" '
                "to allow that"
            )
        return index, fraction

    def _on_one_scale(self, queries: AnyArray, name: str) -> tuple[AnyArray, AnyArray]:
        """Return the stamps and the queries, both as int64 or both as float64."""
        stamps = self._stamps
        if {stamps.dtype.kind, queries.dtype.kind} & {"M", "m"}:
            if stamps.dtype.kind != queries.dtype.kind:
                raise TypeError(
                    f"{name} must be of the same kind as the stamps, {stamps.dtype}, "
                    f"but is {queries.dtype}"
                )
            unit = np.promote_types(stamps.dtype, queries.dtype)
            if unit not in self._in_units:
                self._in_units[unit] = in_unit(stamps, unit, self._name)
            return self._in_units[unit], in_unit(queries, unit, name)
        for ours, convert in ((self._whole, as_int64), (self._real, as_float64)):
            if ours is not None and (theirs := convert(queries)) is not None:
                return ours, theirs
        if self._from_origin is None:
            first = stamps[..., :1] if stamps.ndim > 1 else stamps[..., 0]
            origin = np.trunc(first.astype(np.float64))
            self._from_origin = origin, since(stamps, origin)
        origin, shifted = self._from_origin
        return shifted, since(queries, origin)
