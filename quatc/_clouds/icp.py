"""Fits one point cloud on to another, from one start or many. Quaternions here are w, x, y, z.

A *pose* is seven numbers: a quaternion, then a translation.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from quatc._clouds.neighbours import Alignment, Cloud, estimate_normals
from quatc._core.driver import as_rows
from quatc._core.loader import deferred_operations, operations
from quatc._core.typing import AnyArray, ArrayLike, FloatArray

algebra, conversions, rotation = map(operations, ["algebra", "conversions", "rotation"])
dual = deferred_operations("dual")

# Each start is first tried on so many points of the source and of the model.
SOURCE_SAMPLE = 256
MODEL_SAMPLE = 2048
# A sample leaves out points that are so many times further from the middle than most.
STRAY_DISTANCE = 10
# So many starts go on to meet the whole model.
FINALISTS = 4
# How far from a rotation the matrix of an initial pose may be: more is no rounding error.
LARGEST_DISTORTION = 0.01


class Settings(NamedTuple):
    """How to pair points and when to stop."""

    max_distance: float
    planes: bool
    max_iterations: int
    tolerance: float


ROUGH = Settings(math.inf, planes=False, max_iterations=30, tolerance=1e-3)


class Target(NamedTuple):
    """A cloud to fit on to. With normals, distances count only along them."""

    cloud: Cloud
    normals: FloatArray | None


class Fit(NamedTuple):
    """The state of an alignment, in the caller's units."""

    rotation: FloatArray
    translation: FloatArray
    rmse: float
    iterations: int
    converged: bool
    inlier_fraction: float

    def score(self, max_distance: float) -> float:
        """Return the root mean square over all points, with the unpaired at `max_distance`."""
        if self.inlier_fraction in (0, 1):
            return self.rmse if self.inlier_fraction else max_distance
        paired = math.sqrt(self.inlier_fraction) * self.rmse
        return math.hypot(paired, math.sqrt(1 - self.inlier_fraction) * max_distance)


def as_points(value: ArrayLike, name: str) -> AnyArray:
    """Return one cloud as an `(N, 3)` array."""
    points = as_rows(value, name, (3,), series=True)
    if points.ndim != 2:
        raise ValueError(
            f"{name} must have shape (N, 3), but has shape {points.shape}; "
            "pass an organised cloud as cloud.reshape(-1, 3)"
        )
    return points


def initial_motion(initial: Any, scalar_last: bool) -> FloatArray:
    """Return the pose that a result, a matrix, a quaternion or a pair with a translation means."""
    given = getattr(initial, "matrix", initial)
    try:
        if isinstance(given, (tuple, list)) and len(given) == 2:
            pose = _joined(given[0], given[1], scalar_last)
        elif as_rows(given, "it", (4,)).ndim == 1:
            pose = _joined(given, [0, 0, 0], scalar_last)
        else:
            pose = _of_matrix(as_rows(given, "m", (4, 4)).astype(float))
    except (TypeError, ValueError) as error:
        raise type(error)(
            "initial must be one rigid motion: a result, a 4x4 matrix, a quaternion "
            f"or (quaternion, translation); but {error}"
        ) from None
    if not np.isfinite(pose).all():
        raise ValueError("initial is not finite")
    return pose


def _joined(q: ArrayLike, translation: ArrayLike, scalar_last: bool) -> FloatArray:
    q, translation = as_rows(q, "q", (4,), scalar_last), as_rows(translation, "translation", (3,))
    if q.ndim > 1 or translation.ndim > 1:
        raise ValueError(f"the shapes are {q.shape} and {translation.shape}")
    q = conversions.from_xyzw(q) if scalar_last else q
    return np.concatenate([algebra.normalize(q.astype(float)), translation.astype(float)])


def _of_matrix(m: FloatArray) -> FloatArray:
    if m.ndim > 2:
        raise ValueError(f"it has shape {m.shape}")
    motion = dual.from_matrix(m)
    with np.errstate(all="ignore"):
        distortion = np.abs(dual.to_matrix(motion) - m / m[3, 3])[:3, :3].max()
    if distortion > LARGEST_DISTORTION:
        raise ValueError("it scales or shears; apply that to source first")
    return np.concatenate(dual.to_pose(motion))


def evenly_chosen(points: AnyArray, count: int) -> AnyArray:
    """Return at most so many rows. In the order of a `Cloud` they are spread all over it."""
    return points[:: max(1, math.ceil(len(points) / count))]


class Scene:
    """A source cloud, and the unit of length in which it meets its targets."""

    def __init__(self, points: AnyArray, name: str) -> None:
        sizes = np.abs(evenly_chosen(points, SOURCE_SAMPLE).astype(float)).max(axis=1)
        sizes = np.sort(sizes[np.isfinite(sizes) & (sizes > 0)])
        # A power of two near the typical coordinate: it costs no digit, and squares stay in range.
        exponent = math.frexp(sizes[len(sizes) // 2])[1] if len(sizes) else 0
        self.unit = math.ldexp(1, min(max(exponent, -1000), 1000))
        self.source = self.cloud(points, name)

    def cloud(self, points: AnyArray, name: str) -> Cloud:
        """Return points in this scene's unit, ready to search."""
        with np.errstate(all="ignore"):
            scaled = np.array(points, float, order="C")
            scaled /= self.unit
        return Cloud(scaled, name)

    def target(self, points: AnyArray, name: str, planes: bool) -> Target:
        """Return a target, with estimated normals if it is to be fitted by planes."""
        cloud = self.cloud(points, name)
        normals = estimate_normals(cloud) if planes else None
        if normals is not None and not normals.any():
            raise ValueError(f'{name} has no surface to take normals from; use method="point"')
        return Target(cloud, normals)

    def target_with_normals(self, points: AnyArray, normals: ArrayLike) -> Target:
        """Return a target without the points whose normals are not finite."""
        given = as_rows(normals, "normals", (3,))
        if given.shape not in (points.shape, (1, 3), (3,)):
            raise ValueError(f"normals must have shape {points.shape}, but has shape {given.shape}")
        given = np.broadcast_to(given.astype(float), points.shape)
        usable = np.isfinite(given).all(axis=1) & np.isfinite(points).all(axis=1)
        zero = usable & ~given.any(axis=1)
        if zero.any():
            raise ValueError(f"normals[{zero.argmax()}] is a zero vector, which has no direction")
        cloud = self.cloud(points[usable], "target, where its normals are finite,")
        chosen = given[usable][cloud.rows]
        return Target(cloud, algebra.normalize(algebra.pure(chosen))[:, 1:])

    def fit(
        self,
        target: Target,
        start: Fit | FloatArray,
        settings: Settings,
        source: Cloud | None = None,
        report: Callable[[Fit], object] | None = None,
    ) -> Fit:
        """Iterate until the pose settles, the iterations run out, or no pairs are left."""
        pose = np.concatenate(start[:2]) if isinstance(start, Fit) else start.copy()
        pose[4:] /= self.unit
        alignment = Alignment(
            source or self.source, *target, settings.max_distance / self.unit, pose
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
        pose = alignment.pose
        return Fit(
            pose[:4],
            pose[4:] * self.unit,
            alignment.rmse * self.unit,
            alignment.iterations,
            settled,
            alignment.inlier_fraction,
        )

    def best_fit(self, model: Target, rotations: FloatArray | None, settings: Settings) -> Fit:
        """Try many starts on samples, and carry the most promising through."""
        few = _sample(self.source, SOURCE_SAMPLE)
        outline = Target(_sample(model.cloud, MODEL_SAMPLE), None)
        starts = _centred_starts(few, outline.cloud, rotations)
        starts[:, 4:] *= self.unit
        rough = [self.fit(outline, start, ROUGH, few) for start in starts]
        rough.sort(key=lambda fit: fit.score(ROUGH.max_distance))
        finer = [self.fit(model, start, settings, few) for start in rough[:FINALISTS]]
        best = min(finer, key=lambda fit: fit.score(settings.max_distance))
        return self.fit(model, best, settings)


def _sample(cloud: Cloud, count: int) -> Cloud:
    """Return points from all over a cloud, less the strays that would drag its centre off."""
    points = evenly_chosen(cloud.points, count)
    middle = len(points) // 2
    with np.errstate(over="ignore"):
        distances = np.abs(points - np.sort(points, axis=0)[middle]).max(axis=1)
    return Cloud(points[distances / STRAY_DISTANCE <= np.sort(distances)[middle]], "a sample")


def _principal_frame(cloud: Cloud) -> tuple[FloatArray, FloatArray]:
    """Return the rotation to a cloud's principal axes, and its centre."""
    centre = cloud.points.mean(axis=0)
    arms = cloud.points - centre
    arms /= np.abs(arms).max() or 1
    axes = np.linalg.eigh(np.einsum("ni,nj->ij", arms, arms))[1]
    return conversions.from_6d(axes.T[:2].ravel()), centre


def _cube_rotations() -> FloatArray:
    """Return the 24 rotations of a cube. Any rotation is within 63 degrees of one."""
    lattice = itertools.product((1, 0, -1), repeat=4)
    return np.array([q for q in lattice if q > (0, 0, 0, 0) and q.count(0) != 1], float)


def _centred_starts(source: Cloud, model: Cloud, rotations: FloatArray | None) -> FloatArray:
    """Return poses that put centre on centre: by default, every way to put axes on axes."""
    source_axes, source_centre = _principal_frame(source)
    model_axes, model_centre = _principal_frame(model)
    if rotations is None:
        rotations = algebra.divide(algebra.multiply(model_axes, _cube_rotations()), source_axes)
    return np.hstack([rotations, model_centre - rotation.rotate(rotations, source_centre)])
