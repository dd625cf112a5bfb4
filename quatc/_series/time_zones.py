"""Whether dates came with a time zone, so that those with and without one are never mixed.

`datetime64` has no zones. Dates with one are kept in UTC, with a mark in the metadata of their
dtype, which views, copies and our pickles keep. Any other array or scalar has no mark.
"""

from __future__ import annotations

import numpy as np

from quatc._core.typing import AnyArray

ZONED, NAIVE = "zoned", "naive"
# A column of polars or Arrow gives NumPy its dates in UTC, so it also goes with `datetime64`.
ZONED_COLUMN = "zoned column"
_CLASHES = ({ZONED, NAIVE}, {ZONED, None}, {ZONED_COLUMN, NAIVE})


def marked(dates: AnyArray, zone: str | None) -> AnyArray:
    """Return a view of dates that bears one of the marks above."""
    if zone is None:
        return dates
    return dates.view(np.dtype(dates.dtype.str, metadata={"zone": zone}))


def zone_of(stamps: AnyArray) -> str | None:
    """Return the mark that stamps bear, if any."""
    metadata = stamps.dtype.metadata
    return metadata.get("zone") if metadata else None


def is_zoned(stamps: AnyArray) -> bool:
    """Return whether stamps are in UTC, having come with a time zone."""
    return zone_of(stamps) in (ZONED, ZONED_COLUMN)


def clash(zones: set[str | None]) -> bool:
    """Return whether some dates with these marks are in UTC, while others may be in local time."""
    return any(pair <= zones for pair in _CLASHES)
