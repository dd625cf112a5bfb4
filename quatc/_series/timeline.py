"""Where times fall among the stamps of some series, whatever the types and shapes of both."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from quatc._core.driver import name_row
from quatc._core.results import broadcast_leading
from quatc._core.typing import AnyArray, FloatArray, IndexArray, Outside
from quatc._series.intervals import Finder, locate, outside_code
from quatc._series.time_units import as_float64, as_int64, in_unit, since
from quatc._series.time_zones import clash, is_zoned, zone_of


class Timeline:
    """Stamps `(..., N)` that are in order, for series whose leading axes have the shape `batch`.

    `last_looks_back` and `slack` are explained in `src/series/intervals.pyx`.
    """

    def __init__(
        self,
        stamps: AnyArray,
        batch: tuple[int, ...],
        name: str = "times",
        *,
        last_looks_back: bool = False,
        slack: float = 0,
    ) -> None:
        self.stamps, self.batch = stamps, batch
        self._name, self._rules = name, (last_looks_back, slack)
        # Each form of the stamps is made once, so that a short query on a long series is quick.
        self._in_units: dict[np.dtype[Any], AnyArray] = {}
        self._from_origin: tuple[FloatArray, FloatArray] | None = None
        self._unit = stamps.dtype if stamps.dtype.kind in "Mm" else None
        self._whole = as_int64(stamps) if self._unit is None else stamps.view(np.int64)
        self._real = as_float64(stamps) if self._unit is None else None

    def finder(self, table: FloatArray) -> Finder:
        """Return the direct path to the rows of a table, which is open only to one series."""
        if self.batch or is_zoned(self.stamps):
            return Finder(table, None, None, None, False)
        return Finder(table, self._whole, self._real, self._unit, *self._rules)

    def time_axes(self, queries: AnyArray) -> int:
        """Return how many of the queries' axes take the place of the series axis."""
        return queries.ndim if self.stamps.ndim == 1 else min(queries.ndim, 1)

    def place(
        self, queries: AnyArray, outside: Outside, name: str, *, with_far_ends: bool = False
    ) -> tuple[IndexArray, FloatArray, IndexArray | None]:
        """Return the row that starts each query's interval, and how far along that it lies.

        The queries come from `as_stamps`. The fraction of one that is nowhere is NaN. The third
        result, if asked for, is the row at which the fraction is one. Series with the same stamps
        share one answer.
        """
        shape, series = queries.shape, None
        batch: tuple[int, ...] = ()
        if self.stamps.ndim > 1:
            batch = broadcast_leading(**{self._name: self.batch, name: shape[:-1]})
            shape, own = batch + shape[-1:], self.stamps.shape[:-1]
            series = np.broadcast_to(np.arange(math.prod(own)).reshape(own), batch)
        if 0 in shape:
            outside_code(outside)
            return np.empty(shape, np.intp), np.empty(shape), np.empty(shape, np.intp)
        stamps, times = self._on_one_scale(queries, name)
        if batch:
            times = np.broadcast_to(times, batch + (shape[len(batch) :] or (1,))).reshape(shape)
        row, fraction, far_end, stray = locate(
            stamps, times, series, outside, *self._rules, self._unit is not None, with_far_ends
        )
        if stray >= 0:
            raise self._outside_error(queries, name, np.unravel_index(stray, shape), batch)
        return row, fraction, far_end

    def _outside_error(
        self, queries: AnyArray, name: str, where: tuple[Any, ...], batch: tuple[int, ...]
    ) -> ValueError:
        own = tuple(np.minimum(where[len(where) - queries.ndim :], np.array(queries.shape) - 1))
        stamps = np.broadcast_to(self.stamps, batch + self.stamps.shape[-1:])[where[: len(batch)]]
        zone = " UTC" if is_zoned(self.stamps) else ""
        return ValueError(
            f"{name_row(name, own)} = {queries[own]}{zone} is outside the range {stamps[0]} to "
            f'{stamps[-1]}{zone}; pass outside="nan", "clamp" or "extrapolate" to allow that'
        )

    def _on_one_scale(self, queries: AnyArray, name: str) -> tuple[AnyArray, AnyArray]:
        """Return the stamps and the queries, both as int64 or both as float64."""
        if self._real is not None and queries.dtype.char == "d":
            return self._real, queries
        if self._unit is not None or queries.dtype.kind in "Mm":
            return self._in_one_unit(queries, name)
        stamps, times = self._as_one_type(queries)
        if queries.dtype.kind == "f":
            times = self._with_exact_ends(queries, stamps, times)
        return stamps, times

    def _in_one_unit(self, queries: AnyArray, name: str) -> tuple[AnyArray, AnyArray]:
        stamps = self.stamps
        if stamps.dtype.kind != queries.dtype.kind or clash({zone_of(stamps), zone_of(queries)}):
            if np.isfinite(queries).any():
                raise _kind_error(stamps, queries, name)
            # A missing time is of every kind.
            missing = np.full(queries.shape, np.nan)
            if self._unit is not None:
                missing = np.full(queries.shape, "NaT", stamps.dtype).view(stamps.dtype)
            return self._on_one_scale(missing, name)
        unit = np.promote_types(stamps.dtype, queries.dtype)
        if unit not in self._in_units:
            self._in_units[unit] = in_unit(stamps, unit, self._name)
        return self._in_units[unit], in_unit(queries, unit, name)

    def _as_one_type(self, queries: AnyArray) -> tuple[AnyArray, AnyArray]:
        for ours, convert in ((self._whole, as_int64), (self._real, as_float64)):
            if ours is not None and (theirs := convert(queries)) is not None:
                return ours, theirs
        if self._from_origin is None:
            origin = np.trunc(_ends(self.stamps)[0].astype(np.float64))
            self._from_origin = origin, since(self.stamps, origin)
        origin, shifted = self._from_origin
        return shifted, since(queries, origin)

    def _with_exact_ends(self, queries: AnyArray, stamps: AnyArray, times: AnyArray) -> AnyArray:
        """Return `times` with each query that is the rounding of an end put on that end."""
        ends_are_coarser = queries.dtype.itemsize > 8 and self.stamps.dtype == np.float64
        with np.errstate(over="ignore"):
            queries = queries.astype(np.float64) if ends_are_coarser else queries
            rounded = [end.astype(queries.dtype) for end in _ends(self.stamps)]
        is_exact = self._real is not None and np.array_equal(rounded, _ends(self._real))
        if is_exact and not ends_are_coarser:
            return times
        is_first, is_last = (queries == np.where(np.isinf(end), np.nan, end) for end in rounded)
        if not (is_first.any() or is_last.any()):
            return times
        first, last = _ends(stamps)
        times = np.array(np.broadcast_to(times, is_first.shape))
        # Where both ends round to the same float, it stands for itself if it lies between them.
        np.copyto(times, first, where=is_first & (~is_last | (times < first)))
        np.copyto(times, last, where=is_last & (~is_first | (times > last)))
        return times


def _ends(stamps: AnyArray) -> tuple[AnyArray, AnyArray]:
    """Return the first and last stamps, in a shape that broadcasts with queries."""
    if stamps.ndim == 1:
        return stamps[..., 0], stamps[..., -1]
    return stamps[..., :1], stamps[..., -1:]


def _kind_error(stamps: AnyArray, queries: AnyArray, name: str) -> TypeError:
    message = (
        f"{name} must be of the same kind as the stamps, {_kind(stamps)}, but is {_kind(queries)}"
    )
    if stamps.dtype.kind == queries.dtype.kind:
        message += '; give both a zone, as pandas does with .tz_localize("UTC"), or neither'
    return TypeError(message)


def _kind(stamps: AnyArray) -> str:
    if stamps.dtype.kind != "M":
        return str(stamps.dtype)
    return f"{stamps.dtype} {'with' if is_zoned(stamps) else 'without'} a time zone"
