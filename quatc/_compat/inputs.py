"""How the stand-ins that are written in Python read their arguments."""

from __future__ import annotations

from typing import Any

import numpy as np

from quatc._core.driver import with_components_in_order
from quatc._core.typing import ArrayLike, FloatArray


def in_order(value: Any, name: str, scalar_last: bool = False) -> Any:
    """Put rows of numbers in the place of whatever names its components.

    An array of numbers passes even if it is masked, as the originals take it.
    """
    if isinstance(value, np.ndarray) and value.dtype.kind in "fiu":
        return value
    return with_components_in_order(value, name, scalar_last)


def floats(values: ArrayLike) -> FloatArray:
    """Return a matrix or plain numbers as float64, without a copy where they already are."""
    return np.asarray(values, dtype=np.float64)


def components(value: ArrayLike, name: str, scalar_last: bool = True) -> FloatArray:
    """Return vectors or quaternions as float64. Unless told otherwise, the order is tf's."""
    return np.asarray(in_order(value, name, scalar_last), dtype=np.float64)
