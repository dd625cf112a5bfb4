"""Smooth curves of rotations, with their angular velocity and acceleration."""

from __future__ import annotations

import operator
from collections.abc import Callable

import numpy as np

from quatc._core.driver import as_rows
from quatc._core.pickling import restoring
from quatc._core.results import broadcast_leading, copied
from quatc._core.typing import AnyArray, ArrayLike, FloatArray, Times
from quatc._series.piecewise import Pieces
from quatc._series.splines import (
    bspline_pieces,
    max_degree,
    short_degree,
    spline_pieces,
    squad_pieces,
)
from quatc._series.timed_rows import timed_samples
from quatc._series.timeline import Timeline
from quatc._series.times import as_stamps, time_steps

from . import SCALAR_LAST
from .curve_base import Curve, piece_table

__all__ = ["BSpline", "Spline", "Squad"]


class Squad(Curve):
    """Shoemake's spherical quadrangle curve through `q` at `times`, with continuous velocity.

    The angular velocity at a sample is that of a parabola through it and its neighbours, so each
    sample moves only the two intervals on either side of it. Beside a step over six times as long
    as the next, a farther sample stands in for the near neighbour, so that noise is not magnified.
    At the ends, and beyond them with `outside="extrapolate"`, the velocity is that of `resample`.

    Parameters
    ----------
    q : array_like, shape (..., N, 4)
        The samples, of any sign and norm. The intervals beside a NaN sample are NaN.
    times : array_like, shape (..., N) or ()
        Numbers, dates or durations that do not go backwards, or the one step between samples
        that start at zero. Of samples with one stamp the last counts.

    Examples
    --------
    >>> curve = quatc.Squad(quatc.from_rotvec([[0, 0, 0], [0, 0, 0.1], [0, 0, 0.9]]), [0, 1, 3])
    >>> quatc.to_rotvec(curve(1))
    array([0. , 0. , 0.1])
    >>> curve.angular_velocity(1, frame="body")
    array([0. , 0. , 0.2])
    """

    __slots__ = ()

    @restoring
    def __init__(self, q: ArrayLike, times: Times) -> None:
        super().__init__("squad", *_through_samples(q, times, squad_pieces))


class Spline(Curve):
    """The cubic spline through `q` at `times`, with continuous velocity and acceleration.

    It is the curve of SciPy's `RotationSpline`: from each sample on, the rotation vector is a
    cubic in time, and the velocity at either end is that of `resample`. `outside="extrapolate"`
    continues the first and last cubics.

    Parameters
    ----------
    q : array_like, shape (..., N, 4)
        The samples, of any sign and norm. The intervals beside a NaN sample are NaN, and the
        stretches between such samples are splines of their own.
    times : array_like, shape (..., N) or ()
        Numbers, dates or durations that do not go backwards, or the one step between samples
        that start at zero. Of samples with one stamp the last counts.

    Examples
    --------
    >>> q = quatc.from_euler([[0, 0, 0], [40, 10, 0], [90, 0, 20]], "ZYX", degrees=True)
    >>> curve = quatc.Spline(q, [0, 1, 3])
    >>> quatc.to_euler(curve(1), "ZYX", degrees=True)[:2]
    array([40., 10.])
    >>> curve.angular_acceleration([0.5, 1.5], frame="world").shape
    (2, 3)
    """

    __slots__ = ()
    # For the stand-in for `RotationSpline`: see `spline_pieces`.
    _AS_SCIPY = False

    @restoring
    def __init__(self, q: ArrayLike, times: Times) -> None:
        super().__init__("spline", *_through_samples(q, times, spline_pieces, self._AS_SCIPY))


class BSpline(Curve):
    """The cumulative B-spline of Kim, Kim and Shin, which passes near its `control` rotations.

    It runs from `knots[degree]` to `knots[-degree - 1]`, and has `degree` - m continuous
    derivatives at a knot that is given m times. Each control rotation moves only `degree` + 1
    intervals. `outside="extrapolate"` continues the first and last pieces.

    Parameters
    ----------
    control : array_like, shape (..., N, 4)
        More than `degree` rotations, of any sign and norm. The intervals that a NaN one moves
        are NaN.
    knots : array_like, shape (..., N + degree + 1)
        As SciPy's `BSpline` takes them: numbers, dates or durations that do not go backwards.
        Repeat an end knot `degree` + 1 times to reach the end control there.
    degree : int
        From 1 to 5.

    Examples
    --------
    >>> control = quatc.from_rotvec([[0, 0, 0], [0, 0, 0.6], [0, 0, 0.6], [0, 0, 0]])
    >>> curve = quatc.BSpline(control, [0, 0, 0, 0, 1, 1, 1, 1])
    >>> quatc.to_rotvec(curve(0.5))
    array([0.  , 0.  , 0.45])
    """

    __slots__ = ()

    @restoring
    def __init__(self, control: ArrayLike, knots: Times, degree: int = 3) -> None:
        degree = _as_degree(degree)
        series = copied(as_rows(control, "control", (4,), SCALAR_LAST, series=True))
        stamps = copied(as_stamps(knots, "knots"))
        _check_bspline_shapes(series, stamps, degree)
        steps = time_steps(stamps, "knots")
        inner = stamps[..., degree:-degree]
        if np.any(inner[..., 0] == inner[..., -1]):
            raise ValueError(
                f"knots {degree} and {series.shape[-2]} are equal, so the curve, "
                "which runs from one to the other, is empty"
            )
        table = piece_table(bspline_pieces, series, "control", steps, degree)
        pieces = Pieces(table, Timeline(inner, table.shape[:-2], "knots"))
        kind = "short_bspline" if degree <= short_degree else "long_bspline"
        super().__init__(
            kind, pieces, {"control": series, "knots": stamps, "degree": degree}, degree
        )


def _through_samples(
    q: ArrayLike, times: Times, build: Callable[..., FloatArray], *options: int
) -> tuple[Pieces, dict[str, AnyArray]]:
    """Return the pieces of a curve through samples, and copies of the arguments that make it."""
    series = copied(as_rows(q, "q", (4,), SCALAR_LAST, series=True))
    stamps_or_step = copied(as_stamps(times, "times"))
    samples = timed_samples(series, "q", stamps_or_step)
    table = piece_table(build, series, "q", time_steps(samples.stamps), *options)
    return Pieces(table, samples.timeline()), {"q": series, "times": stamps_or_step}


def _as_degree(degree: int) -> int:
    try:
        degree = operator.index(degree)
    except TypeError:
        raise TypeError(f"degree must be an integer, not {degree!r}") from None
    if not 1 <= degree <= max_degree:
        raise ValueError(f"degree must be from 1 to {max_degree}, not {degree}")
    return degree


def _check_bspline_shapes(control: AnyArray, knots: AnyArray, degree: int) -> None:
    count = control.shape[-2]
    if count <= degree:
        raise ValueError(
            f"control must have shape (..., N, 4) with N ≥ {degree + 1} for degree {degree}, "
            f"but has shape {control.shape}"
        )
    if knots.shape[-1:] != (count + degree + 1,):
        raise ValueError(
            f"knots must have shape (..., {count + degree + 1}) for {count} control rotations "
            f"and degree {degree}, but has shape {knots.shape}"
        )
    broadcast_leading(control=control.shape[:-2], knots=knots.shape[:-1])
