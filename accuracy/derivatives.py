"""Numerical derivatives in mpmath, as references for `quatc.jacobian`."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import mpmath as mp
import numpy as np

from accuracy import exact
from accuracy.case import Tie
from accuracy.reference import DIGITS, digits_for
from accuracy.sampler import Array, Sampler

# Further than this from a jump, the Jacobian on its far side cannot count, so is not computed.
NEAR_JUMP = 1e-5


@dataclass(frozen=True)
class Function:
    """A function that has Jacobians. `definition` takes one row, and then the options."""

    name: str
    arguments: Sequence[str]
    definition: Callable[..., Any]
    inputs: Callable[[Sampler], Sequence[Array]]
    has_tangent: bool = True
    options: Sequence[Mapping[str, Any]] = field(default_factory=lambda: [{}])
    margin: Callable[..., mp.mpf] | None = None
    """For a function that jumps, a row's signed distance to the jump.

    `definition` is given its sign as `side`, so that a difference never straddles the jump.
    """
    has_no_derivative: Callable[..., bool] | None = None
    """Whether, for this row and options, there is no derivative by a quaternion argument."""
    is_periodic: bool = False
    """Whether results a whole turn apart are the same."""
    ill_conditioned: Mapping[str, str] = field(default_factory=dict)
    """The `Case.ill_conditioned` of the Jacobian by each argument."""
    call: Callable[..., Array] | None = None
    """Stands in for the function of that name in `quatc.jacobian`."""


def is_quaternion(value: Any) -> bool:
    """Return whether a row is a quaternion."""
    return np.shape(value) == (4,)


def in_frame(q: Array, step: Array, frame: str) -> Array:
    """Return q step, or step q."""
    return exact.multiply(q, step) if frame == "body" else exact.multiply(step, q)


def precision_for(*relative_values: Any) -> Any:
    """Return an mpmath context precise enough for a step far smaller than any of these numbers."""
    values = [np.asarray(value, float) for value in relative_values]
    return mp.workdps(DIGITS + digits_for(values))


def differentiate(
    function: Callable[[Any], Any],
    x: Any,
    unit: Any,
    tangent: str | None = None,
    is_periodic: bool = False,
) -> Array:
    """Return the forward differences of a function at x, with steps far smaller than `unit`."""
    step = mp.sqrt(mp.eps)
    result = function(x)
    if tangent and is_quaternion(x):
        unit = 1
        moves = [
            in_frame(x, exact.join(1, e * (step / 2)), tangent) for e in np.eye(3, dtype=object)
        ]
    else:
        basis = np.eye(np.size(x), dtype=object).reshape(-1, *np.shape(x))
        moves = [x + e * (step * unit) for e in basis]

    changes = [np.ravel(function(moved) - result) for moved in moves]
    size = max(abs(np.ravel(result)))
    if tangent and is_quaternion(result):
        doubled_inverse, size = exact.inverse(result) * 2, 1
        changes = [in_frame(doubled_inverse, change, tangent)[1:] for change in changes]
    change = np.column_stack(changes)
    if is_periodic:
        change -= np.round(change.astype(float) / (2 * np.pi)).astype(object) * (2 * mp.pi)
    # A change as small as the square of the step means that the derivative is exactly zero.
    return np.where(abs(change) < size * mp.eps * 1e6, mp.mpf(0), change / (step * unit))


def jacobian(
    function: Function, row: Sequence[Any], wrt: str, tangent: str | None, **options: Any
) -> Array | Tie:
    """Return the Jacobian at one row. Where there is none it is infinite, and so not measured."""
    position = function.arguments.index(wrt)
    x = row[position]
    # A step in a quaternion or a vector is scaled to its size. Angles and exponents take steps on
    # the scale of 1, as that is the scale on which the result changes, however large they are.
    units = [
        max(abs(value)) if name in ("p", "q", "v") and function.name != "exp" else 1
        for name, value in zip(function.arguments, row, strict=False)
    ]

    def branch(**side: int) -> Array:
        def of_argument(value: Any) -> Any:
            moved = [*row[:position], value, *row[position + 1 :]]
            return function.definition(*moved, **options, **side)

        with precision_for(*(value / unit for value, unit in zip(row, units, strict=False))):
            matrix = differentiate(of_argument, x, units[position], tangent, function.is_periodic)
        missing = function.has_no_derivative and function.has_no_derivative(*row, **options)
        return np.full_like(matrix, mp.inf) if missing and is_quaternion(x) else matrix

    if function.margin is None:
        return branch()
    margin = function.margin(*row)
    side = -1 if margin < 0 else 1
    if abs(margin) > NEAR_JUMP:
        return branch(side=side)
    return Tie(branch(side=side), branch(side=-side), margin)
