"""What `install` serves as ROS 1's `tf.transformations`.

It is the stand-in for ROS 2's package, but for the functions on which the two disagree. Libraries
written for ROS 1 do arithmetic on the quaternions that they get, which tuples would spoil.
"""

from __future__ import annotations

import numpy as np

from quatc._compat import dropins
from quatc._compat.fixed_points import TOLERANCE
from quatc._compat.inputs import floats
from quatc._compat.tf import affine, planes
from quatc._compat.tf.vectors import unit_vector
from quatc._compat.zooms_and_shears import above_diagonal
from quatc._core.typing import ArrayLike, FloatArray
from quatc.compat import tf_transformations as ros2


def reflection_from_matrix(matrix: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """Return the mirror's point nearest the origin `(4,)`, and its normal `(3,)`."""
    point, normal = planes.reflection_from_matrix(matrix)
    return np.append(point, 1), normal


def scale_from_matrix(matrix: ArrayLike) -> tuple[float, FloatArray, FloatArray | None]:
    """Return the factor, the fixed point nearest the origin `(4,)`, and the direction or None."""
    factor, origin, direction = planes.scale_from_matrix(matrix)
    return factor, np.append(origin, 1), direction


def shear_from_matrix(matrix: ArrayLike) -> tuple[float, FloatArray, FloatArray, FloatArray]:
    """Return the angle, the direction, the plane's point nearest the origin `(4,)`, its normal."""
    angle, direction, point, normal = planes.shear_from_matrix(matrix)
    return angle, direction, np.append(point, 1), normal


def shear_matrix(
    angle: float, direction: ArrayLike, point: ArrayLike, normal: ArrayLike
) -> FloatArray:
    """Return the 4×4 matrix that tilts a plane's normal by an angle towards a direction in it."""
    if abs(unit_vector(planes.xyz(direction)) @ unit_vector(planes.xyz(normal))) > TOLERANCE:
        raise ValueError("direction must be at right angles to normal")
    return planes.shear_matrix(angle, direction, point, normal)


def compose_matrix(
    scale: ArrayLike | None = None,
    shear: ArrayLike | None = None,
    angles: ArrayLike | None = None,
    translate: ArrayLike | None = None,
    perspective: ArrayLike | None = None,
) -> FloatArray:
    """Return the matrix that scales, shears, rotates, translates and projects, in that order."""
    matrix = affine.compose_matrix(None, shear, angles, translate, perspective)
    if scale is not None:
        matrix[:, :3] *= planes.xyz(scale)
    return matrix


def decompose_matrix(
    matrix: ArrayLike,
) -> tuple[FloatArray, list[float], list[float], FloatArray, FloatArray]:
    """Return the arguments of `compose_matrix`. A reflection negates all three scales."""
    whole = floats(matrix)
    scale, shear, angles, translate, perspective = affine.decompose_matrix(whole)
    if scale[0] < 0:
        scale, shear, angles, *_ = affine.decompose_matrix(whole * [-1, -1, -1, 1])
        scale = -scale
    # The factors for a shear that comes after the scaling, and not before it.
    rows, columns = above_diagonal(3)
    shear = shear * scale[rows] / scale[columns]
    if perspective is None:
        perspective = np.array([0.0, 0, 0, 1])
    return scale, list(shear), list(angles), translate, perspective


quaternion_about_axis = dropins.ros1_quaternion_about_axis
quaternion_from_euler = dropins.ros1_quaternion_from_euler
quaternion_from_matrix = dropins.ros1_quaternion_from_matrix
quaternion_multiply = dropins.ros1_quaternion_multiply

__all__ = ros2.__all__
globals().update({name: value for name, value in vars(ros2).items() if name not in globals()})
