"""The angular velocity in the middle of each step: from samples, or from a function of time."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from quatc._driver import as_rows
from quatc._loader import operations
from quatc._stencils import irregular_stencils
from quatc._times import as_stamps, check_order, with_midpoints
from quatc._typing import AnyArray, ArrayLike, FloatArray

_ops = operations("kinematics")


class _Irregular(NamedTuple):
    """The steps that cannot use their two neighbours, with the arguments that they take instead."""

    where: tuple[Any, ...]
    start: AnyArray
    end: AnyArray
    h: FloatArray
    before: AnyArray
    lead: FloatArray
    after: AnyArray
    lag: FloatArray


def _irregular(rates: AnyArray, h: FloatArray, *, causal: bool) -> _Irregular:
    steps = h.astype(np.float64, copy=False)
    if not h.all():
        jumps = (h == 0) & (rates[..., 1:, :] != rates[..., :-1, :]).any(axis=-1)
        steps = np.where(jumps, np.nan, steps)
    elif h.ndim > 1:
        steps = np.broadcast_to(steps, (*rates.shape[:-2], h.shape[-1]))
    table = steps.reshape(np.prod(steps.shape[:-1], dtype=int), steps.shape[-1])
    (series, step, before, after), gaps = irregular_stencils(table, causal)
    # Series that share their steps share their stencils.
    batch = np.unravel_index(series, steps.shape[:-1]) if steps.ndim > 1 else (...,)
    row = slice(None)
    lead, lag = gaps.astype(h.dtype, copy=False)
    return _Irregular(
        (*batch, step, row),
        rates[(*batch, step, row)],
        rates[(*batch, step + 1, row)],
        np.broadcast_to(h, steps.shape)[(*batch, step)],
        rates[(*batch, before, row)],
        lead,
        rates[(*batch, after, row)],
        lag,
    )


def cubic_middles(rates: AnyArray, h: FloatArray) -> FloatArray:
    """Return the rate halfway along each step `h`, on a cubic through the samples around it."""
    middles = np.empty_like(rates[..., 1:, :], h.dtype, order="C")
    if h.shape[-1] > 2:
        _ops.cubic_middle(
            *(rates[..., 1:-2, :], rates[..., 2:-1, :], h[..., 1:-1]),
            *(rates[..., :-3, :], h[..., :-2]),
            *(rates[..., 3:, :], h[..., 2:]),
            middles[..., 1:-1, :],
        )
    where, *arguments = _irregular(rates, h, causal=False)
    middles[where] = _ops.cubic_middle(*arguments)
    return middles


def extrapolated_middles(rates: AnyArray, h: FloatArray) -> FloatArray:
    """Return the rate halfway along each step `h`, on a line through the samples before it."""
    middles = np.empty_like(rates[..., 1:, :], h.dtype, order="C")
    _ops.extrapolated_middle(
        rates[..., 1:-1, :], h[..., 1:], rates[..., :-2, :], h[..., :-1], middles[..., 1:, :]
    )
    rest = _irregular(rates, h, causal=True)
    middles[rest.where] = _ops.extrapolated_middle(rest.start, rest.h, rest.before, rest.lead)
    return middles


def rates_from_function(
    omega: Callable[[Any], ArrayLike], times: ArrayLike, *, halfway: bool
) -> tuple[AnyArray, AnyArray | None]:
    """Call `omega` in order of time; return its rates at the stamps, and any between them."""
    stamps = as_stamps(times, "times")
    if stamps.ndim == 0:
        raise ValueError(
            "times must have shape (..., N) when omega is a function, but has shape (); "
            "pass the stamps instead of one step"
        )
    check_order(stamps, "times")
    moments = with_midpoints(stamps) if halfway else stamps.copy()
    values: list[AnyArray] = []
    for moment in np.moveaxis(moments, -1, 0):
        # A copy, as the function may return the same array every time.
        values.append(as_rows(omega(moment), "omega(t)", (3,)).copy())
        if values[-1].shape != values[0].shape:
            raise ValueError(
                f"omega(t) must keep its shape {values[0].shape}, "
                f"but has shape {values[-1].shape} at t = {moment}"
            )
    rates = np.moveaxis(np.array(values), 0, -2) if values else np.empty((0, 3))
    if not np.isfinite(rates).all():
        first = next(i for i, value in enumerate(values) if not np.isfinite(value).all())
        raise ValueError(f"omega(t) is not finite at t = {moments[..., first]}")
    return (rates[..., ::2, :], rates[..., 1::2, :]) if halfway else (rates, None)
