# cython: cdivision=True
# Rigid motions as a unit quaternion and a translation: the rotation acts first.

from .algebra cimport multiply
from .elementary cimport acute_angle, cos_sin, phase
from .interpolation cimport arc, arc_between
from .lanes cimport LARGEST, absolute, mask, real, sign_of, splat
from .matrix cimport mat3
from .quaternion cimport from_parts, quat, vector_part
from .rotation cimport rotate_rescaled
from .rotation_matrix cimport from_matrix
from .rotvec cimport from_rotvec, rotvec_of_rescaled
from .tangent cimport axial_apply, axial_map, left_jacobian_map
from .vector cimport (
    cross, floored_length, vec3, vec_add, vec_add_scaled, vec_divide, vec_largest, vec_scale,
    vec_subtract, vec_zero,
)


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


cdef inline homogeneous to_homogeneous(mat3 m, vec3 translation) noexcept nogil:
    return homogeneous(
        homogeneous_row(m.x, translation.x),
        homogeneous_row(m.y, translation.y),
        homogeneous_row(m.z, translation.z),
        homogeneous_row(vec_zero(), splat(1)),
    )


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


cdef inline pose pose_exp(twist6 twist) noexcept nogil:
    return pose(
        from_rotvec(twist.angular), axial_apply(left_jacobian_map(twist.angular), twist.linear)
    )


cdef inline twist6 pose_log(pose motion) noexcept nogil:
    """The twist that turns by at most π. The rotation need only be rescaled."""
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


cdef inline pose pose_sclerp(pose a, pose b, real t) noexcept nogil:
    """a exp(t log(a⁻¹b)), for rotations of any norm.

    The origin follows a helix from one position to the other. Only their difference enters, and
    not the place of the screw's axis, which runs off to infinity as the turn vanishes.
    """
    cdef arc path = arc_between(a.rotation, b.rotation, True)
    cdef phase whole = cos_sin(path.half_angle), part = cos_sin(t * path.half_angle)
    # Across the axis the chord has this share of its length, and lags by (1 - t) half angles.
    cdef real share = part.sin / whole.sin
    cdef real diagonal = share * (part.cos * whole.cos + part.sin * whole.sin)
    cdef axial_map chord = axial_map(
        rotate_rescaled(path.start, splat(1), path.axis),
        diagonal,
        share * (part.sin * whole.cos - part.cos * whole.sin),
        t - diagonal,
    )
    return pose(
        multiply(path.start, from_parts(part.cos, vec_scale(path.axis, part.sin))),
        vec_add(a.translation, axial_apply(chord, vec_subtract(b.translation, a.translation))),
    )
