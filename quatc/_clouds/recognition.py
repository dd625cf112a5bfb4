"""Fits a cloud on to a model from many starts. Quaternions here are w, x, y, z."""

from __future__ import annotations

import itertools
import math

import numpy as np

from quatc._clouds.icp import Fit, Scene
from quatc._clouds.inputs import Motion
from quatc._clouds.neighbours import Cloud
from quatc._clouds.settings import Settings
from quatc._clouds.surfaces import Surface, evenly_spaced
from quatc._core.loader import operations
from quatc._core.typing import FloatArray

algebra, conversions, rotation = map(operations, ["algebra", "conversions", "rotation"])

# Each start is first tried roughly, on so many points of the source and of the model.
SOURCE_SAMPLE = 256
MODEL_SAMPLE = 2048
ROUGH = Settings(math.inf, "point", max_iterations=30, tolerance=1e-3)
# A sample leaves out points that are so many times further from the middle than most.
STRAY_DISTANCE = 10
# So many starts go on to meet the whole model.
FINALISTS = 4


def best_fit(scene: Scene, model: Surface, rotations: FloatArray | None) -> Fit:
    """Try many starts on samples, and carry the most promising through."""
    settings = scene.settings
    few, outline = sample_of(scene.source, SOURCE_SAMPLE), sample_of(model, MODEL_SAMPLE)
    starts = _centred_starts(few.cloud, outline.cloud, rotations, scene.unit)
    rough = [scene.fit(few, outline, start, ROUGH) for start in starts]
    rough.sort(key=lambda fit: fit.score(ROUGH.max_distance))
    finer = [scene.fit(few, model, fit.motion, settings) for fit in rough[:FINALISTS]]
    best = min(finer, key=lambda fit: fit.score(settings.max_distance))
    return scene.fit(scene.source, model, best.motion, settings)


def sample_of(surface: Surface, most: int) -> Surface:
    """Return points from all over a surface, less the strays that would drag its centre off."""
    # In the order of a `Cloud`, evenly spaced rows are spread all over it.
    chosen = evenly_spaced(len(surface.cloud.points), most)
    points = surface.cloud.points[chosen]
    middle = len(points) // 2
    with np.errstate(over="ignore"):
        distances = np.abs(points - np.sort(points, axis=0)[middle]).max(axis=1)
    cloud = Cloud(points, "a sample", 1, distances / STRAY_DISTANCE <= np.sort(distances)[middle])
    return Surface(cloud, None if surface.normals is None else surface.normals[chosen][cloud.rows])


def _principal_frame(cloud: Cloud) -> tuple[FloatArray, FloatArray]:
    """Return the rotation to a cloud's principal axes, and its centre."""
    # Dividing by a power of two first is exact, and keeps the sum in range.
    centre = (cloud.points / MODEL_SAMPLE).mean(axis=0) * MODEL_SAMPLE
    arms = cloud.points / 2 - centre / 2
    arms /= np.abs(arms).max() or 1
    axes = np.linalg.eigh(np.einsum("ni,nj->ij", arms, arms))[1]
    return conversions.from_6d(axes.T[:2].ravel()), centre


def _cube_rotations() -> FloatArray:
    """Return the 24 rotations of a cube. Any rotation is within 63 degrees of one."""
    lattice = itertools.product((1, 0, -1), repeat=4)
    return np.array([q for q in lattice if q > (0, 0, 0, 0) and q.count(0) != 1], float)


def _centred_starts(
    source: Cloud, model: Cloud, rotations: FloatArray | None, unit: float
) -> list[Motion]:
    """Return motions that put centre on centre: by default, every way to put axes on axes."""
    source_axes, source_centre = _principal_frame(source)
    model_axes, model_centre = _principal_frame(model)
    if rotations is None:
        rotations = algebra.divide(algebra.multiply(model_axes, _cube_rotations()), source_axes)
    translations = (model_centre - rotation.rotate(rotations, source_centre)) * unit
    return list(map(Motion, rotations, translations))
