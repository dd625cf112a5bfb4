# cython: cdivision=True
# Jacobians of poses. Each pose, argument or result, counts as a small twist applied by `pose_plus`.
#
# `world` is the frame of those twists, and `world_step` that of the function's own twist.

from .jacobian cimport mat_identity, mirrored
from .lanes cimport real, splat
from .matrix cimport mat3, mat_scale, skew
from .pose cimport pose, pose_exp, twist6
from .pose_group cimport (
    pose_step_between, pose_transform, pose_transform_inverse, with_rescaled_rotation,
)
from .rotation_matrix cimport to_matrix
from .twist_map cimport (
    adjoint, exp_map, identity_map, log_map, map_multiply, mat3x6, negated_if, side_by_side,
    twist_map,
)
from .vector cimport cross, vec3, vec_negate


cdef inline twist_map pose_multiply_jacobian(pose a, pose b, bint by_b, bint world) noexcept nogil:
    # A step at either outer end of a b is the same step at that end of the product.
    if by_b != world:
        return identity_map()
    return adjoint(a if world else b, not world)


cdef inline twist_map pose_inverse_jacobian(pose a, bint world) noexcept nogil:
    return negated_if(adjoint(a, world), True)


cdef inline twist_map pose_relative_jacobian(pose a, pose b, bint by_b, bint world) noexcept nogil:
    if by_b and not world:
        return identity_map()
    return negated_if(adjoint(a if world else pose_step_between(a, b, False), True), not by_b)


cdef inline mat3x6 pose_transform_jacobian(pose a, vec3 v, bint inverse, bint world) noexcept nogil:
    """By a. A step moves a point p by w × p + its linear part, before or after the pose acts."""
    cdef real sign = splat(-1 if inverse else 1)
    cdef mat3 by_angular, by_linear
    if world != inverse:
        v = pose_transform_inverse(a, v) if inverse else pose_transform(a, v)
        by_angular, by_linear = skew(vec_negate(v)), mat_identity()
    else:
        by_linear = to_matrix(mirrored(a.rotation, inverse))
        by_angular = mat3(cross(v, by_linear.x), cross(v, by_linear.y), cross(v, by_linear.z))
    return side_by_side(mat_scale(by_angular, sign), mat_scale(by_linear, sign))


cdef inline mat3 pose_point_jacobian(pose a, bint inverse) noexcept nogil:
    """That of `pose_transform`, or of its inverse, by the point."""
    return to_matrix(mirrored(a.rotation, inverse))


cdef inline twist_map pose_log_jacobian(pose a, bint world) noexcept nogil:
    return log_map(with_rescaled_rotation(a), world)


cdef inline twist_map pose_plus_jacobian(
    pose a, twist6 twist, bint world_step, bint by_twist, bint world
) noexcept nogil:
    if not by_twist:
        return identity_map() if world != world_step else adjoint(pose_exp(twist), not world)
    cdef twist_map m = exp_map(twist, world, False)
    return m if world == world_step else map_multiply(adjoint(a, not world), m)


cdef inline twist_map pose_minus_jacobian(
    pose a, pose b, bint world_step, bint by_b, bint world
) noexcept nogil:
    # A step at b moves the difference backwards, and on its other side. In the other frame, a
    # step at either pose lies between the two, and b's adjoint carries it to b's side.
    cdef bint left = world != by_b if world == world_step else world
    cdef twist_map m = log_map(pose_step_between(b, a, world_step), left)
    if world != world_step:
        m = map_multiply(m, adjoint(b, world))
    return negated_if(m, by_b)
