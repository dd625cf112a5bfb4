# transforms3d: conversions among quaternions, matrices, axes and Euler angles.

from math.elementary cimport cos_sin, phase
from math.lanes cimport EPSILON, NAN
from math.matrix cimport mat3, mat_add, mat_scale, skew
from math.polar cimport polar, to_polar, unit_polar
from math.quaternion cimport is_finite, quat, vector_part
from math.rotation_matrix cimport to_matrix
from math.vector cimport direction as unit_of
from math.vector cimport length, vec3, vec_is_zero, vec_scale, x_axis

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
    cdef mat3 outer = mat3(
        vec_scale(axis, axis.x), vec_scale(axis, axis.y), vec_scale(axis, axis.z)
    )
    cdef mat3 across = mat_scale(skew(axis), 2 * half.sin * half.cos)
    return mat_add(mat_add(diagonal(1 - versine), across), mat_scale(outer, versine))


def quat2mat(q):
    """Return the 3×3 matrix of a quaternion of any norm. Zero gives the identity.

    Examples
    --------
    >>> quat2mat([0, 0, 0, 1]).diagonal()
    array([-1., -1.,  1.])
    """
    return narrowed_like(matrix_array(matrix_or_identity(read_wxyz(q, "q"))), q)


def mat2quat(M):
    """Return the rotation nearest to a 3×3 matrix, as a quaternion with w ≥ 0.

    Examples
    --------
    >>> mat2quat(np.diag([1, -1, -1]))
    array([0., 1., 0., 0.])
    """
    if not is_float64_square(M, 3):
        M = np.asarray(M).reshape(3, 3)
    return wxyz_array(nearest_rotation(read_corner(M, "M")))


def axangle2quat(vector, double theta, bint is_normalized=False):
    """Return the quaternion of a turn. With `is_normalized`, the axis is taken as it is.

    Examples
    --------
    >>> np.allclose(axangle2quat([0, 2, 0], np.pi), [0, 0, 1, 0])
    True
    """
    cdef vec3 axis = read_vector(vector, "vector")
    if not is_normalized:
        axis = vec3(NAN, NAN, NAN) if vec_is_zero(axis) else unit_of(axis)
    return wxyz_array(unit_polar(0.5 * theta, axis))


def quat2axangle(quat, identity_thresh=None):
    """Return the unit axis, and the angle from 0 to 2π.

    Where the vector part of the unit quaternion is shorter than `identity_thresh`, by default
    three rounding errors, the axis is x and the angle zero.

    Examples
    --------
    >>> quat2axangle([0, 0, 1, 0])
    (array([0., 1., 0.]), 3.141592653589793)
    """
    cdef double threshold = 3 * EPSILON if identity_thresh is None else identity_thresh
    axis, angle = axis_and_angle(read_wxyz(quat, "quat"), threshold)
    return narrowed_like(axis, quat), angle


def axangle2mat(axis, double angle, bint is_normalized=False):
    """Return the 3×3 matrix of a turn. With `is_normalized`, the axis is taken as it is.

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
    """Return the 4×4 matrix of a turn about the line through `point`, by default the origin.

    Examples
    --------
    >>> np.allclose(axangle2aff([0, 0, 1], np.pi, [1, 0, 0]) @ [0, 0, 0, 1], [2, 0, 0, 1])
    True
    """
    return turn_about_point(matrix_about(axis, angle, "axis", False), point)


def euler2mat(double ai, double aj, double ak, axes="sxyz"):
    """Return the 3×3 matrix of three Euler angles.

    Examples
    --------
    >>> np.allclose(euler2mat(0, 0, np.pi / 2) @ [1, 0, 0], [0, 1, 0])
    True
    """
    return matrix_array(to_matrix(turn_of_angles(ai, aj, ak, axes)))


def mat2euler(mat, axes="sxyz"):
    """Return the Euler angles of a 3×3 or 4×4 matrix, as a tuple.

    Examples
    --------
    >>> np.round(mat2euler(euler2mat(0.1, 0.2, 0.3)), 9)
    array([0.1, 0.2, 0.3])
    """
    return angles_of_matrix(read_corner(mat, "mat"), axes)


def euler2quat(double ai, double aj, double ak, axes="sxyz"):
    """Return the quaternion of three Euler angles.

    Examples
    --------
    >>> np.allclose(euler2quat(0, 0, np.pi), [0, 0, 0, 1])
    True
    """
    return wxyz_array(turn_of_angles(ai, aj, ak, axes))


def quat2euler(quaternion, axes="sxyz"):
    """Return the Euler angles of a quaternion, as a tuple.

    Examples
    --------
    >>> np.round(quat2euler(euler2quat(0.1, 0.2, 0.3, "rzxz"), "rzxz"), 9)
    array([0.1, 0.2, 0.3])
    """
    return angles_of_matrix(matrix_or_identity(read_wxyz(quaternion, "quaternion")), axes)


def euler2axangle(double ai, double aj, double ak, axes="sxyz"):
    """Return the unit axis of three Euler angles, and the angle from 0 to 2π.

    Examples
    --------
    >>> euler2axangle(0, 0, np.pi)
    (array([0., 0., 1.]), 3.141592653589793)
    """
    return axis_and_angle(turn_of_angles(ai, aj, ak, axes), 3 * EPSILON)


def axangle2euler(vector, double theta, axes="sxyz"):
    """Return the Euler angles of a turn about an axis, as a tuple.

    Examples
    --------
    >>> np.allclose(axangle2euler([0, 0, 1], 0.5), [0, 0, 0.5])
    True
    """
    return angles_of_matrix(matrix_about(vector, theta, "vector", False), axes)
