# cython: cdivision=True
# Rigid motions as a quaternion and a translation, and their matrices and twists.

from .elementary cimport acute_angle, is_past_acute
from .lanes cimport LARGEST, absolute, mask, rarely, real, sign_of, splat
from .matrix cimport mat3
from .quaternion cimport from_parts, quat, quat_select, vector_part
from .rotation_matrix cimport from_matrix, to_matrix
from .rotvec cimport rotvec_of_rescaled
from .tangent cimport (
    acute_half_angle_terms, axial_apply, half_angle_terms, half_angle_terms_of, left_jacobian_from,
)
from .vector cimport (
    cross, floored_length, vec3, vec_add_scaled, vec_divide, vec_dot, vec_largest, vec_scale,
    vec_select, vec_zero,
)


# It rotates, and then translates.
ctypedef struct pose:
    quat rotation
    vec3 translation


# The constant velocity, in the moving frame, that makes a motion in unit time.
ctypedef struct twist6:
    vec3 angular
    vec3 linear


ctypedef struct homogeneous_row:
    vec3 linear
    real offset


# A 4×4 matrix. Its positive multiples are the same motion.
ctypedef struct homogeneous:
    homogeneous_row x
    homogeneous_row y
    homogeneous_row z
    homogeneous_row last


# The first three rows of one whose last is (0, 0, 0, 1).
ctypedef struct top_rows:
    homogeneous_row x
    homogeneous_row y
    homogeneous_row z


cdef inline homogeneous with_last_row(top_rows m) noexcept nogil:
    return homogeneous(m.x, m.y, m.z, homogeneous_row(vec_zero(), splat(1)))


cdef inline homogeneous to_homogeneous(mat3 m, vec3 translation) noexcept nogil:
    return with_last_row(top_rows(
        homogeneous_row(m.x, translation.x),
        homogeneous_row(m.y, translation.y),
        homogeneous_row(m.z, translation.z),
    ))


cdef inline homogeneous pose_to_matrix(pose a) noexcept nogil:
    return to_homogeneous(to_matrix(a.rotation), a.translation)


cdef inline mat3 linear_part(homogeneous m) noexcept nogil:
    return mat3(m.x.linear, m.y.linear, m.z.linear)


cdef inline mask is_projective(homogeneous m) noexcept nogil:
    """Whether the last row is finite, yet no positive multiple of (0, 0, 0, 1) to six digits."""
    cdef real stray = vec_largest(m.last.linear)
    return (stray >= splat(1e-6) * m.last.offset) & (stray - m.last.offset <= splat(LARGEST))


cdef inline pose from_homogeneous(homogeneous m) noexcept nogil:
    """With the nearest rotation, which is NaN for a reflection or a singular matrix."""
    return pose(
        from_matrix(linear_part(m)),
        vec_scale(vec3(m.x.offset, m.y.offset, m.z.offset), 1 / m.last.offset),
    )


cdef inline pose pose_select(mask where, pose a, pose b) noexcept nogil:
    return pose(
        quat_select(where, a.rotation, b.rotation), vec_select(where, a.translation, b.translation)
    )


cdef inline pose exp_from(twist6 twist, half_angle_terms turn) noexcept nogil:
    return pose(
        from_parts(turn.cos, vec_scale(twist.angular, 0.5 * turn.sinc)),
        axial_apply(left_jacobian_from(turn), twist.linear),
    )


cdef inline pose pose_exp(twist6 twist) noexcept nogil:
    cdef vec3 w = twist.angular
    cdef real square = 0.25 * vec_dot(w, w)
    cdef pose result = exp_from(twist, acute_half_angle_terms(w, square))
    cdef mask wide = is_past_acute(square)
    if rarely(wide):
        result = pose_select(wide, exp_from(twist, half_angle_terms_of(w)), result)
    return result


cdef inline twist6 pose_log(pose motion) noexcept nogil:
    """The twist that turns by at most π. The norm of its rotation need only be near 1."""
    cdef quat q = motion.rotation
    cdef real sine = floored_length(vector_part(q))
    cdef real ratio = acute_angle(sine, absolute(q.w)) / sine
    cdef vec3 t = motion.translation, axis = vec_divide(vector_part(q), sine)
    # The inverse left Jacobian, with the cotangent of the half angle read from q itself:
    # going through the rotation vector would double the error near a half turn.
    cdef vec3 across = cross(axis, t)
    cdef vec3 linear = vec_add_scaled(t, across, -sign_of(q.w) * ratio * sine)
    linear = vec_add_scaled(linear, cross(axis, across), 1 - ratio * absolute(q.w))
    return twist6(rotvec_of_rescaled(q), linear)
