"""The weighted blend of rigid motions, which `quatc.dual` offers."""

from __future__ import annotations

import numpy as np

from quatc._core.driver import as_rows
from quatc._core.loader import deferred_operations
from quatc._core.reductions import as_weights, rows_in_use
from quatc._core.results import filled
from quatc._core.typing import ArrayLike, FloatArray, NanPolicy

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
    """Return the weighted blend of a series of motions `(..., N, 8)`, as used in skinning.

    Each is normalised and put on the side of the heaviest, so signs do not matter; their weighted
    sum is normalised. The result does not depend on the choice of world or body frame.

    `weights` is `(..., N)`, equal by default. None may be negative, and not all may be zero.
    A NaN or infinite motion or weight raises a `ValueError`, unless `nan_policy="omit"`.

    Examples
    --------
    >>> d = quatc.dual.from_pose([1, 0, 0, 0], [[0, 0, 0], [4, 8, 12]])
    >>> quatc.dual.to_pose(quatc.dual.blend(d, [3, 1]))[1]
    array([1., 2., 3.])
    """
    series = as_rows(d, "d", (8,), series=True)
    shares = as_weights(weights, series, "d")
    counted = _ops.blend_weight(series, shares, None, nan_policy)
    heaviest = counted.max(axis=-1, keepdims=True)
    if not heaviest.all():
        rows_in_use(shares, d=series)  # Names the series that has nothing to blend.
    series = np.broadcast_to(series, (*counted.shape, 8))
    pivot = np.take_along_axis(series, counted.argmax(axis=-1)[..., None, None], axis=-2)
    total = _ops.blend_sum(series, counted, pivot, heaviest)
    return filled(_ops.normalize(total), counted.dtype, out)
