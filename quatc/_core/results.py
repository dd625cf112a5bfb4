"""Shapes, types and `out` for the few results that Python code assembles itself."""

from __future__ import annotations

import operator
from collections.abc import Iterable

import numpy as np

from quatc._core.driver import checked_out
from quatc._core.typing import AnyArray, DTypeLike, FloatArray, Shape


def leading_shape(shape: Shape) -> tuple[int, ...]:
    """Return a `shape` argument as a tuple."""
    try:
        sizes = tuple(map(operator.index, shape if isinstance(shape, Iterable) else [shape]))
    except TypeError:
        raise TypeError(f"shape must be an integer or a tuple of them, not {shape!r}") from None
    if min(sizes, default=0) < 0:
        raise ValueError(f"shape must not be negative, but is {sizes}")
    return sizes


def broadcast_leading(**shapes: tuple[int, ...]) -> tuple[int, ...]:
    """Return the shape to which the named arguments' leading axes broadcast."""
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = " and ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise ValueError(f"the leading axes of {listed} do not broadcast") from None


def all_float32(*inputs: AnyArray) -> bool:
    """Return whether a result made from these inputs is float32."""
    return all(array.dtype.char == "f" for array in inputs)


def filled(values: AnyArray, dtype: DTypeLike | None, out: FloatArray | None) -> FloatArray:
    """Copy values into `out` or a new array. `dtype` defaults to that of `out`, else float64."""
    if dtype is None:
        dtype = np.float32 if getattr(out, "dtype", np.float64) == np.float32 else np.float64
    if np.dtype(dtype) not in (np.float32, np.float64):
        raise TypeError(f"dtype must be float32 or float64, not {np.dtype(dtype)}")
    result = np.empty(values.shape, dtype) if out is None else checked_out(out, values.shape, dtype)
    result[...] = values
    return result
