"""The weighted blend of rigid motions, which `quatc.dual` offers."""

from __future__ import annotations

import numpy as np

from quatc._core.driver import as_rows
from quatc._core.loader import deferred_operations
from quatc._core.reductions import as_weights, require_rows
from quatc._core.results import filled, slabs
from quatc._core.typing import AnyArray, ArrayLike, FloatArray, NanPolicy, Reals

from . import SCALAR_LAST

__all__ = ["blend"]

_ops = deferred_operations("blend", SCALAR_LAST)


def blend(
    d: ArrayLike,
    weights: ArrayLike | None = None,
    *,
    nan_policy: NanPolicy = "raise",
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the weighted blend of a series of motions, as used in skinning.

    Each is normalised and put on the side of the heaviest, so signs do not matter; their weighted
    sum is normalised. The result does not depend on the choice of world or body frame.

    Parameters
    ----------
    d : array_like, shape (..., N, 8)
        The motions, as dual quaternions.
    weights : array_like, shape (..., N), optional
        Equal by default. None may be negative, and a row of weight 0 is left out, whatever it
        holds.
    nan_policy : {"raise", "omit"}, default "raise"
        Whether a motion or weight that is not finite raises a `ValueError`, or is left out.
    out : ndarray, shape (..., 8), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 8)
        The unit dual quaternion.

    Examples
    --------
    >>> d = quatc.dual.from_pose([1, 0, 0, 0], [[0, 0, 0], [4, 8, 12]])
    >>> quatc.dual.to_pose(quatc.dual.blend(d, [3, 1]))[1]
    array([1., 2., 3.])
    """
    series = as_rows(d, "d", (8,), series=True)
    shares = as_weights(weights, series, "d")
    in_use = _ops.weight_in_use(series, shares, None, nan_policy)
    heaviest, largest_weight = _heaviest(series, in_use)
    require_rows(largest_weight, shares, "d")
    if in_use.ndim > 1:
        heaviest, largest_weight = heaviest[..., None, :], largest_weight[..., None]
    total = _ops.sum_motions(series, in_use, heaviest, largest_weight)
    return filled(_ops.normalize(total), in_use.dtype, out)


def _heaviest(series: AnyArray, weights: FloatArray) -> tuple[AnyArray, Reals]:
    """Return the heaviest row of each series, `(..., 8)`, and its weight, `(...)`."""
    if weights.ndim == 1:
        row = weights.argmax()
        return series[row], weights[row]
    series = np.broadcast_to(series, (*weights.shape, 8))
    *batch, count = weights.shape
    rows, largest = np.empty((*batch, 8), series.dtype), np.empty(batch, weights.dtype)
    for slab in slabs(tuple(batch), count):
        position = weights[slab].argmax(axis=-1)
        index = (*np.indices(position.shape, sparse=True), position)
        rows[slab], largest[slab] = series[slab][index], weights[slab][index]
    return rows, largest
