"""What several stand-ins need, and none needs often."""

from __future__ import annotations

import math

import numpy as np

from quatc._core.typing import ArrayLike, FloatArray

# What tf and transforms3d take for zero.
TINY = 4 * math.ulp(1)
# How far an eigenvalue may be from the one sought. Matrices rounded to float32 pass.
TOLERANCE = 1e-6


def floats(values: ArrayLike) -> FloatArray:
    """Return the values as float64, without a copy where they already are."""
    return np.asarray(values, dtype=np.float64)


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


def uniform_unit_quaternion(samples: ArrayLike) -> FloatArray:
    """Map three numbers that are uniform in [0, 1) on to the unit sphere (Shoemake, 1992)."""
    share, *turns = floats(samples).tolist()
    circles = zip((1 - share, share), turns, strict=True)
    return np.array(
        [
            math.sqrt(square) * wave(math.tau * turn)
            for square, turn in circles
            for wave in (math.sin, math.cos)
        ]
    )
