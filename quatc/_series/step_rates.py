"""The angular velocity in the middle of each step: from samples, or from a function of time."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from quatc._core.driver import as_rows
from quatc._core.typing import AnyArray, ArrayLike, FloatArray
from quatc._series.midpoint_rates import fill_middles
from quatc._series.timed_rows import Recording
from quatc._series.times import as_stamps, check_order, with_midpoints


def middles_from_samples(recording: Recording, *, causal: bool) -> FloatArray:
    """Return the rate halfway along each step in float64; if `causal`, from earlier samples."""
    rates, _, steps = recording
    *batch, count, _ = rates.shape
    middles, series = np.empty((*batch, count - 1, 3)), math.prod(batch)
    if batch:
        steps = np.broadcast_to(steps, middles.shape[:-1])
    fill_middles(
        rates.astype(np.float64, copy=not rates.flags.aligned).reshape(series, count, 3),
        steps.reshape(series, count - 1),
        middles.reshape(series, count - 1, 3),
        causal,
    )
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
