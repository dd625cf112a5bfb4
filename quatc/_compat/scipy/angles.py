"""Euler and Davenport angles."""

from __future__ import annotations

import functools
import itertools
import warnings

import numpy as np

from quatc._core.typing import ArrayLike, FloatArray

from . import kernels, rotations
from .arguments import as_floats, check_broadcast, float_rows

# Each valid sequence, and one of three axes that starts with it.
COMPLETED = {
    full[:length]: full
    for letters in ("xyz", "XYZ")
    for full in map("".join, itertools.product(letters, repeat=3))
    if full[0] != full[1] != full[2]
    for length in (1, 2, 3)
}
# The largest cosine between two axes that count as being at right angles.
_SQUARENESS = 1e-7


def _completed(seq: str, fewest: int) -> str:
    if not isinstance(seq, str):
        raise TypeError(f"Expected `seq` to be a string, got {type(seq).__name__}.")
    if len(seq) < fewest or seq not in COMPLETED:
        raise ValueError(
            f"Expected {'3' if fewest == 3 else '1 to 3'} axes with no neighbours alike, "
            f'all from "xyz" or all from "XYZ", got {seq!r}.'
        )
    return COMPLETED[seq]


def from_euler(seq: str, angles: ArrayLike, degrees: bool) -> FloatArray:
    """Convert angles about one, two or three axes."""
    full = _completed(seq, 1)
    angles = np.atleast_1d(as_floats(angles))
    if len(seq) == angles.ndim == 1 and len(angles) != 1:
        angles = angles[:, None]  # many turns about one axis, as older SciPy takes them
    if angles.shape[-1] != len(seq):
        raise ValueError(
            f"Expected last dimension of `angles` to be {len(seq)}, one for each axis of "
            f"{seq!r}, got shape {angles.shape}."
        )
    if len(seq) == 3:
        return kernels.conversions.from_euler(angles, None, full, degrees)
    padded = np.zeros((*angles.shape[:-1], 3))
    padded[..., : len(seq)] = angles
    rows: FloatArray = kernels.conversions.from_euler(padded, None, full, degrees)
    rows += 0.0  # the turns by zero must leave no -0
    return rows


def _read_euler(rows: FloatArray, seq: str, degrees: bool, quiet: bool) -> FloatArray:
    angles, locked = kernels.own.read_euler(rows, None, seq, degrees)
    if not quiet and locked.any():
        warnings.warn(
            "Gimbal lock detected. The first and third angles cannot be told apart, "
            "so the third is set to zero.",
            stacklevel=3,
        )
    return angles


def as_euler(rows: FloatArray, seq: str, degrees: bool, quiet: bool) -> FloatArray:
    """Return angles about three axes."""
    return _read_euler(rows, _completed(seq, 3), degrees, quiet)


def _is_intrinsic(order: str) -> bool:
    if order not in ("e", "extrinsic", "i", "intrinsic"):
        raise ValueError(f"order should be 'e', 'extrinsic', 'i' or 'intrinsic', got {order!r}.")
    return order[0] == "i"


def _dot(a: FloatArray, b: FloatArray) -> FloatArray:
    """Multiply term by term. Unlike a reduction, this keeps the sign of a zero."""
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1] + a[..., 2] * b[..., 2]


def _unit_axes(axes: ArrayLike, fewest: int) -> FloatArray:
    """Return `(..., count, 3)`. A zero axis becomes NaN, with NumPy's warning."""
    axes = np.atleast_2d(float_rows(axes, (3,), "`axes` to have"))
    if not fewest <= axes.shape[-2] <= 3:
        raise ValueError(f"Expected {'3' if fewest == 3 else '1 to 3'} axes, got {axes.shape[-2]}.")
    units: FloatArray = axes / np.sqrt(_dot(axes, axes))[..., None]
    if (np.abs(_dot(units[..., 1:, :], units[..., :-1, :])) >= _SQUARENESS).any():
        raise ValueError("Consecutive axes must be orthogonal.")
    return units


def from_davenport(axes: ArrayLike, order: str, angles: ArrayLike, degrees: bool) -> FloatArray:
    """Convert angles about one, two or three axes of any direction."""
    intrinsic = _is_intrinsic(order)
    axes, angles = _unit_axes(axes, 1), np.atleast_1d(as_floats(angles))
    count = axes.shape[-2]
    if angles.shape[-1] != count:
        raise ValueError(f"Expected `angles` to have shape (..., {count}), got {angles.shape}.")
    check_broadcast(axes.shape[:-2], angles.shape[:-1], "Expected `angles` to fit {} axes, got {}.")
    turns = [
        kernels.conversions.from_axis_angle(axes[..., i, :], angles[..., i], None, degrees)
        for i in range(count)
    ]
    return functools.reduce(kernels.algebra.multiply, turns if intrinsic else turns[::-1])


def as_davenport(
    rows: FloatArray, axes: ArrayLike, order: str, degrees: bool, quiet: bool
) -> FloatArray:
    """Return angles about three axes of any direction.

    A turn about the middle axis takes the third on to the first. In the frame of the first two,
    the angles are then those of the Euler sequence "xyx".
    """
    intrinsic = _is_intrinsic(order)
    axes = _unit_axes(axes, 3)
    check_broadcast(rows.shape[:-1], axes.shape[:-2], "Cannot broadcast {} rotations to {} axes.")
    first, middle, third = (axes[..., i, :] for i in ((2, 1, 0) if intrinsic else (0, 1, 2)))
    normal = np.cross(first, middle)
    offset = np.arctan2(_dot(third, normal), _dot(third, first))
    # Reversing the middle axis for a negative offset keeps 0 within the middle angle's range.
    side = np.where(offset < 0, -1.0, 1.0)
    frame = np.stack([first, middle * side[..., None], normal * side[..., None]], axis=-2)
    # The fourth row and column pass the scalar part through.
    change = np.zeros((*frame.shape[:-2], 4, 4))
    change[..., :3, :3], change[..., 3, 3] = frame, 1
    rows = kernels.algebra.multiply(rotations.from_rotvec(middle * offset[..., None]), rows)
    rows = rows @ change.T if change.ndim == 2 else (change @ rows[..., None])[..., 0]
    angles = _read_euler(rows, "XYX" if intrinsic else "xyx", False, quiet)
    angles[..., 1] = (angles[..., 1] - np.abs(offset)) * side
    return np.rad2deg(angles) if degrees else angles
