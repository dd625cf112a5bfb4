"""Thins a cloud to one point a cube, and explains a size of cube that cannot be used."""

from __future__ import annotations

import numpy as np

from quatc._clouds.voxels import MOST_CUBES, centroids
from quatc._core.results import row_slabs
from quatc._core.typing import FloatArray


def thinned(points: FloatArray, name: str, voxel_size: float) -> FloatArray:
    """Return the centroid of each occupied cube. The size must be positive and finite."""
    try:
        return centroids(points, voxel_size)
    except OverflowError:
        reach, row = _furthest(points)
        # With room for three coordinates of that size, and for rounding what is printed.
        enough = reach / MOST_CUBES * 4
        raise ValueError(
            f"voxel_size={voxel_size:g} is too small for the extent of {name}: {name}[{row}] is "
            f"{reach:.3g} from the origin, where float64 cannot tell such cubes apart; drop any "
            f"stray rows, or pass a voxel_size of at least {enough:.2g}"
        ) from None


def _furthest(points: FloatArray) -> tuple[float, int]:
    """Return the largest size of a coordinate in a finite row, and that row."""
    found = []
    for slab in row_slabs(len(points)):
        sizes = np.abs(points[slab]).max(axis=1)
        sizes[~np.isfinite(sizes)] = 0
        found.append((float(sizes.max()), slab.start + int(sizes.argmax())))
    return max(found)
