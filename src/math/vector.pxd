# cython: cdivision=True
# Three-vectors.

from .lanes cimport (
    EPSILON, EXPONENT_BIAS, LARGEST, SMALLEST, absolute, binary_exponent, by_type, clamp,
    is_outside, larger, mask, merge_bits, power_of_two, product_gap, quotient, rarely_outside,
    real, select, splat, square_root,
)


ctypedef struct vec3:
    real x
    real y
    real z


# A vector split into its unit direction and its length.
ctypedef struct ray:
    vec3 direction
    real length


cdef inline vec3 vec_zero() noexcept nogil:
    return vec3(splat(0), splat(0), splat(0))


cdef inline vec3 x_axis() noexcept nogil:
    return vec3(splat(1), splat(0), splat(0))


cdef inline vec3 vec_add(vec3 a, vec3 b) noexcept nogil:
    return vec3(a.x + b.x, a.y + b.y, a.z + b.z)


cdef inline vec3 vec_subtract(vec3 a, vec3 b) noexcept nogil:
    return vec3(a.x - b.x, a.y - b.y, a.z - b.z)


cdef inline vec3 vec_negate(vec3 v) noexcept nogil:
    return vec3(-v.x, -v.y, -v.z)


cdef inline vec3 vec_scale(vec3 v, real factor) noexcept nogil:
    return vec3(v.x * factor, v.y * factor, v.z * factor)


cdef inline vec3 vec_add_scaled(vec3 a, vec3 b, real factor) noexcept nogil:
    """a + factor b."""
    return vec_add(a, vec_scale(b, factor))


cdef inline vec3 vec_divide(vec3 v, real divisor) noexcept nogil:
    cdef real reciprocal = 1 / divisor
    return vec3(
        quotient(v.x, divisor, reciprocal),
        quotient(v.y, divisor, reciprocal),
        quotient(v.z, divisor, reciprocal),
    )


cdef inline vec3 vec_select(mask where, vec3 a, vec3 b) noexcept nogil:
    return vec3(select(where, a.x, b.x), select(where, a.y, b.y), select(where, a.z, b.z))


cdef inline mask vec_is_zero(vec3 v) noexcept nogil:
    return merge_bits(merge_bits(v.x, v.y), v.z) == 0


cdef inline real vec_largest(vec3 v) noexcept nogil:
    return larger(larger(absolute(v.x), absolute(v.y)), absolute(v.z))


cdef inline real vec_dot(vec3 a, vec3 b) noexcept nogil:
    return a.x * b.x + a.y * b.y + a.z * b.z


cdef inline vec3 cross(vec3 a, vec3 b) noexcept nogil:
    return vec3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x)


cdef inline vec3 careful_cross(vec3 a, vec3 b) noexcept nogil:
    """The cross product, which keeps its digits however nearly parallel the vectors are."""
    return vec3(
        product_gap(a.y, b.z, a.z, b.y, True),
        product_gap(a.z, b.x, a.x, b.z, True),
        product_gap(a.x, b.y, a.y, b.x, True),
    )


cdef inline real scaling_exponent(real largest) noexcept nogil:
    """The e for which `largest` / 2^e is near 1, limited so that 2^e and 2^-e are both normal."""
    return clamp(binary_exponent(largest), 1 - EXPONENT_BIAS, EXPONENT_BIAS - 1)


cdef inline vec3 vec_rescale(vec3 v) noexcept nogil:
    """v times the power of two that brings its length near 1, which rounds nothing."""
    return vec_scale(v, power_of_two(-scaling_exponent(vec_largest(v))))


cdef inline mask square_is_unsafe(real square) noexcept nogil:
    """Whether a sum of squares has overflowed, or may have lost digits to underflow."""
    return is_outside(square, SMALLEST / EPSILON, LARGEST)


cdef inline bint rarely_unsafe_square(real square) noexcept nogil:
    return rarely_outside(square, SMALLEST / EPSILON, LARGEST)


cdef inline real length(vec3 v) noexcept nogil:
    """|v|, even where its square would overflow or vanish."""
    cdef real square = vec_dot(v, v)
    cdef real result = square_root(square)
    cdef mask unsafe
    cdef real exponent
    if rarely_unsafe_square(square):
        unsafe = square_is_unsafe(square)
        exponent = scaling_exponent(vec_largest(v))
        v = vec_scale(v, power_of_two(-exponent))
        result = select(unsafe, square_root(vec_dot(v, v)) * power_of_two(exponent), result)
    return result


cdef inline real length_floor() noexcept nogil:
    """The least value of `floored_length`.

    It is so small that sin x / x rounds to 1 there, yet large enough that its square and cube are
    not subnormal numbers, which are slow.
    """
    return splat(by_type(1e-90, 3e-12))


cdef inline real floored_length(vec3 v) noexcept nogil:
    """|v|, but at least `length_floor`. |v|² must be finite.

    Ratios such as sin |v| / |v| then need no special case at zero.
    """
    return square_root(larger(length_floor() * length_floor(), vec_dot(v, v)))


cdef inline ray to_ray(vec3 v) noexcept nogil:
    """The direction and length of v; zero points along x."""
    cdef real square = vec_dot(v, v)
    cdef mask unsafe
    cdef real scale = splat(1)
    cdef real exponent
    if rarely_unsafe_square(square):
        unsafe = square_is_unsafe(square)
        exponent = select(unsafe, scaling_exponent(vec_largest(v)), splat(0))
        scale = select(vec_is_zero(v), splat(0), power_of_two(exponent))
        v = vec_select(vec_is_zero(v), x_axis(), vec_scale(v, power_of_two(-exponent)))
        square = select(unsafe, vec_dot(v, v), square)
    cdef real root = square_root(square)
    return ray(vec_divide(v, root), root * scale)


cdef inline vec3 direction(vec3 v) noexcept nogil:
    return to_ray(v).direction


cdef inline vec3 any_normal(vec3 v) noexcept nogil:
    """A unit vector at right angles to v: along (-y, x, 0), or the x axis if that is zero."""
    return direction(vec3(-v.y, v.x, splat(0)))
