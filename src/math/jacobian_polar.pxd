# cython: cdivision=True
# Jacobians of the polar form, and of the exponential, logarithm and powers.
#
# Write q = w + ρ n, with n a unit axis. exp, log and powers keep n, and treat w + ρ n as they do
# the complex number w + ρ i. So within the plane of 1 and n, their derivative is the complex one.
# A change at right angles to that plane only tilts n, and is multiplied by a real `stretch`.

from .algebra cimport multiply
from .elementary cimport acute_angle, arctan2, cos_sin, exponential, phase, wide_real
from .euler cimport phase_sum
from .forms cimport mat4
from .jacobian cimport quat3, quat3_pure
from .lanes cimport (
    NAN, PI, absolute, larger, mask, nearest_integer, negated_by_bit, power_of_two, rarely, real,
    select, sign_of, splat, square_root, times_power_of_two,
)
from .matrix cimport mat3
from .polar cimport log, norm_to_power, polar_angle, power
from .quaternion cimport (
    dot, from_parts, is_zero, rescaled, rescale, quat, quat_select, scale, vector_part,
)
from .tangent cimport axial_map, axial_matrix, half_angle_terms, half_angle_terms_of
from .vector cimport (
    direction, length_floor, ray, to_ray, vec3, vec_negate, vec_scale, vec_select, x_axis,
)


ctypedef struct polar_rows:
    quat norm
    quat angle
    quat3 axis


# What the Jacobians need of (cos φ + axis sin φ)^t.
ctypedef struct power_terms:
    real t
    vec3 axis
    phase lag  # the cosine and sine of (1 - t)φ
    real stretch  # sin tφ / sin φ


cdef inline mat4 axial_derivative(
    real slope, vec3 twist, vec3 axis, real stretch, real excess
) noexcept nogil:
    """The Jacobian of such a function.

    `slope` is the real part of its complex derivative, and `twist` the imaginary part times n.
    `excess` is (slope - stretch) / |axis|², which a caller may know more exactly than that
    difference would give it.
    """
    cdef mat3 m = axial_matrix(axial_map(axis, stretch, splat(0), excess))
    return mat4(
        from_parts(slope, vec_negate(twist)),
        from_parts(twist.x, m.x),
        from_parts(twist.y, m.y),
        from_parts(twist.z, m.z),
    )


cdef inline mat4 complex_derivative(phase slope, vec3 unit_axis, real stretch) noexcept nogil:
    cdef vec3 twist = vec_scale(unit_axis, slope.sin)
    return axial_derivative(slope.cos, twist, unit_axis, stretch, slope.cos - stretch)


cdef inline mat4 scaled_exp_jacobian(vec3 rotvec, real factor) noexcept nogil:
    """`factor` times the Jacobian of exp at the pure quaternion rotvec / 2."""
    cdef half_angle_terms t = half_angle_terms_of(rotvec)
    return axial_derivative(
        factor * t.cos,
        vec_scale(rotvec, 0.5 * t.sinc * factor),
        t.axis,
        factor * t.sinc,
        factor * (t.sinc_loss - t.cos_loss),
    )


cdef inline mat4 exp_jacobian(quat q) noexcept nogil:
    cdef wide_real size = exponential(q.w)
    return scaled_exp_jacobian(
        vec_scale(vector_part(q), splat(2)), times_power_of_two(size.mantissa, size.exponent)
    )


cdef inline real reciprocal_or_nan(real x) noexcept nogil:
    return select(x > 0, 1 / x, splat(NAN))


cdef inline mat4 log_jacobian(quat q) noexcept nogil:
    cdef rescaled m = rescale(q)
    cdef ray u = to_ray(vector_part(q))
    cdef real unit = power_of_two(-m.exponent)
    cdef real sine = u.length * unit, factor = unit / m.square
    cdef real angle = arctan2(sine, m.q.w)
    cdef phase slope = phase(m.q.w * factor, -sine * factor)
    cdef real stretch = select(
        angle < length_floor(), slope.cos, angle / select(u.length > 0, u.length, splat(NAN))
    )
    # Where there is no derivative, `stretch` is NaN. Adding zero times it makes every entry NaN.
    cdef real spoiler = 0 * stretch
    return complex_derivative(phase(slope.cos + spoiler, slope.sin + spoiler), u.direction, stretch)


cdef inline polar_rows to_polar_jacobian(quat q) noexcept nogil:
    cdef rescaled m = rescale(q)
    cdef ray u = to_ray(vector_part(q))
    cdef real stretch = reciprocal_or_nan(u.length)
    cdef real unit = power_of_two(-m.exponent)
    # For a real q, `stretch` is NaN. Zero times it carries that to every entry.
    cdef real inverse_square = 1 / m.square + 0 * stretch
    cdef quat across = from_parts(-(u.length * unit), vec_scale(u.direction, m.q.w))
    cdef polar_rows result = polar_rows(
        scale(m.q, square_root(inverse_square)),
        scale(across, inverse_square * unit),
        quat3_pure(axial_matrix(axial_map(u.direction, stretch, splat(0), -stretch))),
    )
    result.axis.x.w = result.axis.y.w = result.axis.z.w = 0 * stretch
    return result


cdef inline power_terms power_terms_of(quat rescaled_q, real whole, real part) noexcept nogil:
    """The terms of the power t = whole + part.

    The two are passed apart because slerp needs the power 1 - t, and near q = -1 the rounding error
    of that sum would be magnified. For a negative real q, all but the axis are NaN unless t is an
    integer.
    """
    cdef real t = whole + part
    cdef ray u = to_ray(vector_part(rescaled_q))
    cdef real inverse_norm = 1 / square_root(dot(rescaled_q, rescaled_q))
    cdef phase base = phase(rescaled_q.w * inverse_norm, u.length * inverse_norm)

    # Near q = -1, φ is π less a small `gap`. Splitting tφ into whole half turns and a rest lets its
    # sine keep the digits of that gap.
    cdef mask obtuse = rescaled_q.w < 0
    cdef real gap = acute_angle(u.length, absolute(rescaled_q.w))
    cdef real half_turns = select(obtuse, nearest_integer(t), splat(0))
    cdef real fraction = select(obtuse, (whole - half_turns) + part, splat(0))
    cdef real rate = t * sign_of(rescaled_q.w)
    cdef phase rest = cos_sin(fraction * splat(PI) + rate * gap)

    # Where the rest is so small that it equals its sine, `stretch` is t times gap / sin φ, up to
    # sign. Flooring both keeps that ratio at 1 where they would underflow.
    cdef mask linear = (fraction == 0) & (absolute(t * gap) < length_floor())
    cdef real reciprocal = reciprocal_or_nan(
        select(linear, larger(base.sin, length_floor()), base.sin)
    )
    cdef real stretch = select(
        linear, rate * (larger(gap, length_floor()) * reciprocal), rest.sin * reciprocal
    )
    cdef real sign = negated_by_bit(splat(1), half_turns, 0) + 0 * stretch
    cdef phase lag = phase_sum(base, phase(rest.cos * sign, -rest.sin * sign))
    return power_terms(t, u.direction, lag, stretch * sign)


cdef inline mat4 power_jacobian(quat q, real t) noexcept nogil:
    cdef rescaled m = rescale(q)
    cdef power_terms terms = power_terms_of(m.q, splat(0), t)
    cdef wide_real size = norm_to_power(m, t)
    cdef real factor = times_power_of_two(
        size.mantissa / square_root(m.square), size.exponent - m.exponent
    )
    cdef phase slope = phase(t * terms.lag.cos * factor, -t * terms.lag.sin * factor)
    cdef real stretch = terms.stretch * factor
    cdef mask zero = is_zero(q)
    cdef real limit
    if rarely(zero):
        limit = select(t == 1, t, select((t > 1) | (t == 0), splat(0), splat(NAN)))
        slope = phase(select(zero, limit, slope.cos), select(zero, 0 * limit, slope.sin))
        stretch = select(zero, limit, stretch)
        terms.axis = vec_select(zero, x_axis(), terms.axis)
    return complex_derivative(slope, terms.axis, stretch)


cdef inline quat power_rate(quat q, real t) noexcept nogil:
    """The derivative by t."""
    return quat_select(is_zero(q) & (t > 0), q, multiply(power(q, t), log(q)))


cdef inline mat3 power_step_map(power_terms terms, bint world) noexcept nogil:
    """The matrix that takes a step at q to a step at qᵗ."""
    cdef real diagonal = terms.stretch * terms.lag.cos, across = terms.stretch * terms.lag.sin
    return axial_matrix(
        axial_map(terms.axis, diagonal, -across if world else across, terms.t - diagonal)
    )


cdef inline mat3 power_tangent_jacobian(quat q, real t, bint world) noexcept nogil:
    return power_step_map(power_terms_of(rescale(q).q, splat(0), t), world)


cdef inline vec3 power_tangent_rate(quat q) noexcept nogil:
    """The step of qᵗ per unit of t. It is along the axis of q, so the same in both frames."""
    return vec_scale(direction(vector_part(q)), 2 * polar_angle(rescale(q).q))
