"""Random rotations, and means."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from quatc._core.typing import ArrayLike, FloatArray

from . import kernels, transforms
from .arguments import as_floats, batch_shape, check_broadcast

_NOT_GIVEN: Any = object()


def _legacy_source(seed: Any) -> Any:
    if seed is _NOT_GIVEN or seed is None or seed is np.random:
        return np.random
    if isinstance(seed, (np.random.Generator, np.random.RandomState)):
        return seed
    if isinstance(seed, (int, np.integer)):
        return np.random.RandomState(seed)
    raise ValueError(f"Expected an int, a Generator or a RandomState as the seed, got {seed!r}.")


def random(
    num: Any = None, random_state: Any = _NOT_GIVEN, *, rng: Any = _NOT_GIVEN, shape: Any = None
) -> FloatArray:
    """Draw uniform rotations. SciPy treats a seed given by position as `random_state`."""
    if rng is _NOT_GIVEN:
        source = _legacy_source(random_state)
    elif random_state is _NOT_GIVEN:
        source = np.random.default_rng(rng)
    else:
        raise TypeError("random() got multiple values for its seed; pass `rng` alone.")
    draws = source.standard_normal((*batch_shape(num, shape), 4))
    return kernels.algebra.normalize(draws)


def _checked_weights(weights: ArrayLike, shape: tuple[int, ...], noun: str) -> FloatArray:
    weights = as_floats(weights)
    may_broadcast = len(shape) > 1 and noun == "rotation"
    if weights.shape != shape and not may_broadcast:
        raise ValueError(f"Expected `weights` to have shape {shape}, got {weights.shape}.")
    check_broadcast(shape, weights.shape, "Expected `weights` to broadcast with {}, got {}.")
    if (weights < 0).any():
        raise ValueError("`weights` must be non-negative.")
    return weights


def _checked_axes(axis: Any, shape: tuple[int, ...]) -> list[int]:
    axes = axis if isinstance(axis, tuple) else (axis,)
    if not all(isinstance(each, (int, np.integer)) for each in axes):
        raise ValueError(f"`axis` must be None, int, or tuple of ints, got {axis!r}.")
    if not all(-len(shape) <= each < len(shape) for each in axes):
        raise ValueError(f"axis {axis} is out of bounds for shape {shape}.")
    return sorted({int(each) % len(shape) for each in axes})


def _series(
    rows: FloatArray, weights: ArrayLike | None, axis: Any, noun: str
) -> tuple[FloatArray, FloatArray | None]:
    """Merge the axes to average over into one: rows `(..., N, width)`, weights `(..., N, 1)`."""
    if not rows.size:
        raise ValueError(f"Mean of an empty {noun} set is undefined.")
    shape = rows.shape[:-1] or (1,)
    if weights is not None:
        weights = _checked_weights(weights, shape, noun)
        shape = np.broadcast_shapes(shape, weights.shape)
    axes = list(range(len(shape))) if axis is None else _checked_axes(axis, shape)
    kept = [each for each in range(len(shape)) if each not in axes]
    merged = (*(shape[each] for each in kept), math.prod(shape[each] for each in axes))

    def merge(array: FloatArray) -> FloatArray:
        width = array.shape[-1]
        if array.shape[:-1] != shape:
            array = np.broadcast_to(array, (*shape, width))
        return array.transpose(*kept, *axes, len(shape)).reshape(*merged, width)

    return merge(rows), None if weights is None else merge(weights[..., None])


def _chordal_mean(series: FloatArray, weights: FloatArray | None) -> FloatArray:
    """Use NumPy's eigenvectors and not the core's, as they have the signs that SciPy returns."""
    weighted = series if weights is None else series * weights
    return np.linalg.eigh(weighted.swapaxes(-1, -2) @ series)[1][..., -1]


def rotation_mean(rows: FloatArray, weights: ArrayLike | None, axis: Any) -> FloatArray:
    """Return the chordal mean."""
    series, shares = _series(rows, weights, axis, "rotation")
    if isinstance(axis, tuple) and not axis:
        return series[..., 0, :].copy()
    return _chordal_mean(series, shares)


def transform_mean(rows: FloatArray, weights: ArrayLike | None, axis: Any) -> FloatArray:
    """Return the chordal mean of the rotations with the mean of the translations."""
    poses = np.concatenate([transforms.rotation(rows), transforms.translation(rows)], axis=-1)
    series, shares = _series(poses, weights, axis, "transform")
    factors = np.ones(series.shape[:-1]) if shares is None else shares[..., 0]
    total = factors.sum(axis=-1, keepdims=True)
    if not total.all():
        raise ZeroDivisionError("The weights sum to zero.")
    offsets = (factors[..., None, :] @ series)[..., 0, 4:] / total
    return kernels.own.placed(_chordal_mean(series[..., :4], shares), offsets)
