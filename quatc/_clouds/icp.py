"""Fits one surface on to another from one start. Quaternions here are w, x, y, z."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from quatc._clouds.information import leaves_motions_free
from quatc._clouds.inputs import Motion
from quatc._clouds.neighbours import Alignment, Cloud
from quatc._clouds.surfaces import (
    Surface,
    evenly_spaced,
    scale_error,
    spans_a_plane,
    surface_of,
    unit_of,
)
from quatc._core.typing import FloatArray

# So many source points are enough to tell whether the target can be reached at all.
SCALE_SAMPLE = 16
# In the unit of a scene. Beyond it, a sum of squared distances may overflow.
LARGEST_DISTANCE = 1e140


class Settings(NamedTuple):
    """How to pair points and when to stop."""

    max_distance: float
    method: str
    max_iterations: int
    tolerance: float


class Fit(NamedTuple):
    """The state of an alignment. The Hessians are in the scene's unit, the rest in the caller's."""

    motion: Motion
    rmse: float
    iterations: int
    converged: bool
    inlier_fraction: float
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
        self.unit = unit_of(points)
        self.source = surface_of(points, name, self.unit, with_normals=False)

    def target(self, points: FloatArray, name: str) -> Surface:
        """Return a target, with estimated normals if the method needs them."""
        target = surface_of(points, name, self.unit, self.settings.method != "point")
        if target.normals is not None and not spans_a_plane(target.normals):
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
            None if settings.method == "point" else target.normals,
            settings.max_distance / self.unit,
            start.rotation,
            [length / self.unit for length in start.translation.tolist()],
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
            alignment.hessian,
            alignment.point_hessian,
        )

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
