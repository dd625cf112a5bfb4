"""What every curve is: a table of pieces, and the kernels that evaluate them."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from quatc._core.loader import KernelCall, operations
from quatc._core.pickling import Restorable, portable, reduced
from quatc._core.results import all_float32, copied, copy_into
from quatc._core.typing import AnyArray, FloatArray, Frame, Outside, Times
from quatc._series.intervals import MARK_OUTSIDE
from quatc._series.piecewise import Pieces
from quatc._series.timed_rows import rotations_are_finite

from . import SCALAR_LAST

_ops = operations("curves", SCALAR_LAST)


def piece_table(
    build: Callable[..., FloatArray],
    series: AnyArray,
    name: str,
    steps: FloatArray,
    *options: int,
) -> FloatArray:
    """Work out the pieces in float64, and return them in the type that the results will have."""
    rotations_are_finite(series, name)
    batch = series.shape[:-2]
    if batch or steps.ndim > 1:
        batch = np.broadcast_shapes(batch, steps.shape[:-1])
        series = np.broadcast_to(series, batch + series.shape[-2:])
        steps = np.broadcast_to(steps, batch + steps.shape[-1:])
    count = math.prod(batch)
    table = build(
        _as_wxyz(series).reshape(count, *series.shape[-2:]),
        np.ascontiguousarray(steps).reshape(count, steps.shape[-1]),
        *options,
    )
    table = table.reshape(batch + table.shape[1:])
    return copied(table, np.float32) if all_float32(series) else table


def _as_wxyz(series: AnyArray) -> FloatArray:
    """Return quaternions as the builders take them: w first, in float64, and contiguous."""
    if SCALAR_LAST:
        reordered = np.empty(series.shape)
        copy_into(reordered[..., 0], series[..., 3])
        copy_into(reordered[..., 1:], series[..., :3])
        return reordered
    is_ready = series.dtype == np.float64 and series.flags.c_contiguous
    return series if is_ready else copied(series, np.float64)


def _at_rest_outside(kernel: KernelCall, piece: object, u: Any, *arguments: object) -> FloatArray:
    """Return a kernel's rates, but zero at the times that `MARK_OUTSIDE` has marked."""
    rates = kernel(piece, u, *arguments)
    if (is_outside := u == math.inf) is not False:
        rates[..., is_outside, :] = 0
    return rates


class Curve(Restorable):
    """What the curves share: all but the making of their pieces."""

    __slots__ = (
        "__weakref__",
        "_acceleration",
        "_arguments",
        "_degree",
        "_evaluate",
        "_find",
        "_rotation",
        "_stamps",
        "_velocity",
    )

    def __init__(
        self, kind: str, pieces: Pieces, arguments: dict[str, Any], degree: int = 0
    ) -> None:
        self._find, self._evaluate = pieces.find, pieces.evaluate
        self._arguments, self._degree, self._stamps = arguments, degree, pieces.timeline.stamps
        self._rotation: KernelCall = getattr(_ops, f"{kind}_rotation")
        self._velocity: KernelCall = getattr(_ops, f"{kind}_velocity")
        self._acceleration: KernelCall = getattr(_ops, f"{kind}_acceleration")

    def __call__(
        self, t: Times, outside: Outside = "raise", *, out: FloatArray | None = None
    ) -> FloatArray:
        """Return the rotation at each time, as unit quaternions with continuous signs.

        Parameters
        ----------
        t : array_like, shape (M,), or any other
            Times of the same kind as the stamps, in any order.
        outside : {"raise", "nan", "clamp", "extrapolate"}
            What a time beyond the ends gets: a `ValueError`, NaN, the nearest end, or the curve
            carried on.
        out : ndarray, shape (..., M, 4), optional
            Where to put the result.

        Returns
        -------
        ndarray, shape (..., M, 4)
            The shape of `t` takes the place of the series axis.

        Examples
        --------
        >>> curve = quatc.Spline(quatc.from_rotvec([[0, 0, 0], [0, 0, 1]]), [0, 10])
        >>> quatc.to_rotvec(curve([2, 15], outside="clamp"))
        array([[0. , 0. , 0.2],
               [0. , 0. , 1. ]])
        """
        if found := self._find(t, outside):
            return self._rotation(found[0], found[1], out, self._degree)
        return self._evaluate(self._rotation, t, outside, out, self._degree)

    def angular_velocity(
        self,
        t: Times,
        outside: Outside = "raise",
        *,
        frame: Frame,
        out: FloatArray | None = None,
    ) -> FloatArray:
        """Return the angular velocity at each time, in the `"body"` or `"world"` frame.

        Parameters
        ----------
        t : array_like, shape (M,), or any other
            Times of the same kind as the stamps, in any order.
        outside : {"raise", "nan", "clamp", "extrapolate"}
            As for the rotation. With `"clamp"` the curve rests beyond its ends, which gives zero.
        frame : {"body", "world"}
            The axes of the result: the moving ones, as for a gyro, or the fixed ones.
        out : ndarray, shape (..., M, 3), optional
            Where to put the result.

        Returns
        -------
        ndarray, shape (..., M, 3)
            Per second if the stamps are dates or durations, and else per unit of the stamps.

        Examples
        --------
        >>> curve = quatc.Spline(quatc.from_rotvec([[0, 0, 0], [0, 0, 1]]), [0, 10])
        >>> curve.angular_velocity(2, frame="body")
        array([0. , 0. , 0.1])
        """
        return self._rate(self._velocity, t, outside, frame, out)

    def angular_acceleration(
        self,
        t: Times,
        outside: Outside = "raise",
        *,
        frame: Frame,
        out: FloatArray | None = None,
    ) -> FloatArray:
        """Return the derivative of `angular_velocity`. Where it jumps, the later value counts.

        Parameters
        ----------
        t : array_like, shape (M,), or any other
            Times of the same kind as the stamps, in any order.
        outside : {"raise", "nan", "clamp", "extrapolate"}
            As for the rotation. With `"clamp"` the curve rests beyond its ends, which gives zero.
        frame : {"body", "world"}
            The axes of the result: the moving ones, as for a gyro, or the fixed ones.
        out : ndarray, shape (..., M, 3), optional
            Where to put the result.

        Returns
        -------
        ndarray, shape (..., M, 3)
            In the unit of time of `angular_velocity`.

        Examples
        --------
        >>> q = quatc.from_rotvec([[0, 0, 0], [0, 0, 0], [0, 0, 1]])
        >>> quatc.BSpline(q, [0, 0, 0, 1, 1, 1], 2).angular_acceleration(0.5, frame="world")
        array([0., 0., 2.])
        """
        return self._rate(self._acceleration, t, outside, frame, out)

    def _rate(
        self,
        kernel: KernelCall,
        t: Times,
        outside: Outside,
        frame: Frame,
        out: FloatArray | None,
    ) -> FloatArray:
        if outside == "clamp":
            kernel, outside = functools.partial(_at_rest_outside, kernel), MARK_OUTSIDE
        if found := self._find(t, outside):
            return kernel(found[0], found[1], out, self._degree, frame)
        return self._evaluate(kernel, t, outside, out, self._degree, frame)

    def __reduce__(self) -> tuple[Any, ...]:
        public_class = next(cls for cls in type(self).__mro__ if Curve in cls.__bases__)
        arguments = {
            name: portable(value) if isinstance(value, np.ndarray) else value
            for name, value in self._arguments.items()
        }
        return reduced(self, public_class, arguments)

    def __repr__(self) -> str:
        series, stamps = next(iter(self._arguments.values())), self._stamps
        span = f" from {stamps[..., 0]} to {stamps[..., -1]}" if stamps.ndim == 1 else ""
        return f"<{type(self).__name__} of rotations {series.shape[:-1]}{span}>"
