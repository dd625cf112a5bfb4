"""The rotation or motion that best carries vectors or points on to their partners."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from quatc._core.driver import as_real, as_rows
from quatc._core.loader import operations
from quatc._core.reductions import (
    EQUAL_WEIGHTS,
    anywhere,
    as_weights,
    finished,
    largest,
    rescaled_weights,
    rows_in_use,
    times_power_of_two,
    warn_where,
)
from quatc._core.results import all_float32, broadcast_leading
from quatc._core.typing import AnyArray, ArrayLike, FloatArray, NanPolicy, Reals

from . import SCALAR_LAST
from .conversions import to_matrix

__all__ = ["Registration", "align_vectors", "register"]

_Pairs = tuple[AnyArray, AnyArray, AnyArray]  # source, target, weights

_ops = operations("registration", SCALAR_LAST)
_ROW_SHAPES = {"rotation": (4,), "translation": (3,), "scale": (), "rmse": ()}
# A set so many powers of two smaller than the other affects only the rotation. Shrunk any
# further, it would vanish.
_NEGLIGIBLE = 400
_NOT_UNIQUE = "the best rotation is not unique, as happens when the {} lie on one line"


@dataclass(frozen=True, eq=False)
class Registration:
    """A fitted motion, or a batch of them: target ≈ scale · rotate(rotation, source) + translation.

    It cannot be changed, and its arrays are read-only.

    Attributes
    ----------
    rotation : ndarray, shape (..., 4)
    translation : ndarray, shape (..., 3)
    scale : float or ndarray, shape (...)
        1 for a rigid motion.
    rmse : float or ndarray, shape (...)
        The root of the weighted mean squared distance that is left, in the target's units.

    Examples
    --------
    >>> fit = quatc.Registration([0, 0, 0, 1], [10, 0, 0], scale=2, rmse=0)
    >>> fit.apply([1, 2, 3])
    array([ 8., -4.,  6.])
    """

    rotation: FloatArray
    translation: FloatArray
    scale: Reals
    rmse: Reals

    def __post_init__(self) -> None:
        batch = None
        for name, row in _ROW_SHAPES.items():
            array = as_rows(getattr(self, name), name, row, SCALAR_LAST and name == "rotation")
            batch = array.shape[:-1] if batch is None else batch
            if array.shape != batch + row:
                raise ValueError(
                    f"{name} must have shape {batch + row}, to match rotation, "
                    f"but has shape {array.shape}"
                )
            self._keep(name, array.astype(np.float32 if all_float32(array) else np.float64))

    def _keep(self, name: str, value: Reals) -> None:
        if value.ndim:
            value.setflags(write=False)
        vars(self)[name] = value if value.ndim else value[()]

    @classmethod
    def _from_results(cls, *values: Reals) -> Registration:
        """Take over arrays that nobody else holds, with no check and no copy."""
        self = object.__new__(cls)
        for name, value in zip(_ROW_SHAPES, values, strict=True):
            self._keep(name, value)
        return self

    @property
    def matrix(self) -> FloatArray:
        """The motion as `(..., 4, 4)` matrices that act on columns `x, y, z, 1`, scale included."""
        matrix = np.zeros((*self.scale.shape, 4, 4), self.rotation.dtype)
        matrix[..., :3, :3] = to_matrix(self.rotation) * self.scale[..., None, None]
        matrix[..., :3, 3] = self.translation
        matrix[..., 3, 3] = 1
        return matrix

    def apply(self, points: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
        """Return points carried from the source's frame into the target's.

        `points` is one point, or sets `(..., M, 3)` whose leading axes broadcast with those of
        the motions. So a batch of motions applied to one set gives that set under each motion.
        """
        points = as_real(points, "points")
        rotation, translation, scale = self.rotation, self.translation, self.scale
        if scale.ndim and points.ndim > 1:
            broadcast_leading(rotation=scale.shape, points=points.shape[:-2])
            rotation, translation = rotation[..., None, :], translation[..., None, :]
            scale = scale[..., None]
        return _ops.transform(rotation, translation, scale, points, out)

    # Plain values, as NumPy's own pickles name private modules that change between its releases.
    def __getstate__(self) -> dict[str, Any]:
        state = dict(vars(self))
        for name in _ROW_SHAPES:
            state[name] = state[name].dtype.name, state[name].shape, state[name].ravel().tolist()
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        for name in _ROW_SHAPES:
            dtype, shape, numbers = state[name]
            self._keep(name, np.array(numbers, dtype).reshape(shape))


def align_vectors(
    source: ArrayLike,
    target: ArrayLike,
    weights: ArrayLike | None = None,
    *,
    nan_policy: NanPolicy = "raise",
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the rotation `q` that minimises Σ weights |target − rotate(q, source)|².

    `source` and `target` are `(..., N, 3)` and `weights` is `(..., N)`. Nothing is centred or
    normalised, so longer vectors count for more. A pair that is not finite raises a `ValueError`,
    or is skipped with `nan_policy="omit"`.

    A `RuntimeWarning` says where other rotations do as well. For vectors along one line, the
    smallest of those is returned.

    Examples
    --------
    >>> q = quatc.align_vectors([[1, 0, 0], [0, 0, 1]], [[0, 1, 0], [0, 0, 1]])
    >>> quatc.to_rotvec(q, degrees=True).round(9)
    array([ 0.,  0., 90.])
    """
    pairs = _as_pairs(source, target, weights)
    q, tied, extreme = _ops.align(_ops.sum_correlation(*pairs, None, nan_policy))
    if anywhere(extreme):
        rescaled, _ = _rescaled(pairs, extreme, together=False)
        q, tied, _ = _ops.align(_ops.sum_correlation(*rescaled, None, nan_policy))
    warn_where(tied, _NOT_UNIQUE.format("vectors"))
    return finished(q, all_float32(*pairs), out)


def register(
    source: ArrayLike,
    target: ArrayLike,
    weights: ArrayLike | None = None,
    scale: bool = False,
    *,
    nan_policy: NanPolicy = "raise",
) -> Registration:
    """Return the motion that carries points on to their partners with the least squared distance.

    `source` and `target` are `(..., N, 3)` and `weights` is `(..., N)`; each index of the leading
    axes is a problem of its own. The motion is rigid, or with `scale=True` also has a uniform
    scale. It is never a reflection. A pair that is not finite raises a `ValueError`, or is skipped
    with `nan_policy="omit"`.

    A `RuntimeWarning` says where other rotations do as well. For points on one line, the
    smallest of those is returned.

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
    rotation, translation, factor, rmse, tied, extreme = _register(pairs, scale, nan_policy)
    if anywhere(extreme):
        rescaled, (source_power, target_power) = _rescaled(pairs, extreme, together=not scale)
        rotation, translation, factor, rmse, tied, _ = _register(rescaled, scale, nan_policy)
        translation = times_power_of_two(translation, target_power, 1)
        factor = times_power_of_two(factor, target_power - source_power) if scale else factor
        rmse = times_power_of_two(rmse, target_power)
    warn_where(tied, _NOT_UNIQUE.format("points"))
    values = [rotation, translation, factor, rmse]
    if all_float32(*pairs):
        values = [value.astype(np.float32) for value in values]
    return Registration._from_results(*values)


def _as_pairs(source: ArrayLike, target: ArrayLike, weights: ArrayLike | None) -> _Pairs:
    source = as_rows(source, "source", (3,), False, True)
    target = as_rows(target, "target", (3,), False, True)
    if target.shape[-2] != source.shape[-2]:
        raise ValueError(
            f"target must have shape (..., {source.shape[-2]}, 3), one row for each row of "
            f"source, but has shape {target.shape}"
        )
    return source, target, as_weights(weights, source, "source")


def _register(pairs: _Pairs, scale: bool, nan_policy: NanPolicy) -> tuple[Reals, ...]:
    """Return the fields of a `Registration` in float64, then the flags `tied` and `extreme`."""
    source, target, weights = pairs
    if source.shape[-2] == 3 and weights is EQUAL_WEIGHTS and nan_policy == "raise":
        # The samples of RANSAC: one problem in each lane, and one pass over memory.
        result = _ops.register_triple(np.asarray(source, np.float64), target, None, scale)
        if anywhere(result[-1]):
            _ops.sum_pairs(*pairs, None, nan_policy)  # Names any row that is not finite.
        return result
    origins = _ops.centroids(_ops.sum_pairs(*pairs, None, nan_policy))
    best = _ops.horn(_ops.sum_moments(*pairs, origins[..., None, :]), origins, None, scale)
    squares = _ops.sum_misses(*pairs, origins[..., None, :], best[..., None, :])
    return _ops.conclude(best, origins, squares)


def _rescaled(
    pairs: _Pairs, extreme: Reals, together: bool
) -> tuple[_Pairs, tuple[AnyArray, AnyArray]]:
    """Bring the extreme problems to a size near 1. Also return the powers of two taken out."""
    source, target, weights = pairs
    used = rows_in_use(weights, source=source, target=target)
    a, b = (largest(np.abs(points, dtype=float).max(axis=-1), used) for points in (source, target))
    # A set of zeros goes with the other, and ordinary problems stay as they are.
    a, b = np.frexp([np.where(a, a, b), np.where(b, b, a)])[1] * (extreme != 0)
    if together:
        a, b = np.clip(b, a, a + _NEGLIGIBLE), np.clip(a, b, b + _NEGLIGIBLE)
    source, target = times_power_of_two(source, -a, 2), times_power_of_two(target, -b, 2)
    if weights is not EQUAL_WEIGHTS:
        # A row of no weight may have been large enough to overflow.
        source, target = (np.where(used[..., None], points, 0) for points in (source, target))
    return (source, target, rescaled_weights(weights, used)), (a, b)
