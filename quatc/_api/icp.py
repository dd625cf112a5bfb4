"""Registration of point clouds whose pairs are not known."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from quatc._clouds.icp import Fit, Scene
from quatc._clouds.inputs import NO_MOTION, as_points, initial_motion
from quatc._clouds.recognition import best_fit
from quatc._clouds.settings import Settings, as_settings
from quatc._clouds.surfaces import scale_error, surface_with_normals
from quatc._core.driver import as_rows
from quatc._core.results import all_float32
from quatc._core.typing import ArrayLike, FloatArray

from . import SCALAR_LAST
from .registration import Registration

__all__ = ["IcpResult", "Recognition", "icp", "recognize"]


@dataclass(frozen=True, eq=False)
class IcpResult(Registration):
    """What `icp` found: a `Registration` with a scale of 1, and how the search went.

    Its `rmse` is that of the distances between paired points at this pose, for any method and
    loss. With `voxel_size`, the points that it and the fields below count are the thinned ones.

    Attributes
    ----------
    iterations : int
        How many times the pose was moved.
    converged : bool
        Whether the pose had stopped changing.
    inlier_fraction : float
        The share of the finite source points that have a target point within `max_distance`.
    information : ndarray, shape (6, 6), or None
        Σ JᵀWJ over the pairs at this pose, for a twist in the source's frame, rotation vector
        first. The pairs say little about a motion along an eigenvector of small eigenvalue. It is
        None in a result that was made or stored without it.

    Examples
    --------
    >>> result = quatc.icp(np.eye(3), np.eye(3) + 0.1)
    >>> result.converged, result.inlier_fraction
    (True, 1.0)
    >>> result.information.diagonal().round(9)
    array([2., 2., 2., 3., 3., 3.])
    """

    iterations: int
    converged: bool
    inlier_fraction: float
    information: FloatArray | None = field(default=None, kw_only=True, repr=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.information is not None:
            given = as_rows(self.information, "information", (6, 6))
            shape = (*np.shape(self.rmse), 6, 6)
            if given.shape != shape:
                raise ValueError(f"information must have shape {shape}, not {given.shape}")
            self._keep("information", given.astype(np.float32 if all_float32(given) else float))

    def __getstate__(self) -> dict[str, Any]:
        state = super().__getstate__()
        if self.information is not None:
            state["information"] = self.information.dtype.name, self.information.tolist()
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        if state.get("information"):
            dtype, rows = state["information"]
            self._keep("information", np.array(rows, dtype))


@dataclass(frozen=True, eq=False)
class Recognition(IcpResult):
    """How well one model of `recognize` fits, and the motion that takes the points on to it.

    Attributes
    ----------
    model : object
        The model's key, or its position if the models were not a mapping.
    score : float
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
    method: Literal["point", "plane", "gicp"] = "point",
    max_iterations: int = 100,
    tolerance: float = 1e-6,
    callback: Callable[[IcpResult], object] | None = None,
    *,
    normals: ArrayLike | None = None,
    voxel_size: float | None = None,
    loss: Literal["squared", "huber", "cauchy"] = "squared",
    loss_scale: float | None = None,
) -> IcpResult:
    """Return the rigid motion that fits `source` on to `target`, by iterative closest points.

    It finds the fit nearest to `initial`; `recognize` searches all rotations. For LiDAR scans,
    give `max_distance`, `method="gicp"` and a `voxel_size`.

    Parameters
    ----------
    source : array_like, shape (N, 3)
        The cloud to move. Rows that are not finite are skipped, in `target` too.
    target : array_like, shape (M, 3)
        The cloud that stays.
    initial : Registration or array_like, optional
        The motion to start from: an earlier result, a pose `(7,)`, a matrix `(4, 4)`, a
        quaternion `(4,)`, or the pair `(quaternion, translation)`.
    max_distance : float, optional
        Points further than this from the target are left unpaired. Set it wherever the clouds
        overlap only in part. A `ValueError` is raised if no pairs are left.
    method : {"point", "plane", "gicp"}, optional
        `"point"` minimises the distances between paired points. `"plane"` minimises their parts
        along the target's normals, which on surfaces takes far fewer iterations; it warns if the
        normals leave a motion free. `"gicp"`, generalised ICP, uses the planes of both clouds.
    max_iterations : int, optional
        When they run out, `converged` is false. With 0, `initial` is only measured.
    tolerance : float, optional
        It stops once the pose changes by no more than this, both in radians and as a share of the
        radius of the paired points.
    callback : callable, optional
        Called after each iteration with the result so far. It may raise to stop the search.
    normals : array_like, shape (M, 3), optional
        The target's, of any length and sign; not with `"point"` or `voxel_size`. By default each
        is fitted to the 20 nearest distinct points, or 10 for `"gicp"`. A point whose normal is not
        finite is skipped.
    voxel_size : float, optional
        Thin both clouds first, as `voxel_downsample` does.
    loss : {"squared", "huber", "cauchy"}, optional
        How a pair's cost grows with its distance. Beyond `loss_scale`, the pull of a pair stops
        growing under `"huber"` and fades under `"cauchy"`, so objects that moved matter less.
    loss_scale : float, optional
        A distance, a little above the noise of the scans. `"huber"` and `"cauchy"` need it.

    Returns
    -------
    IcpResult
        The motion from `source` to `target`, and how well it fits.

    Examples
    --------
    >>> target = np.random.default_rng(0).random((1000, 3))
    >>> source = quatc.rotate_by_rotvec([-0.03, -0.04, -0.05], target)
    >>> quatc.to_rotvec(quatc.icp(source, target).rotation)
    array([0.03, 0.04, 0.05])
    """
    settings = as_settings(
        max_distance, method, max_iterations, tolerance, voxel_size, loss, loss_scale
    )
    _check_callback(callback)
    if normals is not None:
        _check_use_of_normals(settings)
    start = NO_MOTION if initial is None else initial_motion(initial, SCALAR_LAST)
    source_points, target_points = as_points(source, "source"), as_points(target, "target")
    float32 = all_float32(source_points, target_points)
    scene = Scene(source_points, "source", settings)
    if normals is None:
        goal = scene.target(target_points, "target")
    else:
        goal = surface_with_normals(target_points, normals, scene.unit)

    def result_of(fit: Fit) -> IcpResult:
        return IcpResult(**_fields(scene, fit, float32))

    report = None if callback is None else lambda fit: callback(result_of(fit))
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
    return result_of(fit)


def recognize(
    points: ArrayLike,
    models: Mapping[Any, ArrayLike] | Iterable[ArrayLike],
    *,
    starts: ArrayLike | None = None,
    max_distance: float = math.inf,
    method: Literal["point", "plane", "gicp"] = "point",
    max_iterations: int = 100,
    tolerance: float = 1e-6,
    callback: Callable[[Recognition], object] | None = None,
    voxel_size: float | None = None,
    loss: Literal["squared", "huber", "cauchy"] = "squared",
    loss_scale: float | None = None,
) -> list[Recognition]:
    """Fit `points` on to each model, whatever their pose, and return the fits, best first.

    Each start puts the centre of the points on that of the model, so the points should show most
    of one object and little else. All starts are tried on a sample; the best is finished by `icp`.

    Parameters
    ----------
    points : array_like, shape (N, 3)
        One cloud. Rows that are not finite are skipped, in the models too.
    models : list or mapping of array_like, shape (M, 3)
        Clouds of any sizes.
    starts : array_like, shape (K, 4), optional
        The rotations, from points to model, to start from. By default, the 24 that put the
        principal axes of the points on those of the model.
    max_distance : float, optional
        As for `icp`, but a model with no pairs is no error: its `score` is `max_distance`.
    method : {"point", "plane", "gicp"}, optional
        As for `icp`. `"plane"` warns if the normals of the best model leave a motion free.
    max_iterations : int, optional
        The most for one fit.
    tolerance : float, optional
        The change of pose at which a fit stops, as for `icp`.
    callback : callable, optional
        Called with each model's fit as it is found.
    voxel_size : float, optional
        Thin the points and the models first, as `voxel_downsample` does.
    loss : {"squared", "huber", "cauchy"}, optional
        How a pair's cost grows with its distance, as for `icp`. It does not enter the `score`.
    loss_scale : float, optional
        The distance beyond which `"huber"` and `"cauchy"` give a pair less weight.

    Returns
    -------
    list of Recognition
        One for each model, by rising `score`.

    Examples
    --------
    >>> rng = np.random.default_rng(0)
    >>> models = {"cloud": rng.normal(size=(300, 3)), "brick": rng.random((300, 3)) * [4, 2, 1]}
    >>> seen = quatc.rotate_by_rotvec([2, 1, 0], models["brick"]) + 10
    >>> [fit.model for fit in quatc.recognize(seen, models)]
    ['brick', 'cloud']
    """
    settings = as_settings(
        max_distance, method, max_iterations, tolerance, voxel_size, loss, loss_scale
    )
    _check_callback(callback)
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
        fields = _fields(scene, fit, all_float32(source, cloud))
        result = Recognition(**fields, model=key, score=fit.score(settings.max_distance))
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


def _check_callback(callback: object) -> None:
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be callable, not {callback!r}")


def _check_use_of_normals(settings: Settings) -> None:
    if settings.method == "point":
        raise ValueError('normals are used only by method="plane" and method="gicp"')
    if settings.voxel_size is not None:
        raise ValueError(
            "normals belong to the points of target, which voxel_size replaces; leave normals "
            "out, or else leave voxel_size out and thin source alone with voxel_downsample"
        )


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


def _fields(scene: Scene, fit: Fit, float32: bool) -> dict[str, Any]:
    """Return the fields of an `IcpResult`, in the caller's component order and type."""
    real = np.float32 if float32 else np.float64
    with np.errstate(over="ignore", under="ignore"):
        information = scene.information(fit).astype(real)
    return {
        "rotation": np.roll(fit.motion.rotation, -SCALAR_LAST).astype(real),
        "translation": fit.motion.translation.astype(real),
        "scale": real(1),
        "rmse": real(fit.rmse),
        "iterations": fit.iterations,
        "converged": fit.converged,
        "inlier_fraction": fit.inlier_fraction,
        "information": information,
    }
