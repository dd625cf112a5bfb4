"""The points and directions that a matrix keeps, as tf and transforms3d choose among them."""

from __future__ import annotations

import math

import numpy as np

from quatc._core.typing import FloatArray

# What tf and transforms3d take for zero.
TINY = 4 * math.ulp(1)
# How far an eigenvalue may be from the one sought. Matrices rounded to float32 pass.
TOLERANCE = 1e-6
ORIGIN = np.zeros(3)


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
