"""Clouds that are ready to fit: in a k-d tree, in a common unit, and with normals if need be."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from quatc._clouds.neighbours import Cloud, estimate_normals
from quatc._core.driver import as_rows
from quatc._core.loader import operations
from quatc._core.results import row_slabs
from quatc._core.typing import AnyArray, ArrayLike, FloatArray

algebra = operations("algebra")

# The unit of length is chosen from so many points.
UNIT_SAMPLE = 256


class Surface(NamedTuple):
    """A cloud, with a unit normal for each of its points or for none."""

    cloud: Cloud
    normals: FloatArray | None = None
    normal_variance: float = 0.0
    """How far noise has tilted normals that were estimated, on average, in radians²."""


def evenly_spaced(rows: int, most: int) -> slice:
    """Return a slice that takes at most so many of the rows, from all along them."""
    return slice(None, None, max(1, math.ceil(rows / most)))


def unit_of(points: FloatArray) -> float:
    """Return a power of two near the typical coordinate.

    Dividing by it costs no digit, and keeps the squares of distances within the range of float64.
    """
    sizes = np.abs(points[evenly_spaced(len(points), UNIT_SAMPLE)].astype(float)).max(axis=1)
    sizes = np.sort(sizes[np.isfinite(sizes) & (sizes > 0)])
    exponent = math.frexp(sizes[len(sizes) // 2])[1] if len(sizes) else 0
    return math.ldexp(1, min(max(exponent, -1000), 1000))


def scale_error(name: str) -> ValueError:
    """Return the error for clouds whose squared distances overflow or vanish."""
    return ValueError(
        f"{name} is on another scale than the points to be fitted, so squared distances do not fit "
        "in float64; give both, and any initial translation, in one unit of length, and drop any "
        "absurdly far rows"
    )


def surface_of(points: FloatArray, name: str, unit: float, neighbours: int) -> Surface:
    """Return points that are ready to fit, with normals fitted to so many points, if to any."""
    cloud = _cloud(points, name, unit)
    return Surface(cloud, *estimate_normals(cloud, neighbours)) if neighbours else Surface(cloud)


def has_normals(surface: Surface) -> bool:
    """Return whether any normal could be estimated."""
    normals = surface.normals
    return normals is not None and any(normals[slab].any() for slab in row_slabs(len(normals)))


def surface_with_normals(points: FloatArray, normals: ArrayLike, unit: float) -> Surface:
    """Return a target without the points whose given normals are not finite."""
    given = as_rows(normals, "normals", (3,))
    if given.shape not in (points.shape, (1, 3), (3,)):
        raise ValueError(f"normals must have shape {points.shape}, but has shape {given.shape}")
    given = np.broadcast_to(given, points.shape)
    usable = np.empty(len(points), bool)
    for slab in row_slabs(len(points)):
        usable[slab] = _finite_rows(given[slab]) & _finite_rows(points[slab])
        zero = usable[slab] & ~given[slab].any(axis=1)
        if zero.any():
            row = slab.start + zero.argmax()
            raise ValueError(f"normals[{row}] is a zero vector, which has no direction")
    cloud = _cloud(points, "target, where its normals are finite,", unit, usable)
    directions = np.empty(cloud.points.shape)
    for slab in row_slabs(len(directions)):
        chosen = given[cloud.rows[slab]].astype(float)
        directions[slab] = algebra.normalize(algebra.pure(chosen))[:, 1:]
    return Surface(cloud, directions)


def _finite_rows(rows: AnyArray) -> AnyArray:
    return np.asarray(np.isfinite(rows).all(axis=1))


def _cloud(points: FloatArray, name: str, unit: float, usable: AnyArray | None = None) -> Cloud:
    try:
        return Cloud(points, name, unit, usable)
    except ValueError:
        # No point is finite in this unit. Any that was finite before has overflowed.
        for slab in row_slabs(len(points)):
            if (_finite_rows(points[slab]) if usable is None else usable[slab]).any():
                raise scale_error(name) from None
        raise
