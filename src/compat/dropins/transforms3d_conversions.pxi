# transforms3d: conversions among quaternions, matrices, axes and Euler angles.
# It uses euler.pxi, rotations.pxi and values.pxi.

from math.elementary cimport cos_sin, phase
from math.lanes cimport EPSILON, NAN
from math.matrix cimport mat3, mat_add, mat_scale, skew
from math.polar cimport polar, to_polar, unit_polar
from math.quaternion cimport is_finite, quat, vector_part
from math.rotation_matrix cimport to_matrix
from math.vector cimport length, vec3, x_axis

import numpy as np


cdef tuple axis_and_angle(quat q, double threshold):
    """The axis along the vector part, so that the angle runs from 0 to 2π."""
    if not is_finite(q):
        return vector_array(x_axis()), NAN
    cdef polar form = to_polar(q)
    if form.norm < EPSILON or length(vector_part(q)) < threshold * form.norm:
        return vector_array(x_axis()), 0.0
    return vector_array(form.axis), 2 * form.angle


cdef mat3 matrix_about_unchecked(vec3 axis, double angle) noexcept:
    """Rodrigues' formula, which is a rotation only for a unit axis."""
    cdef phase half = cos_sin(0.5 * angle)
    cdef double versine = 2 * half.sin * half.sin
    cdef mat3 outer = outer_product(axis, axis)
    cdef mat3 across = mat_scale(skew(axis), 2 * half.sin * half.cos)
    return mat_add(mat_add(diagonal(1 - versine), across), mat_scale(outer, versine))


def quat2mat(q):
    """Return the 3×3 matrix of a quaternion of any norm. Zero gives the identity.

    Parameters
    ----------
    q : array_like, shape (4,)
        w, x, y, z.

    Returns
    -------
    ndarray, shape (3, 3)

    Examples
    --------
    >>> quat2mat([0, 0, 0, 1]).diagonal()
    array([-1., -1.,  1.])
    """
    return narrowed_like(matrix_array(matrix_or_identity(read_wxyz(q, "q"))), q)


def mat2quat(M):
    """Return the rotation nearest to a 3×3 matrix, as a quaternion with w ≥ 0.

    Parameters
    ----------
    M : array_like, shape (3, 3)

    Returns
    -------
    ndarray, shape (4,)
        w, x, y, z.

    Examples
    --------
    >>> mat2quat(np.diag([1, -1, -1]))
    array([0., 1., 0., 0.])
    """
    if not is_float64_square(M, 3):
        M = np.asarray(M).reshape(3, 3)
    return wxyz_array(nearest_rotation(read_corner(M, "M")))


def axangle2quat(vector, double theta, bint is_normalized=False):
    """Return the quaternion of a turn about an axis.

    Parameters
    ----------
    vector : array_like, shape (3,)
        The axis, of any length.
    theta : float
        In radians.
    is_normalized : bool, optional
        Whether to take the axis as it is, and not scale it to length one.

    Returns
    -------
    ndarray, shape (4,)
        w, x, y, z.

    Examples
    --------
    >>> np.allclose(axangle2quat([0, 2, 0], np.pi), [0, 0, 1, 0])
    True
    """
    cdef vec3 axis = read_vector(vector, "vector")
    if not is_normalized:
        axis = unit_or_nan(axis)
    return wxyz_array(unit_polar(0.5 * theta, axis))


def quat2axangle(quat, identity_thresh=None):
    """Return the unit axis, and the angle from 0 to 2π.

    Parameters
    ----------
    quat : array_like, shape (4,)
        w, x, y, z.
    identity_thresh : float, optional
        Where the vector part of the unit quaternion is shorter than this, the axis is x and the
        angle zero. By default, three rounding errors.

    Returns
    -------
    axis : ndarray, shape (3,)
    angle : float

    Examples
    --------
    >>> quat2axangle([0, 0, 1, 0])
    (array([0., 1., 0.]), 3.141592653589793)
    """
    cdef double threshold = 3 * EPSILON if identity_thresh is None else identity_thresh
    axis, angle = axis_and_angle(read_wxyz(quat, "quat"), threshold)
    return narrowed_like(axis, quat), angle


def axangle2mat(axis, double angle, bint is_normalized=False):
    """Return the matrix of a turn about an axis.

    Parameters
    ----------
    axis : array_like, shape (3,)
        The axis, of any length.
    angle : float
        In radians.
    is_normalized : bool, optional
        Whether to take the axis as it is, and not scale it to length one.

    Returns
    -------
    ndarray, shape (3, 3)

    Examples
    --------
    >>> np.allclose(axangle2mat([0, 0, 2], np.pi / 2) @ [1, 0, 0], [0, 1, 0])
    True
    """
    cdef mat3 m
    if is_normalized:
        m = matrix_about_unchecked(read_vector(axis, "axis"), angle)
    else:
        m = matrix_about(axis, angle, "axis", False)
    return narrowed_like(matrix_array(m), axis)


def axangle2aff(axis, double angle, point=None):
    """Return the matrix of a turn about a line.

    Parameters
    ----------
    axis : array_like, shape (3,)
        The axis, of any length.
    angle : float
        In radians.
    point : array_like, shape (3,), optional
        A point of the axis: by default, the origin.

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> np.allclose(axangle2aff([0, 0, 1], np.pi, [1, 0, 0]) @ [0, 0, 0, 1], [2, 0, 0, 1])
    True
    """
    return turn_about_point(matrix_about(axis, angle, "axis", False), point)


def euler2mat(double ai, double aj, double ak, axes="sxyz"):
    """Return the 3×3 matrix of three Euler angles.

    Parameters
    ----------
    ai, aj, ak : float
        The angles in radians, in the order of `axes`.
    axes : str or tuple, optional
        "s" for static or "r" for rotating axes, then three of x, y and z.

    Returns
    -------
    ndarray, shape (3, 3)

    Examples
    --------
    >>> np.allclose(euler2mat(0, 0, np.pi / 2) @ [1, 0, 0], [0, 1, 0])
    True
    """
    return matrix_array(to_matrix(turn_of_angles(ai, aj, ak, axes)))


def mat2euler(mat, axes="sxyz"):
    """Return the Euler angles of a 3×3 or 4×4 matrix, as a tuple.

    Parameters
    ----------
    mat : array_like, shape (3, 3) or (4, 4)
    axes : str or tuple, optional
        "s" for static or "r" for rotating axes, then three of x, y and z.

    Returns
    -------
    tuple of 3 floats
        In the order of `axes`.

    Examples
    --------
    >>> np.round(mat2euler(euler2mat(0.1, 0.2, 0.3)), 9)
    array([0.1, 0.2, 0.3])
    """
    return angles_of_matrix(read_corner(mat, "mat"), axes)


def euler2quat(double ai, double aj, double ak, axes="sxyz"):
    """Return the quaternion of three Euler angles.

    Parameters
    ----------
    ai, aj, ak : float
        The angles in radians, in the order of `axes`.
    axes : str or tuple, optional
        "s" for static or "r" for rotating axes, then three of x, y and z.

    Returns
    -------
    ndarray, shape (4,)
        w, x, y, z.

    Examples
    --------
    >>> np.allclose(euler2quat(0, 0, np.pi), [0, 0, 0, 1])
    True
    """
    return wxyz_array(turn_of_angles(ai, aj, ak, axes))


def quat2euler(quaternion, axes="sxyz"):
    """Return the Euler angles of a quaternion, as a tuple.

    Parameters
    ----------
    quaternion : array_like, shape (4,)
        w, x, y, z.
    axes : str or tuple, optional
        "s" for static or "r" for rotating axes, then three of x, y and z.

    Returns
    -------
    tuple of 3 floats
        In the order of `axes`.

    Examples
    --------
    >>> np.round(quat2euler(euler2quat(0.1, 0.2, 0.3, "rzxz"), "rzxz"), 9)
    array([0.1, 0.2, 0.3])
    """
    return angles_of_matrix(matrix_or_identity(read_wxyz(quaternion, "quaternion")), axes)


def euler2axangle(double ai, double aj, double ak, axes="sxyz"):
    """Return the unit axis of three Euler angles, and the angle from 0 to 2π.

    Parameters
    ----------
    ai, aj, ak : float
        The angles in radians, in the order of `axes`.
    axes : str or tuple, optional
        "s" for static or "r" for rotating axes, then three of x, y and z.

    Returns
    -------
    axis : ndarray, shape (3,)
    angle : float

    Examples
    --------
    >>> euler2axangle(0, 0, np.pi)
    (array([0., 0., 1.]), 3.141592653589793)
    """
    return axis_and_angle(turn_of_angles(ai, aj, ak, axes), 3 * EPSILON)


def axangle2euler(vector, double theta, axes="sxyz"):
    """Return the Euler angles of a turn about an axis, as a tuple.

    Parameters
    ----------
    vector : array_like, shape (3,)
        The axis, of any length.
    theta : float
        In radians.
    axes : str or tuple, optional
        "s" for static or "r" for rotating axes, then three of x, y and z.

    Returns
    -------
    tuple of 3 floats
        In the order of `axes`.

    Examples
    --------
    >>> np.allclose(axangle2euler([0, 0, 1], 0.5), [0, 0, 0.5])
    True
    """
    return angles_of_matrix(matrix_about(vector, theta, "vector", False), axes)
