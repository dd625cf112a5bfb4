# cython: cdivision=True
# Small steps on the rotations, and the Jacobians of the exponential map.

from .algebra cimport multiply
from .elementary cimport acute_cos, acute_sinc, cos_sin, phase
from .lanes cimport LARGEST, PI, mask, rarely, real, select, smaller, splat
from .matrix cimport mat3
from .polynomials cimport acute_cos_tail, acute_sin_tail, cos_tail, sin_tail
from .quaternion cimport conjugate, rescale, normalize, quat
from .rotation cimport turn_between
from .rotvec cimport from_rotvec, rotvec_of_rescaled
from .vector cimport (
    cross, floored_length, length, vec3, vec_add_scaled, vec_dot, vec_negate, vec_scale,
)


# The matrix `diagonal` I + `across` [axis]× + `along` axis axisᵀ.
ctypedef struct axial_map:
    vec3 axis
    real diagonal
    real across
    real along


# What the Jacobians need of a rotation vector w = `unit` × `axis`, whose half angle is h. For a
# large turn, `axis` has length 1 and `unit` is the angle. For a small one, `axis` is w itself,
# `unit` is 1, and the last three fields come from series, so that nothing cancels or is divided by
# zero.
ctypedef struct half_angle_terms:
    vec3 axis
    real unit
    real cos  # cos h
    real sinc  # sin h / h
    real cos_loss  # (1 - cos h) / |axis|²
    real sinc_loss  # (1 - sinc h) / |axis|²


cdef inline quat compose(quat q, quat step, bint world) noexcept nogil:
    """q, then a step in the given frame."""
    return multiply(step, q) if world else multiply(q, step)


cdef inline quat plus(quat q, vec3 w, bint world) noexcept nogil:
    return compose(normalize(q), from_rotvec(w), world)


cdef inline quat step_between(quat start, quat end, bint world) noexcept nogil:
    """The step for which `compose(start, step, world)` is `end`, times a positive factor.

    Its norm is near enough to 1 that it needs no `rescale`.
    """
    if world:
        return conjugate(turn_between(rescale(conjugate(start)), rescale(conjugate(end)).q))
    return turn_between(rescale(start), rescale(end).q)


cdef inline vec3 minus(quat p, quat q, bint world) noexcept nogil:
    return rotvec_of_rescaled(step_between(q, p, world))


cdef inline vec3 axial_apply(axial_map m, vec3 v) noexcept nogil:
    cdef vec3 result = vec_add_scaled(vec_scale(v, m.diagonal), cross(m.axis, v), m.across)
    return vec_add_scaled(result, m.axis, m.along * vec_dot(m.axis, v))


cdef inline mat3 axial_matrix(axial_map m) noexcept nogil:
    cdef vec3 n = m.axis, a = vec_scale(n, m.along), c = vec_scale(n, m.across)
    return mat3(
        vec3(a.x * n.x + m.diagonal, a.x * n.y - c.z, a.x * n.z + c.y),
        vec3(a.x * n.y + c.z, a.y * n.y + m.diagonal, a.y * n.z - c.x),
        vec3(a.x * n.z - c.y, a.y * n.z + c.x, a.z * n.z + m.diagonal),
    )


cdef inline half_angle_terms half_angle_terms_of(vec3 w) noexcept nogil:
    cdef vec3 half = vec_scale(w, splat(0.5))
    cdef real h = floored_length(half)
    cdef mask overflowed = h > splat(LARGEST)
    if rarely(overflowed):
        h = select(overflowed, length(half), h)
    cdef phase turn = cos_sin(h)
    cdef real reciprocal = 1 / h
    cdef mask small = h < splat(PI / 4)
    cdef real z = smaller(h, splat(1)) * smaller(h, splat(1))
    cdef real sinc_loss = -sin_tail(z)
    cdef real sinc = select(small, 1 - z * sinc_loss, turn.sin * reciprocal)
    return half_angle_terms(
        vec_scale(w, select(small, splat(1), 0.5 * reciprocal)),
        select(small, splat(1), 2 * h),
        turn.cos,
        sinc,
        select(small, 0.125 - 0.25 * z * cos_tail(z), 1 - turn.cos),
        select(small, 0.25 * sinc_loss, 1 - sinc),
    )


cdef inline half_angle_terms acute_half_angle_terms(vec3 w, real square) noexcept nogil:
    """As `half_angle_terms_of`, up to a half turn, with no root or division. `square` is h²."""
    return half_angle_terms(
        w,
        splat(1),
        acute_cos(square),
        acute_sinc(square),
        0.125 - 0.25 * square * acute_cos_tail(square),
        -(0.25 * acute_sin_tail(square)),
    )


cdef inline axial_map left_jacobian_from(half_angle_terms t) noexcept nogil:
    return axial_map(
        t.axis, t.sinc * t.cos, t.sinc * t.unit * 0.5 * t.sinc, t.sinc_loss + t.sinc * t.cos_loss
    )


cdef inline axial_map left_jacobian_inverse_from(half_angle_terms t) noexcept nogil:
    cdef real reciprocal = 1 / t.sinc
    return axial_map(
        t.axis, t.cos * reciprocal, -(0.5 * t.unit), (t.cos_loss - t.sinc_loss) * reciprocal
    )


cdef inline axial_map left_jacobian_map(vec3 w) noexcept nogil:
    return left_jacobian_from(half_angle_terms_of(w))


cdef inline axial_map left_jacobian_inverse_map(vec3 w) noexcept nogil:
    return left_jacobian_inverse_from(half_angle_terms_of(w))


cdef inline mat3 left_jacobian(vec3 w) noexcept nogil:
    return axial_matrix(left_jacobian_map(w))


cdef inline mat3 right_jacobian(vec3 w) noexcept nogil:
    return left_jacobian(vec_negate(w))


cdef inline mat3 left_jacobian_inverse(vec3 w) noexcept nogil:
    return axial_matrix(left_jacobian_inverse_map(w))


cdef inline mat3 right_jacobian_inverse(vec3 w) noexcept nogil:
    return left_jacobian_inverse(vec_negate(w))
