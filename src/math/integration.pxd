# cython: cdivision=True
# One step of each integrator, from the rates at the start, middle and end of a time h.
#
# The attitude equation is linear, so a step is a factor that does not depend on the attitude:
# all of them can be made at once. They are not normalised, as `advance` in series.pxd does that.

from .kinematics cimport derivative
from .lanes cimport is_nan, real, select, splat
from .quaternion cimport add, add_scaled, from_parts, identity, pure, quat
from .rotvec cimport from_rotvec
from .vector cimport cross, vec3, vec_add, vec_add_scaled, vec_scale, vec_subtract


# A sampled rate outside a step, and the time from the step's start back to it, or from its end
# on to it. A negative distance crosses to the other side; an infinite one leaves the node out.
ctypedef struct node:
    vec3 rate
    real distance


cdef inline quat euler_step(vec3 start, real h) noexcept nogil:
    return from_parts(splat(1), vec_scale(start, 0.5 * h))


cdef inline quat exp_step(vec3 start, vec3 end, real h) noexcept nogil:
    return from_rotvec(vec_scale(vec_add(start, end), 0.5 * h))


cdef inline quat rk4_step(vec3 start, vec3 middle, vec3 end, real h, bint world) noexcept nogil:
    middle = vec_scale(middle, h)
    cdef quat k1 = pure(vec_scale(start, 0.5 * h))
    cdef quat k2 = derivative(add_scaled(identity(), k1, splat(0.5)), middle, world)
    cdef quat k3 = derivative(add_scaled(identity(), k2, splat(0.5)), middle, world)
    cdef quat k4 = derivative(add(identity(), k3), vec_scale(end, h), world)
    return add_scaled(identity(), add_scaled(add(k1, k4), add(k2, k3), splat(2)), splat(1.0 / 6))


cdef inline quat magnus4_step(vec3 start, vec3 middle, vec3 end, real h, bint world) noexcept nogil:
    # Simpson's rule, arranged so that a constant rate is not rounded.
    cdef vec3 curvature = vec_add(vec_subtract(start, middle), vec_subtract(end, middle))
    cdef vec3 turn = vec_scale(vec_add_scaled(middle, curvature, splat(1.0 / 6)), h)
    cdef vec3 coning = cross(vec_scale(middle, h), vec_scale(vec_subtract(end, start), h))
    return from_rotvec(vec_add_scaled(turn, coning, splat(-1.0 / 12 if world else 1.0 / 12)))


cdef inline vec3 extrapolated_midpoint(vec3 start, real h, node before) noexcept nogil:
    """The rate halfway along a step, on the line through its start and the node before."""
    return vec_add_scaled(start, vec_subtract(start, before.rate), 0.5 * h / before.distance)


cdef inline vec3 second_difference(vec3 inner, vec3 other, real h, node outer) noexcept nogil:
    """h² times the divided difference of a step's two ends and a node beyond the `inner` one."""
    cdef vec3 outward = vec_scale(vec_subtract(outer.rate, inner), h / outer.distance)
    return vec_scale(vec_add(vec_subtract(other, inner), outward), h / (h + outer.distance))


cdef inline vec3 cubic_midpoint(
    vec3 start, vec3 end, real h, node before, node after
) noexcept nogil:
    """The rate halfway along a step, on the cubic through its ends and two nodes."""
    cdef vec3 early = second_difference(start, end, h, before)
    cdef vec3 late = second_difference(end, start, h, after)
    cdef real share = (0.5 * h + before.distance) / (h + before.distance + after.distance)
    share = select(is_nan(share), splat(1), share)
    cdef vec3 curvature = vec_add_scaled(early, vec_subtract(late, early), share)
    return vec_add_scaled(vec_scale(vec_add(start, end), splat(0.5)), curvature, splat(-0.25))
