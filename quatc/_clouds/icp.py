"""Fits one surface on to another from one start. Quaternions here are w, x, y, z."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from quatc._clouds.information import body_information, leaves_motions_free
from quatc._clouds.inputs import Motion
from quatc._clouds.neighbours import Alignment, Cloud
from quatc._clouds.settings import Settings
from quatc._clouds.surfaces import (
    Surface,
    evenly_spaced,
    has_normals,
    scale_error,
    surface_of,
    unit_of,
)
from quatc._clouds.thinning import thinned
from quatc._core.typing import FloatArray

# A normal is fitted to so many points. "gicp" is mostly run on thinned scans, where more would
# reach round corners.
NEIGHBOURS = {"point": 0, "plane": 20, "gicp": 10}
# So many source points are enough to tell whether the target can be reached at all.
SCALE_SAMPLE = 16
# In the unit of a scene. Beyond it, a sum of squared distances may overflow.
LARGEST_DISTANCE = 1e140


class Fit(NamedTuple):
    """The state of an alignment. The pivot and the Hessians are in the scene's unit of length."""

    motion: Motion
    rmse: float
    iterations: int
    converged: bool
    inlier_fraction: float
    pivot: FloatArray
    hessian: FloatArray
    point_hessian: FloatArray

    def score(self, max_distance: float) -> float:
        """Return the root mean square over all points, with the unpaired at `max_distance`."""
        if self.inlier_fraction in (0, 1):
            return self.rmse if self.inlier_fraction else max_distance
        paired = math.sqrt(self.inlier_fraction) * self.rmse
        return math.hypot(paired, math.sqrt(1 - self.inlier_fraction) * max_distance)


class Scene:
    """A source cloud, and the unit of length in which it meets its targets."""

    def __init__(self, points: FloatArray, name: str, settings: Settings) -> None:
        self.settings = settings
        points = self._thinned(points, name)
        self.unit = unit_of(points)
        neighbours = NEIGHBOURS["gicp"] if settings.method == "gicp" else 0
        self.source = surface_of(points, name, self.unit, neighbours)

    def _thinned(self, points: FloatArray, name: str) -> FloatArray:
        size = self.settings.voxel_size
        return points if size is None else thinned(points, name, size)

    def target(self, points: FloatArray, name: str) -> Surface:
        """Return a target, with estimated normals if the method needs them."""
        points = self._thinned(points, name)
        target = surface_of(points, name, self.unit, NEIGHBOURS[self.settings.method])
        if self.settings.method == "plane" and not has_normals(target):
            if not 1 / LARGEST_DISTANCE < unit_of(points) / self.unit < LARGEST_DISTANCE:
                raise scale_error(name)
            raise ValueError(f'{name} has no surface to take normals from; use method="point"')
        return target

    def fit(
        self,
        source: Surface,
        target: Surface,
        start: Motion,
        settings: Settings,
        report: Callable[[Fit], object] | None = None,
    ) -> Fit:
        """Iterate until the motion settles, the iterations run out, or no pairs are left."""
        alignment = Alignment(
            source.cloud,
            target.cloud,
            start.rotation,
            [length / self.unit for length in start.translation.tolist()],
            source_normals=source.normals if settings.method == "gicp" else None,
            target_normals=target.normals if settings.method != "point" else None,
            max_distance=settings.max_distance / self.unit,
            loss=settings.loss,
            loss_scale=settings.loss_scale / self.unit,
        )
        settled = False
        while alignment.inlier_fraction and alignment.iterations < settings.max_iterations:
            alignment.step()
            settled = alignment.has_settled(settings.tolerance)
            if report and alignment.inlier_fraction:
                report(self._state(alignment, settled))
            if settled:
                break
        return self._state(alignment, settled)

    def _state(self, alignment: Alignment, settled: bool) -> Fit:
        return Fit(
            Motion(alignment.rotation, alignment.translation * self.unit),
            alignment.rmse * self.unit,
            alignment.iterations,
            settled,
            alignment.inlier_fraction,
            alignment.pivot,
            alignment.hessian,
            alignment.point_hessian,
        )

    def information(self, fit: Fit) -> FloatArray:
        """Return Σ JᵀWJ for a body-frame twist, in the caller's unit."""
        if not fit.inlier_fraction:
            return np.zeros((6, 6))
        return body_information(fit.hessian, fit.motion.rotation, fit.pivot, self.unit)

    def check_scale(self, target: Surface, name: str, fit: Fit) -> None:
        """Raise if it is overflow that left a fit without pairs, which no `max_distance` mends."""
        points = self.source.cloud.points
        few = Surface(Cloud(points[evenly_spaced(len(points), SCALE_SAMPLE)], "a sample"))
        unlimited = Settings(math.inf, "point", max_iterations=0, tolerance=0)
        distance = self.fit(few, target, fit.motion, unlimited).rmse  # NaN, if there are no pairs
        if not max(distance, self.settings.max_distance) / self.unit < LARGEST_DISTANCE:
            raise scale_error(name)

    def leaves_motions_free(self, target: Surface, fit: Fit) -> bool:
        """Return whether a fit by planes could have slid elsewhere at no cost."""
        if self.settings.method != "plane" or not (fit.iterations and fit.inlier_fraction):
            return False
        return leaves_motions_free(fit.hessian, fit.point_hessian, target.normal_variance)
