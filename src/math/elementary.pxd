# cython: cdivision=True
# Sine, cosine, arctangent, exponential and logarithm on every lane at once.
#
# Each reduces its argument to a short interval, on which a polynomial is accurate. An *octave* is a
# factor of two.

from .lanes cimport (
    PI, absolute, binary_exponent, by_type, clamp, is_odd, larger, library_cos, library_sin, mask,
    nearest_integer, negated_by_bit, power_of_two, rarely, real, select, smaller, splat,
)
from .polynomials cimport (
    acute_cos_tail, acute_sin_tail, atan_tail, atanh_tail, cos_tail, exp_tail, minus_octaves,
    minus_quarter_turns, sin_tail,
)


# The cosine and sine of an angle. Where only the angle matters, both may share a positive factor.
ctypedef struct phase:
    real cos
    real sin


# The number mantissa × 2^exponent, which may be too large or too small for the float type.
ctypedef struct wide_real:
    real mantissa
    real exponent


cdef inline real to_radians(real angle, bint degrees) noexcept nogil:
    return angle * splat(0.017453292519943295) if degrees else angle


cdef inline real from_radians(real angle, bint degrees) noexcept nogil:
    return angle * splat(57.29577951308232) if degrees else angle


cdef inline phase cos_sin(real angle) noexcept nogil:
    # Subtract the nearest whole number of quarter turns, which leaves an x in [-π/4, π/4].
    cdef real quarters = nearest_integer(angle * splat(0.6366197723675814))
    cdef real x = minus_quarter_turns(angle, quarters)
    cdef real z = x * x
    # Put the quarter turns back: two negate both results, and one takes (cos, sin) to (-sin, cos).
    cdef real sine = negated_by_bit(x + x * z * sin_tail(z), quarters, 1)
    cdef real cosine = negated_by_bit(1 + z * (z * cos_tail(z) - 0.5), quarters, 1)
    cdef mask odd = is_odd(quarters)
    cdef phase result = phase(select(odd, -sine, cosine), select(odd, cosine, sine))

    # For a huge angle that subtraction would lose digits, so the C library takes over.
    cdef mask too_large = absolute(angle) > splat(by_type(1e6, 6e3))
    if rarely(too_large):
        result.cos = select(too_large, library_cos(angle), result.cos)
        result.sin = select(too_large, library_sin(angle), result.sin)
    return result


cdef inline mask is_past_acute(real square) noexcept nogil:
    """Whether an angle with this square is past π/2, or so near that its cosine loses digits."""
    return square > splat(2.467)


cdef inline real acute_cos(real square) noexcept nogil:
    return 1 + square * (square * acute_cos_tail(square) - 0.5)


cdef inline real acute_sinc(real square) noexcept nogil:
    """sin x / x, from the square of an acute x."""
    return 1 + square * acute_sin_tail(square)


cdef inline phase cos_sin_of_half_angle(real angle) noexcept nogil:
    """As `cos_sin`, but faster up to π/2, where half the angle of a rotation usually lies."""
    cdef real z = angle * angle
    cdef phase result = phase(acute_cos(z), angle + angle * z * acute_sin_tail(z)), general
    cdef mask wide = is_past_acute(z)
    if rarely(wide):
        general = cos_sin(angle)
        result = phase(select(wide, general.cos, result.cos), select(wide, general.sin, result.sin))
    return result


cdef inline real acute_angle(real y, real x) noexcept nogil:
    """atan2 for x, y >= 0 that are not both zero."""
    cdef real low = smaller(x, y)
    cdef real high = larger(y, x)
    # The polynomial covers angles up to π/8. A larger one is measured from the diagonal, by atan r
    # = π/4 + atan((r - 1) / (r + 1)). Selecting before dividing keeps it to one division.
    cdef mask diagonal = low > high * splat(0.41421356237309503)
    cdef real t = select(diagonal, low - high, low) / select(diagonal, low + high, high)
    cdef real z = t * t
    cdef real angle = (select(diagonal, splat(PI / 4), splat(0)) + t) + t * z * atan_tail(z)
    return select(y > x, splat(PI / 2) - angle, angle)


cdef inline real arctan2(real y, real x) noexcept nogil:
    """atan2 for x and y that are not both zero; in (-π, π]."""
    cdef real angle = acute_angle(absolute(y), absolute(x))
    angle = select(x < 0, splat(PI) - angle, angle)
    return select(y < 0, -angle, angle)


cdef inline wide_real exponential(real x) noexcept nogil:
    # Beyond these limits every result overflows or vanishes anyway.
    x = clamp(x, by_type(-2000, -250), by_type(2000, 250))
    cdef real octaves = nearest_integer(x * splat(1.4426950408889634))
    cdef real z = minus_octaves(x, octaves)
    return wide_real(1 + (z + z * z * exp_tail(z)), octaves)


cdef inline wide_real split_octaves(real positive) noexcept nogil:
    """The same number with its mantissa in [√½, √2]."""
    cdef real exponent = binary_exponent(positive * splat(1.4142135623730951))
    return wide_real(positive * power_of_two(-exponent), exponent)


cdef inline real log_one_plus(real x) noexcept nogil:
    """ln(1 + x) for 1 + x in [√½, √2], by the series of 2 atanh(x / (2 + x))."""
    cdef real s = x / (2 + x)
    cdef real z = s * s
    return x - s * (x - 2 * z * atanh_tail(z))


cdef inline real plus_octaves(real x, real octaves) noexcept nogil:
    """x + octaves ln 2."""
    return x + octaves * splat(0.6931471805599453)
