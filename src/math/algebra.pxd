# cython: cdivision=True
# Products, quotients and roots of quaternions of any norm.

from .lanes cimport (
    EXPONENT_BIAS, LARGEST, absolute, is_outside, mask, nearest_integer, power_of_two, rarely,
    real, select, splat, square_root,
)
from .quaternion cimport (
    conjugate, divide_by, dot, from_parts, is_zero, rescaled, rescale, pure, quat, quat_select,
    scale, shifted, vector_part,
)
from .vector cimport careful_cross, cross, ray, to_ray, vec3, vec_add_scaled, vec_dot, vec_scale


cdef inline quat multiply(quat p, quat q) noexcept nogil:
    return quat(
        p.w * q.w - p.x * q.x - p.y * q.y - p.z * q.z,
        p.w * q.x + p.x * q.w + p.y * q.z - p.z * q.y,
        p.w * q.y + p.y * q.w + p.z * q.x - p.x * q.z,
        p.w * q.z + p.z * q.w + p.x * q.y - p.y * q.x,
    )


cdef inline quat multiply_conjugate(quat p, quat q) noexcept nogil:
    return multiply(p, conjugate(q))


cdef inline quat multiply_pure(quat p, vec3 v) noexcept nogil:
    """p (0, v). A compiler may not drop the products with that zero, since p could be NaN."""
    cdef vec3 u = vector_part(p)
    return from_parts(-vec_dot(u, v), vec_add_scaled(cross(u, v), v, p.w))


cdef inline real shrinking(mask overflowed) noexcept nogil:
    """A power of two by which to scale both factors so that no product overflows.

    It is 1 in the lanes that did not overflow.
    """
    return select(overflowed, power_of_two(splat(-(EXPONENT_BIAS // 2 + 3))), splat(1))


cdef inline real wide_dot(quat p, quat q) noexcept nogil:
    """The dot product, even where its terms overflow before they cancel."""
    cdef real result = dot(p, q), factor
    cdef mask overflowed = is_outside(result, -LARGEST, LARGEST)
    if rarely(overflowed):
        factor = shrinking(overflowed)
        result = select(
            overflowed, dot(scale(p, factor), scale(q, factor)) / factor / factor, result
        )
    return result


cdef inline quat commutator(quat p, quat q) noexcept nogil:
    cdef vec3 a = vector_part(p), b = vector_part(q)
    cdef vec3 normal = careful_cross(a, b)
    cdef mask overflowed = is_outside(normal.x + normal.y + normal.z, -LARGEST, LARGEST)
    cdef real factor
    if rarely(overflowed):
        factor = shrinking(overflowed)
        normal = careful_cross(vec_scale(a, factor), vec_scale(b, factor))
        normal = vec_scale(vec_scale(normal, 1 / factor), 1 / factor)
    return pure(vec_scale(normal, splat(2)))


cdef inline quat inverse(quat q) noexcept nogil:
    cdef rescaled m = rescale(q)
    return shifted(divide_by(conjugate(m.q), m.square), -m.exponent)


cdef inline quat divide(quat p, quat q) noexcept nogil:
    cdef rescaled m = rescale(q)
    return shifted(divide_by(multiply_conjugate(p, m.q), m.square), -m.exponent)


cdef inline quat sqrt(quat q) noexcept nogil:
    """The root has scalar part √((|q| + w) / 2), and a vector part of length √((|q| - w) / 2)."""
    cdef rescaled m = rescale(q)
    cdef real half = nearest_integer(0.5 * m.exponent)
    cdef real mean = 0.5 * (square_root(m.square) + absolute(m.q.w))
    # One of those two sums cancels, so only the larger part, `major`, is found that way. The
    # smaller follows from their product, which is half the length of q's vector part.
    cdef real major = square_root(mean * power_of_two(m.exponent - 2 * half)) * power_of_two(half)
    cdef ray u = to_ray(vector_part(q))
    cdef real to_minor = splat(0.5) / major
    cdef quat root = quat_select(
        q.w < 0,
        from_parts(u.length * to_minor, vec_scale(u.direction, major)),
        from_parts(major, vec_scale(vector_part(q), to_minor)),
    )
    return quat_select(is_zero(q), q, root)


cdef inline quat one_plus(quat q) noexcept nogil:
    return from_parts(1 + q.w, vector_part(q))


cdef inline quat cayley(quat q) noexcept nogil:
    """(1 - q)(1 + q)⁻¹.

    It is computed as (1 - |q|² - 2u) / |1 + q|², so that a small vector part u keeps its digits.
    """
    cdef rescaled m = rescale(one_plus(q))
    cdef real unit = power_of_two(-m.exponent)
    cdef vec3 u = vector_part(m.q)
    cdef quat numerator = from_parts(
        (1 - q.w) * unit * m.q.w - vec_dot(u, u), vec_scale(u, splat(-2) * unit)
    )
    return scale(numerator, 1 / m.square)
