"""Shapes, types and `out` for the arrays that Python code assembles itself."""

from __future__ import annotations

import itertools
import math
import operator
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from quatc._core.driver import checked_out
from quatc._core.typing import AnyArray, DTypeLike, FloatArray, Shape

# So many numbers stay in a processor's cache, and NumPy is done with them in milliseconds.
_SLAB_SIZE = 2**16


def leading_shape(shape: Shape) -> tuple[int, ...]:
    """Return a `shape` argument as a tuple."""
    if type(shape) is int and shape >= 0:
        return (shape,)
    if type(shape) is tuple and not shape:
        return ()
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
    for array in inputs:  # noqa: SIM110, as `all` of a generator takes four times as long
        if array.dtype.char != "f":
            return False
    return True


def slabs(shape: tuple[int, ...], row_size: int = 1) -> Iterator[tuple[slice, ...]]:
    """Yield indices that cut leading axes of this shape into small parts, keeping every axis.

    NumPy does not look for Ctrl-C during a call, so long work is given to it a slab at a time.
    """
    if 0 < math.prod(shape) * row_size <= _SLAB_SIZE:
        return iter([(slice(None),) * len(shape)])
    rows, cuts = max(1, _SLAB_SIZE // row_size), []
    for size in reversed(shape):
        cuts.append([slice(start, start + rows) for start in range(0, size, rows)])
        rows = max(1, rows // max(1, size))
    return itertools.product(*reversed(cuts))


def row_slabs(count: int) -> Iterator[slice]:
    """Yield the `slabs` of one axis, as slices that know where they start."""
    return (slice(start, start + _SLAB_SIZE) for start in range(0, count, _SLAB_SIZE))


def empty_result(
    shape: tuple[int, ...], dtype: DTypeLike | None, out: FloatArray | None
) -> FloatArray:
    """Return `out` or a new array. `dtype` defaults to that of `out`, else float64."""
    if dtype is None:
        dtype = np.float32 if getattr(out, "dtype", np.float64) == np.float32 else np.float64
    if np.dtype(dtype) not in (np.float32, np.float64):
        raise TypeError(f"dtype must be float32 or float64, not {np.dtype(dtype)}")
    return np.empty(shape, dtype) if out is None else checked_out(out, shape, dtype)


def filled(values: AnyArray, dtype: DTypeLike | None, out: FloatArray | None) -> FloatArray:
    """Copy values into an `empty_result`, which must not overlap them."""
    return copy_into(empty_result(values.shape, dtype, out), values)


def repeated(
    row: FloatArray, shape: Shape, dtype: DTypeLike | None, out: FloatArray | None
) -> FloatArray:
    """Return an `empty_result` with these leading axes that holds one row throughout."""
    if type(shape) is int and 0 <= shape <= _SLAB_SIZE and dtype is None and out is None:
        return row[None].repeat(shape, 0)
    result = empty_result((*leading_shape(shape), len(row)), dtype, out)
    if result.size > _SLAB_SIZE:
        return copy_into(result, np.broadcast_to(row, result.shape))
    result[...] = row
    return result


def copy_into(target: AnyArray, source: AnyArray) -> AnyArray:
    """Copy between arrays of one shape that do not overlap, in `slabs`, and return the target."""
    if source.size <= _SLAB_SIZE:
        target[...] = source
    else:
        for slab in slabs(source.shape):
            target[slab] = source[slab]
    return target


def copied(array: AnyArray, dtype: DTypeLike | None = None) -> AnyArray:
    """Return a C-contiguous copy made in `slabs`, by default of the same type."""
    return copy_into(np.empty(array.shape, array.dtype if dtype is None else dtype), array)


def picked(rows: AnyArray, *indices: Any) -> AnyArray:
    """Return `rows[indices]` in `slabs`. The indices broadcast, and cover all axes but the last."""
    width, flags = rows.shape[-1], rows.flags
    # `take` is several times quicker, but from any other layout it would first copy every row.
    is_plain = rows.ndim == 2 and flags.c_contiguous and flags.aligned
    if is_plain and indices[0].size * width <= _SLAB_SIZE:
        return rows.take(indices[0], 0)
    batch = np.broadcast(*indices)
    if batch.size * width <= _SLAB_SIZE:
        return np.asarray(rows[indices])
    result, spread = np.empty((*batch.shape, width), rows.dtype), np.broadcast_arrays(*indices)
    for slab in slabs(batch.shape, width):
        result[slab] = rows[tuple(index[slab] for index in spread)]
    return result
