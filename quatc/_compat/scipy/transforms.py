"""Conversions and algebra of rigid transforms."""

from __future__ import annotations

from typing import Any

import numpy as np

from quatc._core.row_names import first_row
from quatc._core.typing import ArrayLike, FloatArray

from . import kernels, rotations
from .arguments import batch_shape, check_broadcast, float_rows

_IDENTITY = np.eye(4)


def identity(num: Any = None, *, shape: Any = None) -> FloatArray:
    """Return identity transforms."""
    rows = np.empty((*batch_shape(num, shape, "and"), 4, 4))
    rows[...] = _IDENTITY
    return rows


def affine(matrix: ArrayLike) -> FloatArray:
    """Return matrices as they are, having checked their last rows."""
    matrix = float_rows(matrix, (4, 4), "`matrix` to have")
    wrong = matrix[..., 3, :] != _IDENTITY[3]
    if wrong.any():
        raise ValueError(
            "Expected last row of transformation matrix to be exactly [0, 0, 0, 1], "
            f"which that of {first_row('matrix', wrong.any(axis=-1))} is not."
        )
    return matrix


def rotation(rows: FloatArray) -> FloatArray:
    """Return the rotations nearest to the linear parts."""
    return rotations.from_matrix(rows[..., :3, :3])


def translation(rows: FloatArray) -> FloatArray:
    """Return a new array of the translations."""
    # Column by column, as NumPy copies many short rows slowly.
    result = np.empty((*rows.shape[:-2], 3))
    for axis in range(3):
        result[..., axis] = rows[..., axis, 3]
    return result


def from_matrix(matrix: ArrayLike) -> FloatArray:
    """Return the nearest rigid transforms."""
    matrix = float_rows(matrix, (4, 4), "`matrix` to have")
    try:
        return kernels.own.rigid(matrix)
    except ValueError as error:
        refusal = error
    # One of these steps says what is wrong, as SciPy would.
    rotation(affine(matrix))
    raise refusal


def from_components(offsets: ArrayLike, turns: FloatArray) -> FloatArray:
    """Join translations and rotations."""
    offsets = float_rows(offsets, (3,), "`translation` to have")
    check_broadcast(
        offsets.shape[:-1], turns.shape[:-1], "Cannot broadcast {} translations to {} rotations."
    )
    return kernels.own.placed(turns, offsets)


def from_exp_coords(exp_coords: ArrayLike) -> FloatArray:
    """Convert twists."""
    twists = float_rows(exp_coords, (6,), "`exp_coords` to have")
    return kernels.pose.to_matrix(kernels.pose.exp(twists))


def from_dual_quat(dual_quat: ArrayLike, scalar_first: bool) -> FloatArray:
    """Convert dual quaternions. As in SciPy, a zero real part counts as 1."""
    rows = float_rows(dual_quat, (8,), "`dual_quat` to have")
    to_matrix = (kernels.dual_scalar_first if scalar_first else kernels.dual).to_matrix
    try:
        return to_matrix(rows)
    except ValueError:
        rows = rows.copy()
        rows[..., 0 if scalar_first else 3] += ~rows[..., :4].any(axis=-1)
        return to_matrix(rows)


def as_exp_coords(turns: FloatArray, offsets: FloatArray) -> FloatArray:
    """Return twists. The canonical sign settles the direction of a half turn."""
    return kernels.pose.log(kernels.pose.from_parts(kernels.rotation.canonical(turns), offsets))


def as_dual_quat(turns: FloatArray, offsets: FloatArray, scalar_first: bool) -> FloatArray:
    """Return unit dual quaternions."""
    if scalar_first:
        return kernels.dual_scalar_first.from_pose(rotations.as_quat(turns, False, True), offsets)
    return kernels.dual.from_pose(turns, offsets)


def apply(rows: FloatArray, vector: ArrayLike, inverse: bool) -> FloatArray:
    """Move points."""
    points = float_rows(vector, (3,), "vector to have")
    check_broadcast(
        rows.shape[:-2],
        points.shape[:-1],
        "operands could not be broadcast together: {} transforms and {} vectors.",
    )
    return kernels.own.moved(rows, points, None, inverse)


def compose(first: FloatArray, second: FloatArray) -> FloatArray:
    """Return the products, made rigid again so that long chains do not drift."""
    check_broadcast(
        first.shape[:-2], second.shape[:-2], "Cannot broadcast {} transforms to {} transforms."
    )
    return from_matrix(kernels.own.chained(first, second))


def inverse(rows: FloatArray) -> FloatArray:
    """Return the inverses."""
    return kernels.own.undone(rows)
