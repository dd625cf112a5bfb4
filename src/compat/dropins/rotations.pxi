# The core's conversions, with the answers that tf and transforms3d give for degenerate input.
# It uses values.pxi.

cimport numpy as cnp
from libc.math cimport fabs, sqrt

from math.forms cimport mat4
from math.lanes cimport EPSILON, NAN
from math.matrix cimport mat3, mat_add, mat_apply
from math.quaternion cimport dot, identity, is_finite, negate, normalize, quat, scale, subtract
from math.rotation_matrix cimport (
    alignment_form, best_aligned, from_matrix, is_refused_matrix, to_matrix,
)
from math.rotvec cimport from_axis_angle
from math.vector cimport direction as unit_of
from math.vector cimport vec3, vec_is_zero, vec_scale, vec_subtract, vec_zero

from quatc._core.driver cimport new_array

import numpy as np


# What tf and transforms3d take for zero.
cdef double TINY = 4 * EPSILON


cdef inline mat3 diagonal(double value) noexcept:
    return mat3(vec3(value, 0, 0), vec3(0, value, 0), vec3(0, 0, value))


cdef inline vec3 unit_or_nan(vec3 v) noexcept:
    return vec3(NAN, NAN, NAN) if vec_is_zero(v) else unit_of(v)


cdef inline mat3 outer_product(vec3 column, vec3 row) noexcept:
    return mat3(vec_scale(row, column.x), vec_scale(row, column.y), vec_scale(row, column.z))


cdef mat3 matrix_or_identity(quat q) noexcept:
    """A quaternion near zero counts as no rotation."""
    return diagonal(1) if dot(q, q) < EPSILON else to_matrix(q)


cdef inline mat3 without_negative_zeros(mat3 m) noexcept:
    """ROS 2's matrices have none, and the sign of a zero decides between the angles -π and π."""
    return mat_add(m, diagonal(0))


cdef quat with_positive_component(mat3 m, int index) noexcept:
    """The quaternion of a rotation matrix. `index` counts from w, and must pick a large one."""
    # Each row of this matrix is the quaternion times four times one of its components.
    cdef mat4 form = alignment_form(m, 1)
    cdef quat row = (&form.w)[index]
    return scale(row, 0.5 / sqrt((&row.w)[index]))


cdef quat with_original_sign(quat q, mat3 m) except *:
    """Choose the sign of the quaternion of m as transforms3d does: w is not negative.

    A half turn has no w to go by. There the sign is the one that LAPACK gives an eigenvector.
    """
    if not fabs(q.w) < TINY:
        return negate(q) if q.w < 0 else q
    cdef mat4 form = alignment_form(m, 0)
    scalar_last = np.roll(new_array(&form.w.w, 2, 4, 4) / 3, -1, (0, 1))
    x, y, z, w = np.linalg.eigh(scalar_last)[1][:, 3]
    if (dot(q, quat(w, x, y, z)) < 0) != (w < 0):
        q = subtract(quat(0, 0, 0, 0), q)  # unlike `negate`, this makes no -0
    return quat(fabs(q.w), q.x, q.y, q.z)


cdef quat nearest_rotation(mat3 m) except *:
    """Unlike the core, this also answers for a reflection or a singular matrix."""
    cdef quat q = from_matrix(m)
    if is_refused_matrix(m, q):
        q = normalize(best_aligned(m))
        if not is_finite(q):
            q = identity()
    return with_original_sign(q, m)


cdef mat3 matrix_about(axis, double angle, str name, bint leading) except *:
    cdef vec3 along = read_vector(axis, name, leading)
    if not vec_is_zero(along):
        return to_matrix(from_axis_angle(along, angle))
    # The originals divide by the length, which raises for Python's numbers but not for NumPy's.
    if not cnp.PyArray_Check(axis):
        raise ZeroDivisionError(f"{name} must not be zero")
    return to_matrix(quat(NAN, NAN, NAN, NAN))


cdef object turn_about_point(mat3 m, point):
    if point is None:
        return homogeneous_array(m, vec_zero())
    cdef vec3 centre = read_vector(point, "point", True)
    return homogeneous_array(m, vec_subtract(centre, mat_apply(m, centre)))
