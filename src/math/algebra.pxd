# cython: cdivision=True
# Products, quotients and roots of quaternions of any norm.

from .lanes cimport (
    absolute, mask, nearest_integer, power_of_two, real, select, splat, square_root,
)
from .quaternion cimport (
    conjugate, divide_by, from_parts, is_zero, moderate, moderated, pure, quat, quat_select,
    scale, shifted, vector_part,
)
from .vector cimport careful_cross, ray, to_ray, vec3, vec_dot, vec_scale


cdef inline quat multiply(quat p, quat q) noexcept nogil:
    return quat(
        p.w * q.w - p.x * q.x - p.y * q.y - p.z * q.z,
        p.w * q.x + p.x * q.w + p.y * q.z - p.z * q.y,
        p.w * q.y + p.y * q.w + p.z * q.x - p.x * q.z,
        p.w * q.z + p.z * q.w + p.x * q.y - p.y * q.x,
    )


cdef inline quat multiply_conjugate(quat p, quat q) noexcept nogil:
    return multiply(p, conjugate(q))


cdef inline quat commutator(quat p, quat q) noexcept nogil:
    return pure(vec_scale(careful_cross(vector_part(p), vector_part(q)), splat(2)))


cdef inline quat inverse(quat q) noexcept nogil:
    cdef moderate m = moderated(q)
    return shifted(divide_by(conjugate(m.q), m.square), -m.exponent)


cdef inline quat divide(quat p, quat q) noexcept nogil:
    cdef moderate m = moderated(q)
    return shifted(divide_by(multiply_conjugate(p, m.q), m.square), -m.exponent)


cdef inline quat sqrt(quat q) noexcept nogil:
    cdef moderate m = moderated(q)
    cdef real half = nearest_integer(0.5 * m.exponent)
    cdef real mean = 0.5 * (square_root(m.square) + absolute(m.q.w))
    # Only the larger part comes from a sum: for the smaller one the sum would cancel.
    cdef real major = square_root(mean * power_of_two(m.exponent - 2 * half)) * power_of_two(half)
    cdef ray u = to_ray(vector_part(q))
    cdef real minor = 0.5 * u.length / major
    cdef mask negative = q.w < 0
    cdef quat root = from_parts(
        select(negative, minor, major), vec_scale(u.direction, select(negative, major, minor))
    )
    return quat_select(is_zero(q), q, root)


cdef inline quat one_plus(quat q) noexcept nogil:
    return from_parts(1 + q.w, vector_part(q))


cdef inline quat cayley(quat q) noexcept nogil:
    """(1 - |q|² - 2u) / |1 + q|², which keeps the digits of a small vector part u."""
    cdef moderate m = moderated(one_plus(q))
    cdef real unit = power_of_two(-m.exponent)
    cdef vec3 u = vector_part(m.q)
    cdef quat numerator = from_parts(
        (1 - q.w) * unit * m.q.w - vec_dot(u, u), vec_scale(u, splat(-2) * unit)
    )
    return scale(numerator, 1 / m.square)
