"""Any container of times as an array that has lost no digit, no time zone and no mask.

The columns of pandas, polars and Arrow are known by their attributes. None of them is imported.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Sequence
from typing import Any

import numpy as np

from quatc._core.driver import as_array, is_ordered_iterable
from quatc._core.typing import AnyArray
from quatc._series.time_objects import from_objects
from quatc._series.time_zones import NAIVE, ZONED, ZONED_COLUMN, clash, marked, zone_of


def as_exact_array(times: Any, name: str) -> AnyArray:
    """Return times as an array of one of NumPy's own types, never of objects."""
    if isinstance(times, (float, int, np.generic, str, memoryview)):
        array = np.array(times)
    elif isinstance(times, Sequence):
        array = _from_sequence(times, name)
    elif is_ordered_iterable(times):
        array = _from_sequence(list(times), name)
    else:
        _refuse_mask(type(times), name)
        array = _from_column(times, name)
    return from_objects(array, name) if array.dtype.kind == "O" else array


def _refuse_mask(kind: type, name: str) -> None:
    # NumPy imports numpy.ma lazily; if it is not loaded, no masked array exists.
    if "numpy.ma" in sys.modules and issubclass(kind, np.ma.MaskedArray):
        raise TypeError(
            f"{name} is a masked array, whose mask would be lost; pass {name}.compressed() "
            "instead, and leave out any samples that go with the masked times"
        )


def _may_be_rounded(array: AnyArray) -> bool:
    """Return whether floats are so large that, if they once were integers, they lost digits."""
    return array.dtype.char == "d" and bool(np.count_nonzero(abs(array) >= 2.0**53))


def _from_sequence(times: Sequence[Any], name: str) -> AnyArray:
    """Let NumPy find a common type for the items, and keep them as objects if that loses any."""
    kinds = list(map(type, times))
    if (distinct := set(kinds)) == {float}:
        return np.array(times)
    for kind in distinct:
        _refuse_mask(kind, f"{name}[{kinds.index(kind)}]")
    array = as_array(times, name)
    is_doubtful = array.dtype.kind in "MO" or _may_be_rounded(array)
    if array.ndim > 1 and (is_doubtful or "numpy.ma" in sys.modules):
        parts = [as_exact_array(part, f"{name}[{i}]") for i, part in enumerate(times)]
        return _joined(parts, name) if is_doubtful else array
    if array.dtype.kind == "M":
        # NumPy puts all in the finest unit, without looking whether they fit.
        is_doubtful = len({getattr(time, "dtype", None) for time in times}) > 1
    return np.array(times, object) if is_doubtful else array


def _joined(parts: list[AnyArray], name: str) -> AnyArray:
    """Return the stamps of several series as one array."""
    zones = {zone_of(part) for part in parts if part.dtype.kind == "M"}
    if clash(zones):
        raise TypeError(f"{name} must hold times of one kind, but only some have a time zone")
    if len({part.dtype for part in parts}) == 1:
        joined = np.array(parts)
    else:
        scalars = np.array([time for part in parts for time in part.flat], object)
        joined = from_objects(scalars.reshape(len(parts), *parts[0].shape), name)
    return marked(joined, next((z for z in (ZONED, ZONED_COLUMN, NAIVE) if z in zones), None))


def _from_column(times: Any, name: str) -> AnyArray:
    """Read an array or the column of a table. Anything else becomes an array of one object."""
    dtype: Any = getattr(times, "dtype", None)
    if getattr(dtype, "tz", None) is not None:
        # Asked for `datetime64`, pandas gives UTC.
        return marked(np.asarray(times, f"M8[{dtype.unit}]"), ZONED)
    array = as_array(times, name)
    if dtype is None:
        dtype = getattr(times, "type", None)  # as Arrow calls it
    if array.dtype.kind == "M":
        zone = getattr(dtype, "time_zone", getattr(dtype, "tz", ""))
        return array if zone == "" else marked(array, NAIVE if zone is None else ZONED_COLUMN)
    if _may_be_rounded(array) and ("int" in str(dtype).lower() or hasattr(dtype, "categories")):
        # One missing value has turned the integers into floats.
        items = times.to_pylist() if hasattr(times, "to_pylist") else times
        return np.array([math.nan if item is None else item for item in items], object)
    return array
