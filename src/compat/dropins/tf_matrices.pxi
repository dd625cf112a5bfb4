# tf_transformations: homogeneous matrices.
# It uses euler.pxi, rotations.pxi and values.pxi.

from math.matrix cimport mat3, mat_apply, transpose
from math.rotation_matrix cimport squared_defect, to_matrix
from math.vector cimport vec3, vec_negate, vec_zero

from quatc._core.driver cimport new_array

import functools

import numpy as np


cdef inline vec3 translation_of(matrix) noexcept:
    return vec3(entry(matrix, 0, 3), entry(matrix, 1, 3), entry(matrix, 2, 3))


def identity_matrix():
    """Return the 4×4 matrix that moves nothing.

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> identity_matrix().diagonal()
    array([1., 1., 1., 1.])
    """
    return homogeneous_array(diagonal(1), vec_zero())


def translation_matrix(direction):
    """Return the 4×4 matrix that adds a vector to every point.

    Parameters
    ----------
    direction : array_like, shape (3,)

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> translation_matrix([1, 2, 3]) @ [1, 0, 0, 1]
    array([2., 2., 3., 1.])
    """
    return homogeneous_array(diagonal(1), read_vector(direction, "direction", True))


def translation_from_matrix(matrix):
    """Return a copy of the translation in a 4×4 matrix.

    Parameters
    ----------
    matrix : array_like, shape (4, 4)

    Returns
    -------
    ndarray, shape (3,)

    Examples
    --------
    >>> translation_from_matrix(translation_matrix([1, 2, 3]))
    array([1., 2., 3.])
    """
    if is_float64_square(matrix, 4):
        return vector_array(translation_of(matrix))
    return np.asarray(matrix)[:3, 3].copy()


def rotation_matrix(double angle, direction, point=None):
    """Return the matrix of a turn about a line.

    Parameters
    ----------
    angle : float
        In radians.
    direction : array_like, shape (3,)
        The axis, of any length.
    point : array_like, shape (3,), optional
        A point of the axis: by default, the origin.

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> np.allclose(rotation_matrix(np.pi, [0, 0, 1], [1, 0, 0]) @ [0, 0, 0, 1], [2, 0, 0, 1])
    True
    """
    return turn_about_point(matrix_about(direction, angle, "direction", True), point)


def euler_matrix(double ai, double aj, double ak, axes="sxyz"):
    """Return the 4×4 matrix of three Euler angles, by default roll, pitch and yaw.

    Parameters
    ----------
    ai, aj, ak : float
        The angles in radians, in the order of `axes`.
    axes : str or tuple, optional
        "s" for static or "r" for rotating axes, then three of x, y and z.

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> np.allclose(euler_matrix(0, 0, 0.5), rotation_matrix(0.5, [0, 0, 1]))
    True
    """
    cdef mat3 m = to_matrix(turn_of_angles(ai, aj, ak, axes))
    return homogeneous_array(without_negative_zeros(m), vec_zero())


def euler_from_matrix(matrix, axes="sxyz"):
    """Return the Euler angles of a 3×3 or 4×4 matrix, as a tuple.

    Parameters
    ----------
    matrix : array_like, shape (3, 3) or (4, 4)
    axes : str or tuple, optional
        "s" for static or "r" for rotating axes, then three of x, y and z.

    Returns
    -------
    tuple of 3 floats
        In the order of `axes`.

    Examples
    --------
    >>> np.round(euler_from_matrix(euler_matrix(0.1, 0.2, 0.3)), 9)
    array([0.1, 0.2, 0.3])
    """
    return angles_of_matrix(read_corner(matrix, "matrix"), axes)


def inverse_matrix(matrix):
    """Return the inverse of any square matrix. That of a rigid motion takes a short cut.

    Parameters
    ----------
    matrix : array_like, shape (N, N)

    Returns
    -------
    ndarray, shape (N, N)

    Examples
    --------
    >>> translation_from_matrix(inverse_matrix(translation_matrix([1, 2, 3])))
    array([-1., -2., -3.])
    """
    cdef mat3 back
    if (
        is_float64_square(matrix, 4)
        and entry(matrix, 3, 0) == entry(matrix, 3, 1) == entry(matrix, 3, 2) == 0
        and entry(matrix, 3, 3) == 1
    ):
        back = transpose(read_corner(matrix, "matrix"))
        if squared_defect(back) < 4 * TINY * TINY:
            return homogeneous_array(back, mat_apply(back, vec_negate(translation_of(matrix))))
    return np.linalg.inv(matrix)


def concatenate_matrices(*matrices):
    """Return the product of 4×4 matrices, of which the last acts first.

    Parameters
    ----------
    *matrices : array_like, shape (4, 4)

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> step = translation_matrix([1, 0, 0])
    >>> translation_from_matrix(concatenate_matrices(step, step, step))
    array([3., 0., 0.])
    """
    cdef double product[4][4]
    cdef double a, b, c, d
    cdef int row, column
    for row in range(4):
        for column in range(4):
            product[row][column] = row == column
    for matrix in matrices:
        if not is_float64_square(matrix, 4):
            return functools.reduce(np.dot, matrices, np.eye(4))
        for row in range(4):
            a, b, c, d = product[row][0], product[row][1], product[row][2], product[row][3]
            for column in range(4):
                product[row][column] = (
                    a * entry(matrix, 0, column) + b * entry(matrix, 1, column)
                    + c * entry(matrix, 2, column) + d * entry(matrix, 3, column)
                )
    return new_array(&product[0][0], 2, 4, 4)
