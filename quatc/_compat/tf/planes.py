"""Maps that move points along one direction, in proportion to their distance from a plane.

Reflections, stretches, shears and parallel projections are all of this kind. Perspective
projections are too, in homogeneous coordinates.
"""

from __future__ import annotations

import math

import numpy as np

from quatc._compat.shared import TINY, TOLERANCE, eigenvector, fixed_point, floats
from quatc._compat.tf.vectors import unit_vector
from quatc._core.typing import ArrayLike, FloatArray


def xyz(vector: ArrayLike) -> FloatArray:
    """Drop the fourth coordinate, if there is one."""
    return floats(vector)[:3]


def plane_through(point: ArrayLike, normal: ArrayLike) -> FloatArray:
    """Return the row that gives a homogeneous point's signed distance from the plane."""
    unit = unit_vector(xyz(normal))
    return np.append(unit, -unit.dot(xyz(point)))


def displacement(step: FloatArray, plane: FloatArray) -> FloatArray:
    """Return the matrix that moves a point by `step` for each unit of its distance."""
    matrix = np.eye(4)
    matrix[:3] += np.outer(step, plane)
    return matrix


def reflection_matrix(point: ArrayLike, normal: ArrayLike) -> FloatArray:
    """Return the 4×4 matrix that mirrors in a plane.

    Examples
    --------
    >>> reflection_matrix([1, 0, 0], [1, 0, 0]) @ [0, 0, 0, 1]
    array([2., 0., 0., 1.])
    """
    plane = plane_through(point, normal)
    return displacement(-2 * plane[:3], plane)


def reflection_from_matrix(matrix: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """Return the mirror's point nearest the origin, and its normal.

    Examples
    --------
    >>> np.allclose(reflection_from_matrix(reflection_matrix([3, 4, 5], [1, 0, 0]))[0], [3, 0, 0])
    True
    """
    affine = floats(matrix)
    normal = eigenvector(affine[:3, :3], -1)
    if not abs(np.linalg.det(affine[:3, :3]) + 1) < TOLERANCE:
        raise ValueError("the matrix is no reflection: its determinant is not -1")
    return fixed_point(affine, 1), normal


def scale_matrix(
    factor: float, origin: ArrayLike | None = None, direction: ArrayLike | None = None
) -> FloatArray:
    """Return the 4×4 matrix that scales about a point, along one direction or along all.

    Examples
    --------
    >>> scale_matrix(3, direction=[0, 1, 0]).diagonal()
    array([1., 3., 1., 1.])
    """
    centre = np.zeros(3) if origin is None else xyz(origin)
    if direction is not None:
        plane = plane_through(centre, direction)
        return displacement((factor - 1) * plane[:3], plane)
    matrix = np.diag(floats([factor, factor, factor, 1]))
    matrix[:3, 3] += (1 - factor) * centre
    return matrix


def scale_from_matrix(matrix: ArrayLike) -> tuple[float, FloatArray, FloatArray | None]:
    """Return the factor, the fixed point nearest the origin, and the direction or None.

    Examples
    --------
    >>> factor, origin, direction = scale_from_matrix(scale_matrix(3, [1, 2, 3]))
    >>> float(factor), origin, direction
    (3.0, array([1., 2., 3.]), None)
    """
    affine = floats(matrix)
    trace = affine[:3, :3].trace()
    # With one factor for all directions, this eigenvalue is missed by 2 |trace - 3| / 3.
    tolerance = min(TOLERANCE, abs(trace - 3) / 3 + TINY)
    try:
        direction = eigenvector(affine[:3, :3], trace - 2, tolerance)
    except ValueError:
        return trace / 3, fixed_point(affine, 3), None
    return trace - 2, fixed_point(affine, 1), direction


def shear_matrix(
    angle: float, direction: ArrayLike, point: ArrayLike, normal: ArrayLike
) -> FloatArray:
    """Return the 4×4 matrix that tilts a plane's normal by an angle towards a direction in it.

    Examples
    --------
    >>> shear_matrix(np.pi / 4, [1, 0, 0], [0, 0, 0], [0, 0, 1]) @ [0, 0, 2, 1]
    array([2., 0., 2., 1.])
    """
    step = math.tan(angle) * unit_vector(xyz(direction))
    return displacement(step, plane_through(point, normal))


def shear_from_matrix(matrix: ArrayLike) -> tuple[float, FloatArray, FloatArray, FloatArray]:
    """Return the angle, the direction, the plane's point nearest the origin, and its normal.

    Examples
    --------
    >>> matrix = shear_matrix(0.5, [1, 0, 0], [0, 0, 2], [0, 0, 1])
    >>> np.allclose(shear_matrix(*shear_from_matrix(matrix)), matrix)
    True
    """
    affine = floats(matrix)
    directions, slopes, normals = np.linalg.svd(affine[:3, :3] - np.eye(3))
    return math.atan(slopes[0]), directions[:, 0], fixed_point(affine, 1), normals[0]


def projection_matrix(
    point: ArrayLike,
    normal: ArrayLike,
    direction: ArrayLike | None = None,
    perspective: ArrayLike | None = None,
    pseudo: bool = False,
) -> FloatArray:
    """Return the 4×4 matrix that projects on to a plane.

    The rays come from the point `perspective`, or else run along `direction`, or else along the
    normal. With `pseudo`, a perspective projection keeps the order of depths.

    Examples
    --------
    >>> projection_matrix([0, 0, 1], [0, 0, 1]) @ [3, 4, 5, 1]
    array([3., 4., 1., 1.])
    """
    plane = plane_through(point, normal)
    if perspective is None:
        ray = plane[:3] if direction is None else xyz(direction)
        return displacement(-ray / ray.dot(plane[:3]), plane)
    eye = np.append(xyz(perspective), 1)
    height = eye.dot(plane)
    if pseudo:
        eye[:3] += plane[:3]
    return height * np.eye(4) - np.outer(eye, plane)


def projection_from_matrix(
    matrix: ArrayLike, pseudo: bool = False
) -> tuple[FloatArray, FloatArray, FloatArray | None, FloatArray | None, bool]:
    """Return arguments from which `projection_matrix` makes this matrix.

    The point is the plane's nearest to the origin, in homogeneous coordinates.

    Examples
    --------
    >>> matrix = projection_matrix([0, 0, 1], [0, 0, 1], perspective=[1, 2, 3])
    >>> np.allclose(projection_from_matrix(matrix)[3], [1, 2, 3])
    True
    """
    whole = floats(matrix)
    linear, normal = whole[:3, :3], -whole[3, :3]
    if not normal.any():
        direction = eigenvector(linear, 0)
        return np.append(fixed_point(whole, 1), 1), eigenvector(linear.T, 0), direction, None, False
    # The matrix is h I - eye planeᵀ, with h the eye's height above the plane. So h is the
    # eigenvalue of all that lies in the plane, and the trace holds it twice.
    unit = unit_vector(normal)
    height = (linear.trace() - unit @ linear @ unit) / 2
    shift = height * np.eye(4) - whole
    eye = shift[:3, :3] @ normal / normal.dot(normal) - (unit if pseudo else 0)
    point = -shift[3, 3] * normal / normal.dot(normal)
    return np.append(point, 1), normal, None, eye, pseudo
