"""The times of `Slerp` and `RotationSpline`, read as the rest of quatc reads them.

SciPy turns every time into a float, and a date into the count of its unit. The numbers mean the
same here, but whole ones are subtracted before they are rounded, and a date keeps its unit.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from quatc._core.pickling import portable
from quatc._core.typing import AnyArray, FloatArray, Times
from quatc._series.time_units import as_float64, in_unit, since
from quatc._series.times import as_stamps

from .arguments import as_floats


def _read(times: Times) -> AnyArray:
    try:
        return as_stamps(times, "times")
    except TypeError:
        array = np.asarray(times)
        if array.dtype.kind == "O":
            raise
    return as_floats(array)  # SciPy also takes numbers as text, and masked arrays


class Clock:
    """Puts the times of a curve's keyframes and those of its queries on one scale of floats.

    `times` holds the keyframes' times as SciPy shows them, and `readings` the same on that scale.
    """

    def __init__(self, times: Times, count: int) -> None:
        stamps = _read(times)
        if stamps.ndim != 1:
            raise ValueError(
                "Expected times to be specified in a 1 dimensional array, "
                f"got shape {stamps.shape}."
            )
        if len(stamps) != count:
            raise ValueError(
                "Expected number of rotations to be equal to number of timestamps, "
                f"got {count} and {len(stamps)}."
            )
        self.has_dates = stamps.dtype.kind in "Mm"
        self.times: FloatArray = stamps.astype(np.float64)
        self.readings: FloatArray = self.times
        # Whether floats hold the times as they are. If not, the scale starts at the first.
        self.is_plain = not self.has_dates and (
            stamps.dtype.kind == "f" or as_float64(stamps) is not None
        )
        if not self.is_plain:
            self._stamps = stamps.copy()
            counts = self._stamps.view(np.int64) if self.has_dates else stamps
            self._origin = self.times[0]
            self._first = since(counts[0], self._origin)
            self.readings = self.read(stamps)
        if not (self.readings[1:] > self.readings[:-1]).all():
            raise ValueError("Times must be in strictly increasing order.")

    def read(self, times: Times) -> FloatArray:
        """Return queries `()` or `(M,)` on the scale of `readings`."""
        queries = np.asarray(times)
        if not (self.is_plain and queries.dtype.kind in "fi"):
            queries = _read(times)
        if queries.ndim > 1:
            raise ValueError(f"`times` must be at most 1-dimensional, got shape {queries.shape}.")
        if queries.dtype.kind in "Mm":
            if self.has_dates and queries.dtype.kind == self._stamps.dtype.kind:
                return self._read_dates(queries)
            # Beside times of another kind, SciPy takes their counts, and refuses Python's objects.
            queries = as_floats(times)  # type: ignore[arg-type]
        if self.is_plain:
            return queries.astype(np.float64, copy=False)
        readings: AnyArray = self._since_first(queries)
        if queries.dtype.kind == "f":
            # A float that is the rounding of an end counts as that end.
            for end in (-1, 0):
                readings = np.where(queries == self.times[end], self.readings[end], readings)
        return np.asarray(readings)

    def stored(self) -> Any:
        """Return the keyframes' times for a pickle."""
        return self.times.tolist() if self.is_plain else portable(self._stamps)

    def _since_first(self, counts: AnyArray) -> FloatArray:
        return since(counts, self._origin) - self._first

    def _read_dates(self, dates: AnyArray) -> FloatArray:
        finest = np.promote_types(self._stamps.dtype, dates.dtype)
        parts = in_unit(np.ones((), self._stamps.dtype), finest, "times")
        counts, rest = np.divmod(in_unit(dates, finest, "times"), parts)
        return np.where(np.isnat(dates), np.nan, self._since_first(counts) + rest / parts)
