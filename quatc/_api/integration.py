"""Attitude from angular velocity.

Vector kernels make the factor of every step at once, in the result's own memory. Only their
running product goes row by row.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, get_args

import numpy as np

from quatc._core.driver import as_rows, choice
from quatc._core.loader import operations
from quatc._core.row_names import first_row
from quatc._core.typing import AnyArray, ArrayLike, FloatArray, Frame, Integrator, NanPolicy
from quatc._series.step_rates import middles_from_samples, rates_from_function
from quatc._series.timed_rows import Recording, record

from . import SCALAR_LAST

__all__ = ["integrate"]

_FRAMES, _METHODS, _NAN_POLICIES = map(get_args, (Frame, Integrator, NanPolicy))

_ops = operations("kinematics", SCALAR_LAST)
_series = operations("series", SCALAR_LAST)
_FOURTH_ORDER = {"rk4": _ops.rk4_step, "magnus4": _ops.magnus4_step}


def integrate(
    q0: ArrayLike,
    omega: ArrayLike | Callable[[Any], ArrayLike],
    times: ArrayLike,
    *,
    frame: Frame,
    method: Integrator = "magnus4",
    nan_policy: NanPolicy = "raise",
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the unit attitude `(..., N, 4)` at each time, starting with `q0`.

    Parameters
    ----------
    q0
        The attitude at the first time, `(..., 4)`.
    omega
        Angular velocities `(..., N, 3)` sampled at `times`, or a function that returns
        `(..., 3)` for one time. It is called at each stamp, and by the fourth-order methods
        halfway between. Rates are per second for `datetime64` and `timedelta64`, else per
        unit of `times`.
    times
        Stamps `(..., N)` that never go backwards, or the one step between all samples. A
        repeated stamp is a step of zero length, across which the rate may jump.
    frame
        `"body"` for rates from a gyro, or `"world"`.
    method
        `"euler"` is of first order. `"exp"` turns by each step's mean rate, and
        `"adams_bashforth"` by one foreseen from the two samples before: second order.
        `"rk4"` and `"magnus4"` are of fourth order, which takes four samples or a function.
    nan_policy
        With `"omit"`, a non-finite sample is skipped, and its row repeats the attitude before.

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
    start = _ops.checked_start(q0)
    if callable(omega):
        rates, middles = rates_from_function(omega, times, halfway=method in _FOURTH_ORDER)
    else:
        rates, middles = as_rows(omega, "omega", (3,), series=True), None
    recording = record(rates, "omega", times, q0=start.shape[:-1])
    if np.count_nonzero(_ops.nan_if_any_rate_missing(rates)):
        recording = _without_missing(recording, rates, nan_policy)

    result = recording.result(4, out, start)
    if result.size == 0:
        return result
    _make_steps(recording, middles, method, frame, result[..., 1:, :])
    result[..., 0, :] = start
    return _series.advance(result, result, frame)


def _without_missing(recording: Recording, rates: AnyArray, nan_policy: NanPolicy) -> Recording:
    if nan_policy == "raise":
        row = first_row("omega", ~np.isfinite(rates).all(axis=-1))
        raise ValueError(f'{row} is not finite; pass nan_policy="omit" to skip such rows')
    rows, stamps, steps = recording.bridged()
    # Only a series with no finite row at all has any left, and no time passes in it.
    return Recording(np.nan_to_num(rows, copy=False, posinf=0, neginf=0), stamps, steps)


def _make_steps(
    recording: Recording,
    middles: AnyArray | None,
    method: Integrator,
    frame: Frame,
    out: FloatArray,
) -> None:
    """Write the factor of each step. Only the last call writes, so `out` may overlap the rates."""
    rates, _, steps = recording
    starts, ends = rates[..., :-1, :], rates[..., 1:, :]
    # The type of the steps decides that of the arithmetic.
    h = steps.astype(out.dtype, copy=False)
    if method == "euler":
        _ops.euler_step(starts, h, out)
    elif method == "exp":
        _ops.exp_step(starts, ends, h, out)
    elif method == "adams_bashforth":
        middles = middles_from_samples(recording, causal=True).astype(h.dtype, copy=False)
        _ops.exp_step(middles, middles, h, out)
    else:
        if middles is None:
            middles = middles_from_samples(recording, causal=False).astype(h.dtype, copy=False)
        _FOURTH_ORDER[method](starts, middles, ends, h, out, frame)
