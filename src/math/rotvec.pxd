# cython: cdivision=True
# Rotations as an axis and an angle: apart, as a rotation vector, and as Rodrigues parameters.

from .elementary cimport acute_angle, from_radians, to_radians
from .lanes cimport (
    EPSILON, PI, absolute, larger, mask, rarely, real, select, sign_of, splat,
    square_root,
)
from .polar cimport exp_pure, unit_polar
from .quaternion cimport divide_by, dot, from_parts, rescaled, rescale, quat, vector_part
from .rotation cimport rotate_rescaled
from .vector cimport (
    direction, floored_length, ray, to_ray, vec3, vec_divide, vec_dot, vec_largest, vec_scale,
    vec_select,
)


ctypedef struct axis_angle:
    vec3 axis
    real angle


cdef inline vec3 vec_to_radians(vec3 v, bint degrees) noexcept nogil:
    return vec_scale(v, to_radians(splat(1), True)) if degrees else v


cdef inline vec3 vec_from_radians(vec3 v, bint degrees) noexcept nogil:
    return vec_scale(v, from_radians(splat(1), True)) if degrees else v


cdef inline quat from_rotvec(vec3 w) noexcept nogil:
    return exp_pure(vec_scale(w, splat(0.5)))


cdef inline vec3 rotate_by_rotvec(vec3 w, vec3 v) noexcept nogil:
    cdef quat q = from_rotvec(w)
    # Its norm is off by a rounding or two, which a half turn would pass on fourfold.
    return rotate_rescaled(q, dot(q, q), v)


cdef inline vec3 rotvec_of_rescaled(quat q) noexcept nogil:
    cdef vec3 u = vector_part(q)
    cdef real sine = floored_length(u)
    cdef real angle = 2 * acute_angle(sine, absolute(q.w))
    cdef vec3 result = vec_scale(u, angle * (sign_of(q.w) / sine))

    # The result must not be longer than π even after rounding, so a half turn is shortened a
    # little. Along a coordinate axis nothing is rounded, and it can stay exactly π.
    cdef real safe_angle = splat(PI * (1 - 3 * EPSILON))
    cdef mask half_turn = angle > safe_angle
    cdef mask on_axis
    if rarely(half_turn):
        on_axis = absolute(u.x) + absolute(u.y) + absolute(u.z) == vec_largest(u)
        angle = select(on_axis, angle, safe_angle) * sign_of(q.w)
        result = vec_select(half_turn, vec_scale(vec_divide(u, sine), angle), result)
    return result


cdef inline vec3 to_rotvec(quat q) noexcept nogil:
    return rotvec_of_rescaled(rescale(q).q)


cdef inline quat from_axis_angle(vec3 axis, real angle) noexcept nogil:
    return unit_polar(0.5 * angle, direction(axis))


cdef inline axis_angle to_axis_angle(quat q) noexcept nogil:
    q = rescale(q).q
    cdef ray u = to_ray(vec_scale(vector_part(q), sign_of(q.w)))
    return axis_angle(u.direction, 2 * acute_angle(u.length, absolute(q.w)))


cdef inline axis_angle axis_angle_in(axis_angle turn, bint degrees) noexcept nogil:
    return axis_angle(turn.axis, from_radians(turn.angle, degrees))


cdef inline vec3 to_mrp(quat q) noexcept nogil:
    cdef rescaled m = rescale(q)
    return vec_divide(vector_part(m.q), sign_of(q.w) * square_root(m.square) + m.q.w)


cdef inline quat from_mrp(vec3 mrp) noexcept nogil:
    # The result is (1 - |p|², 2p) / (1 + |p|²). For a long p, both p and the 1 are scaled down by
    # the same factor, so that |p|² cannot overflow.
    cdef real one = 1 / larger(splat(1), vec_largest(mrp))
    cdef vec3 p = vec_scale(mrp, one)
    cdef real square = vec_dot(p, p)
    return divide_by(from_parts(one * one - square, vec_scale(p, 2 * one)), one * one + square)
