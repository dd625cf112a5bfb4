# cython: cdivision=True
# Chaining, undoing and comparing poses. A pose's quaternion may be any non-zero one.

from .algebra cimport multiply
from .lanes cimport mask, real
from .pose cimport pose, pose_exp, pose_log, twist6
from .quaternion cimport (
    conjugate, dot, is_finite, is_zero, normalize, pure, quat, rarely_extreme, rescale, rescaled,
    vector_part,
)
from .rotation cimport rotate_inverse, rotate_rescaled
from .rotation_matrix cimport unit_of_rescaled
from .tangent cimport step_between
from .vector cimport cross, vec3, vec_add, vec_add_scaled, vec_negate, vec_scale, vec_subtract


# A pose whose quaternion is rescaled but not yet unit.
ctypedef struct rescaled_pose:
    rescaled rotation
    vec3 translation


cdef inline mask rotation_is_zero(pose a) noexcept nogil:
    return is_zero(a.rotation)


cdef inline bint rotation_rarely_extreme(pose a) noexcept nogil:
    return rarely_extreme(a.rotation)


cdef inline mask pose_is_finite(pose a) noexcept nogil:
    return is_finite(a.rotation) & is_finite(pure(a.translation))


cdef inline rescaled_pose pose_rescale(pose a) noexcept nogil:
    return rescaled_pose(rescale(a.rotation), a.translation)


cdef inline pose with_rescaled_rotation(pose a) noexcept nogil:
    return pose(rescale(a.rotation).q, a.translation)


cdef inline pose pose_normalize(pose a) noexcept nogil:
    return pose(normalize(a.rotation), a.translation)


cdef inline pose unit_of_rescaled_pose(pose a) noexcept nogil:
    return pose(unit_of_rescaled(a.rotation), a.translation)


cdef inline vec3 transform_rescaled(rescaled_pose a, vec3 v) noexcept nogil:
    return vec_add(rotate_rescaled(a.rotation.q, a.rotation.square, v), a.translation)


cdef inline vec3 pose_transform(pose a, vec3 v) noexcept nogil:
    return transform_rescaled(pose_rescale(a), v)


cdef inline vec3 pose_transform_inverse(pose a, vec3 v) noexcept nogil:
    """Subtracting before rotating loses nothing where both lie far from the origin."""
    return rotate_inverse(a.rotation, vec_subtract(v, a.translation))


cdef inline pose product_of_rescaled(rescaled_pose a, pose b) noexcept nogil:
    """a b, with a quaternion that is not yet unit."""
    return pose(
        multiply(a.rotation.q, rescale(b.rotation).q), transform_rescaled(a, b.translation)
    )


cdef inline pose pose_multiply(pose a, pose b) noexcept nogil:
    return unit_of_rescaled_pose(product_of_rescaled(pose_rescale(a), b))


cdef inline pose pose_inverse(pose a) noexcept nogil:
    cdef rescaled undo = rescale(conjugate(a.rotation))
    return pose(
        unit_of_rescaled(undo.q), rotate_rescaled(undo.q, undo.square, vec_negate(a.translation))
    )


cdef inline vec3 displacement(quat q, vec3 v) noexcept nogil:
    """`rotate(q, v)` - v, which keeps its digits for a small turn. |q|² must be a normal number."""
    cdef vec3 u = vector_part(q)
    cdef real factor = 2 / dot(q, q)
    cdef vec3 arm = cross(vec_scale(u, factor), v)
    return vec_add_scaled(cross(u, arm), arm, q.w)


cdef inline pose pose_step_between(pose start, pose end, bint world) noexcept nogil:
    """start⁻¹ end, or end start⁻¹ in the world frame, with a quaternion that is not yet unit."""
    cdef quat turn = step_between(start.rotation, end.rotation, world)
    if not world:
        return pose(turn, pose_transform_inverse(start, end.translation))
    cdef vec3 shift = vec_subtract(end.translation, start.translation)
    return pose(turn, vec_subtract(shift, displacement(turn, start.translation)))


cdef inline pose pose_relative(pose a, pose b) noexcept nogil:
    return unit_of_rescaled_pose(pose_step_between(a, b, False))


cdef inline pose pose_plus(pose a, twist6 twist, bint world) noexcept nogil:
    cdef pose step = pose_exp(twist)
    return pose_multiply(step if world else a, a if world else step)


cdef inline twist6 pose_minus(pose a, pose b, bint world) noexcept nogil:
    return pose_log(pose_step_between(b, a, world))
