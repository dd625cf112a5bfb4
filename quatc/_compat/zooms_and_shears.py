"""The rotation, zooms and shears in a matrix of any size, for tf and transforms3d."""

from __future__ import annotations

import functools
from typing import Any

import numpy as np

from quatc._compat.dropins import split_3d
from quatc._compat.fixed_points import TINY
from quatc._core.typing import FloatArray


def rotation_zooms_shears(linear: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Split a square matrix into `rotation @ diag(zooms) @ shear`.

    The shear has ones on its diagonal and zeros below it; the entries above are returned, row by
    row. A reflection counts as a negative first zoom.
    """
    if parts := split_3d(linear):
        return parts
    rotation, upper = np.linalg.qr(linear)
    zooms = upper.diagonal()
    if (np.abs(zooms) <= TINY * np.abs(upper).max(axis=0)).any():
        raise np.linalg.LinAlgError("the matrix is singular")
    signs = np.sign(zooms)
    signs[0] *= np.sign(np.linalg.det(rotation * signs))
    shears = (upper / zooms[:, None])[above_diagonal(len(zooms))]
    return rotation * signs + 0, zooms * signs, shears + 0  # adding 0 turns -0 into 0


@functools.lru_cache(16)
def above_diagonal(size: int) -> tuple[Any, ...]:
    """Return the index of the entries that lie above the diagonal, row by row."""
    return np.triu_indices(size, 1)
