# cython: cdivision=True
# The polar form, and the exponential, logarithm and powers that follow from it.

from .elementary cimport (
    acute_cos, acute_sinc, arctan2, cos_sin, exponential, is_past_acute, log_one_plus, phase,
    plus_octaves, split_octaves, wide_real,
)
from .lanes cimport (
    LARGEST, NAN, clamp, leading_half, mask, nearest_integer, rarely, real, select, splat,
)
from .quaternion cimport (
    from_parts, is_zero, rescaled, rescale, norm, quat, quat_select, scale, shifted,
    vector_part,
)
from .vector cimport direction, floored_length, length, vec3, vec_dot, vec_scale


ctypedef struct polar:
    real norm
    real angle
    vec3 axis


# ln|q| = octaves ln 2 + rest, with |rest| <= ln(2)/4. `octaves` is exact, so keeping the two apart
# keeps the digits of `rest` however large or small q is.
ctypedef struct log_norm:
    real octaves
    real rest


cdef inline quat unit_polar(real angle, vec3 unit_axis) noexcept nogil:
    cdef phase turn = cos_sin(angle)
    return from_parts(turn.cos, vec_scale(unit_axis, turn.sin))


cdef inline quat exp_long_pure(vec3 u) noexcept nogil:
    """The exponential of the pure quaternion u, at one speed for every length."""
    cdef real angle = floored_length(u)
    cdef mask overflowed = angle > splat(LARGEST)
    if rarely(overflowed):
        angle = select(overflowed, length(u), angle)
    cdef phase turn = cos_sin(angle)
    return from_parts(turn.cos, vec_scale(u, turn.sin / angle))


cdef inline quat exp_pure(vec3 u) noexcept nogil:
    """The exponential of the pure quaternion u. Up to a half turn it needs no root or division."""
    cdef real square = vec_dot(u, u)
    cdef quat result = from_parts(acute_cos(square), vec_scale(u, acute_sinc(square)))
    cdef mask wide = is_past_acute(square)
    if rarely(wide):
        result = quat_select(wide, exp_long_pure(u), result)
    return result


cdef inline real polar_angle(quat rescaled_q) noexcept nogil:
    return arctan2(length(vector_part(rescaled_q)), rescaled_q.w)


cdef inline polar to_polar(quat q) noexcept nogil:
    cdef real angle = select(is_zero(q), splat(0), polar_angle(rescale(q).q))
    return polar(norm(q), angle, direction(vector_part(q)))


cdef inline quat from_polar(real magnitude, real angle, vec3 axis) noexcept nogil:
    return scale(unit_polar(angle, direction(axis)), magnitude)


cdef inline log_norm logarithm_of_norm(rescaled m) noexcept nogil:
    cdef wide_real square = split_octaves(m.square)
    cdef vec3 u = vector_part(m.q)
    # Near |q| = 1 the logarithm is about (|q|² - 1) / 2. Writing w² - 1 as (w - 1)(w + 1) keeps the
    # digits that rounding w² would lose.
    cdef real excess = select(
        square.exponent == 0, (m.q.w - 1) * (m.q.w + 1) + vec_dot(u, u), square.mantissa - 1
    )
    return log_norm(m.exponent + 0.5 * square.exponent, 0.5 * log_one_plus(excess))


cdef inline quat exp(quat q) noexcept nogil:
    cdef wide_real size = exponential(q.w)
    return shifted(scale(exp_long_pure(vector_part(q)), size.mantissa), size.exponent)


cdef inline quat log(quat q) noexcept nogil:
    cdef rescaled m = rescale(q)
    cdef log_norm size = logarithm_of_norm(m)
    return from_parts(
        plus_octaves(size.rest, size.octaves),
        vec_scale(direction(vector_part(q)), polar_angle(m.q)),
    )


cdef inline wide_real norm_to_power(rescaled m, real t) noexcept nogil:
    """|q|^t, which is exp(t ln|q|).

    For a norm of 1e300, rounding that product would cost three digits. So its whole powers of two
    are split off first. The leading half of t's bits times `octaves` has no rounding error.
    """
    cdef log_norm size = logarithm_of_norm(m)
    cdef real leading = leading_half(t)
    cdef real octaves = leading * size.octaves
    cdef real whole = nearest_integer(clamp(octaves, -4096, 4096))
    cdef real fraction = (octaves - whole) + (t - leading) * size.octaves
    cdef wide_real result = exponential(plus_octaves(t * size.rest, fraction))
    return wide_real(result.mantissa, result.exponent + whole)


cdef inline quat power(quat q, real t) noexcept nogil:
    cdef rescaled m = rescale(q)
    cdef wide_real size = norm_to_power(m, t)
    cdef quat turn = unit_polar(t * polar_angle(m.q), direction(vector_part(q)))
    cdef quat result = shifted(scale(turn, size.mantissa), size.exponent)
    cdef mask zero = is_zero(q)
    cdef real limit
    if rarely(zero):
        limit = select(t > 0, splat(0), select(t == 0, splat(1), splat(NAN)))
        result = quat_select(zero, from_parts(limit, vector_part(q)), result)
    return result
