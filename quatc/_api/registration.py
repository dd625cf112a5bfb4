"""The rotation or motion that best carries vectors or points on to their partners."""

from __future__ import annotations

import numpy as np

from quatc._core.driver import as_rows
from quatc._core.loader import operations
from quatc._core.reductions import (
    EQUAL_WEIGHTS,
    along_series,
    anywhere,
    as_weights,
    finished,
    require_rows,
    times_power_of_two,
    warn_where,
)
from quatc._core.results import all_float32, broadcast_leading, filled
from quatc._core.typing import AnyArray, ArrayLike, FloatArray, NanPolicy, Reals

from . import SCALAR_LAST
from .registration_result import Registration

__all__ = ["Registration", "align_vectors", "register"]

_Pairs = tuple[AnyArray, AnyArray, AnyArray]  # source, target, weights

_ops = operations("registration", SCALAR_LAST)
# A rigid fit rescales both sets of points alike. But a set that is this many powers of two smaller
# than the other affects only the rotation, and is shrunk no further, lest it vanish.
_NEGLIGIBLE = 400
_NOT_UNIQUE = "the best rotation is not unique, as happens when the {} lie on one line"
_NO_ANGLE = (
    "the best rotation is not unique: the {} do not determine the angle about the axis, "
    "as happens when they lie along it"
)


def align_vectors(
    source: ArrayLike,
    target: ArrayLike,
    weights: ArrayLike | None = None,
    *,
    axis: ArrayLike | None = None,
    nan_policy: NanPolicy = "raise",
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the rotation `q` that minimises Σ weights |target − rotate(q, source)|².

    A `RuntimeWarning` says where other rotations do as well. For vectors along one line, the
    smallest of those is returned.

    Parameters
    ----------
    source, target : array_like, shape (..., N, 3)
        The pairs of vectors. Nothing is centred or normalised, so longer ones count for more.
    weights : array_like, shape (..., N), optional
        Equal by default. None may be negative, and a pair of weight 0 is left out, whatever it
        holds.
    axis : array_like, shape (..., 3), optional
        Allow only rotations about this direction, such as `(0, 0, 1)` for yaw. Where every angle
        does as well, there is no rotation, and a warning.
    nan_policy : {"raise", "omit"}, default "raise"
        Whether a pair or weight that is not finite raises a `ValueError`, or is left out.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion, with w ≥ 0.

    Examples
    --------
    >>> q = quatc.align_vectors([[1, 0, 0], [0, 0, 1]], [[0, 1, 0], [0, 0, 1]])
    >>> quatc.to_rotvec(q, degrees=True).round(9)
    array([ 0.,  0., 90.])
    """
    pairs = _as_pairs(source, target, weights)
    about = () if axis is None else (_as_axis(axis, pairs),)
    align = _ops.align_about if about else _ops.align
    q, tied, extreme = align(_ops.sum_correlation(*pairs, None, nan_policy), *about)
    if anywhere(extreme):
        rescaled, _, _ = _rescaled(pairs, extreme, together=False)
        q, tied, _ = align(_ops.sum_correlation(*rescaled, None, nan_policy), *about)
    if anywhere(tied):
        warn_where(tied, (_NO_ANGLE if about else _NOT_UNIQUE).format("vectors"))
    return finished(q, all_float32(*pairs, *about), out)


def register(
    source: ArrayLike,
    target: ArrayLike,
    weights: ArrayLike | None = None,
    scale: bool = False,
    *,
    axis: ArrayLike | None = None,
    nan_policy: NanPolicy = "raise",
) -> Registration:
    """Return the motion that carries points on to their partners with the least squared distance.

    The motion is never a reflection. A `RuntimeWarning` says where other rotations do as well.
    For points on one line, the smallest of those is returned.

    Parameters
    ----------
    source, target : array_like, shape (..., N, 3)
        The pairs of points. Each index of the leading axes is a problem of its own.
    weights : array_like, shape (..., N), optional
        Equal by default. None may be negative, and a pair of weight 0 is left out, whatever it
        holds.
    scale : bool, default False
        Whether to fit a uniform scale too. If not, the motion is rigid.
    axis : array_like, shape (..., 3), optional
        Allow only rotations about this direction, such as `(0, 0, 1)` for yaw. Where every angle
        does as well, there is no rotation, and a warning.
    nan_policy : {"raise", "omit"}, default "raise"
        Whether a pair or weight that is not finite raises a `ValueError`, or is left out.

    Returns
    -------
    Registration
        Its `rotation` has shape (..., 4), `translation` (..., 3), and `scale` and `rmse` (...).

    Examples
    --------
    >>> source = np.array([[0, 0, 0], [1, 0, 0], [0, 2, 0]])
    >>> fit = quatc.register(source, [[5, 5, 5], [5, 8, 5], [-1, 5, 5]], scale=True)
    >>> round(float(fit.scale), 9), round(float(quatc.angle(fit.rotation, degrees=True)), 9)
    (3.0, 90.0)
    >>> fit.apply([0, 0, 1]).round(9)
    array([5., 5., 8.])
    """
    pairs = _as_pairs(source, target, weights)
    about = () if axis is None else (_as_axis(axis, pairs),)
    rotation, translation, factor, rmse, tied, extreme = _register(pairs, about, scale, nan_policy)
    # The usual single fit has none of the cases below, which would take a tenth of its time.
    if rotation.ndim == 1 and not (tied or extreme) and pairs[0].itemsize == 8:
        return Registration._from_results(rotation, translation, factor, rmse)
    if anywhere(extreme):
        rescaled, source_power, target_power = _rescaled(pairs, extreme, together=not scale)
        rotation, translation, factor, rmse, tied, _ = _register(rescaled, about, scale, nan_policy)
        translation = times_power_of_two(translation, target_power, 1)
        factor = times_power_of_two(factor, target_power - source_power) if scale else factor
        rmse = times_power_of_two(rmse, target_power)
    if anywhere(tied):
        warn_where(tied, (_NO_ANGLE if about else _NOT_UNIQUE).format("points"))
    if all_float32(*pairs, *about):
        rotation, translation, factor, rmse = (
            finished(value, float32=True)[()] for value in (rotation, translation, factor, rmse)
        )
    return Registration._from_results(rotation, translation, factor, rmse)


def _as_pairs(source: ArrayLike, target: ArrayLike, weights: ArrayLike | None) -> _Pairs:
    source = as_rows(source, "source", (3,), False, True)
    target = as_rows(target, "target", (3,), False, True)
    if target.shape[-2] != source.shape[-2]:
        raise ValueError(
            f"target must have shape (..., {source.shape[-2]}, 3), one row for each row of "
            f"source, but has shape {target.shape}"
        )
    return source, target, as_weights(weights, source, "source")


def _as_axis(axis: ArrayLike, pairs: _Pairs) -> AnyArray:
    if isinstance(axis, (str, int)):
        raise TypeError(f"axis must be a direction, such as (0, 0, 1) for z, not {axis!r}")
    array = as_rows(axis, "axis", (3,))
    if array.ndim > 1:
        source, target, weights = pairs
        broadcast_leading(
            source=source.shape[:-2],
            target=target.shape[:-2],
            weights=weights.shape[:-1],
            axis=array.shape[:-1],
        )
    return array


def _register(
    pairs: _Pairs, about: tuple[AnyArray, ...], scale: bool, nan_policy: NanPolicy
) -> tuple[Reals, ...]:
    """Return the fields of a `Registration` in float64, then the flags `tied` and `extreme`.

    `about` holds the axis, if there is one.
    """
    source, target, weights = pairs
    if weights is EQUAL_WEIGHTS and source.shape[-2] == 3 and nan_policy == "raise" and not about:
        # The samples of RANSAC. Their kernel solves several problems at once, in one pass.
        wide = filled(source, np.float64, None) if all_float32(source, target) else source
        result = _ops.register_triple(wide, target, None, scale)
        if anywhere(result[-1]):
            _ops.sum_pairs(*pairs, None, nan_policy)  # Names any row that is not finite.
        return result
    origins = _ops.centroids(_ops.sum_pairs(source, target, weights, None, nan_policy))
    shift = along_series(origins)
    moments = _ops.sum_moments(source, target, weights, shift)
    if about:
        best = _ops.horn_about(moments, origins, *about, None, scale)
    else:
        best = _ops.horn(moments, origins, None, scale)
    squares = _ops.sum_misses(source, target, weights, shift, along_series(best))
    return _ops.conclude(best, origins, squares)


def _rescaled(pairs: _Pairs, extreme: Reals, together: bool) -> tuple[_Pairs, Reals, Reals]:
    """Bring the extreme problems to a size near 1, and leave the others as they are.

    Also return the powers of two taken out of the source and the target, which `together` makes
    the same.
    """
    weights = pairs[-1]
    source_size, target_size, heaviest = (sizes.max(axis=-1) for sizes in _ops.sizes(*pairs))
    require_rows(heaviest, weights, "source and target")
    # A set of zeros has no size of its own, so it takes that of the other set.
    source_power, target_power, weight_power = (
        np.frexp(np.where(size, size, otherwise))[1] * (extreme != 0)
        for size, otherwise in [
            (source_size, target_size),
            (target_size, source_size),
            (heaviest, 1),
        ]
    )
    if together:
        source_power, target_power = (
            np.clip(target_power, source_power, source_power + _NEGLIGIBLE),
            np.clip(source_power, target_power, target_power + _NEGLIGIBLE),
        )
    powers = np.stack([source_power, target_power, weight_power], axis=-1)
    source, target, shares = _ops.rescale(*pairs, along_series(powers))
    # Unless rows were left out, equal weights stay so, and triples keep their own kernel.
    if weights is EQUAL_WEIGHTS and shares.all():
        shares = weights
    return (source, target, shares), source_power, target_power
