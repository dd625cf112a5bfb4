# cython: cdivision=True
# Dual quaternions. As a rigid motion, any with a non-zero real part acts as its unit version.

from .algebra cimport inverse, multiply, multiply_conjugate
from .lanes cimport mask, real, splat, square_root
from .pose cimport homogeneous, pose, pose_to_matrix
from .pose_group cimport rescaled_pose, transform_rescaled
from .pose_paths cimport pose_interpolate
from .quaternion cimport (
    add, add_scaled, conjugate, divide_by, dot, is_finite, is_zero, rescaled, rescale, negate,
    normalize, pure, quat, shifted, vector_part,
)
from .vector cimport vec3, vec_scale


# real_part + ε dual_part, with ε² = 0.
ctypedef struct dual_quat:
    quat real_part
    quat dual_part


cdef inline mask real_part_is_zero(dual_quat d) noexcept nogil:
    return is_zero(d.real_part)


cdef inline mask dual_is_finite(dual_quat d) noexcept nogil:
    return is_finite(d.real_part) & is_finite(d.dual_part)


cdef inline dual_quat dual_multiply(dual_quat a, dual_quat b) noexcept nogil:
    return dual_quat(
        multiply(a.real_part, b.real_part),
        add(multiply(a.real_part, b.dual_part), multiply(a.dual_part, b.real_part)),
    )


cdef inline dual_quat dual_conjugate(dual_quat d) noexcept nogil:
    return dual_quat(conjugate(d.real_part), conjugate(d.dual_part))


cdef inline dual_quat dual_inverse(dual_quat d) noexcept nogil:
    cdef quat undo = inverse(d.real_part)
    return dual_quat(undo, negate(multiply(multiply(undo, d.dual_part), undo)))


cdef inline dual_quat dual_normalize(dual_quat d) noexcept nogil:
    """The real part gets unit norm, and the dual part loses what it has along the real part."""
    cdef rescaled m = rescale(d.real_part)
    cdef real size = square_root(m.square)
    cdef quat unit = divide_by(m.q, size)
    cdef quat rest = divide_by(shifted(d.dual_part, -m.exponent), size)
    return dual_quat(unit, add_scaled(rest, unit, -dot(rest, unit)))


cdef inline dual_quat dual_from_pose(pose motion) noexcept nogil:
    cdef quat half = pure(vec_scale(motion.translation, splat(0.5)))
    return dual_quat(motion.rotation, multiply(half, motion.rotation))


cdef inline rescaled_pose motion_of(dual_quat d) noexcept nogil:
    cdef rescaled m = rescale(d.real_part)
    cdef quat product = multiply_conjugate(shifted(d.dual_part, -m.exponent), m.q)
    return rescaled_pose(m, vec_scale(vector_part(product), 2 / m.square))


cdef inline pose dual_to_rescaled_pose(dual_quat d) noexcept nogil:
    cdef rescaled_pose motion = motion_of(d)
    return pose(motion.rotation.q, motion.translation)


cdef inline pose dual_to_pose(dual_quat d) noexcept nogil:
    return pose(normalize(d.real_part), motion_of(d).translation)


cdef inline homogeneous dual_to_matrix(dual_quat d) noexcept nogil:
    return pose_to_matrix(pose(d.real_part, motion_of(d).translation))


cdef inline vec3 dual_transform(dual_quat d, vec3 v) noexcept nogil:
    return transform_rescaled(motion_of(d), v)


cdef inline dual_quat dual_sclerp(dual_quat a, dual_quat b, real t) noexcept nogil:
    cdef pose start = dual_to_rescaled_pose(a), end = dual_to_rescaled_pose(b)
    return dual_from_pose(pose_interpolate(start, end, t, True))
