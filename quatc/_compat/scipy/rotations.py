"""Conversions and algebra of rotations."""

from __future__ import annotations

import warnings
from typing import Any

import numpy as np

from quatc._core.typing import ArrayLike, FloatArray, Reals

from . import kernels
from .arguments import batch_shape, check_broadcast, float_rows

DEFAULT_ATOL = 1e-8


def identity(num: Any = None, *, shape: Any = None) -> FloatArray:
    """Return identity rotations."""
    rows = np.zeros((*batch_shape(num, shape), 4))
    rows[..., 3] = 1
    return rows


def _given_quaternions(quat: ArrayLike, scalar_first: bool) -> FloatArray:
    return float_rows(quat, (4,), "`quat` to have", not scalar_first)


def unchecked(quat: ArrayLike, scalar_first: bool) -> FloatArray:
    """Return quaternions as they are, but for their order."""
    rows = _given_quaternions(quat, scalar_first)
    return kernels.conversions_scalar_first.to_xyzw(rows) if scalar_first else rows


def from_quat(quat: ArrayLike, scalar_first: bool = False) -> FloatArray:
    """Normalise. Like SciPy, refuse NaN unless there are several leading axes."""
    rows = _given_quaternions(quat, scalar_first)
    operations = kernels.own_scalar_first if scalar_first else kernels.own
    return operations.from_quat(rows, None, rows.ndim <= 2)


def from_matrix(matrix: ArrayLike, assume_valid: bool = False) -> FloatArray:
    """Return the nearest rotations."""
    matrix = float_rows(matrix, (3, 3), "`matrix` to have")
    try:
        return kernels.own.from_matrix(matrix, None, assume_valid)
    except ValueError:
        if np.isfinite(matrix).all():
            raise
        raise np.linalg.LinAlgError("`matrix` holds NaN or infinity.") from None


def from_rotvec(rotvec: ArrayLike, degrees: bool = False) -> FloatArray:
    """Convert rotation vectors."""
    rows = float_rows(rotvec, (3,), "`rot_vec` to have")
    return kernels.conversions.from_rotvec(rows, None, degrees)


def from_mrp(mrp: ArrayLike) -> FloatArray:
    """Convert modified Rodrigues parameters."""
    return kernels.conversions.from_mrp(float_rows(mrp, (3,), "`mrp` to have"))


def as_quat(rows: FloatArray, canonical: bool, scalar_first: bool) -> FloatArray:
    """Return a new array of the quaternions."""
    if canonical:
        rows = kernels.rotation.canonical(rows)
    if scalar_first:
        return kernels.conversions_scalar_first.from_xyzw(rows)
    return rows if canonical else rows.copy()


def as_matrix(rows: FloatArray) -> FloatArray:
    """Return matrices."""
    return kernels.own.unscaled_matrix(rows)


def as_rotvec(rows: FloatArray, degrees: bool = False) -> FloatArray:
    """Return rotation vectors."""
    return kernels.own.to_rotvec(rows, None, degrees)


def as_mrp(rows: FloatArray) -> FloatArray:
    """Return modified Rodrigues parameters."""
    return kernels.conversions.to_mrp(rows)


def apply(rows: FloatArray, vectors: ArrayLike, inverse: bool = False) -> FloatArray:
    """Turn vectors."""
    vectors = float_rows(vectors, (3,), "input of")
    check_broadcast(
        rows.shape[:-1], vectors.shape[:-1], "Cannot broadcast {} rotations to {} vectors."
    )
    return kernels.own.turned(rows, vectors, None, inverse)


def compose(first: FloatArray, second: FloatArray) -> FloatArray:
    """Return unit products. NaN is treated as by `from_quat`."""
    check_broadcast(
        first.shape[:-1], second.shape[:-1], "Cannot broadcast {} rotations to {} rotations."
    )
    return kernels.own.compose(first, second, None, first.ndim <= 2 and second.ndim <= 2)


def inverse(rows: FloatArray) -> FloatArray:
    """Return the inverses."""
    return kernels.algebra.conjugate(rows)


def power(rows: FloatArray, times: float) -> FloatArray:
    """Scale the angles, which are taken the short way round."""
    rotvecs = as_rotvec(rows)
    rotvecs *= times
    return from_rotvec(rotvecs)


def magnitude(rows: FloatArray) -> Reals:
    """Return the angles."""
    return kernels.rotation.angle(rows, None, False)


def approx_equal(first: FloatArray, second: FloatArray, atol: Any, degrees: bool) -> Reals:
    """Return where the angle between the two is under the tolerance."""
    if atol is None:
        if degrees:
            message = f"atol must be set for `degrees` to count; using {DEFAULT_ATOL} radians."
            warnings.warn(message, stacklevel=2)
        atol = DEFAULT_ATOL
    elif degrees:
        atol = np.deg2rad(atol)
    check_broadcast(
        first.shape[:-1],
        second.shape[:-1],
        "Expected broadcastable shapes in both rotations, got {} and {}.",
    )
    return kernels.rotation.distance(first, second, None, False) < atol
