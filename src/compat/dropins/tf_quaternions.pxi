# tf_transformations: quaternions, which are x, y, z, w.
# It uses euler.pxi, rotations.pxi and values.pxi.

from libc.math cimport cos, fabs, sin

from math.algebra cimport inverse, multiply
from math.interpolation cimport along_arc, arc, arc_between
from math.lanes cimport PI
from math.matrix cimport mat3, transpose
from math.quaternion cimport (
    add_scaled, conjugate, dot, from_parts, negate, normalize, quat, scale,
)
from math.rotation_matrix cimport from_6d, is_refused_matrix, two_columns
from math.rotvec cimport from_axis_angle
from math.vector cimport cross, vec3, vec_dot, vec_is_zero, vec_negate, vec_zero

from quatc._core.driver cimport float64_scalar

import numpy as np


cdef inline quat read_scalar_last(source, str name, bint leading, error=ValueError) except *:
    cdef double parts[4]
    read_numbers(source, 4, parts, name, leading, error, True)
    return quat(parts[3], parts[0], parts[1], parts[2])


cdef inline object xyzw_array(quat q):
    return wxyz_array(quat(q.x, q.y, q.z, q.w))


cdef tuple xyzw_tuple(quat q):
    return float64_scalar(q.x), float64_scalar(q.y), float64_scalar(q.z), float64_scalar(q.w)


cdef inline mat3 read_as_matrix(quaternion) except *:
    cdef quat q = read_scalar_last(quaternion, "quaternion", True)
    return without_negative_zeros(matrix_or_identity(q))


cdef inline quat turn_about_axis(double angle, axis) except *:
    cdef vec3 along = read_vector(axis, "axis", True)
    if vec_is_zero(along):
        return from_parts(cos(0.5 * angle), along)
    return from_axis_angle(along, angle)


cdef inline quat xyzw_product(quaternion1, quaternion0) except *:
    cdef quat p = read_scalar_last(quaternion1, "quaternion1", False)
    return multiply(p, read_scalar_last(quaternion0, "quaternion0", False))


def quaternion_from_euler(double ai, double aj, double ak, axes="sxyz"):
    """Return the quaternion of three Euler angles, by default roll, pitch and yaw, as a tuple.

    Parameters
    ----------
    ai, aj, ak : float
        The angles in radians, in the order of `axes`.
    axes : str or tuple, optional
        "s" for static or "r" for rotating axes, then three of x, y and z.

    Returns
    -------
    tuple of 4 floats
        x, y, z, w.

    Examples
    --------
    >>> np.allclose(quaternion_from_euler(0, 0, np.pi), [0, 0, 1, 0])
    True
    """
    return xyzw_tuple(turn_of_angles(ai, aj, ak, axes))


def euler_from_quaternion(quaternion, axes="sxyz"):
    """Return the Euler angles of a quaternion, by default roll, pitch and yaw, as a tuple.

    Parameters
    ----------
    quaternion : array_like, shape (4,)
        x, y, z, w.
    axes : str or tuple, optional
        "s" for static or "r" for rotating axes, then three of x, y and z.

    Returns
    -------
    tuple of 3 floats
        In the order of `axes`.

    Examples
    --------
    >>> roll, pitch, yaw = euler_from_quaternion([0, 0, 1, 0])
    >>> yaw
    3.141592653589793
    """
    return angles_of_matrix(read_as_matrix(quaternion), axes)


def quaternion_about_axis(double angle, axis):
    """Return the quaternion of a turn about an axis of any length, as a tuple.

    Parameters
    ----------
    angle : float
        In radians.
    axis : array_like, shape (3,)
        The axis, of any length.

    Returns
    -------
    tuple of 4 floats
        x, y, z, w.

    Examples
    --------
    >>> np.allclose(quaternion_about_axis(np.pi, [0, 2, 0]), [0, 1, 0, 0])
    True
    """
    return xyzw_tuple(turn_about_axis(angle, axis))


def quaternion_matrix(quaternion):
    """Return the 4×4 matrix of a quaternion of any norm. Zero gives the identity.

    Parameters
    ----------
    quaternion : array_like, shape (4,)
        x, y, z, w.

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> quaternion_matrix([0, 0, 1, 0]).diagonal()
    array([-1., -1.,  1.,  1.])
    """
    return homogeneous_array(read_as_matrix(quaternion), vec_zero())


def quaternion_from_matrix(matrix):
    """Return the rotation in a matrix, without its scale and shear, as a tuple with w ≥ 0.

    Parameters
    ----------
    matrix : array_like, shape (3, 3) or (4, 4)

    Returns
    -------
    tuple of 4 floats
        x, y, z, w.

    Examples
    --------
    >>> np.allclose(quaternion_from_matrix(np.diag([-2, -2, 2, 1])), [0, 0, 1, 0])
    True
    """
    cdef mat3 columns = transpose(read_corner(matrix, "matrix"))
    # A reflection counts as a negative scale along x.
    if vec_dot(cross(columns.x, columns.y), columns.z) < 0:
        columns.x = vec_negate(columns.x)
    cdef quat q = from_6d(two_columns(columns.x, columns.y))
    if is_refused_matrix(columns, q):
        raise np.linalg.LinAlgError("matrix is singular, so it holds no rotation")
    return xyzw_tuple(with_original_sign(q, transpose(columns)))


def quaternion_multiply(quaternion1, quaternion0):
    """Return the product, in which `quaternion0` acts first, as a tuple.

    Parameters
    ----------
    quaternion1, quaternion0 : array_like, shape (4,)
        x, y, z, w.

    Returns
    -------
    tuple of 4 floats
        x, y, z, w.

    Examples
    --------
    >>> np.array(quaternion_multiply([1, 0, 0, 0], [0, 1, 0, 0]))
    array([0., 0., 1., 0.])
    """
    return xyzw_tuple(xyzw_product(quaternion1, quaternion0))


def quaternion_conjugate(quaternion):
    """Return the quaternion with its vector part negated.

    Parameters
    ----------
    quaternion : array_like, shape (4,)
        x, y, z, w.

    Returns
    -------
    ndarray, shape (4,)
        x, y, z, w.

    Examples
    --------
    >>> quaternion_conjugate([1, 2, 3, 4])
    array([-1., -2., -3.,  4.])
    """
    return xyzw_array(conjugate(read_scalar_last(quaternion, "quaternion", True, IndexError)))


def quaternion_inverse(quaternion):
    """Return the inverse of a quaternion of any norm.

    Parameters
    ----------
    quaternion : array_like, shape (4,)
        x, y, z, w.

    Returns
    -------
    ndarray, shape (4,)
        x, y, z, w.

    Examples
    --------
    >>> quaternion_inverse([1, 1, 1, 1])
    array([-0.25, -0.25, -0.25,  0.25])
    """
    return xyzw_array(inverse(read_scalar_last(quaternion, "quaternion", True, IndexError)))


def quaternion_slerp(quat0, quat1, double fraction, double spin=0, bint shortestpath=True):
    """Return the rotation a fraction of the way from `quat0` to `quat1`.

    Parameters
    ----------
    quat0, quat1 : array_like, shape (4,)
        x, y, z, w.
    fraction : float
        0 gives `quat0` and 1 gives `quat1`.
    spin : int, optional
        Adds that many times π to the angle between the quaternions. Unless it is even, the result
        is not a unit quaternion.
    shortestpath : bool, optional
        Whether to negate `quat1` where that shortens the way.

    Returns
    -------
    ndarray, shape (4,)
        x, y, z, w.

    Examples
    --------
    >>> halfway = quaternion_slerp([0, 0, 0, 1], quaternion_about_axis(1, [1, 0, 0]), 0.5)
    >>> np.allclose(halfway, quaternion_about_axis(0.5, [1, 0, 0]))
    True
    """
    cdef quat p = read_scalar_last(quat0, "quat0", True)
    cdef quat q = read_scalar_last(quat1, "quat1", True)
    if fraction == 0 or fraction == 1:
        return xyzw_array(normalize(q if fraction else p))
    cdef arc path = arc_between(p, q, shortestpath)
    if spin == 0:
        # Between opposite quaternions no way is better than another.
        return xyzw_array(path.start if path.half_angle > PI - TINY else along_arc(path, fraction))

    p, q = path.start, normalize(q)
    if 1 - fabs(dot(p, q)) < TINY:
        return xyzw_array(p)
    if shortestpath and dot(p, q) < 0:
        q = negate(q)
    cdef double sweep = path.half_angle + spin * PI
    cdef quat blend = add_scaled(scale(p, sin((1 - fraction) * sweep)), q, sin(fraction * sweep))
    return xyzw_array(scale(blend, 1 / sin(sweep)))
