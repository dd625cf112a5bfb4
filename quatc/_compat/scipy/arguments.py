"""Arguments as SciPy takes them."""

from __future__ import annotations

from typing import Any

import numpy as np

from quatc._compat.inputs import in_order
from quatc._core.typing import ArrayLike, FloatArray

_FLOAT64 = np.dtype(np.float64)


def as_floats(value: ArrayLike) -> FloatArray:
    """Return a float64 array, which may be the caller's own."""
    array = np.asarray(value)
    if array.dtype.kind == "c":
        raise ValueError("Expected real numbers, got complex ones.")
    return array.astype(np.float64, copy=False)


def float_rows(
    value: ArrayLike, dims: tuple[int, ...], subject: str, scalar_last: bool = True
) -> FloatArray:
    """Return a float64 array of shape `(..., *dims)`. `subject` is what an error calls it."""
    if type(value) is not np.ndarray or value.dtype is not _FLOAT64:
        value = as_floats(in_order(value, "quat" if dims == (4,) else "the argument", scalar_last))
    array: FloatArray = value
    if array.shape[-len(dims) :] != dims:
        expected = ", ".join(map(str, dims))
        raise ValueError(f"Expected {subject} shape (..., {expected}), got {array.shape}.")
    return array


def check_broadcast(first: tuple[int, ...], second: tuple[int, ...], complaint: str) -> None:
    """Check two leading shapes. `complaint` has a `{}` for each."""
    if first and second and first != second:
        try:
            np.broadcast_shapes(first, second)
        except ValueError:
            raise ValueError(complaint.format(first, second)) from None


def batch_shape(num: Any, shape: Any, conjunction: str = "or") -> tuple[int, ...]:
    """Return the shape that `num` or `shape` asks for."""
    if shape is None:
        return () if num is None else (int(num),)
    if num is not None:
        raise ValueError(f"Only one of `num` {conjunction} `shape` can be given.")
    if isinstance(shape, (int, np.integer)):
        return (int(shape),)
    if not isinstance(shape, tuple):
        raise ValueError(f"`shape` must be an int or a tuple of ints, got {shape!r}.")
    return shape


def exponent(n: ArrayLike) -> float:
    """Return an exponent that is a number, or an array of one."""
    array = np.asarray(n)
    if array.dtype.kind in "SU":
        raise TypeError(f"The exponent must be a number, got {n!r}.")
    if array.shape not in ((), (1,)):
        raise ValueError(f"Array exponent must be a scalar, got shape {array.shape}.")
    return float(array.item())
