"""Helpers that several stand-ins share, written in Python."""

from __future__ import annotations

import copyreg
import math
from typing import Any

import numpy as np

from quatc._core.driver import with_components_in_order
from quatc._core.typing import ArrayLike, FloatArray

# What tf and transforms3d take for zero.
TINY = 4 * math.ulp(1)
# How far an eigenvalue may be from the one sought. Matrices rounded to float32 pass.
TOLERANCE = 1e-6
ORIGIN = np.zeros(3)


def in_order(value: Any, name: str, scalar_last: bool = False) -> Any:
    """Put rows of numbers in the place of whatever names its components.

    An array of numbers passes even if it is masked, as the originals take it.
    """
    if isinstance(value, np.ndarray) and value.dtype.kind in "fiu":
        return value
    return with_components_in_order(value, name, scalar_last)


def floats(values: ArrayLike) -> FloatArray:
    """Return a matrix or plain numbers as float64, without a copy where they already are."""
    return np.asarray(values, dtype=np.float64)


def components(value: ArrayLike, name: str, scalar_last: bool = True) -> FloatArray:
    """Return vectors or quaternions as float64. Unless told otherwise, the order is tf's."""
    return np.asarray(in_order(value, name, scalar_last), dtype=np.float64)


def eigenvector(matrix: FloatArray, value: float, tolerance: float = TOLERANCE) -> FloatArray:
    """Return a unit eigenvector. Its sign is LAPACK's, and so that of the originals."""
    values, vectors = np.linalg.eig(matrix)
    gaps = np.abs(values - value).tolist()
    if not min(gaps) < tolerance:
        raise ValueError(f"the matrix is of another kind: it has no eigenvalue {value:g}")
    last_nearest = len(gaps) - 1 - gaps[::-1].index(min(gaps))
    return vectors[:, last_nearest].real.copy()


def fixed_point(affine: FloatArray, rank: int) -> FloatArray:
    """Return the point nearest the origin that stays put, for a map that moves `rank` axes."""
    left, sizes, right = np.linalg.svd(np.eye(3) - affine[:3, :3])
    rank = min(rank, int(np.count_nonzero(sizes > TINY)))
    return (affine[:3, 3] @ left[:, :rank] / sizes[:rank]) @ right[:rank]


def any_fixed_point(affine: FloatArray) -> FloatArray:
    """Return the point that stays put which transforms3d picks. Rounding errors decide which."""
    point = eigenvector(affine, 1)
    return point[:3] / point[3] if point[3] else fixed_point(affine, 1)


def slot_values(instance: object) -> dict[str, Any]:
    """Return what the `__slots__` of a user's subclass hold."""
    names = copyreg._slotnames(type(instance))  # type: ignore[attr-defined]
    return {name: getattr(instance, name) for name in names if hasattr(instance, name)}


def uniform_unit_quaternion(samples: ArrayLike) -> FloatArray:
    """Map three numbers that are uniform in [0, 1) to a uniform point of the unit sphere in 4-D."""
    share, *turns = floats(samples).tolist()
    circles = zip((1 - share, share), turns, strict=True)
    return np.array(
        [
            math.sqrt(square) * wave(math.tau * turn)
            for square, turn in circles
            for wave in (math.sin, math.cos)
        ]
    )
