"""Random rotations."""

from __future__ import annotations

from typing import Literal

import numpy as np

from quatc._core.driver import as_real, as_rows, choice
from quatc._core.loader import deferred_operations, operations
from quatc._core.randomness import standard_normal
from quatc._core.results import all_float32, broadcast_leading, filled, leading_shape
from quatc._core.typing import ArrayLike, DTypeLike, FloatArray, Seed, Shape

from . import SCALAR_LAST

__all__ = ["random", "random_normal"]

_algebra = operations("algebra")
_conversions = deferred_operations("conversions")
_statistics = deferred_operations("statistics", SCALAR_LAST)


def random(
    shape: Shape = (),
    rng: Seed = None,
    *,
    dtype: DTypeLike | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return uniformly random rotations.

    Parameters
    ----------
    shape : int or tuple of int, default ()
        The leading axes of the result.
    rng : int or numpy.random.Generator, optional
        A seed or a generator. One seed gives the same rotations in `quatc.xyzw`.
    dtype : {float32, float64}, optional
        The type of the result. The default is that of `out`, or else float64.
    out : ndarray, shape (*shape, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (*shape, 4)
        The unit quaternions.

    Examples
    --------
    >>> quatc.random(100, rng=0).shape
    (100, 4)
    """
    q = standard_normal((*leading_shape(shape), 4), rng)
    _algebra.normalize(q, q)
    if SCALAR_LAST:
        _conversions.to_xyzw(q, q)
    return q if dtype is None and out is None else filled(q, dtype, out)


def random_normal(
    mean: ArrayLike,
    sigma: ArrayLike,
    shape: Shape = (),
    rng: Seed = None,
    method: Literal["tangent", "embedded"] = "tangent",
    *,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return rotations scattered about `mean`, by `sigma` radians about each axis.

    Parameters
    ----------
    mean : array_like, shape (..., 4)
        The central rotation, of any non-zero norm.
    sigma : array_like, shape (...)
        The standard deviation about each axis, in radians.
    shape : int or tuple of int, default ()
        The leading axes of the result. It broadcasts with those of `mean` and `sigma`, and each
        rotation is drawn afresh.
    rng : int or numpy.random.Generator, optional
        A seed or a generator. One seed gives the same rotations in `quatc.xyzw`.
    method : {"tangent", "embedded"}, default "tangent"
        "tangent" gives Exp(a) mean, with a ~ N(0, σ²I₃). "embedded" gives normalize(mean + δ/2),
        with δ ~ N(0, σ²I₄) and a unit mean. The two agree in distribution for small σ.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternions.

    Examples
    --------
    >>> q = quatc.random_normal([0, 1, 0, 0], 0.1, 10_000, rng=0)
    >>> np.sqrt(quatc.covariance(q).diagonal()).round(2)
    array([0.1, 0.1, 0.1])
    """
    embedded = choice("method", method, ("tangent", "embedded"))
    mean = as_rows(mean, "mean", (4,), SCALAR_LAST)
    # A Python number stays one, so as not to widen float32.
    is_number = type(sigma) in (int, float)
    sigma = sigma if is_number else as_real(sigma, "sigma")
    batch = leading_shape(shape)
    if not is_number or mean.shape[:-1] not in ((), batch):
        batch = broadcast_leading(mean=mean.shape[:-1], sigma=np.shape(sigma), shape=batch)
    noise = standard_normal((*batch, 4), rng)
    if all_float32(mean) and (not isinstance(sigma, np.ndarray) or all_float32(sigma)):
        noise = noise.astype(np.float32)
    return _statistics.perturbed(mean, sigma, noise, out, embedded)
