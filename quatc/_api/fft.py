"""The quaternion Fourier transform, as two of NumPy's complex ones.

Let μ be the unit, and ν a pure unit quaternion across it. Any quaternion is f₁ + f₂ν, where f₁ and
f₂ lie in the plane of 1 and μ, which multiplies as the complex numbers do. So an exponential in μ
on the left acts on f₁ and f₂ separately. On the right, the same holds for f₁ + νf₂.
"""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Iterator
from typing import Literal

import numpy as np

from quatc._core.driver import as_rows, choice
from quatc._core.results import all_float32, filled, slabs
from quatc._core.row_names import first_row
from quatc._core.typing import AnyArray, ArrayLike, FloatArray

from . import SCALAR_LAST

__all__ = ["fft", "fft2", "ifft", "ifft2"]

_SERIES, _IMAGE = ("N",), ("H", "W")


def fft(
    q: ArrayLike,
    *,
    unit: ArrayLike = (1, 1, 1),
    side: Literal["left", "right"] = "left",
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Fourier transform of a series of quaternions.

    On the left it is F[k] = Σₙ exp(−μ 2πkn/N) q[n].

    Parameters
    ----------
    q : array_like, shape (..., N, 4)
        The samples. They must be finite, and are not normalised.
    unit : array_like, shape (3,), default (1, 1, 1)
        The direction of the pure unit quaternion μ, which plays the part of i.
    side : {"left", "right"}, default "left"
        The side from which the exponential multiplies.
    out : ndarray, shape (..., N, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., N, 4)
        The spectrum, with its frequencies in the order of `np.fft.fftfreq`.

    Examples
    --------
    >>> quatc.fft.fft([[1, 2, 3, 4], [1, 1, 1, 1]], unit=(1, 0, 0))
    array([[2., 3., 4., 5.],
           [0., 1., 2., 3.]])
    """
    return _transform(np.fft.fft, q, _SERIES, unit, side, out)


def ifft(
    q: ArrayLike,
    *,
    unit: ArrayLike = (1, 1, 1),
    side: Literal["left", "right"] = "left",
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the series whose `fft`, with the same `unit` and `side`, is `q`.

    On the left it is f[n] = Σₖ exp(μ 2πkn/N) q[k] / N.

    Parameters
    ----------
    q : array_like, shape (..., N, 4)
        The terms of the spectrum. They must be finite, and are not normalised.
    unit : array_like, shape (3,), default (1, 1, 1)
        The direction of the pure unit quaternion μ, which plays the part of i.
    side : {"left", "right"}, default "left"
        The side from which the exponential multiplies.
    out : ndarray, shape (..., N, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., N, 4)
        The samples.

    Examples
    --------
    >>> q = quatc.random(5, rng=0)
    >>> np.allclose(quatc.fft.ifft(quatc.fft.fft(q)), q)
    True
    """
    return _transform(np.fft.ifft, q, _SERIES, unit, side, out)


def fft2(
    q: ArrayLike,
    *,
    unit: ArrayLike = (1, 1, 1),
    side: Literal["left", "right"] = "left",
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Fourier transform of an image of quaternions.

    On the left it is F[u, v] = Σₘ Σₙ exp(−μ 2π(um/H + vn/W)) q[m, n].

    Parameters
    ----------
    q : array_like, shape (..., H, W, 4)
        The pixels. They must be finite, and are not normalised.
    unit : array_like, shape (3,), default (1, 1, 1)
        The direction of the pure unit quaternion μ, which plays the part of i.
    side : {"left", "right"}, default "left"
        The side from which the exponential multiplies.
    out : ndarray, shape (..., H, W, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., H, W, 4)
        The spectrum, with its frequencies in the order of `np.fft.fftfreq`.

    Examples
    --------
    >>> red = np.tile([0, 1, 0, 0], (2, 3, 1))
    >>> np.allclose(quatc.fft.fft2(red)[0, 0], [0, 6, 0, 0])
    True
    """
    return _transform(np.fft.fft, q, _IMAGE, unit, side, out)


def ifft2(
    q: ArrayLike,
    *,
    unit: ArrayLike = (1, 1, 1),
    side: Literal["left", "right"] = "left",
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the image whose `fft2`, with the same `unit` and `side`, is `q`.

    On the left it is f[m, n] = Σᵤ Σᵥ exp(μ 2π(um/H + vn/W)) q[u, v] / HW.

    Parameters
    ----------
    q : array_like, shape (..., H, W, 4)
        The terms of the spectrum. They must be finite, and are not normalised.
    unit : array_like, shape (3,), default (1, 1, 1)
        The direction of the pure unit quaternion μ, which plays the part of i.
    side : {"left", "right"}, default "left"
        The side from which the exponential multiplies.
    out : ndarray, shape (..., H, W, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., H, W, 4)
        The pixels.

    Examples
    --------
    >>> image = quatc.random((3, 5), rng=0)
    >>> np.allclose(quatc.fft.ifft2(quatc.fft.fft2(image)), image)
    True
    """
    return _transform(np.fft.ifft, q, _IMAGE, unit, side, out)


def _transform(
    complex_transform: Callable[..., AnyArray],
    q: ArrayLike,
    sizes: tuple[str, ...],
    unit: ArrayLike,
    side: str,
    out: FloatArray | None,
) -> FloatArray:
    """Transform along the last leading axes, one for each name in `sizes`."""
    samples = _as_samples(q, sizes)
    float_type, complex_type = (
        (np.float32, np.complex64) if all_float32(samples) else (np.float64, np.complex128)
    )
    basis: AnyArray = _basis(unit, side).astype(float_type)
    source, result = samples, np.empty(samples.shape, float_type)
    axes = range(samples.ndim - 1 - len(sizes), samples.ndim - 1)[::-1]
    for axis in axes:
        # A slab at a time, so that it changes basis and is transformed while it is in the cache.
        for slab in _slabs_of_lines(samples.shape[:-1], axis):
            with np.errstate(all="ignore"):
                block: AnyArray = np.ascontiguousarray(source[slab], float_type)
                if axis == axes[0]:
                    block = _times(block, basis.T)
                block = complex_transform(block.view(complex_type), axis=axis)
                block = np.ascontiguousarray(block, complex_type).view(float_type)
                result[slab] = _times(block, basis) if axis == axes[-1] else block
        source = result
    # Frequency 0 is the plain sum of the samples, so it shows whether any is not finite.
    if not np.isfinite(result[..., 0, 0, :] if sizes is _IMAGE else result[..., 0, :]).all():
        _refuse_missing(samples)
    return result if out is None else filled(result, float_type, out)


def _slabs_of_lines(shape: tuple[int, ...], axis: int) -> Iterator[tuple[slice, ...]]:
    """Cut leading axes into small parts, each of which has all of `axis`."""
    for slab in slabs(shape[:axis] + shape[axis + 1 :], 4 * shape[axis]):
        yield (*slab[:axis], slice(None), *slab[axis:])


def _as_samples(q: ArrayLike, sizes: tuple[str, ...]) -> AnyArray:
    samples = as_rows(q, "q", (4,), SCALAR_LAST)
    if samples.ndim <= len(sizes):
        raise ValueError(
            f"q must have shape (..., {', '.join(sizes)}, 4), but has shape {samples.shape}"
        )
    if 0 in samples.shape[-1 - len(sizes) :]:
        raise ValueError(f"q is empty: it has shape {samples.shape}, but needs at least one row")
    return samples


def _basis(unit: ArrayLike, side: str) -> FloatArray:
    """Return the quaternions 1, μ, ν and μν as rows. On the right, the last is νμ."""
    on_the_right = choice("side", side, ("left", "right"))
    given = as_rows(unit, "unit", (3,)).astype(np.float64)
    if given.ndim > 1:
        raise ValueError(f"unit must have shape (3,), but has shape {given.shape}")
    return _basis_along(given.tobytes(), on_the_right)


@functools.lru_cache(maxsize=16)
def _basis_along(unit: bytes, on_the_right: int) -> FloatArray:
    """Work out a basis, which takes far longer than a short transform. The result is shared."""
    given = np.frombuffer(unit)
    largest = np.abs(given).max()
    if not largest:
        raise ValueError("unit is a zero vector, which has no direction")
    if not np.isfinite(largest):
        raise ValueError("unit is not finite")
    mu = _direction(given / largest)
    nu = _direction(np.cross(mu, np.eye(3)[np.abs(mu).argmin()]))
    basis = np.eye(4)
    basis[1:, 1:] = mu, nu, np.cross(nu, mu) if on_the_right else np.cross(mu, nu)
    return np.roll(basis, -1, axis=1) if SCALAR_LAST else basis


def _direction(v: FloatArray) -> FloatArray:
    return v / math.hypot(*v)


def _times(rows: FloatArray, matrix: FloatArray) -> FloatArray:
    """Return `rows @ matrix`, in products that span many lines but are too small for threads.

    The threads would be those of NumPy's BLAS, which `set_num_threads` does not limit.
    """
    flat = rows.reshape(-1, 4)
    products = np.empty(flat.shape, flat.dtype)
    for slab in slabs(flat.shape[:1], 4):
        np.matmul(flat[slab], matrix, out=products[slab])
    return products.reshape(rows.shape)


def _refuse_missing(samples: AnyArray) -> None:
    missing = np.empty(samples.shape[:-1], bool)
    for slab in slabs(missing.shape, 4):
        missing[slab] = ~np.isfinite(samples[slab]).all(axis=-1)
    if missing.any():
        raise ValueError(
            f"{first_row('q', missing)} is not finite, and would spoil the whole transform; "
            "fill in such rows first, as with np.where(np.isfinite(q), q, 0)"
        )
