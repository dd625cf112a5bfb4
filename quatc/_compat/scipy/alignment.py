"""The rotation that best takes one set of vectors to another (Wahba's problem)."""

from __future__ import annotations

import math
import warnings
from typing import Any

import numpy as np

from quatc._core.typing import ArrayLike, FloatArray

from . import kernels, rotations
from .arguments import as_floats, float_rows

# The stiffness about an axis is how fast the squared error grows as the fit turns about it. A fit
# is ambiguous if its least stiffness is below this share of the largest singular value.
_AMBIGUOUS = 1e-16


def _vectors(a: ArrayLike, b: ArrayLike) -> tuple[FloatArray, FloatArray]:
    a = np.atleast_2d(float_rows(a, (3,), "input `a` to have"))
    b = np.atleast_2d(float_rows(b, (3,), "input `b` to have"))
    if a.shape != b.shape or a.ndim > 2:
        wanted = "same shapes" if a.shape != b.shape else "shape (3,) or (N, 3)"
        raise ValueError(
            f"Expected inputs `a` and `b` to have {wanted}, got {a.shape} and {b.shape}."
        )
    return a, b


def _weights(weights: ArrayLike, count: int) -> FloatArray:
    weights = as_floats(weights)
    if weights.ndim != 1:
        raise ValueError(f"Expected `weights` to be 1 dimensional, got shape {weights.shape}.")
    if len(weights) != count:
        raise ValueError(
            f"Expected `weights` to have number of values {count}, got {len(weights)}."
        )
    if (weights < 0).any():
        raise ValueError("`weights` may not contain negative values.")
    return weights


def _shortest_turn(source: FloatArray, target: FloatArray) -> FloatArray:
    try:
        turn: FloatArray = kernels.rotation.from_two_vectors(source, target)
    except ValueError:
        raise ValueError("Cannot align zero length primary vectors.") from None
    if turn[3] == 0:
        # Any axis across opposite vectors would do. This is the one that SciPy returns.
        turn[:3] = np.cross(np.eye(3)[np.abs(target).argmin()], target)
        return rotations.from_quat(turn)
    return turn


def _constrained_fit(a: FloatArray, b: FloatArray, weights: FloatArray, pinned: int) -> FloatArray:
    """Align one pair exactly, then turn about it to suit the others, which alone have weight."""
    swing = _shortest_turn(b[pinned], a[pinned])
    if len(a) == 1:
        return swing
    axis = a[pinned] / math.hypot(*a[pinned])
    moments = (a.T * weights) @ rotations.apply(swing, b)
    twisting = moments - moments.T
    sine = axis @ (twisting[2, 1], twisting[0, 2], twisting[1, 0])
    cosine = moments.trace() - axis @ moments @ axis
    twist = rotations.from_rotvec(axis * math.atan2(sine, cosine))
    return rotations.compose(twist, swing)


def _free_fit(moments: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Return the rotation, with the principal axes of the fit and its stiffness about each.

    The core's eigenvector would give neither those nor SciPy's answer to an ambiguous problem.
    """
    axes, spread, source_axes = np.linalg.svd(moments)
    major, middle, minor = spread.tolist()
    if np.linalg.det(axes @ source_axes) < 0:
        axes[:, 2] *= -1
        minor = -minor
    if middle + minor < _AMBIGUOUS * major:
        warnings.warn(
            "Optimal rotation is not uniquely or poorly defined: "
            "the vectors leave the turn about one axis open.",
            stacklevel=3,
        )
    stiffness = np.array([middle + minor, major + minor, major + middle])
    return rotations.from_matrix(axes @ source_axes), axes, stiffness


def _residual(turn: FloatArray, a: FloatArray, b: FloatArray, weights: FloatArray | None) -> Any:
    """Measure the distances directly: the singular values would lose half the digits near 0."""
    gaps = rotations.apply(turn, b)
    gaps -= a
    return np.sqrt(np.vdot(gaps, gaps) if weights is None else (weights @ (gaps * gaps)).sum())


def align_vectors(
    a: ArrayLike, b: ArrayLike, weights: ArrayLike | None, return_sensitivity: bool
) -> tuple[Any, ...]:
    """Return the rotation from `b` to `a`, the residual and, if asked for, the sensitivity."""
    a, b = _vectors(a, b)
    pinned = [0] if len(a) == 1 else []
    if weights is not None:
        weights = _weights(weights, len(a))
        infinite = np.isinf(weights)
        if infinite.any():
            pinned, weights = np.flatnonzero(infinite).tolist(), np.where(infinite, 0, weights)
    if len(pinned) > 1:
        raise ValueError("Only one infinite weight is allowed.")
    if pinned:
        if return_sensitivity:
            raise ValueError("Cannot return sensitivity matrix for one pair or an infinite weight.")
        turn = _constrained_fit(a, b, np.ones(1) if weights is None else weights, pinned[0])
        return turn, _residual(turn, a, b, weights)

    turn, axes, stiffness = _free_fit((a.T if weights is None else a.T * weights) @ b)
    residual = _residual(turn, a, b, weights)
    if not return_sensitivity:
        return turn, residual
    with np.errstate(divide="ignore", invalid="ignore"):
        sensitivity = (axes / stiffness) @ axes.T
        return turn, residual, sensitivity if weights is None else sensitivity * weights.mean()
