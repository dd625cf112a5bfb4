"""The angular velocity halfway along each step: from samples, or from a function of time."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from quatc._core.driver import as_rows
from quatc._core.typing import AnyArray, ArrayLike, FloatArray
from quatc._series.midpoint_rates import midpoint_rates
from quatc._series.time_zones import is_zoned
from quatc._series.times import check_order, with_midpoints


def midpoint_rates_from_samples(rates: AnyArray, steps: FloatArray, causal: bool) -> FloatArray:
    """Return the rate halfway along each step in float64; if `causal`, from earlier samples."""
    if rates.ndim == 2:
        return midpoint_rates(rates, steps, causal)
    *batch, count, _ = rates.shape
    series = math.prod(batch)
    steps = np.broadcast_to(steps, (*batch, count - 1)).reshape(series, count - 1)
    halfway = midpoint_rates(rates.reshape(series, count, 3), steps, causal)
    return halfway.reshape(*batch, count - 1, 3)


def rates_from_function(
    omega: Callable[[Any], ArrayLike], stamps: AnyArray, *, halfway: bool
) -> tuple[AnyArray, AnyArray | None]:
    """Call `omega` in order of time; return its rates at the stamps, and any between them."""
    if stamps.ndim == 0:
        raise ValueError(
            "times must have shape (..., N) when omega is a function, but has shape (); "
            "pass the stamps instead of one step"
        )
    check_order(stamps, "times")
    moments = with_midpoints(stamps) if halfway else stamps.copy()
    values: list[AnyArray] = []
    in_turn = np.moveaxis(moments, -1, 0)
    # A NumPy scalar would lose the mark of a time zone, which an array of no axes keeps.
    for moment in (in_turn[i, ...] for i in range(len(in_turn))) if is_zoned(stamps) else in_turn:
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
