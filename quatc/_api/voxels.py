"""Thinning of point clouds."""

from __future__ import annotations

from quatc._clouds.inputs import as_length, as_points
from quatc._clouds.thinning import thinned
from quatc._core.typing import ArrayLike, FloatArray

__all__ = ["voxel_downsample"]


def voxel_downsample(points: ArrayLike, voxel_size: float) -> FloatArray:
    """Return the centroid of the points in each occupied cube of a grid.

    Parameters
    ----------
    points : array_like, shape (N, 3)
        One cloud. Rows that are not finite are skipped.
    voxel_size : float
        The side of a cube. A point `p` is in the cube `floor(p / voxel_size)`.

    Returns
    -------
    ndarray, shape (K, 3)
        One row for each cube, in the order of the cubes' first points; float32 if `points` is.

    Examples
    --------
    >>> quatc.voxel_downsample([[0.1, 0, 0], [5, 5, 5], [0.3, 0.5, 0]], 1)
    array([[0.2 , 0.25, 0.  ],
           [5.  , 5.  , 5.  ]])
    """
    return thinned(as_points(points, "points"), "points", as_length(voxel_size, "voxel_size"))
