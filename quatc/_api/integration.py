"""Attitude from angular velocity.

Vector kernels make the factor of every step at once, in the result's own memory. Only their
running product goes row by row.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, get_args

import numpy as np

from quatc._core.driver import as_real, as_rows, choice
from quatc._core.loader import operations
from quatc._core.typing import AnyArray, ArrayLike, FloatArray, Frame, Integrator, NanPolicy, Times
from quatc._series.quick_checks import is_surely_finite
from quatc._series.step_rates import midpoint_rates_from_samples, rates_from_function
from quatc._series.timed_rows import TimedRows, finite_rows, missing_row_error, timed_rows
from quatc._series.times import as_stamps

from . import SCALAR_LAST

__all__ = ["integrate"]

_FRAMES, _METHODS, _NAN_POLICIES = map(get_args, (Frame, Integrator, NanPolicy))
# Ctrl-C waits for a kernel that works in place, so that is given a few hundredths of a second.
_STEPS_AT_ONCE = 2**20
_ROWS_AT_ONCE = 2**23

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
    elif (rates := as_real(omega, "omega")).shape == (3,):
        rates = _at_every_stamp(rates, stamps)
    else:
        rates = as_rows(rates, "omega", (3,), False, True)
    timed = timed_rows(rates, "omega", stamps, q0=start.shape[:-1])
    if not is_surely_finite(rates, False) and np.count_nonzero(_ops.nan_if_any_rate_missing(rates)):
        timed = _without_missing(timed, rates, nan_policy)

    result = timed.result(4, out, start)
    if result.size == 0:
        return result
    _make_steps(timed, halfway, method, frame, result[..., 1:, :])
    result[..., 0, :] = start
    _take_steps(result, frame)
    return result


def _at_every_stamp(rate: AnyArray, stamps: AnyArray) -> AnyArray:
    if stamps.ndim == 0:
        raise ValueError(
            "omega must have shape (..., N, 3) when times is one step, but has shape (3,); "
            "for a constant rate pass the stamps, such as np.arange(N) * times"
        )
    if not np.isfinite(rate).all():
        raise ValueError("omega is not finite")
    return np.broadcast_to(rate, (stamps.shape[-1], 3))


def _without_missing(timed: TimedRows, rates: AnyArray, nan_policy: NanPolicy) -> TimedRows:
    if nan_policy == "raise":
        raise missing_row_error("omega", finite_rows(rates))
    bridged = timed.bridged()
    # Only a series with no finite row at all has any left, and no time passes in it.
    bridged.rows[~finite_rows(bridged.rows[..., 0, :])] = 0
    return bridged


def _make_steps(
    timed: TimedRows, halfway: AnyArray | None, method: Integrator, frame: Frame, out: FloatArray
) -> None:
    """Write the factor of each step. Only the last call writes, so `out` may overlap the rates."""
    rates, steps = timed.rows, timed.steps
    starts, ends = rates[..., :-1, :], rates[..., 1:, :]
    # The type of the steps decides that of the arithmetic.
    float32 = out.itemsize == 4
    h = steps.astype(np.float32) if float32 else steps
    if method == "euler":
        _ops.euler_step(starts, h, out)
        return
    if method == "exp":
        _ops.exp_step(starts, ends, h, out)
        return
    causal = method == "adams_bashforth"
    if halfway is None:
        halfway = midpoint_rates_from_samples(rates, steps, causal)
        halfway = halfway.astype(np.float32) if float32 else halfway
    if causal:
        _ops.exp_step(halfway, halfway, h, out)
    else:
        _FOURTH_ORDER[method](starts, halfway, ends, h, out, frame)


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
