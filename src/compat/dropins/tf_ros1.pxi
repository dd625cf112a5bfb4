# ROS 1's tf.transformations: the functions that return an array where ROS 2's return a tuple.
# It uses euler.pxi, rotations.pxi, tf_quaternions.pxi and values.pxi.

from math.matrix cimport mat3, mat_scale

import numpy as np


def ros1_quaternion_from_euler(double ai, double aj, double ak, axes="sxyz"):
    """Return the quaternion of three Euler angles, as an array of x, y, z, w."""
    return xyzw_array(turn_of_angles(ai, aj, ak, axes))


def ros1_quaternion_about_axis(double angle, axis):
    """Return the quaternion of a turn about an axis `(3,)`, as an array of x, y, z, w."""
    return xyzw_array(turn_about_axis(angle, axis))


def ros1_quaternion_multiply(quaternion1, quaternion0):
    """Return the product, in which `quaternion0` acts first, as an array of x, y, z, w."""
    return xyzw_array(xyzw_product(quaternion1, quaternion0))


def ros1_quaternion_from_matrix(matrix):
    """Return the quaternion of a rotation matrix `(4, 4)`, as an array of x, y, z, w.

    For a turn of less than 120°, w is positive. For others the largest of x, y and z is.
    """
    if not is_float64_matrix(matrix):
        matrix = np.array(matrix, dtype=np.float64)
    cdef mat3 m = read_corner(matrix, "matrix")
    if is_float64_square(matrix, 4):
        m = mat_scale(m, 1 / entry(matrix, 3, 3))
    cdef int index = 0
    if not m.x.x + m.y.y + m.z.z > 0:
        index = 3 if m.z.z > max(m.x.x, m.y.y) else 2 if m.y.y > m.x.x else 1
    return xyzw_array(with_positive_component(m, index))
