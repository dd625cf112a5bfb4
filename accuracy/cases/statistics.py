"""Means and registration, on sets that determine their answer well."""

from __future__ import annotations

from functools import partial

import mpmath as mp
import numpy as np

import quatc
from accuracy import exact
from accuracy.case import Case
from accuracy.sampler import Array, Sampler, product

GROUP = "Statistics and registration"
# Nothing cancels on these inputs, however large or small they are.
DIGITS = 30


def clusters(s: Sampler) -> tuple[Array, Array]:
    """Draw five rotations within a radian of another, and their weights."""
    centre = s.unit_rotations()
    q = np.stack([product(centre, s.small_rotations()) for _ in range(5)], axis=1)
    return q, s.scaled(s.rng.uniform(0.1, 1, (s.count, 5)))


def triangles(s: Sampler, offset: float) -> tuple[Array, Array]:
    """Draw two noisy and turned copies of the unit vectors, with one offset and one norm."""
    turns = np.stack([s.unit_rotations(), s.unit_rotations()], axis=1)[:, :, None]
    points = quatc.rotate(turns, np.eye(3) + s.rng.uniform(-0.1, 0.1, (s.count, 2, 3, 3)))
    points = s.scaled(points + offset * s.axes()[:, None, None])
    return points[:, 0], points[:, 1]


def turned_triangles(s: Sampler) -> tuple[Array, Array, Array]:
    """Draw the unit vectors, a noisy copy of them turned about an axis, and that axis."""
    axes = s.axes()
    source = quatc.rotate(s.unit_rotations()[:, None], np.eye(3))
    turns = quatc.from_axis_angle(axes, s.rng.uniform(-np.pi, np.pi, s.count))
    target = quatc.rotate(turns[:, None], source) + s.rng.uniform(-0.1, 0.1, source.shape)
    return s.scaled(source), s.scaled(target), s.scaled(axes)


def leading_eigenvector(m: Array) -> Array:
    """Return the leading eigenvector. No other eigenvalue may exceed 0.7 times the largest."""
    for _ in range(8):
        m = m @ m
    return exact.unit(m[np.argmax(m.diagonal())])


def chordal_mean(q: Array, weights: Array) -> Array:
    """Return the leading eigenvector of Σ w q qᵀ."""
    with mp.workdps(DIGITS):
        units = np.array([exact.unit(row) for row in q])
        return leading_eigenvector(units.T * weights @ units)


def geodesic_mean(q: Array, weights: Array) -> Array:
    """Return the rotation from which the weighted steps to all others cancel."""
    with mp.workdps(DIGITS):
        mean, step = exact.unit(q[0]), exact.array([1, 0, 0])
        while exact.norm(step) > 1e-18:
            step = weights @ np.array([exact.to_rotvec(exact.relative(mean, row)) for row in q])
            step /= weights.sum()
            mean = exact.multiply(mean, exact.from_rotvec(step))
        return mean


def align_vectors(source: Array, target: Array) -> Array:
    """Return the leading eigenvector of the map q -> Σ (t* q s + |s| |t| q)."""
    with mp.workdps(DIGITS):
        basis, form = exact.array(np.eye(4)), 0
        for s, t in zip(source, target, strict=True):
            left, right = exact.join(0, -t), exact.join(0, s)
            form += np.array([exact.multiply(exact.multiply(left, q), right) for q in basis])
            form += basis * (exact.norm(s) * exact.norm(t))
        return leading_eigenvector(form)


def align_about(source: Array, target: Array, axis: Array) -> Array:
    """Return the rotation about the axis that best aligns what the vectors have across it."""
    with mp.workdps(DIGITS):
        n = exact.unit(axis)
        sine = sum(n @ exact.cross(s, t) for s, t in zip(source, target, strict=True))
        cosine = (source * target).sum() - (source @ n) @ (target @ n)
        return exact.from_rotvec(n * mp.atan2(sine, cosine))


def registered_rotation(source: Array, target: Array) -> Array:
    """Return the rotation between the centred points."""
    return align_vectors(*(points - points.sum(axis=0) / 3 for points in (source, target)))


CASES = [
    Case(GROUP, name, function, reference, inputs, up_to_sign=True)
    for name, function, reference, inputs in [
        ("`mean`, geodesic", quatc.mean, geodesic_mean, clusters),
        ("`mean`, chordal", partial(quatc.mean, method="chordal"), chordal_mean, clusters),
        ("`align_vectors`", quatc.align_vectors, align_vectors, partial(triangles, offset=0)),
        (
            "`align_vectors`, about one axis",
            lambda source, target, axis: quatc.align_vectors(source, target, axis=axis),
            align_about,
            turned_triangles,
        ),
        (
            "`register`: the rotation, 1000 widths from the origin",
            lambda source, target: quatc.register(source, target).rotation,
            registered_rotation,
            partial(triangles, offset=1000),
        ),
    ]
]
