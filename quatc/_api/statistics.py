"""The mean and the spread of a series of rotations."""

from __future__ import annotations

from typing import Literal

import numpy as np

from quatc._core.driver import as_rows, choice
from quatc._core.loader import operations
from quatc._core.mean_search import ROWS_PER_GROUP, MeanSearch
from quatc._core.reductions import (
    along_series,
    anywhere,
    as_weights,
    finished,
    require_rows,
    times_power_of_two,
    warn_where,
)
from quatc._core.results import all_float32, slabs
from quatc._core.typing import AnyArray, ArrayLike, FloatArray, Frame, NanPolicy, Reals

from . import SCALAR_LAST

__all__ = ["covariance", "mean", "principal_geodesics"]

_ops = operations("statistics", SCALAR_LAST)
_MAX_STEPS = 100
_NOT_UNIQUE = "the mean is not unique: the rotations are spread evenly between several"
_NOT_SETTLED = "the mean did not converge: the rotations are too widely spread"
_NOT_PROVED = (
    "the mean may be only a local minimum: the rotations are spread too evenly to rule out others"
)


def mean(
    q: ArrayLike,
    weights: ArrayLike | None = None,
    method: Literal["geodesic", "chordal"] = "geodesic",
    *,
    nan_policy: NanPolicy = "raise",
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the mean rotation of a series.

    A `RuntimeWarning` says where a mean is not unique, did not converge, or could not be proved
    to be the lowest minimum. That takes rotations which are spread very widely.

    Parameters
    ----------
    q : array_like, shape (..., N, 4)
        The rotations. Their signs and norms do not matter.
    weights : array_like, shape (..., N), optional
        Equal by default. None may be negative, and a row of weight 0 is left out, whatever it
        holds.
    method : {"geodesic", "chordal"}, default "geodesic"
        `"geodesic"` minimises the weighted sum of squared angles to the rotations. `"chordal"`
        minimises that of the squared distances between their matrices, in one pass. The two agree
        for rotations that lie close together.
    nan_policy : {"raise", "omit"}, default "raise"
        Whether a rotation or weight that is not finite raises a `ValueError`, or is left out.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion, with w ≥ 0.

    Examples
    --------
    >>> q = quatc.from_rotvec([[0, 0, 0], [0, 0, 1]])
    >>> quatc.to_rotvec(quatc.mean(q, weights=[3, 1])).round(12)
    array([0.  , 0.  , 0.25])
    """
    is_chordal = choice("method", method, ("geodesic", "chordal"))
    q, weights, float32 = _as_sample(q, weights)
    if is_chordal:
        result, tied, _ = _chordal_mean(q, weights, nan_policy)
        warn_where(tied, _NOT_UNIQUE)
    else:
        result, _ = _geodesic_mean(q, weights, nan_policy)
    return finished(result, float32, out)


def covariance(
    q: ArrayLike,
    weights: ArrayLike | None = None,
    frame: Frame = "body",
    *,
    nan_policy: NanPolicy = "raise",
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the covariance of a series about its geodesic `mean`.

    It is the weighted mean of v vᵀ over the rotation vectors v = `minus(q, mean, frame)`. So it
    divides by N, as `np.var` does, and not by N − 1. Errors and warnings are those of `mean`.

    Parameters
    ----------
    q : array_like, shape (..., N, 4)
        The rotations. Their signs and norms do not matter.
    weights : array_like, shape (..., N), optional
        Equal by default. None may be negative, and a row of weight 0 is left out, whatever it
        holds.
    frame : {"body", "world"}, default "body"
        Whether the rotation vectors are in the frame of the mean, or in the fixed frame.
    nan_policy : {"raise", "omit"}, default "raise"
        Whether a rotation or weight that is not finite raises a `ValueError`, or is left out.
    out : ndarray, shape (..., 3, 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3, 3)
        The covariance, in rad².

    Examples
    --------
    >>> q = quatc.from_rotvec([[0, 0, 0.1], [0, 0, 0.5]])
    >>> quatc.covariance(q).diagonal().round(12)
    array([0.  , 0.  , 0.04])
    """
    choice("frame", frame, ("body", "world"))
    q, weights, float32 = _as_sample(q, weights)
    centre, weights = _geodesic_mean(q, weights, nan_policy)
    return finished(_spread_about(centre, q, weights, frame), float32, out)


def principal_geodesics(
    q: ArrayLike,
    weights: ArrayLike | None = None,
    frame: Frame = "body",
    *,
    nan_policy: NanPolicy = "raise",
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Return the geodesic `mean` of a series, and the axes about which the series varies.

    The axes are the eigenvectors of `covariance`. The i-th principal geodesic is
    `plus(mean, angle * axes[i], frame)`. Errors and warnings are those of `mean`.

    Parameters
    ----------
    q : array_like, shape (..., N, 4)
        The rotations. Their signs and norms do not matter.
    weights : array_like, shape (..., N), optional
        Equal by default. None may be negative, and a row of weight 0 is left out, whatever it
        holds.
    frame : {"body", "world"}, default "body"
        Whether the axes are in the frame of the mean, or in the fixed frame.
    nan_policy : {"raise", "omit"}, default "raise"
        Whether a rotation or weight that is not finite raises a `ValueError`, or is left out.

    Returns
    -------
    mean : ndarray, shape (..., 4)
        The unit quaternion, with w ≥ 0.
    axes : ndarray, shape (..., 3, 3)
        One unit axis in each row, with its largest component positive.
    variances : ndarray, shape (..., 3)
        The variance about each axis, in rad², largest first.

    Examples
    --------
    >>> hinge = quatc.from_axis_angle([0, 3, 4], [-0.3, 0, 0.3])
    >>> mean, axes, variances = quatc.principal_geodesics(hinge)
    >>> np.allclose(axes[0], [0, 0.6, 0.8]), variances.round(12)
    (True, array([0.06, 0.  , 0.  ]))
    """
    choice("frame", frame, ("body", "world"))
    q, weights, float32 = _as_sample(q, weights)
    centre, weights = _geodesic_mean(q, weights, nan_policy)
    spread = _spread_about(centre, q, weights, frame)
    axes, variances = np.empty_like(spread), np.empty(spread.shape[:-1])
    for slab in slabs(spread.shape[:-2], 9):
        axes[slab], variances[slab] = _principal_axes(spread[slab])
    return finished(centre, float32), finished(axes, float32), finished(variances, float32)


def _as_sample(q: ArrayLike, weights: ArrayLike | None) -> tuple[AnyArray, AnyArray, bool]:
    """Return the series, its weights, and whether results are float32."""
    q = as_rows(q, "q", (4,), SCALAR_LAST, True)
    weights = as_weights(weights, q, "q")
    return q, weights, all_float32(q, weights)


def _chordal_mean(
    q: AnyArray, weights: AnyArray, nan_policy: NanPolicy
) -> tuple[FloatArray, Reals, AnyArray]:
    """Check the rows. Return their mean, where it is tied, and weights that are safe to sum."""
    result, tied, extreme = _ops.chordal_mean(_ops.sum_scatter(q, weights, None, nan_policy))
    if anywhere(extreme):
        in_use = _ops.weight_in_use(q, weights)
        heaviest = in_use.max(axis=-1)
        require_rows(heaviest, weights, "q")
        weights = times_power_of_two(in_use, -np.frexp(heaviest)[1], 1)
        result, tied, _ = _ops.chordal_mean(_ops.sum_scatter(q, weights, None, "omit"))
    return result, tied, weights


def _geodesic_mean(
    q: AnyArray, weights: AnyArray, nan_policy: NanPolicy
) -> tuple[FloatArray, AnyArray]:
    """Check the rows. Return their mean, and weights that are safe to sum."""
    start, _, weights = _chordal_mean(q, weights, nan_policy)
    result, moving, unproved = _descend(start, q, weights)
    if anywhere(unproved):
        # A sharper test, which costs a pass of its own, spares many series the search.
        unproved = unproved * _ops.is_unproved(_ops.sum_bounds(q, weights, along_series(result)))
    if anywhere(unproved):
        moving = np.array(moving)
        tied, gave_up = _search(result, moving, (unproved != 0) & (moving == 0), q, weights)
        warn_where(tied, _NOT_UNIQUE, stacklevel=4)
        warn_where(gave_up & ~tied & (moving == 0), _NOT_PROVED, stacklevel=4)
    warn_where(moving, _NOT_SETTLED, stacklevel=4)
    return result, weights


def _descend(mean: FloatArray, q: AnyArray, weights: AnyArray) -> tuple[FloatArray, Reals, Reals]:
    """Return a local minimum, whether it is still moving, and whether another may be lower."""
    moving = unproved = 1.0
    for _ in range(_MAX_STEPS):
        sums = _ops.sum_geodesics(q, weights, along_series(mean))
        mean, moving, unproved = _ops.descend(mean, moving, unproved, sums)
        if not anywhere(moving):
            break
    return mean, moving, unproved


def _search(
    means: FloatArray, moving: AnyArray, chosen: Reals, q: AnyArray, weights: AnyArray
) -> tuple[AnyArray, AnyArray]:
    """Replace the chosen `means`, and their `moving` flags, by those of the lowest minima.

    Return where another rotation does as well, and where the search gave up.
    """
    batch, count = moving.shape, q.shape[-2]
    tied, gave_up = np.zeros(batch, bool), np.zeros(batch, bool)
    q, weights = np.broadcast_to(q, (*batch, count, 4)), np.broadcast_to(weights, (*batch, count))
    places, group_size = np.argwhere(chosen), max(1, ROWS_PER_GROUP // count)
    for first in range(0, len(places), group_size):
        group = places[first : first + group_size]
        # Plain integers give a view, where arrays of them would copy a long series.
        index = tuple(group.T) if len(group) > 1 else (*group[0].tolist(), None)
        search = MeanSearch(q[index], weights[index], SCALAR_LAST)
        results = search.run(means[index], _MAX_STEPS)
        means[index], moving[index], tied[index], gave_up[index] = results
    return tied, gave_up


def _spread_about(centre: FloatArray, q: AnyArray, weights: AnyArray, frame: Frame) -> FloatArray:
    return _ops.covariance(_ops.sum_tangents(q, weights, along_series(centre), None, frame))


def _principal_axes(spread: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Return the eigenvectors of covariances as rows, and their eigenvalues, largest first."""
    ascending, columns = np.linalg.eigh(spread)
    axes = columns.swapaxes(-1, -2)[..., ::-1, :].reshape(-1, 3)
    largest = axes[np.arange(len(axes)), np.abs(axes).argmax(axis=1)]
    axes *= np.sign(largest)[:, None]
    return axes.reshape(spread.shape), np.maximum(ascending[..., ::-1], 0)
