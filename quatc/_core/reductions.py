"""What the reductions along a series share: their weights, types, rescaling and warnings.

Which rows count is decided in the kernels: see `row_checks` in `src/builder/reductions.py`.
"""

from __future__ import annotations

import warnings

import numpy as np

from quatc._core.driver import as_rows
from quatc._core.results import filled
from quatc._core.row_names import first_index, first_row
from quatc._core.typing import AnyArray, ArrayLike, FloatArray, Reals

# Stands for `weights=None`. It broadcasts, and as float32 it widens no result.
EQUAL_WEIGHTS = np.ones((), np.float32)


def as_weights(weights: ArrayLike | None, series: AnyArray, name: str) -> AnyArray:
    """Return one weight for each row of a series, which must not be empty."""
    count = series.shape[-2]
    if not count:
        raise ValueError(
            f"{name} is empty: it has shape {series.shape}, but needs at least one row"
        )
    if weights is None:
        return EQUAL_WEIGHTS
    array = as_rows(weights, "weights", (), series=True)
    if array.shape[-1] != count:
        raise ValueError(
            f"weights must have shape (..., {count}), one for each row of {name}, "
            f"but has shape {array.shape}"
        )
    return array


def finished(values: FloatArray, float32: bool, out: FloatArray | None = None) -> FloatArray:
    """Return a result that was worked out in float64, in its own type and in `out` if given."""
    if out is None and not float32:
        return values
    return filled(values, np.float32 if float32 else np.float64, out)


def anywhere(flags: Reals) -> bool:
    """Return whether a flag is set for any series. A single one costs no call to NumPy."""
    return bool(flags.any() if flags.ndim else flags)


def along_series(row: FloatArray) -> FloatArray:
    """Return one row for each series in the shape that broadcasts with the series' own rows."""
    return row[..., None, :] if row.ndim > 1 else row


def require_rows(heaviest: Reals, weights: AnyArray, names: str) -> None:
    """Refuse any series that has no row left. `heaviest` is the largest weight in use in each."""
    if heaviest.all():
        return
    if weights.ndim and not weights.any(axis=-1).all():
        raise ValueError(f"{first_row('weights', ~weights.any(axis=-1))} are all zero")
    place = f" at index {first_index(heaviest == 0)}" if heaviest.ndim else ""
    raise ValueError(f"no finite row of positive weight is left in {names}{place}")


def times_power_of_two(values: Reals, exponent: Reals, row_axes: int = 0) -> Reals:
    """Scale each series exactly. What overflows has no answer that a float can hold."""
    with np.errstate(over="ignore", under="ignore"):
        shape = np.shape(exponent) + (1,) * row_axes
        return np.ldexp(np.asarray(values, np.float64), np.reshape(exponent, shape))


def warn_where(flags: Reals, message: str, stacklevel: int = 3) -> None:
    """Warn, once a call, of the series whose flag is set."""
    if not anywhere(flags):
        return
    if flags.ndim:
        count, first = np.count_nonzero(flags), first_index(flags)
        message += f" ({count} of {flags.size} series, the first at index {first})"
    warnings.warn(message, RuntimeWarning, stacklevel)
