# cython: cdivision=True
# Products, Exp and Log of moving rotations, which carry their angular velocity and acceleration
# along by the chain rule. Exp and Log convert from and to rotation vectors.
#
# Everything is inlined, so a kernel pays only for the derivatives that it returns.

from .algebra cimport multiply
from .elementary cimport arctan2
from .lanes cimport EPSILON, larger, real, splat
from .polar cimport unit_polar
from .quaternion cimport conjugate, from_parts, quat, vector_part
from .rotation cimport rotate_rescaled
from .tangent cimport (
    axial_apply, axial_map, half_angle_terms, half_angle_terms_of, left_jacobian_from,
    left_jacobian_inverse_from,
)
from .vector cimport (
    cross, floored_length, vec3, vec_add, vec_add_scaled, vec_dot, vec_scale, vec_subtract,
)


# A *jet* is a function's value and its first two derivatives at one place.
ctypedef struct jet:
    real value
    real first
    real second


ctypedef struct vec_jet:
    vec3 value
    vec3 first
    vec3 second


# A unit quaternion, and its angular rates in the body frame.
ctypedef struct motion:
    quat q
    vec3 velocity
    vec3 acceleration


cdef inline jet horner_step(jet p, real x, real coefficient) noexcept nogil:
    """The jet of p(x) x + coefficient, which is one step in evaluating a polynomial."""
    return jet(p.value * x + coefficient, p.first * x + p.value, p.second * x + 2 * p.first)


cdef inline vec_jet jet_scale(vec_jet v, jet factor) noexcept nogil:
    cdef vec3 second = vec_add_scaled(vec_scale(v.second, factor.value), v.first, 2 * factor.first)
    return vec_jet(
        vec_scale(v.value, factor.value),
        vec_add_scaled(vec_scale(v.first, factor.value), v.value, factor.first),
        vec_add_scaled(second, v.value, factor.second),
    )


cdef inline vec3 axial_apply_transposed(axial_map m, vec3 v) noexcept nogil:
    return axial_apply(axial_map(m.axis, m.diagonal, -m.across, m.along), v)


cdef inline vec3 to_body_rate(half_angle_terms at, vec3 rotvec_rate) noexcept nogil:
    """The angular velocity of Exp(w), given the rate of w: the right Jacobian times it."""
    return axial_apply_transposed(left_jacobian_from(at), rotvec_rate)


cdef inline vec3 to_rotvec_rate(half_angle_terms at, vec3 body_rate) noexcept nogil:
    """The rate of w, given the angular velocity of Exp(w). It undoes `to_body_rate`."""
    return axial_apply_transposed(left_jacobian_inverse_from(at), body_rate)


cdef inline vec3 nonlinear_acceleration(half_angle_terms at, vec3 rotvec_rate) noexcept nogil:
    """The angular acceleration of Exp(w) while w moves at a constant rate."""
    cdef axial_map jacobian = left_jacobian_from(at)
    cdef real swirl = jacobian.along / at.unit
    # For a small turn this difference loses its digits. That does no harm, as it is multiplied by
    # the cube of the turn.
    cdef real inward = (jacobian.across - 3 * swirl) / larger(
        splat(EPSILON), vec_dot(at.axis, at.axis)
    )
    cdef vec3 arm = cross(at.axis, rotvec_rate)
    cdef vec3 per_growth = vec_add_scaled(
        vec_scale(arm, at.sinc * (at.cos_loss - at.sinc_loss)), cross(at.axis, arm), inward
    )
    return vec_add_scaled(
        vec_scale(per_growth, vec_dot(at.axis, rotvec_rate)), cross(rotvec_rate, arm), swirl
    )


cdef inline motion motion_about(vec3 unit_axis, jet half_angle) noexcept nogil:
    return motion(
        unit_polar(half_angle.value, unit_axis),
        vec_scale(unit_axis, 2 * half_angle.first),
        vec_scale(unit_axis, 2 * half_angle.second),
    )


cdef inline motion motion_multiply(motion a, motion b) noexcept nogil:
    cdef vec3 carried = rotate_rescaled(conjugate(b.q), splat(1), a.velocity)
    cdef vec3 acceleration = rotate_rescaled(conjugate(b.q), splat(1), a.acceleration)
    return motion(
        multiply(a.q, b.q),
        vec_add(carried, b.velocity),
        vec_add(vec_add(acceleration, cross(carried, b.velocity)), b.acceleration),
    )


cdef inline motion motion_exp(vec_jet w) noexcept nogil:
    cdef half_angle_terms at = half_angle_terms_of(w.value)
    return motion(
        from_parts(at.cos, vec_scale(w.value, 0.5 * at.sinc)),
        to_body_rate(at, w.first),
        vec_add(to_body_rate(at, w.second), nonlinear_acceleration(at, w.first)),
    )


cdef inline vec_jet motion_log(motion m) noexcept nogil:
    """The rotation vector of m, and its derivatives.

    Unlike `to_rotvec` it never negates q, so it may be longer than π and does not jump at a half
    turn.
    """
    cdef real sine = floored_length(vector_part(m.q))
    cdef vec3 w = vec_scale(vector_part(m.q), 2 * arctan2(sine, m.q.w) / sine)
    cdef half_angle_terms at = half_angle_terms_of(w)
    cdef vec3 first = to_rotvec_rate(at, m.velocity)
    cdef vec3 linear = vec_subtract(m.acceleration, nonlinear_acceleration(at, first))
    return vec_jet(w, first, to_rotvec_rate(at, linear))
