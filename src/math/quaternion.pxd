# cython: cdivision=True
# The quaternion as a four-vector, and its protection from overflow and underflow.

from .lanes cimport (
    NAN, absolute, is_outside, larger, mask, merge_bits, power_of_two, quotient, rarely,
    rarely_outside, real, select, splat, square_root, times_power_of_two,
)
from .vector cimport scaling_exponent, vec3, vec_largest


ctypedef struct quat:
    real w
    real x
    real y
    real z


# A quaternion written as q × 2^exponent, where q has a norm near 1: `square`, which is |q|², lies
# between 2^-8 and 2^8. Formulas work on this q, as its product with a vector of any allowed length
# cannot overflow or underflow in either float type.
ctypedef struct rescaled:
    quat q
    real square
    real exponent


cdef inline quat identity() noexcept nogil:
    return quat(splat(1), splat(0), splat(0), splat(0))


cdef inline quat from_parts(real w, vec3 u) noexcept nogil:
    return quat(w, u.x, u.y, u.z)


cdef inline quat pure(vec3 v) noexcept nogil:
    return from_parts(splat(0), v)


cdef inline vec3 vector_part(quat q) noexcept nogil:
    return vec3(q.x, q.y, q.z)


cdef inline quat add(quat p, quat q) noexcept nogil:
    return quat(p.w + q.w, p.x + q.x, p.y + q.y, p.z + q.z)


cdef inline quat subtract(quat p, quat q) noexcept nogil:
    return quat(p.w - q.w, p.x - q.x, p.y - q.y, p.z - q.z)


cdef inline quat negate(quat q) noexcept nogil:
    return quat(-q.w, -q.x, -q.y, -q.z)


cdef inline quat conjugate(quat q) noexcept nogil:
    return quat(q.w, -q.x, -q.y, -q.z)


cdef inline quat scale(quat q, real factor) noexcept nogil:
    return quat(q.w * factor, q.x * factor, q.y * factor, q.z * factor)


cdef inline quat add_scaled(quat p, quat q, real factor) noexcept nogil:
    """p + factor q."""
    return add(p, scale(q, factor))


cdef inline quat quat_quotient(quat q, real divisor, real reciprocal) noexcept nogil:
    """q / divisor. `reciprocal` may be a few roundings off."""
    return quat(
        quotient(q.w, divisor, reciprocal),
        quotient(q.x, divisor, reciprocal),
        quotient(q.y, divisor, reciprocal),
        quotient(q.z, divisor, reciprocal),
    )


cdef inline quat divide_by(quat q, real divisor) noexcept nogil:
    """q / divisor, for a divisor whose reciprocal neither overflows nor is subnormal."""
    return quat_quotient(q, divisor, 1 / divisor)


cdef inline quat divide_by_root(quat q, real square) noexcept nogil:
    """q / √square. The division does not wait for the root, so the two slow steps overlap."""
    cdef real root = square_root(square)
    return quat_quotient(q, root, root * (1 / square))


cdef inline quat quat_select(mask where, quat p, quat q) noexcept nogil:
    return quat(
        select(where, p.w, q.w),
        select(where, p.x, q.x),
        select(where, p.y, q.y),
        select(where, p.z, q.z),
    )


cdef inline real dot(quat p, quat q) noexcept nogil:
    return (p.w * q.w + p.x * q.x) + (p.y * q.y + p.z * q.z)


cdef inline mask is_zero(quat q) noexcept nogil:
    return merge_bits(merge_bits(q.w, q.x), merge_bits(q.y, q.z)) == 0


cdef inline mask is_finite(quat q) noexcept nogil:
    # Zero times infinity or NaN is NaN.
    return dot(q, quat(splat(0), splat(0), splat(0), splat(0))) == 0


cdef inline quat shifted(quat q, real exponent) noexcept nogil:
    """q × 2^exponent."""
    if not rarely(exponent != 0):
        return q
    return quat(
        times_power_of_two(q.w, exponent),
        times_power_of_two(q.x, exponent),
        times_power_of_two(q.y, exponent),
        times_power_of_two(q.z, exponent),
    )


cdef inline double largest_rescaled_square() noexcept nogil:
    return 256


cdef inline bint rarely_extreme(quat q) noexcept nogil:
    """Whether any lane's norm is too far from 1 for a `rescaled`. That includes zero and NaN."""
    return rarely_outside(dot(q, q), 1 / largest_rescaled_square(), largest_rescaled_square())


cdef inline rescaled rescale(quat q) noexcept nogil:
    """Split q exactly into a quaternion with a norm near 1 and a power of two.

    A zero, infinite or NaN q gives NaN in every component. Formulas rely on that to pass NaN on to
    their results without a test of their own.
    """
    cdef rescaled result = rescaled(q, dot(q, q), splat(0))
    cdef mask extreme
    cdef real largest, factor
    if rarely_extreme(q):
        extreme = is_outside(
            result.square, 1 / largest_rescaled_square(), largest_rescaled_square()
        )
        largest = larger(absolute(q.w), vec_largest(vector_part(q)))
        result.exponent = select(extreme, scaling_exponent(largest), splat(0))
        factor = select(is_finite(q) & (largest > 0), power_of_two(-result.exponent), splat(NAN))
        result.q = scale(q, factor)
        result.square = select(extreme, dot(result.q, result.q), result.square)
    return result


cdef inline real norm(quat q) noexcept nogil:
    cdef rescaled m = rescale(q)
    return select(is_zero(q), splat(0), square_root(m.square) * power_of_two(m.exponent))


cdef inline quat normalize(quat q) noexcept nogil:
    cdef rescaled m = rescale(q)
    return divide_by_root(m.q, m.square)
