"""Poses. Rotations and translations are measured apart, as they differ in unit."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import Any

import mpmath as mp
import numpy as np

import quatc
from accuracy import exact, exact_poses
from accuracy.case import Case
from accuracy.cases import conversions, dual, interpolation
from accuracy.exact_poses import half_cosine, shorter_way
from accuracy.sampler import Array, Sampler
from quatc import pose

GROUP = "Poses"
FRAMES, PATHS = ("body", "world"), ("split", "screw")
CANCELLING = "where the translations cancel"


def parts(rows: Array) -> Any:
    """Return the first three numbers of a pose or twist, and the rest."""
    return rows[..., :3], rows[..., 3:]


def in_parts(function: Callable[..., Array]) -> Callable[..., Any]:
    """Return a function that gives the `parts` of each result."""
    return lambda *arguments: parts(function(*arguments))


def translations(s: Sampler, count: int = 2) -> list[Array]:
    """Draw places from a millimetre to 1e7 m out, of which some lie close to the first.

    Extreme ones have any size, but about the same one.
    """

    def anywhere() -> Array:
        return s.axes() * (s.powers_of_ten(-2, 0) if s.extreme else s.powers_of_ten(-3, 7))[:, None]

    first, size = anywhere(), s.norms()[:, None]
    nearby = first * (1 + s.axes() * s.powers_of_ten(-6, 0)[:, None])
    return [first * size, *(s.mix(anywhere(), nearby) * size for _ in range(count - 1))]


def one(s: Sampler) -> tuple[Array]:
    """Draw a pose."""
    return (np.c_[translations(s)[0], s.rotations()],)


def two(s: Sampler) -> list[Array]:
    """Draw two poses whose rotations are `angles` apart."""
    return [np.c_[place, q] for place, q in zip(translations(s), s.pairs(), strict=True)]


def with_point(s: Sampler) -> tuple[Array, Array]:
    """Draw a pose and a point."""
    place, point = translations(s)
    return np.c_[place, s.rotations()], point


def twists(s: Sampler) -> tuple[Array]:
    """Draw a twist that turns by up to π."""
    return (np.c_[s.rotvecs(), translations(s)[0]],)


def with_twist(s: Sampler) -> tuple[Array, Array]:
    """Draw a pose and a twist."""
    a, linear = with_point(s)
    return a, np.c_[s.rotvecs(), linear]


def series(s: Sampler, count: int = 4) -> tuple[Array]:
    """Draw a few poses."""
    return (np.stack([np.c_[place, s.rotations()] for place in translations(s, count)], axis=1),)


def matrices(s: Sampler) -> tuple[Array]:
    """Draw 3×4 matrices, some of them orthogonal to six digits only."""
    noise = s.choice([0, 1e-6])[:, None, None] * s.rng.normal(size=(s.count, 3, 3))
    return (np.dstack([quatc.to_matrix(s.unit_rotations()) + noise, translations(s)[0]]),)


def with_covariance(s: Sampler) -> tuple[Array, Array]:
    """Draw a pose up to 1e7 m out, and a covariance whose deviations span three decades."""
    a = np.c_[s.axes() * s.powers_of_ten(-3, 7)[:, None], s.rotations()]
    roots = s.rng.normal(size=(s.count, 6, 6)) * 10 ** s.rng.uniform(-3, 0, (s.count, 6, 1))
    return a, roots @ roots.transpose(0, 2, 1)


def quarters(m: Array) -> tuple[Array, ...]:
    """Return the four 3×3 blocks of a matrix."""
    return (*parts(m[..., :3, :]), *parts(m[..., 3:, :]))


def transform_covariance(a: Array, covariance: Array) -> tuple[Array, ...]:
    """Return the blocks of Ad Σ Adᵀ."""
    adjoint = exact_poses.adjoint(a)
    return quarters(adjoint @ covariance @ adjoint.T)


def minus(a: Array, b: Array, frame: str) -> Any:
    """Return the shorter twist from b to a."""
    return shorter_way(half_cosine(a, b), lambda side: parts(exact_poses.minus(a, b, frame, side)))


def interpolate(a: Array, b: Array, t: mp.mpf, path: str) -> Any:
    """Return the pose on the shorter way."""
    along = partial(exact_poses.interpolate, a, b, t, path)
    return shorter_way(half_cosine(a, b), lambda side: parts(along(side)))


def trajectory(s: Sampler) -> tuple[Array, Array, Array]:
    """Draw a series of poses, its uneven stamps, and a time among them."""
    q, times, query = interpolation.series(s)
    return np.dstack([np.stack(translations(s, q.shape[1]), axis=1), q]), times, query


def scan(s: Sampler) -> tuple[Array, ...]:
    """Draw a `trajectory`, a point as far off as the sensor moves, and a reference time."""
    a, times, query = trajectory(s)
    point = s.axes() * np.abs(a[:, -1, :3] - a[:, 0, :3]).max(axis=1, keepdims=True)
    return point[:, None], query, a, times, np.minimum(times[:, 0] + s.uniform(0, 1), times[:, -1])


def pose_at(a: Array, times: Array, time: mp.mpf, path: str) -> Array:
    """Return the pose at a time. No two neighbours here are near a half turn apart."""
    index = sum(times[1:-1] <= time)
    start, end = a[index : index + 2]
    fraction = (time - times[index]) / (times[index + 1] - times[index])
    return exact_poses.interpolate(start, end, fraction, path, mp.sign(half_cosine(start, end)))


def trajectory_cases(path: str) -> list[Case]:
    """Return the rows of `resample` and `deskew` for one path."""

    def resample(a: Array, times: Array, query: Array) -> Any:
        return parts(pose_at(a, times, query[0], path))

    def deskew(points: Array, query: Array, a: Array, times: Array, reference: mp.mpf) -> Array:
        in_world = exact_poses.transform(pose_at(a, times, query[0], path), points[0])
        return exact_poses.transform_inverse(pose_at(a, times, reference, path), in_world)

    return [
        Case(
            GROUP,
            f"`resample`, {path}",
            in_parts(partial(pose.resample, path=path)),
            resample,
            trajectory,
            ill_conditioned=CANCELLING,
            up_to_sign=True,
        ),
        Case(
            GROUP,
            f"`deskew`, {path}",
            lambda *given: pose.deskew(*given[:-1], reference_time=given[-1], path=path),
            deskew,
            scan,
            ill_conditioned=CANCELLING,
        ),
    ]


def case(name: str, inputs: Callable[[Sampler], Sequence[Array]], ill: str = "") -> Case:
    """Return the row of a function that gives a pose, and has a definition of the same name."""
    ours, theirs = (in_parts(getattr(module, name)) for module in (pose, exact_poses))
    return Case(GROUP, f"`{name}`", ours, theirs, inputs, ill_conditioned=ill)


CASES = [
    Case(
        GROUP,
        "`from_parts`",
        in_parts(pose.from_parts),
        lambda q, translation: (translation, exact.unit(q)),
        lambda s: (s.rotations(), s.vectors()),
    ),
    Case(GROUP, "`to_parts`", pose.to_parts, lambda a: (exact.unit(a[3:]), a[:3]), one),
    Case(
        GROUP,
        "`from_matrix`",
        in_parts(pose.from_matrix),
        lambda m: (m[:, 3], conversions.from_matrix(m[:, :3])),
        matrices,
        up_to_sign=True,
    ),
    Case(
        GROUP,
        "`to_matrix`",
        lambda a: parts(pose.to_matrix(a)[..., :3, :]),
        lambda a: (exact.to_matrix(a[3:]), a[:3]),
        one,
    ),
    Case(
        GROUP,
        "`from_dual`",
        in_parts(pose.from_dual),
        lambda d: dual.to_pose(d)[::-1],
        lambda s: (s.scaled(dual.motions(s)),),
    ),
    Case(
        GROUP, "`to_dual`", dual.in_parts(pose.to_dual), lambda a: dual.from_pose(a[3:], a[:3]), one
    ),
    case("multiply", two, CANCELLING),
    case("inverse", one),
    case("relative", two),
    Case(
        GROUP,
        "`transform`",
        pose.transform,
        exact_poses.transform,
        with_point,
        ill_conditioned=CANCELLING,
    ),
    Case(
        GROUP,
        "`transform_inverse`",
        pose.transform_inverse,
        exact_poses.transform_inverse,
        with_point,
    ),
    Case(
        GROUP,
        "`cumulative_product`, of four",
        lambda a: parts(pose.cumulative_product(a)[..., -1, :]),
        lambda a: parts(reduce(exact_poses.multiply, a)),
        series,
        ill_conditioned=CANCELLING,
    ),
    case("exp", twists),
    Case(
        GROUP,
        "`log`",
        in_parts(pose.log),
        lambda a: shorter_way(half_cosine(a), lambda side: parts(exact_poses.log(a, side))),
        one,
    ),
    *(
        Case(
            GROUP,
            f"`plus`, {frame}",
            in_parts(partial(pose.plus, frame=frame)),
            in_parts(partial(exact_poses.plus, frame=frame)),
            with_twist,
            ill_conditioned=CANCELLING,
        )
        for frame in FRAMES
    ),
    *(
        Case(
            GROUP,
            f"`minus`, {frame}",
            in_parts(partial(pose.minus, frame=frame)),
            partial(minus, frame=frame),
            two,
            ill_conditioned=CANCELLING if frame == "world" else "",
        )
        for frame in FRAMES
    ),
    Case(
        GROUP,
        "`transform_covariance`",
        lambda a, covariance: quarters(pose.transform_covariance(a, covariance)),
        transform_covariance,
        with_covariance,
        ill_conditioned="where the translation lies along the axis of most doubt",
    ),
    *(
        Case(
            GROUP,
            f"`interpolate`, {path}",
            in_parts(partial(pose.interpolate, path=path)),
            partial(interpolate, path=path),
            lambda s: (*two(s), s.fractions()),
            ill_conditioned=CANCELLING,
        )
        for path in PATHS
    ),
    *(case for path in PATHS for case in trajectory_cases(path)),
]
