"""Attitude from angular velocity.

Vector kernels make the factor of every step at once, in the result's own memory. Only their
running product goes row by row.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, get_args

import numpy as np

from quatc._core.driver import as_real, as_rows, checked_out, choice
from quatc._core.loader import operations
from quatc._core.typing import AnyArray, ArrayLike, FloatArray, Frame, Integrator, NanPolicy, Times
from quatc._series.quick_checks import is_surely_finite, steps_of_plain_rates
from quatc._series.step_rates import midpoint_rates_from_samples, rates_from_function
from quatc._series.time_units import in_seconds
from quatc._series.timed_rows import TimedRows, finite_rows, missing_row_error, timed_rows
from quatc._series.times import as_stamps

from . import SCALAR_LAST

__all__ = ["integrate"]

_FRAMES, _METHODS, _NAN_POLICIES = map(get_args, (Frame, Integrator, NanPolicy))
_BUT_FIRST, _BUT_LAST = np.s_[..., 1:, :], np.s_[..., :-1, :]
# Ctrl-C waits for a kernel that works in place, so that is given a few hundredths of a second.
_STEPS_AT_ONCE = 2**20
_ROWS_AT_ONCE = 2**22

_ops = operations("integration", SCALAR_LAST)
_series = operations("series", SCALAR_LAST)
_FOURTH_ORDER = {"rk4": _ops.rk4_step, "magnus4": _ops.magnus4_step}


def integrate(
    q0: ArrayLike,
    omega: ArrayLike | Callable[[Any], ArrayLike],
    times: Times,
    *,
    frame: Frame,
    method: Integrator = "magnus4",
    nan_policy: NanPolicy = "raise",
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the attitude at each time, from the first attitude and the angular velocity.

    Parameters
    ----------
    q0 : array_like, shape (..., 4)
        The attitude at the first time.
    omega : array_like, shape (..., N, 3) or (3,), or callable
        Angular velocities sampled at `times`, one constant rate, or a function that returns
        `(..., 3)` for one time. It is called at each stamp, and by the fourth-order methods
        halfway between. Rates are per second if `times` holds dates or durations, and else per
        unit of `times`.
    times : array_like, shape (..., N) or ()
        Numbers, dates or durations that do not go backwards, or the one step between all
        samples. A repeated stamp is a step of zero length, across which the rate may jump.
    frame : {"body", "world"}
        The axes of `omega`: the moving ones, as for a gyro, or the fixed ones.
    method : {"magnus4", "rk4", "exp", "adams_bashforth", "euler"}
        `"rk4"` and `"magnus4"` are of fourth order, which takes four samples or a function.
        `"exp"` turns by each step's mean rate, and `"adams_bashforth"` by one foreseen from
        earlier samples: second order. `"euler"` is of first order.
    nan_policy : {"raise", "omit"}
        With `"omit"`, a non-finite sample is skipped, and its row repeats the attitude before.
    out : ndarray, shape (..., N, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., N, 4)
        Unit quaternions, starting with `q0`.

    Examples
    --------
    >>> times = np.array([0, 0.3, 0.5, 1])
    >>> gyro = np.outer(2 * times, [0, 0, 1])
    >>> q = quatc.integrate([1, 0, 0, 0], gyro, times, frame="body")
    >>> quatc.angle(q)
    array([0.  , 0.09, 0.25, 1.  ])
    >>> np.allclose(q, quatc.integrate([1, 0, 0, 0], lambda t: [0, 0, 2 * t], times, frame="body"))
    True
    """
    choice("frame", frame, _FRAMES)
    choice("method", method, _METHODS)
    choice("nan_policy", nan_policy, _NAN_POLICIES)
    start, stamps, halfway = _ops.checked_start(q0), as_stamps(times, "times"), None
    if callable(omega):
        rates, halfway = rates_from_function(omega, stamps, halfway=method in _FOURTH_ORDER)
    else:
        rates = as_real(omega, "omega")

    # The direct path, for one short series: the general checks would cost more than its steps.
    if start.ndim == 1 and (steps := steps_of_plain_rates(rates, stamps)) is not None:
        shape = len(rates), 4
        result = np.empty(shape) if out is None else checked_out(out, shape, np.float64)
        _make_steps(rates, halfway, in_seconds(steps, stamps.dtype), method, frame, result[1:])
        result[0] = start
        return _series.advance(result, result, frame)

    timed = _finite_series(rates, stamps, start, nan_policy)
    result = timed.result(4, out, start)
    if result.size:
        _make_steps(timed.rows, halfway, timed.steps, method, frame, result[_BUT_FIRST])
        result[..., 0, :] = start
        _take_steps(result, frame)
    return result


def _finite_series(
    rates: AnyArray, stamps: AnyArray, start: AnyArray, nan_policy: NanPolicy
) -> TimedRows:
    """Check the rates and their stamps, and return them with any missing rows bridged."""
    if rates.shape == (3,):
        rates = _at_every_stamp(rates, stamps)
    rates = as_rows(rates, "omega", (3,), series=True)
    timed = timed_rows(rates, "omega", stamps, q0=start.shape[:-1])
    if is_surely_finite(rates, False) or not np.count_nonzero(_ops.nan_if_any_rate_missing(rates)):
        return timed
    if nan_policy == "raise":
        raise missing_row_error("omega", finite_rows(rates))
    bridged = timed.bridged()
    # Only a series with no finite row at all has any left, and no time passes in it.
    bridged.rows[~finite_rows(bridged.rows[..., 0, :])] = 0
    return bridged


def _at_every_stamp(rate: AnyArray, stamps: AnyArray) -> AnyArray:
    if stamps.ndim == 0:
        raise ValueError(
            "omega must have shape (..., N, 3) when times is one step, but has shape (3,); "
            "for a constant rate pass the stamps, such as np.arange(N) * times"
        )
    if not np.isfinite(rate).all():
        raise ValueError("omega is not finite")
    return np.broadcast_to(rate, (stamps.shape[-1], 3))


def _make_steps(
    rates: AnyArray,
    halfway: AnyArray | None,
    steps: FloatArray,
    method: Integrator,
    frame: Frame,
    out: FloatArray,
) -> None:
    """Write the factor of each step. Only the last call writes, so `out` may overlap the rates."""
    causal = method == "adams_bashforth"
    if halfway is None and (causal or method in _FOURTH_ORDER):
        halfway = midpoint_rates_from_samples(rates, steps, causal)
    if out.itemsize == 4:
        steps = steps.astype(np.float32)
        halfway = None if halfway is None else halfway.astype(np.float32)
    if method in _FOURTH_ORDER:
        _FOURTH_ORDER[method](rates[_BUT_LAST], halfway, rates[_BUT_FIRST], steps, out, frame)
    elif causal:
        _ops.exp_step(halfway, halfway, steps, out)
    elif method == "exp":
        _ops.exp_step(rates[_BUT_LAST], rates[_BUT_FIRST], steps, out)
    else:
        _ops.euler_step(rates[_BUT_LAST], steps, out)


def _take_steps(rows: FloatArray, frame: Frame) -> None:
    """Replace the factors that follow the first attitude of each series by their attitudes."""
    if rows.shape[-2] > _STEPS_AT_ONCE + 1:
        for first in range(0, rows.shape[-2] - 1, _STEPS_AT_ONCE):
            _take_steps(rows[..., first : first + _STEPS_AT_ONCE + 1, :], frame)
    elif rows.size > 4 * _ROWS_AT_ONCE:
        for part in np.array_split(rows, 2) if len(rows) > 1 else rows:
            _take_steps(part, frame)
    else:
        _series.advance(rows, rows, frame)
