"""Exact conversions between the types and units of time stamps."""

from __future__ import annotations

from typing import Any

import numpy as np

from quatc._core.row_names import first_row
from quatc._core.typing import AnyArray, FloatArray

LARGEST_INT64 = 2**63 - 1
_SECONDS_A_TICK = {"W": 604800, "D": 86400, "h": 3600, "m": 60}
_TICKS_A_SECOND = {"ms": 1e3, "us": 1e6, "ns": 1e9, "ps": 1e12, "fs": 1e15, "as": 1e18}


def with_fixed_unit(stamps: AnyArray, name: str) -> AnyArray:
    """Return `datetime64` or `timedelta64` stamps in native byte order, and not in months."""
    if np.datetime_data(stamps.dtype)[0] in ("Y", "M"):
        if stamps.dtype.kind == "m":
            raise TypeError(f"{name} counts months or years, which have no fixed length")
        return stamps.astype("M8[D]")
    return stamps if stamps.dtype.isnative else stamps.astype(stamps.dtype.newbyteorder("="))


def in_seconds(ticks: FloatArray, dtype: np.dtype[Any]) -> FloatArray:
    """Return differences of stamps of some type in seconds, or as they are if it has no unit."""
    if dtype.kind not in "Mm":
        return ticks
    unit, multiple = np.datetime_data(dtype)
    seconds = multiple * _SECONDS_A_TICK.get(unit, 1)
    return np.asarray((ticks if seconds == 1 else ticks * seconds) / _TICKS_A_SECOND.get(unit, 1))


def in_unit(stamps: AnyArray, dtype: np.dtype[Any], name: str) -> AnyArray:
    """Return `datetime64` or `timedelta64` stamps as int64 counts of a unit at least as fine."""
    if stamps.dtype != dtype:
        # Older NumPy would wrap around silently.
        ticks_each = int(np.ones((), stamps.dtype).astype(dtype).view(np.int64))
        beyond = (np.abs(stamps.view(np.int64)) > LARGEST_INT64 // ticks_each) & ~np.isnat(stamps)
        if beyond.any():
            raise ValueError(f"{first_row(name, beyond)} does not fit in {dtype}")
    return stamps.astype(dtype, copy=False).view(np.int64)


def as_int64(stamps: AnyArray) -> AnyArray | None:
    """Return the stamps as int64, if that type holds them."""
    kind = stamps.dtype.kind
    fits = kind in "bi" or (kind == "u" and int(stamps.max(initial=0)) <= LARGEST_INT64)
    return stamps.astype(np.int64, copy=False) if fits else None


def as_float64(stamps: AnyArray) -> AnyArray | None:
    """Return the stamps as float64, if that rounds none."""
    if stamps.dtype.kind == "f":
        fits = stamps.dtype.itemsize <= 8
    else:
        fits = int(stamps.min(initial=0)) >= -(2**53) and int(stamps.max(initial=0)) <= 2**53
    return stamps.astype(np.float64, copy=False) if fits else None


def since(stamps: AnyArray, origin: FloatArray) -> FloatArray:
    """Subtract a whole number that a float holds exactly, and only then round to float64."""
    if stamps.dtype.kind == "f":
        wide = stamps.astype(np.promote_types(stamps.dtype, np.float64))
        return np.asarray(wide - origin, np.float64)
    high, low = np.divmod(stamps.astype(np.uint64 if stamps.dtype.kind == "u" else np.int64), 2**31)
    return np.asarray((high * 2.0**31 - origin) + low)
