"""Maps that move points along one direction, in proportion to their distance from a plane.

Reflections, stretches, shears and parallel projections are all of this kind. Perspective
projections are too, in homogeneous coordinates.
"""

from __future__ import annotations

import math

import numpy as np

from quatc._compat.dropins import displacement_along
from quatc._compat.fixed_points import ORIGIN, TINY, TOLERANCE, eigenvector, fixed_point
from quatc._compat.inputs import components, floats
from quatc._compat.tf.vectors import unit_vector
from quatc._core.typing import ArrayLike, FloatArray


def xyz(vector: ArrayLike) -> FloatArray:
    """Drop the fourth coordinate, if there is one."""
    return components(vector, "the vector")[:3]


def plane_through(point: ArrayLike, normal: ArrayLike) -> FloatArray:
    """Return the row that gives a homogeneous point's signed distance from the plane."""
    unit = unit_vector(xyz(normal))
    return np.append(unit, -unit.dot(xyz(point)))


def mirror_normal(linear: FloatArray) -> FloatArray:
    """Return the unit normal of the plane in which a 3×3 matrix mirrors."""
    normal = eigenvector(linear, -1)
    if not abs(np.linalg.det(linear) + 1) < TOLERANCE:
        raise ValueError("the matrix is no reflection: its determinant is not -1")
    return normal


def factor_and_direction(linear: FloatArray) -> tuple[float, FloatArray | None]:
    """Return how much a 3×3 matrix scales, and along which direction: None for all of them."""
    trace = linear.trace()
    # A stretch has the eigenvalues 1, 1 and trace - 2. Those of a uniform scaling miss the last
    # by 2 |trace - 3| / 3, so the tolerance must stay below that.
    tolerance = min(TOLERANCE, abs(trace - 3) / 3 + TINY)
    try:
        return trace - 2, eigenvector(linear, trace - 2, tolerance)
    except ValueError:
        return trace / 3, None


def outer_factors(matrix: FloatArray) -> tuple[float, FloatArray, FloatArray]:
    """Return the size, unit column and unit row whose product is nearest to the matrix."""
    columns, sizes, rows = np.linalg.svd(matrix)
    return sizes[0], columns[:, 0], rows[0]


def reflection_matrix(point: ArrayLike, normal: ArrayLike) -> FloatArray:
    """Return the 4×4 matrix that mirrors in a plane.

    Parameters
    ----------
    point : array_like, shape (3,)
        A point of the plane.
    normal : array_like, shape (3,)
        The plane's normal, of any length.

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> reflection_matrix([1, 0, 0], [1, 0, 0]) @ [0, 0, 0, 1]
    array([2., 0., 0., 1.])
    """
    return displacement_along(-2, normal, point, normal)


def reflection_from_matrix(matrix: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """Return the mirror's point nearest the origin, and its normal.

    Parameters
    ----------
    matrix : array_like, shape (4, 4)

    Returns
    -------
    point, normal : ndarray, shape (3,)

    Examples
    --------
    >>> np.allclose(reflection_from_matrix(reflection_matrix([3, 4, 5], [1, 0, 0]))[0], [3, 0, 0])
    True
    """
    affine = floats(matrix)
    normal = mirror_normal(affine[:3, :3])
    return fixed_point(affine, 1), normal


def scale_matrix(
    factor: float, origin: ArrayLike | None = None, direction: ArrayLike | None = None
) -> FloatArray:
    """Return the 4×4 matrix that scales about a point, along one direction or along all.

    Parameters
    ----------
    factor : float
    origin : array_like, shape (3,), optional
        A point that stays put: by default, (0, 0, 0).
    direction : array_like, shape (3,), optional
        The one direction to scale along: by default, all.

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> scale_matrix(3, direction=[0, 1, 0]).diagonal()
    array([1., 3., 1., 1.])
    """
    if direction is not None:
        centre = ORIGIN if origin is None else origin
        return displacement_along(factor - 1, direction, centre, direction)
    matrix = np.diag(floats([factor, factor, factor, 1]))
    if origin is not None:
        matrix[:3, 3] += (1 - factor) * xyz(origin)
    return matrix


def scale_from_matrix(matrix: ArrayLike) -> tuple[float, FloatArray, FloatArray | None]:
    """Return the factor, the fixed point nearest the origin, and the direction or None.

    Parameters
    ----------
    matrix : array_like, shape (4, 4)

    Returns
    -------
    factor : float
    origin : ndarray, shape (3,)
    direction : ndarray, shape (3,), or None

    Examples
    --------
    >>> factor, origin, direction = scale_from_matrix(scale_matrix(3, [1, 2, 3]))
    >>> float(factor), origin, direction
    (3.0, array([1., 2., 3.]), None)
    """
    affine = floats(matrix)
    factor, direction = factor_and_direction(affine[:3, :3])
    return factor, fixed_point(affine, 3 if direction is None else 1), direction


def shear_matrix(
    angle: float, direction: ArrayLike, point: ArrayLike, normal: ArrayLike
) -> FloatArray:
    """Return the 4×4 matrix that tilts a plane's normal by an angle towards a direction in it.

    Parameters
    ----------
    angle : float
        In radians.
    direction : array_like, shape (3,)
    point : array_like, shape (3,)
        A point of the plane.
    normal : array_like, shape (3,)
        The plane's normal, of any length.

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> shear_matrix(np.pi / 4, [1, 0, 0], [0, 0, 0], [0, 0, 1]) @ [0, 0, 2, 1]
    array([2., 0., 2., 1.])
    """
    return displacement_along(math.tan(angle), direction, point, normal)


def shear_from_matrix(matrix: ArrayLike) -> tuple[float, FloatArray, FloatArray, FloatArray]:
    """Return the angle, the direction, the plane's point nearest the origin, and its normal.

    Parameters
    ----------
    matrix : array_like, shape (4, 4)

    Returns
    -------
    angle : float
    direction, point, normal : ndarray, shape (3,)

    Examples
    --------
    >>> matrix = shear_matrix(0.5, [1, 0, 0], [0, 0, 2], [0, 0, 1])
    >>> np.allclose(shear_matrix(*shear_from_matrix(matrix)), matrix)
    True
    """
    affine = floats(matrix)
    slope, direction, normal = outer_factors(affine[:3, :3] - np.eye(3))
    offset = -affine[:3, 3].dot(direction) / slope if slope > TINY else 0
    return math.atan(slope), direction, offset * normal + 0, normal


def projection_matrix(
    point: ArrayLike,
    normal: ArrayLike,
    direction: ArrayLike | None = None,
    perspective: ArrayLike | None = None,
    pseudo: bool = False,
) -> FloatArray:
    """Return the matrix that projects on to a plane.

    Parameters
    ----------
    point : array_like, shape (3,)
        A point of the plane.
    normal : array_like, shape (3,)
        The plane's normal, of any length.
    direction : array_like, shape (3,), optional
        That of parallel rays: by default, the normal.
    perspective : array_like, shape (3,), optional
        The point that the rays come from, if they are not parallel.
    pseudo : bool, optional
        Whether a perspective projection keeps the order of depths.

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> projection_matrix([0, 0, 1], [0, 0, 1]) @ [3, 4, 5, 1]
    array([3., 4., 1., 1.])
    """
    plane = plane_through(point, normal)
    if perspective is None:
        ray = plane[:3] if direction is None else xyz(direction)
        return np.eye(4) - np.outer(np.append(ray, 0) / ray.dot(plane[:3]), plane)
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

    Parameters
    ----------
    matrix : array_like, shape (4, 4)
    pseudo : bool, optional
        Whether a perspective projection keeps the order of depths.

    Returns
    -------
    point : ndarray, shape (4,)
    normal : ndarray, shape (3,)
    direction, perspective : ndarray, shape (3,), or None
    pseudo : bool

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
