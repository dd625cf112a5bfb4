"""The mean and the spread of a series of rotations."""

from __future__ import annotations

import itertools
from typing import Literal

import numpy as np

from quatc._core.driver import as_rows, choice
from quatc._core.loader import operations
from quatc._core.reductions import (
    anywhere,
    as_weights,
    finished,
    rescaled_weights,
    rows_in_use,
    warn_where,
)
from quatc._core.results import all_float32
from quatc._core.typing import AnyArray, ArrayLike, FloatArray, Frame, NanPolicy, Reals

from . import SCALAR_LAST
from .rotation import distance
from .tangent import plus

__all__ = ["covariance", "mean", "principal_geodesics"]

_ops = operations("statistics", SCALAR_LAST)
_MAX_STEPS = 100
# A long and even sample has countless shallow minima, so only the best rival is followed further.
_RIVAL_STEPS = 20
_NOT_UNIQUE = "the mean is not unique: the rotations are spread evenly between several"


def mean(
    q: ArrayLike,
    weights: ArrayLike | None = None,
    method: Literal["geodesic", "chordal"] = "geodesic",
    *,
    nan_policy: NanPolicy = "raise",
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the mean rotation of a series `(..., N, 4)`, with w ≥ 0. Signs do not matter.

    The `"geodesic"` mean minimises the weighted sum of squared angles to the rotations. The
    `"chordal"` mean minimises that of the squared distances between their matrices, in one pass.
    The two agree for rotations that lie close together.

    `weights` is `(..., N)`. A row that is not finite raises a `ValueError`, or is skipped with
    `nan_policy="omit"`. A `RuntimeWarning` says where a mean is not unique or did not converge.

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
    """Return the `(..., 3, 3)` covariance, in rad², of a series about its geodesic `mean`.

    It is the weighted mean of v vᵀ over the rotation vectors v = `minus(q, mean, frame)`. So it
    divides by N, as `np.var` does, and not by N − 1. Errors and warnings are those of `mean`.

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
    """Return `(mean, axes, variances)`: the geodesic `mean`, and the eigenvectors of `covariance`.

    `axes[..., i, :]` is a unit axis in `frame`, with its largest component positive, and
    `variances[..., i]` is the variance about it, largest first. The i-th principal geodesic is
    `plus(mean, angle * axes[i], frame)`.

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
    ascending, columns = np.linalg.eigh(_spread_about(centre, q, weights, frame))
    axes = columns.swapaxes(-1, -2)[..., ::-1, :]
    largest = np.take_along_axis(axes, np.abs(axes).argmax(axis=-1)[..., None], axis=-1)
    axes = np.multiply(axes, np.sign(largest), order="C")
    variances = np.maximum(ascending[..., ::-1], 0)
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
        weights = rescaled_weights(weights, rows_in_use(weights, q=q))
        result, tied, _ = _ops.chordal_mean(_ops.sum_scatter(q, weights, None, "omit"))
    return result, tied, weights


def _geodesic_mean(
    q: AnyArray, weights: AnyArray, nan_policy: NanPolicy
) -> tuple[FloatArray, AnyArray]:
    """Check the rows. Return their mean, and weights that are safe to sum."""
    start, _, weights = _chordal_mean(q, weights, nan_policy)
    result, moving, doubtful = _descend(start, q, weights, _MAX_STEPS)
    if anywhere(doubtful):
        batch, count = result.shape[:-1], q.shape[-2]
        wide = (doubtful != 0) & (moving == 0)
        tied, moving = np.zeros(batch, bool), np.array(moving)
        result[wide], moving[wide], tied[wide] = _search(
            result[wide],
            np.broadcast_to(q, (*batch, count, 4))[wide],
            np.broadcast_to(weights, (*batch, count))[wide],
        )
        warn_where(tied, _NOT_UNIQUE, stacklevel=4)
    warn_where(moving, "the mean did not converge: the rotations are too widely spread", 4)
    return result, weights


def _descend(
    start: FloatArray, q: AnyArray, weights: AnyArray, steps: int
) -> tuple[FloatArray, Reals, Reals]:
    """Return a local minimum, with the flags `moving` and `doubtful`."""
    state: tuple[FloatArray, Reals, Reals] = start, 1.0, 1.0
    for _ in range(steps):
        state = _ops.descend(*state, _ops.sum_geodesics(q, weights, state[0][..., None, :]))
        if not anywhere(state[1]):
            break
    return state


def _search(found: FloatArray, q: AnyArray, weights: AnyArray) -> tuple[FloatArray, Reals, Reals]:
    """Descend from all round each minimum. Return the lowest, with flags `moving` and `tied`."""
    # The turns of a tetrahedron: no rotation is more than a quarter turn from one of them.
    corners = np.array(list(itertools.product([-1, 1], repeat=3))) / np.sqrt(3)
    turns = np.concatenate([corners * (2 * np.pi / 3), np.eye(3) * np.pi])
    starts = np.concatenate([found[None], plus(found, turns[:, None])])
    rivals, unsettled, _ = _descend(starts, q, weights, _RIVAL_STEPS)
    costs = _spread_about(rivals, q, weights, "body").trace(axis1=-2, axis2=-1)
    lowest = costs <= costs.min(axis=0) * (1 + 1e-14)
    winners = rivals[lowest.argmax(axis=0), np.arange(len(found))]
    best, moving, _ = _descend(winners, q, weights, _MAX_STEPS)
    return best, moving, (lowest & (unsettled == 0) & (distance(rivals, best) > 1e-9)).any(axis=0)


def _spread_about(centre: FloatArray, q: AnyArray, weights: AnyArray, frame: Frame) -> FloatArray:
    return _ops.covariance(_ops.sum_tangents(q, weights, centre[..., None, :], None, frame))
