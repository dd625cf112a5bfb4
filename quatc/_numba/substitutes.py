"""Jitted stand-ins for the few row-wise functions that do more than choose a kernel by options."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any

import numpy as np
from numba import njit
from numba.core import types
from numba.core.errors import TypingError
from numba.extending import overload


@functools.cache
def substitute_for(function: Any) -> Any:
    """Return the jitted function to call instead, or None."""
    module = function.__module__.replace(".xyzw", "")
    maker = _MAKERS.get(f"{module}.{function.__name__}")
    return maker and njit(maker(function))


def _identity(function: Any) -> Callable[..., Any]:
    row = tuple(function().tolist())

    def identity(shape: Any = (), dtype: Any = None, out: Any = None) -> Any:
        result = _empty_result((*_leading_shape(shape), len(row)), dtype, out)
        for column, number in enumerate(row):
            result[..., column] = number
        return result

    return identity


def _pose_from_matrix(function: Any) -> Callable[..., Any]:
    from_whole_matrix = function.__globals__["_from_whole_matrix"]
    from_top_rows = function.__globals__["_from_top_rows"]

    def from_matrix(m: Any, out: Any = None) -> Any:
        if np.shape(m)[-2:] == (3, 4):
            return from_top_rows(m, out=out)
        return from_whole_matrix(m, out=out)

    return from_matrix


_MAKERS = {
    "quatc.identity": _identity,
    "quatc.pose.identity": _identity,
    "quatc.pose.from_matrix": _pose_from_matrix,
}


def _leading_shape(shape: Any) -> Any:
    """Return an integer or a tuple as a tuple, in compiled code."""


@overload(_leading_shape, strict=False)
def _compile_leading_shape(shape: Any) -> Callable[..., Any]:
    return (lambda shape: (shape,)) if isinstance(shape, types.Integer) else (lambda shape: shape)


def _empty_result(shape: Any, dtype: Any, out: Any) -> Any:
    """Return `out` or a new array, in compiled code."""


@overload(_empty_result, strict=False)
def _compile_empty_result(shape: Any, dtype: Any, out: Any) -> Callable[..., Any]:
    given = {
        kind.dtype for kind in (dtype, out) if not isinstance(kind, types.NoneType | types.Omitted)
    }
    if len(given) > 1 or not given <= {types.float32, types.float64}:
        raise TypingError("dtype must be np.float32 or np.float64, and that of out")
    element = given.pop() if given else types.float64
    if not isinstance(out, types.Array):
        return lambda shape, dtype, out: np.empty(shape, element)

    def checked(shape: Any, dtype: Any, out: Any) -> Any:
        if out.shape != shape:
            raise ValueError("out must have the leading axes given by shape, and whole rows")
        return out

    return checked
