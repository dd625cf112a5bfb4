"""Registration of point clouds whose pairs are not known."""

from __future__ import annotations

import math
import numbers
import operator
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from quatc._clouds.icp import Fit, Scene, Settings
from quatc._clouds.inputs import NO_MOTION, as_points, initial_motion
from quatc._clouds.recognition import best_fit
from quatc._clouds.surfaces import scale_error, surface_with_normals
from quatc._core.driver import as_rows, choice
from quatc._core.results import all_float32
from quatc._core.typing import AnyArray, ArrayLike, FloatArray

from . import SCALAR_LAST
from .registration import Registration

__all__ = ["IcpResult", "Recognition", "icp", "recognize"]


@dataclass(frozen=True, eq=False)
class IcpResult(Registration):
    """What `icp` found: a `Registration` with a scale of 1, and how the search went.

    Attributes
    ----------
    rmse
        The root mean square distance between paired points at this pose, for either method.
    iterations
        How many times the pose was moved.
    converged
        Whether the pose had stopped changing.
    inlier_fraction
        The share of the finite source points that have a target point within `max_distance`.

    Examples
    --------
    >>> result = quatc.icp(np.eye(3), np.eye(3) + 0.1)
    >>> result.converged, result.inlier_fraction
    (True, 1.0)
    """

    iterations: int
    converged: bool
    inlier_fraction: float


@dataclass(frozen=True, eq=False)
class Recognition(IcpResult):
    """How well one model of `recognize` fits, and the motion that takes the points on to it.

    Attributes
    ----------
    model
        The model's key, or its position if the models were not a mapping.
    score
        The root mean square distance from the points to the model, with those out of range
        counted at `max_distance`. Less is better.

    Examples
    --------
    >>> (fit,) = quatc.recognize(np.eye(3), {"triangle": np.eye(3) + 5})
    >>> fit.model, round(fit.score, 9)
    ('triangle', 0.0)
    """

    model: Any
    score: float


def icp(
    source: ArrayLike,
    target: ArrayLike,
    initial: Registration | ArrayLike | tuple[ArrayLike, ArrayLike] | None = None,
    max_distance: float = math.inf,
    method: Literal["point", "plane"] = "point",
    max_iterations: int = 100,
    tolerance: float = 1e-6,
    callback: Callable[[IcpResult], object] | None = None,
    *,
    normals: ArrayLike | None = None,
) -> IcpResult:
    """Return the rigid motion that fits `source` on to `target`, by iterative closest points.

    It finds the fit nearest to `initial`; `recognize` searches all rotations.

    Parameters
    ----------
    source, target
        Clouds `(N, 3)` and `(M, 3)`. Rows that are not finite are skipped.
    initial
        A result, a pose `(7,)`, a 4×4 matrix, a quaternion, or `(quaternion, translation)`.
    max_distance
        Points further than this from the target are left unpaired. Set it wherever the clouds
        overlap only in part. A `ValueError` is raised if no pairs are left.
    method
        `"point"` minimises the distances between paired points. `"plane"` minimises their parts
        along the target's normals, which on surfaces takes far fewer iterations.
    max_iterations
        When they run out, `converged` is false. With 0, `initial` is only measured.
    tolerance
        It stops once the pose changes by no more than this, both in radians and as a share of the
        radius of the paired points.
    callback
        Called after each iteration with the result so far. It may raise to stop the search.
    normals
        `(M, 3)`, of any length and sign, for `"plane"`. By default each is fitted to the 20
        nearest distinct points. A target point whose normal is not finite is skipped.

    Examples
    --------
    >>> target = np.random.default_rng(0).random((1000, 3))
    >>> source = quatc.rotate_by_rotvec([-0.03, -0.04, -0.05], target)
    >>> quatc.to_rotvec(quatc.icp(source, target).rotation)
    array([0.03, 0.04, 0.05])
    """
    settings = _settings(max_distance, method, max_iterations, tolerance, callback)
    if normals is not None and method == "point":
        raise ValueError('normals are used only by method="plane"')
    start = NO_MOTION if initial is None else initial_motion(initial, SCALAR_LAST)
    clouds = as_points(source, "source"), as_points(target, "target")
    scene = Scene(clouds[0], "source", settings)
    if normals is None:
        goal = scene.target(clouds[1], "target")
    else:
        goal = surface_with_normals(clouds[1], normals, scene.unit)

    report = None if callback is None else lambda fit: callback(IcpResult(*_fields(fit, *clouds)))
    fit = scene.fit(scene.source, goal, start, settings, report)
    if not fit.inlier_fraction:
        scene.check_scale(goal, "target", fit)
        when = f"after iteration {fit.iterations}" if fit.iterations else "at the initial pose"
        raise ValueError(
            f"no pairs: no point of source is within max_distance={settings.max_distance:g} of "
            f"target {when}; pass a larger max_distance or a better initial pose"
        )
    if scene.leaves_motions_free(goal, fit):
        _warn_of_free_motions("target", "" if normals is None else ", without normals")
    return IcpResult(*_fields(fit, *clouds))


def recognize(
    points: ArrayLike,
    models: Mapping[Any, ArrayLike] | Iterable[ArrayLike],
    *,
    starts: ArrayLike | None = None,
    max_distance: float = math.inf,
    method: Literal["point", "plane"] = "point",
    max_iterations: int = 100,
    tolerance: float = 1e-6,
    callback: Callable[[Recognition], object] | None = None,
) -> list[Recognition]:
    """Fit `points` on to each model, whatever their pose, and return the fits, best first.

    Each start puts the centre of the points on that of the model, so the points should show most
    of one object and little else. All starts are tried on a sample; the best is finished by `icp`.

    Parameters
    ----------
    points
        A cloud `(N, 3)`. Rows that are not finite are skipped, in the models too.
    models
        Clouds `(M, 3)` of any sizes, in a list or by name.
    starts
        The rotations `(K, 4)`, from points to model, to start from. By default, the 24 that put
        the principal axes of the points on those of the model.
    max_distance, method, max_iterations, tolerance
        As for `icp`. A model with no pairs is no error: its `score` is `max_distance`.
    callback
        Called with each model's fit as it is found.

    Examples
    --------
    >>> rng = np.random.default_rng(0)
    >>> models = {"cloud": rng.normal(size=(300, 3)), "brick": rng.random((300, 3)) * [4, 2, 1]}
    >>> seen = quatc.rotate_by_rotvec([2, 1, 0], models["brick"]) + 10
    >>> [fit.model for fit in quatc.recognize(seen, models)]
    ['brick', 'cloud']
    """
    settings = _settings(max_distance, method, max_iterations, tolerance, callback)
    rotations = None if starts is None else _start_rotations(starts)
    source = as_points(points, "points")
    if not isinstance(models, Iterable):
        raise TypeError(f"models must be a list or mapping of clouds, not {type(models).__name__}")
    named = models.items() if isinstance(models, Mapping) else enumerate(models)
    clouds = {key: as_points(model, f"models[{key!r}]") for key, model in named}
    if not clouds:
        raise ValueError("models is empty")

    scene = Scene(source, "points", settings)
    results, free = [], []
    for key, cloud in clouds.items():
        model = scene.target(cloud, f"models[{key!r}]")
        fit = best_fit(scene, model, rotations)
        result = Recognition(*_fields(fit, source, cloud), key, fit.score(settings.max_distance))
        results.append(result)
        if scene.leaves_motions_free(model, fit):
            free.append(result)
        if callback:
            callback(result)
    results.sort(key=lambda result: result.score)
    best_name = f"models[{results[0].model!r}]"
    if math.isinf(results[0].score):
        raise scale_error(best_name)
    # A wrong model often has too few pairs to fix its pose, which is of no interest.
    if results[0] in free:
        _warn_of_free_motions(best_name)
    return results


def _settings(
    max_distance: float, method: str, max_iterations: int, tolerance: float, callback: object
) -> Settings:
    for name, value, kind, noun in [
        ("max_distance", max_distance, numbers.Real, "a number"),
        ("max_iterations", max_iterations, numbers.Integral, "an integer"),
        ("tolerance", tolerance, numbers.Real, "a number"),
    ]:
        if not isinstance(value, kind):
            raise TypeError(f"{name} must be {noun}, not {value!r}")
        if not value >= 0:
            raise ValueError(f"{name} must be at least 0, not {value}")
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be callable, not {callback!r}")
    choice("method", method, ("point", "plane"))
    return Settings(float(max_distance), method, operator.index(max_iterations), float(tolerance))


def _warn_of_free_motions(name: str, proviso: str = "") -> None:
    warnings.warn(
        f"the normals of {name} leave some motions free, so those were not fitted, as happens on a "
        f'flat scan, along a corridor or with very few points; use method="point"{proviso}',
        RuntimeWarning,
        stacklevel=3,
    )


def _start_rotations(starts: ArrayLike) -> FloatArray:
    """Return `starts` as rows of w, x, y, z."""
    rows = as_rows(starts, "starts", (4,), SCALAR_LAST).astype(float).reshape(-1, 4)
    if not len(rows):
        raise ValueError("starts is empty")
    usable = np.isfinite(rows).all(axis=1) & rows.any(axis=1)
    if not usable.all():
        raise ValueError(f"starts[{usable.argmin()}] is zero or not finite, so is not a rotation")
    return np.roll(rows, int(SCALAR_LAST), axis=1)


def _fields(
    fit: Fit, source: AnyArray, target: AnyArray
) -> tuple[FloatArray, FloatArray, Any, Any, int, bool, float]:
    """Return the fields of an `IcpResult`, in the caller's order and type."""
    real = np.float32 if all_float32(source, target) else np.float64
    return (
        np.roll(fit.motion.rotation, -SCALAR_LAST).astype(real),
        fit.motion.translation.astype(real),
        real(1),
        real(fit.rmse),
        fit.iterations,
        fit.converged,
        fit.inlier_fraction,
    )
