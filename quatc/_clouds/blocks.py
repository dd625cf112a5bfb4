"""Cuts NumPy's work on a huge cloud into short calls, between which Python notices Ctrl-C."""

from __future__ import annotations

from collections.abc import Iterator

BLOCK_ROWS = 65536


def blocks(count: int) -> Iterator[slice]:
    """Yield slices that cover so many rows."""
    return (slice(start, start + BLOCK_ROWS) for start in range(0, count, BLOCK_ROWS))
